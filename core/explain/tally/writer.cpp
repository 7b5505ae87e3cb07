#include "core/explain/tally/writer.hpp"

#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/validate.hpp"
#include "core/solve/subsets.hpp"

#include <set>

namespace proofwalk::tally {
namespace {

/// Beyond this nobody checks a tally by hand. It also keeps every total far from overflow.
constexpr Value mostTimes = 1'000'000;

/// As people write it: no minus signs, and a lone number on the right.
Expr comparisonOf(const TermSum& excess, bool equation) {
    std::array<std::vector<Expr>, 2> sides;
    for (const auto& [term, factor] : excess.factors)
        sides.at(factor > 0 ? 0 : 1)
            .push_back(magnitude(factor) == 1
                           ? term
                           : phrasing::make(Op::Multiply, Expr::constant(saturate(magnitude(factor))), term));
    const Value constant = saturate(excess.constant);
    if (sides[0].empty())
        return phrasing::make(equation ? Op::Equal : Op::GreaterEqual, phrasing::sumOf(std::move(sides[1])),
                              Expr::constant(constant));
    if (sides[1].empty())
        sides[1].push_back(Expr::constant(-constant));
    else if (constant != 0)
        sides.at(constant > 0 ? 0 : 1).push_back(Expr::constant(std::abs(constant)));
    return phrasing::make(equation ? Op::Equal : Op::LessEqual, phrasing::sumOf(std::move(sides[0])),
                          phrasing::sumOf(std::move(sides[1])));
}

/// The terms of the sum that are about one variable each.
std::map<VarId, TermSum> sumsByVariable(const TermSum& sum) {
    std::map<VarId, TermSum> sums;
    for (const auto& [term, factor] : sum.factors) {
        if (const std::vector<VarId> vars = variablesIn(term); vars.size() == 1)
            sums[vars[0]].factors.emplace(term, factor);
    }
    return sums;
}

/// That the sum is at least `least`, in its lowest terms.
TallyLine lowerBound(const TermSum& sum, Wide least, std::optional<ConstraintId> from) {
    const Wide divisor = sum.divisor();
    TermSum excess{.constant = least / divisor};
    for (const auto& [term, factor] : sum.factors)
        excess.factors.emplace(term, -factor / divisor);
    return {from ? ConstraintIds{*from} : ConstraintIds(), comparisonOf(excess, false), saturate(divisor)};
}

std::optional<Step> stepOfLines(const Model& model, std::vector<TallyLine> lines, Atoms facts) {
    Step step{.facts = std::move(facts)};
    for (const TallyLine& line : lines) {
        if (std::abs(line.times) > valueLimit || !boundsOf(line.says, model.variables))
            return std::nullopt;
        append(step.constraints, line.from);
    }
    sortUnique(step.constraints);
    sortUnique(step.facts);
    step.tally = std::move(lines);
    return step;
}

bool isTooHeavy(const Weighing& weighing) {
    return weighing.empty() || std::ranges::any_of(weighing, [](const WeightedLine& entry) {
               return std::abs(entry.times) > mostTimes;
           });
}

} // namespace

Writer::Writer(Oracle& oracle, const Terms& terms, const ConstraintIds& allowed)
    : oracle_(oracle), terms_(terms) {
    for (const ConstraintId id : allowed) {
        if (oracle.scopes().of(id).size() == 1)
            givens_.emplace(oracle.scopes().of(id)[0], id);
    }
}

/// "Not Off, at most 20 times" stays as it was written. But a compiler also turns "Night, at most 4 times"
/// into "not Night, at least 24 times", which is turned back.
std::vector<Writer::Spelled> Writer::spelled(const Weighing& weighing) const {
    std::set<TermId> limitedAsUnequal;
    std::set<TermId> writtenAsEqual;
    for (const auto& [line, times] : weighing) {
        for (const auto& [id, factor] : line->terms) {
            if (!containsSorted(line->unequal, id))
                writtenAsEqual.insert(id);
            else if ((factor < 0) == (times > 0))
                limitedAsUnequal.insert(id);
        }
    }
    return transformed(weighing, [&](const WeightedLine& entry) {
        const Value sign = entry.times > 0 ? 1 : -1;
        Spelled result{{.constant = -Wide{sign} * entry.line->limit},
                       sign * entry.times,
                       entry.line->from,
                       entry.line->remove == Remove::Conditional};
        for (const auto& [id, factor] : entry.line->terms) {
            const bool unequal = limitedAsUnequal.contains(id) && !writtenAsEqual.contains(id);
            result.excess.constant += unequal ? sign * factor : 0;
            result.excess.add(unequal ? phrasing::negation(terms_[id].expr) : terms_[id].expr,
                              Wide{unequal ? -sign : sign} * factor);
        }
        return result;
    });
}

Wide Writer::leastOver(const TermSum& sum, const Domain& domain) {
    return bounder_.least(sum, [&](VarId) -> const Domain& { return domain; });
}

/// Once its condition is known to hold, a line says just what follows. Returns the facts for that.
Atoms Writer::foldConditions(std::vector<Spelled>& lines, const Domains& domains,
                             std::optional<VarId> supposed) {
    Atoms facts;
    for (Spelled& line : lines) {
        for (auto& [var, sum] : line.conditional ? sumsByVariable(line.excess) : std::map<VarId, TermSum>()) {
            const Expr& first = sum.factors.begin()->first;
            const bool isCondition = !first.isVariable() || oracle_.declared()[var].subsetOf({0, 1});
            const Wide least = leastOver(sum, domains[var]);
            if (var == supposed || !isCondition || sum.factors.size() == line.excess.factors.size() ||
                least == leastOver(sum, oracle_.declared()[var]))
                continue;
            line.excess.add(sum, -1);
            line.excess.constant += least;
            append(facts, factsFor({var, std::move(sum), least}, domains[var]));
        }
    }
    return facts;
}

/// Where a line looks up a price by a variable that no other line has, it need only name the cheapest.
void Writer::foldLookUps(std::vector<Spelled>& lines, const Domains& domains, std::optional<VarId> supposed) {
    std::map<VarId, int> users;
    const auto sums = transformed(lines, [](const Spelled& line) { return sumsByVariable(line.excess); });
    for (const auto& own : sums) {
        for (const auto& entry : own)
            ++users[entry.first];
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const auto isShared = [&](const auto& entry) { return users[entry.first] > 1; };
        if (lines[i].from.size() != 1 || std::ranges::none_of(sums[i], isShared))
            continue;
        for (const auto& [var, sum] : sums[i]) {
            if (users[var] > 1 || var == supposed || sum.factors.size() < 2)
                continue;
            if (const Wide least = leastOver(sum, domains[var]);
                least == leastOver(sum, oracle_.declared()[var])) {
                lines[i].excess.add(sum, -1);
                lines[i].excess.constant += least;
            }
        }
    }
}

Domain Writer::leftBy(ConstraintId given, VarId var) {
    const Narrowing& found = oracle_.narrow({&given, 1}, oracle_.declared(), Strength::Quick);
    return found.conflict || found.changes.empty() ? oracle_.declared()[var] : found.changes.front().second;
}

Writer::Leftover Writer::leftoverOf(VarId var, TermSum sum, const Domain& domain) {
    Leftover leftover{var, std::move(sum)};
    leftover.least = leastOver(leftover.sum, domain);
    leftover.free =
        domain == oracle_.declared()[var] ? leftover.least : leastOver(leftover.sum, oracle_.declared()[var]);
    for (auto [given, end] = givens_.equal_range(var); given != end && leftover.free < leftover.least;
         ++given) {
        if (const Wide least = leastOver(leftover.sum, leftBy(given->second, var)); least > leftover.free) {
            leftover.free = least;
            leftover.given = given->second;
        }
    }
    return leftover;
}

Atoms Writer::factsFor(const Leftover& leftover, const Domain& domain) {
    const Domain& declared = oracle_.declared()[leftover.var];
    const bool ordered = oracle_.scopes().isOrdered(leftover.var);
    const auto suffice = [&](const Atoms& atoms) {
        Domain left = declared;
        for (const Atom& atom : atoms)
            atom.applyTo(left);
        return leastOver(leftover.sum, left) >= leftover.least;
    };
    // Of a fixed variable, one bound is often all that counts, and is cheaper to come by.
    const Atoms bounds{{leftover.var, Relation::AtLeast, domain.min()},
                       {leftover.var, Relation::AtMost, domain.max()}};
    const Atoms known = ordered && suffice(bounds)
                            ? bounds
                            : atomsBetween(leftover.var, declared, domain, ordered, valueLimit);
    return plainAtoms(irreducible(known, suffice), oracle_.declared(), oracle_.scopes());
}

std::optional<Step> Writer::clash(const Weighing& weighing, const Domains& domains,
                                  std::optional<VarId> supposed) {
    if (isTooHeavy(weighing))
        return std::nullopt;
    std::vector<Spelled> spelt = spelled(weighing);
    Atoms facts = foldConditions(spelt, domains, supposed);
    foldLookUps(spelt, domains, supposed);
    TermSum total;
    std::vector<TallyLine> lines;
    for (const Spelled& line : spelt) {
        total.add(line.excess, line.times);
        lines.push_back({line.from, comparisonOf(line.excess, false), line.times});
        oracle_.addWork(300 * line.excess.factors.size());
    }
    Wide slack = bounder_.least(total, [&](VarId var) -> const Domain& { return domains[var]; }) - 1;
    if (slack < 0)
        return std::nullopt;

    std::vector<Leftover> leftovers;
    for (auto& [var, sum] : sumsByVariable(total)) {
        if (var != supposed)
            leftovers.push_back(leftoverOf(var, std::move(sum), domains[var]));
    }
    // The margin of the clash pays for doing without facts, the slightest first.
    std::ranges::stable_sort(leftovers, {},
                             [](const Leftover& leftover) { return leftover.least - leftover.free; });
    for (const Leftover& leftover : leftovers) {
        const bool needsFacts = leftover.least - leftover.free > slack;
        if (needsFacts)
            append(facts, factsFor(leftover, domains[leftover.var]));
        else
            slack -= leftover.least - leftover.free;
        const std::optional<ConstraintId> given = needsFacts ? std::nullopt : leftover.given;
        const auto undefinable = [](const auto& entry) { return phrasing::mayBeUndefined(entry.first); };
        if (std::ranges::any_of(leftover.sum.factors, undefinable))
            return std::nullopt;
        if (given || leftover.sum.factors.size() > 1)
            lines.push_back(lowerBound(leftover.sum, needsFacts ? leftover.least : leftover.free, given));
    }
    return stepOfLines(oracle_.model(), std::move(lines), std::move(facts));
}

std::optional<Step> Writer::mismatch(const Weighing& weighing, const Domains& domains,
                                     std::optional<VarId> supposed) {
    if (isTooHeavy(weighing))
        return std::nullopt;
    TermSum total;
    std::vector<TallyLine> lines;
    for (const auto& [line, times] : weighing) {
        TermSum excess{.constant = -Wide{line->limit}};
        for (const auto& [id, factor] : line->terms)
            excess.add(terms_[id].expr, factor);
        total.add(excess, times);
        const bool mirrored =
            std::ranges::none_of(excess.factors, [](const auto& entry) { return entry.second > 0; });
        lines.push_back({line->from, comparisonOf(excess, true), mirrored ? -times : times});
    }
    // Terms that are settled by now are taken out by lines of their own, unless they are multiples anyway.
    std::map<Expr, Value, SpellingOrder> settled;
    TermSum open;
    for (const WeightedLine& entry : weighing) {
        for (const auto& term : entry.line->terms) {
            if (const Interval range = terms_[term.first].rangeWithin(domains);
                range.low == range.high && terms_[term.first].kind != Term::Kind::Compound)
                settled.emplace(terms_[term.first].expr, range.low);
        }
    }
    for (const auto& [term, factor] : total.factors) {
        if (!settled.contains(term))
            open.factors.emplace(term, factor);
    }
    const Wide divisor = open.divisor();
    Atoms facts;
    for (const auto& [term, factor] : total.factors) {
        if (divisor == 0 || factor % divisor == 0)
            continue;
        const VarId var = variablesIn(term).front();
        if (var == supposed)
            return std::nullopt;
        const Value value = settled.at(term);
        const Atom fact = term.isVariable() ? Atom{var, Relation::Equal, value}
                          : value == 1      ? *asAtom(term)
                                            : asAtom(term)->negated();
        ConstraintIds from;
        for (auto [given, end] = givens_.equal_range(var); given != end && from.empty(); ++given) {
            if (fact.holdsIn(leftBy(given->second, var)))
                from.push_back(given->second);
        }
        if (from.empty() && !fact.holdsIn(oracle_.declared()[var]))
            facts.push_back(fact);
        total.constant += factor * value;
        lines.push_back({from, phrasing::make(Op::Equal, term, Expr::constant(value)), saturate(-factor)});
    }
    if (divisor == 0 || total.constant % divisor == 0)
        return std::nullopt;
    return stepOfLines(oracle_.model(), std::move(lines), std::move(facts));
}

} // namespace proofwalk::tally
