#include "core/model/expr.hpp"

#include "core/base/sorted.hpp"

#include <array>

namespace proofwalk {
namespace {

/// Indexed by `Relation`.
constexpr std::array relationOps{Op::Equal, Op::NotEqual, Op::LessEqual, Op::GreaterEqual};

void collectVariables(const Expr& expr, std::vector<VarId>& found) {
    if (expr.isVariable())
        found.push_back(expr.var());
    for (const Expr& arg : expr.args)
        collectVariables(arg, found);
}

} // namespace

std::vector<VarId> variablesIn(const Expr& expr) {
    std::vector<VarId> found;
    collectVariables(expr, found);
    sortUnique(found);
    return found;
}

Expr toExpr(const Atom& atom) {
    return Expr::call(relationOps.at(static_cast<std::size_t>(atom.relation)),
                      {Expr::variable(atom.var), Expr::constant(atom.value)});
}

std::optional<Atom> asAtom(const Expr& expr) {
    const auto* const op = std::ranges::find(relationOps, expr.op);
    if (op == relationOps.end() || !expr.args[0].isVariable() || !expr.args[1].isConstant())
        return std::nullopt;
    return Atom{expr.args[0].var(), static_cast<Relation>(op - relationOps.begin()), expr.args[1].value};
}

} // namespace proofwalk
