// Small sets are tried exhaustively. Their number explodes with their size, so beyond that we probe: suppose
// a value, and if that fails, shrink the constraints that refuted it.
#include "core/explain/search/widening.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/search/chronicle.hpp"
#include "core/explain/search/improver.hpp"
#include "core/solve/scopes.hpp"
#include "core/solve/subsets.hpp"

namespace proofwalk {
namespace {

class Widening {
public:
    Widening(Planner& planner, const Allowance& allowance)
        : planner_(planner), oracle_(planner.oracle()), player_(planner.player()), allowance_(allowance) {}

    ~Widening() { player_.undoTo(start_); }

    std::optional<Plan> run() {
        while (!allowance_.spent()) {
            const Move* wider = nullptr;
            Ending ending = Ending::Stuck;
            for (const Strength strength : {Strength::Quick, Strength::Full}) {
                const std::size_t from = plan_.size();
                const std::size_t mark = player_.mark();
                if (ending == Ending::Stuck)
                    ending = planner_.saturate(plan_, strength, Order::Rounds, allowance_);
                if (ending == Ending::Creeping && wider == nullptr)
                    wider = leapOverCreeping(from, mark);
            }
            if (ending == Ending::Conflict)
                return std::move(plan_);
            wider = wider != nullptr ? wider : findWider();
            const Effect effect = wider != nullptr ? player_.play(*wider) : Effect::Nothing;
            if (effect == Effect::Nothing)
                break;
            plan_.push_back(wider);
            level_ = std::max(level_, wider->size);
            if (effect == Effect::Conflict)
                return std::move(plan_);
        }
        return std::nullopt;
    }

    Plan runToGoal() {
        if (std::optional<Plan> plan = run())
            return std::move(*plan);
        const Allowance unlimited = Allowance::unlimited(oracle_);
        for (;;) {
            const std::size_t from = plan_.size();
            const std::size_t start = player_.mark();
            const Ending ending = planner_.saturate(plan_, Strength::Quick, Order::Rounds, unlimited);
            if (ending == Ending::Conflict)
                return std::move(plan_);
            if (ending == Ending::Creeping) {
                plan_.resize(from);
                player_.undoTo(start);
            }
            plan_.push_back(leapToGoal());
            player_.play(*plan_.back());
        }
    }

private:
    struct Refutation {
        Atom supposed;
        ConstraintIds constraints;
    };

    const Move* leapToGoal() {
        const Atoms& goal = planner_.goal()->lemma->facts;
        const Atom supposed = std::ranges::find_if(goal, [&](const Atom& atom) {
                                  return !atom.holdsIn(planner_.domains()[atom.var]);
                              })->negated();
        const std::size_t start = player_.mark();
        player_.assume(supposed);
        oracle_.solve(planner_.allowed(), planner_.domains());
        const Refutation refutation{
            supposed,
            irreducibleSubset(oracle_,
                              {planner_.domains(), {}, {}, Allowance(oracle_, effort::toShrinkLeap).limit()},
                              oracle_.core())};
        player_.undoTo(start);
        return moveFor(refutation);
    }

    /// Takes back most of the creeping, and returns the constraints that did it as one move.
    const Move* leapOverCreeping(std::size_t from, std::size_t mark) {
        ConstraintIds creeping;
        for (std::size_t i = (from + plan_.size()) / 2; i < plan_.size(); ++i)
            append(creeping, plan_[i]->constraints);
        std::map<const Move*, int> uses;
        Plan start(plan_.begin() + from, std::find_if(plan_.begin() + from, plan_.end(),
                                                      [&](const Move* move) { return ++uses[move] == 3; }));
        player_.undoTo(mark);
        planner_.advance(start);
        plan_.resize(from);
        append(plan_, start);
        return planner_.moves().of(std::move(creeping), Strength::Full);
    }

    const Move* findWider() {
        // Whatever is no larger than a step that we already need costs nothing.
        std::size_t ruledOut = 1;
        const auto exhaust = [&](std::size_t most, const Allowance& allowance) -> const Move* {
            for (; ruledOut < most && ruledOut < planner_.allowed().size(); ++ruledOut) {
                const Move* move = findNarrowingSet(planner_, ruledOut + 1, true, allowance);
                if (move != nullptr || allowance.spent())
                    return move;
            }
            return nullptr;
        };
        if (const Move* move = exhaust(2, allowance_.share(0.3)))
            return move;
        std::optional<Refutation> best = probe(std::max(level_, ruledOut + 1), allowance_.share(0.15));
        if (!best || best->constraints.size() > level_) {
            if (const Move* move = exhaust(best ? best->constraints.size() - 1 : planner_.allowed().size(),
                                           allowance_.share(0.25)))
                return move;
        }
        return best ? moveFor(*best) : nullptr;
    }

    /// What might be supposed: each value of a small domain, and the ends of an ordered one.
    Atoms suppositions() {
        Atoms atoms;
        for (VarId var = 0; var < std::ssize(planner_.domains()); ++var) {
            const Domain& domain = planner_.domains()[var];
            if (domain.fixed() || oracle_.model().variables[var].auxiliary || planner_.allowedOn(var).empty())
                continue;
            if (!oracle_.scopes().isOrdered(var) || domain.size() <= 4) {
                for (const Value value : domain.values())
                    atoms.push_back({var, Relation::Equal, value});
                continue;
            }
            for (Value part = (domain.max() - domain.min()) / 2;; part /= 8) {
                atoms.push_back({var, Relation::AtMost, domain.min() + part});
                atoms.push_back({var, Relation::AtLeast, domain.max() - part});
                if (part == 0)
                    break;
            }
        }
        planner_.random().shuffle(atoms);
        return atoms;
    }

    /// The constraints that refute the supposition by propagation, if they do.
    std::optional<ConstraintIds> refutersOf(const Atom& supposed, const Allowance& allowance) {
        const std::size_t start = player_.mark();
        player_.assume(supposed);
        const std::size_t mark = player_.mark();
        Plan plan;
        std::optional<ConstraintIds> refuters;
        const bool conflict =
            planner_.saturate(plan, Strength::Quick, Order::Rounds, allowance) == Ending::Conflict;
        player_.undoTo(mark);
        // Reaching the goal under a supposition refutes nothing.
        if (conflict && plan.back() != planner_.goal()) {
            ConstraintIds used;
            for (const Move* move : planner_.pruneBackward(std::move(plan), {}, allowance))
                append(used, move->constraints);
            sortUnique(used);
            refuters = irreducibleSubset(oracle_, {planner_.domains(), {}, {}, allowance.share(0.05).limit()},
                                         std::move(used));
        }
        player_.undoTo(start);
        return refuters;
    }

    /// The smallest refutation found; one of `goodEnough` constraints ends the search.
    std::optional<Refutation> probe(std::size_t goodEnough, const Allowance& allowance) {
        std::vector<Refutation> found;
        const Allowance forProbes = allowance.share(0.6);
        for (const Atom& supposed : suppositions()) {
            if (allowance.spent() || (forProbes.spent() && !found.empty()))
                break;
            if (std::optional<ConstraintIds> refuters = refutersOf(supposed, allowance))
                found.push_back({supposed, std::move(*refuters)});
            if (!found.empty() && found.back().constraints.size() <= goodEnough)
                return found.back();
        }
        const auto size = [](const Refutation& refutation) { return refutation.constraints.size(); };
        std::ranges::stable_sort(found, {}, size);
        ConstraintIds candidates = planner_.allowed();
        sortUnique(candidates);
        for (std::size_t i = 0; i < std::min<std::size_t>(found.size(), 6) && !allowance.spent(); ++i) {
            const std::size_t start = player_.mark();
            player_.assume(found[i].supposed);
            const SubsetQuestion question{
                planner_.domains(), {}, {found[i].supposed.var}, allowance.share(0.3).limit()};
            found[i].constraints = smallestSubsets(oracle_, question, candidates, found[i].constraints)[0];
            player_.undoTo(start);
            if (found[i].constraints.size() <= goodEnough)
                break;
        }
        return found.empty() ? std::nullopt : std::optional(std::ranges::min(found, {}, size));
    }

    const Move* moveFor(const Refutation& refutation) {
        const Atom conclusion = refutation.supposed.negated();
        if (refutation.constraints.size() <= mostToRepeat) {
            const Move* move = planner_.moves().of(refutation.constraints, Strength::Full);
            const std::size_t mark = player_.mark();
            const bool yields = player_.play(*move) != Effect::Nothing;
            player_.undoTo(mark);
            if (yields)
                return move;
        }
        Chronicle chronicle(oracle_);
        ConstraintIds clash = refutation.constraints;
        clash.push_back(oracle_.addExtra(toExpr(refutation.supposed)));
        chronicle.assumeDomains(oracle_.scopes().of(clash), planner_.domains());
        return planner_.moves().of(Step{refutation.constraints,
                                        chronicle.factsForClash(clash, allowance_.share(0.02)),
                                        {},
                                        plainAtoms({conclusion}, oracle_.declared(), oracle_.scopes())});
    }

    Planner& planner_;
    Oracle& oracle_;
    Player& player_;
    const Allowance& allowance_;
    /// Where the player is left in the end.
    std::size_t start_ = player_.mark();
    Plan plan_;
    /// The size of the largest move so far.
    std::size_t level_ = 1;
};

} // namespace

std::optional<Plan> planByWidening(Planner& planner, const Allowance& allowance) {
    return Widening(planner, allowance).run();
}

Plan planToGoal(Planner& planner, const Allowance& allowance) {
    return Widening(planner, allowance).runToGoal();
}

// The goal stands in the plan as a last move that "fails" once the goal is known. Searching, pruning and
// telling then work exactly as for a contradiction, and that move is dropped at the end.
std::vector<Step> deriveGoal(Oracle& oracle, const Atoms& goal, const Ranking& ranking, double effort,
                             std::uint64_t seed) {
    Planner planner(oracle, oracle.declared(), firstIndices(oracle.model().constraints.size()), seed);
    planner.setGoal(goal);
    oracle.budget().report("looking for small steps");
    Plan plan = planToGoal(planner, {oracle, effort::toReachGoal * effort});
    plan = planner.pruneBackward(std::move(plan), {}, {oracle, effort::toPruneForGoal * effort});
    // A walk through everything keeps its order, which is easiest first.
    if (goal.size() == 1)
        plan =
            improve(planner, std::move(plan), ranking, {oracle, 50 * effort}, oracle.budget().share(0.5))[0];
    Chronicle chronicle(oracle);
    if (!chronicle.play(plan))
        return {Step{planner.allowed(), {}, {}, goal}};
    std::vector<Step> steps = chronicle.tell({}, {}, {oracle, effort::toTellGoal * effort}).steps;
    steps.pop_back();
    return steps;
}

} // namespace proofwalk
