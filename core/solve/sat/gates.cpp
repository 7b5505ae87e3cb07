#include "core/solve/sat/gates.hpp"

#include <algorithm>

namespace proofwalk {

void WeightedSum::add(const WeightedSum& other, Wide factor) {
    if (factor == 0)
        return;
    constant += other.constant * factor;
    for (const auto& [weight, lit] : other.terms)
        terms.emplace_back(weight * factor, lit);
}

Lit Gates::both(Lit left, Lit right) {
    if (left == falseLit || right == falseLit || left == -right)
        return falseLit;
    if (left == trueLit || left == right)
        return right;
    if (right == trueLit)
        return left;
    const auto low = static_cast<std::uint32_t>(std::min(left, right));
    const auto high = static_cast<std::uint32_t>(std::max(left, right));
    Lit& gate = conjunctions_[std::uint64_t{low} << 32 | high];
    if (gate == 0) {
        gate = solver_.newLit();
        solver_.add({-gate, left});
        solver_.add({-gate, right});
        solver_.add({gate, -left, -right});
    }
    return gate;
}

Lit Gates::differ(Lit left, Lit right) {
    if (left == right || left == -right)
        return left == right ? falseLit : trueLit;
    const Lit gate = solver_.newLit();
    solver_.add({-gate, left, right});
    solver_.add({-gate, -left, -right});
    solver_.add({gate, -left, right});
    solver_.add({gate, left, -right});
    return gate;
}

std::pair<Lit, Lit> Gates::fullAdder(Lit a, Lit b, Lit c) {
    const Lit sum = solver_.newLit();
    const Lit carry = solver_.newLit();
    for (const int sign : {1, -1}) {
        const Lit x = sign * a;
        const Lit y = sign * b;
        const Lit z = sign * c;
        solver_.add({-x, -y, sign * carry});
        solver_.add({-x, -z, sign * carry});
        solver_.add({-y, -z, sign * carry});
        solver_.add({-x, -y, -z, sign * sum});
        solver_.add({-x, y, z, sign * sum});
        solver_.add({x, -y, z, sign * sum});
        solver_.add({x, y, -z, sign * sum});
    }
    return {sum, carry};
}

Binary Gates::toBinary(const WeightedSum& sum) {
    Binary result{sum.constant, {}};
    std::vector<std::vector<Lit>> columns;
    Wide largest = 0;
    for (auto [weight, lit] : sum.terms) {
        if (lit == trueLit || lit == falseLit) {
            result.offset += lit == trueLit ? weight : 0;
            continue;
        }
        if (weight < 0) {
            result.offset += weight;
            weight = -weight;
            lit = -lit;
        }
        largest += weight;
        while (largest >> columns.size() != 0)
            columns.emplace_back();
        for (std::size_t k = 0; weight >> k != 0; ++k) {
            if ((weight >> k & 1) != 0)
                columns[k].push_back(lit);
        }
    }
    for (std::size_t k = 0; k < columns.size(); ++k) {
        std::vector<Lit>& column = columns[k];
        for (std::size_t next = 0; next + 1 < column.size();) {
            const Lit a = column[next++];
            const Lit b = column[next++];
            const auto [digit, carry] =
                next < column.size() ? fullAdder(a, b, column[next++]) : std::pair{differ(a, b), both(a, b)};
            column.push_back(digit);
            if (k + 1 < columns.size())
                columns[k + 1].push_back(carry);
        }
        result.bits.push_back(column.empty() ? falseLit : column.back());
    }
    return result;
}

Lit Gates::atLeast(const Binary& number, Wide bound) {
    const Wide rest = bound - number.offset;
    if (rest <= 0 || rest >> number.bits.size() != 0)
        return rest <= 0 ? trueLit : falseLit;
    Lit reached = trueLit;
    for (std::size_t k = 0; k < number.bits.size(); ++k)
        reached = (rest >> k & 1) != 0 ? both(number.bits[k], reached) : either(number.bits[k], reached);
    return reached;
}

void Gates::implyEquals(Lit condition, const Binary& number, Wide value) {
    const Wide rest = value - number.offset;
    if (rest < 0 || rest >> number.bits.size() != 0) {
        solver_.add({-condition});
        return;
    }
    for (std::size_t k = 0; k < number.bits.size(); ++k)
        solver_.add({-condition, (rest >> k & 1) != 0 ? number.bits[k] : -number.bits[k]});
}

WeightedSum Gates::multiply(const WeightedSum& left, const WeightedSum& right) {
    WeightedSum product;
    product.add(right, left.constant);
    product.add({0, left.terms}, right.constant);
    for (const auto& [leftWeight, leftLit] : left.terms) {
        for (const auto& [rightWeight, rightLit] : right.terms)
            product.terms.emplace_back(leftWeight * rightWeight, both(leftLit, rightLit));
    }
    return product;
}

void Gates::implyAtMostOne(Lit condition, const std::vector<Lit>& lits) {
    // Pairs bring in no auxiliary variable, so what the solver learns from them can be shown to the user.
    constexpr std::size_t mostForPairs = 16;
    Lit earlier = falseLit;
    for (std::size_t i = 0; i < lits.size(); ++i) {
        if (lits.size() <= mostForPairs) {
            for (std::size_t j = 0; j < i; ++j)
                solver_.add({-condition, -lits[i], -lits[j]});
        } else {
            solver_.add({-condition, -lits[i], -earlier});
            earlier = either(earlier, lits[i]);
        }
    }
}

} // namespace proofwalk
