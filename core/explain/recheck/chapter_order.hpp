#pragma once

#include "core/explain/explanation.hpp"

namespace proofwalk {

/// The first step that, read chapter by chapter, uses a fact before it is derived. The chapters hold each
/// step once, or there are none.
std::optional<std::string> chapterOrderFault(const Model& model, const Explanation& explanation);

} // namespace proofwalk
