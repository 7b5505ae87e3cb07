#include "app/window/document/pairing.hpp"
#include "tests/window/window_fixture.hpp"
#include "widgets/model/constraint_list.hpp"
#include "widgets/model/source_view.hpp"
#include "widgets/model/sudoku_editor.hpp"

#include <QClipboard>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSaveFile>
#include <QStandardPaths>
#include <QTableView>
#include <QToolButton>

using namespace proofwalk;

namespace {

/// Row 1 needs a 4 in its last cell, and column 4 has one.
constexpr auto badGrid = "123.\n....\n...4\n....\n";

constexpr auto rooms = "int: n;\n"
                       "array[1..3] of var 1..n: room;\n"
                       "var 0..5: spare;\n"
                       "include \"rules.mzn\";\n"
                       "constraint spare > 1;\n"
                       "solve satisfy;\n";
constexpr auto rules = "% The talks\n"
                       "constraint forall(i in 1..2)(room[i] < room[i + 1]);\n";

} // namespace

class OpeningTest : public WindowFixture {
    Q_OBJECT

    void paste(const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        press(Qt::Key_V, Qt::ControlModifier);
    }
    void type(const QByteArray& keys) {
        for (const char key : keys)
            QTest::keyClick(window_->windowHandle(), key);
    }
    bool isRefuted() {
        if (!explains())
            return false;
        press(Qt::Key_End);
        return scene().isContradiction();
    }
    bool isSolved() { return explains() && page().lastPlace() == 0; }
    bool asks(const QString& name) { return workEnds() && child<QLabel>(name + "Heading").isVisible(); }
    int givenIn(int cell) { return child<SudokuEditor>().grid().cells[cell].given; }

private slots:
    void init() { QVERIFY(makeWindow(loadDocument)); }

    void pastedTextAndCopiedFilesOpen() {
        paste(badGrid);
        QVERIFY(isRefuted());
        QCOMPARE(scene().model->variables.size(), 16U);
        auto* files = new QMimeData;
        files->setUrls({QUrl::fromLocalFile(example("two-jobs"))});
        QGuiApplication::clipboard()->setMimeData(files);
        press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(isRefuted());
        QVERIFY(window_->windowTitle().startsWith("two-jobs.json"));
    }

    void aTypedGridIsExplainedEditedAndUndone() {
        press(Qt::Key_N, Qt::ControlModifier);
        type("12 4");
        press(Qt::Key_Down);
        type("7");
        QCOMPARE((QList{givenIn(0), givenIn(1), givenIn(2), givenIn(3), givenIn(13)}),
                 (QList{1, 2, 0, 4, 7}));
        press(Qt::Key_Return);
        QVERIFY(isSolved());
        press(Qt::Key_E, Qt::ControlModifier);
        type("4");
        press(Qt::Key_Return);
        QVERIFY(isRefuted());
        press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(isSolved());
    }

    void largeGridsTakeTwoDigitsOrALetter() {
        press(Qt::Key_N, Qt::ControlModifier);
        window_->session().draft().replace(*emptySudoku(16));
        type("12g1 17z");
        QCOMPARE((QList{givenIn(0), givenIn(1), givenIn(2), givenIn(4)}), (QList{12, 16, 1, 0}));
        QCOMPARE(givenIn(3), 7);
    }

    void anEditLeavesTheFileAloneAndIsNotLost() {
        const QString path = write("grid.json", contentOf(example("small-sudoku")));
        drop(path);
        QVERIFY(isRefuted());
        press(Qt::Key_E, Qt::ControlModifier);
        type("1               ");
        press(Qt::Key_Return);
        QVERIFY(isSolved());
        answer<QMessageBox>([](QMessageBox& box) { box.button(QMessageBox::Cancel)->click(); });
        press(Qt::Key_W, Qt::ControlModifier);
        QVERIFY(window_->windowTitle().startsWith("grid.json (edited)"));
        window_->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        answer<QFileDialog>([](QDialog& dialog) { dialog.accept(); });
        press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(contentOf(path), contentOf(example("small-sudoku")));
        const Sudoku typed = child<SudokuEditor>().grid();
        drop(folder_.filePath("grid-2.json"));
        QVERIFY(isSolved());
        QVERIFY(child<SudokuEditor>().grid() == typed);
    }

    void oneOfManyInstancesIsChosen() {
        const QString open = "1" + QString(80, u'.') + u'\n';
        drop(write("many.sdm", open.repeated(99'999) + "11" + QString(79, u'.') + u'\n'));
        QVERIFY(asks("instance"));
        QCOMPARE(child<QTableView>("instances").model()->rowCount(), 100'000);
        type("100000");
        press(Qt::Key_Return);
        QVERIFY(isRefuted());
        press(Qt::Key_K, Qt::ControlModifier);
        press(Qt::Key_Up);
        press(Qt::Key_Return);
        QVERIFY(isSolved());
    }

    void aJobShopTakesADeadline() {
        drop(write("shop.txt", "2 2\n0 3 1 2\n0 2 1 4\n"));
        QVERIFY(isRefuted());
        press(Qt::Key_D, Qt::ControlModifier);
        QVERIFY(asks("deadline"));
        type("3");
        QCOMPARE(text("deadlineFault"), "The longest operation alone takes 4.");
        press(Qt::Key_Return);
        QVERIFY(asks("deadline"));
        press(Qt::Key_Backspace);
        type("7");
        press(Qt::Key_Return);
        QVERIFY(isRefuted());
        press(Qt::Key_D, Qt::ControlModifier);
        type("8");
        press(Qt::Key_Return);
        QVERIFY(isSolved());
        press(Qt::Key_D, Qt::ControlModifier);
        press(Qt::Key_Backspace);
        press(Qt::Key_Return);
        QVERIFY(explains());
        QCOMPARE(text("heading"), "A shortest schedule");
    }

    void dataJoinsItsModel() {
        const QString model = write("pair.mzn", "int: n; int: m;\nsolve satisfy;\n");
        const QString n = write("n.dzn", "% size\nn = 2;\n");
        const QString otherN = write("n.json", R"({"n": 3})");
        const QString m = write("m.dzn", "m = 2;\n");
        const auto paired = [](const QStringList& arrived, const QStringList& open) {
            return pairData({arrived}, {open}).paths;
        };
        QCOMPARE(paired({n}, {model}), (QStringList{model, n}));
        QCOMPARE(paired({model}, {otherN}), (QStringList{model, otherN}));
        QCOMPARE(paired({m}, {model, n}), (QStringList{model, n, m}));
        QCOMPARE(paired({otherN}, {model, n, m}), (QStringList{model, m, otherN}));
        QCOMPARE(paired({example("crew")}, {model, n}), QStringList{example("crew")});
        const QString another = write("another.mzn", "solve satisfy;\n");
        QCOMPARE(paired({another}, {model, n}), QStringList{another});
    }

    void spansCountCharactersAndIncludeTheirLast() {
        Model model;
        model.constraints = {{"a", {}, {}, SourceSpan{"m", 2, 3, 2, 5}},
                             {"b", {}, {}, SourceSpan{"m", 9, 1, 9, 2}}};
        const SourceMap map(model, {{"m", {}, "% 🙂\n🙂 x<y;\n"}}, {});
        const Passage& passage = *map.passageOf(0);
        QCOMPARE(map.text(0).mid(passage.begin, passage.end - passage.begin), "x<y");
        QVERIFY(map.passageOf(1) == nullptr);
    }

    void theSourceIsLitAndAChangeIsOffered() {
        if (QStandardPaths::findExecutable("minizinc").isEmpty())
            QSKIP("minizinc is not installed");
        const QString included = write("rules.mzn", rules);
        drop(write("rooms.mzn", rooms));
        QVERIFY(workEnds());
        QVERIFY2(text("noticeMessage").contains("Line 1:  int: n;"), qPrintable(text("noticeMessage")));
        drop(write("rooms.dzn", "n = 2;\n"));
        QVERIFY(isRefuted());
        auto& source = child<SourceView>();
        QVERIFY(source.isVisible());
        QCOMPARE(child<QComboBox>("sourceFiles").currentText(), "rules.mzn");
        QCOMPARE(source.extraSelections().size(), 1);
        QTextCursor lit = source.extraSelections().front().cursor;
        QVERIFY2(lit.selectedText().contains("room[i] < room[i + 1]"), qPrintable(lit.selectedText()));

        press(Qt::Key_Home);
        lit.setPosition(lit.selectionStart() + 3);
        QTest::mouseClick(source.viewport(), Qt::LeftButton, {}, source.cursorRect(lit).center());
        const int place = page().place();
        QVERIFY(place > 0);
        QTest::mouseClick(&child<QToolButton>("listButton"), Qt::LeftButton);
        QVERIFY(child<ConstraintList>().isVisible() && !source.isVisible());

        QSaveFile byRename(included);
        QVERIFY(byRename.open(QIODevice::WriteOnly));
        byRename.write("constraint room[1] < room[2];\n");
        QVERIFY(byRename.commit());
        QTRY_VERIFY_WITH_TIMEOUT(child<QLabel>("changedText").isVisible(), patience);
        QCOMPARE(text("changedText"), "rules.mzn has changed on disk.");
        QCOMPARE(page().place(), place);
        QTest::mouseClick(&child<QPushButton>("changedButton"), Qt::LeftButton);
        QVERIFY(isSolved());
        QVERIFY(!child<QLabel>("changedText").isVisible());
    }
};

QTEST_MAIN(OpeningTest)
#include "opening_test.moc"
