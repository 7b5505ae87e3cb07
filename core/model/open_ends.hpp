#pragma once

#include "core/model/atom.hpp"
#include "core/model/model.hpp"

#include <span>

// A variable that was declared without bounds still needs a finite domain. These functions find what the
// constraints imply for it, so that the domain can be chosen to lose no solution, and an answer can say
// whether it might have.
namespace proofwalk {

/// Of one variable. An end that is missing is not bounded.
struct ImpliedRange {
    std::optional<Value> low;
    std::optional<Value> high;
    /// The greatest magnitude among all bounds that were met on the way, the superseded ones too.
    Value largestMet = 0;
};

/// The bounds that one constraint gave, from those that were known before.
struct NewBounds {
    /// Its position among the constraints.
    std::size_t constraint = 0;
    Atoms bounds;
};

struct ImpliedBounds {
    /// The constraints cannot hold together over the integers. `ranges` then has what was known before.
    bool contradictory = false;
    std::vector<ImpliedRange> ranges;
    /// In the order in which they were made.
    std::vector<NewBounds> narrowings;

    /// Whether no solution of the constraints is lost by keeping the variable within this domain.
    bool confines(VarId var, const Domain& domain) const;
};

/// These constraints of the model, or all of them, as the functions below take them.
std::vector<const Expr*> expressionsOf(const Model& model, const std::vector<ConstraintId>& constraints);
std::vector<const Expr*> expressionsOf(const Model& model);

/// Interval propagation in which the open ends of domains count as infinite. Unless `ofAll` is set, it
/// heeds only the constraints on variables that have one.
ImpliedBounds impliedBounds(const std::vector<Variable>& variables, std::span<const Expr* const> constraints,
                            bool ofAll = false);

/// Moves the open ends of domains: outward to hold all that the constraints imply, and inward where a term
/// would otherwise exceed the range of values. An end never comes to lie on an implied bound, so that an
/// explanation still cites the constraints that imply it. `terms` must fit too, but assert nothing.
void placeOpenEnds(std::vector<Variable>& variables, std::span<const Expr* const> constraints,
                   std::span<const Expr* const> terms = {});

} // namespace proofwalk
