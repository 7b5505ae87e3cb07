#pragma once

#include "core/explain/questions/questions.hpp"

#include <string>

namespace proofwalk {

/// Such as "Why r3c1 = 4?".
std::string questionText(const Model& model, const Question& question);
/// What a solution means as the answer to the question; empty for any other answer.
std::string unforcedText(const Model& model, const Question& question, const Explanation& answer);

} // namespace proofwalk
