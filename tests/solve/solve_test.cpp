#include "core/base/sorted.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/operators.hpp"
#include "core/model/versions.hpp"
#include "core/solve/sat/encoder.hpp"
#include "core/solve/subsets.hpp"
#include "core/solve/terms/lowering.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

QByteArray seedText(std::uint64_t seed) {
    return "seed " + QByteArray::number(static_cast<qulonglong>(seed));
}

/// One constraint. Every operator takes its turn: required, negated, and as a number inside a comparison.
Model oneConstraint(std::uint64_t seed) {
    Random random(seed);
    const Values values = random.oneIn(8) ? Values::Many : random.oneIn(4) ? Values::Sparse : Values::Small;
    Model model = randomVariables(random, values);
    Expr expr = randomCall(random, model, operatorTable()[seed % operatorTable().size()].op, 2);
    if (random.oneIn(4))
        expr = Expr::call(Op::Not, {expr});
    else if (!isTruthValued(expr.op) || random.oneIn(5))
        expr = Expr::call(random.oneIn(2) ? Op::Equal : Op::Less, {expr, Expr::variable(0)});
    addConstraint(model, std::move(expr));
    return model;
}

/// The values that the solutions give each variable.
Domains projection(const std::vector<Assignment>& solutions, std::size_t variables) {
    Domains domains(variables);
    for (const Assignment& solution : solutions) {
        for (std::size_t var = 0; var < variables; ++var)
            domains[var] = domains[var].unitedWith({solution[var], solution[var]});
    }
    return domains;
}

Domains narrowed(Oracle& oracle, const ConstraintIds& constraints, Domains domains, Strength strength) {
    const Narrowing& found = oracle.narrow(constraints, domains, strength);
    for (const auto& [var, domain] : found.changes)
        domains[var] = domain;
    return found.conflict ? Domains(domains.size()) : domains;
}

/// Twelve or more tasks, so that the polynomial rules run, in windows small enough for SAT to judge.
Model crowdedResource(std::uint64_t seed) {
    Random random(seed);
    Model model;
    const bool shared = seed % 2 == 1;
    Expr expr =
        Expr::call(shared ? Op::Cumulative : Op::NoOverlap, std::vector(shared ? 3 : 2, Expr::list({})));
    for (Value task = 0; task < 12; ++task) {
        const Value first = task * (shared ? 1 : 3) - random.between(0, 4);
        expr.args[0].args.push_back(Expr::variable(addVariable(model, first, first + random.between(1, 9))));
        expr.args[1].args.push_back(Expr::constant(random.between(1, 5)));
        if (shared)
            expr.args[2].args.push_back(Expr::constant(random.between(1, 3)));
    }
    if (shared)
        expr.args.push_back(Expr::constant(5));
    addConstraint(model, std::move(expr));
    return model;
}

/// The model's first constraint in a solver of its own.
struct Encoded {
    explicit Encoded(const Model& model) : declared(model.declaredDomains()) {
        for (const Truth& truth : lower(graph, model.constraints[0].expr))
            encoder.require(trueLit, truth);
    }

    Answer solveWithin(const Domains& domains) {
        std::vector<Lit> assumptions;
        for (VarId var = 0; var < std::ssize(domains); ++var)
            encoder.restrict(graph.variableNode(var), domains[var], assumptions);
        return solver.solve(assumptions);
    }

    Domains declared;
    Budget budget;
    TermGraph graph{declared, budget};
    SatSolver solver{budget};
    Encoder encoder{graph, solver};
};

} // namespace

class SolveTest : public QObject {
    Q_OBJECT

private slots:
    void aLimitOnSizeIsNamedToEveryCopyOfTheBudget() {
        const Budget budget(60);
        QCOMPARE(budget.exceededText(), "");
        QVERIFY_THROWS_EXCEPTION(Interrupted, budget.share(0.5).exceed("3 things"));
        QVERIFY(budget.exceededText().ends_with("the limit of 3 things"));
    }

    void encodingsHaveExactlyTheSolutions() {
        for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
            const Model model = oneConstraint(seed);
            Encoded encoded(model);
            Random random(seed);
            const bool sampled = model.variables.size() == 2;
            forEachAssignment(encoded.declared, [&](const Assignment& values) {
                if (QTest::currentTestFailed() || (sampled && !random.oneIn(20)))
                    return;
                const Answer answer = encoded.solveWithin(projection({values}, values.size()));
                QVERIFY2((answer == Answer::Satisfiable) == holds(model.constraints[0].expr, values),
                         seedText(seed));
            });
        }
    }

    void decompositionsHaveExactlyTheSolutions() {
        for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
            const Model model = oneConstraint(seed);
            const Model plain = inFormatVersion(model, 1);
            QCOMPARE(formatVersionOf(plain), 1);
            if (plain == model)
                continue;
            Encoded encoded(plain);
            Random random(seed);
            forEachAssignment(model.declaredDomains(), [&](const Assignment& values) {
                if (QTest::currentTestFailed() || (values.size() == 2 && !random.oneIn(20)))
                    return;
                Domains domains = plain.declaredDomains();
                std::ranges::copy(projection({values}, values.size()), domains.begin());
                QVERIFY2((encoded.solveWithin(domains) == Answer::Satisfiable) ==
                             holds(model.constraints[0].expr, values),
                         seedText(seed));
            });
        }
    }

    void aReasonAloneImpliesItsConclusion() {
        for (const OperatorInfo& info : operatorTable()) {
            if (categoryOf(info.op) != Category::Global || familyOf(info.op).reason == nullptr)
                continue;
            int shorter = 0;
            for (std::uint64_t seed = 0; seed < seedCount(3000); ++seed) {
                Random random(seed);
                Model model = randomVariables(random, Values::Small);
                Expr call = randomCall(random, model, info.op, 0);
                // Reasons are given for distinct variables.
                std::vector<Expr>& terms = info.shape.empty() ? call.args : call.args[0].args;
                for (std::size_t i = 0; i < terms.size(); ++i)
                    terms[i] = Expr::variable(static_cast<VarId>(i));
                addConstraint(model, call);
                const Domains known = randomSubdomains(random, model);
                const Atom atom{static_cast<VarId>(random.below(4)), static_cast<Relation>(random.below(4)),
                                random.between(0, 3)};
                const Atoms conclusions = random.oneIn(3) ? Atoms{} : Atoms{atom};
                const auto vars = variablesBehind(call, known, conclusions);
                if (!vars)
                    continue;
                shorter += vars->size() < variablesIn(call).size() ? 1 : 0;
                Domains domains(known.size(), Domain(-2, 5));
                for (const VarId var : *vars)
                    domains[var] = known[var];
                applyAll(negatedAll(conclusions), domains);
                QVERIFY2(solutionsOf(model, {0}, domains).empty(), info.name.data() + (' ' + seedText(seed)));
            }
            QVERIFY2(shorter > 20, info.name.data());
        }
    }

    void aLongDictionaryOrderIsNoDeepTerm() {
        for (const Value last : {0, 1}) {
            Model model;
            Expr order = Expr::call(Op::LexLess, {Expr::list({}), Expr::list({})});
            for (int i = 0; i < 12'000; ++i) {
                order.args[0].args.push_back(Expr::variable(addVariable(model, 1, 2)));
                order.args[1].args.push_back(
                    Expr::variable(addVariable(model, 0, i == 11'111 ? 1 + last : 1)));
            }
            addConstraint(model, order);
            Encoded encoded(model);
            QCOMPARE(encoded.solveWithin(encoded.declared),
                     last == 1 ? Answer::Satisfiable : Answer::Unsatisfiable);
        }
    }

    void countedWorkSpendsABudget() {
        int work = 0;
        const Budget whole;
        const Budget part = whole.until([&] { return work > 1; });
        QVERIFY(!part.spent());
        work = 2;
        QVERIFY(part.spent() && !part.cancelled() && !whole.spent());
    }

    void satModelsAreSolutions() {
        for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
            const Model model = oneConstraint(seed);
            Encoded encoded(model);
            Random random(seed);
            const Domains domains = randomSubdomains(random, model);
            const std::vector<Assignment> solutions = solutionsOf(model, {0}, domains);
            QVERIFY2((encoded.solveWithin(domains) == Answer::Unsatisfiable) == solutions.empty(),
                     seedText(seed));
            Assignment found;
            for (VarId var = 0; var < std::ssize(domains); ++var)
                found.push_back(encoded.encoder.valueOf(encoded.graph.variableNode(var)));
            QVERIFY2(solutions.empty() || containsSorted(solutions, found), seedText(seed));
        }
    }

    void narrowingKeepsExactlyTheSupportedValues() {
        for (std::uint64_t seed = 0; seed < seedCount(4000); ++seed) {
            const Model model = oneConstraint(seed);
            Oracle oracle(model, Budget());
            Random random(seed);
            const Domains domains = randomSubdomains(random, model);
            const Domains expected = projection(solutionsOf(model, {0}, domains), domains.size());
            QVERIFY2(narrowed(oracle, {0}, domains, Strength::Full) == expected, seedText(seed));
            const Domains quick = narrowed(oracle, {0}, domains, Strength::Quick);
            for (std::size_t var = 0; var < domains.size(); ++var)
                QVERIFY2(expected[var].subsetOf(quick[var]), seedText(seed));
        }
    }

    void oracleAgreesWithBruteForce() {
        for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
            const Model model = randomModel(seed);
            Oracle oracle(model, Budget());
            Random random(seed);
            for (int question = 0; question < 6; ++question) {
                ConstraintIds some = firstIndices(model.constraints.size());
                std::erase_if(some, [&](ConstraintId) { return random.oneIn(3); });
                const Domains domains = randomSubdomains(random, model);
                const bool impossible = solutionsOf(model, some, domains).empty();
                QVERIFY2((oracle.solve(some, domains) == Answer::Unsatisfiable) == impossible,
                         seedText(seed));
                if (impossible)
                    QVERIFY2(solutionsOf(model, oracle.core(), domains).empty(), seedText(seed));
                for (const ConstraintId id : some)
                    QVERIFY2(impossible || holds(model.constraints[id].expr, oracle.witness()),
                             seedText(seed));
            }
        }
    }

    void schedulingRulesRemoveNoSolution() {
        std::size_t removed = 0;
        for (std::uint64_t seed = 0; seed < seedCount(200); ++seed) {
            const Model model = crowdedResource(seed);
            Oracle oracle(model, Budget());
            Encoded encoded(model);
            const Domains after = narrowed(oracle, {0}, oracle.declared(), Strength::Quick);
            for (std::size_t var = 0; var < after.size(); ++var) {
                Domains lost = oracle.declared();
                lost[var] = lost[var].without(after[var]);
                removed += after[var].empty() ? 0 : lost[var].size();
                QVERIFY2(lost[var].empty() || encoded.solveWithin(lost) == Answer::Unsatisfiable,
                         seedText(seed));
            }
        }
        QVERIFY(removed > 100);
    }

    void subsetsAreIrreducibleAndSmallest() {
        std::size_t largest = 0;
        for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
            const Model model = randomModel(seed);
            if (isSatisfiable(model))
                continue;
            Oracle oracle(model, Budget());
            const SubsetQuestion question{oracle.declared()};
            const ConstraintIds all = firstIndices(model.constraints.size());
            const auto clash = [&](const ConstraintIds& some) {
                return solutionsOf(model, some, oracle.declared()).empty();
            };
            const ConstraintIds reduced = irreducibleSubset(oracle, question, all);
            QVERIFY2(clash(reduced), seedText(seed));
            for (const ConstraintId id : reduced) {
                ConstraintIds rest = reduced;
                std::erase(rest, id);
                QVERIFY2(!clash(rest), seedText(seed));
            }
            const ConstraintIds smallest = smallestSubsets(oracle, question, all, all)[0];
            QVERIFY2(clash(smallest), seedText(seed));
            for (unsigned mask = 0; mask < 1U << all.size(); ++mask) {
                ConstraintIds some = all;
                std::erase_if(some, [&](ConstraintId id) { return (mask >> id & 1) == 0; });
                QVERIFY2(some.size() + 1 != smallest.size() || !clash(some), seedText(seed));
            }
            largest = std::max(largest, smallest.size());
        }
        QVERIFY(largest >= 4);
    }

    void addingUpRefutesOnlyWhatHasNoSolution() {
        int refuted = 0;
        for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
            const Model model = seed % 2 == 0 ? randomModel(seed) : oneConstraint(seed);
            Oracle oracle(model, Budget());
            Random random(seed);
            const Domains domains = randomSubdomains(random, model);
            if (!oracle.refutesByAdding(firstIndices(model.constraints.size()), domains,
                                        workPerMillisecond * 100))
                continue;
            ++refuted;
            QVERIFY2(solutionsOf(model, oracle.core(), domains).empty(), seedText(seed));
        }
        QVERIFY(refuted > 50);
    }

    void countsWhereSatCannot() {
        for (const Model& model : {pigeons(40), fullMachine(15), wideCycle(50)}) {
            Oracle oracle(model, Budget());
            QVERIFY(oracle.refutesQuickly(firstIndices(model.constraints.size()), oracle.declared()));
        }
    }

    void multipliesWideNumbers() {
        Model model;
        const Expr side = Expr::variable(addVariable(model, 0, 1'000'000'000));
        addConstraint(model, Expr::call(Op::Equal, {Expr::call(Op::Multiply, {side, side}),
                                                    Expr::constant(Value{987'654'321} * 987'654'321)}));
        Oracle oracle(model, Budget());
        QVERIFY(oracle.solve(ConstraintIds{0}, oracle.declared()) == Answer::Satisfiable);
        QCOMPARE(oracle.witness()[0], 987'654'321);
    }

    void aSpentBudgetInterrupts() {
        const Model model = pairwisePigeons(14);
        Oracle oracle(model, Budget(0.05));
        QVERIFY_THROWS_EXCEPTION(Interrupted,
                                 oracle.solve(firstIndices(model.constraints.size()), oracle.declared()));
    }
};

QTEST_APPLESS_MAIN(SolveTest)
#include "solve_test.moc"
