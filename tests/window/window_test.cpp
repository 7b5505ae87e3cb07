#include "app/window/explanation_page.hpp"
#include "app/window/main_window.hpp"
#include "widgets/picture_view.hpp"

#include <QAction>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>
#include <QWindow>

#include <atomic>
#include <random>
#include <semaphore>

using namespace proofwalk;

namespace {

/// Only bounds the wait on a broken build; nothing here depends on how long work takes.
constexpr int patience = 120'000;

QString modelText(const QStringList& variables, const QStringList& constraints) {
    return QStringLiteral(
               R"({"format": "proofwalk-model", "version": 1, "variables": [%1], "constraints": [%2]})")
        .arg(variables.join(u','), constraints.join(u','));
}

/// Random clauses at a density and size where there is no solution and no proof that a computer can find.
QString hardModel() {
    constexpr unsigned count = 1500;
    std::mt19937 random(1);
    QStringList variables;
    for (unsigned var = 0; var < count; ++var)
        variables << QStringLiteral(R"({"name": "x%1", "type": "bool"})").arg(var);
    QStringList clauses;
    for (unsigned clause = 0; clause < count * 5; ++clause) {
        QStringList literals;
        for (int literal = 0; literal < 3; ++literal)
            literals << QString(random() % 2 == 0 ? R"("x%1")" : R"({"not": ["x%1"]})").arg(random() % count);
        clauses << QStringLiteral(R"({"expr": {"or": [%1]}})").arg(literals.join(u','));
    }
    return modelText(variables, clauses);
}

/// x is 1 and x is 2.
QString clashModel() {
    return modelText(
        {R"({"name": "x", "min": 1, "max": 3})"},
        {R"({"id": "one", "expr": {"==": ["x", 1]}})", R"({"id": "two", "expr": {"==": ["x", 2]}})"});
}

QString savedClash(const QString& citedIds) {
    return QStringLiteral(
               R"({"format": "proofwalk-explanation", "version": 1, "status": "unsatisfiable", "model": %1,
        "steps": [{"constraints": [%2], "facts": [], "derives": false, "checked": true}]})")
        .arg(clashModel(), citedIds);
}

} // namespace

class WindowTest : public QObject {
    Q_OBJECT

    template <typename Child>
    Child& child(const QString& name = {}) {
        auto* found = window_->findChild<Child*>(name);
        if (!found)
            qFatal("the window has no %s %s", Child::staticMetaObject.className(), qPrintable(name));
        return *found;
    }

    QString write(const QString& name, const QString& text) {
        QFile file(folder_.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(text.toUtf8()) < 0)
            qFatal("cannot write %s", qPrintable(name));
        return file.fileName();
    }

    void drop(const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        const QPoint point = window_->rect().center();
        QDragEnterEvent enter(point, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
        QCoreApplication::sendEvent(window_->windowHandle(), &enter);
        QDropEvent event(point, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
        QCoreApplication::sendEvent(window_->windowHandle(), &event);
    }

    void press(Qt::Key key) { QTest::keyClick(window_->windowHandle(), key); }
    bool workEnds() {
        return QTest::qWaitFor([this] { return child<JobRunner>().workerCount() == 0; }, patience);
    }
    bool explains() { return workEnds() && child<ExplanationPage>().isVisible(); }
    /// Until the solver itself is at work, past reading.
    bool startsHardWork() {
        drop(write("hard.json", hardModel()));
        return QTest::qWaitFor(
            [this] {
                const QString stage = text("noticeMessage");
                return child<QPushButton>("cancel").isVisible() && !stage.startsWith("Starting") &&
                       !stage.startsWith("Reading");
            },
            patience);
    }
    QString text(const QString& label) { return child<QLabel>(label).text(); }
    const Scene& scene() { return child<PictureView>().scene(); }

    QTemporaryDir folder_;
    std::unique_ptr<MainWindow> window_;

private slots:
    void initTestCase() { QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.path()); }

    void init() {
        window_ = std::make_unique<MainWindow>();
        window_->resize(1280, 720);
        window_->show();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
    }

    void cleanup() { window_.reset(); }

    void dropsAFileAndWalksToTheContradiction() {
        drop(qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/sudoku.json");
        QVERIFY(explains());
        QCOMPARE(window_->windowTitle(), "sudoku.json - Proofwalk");
        QVERIFY(!scene().step);
        const int last = child<ExplanationPage>().lastPlace();
        QVERIFY(last > 2);
        for (int place = 1; place <= last; ++place) {
            QVERIFY(!scene().isContradiction());
            press(place % 2 == 0 ? Qt::Key_Down : Qt::Key_Right);
            QVERIFY(text("heading").startsWith(QStringLiteral("Step %1 of %2").arg(place).arg(last)));
            QVERIFY(!text("sentence").isEmpty());
            QCOMPARE(text("verdict"), "✓ checked");
        }
        QVERIFY(scene().isContradiction());
        for (const auto& [key, place] : {std::pair{Qt::Key_Right, last},
                                         {Qt::Key_Left, last - 1},
                                         {Qt::Key_Up, last - 2},
                                         {Qt::Key_Home, 0},
                                         {Qt::Key_End, last}}) {
            press(key);
            QCOMPARE(child<ExplanationPage>().place(), place);
        }
    }

    void everyExampleEndsInAContradictionOnASmallScreen() {
        for (const Example& example : bundledExamples()) {
            QTest::keyClick(window_->windowHandle(), Qt::Key_W, Qt::ControlModifier);
            QVERIFY(child<QPushButton>(example.path).isVisible());
            QTest::mouseClick(&child<QPushButton>(example.path), Qt::LeftButton);
            QVERIFY2(explains(), qPrintable(example.path));
            press(Qt::Key_End);
            QVERIFY2(scene().isContradiction(), qPrintable(example.path));
            QVERIFY(QSize(1280, 680).expandedTo(window_->minimumSizeHint()) == QSize(1280, 680));
        }
    }

    void choosingAMethodExplainsAgain() {
        drop(write("clash.json", clashModel()));
        QVERIFY(explains());
        child<QAction>("local+local").trigger();
        QVERIFY(explains());
        QVERIFY(text("figures").contains("local+local"));
    }

    void cancelsALongRun() {
        QVERIFY(startsHardWork());
        QTest::mouseClick(&child<QPushButton>("cancel"), Qt::LeftButton);
        QCOMPARE(text("noticeHeading"), "Cancelled");
        QVERIFY(workEnds());
        QCOMPARE(text("noticeHeading"), "Cancelled");

        QTest::mouseClick(&child<QPushButton>("retry"), Qt::LeftButton);
        QVERIFY(child<JobRunner>().busy());
        press(Qt::Key_Escape);
        QVERIFY(!child<JobRunner>().busy());
    }

    void aSecondDropReplacesALongRun() {
        QVERIFY(startsHardWork());
        drop(write("clash.json", clashModel()));
        QVERIFY(explains());
        QCOMPARE(scene().model->variables.size(), 1U);
    }

    void closingStopsALongRun() {
        QVERIFY(startsHardWork());
        QVERIFY(window_->close());
        QVERIFY(workEnds());
    }

    void badInputIsShownAndCanBeMended() {
        drop(write("typo.json", modelText({}, {R"({"expr": {"==": ["<b>y</b>", 1]}})"})));
        QVERIFY(workEnds());
        QVERIFY(child<QLabel>("noticeMessage").isVisible());
        QCOMPARE(child<QLabel>("noticeMessage").textFormat(), Qt::PlainText);
        QVERIFY(text("noticeMessage").contains("typo.json"));
        QVERIFY(text("noticeMessage").contains("<b>y</b>"));
        write("typo.json", clashModel());
        press(Qt::Key_F5);
        QVERIFY(explains());
    }

    void showsTheSolutionOfASatisfiableModel() {
        drop(write("fine.json",
                   modelText({R"({"name": "x", "min": 1, "max": 9})"}, {R"({"expr": {">": ["x", 8]}})"})));
        QVERIFY(explains());
        QCOMPARE(text("heading"), "A solution");
        QVERIFY(scene().after[0] == Domain(9, 9));
    }

    void checksASavedExplanation() {
        drop(write("sound.json", savedClash(R"("one", "two")")));
        QVERIFY(explains());
        QVERIFY(text("figures").contains("Saved explanation"));

        drop(write("spoiled.json", savedClash(R"("one")")));
        QVERIFY(!explains());
        QVERIFY2(text("noticeMessage").contains("step 1"), qPrintable(text("noticeMessage")));
        child<QAction>("trim").trigger();
        QVERIFY(explains());
    }

    void dropsTheLateResultOfAnEarlierJob() {
        std::binary_semaphore mayEnd(0);
        JobRunner runner;
        QStringList seen;
        connect(&runner, &JobRunner::finished, this, [&](const std::shared_ptr<const Document>& document) {
            seen << QString::fromStdString(document->summary);
            mayEnd.release();
        });
        runner.start([&](const Budget&) {
            mayEnd.acquire();
            return Document{.summary = "early"};
        });
        runner.start([](const Budget&) { return Document{.summary = "late"}; });
        QTRY_COMPARE_WITH_TIMEOUT(runner.workerCount(), 0U, patience);
        QCOMPARE(seen, QStringList{"late"});
    }

    void reportsAnyExceptionOfTheWork() {
        JobRunner runner;
        QString message;
        connect(&runner, &JobRunner::failed, this, [&](const QString& failure) { message = failure; });
        runner.start([](const Budget&) -> Document { throw std::logic_error("a step is refuted"); });
        QTRY_VERIFY_WITH_TIMEOUT(message.contains("a step is refuted"), patience);
    }

    void runnerWaitsForItsWorker() {
        std::atomic<bool> ended = false;
        JobRunner().start([&](const Budget& budget) {
            while (!budget.cancelled())
                QTest::qSleep(1);
            ended = true;
            return Document();
        });
        QVERIFY(ended);
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
