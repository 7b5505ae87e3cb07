#include "core/formats/flatzinc/fractions.hpp"

#include "core/formats/flatzinc/predicates.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace proofwalk::flatzinc {
namespace {

/// Relative errors: of a few operations, and of a subtraction that has cost some digits.
constexpr double rounding = 2e-15;
constexpr double cancellation = 1e-13;

double doubleOf(const Term& number) {
    if (number.kind == Term::Kind::Integer)
        return static_cast<double>(number.value);
    const std::string_view text = number.text.substr(number.text.starts_with('+') ? 1 : 0);
    double value = NAN;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

/// Nothing if the decimal of so many digits misses the number by more than the tolerance.
std::optional<Fraction> asDecimal(double number, int digits, double tolerance) {
    std::array<char, 40> buffer{};
    char* const end =
        std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::scientific, digits - 1).ptr;
    double nearest = 0;
    std::from_chars(buffer.data(), end, nearest);
    if (std::abs(nearest - number) > tolerance * std::abs(number))
        return std::nullopt;
    const char* const mark = std::find(buffer.data(), end, 'e');
    Wide top = 0;
    for (const char* at = buffer.data(); at < mark; ++at)
        top = *at >= '0' && *at <= '9' ? 10 * top + (*at - '0') : top;
    int exponent = 0;
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, exponent);
    for (exponent -= digits - 1; exponent < 0 && top % 10 == 0; ++exponent)
        top /= 10;
    Wide bottom = 1;
    for (Wide& grown = exponent < 0 ? bottom : top; exponent != 0; exponent += exponent < 0 ? 1 : -1)
        grown = exactly(10 * grown);
    return reduced(number < 0 ? -top : top, bottom);
}

/// The first convergent of the continued fraction that is near enough, if its denominator is modest.
std::optional<Fraction> asSimpleFraction(double number) {
    constexpr double largestPart = 1e5;
    std::array<double, 2> last{1, 0};
    std::array<double, 2> now{std::floor(number), 1};
    for (double rest = number - now[0];
         now[1] <= largestPart && std::abs(now[0]) <= largestPart * largestPart;) {
        if (std::abs(now[0] / now[1] - number) <= cancellation * std::abs(number))
            return reduced(static_cast<Value>(now[0]), static_cast<Value>(now[1]));
        const double whole = std::floor(1 / rest);
        rest = 1 / rest - whole;
        last = std::exchange(now, {whole * now[0] + last[0], whole * now[1] + last[1]});
    }
    return std::nullopt;
}

double slackOf(double end) {
    return 10 * cancellation * std::max(std::abs(end), 1.0);
}

} // namespace

Value exactly(Wide number) {
    if (magnitude(number) > valueLimit)
        throw BadCall(
            "has fractions that need more than 62 bits to be made whole; round them to fewer digits");
    return static_cast<Value>(number);
}

Fraction reduced(Wide top, Wide bottom) {
    Wide common = magnitude(top);
    for (Wide other = magnitude(bottom); other != 0;)
        common = std::exchange(other, common % other);
    common = bottom < 0 ? -common : common;
    return {exactly(top / common), exactly(bottom / common)};
}

Value commonMultiple(Value a, Value b) {
    return exactly(Wide{a / std::gcd(a, b)} * b);
}

Fraction fractionOf(const Term& number) {
    if (number.kind == Term::Kind::Integer)
        return {number.value};
    const double value = doubleOf(number);
    if (!std::isfinite(value))
        throw BadCall("has a float that is no finite number");
    if (value == std::floor(value) && std::abs(value) < 1e15)
        return {static_cast<Value>(value)};
    if (const std::optional<Fraction> decimal = asDecimal(value, 9, cancellation))
        return *decimal;
    if (const std::optional<Fraction> simple = asSimpleFraction(value))
        return *simple;
    if (const std::optional<Fraction> decimal = asDecimal(value, 13, rounding))
        return *decimal;
    return asDecimal(value, 16, rounding).value();
}

bool holdsFloat(const Term& set, const Term& number) {
    const double value = doubleOf(number);
    const std::span<const Term> ends = set.items();
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        if (doubleOf(ends[i]) - slackOf(value) <= value && value <= doubleOf(ends[i + 1]) + slackOf(value))
            return true;
    }
    return false;
}

Domain numeratorsIn(const Term& set, Value scale) {
    const auto whole = [](long double number) {
        return static_cast<Value>(std::clamp<long double>(number, -valueLimit, valueLimit));
    };
    std::vector<Interval> ranges;
    const std::span<const Term> ends = set.items();
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        const double low = doubleOf(ends[i]);
        const double high = doubleOf(ends[i + 1]);
        if (!std::isfinite(low) || !std::isfinite(high))
            throw BadCall("has a float that is no finite number");
        const Interval range{whole(std::ceil(static_cast<long double>(low - slackOf(low)) * scale)),
                             whole(std::floor(static_cast<long double>(high + slackOf(high)) * scale))};
        if (range.low <= range.high)
            ranges.push_back(range);
    }
    return Domain::ofIntervals(std::move(ranges));
}

} // namespace proofwalk::flatzinc
