#include "core/explain/explain.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/wording/mentions.hpp"
#include "core/wording/rules/reckoner.hpp"
#include "tests/support/random_models.hpp"
#include "tests/wording/sentences.hpp"

#include <QTest>

#include <set>

using namespace proofwalk;
using namespace proofwalk::samples;

namespace {

QString techniqueOf(const QString& sentence) {
    return sentence.endsWith(']') ? sentence.section('[', -1).chopped(1) : QString();
}

QString inSudoku(const std::string& ids, const QString& facts, const QString& derives) {
    return techniqueOf(said(sudoku(), ids, facts, derives));
}

/// A 9 by 9 grid, where pairs and triples are not each other's complements.
QString inRow(const QString& facts, const QString& derives) {
    return said(writeModelJson(latinSquare(9, 3, 3)), "'row 1'", facts, derives);
}

/// The cells of row 1 from this column on cannot take these values.
QString barred(int column, const QString& values) {
    QString facts;
    for (; column <= 9; ++column) {
        for (const QChar value : values)
            facts += QString("r1c%1!=%2 ").arg(column).arg(value);
    }
    return facts;
}

/// Compares what the reckoner claims of each part of the expression with its value.
bool agrees(wording::Reckoner& reckoner, const Expr& expr, const Assignment& values) {
    if (expr.op != Op::List) {
        const std::optional<Value> value = evaluate(expr, values);
        if ((value && !reckoner.range(expr).contains(*value)) || reckoner.surely(expr, !holds(expr, values)))
            return false;
    }
    return std::ranges::all_of(expr.args, [&](const Expr& arg) { return agrees(reckoner, arg, values); });
}

Expr randomLinear(Random& random, const Model& model) {
    Expr sum{Op::Add};
    for (Value left = random.between(1, 4); left > 0; --left)
        sum.args.push_back(Expr::call(
            Op::Multiply, {Expr::constant(random.between(-12, 12)),
                           Expr::variable(static_cast<VarId>(random.below(model.variables.size())))}));
    return Expr::call(random.pick(std::vector{Op::Equal, Op::Equal, Op::Equal, Op::Less, Op::GreaterEqual}),
                      {sum, Expr::constant(random.between(-20, 20))});
}

/// Whether every way to complete the values keeps to the step or breaks the model's first constraint.
bool follows(const Model& model, const Step& step, Assignment& values) {
    if (values.size() == model.variables.size())
        return !holds(model.constraints.front().expr, values) ||
               (!step.isContradiction() && std::ranges::all_of(step.derives, [&](const Atom& atom) {
                   return atom.holdsFor(values[atom.var]);
               }));
    return std::ranges::all_of(model.variables[values.size()].domain.values(), [&](Value value) {
        values.push_back(value);
        const bool kept = follows(model, step, values);
        values.pop_back();
        return kept;
    });
}

} // namespace

class ReasonsTest : public QObject {
    Q_OBJECT

private slots:
    void wordsEachFamily_data() {
        QTest::addColumn<QString>("sentence");
        QTest::addColumn<QString>("reason");
        const auto row = [](const char* expr, const char* facts, const char* derives, const char* reason) {
            QTest::addRow("%s %s", expr, facts)
                << saidOf(expr, facts, derives, "'min': 0, 'max': 9") << reason;
        };
        // No two 1s in a row, and the word ends in 0.
        const char* spaced = "{'regular': [['a', 'b', 'c'], [[0, 0, 0], [0, 1, 1], [1, 0, 0]], [0], [0]]}";
        row(spaced, "a==1 b==1", "", "But the pattern never allows 1, 1 in a row (a and b).");
        row(spaced, "a==1", "b!=1", "Here a = 1. The pattern never allows 1, 1 in a row (a and b). So b ≠ 1");
        row(spaced, "c==1", "", "allows no sequence of 3 values in which c is 1.");
        row("{'regular': [['a', 'b'], [[0, 1, 1]], [0], [1]]}", "", "", "allows no sequence of 2 values.");
        row("{'diffn': [['a', 'b'], [0, 1], [4, 3], [2, 2]]}", "a<=2 b<=3", "",
            "rectangles 1 (4×2) and 2 (3×2) can neither stand side by side, which takes a width of 7 where "
            "they have 6");
        const char* strips = "{'diffn': [['a', 'b', 'c'], [0, 0, 0], [2, 2, 3], [1, 1, 1]]}";
        row(strips, "a<=4 b<=4 c<=3", "",
            "in one row they take a width of 7 where there is 6 (x from 0 to 6)");
        row("{'diffn': [[0, 0, 0], ['a', 'b', 'c'], [1, 2, 3], [2, 2, 3]]}", "a<=4 b<=4 c<=3", "",
            "all cover x from 0 to 1, which takes a height of 7 where there is 6");
        const char* count = "{'<=': [{'+': [{'==': ['a', 1]}, {'==': ['b', 1]}, {'==': ['c', 1]}]}, 2]}";
        row(count, "a==1 b==1", "c!=1",
            "at most 2 of a, b and c to be 1. Here a and b are 1. That makes 2 already");
        row(count, "a==1 b==1 c==1", "", "That makes 3 already");
        row("{'<': ['a', 'b']}", "a>=8", "b==9", "Here a ≥ 8 and, as declared, b ≤ 9, so b = 9");
        row("{'==': [{'*': ['a', 'b']}, 12]}", "", "a>=2",
            "If a is 0 or 1, then the product a·b is at most 9");
        row("{'==': [{'div': ['a', 3]}, 'b']}", "a<=5", "b<=1", "the quotient a div 3 can only be 0 or 1");
        row("{'==': [{'mod': ['a', 3]}, 2]}", "a==4", "", "the remainder a mod 3 is 1");
        row("{'>': [{'abs': [{'-': ['a', 'b']}]}, 5]}", "a==4", "", "the distance |a - b| is at most 5");
        row("{'<=': [{'max': ['a', 'b']}, 'c']}", "a>=4", "c>=4", "max(a, b) is at least 4");
        row("{'==': ['b', {'element': [[7, 3, 9], 'a']}]}", "a!=1", "b>=7",
            "[0: 7, 1: 3, 2: 9][a] can only be 7 or 9");
        row("{'==': ['b', {'if': ['a', 2, 5]}]}", "a>=1", "b==2", "(if a then 2 else 5) is 2");
        row("{'in': [{'+': ['a', 1]}, [1, 5]]}", "a==2", "", "a + 1 is 3, which is not in the set");
        row("{'table': [['a', 'b'], [[1, 2], [2, 3], [3, 1]]]}", "a<=2", "b>=2",
            "only 2 of the 3 rows fit: (1, 2) and (2, 3)");
        row("{'implies': ['a', {'<': ['b', 'c']}]}", "a==1 b>=5 c<=3", "",
            "yet b is at least 5 while c is at most 3");
        row("{'xor': ['a', 'b', 'c']}", "a==1 b==1", "c!=0",
            "If c = 0, then 2 of the 3 conditions hold, which is even");
        row("{'allequal': ['a', 'b', 'c']}", "a==1 c==2", "", "no value suits them all: a is 1 and c is 2");
        row("{'increasing_strict': ['a', 'b', 'c']}", "a>=3 c<=4", "",
            "a is at least 3, which makes b at least 4, yet c is at most 4");
        row("{'alldifferent_except': [['a', 'b', 'c'], [0]]}", "a==2", "b!=2",
            "If b = 2, then a and b are both 2");
        row("{'circuit': ['a', 'b', 'c']}", "a==1", "b!=0",
            "The route 0 → 1 must not close after 2 of the 3 nodes");
        row("{'inverse': [['a', 0], ['b', 'c']]}", "c!=0", "a!=1", "needs c to point back with 0");
        const char* tour = "{'circuit': [{'+': ['a', -1]}, {'-': ['b', 1]}, {'+': ['c', -1]}]}";
        row(tour, "a==2 b==1", "", "a, b and c, the successors of nodes 1 to 3");
        row(tour, "a==2", "b!=1", "The route 1 → 2 must not close");
        row(tour, "a==2 b==1", "", "the route 1 → 2 → 1 closes");
        row(tour, "a==2", "c!=2 c!=3", "No node may lead to itself and node 2 is entered already");
        row(tour, "a==3 b==3", "", "nodes 1 and 2 both lead to node 3");
        row("{'alldifferent': ['a', 'b', 'a']}", "", "", "But a is in the list more than once");
        row("{'alldifferent': [{'+': ['a', 1]}, {'+': ['b', 1]}, {'+': ['c', 2]}, {'-': [3, 'c']}, 9]}",
            "a<=1 b<=1 c<=1", "", "have only 3 values between them (1, 2 and 3)");
        row("{'allequal': ['a', 'b', 4]}", "", "a==4 b==4", "Since one of them is 4, a and b are 4.");
        const char* packs = "{'==': [{'+': [{'*': [6, 'a']}, {'*': [9, 'b']}, {'*': [5, 'c']}]}, 40]}";
        row(packs, "c==0", "",
            "Every unknown term is a multiple of 3, but they must add up to 40, which is not.");
        row(packs, "", "c>=2",
            "so 5·c must be 1 more than a multiple of it, which leaves 2, 5 or 8 for c. So c ≥ 2.");
        row("{'==': [{'+': [{'*': [10, 'a']}, {'*': [3, 'b']}, 'c']}, 41]}", "b<=2 c<=4", "b==0",
            "The other terms leave 10·a ≥ 31, so a ≥ 4. Then the others leave 3·b ≤ 1, so b = 0.");
        row("{'==': [{'pow': ['a', 3]}, {'+': ['b', 100]}]}", "", "",
            "a^3 skips from 64 to 125 while b + 100 can only be 100 to 109");
        row("{'==': [{'*': ['a', 'a', 'a']}, {'+': ['b', 100]}]}", "", "",
            "If a is 5 to 9, then the product a·a·a is at least 125");
        const char* both = "{'and': [{'<': ['a', 'b']}, {'<=': [{'+': ['b', 'c']}, 4]}]}";
        row(both, "c>=2", "b<=2", "“rule” requires, among other things, b + c ≤ 4. Here c ≥ 2, so b ≤ 2.");
        row(both, "", "a<=8 c<=4", "so a ≤ 8. It also requires b + c ≤ 4.");
        row("{'implies': ['a', {'<': ['b', 'c']}]}", "a==1 b>=5", "c>=6",
            "The condition holds, as a is 1. Here b ≥ 5, so c ≥ 6.");
        row("{'or': [{'<': ['a', 'b']}, {'<': ['c', 'b']}]}", "a==9", "b>=1",
            "Only the second option is left, as a is 9");
        row(tour, "a==4", "", "a is 4, but the nodes are 1 to 3");
        const char* pairs = "{'inverse': [[{'+': ['a', -1]}, 0], [{'+': ['b', -5]}, {'+': ['c', -5]}]]}";
        row(pairs, "c!=5", "a!=2", "needs c to point back with 5");
        row(pairs, "c!=5 a==2", "", "[5: a, 6: 1] and [1: b, 2: c] to point back at each other");
        row("{'==': ['b', {'element': [[7, 3, 9], {'+': ['a', -1]}]}]}", "a==1", "b==7",
            "b = [1: 7, 2: 3, 3: 9][a]");
        row("{'==': ['b', {'element': [[7, 3, 9], 'a']}]}", "a==0", "b==7", "b = [0: 7, 1: 3, 2: 9][a]");
        row("{'cumulative': [['a', 'b', 'c'], [3, 3, 2], [2, 2, 2], 3]}", "a<=4 b<=4 c<=5", "",
            "a, b and c, no two of which fit together in a capacity of 3, must run between 0 and 7");
        row("{'cumulative': [['a', 'b', 'c'], [3, 3, 2], [2, 2, 1], 3]}", "a<=2 b<=2", "",
            "a and b together need 4 of a capacity of 3, and neither");
        row("{'lex_less': [['a', 'b'], ['c', 3]]}", "a>=2 c<=2 b>=4", "",
            "position 2, where b is at least 4");
        row("{'nooverlap': [['a', 'b'], ['c', 2]]}", "a==1 b==2 c>=3", "",
            "the task at a cannot end before 4");
        row("{'cumulative': [['a', 'b'], [2, 2], ['c', 2], 4]}", "a==1 b==1", "c<=2",
            "the load at time 1 is at least 5");
    }

    void wordsEachFamily() {
        QFETCH(QString, sentence);
        QFETCH(QString, reason);
        QVERIFY2(sentence.contains(reason), qPrintable(sentence));
    }

    void marksWhatHidesASearch() {
        const auto isOpaque = [](const char* expr, const char* facts, const char* derives) {
            Input input = withStep(
                modelText(letters("abcde", "'min': 0, 'max': 9"), std::string("{'expr': ") + expr + "}"),
                "'c1'", facts, derives);
            addWords(input.model, *input.explanation);
            return input.explanation->steps.front().opaque;
        };
        const char* machine = "{'nooverlap': [['a', 'b', 'c'], [3, 3, 1]]}";
        const char* fuller = "{'nooverlap': [['a', 'b', 'c', 'd', 'e'], [2, 2, 2, 2, 1]]}";
        QVERIFY(isOpaque(fuller, "a<=7 b<=7 c<=7 d<=7 e==3", ""));
        QVERIFY(isOpaque(fuller, "a<=7 b<=7 c<=7 d<=7", "e!=3"));
        QVERIFY(!isOpaque(machine, "a<=2 b<=2", ""));
        QVERIFY(isOpaque("{'diffn': [['a', 'b', 'c', 'd', 'e'], ['e', 'd', 'c', 'b', 'a'], [2, 2, 2, 2, 2], "
                         "[2, 2, 2, 2, 2]]}",
                         "a<=3 b<=3 c<=3 d<=3 e<=3", ""));
        const char* squares =
            "{'==': [{'*': [{'+': ['a', 'b', 'c']}, {'-': ['a', 'b']}]}, {'+': ['a', 'b', 'c', 1]}]}";
        QVERIFY(isOpaque(squares, "a>=1", "c!=5"));
        const char* pattern =
            "{'regular': [['a', 'b', 'c', 'd', 'e'], [[0, 0, 0], [0, 1, 1], [1, 0, 0]], [0], [0]]}";
        QVERIFY(isOpaque(pattern, "e==1", ""));
        QVERIFY(!isOpaque(pattern, "a==1 b==1", ""));
    }

    void givesNoReasonForAFalseStep() {
        std::size_t spoken = 0;
        for (std::uint64_t seed = 0; seed < test::seedCount(6000); ++seed) {
            Random random(seed);
            Model model = test::randomVariables(random, test::Values::Small);
            const Op op = random.pick(
                std::vector{Op::Add, Op::Add, Op::And, Op::Circuit, Op::AllEqual, Op::Equal, Op::Or});
            const Expr expr =
                op == Op::Add ? randomLinear(random, model) : test::randomCall(random, model, op, 2);
            model.constraints.push_back({"c1", "", expr});
            Step step{.constraints = {0}};
            const std::vector<VarId> vars = variablesIn(expr);
            for (std::size_t left = vars.empty() ? 0 : random.below(3); left > 0; --left) {
                const VarId var = random.pick(vars);
                const Relation relation = random.pick(
                    std::vector{Relation::Equal, Relation::NotEqual, Relation::AtMost, Relation::AtLeast});
                step.derives.push_back({var, relation, random.pick(model.variables[var].domain.values())});
            }
            const wording::Scene scene(model, nullptr, step);
            const Family* family = familyOf(expr);
            const std::optional<wording::Words> words = op == Op::Add       ? wording::wordLinearChain(scene)
                                                        : op == Op::And     ? wording::wordConjuncts(scene)
                                                        : family != nullptr ? family->word(scene)
                                                                            : wording::wordRefutation(scene);
            if (!words || words->opaque)
                continue;
            ++spoken;
            Assignment values;
            QVERIFY2(follows(model, step, values),
                     qPrintable(QString("seed %1: %2").arg(seed).arg(words->text.c_str())));
        }
        QVERIFY(spoken > 0);
    }

    void saysWhyRectanglesDoNotFit() {
        const auto squares = [](const std::string& domain) {
            return said(modelText(letters("abcdefghij", domain),
                                  "{'expr': {'diffn': [['a', 'b', 'c', 'd', 'e'], ['f', 'g', 'h', 'i', 'j'], "
                                  "[2, 2, 2, 2, 2], [2, 2, 2, 2, 2]]}}"),
                        "'c1'", "", "");
        };
        QVERIFY(squares("'min': 0, 'max': 2")
                    .contains("cover an area of 20, but lie in a box of 4 (x from 0 to 4) by 4 (y from 0 to "
                              "4), which holds 16"));
        QVERIFY(squares("'min': 0, 'max': 3")
                    .contains("there is no way to fit rectangles 1 (2×2), 2 (2×2), 3 (2×2), 4 (2×2) and 5 "
                              "(2×2) into a box of 5"));
    }

    void namesSeveralConstraintsAndWhatTheyShare() {
        const std::string model = modelText(
            letters("abc", "'min': 0, 'max': 9"),
            "{'name': 'one', 'expr': {'<': ['a', 'b']}}, {'name': 'two', 'expr': {'<': ['b', 'c']}}");
        const QString sentence = said(model, "'c1', 'c2'", "a>=2", "c>=4");
        QVERIFY2(sentence.contains("“one” and “two”. They share b.") &&
                     !sentence.contains("Break the step down"),
                 qPrintable(sentence));
    }

    void namesOnlyTrueSubsets() {
        QCOMPARE(techniqueOf(inRow("r1c1<=3 r1c2<=3 r1c3<=3", "r1c4!=3")), "naked triple");
        QCOMPARE(techniqueOf(inRow("r1c1==1 r1c2<=3 r1c3<=3", "r1c4!=3")), "");
        QCOMPARE(techniqueOf(inRow(barred(3, "12"), "r1c1!=5")), "hidden pair");
        QCOMPARE(techniqueOf(inRow(barred(4, "123"), "r1c1!=5")), "hidden triple");
        QCOMPARE(techniqueOf(inRow(barred(3, "1"), "r1c1==1")), "");
        QCOMPARE(inSudoku("'row 1'", "r1c1==4 r1c2!=1", "r1c2!=4"), "elimination");
        QCOMPARE(inSudoku("'box 1'", "r1c1<=2 r1c2<=3", "r2c1!=1"), "");
    }

    void namesOnlyTrueLockedValues() {
        QCOMPARE(inSudoku("'row 1', 'box 1'", "r1c3!=3 r1c4!=3", "r2c1!=3"), "claiming");
        QCOMPARE(inSudoku("'row 1', 'box 1'", "r2c1!=3", "r1c4!=3"), "");
        QCOMPARE(inSudoku("'row 1', 'box 1'", "r2c1!=3 r2c2!=3 r1c1!=3", "r1c4!=3"), "");
        QCOMPARE(inSudoku("'row 1', 'row 3', 'column 1', 'column 3'", "r1c2!=1 r1c4!=1 r3c2!=1", "r2c1!=1"),
                 "");
    }

    void namesOnlyTrueSchedulingPatterns() {
        const auto machine = [](const char* facts, const char* derives) {
            return saidOf("{'nooverlap': [['a', 'b', 'c'], [3, 3, 3]]}", facts, derives,
                          "'min': 0, 'max': 30");
        };
        QCOMPARE(machine("a<=5 b<=5", "c>=6"),
                 "On “rule”, a and b take 6 in all and must run between 0 and 8. With c that is 9 units of "
                 "work, too much "
                 "for 0 to 8, so c goes after them. They cannot all end before 6, so c ≥ 6. [edge finding]");
        QCOMPARE(techniqueOf(machine("a>=25 b>=25", "c<=24")), "edge finding");
        QCOMPARE(techniqueOf(machine("a<=6 b<=5", "c>=6")), "");
        QCOMPARE(techniqueOf(machine("a<=2", "c>=3")), "forced order");
        QCOMPARE(techniqueOf(machine("a<=3", "c>=3")), "");
        QCOMPARE(techniqueOf(machine("a<=5 b<=5 c<=5", "")), "overload");
        QCOMPARE(techniqueOf(machine("a<=6 b<=6 c==2", "")), "");
    }

    void tellsManyConclusionsOfOneHouseOnce() {
        QCOMPARE(inRow("r1c1==9 r1c2<=2 r1c3<=2", "r1c4!=9 r1c4!=1 r1c5!=9 r1c5!=1"),
                 "In row 1, r1c1 already takes 9, and r1c2 and r1c3 have only 1 and 2 between them and use "
                 "them up. "
                 "So r1c4 and r1c5 are not 1 or 9.");
    }

    void findsWholeNamesInASentence() {
        const Model model = readModelText(
            modelText(letters("ab", "'min': 0, 'max': 9"), "{'name': 'a rule', 'expr': {'<': ['a', 'b']}}"));
        const Step step{.constraints = {0}, .text = "“a rule” bars a ≥ b, a contradiction."};
        const std::vector<TextMention> expected{{0, 12, TextMention::Kind::Constraint, 0},
                                                {18, 19, TextMention::Kind::Variable, 0},
                                                {24, 25, TextMention::Kind::Variable, 1}};
        QVERIFY(mentionsIn(model, step) == expected);
    }

    void reckonsNothingFalse() {
        std::size_t verdicts = 0;
        for (std::uint64_t seed = 0; seed < test::seedCount(300); ++seed) {
            for (const OperatorInfo& info : operatorTable()) {
                Random random(seed * 64 + static_cast<std::uint64_t>(info.op));
                const Model model = test::randomVariables(random, static_cast<test::Values>(seed % 3));
                const Expr expr = test::randomCall(random, model, info.op, 2);
                const Domains domains = test::randomSubdomains(random, model);
                std::map<VarId, Domain> supposed;
                for (VarId var = 0; var < std::ssize(domains); ++var)
                    supposed[var] = domains[var];
                const Step step;
                const wording::Scene scene(model, nullptr, step);
                wording::Reckoner reckoner(scene, supposed);
                verdicts += reckoner.verdict(expr) ? 1 : 0;
                for (int sample = 0; sample < 20; ++sample) {
                    Assignment values;
                    values.reserve(domains.size());
                    for (const Domain& domain : domains)
                        values.push_back(domain.values()[random.below(domain.size())]);
                    QVERIFY2(agrees(reckoner, expr, values),
                             qPrintable(QString("seed %1: %2").arg(seed).arg(exprText(model, expr).c_str())));
                }
            }
        }
        QVERIFY(verdicts > 0);
    }

    void wordsEveryOperator() {
        std::set<Op> worded;
        for (std::uint64_t seed = 0; seed < test::seedCount(12); ++seed) {
            for (const OperatorInfo& info : operatorTable()) {
                Random random(seed * 64 + static_cast<std::uint64_t>(info.op));
                Model model = test::randomVariables(random, test::Values::Small);
                for (const char* id : {"c1", "c2", "c3", "c4"}) {
                    const Expr call = test::randomCall(random, model, info.op, 1);
                    model.constraints.push_back(
                        {id, "", info.truthValued ? call : Expr::call(Op::Equal, {Expr::variable(0), call})});
                }
                Explanation explanation = explain(model, {.method = "trim+global"}, Budget());
                addWords(model, explanation);
                for (const Step& step : explanation.steps) {
                    const QString text = QString::fromStdString(step.text);
                    QVERIFY2(text.endsWith('.') && text.count(' ') > 3 && !text.contains('"') &&
                                 !text.contains("  ") && !text.contains(" ,") && !text.contains(" ."),
                             qPrintable(QString("seed %1: %2").arg(seed).arg(text)));
                    worded.insert(info.op);
                }
            }
        }
        QCOMPARE(worded.size(), operatorTable().size());
    }
};

QTEST_APPLESS_MAIN(ReasonsTest)
#include "reasons_test.moc"
