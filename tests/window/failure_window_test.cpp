// The window when the world lets it down, and what the monkey has found.
#include "app/window/explanation/asker.hpp"
#include "app/window/pages/deadline_page.hpp"
#include "app/window/recent_menu.hpp"
#include "app/window/run_window.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/model/deadline.hpp"
#include "tests/support/address_cap.hpp"
#include "tests/window/window_fixture.hpp"

#include <QAction>
#include <QDir>
#include <QFileDialog>
#include <QLineEdit>

#include <algorithm>
#include <csignal>
#include <semaphore>

#include <pthread.h>

using namespace proofwalk;

class FailureWindowTest : public WindowFixture {
    Q_OBJECT

    auto withVariable(const char* name, const QString& value) {
        auto guard =
            qScopeGuard([name, old = qgetenv(name)] { old.isNull() ? qunsetenv(name) : qputenv(name, old); });
        qputenv(name, QFile::encodeName(value));
        return guard;
    }
    bool says(const QString& words) {
        return QTest::qWaitFor(
            [&] {
                return std::ranges::any_of(window_->findChildren<QLabel*>(), [&](const QLabel* label) {
                    return label->isVisible() && label->text().contains(words);
                });
            },
            patience);
    }
    static void choose(QFileDialog& dialog, const QString& path) {
        dialog.setOption(QFileDialog::DontConfirmOverwrite);
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        static_cast<QDialog&>(dialog).accept();
    }
    void dropOnMiniZinc(const QString& script) {
        QFile::setPermissions(write("minizinc", "#!/bin/sh\n" + script + '\n'),
                              QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        drop(write("m.mzn", "var 1..3: x;\nconstraint x > 3;\nsolve satisfy;\n"));
    }

private slots:
    void init() { QVERIFY(makeWindow(loadDocument)); }
    void cleanup() { window_.reset(); }

    void goesOnAfterALackOfMemory() {
        if (!test::canCapMemory)
            QSKIP("a sanitizer cannot run under a cap on address space");
        std::counting_semaphore<> mayStart(0);
        std::counting_semaphore<> ended(0);
        QVERIFY(makeWindow([&](const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
            if (!request.paths.front().endsWith("hungry.fzn"))
                return loadDocument(request, budget, onEarly);
            mayStart.acquire();
            const auto tell = qScopeGuard([&] { ended.release(); });
            const test::AddressCap cap(60);
            return loadDocument(request, budget, onEarly);
        }));
        drop(write("hungry.fzn", QString::fromStdString(test::hungryModel())));
        // This thread stands still meanwhile, so that it is the work that runs out.
        mayStart.release();
        ended.acquire();
        QVERIFY(says("memory"));
        drop(example("two-jobs"));
        QVERIFY(explains());
    }

    void goesOnAfterAThreadCouldNotStart() {
        if (!test::canCapMemory)
            QSKIP("a sanitizer keeps its own account of threads");
        pthread_attr_t usual;
        pthread_attr_t impossible;
        pthread_getattr_default_np(&usual);
        pthread_attr_init(&impossible);
        pthread_attr_setstacksize(&impossible, SIZE_MAX / 4);
        pthread_setattr_default_np(&impossible);
        window_->session().open({{example("two-jobs")}});
        pthread_setattr_default_np(&usual);
        QVERIFY(says("cannot start a thread"));
        press(Qt::Key_F5);
        QVERIFY(explains());
    }

    void aFullDiskLeavesTheOldExport() {
        drop(example("two-jobs"));
        QVERIFY(explains());
        const QString old = write("old.html", "the old page");
        rlimit before{};
        ::getrlimit(RLIMIT_FSIZE, &before);
        const auto restore = qScopeGuard([&] { ::setrlimit(RLIMIT_FSIZE, &before); });
        std::signal(SIGXFSZ, SIG_IGN);
        answer<QFileDialog>([&](QFileDialog& dialog) {
            const rlimit small{2000, before.rlim_max};
            ::setrlimit(RLIMIT_FSIZE, &small);
            choose(dialog, old);
        });
        press(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(says("File too large"));
        QCOMPARE(contentOf(old), "the old page");
        QCOMPARE(QDir(folder_.path()).entryList({".proofwalk*"}, QDir::Files | QDir::Hidden), QStringList());
    }

    void comparesNothingWithoutATemporaryFolder() {
        const auto guard = withVariable("TMPDIR", folder_.filePath("absent"));
        press(Qt::Key_N, Qt::ControlModifier);
        press(Qt::Key_Return);
        QVERIFY(explains());
        press(Qt::Key_F6);
        QVERIFY(says("cannot make a temporary folder"));
    }

    void namesAHelperThatDiesOrHangs() {
        const auto path = withVariable("PATH", folder_.path() + ':' + qEnvironmentVariable("PATH"));
        const auto temporary = withVariable("TMPDIR", folder_.path());
        dropOnMiniZinc("kill -KILL $$");
        QVERIFY(says("minizinc was ended by signal 9"));
        dropOnMiniZinc("echo nonsense");
        QVERIFY(says("that minizinc printed"));
        dropOnMiniZinc("sleep 600");
        QVERIFY(says("Still waiting for minizinc"));
        press(Qt::Key_Escape);
        QVERIFY(workEnds());
        QCOMPARE(QDir(folder_.path()).entryList({"proofwalk-*"}), QStringList());
    }

    void savesATypedGridWhileItsVariationHasNoAnswer() {
        QVERIFY(makeWindow([](const Request& request, const Budget& budget, const EarlyDocuments& onEarly) {
            if (!request.variation.empty())
                throw std::bad_alloc();
            return loadDocument(request, budget, onEarly);
        }));
        press(Qt::Key_N, Qt::ControlModifier);
        press(Qt::Key_7);
        press(Qt::Key_Return);
        QVERIFY(explains());
        const std::size_t count = scene().model->constraints.size();
        emit page().asker()->switchedOff(scene().model->constraints.front().id);
        QVERIFY(says("not enough memory"));
        const QString path = folder_.filePath("changed.json");
        answer<QFileDialog>([&](QFileDialog& dialog) { choose(dialog, path); });
        press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readInput({loadFile(path.toStdString())}).model.constraints.size(), count - 1);
    }

    void movesTheDeadlineOfASavedExplanation() {
        const Model model = readInput({loadFile(example("job-shop").toStdString())}).model;
        const Explanation steps = explain(model, {.method = "trim"}, Budget());
        drop(write("saved.json", QString::fromStdString(writeExplanationJson(model, steps))));
        QVERIFY(explains());
        press(Qt::Key_D, Qt::ControlModifier);
        auto& field = child<QLineEdit>();
        field.selectAll();
        QTest::keyClicks(&field, "200");
        press(Qt::Key_Return);
        QVERIFY(explains());
        QCOMPARE(deadlineOf(*scene().model), 200);
        QVERIFY(scene().isSolution);
    }

    void namesTheLimitThatCutAShortestScheduleShort() {
        const Budget budget(std::nullopt, {}, [&budget](const Progress& progress) {
            if (progress.stage == "looking for a solution")
                budget.exceed("3 things");
        });
        const Document document =
            loadDocument({{QStringLiteral(":/examples/print-shop.csv")}}, budget, [](const Document&) {});
        QVERIFY(document.explanation.cutShort);
        QCOMPARE(document.warnings.back(), "solving this model needs more than the limit of 3 things");
    }

    void readsOnlyTheModelOfASavedExplanationThatIsIgnored() {
        const Model model = readInput({loadFile(example("two-jobs").toStdString())}).model;
        QString saved = QString::fromStdString(writeExplanationJson(model, explain(model, {}, Budget())));
        Request request{{write("torn.json", saved.replace("\"derives\"", "\"torn\""))}};
        const auto load = [&] { return loadDocument(request, Budget(), [](const Document&) {}); };
        QVERIFY_THROWS_EXCEPTION(InputError, load());
        request.ignoreSaved = true;
        QCOMPARE(load().explanation.status, Status::Unsatisfiable);
    }

    // Last, since no event loop runs after it.
    void aSignalKeepsTheTypedDigits() {
        const auto guard = withVariable("XDG_DATA_HOME", folder_.filePath("data"));
        press(Qt::Key_N, Qt::ControlModifier);
        press(Qt::Key_7);
        std::stop_source stop;
        stop.request_stop();
        QCOMPARE(runUntilStopped(window_->session(), stop.get_token()), 0);
        const QString kept = RecentMenu::entries().value(0).value(0);
        QVERIFY(kept.startsWith(folder_.filePath("data")));
        QVERIFY(contentOf(kept).contains("the given 7 in r1c1"));
    }
};

QTEST_MAIN(FailureWindowTest)
#include "failure_window_test.moc"
