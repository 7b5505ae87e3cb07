// The parts of the language beyond integer variables, and what each means. Solutions are counted by hand.
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"
#include "core/formats/typed_atom.hpp"
#include "tests/minizinc/models.hpp"
#include "tests/support/flatzinc_samples.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::models;

class LanguageTest : public QObject {
    Q_OBJECT

    static void addCountColumns() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<int>("solutions");
    }

    static void count() {
        QFETCH(QString, source);
        QFETCH(int, solutions);
        const Input input = readInput({{"m.mzn", "include \"globals.mzn\"; " + source.toStdString()}});
        QCOMPARE(static_cast<int>(test::visibleSolutions(input.model).size()), solutions);
        QVERIFY(readInput({{"saved.json", writeModelJson(input.model)}}).model.constraints ==
                input.model.constraints);
        const std::string answer = answerOf(input);
        QVERIFY2(has(answer, solutions == 0 ? "There is no solution" : "has a solution") &&
                     !has(answer, "could not confirm"),
                 answer.c_str());
    }

private slots:
    void init() {
        if (!findProgram("minizinc"))
            QSKIP("minizinc is not installed");
    }

    void keepsRectanglesAndAutomataWhole() {
        for (const auto& [call, op] :
             {std::pair{"diffn(x, [1, 1, 1], [2, 1, 1], [1, 1, 1])", Op::Diffn},
              {"regular(x, \"1 2* 3\")", Op::Regular},
              {"regular(x, 1, 2..3, array2d(1..1, 2..3, [1, 0]), 1, {1})", Op::Regular},
              {"regular_nfa(x, 2, 1, [| {1, 2} | {} |], 1, {2})", Op::Regular}}) {
            const Model model =
                read(std::string("include \"globals.mzn\"; array[1..3] of var 1..4: x; constraint ") + call +
                     ';')
                    .model;
            QCOMPARE(model.variables.size(), 3U);
            QVERIFY2(model.constraints.size() == 1 && model.constraints[0].expr.op == op, call);
        }
    }

    void keepsTheSolutions_data() {
        addCountColumns();
        QTest::newRow("windows") << "array[1..4] of var 0..1: x; constraint sliding_sum(0, 1, 3, x);" << 6;
        QTest::newRow("windows denied")
            << "array[1..4] of var 0..1: x; constraint not sliding_sum(0, 1, 3, x);" << 10;
        QTest::newRow("a let in a definition")
            << "any: x = let { var 1..3: fresh } in fresh; constraint x > 1; constraint x < 3;" << 1;
        QTest::newRow("one let for all cells")
            << "array[1..2] of var 1..3: x = let { var 1..3: v } in [v, v];" << 3;
        QTest::newRow("a function of an array")
            << "array[1..2] of var 1..2: x; array[1..2] of var 1..2: y = sort(x); constraint y[1] != y[2];"
            << 2;
        QTest::newRow("a shared call") << "function var int: f(int: i) :: promise_total = let { var 1..3: v "
                                          "} in v; constraint f(1) = 1; constraint f(1) = 2;"
                                       << 0;
        QTest::newRow("a let in a generator")
            << "constraint forall(v in [let { var 1..3: w } in w])(v > 1 /\\ v < 2);" << 0;
        QTest::newRow("an empty let")
            << "var 1..3: x; constraint x > 1; constraint let { var 3..1: y } in x = y;" << 0;
        QTest::newRow("a false promise") << "var 1..9: x; function var int: f(var int: a) :: promise_total = "
                                            "let { constraint a < 4 } in a; constraint f(x) > 1;"
                                         << 2;
        QTest::newRow("a partial definition")
            << "var 0..3: p; array[1..2] of int: a = [5, 6]; array[int] of var int: y = [a[p]];" << 2;
        QTest::newRow("dom after a constraint")
            << "var 1..5: x; var 1..5: y; constraint x <= 3; constraint forall(v in dom(x))(y != v);" << 6;
        QTest::newRow("ub of a cell")
            << "array[1..2] of var 1..4: x; constraint x[1] <= 2; constraint x[2] > ub(x[1]);" << 4;
        QTest::newRow("a name used twice")
            << "var 1..2: x; array[1..1] of var 3..4: y; constraint forall(x in y)(x > lb(x));" << 2;
        QTest::newRow("fix in a declaration") << "var 0..9: gate = 2; var 0..fix(gate): y;" << 3;
        QTest::newRow("any for a parameter")
            << "array[1..2] of var 0..1: x; any: n = length(x); constraint forall(i in 1..n)(x[i] = 1);" << 1;
        QTest::newRow("bounds from constraints") << "var -1..2: d; var 0..1: s; constraint d >= 0; "
                                                    "constraint cumulative([s, 0], [d, 1], [1, 1], 1);"
                                                 << 4;
        QTest::newRow("sets") << "var set of 1..3: a; var set of 2..3: b; constraint card(a union b) = 3 /\\ "
                                 "a intersect b = {};"
                              << 4;
        QTest::newRow("a set of terms")
            << "var set of 0..3: s; var 0..2: a; var 0..2: b; constraint s = array2set([a, b]);" << 9;
        QTest::newRow("a defined set") << "var 1..3: x; var set of int: s = 1..x; constraint 2 in s;" << 2;
        QTest::newRow("defined sets") << "var 1..3: x; array[1..2] of var set of 1..2: s = [{x}, {}];" << 2;
        QTest::newRow("the order of sets")
            << "var set of 1..3: a; var set of 1..3: b; constraint a < b /\\ card(a) = 2 /\\ b = {2};" << 2;
        QTest::newRow("between variables")
            << "var 1..3: a; var 1..3: b; var 1..3: x; constraint x in a..b;" << 10;
        QTest::newRow("optional") << "array[1..2] of var opt 1..2: x; constraint all_different(x);" << 7;
        QTest::newRow("optional with 0")
            << "var opt -1..1: x; var opt bool: b; constraint x < 0 /\\ occurs(b);" << 4;
        QTest::newRow("one value or none") << "array[1..2] of var opt 1..1: x; constraint occurs(x[1]);" << 2;
        QTest::newRow("given options")
            << "var opt 1..2: x; array[int] of var opt int: y = [<>, 4, x]; constraint sum(y) > 4;" << 2;
        QTest::newRow("a defined option")
            << "var 1..3: x; var opt int: y = if x > 1 then x else <> endif; constraint absent(y);" << 1;
        QTest::newRow("tenths") << "var 0..9: x; constraint 0.1 * x + 0.2 = 0.5;" << 1;
        QTest::newRow("tenths at the limit")
            << "var 1..9: x; var 2..9: y; constraint 0.1 * x + 0.1 * y <= 0.3;" << 1;
        QTest::newRow("a float that a constraint defines")
            << "var 0..5: x; var 0.0..4.0: c; constraint c >= 1.0; constraint 1.5 * x = c;" << 2;
        QTest::newRow("tenths that add up")
            << "var 1..9: a; var 1..9: b; constraint 0.1 * a + 0.2 * b = 0.3;" << 1;
        QTest::newRow("thirds") << "var 0..9: x; constraint x / 3 <= 2.0 /\\ x / 3 >= 2 / 3;" << 5;
        QTest::newRow("a float look-up")
            << "array[1..3] of float: price = [0.5, 1.25, 2.0]; var 0..3: i; constraint price[i] >= 1.0;"
            << 2;
        QTest::newRow("a defined float")
            << "var 0..9: x; var 0.0..2.0: cost = 0.75 * x; constraint cost >= 0.5;" << 2;
        QTest::newRow("defined floats")
            << "var 0..3: x; array[int] of var float: cost = [0.5 * x, 1.0]; constraint max(cost) <= 1.0;"
            << 3;
        QTest::newRow("floats over a set")
            << "var set of 1..3: s; constraint sum(i in s)([0.5, 0.25, 1.0][i]) <= 0.75;" << 4;
        QTest::newRow("a quotient") << "var 0..3: a; var 1..3: b; constraint a / b <= 0.5;" << 5;
    }
    void keepsTheSolutions() { count(); }

    void readsRecordsTuplesAndAliases_data() {
        addCountColumns();
        QTest::newRow("alias") << "type Slot = var 1..3; Slot: x; constraint x > 1; constraint x < 3;" << 1;
        QTest::newRow("alias of an array")
            << "type Row = array[1..2] of var 1..2; Row: r; constraint r[1] < r[2];" << 1;
        QTest::newRow("record") << "var record(1..3: from, 1..3: to): stay; constraint stay.from < stay.to;"
                                << 3;
        QTest::newRow("tuples") << "array[1..2] of tuple(var bool, var set of 1..1): t; constraint t[1].1; "
                                   "constraint t[1].2 = t[2].2;"
                                << 4;
        QTest::newRow("nested") << "enum E = {A, B}; array[E] of record(array[0..1] of var opt 1..1: o): r; "
                                   "constraint occurs(r[B].o[0]);"
                                << 8;
        QTest::newRow("with parameters") << "array[int] of record(int: d, var 0..3: s): t = [(d: i, s: let { "
                                            "var 0..3: v } in v) | i in 1..2];"
                                            "constraint t[1].s + t[2].d <= t[2].s;"
                                         << 3;
        QTest::newRow("a field that narrows")
            << "var 0..9: x; record(var 2..4: s): r = (s: x); constraint x != 3;" << 2;
    }
    void readsRecordsTuplesAndAliases() {
        if (!miniZincIsAtLeast(2, 7))
            QSKIP("records need MiniZinc 2.7");
        count();
    }

    void speaksInTheUsersTerms_data() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("words");
        QTest::newRow("member") << "var set of 1..3: am; constraint 3 in am; constraint am subset 1..2;"
                                << "3 is in am";
        QTest::newRow("card") << "var set of 1..3: am; constraint card(am) >= 3; constraint not (2 in am);"
                              << "requires am to hold exactly 3 of its 3 possible members";
        QTest::newRow("set value")
            << "enum P = {Ann, Bo, Cy}; var set of P: crew; constraint crew = {Ann, Cy};"
            << "crew = {Ann, Cy}";
        QTest::newRow("absent") << "var opt 1..3: bay; constraint absent(bay);"
                                << "bay is absent";
        QTest::newRow("present") << "var opt 1..3: bay; constraint occurs(bay); constraint absent(bay);"
                                 << "bay is present";
        QTest::newRow("Boolean") << "var bool: lit; constraint not lit;"
                                 << "lit = false";
        QTest::newRow("whole factors")
            << "var 0..9: a; var 0..9: b; constraint a <= 0.25 * b; constraint a > 2;"
            << "4·a ≤ b";
        QTest::newRow("scaled objective") << "var 1..9: a; solve minimize 0.5 * a;"
                                          << "The least possible value of 0.5 * a is 0.5.";
        QTest::newRow("thirds") << "var 1..2: k; solve maximize [1 / 3, 2 / 3][k];"
                                << "is 2/3.";
        QTest::newRow("no scaled optimum") << "var 0..5: x; solve maximize 1.5 * x;"
                                           << "is 7.5. No solution is better. “a better result”";
        QTest::newRow("a set in the objective")
            << "var 1..3: x; var 1..3: y; constraint x != y; solve minimize card({x, y});"
            << "value of card({x, y}) is 2.";
        const QString sets =
            "var set of 1..9: a; var set of 1..9: b; var set of 1..9: c; constraint 7 in a; ";
        QTest::newRow("disjoint sets")
            << sets + "constraint a intersect b = {}; constraint b subset a; constraint 7 in b;"
            << "requires that 7 is not in both a and b. Here 7 is in a";
        QTest::newRow("a union") << sets + "constraint c = a union b; constraint not (7 in c);"
                                 << "requires that 7 is in c exactly when 7 is in a or b. Here";
        QTest::newRow("the least member") << sets + "constraint min(b) >= 7; constraint card(b) = 4;"
                                          << "1, 2, 3, 4, 5 and 6 are not in b because of “min(b) >= 7”";
        QTest::newRow("random data") << "array[1..9] of int: drawn = [uniform(1, 999) | i in 1..9]; var "
                                        "0..9999: x; constraint x = sum(drawn);"
                                     << "x = ";
        QTest::newRow("far values") << "var 600..900: n; var int: cents; constraint cents = n * 1000000;"
                                    << "cents = 600000000";
        QTest::newRow("implied bounds") << "var int: x; constraint x > 5; constraint x < 3;"
                                        << "There is no solution. ";
        QTest::newRow("bounds come first")
            << "var int: a; var int: b; var int: c; constraint a > 0 /\\ b > 0 /\\ c > 0;"
               "constraint a + b + c = 13; constraint a * b * c = 70;"
            << "so a, b and c are at most 11.";
        QTest::newRow("assumed bounds")
            << "var int: x; var int: y; constraint 2 * x = 2 * y + 1;"
            << "There is no solution, if x and y are between -500000000 and 500000000, as was assumed";
        QTest::newRow("a far domain") << "var 0..60: minutes; constraint 2 * minutes >= 14400;"
                                      << "declared domain of minutes (0..60";
        QTest::newRow("two on a line") << "var 1..3: a; var 7..9: b; constraint a >= b;"
                                       << "domains of a (1..3, m.mzn:1) and b (7..9, m.mzn:1)";
    }

    void speaksInTheUsersTerms() {
        QFETCH(QString, source);
        QFETCH(QString, words);
        const std::string answer = answerOf(readInput({{"m.mzn", source.toStdString()}}));
        QVERIFY2(has(answer, words.toStdString()), answer.c_str());
    }

    void blamesNoDomainForLackingNegativeTimes() {
        const std::string answer =
            answerOf(read("var 0..99: a; var 0..99: b; constraint a + 45 <= b; constraint b <= 30;"));
        QVERIFY2(has(answer, "no solution") && !has(answer, "part of the clash"), answer.c_str());
    }

    void blamesNoDomainThatAGlobalWentThrough() {
        const std::string answer = answerOf(read("include \"globals.mzn\"; array[1..3] of var 1..3: x; "
                                                 "constraint x[1] != x[2]; constraint nvalue(x) <= 1;"));
        QVERIFY2(has(answer, "no solution") && !has(answer, "part of the clash"), answer.c_str());
    }

    void takesQuestionsInItsOwnWords() {
        const Model model =
            read("enum P = {Ann, Bo}; var set of P: s; var opt 1..2: o; constraint Ann in s;").model;
        QVERIFY(readTypedAtom(model, "Bo in s") == (Atom{1, Relation::Equal, 1}));
        QVERIFY(readTypedAtom(model, "Ann is not in s") == (Atom{0, Relation::Equal, 0}));
        QVERIFY(readTypedAtom(model, "o is absent") == (Atom{2, Relation::Equal, 0}));
        QVERIFY(readTypedAtom(model, "occurs(o)") == (Atom{2, Relation::NotEqual, 0}));
    }

    void refusesByFileLineAndCause() {
        const auto refusal = [](const std::string& text) {
            return errorOf({{"m.mzn", "var 1..9: x;\n" + text}});
        };
        QVERIFY(has(refusal("var 0.0..1.0: oats;"), "m.mzn, line 2: \"oats\" is a float variable"));
        QVERIFY(has(refusal("\nconstraint sqrt(x) < 2.5;"), "m.mzn, line 3: \"sqrt\" of a variable"));
        QVERIFY(
            has(refusal("constraint let { var 0.0..1.0: t } in t = 0.5 * x \\/ t < 0.1;"), "m.mzn, line 2"));
        QVERIFY(has(refusal("var set of int: s; constraint x in s;"), "m.mzn, line 2"));
    }

    void namesTheDataFileAndTheParameter() {
        const InputFile model{"m.mzn", "int: rows;\n1..9: seats;\nvar 1..rows * seats: x;"};
        QVERIFY(has(errorOf({model, {"d.json", "{\"rows\": 2,\n\"seats\": 8.5}"}}),
                    "d.json, line 2: the value of \"seats\""));
        QVERIFY(has(errorOf({model, {"d.dzn", "rows = 2;\n\nseats = 8.5;"}}),
                    "d.dzn, line 3: the value of \"seats\""));
        QVERIFY(has(errorOf({model, {"d.dzn", "rows = 2;\nseats = 12;"}}),
                    "d.dzn, line 2: the value of \"seats\""));
        const InputFile list{"m.mzn", "int: n; array[1..n] of int: d; var 1..n: x;"};
        QVERIFY(
            has(errorOf({list, {"d.dzn", "n = 2; d = [1, 2, 3];"}}), "d.dzn, line 1: the value of \"d\""));
        QVERIFY(has(errorOf({list, {"d.json", "{\"n\": 2,\n\"d\": [1, 2, 3]}"}}),
                    "d.json, line 2: the value of \"d\""));
        QVERIFY(has(errorOf({model}, {.data = {"rows=2", "seats=true+"}}), "-D seats=true+"));
        QVERIFY(has(errorOf({model}, {.data = {"constraint false"}}), "-D takes assignments"));
        QCOMPARE(
            readInput({model}, Budget(), {.data = {"rows=2", "seats=4;"}}).model.variables[0].domain.max(),
            8);
    }

    void opensAProject() {
        const TemporaryFolder folder;
        saveFile(folder.path() / "main.mzn", "include \"part.mzn\"; var 1..n: x; solve satisfy;");
        saveFile(folder.path() / "part.mzn", "int: n;");
        saveFile(folder.path() / "small.dzn", "n = 3;");
        saveFile(folder.path() / "large.dzn", "n = 30;");
        saveFile(folder.path() / "p.mzp", R"({"version": 105, "openFiles": ["large.dzn"], "openTab": 0,
            "projectFiles": ["part.mzn", "main.mzn", "small.dzn", "large.dzn", "notes.txt"]})");
        const InputFile project = loadFile(folder.path() / "p.mzp");
        const Input first = readInput({project});
        QCOMPARE(first.instances.names, (std::vector<std::string>{"large.dzn", "small.dzn"}));
        QCOMPARE(first.model.variables[0].domain.max(), 30);
        QCOMPARE(readInput({project}, Budget(), {.instance = "small.dzn"}).model.variables[0].domain.max(),
                 3);
        QCOMPARE(readInput({project, {"own.dzn", "n = 5;"}}).model.variables[0].domain.max(), 5);
        QVERIFY(has(errorOf({{"p.mzp", R"({"projectFiles": []})"}}), "p.mzp: the project lists no model"));
        QVERIFY(has(errorOf({{"p.mzp", R"({"projectFiles": ["gone.mzn"]})"}}), "gone.mzn: cannot read it"));
    }

    /// Our model is spoiled here, as a fault in reading would spoil it.
    void withholdsAVerdictThatMiniZincDisputes() {
        const std::string source = "var 1..3: x;\nconstraint x > 1;\nconstraint x < 3;";
        Input stricter = readInput({{"m.mzn", source}});
        stricter.model.constraints[1].expr = toExpr({0, Relation::AtMost, 1});
        QVERIFY(has(answerOf(stricter), "m.mzn, line 3: Proofwalk and MiniZinc disagree, so there is no "
                                        "verdict: MiniZinc has a solution in which x = 2"));
        Input laxer = readInput({{"m.mzn", source}});
        laxer.model.constraints[1].expr = toExpr({0, Relation::Equal, 3});
        QVERIFY(has(answerOf(laxer), "m.mzn, line 3: Proofwalk and MiniZinc disagree, so there is no "
                                     "verdict: Proofwalk found a solution that MiniZinc rejects"));
        Input misvalued = readInput({{"m.mzn", source + "solve minimize x;"}});
        misvalued.model.objective->expr = Expr::call(Op::Add, {Expr::variable(0), Expr::constant(1)});
        QVERIFY(has(answerOf(misvalued), "MiniZinc gives it another value"));
        Input narrower = readInput({{"m.mzn", source}});
        narrower.model.variables[0].domain = Domain(3, 3);
        QVERIFY(has(answerOf(narrower), "m.mzn, line 1: Proofwalk and MiniZinc disagree"));
    }

    void namesACallOfDomInsideAPredicate() {
        const std::string answer =
            answerOf(readInput({{"m.mzn", "var 1..9: x; var 1..9: y;\npredicate apart(var int: a, var int: "
                                          "b) = forall(v in dom(a))(b != v);\n"
                                          "constraint x <= 3; constraint apart(x, y);"}}));
        QVERIFY2(has(answer, "disagree") && has(answer, "the call of dom on line 2"), answer.c_str());
    }
};

QTEST_APPLESS_MAIN(LanguageTest)
#include "language_test.moc"
