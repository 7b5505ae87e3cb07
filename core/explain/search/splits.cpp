#include "core/explain/search/splits.hpp"

#include "core/model/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace proofwalk {
namespace {

/// More cases than this are a list, not an argument; an ordered domain is halved instead.
constexpr std::uint64_t mostCases = 4;

using Task = shapes::Resource::Task;

bool isPositiveConstant(const Expr& expr) {
    return expr.isConstant() && expr.value > 0;
}

} // namespace

void Splitter::addValueSplits(std::vector<Candidate>& candidates) const {
    for (VarId var = 0; var < std::ssize(planner_.domains()); ++var) {
        const Domain& domain = planner_.domains()[var];
        const std::size_t users = planner_.allowedOn(var).size();
        if (domain.fixed() || users == 0 || oracle_.model().variables[var].auxiliary)
            continue;
        Candidate candidate{static_cast<double>(domain.size()) / static_cast<double>(users)};
        if (domain.size() <= mostCases || !oracle_.scopes().isOrdered(var)) {
            for (const Value value : domain.values())
                candidate.split.cases.emplace_back(Atom{var, Relation::Equal, value});
        } else {
            const Atom lower{var, Relation::AtMost, domain.min() + (domain.max() - domain.min()) / 2};
            candidate.split.cases = {lower, lower.negated()};
        }
        candidates.push_back(std::move(candidate));
    }
}

void Splitter::addPlaceSplits(ConstraintId id, std::vector<Candidate>& candidates) const {
    const Expr& expr = oracle_.exprOf(id);
    const auto isVisible = [&](const Expr& arg) {
        return arg.isVariable() && !oracle_.model().variables[arg.var()].auxiliary;
    };
    if (!shapes::keepsDistinct(expr) || !std::ranges::all_of(expr.args, isVisible))
        return;
    Domain values;
    for (const Expr& arg : expr.args)
        values = values.unitedWith(planner_.domains()[arg.var()]);
    if (values.size() != expr.args.size())
        return;
    for (const Value value : values.values()) {
        Split split{id};
        for (const Expr& arg : expr.args) {
            if (planner_.domains()[arg.var()].contains(value))
                split.cases.emplace_back(Atom{arg.var(), Relation::Equal, value});
        }
        if (split.cases.size() > 1 && split.cases.size() <= mostCases)
            candidates.push_back({static_cast<double>(split.cases.size()), std::move(split)});
    }
}

ConstraintId Splitter::precedence(VarId first, Value duration, VarId second) {
    const auto [entry, isNew] = precedences_.try_emplace({first, duration, second});
    if (isNew) {
        const Expr end = Expr::call(Op::Add, {Expr::variable(first), Expr::constant(duration)});
        entry->second = oracle_.addExtra(Expr::call(Op::LessEqual, {end, Expr::variable(second)}));
    }
    return entry->second;
}

void Splitter::addOrderSplits(ConstraintId id, std::size_t breadth, std::vector<Candidate>& candidates) {
    const std::optional<shapes::TaskLists> lists = shapes::tasksOf(oracle_.exprOf(id));
    const bool shared = lists && lists->capacity != nullptr;
    if (!lists || (shared && !lists->capacity->isConstant()))
        return;
    std::vector<Task> tasks;
    for (std::size_t i = 0; i < lists->starts.size(); ++i) {
        const Expr& start = lists->starts[i];
        if (start.isVariable() && !oracle_.model().variables[start.var()].auxiliary &&
            isPositiveConstant(lists->durations[i]) && (!shared || isPositiveConstant(lists->demands[i])) &&
            oracle_.declared()[start.var()].max() <= valueLimit - lists->durations[i].value)
            tasks.push_back({start.var(), lists->durations[i].value, shared ? lists->demands[i].value : 1});
    }
    const auto slack = [&](const Task& first, const Task& second) {
        return static_cast<double>(planner_.domains()[second.start].max()) -
               static_cast<double>(planner_.domains()[first.start].min() + first.duration);
    };
    const auto assumed = [&](const Task& first, const Task& second) {
        const auto known = precedences_.find({first.start, first.duration, second.start});
        return known != precedences_.end() &&
               std::ranges::count(planner_.allowedOn(first.start), known->second) > 0;
    };
    std::vector<std::tuple<double, std::size_t, std::size_t>> open;
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        for (std::size_t j = i + 1; j < tasks.size(); ++j) {
            const Task& one = tasks[i];
            const Task& other = tasks[j];
            // Long tasks with little room either way decide the most.
            if (one.demand + other.demand > (shared ? lists->capacity->value : 1) && slack(one, other) >= 0 &&
                slack(other, one) >= 0 && !assumed(one, other) && !assumed(other, one))
                open.emplace_back((std::max(slack(one, other), slack(other, one)) + 1) /
                                      static_cast<double>(std::min(one.duration, other.duration)),
                                  i, j);
        }
    }
    oracle_.addWork(4 * tasks.size() * tasks.size());
    std::ranges::sort(open);
    open.resize(std::min(open.size(), breadth));
    for (const auto& [looseness, i, j] : open)
        candidates.push_back({looseness,
                              {id,
                               {precedence(tasks[i].start, tasks[i].duration, tasks[j].start),
                                precedence(tasks[j].start, tasks[j].duration, tasks[i].start)}}});
}

/// A guess at the number of steps that the cases will take. A case that fails costs its moves; an open one
/// costs far more, and more the less it narrows.
double Splitter::cost(const Split& split, double toBeat) {
    Player& player = planner_.player();
    const std::size_t start = player.mark();
    double total = 0;
    for (const Assumption& assumption : split.cases) {
        if (total >= toBeat)
            break;
        const Atom* atom = std::get_if<Atom>(&assumption);
        atom != nullptr ? player.assume(*atom) : planner_.allow(std::get<ConstraintId>(assumption));
        Plan plan;
        const Ending ending =
            planner_.saturate(plan, Strength::Quick, Order::Rounds, Allowance::unlimited(oracle_));
        std::map<VarId, double> bitsLost;
        for (std::size_t change = start; change < player.mark(); ++change) {
            const auto& [var, before] = player.changes()[change];
            bitsLost.try_emplace(var, std::log2(static_cast<double>(before.size()) /
                                                static_cast<double>(player.domains()[var].size())));
        }
        double gain = 0;
        for (const auto& [var, bits] : bitsLost)
            gain += bits;
        total += ending == Ending::Conflict ? 3.0 + static_cast<double>(plan.size()) : 1e4 + 1e6 / (3 + gain);
        player.undoTo(start);
        if (atom == nullptr)
            planner_.disallowLast();
    }
    return total;
}

std::optional<Split> Splitter::choose(std::size_t breadth) {
    std::vector<Candidate> orders;
    std::vector<Candidate> places;
    std::vector<Candidate> values;
    for (const ConstraintId id : planner_.allowed()) {
        addOrderSplits(id, breadth, orders);
        addPlaceSplits(id, places);
    }
    // While two tasks can still go either way round, that says more than any bound on a start.
    if (orders.empty())
        addValueSplits(values);
    std::optional<Split> best;
    double bestCost = std::numeric_limits<double>::infinity();
    for (std::vector<Candidate>* kind : {&orders, &places, &values}) {
        std::ranges::stable_sort(*kind, {}, &Candidate::looseness);
        kind->resize(std::min(kind->size(), breadth));
        for (Candidate& candidate : *kind) {
            if (const double guess = cost(candidate.split, bestCost); guess < bestCost) {
                bestCost = guess;
                best = std::move(candidate.split);
            }
        }
    }
    return best;
}

} // namespace proofwalk
