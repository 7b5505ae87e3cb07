#include "app/window/document/examples.hpp"
#include "app/window/explanation/finders.hpp"
#include "tests/window/window_fixture.hpp"

#include <QAction>
#include <QPushButton>
#include <QStandardPaths>
#include <QToolButton>

#include <atomic>
#include <random>
#include <semaphore>

using namespace proofwalk;

namespace {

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

/// Three talks in two rooms, where the first case holds a step that is itself broken down.
QString nestedBreakdown() {
    const QString flat =
        R"({"constraints": ["ab", "ac", "bc"], "facts": [{"==": ["a", %1]}], "derives": false%2})";
    const QString cases =
        R"(, "breakdown": {"cases": [{"assume": [{"==": ["%1", 1]}], "steps": [%2]}, {"assume": [{"==": ["%1", 2]}], "steps": [%3]}]})";
    const QString inner = cases.arg("b", flat.arg("1", ""), flat.arg("1", ""));
    const QString outer = cases.arg("a", flat.arg("1", inner), flat.arg("2", ""));
    QStringList variables;
    for (const char* name : {"a", "b", "c"})
        variables << QString(R"({"name": "%1", "min": 1, "max": 2})").arg(name);
    QStringList constraints;
    for (const QString& id : QStringList{"ab", "ac", "bc"})
        constraints
            << QString(R"({"id": "%1%2", "expr": {"!=": ["%1", "%2"]}})").arg(id.left(1), id.right(1));
    return QString(
               R"({"format": "proofwalk-explanation", "version": 1, "status": "unsatisfiable", "model": %1,
        "steps": [{"constraints": ["ab", "ac", "bc"], "facts": [], "derives": false%2}]})")
        .arg(modelText(variables, constraints), outer);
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

class WindowTest : public WindowFixture {
    Q_OBJECT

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
    bool entersDepth(int depth) {
        return QTest::qWaitFor([&] { return page().depth() == depth; }, patience);
    }
    /// Shows an answer of three steps, and has one of a single step ready once `mayFinish_` is set.
    bool showsAnEarlyAnswer() {
        mayFinish_ = false;
        const bool made =
            makeWindow([this](Request request, const Budget& budget, const EarlyDocuments& onEarly) {
                onEarly(loadWithoutChapters(request, budget, [](const Document&) {}));
                while (!mayFinish_ && !budget.cancelled())
                    QTest::qSleep(1);
                request.options.maxStep = 3;
                return loadDocument(request, budget, [](const Document&) {});
            });
        drop(example("two-jobs"));
        return made && QTest::qWaitFor([this] { return page().isVisible(); }, patience) &&
               page().lastPlace() == 3;
    }

    std::atomic<bool> mayFinish_ = false;

private slots:
    void init() { QVERIFY(makeWindow(loadDocument)); }

    void cleanup() { window_.reset(); }

    void dropsAFileAndWalksToTheContradiction() {
        QVERIFY(makeWindow(loadWithoutChapters));
        drop(example("sudoku"));
        QVERIFY(explains());
        QCOMPARE(window_->windowTitle(), "sudoku.json - Proofwalk");
        QVERIFY(!scene().step);
        const int last = child<ExplanationPage>().lastPlace();
        QVERIFY(last > 2);
        press(Qt::Key_I, Qt::ControlModifier);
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

    void everyExampleIsAnsweredOnASmallScreen() {
        for (const Example& example : bundledExamples()) {
            if (example.path.endsWith(".mzn") && QStandardPaths::findExecutable("minizinc").isEmpty())
                continue;
            QTest::keyClick(window_->windowHandle(), Qt::Key_W, Qt::ControlModifier);
            QVERIFY(child<QPushButton>(example.path).isVisible());
            QTest::mouseClick(&child<QPushButton>(example.path), Qt::LeftButton);
            QVERIFY2(explains(), qPrintable(example.path));
            press(Qt::Key_End);
            QVERIFY2(scene().isContradiction() != example.path.contains("sound"), qPrintable(example.path));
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

    void aLargerStepSavesSteps() {
        drop(example("two-jobs"));
        QVERIFY(explains());
        const int before = page().lastPlace();
        child<QAction>("maxStep3").trigger();
        QVERIFY(explains());
        QVERIFY(page().lastPlace() < before);
    }

    void breaksAStepDownAndGoesUpAgain() {
        drop(example("close-call"));
        QVERIFY(explains());
        press(Qt::Key_H, Qt::ControlModifier);
        const int hard = page().place();
        QVERIFY(scene().step->constraints.size() > 1);
        press(Qt::Key_Return);
        QVERIFY(entersDepth(1));
        press(Qt::Key_End);
        QVERIFY(scene().isContradiction() && scene().assumes());
        QVERIFY(child<QLabel>("assumption").isVisible() && text("assumption").contains("Suppose J"));
        QCOMPARE(text("verdict"), "✓ checked");
        press(Qt::Key_Escape);
        QCOMPARE(page().depth(), 0);
        QCOMPARE(page().place(), hard);
        QVERIFY(!scene().assumes() && !child<QLabel>("assumption").isVisible());
        // Remembered, so there is nothing to wait for.
        press(Qt::Key_Return);
        QCOMPARE(page().depth(), 1);
    }

    void walksNestedBreakdowns() {
        drop(write("nested.json", nestedBreakdown()));
        QVERIFY(explains());
        const auto descend = [this] {
            for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Right, Qt::Key_Right})
                press(key);
        };
        press(Qt::Key_Right);
        descend();
        descend();
        QCOMPARE(page().depth(), 2);
        QCOMPARE(text("assumption"), "Case 1 of 2: Suppose b = 1");
        QCOMPARE(text("outerAssumptions"), "Still supposing that a = 1");
        QVERIFY(scene().before[0] == Domain(1, 1) && scene().before[1] == Domain(1, 1));
        press(Qt::Key_Escape);
        QCOMPARE(page().depth(), 1);
        QCOMPARE(page().place(), 2);
        descend();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QTest::mouseClick(&child<QToolButton>("crumb0"), Qt::LeftButton);
        QCOMPARE(page().depth(), 0);
        QCOMPARE(page().place(), 1);
    }

    void escapeCancelsTheSearchForABreakdown() {
        drop(write("clash.json", savedClash(R"("one", "two")")));
        QVERIFY(explains());
        press(Qt::Key_End);
        // Without the event loop, so that the result cannot arrive before the key.
        page().breakDownAction()->trigger();
        QVERIFY(child<BreakdownFinder>().busy());
        press(Qt::Key_Escape);
        QTRY_COMPARE_WITH_TIMEOUT(child<JobRunner>("breakdownJobs").workerCount(), 0U, patience);
        QCOMPARE(page().depth(), 0);
    }

    void saysWhenThereIsNoBreakdown() {
        // The two constraints meet only in a variable that no step may mention.
        child<QAction>("shortest").trigger();
        drop(write("hidden.json", clashModel().replace(R"("max": 3)", R"("max": 3, "auxiliary": true)")));
        QVERIFY(explains());
        press(Qt::Key_End);
        QVERIFY(page().breakDownAction()->isEnabled());
        press(Qt::Key_Return);
        QTRY_VERIFY_WITH_TIMEOUT(text("breakdownText").startsWith("No breakdown"), patience);
        QVERIFY(child<QLabel>("breakdownText").isVisible());
        QCOMPARE(page().depth(), 0);
    }

    void conciseHandsOverWordedEarlyAnswers() {
        std::vector<Document> early;
        loadDocument({{example("sudoku")}}, Budget(),
                     [&](Document document) { early.push_back(std::move(document)); });
        QVERIFY(!early.empty());
        const Step& last = early.front().explanation.steps.back();
        QVERIFY(last.isContradiction() && last.checked && !last.text.empty());
    }

    void aBetterAnswerReplacesAnUnreadOne() {
        QVERIFY(showsAnEarlyAnswer());
        QVERIFY(child<QPushButton>("workButton").isVisible());
        mayFinish_ = true;
        QVERIFY(explains());
        QCOMPARE(page().lastPlace(), 1);
        QVERIFY(!child<QPushButton>("workButton").isVisible() && !child<QLabel>("offerText").isVisible());
    }

    void aBetterAnswerIsOnlyOfferedToAReader() {
        QVERIFY(showsAnEarlyAnswer());
        press(Qt::Key_Right);
        mayFinish_ = true;
        QVERIFY(explains());
        QCOMPARE(page().place(), 1);
        QCOMPARE(page().lastPlace(), 3);
        QCOMPARE(text("offerText"), "A shorter explanation is ready: one step instead of 3.");
        QTest::mouseClick(&child<QPushButton>("offerButton"), Qt::LeftButton);
        QCOMPARE(page().lastPlace(), 1);
        QVERIFY(!child<QLabel>("offerText").isVisible());
    }

    void cancellingKeepsTheEarlyAnswer() {
        QVERIFY(showsAnEarlyAnswer());
        press(Qt::Key_Right);
        press(Qt::Key_Escape);
        QVERIFY(explains());
        QCOMPARE(page().place(), 1);
        QCOMPARE(page().lastPlace(), 3);
        QVERIFY(text("workText").startsWith("Stopped early"));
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
        runner.start([&](const Budget&, const JobRunner::Send& send) {
            mayEnd.acquire();
            send([&] { seen << "early, in part"; });
            return [&] { seen << "early"; };
        });
        runner.start([&](const Budget&, const JobRunner::Send&) {
            return [&] {
                seen << "late";
                mayEnd.release();
            };
        });
        QTRY_COMPARE_WITH_TIMEOUT(runner.workerCount(), 0U, patience);
        QCOMPARE(seen, QStringList{"late"});
    }

    void reportsAnyExceptionOfTheWork() {
        JobRunner runner;
        QString message;
        connect(&runner, &JobRunner::failed, this, [&](const QString& failure) { message = failure; });
        runner.start([](const Budget&, const JobRunner::Send&) -> JobRunner::Delivery {
            throw std::logic_error("a step is refuted");
        });
        QTRY_VERIFY_WITH_TIMEOUT(message.contains("a step is refuted"), patience);
    }

    void runnerWaitsForItsWorker() {
        std::atomic<bool> ended = false;
        JobRunner().start([&](const Budget& budget, const JobRunner::Send&) {
            while (!budget.cancelled())
                QTest::qSleep(1);
            ended = true;
            return [] {};
        });
        QVERIFY(ended);
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
