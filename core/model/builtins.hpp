#pragma once

#include "core/model/expr.hpp"

#include <span>
#include <stdexcept>

// Arithmetic and logic are a closed set. `Op` also lists the global constraints, which only their families
// know, so code switches over the enums here instead, without a `default`: then a forgotten operator does not
// compile.
namespace proofwalk {

enum class Category : std::uint8_t {
    Constant,
    Variable,
    List,
    Arithmetic,
    Comparison,
    In,
    Not,
    Implies,
    And,
    Or,
    Xor,
    Global
};

enum class Arithmetic : std::uint8_t { Add, Subtract, Multiply, Min, Max, Div, Mod, Abs, Pow, Element, If };

constexpr Category categoryOf(Op op) {
    if (op >= Op::Add && op < Op::In)
        return op < Op::Equal ? Category::Arithmetic : Category::Comparison;
    if (op > Op::Xor)
        return Category::Global;
    const int skipped = op < Op::Add ? 0 : static_cast<int>(Op::In) - static_cast<int>(Category::In);
    return static_cast<Category>(static_cast<int>(op) - skipped);
}

/// `op` is of that category.
constexpr Arithmetic arithmeticOf(Op op) {
    return static_cast<Arithmetic>(static_cast<int>(op) - static_cast<int>(Op::Add));
}

static_assert(categoryOf(Op::Xor) == Category::Xor && arithmeticOf(Op::If) == Arithmetic::If &&
              static_cast<int>(Op::If) + 1 == static_cast<int>(Op::Equal));

constexpr bool isConnective(Op op) {
    return op >= Op::Not && op <= Op::Xor;
}

/// Follows a switch in which every case returns.
[[noreturn]] inline void noSuchCase() {
    throw std::logic_error("a value lies outside its enum");
}

/// A comparison, as the ways in which its left side may stand to its right.
struct Comparator {
    bool less = false;
    bool equal = false;
    bool greater = false;

    static Comparator of(Op op);
    Op op() const;
    bool holds(Value left, Value right) const { return left < right ? less : left > right ? greater : equal; }
    Comparator negated() const { return {!less, !equal, !greater}; }
    /// With the sides swapped.
    Comparator mirrored() const { return {greater, equal, less}; }
    bool operator==(const Comparator&) const = default;
};

/// Nothing if it is undefined. The list of an `element` comes before its index. Throws `std::overflow_error`
/// beyond the range of values.
std::optional<Value> calculate(Arithmetic op, std::span<const Value> a);

/// The numbers in a list of constants.
Domain valuesIn(const Expr& list);

} // namespace proofwalk
