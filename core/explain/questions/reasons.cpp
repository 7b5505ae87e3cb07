#include "core/explain/questions/reasons.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/finish.hpp"
#include "core/explain/search/chronicle.hpp"
#include "core/proof/proof.hpp"
#include "core/solve/subsets.hpp"

#include <deque>

namespace proofwalk {
namespace {

/// The ways in which some constraints give the same conclusions.
class Supports {
public:
    Supports(Oracle& oracle, const Domains& known, Atoms derives)
        : oracle_(oracle), known_(known), derives_(std::move(derives)), otherwise_(known) {
        for (const Atom& atom : derives_)
            insertSorted(focus_, atom.var);
        if (derives_.size() == 1)
            applyAll(negatedAll(derives_), otherwise_);
        if (!derives_.empty())
            denial_ = {oracle.addExtra(clauseExpr(negatedAll(derives_)))};
    }

    /// A smallest support among the constraints that are not in the sorted `excluded`.
    std::optional<ConstraintIds> smallestWithout(const ConstraintIds& excluded) {
        ConstraintIds candidates = firstIndices(oracle_.model().constraints.size());
        std::erase_if(candidates, [&](ConstraintId id) { return containsSorted(excluded, id); });
        const SubsetQuestion question{otherwise_, derives_.size() > 1 ? denial_ : ConstraintIds{}, focus_,
                                      Allowance(oracle_, effort::forOneReason).limit()};
        if (!clashes(oracle_, question, candidates))
            return std::nullopt;
        ConstraintIds core = oracle_.core();
        std::erase_if(core, [&](ConstraintId id) { return oracle_.isExtra(id); });
        const std::vector<ConstraintIds> found =
            smallestSubsets(oracle_, question, candidates, std::move(core));
        const auto honest =
            std::ranges::find_if(found, [&](const ConstraintIds& set) { return !isVacuous(set); });
        return honest != found.end() ? *honest : found[0];
    }

    /// Constraints that cannot hold give every conclusion, and so none.
    bool isVacuous(const ConstraintIds& set) {
        return !derives_.empty() && oracle_.solve(set, known_) == Answer::Unsatisfiable;
    }

    Step stepOf(const ConstraintIds& set) {
        ConstraintIds clash = set;
        append(clash, denial_);
        Chronicle chronicle(oracle_);
        chronicle.assumeDomains(oracle_.scopes().of(clash), known_);
        Step step{set, chronicle.factsForClash(clash, {oracle_, effort::forOneReason}), {}, derives_};
        confirmed(checkStep(oracle_.model(), step, oracle_.budget()));
        return step;
    }

    /// Supports that differ, found by excluding one constraint of each in turn.
    std::vector<ConstraintIds> enumerate(std::vector<ConstraintIds> seen, std::size_t count) {
        const std::size_t given = seen.size();
        std::vector<ConstraintIds> found;
        std::deque<ConstraintIds> exclusions{{}};
        for (const Allowance allowance(oracle_, effort::forAllReasons);
             !exclusions.empty() && found.size() < count && !allowance.spent(); exclusions.pop_front()) {
            const ConstraintIds& excluded = exclusions.front();
            const auto avoids = [&](const ConstraintIds& set) {
                return std::ranges::none_of(set,
                                            [&](ConstraintId id) { return containsSorted(excluded, id); });
            };
            oracle_.addWork(100 * (given + seen.size()));
            const auto known = std::ranges::find_if(seen, avoids);
            std::optional<ConstraintIds> set = known != seen.end() ? *known : smallestWithout(excluded);
            if (set && known == seen.end()) {
                seen.push_back(*set);
                if (!isVacuous(*set))
                    found.push_back(*set);
            }
            for (const ConstraintId id : set.value_or(ConstraintIds{})) {
                exclusions.push_back(excluded);
                insertSorted(exclusions.back(), id);
            }
        }
        std::ranges::stable_sort(found, {}, &ConstraintIds::size);
        return found;
    }

private:
    Oracle& oracle_;
    const Domains& known_;
    Atoms derives_;
    Domains otherwise_;
    std::vector<VarId> focus_;
    ConstraintIds denial_;
};

bool hasEmptyDomain(const Domains& domains) {
    return std::ranges::any_of(domains, &Domain::empty);
}

std::optional<Step> smallestReason(Oracle& oracle, const Domains& known, Atoms derives) {
    Supports supports(oracle, known, std::move(derives));
    const std::vector<ConstraintIds> found = supports.enumerate({}, 1);
    return found.empty() ? std::nullopt : std::optional(supports.stepOf(found[0]));
}

/// Nothing also if the smallest set that gives the atom cannot hold.
std::optional<Step> firstReason(Oracle& oracle, const Domains& known, const Atom& atom) {
    Supports supports(oracle, known, {atom});
    const std::optional<ConstraintIds> set = supports.smallestWithout({});
    return set && !supports.isVacuous(*set) ? std::optional(supports.stepOf(*set)) : std::nullopt;
}

std::optional<Step> byOneConstraint(Oracle& oracle, const Domains& known, const Atom& atom) {
    Domains otherwise = known;
    atom.negated().applyTo(otherwise[atom.var]);
    Supports supports(oracle, known, {atom});
    for (const ConstraintId id : firstIndices(oracle.model().constraints.size())) {
        const ConstraintIds one{id};
        if (std::ranges::count(oracle.scopes().of(one), atom.var) > 0 &&
            oracle.refutesQuickly(one, otherwise) && !supports.isVacuous(one))
            return supports.stepOf(one);
    }
    return std::nullopt;
}

} // namespace

std::vector<Step> otherReasons(const Model& model, const Domains& known, const Step& step, std::size_t count,
                               const Budget& budget) {
    std::vector<Step> steps;
    if (hasEmptyDomain(known))
        return steps;
    Oracle oracle(model, budget);
    Supports supports(oracle, known, step.derives);
    ConstraintIds own = step.constraints;
    sortUnique(own);
    for (const ConstraintIds& set : supports.enumerate({own}, count))
        steps.push_back(supports.stepOf(set));
    return steps;
}

Judgement judgeDeduction(const Model& model, const Domains& known, const Atom& atom, const Budget& budget) {
    using enum Judgement::Kind;
    if (atom.holdsIn(known[atom.var]) || hasEmptyDomain(known))
        return {AlreadyKnown};
    if (atom.negated().holdsIn(known[atom.var]))
        return {False};
    Oracle oracle(model, budget);
    // Most answers are settled by one constraint, also in a model that is too hard to solve as a whole.
    if (std::optional<Step> step = byOneConstraint(oracle, known, atom))
        return {Forced, std::move(step)};
    const auto solutionWith = [&](const Atom& supposed) -> std::optional<Assignment> {
        Domains domains = known;
        supposed.applyTo(domains[supposed.var]);
        if (oracle.solve(firstIndices(model.constraints.size()), domains) != Answer::Satisfiable)
            return std::nullopt;
        Assignment solution = oracle.witness();
        for (std::size_t var = 0; var < solution.size(); ++var)
            solution[var] = domains[var].contains(solution[var]) ? solution[var] : domains[var].min();
        return solution;
    };
    if (std::optional<Step> step = byOneConstraint(oracle, known, atom.negated()))
        return {False, std::move(step)};
    std::optional<Assignment> counterExample = solutionWith(atom.negated());
    const bool possible = solutionWith(atom).has_value();
    if (counterExample && possible)
        return {NotForced, std::nullopt, std::move(counterExample)};
    if (counterExample || possible) {
        // The verdict stands even if the time is too short for its reason.
        Judgement verdict{possible ? Forced : False};
        try {
            verdict.step = smallestReason(oracle, known, {possible ? atom : atom.negated()});
            if (!verdict.step && possible)
                verdict.step = Supports(oracle, known, {atom}).stepOf(firstIndices(model.constraints.size()));
        } catch (const Interrupted&) {
            if (budget.cancelled())
                throw;
        }
        return verdict;
    }
    // Both may follow from different constraints; the easier reason decides.
    std::optional<Step> support = firstReason(oracle, known, atom);
    std::optional<Step> against = firstReason(oracle, known, atom.negated());
    // Looking past constraints that cannot hold is slow, so a plain reason is taken as it is.
    const auto isPlain = [](const std::optional<Step>& step) {
        return step && step->constraints.size() <= mostAtAGlance;
    };
    try {
        if (!support && !isPlain(against))
            support = smallestReason(oracle, known, {atom});
        if (!against && !isPlain(support))
            against = smallestReason(oracle, known, {atom.negated()});
    } catch (const Interrupted&) {
        if (budget.cancelled() || (!support && !against))
            throw;
    }
    if (against && (!support || against->constraints.size() < support->constraints.size()))
        return {False, std::move(against)};
    return {support ? Forced : Unsupported, std::move(support)};
}

Judgement judgeContradiction(const Model& model, const Domains& known, const Budget& budget) {
    using enum Judgement::Kind;
    if (hasEmptyDomain(known))
        return {AlreadyKnown};
    Oracle oracle(model, budget);
    const ConstraintIds all = firstIndices(model.constraints.size());
    for (const ConstraintId id : all) {
        if (oracle.refutesQuickly(ConstraintIds{id}, known))
            return {Forced, Supports(oracle, known, {}).stepOf({id})};
    }
    if (oracle.solve(all, known) == Answer::Satisfiable)
        return {False};
    std::optional<Step> clash = smallestReason(oracle, known, {});
    return {clash ? Forced : Unsupported, std::move(clash)};
}

} // namespace proofwalk
