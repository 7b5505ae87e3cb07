#include "core/model/expr.hpp"
#include "core/wording/notation.hpp"

namespace proofwalk {

[[deprecated("use usersPositions")]] inline std::pair<Positions, Positions>
inversePositions(const Expr& inverse) {
    const Positions back = usersPositions(inverse.args[1].args, usersPositions(inverse.args[0].args).first);
    return {usersPositions(inverse.args[0].args, back.first), back};
}

} // namespace proofwalk
