// The state of a window, with no window.
#include "app/window/session.hpp"
#include "core/formats/output.hpp"
#include "core/model/deadline.hpp"
#include "tests/window/files_fixture.hpp"

#include <QDir>
#include <QSignalSpy>
#include <QThread>

#include <atomic>

using namespace proofwalk;
using Page = Session::Page;

namespace {

/// x is 1 and x is `other`.
QString clash(int other = 2) {
    return QStringLiteral(R"({"format": "proofwalk-model", "version": 1,
        "variables": [{"name": "x", "min": 1, "max": 3}],
        "constraints": [{"id": "one", "expr": {"==": ["x", 1]}}, {"id": "two", "expr": {"==": ["x", %1]}}]})")
        .arg(other);
}

/// Row 1 needs a 4 in its last cell, and column 4 has one.
constexpr auto badGrid = "123.\n....\n...4\n....\n";

} // namespace

class SessionTest : public FilesFixture {
    Q_OBJECT

    /// A file named "held" gets its answer only once `released_`, be it cancelled or not. One named "early"
    /// first gets an answer with a step too many.
    Document load(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
        ++loads_;
        const QString name = fileNames(request);
        if (!name.contains("held"))
            return loadDocument(request, budget, onEarly);
        Document last = loadDocument(request, Budget(), [](const Document&) {});
        if (name.contains("early")) {
            Document early = last;
            early.explanation.steps.push_back(last.explanation.steps.back());
            onEarly(early);
        }
        while (!released_)
            QThread::msleep(1);
        if (name.contains("failing"))
            throw std::bad_alloc();
        return last;
    }

    bool settles() {
        const auto* jobs = session_->findChild<JobRunner*>(QString(), Qt::FindDirectChildrenOnly);
        return QTest::qWaitFor([jobs] { return jobs->workerCount() == 0; }, patience);
    }
    bool release() {
        released_ = true;
        return settles();
    }
    bool shows(Status status) {
        return settles() && session_->page() == Page::Document && session_->shown() &&
               session_->shown()->explanation.status == status;
    }
    QString open(const QString& name, const QString& text) {
        QString path = write(name, text);
        session_->open({{path}});
        return path;
    }
    bool showsAnEarlyAnswer(const QString& name = "held-early.json") {
        open(name, clash());
        return QTest::qWaitFor([this] { return session_->shown() != nullptr; }, patience) && session_->busy();
    }
    void putDigit(int cell, int digit) {
        Sudoku grid = session_->draft().grid();
        grid.cells[cell].given = digit;
        session_->draft().replace(grid, cell);
    }
    const std::string& method() const { return session_->request().options.method; }

    std::atomic<int> loads_ = 0;
    std::atomic<bool> released_ = false;
    bool consents_ = false;
    int timesAsked_ = 0;
    Notice notice_;
    std::unique_ptr<Session> session_;

private slots:
    void init() {
        loads_ = timesAsked_ = 0;
        released_ = consents_ = false;
        session_ = std::make_unique<Session>(std::bind_front(&SessionTest::load, this), [this] {
            ++timesAsked_;
            return consents_;
        });
        connect(session_.get(), &Session::noticed, this, [this](const Notice& notice) { notice_ = notice; });
    }
    void cleanup() {
        released_ = true;
        session_.reset();
    }

    void opensAndCloses() {
        const QSignalSpy used(session_.get(), &Session::used);
        const QString path = open("clash.json", clash());
        QVERIFY(session_->busy() && !session_->shown());
        QCOMPARE(notice_.heading, "Explaining clash.json");
        QVERIFY(shows(Status::Unsatisfiable));
        QCOMPARE(used.value(0).value(0).toStringList(), QStringList{path});
        QVERIFY(session_->close());
        QCOMPARE(session_->page(), Page::Start);
        QVERIFY(!session_->shown() && !session_->input() && session_->request().paths.isEmpty());
        QCOMPARE(timesAsked_, 0);
    }

    void offersToReloadAChangedFile() {
        open("clash.json", clash());
        QVERIFY(shows(Status::Unsatisfiable));
        write("clash.json", clash(1) + '\n');
        QTRY_COMPARE_WITH_TIMEOUT(session_->changeLine(), "clash.json has changed on disk.", patience);
        QVERIFY(shows(Status::Unsatisfiable));
        session_->reload();
        QVERIFY(shows(Status::Satisfiable));
        QCOMPARE(session_->changeLine(), "");
    }

    void dropsTheAnswerOfCancelledWork() {
        open("held.json", clash());
        QTRY_COMPARE_WITH_TIMEOUT(session_->page(), Page::Notice, patience);
        QCOMPARE(notice_.kind, Notice::Kind::Work);
        session_->cancel();
        QVERIFY(!session_->busy() && release() && !session_->shown());
        QCOMPARE(notice_.heading, "Cancelled");
        session_->explain();
        QVERIFY(shows(Status::Unsatisfiable));
    }

    void dropsTheAnswerToAnEarlierFile() {
        open("held.json", clash());
        open("fine.json", clash(1));
        QTRY_VERIFY_WITH_TIMEOUT(session_->shown() != nullptr, patience);
        QVERIFY(release() && shows(Status::Satisfiable));
    }

    void tellsOfAFaultAndRecovers() {
        open("torn.json", clash().chopped(3));
        QVERIFY(settles());
        QCOMPARE(session_->page(), Page::Notice);
        QCOMPARE(notice_.heading, "Cannot explain torn.json");
        QVERIFY2(!notice_.message.contains(folder_.path()), qPrintable(notice_.message));
        write("torn.json", clash());
        session_->reload();
        QVERIFY(shows(Status::Unsatisfiable));
    }

    void aBetterAnswerReplacesOneThatIsUnread() {
        QVERIFY(showsAnEarlyAnswer());
        QCOMPARE(session_->searchLine(), "Looking for a better explanation");
        const std::size_t early = session_->shown()->explanation.steps.size();
        QVERIFY(release() && !session_->offered());
        QCOMPARE(session_->shown()->explanation.steps.size(), early - 1);
        QCOMPARE(session_->searchLine(), "");
    }

    void aBetterAnswerIsOnlyOfferedToAReader() {
        QVERIFY(showsAnEarlyAnswer());
        const std::shared_ptr<const Document> early = session_->shown();
        session_->keepPlace();
        QVERIFY(release() && session_->shown() == early);
        const std::shared_ptr<const Document> better = session_->offered();
        QVERIFY(better);
        session_->takeOffer();
        QVERIFY(session_->shown() == better && !session_->offered());
    }

    void anEarlyAnswerOutlastsAFailure() {
        QVERIFY(showsAnEarlyAnswer("held-early-failing.json"));
        QVERIFY(release() && shows(Status::Unsatisfiable));
        QVERIFY(session_->searchLine().contains("not enough memory"));
    }

    void undoesAndRedoesWithoutSolving() {
        open("clash.json", clash());
        QVERIFY(shows(Status::Unsatisfiable) && !session_->canStep(false));
        session_->change({{"two"}});
        QVERIFY(shows(Status::Satisfiable));
        QVERIFY(session_->variationLine().startsWith("Switched off"));
        session_->ask({Question::Kind::Why, {0, Relation::Equal, 1}});
        QVERIFY(shows(Status::Proved));
        session_->withdraw();
        QVERIFY(shows(Status::Satisfiable));
        for (const Status status : {Status::Proved, Status::Satisfiable, Status::Unsatisfiable}) {
            session_->step(false);
            QVERIFY(shows(status));
        }
        QCOMPARE(session_->variationLine(), "");
        session_->step(true);
        QVERIFY(shows(Status::Satisfiable));
        QCOMPARE(loads_, 3);
        session_->reload();
        QVERIFY(shows(Status::Unsatisfiable) && !session_->canStep(false) && !session_->canStep(true));
    }

    void neverSavesChangesOverTheModel() {
        const QString path = open("clash.json", clash());
        QVERIFY(shows(Status::Unsatisfiable));
        session_->change({{"two"}});
        QVERIFY_THROWS_EXCEPTION(OutputError, session_->saveModel(path, true));
        QCOMPARE(contentOf(path), clash().toUtf8());
        session_->saveModel(folder_.filePath("eased.json"), true);
        session_->open({{folder_.filePath("eased.json")}});
        QVERIFY(shows(Status::Satisfiable));
    }

    void asksBeforeItDropsDigits() {
        open("grid.txt", badGrid);
        QVERIFY(shows(Status::Unsatisfiable));
        putDigit(11, 0);
        session_->explainGrid();
        QVERIFY(shows(Status::Satisfiable));
        open("clash.json", clash());
        session_->reload();
        session_->newSudoku();
        session_->chooseInstance(1);
        QVERIFY(!session_->close() && !session_->quit());
        QCOMPARE(timesAsked_, 6);
        QVERIFY(shows(Status::Satisfiable));
        QCOMPARE(subjectOf(session_->request()), "grid.txt (edited)");
        session_->step(false);
        QVERIFY(shows(Status::Unsatisfiable) && !session_->hasUnsavedGrid());
        session_->step(true);
        consents_ = true;
        QVERIFY(session_->hasUnsavedGrid() && session_->close() && !session_->hasUnsavedGrid());
    }

    void savedDigitsNeedNoAsking() {
        session_->newSudoku();
        QVERIFY(session_->page() == Page::Grid && !session_->canGoBack());
        putDigit(0, 7);
        QVERIFY(session_->hasUnsavedGrid());
        session_->saveModel(folder_.filePath("typed.json"), false);
        QVERIFY(contentOf(folder_.filePath("typed.json")).contains("the given 7 in r1c1"));
        QVERIFY(session_->close());
    }

    void asksWhichInstance() {
        open("two.sdm", "1" + QString(80, u'.') + "\n11" + QString(79, u'.') + '\n');
        QVERIFY(settles() && session_->page() == Page::Instance && !session_->canGoBack());
        session_->chooseInstance(2);
        QVERIFY(shows(Status::Unsatisfiable));
    }

    void anAnswerWaitsBehindAQuestion() {
        open("held-shop.txt", "2 2\n0 3 1 2\n0 2 1 4\n");
        QTRY_VERIFY_WITH_TIMEOUT(session_->input() != nullptr, patience);
        session_->turnTo(Page::Deadline);
        QVERIFY(release() && session_->shown() && session_->canGoBack());
        QCOMPARE(session_->page(), Page::Deadline);
        session_->chooseDeadline(7);
        QVERIFY(shows(Status::Unsatisfiable));
        QCOMPARE(deadlineOf(session_->shown()->model), 7);
    }

    void aProofDisplacesTheMethodForAWhile() {
        const QString proof = example("job-shop").replace(".json", ".drcp");
        session_->open({{proof}});
        QCOMPARE(method(), defaultProofMethod());
        open("clash.json", clash());
        QCOMPARE(method(), defaultMethod());
        open("alone.drcp", contentOf(proof));
        QVERIFY(settles());
        QCOMPARE(notice_.kind, Notice::Kind::ModelNeeded);
        session_->chooseMethod("trim");
        open("clash.json", clash());
        QVERIFY(shows(Status::Unsatisfiable));
        QCOMPARE(session_->shown()->explanation.method, "trim");
    }

    void limitsRestartOnlyTheMethodThatHeedsThem() {
        open("clash.json", clash());
        QVERIFY(settles());
        session_->chooseLimits(4, 2);
        QVERIFY(session_->busy());
        session_->chooseMethod("trim");
        QVERIFY(settles());
        session_->chooseLimits(16, 2);
        QVERIFY(!session_->busy());
    }

    void aLessonOnASolutionWaitsForItsSteps() {
        open("fine.json", clash(1));
        QVERIFY(shows(Status::Satisfiable));
        const QSignalSpy lessons(session_.get(), &Session::lessonReady);
        session_->teach(true);
        QVERIFY(lessons.isEmpty() && shows(Status::Proved));
        QCOMPARE(lessons.size(), 1);
        QVERIFY(lessons[0][0].toBool());
    }

    void explainsARunOfAComparison() {
        QVERIFY(QDir(folder_.path()).mkdir("models"));
        write("models/clash.json", clash());
        Comparison& comparison = session_->comparison();
        session_->open({{folder_.filePath("models")}});
        QTRY_VERIFY_WITH_TIMEOUT(!comparison.busy(), patience);
        QVERIFY(session_->request().paths.isEmpty());
        const Contender last = comparison.rows().back().contender;
        comparison.pick(comparison.rows().size() - 1);
        QVERIFY(shows(Status::Unsatisfiable));
        QCOMPARE(fileNames(session_->request()), "clash.json");
        QVERIFY(last == (Contender{method(), session_->request().options.maxStep}));
    }
};

QTEST_GUILESS_MAIN(SessionTest)
#include "session_test.moc"
