#pragma once

#include "core/explain/explanation.hpp"
#include "core/formats/text_layout.hpp"

#include <string>

namespace proofwalk {

/// The explanation for a person to read, safe to send to a terminal. Its steps must have their words (see
/// `addWords`). `model` is without the assumed constraints. With `suggestBreakdown`, large steps earn a hint
/// on `--breakdown`. A `summary` takes the place of the usual one.
std::string writeExplanationText(const Model& model, const Explanation& explanation,
                                 const TextStyle& style = {}, bool suggestBreakdown = false,
                                 const std::string& summary = "");

/// The same without the steps: the summary and the chapters.
std::string writeBriefText(const Model& model, const Explanation& explanation, const TextStyle& style = {},
                           const std::string& summary = "");

/// One worded step that stands alone, with its constraints, facts and conclusions, for pasting elsewhere.
/// `model` includes any assumed constraints.
std::string writeStepText(const Model& model, const Step& step, const std::string& heading);

} // namespace proofwalk
