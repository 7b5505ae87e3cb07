#pragma once

#include "core/explain/explanation.hpp"
#include "core/solve/budget.hpp"

#include <span>
#include <string_view>

namespace proofwalk {

struct MethodInfo {
    /// As typed after `--method`.
    std::string_view name;
    /// One line for a menu or the help text.
    std::string_view summary;
};

std::span<const MethodInfo> methods();
std::string_view defaultMethod();

struct ExplainOptions {
    std::string method{defaultMethod()};
    std::uint64_t seed = 0;
};

/// Why the model has no solution, or a solution. Every step has been through the re-check; `text` and
/// `technique` are left to `core/wording`. If the budget is spent or cancelled before there is any answer,
/// the status is `Unknown`.
/// Throws `std::invalid_argument` for an unknown method, and `std::logic_error` rather than give out a step
/// that the re-check refutes.
Explanation explain(const Model& model, const ExplainOptions& options, const Budget& budget);

} // namespace proofwalk
