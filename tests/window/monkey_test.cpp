// Thousands of random events. `monkey_test survives:7` plays seed 7 alone.
#include "app/window/document/exporter.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/pages/repair_page.hpp"
#include "tests/support/random_models.hpp"
#include "tests/window/monkey.hpp"

#include <QThread>
#include <QThreadPool>

#include <atomic>
#include <mutex>

#include <sys/wait.h>

using namespace proofwalk;

namespace {

constexpr int eventsPerSeed = 250;

std::mutex warningMutex;
QString firstWarning;
QtMessageHandler usualHandler = nullptr;

void recordWarning(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    // These two are about the platform without a screen.
    if (message.startsWith("This plugin does not support") || message.startsWith("QStandardPaths"))
        return;
    if (const std::scoped_lock lock(warningMutex);
        type != QtDebugMsg && type != QtInfoMsg && firstWarning.isEmpty())
        firstWarning = message;
    usualHandler(type, context, message);
}

std::string stampOf(const QString& subject, const std::string& method) {
    return " (" + subject.toStdString() + " by " + method + ')';
}

/// Each answer tells which request it is to.
Document loadStamped(const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
    // Small models are answered between two events, which would leave the window no time in a state of work.
    static std::atomic<int> loads = 0;
    for (const Budget delay = budget.atMost(++loads % 3 == 0 ? 0.3 : 0); !delay.spent();)
        QThread::msleep(1);
    const auto stamped = [&](Document document) {
        document.summary += stampOf(subjectOf(request), request.options.method);
        return document;
    };
    return stamped(
        loadDocument(request, budget, [&](Document early) { onEarly(stamped(std::move(early))); }));
}

} // namespace

class MonkeyTest : public Monkey {
    Q_OBJECT

    QString staleAnswer() {
        const QString title = window_->windowTitle().chopped(QString(" - Proofwalk").size() *
                                                             int(window_->windowTitle() != "Proofwalk"));
        if (const QString name = std::exchange(dropped_, {}); !title.contains(name))
            return "the window is about " + title + ", not " + name;
        // The last answer stays in sight for a moment, rather than let the notice of work flash by.
        if (child<JobRunner>().busy() || !(page().isVisible() || child<RepairPage>().isVisible()))
            return {};
        const std::shared_ptr<const Document> shown = child<DocumentTabs>().snapshot().document;
        if (!shown)
            return "a page without an answer is in sight";
        if (!shown->summary.ends_with(stampOf(title, window_->session().request().options.method)))
            return "under " + title + " stands " + QString::fromStdString(shown->summary);
        const auto& strip = child<QLabel>("variationText");
        if (describe(shown->variation, shown->basis->model) !=
            (strip.isVisible() ? strip.text().remove(" Your file is unchanged.") : QString()))
            return "the answer is to another variation than: " + strip.text();
        ++answersSeen_;
        variationsSeen_ += shown->variation.empty() ? 0 : 1;
        return {};
    }

    QString fault() {
        if (const std::scoped_lock lock(warningMutex); !firstWarning.isEmpty())
            return "Qt warned: " + std::exchange(firstWarning, {});
        // What the window saved must open again.
        const bool reopened =
            window_->windowTitle().startsWith("saved-") && !window_->windowTitle().contains(',');
        for (const QLabel* label : window_->findChildren<QLabel*>()) {
            const QString said = label->text();
            if (said.contains("Proofwalk failed") || said.contains("internal error") ||
                said.contains("The system refused") ||
                (reopened && label->isVisible() && said.startsWith("Cannot explain saved-") &&
                 !text("noticeMessage").contains("pumpkin")))
                return said + ' ' + text("noticeMessage");
        }
        return staleAnswer();
    }

    bool openWindow() {
        window_.reset();
        const bool shown = makeWindow(loadStamped);
        window_->session().comparison().options().program = PROOFWALK_PROGRAM;
        return shown;
    }

    int events_ = 0;
    int answersSeen_ = 0;
    int variationsSeen_ = 0;

private slots:
    void initTestCase() {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        QVERIFY(QDir::setCurrent(folder_.path()) && QDir().mkdir("in") && QDir().mkdir("tmp"));
        qputenv("TMPDIR", QFile::encodeName(folder_.filePath("tmp")));
        for (auto file = files_.begin(); file != files_.end(); ++file) {
            QFile copy(input(file.key()));
            QVERIFY(copy.open(QIODevice::WriteOnly) && copy.write(*file) == file->size());
        }
        usualHandler = qInstallMessageHandler(recordWarning);
        journal::printOnCrash();
        keepAnswering();
    }

    void survives_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < static_cast<int>(test::seedCount(10)); ++seed)
            QTest::addRow("%d", seed) << seed;
    }

    void survives() {
        QFETCH(const int, seed);
        random_ = Random(seed);
        dwells_ = seed % 2 == 1;
        journal::begin(seed);
        QSettings().clear();
        QVERIFY(outputs().removeRecursively() && QDir().mkdir("out"));
        for (int event = 0; event < eventsPerSeed; ++event, ++events_) {
            if (!window_ || !window_->isVisible())
                QVERIFY(openWindow());
            act();
            const QString found = window_->isVisible() ? fault() : QString();
            QVERIFY2(found.isEmpty(), qPrintable(found));
        }
        // Every worker must heed a stop, whether it comes from closing the window or from destroying it.
        journal::note("close");
        if (window_->close() && below(2) == 0) {
            for (JobRunner* runner : window_->findChildren<JobRunner*>())
                runner->cancel();
            QVERIFY(allWorkEnds());
        }
        window_.reset();
        QVERIFY(QThreadPool::globalInstance()->waitForDone(patience));
        QCOMPARE(::waitpid(-1, nullptr, WNOHANG), -1);
        constexpr auto everything = QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot;
        QCOMPARE(QDir("tmp").entryList(everything), QStringList());
        QCOMPARE(outputs().entryList({".*"}, everything), QStringList());
        QCOMPARE(QDir("in").entryList(everything).size(), files_.size());
        for (auto file = files_.begin(); file != files_.end(); ++file)
            QVERIFY2(contentOf(input(file.key())) == *file, qPrintable(file.key()));
    }

    void cleanup() {
        if (QTest::currentTestFailed())
            journal::print();
        window_.reset();
    }

    void cleanupTestCase() {
        qInstallMessageHandler(usualHandler);
        qInfo("%d events; an answer was in sight after %d, a varied one after %d", events_, answersSeen_,
              variationsSeen_);
    }
};

QTEST_MAIN(MonkeyTest)
#include "monkey_test.moc"
