#pragma once

#include "core/formats/flatzinc/predicates.hpp"

namespace proofwalk::flatzinc {

/// The built-in predicates on sets, told of the Booleans for their members. One that computes a set is a
/// conjunction with an equation for each member, which stands on its left.
std::span<const Predicate> setPredicates();

/// All values that any of the sets may hold. Throws `BadCall` if they are too many to go through.
std::vector<Value> valuesIn(std::span<const SetTerm> sets);
/// That the set holds the value of the term, which is a variable or a constant.
Expr isMember(const Call& call, const Expr& term, const SetTerm& set);
/// That two truth values agree, without an equation where one of them is a constant.
Expr sameTruth(Expr left, Expr right);

} // namespace proofwalk::flatzinc
