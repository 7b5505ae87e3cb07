// Steps that follow from one part of a compound constraint are worded as that part would be. Some rules take
// a step's validity for granted, so a part gets a step only once it is shown to account for it.
#include "core/base/sorted.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/rules/reckoner.hpp"

#include <algorithm>
#include <array>

namespace proofwalk::wording {
namespace {

/// With only the facts on the variables of the part.
Step stepWithin(const Scene& scene, const Expr& part, Atoms derives) {
    const std::vector<VarId> vars = variablesIn(part);
    Step step{
        .constraints = scene.step().constraints, .facts = scene.step().facts, .derives = std::move(derives)};
    std::erase_if(step.facts, [&](const Atom& fact) { return !containsSorted(vars, fact.var); });
    return step;
}

/// Sets have a rule of their own, and a local variable is never shown.
bool canBeShown(const Model& model, const Expr& part) {
    return std::ranges::none_of(variablesIn(part), [&](VarId var) {
        return model.variables[var].auxiliary || model.variables[var].member;
    });
}

std::optional<Words> wordGlobalPart(const Scene& scene) {
    const Family* family = familyOf(*scene.onlyConstraint());
    return family != nullptr && family->word != nullptr ? family->word(scene) : std::nullopt;
}

/// Nothing unless it has a reason.
std::optional<Words> wordAsPart(const Scene& whole, const Expr& part, const Atoms& derives,
                                std::string requirement) {
    const std::vector<VarId> vars = variablesIn(part);
    if (std::ranges::any_of(derives, [&](const Atom& atom) { return !containsSorted(vars, atom.var); }))
        return std::nullopt;
    const Step step = stepWithin(whole, part, derives);
    const Scene scene(whole, step, part, std::move(requirement));
    for (const auto rule : {wordConjunction, wordClause, wordImplication, wordGlobalPart, wordCount,
                            wordLinear, wordExclusion, wordOtherSide, wordRefutation}) {
        if (std::optional<Words> words = rule(scene))
            return words->opaque ? std::nullopt : words;
    }
    return std::nullopt;
}

bool isSpeltOut(const Scene& scene) {
    return canBeShown(scene.model(), *scene.onlyConstraint()) &&
           (scene.isPart() || !isToldByName(scene.model(), scene.step().constraints.front()));
}

void gatherConjuncts(const Expr& expr, std::vector<const Expr*>& parts) {
    if (expr.op != Op::And)
        return parts.push_back(&expr);
    for (const Expr& arg : expr.args)
        gatherConjuncts(arg, parts);
}

/// Whether the part alone yields the conclusion, or else the contradiction.
bool doesItAlone(const Scene& scene, const Expr& part, const std::optional<Atom>& conclusion) {
    if (!canBeShown(scene.model(), part))
        return false;
    std::map<VarId, Domain> opposite;
    if (conclusion) {
        Domain& values = opposite[conclusion->var] = scene.domain(conclusion->var);
        conclusion->negated().applyTo(values);
        if (values.empty())
            return false;
    }
    if (Reckoner reckoner(scene, opposite); reckoner.surely(part, false) && !reckoner.hasSearched())
        return true;
    if (!isComparison(part.op))
        return false;
    const Step step = stepWithin(scene, part, conclusion ? Atoms{*conclusion} : Atoms());
    return wordLinear(Scene(scene, step, part, "")).has_value();
}

/// Each part that is needed, with what it yields; empty unless they account for the whole step.
std::vector<std::pair<const Expr*, Atoms>> partsAtWork(const Scene& scene) {
    constexpr int mostTries = 400;
    std::vector<const Expr*> parts;
    gatherConjuncts(*scene.onlyConstraint(), parts);
    int tries = 0;
    const auto findAmong = [&](const std::vector<const Expr*>& candidates,
                               const std::optional<Atom>& conclusion) {
        const auto found = std::ranges::find_if(candidates, [&](const Expr* part) {
            return ++tries <= mostTries && doesItAlone(scene, *part, conclusion);
        });
        return found != candidates.end() ? *found : nullptr;
    };
    std::vector<std::pair<const Expr*, Atoms>> used;
    if (const Expr* part = scene.step().isContradiction() ? findAmong(parts, {}) : nullptr)
        used.emplace_back(part, Atoms());
    std::map<VarId, std::vector<const Expr*>> byVariable;
    for (const Expr* part : parts) {
        for (const VarId var : variablesIn(*part))
            byVariable[var].push_back(part);
    }
    for (const Atom& atom : scene.step().derives) {
        const Expr* part = findAmong(byVariable[atom.var], atom);
        if (part == nullptr)
            return {};
        auto group = std::ranges::find(used, part, &decltype(used)::value_type::first);
        if (group == used.end())
            group = used.insert(group, {part, {}});
        group->second.push_back(atom);
    }
    return used;
}

} // namespace

std::optional<Words> wordConjuncts(const Scene& scene) {
    constexpr std::size_t mostTold = 3;
    const Model& model = scene.model();
    const ConstraintId id = scene.step().constraints.front();
    const std::vector<std::pair<const Expr*, Atoms>> used = partsAtWork(scene);
    if (used.empty())
        return std::nullopt;
    Words words;
    Atoms untold;
    for (std::size_t i = 0; i < used.size(); ++i) {
        const auto& [part, derives] = used[i];
        const std::string lead = i > 0            ? "It also requires "
                                 : scene.isPart() ? scene.requirement() + ". In particular, it requires "
                                                  : subjectOf(model, id) + " requires, among other things, ";
        const std::optional<Words> told =
            wordAsPart(scene, *part, derives, lead + demandOf(model, id, *part));
        if (!told)
            return std::nullopt;
        if (i == 0)
            words = {told->text, used.size() == 1 ? told->technique : ""};
        else if (used.size() <= mostTold)
            words.text += ' ' + told->text;
        else
            append(untold, derives);
    }
    if (!untold.empty())
        words.text += " By " + std::to_string(used.size() - 1) + " more of its parts, each taken alone, " +
                      claimText(model, untold) + ".";
    return words;
}

std::optional<Words> wordLastOption(const Scene& scene) {
    static constexpr std::array ordinals{"first", "second", "third", "fourth"};
    const std::vector<Expr>& options = scene.onlyConstraint()->args;
    if (options.size() < 2 || options.size() > ordinals.size() || !isSpeltOut(scene))
        return std::nullopt;
    Reckoner reckoner(scene);
    Phrases failures;
    std::size_t left = 0;
    for (std::size_t i = 0; i < options.size(); ++i) {
        if (reckoner.surely(options[i], false))
            failures.push_back(reckoner.verdict(options[i])->why);
        else
            left = i;
    }
    if (failures.size() + 1 != options.size() || reckoner.hasSearched())
        return std::nullopt;
    return wordAsPart(scene, options[left], scene.step().derives,
                      scene.requirement() + ". Only the " + ordinals.at(left) + " option is left, as " +
                          listedClauses(failures));
}

std::optional<Words> wordConsequence(const Scene& scene) {
    const std::vector<Expr>& args = scene.onlyConstraint()->args;
    Reckoner reckoner(scene);
    if (!isSpeltOut(scene) || !reckoner.surely(args[0], true) || reckoner.hasSearched() ||
        (scene.step().isContradiction() && reckoner.surely(args[1], false)))
        return std::nullopt;
    return wordAsPart(scene, args[1], scene.step().derives,
                      scene.requirement() + ". The condition holds, as " + reckoner.verdict(args[0])->why);
}

std::optional<Words> wordImpossibleConsequence(const Scene& scene) {
    const Expr& consequence = scene.onlyConstraint()->args[1];
    if (!isSpeltOut(scene) || !doesItAlone(scene, consequence, {}))
        return std::nullopt;
    return wordAsPart(scene, consequence, {}, scene.requirement() + ". Suppose that the condition holds");
}

} // namespace proofwalk::wording
