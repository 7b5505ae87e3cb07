#include "tests/formats/samples.hpp"
#include "tests/window/window_fixture.hpp"
#include "widgets/steps/parts_list.hpp"
#include "widgets/steps/step_card.hpp"
#include "widgets/steps/step_list_model.hpp"
#include "widgets/steps/step_list_view.hpp"

#include <QAction>

using namespace proofwalk;

namespace {

constexpr int links = 9;
/// The places of the two headings.
constexpr int chain = links + 3;
constexpr int ending = links + 4;

/// Step 1 bounds z, the next nine raise x1 to x9 in turn, and the last finds x9 too large for z.
QByteArray savedChain() {
    QString variables = "{'name': 'z', 'min': 0, 'max': 20}, {'name': 'x0', 'min': 0, 'max': 20}";
    QString constraints = "{'id': 'z', 'expr': {'<=': [{'+': ['z', 'x0']}, 5]}}";
    QString steps = "{'constraints': ['z'], 'facts': [], 'derives': [{'<=': ['z', 5]}]}";
    for (int link = 1; link <= links; ++link) {
        variables += QString(", {'name': 'x%1', 'min': 0, 'max': 20}").arg(link);
        constraints += QString(", {'id': 'c%1', 'expr': {'<': ['x%2', 'x%1']}}").arg(link).arg(link - 1);
        steps += QString(", {'constraints': ['c%1'], 'facts': [{'>=': ['x%2', %2]}], 'derives': [{'>=': "
                         "['x%1', %1]}]}")
                     .arg(link)
                     .arg(link - 1);
    }
    constraints += ", {'id': 'end', 'expr': {'<': ['x9', 'z']}}";
    steps += ", {'constraints': ['end'], 'facts': [{'>=': ['x9', 9]}, {'<=': ['z', 5]}], 'derives': false}";
    return QByteArray::fromStdString(samples::explanationText(
        steps.toStdString(),
        "'model': " + samples::modelText(variables.toStdString(), constraints.toStdString())));
}

Document withChapters(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    Document document = loadDocument(request, budget, onEarly);
    if (document.explanation.steps.size() == links + 2) {
        document.summary = "In short.";
        document.explanation.chapters = {{{1, 2, 3, 4, 5, 6, 7, 8, 9}, "The <b>chain</b> lifts x9."},
                                         {{0, 10}, "That is above z."}};
        document.explanation.steps[4].opaque = true;
    }
    return document;
}

} // namespace

class ChaptersTest : public WindowFixture {
    Q_OBJECT

    StepListModel& steps() { return child<StepListModel>(); }
    QList<int> listed() {
        QList<int> places;
        for (int row = 0; row < steps().rowCount(); ++row)
            places << steps().placeAt(row);
        return places;
    }

private slots:
    void init() {
        QVERIFY(makeWindow(withChapters));
        drop(write("chain.json", savedChain()));
        QVERIFY(explains());
    }

    void cleanup() { window_.reset(); }

    void theSummaryStandsAboveThePicture() {
        QVERIFY(text("sentence").startsWith("In short."));
        QVERIFY(child<StepCard>().mapTo(window_.get(), QPoint()).y() <
                child<PictureView>().mapTo(window_.get(), QPoint()).y());
    }

    void aLongChapterStartsFoldedAndIsOneMove() {
        QCOMPARE(listed(), (QList{0, chain, ending, 1, 11}));
        press(Qt::Key_Right);
        QCOMPARE(text("sentence"), "The <b>chain</b> lifts x9.");
        QVERIFY(text("heading").startsWith("Chapter 1 of 2"));
        QCOMPARE(scene().step->derives.size(), std::size_t{links});
        QCOMPARE(page().topPlace(), 2);
        press(Qt::Key_Right);
        QVERIFY(scene().isContradiction());
        press(Qt::Key_Right);
        QCOMPARE(page().place(), 1);
        // The chain was read first, though its steps have later numbers.
        QCOMPARE(scene().before.back().min(), links);
    }

    void foldsByKeyAndByMouse() {
        press(Qt::Key_Down);
        press(Qt::Key_Return);
        QCOMPARE(listed().size(), links + 5);
        press(Qt::Key_Right);
        QCOMPARE(page().place(), 2);
        press(Qt::Key_I, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(page().place(), chain);
        auto& list = child<StepListView>();
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualRect(steps().index(2)).topLeft() + QPoint(12, 12));
        QCOMPARE(listed(), (QList{0, chain, ending}));
        press(Qt::Key_End);
        QCOMPARE(page().place(), 11);
    }

    void aStepInAFoldedChapterComesIntoSight() {
        QVERIFY(steps().index(1).data(StepListModel::OpaqueRole).toBool());
        press(Qt::Key_H, Qt::ControlModifier);
        QCOMPARE(page().place(), 5);
        QVERIFY(text("verdict").contains("no short reason"));
        press(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(listed(), (QList{0, chain, 2, 3, 4, 5}));
        page().goTo(99);
        QCOMPARE(page().place(), 11);
    }

    void aTallyIsNoHardStep() {
        drop(QString::fromStdString(samples::dataPath("weekend.explanation.json")));
        QVERIFY(explains());
        QVERIFY(scene().ledger);
        press(Qt::Key_End);
        QVERIFY(scene().ledger && scene().roleOf(0) == Role::Known);
        QVERIFY(!page().breakDownAction()->isEnabled());
        QCOMPARE(steps().largestSize(), 1);
        // A heading, and a row for each of the two lines of source.
        QCOMPARE(child<PartsList>().model()->rowCount(), 3);
        const QRect cell = child<PictureView>().placeOf(Focus::onVariable(3));
        QVERIFY(child<PictureView>().focusAt(cell.center()).variable == 3);
    }
};

QTEST_MAIN(ChaptersTest)
#include "chapters_test.moc"
