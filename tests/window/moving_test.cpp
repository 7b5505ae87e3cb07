#include "tests/window/window_fixture.hpp"
#include "widgets/model/constraint_list.hpp"
#include "widgets/pictures/graph_view.hpp"
#include "widgets/steps/difficulty_profile.hpp"
#include "widgets/steps/parts_list.hpp"
#include "widgets/steps/sentence_label.hpp"
#include "widgets/steps/step_list_model.hpp"
#include "widgets/steps/step_list_view.hpp"

#include <QAction>
#include <QApplication>
#include <QLineEdit>
#include <QMenuBar>
#include <QPushButton>
#include <QSplitter>
#include <QStatusBar>
#include <QTextDocumentFragment>

using namespace proofwalk;

namespace {

constexpr VarId x = 0;
constexpr VarId y = 1;
constexpr ConstraintId xy = 2;

/// Steps 1 and 2 are givens, 3 rests on 1, 4 on 2, and the contradiction on 3 and 4.
constexpr auto saved = R"({"format": "proofwalk-explanation", "version": 1, "status": "unsatisfiable",
  "model": {"format": "proofwalk-model", "version": 1, "name": "<b>x</b> model",
    "variables": [{"name": "<b>x</b>", "min": 1, "max": 2}, {"name": "ÿ", "min": 1, "max": 2},
                  {"name": "z", "min": 1, "max": 2}, {"name": "w", "min": 1, "max": 2}],
    "constraints": [{"id": "gx", "expr": {"==": ["<b>x</b>", 1]}}, {"id": "gw", "expr": {"==": ["w", 1]}},
                    {"id": "xy", "name": "kept apart", "expr": {"!=": ["<b>x</b>", "ÿ"]}},
                    {"id": "zw", "expr": {"!=": ["z", "w"]}}, {"id": "yz", "expr": {"!=": ["ÿ", "z"]}},
                    {"id": "idle", "name": "Spare rule", "expr": {"<=": ["z", 9]}}]},
  "steps": [{"constraints": ["gx"], "facts": [], "derives": [{"==": ["<b>x</b>", 1]}]},
            {"constraints": ["gw"], "facts": [], "derives": [{"==": ["w", 1]}]},
            {"constraints": ["xy"], "facts": [{"==": ["<b>x</b>", 1]}], "derives": [{"==": ["ÿ", 2]}]},
            {"constraints": ["zw"], "facts": [{"==": ["w", 1]}], "derives": [{"==": ["z", 2]}]},
            {"constraints": ["yz"], "facts": [{"==": ["ÿ", 2]}, {"==": ["z", 2]}], "derives": false}]})";

} // namespace

class MovingTest : public WindowFixture {
    Q_OBJECT

    QPoint inWindow(const QWidget* widget, const QRect& box) {
        return widget->mapTo(window_.get(), box.center());
    }
    QPoint rowPoint(QListView& list, int row) {
        const QModelIndex index = list.model()->index(row, 0);
        list.scrollTo(index);
        return inWindow(list.viewport(), list.visualRect(index));
    }
    QPoint partPoint(VarId var) { return rowPoint(parts(), partRow(var)); }
    QPoint wordPoint(VarId var) { return inWindow(&sentence(), sentence().placeOf(Focus::onVariable(var))); }
    QPoint picturePoint(VarId var) {
        return inWindow(picture().viewport(), picture().placeOf(Focus::onVariable(var)));
    }
    int partRow(VarId var) {
        for (int row = 0; row < parts().model()->rowCount(); ++row) {
            if (parts().focusOf(row).variable == var)
                return row;
        }
        qFatal("no part concerns variable %d", var);
    }
    void hover(QPoint point) { QTest::mouseMove(window_->windowHandle(), point); }
    void click(QPoint point) { QTest::mouseClick(window_->windowHandle(), Qt::LeftButton, {}, point); }
    void type(const QByteArray& letters) {
        for (const char letter : letters)
            QTest::keyClick(window_->windowHandle(), letter);
    }
    QList<int> listed() {
        QList<int> places;
        for (int row = 0; row < steps().rowCount(); ++row)
            places << steps().placeAt(row);
        return places;
    }
    PartsList& parts() { return child<PartsList>(); }
    ConstraintList& constraints() { return child<ConstraintList>(); }
    SentenceLabel& sentence() { return child<SentenceLabel>(); }
    PictureView& picture() { return child<PictureView>(); }
    StepListModel& steps() { return child<StepListModel>(); }

private slots:
    void init() {
        QSettings().clear();
        QVERIFY(makeWindow(loadWithoutChapters));
        drop(write("R&D.json", saved));
        QVERIFY(explains());
        hover({1, 1});
    }

    void cleanup() { window_.reset(); }

    void givensFoldIntoTheOpeningPicture() {
        QCOMPARE(listed(), (QList{0, 3, 4, 5}));
        QVERIFY(scene().before[x] == Domain(1, 1));
        press(Qt::Key_Right);
        QVERIFY(text("heading").startsWith("Step 3 of 5"));
        auto& list = child<StepListView>();
        const QPoint fold = rowPoint(list, 0) + QPoint(list.viewport()->width() / 2 - 20, 0);
        click(fold);
        QCOMPARE(listed(), (QList{0, 1, 2, 3, 4, 5}));
        QCOMPARE(page().place(), 3);
        press(Qt::Key_Left);
        press(Qt::Key_I, Qt::ControlModifier);
        QCOMPARE(listed(), (QList{0, 3, 4, 5}));
        QCOMPARE(page().place(), 0);
    }

    void aVariableLightsEverywhereFromAnywhere() {
        press(Qt::Key_Right);
        for (const QPoint point : {partPoint(x), wordPoint(x), picturePoint(x)}) {
            hover(point);
            QVERIFY(picture().focusMark().variable == x);
            QVERIFY(sentence().litWords().contains("<b>x</b>"));
            QVERIFY(parts().isLit(partRow(x)) && !parts().isLit(partRow(y)));
            QVERIFY(constraints().isLit(xy) && !constraints().isLit(xy + 1));
            QVERIFY(steps().index(0).data(StepListModel::LitRole).toBool());
            hover({1, 1});
            QVERIFY(picture().focusMark().empty() && sentence().litWords().isEmpty());
        }
        hover(wordPoint(y));
        QCOMPARE(sentence().litWords().value(0), "ÿ");
    }

    void theModelIsTintedAndLinked() {
        press(Qt::Key_Right);
        QCOMPARE(constraints().useOf(xy), ConstraintList::Use::ThisStep);
        QCOMPARE(constraints().useOf(0), ConstraintList::Use::Elsewhere);
        QCOMPARE(constraints().useOf(5), ConstraintList::Use::None);
        hover(rowPoint(constraints(), xy));
        QVERIFY(picture().focusMark().constraint == xy);
        QVERIFY(sentence().litWords().value(0).contains("apart"));
        click(rowPoint(constraints(), 4));
        QCOMPARE(page().place(), 5);
        click(rowPoint(constraints(), 5));
        QCOMPARE(page().place(), 5);
        QCOMPARE(window_->statusBar()->currentMessage(), "No step uses this constraint.");
    }

    void searchesTheModelByKeyboard() {
        press(Qt::Key_U, Qt::ControlModifier);
        QCOMPARE(constraints().model()->rowCount(), 5);
        press(Qt::Key_F, Qt::ControlModifier);
        type("rule spare");
        QCOMPARE(constraints().model()->rowCount(), 0);
        press(Qt::Key_U, Qt::ControlModifier);
        QCOMPARE(text("constraintCount"), "1 of 6 found");
        press(Qt::Key_Escape);
        QVERIFY(child<StepListView>().hasFocus());
        press(Qt::Key_F, Qt::ControlModifier);
        type("zw");
        press(Qt::Key_Return);
        QVERIFY(picture().focusMark().constraint == 3);
        press(Qt::Key_Return);
        QCOMPARE(page().place(), 4);
    }

    void aClickSaysWhyAndBackReturns() {
        press(Qt::Key_End);
        click(partPoint(y));
        QCOMPARE(page().place(), 3);
        click(wordPoint(x));
        QCOMPARE(page().place(), 1);
        press(Qt::Key_Left, Qt::AltModifier);
        QCOMPARE(page().place(), 3);
        press(Qt::Key_Backspace);
        QCOMPARE(page().place(), 5);
        click(picturePoint(y));
        QCOMPARE(page().place(), 3);
    }

    void theKeyboardReachesFactsAndFollowsThem() {
        press(Qt::Key_End);
        for (int tabs = 0; tabs < 4 && !parts().hasFocus(); ++tabs)
            press(Qt::Key_Tab);
        QVERIFY(parts().hasFocus());
        press(Qt::Key_Down);
        QVERIFY(picture().focusMark().variable == y);
        press(Qt::Key_Return);
        QCOMPARE(page().place(), 3);
        press(Qt::Key_Tab);
        QVERIFY(child<QLineEdit>("search").hasFocus());
    }

    void listsOnlyWhatLeadsHere() {
        press(Qt::Key_I, Qt::ControlModifier);
        page().goTo(4);
        press(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(listed(), (QList{0, 2, 4}));
        press(Qt::Key_Left);
        QCOMPARE(page().place(), 2);
        click(rowPoint(constraints(), xy));
        QCOMPARE(listed().size(), 6);
        press(Qt::Key_Backspace);
        QCOMPARE(listed(), (QList{0, 2, 4}));
    }

    void playsUntilTheEndOrAMove() {
        press(Qt::Key_Space);
        QCOMPARE(page().place(), 3);
        press(Qt::Key_Left);
        QVERIFY(!child<QAction>("play").isChecked());
        press(Qt::Key_Right);
        press(Qt::Key_Space);
        QTRY_COMPARE_WITH_TIMEOUT(page().place(), 5, patience);
        QVERIFY(!child<QAction>("play").isChecked());
    }

    void movesByProfileAndGraph() {
        auto& profile = child<DifficultyProfile>();
        click(profile.mapTo(window_.get(), QPoint(profile.width() - 15, profile.height() - 8)));
        QCOMPARE(page().place(), 5);
        press(Qt::Key_Plus, Qt::ControlModifier);
        QVERIFY(picture().zoom() > 1);
        press(Qt::Key_G, Qt::ControlModifier);
        auto& graph = child<GraphView>();
        QVERIFY(graph.isVisible() && !picture().isVisible());
        click(inWindow(graph.viewport(), graph.placeOf(2)));
        QCOMPARE(page().place(), 3);
    }

    void whyLeadsOutOfABreakdownAndBackIn() {
        drop(example("hard-sudoku"));
        QVERIFY(explains());
        press(Qt::Key_H, Qt::ControlModifier);
        QVERIFY(scene().step && scene().step->constraints.size() > 1);
        const int hard = page().place();
        const VarId cited = scene().step->facts.front().var;
        press(Qt::Key_Return);
        QTRY_COMPARE_WITH_TIMEOUT(page().depth(), 1, patience);
        QCoreApplication::processEvents();
        click(partPoint(cited));
        QCOMPARE(page().depth(), 0);
        QVERIFY(page().place() < hard && !scene().mentionOf(cited).derives.empty());
        press(Qt::Key_Backspace);
        QCOMPARE(page().depth(), 1);
        press(Qt::Key_Escape);
        QCOMPARE(page().place(), hard);
    }

    void namesStayPlainText() {
        press(Qt::Key_Right);
        for (const QModelIndex& index :
             {constraints().model()->index(xy, 0), parts().model()->index(partRow(x), 0), steps().index(1)}) {
            const QString tip = index.data(Qt::ToolTipRole).toString();
            QVERIFY2(QTextDocumentFragment::fromHtml(tip).toPlainText().contains("<b>x</b>"),
                     qPrintable(tip));
        }
        for (const QLabel* label : window_->findChildren<QLabel*>())
            QVERIFY(!label->text().contains("<b>") || label->textFormat() == Qt::PlainText);
    }

    void everyCommandHasItsOwnKeyAndEveryStopAName() {
        QSet<QKeySequence> keys;
        for (const QAction* title : window_->menuBar()->actions()) {
            const bool ofChoices = title->text() == "&Examples" || title->text() == "&Method";
            for (const QAction* action : title->menu()->actions()) {
                QVERIFY2(ofChoices || action->isSeparator() || action->menu() ||
                             !action->shortcut().isEmpty(),
                         qPrintable(action->text()));
                for (const QKeySequence& key : action->shortcuts()) {
                    // Cancel gives Esc up whenever there is a breakdown to leave.
                    QVERIFY2(!keys.contains(key) || key == QKeySequence(Qt::Key_Escape),
                             qPrintable(action->text()));
                    keys << key;
                }
            }
        }
        for (int tabs = 0; tabs < 8; ++tabs) {
            press(Qt::Key_Tab);
            QVERIFY(!QApplication::focusWidget()->accessibleName().isEmpty());
        }
    }

    void remembersFilesAndLayout() {
        auto& columns = child<QSplitter>("explanationColumns");
        const QPoint grip = inWindow(columns.handle(1), columns.handle(1)->rect());
        const int before = columns.sizes().front();
        QTest::mousePress(window_->windowHandle(), Qt::LeftButton, {}, grip);
        hover(grip + QPoint(60, 0));
        QTest::mouseRelease(window_->windowHandle(), Qt::LeftButton, {}, grip + QPoint(60, 0));
        const int dragged = columns.sizes().front();
        QVERIFY(dragged > before);
        QVERIFY(window_->close());
        QVERIFY(QSettings().fileName().startsWith(folder_.path()));

        QVERIFY(makeWindow(loadDocument));
        QCOMPARE(child<QPushButton>("recentFile").text(), "R&&D.json");
        QTest::mouseClick(&child<QPushButton>("recentFile"), Qt::LeftButton);
        QVERIFY(explains());
        QCOMPARE(child<QSplitter>("explanationColumns").sizes().front(), dragged);
    }
};

QTEST_MAIN(MovingTest)
#include "moving_test.moc"
