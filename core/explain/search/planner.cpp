#include "core/explain/search/planner.hpp"

#include <algorithm>

namespace proofwalk {

Planner::Planner(Oracle& oracle, Domains start, const ConstraintIds& allowed, std::uint64_t seed)
    : oracle_(oracle), player_(oracle, std::move(start)), moves_(oracle), random_(seed),
      allowedOn_(oracle.declared().size()) {
    for (const ConstraintId id : allowed)
        allow(id);
}

void Planner::allow(ConstraintId id) {
    allowed_.push_back(id);
    for (const VarId var : oracle_.scopes().of(id))
        allowedOn_[var].push_back(id);
    if (id >= std::ssize(singles_))
        singles_.resize(id + 1);
    singles_[id] = {moves_.of({id}, Strength::Quick), moves_.of({id}, Strength::Full)};
}

void Planner::disallowLast() {
    for (const VarId var : oracle_.scopes().of(allowed_.back()))
        allowedOn_[var].pop_back();
    allowed_.pop_back();
}

Ending Planner::saturate(Plan& plan, Strength strength, Order order, const Allowance& allowance) {
    const std::size_t start = player_.mark();
    const std::size_t planned = plan.size();
    oracle_.addWork(2 * allowed_.size() + allowedOn_.size() / 4);
    const auto reachesGoal = [&] {
        const bool reached = goal_ != nullptr && allHold(goal_->lemma->facts, domains());
        if (reached)
            plan.push_back(goal_);
        return reached;
    };
    const auto run = [&](ConstraintId id, std::vector<VarId>& narrowed) {
        if (reachesGoal())
            return Ending::Conflict;
        const std::size_t mark = player_.mark();
        const Effect effect = player_.play(*single(id, strength));
        if (effect != Effect::Nothing)
            plan.push_back(single(id, strength));
        for (std::size_t change = mark; change < player_.mark(); ++change)
            narrowed.push_back(player_.changes()[change].first);
        return effect == Effect::Conflict ? Ending::Conflict
               : allowance.spent()        ? Ending::Creeping
                                          : Ending::Stuck;
    };
    const auto restart = [&] {
        player_.undoTo(start);
        plan.resize(planned);
    };
    const Ending ending =
        Fixpoint{oracle_.scopes(), allowedOn_, effort::narrowingsInPlan, run, restart}.reach(allowed_, order,
                                                                                             random_);
    return ending == Ending::Stuck && reachesGoal() ? Ending::Conflict : ending;
}

bool Planner::advance(Plan& plan) {
    std::size_t kept = 0;
    Effect effect = Effect::Nothing;
    for (std::size_t i = 0; i < plan.size() && effect != Effect::Conflict; ++i) {
        effect = player_.play(*plan[i]);
        if (effect != Effect::Nothing)
            plan[kept++] = plan[i];
    }
    plan.resize(kept);
    return effect == Effect::Conflict;
}

/// Plays the plan from `first` on, and undoes that.
bool Planner::reaches(const Plan& plan, std::size_t first, const Atoms& goal) {
    const std::size_t mark = player_.mark();
    bool conflict = false;
    for (std::size_t i = first; i < plan.size() && !conflict; ++i)
        conflict = player_.play(*plan[i]) == Effect::Conflict;
    const bool reached = goal.empty() ? conflict : !conflict && allHold(goal, domains());
    player_.undoTo(mark);
    return reached;
}

/// The moves that narrow a variable which a later one of them reads. This costs one pass, and often leaves
/// little.
Plan Planner::connectedTo(const Plan& plan, const Atoms& goal) {
    std::vector<std::size_t> marks{player_.mark()};
    for (bool conflict = false; !conflict && marks.size() <= plan.size();) {
        conflict = player_.play(*plan[marks.size() - 1]) == Effect::Conflict;
        marks.push_back(player_.mark());
    }
    std::vector<bool> read(allowedOn_.size());
    for (const Atom& atom : goal)
        read[atom.var] = true;
    Plan kept;
    for (std::size_t i = marks.size() - 1; i-- > 0;) {
        bool needed = goal.empty() && kept.empty();
        for (std::size_t change = marks[i]; change < marks[i + 1]; ++change)
            needed = needed || read[player_.changes()[change].first];
        if (!needed)
            continue;
        kept.push_back(plan[i]);
        for (const VarId var : plan[i]->scope)
            read[var] = true;
    }
    player_.undoTo(marks[0]);
    std::ranges::reverse(kept);
    return kept;
}

Plan Planner::pruneBackward(Plan plan, const Atoms& goal, const Allowance& allowance) {
    plan = connectedTo(plan, goal);
    std::vector<std::size_t> marks{player_.mark()};
    for (const Move* move : plan) {
        player_.play(*move);
        marks.push_back(player_.mark());
    }
    // Whole blocks go at once while they can. The moves from `undecided` on are kept.
    std::size_t undecided = plan.size();
    for (std::size_t block = 1; undecided > 0 && !allowance.spent();) {
        block = std::min(block, undecided);
        player_.undoTo(marks[undecided - block]);
        if (reaches(plan, undecided, goal)) {
            plan.erase(plan.begin() + (undecided - block), plan.begin() + undecided);
            undecided -= block;
            block += 1 + block / 2;
        } else if (block == 1) {
            --undecided;
        } else {
            for (std::size_t i = undecided - block; i < undecided; ++i)
                player_.play(*plan[i]);
            block /= 2;
        }
    }
    player_.undoTo(marks[0]);
    return plan;
}

Plan Planner::pruneForward(const Plan& plan) {
    const std::size_t start = player_.mark();
    Plan kept;
    for (std::size_t i = 0; i < plan.size(); ++i) {
        if (reaches(plan, i + 1, {}))
            continue;
        kept.push_back(plan[i]);
        if (player_.play(*plan[i]) == Effect::Conflict)
            break;
    }
    player_.undoTo(start);
    return kept;
}

Plan Planner::planOf(const std::vector<Step>& steps) {

    const std::size_t start = player_.mark();
    Plan plan;
    for (const Step& step : steps) {
        const std::size_t mark = player_.mark();
        Effect effect = Effect::Nothing;
        const Move* chosen = nullptr;
        for (const Strength strength : {Strength::Quick, Strength::Full}) {
            if (chosen != nullptr || step.constraints.size() > mostToRepeat)
                break;
            const Move* move = moves_.of(step.constraints, strength);
            effect = player_.play(*move);
            if (effect == Effect::Conflict || (!step.isContradiction() && allHold(step.derives, domains())))
                chosen = move;
            else
                player_.undoTo(mark);
        }
        if (chosen == nullptr) {
            chosen = moves_.of(step);
            effect = player_.play(*chosen);
        }
        plan.push_back(chosen);
        if (effect == Effect::Conflict)
            break;
    }
    player_.undoTo(start);
    return plan;
}

} // namespace proofwalk
