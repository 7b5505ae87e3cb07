// A constraint that no values could satisfy, as when a compiler has worked it out to be false.
#include "core/model/evaluate.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/rules.hpp"

namespace proofwalk {

bool isFalseByItself(const Expr& expr) {
    if (expr.op == Op::NotEqual || expr.op == Op::Less || expr.op == Op::Greater) {
        if (expr.args[0] == expr.args[1])
            return true;
    }
    return variablesIn(expr).empty() && !holds(expr, {});
}

std::optional<wording::Words> wording::wordFalseByItself(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || !scene.step().isContradiction() || !isFalseByItself(*expr))
        return std::nullopt;
    const ConstraintId id = scene.step().constraints.front();
    const bool restated = expr->isConstant() || scene.model().constraints[id].name.empty();
    return Words{mention(scene.model(), id) + " is false by itself" +
                 (restated ? "." : ": it comes to " + briefText(scene.model(), *expr) + ".")};
}

} // namespace proofwalk
