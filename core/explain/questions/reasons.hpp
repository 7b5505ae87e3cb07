#pragma once

#include "core/explain/explain.hpp"

// Single deductions from what a reader knows at some point of an explanation. `known` is the declared domains
// narrowed by the earlier steps, and the model includes any assumed constraints. Steps come back re-checked
// and without words. All functions throw `Interrupted`.
namespace proofwalk {

/// Up to `count` other steps with the same conclusions, smallest first, none of whose constraints include
/// another's.
std::vector<Step> otherReasons(const Model& model, const Domains& known, const Step& step, std::size_t count,
                               const Budget& budget);

/// A reason of more constraints than this is no longer seen at a glance.
inline constexpr std::size_t mostAtAGlance = 4;

struct Judgement {
    enum class Kind : std::uint8_t {
        /// `step` derives it, unless time ran out between the verdict and its reason.
        Forced,
        AlreadyKnown,
        /// It contradicts what is known, or its opposite is forced: by `step`, if a reason was found.
        False,
        /// `counterExample` is a solution that agrees with what is known, and in which it fails. In another
        /// it holds.
        NotForced,
        /// The model has no solution, so no counter-example either, but no consistent set of constraints that
        /// was tried gives the deduction.
        Unsupported,
    };

    Kind kind = Kind::Unsupported;
    std::optional<Step> step;
    std::optional<Assignment> counterExample;
};

/// Judges a learner's deduction. In a model without a solution everything follows, so there a deduction
/// counts only if it follows from constraints that can themselves still hold.
Judgement judgeDeduction(const Model& model, const Domains& known, const Atom& atom, const Budget& budget);

/// Judges the claim that what is known cannot be completed to a solution. If `Forced`, `step` is the smallest
/// contradiction found.
Judgement judgeContradiction(const Model& model, const Domains& known, const Budget& budget);

} // namespace proofwalk
