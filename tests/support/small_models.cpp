#include "tests/support/small_models.hpp"

#include "core/base/random.hpp"
#include "core/base/sorted.hpp"

namespace proofwalk::test {
namespace {

Expr emptyMachine() {
    return Expr::call(Op::NoOverlap, {Expr::list({}), Expr::list({})});
}

void addTask(Expr& machine, VarId start, Value duration) {
    machine.args[0].args.push_back(Expr::variable(start));
    machine.args[1].args.push_back(Expr::constant(duration));
}

} // namespace

VarId addVariable(Model& model, Value low, Value high) {
    const auto var = static_cast<VarId>(model.variables.size());
    model.variables.push_back({"x" + std::to_string(var), {low, high}});
    return var;
}

void addConstraint(Model& model, Expr expr) {
    model.constraints.push_back({"c" + std::to_string(model.constraints.size() + 1), "", std::move(expr)});
}

Expr precedence(VarId first, Value gap, VarId second) {
    return Expr::call(Op::LessEqual, {Expr::call(Op::Add, {Expr::variable(first), Expr::constant(gap)}),
                                      Expr::variable(second)});
}

Model twoJobs() {
    Model model;
    std::vector<Expr> machines(2, emptyMachine());
    for (const Value duration : {3, 4, 4, 5}) {
        const VarId start = addVariable(model, 0, 6);
        addTask(machines[start % 2], start, duration);
    }
    for (Expr& expr : std::vector{machines[0], machines[1], precedence(0, 3, 1), precedence(2, 4, 3)})
        addConstraint(model, std::move(expr));
    return model;
}

Model pigeons(int count) {
    Model model;
    Expr distinct = Expr::call(Op::AllDifferent, {});
    for (int i = 0; i < count; ++i)
        distinct.args.push_back(Expr::variable(addVariable(model, 1, count - 1)));
    addConstraint(model, std::move(distinct));
    return model;
}

Model pairwisePigeons(int count) {
    Model model;
    for (int i = 0; i < count; ++i) {
        addVariable(model, 1, count - 1);
        for (int j = 0; j < i; ++j)
            addConstraint(model, Expr::call(Op::NotEqual, {Expr::variable(j), Expr::variable(i)}));
    }
    return model;
}

Model wideCycle(int count) {
    Model model;
    for (int i = 0; i < count; ++i) {
        addVariable(model, 0, 1'000'000'000);
        addConstraint(model, precedence(i, 1, (i + 1) % count));
    }
    return model;
}

Model fullMachine(int count) {
    Model model;
    const Value horizon = count * (count + 1) / 2 - 1;
    Expr machine = emptyMachine();
    for (Value duration = 1; duration <= count; ++duration)
        addTask(machine, addVariable(model, 0, horizon - duration), duration);
    addConstraint(model, std::move(machine));
    return model;
}

Model understaffed(int side) {
    Model model;
    std::vector<Expr> rows(side, Expr::call(Op::Add, {}));
    std::vector<Expr> columns = rows;
    for (int cell = 0; cell < side * side; ++cell) {
        rows[cell / side].args.push_back(Expr::variable(addVariable(model, 0, 1)));
        columns[cell % side].args.push_back(Expr::variable(cell));
    }
    for (int line = 0; line < side; ++line) {
        addConstraint(
            model, Expr::call(Op::LessEqual, {rows[line], Expr::constant(side / 2 - (line == 0 ? 1 : 0))}));
        addConstraint(model, Expr::call(Op::GreaterEqual, {columns[line], Expr::constant(side / 2)}));
    }
    return model;
}

Model splitTour(int count) {
    Model model;
    Expr tour = Expr::call(Op::Circuit, {});
    for (int node = 0; node < count; ++node)
        tour.args.push_back(
            Expr::variable(addVariable(model, 0, (node < count / 2 ? count / 2 : count) - 1)));
    addConstraint(model, std::move(tour));
    return model;
}

Model shuffledChain(int count) {
    Model model;
    for (VarId var = 0; var < count; ++var) {
        addVariable(model, 0, count - 2);
        if (var > 0)
            addConstraint(model, precedence(var - 1, 1, var));
    }
    Random(1).shuffle(model.constraints);
    return model;
}

Model jobShop(int jobs, int machines, Value deadline, std::uint64_t seed) {
    Random random(seed);
    Model model;
    std::vector<Expr> loads(machines, emptyMachine());
    for (int job = 0; job < jobs; ++job) {
        std::vector<int> route = firstIndices(machines);
        random.shuffle(route);
        Value previous = 0;
        for (const int machine : route) {
            const Value duration = random.between(1, 9);
            const VarId start = addVariable(model, 0, deadline - duration);
            addTask(loads[machine], start, duration);
            if (previous > 0)
                addConstraint(model, precedence(start - 1, previous, start));
            previous = duration;
        }
    }
    for (Expr& load : loads)
        addConstraint(model, std::move(load));
    return model;
}

} // namespace proofwalk::test
