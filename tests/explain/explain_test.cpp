#include "core/explain/check.hpp"
#include "core/explain/explain.hpp"
#include "core/wording/wording.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

#include <QTest>

#include <algorithm>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

Explanation explainWith(const Model& model, std::string_view method, const Budget& budget = Budget()) {
    return explain(model, {std::string(method)}, budget);
}

bool allChecked(const Explanation& explanation) {
    return std::ranges::all_of(explanation.steps, &Step::checked);
}

std::string faultOf(const Model& model, Explanation explanation) {
    return checkExplanation(model, explanation, Budget()).fault.value_or("");
}

/// Three variables of two values that all differ, refuted by the two cases of the first.
Explanation threeRooms() {
    Step step{{0, 1, 2}};
    step.breakdown.emplace();
    for (const Value value : {1, 2}) {
        const Atom first{0, Relation::Equal, value};
        const Atom second{1, Relation::Equal, 3 - value};
        const Atom third{2, Relation::Equal, 3 - value};
        step.breakdown->cases.push_back(
            {{first},
             {},
             {{{0}, {first}, {}, {second}}, {{1}, {first}, {}, {third}}, {{2}, {second, third}}}});
    }
    Explanation explanation{Status::Unsatisfiable};
    explanation.steps = {step};
    return explanation;
}

} // namespace

class ExplainTest : public QObject {
    Q_OBJECT

private slots:
    void everyMethodAgreesWithBruteForce() {
        std::size_t longest = 0;
        int refuted = 0;
        for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
            const Model model = randomModel(seed);
            refuted += isSatisfiable(model) ? 0 : 1;
            for (const MethodInfo& method : methods()) {
                const ExplainOptions options{.method = std::string(method.name),
                                             .seed = seed % 7,
                                             .maxStep = seed % 5 == 0 ? 2U : 1U,
                                             .breakdown = seed % 2 == 1};
                Explanation explanation = explain(model, options, Budget());
                addWords(model, explanation);
                QVERIFY(std::ranges::none_of(explanation.steps, &std::string::empty, &Step::text));
                const std::string fault = bruteForceFault(model, explanation);
                QVERIFY2(fault.empty() && allChecked(explanation),
                         ("seed " + std::to_string(seed) + ", " + std::string(method.name) + ": " + fault)
                             .c_str());
                longest = std::max(longest, explanation.steps.size());
            }
        }
        qInfo("%d of the models have no solution", refuted);
        QVERIFY(longest >= 5);
    }

    void explainsThePapersExample() {
        const Explanation explanation = explainWith(twoJobs(), "trim+global");
        QCOMPARE(bruteForceFault(twoJobs(), explanation), "");
        QVERIFY(explanation.steps.size() <= 3 && figuresOf(explanation.steps).maxStep <= 2);
        QCOMPARE(explanation.stages.size(), 7U);
        QCOMPARE(explanation.stages.back().steps, explanation.steps.size());
    }

    void confirmsWhatSatCannotCount() {
        for (const Model& model : {pigeons(40), fullMachine(15), splitTour(30), understaffed(14)}) {
            const Explanation explanation = explainWith(model, "trim+global");
            QVERIFY(explanation.steps.size() == 1 && allChecked(explanation));
        }
    }

    void followsALongChainListedInAnyOrder() {
        for (const char* method : {"trim", "shortest"})
            QCOMPARE(explainWith(shuffledChain(1500), method).steps.size(), 1499U);
    }

    void doesNotCreepThroughWideDomains() {
        const Explanation explanation = explainWith(wideCycle(3), "trim+global");
        QVERIFY(explanation.steps.size() == 1 && allChecked(explanation));
    }

    void aSeedRepeats() {
        const Model model = pairwisePigeons(5);
        for (const MethodInfo& method : methods())
            QVERIFY(explainWith(model, method.name).steps == explainWith(model, method.name).steps);
    }

    void givesUpWhenCancelledOrOutOfTime() {
        const Model model = pairwisePigeons(16);
        QVERIFY(explainWith(model, "trim", Budget(0.1)).status == Status::Unknown);
        const std::stop_source source;
        const Budget budget(std::nullopt, source.get_token(),
                            [&](const Progress&) { source.request_stop(); });
        QVERIFY(explainWith(model, "trim", budget).status == Status::Unknown);
    }

    void cancellingLateKeepsAValidAnswer() {
        const Model model = pairwisePigeons(4);
        const std::stop_source source;
        const Budget budget(std::nullopt, source.get_token(), [&](const Progress& progress) {
            if (progress.stage == "checking the steps")
                source.request_stop();
        });
        const Explanation explanation = explainWith(model, "trim+global", budget);
        QCOMPARE(bruteForceFault(model, explanation), "");
        QVERIFY(explanation.cutShort && !allChecked(explanation));
    }

    void theRecheckJudgesSpoiledStepsAsBruteForceDoes() {
        std::size_t refused = 0;
        for (std::uint64_t seed = 0; seed < seedCount(600); ++seed) {
            const Model model = randomModel(seed);
            Explanation explanation = explainWith(model, "trim");
            if (explanation.steps.empty())
                continue;
            Random random(seed);
            Step& step = explanation.steps[random.below(explanation.steps.size())];
            if (!step.derives.empty() && random.oneIn(2))
                step.derives[0].value += random.oneIn(2) ? 1 : -1;
            else if (!step.facts.empty() && random.oneIn(2))
                step.facts.pop_back();
            else if (!step.constraints.empty())
                step.constraints.pop_back();
            const bool wrong = !bruteForceFault(model, explanation).empty();
            QVERIFY2(faultOf(model, explanation).empty() != wrong, std::to_string(seed).c_str());
            refused += wrong ? 1 : 0;
        }
        QVERIFY(refused > 100);
    }

    void theRecheckRefusesACountThatFits() {
        Explanation claim{Status::Unsatisfiable};
        claim.steps = {{{0}}};
        for (Model model : {pigeons(6), fullMachine(6), splitTour(6)}) {
            QCOMPARE(faultOf(model, claim), "");
            Domain& domain = model.variables[0].domain;
            domain = {domain.min(), domain.max() + 1};
            QCOMPARE(faultOf(model, claim), "step 1 does not follow from its constraints and facts");
        }
    }

    void theRecheckReadsBreakdowns() {
        const Model model = pairwisePigeons(3);
        QCOMPARE(faultOf(model, threeRooms()), "");
        Explanation spoiled = threeRooms();
        spoiled.steps[0].breakdown->cases.pop_back();
        QCOMPARE(faultOf(model, spoiled), "step 1 has cases that leave a possibility out");
        spoiled = threeRooms();
        spoiled.steps[0].breakdown->cases[1].steps.pop_back();
        QCOMPARE(faultOf(model, spoiled), "step 1, case 2 does not end in a contradiction");
        spoiled = threeRooms();
        spoiled.steps[0].constraints.pop_back();
        QCOMPARE(faultOf(model, spoiled), "step 1, case 1, step 3 uses a constraint that it may not");
    }

    void theRecheckReadsSolutionsAndRepairs() {
        const Model model = pairwisePigeons(3);
        Explanation explanation = threeRooms();
        explanation.repairs = {{{0}, {1, 1, 2}}};
        QCOMPARE(faultOf(model, explanation), "");
        explanation.repairs = {{{0, 1}, {1, 1, 2}}};
        QCOMPARE(faultOf(model, explanation), "repair 1 drops a constraint that it need not");
        explanation.status = Status::Satisfiable;
        explanation.solution = {1, 1, 2};
        QCOMPARE(faultOf(model, explanation), "the solution breaks the constraint \"c1\"");
    }
};

QTEST_APPLESS_MAIN(ExplainTest)
#include "explain_test.moc"
