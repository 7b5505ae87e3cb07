#include "core/base/phrases.hpp"
#include "core/formats/flatzinc/writer.hpp"
#include "core/formats/input.hpp"
#include "core/model/infer_view.hpp"
#include "core/model/operators.hpp"
#include "core/wording/wording.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/flatzinc_samples.hpp"
#include "tests/support/random_models.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

using Kind = InputError::Kind;

Input readText(const std::string& text) {
    return readInput({{"model.fzn", text}});
}

Input readItems(const std::string& items) {
    return readText(items + "solve satisfy;\n");
}

QString constraintsOf(const Model& model) {
    Phrases lines;
    for (const Constraint& constraint : model.constraints)
        lines.push_back((constraint.name.empty() ? "" : constraint.name + ": ") +
                        exprText(model, constraint.expr));
    return QString::fromStdString(joined(lines, "; "));
}

QString visibleNames(const Model& model) {
    Phrases names;
    for (const Variable& variable : model.variables) {
        if (!variable.auxiliary)
            names.push_back(variable.name);
    }
    return QString::fromStdString(joined(names, " "));
}

std::optional<InputError> errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error;
    }
    return std::nullopt;
}

std::string replaced(std::string text, const std::string& before, const std::string& after) {
    return text.replace(text.find(before), before.size(), after);
}

const std::string abc = "var 0..6: a; var 0..6: b; var 0..6: c;\n"
                        "var bool: p :: var_is_introduced; var bool: q :: var_is_introduced;\n"
                        "var 2..6: t :: var_is_introduced;\n";

} // namespace

class FlatZincTest : public QObject {
    Q_OBJECT

private slots:
    void locatesErrors() {
        const std::vector<std::tuple<std::string, Kind, std::string>> cases{
            {"var float: f;", Kind::Invalid, "\"f\" is a float variable"},
            {"var 0.5..1e3: f;", Kind::Invalid, "\"f\" is a float variable"},
            {"var float: f; constraint float_sqrt(2.0,f);", Kind::Invalid, "no exact fractions"},
            {"constraint float_le(1e-40,2.0);", Kind::Invalid, "more than 62 bits"},
            {"constraint set_card(x,x);", Kind::Invalid, "a set as argument 1"},
            {"constraint chuffed_dag([1],[3],[true,true],[true]);", Kind::Invalid, "two of its nodes"},
            {"constraint fzn_geost(x);", Kind::Invalid, "\"fzn_geost\" is not a supported"},
            {"constraint int_le(x,y);", Kind::Invalid, "\"y\" is not declared"},
            {"constraint int_le_reif(x,1);", Kind::Invalid, "takes 3 arguments, not 2"},
            {"constraint bool_not(x,true);", Kind::Invalid, "a Boolean as argument 1"},
            {"constraint int_lin_le([x],[x],1);", Kind::Invalid, "constant integers as argument 1"},
            {"constraint int_lin_le([1,2],[x],1);", Kind::Invalid, "different lengths"},
            {"constraint pumpkin_table_int([x,x],[1,2,3]);", Kind::Invalid, "rows of 2"},
            {"constraint int_lin_le([4611686018427387903],[x],1);", Kind::Limit, "62 bits"},
            {"constraint int_lin_le([4611686018427387903],[9],1);", Kind::Limit, "62 bits"},
            {"constraint int_le(x,99999999999999999999);", Kind::Limit, "62 bits"},
            {"constraint int_le(x," + std::string(100'000, '['), Kind::Limit, "nested"},
            {"var bool: x;", Kind::Invalid, "declared twice"},
            {"array [1..2] of int: n = [1];", Kind::Invalid, "length 2"},
            {"array [1..1] of int: n = [1]; constraint int_le(x,n[2]);", Kind::Invalid, "no element 2"},
            {"constraint int_le(x 1);", Kind::Syntax, "found \"1\""},
            {"var bool: b :: note(\"open);", Kind::Syntax, "not closed"},
            {"solve satisfy; constraint int_le(x,1);", Kind::Syntax, "after the solve item"},
        };
        for (const auto& row : cases) {
            const auto error =
                errorOf([&] { readItems("% two lines\nvar 1..3: x;\n" + std::get<0>(row) + '\n'); });
            QVERIFY2(error, std::get<2>(row).c_str());
            const std::string message = error->what();
            QVERIFY2(error->kind() == std::get<1>(row) && message.starts_with("model.fzn, line 3: ") &&
                         message.find(std::get<2>(row)) != std::string::npos,
                     message.c_str());
        }
    }

    /// The counts are worked out by hand. library_test compares the solvers' own output, where they are
    /// installed.
    void readsSetsFloatsAndTheGlobalsOfSolvers() {
        const std::string flags =
            "var bool: a; var bool: b; var bool: c; var bool: p; var bool: q; var bool: r;";
        const std::string triangle = "[1,2,3],[2,3,1],";
        const std::string chosen = "[a,b,c],[p,q,r]";
        const std::string three = "var 1..3: x; var 1..3: y; var 1..3: z;";
        const std::vector<std::pair<std::string, std::size_t>> cases{
            {"var set of 1..3: s; constraint set_card(s,2);", 3},
            {"var set of 1..2: s; constraint set_lt(s,{2});", 3},
            {"var 0..9: x; var float: f :: var_is_introduced; constraint int2float(x,f);"
             "constraint float_lin_le([0.1],[f],0.30000000000000004);",
             4},
            {"var 0..9: x; var 0.0..2.5: f :: var_is_introduced; constraint int2float(x,f);", 3},
            {three + "constraint gecode_all_different_int([x,y,z]);", 6},
            {three + "constraint gecode_regular([x,y,z],2,3,[1,2,0,0,2,2],1,{2});", 7},
            {three + "constraint chuffed_subcircuit([x,y,z],1);", 6},
            {three + "constraint chuffed_seq_precede([x,y,z]);", 5},
            {flags + "constraint chuffed_connected(" + triangle + chosen + ");", 10},
            {flags + "constraint chuffed_tree(3,3," + triangle + chosen + ");", 9},
            {flags + "constraint chuffed_dag(" + triangle + chosen + ");", 17},
            {flags + "constraint chuffed_dpath(3,3," + triangle + "1,3," + chosen + ");", 1},
        };
        for (const auto& [items, count] : cases)
            QVERIFY2(visibleSolutions(readItems(items).model).size() == count, items.c_str());
    }

    void widensAssumedBoundsToWhatIsImplied() {
        const Input input =
            readItems("var 600..900: n; var int: cents; constraint int_lin_eq([1000000,-1],[n,cents],0);");
        QVERIFY(input.model.variables[1].domain.contains(900'000'000));
        QVERIFY(input.warnings.empty());
    }

    void refusesEveryTruncationAndSurvivesDamage() {
        const std::string text =
            "predicate p(array [int] of var int: x);\narray [1..2] of int: w = [0x1,-0o1];\n"
            "var {1,3}: x; var 1..2: y :: output_var = x;\n"
            "array [1..2] of var 1..9: v :: output_array([1..1,0..1]) = [x,2];\n"
            "constraint int_lin_le(w,v,0) :: mzn_path(\"m|1|2|3|4|ca;\");\nsolve minimize x;";
        QCOMPARE(readText(text).model.constraints.size(), 1U);
        for (std::size_t i = 0; i < text.size(); ++i) {
            QVERIFY(errorOf([&] { readText(text.substr(0, i)); }));
            for (const char c : std::string("0-x\"[{,")) {
                const auto error = errorOf([&] { readText(std::string(text).replace(i, 1, 1, c)); });
                QVERIFY(!error || error->file() == "model.fzn");
            }
        }
    }

    void givesEachBuiltinItsMeaning() {
        for (const BuiltinSample& sample : builtinSamples()) {
            for (const Form form : {Form::Plain, Form::Reified, Form::Implied}) {
                const std::string text = sampleText(sample, form);
                const Input input = readText(text);
                const Solutions expected = sampleSolutions(sample, form);
                QVERIFY2(visibleSolutions(input.model) == expected, text.c_str());
                QVERIFY2(visibleSolutions(input.flat->variables, {input.flat->constraints.at(0).expr}) ==
                             expected,
                         text.c_str());
            }
        }
    }

    void writesConstraintsAsPeopleDo_data() {
        QTest::addColumn<QString>("items");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* items, const char* expected) {
            QTest::newRow(name) << items << expected;
        };
        row("precedence", "int_lin_le([1,-1],[a,b],-3)", "a + 3 ≤ b");
        row("lower bound", "int_lin_le([-2,-1,1],[a,b,1],-3)", "2·a + b ≥ 4");
        row("disjunction",
            "int_lin_le_reif([1,-1],[a,c],-3,p) & int_lin_le_reif([1,-1],[c,a],-4,q) & bool_clause([p,q],[])",
            "a + 3 ≤ c or c + 4 ≤ a");
        row("half reified", "int_le_imp(a,1,p) & int_eq_imp(b,c,q) & array_bool_or([p,q],true)",
            "a ≤ 1 or b = c");
        row("shared definition", "int_le_reif(a,1,p) & bool_clause([],[p]) & int_eq_reif(b,2,p)",
            "a > 1; (a ≤ 1) = (b = 2)");
        row("narrow result", "int_max(a,b,t) & int_lt(t,c)", "max(a, b) < c and max(a, b) ≥ 2");
        row("unused narrow result", "int_max(a,b,t)", "max(a, b) ≥ 2");
        row("free auxiliary", "int_le(a,t) & int_ne(a,c) & int_le(t,b)", "a ≤ t and t ≤ b; a ≠ c");
        row("name",
            R"(int_le(a,b) :: mzn_constraint_name("up") & int_ne(a,1) & int_le(b,c) :: mzn_constraint_name("up"))",
            "up: a ≤ b and b ≤ c; a ≠ 1");
        row("path",
            R"(int_ne(a,b) :: mzn_path("m|4|1|4|9|ca;lib|1|1|1|2|i=1;") & int_ne(a,c) :: mzn_path("m|4|1|4|9|ca;lib|1|1|1|2|i=2;") & )"
            R"(int_ne(b,c) :: mzn_path("m|5|1|5|9|ca;"))",
            "a ≠ b and a ≠ c; b ≠ c");
    }

    void writesConstraintsAsPeopleDo() {
        QFETCH(QString, items);
        QFETCH(QString, expected);
        const std::string text = "constraint " + items.replace(" & ", ";\nconstraint ").toStdString() + ";\n";
        QCOMPARE(constraintsOf(readItems(abc + text).model), expected);
    }

    void keepsThePromiseOfTheFlatModel() {
        for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
            const std::string text = tangledFlatZinc(seed);
            const Input input = readText(text);
            const std::string fault = flatModelFault(input.model, *input.flat, seed);
            QVERIFY2(fault.empty(), (fault + '\n' + text).c_str());
        }
    }

    void readsLongChainsOfDefinitions() {
        constexpr int length = 5000;
        std::string declarations = "var 0..9: t0;\n";
        std::string items;
        for (int i = length; i > 0; --i) {
            const std::string name = 't' + std::to_string(i);
            declarations += "var 0..9: " + name + " :: var_is_introduced;\n";
            items += "constraint int_abs(t" + std::to_string(i - 1) + ',' + name + ");\nconstraint int_ne(" +
                     name + ",3);\n";
        }
        const Model model = readItems(declarations + items).model;
        // Copying the whole chain into each user would take some 12 million terms.
        QVERIFY(constraintsOf(model).size() < 2000 * length);
        QCOMPARE(visibleNames(model), "t0");
    }

    void namesVariablesAsTheUserDid() {
        const Input input = readText(
            "var 1..9: X_INTRODUCED_0_ :: var_is_introduced; var 1..9: X_INTRODUCED_1_;\n"
            "var 1..9: X_INTRODUCED_2_ :: var_is_introduced; var 1..9: X_INTRODUCED_3_ :: "
            "var_is_introduced;\n"
            "var 1..9: x; var {2,4,12}: y :: output_var = x; var 1..5: five = 5;\n"
            "array [1..2] of var 3..4: m :: output_array([0..0,4..5]) = [X_INTRODUCED_0_,X_INTRODUCED_1_];\n"
            "constraint int_max(x,m[1],X_INTRODUCED_2_) :: defines_var(X_INTRODUCED_2_);\n"
            "solve :: int_search(m,first_fail,indomain_min,complete) maximize X_INTRODUCED_2_;\n");
        QCOMPARE(visibleNames(input.model), "m[0,4] m[0,5] objective y five");
        QVERIFY((input.model.declaredDomains() ==
                 Domains{{3, 4}, {3, 4}, {1, 9}, Domain::ofValues({2, 4}), {5, 5}}));
        QVERIFY((input.model.objective == Objective{false, Expr::variable(2)}));
        QVERIFY(input.flat->identifiers.at("x") == input.flat->identifiers.at("y"));
        QVERIFY(input.flat->variables.at(input.flat->identifiers.at("X_INTRODUCED_3_").var()).auxiliary);
    }

    void turnsAnEmptyDomainIntoAConstraint() {
        for (const char* text : {"var 1..0: x;", "var 1..2: x = 3;", "var 1..2: x; var 3..4: y = x;",
                                 "array [1..1] of var 1..2: v = [3];"})
            QVERIFY2(!isSatisfiable(readItems(text).model), text);
    }

    void saysWhatItAssumes() {
        const Input input =
            readItems("var int: x; var int: y; var 0..2: z = y;\nconstraint fzn_circuit([y,2]);\n");
        QVERIFY((input.model.declaredDomains() == Domains{{-500'000'000, 500'000'000}, {0, 2}}));
        QCOMPARE(input.warnings.size(), 2U);
        QVERIFY(input.warnings[1].starts_with("model.fzn: nothing bounds x, so it is assumed to be between"));
        QVERIFY(input.warnings[0].starts_with(
            "model.fzn, line 2: \"fzn_circuit\" is read with positions from 1"));
    }

    void drawsAGridWhoseGivensAreNumbers() {
        std::string text =
            "var 1..3: a; var 1..3: b; var 1..3: c; var 1..3: d; var 1..3: e; var 1..3: f; var 1..3: g;\n"
            "array [1..9] of var int: sq :: output_array([1..3,1..3]) = [a,2,b,c,d,e,2,f,g];\n";
        for (const char* house : {"a,2,b", "c,d,e", "2,f,g", "2,a,c", "2,d,f", "b,e,g"})
            text += std::string("constraint fzn_all_different_int([") + house + "]);\n";
        const Input input = readItems(text);
        QVERIFY((inferView(input.model) == View(GridView{{{0, 1, 2}, {3, 4, 5}, {6, 7, 8}}})));
        QVERIFY((input.model.variables[6] == Variable{"sq[3,1]", Domain(2, 2)}));
        QCOMPARE(flatModelFault(input.model, *input.flat, 0), "");
    }

    void drawsASchedule() {
        const Input input = readItems(abc + "constraint pumpkin_cumulative([a,b,c],[2,3,1],[1,1,1],1);\n");
        QCOMPARE(std::get<ScheduleView>(inferView(input.model)).tasks.at(1).duration, 3);
    }

    void writesEveryOperatorWithItsMeaning() {
        Random random(1);
        for (std::uint64_t round = 0; round < seedCount(12); ++round) {
            for (const OperatorInfo& info : operatorTable()) {
                Model model = randomVariables(random, Values::Small);
                model.variables[0] = {"flag", Domain(0, 1), true};
                Expr expr = randomCall(random, model, info.op, static_cast<int>(round % 3));
                if (round % 2 == 1)
                    expr = Expr::call(Op::Equal, {expr, Expr::variable(info.truthValued ? 0 : 1)});
                model.constraints.push_back({"c1", "", expr});
                Flattened written;
                if (const auto refusal = errorOf([&] { written = flatten(model); })) {
                    QVERIFY2(exprText(model, expr).find('^') != std::string::npos, refusal->what());
                    continue;
                }
                QVERIFY2(visibleSolutions(*written.flat) == visibleSolutions(model), written.text.c_str());
            }
        }
    }

    void carriesTheModelBackIn() {
        const char* const root = std::getenv("PROOFWALK_SOURCE_DIR");
        QVERIFY(root != nullptr);
        Model model =
            readInput({loadFile(std::filesystem::path(root) / "tests/formats/data/two-jobs.json")}).model;
        model.variables[0].name = "Zoë's \"100%\" \\";
        model.variables[1].name = "true";
        model.variables[1].labels = {{1, "Mon"}};
        const Flattened written = flatten(model);
        const Input same = readText(written.text);
        QVERIFY(same.model == model && same.warnings.empty());
        QCOMPARE(same.flat->constraints.size(), written.flat->constraints.size());

        const Input edited =
            readText(replaced(written.text, "solve satisfy", "constraint int_le(c,1);\nsolve satisfy"));
        QCOMPARE(edited.warnings.size(), 1U);
        QVERIFY(edited.model.variables == model.variables);
        QCOMPARE(edited.model.constraints.size(), model.constraints.size() + 1);
        QCOMPARE(edited.model.constraints[0].id, model.constraints[0].id);
        QCOMPARE(edited.model.constraints[0].name, model.constraints[0].name);
        QCOMPARE(readText(replaced(written.text, "'variables'", "'")).warnings.size(), 1U);
    }

    void givesAnObjectiveAVisibleVariable() {
        Model model{"ratio", {{"x", Domain(0, 2)}}};
        model.objective = {true, Expr::call(Op::Div, {Expr::constant(4), Expr::variable(0)})};
        const Flattened written = flatten(model);
        QCOMPARE(flatModelFault(model, *written.flat, 0), "");
        const Model back = readText(written.text).model;
        QCOMPARE(visibleNames(back), "x objective");
        QVERIFY((visibleSolutions(back) == Solutions{{0, 5}, {1, 4}, {2, 2}}));
    }

    void refusesMoreThan32Bits() {
        Model model{"", {{"x", Domain(0, 100'000)}}};
        model.constraints.push_back(
            {"area", "", Expr::call(Op::Multiply, {Expr::variable(0), Expr::variable(0)})});
        QVERIFY(QString(errorOf([&] { flatten(model); }).value().what())
                    .contains("constraint \"area\" needs numbers"));
        model.variables[0].domain = Domain(0, Value{1} << 31);
        QVERIFY(QString(errorOf([&] { flatten(model); }).value().what())
                    .contains("variable \"x\" needs numbers"));
    }
};

QTEST_APPLESS_MAIN(FlatZincTest)
#include "flatzinc_test.moc"
