#include "core/model/limits.hpp"

#include "core/model/job_shop.hpp"

namespace proofwalk {

std::optional<Limit> limitOf(const Expr& expr) {
    const bool below = expr.op == Op::Less || expr.op == Op::LessEqual;
    const bool above = expr.op == Op::Greater || expr.op == Op::GreaterEqual;
    if ((!below && !above) || expr.args[0].isConstant() == expr.args[1].isConstant())
        return std::nullopt;
    const bool numberLast = expr.args[1].isConstant();
    return Limit{expr.args[numberLast ? 0 : 1], expr.args[numberLast ? 1 : 0].value, below == numberLast,
                 expr.op == Op::Less || expr.op == Op::Greater};
}

std::optional<Model> relaxed(Model model, std::optional<ConstraintId> limit, Value to) {
    if (!limit)
        return to < 0 || to > longestTime ? std::nullopt : withDeadline(std::move(model), to);
    Expr& expr = model.constraints[*limit].expr;
    if (!limitOf(expr) || magnitude(to) > valueLimit)
        return std::nullopt;
    expr.args[expr.args[1].isConstant() ? 1 : 0].value = to;
    return model;
}

} // namespace proofwalk
