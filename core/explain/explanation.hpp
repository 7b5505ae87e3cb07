#pragma once

#include "core/model/model.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace proofwalk {

struct ProofRecord;
struct Step;

/// One branch of a breakdown. Its steps start from the declared domains, the facts of the step that was
/// broken down and these assumptions, and end in a contradiction.
struct Case {
    Atoms assumedAtoms;
    /// Comparisons of sums over two variables, such as "A ends before B starts".
    std::vector<Expr> assumedComparisons;
    std::vector<Step> steps;
    bool operator==(const Case&) const = default;
};

struct Breakdown {
    /// The constraints that show the cases to be all there are; often none.
    std::vector<ConstraintId> because;
    std::vector<Case> cases;
    bool operator==(const Breakdown&) const = default;
};

/// One line of a counting argument.
struct TallyLine {
    /// One constraint or none, unless the line gathers what many say of pairs.
    std::vector<ConstraintId> from;
    /// Follows from those, the step's facts and the declared domains. A comparison of sums, unless it is
    /// the only line.
    Expr says;
    /// Positive, unless the line is an equation.
    Value times = 1;

    bool operator==(const TallyLine&) const = default;
};

struct Step {
    /// Their number is the size of the step.
    std::vector<ConstraintId> constraints;
    Atoms facts;
    /// Facts that are no atoms: comparisons assumed by an enclosing case, cited unchanged.
    std::vector<Expr> comparisons;
    /// Empty exactly when the step is the contradiction.
    Atoms derives;
    std::string text;
    std::string technique;
    /// Whether the re-check confirmed it.
    bool checked = false;
    std::optional<Breakdown> breakdown;
    /// The step's reason, as lines that add up to its conclusion; empty if it has another.
    std::vector<TallyLine> tally;
    /// Its sentence gives no reason that a person could check.
    bool opaque = false;

    bool isContradiction() const { return derives.empty(); }
    bool operator==(const Step&) const = default;
};

enum class Status : std::uint8_t { Unsatisfiable, Proved, Satisfiable, Unknown };

/// The size of a proof after one stage of the pipeline.
struct Stage {
    std::string name;
    std::size_t steps = 0;
    double seconds = 0;
    bool operator==(const Stage&) const = default;
};

struct Repair {
    std::vector<ConstraintId> drop;
    Assignment solution;
    bool operator==(const Repair&) const = default;
};

/// The least move of one number that gives the model a solution.
struct Relaxation {
    /// A constraint that compares a term with a number; none for the deadline of the schedule.
    std::optional<ConstraintId> limit;
    Value to = 0;
    Assignment solution;
    bool operator==(const Relaxation&) const = default;
};

/// One move of the argument.
struct Chapter {
    /// Positions among the explanation's steps, from 0.
    std::vector<std::size_t> steps;
    std::string text;

    bool operator==(const Chapter&) const = default;
};

struct Explanation {
    Status status = Status::Unknown;
    std::string method;
    double seconds = 0;
    /// Time ran out, and this is the best valid answer found by then.
    bool cutShort = false;
    std::vector<Step> steps;
    /// What the steps establish, when the status is `Proved`.
    Atoms goal;
    std::optional<Assignment> solution;
    /// Constraints that a question added. Their ids continue those of the model.
    std::vector<Constraint> assumed;
    std::optional<Value> optimum;
    std::vector<Repair> repairs;
    std::vector<Relaxation> relaxations;
    /// Both empty unless a proof method made the steps.
    std::vector<Stage> stages;
    std::string proofSource;
    /// Only if it was asked for; it is never saved.
    std::shared_ptr<const ProofRecord> proofRecord;
    /// Ready to show, such as the first false line of a supplied proof.
    std::vector<std::string> warnings;
    /// The answer in at most 60 words, with the numbers that decide it.
    std::string summary;
    /// Each step is in one. Read in this order, no step uses a fact before it is derived.
    std::vector<Chapter> chapters;
    bool operator==(const Explanation&) const = default;
};

struct Figures {
    std::size_t length = 0;
    std::size_t maxStep = 0;
    /// The sum of all step sizes.
    std::size_t totalSize = 0;
    std::size_t facts = 0;
    /// As length and maxStep, over the steps that are not broken down and the lines of tallies.
    std::size_t leaves = 0;
    std::size_t maxLeaf = 0;
};

Figures figuresOf(const std::vector<Step>& steps);

/// The constraints that any of the steps cites, sorted.
std::vector<ConstraintId> constraintsUsed(const std::vector<Step>& steps);

/// The model with the constraints that the explanation assumed, so that every cited id is in it.
Model withAssumed(Model model, const Explanation& explanation);

} // namespace proofwalk
