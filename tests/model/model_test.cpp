#include "core/model/evaluate.hpp"
#include "core/model/operators.hpp"
#include "core/model/validate.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"

#include <QTest>

#include <set>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

Expr of(Op op, const std::vector<Value>& numbers) {
    Expr expr = Expr::call(op, {});
    for (const Value number : numbers)
        expr.args.push_back(Expr::constant(number));
    return expr;
}

Expr list(const std::vector<Value>& numbers) {
    return of(Op::List, numbers);
}

std::vector<Value> listed(const std::set<Value>& values) {
    return {values.begin(), values.end()};
}

} // namespace

class ModelTest : public QObject {
    Q_OBJECT

private slots:
    void eachListOfDomainsHasItsOwnKey() {
        const Domains domains{{0, 64},
                              {0, 63},
                              {0, 1},
                              {1, 1},
                              {0, 200},
                              {-valueLimit, valueLimit},
                              Domain::ofMask(0, 129),
                              Domain::ofValues({0, 200}),
                              Domain::ofValues({0, 100, 200}),
                              Domain::ofValues({0, 101, 200})};
        std::set<std::vector<std::uint64_t>> keys;
        for (const Domain& first : domains) {
            for (const Domain& second : domains) {
                std::vector<std::uint64_t> key;
                first.spell([&](std::uint64_t word) { key.push_back(word); });
                keys.insert(key);
                second.spell([&](std::uint64_t word) { key.push_back(word); });
                keys.insert(key);
            }
        }
        QCOMPARE(keys.size(), domains.size() * (domains.size() + 1));
    }

    void domainsBehaveAsSets() {
        for (std::uint64_t seed = 0; seed < 400; ++seed) {
            Random random(seed);
            const Value reach = random.between(3, 150);
            Domain domain(-reach, reach);
            const std::vector<Value> all = domain.values();
            std::set<Value> expected(all.begin(), all.end());
            while (!expected.empty()) {
                const Value low = random.between(-reach - 2, reach + 2);
                const Value high = low + random.between(0, 5);
                const Atom atom{
                    0, random.oneIn(2) ? Relation::NotEqual : static_cast<Relation>(random.below(4)), low};
                const Domain before = domain;
                const bool byRange = random.oneIn(2);
                const std::size_t removed = std::erase_if(expected, [&](Value value) {
                    return byRange ? low <= value && value <= high : !atom.holdsFor(value);
                });
                QCOMPARE(byRange ? domain.removeRange(low, high) : atom.applyTo(domain), removed > 0);
                QCOMPARE(domain.values(), listed(expected));
                QCOMPARE(domain.size(), expected.size());
                QVERIFY(domain == Domain::ofValues(listed(expected)));
                QVERIFY(domain.mapped(-1, 7).mapped(-1, 7) == domain);

                const Domain lost = before.without(domain);
                QCOMPARE(lost.size(), removed);
                QVERIFY(!lost.intersects(domain) && lost.unitedWith(domain) == before);
                QCOMPARE(before.subsetOf(domain), removed == 0);
                Domain common = before;
                common.intersect(domain);
                QVERIFY(common == domain);
            }
        }
    }

    void atomsDescribeANarrowing() {
        const Domain digits(1, 9);
        const Domain odd = Domain::ofValues({3, 5, 6, 7, 8, 9});
        QVERIFY((atomsBetween(0, digits, odd, true, 8) ==
                 Atoms{{0, Relation::AtLeast, 3}, {0, Relation::NotEqual, 4}}));
        QCOMPARE(atomsBetween(0, digits, odd, false, 8).size(), 3U);
        QVERIFY((atomsBetween(0, digits, {4, 4}, false, 8) == Atoms{{0, Relation::Equal, 4}}));
    }

    void divisionRoundsTowardZero() {
        QVERIFY(evaluate(of(Op::Div, {-7, 2}), {}) == -3);
        QVERIFY(evaluate(of(Op::Mod, {-7, 2}), {}) == -1);
        QVERIFY(evaluate(of(Op::Mod, {7, -2}), {}) == 1);
        QVERIFY(evaluate(of(Op::Pow, {-1, 1'000'000'001}), {}) == -1);
    }

    void undefinedFalsifiesTheNearestTruthValue() {
        const Expr undefined = of(Op::Div, {1, 0});
        const Expr untaken = Expr::call(Op::If, {Expr::constant(1), Expr::constant(1), undefined});
        const Expr comparison = Expr::call(Op::Equal, {untaken, Expr::constant(1)});
        QVERIFY(!evaluate(untaken, {}));
        QVERIFY(!holds(comparison, {}));
        QVERIFY(holds(Expr::call(Op::Not, {comparison}), {}));
        QVERIFY(holds(Expr::call(Op::Or, {undefined, Expr::constant(2)}), {}));
    }

    void globalsMeanWhatTheFormatSays() {
        QVERIFY(holds(of(Op::Circuit, {1, 2, 0}), {}));
        QVERIFY(!holds(of(Op::Circuit, {1, 0, 2}), {}));
        QVERIFY(holds(Expr::call(Op::Inverse, {list({1, 2, 0}), list({2, 0, 1})}), {}));
        QVERIFY(holds(Expr::call(Op::LexLess, {list({1}), list({1, 0})}), {}));
        QVERIFY(!holds(Expr::call(Op::NoOverlap, {list({0, 1}), list({2, 0})}), {}));
        QVERIFY(holds(
            Expr::call(Op::Cumulative, {list({0, 1}), list({2, 0}), list({1, 5}), Expr::constant(1)}), {}));
        QVERIFY(!holds(Expr::call(Op::Table, {list({}), Expr::list({})}), {}));
    }

    void boundsHoldEveryValue() {
        for (std::uint64_t seed = 0; seed < 600; ++seed) {
            Random random(seed);
            const Model model = randomVariables(random, Values::Small);
            const Expr expr = randomCall(random, model, operatorTable()[seed % 11].op, 2);
            const Interval bounds = *boundsOf(expr, model.variables);
            forEachAssignment(model.declaredDomains(), [&](const Assignment& values) {
                const Value value = evaluate(expr, values).value_or(bounds.low);
                QVERIFY2(bounds.low <= value && value <= bounds.high, qPrintable(QString::number(seed)));
            });
        }
    }

    void termsBeyond62BitsHaveNoBounds() {
        QVERIFY(boundsOf(of(Op::Pow, {2, 61}), {}));
        QVERIFY(!boundsOf(of(Op::Pow, {2, 62}), {}));
        QVERIFY(!boundsOf(Expr::call(Op::Not, {of(Op::Add, {valueLimit, 1})}), {}));
    }
};

QTEST_APPLESS_MAIN(ModelTest)
#include "model_test.moc"
