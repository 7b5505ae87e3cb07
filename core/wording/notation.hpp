#pragma once

#include "core/model/model.hpp"

#include <string>

namespace proofwalk {

/// As `exprText`, but short enough for a sentence: long lists lose their middle.
std::string briefText(const Model& model, const Expr& expr);

/// The members as a list, with runs of unlabelled numbers as ranges: "1 to 4, 7 and 9".
std::string valuesText(const Variable& variable, const Domain& values, std::string_view conjunction);

/// The name of the set variable whose members the terms are, all of them and nothing else; or null.
const std::string* countedSet(const Model& model, const std::vector<Expr>& terms);

} // namespace proofwalk
