#include "core/explain/tally/weights.hpp"

#include <algorithm>
#include <numeric>

namespace proofwalk::tally {
namespace {

/// Residues by index, none of them 0.
using Residues = std::map<int, Value>;

/// An equation modulo a prime, and how it is made of the lines.
struct Congruence {
    Residues terms;
    Value constant = 0;
    Residues recipe;
};

Value residue(Wide number, Value prime) {
    return static_cast<Value>((number % prime + prime) % prime);
}

void addResidues(Residues& sum, const Residues& other, Value times, Value prime) {
    for (const auto& [index, own] : other) {
        if ((sum[index] = (sum[index] + times * own) % prime) == 0)
            sum.erase(index);
    }
}

/// An equation without its fixed terms.
struct OpenEquation {
    const Line* line = nullptr;
    std::vector<std::pair<TermId, Value>> terms;
    Wide constant = 0;
};

Weighing eliminate(const std::vector<OpenEquation>& equations, Value prime, Oracle& meter,
                   const Allowance& allowance) {
    std::map<TermId, Congruence> pivots;
    for (int i = 0; i < std::ssize(equations) && !allowance.spent(); ++i) {
        meter.budget().check();
        Congruence row{{}, residue(equations[i].constant, prime), {{i, 1}}};
        for (const auto& [id, factor] : equations[i].terms) {
            if (factor % prime != 0)
                row.terms.emplace(id, residue(factor, prime));
        }
        meter.addWork(20 * equations[i].terms.size());
        while (!row.terms.empty() && pivots.contains(row.terms.rbegin()->first)) {
            const Congruence& pivot = pivots.at(row.terms.rbegin()->first);
            Value times = 1;
            while ((row.terms.rbegin()->second + times * pivot.terms.rbegin()->second) % prime != 0)
                ++times;
            addResidues(row.terms, pivot.terms, times, prime);
            addResidues(row.recipe, pivot.recipe, times, prime);
            row.constant = (row.constant + times * pivot.constant) % prime;
            meter.addWork(20 * (pivot.terms.size() + pivot.recipe.size()));
        }
        if (!row.terms.empty()) {
            const TermId leading = row.terms.rbegin()->first;
            pivots.emplace(leading, std::move(row));
        } else if (row.constant != 0) {
            Weighing weighing;
            for (const auto& [index, times] : row.recipe)
                weighing.push_back({equations[index].line, 2 * times > prime ? times - prime : times});
            return weighing;
        }
    }
    return {};
}

} // namespace

Weighing weighToMismatch(const Terms& terms, const Lines& lines, const Domains& domains, Oracle& meter,
                         const Allowance& allowance) {
    std::vector<OpenEquation> equations;
    for (const Line* line : lines) {
        if (!line->equation)
            continue;
        OpenEquation open{line, {}, line->limit};
        Value divisor = 0;
        for (const auto& [id, factor] : line->terms) {
            const Interval range = terms[id].rangeWithin(domains);
            if (range.low == range.high) {
                open.constant -= Wide{factor} * range.low;
            } else {
                open.terms.emplace_back(id, factor);
                divisor = std::gcd(divisor, factor);
            }
        }
        if (divisor != 0 && open.constant % divisor != 0)
            return {{line}};
        if (divisor != 0)
            equations.push_back(std::move(open));
    }
    // Short equations go first, so that a long one is drawn in only if it is needed.
    std::ranges::stable_sort(equations, {}, [](const OpenEquation& open) { return open.terms.size(); });
    for (const Value prime : {2, 3, 5, 7}) {
        if (Weighing weighing = eliminate(equations, prime, meter, allowance); !weighing.empty())
            return weighing;
    }
    return {};
}

} // namespace proofwalk::tally
