#pragma once

#include "core/formats/minizinc/passes.hpp"

// What the source says of an instance and its expression no longer shows.
namespace proofwalk::minizinc {

/// "plan.mzn:12".
std::string placeText(const Script& script, int line);

/// A warning of the compiler as a clause in plain words.
std::string remarkText(const Remark& remark);

/// The compiler leaves an array of variables unnamed. This names it, if only one on the site has those
/// indices.
void nameArray(Remark& remark, const Site& site, const Declarations& declarations, const Compiled& compiled);

/// Why an instance is false whatever its variables are, as far as the warnings on its site tell.
std::string undefinedNote(const Mark& mark, const std::vector<Remark>& warnings);

/// The values of those sides of a comparison that have one. `probed` is the instance's mark in the probe.
std::string sidesNote(const Site& site, const Mark& probed);

/// For an instance that the compiler found false: the declared domains that it may have relied on.
std::string domainsNote(const Site& site, const Declarations& declarations);

/// The declarations that constrain unseen: the result types of functions, computed parameters, and index sets
/// that count as values.
std::string hiddenLimitsNote(const Site& site, const std::vector<Script>& scripts,
                             const Declarations& declarations, const Compiled& compiled);

} // namespace proofwalk::minizinc
