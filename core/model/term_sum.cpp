#include "core/model/term_sum.hpp"

#include "core/base/sorted.hpp"
#include "core/model/builtins.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/operators.hpp"
#include "core/model/validate.hpp"

#include <stdexcept>
#include <utility>

namespace proofwalk {
namespace {

/// `sum + one * other`, with room left to negate it or add a value.
Wide plusProduct(Wide sum, Wide one, Wide other) {
    Wide result = 0;
    if (__builtin_mul_overflow(one, other, &result) || __builtin_add_overflow(sum, result, &result) ||
        result > Wide{1} << 120 || result < -(Wide{1} << 120))
        throw std::overflow_error("a sum is too large to add up");
    return result;
}

std::strong_ordering compareSpellings(const Expr& one, const Expr& other) {
    if (const auto order = std::tie(one.op, one.value) <=> std::tie(other.op, other.value);
        std::is_neq(order))
        return order;
    return std::lexicographical_compare_three_way(one.args.begin(), one.args.end(), other.args.begin(),
                                                  other.args.end(), compareSpellings);
}

} // namespace

bool SpellingOrder::operator()(const Expr& one, const Expr& other) const {
    return std::is_lt(compareSpellings(one, other));
}

void TermSum::add(const Expr& term, Wide factor) {
    const std::vector<Expr>& args = term.args;
    if (term.isConstant()) {
        constant = plusProduct(constant, factor, term.value);
    } else if (term.op == Op::Add || term.op == Op::Subtract) {
        for (const Expr& arg : args)
            add(arg, term.op == Op::Subtract && &arg == &args.back() ? -factor : factor);
    } else if (term.op == Op::Multiply &&
               std::ranges::count_if(args, &Expr::isConstant) + 1 >= std::ssize(args)) {
        const Expr one = Expr::constant(1);
        const Expr* open = &one;
        for (const Expr& arg : args) {
            if (arg.isConstant())
                factor = plusProduct(0, factor, arg.value);
            else
                open = &arg;
        }
        add(*open, factor);
    } else {
        const auto entry = factors.try_emplace(term).first;
        entry->second = plusProduct(entry->second, factor, 1);
        if (entry->second == 0)
            factors.erase(entry);
    }
}

void TermSum::add(const TermSum& other, Wide factor) {
    constant = plusProduct(constant, other.constant, factor);
    for (const auto& [term, own] : other.factors)
        add(term, plusProduct(0, own, factor));
}

Wide TermSum::divisor() const {
    Wide common = 0;
    for (const auto& entry : factors) {
        for (Wide rest = magnitude(entry.second); rest != 0;)
            common = std::exchange(rest, common % rest);
    }
    return common;
}

std::optional<TermSum> excessOf(const Expr& comparison) {
    if (!isComparison(comparison.op) || comparison.op == Op::NotEqual)
        return std::nullopt;
    const Comparator how = Comparator::of(comparison.op);
    TermSum excess{.constant = how.equal ? 0 : 1};
    excess.add(comparison.args[0], how.greater ? -1 : 1);
    excess.add(comparison.args[1], how.greater ? 1 : -1);
    return excess;
}

std::optional<Wide> SumBounder::leastByValues(VarId var, const Domain& domain, const Terms& terms) {
    constexpr std::uint64_t mostValues = 4096;
    if (domain.size() > mostValues || (terms.size() == 1 && terms[0].first->isVariable()))
        return std::nullopt;
    std::optional<Wide> least;
    for (const Value value : domain.values()) {
        values_[var] = value;
        std::optional<Wide> sum = 0;
        for (const auto& [term, factor] : terms) {
            const std::optional<Value> result = evaluate(*term, values_);
            sum = sum && result ? std::optional(plusProduct(*sum, factor, *result)) : std::nullopt;
        }
        if (sum && (!least || *sum < *least))
            least = sum;
    }
    return least;
}

Wide SumBounder::leastByRange(const Expr& term, Wide factor, const DomainOf& domainOf) const {
    const Interval range = term.isVariable()
                               ? Interval{domainOf(term.var()).min(), domainOf(term.var()).max()}
                               : boundsOf(term, model_.variables).value_or(Interval{-valueLimit, valueLimit});
    return plusProduct(0, factor, factor > 0 ? range.low : range.high);
}

std::vector<LeastPart> SumBounder::parts(const TermSum& sum, const DomainOf& domainOf) {
    std::vector<LeastPart> found;
    std::map<VarId, Terms> byVariable;
    for (const auto& [term, factor] : sum.factors) {
        std::vector<VarId> vars = variablesIn(term);
        if (vars.size() == 1)
            byVariable[vars[0]].emplace_back(&term, factor);
        else
            found.push_back({std::move(vars), leastByRange(term, factor, domainOf)});
    }
    for (const auto& [var, terms] : byVariable) {
        const std::optional<Wide> exact = leastByValues(var, domainOf(var), terms);
        Wide amount = exact.value_or(0);
        for (std::size_t i = 0; !exact && i < terms.size(); ++i)
            amount = plusProduct(amount, leastByRange(*terms[i].first, terms[i].second, domainOf), 1);
        found.push_back({{var}, amount});
    }
    return found;
}

Wide SumBounder::least(const TermSum& sum, const DomainOf& domainOf) {
    Wide total = sum.constant;
    for (const LeastPart& part : parts(sum, domainOf))
        total = plusProduct(total, part.amount, 1);
    return total;
}

} // namespace proofwalk
