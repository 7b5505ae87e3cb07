#pragma once

#include "core/model/flat_model.hpp"

#include <set>

// Small FlatZinc files, and the truth about them by exhaustive search.
namespace proofwalk::test {

/// The values of the variables that are not auxiliary.
using Solutions = std::set<Assignment>;

Solutions visibleSolutions(const std::vector<Variable>& variables, const std::vector<Expr>& constraints);
Solutions visibleSolutions(const Model& model);
Solutions visibleSolutions(const FlatModel& flat);

/// Empty if the two have the same solutions and some random choices of constraints keep the promise of
/// `FlatModel`.
std::string flatModelFault(const Model& model, const FlatModel& flat, std::uint64_t seed);

/// A few items over introduced variables that are defined well, badly, twice, in cycles or not at all.
std::string tangledFlatZinc(std::uint64_t seed);

/// The variables that a `BuiltinSample` may use.
struct SampleValues {
    Value x = 0;
    Value y = 0;
    Value z = 0;
    bool p = false;
    bool q = false;
};

struct BuiltinSample {
    std::string predicate;
    std::string arguments;
    bool (*holds)(SampleValues);
};

enum class Form : std::uint8_t { Plain, Reified, Implied };

const std::vector<BuiltinSample>& builtinSamples();
std::string sampleText(const BuiltinSample& sample, Form form);
Solutions sampleSolutions(const BuiltinSample& sample, Form form);

} // namespace proofwalk::test
