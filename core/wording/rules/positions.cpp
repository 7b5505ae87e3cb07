#include "core/wording/rules/positions.hpp"

#include "core/model/shapes.hpp"

#include <optional>

namespace proofwalk {

Positions usersPositions(const std::vector<Expr>& terms, Value usual) {
    // Small enough that no shifted number can overflow.
    constexpr Wide mostOffset = 1'000'000'000;
    std::optional<Value> first;
    std::vector<Expr> bare = terms;
    for (Expr& term : bare) {
        if (term.isConstant())
            continue;
        const std::optional<shapes::Sum> sum = shapes::asSum(term);
        if (!sum || sum->weights.size() != 1 || sum->weights.begin()->second != 1 ||
            magnitude(sum->constant) > mostOffset || (first && *first != -sum->constant))
            return {terms, 0};
        first = static_cast<Value>(-sum->constant);
        term = Expr::variable(sum->weights.begin()->first);
    }
    for (Expr& term : bare) {
        if (term.isConstant())
            term.value += first.value_or(usual);
    }
    return {std::move(bare), first.value_or(usual)};
}

} // namespace proofwalk
