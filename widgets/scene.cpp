#include "widgets/scene.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {
namespace {

std::map<VarId, Mention> mentionsIn(const Model& model, const Step& step, const Ledger* ledger) {
    std::map<VarId, Mention> mentions;
    const auto addScope = [&](const Expr& expr) {
        for (const VarId var : variablesIn(expr)) {
            if (!model.variables[var].auxiliary)
                mentions.try_emplace(var);
        }
    };
    for (std::size_t side = 0; ledger != nullptr && side < ledger->sides.size(); ++side) {
        for (const LedgerRow& row : ledger->sides[side].rows) {
            for (const VarId var : row.variables) {
                if (!model.variables[var].auxiliary)
                    mentions[var].counted[std::min<std::size_t>(side, 1)] = true;
            }
        }
    }
    // A tally may count only a few of the variables in its constraints.
    if (mentions.empty()) {
        for (const ConstraintId constraint : step.constraints)
            addScope(model.constraints[constraint].expr);
    }
    for (const Expr& comparison : step.comparisons)
        addScope(comparison);
    for (const Atom& fact : step.facts)
        mentions[fact.var].facts.push_back(fact);
    for (const Atom& conclusion : step.derives)
        mentions[conclusion.var].derives.push_back(conclusion);
    return mentions;
}

/// What the steps come to: their constraints, the facts that they take from outside, and what they change.
Step mergedStep(const Domains& known, std::span<const Step> steps, const Chapter& chapter) {
    constexpr std::uint64_t mostHoles = 50;
    Step merged;
    Atoms derived;
    for (const std::size_t index : chapter.steps) {
        append(merged.constraints, steps[index].constraints);
        append(merged.facts, steps[index].facts);
        append(derived, steps[index].derives);
    }
    sortUnique(merged.constraints);
    sortUnique(merged.facts);
    std::erase_if(merged.facts, [&](const Atom& fact) { return !fact.holdsIn(known[fact.var]); });
    for (const auto& [var, atoms] : groupedByVariable(derived)) {
        Domain after = known[var];
        for (const Atom& atom : atoms)
            atom.applyTo(after);
        const bool bounds = std::ranges::any_of(atoms, [](const Atom& atom) {
            return atom.relation == Relation::AtMost || atom.relation == Relation::AtLeast;
        });
        if (after != known[var])
            append(merged.derives,
                   after.empty() ? atoms : atomsBetween(var, known[var], after, bounds, mostHoles));
    }
    // Without a conclusion it would pass for the contradiction.
    if (merged.derives.empty())
        merged.derives = derived;
    return merged;
}

} // namespace

const Mention& Scene::mentionOf(VarId var) const {
    static const Mention none;
    const auto found = mentions.find(var);
    return found == mentions.end() ? none : found->second;
}

Role Scene::roleOf(VarId var) const {
    if (!step || !concerns(var))
        return Role::Known;
    const Mention& mention = mentionOf(var);
    if (!mention.derives.empty())
        return Role::Derived;
    if (!mention.facts.empty())
        return factRole();
    // With no facts to blame, the declared domains themselves are what clashes.
    return isContradiction() && step->facts.empty() && !ledger ? Role::Conflict : Role::Known;
}

std::map<VarId, Atoms> groupedByVariable(const Atoms& atoms) {
    std::map<VarId, Atoms> groups;
    for (const Atom& atom : atoms)
        groups[atom.var].push_back(atom);
    return groups;
}

Domains knownBefore(Domains start, std::span<const Step> steps, std::size_t index) {
    for (const Step& earlier : steps.first(index))
        applyAll(earlier.derives, start);
    return start;
}

Domains knownInCase(const Model& model, const Step& opened, const Case& branch) {
    Domains start = model.declaredDomains();
    applyAll(opened.facts, start);
    applyAll(branch.assumedAtoms, start);
    return start;
}

Scene openingScene(std::shared_ptr<const Model> model) {
    const Domains declared = model->declaredDomains();
    return {std::move(model), declared, declared};
}

Scene solutionScene(std::shared_ptr<const Model> model, const Assignment& solution) {
    Domains values;
    values.reserve(solution.size());
    for (const Value value : solution)
        values.emplace_back(value, value);
    return {.model = std::move(model), .before = values, .after = values, .isSolution = true};
}

Scene solutionScene(const ShownSolution& solution) {
    Scene scene = solutionScene(solution.model, solution.values);
    scene.waived = solution.marked;
    return scene;
}

Scene stepScene(std::shared_ptr<const Model> model, Domains start, std::span<const Step> steps,
                std::size_t index) {
    Scene scene{std::move(model), knownBefore(std::move(start), steps, index)};
    scene.step = steps[index];
    scene.after = scene.before;
    applyAll(scene.step->derives, scene.after);
    if (!scene.step->tally.empty())
        scene.ledger = std::make_shared<const Ledger>(ledgerOf(*scene.model, *scene.step));
    scene.mentions = mentionsIn(*scene.model, *scene.step, scene.ledger.get());
    return scene;
}

Scene chapterScene(std::shared_ptr<const Model> model, Domains known, std::span<const Step> steps,
                   const Chapter& chapter) {
    const Step& last = steps[chapter.steps.back()];
    const bool byLast = last.isContradiction() || !last.tally.empty();
    for (const std::size_t index : std::span(chapter.steps).first(chapter.steps.size() - 1)) {
        if (byLast || steps[index].technique == "given")
            applyAll(steps[index].derives, known);
    }
    const Step shown = byLast ? last : mergedStep(known, steps, chapter);
    return stepScene(std::move(model), std::move(known), {&shown, 1}, 0);
}

Scene isolatedScene(std::shared_ptr<const Model> model, const Step& step) {
    Domains start = model->declaredDomains();
    applyAll(step.facts, start);
    Scene scene = stepScene(std::move(model), std::move(start), {&step, 1}, 0);
    scene.assumedComparisons = step.comparisons;
    return scene;
}

Scene caseScene(std::shared_ptr<const Model> model, const Step& opened, const Case& branch,
                std::optional<std::size_t> index) {
    Domains start = knownInCase(*model, opened, branch);
    Scene scene = index ? stepScene(std::move(model), std::move(start), branch.steps, *index)
                        : Scene{std::move(model), start, start};
    scene.assumedAtoms = branch.assumedAtoms;
    scene.assumedComparisons = opened.comparisons;
    append(scene.assumedComparisons, branch.assumedComparisons);
    return scene;
}

} // namespace proofwalk
