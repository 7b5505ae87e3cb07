#include "core/model/builtins.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

/// In the order of `Op`, from `Equal` on.
constexpr auto comparisons = std::to_array<Comparator>({{false, true, false},
                                                        {true, false, true},
                                                        {true, false, false},
                                                        {true, true, false},
                                                        {false, false, true},
                                                        {false, true, true}});
static_assert(comparisons.size() == static_cast<int>(Op::In) - static_cast<int>(Op::Equal));

Value checked(Wide number) {
    if (magnitude(number) > valueLimit)
        throw std::overflow_error("a term exceeds 62 bits");
    return static_cast<Value>(number);
}

Value power(Value base, Value exponent) {
    if (base >= -1 && base <= 1 && exponent > 2)
        exponent = 2 - exponent % 2;
    Value result = 1;
    for (Value i = 0; i < exponent; ++i)
        result = checked(Wide{result} * base);
    return result;
}

} // namespace

Comparator Comparator::of(Op op) {
    return comparisons.at(static_cast<int>(op) - static_cast<int>(Op::Equal));
}

Op Comparator::op() const {
    return static_cast<Op>(static_cast<int>(Op::Equal) +
                           (std::ranges::find(comparisons, *this) - comparisons.begin()));
}

std::optional<Value> calculate(Arithmetic op, std::span<const Value> a) {
    switch (op) {
    case Arithmetic::Add: {
        Wide sum = 0;
        for (const Value term : a)
            sum += term;
        return checked(sum);
    }
    case Arithmetic::Subtract:
        return checked(a.size() == 1 ? -Wide{a[0]} : Wide{a[0]} - a[1]);
    case Arithmetic::Multiply: {
        Value product = 1;
        for (const Value factor : a)
            product = checked(Wide{product} * factor);
        return product;
    }
    case Arithmetic::Min:
        return std::ranges::min(a);
    case Arithmetic::Max:
        return std::ranges::max(a);
    case Arithmetic::Div:
        return a[1] == 0 ? std::nullopt : std::optional(a[0] / a[1]);
    case Arithmetic::Mod:
        return a[1] == 0 ? std::nullopt : std::optional(a[0] % a[1]);
    case Arithmetic::Abs:
        return a[0] < 0 ? -a[0] : a[0];
    case Arithmetic::Pow:
        return a[1] < 0 ? std::nullopt : std::optional(power(a[0], a[1]));
    case Arithmetic::Element:
        return a.back() < 0 || a.back() >= std::ssize(a) - 1 ? std::nullopt : std::optional(a[a.back()]);
    case Arithmetic::If:
        return a[0] != 0 ? a[1] : a[2];
    }
    noSuchCase();
}

Domain valuesIn(const Expr& list) {
    std::vector<Value> values(list.args.size());
    std::ranges::transform(list.args, values.begin(), &Expr::value);
    return Domain::ofValues(values);
}

} // namespace proofwalk
