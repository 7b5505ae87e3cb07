#include "core/base/random.hpp"
#include "core/base/sorted.hpp"
#include "core/explain/check.hpp"
#include "core/explain/questions/optimum.hpp"
#include "core/explain/questions/questions.hpp"
#include "core/explain/questions/reasons.hpp"
#include "core/explain/questions/repairs.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/operators.hpp"
#include "core/model/sudoku.hpp"
#include "core/solve/schedule_search.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

#include <QTest>

#include <bit>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

std::vector<Assignment> allSolutions(const Model& model) {
    return solutionsOf(model, firstIndices(model.constraints.size()), model.declaredDomains());
}

Model satisfiableModel(std::uint64_t seed) {
    Model model = randomModel(seed);
    while (!isSatisfiable(model))
        model.constraints.pop_back();
    return model;
}

/// Over one of the first two variables, which are never auxiliary.
Atom randomAtom(const Model& model, std::uint64_t seed) {
    Random random(seed);
    const auto var = static_cast<VarId>(random.below(2));
    return {var, static_cast<Relation>(random.below(4)), random.pick(model.variables[var].domain.values())};
}

bool holdsInAll(const Atom& atom, const std::vector<Assignment>& solutions) {
    return std::ranges::all_of(solutions,
                               [&](const Assignment& values) { return atom.holdsFor(values[atom.var]); });
}

bool stepsReachTheGoal(const Model& model, const Explanation& explanation) {
    Domains known = model.declaredDomains();
    const auto isKnown = [&](const Atom& atom) { return atom.holdsIn(known[atom.var]); };
    for (const Step& step : explanation.steps) {
        if (!std::ranges::all_of(step.facts, isKnown) || !follows(model, step) || step.isContradiction())
            return false;
        applyAll(step.derives, known);
    }
    return explanation.status == Status::Proved && std::ranges::all_of(explanation.goal, isKnown);
}

std::string faultOf(const Model& model, Explanation explanation) {
    return checkExplanation(model, explanation, Budget()).fault.value_or("");
}

Explanation repaired(const Model& model, const RepairOptions& options) {
    Explanation explanation = explain(model, {"trim"}, Budget());
    addRepairs(model, explanation, options, Budget());
    return explanation;
}

/// The sizes of all sets that are enough to drop and hold nothing needless, ascending.
std::vector<std::size_t> repairSizes(const Model& model, const ConstraintIds& keep) {
    std::vector<unsigned> broken;
    forEachAssignment(model.declaredDomains(), [&](const Assignment& values) {
        unsigned mask = 0;
        for (std::size_t id = 0; id < model.constraints.size(); ++id)
            mask |= holds(model.constraints[id].expr, values) ? 0U : 1U << id;
        if (std::ranges::none_of(keep, [&](ConstraintId id) { return (mask >> id & 1) != 0; }))
            insertSorted(broken, mask);
    });
    std::vector<std::size_t> sizes;
    for (const unsigned mask : broken) {
        if (std::ranges::none_of(broken,
                                 [&](unsigned other) { return other != mask && (other & ~mask) == 0; }))
            sizes.push_back(std::popcount(mask));
    }
    std::ranges::sort(sizes);
    return sizes;
}

JobShop twoByTwo() {
    JobShop shop = numberedJobShop(2, 2);
    shop.jobs[0].operations = {{0, 3}, {1, 4}};
    shop.jobs[1].operations = {{0, 4}, {1, 5}};
    return shop;
}

} // namespace

class QuestionsTest : public QObject {
    Q_OBJECT

private slots:
    void whyAndWhyNotAgreeWithBruteForce() {
        int proved = 0;
        for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
            const Model model = satisfiableModel(seed);
            const Atom atom = randomAtom(model, seed);
            const std::vector<Assignment> solutions = allSolutions(model);
            const std::string name = std::to_string(seed);
            const Explanation why = explainWhy(model, atom, {}, Budget());
            if (holdsInAll(atom, solutions))
                QVERIFY2(stepsReachTheGoal(model, why) && why.goal == Atoms{atom}, name.c_str());
            else
                QVERIFY2(containsSorted(solutions, *why.solution) &&
                             !atom.holdsFor((*why.solution)[atom.var]),
                         name.c_str());
            proved += why.steps.size() > 1 ? 1 : 0;
            const Explanation whyNot = explainWhyNot(model, atom, {}, Budget());
            QVERIFY2(asAtom(whyNot.assumed.at(0).expr) == atom, name.c_str());
            QVERIFY2(bruteForceFault(withAssumed(model, whyNot), whyNot).empty(), name.c_str());
        }
        QVERIFY(proved > 10);
    }

    void solvingFindsExactlyWhatIsForced() {
        for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
            const Model model = satisfiableModel(seed);
            const std::vector<Assignment> solutions = allSolutions(model);
            Atoms forced;
            for (VarId var = 0; var < std::ssize(model.variables); ++var) {
                const Atom atom{var, Relation::Equal, solutions[0][var]};
                if (!model.variables[var].auxiliary && holdsInAll(atom, solutions))
                    forced.push_back(atom);
            }
            const Explanation answer = explainForced(model, {}, Budget());
            QVERIFY2(answer.goal == forced, std::to_string(seed).c_str());
            QVERIFY2(forced.empty() ? answer.status == Status::Satisfiable : stepsReachTheGoal(model, answer),
                     std::to_string(seed).c_str());
        }
    }

    void aQuestionAboutNoSolutionGetsTheContradiction() {
        const Explanation answer = explainWhy(twoJobs(), {0, Relation::Equal, 1}, {}, Budget());
        QVERIFY(bruteForceFault(twoJobs(), answer).empty() && !answer.warnings.empty());
    }

    void optimaAgreeWithBruteForce() {
        for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
            Model model = satisfiableModel(seed);
            Random random(seed);
            model.objective = {seed % 2 == 0, randomCall(random, model, operatorTable()[seed % 11].op, 1)};
            std::vector<Value> values;
            for (const Assignment& solution : allSolutions(model)) {
                if (const std::optional<Value> value = evaluate(model.objective->expr, solution))
                    insertSorted(values, *value);
            }
            const Explanation answer = explainOptimum(model, {}, Budget());
            const std::optional<Value> best =
                values.empty() ? std::nullopt : std::optional(seed % 2 == 0 ? values.front() : values.back());
            QVERIFY2(answer.optimum == best && faultOf(model, answer).empty(), std::to_string(seed).c_str());
        }
    }

    void theBestFoundIsNotCalledOptimal() {
        Model model = twoJobs();
        model.constraints.pop_back();
        model.objective = {false, Expr::variable(2)};
        const std::stop_source source;
        const Budget budget(std::nullopt, source.get_token(), [&](const Progress& progress) {
            if (progress.stage.starts_with("improving"))
                source.request_stop();
        });
        const Explanation answer = explainOptimum(model, {}, budget);
        QVERIFY(answer.status == Status::Satisfiable && answer.cutShort && !answer.optimum);
    }

    void aJobShopIsRefutedOneBelowItsOptimum() {
        ShortestSchedule answer = explainShortestSchedule(twoByTwo(), "shop", {}, Budget());
        QVERIFY(answer.explanation.optimum == 12 && answer.model == jobShopModel(twoByTwo(), 11, "shop"));
        QCOMPARE(faultOf(answer.model, answer.explanation), "");
        answer.explanation.optimum = 13;
        QVERIFY(!faultOf(answer.model, answer.explanation).empty());
    }

    void aSolutionVouchesForNothingElse() {
        const Model model = jobShopModel(twoByTwo(), 12, "shop");
        const Explanation solved = explain(model, {}, Budget());
        QCOMPARE(faultOf(model, solved), "");
        Explanation spoiled = solved;
        spoiled.steps = {Step{{0}}};
        QVERIFY(faultOf(model, spoiled).ends_with("gives steps as well as a solution"));
        spoiled = solved;
        spoiled.repairs = {{{0}, *solved.solution}};
        QVERIFY(faultOf(model, spoiled).ends_with("ends in no contradiction"));

        // The view's deadline is far beyond what the domains allow.
        ShortestSchedule shortest = explainShortestSchedule(twoByTwo(), "shop", {}, Budget());
        std::get<ScheduleView>(shortest.model.view).deadline = 19;
        shortest.explanation.optimum = 20;
        QCOMPARE(faultOf(shortest.model, shortest.explanation), "the schedule's length is not the optimum");
    }

    // Machines recur within a job and some operations take no time, which could tie the orders into a cycle.
    void shortSchedulesAreSchedules() {
        for (std::uint64_t seed = 0; seed < seedCount(200); ++seed) {
            Random random(seed);
            JobShop shop = numberedJobShop(4, 3);
            for (Job& job : shop.jobs) {
                for (Value left = random.between(1, 4); left > 0; --left)
                    job.operations.push_back({static_cast<int>(random.below(3)), random.between(0, 5)});
            }
            Explanation found{Status::Satisfiable};
            found.solution = shortSchedule(shop, seed, Budget());
            const Value length = makespanOf(shop, *found.solution);
            QVERIFY(length <= makespanUpperBound(shop));
            QCOMPARE(faultOf(jobShopModel(shop, length, ""), found), "");
        }
    }

    void repairsAreAllOfThemSmallestFirst() {
        for (std::uint64_t seed = 0; seed < seedCount(200); ++seed) {
            const Model model = randomModel(seed);
            if (isSatisfiable(model))
                continue;
            const ConstraintIds keep = firstIndices(seed % 3);
            const Explanation answer = repaired(model, {1000, keep});
            std::vector<std::size_t> sizes(answer.repairs.size());
            std::ranges::transform(answer.repairs, sizes.begin(),
                                   [](const Repair& repair) { return repair.drop.size(); });
            QVERIFY2(sizes == repairSizes(model, keep) && faultOf(model, answer).empty(),
                     std::to_string(seed).c_str());
        }
    }

    void aSudokuKeepsItsRules() {
        Sudoku sudoku = *emptySudoku(4);
        sudoku.cells[0].given = sudoku.cells[3].given = 1;
        const Model model = sudokuModel(sudoku, "");
        const Explanation answer = repaired(model, {5, keptByDefault(model)});
        QCOMPARE(answer.repairs.size(), 2U);
        QVERIFY(model.constraints[answer.repairs[0].drop.at(0)].id.starts_with("given"));
    }

    void limitsMoveNoFurtherThanTheyMust() {
        Model model;
        const Expr cost = Expr::variable(addVariable(model, 0, 1'000'000'000));
        addConstraint(model, Expr::call(Op::Greater, {cost, Expr::constant(700'000'000)}));
        addConstraint(model, Expr::call(Op::GreaterEqual, {Expr::constant(500), cost}));
        Explanation answer = repaired(model, {});
        QCOMPARE(answer.relaxations.size(), 2U);
        QCOMPARE(answer.relaxations[0].to, 499);
        QCOMPARE(answer.relaxations[1].to, 700'000'001);
        QCOMPARE(faultOf(model, answer), "");
        ++answer.relaxations[1].to;
        QCOMPARE(faultOf(model, answer), "a relaxation moves its limit further than it must");
        answer.relaxations[1].to -= 2;
        QCOMPARE(faultOf(model, answer), "the solution of relaxation 2 breaks the constraint \"c2\"");

        const Relaxation deadline = repaired(jobShopModel(twoByTwo(), 6, ""), {}).relaxations.at(0);
        QVERIFY(!deadline.limit && deadline.to == 12);
    }

    void otherReasonsFollowAndDiffer() {
        int found = 0;
        for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
            const Model model = randomModel(seed);
            Domains known = model.declaredDomains();
            for (const Step& step : explain(model, {"trim+global"}, Budget()).steps) {
                for (const Step& other : otherReasons(model, known, step, 3, Budget())) {
                    ++found;
                    QVERIFY2(follows(model, other) && other.derives == step.derives &&
                                 other.constraints != step.constraints,
                             std::to_string(seed).c_str());
                    QVERIFY(std::ranges::all_of(
                        other.facts, [&](const Atom& fact) { return fact.holdsIn(known[fact.var]); }));
                }
                applyAll(step.derives, known);
            }
        }
        QVERIFY(found > 20);
    }

    void aDeductionCountsExactlyWhenItIsForced() {
        using enum Judgement::Kind;
        for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
            const Model model = satisfiableModel(seed);
            const Atom atom = randomAtom(model, seed);
            const Judgement verdict = judgeDeduction(model, model.declaredDomains(), atom, Budget());
            const bool accepted = verdict.kind == Forced || verdict.kind == AlreadyKnown;
            QVERIFY2(accepted == holdsInAll(atom, allSolutions(model)), std::to_string(seed).c_str());
            QVERIFY(verdict.kind != Forced || follows(model, *verdict.step));
            QVERIFY(verdict.kind != NotForced ||
                    containsSorted(allSolutions(model), *verdict.counterExample));
        }
    }

    void notEverythingFollowsFromAContradiction() {
        using enum Judgement::Kind;
        const Model model = twoJobs();
        const auto kindOf = [&](const Atom& atom) {
            return judgeDeduction(model, model.declaredDomains(), atom, Budget()).kind;
        };
        QVERIFY(kindOf({1, Relation::AtLeast, 3}) == Forced);
        QVERIFY(kindOf({1, Relation::Equal, 0}) == False);
        const Model rooms = pairwisePigeons(3);
        QVERIFY(judgeDeduction(rooms, rooms.declaredDomains(), {0, Relation::Equal, 1}, Budget()).kind ==
                Unsupported);
    }
};

QTEST_APPLESS_MAIN(QuestionsTest)
#include "questions_test.moc"
