#include "core/explain/search/opener.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/search/case_search.hpp"
#include "core/model/operators.hpp"
#include "core/solve/subsets.hpp"

#include <utility>

namespace proofwalk {
namespace {

/// Beyond these, a list of values is no longer an argument.
constexpr std::size_t mostValueCases = 400;
constexpr std::uint64_t mostValuesAtOnce = 10;

Step supposing(Step step, const Atoms& assumed) {
    append(step.facts, assumed);
    sortUnique(step.facts);
    step.derives.clear();
    return step;
}

std::size_t sizeOf(const Expr& expr) {
    std::size_t size = expr.isConstant() ? 0 : 1;
    for (const Expr& arg : expr.args)
        size += sizeOf(arg);
    return size;
}

std::size_t opaqueCount(const std::vector<Step>& steps) {
    std::size_t count = 0;
    for (const Step& step : steps) {
        count += step.opaque ? 1 : 0;
        for (std::size_t i = 0; step.breakdown && i < step.breakdown->cases.size(); ++i)
            count += opaqueCount(step.breakdown->cases[i].steps);
    }
    return count;
}

} // namespace

bool Opener::judged(const Step& step) {
    oracle_.budget().check();
    std::uint64_t work = 3000;
    for (const ConstraintId id : step.constraints)
        work += 500 * sizeOf(oracle_.exprOf(id));
    const bool reasoned = hasReason_(step, work);
    oracle_.addWork(work);
    return reasoned;
}

Domain Opener::domainIn(const Step& step, VarId var) const {
    Domain domain = oracle_.declared()[var];
    for (const Atom& fact : step.facts) {
        if (fact.var == var)
            fact.applyTo(domain);
    }
    return domain;
}

void Opener::mark(Steps& steps) {
    for (Step& step : steps) {
        const std::size_t size = step.constraints.size();
        step.opaque =
            !step.breakdown && step.tally.empty() && (size < 2 || size > freeSize_) && !judged(step);
        for (std::size_t i = 0; step.breakdown && i < step.breakdown->cases.size(); ++i)
            mark(step.breakdown->cases[i].steps);
    }
}

bool Opener::follows(const Step& step) {
    Domains domains = oracle_.declared();
    applyAll(step.facts, domains);
    oracle_.addWork(5 * domains.size());
    const auto clash = [&] {
        return oracle_.solve(step.constraints, domains, effort::conflictsInFirstTurn) ==
               Answer::Unsatisfiable;
    };
    return step.isContradiction() ? clash() : std::ranges::all_of(step.derives, [&](const Atom& atom) {
        Domain before = domains[atom.var];
        atom.negated().applyTo(domains[atom.var]);
        const bool impossible = clash();
        domains[atom.var] = std::move(before);
        return impossible;
    });
}

Step Opener::trimmed(Step step) {
    const bool reasoned = judged(step);
    step.facts =
        irreducible(plainAtoms(step.facts, oracle_.declared(), oracle_.scopes()), [&](const Atoms& facts) {
            const Step trial{step.constraints, facts, step.comparisons, step.derives};
            return follows(trial) && (!reasoned || judged(trial));
        });
    step.opaque = !judged(step);
    return step;
}

std::vector<Atoms> Opener::bestSplit(const Step& clash, const Allowance& allowance) {
    constexpr std::size_t mostTried = 4;
    std::vector<std::pair<std::uint64_t, VarId>> open;
    for (const VarId var : oracle_.scopes().of(clash.constraints)) {
        if (const Domain domain = domainIn(clash, var);
            !domain.fixed() && !oracle_.model().variables[var].auxiliary)
            open.emplace_back(domain.size(), var);
    }
    std::ranges::sort(open);
    open.resize(std::min(open.size(), mostTried));
    std::vector<Atoms> best;
    double bestCost = std::numeric_limits<double>::infinity();
    for (const auto& [size, var] : open) {
        if (bestCost <= 2 || allowance.spent())
            break;
        // Values are gathered into runs for as long as one reason covers them.
        std::vector<Atoms> cases;
        double cost = 0;
        const auto between = [&, var = var](Value low, Value high) {
            Domain part = domainIn(clash, var);
            const Domain whole = part;
            part.intersect({low, high});
            return atomsBetween(var, whole, part, true, 0);
        };
        const Domain domain = domainIn(clash, var);
        for (Value low = domain.min(); cases.size() <= mostValuesAtOnce && cost < bestCost;) {
            Value high = low;
            const bool ends = judged(supposing(clash, between(low, low)));
            for (Wide leap = (Wide{domain.max()} - low) / 2 + 1; ends && leap > 0 && high < domain.max();) {
                const Value further =
                    domain.next(static_cast<Value>(std::min<Wide>(high + leap, domain.max())));
                if ((low > domain.min() || further < domain.max()) &&
                    judged(supposing(clash, between(low, further))))
                    high = further;
                else
                    leap /= 2;
            }
            cases.push_back(between(low, high));
            cost += ends ? 1 : 5;
            if (high == domain.max()) {
                if (cost < bestCost)
                    std::tie(best, bestCost) = std::pair(cases, cost);
                break;
            }
            low = domain.next(high + 1);
        }
        if (best.empty()) {
            const Value middle = domain.previous(domain.min() + (domain.max() - domain.min()) / 2);
            best = {between(domain.min(), middle), between(middle + 1, domain.max())};
        }
    }
    return best;
}

std::optional<Step> Opener::byValues(Step clash, std::size_t& casesLeft, const Allowance& allowance) {
    clash.opaque = false;
    if (judged(clash))
        return trimmed(std::move(clash));
    const std::vector<Atoms> split = bestSplit(clash, allowance);
    if (split.empty() || split.size() > casesLeft)
        return std::nullopt;
    casesLeft -= split.size();
    Breakdown breakdown;
    for (const Atoms& assumed : split) {
        std::optional<Step> inner = byValues(supposing(clash, assumed), casesLeft, allowance);
        if (!inner)
            return std::nullopt;
        breakdown.cases.push_back({assumed, {}, {std::move(*inner)}});
    }
    clash.breakdown = std::move(breakdown);
    return clash;
}

std::optional<Opener::Steps> Opener::byThoughts(const Step& step, const Allowance& allowance) {
    std::size_t casesLeft = mostValueCases;
    if (step.isContradiction()) {
        std::optional<Step> split = byValues(step, casesLeft, allowance);
        return split ? std::optional(Steps{std::move(*split)}) : std::nullopt;
    }
    std::map<VarId, Atoms> byVariable;
    for (const Atom& atom : step.derives)
        byVariable[atom.var].push_back(atom);
    Steps steps;
    for (const auto& [var, atoms] : byVariable) {
        Step own = trimmed({step.constraints, step.facts, {}, atoms});
        Breakdown breakdown;
        for (const Atoms& failure : own.opaque ? waysToFail(atoms, oracle_.scopes()) : std::vector<Atoms>()) {
            // With all the facts, as those that the conclusion can do without may yet give a shorter reason.
            const Step denial = supposing(step, failure);
            if (domainIn(denial, var).empty())
                continue;
            std::optional<Step> inner = byValues(denial, casesLeft, allowance);
            if (!inner)
                return std::nullopt;
            breakdown.cases.push_back({failure, {}, {std::move(*inner)}});
        }
        if (own.opaque)
            own = {.constraints = step.constraints,
                   .facts = step.facts,
                   .derives = atoms,
                   .breakdown = std::move(breakdown)};
        steps.push_back(std::move(own));
    }
    return steps;
}

std::optional<Opener::Steps> Opener::byTallies(const Step& step, const Allowance& allowance) {
    constexpr std::size_t mostConclusions = 6;
    // One line that a constraint implies would only move the search into that line.
    const auto isReason = [](const std::optional<Step>& tally) {
        const auto isCited = [](const TallyLine& line) { return !line.from.empty(); };
        return tally &&
               (std::ranges::count_if(tally->tally, isCited) > 1 || !isComparison(tally->tally[0].says.op));
    };
    if (step.derives.size() > mostConclusions)
        return std::nullopt;
    TallyFinder finder(oracle_, step.constraints);
    if (step.isContradiction()) {
        Domains domains = oracle_.declared();
        applyAll(step.facts, domains);
        std::optional<Step> tally = std::ranges::any_of(domains, &Domain::empty)
                                        ? std::nullopt
                                        : finder.refute(domains, TallyFinder::Reach::All, allowance);
        return isReason(tally) ? std::optional(Steps{std::move(*tally)}) : std::nullopt;
    }
    Steps steps;
    for (const Atom& atom : step.derives) {
        const Domain domain = domainIn(step, atom.var);
        const bool squeezed =
            atom.relation == Relation::Equal && domain.min() < atom.value && atom.value < domain.max();
        for (const Atom& part : squeezed ? Atoms{{atom.var, Relation::AtLeast, atom.value},
                                                 {atom.var, Relation::AtMost, atom.value}}
                                         : Atoms{atom}) {
            std::optional<Step> tally = finder.derive(step.facts, part, allowance);
            if (!isReason(tally))
                return std::nullopt;
            steps.push_back(std::move(*tally));
        }
    }
    return steps;
}

std::optional<Opener::Steps> Opener::byCases(const Step& step, const Allowance& allowance) {
    ConstraintIds allowed = step.constraints;
    for (const Expr& comparison : step.comparisons)
        allowed.push_back(oracle_.addExtra(comparison));
    const Allowance forSearch = allowance.share(0.8);
    TallyFinder finder(oracle_, step.constraints);
    CaseSearch search(oracle_, allowed, step.facts, seed_, [&] { return forSearch.spent(); });
    search.endCasesWith(finder);
    if (allowed.size() == 1)
        search.usePropagatorsOnly();
    std::optional<Steps> steps;
    if (step.isContradiction()) {
        steps = search.refute();
    } else if (std::optional<Breakdown> breakdown = search.breakDown(step.derives);
               breakdown && !breakdown->cases.empty()) {
        steps = {step};
        steps->front().breakdown = std::move(breakdown);
    }
    if (!steps)
        return std::nullopt;
    mark(*steps);
    const bool outer = std::exchange(inCases_, true);
    open(*steps, allowance);
    inCases_ = outer;
    return steps;
}

Opener::Steps Opener::opened(const Step& step, const Allowance& allowance) {
    Steps best{step};
    const auto offer = [&](std::optional<Steps> steps) {
        if (steps && readingCost(oracle_.model(), *steps) < readingCost(oracle_.model(), best))
            best = std::move(*steps);
        return readingCost(oracle_.model(), best) <= plainTally;
    };
    const bool single = step.constraints.size() == 1 && step.comparisons.empty();
    if ((single && offer(byThoughts(step, allowance.share(inCases_ ? 0.9 : 0.4)))) ||
        offer(byTallies(step, allowance.share(0.3))))
        return best;
    // What a search by cases has left whole, another would leave whole too.
    if (!inCases_)
        offer(byCases(step, allowance));
    return best;
}

void Opener::open(Steps& steps, const Allowance& allowance) {
    std::size_t left = opaqueCount(steps);
    for (std::size_t i = 0; i < steps.size() && left > 0 && !allowance.spent(); ++i) {
        // Most steps need far less than an even share, so each may take a few.
        const auto shareFor = [&](std::size_t count) {
            return allowance.share(
                std::min(1.0, 3.0 * static_cast<double>(count) / static_cast<double>(left)));
        };
        for (std::size_t k = 0; steps[i].breakdown && k < steps[i].breakdown->cases.size(); ++k) {
            Steps& inner = steps[i].breakdown->cases[k].steps;
            if (const std::size_t count = opaqueCount(inner); count > 0) {
                open(inner, shareFor(count));
                left -= count;
            }
        }
        if (!steps[i].opaque)
            continue;
        Steps better = opened(steps[i], shareFor(1));
        --left;
        const auto place = steps.erase(steps.begin() + i);
        steps.insert(place, std::make_move_iterator(better.begin()), std::make_move_iterator(better.end()));
        i += better.size() - 1;
    }
}

} // namespace proofwalk
