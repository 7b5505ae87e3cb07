#pragma once

#include "core/explain/explanation.hpp"

#include <QString>

namespace proofwalk {

/// Such as "Step 3 of 9  ·  Hidden single". `number` counts from 1.
QString stepHeading(const Step& step, std::size_t number, std::size_t count);
/// Whether the re-check confirmed it, and whether a reader has to take its word.
QString verdictLabel(const Step& step);

} // namespace proofwalk
