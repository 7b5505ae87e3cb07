#include "core/base/phrases.hpp"
#include "core/explain/explain.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/wording.hpp"
#include "tests/formats/samples.hpp"
#include "tests/support/random_models.hpp"
#include "tests/wording/sentences.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::samples;

namespace {

QString notation(const std::string& expr) {
    const Model model =
        readModelText(modelText(letters("abc", "'min': 0, 'max': 9"), "{'expr': " + expr + "}"));
    return QString::fromStdString(exprText(model, model.constraints[0].expr));
}

Expr endsBefore(VarId first, Value duration, VarId second) {
    return Expr::call(Op::LessEqual, {Expr::call(Op::Add, {Expr::variable(first), Expr::constant(duration)}),
                                      Expr::variable(second)});
}

/// The sentence of a contradiction that is split into these cases.
QString saidOfSplit(const std::string& model, const std::string& because, std::vector<Case> cases) {
    Input input = withStep(model, because, "", "");
    Step& step = input.explanation->steps.front();
    step.breakdown = Breakdown{step.constraints, std::move(cases)};
    return QString::fromStdString(splitText(input.model, step));
}

Case supposing(VarId var, Relation relation, Value value) {
    return {{{var, relation, value}}};
}

std::string twoJobs() {
    return loadFile(dataPath("two-jobs.json")).bytes;
}

} // namespace

class WordingTest : public QObject {
    Q_OBJECT

private slots:
    void bracketsOnlyWhereNeeded() {
        QCOMPARE(notation("{'<=': [{'+': ['a', -3, {'*': [-2, 'c']}]}, 'b']}"), "a - 3 - 2·c ≤ b");
        QCOMPARE(notation("{'-': ['a', {'-': ['b', 'c']}]}"), "a - (b - c)");
        QCOMPARE(notation("{'*': [{'+': ['a', 1]}, {'div': ['b', 2]}]}"), "(a + 1)·(b div 2)");
        QCOMPARE(notation("{'pow': [-2, {'abs': ['a']}]}"), "(-2)^|a|");
        QCOMPARE(notation("{'or': [{'and': ['a', 'b']}, {'not': [{'<': ['a', 'c']}]}]}"),
                 "(a and b) or not (a < c)");
        QCOMPARE(notation("{'==': [{'<': ['a', 'b']}, {'not': ['c']}]}"), "(a < b) = (not c)");
        QCOMPARE(notation("{'implies': [{'in': ['a', [1, 2]]}, {'increasing': ['a', 'b', 'c']}]}"),
                 "if a ∈ {1, 2} then a ≤ b ≤ c");
    }

    void leavesOutOnlyWhatGoesOnAlike() {
        const auto brief = [](Op op, const std::vector<Value>& numbers) {
            std::vector<Expr> items(numbers.size());
            std::ranges::transform(numbers, items.begin(), Expr::constant);
            const Model model{"", {{"day", Domain(1, 99)}}};
            return QString::fromStdString(
                briefText(model, op == Op::In ? Expr::call(op, {Expr::variable(0), Expr::list(items)})
                                              : Expr::call(op, items)));
        };
        QCOMPARE(brief(Op::In, {1, 2, 3, 4, 5, 6, 8, 9}), "day ∈ {1..6, 8, 9}");
        QCOMPARE(brief(Op::Max, {1, 2, 3, 4, 5, 6, 7, 8}), "max(1, 2, 3, …, 8)");
        QCOMPARE(brief(Op::Max, {1, 2, 3, 4, 5, 6, 8, 9}), "max(1, 2, 3, … (4 more), 9)");
    }

    void namesTheArrayOfALookUp() {
        Model model{"", {{"i", Domain(0, 1)}, {"j", Domain(0, 2)}}};
        std::vector<Expr> cells;
        for (const char* name : {"x[0,0]", "x[0,1]", "x[0,2]", "x[1,0]", "x[1,1]", "x[1,2]"}) {
            cells.push_back(Expr::variable(static_cast<VarId>(model.variables.size())));
            model.variables.push_back({name, Domain(0, 9)});
        }
        const auto text = [&](std::vector<Expr> list, const Expr& index) {
            return exprText(model, Expr::call(Op::Element, {Expr::list(std::move(list)), index}));
        };
        const Expr i = Expr::variable(0);
        const Expr j = Expr::variable(1);
        const auto flat = [](const Expr& row, const Expr& column) {
            return Expr::call(Op::Add, {Expr::call(Op::Multiply, {row, Expr::constant(3)}), column});
        };
        QCOMPARE(text({cells[3], cells[4], cells[5]}, j), "x[1, j]");
        QCOMPARE(text({cells[1], cells[5]}, i), "x[i, i + 1]");
        QCOMPARE(text(cells, flat(i, j)), "x[i, j]");
        // Here j may pass the end of the list, though not of the row.
        QCOMPARE(text({cells[0], cells[1]}, j), "[0: x[0,0], 1: x[0,1]][j]");
        QVERIFY(text(cells, flat(i, Expr::call(Op::Add, {i, j}))).starts_with("[0: "));
    }

    void saysAConstraintOnce() {
        const auto opening = [](const std::string& name, const std::string& more) {
            const std::string constraint = "{'name': '" + name + "', 'expr': {'<': ['a', 'b']}" + more + "}";
            return said(modelText(letters("ab", "'min': 0, 'max': 9"), constraint), "'c1'", "", "b>=1")
                .section(" requires", 0, 0);
        };
        const std::string source = ", 'source': {'line': 4}";
        QCOMPARE(opening("a < b", source), "Line 4");
        QCOMPARE(opening("a < b (k = 2)", source), "Line 4 (for k = 2)");
        QCOMPARE(opening("order: a < b", source), "“order” (line 4)");
        QCOMPARE(opening("a in 0..b - 1", source), "Line 4");
        QCOMPARE(opening("a < b", ""), "The model");
        QCOMPARE(opening("order[3]", source), "“order[3]”");
    }

    void closesWhatItShortens() {
        Model model{"", {{"a_rather_long_name", Domain(0, 9)}}};
        Expr tree = Expr::variable(0);
        for (int depth = 0; depth < 8; ++depth)
            tree = Expr::call(Op::Max, {tree, tree});
        const std::string text = briefText(model, tree);
        QVERIFY(text.size() < 240 && std::ranges::count(text, '(') == std::ranges::count(text, ')'));
        model.constraints.push_back({"c1", "regular([x[1], x[2], x[…", tree});
        QCOMPARE(constraintTitle(model, 0), "regular([x[1], x[2], …])");
    }

    void usesLabels() {
        QCOMPARE(saidOf("{'!=': ['a', 'b']}", "a==1", "b!=1", "'values': [1, 2], 'labels': {'1': 'Mon'}"),
                 "“rule” requires a ≠ b. Here a = Mon, so b ≠ Mon.");
    }

    void condensesLists() {
        QCOMPARE(listed({"a", "b", "c", "d", "e"}, "and", 3), std::string("a, b and 3 more"));
        QCOMPARE(shortened("ééééé", 3), std::string("éé…"));
        const Input input = withStep(twoJobs(), "", "", "a!=1 a!=2 a!=3 a!=4 a!=6");
        QCOMPARE(conclusionText(input.model, input.explanation->steps[0]),
                 std::string("A cannot start between 1 and 4 or at 6"));
    }

    void wordsSudokuPatterns() {
        QCOMPARE(said(sudoku(), "'given'", "", "r1c1==4"), "It is given that r1c1 = 4. [given]");
        QCOMPARE(said(sudoku(), "'row 1'", "r1c1==4", "r1c2!=4 r1c3!=4"),
                 "In row 1, r1c1 already takes 4, so r1c2 and r1c3 are not 4. [elimination]");
        QCOMPARE(said(sudoku(), "'row 1'", "r1c1==4 r1c2!=1 r1c2!=2", "r1c2==3"),
                 "In row 1, r1c1 already takes 4, and r1c2 can only be 3 or 4, so r1c2 = 3. [naked single]");
        QCOMPARE(said(sudoku(), "'row 1'", "r1c1!=2 r1c2!=2 r1c3!=2", "r1c4==2"),
                 "In row 1, only r1c4 can still take 2, so r1c4 = 2. [hidden single]");
        QCOMPARE(said(sudoku(), "'box 1'", "r1c1<=2 r1c2<=2", "r2c1!=1"),
                 "In box 1, r1c1 and r1c2 have only 1 and 2 between them and use them up, so r2c1 ≠ 1. "
                 "[naked pair]");
        QCOMPARE(
            said(sudoku(), "'row 1', 'box 1'", "r2c1!=3 r2c2!=3", "r1c4!=3"),
            "In box 1, 3 can only go in r1c1 or r1c2. That uses up the 3 of row 1, so r1c4 ≠ 3. [pointing]");
        QVERIFY(said(sudoku(), "'row 1', 'row 3', 'column 1', 'column 3'", "r1c2!=1 r1c4!=1 r3c2!=1 r3c4!=1",
                     "r2c1!=1")
                    .endsWith("[X-wing]"));
    }

    void wordsADigitThatSeveralHousesLeave() {
        const std::string houses = "'row 1', 'column 1'";
        QCOMPARE(said(sudoku(), houses, "r1c2==1 r1c3==2 r3c1==3", "r1c1==4"),
                 "r1c1 cannot repeat 1 or 2 from row 1, nor 3 from column 1, so r1c1 = 4. [naked single]");
        QCOMPARE(said(sudoku(), houses, "r1c1!=2 r1c2==1 r3c1==3", "r1c1==4"),
                 "r1c1 can only be 1, 3 or 4, and cannot repeat 1 from row 1, nor 3 from column 1, so "
                 "r1c1 = 4. [naked single]");
        // Here a pair takes 1 and 2, and no placed digit does.
        QVERIFY(!said(sudoku(), houses, "r1c2<=2 r1c3<=2 r3c1==3", "r1c1==4").contains("cannot repeat"));
    }

    void wordsThePlaceThatSeveralHousesLeave() {
        QCOMPARE(said(sudoku(), "'row 2', 'column 2', 'box 1'", "r2c3==1 r3c2==1", "r1c1==1"),
                 "In box 1, 1 must go somewhere. It is already in row 2 and column 2, so r1c1 = 1. [hidden "
                 "single]");
        QCOMPARE(
            said(sudoku(), "'row 2', 'box 1'", "r2c3==1 r1c2==3", "r1c1==1"),
            "In box 1, 1 must go somewhere. It is already in row 2, and r1c2 cannot take it, so r1c1 = 1. "
            "[hidden single]");
        // Here a pair in column 2 takes the 1, and no placed digit does.
        QVERIFY(!said(sudoku(), "'row 2', 'column 2', 'box 1'", "r2c3==1 r3c2<=2 r4c2<=2", "r1c1==1")
                     .contains("must go somewhere"));
    }

    void wordsClashesOfValues() {
        QCOMPARE(said(sudoku(), "'row 1'", "r1c1==4 r1c3==4", ""),
                 "r1c1 and r1c3 are both 4, but row 1 allows no repeats.");
        QCOMPARE(said(sudoku(), "'row 1'", "r1c1!=2 r1c2!=2 r1c3!=2 r1c4!=2", ""),
                 "In row 1, every value must occur, but no place is left for 2.");
        QCOMPARE(saidOf("{'alldifferent': ['a', 'b', 'c']}", "", "", "'min': 1, 'max': 2"),
                 "In “rule”, a, b and c need 3 different values, but have only 2 between them: 1 and 2. "
                 "[pigeonhole]");
    }

    void wordsSchedules() {
        QCOMPARE(said(twoJobs(), "'J1'", "b<=3", "a==0"),
                 "A takes 3 and comes before B, which must start by 3, so A starts by 0. That leaves no "
                 "slack: A starts at 0. [job order]");
        QCOMPARE(
            said(twoJobs(), "'J1'", "", "a<=3"),
            "A takes 3 and comes before B, which must start by 6 as declared, so A starts by 3. [job order]");
        QCOMPARE(said(twoJobs(), "'J1'", "a>=2", "b>=5"),
                 "A takes 3 and cannot start before 2. B follows it, so B starts at 5 or later. [job order]");
        QCOMPARE(
            said(twoJobs(), "'M1'", "a<=3", "c>=3"),
            "C cannot end before 4 and A must start by 3, so A goes first on M1. A takes 3 and cannot start "
            "before 0, so C starts at 3 or later. [forced order]");
        QCOMPARE(said(twoJobs(), "'J2'", "c>=3", ""), "C takes 4 and cannot start before 3, but D, which "
                                                      "follows it, must start by 6 as declared. [job order]");
        QCOMPARE(
            said(twoJobs(), "'M1'", "a<=3 c<=2", ""),
            "On M1, A and C must run between 0 and 6, which is 7 units of work with room for 6. [overload]");
        QCOMPARE(saidOf("{'cumulative': [['a', 'b', 'c'], [4, 4, 4], [1, 1, 1], 2]}", "a<=3 b<=3", "c>=4"),
                 "If c ≤ 3, then on “rule”, a, b and c must be running at time 3, which needs 3 of a "
                 "capacity of 2. So c ≥ 4. [overload]");
    }

    void wordsGapsInAWindow() {
        QCOMPARE(saidOf("{'nooverlap': [['a', 'b'], [2, 3]]}", "b==4", "a!=3 a!=4 a!=5 a!=6"),
                 "If a is between 3 and 6, then on “rule”, neither a nor b can go first: a cannot end before "
                 "5 while b must start by 4, and b cannot end before 7 while a must start by 6. So a is not "
                 "3 to 6.");
    }

    void namesOnlyTheTasksOverCapacity() {
        const std::string model = modelText(letters("abcd", "'min': 0, 'max': 30"),
                                            "{'name': 'rule', 'expr': {'cumulative': [['a', 'b', 'c', 'd'], "
                                            "[2, 2, 2, 2], [2, 2, 2, 1], 3]}}");
        QCOMPARE(said(model, "'c1'", "a<=3 b<=3 c<=3", ""),
                 "On “rule”, there is no way to fit a (2 long, needs 2, within 0 to 5), b (2 long, needs 2, "
                 "within 0 to 5) and c (2 long, needs 2, within 0 to 5) in a capacity of 3.");
    }

    void tellsAssumedBoundsFromDeclaredOnes() {
        const Input input = readInput(
            {{"m.fzn", "var int: x; var int: y; constraint int_lin_eq([2, -2], [x, y], 1); solve satisfy;"}});
        const Model saved = readModelText(writeModelJson(input.model));
        Explanation explanation = explain(saved, {}, Budget());
        addWords(saved, explanation);
        const QString text =
            QString::fromStdString(summaryText(saved, explanation) + explanation.steps.at(0).text);
        QVERIFY2(text.startsWith("There is no solution, if x and y are between -500000000 and 500000000") &&
                     !text.contains("as declared") && !text.contains("declared domain"),
                 qPrintable(text));
    }

    void namesOnlyTheTasksThatDoNotFit() {
        const std::string model =
            modelText(letters("abcd", "'min': 0, 'max': 30"),
                      "{'name': 'rule', 'expr': {'nooverlap': [['a', 'b', 'c', 'd'], [3, 3, 1, 2]]}}");
        QCOMPARE(said(model, "'c1'", "a<=4 b<=4 c==2", ""),
                 "On “rule”, no order fits a (3 long, within 0 to 7), b (3 long, within 0 to 7) and c (1 "
                 "long, within 2 to 3).");
    }

    void wordsSplits() {
        const QString both = ". Both cases lead to a contradiction.";
        const std::vector<Case> orders{{{}, {endsBefore(0, 3, 2)}}, {{}, {endsBefore(2, 4, 0)}}};
        QCOMPARE(saidOfSplit(twoJobs(), "'M1'", orders),
                 "Either A comes before C or the other way round, as both need M1" + both);
        QVERIFY(!saidOfSplit(twoJobs(), "'M2'", orders).contains("both need"));
        QCOMPARE(saidOfSplit(sudoku(), "'row 1'",
                             {supposing(0, Relation::Equal, 3), supposing(2, Relation::Equal, 3)}),
                 "The 3 of row 1 goes in r1c1 or r1c3" + both);
        QCOMPARE(
            saidOfSplit(sudoku(), "", {supposing(0, Relation::Equal, 3), supposing(0, Relation::Equal, 4)}),
            "Here r1c1 can only be 3 or 4" + both);
        QCOMPARE(saidOfSplit(twoJobs(), "",
                             {supposing(0, Relation::AtMost, 2), supposing(0, Relation::AtLeast, 3)}),
                 "Either A starts by 2, or A starts at 3 or later" + both);
        QCOMPARE(saidOfSplit(twoJobs(), "", {{{}, {}, {{}, {}}}}),
                 "This can be worked through in 2 smaller steps, with nothing assumed.");
    }

    void claimsASplitOfAConclusionOnlyIfItFails() {
        const Model model = readModelText(sudoku());
        Step step{.derives = {{1, Relation::Equal, 1}},
                  .breakdown = Breakdown{{}, {supposing(1, Relation::NotEqual, 1)}}};
        QCOMPARE(splitText(model, step), std::string("Supposing the opposite leads to a contradiction."));
        step.breakdown->cases = {supposing(1, Relation::Equal, 2), supposing(1, Relation::Equal, 3)};
        QVERIFY(splitText(model, step).starts_with("If not, then here r1c2 can only be 2 or 3."));
    }

    void wordsAssumedOrders() {
        const Model model = readModelText(twoJobs());
        QCOMPARE(caseText(model, {{}, {endsBefore(0, 3, 2)}}), std::string("Suppose A ends before C starts"));
        QCOMPARE(caseText(model, {{}, {endsBefore(0, 2, 2)}}), std::string("Suppose a + 2 ≤ c"));
        Step step{.comparisons = {endsBefore(0, 3, 2)}, .derives = {{2, Relation::AtLeast, 3}}};
        addWords(model, step);
        QCOMPARE(step.text, std::string("A takes 3 and cannot start before 0. C follows it in this case, so "
                                        "C starts at 3 or later."));
    }

    void spellsOutTheBoundsOfASum() {
        const std::string sum = "{'>=': [{'+': ['a', {'*': [2, 'b']}]}, 20]}";
        QCOMPARE(saidOf(sum, "", "b>=6"),
                 "“rule” requires a + 2·b ≥ 20. As declared, a ≤ 9, so 2·b ≥ 11. So b ≥ 6.");
        QCOMPARE(saidOf(sum, "b<=5", ""), "“rule” requires a + 2·b ≥ 20. Here b ≤ 5 and, as declared, a ≤ 9, "
                                          "so the left side is at most 19.");
    }

    void wordsLogic() {
        const std::string flag = "'type': 'bool'";
        QCOMPARE(saidOf("{'or': ['a', 'b', {'not': ['c']}]}", "a==0 b<=0", "c==0", flag),
                 "“rule” requires a or b or not c. Here a and b are false, which leaves one option, so c is "
                 "false. [last option]");
        QCOMPARE(
            saidOf("{'implies': ['a', 'b']}", "b==0", "a==0", flag),
            "“rule” requires that if a then b. Here b is false, so the condition must fail: a is false.");
    }

    void claimsNoReasonThatDoesNotApply() {
        // Parity, not bounds.
        QCOMPARE(
            saidOf("{'==': [{'*': [2, 'a']}, 7]}", "", ""),
            "“rule” requires 2·a = 7. 2·a is a multiple of 2, but must be 7, which is not. [divisibility]");
        // With spare values, one that has a single place need not be used.
        QVERIFY(!saidOf("{'alldifferent': ['a', 'b', 'c']}", "a!=2 b!=2", "c==2").contains("can still take"));
        // The gap is not the task's duration.
        const std::string lagged =
            QString::fromStdString(twoJobs()).replace(R"(["a", 3])", R"(["a", 5])").toStdString();
        QCOMPARE(said(lagged, "'J1'", "", "a<=1"),
                 "“A before B” requires a + 5 ≤ b. As declared, B starts by 6, so A starts by 1.");
    }

    void wordsEveryStepOfRandomModels() {
        std::size_t worded = 0;
        for (std::uint64_t seed = 0; seed < test::seedCount(200); ++seed) {
            const Model model = test::randomModel(seed);
            Explanation explanation = explain(model, {}, Budget());
            addWords(model, explanation);
            for (const Step& step : explanation.steps) {
                const QString text = QString::fromStdString(step.text);
                const bool sentence =
                    text.endsWith('.') && !text.contains('"') && !text.contains("  ") && !text.contains(" ,");
                QVERIFY2(sentence, qPrintable(QString("seed %1: %2").arg(seed).arg(text)));
                ++worded;
            }
        }
        QVERIFY(worded > 0);
    }

    void summarisesTheClash() {
        Input input = withStep(twoJobs(), "'M1', 'J1', 'J2'", "", "");
        QCOMPARE(
            summaryText(input.model, *input.explanation),
            std::string("There is no solution. “machine M1” and the job order cannot all hold while the 4 "
                        "variables can only be 0 to 6. A search shows this; no short reason was found."));
        input.explanation->assumed = {{"asked", "", toExpr({0, Relation::AtLeast, 7})}};
        input.explanation->steps[0].constraints = {4};
        const std::string summary = summaryText(input.model, *input.explanation);
        QVERIFY(summary.starts_with("There is no solution with “a ≥ 7”."));
        QCOMPARE(summaryText(withAssumed(input.model, *input.explanation), *input.explanation), summary);
    }
};

QTEST_APPLESS_MAIN(WordingTest)
#include "wording_test.moc"
