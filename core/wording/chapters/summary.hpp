#pragma once

#include "core/wording/chapters/argument.hpp"

namespace proofwalk::wording {

inline constexpr std::size_t mostSummaryWords = 60;

/// The verdict and its reason. The argument holds the explanation's steps, without the notes on their source.
/// `blamed` is a sentence on the declared domains that are part of the clash, or empty.
std::string summaryOf(const Argument& argument, const Explanation& explanation, const std::string& blamed);

/// The explanation's summary under the verdict in full, with every proviso. `model` includes any assumed
/// constraints.
std::string headlineOf(const Model& model, const Explanation& explanation);

} // namespace proofwalk::wording
