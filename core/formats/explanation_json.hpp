#pragma once

#include "core/explain/explanation.hpp"
#include "core/formats/json.hpp"

#include <array>

namespace proofwalk {

inline constexpr std::string_view explanationFormat = "proofwalk-explanation";

/// Indexed by `Status`.
inline constexpr std::array<std::string_view, 4> statusNames{"unsatisfiable", "proved", "satisfiable",
                                                             "unknown"};

/// Resolves names against `model`, and leaves judging to `checkExplanation`. Throws `InputError`.
Explanation readExplanation(const Json& json, const std::string& file, const Model& model);
/// The model that a saved explanation holds. Throws `InputError`, also if it holds none.
Model readEmbeddedModel(const Json& json, const std::string& file);

/// The text of an explanation file. `model` is without the assumed constraints. With `embedModel` the file
/// opens alone.
std::string writeExplanationJson(const Model& model, const Explanation& explanation, bool embedModel = true);

} // namespace proofwalk
