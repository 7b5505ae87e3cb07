#include "core/answer/answer.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/process/process.hpp"
#include "tests/formats/samples.hpp"

#include <QTest>

using namespace proofwalk;

namespace {

/// Over a and b, each from 0 to 3.
Input inputOf(const std::string& constraints, const std::string& rest = {}) {
    return readInput(
        {{"in.json", samples::modelText(samples::letters("ab", "'min': 0, 'max': 3"), constraints, rest)}});
}

Input clash() {
    return inputOf("{'expr': {'<': ['a', 'b']}}, {'expr': {'<': ['b', 'a']}}");
}

Input savedFrom(const Reply& reply) {
    return readInput({{"why.json", writeExplanationJson(reply.model, reply.explanation)}});
}

Input jobShop(std::optional<Value> deadline) {
    return readInput({{"shop.txt", "2 2\n0 3 1 2\n1 4 0 1\n"}}, Budget(),
                     {.deadline = deadline, .mayLackDeadline = true});
}

InputFile example(const std::string& name) {
    return loadFile(qEnvironmentVariable("PROOFWALK_SOURCE_DIR").toStdString() + "/resources/examples/" +
                    name);
}

QString refusalOf(InputError::Kind kind, Input input, const Query& query = {},
                  const Budget& budget = Budget()) {
    try {
        answer(std::move(input), query, budget);
    } catch (const InputError& error) {
        return error.kind() == kind ? error.what() : "an error of another kind";
    }
    return "no error";
}

} // namespace

class AnswerTest : public QObject {
    Q_OBJECT

private slots:
    void explainsInWords() {
        const Reply reply = answer(clash());
        QCOMPARE(reply.explanation.status, Status::Unsatisfiable);
        QCOMPARE(reply.explanation.method, std::string(defaultMethod()));
        QVERIFY(reply.model == clash().model && !reply.saved);
        QVERIFY(reply.explanation.steps.back().checked && !reply.explanation.steps.back().text.empty());
    }

    void startsFromAProofThatCameWithTheModel() {
        const Input input = readInput({example("job-shop.drcp"), example("job-shop.fzn")});
        const Explanation fromProof = answer(input).explanation;
        QCOMPARE(fromProof.method, std::string(defaultProofMethod()));
        QCOMPARE(fromProof.proofSource, "supplied");
        // With a proof at hand, no other prover is run.
        QCOMPARE(answer(input, {.prover = Prover::Pumpkin}).explanation.proofSource, "supplied");
        QVERIFY(answer(input, {.options = {.method = "concise"}})
                    .explanation.warnings.at(0)
                    .ends_with("was not used"));
    }

    void checksASavedExplanationAndWordsItAfresh() {
        Reply first = answer(clash(), {.options = {.method = "greedy"}});
        const std::string text = std::exchange(first.explanation.steps[0].text, "Trust me.");
        const Reply again = answer(savedFrom(first));
        QVERIFY(again.saved && again.undecided == 0);
        QCOMPARE(again.explanation.method, "greedy");
        QCOMPARE(again.explanation.steps[0].text, text);

        const Reply hurried = answer(savedFrom(first), {}, Budget(0));
        QVERIFY(hurried.undecided > 0);
        QVERIFY(hurried.explanation.warnings.at(0).starts_with("time ran out, so the check left"));

        first.explanation.steps.back().facts.clear();
        first.explanation.steps.back().constraints = {0};
        QVERIFY(refusalOf(InputError::Kind::Mismatch, savedFrom(first))
                    .startsWith("the saved explanation is wrong: step"));
    }

    void aQuestionComesBeforeASavedExplanation() {
        const Input input = savedFrom(answer(inputOf("{'expr': {'<': ['a', 'b']}}")));
        const Reply proved =
            answer(input, {.question = Question{Question::Kind::Why, {1, Relation::NotEqual, 0}}});
        QCOMPARE(proved.explanation.status, Status::Proved);
        QVERIFY(!proved.saved && proved.unforced.empty());
        const Reply refuted =
            answer(input, {.question = Question{Question::Kind::Why, {1, Relation::Equal, 3}}});
        QVERIFY(refuted.explanation.solution.value()[1] != 3);
        QVERIFY(refuted.unforced.starts_with("It does not follow"));
    }

    void optimisesUnlessAnySolutionWillDo() {
        const Input input = inputOf("{'expr': {'<': ['a', 'b']}}", "'objective': {'maximize': 'a'}");
        const Reply best = answer(input);
        QCOMPARE(best.explanation.optimum, std::optional<Value>(2));
        QVERIFY(best.model == input.model);
        const Explanation any = answer(input, {.anySolution = true}).explanation;
        QVERIFY(any.status == Status::Satisfiable && !any.optimum);
    }

    void findsTheShortestSchedule() {
        for (const Reply& reply : {answer(jobShop({})), answer(jobShop(9), {.shortest = true})}) {
            QCOMPARE(reply.explanation.optimum, std::optional<Value>(6));
            QVERIFY(reply.model == jobShop(5).model);
        }
        QCOMPARE(answer(jobShop(9)).explanation.status, Status::Satisfiable);
        QCOMPARE(refusalOf(InputError::Kind::NeedsDeadline, jobShop({}), {.question = Question{}}),
                 "shop.txt: a question about a job shop needs a deadline");
    }

    void addsRepairs() {
        QCOMPARE(answer(clash(), {.repairs = RepairOptions{}}).explanation.repairs.size(), std::size_t{2});
        const Reply kept = answer(clash(), {.repairs = RepairOptions{.keep = {0}}});
        QCOMPARE(kept.explanation.repairs.at(0).drop, std::vector<ConstraintId>{1});
    }

    void handsOverEarlyAnswersInWords() {
        std::vector<Reply> early;
        const Reply last = answer(readInput({example("sudoku.json")}),
                                  {.onEarly = [&](Reply reply) { early.push_back(std::move(reply)); }});
        QVERIFY(!early.empty());
        for (const Reply& reply : early)
            QVERIFY(reply.model == last.model && !reply.explanation.steps.back().text.empty());
    }

    void tellsALimitOfTheSolverFromTime() {
        const Budget spent(0);
        QCOMPARE(answer(clash(), {}, spent).explanation.status, Status::Unknown);
        QVERIFY_THROWS_EXCEPTION(Interrupted, spent.exceed("3 things"));
        const QString refusal = refusalOf(InputError::Kind::Limit, clash(), {}, spent);
        QVERIFY2(refusal.startsWith("in.json: ") && refusal.endsWith("the limit of 3 things"),
                 qPrintable(refusal));

        const Budget ample;
        QVERIFY_THROWS_EXCEPTION(Interrupted, ample.exceed("3 things"));
        Reply reply = answer(clash(), {}, ample);
        QVERIFY(reply.explanation.warnings.empty());
        reply.explanation.cutShort = true;
        QVERIFY(answer(savedFrom(reply), {}, ample)
                    .explanation.warnings.at(0)
                    .ends_with("the limit of 3 things"));
    }

    void asksMiniZincForASecondOpinion() {
        if (!findProgram("minizinc"))
            QSKIP("minizinc is not installed");
        Input input = readInput({{"m.mzn", "var 1..3: x;\nconstraint x > 2;\nsolve satisfy;\n"}});
        QCOMPARE(answer(input).explanation.solution, std::optional(Assignment{3}));
        input.model.constraints.at(0).expr = toExpr({0, Relation::Equal, 1});
        QVERIFY(refusalOf(InputError::Kind::Invalid, input).contains("a solution that MiniZinc rejects"));
    }
};

QTEST_APPLESS_MAIN(AnswerTest)
#include "answer_test.moc"
