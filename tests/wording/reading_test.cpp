#include "core/base/sorted.hpp"
#include "core/explain/explain.hpp"
#include "core/wording/chapters/forms.hpp"
#include "core/wording/chapters/symmetry.hpp"
#include "tests/support/random_models.hpp"
#include "tests/wording/sentences.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::samples;
using wording::wordCount;

namespace {

/// What is wrong with the summary or the chapters; empty if nothing is.
std::string faultOf(const Model& model, const Explanation& explanation) {
    if (wordCount(explanation.summary) == 0 || wordCount(explanation.summary) > 60)
        return "the summary has " + counted(wordCount(explanation.summary), "word");
    Phrases texts = transformed(explanation.chapters, &Chapter::text);
    texts.push_back(explanation.summary);
    for (const std::string& text : texts) {
        if (!text.ends_with('.') || text.find("  ") != std::string::npos ||
            text.find(" ,") != std::string::npos || text.find(" .") != std::string::npos)
            return "this is no sentence: " + text;
    }
    Domains known = model.declaredDomains();
    std::vector<int> told;
    for (const Chapter& chapter : explanation.chapters) {
        for (const std::size_t position : chapter.steps) {
            const Step& step = explanation.steps.at(position);
            if (!std::ranges::all_of(step.facts,
                                     [&](const Atom& fact) { return fact.holdsIn(known[fact.var]); }))
                return "step " + std::to_string(position + 1) + " comes too early";
            applyAll(step.derives, known);
            told.push_back(static_cast<int>(position));
        }
    }
    std::ranges::sort(told);
    return told == firstIndices(explanation.steps.size()) ? "" : "the chapters do not hold each step once";
}

Explanation worded(const std::string& modelJson, const std::string& steps) {
    Input input = readInput({{"model", modelJson}, {"steps", explanationText(steps)}});
    addWords(input.model, *input.explanation);
    return *input.explanation;
}

QString everything(const Explanation& explanation) {
    return QString::fromStdString(explanation.summary + " | " +
                                  joined(transformed(explanation.chapters, &Chapter::text), " | "));
}

std::string stepText(const std::string& ids, const QString& facts, const QString& derives) {
    return "{'constraints': [" + ids + "], 'facts': " + atomsJson(facts) +
           ", 'derives': " + (derives.isEmpty() ? "false" : atomsJson(derives)) + "}";
}

/// Tasks that take 3 each, in a row, with one unit of time too few; and the steps that pass the bound along.
std::pair<Model, Explanation> longChain(int links) {
    std::pair<Model, Explanation> made;
    auto& [model, explanation] = made;
    explanation.status = Status::Unsatisfiable;
    for (int i = 0; i <= links; ++i)
        model.variables.push_back({"t[" + std::to_string(i) + ']', Domain(0, 3 * links - 1)});
    for (int i = 0; i < links; ++i) {
        const Expr end = Expr::call(Op::Add, {Expr::variable(i), Expr::constant(3)});
        model.constraints.push_back({'c' + std::to_string(i), "order (i = " + std::to_string(i) + ')',
                                     Expr::call(Op::LessEqual, {end, Expr::variable(i + 1)}),
                                     SourceSpan{"plan.mzn", 4, 1}});
        Step& step = explanation.steps.emplace_back(Step{{i}});
        if (i > 0)
            step.facts = {{i, Relation::AtLeast, Value{3} * i}};
        if (i + 1 < links)
            step.derives = {{i + 1, Relation::AtLeast, Value{3} * (i + 1)}};
    }
    return made;
}

/// How many classes the two cases make, in a step that cites every constraint.
std::size_t classesOf(const std::string& variables, const std::string& constraints, Atom one, Atom other,
                      const Atoms& facts = {}, const Atoms& derives = {}) {
    const Model model = readModelText(modelText(variables, constraints));
    Step step{firstIndices(model.constraints.size()), facts, {}, derives};
    step.breakdown = Breakdown{{}, {Case{{one}}, Case{{other}}}};
    return wording::likeCases(model, step).size();
}

const std::string triangle =
    "{'expr': {'!=': ['a', 'b']}}, {'expr': {'!=': ['b', 'c']}}, {'expr': {'!=': ['c', 'a']}}";

} // namespace

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    void tellsRandomModelsByEveryMethod() {
        std::size_t several = 0;
        for (std::uint64_t seed = 0; seed < test::seedCount(60); ++seed) {
            const Model model = test::randomModel(seed);
            for (const MethodInfo& method : methods()) {
                Explanation explanation = explain(
                    model, {.method = std::string(method.name), .breakdown = seed % 2 == 0}, Budget());
                addWords(model, explanation);
                std::string fault = faultOf(model, explanation);
                several += explanation.steps.size() > 1 ? 1 : 0;
                // All but the last step prove what that one uses.
                if (fault.empty() && explanation.steps.size() > 1 &&
                    !explanation.steps.back().facts.empty()) {
                    explanation.status = Status::Proved;
                    explanation.goal = explanation.steps.back().facts;
                    explanation.steps.pop_back();
                    addWords(model, explanation);
                    fault = faultOf(model, explanation);
                }
                QVERIFY2(fault.empty(),
                         ("seed " + std::to_string(seed) + ", " + std::string(method.name) + ": " + fault)
                             .c_str());
            }
        }
        QVERIFY(several > 0);
    }

    void keepsToSixtyWordsWhateverTheNames() {
        const std::string rambling = joined(Phrases(70, "on"), "\u00A0");
        for (std::uint64_t seed = 0; seed < test::seedCount(60); ++seed) {
            Model model = test::randomModel(seed);
            for (Constraint& constraint : model.constraints) {
                constraint.id += ' ' + rambling;
                constraint.name = constraint.note = rambling + '.';
            }
            for (Variable& variable : model.variables)
                variable.name += ' ' + rambling;
            Explanation explanation = explain(model, {.breakdown = true}, Budget());
            addWords(model, explanation);
            QVERIFY2(wordCount(explanation.summary) <= 60, explanation.summary.c_str());
        }
    }

    void tracesEachSideToItsLine() {
        const std::string model = modelText(
            letters("abc", "'min': 0, 'max': 9"),
            "{'name': 'a >= 4', 'expr': {'>=': ['a', 4]}, 'source': {'file': 'm', 'line': 3}},"
            "{'name': 'spare', 'expr': {'>=': ['b', {'+': ['c', 5]}]}, 'source': {'file': 'm', 'line': 5}},"
            "{'name': 'budget', 'expr': {'<=': [{'+': ['a', 'b']}, 8]}, 'source': {'file': 'm', 'line': 7}}");
        QCOMPARE(everything(worded(model, stepText("'c1'", "", "a>=4") + ',' + stepText("'c2'", "", "b>=5") +
                                              ',' + stepText("'c3'", "a>=4 b>=5", ""))),
                 "There is no solution. “budget” (line 7) requires a + b ≤ 8. But a ≥ 4 (line 3), and b ≥ 5 "
                 "because of "
                 "“spare” (line 5), so a + b is at least 9. | With lines 3 and 5, “budget” (line 7) cannot "
                 "hold: the sum is at least 9.");
    }

    void addsUpAChain() {
        auto [model, explanation] = longChain(5000);
        addWords(model, explanation);
        QCOMPARE(faultOf(model, explanation), "");
        const QString text = everything(explanation);
        QVERIFY2(text.contains("“order” (line 4)") && text.contains("t[5000] ≥ t[0] + 15000") &&
                     text.contains("t[5000] ≤ 14999"),
                 qPrintable(text));
        QCOMPARE(explanation.chapters.size(), 1U);
    }

    void tellsLikeCasesOnce() {
        const auto branch = [](const QString& taken, const QString& left) {
            return "{'assume': " + atomsJson("a==" + taken) + ", 'steps': [" +
                   stepText("'c1'", "a==" + taken, "b==" + left) + ',' +
                   stepText("'c3'", "a==" + taken, "c==" + left) + ',' +
                   stepText("'c2'", "b==" + left + " c==" + left, "") + "]}";
        };
        const QString text = everything(worded(modelText(letters("abc", "'min': 1, 'max': 2"), triangle),
                                               "{'constraints': ['c1', 'c2', 'c3'], 'facts': [], 'derives': "
                                               "false, 'breakdown': {'because': [], 'cases': [" +
                                                   branch("1", "2") + ',' + branch("2", "1") + "]}}"));
        QVERIFY2(text.contains("If a = 1, then b and c are 2, which breaks “b ≠ c”, and likewise if a = 2."),
                 qPrintable(text));
        QCOMPARE(text.count("likewise"), 1);
    }

    void verifiesThatCasesAreAlike() {
        const std::string abc = letters("abc", "'min': 1, 'max': 3");
        const Atom one{0, Relation::Equal, 1};
        const Atom two{0, Relation::Equal, 2};
        QCOMPARE(classesOf(abc, triangle, one, two), 1U);
        QCOMPARE(classesOf(abc, triangle, one, two, {{1, Relation::NotEqual, 2}}), 2U);
        QCOMPARE(classesOf(abc, triangle, one, two, {}, {{1, Relation::NotEqual, 2}}), 2U);
        QCOMPARE(classesOf(abc, triangle + ", {'expr': {'!=': ['c', 1]}}", one, two), 2U);
        QCOMPARE(classesOf(abc, triangle + ", {'expr': {'<': ['b', 'c']}}", one, two), 2U);
        const Atom elsewhere{1, Relation::Equal, 1};
        QCOMPARE(classesOf(abc, triangle, one, elsewhere), 1U);
        QCOMPARE(classesOf(abc, triangle + ", {'expr': {'<': ['b', 'c']}}", one, elsewhere), 2U);
        // Two bins, which are the columns of an array.
        const std::string cells = "{'name': 'x[1,1]', 'type': 'bool'}, {'name': 'x[1,2]', 'type': 'bool'}, "
                                  "{'name': 'x[2,1]', 'type': 'bool'}, {'name': 'x[2,2]', 'type': 'bool'}";
        const auto bins = [](const std::string& second) {
            return "{'expr': {'<=': [{'+': ['x[1,1]', 'x[2,1]']}, 1]}}, {'expr': {'<=': [{'+': ['x[2,2]', "
                   "'x[1,2]']}, " +
                   second + "]}}";
        };
        QCOMPARE(classesOf(cells, bins("1"), one, elsewhere), 1U);
        QCOMPARE(classesOf(cells, bins("0"), one, elsewhere), 2U);
    }

    void claimsNoReasonForASearch() {
        const Explanation explanation = worded(modelText(letters("abc", "'min': 1, 'max': 2"), triangle),
                                               stepText("'c1', 'c2', 'c3'", "", ""));
        QVERIFY(explanation.steps.at(0).opaque);
        QVERIFY2(everything(explanation).count("search") == 2, qPrintable(everything(explanation)));
    }

    void statesTheVerdictOnceInTheHeadline() {
        auto [model, explanation] = longChain(3);
        const std::string unworded = summaryText(model, explanation);
        addWords(model, explanation);
        QCOMPARE(unworded, explanation.summary);
        QCOMPARE(summaryText(model, explanation), explanation.summary);
        explanation.summary = "Three are too many.";
        QCOMPARE(summaryText(model, explanation), "There is no solution. Three are too many.");
    }
};

QTEST_APPLESS_MAIN(ReadingTest)
#include "reading_test.moc"
