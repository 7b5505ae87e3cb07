#pragma once

#include "core/formats/flatzinc/parser.hpp"

// A float that is computed from integer variables is an exact fraction, so it needs no real arithmetic.
namespace proofwalk::flatzinc {

[[noreturn]] void refuseReal(const Program& program, const FloatVariable& variable);

/// Finds the item that defines each float variable, and adds an integer variable for its numerator. Throws
/// `InputError` for one that items use and none defines, as it ranges over real numbers.
/// With `localsAreBound`, such a float is taken to equal one of the terms that reified equations offer it, or
/// else not to matter. That is true of those which MiniZinc's library makes, as for optional floats.
void scaleFloats(Program& program, bool localsAreBound = false);

/// What a predicate on floats says of the numerators. Nothing for any other name. Throws `BadCall`.
std::optional<Expr> floatMeaning(std::string_view predicate, std::span<const Term> args,
                                 const Program& program);

struct FloatDefinition {
    /// In `Program::floats`.
    Value position = 0;
    Scaled value;
    /// That the value is defined.
    std::vector<Expr> conditions;
};

/// If the call is a function or an equation that gives a value to a float that has none. Throws `BadCall`.
std::optional<FloatDefinition> floatDefinedBy(std::string_view predicate, std::span<const Term> args,
                                              const Program& program);

/// The list of their numerators, over their least common denominator. Throws `BadCall`.
Scaled overOneDenominator(const std::vector<Scaled>& values, const Program& program);

/// Of a constant, an integer variable or a float variable that has been scaled. Throws `BadCall`.
Scaled scaledOf(const Term& term, const Program& program);

} // namespace proofwalk::flatzinc
