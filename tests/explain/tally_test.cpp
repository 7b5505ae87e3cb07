#include "core/base/sorted.hpp"
#include "core/explain/check.hpp"
#include "core/explain/explain.hpp"
#include "core/explain/reading.hpp"
#include "core/explain/tally/finder.hpp"
#include "core/model/phrasing.hpp"
#include "core/wording/tally/ledger.hpp"
#include "core/wording/wording.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/counting_models.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::test;
using phrasing::make;

namespace {

Explanation worded(const Model& model) {
    Explanation answer = explain(model, {}, Budget());
    addWords(model, answer);
    return answer;
}

/// Empty if the answer is one checked tally of this kind whose sentence, and the summary, have these words.
QString faultOfTally(const Model& model, const std::string& technique,
                     const std::vector<std::string>& words) {
    const Explanation answer = worded(model);
    if (answer.steps.size() != 1 || answer.steps[0].tally.empty() || !answer.steps[0].checked)
        return QString::fromStdString("not one checked tally: " + answer.summary);
    const Step& step = answer.steps[0];
    const auto isSaid = [&](const std::string& word) {
        return step.text.find(word) != std::string::npos && answer.summary.find(word) != std::string::npos;
    };
    return step.technique == technique && std::ranges::all_of(words, isSaid)
               ? ""
               : QString::fromStdString(step.technique + ": " + step.text);
}

/// Empty if brute force and the re-check both bear out each line and the step, and its ledger adds up.
QString faultOfStep(const Model& model, Step step) {
    for (const TallyLine& line : step.tally) {
        if (!follows(model, {line.from, step.facts, {make(Op::Not, line.says)}}))
            return QString::fromStdString("a false line: " + exprText(model, line.says));
    }
    if (!follows(model, step))
        return "a false step";
    if (const std::optional<std::string> fault = checkStep(model, step, Budget()).fault)
        return QString::fromStdString(*fault);
    const Ledger ledger = ledgerOf(model, step);
    if (ledger.technique == "tally")
        return "its numbers are not told";
    for (const LedgerSide& side : ledger.sides) {
        Wide sum = 0;
        for (const LedgerRow& row : side.rows)
            sum += row.amount.value_or(0);
        if (sum != side.total)
            return QString::fromStdString("rows that miss their total: " + ledger.sentence);
    }
    return ledger.sides.size() == 1 || ledger.sides[0].total > ledger.sides[1].total ? "" : "no shortage";
}

std::string complaintAbout(const Model& model, Step step) {
    return checkStep(model, step, Budget()).fault.value_or("");
}

} // namespace

class TallyTest : public QObject {
    Q_OBJECT

private slots:
    void aShortageIsFoundHoweverItIsSpelled() {
        for (const Counts spelling :
             {Counts::Booleans, Counts::Equal, Counts::NotUnequal, Counts::Membership, Counts::LookUp}) {
            const Model model = nightCover(10, 14, spelling);
            QCOMPARE(faultOfTally(model, "supply and demand", {"42", "40", "2 short", "line 1", "line 2"}),
                     "");
            QCOMPARE(worded(model).steps[0].constraints.size(), 24U);
        }
    }

    void aLargerModelHasASummaryOfTheSameLength() {
        const auto wordsFor = [](int nurses, int days) {
            return std::ranges::count(worded(nightCover(nurses, days, Counts::Equal)).summary, ' ');
        };
        QCOMPARE(wordsFor(50, 70), wordsFor(5, 7));
    }

    void weightsAddUpThroughTheDomains() {
        QCOMPARE(faultOfTally(crates({31, 22, 17, 40, 28, 13, 35, 26, 19, 33, 24, 16}, 3),
                              "supply and demand", {"304", "300"}),
                 "");
    }

    void largeItemsAreCountedNotWeighed() {
        QCOMPARE(faultOfTally(crates({55, 9, 61, 52, 7, 58, 53, 11}, 4), "supply and demand",
                              {"52 + 53", "5 in all", "4 in all"}),
                 "");
    }

    void pairsGatherIntoOneLine() {
        QCOMPARE(faultOfTally(pairwisePigeons(14), "clique", {"14 different", "only 13"}), "");
        QCOMPARE(faultOfTally(talks(12), "tasks kept apart", {"780", "779"}), "");
    }

    void loopsAndChainsAreOneStep() {
        QCOMPARE(faultOfTally(wideCycle(5), "loop", {"5 more than itself"}), "");
        QCOMPARE(faultOfTally(shuffledChain(200), "chain", {"limit"}), "");
    }

    void parityIsFound() {
        QCOMPARE(faultOfTally(league(9, 3), "parity", {"27", "odd", "twice"}), "");
        QCOMPARE(faultOfTally(ring(7), "odd ring", {"7 is odd"}), "");
        QCOMPARE(worded(league(8, 3)).status, Status::Satisfiable);
        QCOMPARE(worded(ring(8)).status, Status::Satisfiable);
    }

    void aSentenceSaysWhatItsNumbersMeasure() {
        const auto sentenceFor = [](Value low, Value weight, Op first, Value limit, Op second,
                                    Value otherLimit) {
            Model model;
            Expr plain{Op::Add};
            Expr weighted{Op::Add};
            for (VarId var = 0; var < 6; ++var) {
                model.variables.push_back({"x[" + std::to_string(var) + ']', Domain(low, 90)});
                plain.args.push_back(Expr::variable(var));
                weighted.args.push_back(make(Op::Multiply, Expr::constant(weight), Expr::variable(var)));
            }
            addConstraint(model, make(first, weighted, Expr::constant(limit)));
            addConstraint(model, make(second, plain, Expr::constant(otherLimit)));
            Oracle oracle(model, Budget());
            const std::optional<Step> step =
                TallyFinder(oracle, {0, 1})
                    .refute(oracle.declared(), TallyFinder::Reach::All, Allowance::unlimited(oracle));
            return step ? QString::fromStdString(ledgerOf(model, *step).sentence) : "";
        };
        QVERIFY(sentenceFor(0, 3, Op::GreaterEqual, 100, Op::LessEqual, 30).contains("a weighted sum of x"));
        QVERIFY(
            sentenceFor(-90, 1, Op::LessEqual, -20, Op::GreaterEqual, -15).contains("the negatives of x"));
        QVERIFY(sentenceFor(0, 1, Op::GreaterEqual, 5, Op::LessEqual, 0).contains("held at 0"));
        QVERIFY(sentenceFor(-90, 1, Op::GreaterEqual, 5, Op::LessEqual, 0).contains("linked by"));
    }

    void aParameterNamesOnlyTheSideThatItLimits() {
        Model model = nightCover(5, 7, Counts::Equal);
        for (const int side : {1, -1}) {
            for (int day = 0; day < 7; ++day)
                model.constraints[day].parameters = {{"quota", 3, true, side}};
            QCOMPARE(worded(model).summary.find("quota (3)") != std::string::npos, side < 0);
        }
    }

    void aProductOfOneTermIsThatTerm() {
        Model model = ring(5);
        for (Constraint& constraint : model.constraints) {
            const auto negated = [](const Expr& side) {
                return make(Op::Multiply, make(Op::Subtract, side));
            };
            constraint.expr = make(Op::Equal, Expr::call(Op::Add, transformed(constraint.expr.args, negated)),
                                   Expr::constant(-3));
        }
        QCOMPARE(faultOfTally(model, "parity", {"odd"}), "");
    }

    void aTallyDerivesABound() {
        Model model;
        for (int i = 0; i < 3; ++i)
            addVariable(model, 0, 100);
        const auto sum = [](VarId one, VarId other) {
            return make(Op::Add, Expr::variable(one), Expr::variable(other));
        };
        addConstraint(model, make(Op::GreaterEqual, sum(0, 1), Expr::constant(50)));
        addConstraint(model, make(Op::GreaterEqual, sum(0, 2), Expr::constant(50)));
        addConstraint(model, make(Op::LessEqual, sum(1, 2), Expr::constant(60)));
        Oracle oracle(model, Budget());
        TallyFinder finder(oracle, {0, 1, 2});
        const std::optional<Step> step =
            finder.derive({}, {0, Relation::AtLeast, 20}, Allowance::unlimited(oracle));
        QVERIFY(step);
        QCOMPARE(faultOfStep(model, step.value_or(Step())), "");
        QVERIFY(!finder.derive({}, {0, Relation::AtLeast, 21}, Allowance::unlimited(oracle)));
    }

    void everyTallyIsTrueByBruteForce() {
        std::map<std::string, int> found;
        for (std::uint64_t seed = 0; seed < seedCount(2500); ++seed) {
            const Model model = seed % 3 == 0 ? randomModel(seed) : randomCounts(seed);
            Random random(seed);
            Domains domains = seed % 2 == 0 ? model.declaredDomains() : randomSubdomains(random, model);
            for (std::size_t var = 0; var < domains.size(); ++var)
                domains[var] = model.variables[var].auxiliary ? model.variables[var].domain : domains[var];
            Oracle oracle(model, Budget());
            TallyFinder finder(oracle, firstIndices(model.constraints.size()));
            std::optional<Step> step =
                finder.refute(domains, TallyFinder::Reach::All, Allowance::unlimited(oracle));
            if (!step && !model.variables[0].auxiliary && !domains[0].fixed())
                step = finder.derive({}, {0, Relation::NotEqual, domains[0].min()},
                                     Allowance::unlimited(oracle));
            if (!step)
                continue;
            const QString fault = faultOfStep(model, *step);
            QVERIFY2(fault.isEmpty(), qPrintable(QString("seed %1: %2").arg(seed).arg(fault)));
            ++found[step->isContradiction() ? ledgerOf(model, *step).technique : "bound"];
        }
        for (const char* kind : {"supply and demand", "chain", "loop", "parity", "clique", "bound"})
            QVERIFY2(found[kind] > 0, kind);
    }

    void conciseIsRightAndLeavesNothingToTrust() {
        int refuted = 0;
        for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
            const Model model = randomCounts(seed);
            const Explanation answer = worded(model);
            QCOMPARE(bruteForceFault(model, answer), "");
            QVERIFY2(!hasOpaqueStep(answer.steps), qPrintable(QString::number(seed)));
            refuted += answer.status == Status::Unsatisfiable ? 1 : 0;
        }
        QVERIFY(refuted > 100);
    }

    void theRecheckRefusesASpoiledTally() {
        const Model model = nightCover(5, 7, Counts::Equal);
        const Step sound = worded(model).steps.at(0);
        QCOMPARE(complaintAbout(model, sound), "");
        const auto spoiled = [&](const std::function<void(Step&)>& spoil) {
            Step step = sound;
            spoil(step);
            return QString::fromStdString(complaintAbout(model, step));
        };
        QVERIFY(spoiled([](Step& step) {
                    step.tally[0].says.args[1].value += 1;
                }).contains("line 1 does not follow"));
        QVERIFY(spoiled([](Step& step) {
                    step.tally[0].says.args[1].value -= 1;
                }).contains("does not follow from its tally"));
        QVERIFY(spoiled([](Step& step) { step.tally[0].times = -1; }).contains("-1 times"));
        QVERIFY(spoiled([](Step& step) { step.tally.pop_back(); }).contains("just its constraints"));
        QVERIFY(spoiled([](Step& step) {
                    std::swap(step.tally[0].from, step.tally[1].from);
                }).contains("does not follow"));
        QVERIFY(spoiled([](Step& step) {
                    append(step.tally[0].from, step.tally[1].from);
                }).contains("gathers no pairs"));
        QVERIFY(spoiled([](Step& step) { step.tally[0].times = valueLimit; }).contains("too large"));
    }

    void theRecheckRefusesAMissingPairAndAnEvenTotal() {
        const Model pigeons = pairwisePigeons(5);
        Step clique = worded(pigeons).steps.at(0);
        clique.constraints.pop_back();
        clique.tally.at(0).from = clique.constraints;
        QCOMPARE(complaintAbout(pigeons, clique), "the step 1 has a tally whose line 1 does not follow");

        const Model clubs = league(5, 3);
        Step parity = worded(clubs).steps.at(0);
        parity.tally.front().times = 2;
        QCOMPARE(complaintAbout(clubs, parity), "the step 1 does not follow from its tally");
    }

    void aGivenIsNeverReplacedByADeduction() {
        // Striking 2 from x would do for "x is not 2", but x is given.
        Model model;
        for (int i = 0; i < 3; ++i)
            addVariable(model, 1, 3);
        addConstraint(model, make(Op::AllDifferent, Expr::variable(0), Expr::variable(1), Expr::variable(2)));
        addConstraint(model, make(Op::Equal, Expr::variable(0), Expr::constant(1)));
        addConstraint(model, make(Op::Equal, Expr::variable(1), Expr::constant(2)));
        addConstraint(model, make(Op::Less, Expr::variable(2), Expr::variable(1)));
        const Explanation answer = worded(model);
        for (const Step& step : answer.steps) {
            const bool strikesFromGiven =
                step.constraints == ConstraintIds{0} &&
                std::ranges::any_of(step.derives, [](const Atom& atom) { return atom.var < 2; });
            QVERIFY(!strikesFromGiven);
        }
        QCOMPARE(answer.status, Status::Unsatisfiable);
    }
};

QTEST_GUILESS_MAIN(TallyTest)
#include "tally_test.moc"
