#pragma once

#include "core/base/phrases.hpp"
#include "core/model/model.hpp"

#include <functional>
#include <string>

namespace proofwalk {

/// A bound on how many of some conditions hold.
struct Count {
    const std::vector<Expr>* conditions = nullptr;
    Value least = 0;
    Value most = 0;
};

std::optional<Count> asCount(const Model& model, const Expr& expr);

/// "a, b and (c < 3)".
std::string termsText(const Model& model, const std::vector<Expr>& terms);

/// What follows "requires": the family's own words where notation would be hard to read, such as "at most 2
/// of a, b and c to be true". `boundText` writes the number that a comparison has for one side.
std::string demandText(const Model& model, const Expr& expr,
                       const std::function<std::string(Value)>& boundText = numberText);

} // namespace proofwalk
