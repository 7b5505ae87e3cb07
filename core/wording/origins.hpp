#pragma once

#include "core/model/model.hpp"

#include <string>
#include <vector>

// Where the domains of variables came from. Most are declared, but a reader assumes bounds for a bare
// `var int`, and a compiler infers them for one that has a definition.
namespace proofwalk {

/// A domain that reaches exactly this far either way was assumed. Pumpkin assumes the same, so its proofs
/// start from our domains.
inline constexpr Value assumedReach = 500'000'000;

/// "as declared", "as assumed" or "by definition"; "at the outset" if the variables differ in that.
std::string originText(const Model& model, const std::vector<VarId>& vars);
/// The same words of ours at the start of a sentence.
std::string capitalised(std::string words);
/// "the declared domains", or neutral words if not all of them were declared.
std::string domainsText(const Model& model, const std::vector<VarId>& vars);
/// A sentence, after a space, on those of the variables whose bounds were assumed; empty if there are none.
std::string assumedBoundsText(const Model& model, std::vector<VarId> vars);

} // namespace proofwalk
