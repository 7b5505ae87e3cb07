#include "core/constraints/resource/resource.hpp"

// Of any two tasks, one ends by the start of the other.
namespace proofwalk {
namespace {

bool noneOverlap(const Expr& /*call*/, const Evaluated& args) {
    const std::vector<Value>& starts = args.lists[0];
    const std::vector<Value>& durations = args.lists[1];
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (starts[i] + durations[i] > starts[j] && starts[j] + durations[j] > starts[i])
                return false;
        }
    }
    return true;
}

shapes::TaskLists machineTasks(const Expr& call) {
    return {call.args[0].args, call.args[1].args};
}

/// Leaves out the pairs of which both tasks are `covered`.
void orderPairs(const Expr& call, Decomposition& out, bool (*covered)(const Expr& duration)) {
    const shapes::TaskLists tasks = machineTasks(call);
    const auto before = [&](std::size_t i, std::size_t j) {
        return make(Op::LessEqual, make(Op::Add, tasks.starts[i], tasks.durations[i]), tasks.starts[j]);
    };
    for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
        for (std::size_t j = i + 1; j < tasks.starts.size(); ++j) {
            if (!covered(tasks.durations[i]) || !covered(tasks.durations[j]))
                out.require(anyOf({before(i, j), before(j, i)}));
        }
    }
}

void decomposeMachine(const Expr& call, Decomposition& out) {
    orderPairs(call, out, [](const Expr&) { return false; });
}

void postMachine(const Expr& call, Posting& out) {
    resource::postLeastMachine(machineTasks(call), 0, out);
    orderPairs(call, out, [](const Expr& duration) { return duration.isConstant() && duration.value > 0; });
}

void encodeMachine(Encoding& sat, const Node& node) {
    const std::vector<IntId>& starts = sat.args;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Lit before = sat.linear.precedes(starts[i], node.weights[i], starts[j]);
            if (before == trueLit)
                continue;
            const Lit after = sat.linear.precedes(starts[j], node.weights[j], starts[i]);
            sat.solver.add({-sat.condition, before, after});
            sat.solver.add({-before, -after});
        }
    }
}

std::string machineDemand(const Model& model, const Expr& call) {
    return "the tasks that start at " + termsText(model, call.args[0].args) + " and take " +
           briefText(model, call.args[1]) + " not to overlap";
}

Why overlapping(Reckoner& r, const Expr& call) {
    const Exprs& starts = call.args[0].args;
    const Exprs& durations = call.args[1].args;
    const auto end = [&](std::size_t i) {
        return Wide{r.range(starts[i]).min()} + r.range(durations[i]).min();
    };
    const auto notFirst = [&](std::size_t i, std::size_t j) {
        return "the task at " + r.name(starts[i]) + " cannot end before " + numberText(end(i)) + " while " +
               r.boundText(starts[j], false);
    };
    for (std::size_t i = 0; i < starts.size(); ++i) {
        for (std::size_t j = i + 1; j < starts.size(); ++j) {
            if (end(i) > r.range(starts[j]).max() && end(j) > r.range(starts[i]).max())
                return "neither of two tasks can go first: " + notFirst(i, j) + ", and " + notFirst(j, i);
        }
    }
    return std::nullopt;
}

} // namespace

std::size_t resource::postLeastMachine(const shapes::TaskLists& tasks, Value demandAbove, Posting& out) {
    Exprs starts;
    std::vector<Wide> durations;
    for (std::size_t i = 0; i < tasks.starts.size(); ++i) {
        const Value duration = out.bounds(tasks.durations[i]).low;
        if (duration > 0 && (tasks.demands.empty() || out.bounds(tasks.demands[i]).low > demandAbove)) {
            starts.push_back(tasks.starts[i]);
            durations.push_back(duration);
        }
    }
    if (starts.size() > 1)
        out.propagate(Op::NoOverlap, starts, std::move(durations));
    return starts.size();
}

template <>
Family describe<Op::NoOverlap>() {
    return {
        .name = "nooverlap",
        .shape = "ll",
        .fewestArguments = 2,
        .holds = noneOverlap,
        .decompose = decomposeMachine,
        .eachEntry = "start",
        .pairwise = true,
        .tasks = machineTasks,
        .post = postMachine,
        .propagator = {.revise = resource::reviseMachine,
                       .encode = encodeMachine,
                       .isExact =
                           [](const Node& node) { return node.args.size() <= resource::mostTasksForExact; },
                       .needsDistinctTerms = true},
        .reason = resource::reason,
        .refutedByCount = resource::refutedByCount,
        .solverCall = resource::solverCall,
        .demand = machineDemand,
        .whyFails = overlapping,
        .word = resource::word};
}

} // namespace proofwalk
