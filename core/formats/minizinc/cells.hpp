#pragma once

#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/minizinc/compiled.hpp"

namespace proofwalk::minizinc {

/// Whether the item hands over cells of a variable, or the members of an enum.
bool marksCells(const flatzinc::ConstraintItem& item);

/// Throws `InputError` for an item that has the name of one of our predicates and other arguments.
[[noreturn]] void refuseMisuse(const flatzinc::ConstraintItem& item);

/// What the strings of an array spell.
std::vector<std::string> stringsOf(const flatzinc::Term& array);

/// For each variable of a program, what it is in the user's variables; nothing for a local one.
using Meanings = std::vector<std::optional<Expr>>;

/// Adds the user's variables, and all that `Compiled` says of declarations. Nothing if a declaration is not
/// marked, as when the compiler gave up. Throws `InputError`.
std::optional<Meanings> readCells(const flatzinc::Program& program, const Declarations& declarations,
                                  bool survey, Compiled& compiled);

} // namespace proofwalk::minizinc
