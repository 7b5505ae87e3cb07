#include "core/wording/wording.hpp"

#include "core/model/infer_view.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/rules.hpp"

#include <array>

namespace proofwalk {
namespace {

using namespace wording;

/// The first rule that speaks wins, so the special comes before the general.
constexpr std::array rules{wordGiven,       wordClause,     wordImplication, wordAllDifferent,
                           wordLockedValue, wordPrecedence, wordLinear,      wordResource};

Phrases mentions(const Scene& scene) {
    Phrases names;
    for (const ConstraintId constraint : scene.step().constraints)
        names.push_back(mention(scene.model(), constraint));
    return names;
}

/// Says no more than the step itself does, so it is true of every valid step.
std::string generalText(const Scene& scene) {
    const Step& step = scene.step();
    const std::string facts = scene.facts();
    const std::string given = facts.empty() ? "Within the declared domains, " : "Here " + facts + ", so ";
    if (step.constraints.size() > 1) {
        const std::string all = given + listed(mentions(scene));
        if (step.isContradiction())
            return all + (step.constraints.size() == 2 ? " cannot both hold." : " cannot all hold.");
        return all + " together imply that " + scene.conclusions() + ".";
    }
    if (step.constraints.empty()) {
        if (facts.empty())
            return step.isContradiction() ? "The declared domains leave no value."
                                          : given + scene.conclusions() + ".";
        return "Here " + facts +
               (step.isContradiction() ? ", which no declared value allows."
                                       : ", so " + scene.conclusions() + ".");
    }
    const std::string rule = requirement(scene.model(), step.constraints.front());
    if (step.isContradiction())
        return rule + (facts.empty() ? ", which cannot hold within the declared domains."
                                     : ". That cannot hold, because " + facts + ".");
    if (facts.empty())
        return rule + ". Within the declared domains, that means " + scene.conclusions() + ".";
    return rule + ". Here " + facts + ", so " + scene.conclusions() + ".";
}

Words wordsFor(const Scene& scene) {
    // The rules reason on domains, which must not be empty and cannot hold a comparison.
    if (scene.step().comparisons.empty() && !scene.factsClash()) {
        for (const auto rule : rules) {
            if (std::optional<Words> words = rule(scene))
                return std::move(*words);
        }
    }
    return {generalText(scene)};
}

void wordSteps(const Model& model, const GridView* grid, std::vector<Step>& steps) {
    for (Step& step : steps) {
        Words words = wordsFor(Scene(model, grid, step));
        step.text = std::move(words.text);
        step.technique = std::move(words.technique);
        if (step.breakdown) {
            for (Case& branch : step.breakdown->cases)
                wordSteps(model, grid, branch.steps);
        }
    }
}

bool lacksAssumed(const Model& model, const Explanation& explanation) {
    return !explanation.assumed.empty() &&
           (model.constraints.empty() || model.constraints.back().id != explanation.assumed.back().id);
}

/// `model` includes the assumed constraints.
std::string clashText(const Model& model, const Explanation& explanation) {
    const std::vector<ConstraintId> used = constraintsUsed(explanation.steps);
    const std::size_t total = model.constraints.size();
    const std::string share =
        std::to_string(used.size()) + " of the " + std::to_string(total) + " constraints";
    const std::string steps = counted(explanation.steps.size(), "step");
    if (explanation.status == Status::Proved)
        return "It follows that " + claimText(model, explanation.goal) + ", in " + steps + " that use " +
               (total == 1 ? counted(used.size(), "constraint") : share) + ".";
    Phrases names;
    for (const ConstraintId constraint : used)
        names.push_back(mention(model, constraint));
    if (used.size() == 1)
        return names.front() + " cannot hold within the declared domains.";
    const std::string subject = used.size() < total ? share
                                : total == 2        ? "Both constraints"
                                                    : "All " + counted(total, "constraint");
    constexpr std::size_t mostNamed = 5;
    return subject + " clash" + (used.size() <= mostNamed ? ": " + listed(names) : "") + ".";
}

std::string verdictText(const Model& model, const Explanation& explanation) {
    Phrases assumptions;
    for (std::size_t id = model.constraints.size() - explanation.assumed.size();
         id < model.constraints.size(); ++id)
        assumptions.push_back(mention(model, static_cast<ConstraintId>(id)));
    const std::string condition = assumptions.empty() ? "" : " with " + listed(assumptions);
    switch (explanation.status) {
    case Status::Unsatisfiable:
        if (explanation.optimum && model.objective)
            return "No solution is better than " + std::to_string(*explanation.optimum) + ". " +
                   clashText(model, explanation);
        return "There is no solution" + condition + ". " + clashText(model, explanation);
    case Status::Proved:
        return (assumptions.empty() ? "" : "Assume " + listed(assumptions) + ". ") +
               clashText(model, explanation);
    case Status::Satisfiable:
        return "The model has a solution" + condition + ", so there is nothing to refute.";
    case Status::Unknown:
        break;
    }
    return "Time ran out before any answer was found.";
}

} // namespace

std::string conclusionText(const Model& model, const Step& step) {
    if (step.isContradiction())
        return "contradiction";
    constexpr std::size_t mostAtoms = 2;
    const Phrases clauses = claims(model, step.derives);
    if (clauses.size() == 1 && clauses.front().size() <= 40)
        return clauses.front();
    Phrases shown;
    for (std::size_t i = 0; i < step.derives.size() && i < mostAtoms; ++i)
        shown.push_back(claimText(model, {step.derives[i]}));
    const std::size_t rest = step.derives.size() - shown.size();
    return joined(shown, ", ") + (rest > 0 ? " and " + std::to_string(rest) + " more" : "");
}

std::string summaryText(const Model& model, const Explanation& explanation) {
    if (lacksAssumed(model, explanation))
        return summaryText(withAssumed(model, explanation), explanation);
    const bool cutShort = explanation.cutShort && explanation.status != Status::Unknown;
    return verdictText(model, explanation) +
           (cutShort ? " Time ran out, so this is the best answer found by then." : "");
}

void addWords(const Model& model, Explanation& explanation) {
    if (lacksAssumed(model, explanation)) {
        addWords(withAssumed(model, explanation), explanation);
        return;
    }
    const View view = inferView(model);
    wordSteps(model, std::get_if<GridView>(&view), explanation.steps);
}

} // namespace proofwalk
