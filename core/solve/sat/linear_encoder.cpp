#include "core/solve/sat/linear_encoder.hpp"

#include "core/solve/terms/node.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

/// Up to this many values, a term of a two-term equation is also matched value by value.
constexpr std::uint64_t mostForMatching = 128;

} // namespace

IntSum IntSum::negated() const {
    IntSum result{terms, -constant};
    for (auto& term : result.terms)
        term.first = -term.first;
    return result;
}

void LinearEncoder::prepare(IntSum& sum) const {
    std::erase_if(sum.terms, [&](const auto& term) {
        const Domain& range = integers_.range(term.second);
        sum.constant += range.fixed() ? term.first * range.min() : 0;
        return range.fixed() || term.first == 0;
    });
    if (sum.terms.empty())
        return;
    std::ranges::stable_sort(sum.terms, std::greater{},
                             [](const auto& term) { return magnitude(term.first); });
    const auto widest = std::ranges::max_element(
        sum.terms, {}, [&](const auto& term) { return integers_.range(term.second).size(); });
    std::rotate(widest, widest + 1, sum.terms.end());
}

bool LinearEncoder::suitsDiagram(const IntSum& sum) const {
    const auto spanOf = [&](const auto& term) {
        const WideBounds bounds = scaledBounds(term.first, integers_.range(term.second));
        return static_cast<double>(bounds.high - bounds.low);
    };
    Wide least = sum.constant;
    double rest = 0;
    for (const auto& term : sum.terms) {
        least += scaledBounds(term.first, integers_.range(term.second)).low;
        rest += spanOf(term);
    }
    const auto slack = static_cast<double>(-least);
    const double excess = rest - slack;
    double clauses = 0;
    double width = 1;
    double passed = 0;
    for (std::size_t i = 0; i + 1 < sum.terms.size(); ++i) {
        const auto values = static_cast<double>(integers_.range(sum.terms[i].second).size());
        clauses += width * values;
        passed += spanOf(sum.terms[i]);
        rest -= spanOf(sum.terms[i]);
        width = std::max(1.0, std::min({width * values, passed + 1, rest + 1, slack + 1, excess + 1}));
    }
    // Scheduling lives on differences of two times, and solves far better with bound literals.
    const bool isDifference = sum.terms.size() == 2 && sum.terms[0].first == -sum.terms[1].first;
    return clauses <= (isDifference ? 4096.0 : 400.0 + 100.0 * static_cast<double>(sum.terms.size()));
}

Lit LinearEncoder::termAtLeast(const std::pair<Wide, IntId>& term, Wide bound) {
    return term.first > 0 ? integers_.atLeast(term.second, ceilDiv(bound, term.first))
                          : integers_.atMost(term.second, floorDiv(bound, term.first));
}

void LinearEncoder::addDiagram(Lit condition, const IntSum& sum) {
    WideBounds rest;
    for (const auto& [weight, id] : sum.terms) {
        rest.low += scaledBounds(weight, integers_.range(id)).low;
        rest.high += scaledBounds(weight, integers_.range(id)).high;
    }
    // Each literal of a layer says that the terms from there on add up to at most its key.
    std::map<Wide, Lit> layer{{-sum.constant, condition}};
    for (std::size_t i = 0; i + 1 < sum.terms.size(); ++i) {
        const auto& [weight, id] = sum.terms[i];
        rest.low -= scaledBounds(weight, integers_.range(id)).low;
        rest.high -= scaledBounds(weight, integers_.range(id)).high;
        std::vector<Value> values = integers_.range(id).values();
        if (weight < 0)
            std::ranges::reverse(values);
        std::map<Wide, Lit> next;
        for (const auto& [allowed, holds] : layer) {
            for (const Value value : values) {
                const Wide left = allowed - weight * value;
                if (left >= rest.high)
                    continue;
                const Lit reached = termAtLeast(sum.terms[i], weight * value);
                if (left < rest.low) {
                    solver_.add({-holds, -reached});
                    break;
                }
                Lit child = i + 2 == sum.terms.size() ? -termAtLeast(sum.terms.back(), left + 1) : next[left];
                if (child == 0)
                    child = next[left] = solver_.newLit();
                solver_.add({-holds, -reached, child});
            }
        }
        layer = std::move(next);
    }
}

const Binary& LinearEncoder::adderOf(const IntSum& sum) {
    auto found = adders_.find(sum.terms);
    if (found == adders_.end()) {
        WeightedSum expanded;
        for (const auto& [weight, id] : sum.terms)
            expanded.add(integers_.expand(id), weight);
        found = adders_.emplace(sum.terms, gates_.toBinary(expanded)).first;
    }
    return found->second;
}

void LinearEncoder::implyAtMost(Lit condition, IntSum sum) {
    if (condition == falseLit)
        return;
    prepare(sum);
    if (sum.terms.empty())
        solver_.add({-condition, sum.constant <= 0 ? trueLit : falseLit});
    else if (sum.terms.size() == 1)
        solver_.add({-condition, -termAtLeast(sum.terms[0], 1 - sum.constant)});
    else if (suitsDiagram(sum))
        addDiagram(condition, sum);
    else if (sum.terms[0].first > 0)
        solver_.add({-condition, -gates_.atLeast(adderOf(sum), 1 - sum.constant)});
    else // A sum and its negation share one adder.
        solver_.add({-condition, gates_.atLeast(adderOf(sum.negated()), sum.constant)});
}

Lit LinearEncoder::precedes(IntId first, Wide gap, IntId second) {
    if (integers_.range(first).max() + gap <= integers_.range(second).min())
        return trueLit;
    if (integers_.range(first).min() + gap > integers_.range(second).max())
        return falseLit;
    const Lit lit = solver_.newLit();
    implyAtMost(lit, {{{1, first}, {-1, second}}, gap});
    return lit;
}

Lit LinearEncoder::lastCancels(const IntSum& sum, Value first) {
    const Wide rest = -sum.constant - (sum.terms.size() == 2 ? sum.terms[0].first * first : 0);
    const auto& [weight, id] = sum.terms.back();
    return rest % weight == 0 ? integers_.equals(id, rest / weight) : falseLit;
}

void LinearEncoder::implyEqual(Lit condition, IntSum sum) {
    if (condition == falseLit)
        return;
    prepare(sum);
    if (sum.terms.size() == 1) {
        solver_.add({-condition, lastCancels(sum, 0)});
        return;
    }
    if (!suitsDiagram(sum)) {
        if (sum.terms[0].first < 0)
            sum = sum.negated();
        gates_.implyEquals(condition, adderOf(sum), -sum.constant);
        return;
    }
    implyAtMost(condition, sum);
    implyAtMost(condition, sum.negated());
    for (int side = 0; side < 2 && sum.terms.size() == 2; ++side) {
        const IntId first = sum.terms[0].second;
        if (integers_.range(first).size() <= mostForMatching) {
            for (const Value value : integers_.range(first).values())
                solver_.add({-condition, -integers_.equals(first, value), lastCancels(sum, value)});
        }
        std::swap(sum.terms[0], sum.terms[1]);
    }
}

void LinearEncoder::implyNotEqual(Lit condition, IntSum sum) {
    prepare(sum);
    if (sum.terms.size() == 1) {
        solver_.add({-condition, -lastCancels(sum, 0)});
    } else if (sum.terms.size() == 2 && integers_.range(sum.terms[0].second).size() <= mostForMatching) {
        const IntId first = sum.terms[0].second;
        for (const Value value : integers_.range(first).values())
            solver_.add({-condition, -integers_.equals(first, value), -lastCancels(sum, value)});
    } else {
        const Lit below = solver_.newLit();
        const Lit above = solver_.newLit();
        solver_.add({-condition, below, above});
        IntSum negated = sum.negated();
        ++sum.constant;
        ++negated.constant;
        implyAtMost(below, std::move(sum));
        implyAtMost(above, std::move(negated));
    }
}

} // namespace proofwalk
