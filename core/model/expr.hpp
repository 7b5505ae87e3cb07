#pragma once

#include "core/model/atom.hpp"

#include <optional>
#include <vector>

namespace proofwalk {

/// Leaves and lists, then the operators in the order of `operatorTable()`: arithmetic, logic, and last the
/// global constraints.
enum class Op : std::uint8_t {
    Constant,
    Variable,
    List,
    Add,
    Subtract,
    Multiply,
    Min,
    Max,
    Div,
    Mod,
    Abs,
    Pow,
    Element,
    If,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    In,
    Not,
    Implies,
    And,
    Or,
    Xor,
    AllDifferent,
    AllEqual,
    Increasing,
    IncreasingStrict,
    Decreasing,
    DecreasingStrict,
    AllDifferentExcept,
    Table,
    NoOverlap,
    Cumulative,
    Circuit,
    Inverse,
    LexLess,
    LexLessEqual,
    Diffn,
    Regular,
    /// No operator: it counts the others.
    End,
};

/// An expression as the user wrote it. A list argument is an `Op::List` node.
struct Expr {
    Op op = Op::Constant;
    /// The number of a constant, or the id of a variable.
    Value value = 0;
    std::vector<Expr> args;

    static Expr constant(Value number) { return {Op::Constant, number, {}}; }
    static Expr variable(VarId var) { return {Op::Variable, var, {}}; }
    static Expr list(std::vector<Expr> items) { return {Op::List, 0, std::move(items)}; }
    static Expr call(Op op, std::vector<Expr> args) { return {op, 0, std::move(args)}; }

    bool isConstant() const { return op == Op::Constant; }
    bool isVariable() const { return op == Op::Variable; }
    VarId var() const { return static_cast<VarId>(value); }

    bool operator==(const Expr&) const = default;
};

/// The variables of an expression, sorted and each once.
std::vector<VarId> variablesIn(const Expr& expr);

Expr toExpr(const Atom& atom);
/// The atom that `expr` spells, if it is `==`, `!=`, `<=` or `>=` of a variable and a number, in that order.
std::optional<Atom> asAtom(const Expr& expr);

} // namespace proofwalk
