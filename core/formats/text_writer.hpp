#pragma once

#include "core/explain/explanation.hpp"

#include <string>

namespace proofwalk {

/// The explanation for a person to read, safe to send to a terminal. Its steps must have their words (see
/// `addWords`). `model` is without the assumed constraints.
std::string writeExplanationText(const Model& model, const Explanation& explanation);

} // namespace proofwalk
