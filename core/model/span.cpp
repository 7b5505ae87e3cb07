#include "core/model/span.hpp"

#include <numeric>

namespace proofwalk {
namespace {

constexpr Wide endless = Span::infinity;

Wide saturatedProduct(Wide a, Wide b) {
    if (a == 0 || b == 0 || (magnitude(a) < endless && magnitude(b) < endless))
        return a * b;
    return (a < 0) == (b < 0) ? endless : -endless;
}

/// A quotient is greatest where the divisor is nearest to 0.
Span quotientSpan(Span top, Span bottom) {
    Span all{endless, -endless};
    for (const Wide divisor : {bottom.low, bottom.high, Wide{-1}, Wide{1}}) {
        for (const Wide dividend : {top.low, top.high}) {
            if (divisor == 0 || divisor < bottom.low || divisor > bottom.high)
                continue;
            const Wide result =
                magnitude(dividend) < endless ? dividend / divisor : saturatedProduct(dividend, divisor);
            all = all.hull({result, result});
        }
    }
    return all.empty() ? Span{-top.reach(), top.reach()} : Span::rounded(all.low, all.high);
}

Span powerSpan(Span base, Span exponent) {
    const auto raised = [](Wide number, Wide times) {
        Wide power = 1;
        for (; times > 0 && number > 1 && power <= valueLimit; --times)
            power = saturatedProduct(power, number);
        return power;
    };
    const Wide most = raised(base.reach(), exponent.high);
    return Span::rounded(base.low < 0 ? -most : base.low == 0 ? 0 : raised(base.low, exponent.low), most);
}

} // namespace

Span Span::operator*(Span other) const {
    const auto [least, most] =
        std::minmax({saturatedProduct(low, other.low), saturatedProduct(low, other.high),
                     saturatedProduct(high, other.low), saturatedProduct(high, other.high)});
    return rounded(least, most);
}

Span spanOf(Arithmetic op, std::span<const Span> args) {
    const auto hull = [](std::span<const Span> parts) {
        return std::accumulate(parts.begin(), parts.end(), parts.front(),
                               [](Span a, Span b) { return a.hull(b); });
    };
    switch (op) {
    case Arithmetic::Add: {
        // Only the whole sum need stay within the range of values.
        Span sum{0, 0};
        for (const Span& term : args)
            sum = {std::max(sum.low + term.low, -endless), std::min(sum.high + term.high, endless)};
        return Span::rounded(sum.low, sum.high);
    }
    case Arithmetic::Subtract:
        return args.size() == 1 ? -args[0] : args[0] + -args[1];
    case Arithmetic::Multiply:
        // Once a partial product is out of range, a factor of 0 must not hide that.
        return std::accumulate(args.begin() + 1, args.end(), args[0], [&](Span a, Span b) {
            return args.size() > 2 && !a.finite() && b == Span{0, 0} ? Span{} : a * b;
        });
    case Arithmetic::Min:
        return {hull(args).low, std::ranges::min(args, {}, &Span::high).high};
    case Arithmetic::Max:
        return {std::ranges::max(args, {}, &Span::low).low, hull(args).high};
    case Arithmetic::Div:
        return quotientSpan(args[0], args[1]);
    case Arithmetic::Mod: {
        const Wide most = args[1].finite() ? std::max<Wide>(args[1].reach() - 1, 0) : endless;
        return {std::clamp<Wide>(args[0].low, -most, 0), std::clamp<Wide>(args[0].high, 0, most)};
    }
    case Arithmetic::Abs:
        return {0, args[0].reach()};
    case Arithmetic::Pow:
        return powerSpan(args[0], args[1]);
    case Arithmetic::Element:
        return hull(args.first(args.size() - 1));
    case Arithmetic::If:
        return hull(args.subspan(1));
    }
    noSuchCase();
}

} // namespace proofwalk
