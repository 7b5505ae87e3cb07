#include "core/base/sorted.hpp"
#include "core/explain/check.hpp"
#include "core/explain/methods.hpp"
#include "core/model/open_ends.hpp"
#include "core/model/validate.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"

#include <QTest>

using namespace proofwalk;

namespace {

std::vector<Variable> openVariables(std::size_t count) {
    return std::vector(
        count, Variable{.domain = Domain(-500'000'000, 500'000'000), .openBelow = true, .openAbove = true});
}

Expr call(Op op, std::vector<Expr> args) {
    return Expr::call(op, std::move(args));
}

} // namespace

class OpenEndsTest : public QObject {
    Q_OBJECT

private slots:
    /// The solutions within any domains are among those over all integers.
    void losesNoSolution() {
        int narrowed = 0;
        for (std::uint64_t seed = 0; seed < test::seedCount(600); ++seed) {
            Model model = test::randomModel(seed);
            Random random(seed);
            std::vector<const Expr*> exprs;
            std::vector<ConstraintId> ids;
            for (const Constraint& constraint : model.constraints) {
                if (random.oneIn(2)) {
                    exprs.push_back(&constraint.expr);
                    ids.push_back(static_cast<ConstraintId>(&constraint - model.constraints.data()));
                }
            }
            for (Variable& variable : model.variables) {
                variable.openBelow = random.oneIn(2);
                variable.openAbove = random.oneIn(2);
            }
            const ImpliedBounds implied = impliedBounds(model.variables, exprs, true);
            for (const Assignment& solution : test::solutionsOf(model, ids, model.declaredDomains())) {
                QVERIFY2(!implied.contradictory, qPrintable(QString::number(seed)));
                for (std::size_t var = 0; var < solution.size(); ++var) {
                    const ImpliedRange& range = implied.ranges[var];
                    QVERIFY2(solution[var] >= range.low.value_or(-valueLimit) &&
                                 solution[var] <= range.high.value_or(valueLimit),
                             qPrintable(QString::number(seed)));
                    narrowed += model.variables[var].openBelow && range.low ? 1 : 0;
                }
            }
        }
        QVERIFY(narrowed > 1000);
    }

    void stepsStillHoldWithTheirBoundsFirst() {
        int lengthened = 0;
        for (std::uint64_t seed = 0; seed < test::seedCount(400); ++seed) {
            Model model = test::randomModel(seed);
            const Step whole{.constraints = firstIndices(model.constraints.size())};
            if (!test::solutionsOf(model, whole.constraints, model.declaredDomains()).empty())
                continue;
            for (Variable& variable : model.variables) {
                if (variable.boolean)
                    continue;
                const auto var = static_cast<VarId>(&variable - model.variables.data());
                for (const Atom& bound : {Atom{var, Relation::AtLeast, variable.domain.min()},
                                          Atom{var, Relation::AtMost, variable.domain.max()}})
                    model.constraints.push_back({.expr = toExpr(bound)});
                variable.domain =
                    variable.domain.unitedWith(Domain(variable.domain.min() - 2, variable.domain.min()))
                        .unitedWith(Domain(variable.domain.max(), variable.domain.max() + 2));
                variable.openBelow = variable.openAbove = true;
            }
            Explanation explanation{.status = Status::Unsatisfiable, .steps = {whole}};
            putBoundsFirst(model, explanation.steps);
            // Without its bounds, the one step need not hold in the wider domains.
            if (explanation.steps.size() == 1 ||
                explanation.steps.back().facts.size() < model.constraints.size() - whole.constraints.size())
                continue;
            ++lengthened;
            const CheckResult verdict = checkExplanation(model, explanation, Budget());
            QVERIFY2(!verdict.fault, qPrintable(QString::number(seed) + verdict.fault.value_or("").c_str()));
        }
        QVERIFY2(lengthened > 10, qPrintable(QString::number(lengthened)));
    }

    void boundsTheFactorsOfAProduct() {
        std::vector<Variable> variables = openVariables(3);
        const Expr product =
            call(Op::Equal, {call(Op::Multiply, {Expr::variable(0), Expr::variable(1), Expr::variable(2)}),
                             Expr::constant(30)});
        const std::vector constraints{&product};
        QCOMPARE(impliedBounds(variables, constraints).ranges[1].high, 30);
        placeOpenEnds(variables, constraints);
        QVERIFY(boundsOf(product, variables));
        QVERIFY(impliedBounds(variables, constraints).confines(1, variables[1].domain));
    }

    void reachesOutToWhatIsImplied() {
        std::vector<Variable> variables = openVariables(1);
        const Expr large = toExpr({0, Relation::AtLeast, 7'000'000'000});
        const std::vector constraints{&large};
        placeOpenEnds(variables, constraints);
        QVERIFY(variables[0].domain.contains(7'000'000'001));
        QVERIFY(!impliedBounds(variables, constraints).confines(0, variables[0].domain));
    }

    void stopsBoundsThatCreep() {
        const Expr start = toExpr({0, Relation::AtLeast, 0});
        const Expr up = call(Op::Less, {Expr::variable(0), Expr::variable(1)});
        const Expr down = call(Op::Less, {Expr::variable(1), Expr::variable(0)});
        QVERIFY(!impliedBounds(openVariables(2), std::vector{&start, &up, &down}).ranges[0].high);
    }
};

QTEST_APPLESS_MAIN(OpenEndsTest)
#include "open_ends_test.moc"
