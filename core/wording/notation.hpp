#pragma once

#include "core/model/model.hpp"

#include <string>
#include <vector>

namespace proofwalk {

/// As `exprText`, but short enough for a sentence: long lists lose their middle.
std::string briefText(const Model& model, const Expr& expr);
/// The same, with other words for one part of the expression.
std::string briefText(const Model& model, const Expr& expr, const Expr& part, const std::string& words);

/// The members as a list, with runs of unlabelled numbers as ranges: "1 to 4, 7 and 9".
std::string valuesText(const Variable& variable, const Domain& values, std::string_view conjunction);

/// The name of the set variable whose members the terms are, all of them and nothing else; or null.
const std::string* countedSet(const Model& model, const std::vector<Expr>& terms);

/// Such as "[1: a, 2: b]": each term after its position.
std::string indexedText(const Model& model, const std::vector<Expr>& terms, Value first);

/// Whether the label only counts, as MiniZinc's `to_enum(Day,3)` does for a member without a name.
bool isNameless(std::string_view label);

} // namespace proofwalk
