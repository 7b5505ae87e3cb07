#pragma once

#include "core/formats/minizinc/declarations.hpp"

// `dom`, `lb`, `fix` and their like give what the compiler knows of a variable at that point, and it learns
// from each constraint before. Behind guards it learns nothing. So the untouched source is compiled once to
// see what these calls get, and the guarded copy asks them of stand-ins that have those domains.
namespace proofwalk::minizinc {

/// The position of the first such call in the range, or `range.end`.
std::size_t findReflection(const Tokens& tokens, Range range);

/// Where the name stands inside such a call. Nothing if the item may use the name for something else too.
std::vector<std::size_t> looksAt(const Tokens& tokens, const Item& item, const std::string& name);

/// The integer and Boolean variables that the item asks about by name. A predicate asks about none, since its
/// answers differ from call to call.
std::vector<const Declared*> lookedAt(const Script& script, const Item& item,
                                      const Declarations& declarations);

/// A true expression that prints the domains of the variable after `seenMark` and this number.
std::string domainsTrace(const Declared& variable, std::size_t look);

/// An item that declares `name` like the variable, but with the domains that were printed.
std::string standInDeclaration(const Declared& variable, const std::string& name, const std::string& domains);

} // namespace proofwalk::minizinc
