#pragma once

#include "core/formats/flatzinc/parser.hpp"

// The exact numbers that the floats of a FlatZinc text stand for. All of it may throw `BadCall`.
namespace proofwalk::flatzinc {

/// In lowest terms, with a positive denominator.
struct Fraction {
    Value top = 0;
    Value bottom = 1;
};

/// The number, unless it exceeds the range of values.
Value exactly(Wide number);
Fraction reduced(Wide top, Wide bottom);
Value commonMultiple(Value a, Value b);

/// Of an integer or a float. The compiler computes in binary, so a float that misses a short decimal or a
/// simple fraction by no more than its rounding explains stands for that: 0.30000000000000004 is 3/10.
Fraction fractionOf(const Term& number);

/// Whether a set of floats holds the number. It throws nothing.
bool holdsFloat(const Term& set, const Term& number);
/// The integers that, divided by `scale`, lie in a set of floats, allowing for the rounding of its ends.
Domain numeratorsIn(const Term& set, Value scale);

} // namespace proofwalk::flatzinc
