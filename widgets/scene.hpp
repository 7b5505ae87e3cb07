#pragma once

#include "core/explain/explanation.hpp"
#include "core/wording/solutions.hpp"
#include "core/wording/tally/ledger.hpp"

#include <array>
#include <map>
#include <memory>
#include <span>

namespace proofwalk {

/// What something is to the current step. Each role looks the same in every view.
enum class Role : std::uint8_t { Known, Used, Derived, Conflict };

/// That of the facts and constraints of a step, which may be null: Conflict in a contradiction, else Used.
inline Role roleOfParts(const Step* step) {
    return step != nullptr && step->isContradiction() ? Role::Conflict : Role::Used;
}

/// What a step says about one variable. Both are empty if it only occurs in a constraint of the step.
struct Mention {
    Atoms facts;
    Atoms derives;
    /// Whether each side of the step's ledger counts it.
    std::array<bool, 2> counted{};
    bool empty() const { return facts.empty() && derives.empty(); }
};

/// All that a picture shows of one moment of an explanation. A domain can be empty: a step may derive
/// something that clashes with an earlier conclusion which it does not cite.
struct Scene {
    std::shared_ptr<const Model> model;
    Domains before;
    Domains after;
    /// Absent in the opening picture and in that of a solution.
    std::optional<Step> step;
    /// The user's variables in the step's constraints, facts and conclusions.
    std::map<VarId, Mention> mentions;
    /// What the enclosing cases suppose. The domains already reflect the atoms.
    Atoms assumedAtoms;
    std::vector<Expr> assumedComparisons;
    bool isSolution = false;
    /// In a solution: the constraints that were dropped or eased to allow it.
    std::vector<ConstraintId> waived;
    /// Set if the step is a tally.
    std::shared_ptr<const Ledger> ledger;

    bool assumes() const { return !assumedAtoms.empty() || !assumedComparisons.empty(); }
    bool isContradiction() const { return step && step->isContradiction(); }
    bool concerns(VarId var) const { return mentions.contains(var); }
    const Mention& mentionOf(VarId var) const;
    Role factRole() const { return roleOfParts(step ? &*step : nullptr); }
    /// The strongest role that the variable plays. Merely occurring in a constraint is not being used.
    Role roleOf(VarId var) const;
};

/// In the order of the variables.
std::map<VarId, Atoms> groupedByVariable(const Atoms& atoms);
/// What is known before step `index` of a sequence that begins with the domains `start`.
Domains knownBefore(Domains start, std::span<const Step> steps, std::size_t index);
/// What is known when a case of `opened` begins.
Domains knownInCase(const Model& model, const Step& opened, const Case& branch);

/// The model as declared, before any step.
Scene openingScene(std::shared_ptr<const Model> model);
Scene solutionScene(std::shared_ptr<const Model> model, const Assignment& solution);
Scene solutionScene(const ShownSolution& solution);
/// Step `index` of a sequence that begins with the domains `start`: the declared ones for a whole
/// explanation, narrower ones inside a breakdown.
Scene stepScene(std::shared_ptr<const Model> model, Domains start, std::span<const Step> steps,
                std::size_t index);
/// Steps of one sequence as a single move, from what is `known` before them. Steps that end in a tally or a
/// contradiction are shown by that last step.
Scene chapterScene(std::shared_ptr<const Model> model, Domains known, std::span<const Step> steps,
                   const Chapter& chapter);
/// A step on its own: nothing is known but its facts, as in its cases.
Scene isolatedScene(std::shared_ptr<const Model> model, const Step& step);
/// Step `index` of one case of `opened`, or without an index the state in which that case begins.
Scene caseScene(std::shared_ptr<const Model> model, const Step& opened, const Case& branch,
                std::optional<std::size_t> index);

} // namespace proofwalk
