#include "app/window/compare/compare_page.hpp"
#include "core/compare/csv.hpp"
#include "tests/window/window_fixture.hpp"
#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/compare_table.hpp"
#include "widgets/compare/plot_marker.hpp"
#include "widgets/compare/plot_view.hpp"

#include <QCheckBox>
#include <QProcess>
#include <QPushButton>
#include <QSvgRenderer>
#include <QToolTip>

#include <algorithm>

using namespace proofwalk;

namespace {

ResultRow rowOf(const std::string& model, const std::string& method, double seconds, std::size_t length) {
    const RunOutcome outcome = length == 0 ? RunOutcome::Timeout : RunOutcome::Explained;
    return {{model}, {method}, 0, outcome, seconds, length, length == 0 ? 0U : 2U};
}

/// Both methods finish a, b and c, and greedy runs out of time on the last.
const std::vector<ResultRow> savedRows{rowOf("a", "trim", 0.01, 10),  rowOf("a", "greedy", 1, 4),
                                       rowOf("b", "trim", 0.02, 20),  rowOf("b", "greedy", 2, 5),
                                       rowOf("c", "trim", 0.06, 90),  rowOf("c", "greedy", 3, 9),
                                       rowOf("<b>d", "trim", 1, 280), rowOf("<b>d", "greedy", 60, 0)};

} // namespace

class CompareWindowTest : public WindowFixture {
    Q_OBJECT

    ComparePage& comparison() { return child<ComparePage>(); }
    bool comparisonEnds() {
        return QTest::qWaitFor(
            [this] { return child<Comparison>().findChild<JobRunner*>()->workerCount() == 0; }, patience);
    }
    void tickOnly(const QStringList& labels) {
        for (QCheckBox* box : comparison().findChildren<QCheckBox*>()) {
            if (box->isChecked() != labels.contains(box->text()))
                box->click();
        }
    }
    QString writeRows(const QString& name, std::ptrdiff_t from, std::ptrdiff_t to) {
        return write(name, QString::fromStdString(
                               writeResultsCsv({savedRows.begin() + from, savedRows.begin() + to})));
    }
    QString modelFolder() {
        QDir(folder_.path()).mkdir("models");
        for (const QString name : {"two-jobs", "small-sudoku"})
            QFile::copy(example(name), folder_.filePath("models/" + name + ".json"));
        return folder_.filePath("models");
    }
    /// In the window's coordinates.
    QPoint placeOf(std::size_t row) {
        return child<PlotView>().mapTo(window_.get(), child<PlotView>().positionOf(row).value_or(QPoint()));
    }

private slots:
    void init() { QVERIFY(makeWindow(loadDocument)); }
    void cleanup() { window_.reset(); }

    void aClickOnAPointOfAFolderOpensItsExplanation() {
        tickOnly({"trim"});
        drop(modelFolder());
        QVERIFY(comparisonEnds() && comparison().isVisible());
        QCOMPARE(child<Comparison>().rows().size(), 2U);
        QVERIFY(text("compareBasis").contains("2 of 2 instances"));
        for (const std::size_t index : {0, 1}) {
            const ResultRow row = child<Comparison>().rows()[index];
            QTest::mouseClick(window_->windowHandle(), Qt::LeftButton, {}, placeOf(index));
            QVERIFY(explains());
            QVERIFY(window_->windowTitle().startsWith(QFileInfo(row.model.name.c_str()).fileName()));
            QCOMPARE(child<QPushButton>("methodButton").text(), "Method: trim");
            QVERIFY2(text("figures").startsWith(QString("Steps: %1 ").arg(row.length)),
                     qPrintable(text("figures")));
            press(Qt::Key_3, Qt::ControlModifier);
            QVERIFY(comparison().isVisible());
        }
    }

    void runsOnAModelThatHasNoFile() {
        window_->session().open({{":/examples/two-jobs.json"}});
        QVERIFY(explains());
        press(Qt::Key_3, Qt::ControlModifier);
        QTest::mouseClick(&child<QPushButton>("compareRun"), Qt::LeftButton);
        QVERIFY(comparisonEnds());
        QCOMPARE(child<Comparison>().rows().size(), methods().size() + 2);
        QVERIFY(std::ranges::all_of(child<Comparison>().rows(), &ResultRow::finished));
        for (const Plot& plot : child<PlotView>().plots().plots)
            QVERIFY2(!plot.series.empty(), qPrintable(plot.title));
    }

    void aNewDropStopsTheRuns() {
        drop(modelFolder());
        drop(example("two-jobs"));
        QVERIFY(explains() && comparisonEnds());
        QVERIFY(child<Comparison>().rows().empty());
        QCOMPARE(text("comparisonText"), "Stopped.");
    }

    void shardsOpenTogetherAndAverageWhatAllFinished() {
        dropAll({writeRows("1.csv", 0, 3), writeRows("2.csv", 3, 8)});
        QVERIFY(comparisonEnds());
        QVERIFY(text("compareBasis").contains("3 of 4 instances"));
        auto& means = child<CompareTable>("compareMeans");
        means.sortByColumn(CompareTable::Length, Qt::DescendingOrder);
        QCOMPARE(means.topLevelItem(0)->text(CompareTable::Length), "40.0");
        QCOMPARE(means.topLevelItem(1)->text(CompareTable::Finished), "3/4");
        QCOMPARE(child<CompareTable>("compareMedians").topLevelItem(1)->text(CompareTable::Length), "20.0");
        QCOMPARE(child<PlotView>().plots().plots[1].front.size(), 2U);

        QTest::mouseMove(window_->windowHandle(), placeOf(7));
        QTRY_VERIFY(QToolTip::text().contains("greedy on &lt;b&gt;d\nOut of time"));

        tickOnly({"trim"});
        QVERIFY(text("compareBasis").contains("4 of 4 instances"));
        QCOMPARE(means.topLevelItem(0)->text(CompareTable::Length), "100.0");
    }

    void exportsAndOpensAgain() {
        drop(writeRows("all.csv", 0, 8));
        QVERIFY(comparisonEnds());
        for (const QString extension : {"png", "svg", "pdf", "csv"})
            comparison().exportTo(folder_.filePath("out." + extension));
        QCOMPARE(QImage(folder_.filePath("out.png")).width(), 2400);
        QVERIFY(QSvgRenderer(folder_.filePath("out.svg")).isValid());
        QVERIFY(contentOf(folder_.filePath("out.svg")).contains("Runtime and hardest step"));
        QVERIFY(contentOf(folder_.filePath("out.pdf")).startsWith("%PDF"));
        comparison().exportTo(folder_.filePath("missing/out.png"));
        QVERIFY(text("comparisonText").startsWith("Not saved"));

        QVERIFY(makeWindow(loadDocument));
        drop(folder_.filePath("out.csv"));
        QVERIFY(comparisonEnds());
        QVERIFY(child<Comparison>().rows() == savedRows);
    }

    void aBrokenFileCostsNoResults() {
        drop(writeRows("all.csv", 0, 8));
        QVERIFY(comparisonEnds());
        drop(write("broken.csv", QString::fromStdString(csvHeader() + "nonsense\n" + csvLine(savedRows[0]))));
        QVERIFY(comparisonEnds());
        QVERIFY2(text("comparisonText").contains("broken.csv"), qPrintable(text("comparisonText")));
        QVERIFY(child<Comparison>().rows() == savedRows);
    }

    void methodsDifferInShapeAndColour() {
        for (const Theme& theme : {Theme::light(), Theme::dark()}) {
            std::vector<Marker> seen;
            for (const MethodInfo& method : methods()) {
                const Marker marker = markerOf(markerIndex({std::string(method.name)}), theme);
                for (const Marker& other : seen)
                    QVERIFY(marker.shape != other.shape && marker.colour != other.colour);
                seen.push_back(marker);
            }
        }
    }

    void theCommandLinePlotsWithNoDisplay() {
        QProcess program;
        program.setEnvironment({"PATH=/usr/bin", "LANG=C.UTF-8"});
        const QString plot = folder_.filePath("command.svg");
        program.start(PROOFWALK_PROGRAM, {"compare", writeRows("all.csv", 0, 8), "--plot", plot});
        QVERIFY(program.waitForFinished(patience));
        QCOMPARE(program.exitCode(), 0);
        QVERIFY(contentOf(plot).contains("3 of 4 instances"));
    }
};

QTEST_MAIN(CompareWindowTest)
#include "compare_window_test.moc"
