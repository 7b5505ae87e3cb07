#include "core/constraints/resource/resource.hpp"

// At no time do the running tasks need more than the capacity.
namespace proofwalk {
namespace {

bool withinCapacity(const Expr& /*call*/, const Evaluated& args) {
    const auto& lists = args.lists;
    const Value capacity = args.terms[0];
    const std::vector<Value>& starts = lists[0];
    const std::vector<Value>& durations = lists[1];
    const std::vector<Value>& demands = lists[2];
    for (std::size_t i = 0; i < starts.size(); ++i) {
        if (durations[i] < 0 || demands[i] < 0 ||
            (lists.size() == 4 && lists[3][i] != starts[i] + durations[i]))
            return false;
        // The load only rises where a task starts.
        Wide load = 0;
        for (std::size_t j = 0; j < starts.size(); ++j) {
            if (starts[j] <= starts[i] && starts[i] < starts[j] + durations[j])
                load += demands[j];
        }
        if (load > capacity)
            return false;
    }
    return capacity >= 0;
}

shapes::TaskLists sharingTasks(const Expr& call) {
    const Exprs& args = call.args;
    return {args[0].args, args[1].args, args[2].args,
            args.size() == 5 ? std::span(args[4].args) : std::span<const Expr>(), &args[3]};
}

/// The load only rises where a task starts. Without `loads`, just the signs and the ends.
void requireTasks(const Expr& call, Decomposition& out, bool loads) {
    const shapes::TaskLists tasks = sharingTasks(call);
    const auto end = [&](std::size_t i) { return make(Op::Add, tasks.starts[i], tasks.durations[i]); };
    out.require(make(Op::GreaterEqual, *tasks.capacity, Expr::constant(0)));
    for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
        out.require(make(Op::GreaterEqual, tasks.durations[i], Expr::constant(0)));
        out.require(make(Op::GreaterEqual, tasks.demands[i], Expr::constant(0)));
        if (!tasks.ends.empty())
            out.require(make(Op::Equal, end(i), tasks.ends[i]));
        Exprs load;
        for (std::size_t j = 0; loads && j < tasks.starts.size(); ++j) {
            Expr running = allOf({make(Op::LessEqual, tasks.starts[j], tasks.starts[i]),
                                  make(Op::Less, tasks.starts[i], end(j))});
            load.push_back(make(Op::Multiply, tasks.demands[j], std::move(running)));
        }
        if (loads)
            out.require(make(Op::LessEqual, sumOf(std::move(load)), *tasks.capacity));
    }
}

/// The propagators get the tasks as small as they can be. Whatever holds of the real ones holds of those.
void postCumulative(const Expr& call, Posting& out) {
    const shapes::TaskLists tasks = sharingTasks(call);
    requireTasks(call, out,
                 !tasks.capacity->isConstant() || !std::ranges::all_of(tasks.durations, &Expr::isConstant) ||
                     !std::ranges::all_of(tasks.demands, &Expr::isConstant));
    const Value capacity = out.bounds(*tasks.capacity).high;
    Exprs starts;
    std::vector<Wide> durations;
    std::vector<Wide> demands;
    for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
        const Value duration = out.bounds(tasks.durations[i]).low;
        const Value demand = out.bounds(tasks.demands[i]).low;
        if (duration <= 0 || demand <= 0)
            continue;
        if (demand > capacity)
            return out.require(Expr::constant(0));
        starts.push_back(tasks.starts[i]);
        durations.push_back(duration);
        demands.push_back(demand);
    }
    // No two tasks that each take more than half can run together.
    const std::size_t large = resource::postLeastMachine(tasks, std::max<Value>(capacity / 2, 0), out);
    append(durations, demands);
    if (starts.size() > std::max<std::size_t>(large, 1))
        out.propagate(Op::Cumulative, starts, std::move(durations), capacity);
}

void encodeCumulative(Encoding& sat, const Node& node) {
    const std::vector<IntId>& starts = sat.args;
    const std::size_t count = starts.size();
    for (std::size_t i = 0; i < count; ++i) {
        IntSum excess{{}, node.weights[count + i] - node.constant};
        for (std::size_t j = 0; j < count; ++j) {
            if (j == i)
                continue;
            const Lit over = sat.linear.precedes(starts[j], node.weights[j], starts[i]);
            const Lit notBegun = sat.linear.precedes(starts[i], 1, starts[j]);
            excess.terms.emplace_back(node.weights[count + j],
                                      sat.integers.ofLit(sat.gates.both(-over, -notBegun)));
        }
        sat.linear.implyAtMost(sat.condition, std::move(excess));
    }
}

std::string cumulativeDemand(const Model& model, const Expr& call) {
    const Exprs& args = call.args;
    return "the tasks that start at " + termsText(model, args[0].args) + ", take " +
           briefText(model, args[1]) + " and need " + briefText(model, args[2]) +
           " to stay within a capacity of " + termsText(model, {args[3]});
}

Why tooMuchLoad(Reckoner& r, const Expr& call) {
    const Exprs& args = call.args;
    const Exprs& starts = args[0].args;
    const auto least = [&](std::size_t list, std::size_t i) {
        return Wide{r.range(args[list].args[i]).min()};
    };
    for (std::size_t i = 0; i < starts.size(); ++i) {
        if (least(2, i) < 0)
            return std::nullopt;
    }
    for (const Expr& marker : starts) {
        const Value time = r.range(marker).max();
        Phrases running;
        Wide load = 0;
        for (std::size_t i = 0; i < starts.size(); ++i) {
            if (least(2, i) > 0 && r.range(starts[i]).max() <= time && time < least(0, i) + least(1, i)) {
                running.push_back(r.name(starts[i]));
                load += least(2, i);
            }
        }
        if (!running.empty() && load > r.range(args[3]).max())
            return "the load at time " + numberText(time) + " is at least " + numberText(load) + " (from " +
                   listed(running) + "), above a capacity of at most " + numberText(r.range(args[3]).max());
    }
    for (std::size_t i = 0; args.size() > 4 && i < starts.size(); ++i) {
        const Expr& end = args[4].args[i];
        const Wide earliest = least(0, i) + least(1, i);
        const Wide latest = Wide{r.range(starts[i]).max()} + r.range(args[1].args[i]).max();
        const bool late = earliest > r.range(end).max();
        if (late || latest < r.range(end).min())
            return "the task at " + r.name(starts[i]) + (late ? " cannot end before " : " ends by ") +
                   numberText(late ? earliest : latest) + " while " + r.boundText(end, !late);
    }
    return std::nullopt;
}

} // namespace

std::optional<SolverCall> resource::solverCall(const Expr& call) {
    const auto [starts, durations, demands, ends, capacity] = *shapes::tasksOf(call);
    const bool shared = capacity != nullptr;
    if (!std::ranges::all_of(durations, shapes::isAmount) ||
        !std::ranges::all_of(demands, shapes::isAmount) ||
        variablesIn(call.args[0]).size() != starts.size() || (shared && !shapes::isAmount(*capacity)))
        return std::nullopt;
    SolverCall item{.args = Exprs(shared ? 3 : 2, Expr::list({}))};
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const Value demand = shared ? demands[i].value : 1;
        if (shared ? demand > capacity->value : durations[i].value == 0)
            return std::nullopt;
        if (!ends.empty())
            item.rest.push_back(make(Op::Equal, make(Op::Add, starts[i], durations[i]), ends[i]));
        if (durations[i].value == 0 || demand == 0)
            continue;
        for (std::size_t list = 0; list < item.args.size(); ++list)
            item.args[list].args.push_back(call.args[list].args[i]);
        item.headroom += std::max(durations[i].value, demand);
    }
    if (shared)
        item.args.push_back(*capacity);
    if (item.args[0].args.size() > 1)
        item.predicate = shared ? "pumpkin_cumulative" : "pumpkin_disjunctive_strict";
    return item;
}

template <>
Family describe<Op::Cumulative>() {
    return {.name = "cumulative",
            .shape = "llltl",
            .fewestArguments = 4,
            .holds = withinCapacity,
            .decompose = [](const Expr& call, Decomposition& out) { requireTasks(call, out, true); },
            .eachEntry = "start",
            .pairwise = true,
            .tasks = sharingTasks,
            .post = postCumulative,
            .propagator = {resource::reviseTimeTable, encodeCumulative},
            .reason = resource::reason,
            .refutedByCount = resource::refutedByCount,
            .solverCall = resource::solverCall,
            .demand = cumulativeDemand,
            .whyFails = tooMuchLoad,
            .word = resource::word};
}

} // namespace proofwalk
