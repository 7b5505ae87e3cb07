#pragma once

#include "core/model/model.hpp"

#include <string>
#include <vector>

// Where the domains of variables came from. Most are declared, but a reader assumes bounds for a bare
// `var int`, and a compiler infers them for one that has a definition.
namespace proofwalk {

/// How far a domain is first assumed to reach. Pumpkin assumes the same, so its proofs start from our
/// domains.
inline constexpr Value assumedReach = 500'000'000;

/// "as declared", "as assumed" or "by definition"; "at the outset" if the variables differ in that.
std::string originText(const Model& model, const std::vector<VarId>& vars);
/// The same words of ours at the start of a sentence.
std::string capitalised(std::string words);
/// "the declared domains", or neutral words if not all of them were declared.
std::string domainsText(const Model& model, const std::vector<VarId>& vars);
/// Names the variables that no constraint keeps within the bounds chosen for them; empty if there are none.
/// `first` is set to the first of them.
std::string assumedBoundsWarning(const Model& model, VarId* first = nullptr);
/// Such as ", if x is between -100 and 100, as was assumed…", to end the first sentence of an
/// answer that rests on these constraints. Empty if the model's constraints imply all the bounds chosen.
std::string assumedBoundsClause(const Model& model, const std::vector<ConstraintId>& used);
/// A sentence, after a space, that tells why assumed bounds lose nothing, if that takes constraints that were
/// not used; else empty.
std::string impliedBoundsText(const Model& model, const std::vector<ConstraintId>& used);
/// A sentence, after a space, on those of the variables whose bounds were assumed; empty if there are none.
std::string assumedBoundsText(const Model& model, std::vector<VarId> vars);

} // namespace proofwalk
