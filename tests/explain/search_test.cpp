#include "core/base/sorted.hpp"
#include "core/explain/explain.hpp"
#include "core/explain/search/improver.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

#include <QTest>

#include <bit>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

Explanation explainWith(const Model& model, const ExplainOptions& options = {"shortest"}) {
    return explain(model, options, Budget());
}

ExplainOptions withBreakdowns(const std::string& method) {
    ExplainOptions options{method};
    options.breakdown = true;
    return options;
}

bool hasAuxiliary(const Model& model) {
    return std::ranges::any_of(model.variables, &Variable::auxiliary);
}

/// Whether sets of at most `size` constraints, each narrowing all it can, reach a contradiction.
bool refutableWith(const Model& model, int size) {
    Domains domains = model.declaredDomains();
    for (bool changed = true; std::exchange(changed, false);) {
        for (unsigned mask = 1; mask < 1U << model.constraints.size(); ++mask) {
            if (std::popcount(mask) > size)
                continue;
            ConstraintIds some = firstIndices(model.constraints.size());
            std::erase_if(some, [&](ConstraintId id) { return (mask >> id & 1) == 0; });
            const std::vector<Assignment> solutions = solutionsOf(model, some, domains);
            if (solutions.empty())
                return true;
            for (std::size_t var = 0; var < domains.size(); ++var) {
                std::vector<Value> values(solutions.size());
                std::ranges::transform(solutions, values.begin(),
                                       [&](const Assignment& solution) { return solution[var]; });
                changed =
                    (!model.variables[var].auxiliary && domains[var].intersect(Domain::ofValues(values))) ||
                    changed;
            }
        }
    }
    return false;
}

/// Whether the explanation stays right without some one constraint, fact or conclusion.
bool hasANeedlessPart(const Model& model, const Explanation& explanation) {
    const auto worksWithout = [&](std::size_t step, auto member) {
        for (std::size_t i = 0; i < (explanation.steps[step].*member).size(); ++i) {
            Explanation less = explanation;
            (less.steps[step].*member).erase((less.steps[step].*member).begin() + i);
            if (less.steps[step].isContradiction() != explanation.steps[step].isContradiction())
                less.steps.erase(less.steps.begin() + step);
            if (bruteForceFault(model, less).empty())
                return true;
        }
        return false;
    };
    return std::ranges::any_of(firstIndices(explanation.steps.size()), [&](int step) {
        return worksWithout(step, &Step::constraints) || worksWithout(step, &Step::facts) ||
               worksWithout(step, &Step::derives);
    });
}

bool assumesAnOrder(const std::vector<Step>& steps) {
    return std::ranges::any_of(steps, [](const Step& step) {
        return step.breakdown && std::ranges::any_of(step.breakdown->cases, [](const Case& branch) {
                   return !branch.assumedComparisons.empty() || assumesAnOrder(branch.steps);
               });
    });
}

/// x < y and y < x.
Model shortCycle(Value width) {
    Model model = wideCycle(2);
    for (Variable& variable : model.variables)
        variable.domain = {0, width};
    return model;
}

} // namespace

class SearchTest : public QObject {
    Q_OBJECT

private slots:
    void theHardestStepIsAsSmallAsCanBe() {
        int hard = 0;
        for (std::uint64_t seed = 0; seed < seedCount(250); ++seed) {
            const Model model = randomModel(seed);
            for (const char* method : {"greedy", "shortest"}) {
                const auto size = static_cast<int>(figuresOf(explainWith(model, {method}).steps).maxStep);
                QVERIFY2(size <= 1 || !refutableWith(model, size - 1),
                         (method + std::to_string(seed)).c_str());
                hard += size > 1 ? 1 : 0;
            }
        }
        QVERIFY(hard > 10);
    }

    void nothingInAStepIsNeedless() {
        for (std::uint64_t seed = 0; seed < seedCount(250); ++seed) {
            const Model model = randomModel(seed);
            QVERIFY2(!hasANeedlessPart(model, explainWith(model)), std::to_string(seed).c_str());
        }
    }

    void breakdownsAreRightAndEndInSingleConstraints() {
        int opened = 0;
        for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
            const Model model = randomModel(seed);
            const Explanation explanation =
                explainWith(model, withBreakdowns(seed % 2 == 0 ? "shortest" : "trim"));
            const Figures figures = figuresOf(explanation.steps);
            QVERIFY2(bruteForceFault(model, explanation).empty(), std::to_string(seed).c_str());
            QVERIFY2(figures.maxLeaf <= 1 || hasAuxiliary(model), std::to_string(seed).c_str());
            opened += figures.maxStep > figures.maxLeaf ? 1 : 0;
        }
        QVERIFY(opened > 10);
    }

    void jobShopsSplitOnTheOrderOfTwoTasks() {
        int ordered = 0;
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            Value deadline = 20;
            while (explainWith(jobShop(5, 5, deadline + 1, seed), {"trim"}).status == Status::Unsatisfiable)
                ++deadline;
            const Model model = jobShop(5, 5, deadline, seed);
            // The whole model as one step leaves all the work to the breakdown.
            const std::optional<Step> step =
                breakDown(model, {firstIndices(model.constraints.size())}, {}, Budget());
            QVERIFY(step && step->checked && figuresOf({*step}).maxLeaf == 1);
            ordered += assumesAnOrder({*step}) ? 1 : 0;
        }
        QVERIFY(ordered > 0);
    }

    void aStepThatWouldCrawlIsNotBrokenDown() {
        QVERIFY(!breakDown(wideCycle(3), {{0, 1, 2}}, {}, Budget()));
    }

    void aFalseStepIsNotBrokenDown() { QVERIFY(!breakDown(pairwisePigeons(3), {{0, 1}}, {}, Budget())); }

    void takesALargerStepOnlyInsteadOfCrawling() {
        QCOMPARE(figuresOf(explainWith(shortCycle(6)).steps).maxStep, 1U);
        for (const Value width : {60, 1'000'000'000}) {
            const Figures figures = figuresOf(explainWith(shortCycle(width)).steps);
            QVERIFY(figures.length == 1 && figures.maxStep == 2);
        }
    }

    void theCrawlRuleNeedsBothFiveFoldAndTwenty() {
        const Ranking ranking(1);
        QVERIFY(ranking.prefers({21, 1, 21}, {1, 2, 2}));
        QVERIFY(ranking.prefers({1, 2, 2}, {22, 1, 22}));
        QVERIFY(ranking.prefers({49, 1, 49}, {1, 10, 10}));
        QVERIFY(ranking.prefers({1, 10, 10}, {50, 1, 50}));
    }

    void maxStepBuysLength() {
        Model model;
        for (VarId var = 0; var <= 9; ++var) {
            addVariable(model, 0, 8);
            if (var > 0)
                addConstraint(model, precedence(var - 1, 1, var));
        }
        ExplainOptions options{"shortest"};
        options.maxStep = 3;
        const Figures easy = figuresOf(explainWith(model).steps);
        const Figures brief = figuresOf(explainWith(model, options).steps);
        QVERIFY(easy.maxStep == 1 && easy.length == 9);
        QVERIFY(brief.maxStep == 3 && brief.length == 3);
    }

    void earlyAnswersAreCheckedAndDoNotChangeTheLast() {
        const Model model = jobShop(5, 5, 30, 3);
        std::vector<Explanation> early;
        ExplainOptions options;
        options.onEarlyAnswer = [&](const Explanation& answer) { early.push_back(answer); };
        const Explanation last = explainWith(model, options);
        QVERIFY(!early.empty() && std::ranges::all_of(early[0].steps, &Step::checked));
        QVERIFY(last.steps.size() <= early[0].steps.size());
        QVERIFY(last.steps == explainWith(model, {"concise"}).steps);
    }

    void stoppingAfterAnEarlyAnswerKeepsIt() {
        const std::stop_source source;
        ExplainOptions options;
        options.onEarlyAnswer = [&](const Explanation&) { source.request_stop(); };
        const Explanation explanation = explain(twoJobs(), options, Budget(std::nullopt, source.get_token()));
        QCOMPARE(bruteForceFault(twoJobs(), explanation), "");
        QVERIFY(explanation.cutShort);
    }
};

QTEST_APPLESS_MAIN(SearchTest)
#include "search_test.moc"
