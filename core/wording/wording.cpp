#include "core/wording/wording.hpp"

#include "core/model/evaluate.hpp"
#include "core/model/infer_view.hpp"
#include "core/wording/chapters/chapters.hpp"
#include "core/wording/chapters/summary.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/rules/rules.hpp"
#include "core/wording/source_notes.hpp"

#include "core/explain/reading.hpp"
#include "core/model/deadline.hpp"
#include "core/model/family.hpp"
#include "core/wording/tally/ledger.hpp"
#include <algorithm>
#include <array>
#include <numeric>

namespace proofwalk {
namespace {

using namespace wording;

std::optional<Words> wordByFamily(const Scene& scene) {
    const std::vector<ConstraintId>& cited = scene.step().constraints;
    const Family* family = cited.empty() ? nullptr : familyOf(scene.model().constraints[cited.front()].expr);
    return family != nullptr && family->word != nullptr ? family->word(scene) : std::nullopt;
}

/// The first rule that gives a reason wins, so the special comes before the general.
constexpr std::array rules{wordFalseByItself, wordGiven,     wordConjunction, wordClause, wordImplication,
                           wordMembers,       wordByFamily,  wordPrecedence,  wordCount,  wordLinear,
                           wordExclusion,     wordOtherSide, wordRefutation};

std::optional<Words> wordByRule(const Scene& scene) {
    // The rules reason on domains, which must not be empty and cannot hold a comparison.
    if (scene.factsClash())
        return std::nullopt;
    if (!scene.step().comparisons.empty())
        return wordAssumedOrder(scene);
    std::optional<Words> withoutReason;
    for (const auto rule : rules) {
        std::optional<Words> words = rule(scene);
        if (words && !words->opaque)
            return words;
        if (!withoutReason)
            withoutReason = std::move(words);
    }
    return withoutReason;
}

Words wordsFor(const Scene& scene) {
    if (!scene.step().tally.empty()) {
        Ledger ledger = ledgerOf(scene.model(), scene.step());
        return {std::move(ledger.sentence), std::move(ledger.technique)};
    }
    const std::optional<Words> ruled = wordByRule(scene);
    Words words = ruled && !ruled->opaque ? *ruled : wordGenerally(scene);
    if (ruled && words.opaque)
        words = *ruled;
    if (!scene.step().breakdown)
        return words;
    Words split = wordSplit(scene);
    // Here the split is the whole argument, and a list of facts and constraints would only bury it.
    if ((!ruled || words.opaque) && !split.technique.empty() && scene.step().isContradiction())
        return split;
    if (words.opaque && !scene.step().isContradiction() && scene.onlyConstraint() != nullptr)
        words.text = scene.requirement() + ". It follows that " + scene.conclusions() + '.';
    words.text += ' ' + split.text;
    return words;
}

void wordStep(const Model& model, const GridView* grid, Step& step) {
    Words words = wordsFor(Scene(model, grid, step));
    step.text = std::move(words.text);
    step.technique = std::move(words.technique);
    step.opaque = words.opaque && !step.breakdown;
    if (!step.breakdown)
        return;
    for (Case& branch : step.breakdown->cases) {
        for (Step& inner : branch.steps)
            wordStep(model, grid, inner);
    }
}

bool lacksAssumed(const Model& model, const Explanation& explanation) {
    return !explanation.assumed.empty() &&
           (model.constraints.empty() || model.constraints.back().id != explanation.assumed.back().id);
}

void tellWhatWasTried(std::vector<Step>& steps, bool cutShort) {
    for (Step& step : steps) {
        if (step.opaque)
            step.text += cutShort ? " Time ran out before a tally or a split into cases was found for this."
                                  : " No tally or split into cases was found for this within the effort.";
        for (std::size_t i = 0; step.breakdown && i < step.breakdown->cases.size(); ++i)
            tellWhatWasTried(step.breakdown->cases[i].steps, cutShort);
    }
}

} // namespace

ReasonJudge reasonJudge(const Model& model) {
    return [&model, view = inferView(model)](const Step& step, std::uint64_t& work) {
        Scene scene(model, std::get_if<GridView>(&view), step);
        scene.putOnTrial(work);
        return !wordsFor(scene).opaque;
    };
}

std::string conclusionText(const Model& model, const Step& step) {
    if (step.isContradiction())
        return "contradiction";
    constexpr std::size_t mostVariables = 2;
    const Phrases clauses = claims(model, step.derives);
    if (clauses.size() == 1 && clauses.front().size() <= 40)
        return clauses.front();
    std::map<VarId, Atoms> byVariable;
    for (const Atom& atom : step.derives)
        byVariable[atom.var].push_back(atom);
    Phrases shown;
    for (const auto& [var, atoms] : byVariable) {
        if (shown.size() < mostVariables)
            shown.push_back(claimText(model, atoms));
    }
    const std::size_t rest = byVariable.size() - shown.size();
    return joined(shown, ", ") + (rest > 0 ? " and " + std::to_string(rest) + " more" : "");
}

std::string goalText(const Model& model, const Atoms& goal) {
    constexpr std::size_t mostNamed = 6;
    if (goal.size() <= mostNamed ||
        std::ranges::count(goal, Relation::Equal, &Atom::relation) != std::ssize(goal))
        return claimText(model, goal);
    const auto total =
        static_cast<std::size_t>(std::ranges::count(model.variables, false, &Variable::auxiliary));
    return (goal.size() == total ? "all " : std::to_string(goal.size()) + " of the ") +
           counted(total, "variable") + " have only one possible value";
}

std::optional<Value> resultOf(const Model& model, const Explanation& explanation) {
    if (model.objective && explanation.solution)
        return evaluate(model.objective->expr, *explanation.solution);
    return deadlineOf(model);
}

std::string resultText(const Model& model, Value result) {
    const Value scale = model.objective ? model.objective->scale : 1;
    Wide power = 1;
    std::size_t decimals = 0;
    for (constexpr std::size_t most = 18; decimals < most && result * power % scale != 0; ++decimals)
        power *= 10;
    if (result * power % scale != 0)
        return numberText(result / std::gcd(result, scale)) + '/' +
               numberText(scale / std::gcd(result, scale));
    std::string digits = numberText(magnitude(result) * power / scale);
    digits.insert(0, decimals + 1 - std::min(digits.size(), decimals + 1), '0');
    return (result < 0 ? "-" : "") + digits.insert(digits.size() - decimals, decimals > 0 ? "." : "");
}

std::string summaryText(const Model& model, const Explanation& explanation) {
    if (lacksAssumed(model, explanation))
        return summaryText(withAssumed(model, explanation), explanation);
    if (!explanation.summary.empty() || explanation.steps.empty())
        return headlineOf(model, explanation);
    Explanation worded = explanation;
    addWords(model, worded);
    return headlineOf(model, worded);
}

void addWords(const Model& model, Explanation& explanation) {
    addWords(model, explanation, Budget());
}

void addWords(const Model& model, Explanation& explanation, const Budget& budget) {
    if (lacksAssumed(model, explanation)) {
        addWords(withAssumed(model, explanation), explanation, budget);
        return;
    }
    const View view = inferView(model);
    const GridView* grid = std::get_if<GridView>(&view);
    for (Step& step : explanation.steps)
        wordStep(model, grid, step);
    const std::string blamed = blamedDomainsText(model, explanation, budget);
    const Argument argument(model, grid, explanation.steps);
    explanation.summary = summaryOf(argument, explanation, blamed);
    explanation.chapters = chaptersOf(argument, explanation.goal, explanation.summary);
    addSourceNotes(model, explanation, blamed);
    // These are the answers whose steps were opened as far as they would go.
    if (explanation.method == "concise")
        tellWhatWasTried(explanation.steps, explanation.cutShort);
}

void addWords(const Model& model, Step& step) {
    const View view = inferView(model);
    wordStep(model, std::get_if<GridView>(&view), step);
}

} // namespace proofwalk
