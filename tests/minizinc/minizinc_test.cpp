#include "core/formats/flatzinc/carried_model.hpp"
#include "core/formats/input.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/versions.hpp"
#include "core/process/process.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/source_notes.hpp"
#include "tests/minizinc/models.hpp"

#include <QTest>

#include <algorithm>

using namespace proofwalk;
using namespace proofwalk::models;

namespace {

/// Over all variables, so the model must have no auxiliary ones.
int countSolutions(const Model& model, Assignment& values) {
    if (values.size() == model.variables.size())
        return std::ranges::all_of(
                   model.constraints,
                   [&](const Constraint& constraint) { return holds(constraint.expr, values); })
                   ? 1
                   : 0;
    int count = 0;
    for (const Value value : model.variables[values.size()].domain.values()) {
        values.push_back(value);
        count += countSolutions(model, values);
        values.pop_back();
    }
    return count;
}

} // namespace

class MiniZincTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        if (!findProgram("minizinc"))
            QSKIP("minizinc is not installed");
    }

    void splitsLoopsAndConjuncts() {
        const Model model = read("enum G = {A, B}; array[G, 0..0] of var 1..3: x; % constraint false;\n"
                                 "constraint :: \"é; constraint\" forall(g in G)(x[g, 0] > 1); constraint "
                                 "x[A, 0] < 3 ∧ x[B, 0] != 2;\n"
                                 "solve maximize x[A, 0] + x[B, 0];")
                                .model;
        QCOMPARE(model.variables.at(1).name, "x[B,0]");
        QCOMPARE(model.constraints.size(), 4U);
        QCOMPARE(model.constraints[1].name, "é; constraint (g = B)");
        QVERIFY(model.constraints[3].source == (SourceSpan{"pasted", 2, 85, 2, 96}));
        QVERIFY(model.objective && !model.objective->minimize);
        QCOMPARE(evaluate(model.objective->expr, {2, 3}).value_or(0), 5);
    }

    void speaksInTheUsersWords_data() {
        QTest::addColumn<QString>("constraint");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* constraint, const char* words) {
            QTest::newRow(constraint) << constraint << words;
        };
        row("toll[k - 1] > 5", "Line 2 requires toll[k - 1] ≥ 6");
        row("toll[w] >= cap", "toll[w] ≥ 9, where cap is 9");
        row("dist[a, b] <= 6", "dist[a, b] ≤ 6");
        row("dist[Oslo, b] <= cap - 2", "dist[Oslo, b] ≤ 7");
        row("forall(c in {Bern})(dist[b, c] > 0)", "Line 2 (for c = Bern) requires dist[b, Bern]");
        row("sum(c in 1..2)(price[c, x[c]]) <= cap", "price[1, x[1]] + price[2, x[2]] ≤ cap (9)");
        row("priced(k)", "price[2, k]");
        row("grid[a, k] = 3", "grid[a, k] = 3");
        row("grid[Oslo, k] = 3", "grid[Oslo, k] = 3");
        row("[5, 7, 9][k] >= 6", "[1: 5, 2: 7, 3: 9][k] ≥ 6");
        row("forall(i in 1..1)(w + k <= toll[i - 1])", "w + k ≤ toll[0] (4)");
        row("w + toll[0] <= x[1] + k + x[2]", ", where toll[0] is 4");
        row("count(i in 1..3)(x[i] = 1) >= most", "at least most (2) of x[1], x[2] and x[3] to be 1");
        row("circuit([w + 1, 3, x[1]])", "w + 1, 3 and x[1], the successors of nodes 1 to 3");
        row("circuit(next)", "the successors of nodes Rome to Bern");
    }

    void speaksInTheUsersWords() {
        QFETCH(QString, constraint);
        QFETCH(QString, words);
        const Model model =
            read("include \"circuit.mzn\"; enum City = {Rome, Oslo, Bern}; int: cap = 9; int: most = 2; "
                 "array[City, City] of int: dist = [|0, 5, 7|5, 0, 9|7, 9, 0|]; "
                 "array[0..3] of int: toll = array1d(0..3, [4, 8, 15, 16]); "
                 "array[1..2, 1..3] of int: price = [|3, 4, 6|3, 4, 6|]; var City: a; var City: b; "
                 "var 0..9: w; var 1..3: k; array[1..3] of var 1..3: x; array[City] of var City: next; "
                 "array[City, 1..3] of var 0..9: grid; predicate priced(var int: n) = price[2, n] > 3;\n"
                 "constraint " +
                 constraint.toStdString() + ";")
                .model;
        const Model saved = readModel(parseJson(writeModelJson(model), ""), "");
        QVERIFY(saved == model && formatVersionOf(saved) == 1);
        QVERIFY2(has(requirement(saved, 0), words.toStdString()), requirement(saved, 0).c_str());
    }

    void namesABoundOnlyIfItIsOne() {
        const Model model = read("int: n = 4; int: far = infinity; array[1..2] of int: most = [4, 5]; "
                                 "array[1..2] of var 0..9: x;"
                                 "constraint forall(i in 1..2)(x[i] <= n);"
                                 "constraint forall(i in 1..2)(x[i] <= most[i]);"
                                 "constraint forall(n in 4..4)(x[1] <= n);"
                                 "constraint x[1] <= 2 * n - 4 /\\ 1 < far;")
                                .model;
        QCOMPARE(numberWithName(model, {0, 1}, 4), "n (4)");
        QCOMPARE(numberWithName(model, {0, 1}, 5), "5");
        QCOMPARE(numberWithName(model, {3}, 5), "most[2] (5)");
        QCOMPARE(numberWithName(model, {0, 2}, 4), "4");
        QCOMPARE(numberWithName(model, {4}, 4), "4");
        QCOMPARE(numberWithName(model, {5}, 4), "4");
        QVERIFY(!has(flatzinc::carrierOf(model), "parameters"));
    }

    void countsNamelessMembersFromOne() {
        const std::string answer =
            answerOf(read("enum Turn = _(-2..2); var Turn: a; var Turn: b; constraint a + b = 1;"));
        QVERIFY2(!has(answer, "to_enum") && has(answer, "they count from 1"), answer.c_str());
    }

    void keepsTheMeaningWithoutAuxiliaries_data() {
        QTest::addColumn<QString>("constraint");
        QTest::addColumn<int>("solutions");
        // Of the 4 * 3 * 3 assignments.
        QTest::newRow("partial index") << "p = 0 \\/ x[p] > 2" << 15;
        QTest::newRow("partial division") << "if p = 1 then x[1] else 6 div p endif > 2" << 12;
        QTest::newRow("let") << "let { var 0..3: s = x[1] + x[2] } in s > p" << 8;
        QTest::newRow("where on variables") << "forall(i in 1..2 where x[i] > 1)(p = i)" << 8;
        QTest::newRow("cardinality") << "global_cardinality(x, [1], [p])" << 9;
    }

    void keepsTheMeaningWithoutAuxiliaries() {
        QFETCH(QString, constraint);
        QFETCH(int, solutions);
        const Model model =
            read("include \"global_cardinality.mzn\"; var 0..3: p; array[1..2] of var 1..3: x; constraint " +
                 constraint.toStdString())
                .model;
        QCOMPARE(model.variables.size(), 3U);
        Assignment values;
        QCOMPARE(countSolutions(model, values), solutions);
    }

    void addsNoConditionForAWideDivisor() {
        for (const std::string quotient : {"6 div y", "6 mod y", "6 div (y - 1)"}) {
            const Input input = read("var -9999..9999: y; var 0..9: x; constraint x = " + quotient + ';');
            QCOMPARE(input.warnings.size(), 0U);
            QCOMPARE(input.model.constraints.size(), 1U);
        }
        const Model model = read("var int: y; var 0..9: x; constraint x = 6 div y;").model;
        QCOMPARE(model.constraints.size(), 1U);
        QVERIFY(holds(model.constraints[0].expr, {2, 3}));
        QVERIFY(!holds(model.constraints[0].expr, {0, 6}));
    }

    void saysWhyALineIsFalse() {
        const Model model = read("int: n = 7; array[1..2] of int: w = [1, 2]; var 1..3: x;\n"
                                 "constraint 3 = n / 2; constraint w[n] < x; constraint x > n;")
                                .model;
        QVERIFY(has(model.constraints.at(0).note, "n / 2 is 3.5"));
        QVERIFY(has(model.constraints.at(1).note, "index 7 is out of range for w, whose indices are 1..2"));
        Explanation explanation;
        explanation.status = Status::Unsatisfiable;
        explanation.steps.emplace_back().constraints = {2};
        addSourceNotes(model, explanation);
        QVERIFY(has(explanation.steps[0].text, "declared domain of x (1..3, pasted:1) is part of the clash"));
    }

    void tellsInferredBoundsFromDeclaredOnes() {
        const Model model =
            read("var 0..4: x; var int: t = 2 * x; var 0..6: u = x + 1; var int: v; constraint t > v;").model;
        QCOMPARE(originText(model, {0, 2}), "as declared");
        QCOMPARE(originText(model, {1}), "by definition");
        QCOMPARE(originText(model, {3}), "as assumed");
        QCOMPARE(originText(model, {0, 1}), "at the outset");
    }

    void warnsOfALegacyEncoding() {
        const TemporaryFolder folder;
        saveFile(folder.path() / "main.mzn", "% caf\xE9\ninclude \"part.mzn\"; solve satisfy;");
        saveFile(folder.path() / "part.mzn", "% th\xE9\nvar 1..3: x;");
        const Input input = readInput({loadFile(folder.path() / "main.mzn")});
        QCOMPARE(input.warnings.size(), 2U);
        QVERIFY(has(input.warnings[0], "main.mzn") && has(input.warnings[1], "part.mzn"));
        QVERIFY(has(input.warnings[1], "1252"));
    }

    void findsNestedIncludesAndData() {
        const TemporaryFolder folder;
        std::filesystem::create_directory(folder.path() / "parts");
        saveFile(folder.path() / "main.mzn", "include \"parts/a.mzn\"; solve satisfy;");
        saveFile(folder.path() / "parts/a.mzn", "int: n; var 1..9: x; include \"b.mzn\";");
        saveFile(folder.path() / "parts/b.mzn", "\xEF\xBB\xBF\r\nconstraint x > n;\r\n");
        const Input input = readInput({{"data", "{\"n\": 4}"}, loadFile(folder.path() / "main.mzn")});
        QCOMPARE(input.sources.size(), 4U);
        QVERIFY(input.sources[3].path.empty());
        QVERIFY(input.model.constraints.at(0).source == (SourceSpan{input.sources[2].name, 2, 1, 2, 16}));
    }

    void keepsTheLineOfAnError() {
        QVERIFY(has(errorOf({{"m.mzn", "var 1..3: x;\nconstraint y > 1;"}}), "m.mzn, line 2: type error"));
        QVERIFY(has(errorOf({{"m.mzn", "var 1..3: x;\n\nint: n; constraint x > n;"}}), "m.mzn, line 3"));
    }

    void tracesWhatEscapesTheGuards() {
        const Model model = read("var 1..9: x;\nfunction var int: f(var int: a) :: promise_total = let { "
                                 "constraint a < 4 } in a;\n"
                                 "constraint f(x) > 1;")
                                .model;
        QCOMPARE(model.variables.at(0).domain.max(), 9);
        QCOMPARE(model.constraints.back().name, "a condition in the definition of f");
        QCOMPARE(model.constraints.back().source->line, 2);
    }

    void stopsWhenTheBudgetIsSpent() {
        QVERIFY_THROWS_EXCEPTION(Interrupted, readInput({{"m.mzn", "var 1..3: x;"}}, Budget(0.0)));
    }
};

QTEST_APPLESS_MAIN(MiniZincTest)
#include "minizinc_test.moc"
