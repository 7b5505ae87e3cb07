#include "app/window/document/exporter.hpp"
#include "app/window/lesson/lesson_window.hpp"
#include "app/window/pages/repair_page.hpp"
#include "core/model/evaluate.hpp"
#include "tests/window/window_fixture.hpp"
#include "widgets/model/constraint_list.hpp"

#include <QClipboard>
#include <QDialog>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QTreeView>

#include <algorithm>

using namespace proofwalk;

namespace {

/// One solution, in which r1c2 is 2.
constexpr auto puzzle = "1..4\n.41.\n2..3\n.32.\n";
/// r1c2 and r1c3 can swap.
constexpr auto loosePuzzle = "1..4\n....\n....\n....\n";
/// Row 1 needs a 4 in its last cell, and column 4 has one.
constexpr auto badGrid = "123.\n....\n...4\n....\n";
constexpr auto shop = "2 2\n0 3 1 2\n0 2 1 4\n";

constexpr auto twoReasons = R"({"format": "proofwalk-model", "version": 1,
  "variables": [{"name": "x", "min": 0, "max": 9}],
  "constraints": [{"id": "a", "name": "first cap", "expr": {"<=": [{"+": ["x", 1]}, 4]}},
                  {"id": "b", "name": "second cap", "expr": {"<=": [{"+": ["x", 2]}, 5]}},
                  {"id": "c", "name": "R&D <b>floor</b>", "expr": {">=": [{"+": ["x", 1]}, 5]}},
                  {"id": "d", "name": "other floor", "expr": {">=": [{"+": ["x", 2]}, 6]}}]})";

constexpr auto knapsack = R"({"format": "proofwalk-model", "version": 1,
  "variables": [{"name": "a", "min": 0, "max": 3}, {"name": "b", "min": 0, "max": 3}],
  "constraints": [{"id": "weight", "expr": {"<=": [{"+": [{"*": [3, "a"]}, {"*": [2, "b"]}]}, 7]}}],
  "objective": {"maximize": {"+": [{"*": [5, "a"]}, {"*": [3, "b"]}]}}})";

} // namespace

class WhatNowTest : public WindowFixture {
    Q_OBJECT

    bool isRefuted() {
        if (!explains())
            return false;
        press(Qt::Key_End);
        return scene().isContradiction();
    }
    bool showsRepairs() {
        press(Qt::Key_R, Qt::ControlModifier);
        return allWorkEnds() && child<RepairPage>().isVisible();
    }
    QStringList repairs() {
        QStringList headings;
        for (int row = 0; row < child<QListWidget>("repairs").count(); ++row)
            headings << child<QListWidget>("repairs").item(row)->text();
        return headings;
    }
    /// The constraints that the solution in sight breaks.
    std::vector<ConstraintId> broken() {
        Assignment values;
        for (const Domain& domain : scene().after)
            values.push_back(domain.fixed() ? domain.min() : -1);
        std::vector<ConstraintId> ids;
        for (ConstraintId id = 0; id < std::ssize(scene().model->constraints); ++id) {
            if (!holds(scene().model->constraints[id].expr, values))
                ids.push_back(id);
        }
        return ids;
    }
    bool tick(const QString& title, int column) {
        auto& table = child<QTreeView>("switches");
        const QModelIndexList found =
            table.model()->match(table.model()->index(0, 2), Qt::DisplayRole, title);
        if (found.isEmpty())
            return false;
        table.setCurrentIndex(found.front().siblingAtColumn(column));
        QTest::keyClick(&table, Qt::Key_Space);
        QCoreApplication::processEvents();
        return allWorkEnds();
    }
    bool choose(const QString& entry) {
        auto& menu = child<QMenu>("ask");
        for (QAction* action : menu.actions()) {
            if (menu.isVisible() && action->text() == entry) {
                QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
                return regainsFocus() && explains();
            }
        }
        return false;
    }
    bool clickAndAsk(VarId var, const QString& question) {
        auto& picture = child<PictureView>();
        QTest::mouseClick(picture.viewport(), Qt::LeftButton, {},
                          picture.placeOf(Focus::onVariable(var)).center());
        return choose(question);
    }
    bool saves(Qt::Key key, Qt::KeyboardModifiers modifiers, const QString& path) {
        answer<QFileDialog>([path](QFileDialog& dialog) {
            dialog.setOption(QFileDialog::DontConfirmOverwrite);
            dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
            static_cast<QDialog&>(dialog).accept();
        });
        press(key, modifiers);
        return regainsFocus() && allWorkEnds();
    }

private slots:
    void init() { QVERIFY(makeWindow(loadDocument)); }

    void aRepairIsTriedAndUndone() {
        const QString file = write("grid.txt", badGrid);
        drop(file);
        QVERIFY(isRefuted());
        QTest::mouseClick(&child<QAbstractButton>("repair"), Qt::LeftButton);
        QVERIFY(allWorkEnds() && child<RepairPage>().isVisible());
        // The rules are locked, which leaves the four givens.
        QCOMPARE(repairs().size(), 4);
        QCOMPARE(scene().waived.size(), 1U);
        QCOMPARE(broken(), scene().waived);
        QVERIFY(text("sentence").contains("instead of"));

        const std::size_t count = scene().model->constraints.size();
        press(Qt::Key_Return, Qt::ControlModifier);
        QVERIFY(allWorkEnds());
        QCOMPARE(scene().model->constraints.size(), count - 1);
        QVERIFY(broken().empty());
        QVERIFY(text("variationText").startsWith("Switched off: "));
        press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(allWorkEnds());
        QCOMPARE(repairs().size(), 4);
        QVERIFY(!child<QLabel>("variationText").isVisible());
        press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(allWorkEnds());
        QCOMPARE(scene().model->constraints.size(), count - 1);
        QCOMPARE(contentOf(file), badGrid);
    }

    void locksAndSwitchesChangeTheRepairs() {
        drop(write("caps.json", twoReasons));
        QVERIFY(explains() && showsRepairs());
        QCOMPARE(repairs().size(), 2);
        QVERIFY(tick("first cap", 1));
        QCOMPARE(repairs(), QStringList{"Drop “R&D <b>floor</b>” and “other floor”"});
        QVERIFY(tick("other floor", 1));
        QCOMPARE(text("heading"), "No repair");
        QVERIFY(tick("other floor", 0));
        QVERIFY(repairs().contains("Drop “R&D <b>floor</b>”"));
        QVERIFY(repairs().contains("Ease “R&D <b>floor</b>” by 1"));
        child<QListWidget>("repairs").setCurrentRow(0);
        press(Qt::Key_Return, Qt::ControlModifier);
        QVERIFY(allWorkEnds());
        QCOMPARE(scene().after[0], Domain(3, 3));
        QTest::mouseClick(&child<QPushButton>("variationButton"), Qt::LeftButton);
        QVERIFY(allWorkEnds());
        QCOMPARE(scene().model->constraints.size(), 4U);
    }

    void aConstraintIsSwitchedOffFromItsMenu() {
        drop(example("two-jobs"));
        QVERIFY(isRefuted());
        auto& list = child<ConstraintList>();
        const QPoint row = list.visualRect(list.model()->index(0, 0)).center();
        QTest::mouseMove(window_->windowHandle(), list.viewport()->mapTo(window_.get(), row));
        QContextMenuEvent event(QContextMenuEvent::Mouse, row, list.viewport()->mapToGlobal(row));
        QCoreApplication::sendEvent(list.viewport(), &event);
        QVERIFY(choose("Switch off “machine M1”"));
        QCOMPARE(scene().model->constraints.size(), 3U);
        QCOMPARE(std::ranges::count(scene().model->constraints, "M1", &Constraint::id), 0);
    }

    void aJobShopWithoutADeadlineGetsItsOptimum() {
        drop(write("shop.txt", shop));
        QVERIFY(explains());
        QVERIFY(text("sentence").startsWith("The shortest schedule takes 8."));
        QVERIFY(broken().empty());
        QVERIFY(clickAndAsk(2, "Why not later?"));
        QVERIFY(isRefuted());
        QCOMPARE(std::get<ScheduleView>(scene().model->view).deadline, 8);
        press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(isRefuted());
        QCOMPARE(std::get<ScheduleView>(scene().model->view).deadline, 7);
        QVERIFY(showsRepairs());
        QCOMPARE(repairs().front(), "Move the deadline to 8");
    }

    void questionsOnAnOptimumConcernTheBestSolutions() {
        drop(write("knapsack.json", knapsack));
        QVERIFY(explains());
        QVERIFY(text("sentence").contains(" is 11."));
        QVERIFY(clickAndAsk(0, "Why a = 1?"));
        press(Qt::Key_End);
        QVERIFY(text("sentence").endsWith("That proves that a = 1."));
        QVERIFY(showsRepairs() && tick("3·a", 0));
        QVERIFY(!text("variationText").contains("optimum"));
        QVERIFY(text("sentence").contains(" is 24."));
    }

    void aClickAsksWhyNot() {
        drop(write("puzzle.txt", puzzle));
        QVERIFY(explains());
        QVERIFY(clickAndAsk(1, "Why not r1c2 = 3?"));
        QCOMPARE(text("variationText"), "Why not r1c2 = 3?");
        QVERIFY(isRefuted());
        QCOMPARE(asAtom(scene().model->constraints.back().expr), (Atom{1, Relation::Equal, 3}));
        QTest::mouseClick(&child<QPushButton>("variationButton"), Qt::LeftButton);
        QCOMPARE(text("heading"), "A solution");
        press(Qt::Key_A, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(explains());
        press(Qt::Key_End);
        QVERIFY(std::ranges::all_of(scene().after, &Domain::fixed));
    }

    void whatIsNotForcedGetsASolution() {
        drop(write("loose.txt", loosePuzzle));
        QVERIFY(explains());
        const Value first = scene().after[1].min();
        QVERIFY(clickAndAsk(1, QString("Why r1c2 = %1?").arg(first)));
        QVERIFY(text("sentence").startsWith("It does not follow"));
        QCOMPARE(scene().after[1].min(), 5 - first);
        QVERIFY(broken().empty());

        press(Qt::Key_A, Qt::ControlModifier);
        auto* field = child<QDialog>("ask").findChild<QLineEdit*>();
        QTest::keyClicks(field, "r9c9 = 1\r");
        QVERIFY(text("askFault").contains("no variable"));
        field->clear();
        QTest::keyClicks(field, "r1c2 < 4\r");
        QVERIFY(explains());
        QVERIFY(page().lastPlace() > 0);
    }

    void anotherReasonComesRound() {
        drop(write("caps.json", twoReasons));
        QVERIFY(isRefuted());
        const Step own = scene().step.value();
        press(Qt::Key_T, Qt::ControlModifier);
        QVERIFY(allWorkEnds());
        QVERIFY(text("heading").startsWith("Reason 2 of 2"));
        QVERIFY(scene().step->checked && scene().step->constraints != own.constraints);
        press(Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
        const QString copied = QGuiApplication::clipboard()->text();
        QVERIFY(copied.contains(text("sentence")) && copied.endsWith("So: a contradiction\n"));
        press(Qt::Key_T, Qt::ControlModifier);
        QVERIFY(scene().step == own);
    }

    void aSavedExplanationReopensWithoutSolving() {
        drop(example("two-jobs"));
        QVERIFY(isRefuted());
        const Step last = scene().step.value();
        QVERIFY(showsRepairs());
        const QStringList offered = repairs();
        const QString saved = folder_.filePath("kept.json");
        QVERIFY(saves(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier, saved));

        // No method of this name exists, so any solving would fail.
        QVERIFY(makeWindow([](Request request, const Budget& budget, const EarlyDocuments& onEarly) {
            request.options.method = "none";
            return loadDocument(request, budget, onEarly);
        }));
        drop(saved);
        QVERIFY(isRefuted());
        QVERIFY(scene().step == last);
        press(Qt::Key_R, Qt::ControlModifier);
        QCOMPARE(child<JobRunner>("repairJobs").workerCount(), 0U);
        QCOMPARE(repairs(), offered);

        QString spoiled = contentOf(saved);
        const qsizetype drop = spoiled.indexOf("\"drop\"");
        spoiled.replace(drop, spoiled.indexOf(']', drop) - drop, "\"drop\": [");
        dropAll({write("spoiled.json", spoiled)});
        QVERIFY(workEnds());
        QVERIFY(!child<RepairPage>().isVisible() && !page().isVisible());
    }

    void exportsAreWritten() {
        drop(example("two-jobs"));
        QVERIFY(isRefuted());
        const Qt::KeyboardModifiers both = Qt::ControlModifier | Qt::ShiftModifier;
        QVERIFY(saves(Qt::Key_H, both, folder_.filePath("page")));
        QVERIFY(contentOf(folder_.filePath("page.html")).contains("7 units of work"));
        QVERIFY(showsRepairs() && tick("machine M1", 0));
        QVERIFY(saves(Qt::Key_H, both, folder_.filePath("changed.html")));
        QVERIFY(contentOf(folder_.filePath("changed.html")).contains("Switched off: "));
        press(Qt::Key_Z, Qt::ControlModifier);
        press(Qt::Key_1, Qt::ControlModifier);
        QVERIFY(isRefuted());
        QVERIFY(saves(Qt::Key_P, Qt::ControlModifier, folder_.filePath("handout.pdf")));
        QVERIFY(contentOf(folder_.filePath("handout.pdf")).startsWith("%PDF"));
        QVERIFY(saves(Qt::Key_P, both, folder_.filePath("step.svg")));
        QVERIFY(contentOf(folder_.filePath("step.svg")).contains("Step 3 of 3"));
        QVERIFY(saves(Qt::Key_P, both, folder_.filePath("step.png")));
        QVERIFY(!QImage(folder_.filePath("step.png")).isNull());
    }

    void aFailedWriteIsReportedAndTheModelIsNeverReplaced() {
        const QString file = write("grid.txt", badGrid);
        drop(file);
        QVERIFY(explains());
        QVERIFY(saves(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier, file));
        QVERIFY(text("exportText").startsWith("Nothing was written"));
        QCOMPARE(contentOf(file), badGrid);
        QVERIFY(QFile::link("/dev/full", folder_.filePath("full.html")));
        QVERIFY(saves(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier, folder_.filePath("full.html")));
        QVERIFY(text("exportText").contains("No space left"));
    }

    void aLessonOnASolutionTeachesWhatIsForced() {
        drop(write("puzzle.txt", puzzle));
        QVERIFY(explains());
        press(Qt::Key_F9, Qt::ControlModifier);
        QVERIFY(explains());
        QVERIFY(child<LessonWindow>().isVisible());
        QCOMPARE(text("variationText"), "What is forced?");
    }
};

QTEST_MAIN(WhatNowTest)
#include "what_now_test.moc"
