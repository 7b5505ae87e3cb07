#include "app/window/pages/proof_page.hpp"
#include "core/external/pumpkin.hpp"
#include "tests/window/window_fixture.hpp"
#include "widgets/proof/proof_lines_model.hpp"
#include "widgets/proof/proof_steps_model.hpp"
#include "widgets/proof/stage_list.hpp"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QPushButton>
#include <QScopeGuard>
#include <QTableView>
#include <QToolButton>

using namespace proofwalk;

namespace {

const QString variables = "var 0..5: x :: output_var;\nvar 0..5: y :: output_var;\n";
const QString xFirst = "constraint int_lin_le([1,-1],[x,y],-3);\n";
const QString yFirst = "constraint int_lin_le([-1,1],[x,y],-3);\n";
const QString clash = variables + xFirst + yFirst + "solve satisfy;\n";

/// Lines 1 to 5, which end in the nogood that says y ≥ 3.
const QString boundLines =
    "a 1 [y >= 3]\na 2 [x >= 0]\ni 3 2 0 1 c:1\ni 4 0 2 l:initial_domain\nn 5 -1 0 4 3\n";
const QString proof = boundLines + "i 6 1 0 c:2\ni 7 0 1 c:5\nn 8 0 7 6\nc UNSAT\n";

QStringList columnOf(const QAbstractItemModel& table, int column) {
    QStringList cells;
    for (int row = 0; row < table.rowCount(); ++row)
        cells << table.index(row, column).data().toString();
    return cells;
}

} // namespace

class ProofWindowTest : public WindowFixture {
    Q_OBJECT

    bool explainsFrom(const QString& source) {
        return explains() && text("figures").endsWith("From " + source);
    }
    bool warns() { return child<QLabel>("warningsText").isVisible(); }
    void click(QWidget& widget) { QTest::mouseClick(&widget, Qt::LeftButton); }
    /// Until the guard goes, the only programs to be found are those in the test's folder.
    auto hideInstalledPrograms() {
        auto guard = qScopeGuard([path = qgetenv("PATH"), home = qgetenv("HOME")] {
            qputenv("PATH", path);
            qputenv("HOME", home);
        });
        qputenv("PATH", QFile::encodeName(folder_.path()));
        qputenv("HOME", QFile::encodeName(folder_.path()));
        return guard;
    }

private slots:
    void init() { QVERIFY(makeWindow(loadDocument)); }

    void cleanup() { window_.reset(); }

    void takesThePairTogether() {
        dropAll({write("p.drcp", proof), write("m.fzn", clash)});
        QVERIFY(explainsFrom("p.drcp, checked"));
        QVERIFY(child<QAction>("trim+global").isChecked() && text("figures").contains("trim+global"));
        QVERIFY(!warns());
        drop(write("next.fzn", clash));
        QVERIFY(explains());
        QCOMPARE(window_->windowTitle(), "next.fzn - Proofwalk");
        QVERIFY(text("figures").contains("concise"));
    }

    void aProofJoinsTheOpenModelAndKeepsAProofMethod() {
        drop(write("m.fzn", clash));
        child<QAction>("local").trigger();
        QVERIFY(explainsFrom("the built-in prover"));
        drop(write("p.drcp", proof));
        QVERIFY(explainsFrom("p.drcp, checked"));
        QVERIFY(text("figures").contains("by local in"));
    }

    void aProofAloneAsksForItsModel() {
        drop(write("p.drcp", proof));
        QVERIFY(!explains());
        QVERIFY(child<QPushButton>("chooseModel").isVisible());
        drop(write("m.fzn", clash));
        QVERIFY(explainsFrom("p.drcp, checked"));
    }

    void aProofPrefersTheModelBesideIt() {
        const QString own = write("pair.fzn", clash);
        drop(write("pair.drcp", proof));
        QVERIFY(explainsFrom("pair.drcp, checked"));
        drop(own);
        QVERIFY(explainsFrom("pair.drcp, checked"));
        drop(write("other.fzn", variables + xFirst + "solve satisfy;\n"));
        QVERIFY(explains());
        drop(folder_.filePath("pair.drcp"));
        QVERIFY(explains());
        QCOMPARE(window_->windowTitle(), "pair.fzn, pair.drcp - Proofwalk");
    }

    void literalsJoinTheirProof() {
        dropAll(
            {write("m.fzn", clash), write("old.drcp", "i 1 0 1\nn 2 1 0 1\ni 3 1\nn 4 0 2 3\nc UNSAT\n")});
        QVERIFY(explains() && warns());
        drop(write("atoms.lits", "1 [y >= 3]\n"));
        QVERIFY(explainsFrom("old.drcp, checked"));
        QVERIFY(!warns());
    }

    void warnsOfAFalseLine() {
        dropAll({write("m.fzn", clash), write("<b>.drcp", QString(proof).replace("c:1", "c:2"))});
        QVERIFY(explains());
        press(Qt::Key_End);
        QVERIFY(scene().isContradiction() && warns());
        QVERIFY2(text("warningsText").startsWith("⚠ <b>.drcp, line 3"), qPrintable(text("warningsText")));
        QCOMPARE(child<QLabel>("warningsText").textFormat(), Qt::PlainText);
    }

    void explainsABound() {
        dropAll({write("least.fzn", variables + xFirst + "solve minimize y;\n"),
                 write("b.drcp", boundLines + "c 1\n")});
        QVERIFY(explainsFrom("b.drcp, checked"));
        press(Qt::Key_End);
        QVERIFY(!scene().isContradiction() && scene().after[1] == Domain(3, 5));
        QVERIFY(text("sentence").contains("That proves that y"));
    }

    void jumpsFromAStepToItsLinesAndBack() {
        const QAbstractItemModelTester stepTester(&child<ProofStepsModel>());
        const QAbstractItemModelTester lineTester(&child<ProofLinesModel>());
        child<QAction>("trim").trigger();
        dropAll({write("m.fzn", clash), write("p.drcp", proof)});
        QVERIFY(explains());
        QVERIFY(!child<QToolButton>("showProof").isVisible());
        page().goTo(1);
        click(child<QToolButton>("showProof"));
        QVERIFY(child<QTableView>("proofLines").isVisible());
        const auto& lines = child<ProofLinesModel>();
        QCOMPARE(columnOf(lines, ProofLinesModel::Line), (QStringList{"3", "4", "5"}));
        QVERIFY(columnOf(lines, ProofLinesModel::Reason).front().startsWith("int_lin_le([1,"));
        QCOMPARE(columnOf(child<ProofStepsModel>(), ProofStepsModel::Clause), QStringList{"y ≥ 3"});

        click(child<QPushButton>("behindButton"));
        QVERIFY(page().isVisible() && page().place() == 1);
        press(Qt::Key_End);
        press(Qt::Key_L, Qt::ControlModifier);
        QVERIFY(columnOf(lines, ProofLinesModel::Line).contains("6"));
        QVERIFY(!columnOf(lines, ProofLinesModel::Line).contains("3"));
    }

    void marksWhatEachStageRemoves() {
        click(child<QPushButton>(":/examples/job-shop.drcp"));
        QVERIFY(explainsFrom("job-shop.drcp, checked"));
        QVERIFY2(!warns(), qPrintable(text("warningsText")));
        press(Qt::Key_2, Qt::ControlModifier);
        const auto& steps = child<ProofStepsModel>();
        const int first = steps.rowCount();
        QCOMPARE(child<StageList>().count(), 7);
        for (int stage = 1; stage < 7; ++stage) {
            const auto left = steps.rowCount() - columnOf(steps, ProofStepsModel::Fate).count("✕ removed");
            press(Qt::Key_Down);
            QCOMPARE(child<StageList>().currentRow(), stage);
            QCOMPARE(steps.rowCount(), left);
        }
        QVERIFY(steps.rowCount() < first);
    }

    void offersAProofMethodInPlaceOfConcise() {
        drop(write("m.fzn", clash));
        QVERIFY(explains());
        press(Qt::Key_2, Qt::ControlModifier);
        QVERIFY(text("noProofMessage").contains("concise uses no proof"));
        click(child<QPushButton>("useProof"));
        QVERIFY(workEnds() && child<StageList>().isVisible());
        QCOMPARE(text("proofSource"), "From the built-in prover");
        QVERIFY(columnOf(child<ProofLinesModel>(), ProofLinesModel::Reason).value(0).contains("y"));
    }

    void provesWithPumpkin() {
        if (!findPumpkin())
            QSKIP("pumpkin-solver is not installed");
        child<QAction>("pumpkinProver").trigger();
        drop(write("m.fzn", clash));
        QVERIFY(explainsFrom("Pumpkin's proof, checked"));
        QVERIFY(!warns());
    }

    void cancelsPumpkin() {
        const auto guard = hideInstalledPrograms();
        const QString program = write("pumpkin-solver", "#!/bin/sh\n: > \"$0.began\"\nexec /bin/sleep 600\n");
        const auto removal = qScopeGuard([&] { QFile::remove(program); });
        QFile::setPermissions(program, QFile::ReadOwner | QFile::ExeOwner);
        child<QAction>("pumpkinProver").trigger();
        drop(write("m.fzn", clash));
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(program + ".began"), patience);
        press(Qt::Key_Escape);
        QVERIFY(workEnds());
        QCOMPARE(text("noticeHeading"), "Cancelled");
    }

    void saysWhenPumpkinIsMissingOrCrashes() {
        const auto guard = hideInstalledPrograms();
        drop(write("m.fzn", clash));
        QVERIFY(explains());
        child<QAction>("pumpkinProver").trigger();
        QVERIFY(!explains());
        QVERIFY(text("noticeMessage").startsWith("pumpkin-solver was not found"));

        QFile::setPermissions(write("pumpkin-solver", "#!/bin/sh\nexit 101\n"),
                              QFile::ReadOwner | QFile::ExeOwner);
        press(Qt::Key_F5);
        QVERIFY(explainsFrom("the built-in prover"));
        QVERIFY(warns() && text("warningsText").contains("used instead"));
    }
};

QTEST_MAIN(ProofWindowTest)
#include "proof_window_test.moc"
