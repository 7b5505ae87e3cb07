#include "core/explain/recheck/chapter_order.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/telling.hpp"
#include "core/formats/text_writer.hpp"
#include "core/wording/wording.hpp"
#include "tests/formats/samples.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::samples;

namespace {

/// Steps 1 and 2 are independent, and step 3 needs both.
Input threeSteps(const std::string& rest = {}) {
    const std::string model =
        modelText(letters("xy", "'min': 0, 'max': 9"),
                  "{'expr': {'>=': ['x', 5]}}, {'expr': {'<=': ['y', 4]}}, {'expr': {'<': ['x', 'y']}}");
    const std::string steps = explanationText(
        R"({'constraints': ['c1'], 'facts': [], 'derives': [{'>=': ['x', 5]}], 'text': 'One.', 'checked': true},
           {'constraints': ['c2'], 'facts': [], 'derives': [{'<=': ['y', 4]}], 'text': 'Two.', 'checked': true},
           {'constraints': ['c3'], 'facts': [{'>=': ['x', 5]}, {'<=': ['y', 4]}], 'derives': false,
            'text': 'Three.', 'checked': true, 'opaque': true})",
        rest);
    return readInput({{"model", model}, {"steps", steps}});
}

constexpr const char* twoChapters =
    "'chapters': [{'steps': [2], 'text': 'Two.'}, {'steps': [1, 3], 'text': 'x is too large.'}]";

QString textOf(const Input& input, const std::string& summary) {
    return QString::fromStdString(writeExplanationText(input.model, *input.explanation, {}, true, summary));
}

} // namespace

class TellingTest : public QObject {
    Q_OBJECT

private slots:
    void chaptersMustHoldEachStepOnce_data() {
        QTest::addColumn<QString>("steps");
        QTest::addColumn<QString>("cause");
        QTest::newRow("missing") << "1, 3"
                                 << "step 2 is in no chapter";
        QTest::newRow("twice") << "1, 2, 2, 3"
                               << "step 2 is in a chapter already";
        QTest::newRow("zero") << "0, 1, 2"
                              << "there is no step 0";
        QTest::newRow("beyond") << "1, 2, 3, 4"
                                << "there is no step 4";
        QTest::newRow("empty") << ""
                               << "it holds no step";
    }
    void chaptersMustHoldEachStepOnce() {
        QFETCH(QString, steps);
        QFETCH(QString, cause);
        QString message;
        try {
            threeSteps("'chapters': [{'steps': [" + steps.toStdString() + "], 'text': 'All.'}]");
        } catch (const InputError& error) {
            QVERIFY(error.kind() == InputError::Kind::Mismatch);
            message = error.what();
        }
        QVERIFY2(message.contains(cause), qPrintable(message));
    }

    void chaptersMayReorderOnlyWhatIsIndependent() {
        for (const Input& sound : {threeSteps(), threeSteps(twoChapters)})
            QCOMPARE(chapterOrderFault(sound.model, *sound.explanation).value_or(""), "");
        const Input early = threeSteps("'chapters': [{'steps': [1, 3]}, {'steps': [2]}]");
        QVERIFY(chapterOrderFault(early.model, *early.explanation)
                    .value_or("")
                    .starts_with("in chapter 1, step 3"));
    }

    void textGoesChapterByChapter() {
        const QString text = textOf(threeSteps(twoChapters), "In short.");
        QVERIFY2(text.startsWith("In short.\n\n2. Two.\n\nx is too large.\n  1. One.\n"
                                 "  3. Three. Contradiction. [no short reason]\n"),
                 qPrintable(text));
        QVERIFY(text.contains("Step 3 rests on a search"));
        QVERIFY(textOf(threeSteps(), "In short.").contains("\n1. One.\n2. Two.\n3. "));
    }

    void briefTextHasNoSteps() {
        const Input input = threeSteps(twoChapters);
        const std::string text = writeBriefText(input.model, *input.explanation, {}, "In short.");
        QVERIFY2(text.starts_with("In short.\n\n- Two. [step 2]\n- x is too large. [steps 1, 3]\n\n3 steps"),
                 text.c_str());
    }

    void aTallyIsToldOnceAndAsALedger() {
        Input input = readInput({loadFile(dataPath("weekend.explanation.json"))});
        addWords(input.model, *input.explanation);
        const Step& step = input.explanation->steps.front();
        const QString text = textOf(input, step.text);
        QVERIFY2(text.contains("\n\n1. Line by line:"), qPrintable(text));
        for (const AccountLine& line : accountOf(ledgerOf(input.model, step)))
            QVERIFY(text.contains(line.source.c_str()) && text.contains(line.says.c_str()));
        QVERIFY(text.contains("1 tally over 5 constraints.") && !text.contains("--breakdown"));
        QVERIFY(!isLump(step) && difficultyOf(step) == 1);
    }

    void aNumberIsAlwaysNews() {
        const std::string said =
            "There is no solution: the month needs 84 nights, and the nurses give only 80.";
        QVERIFY(!addsTo("The month needs 84 nights, but the nurses give only 80.", said));
        QVERIFY(addsTo("The month needs 84 nights, and the nurses give only 81.", said));
        QVERIFY(addsTo("Count by day.", said));
    }

    void aTotalIsGivenOnlyWhereItAddsUp() {
        const Ledger ledger{
            .sides = {{"Needed", {{"a", "", 7}}, 7}, {"Allowed", {{"b", "", 2}, {"c", "", 4}}, 6}},
            .links = {{"d"}}};
        QStringList lines;
        for (const AccountLine& line : accountOf(ledger))
            lines << QString::fromStdString(line.source + line.amount);
        QCOMPARE(lines.join('|'), "Needed|a7|Allowed|b2|c4|in all6|Using also|d");
    }

    void scatteredStepsAreCounted() {
        QCOMPARE(stepRanges({{6, 0, 1, 2}}), "steps 1–3, 7");
        QCOMPARE(stepRanges({{0, 2, 4, 6, 8}}), "5 steps");
    }
};

QTEST_APPLESS_MAIN(TellingTest)
#include "telling_test.moc"
