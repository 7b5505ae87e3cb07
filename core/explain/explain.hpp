#pragma once

#include "core/base/budget.hpp"
#include "core/explain/explanation.hpp"

#include <span>
#include <string_view>

namespace proofwalk {

struct SolverProof;

struct MethodInfo {
    /// As typed after `--method`.
    std::string_view name;
    /// One line for a menu or the help text.
    std::string_view summary;
    /// Whether it is one of the paper's seven, which start from a proof.
    bool usesProof = true;
};

std::span<const MethodInfo> methods();
std::string_view defaultMethod();
/// The default when there is a solver's proof to start from.
std::string_view defaultProofMethod();

struct ExplainOptions {
    std::string method{defaultMethod()};
    std::uint64_t seed = 0;
    /// Multiplies the work that `concise` and breakdowns may spend; at least 1.
    std::uint64_t effort = 1;
    /// `concise` treats steps up to this size as equally easy, and so uses them to save steps.
    std::size_t maxStep = 1;
    /// Opens every step of more than one constraint into cases.
    bool breakdown = false;
    /// If set, `concise` hands over each valid answer that it goes on to better, re-checked, on the calling
    /// thread.
    std::function<void(const Explanation&)> onEarlyAnswer;
    /// A proof method starts from this proof of the model, if it holds or can be mended.
    std::shared_ptr<const SolverProof> proof;
    /// A proof method fills in `Explanation::proofRecord`.
    bool keepProofRecord = false;
};

/// Why the model has no solution, or a solution. Every step has been through the re-check; `text` and
/// `technique` are left to `core/wording`. If the budget is spent or cancelled before there is any answer,
/// the status is `Unknown`.
/// Throws `std::invalid_argument` for an unknown method, and `std::logic_error` rather than give out a step
/// that the re-check refutes.
Explanation explain(const Model& model, const ExplainOptions& options, const Budget& budget);

/// The step with a re-checked breakdown whose cases hold steps of one constraint. Nothing if the step has
/// fewer than two constraints, or no breakdown was found within the effort and the budget.
std::optional<Step> breakDown(const Model& model, Step step, const ExplainOptions& options,
                              const Budget& budget);

} // namespace proofwalk
