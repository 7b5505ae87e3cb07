#pragma once

#include "core/base/random.hpp"
#include "core/model/model.hpp"

namespace proofwalk::test {

enum class Values : std::uint8_t {
    /// A few neighbouring values near 0.
    Small,
    /// A few values spread over millions, so that brute force can judge the binary encodings.
    Sparse,
    /// Two variables of some dozens of values.
    Many,
};

/// Variables only.
Model randomVariables(Random& random, Values values);

/// A valid expression whose outermost operator is `op`.
Expr randomCall(Random& random, const Model& model, Op op, int depth);

/// A few constraints over any operators, each of which can hold by itself. Some of these models have a
/// solution.
Model randomModel(std::uint64_t seed);

/// Some of each domain's values, at least one.
Domains randomSubdomains(Random& random, const Model& model);

/// The number of seeds that a test should try: `usual`, times PROOFWALK_TEST_SCALE if that is set.
std::uint64_t seedCount(std::uint64_t usual);

} // namespace proofwalk::test
