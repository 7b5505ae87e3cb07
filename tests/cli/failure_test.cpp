// The real program when the world lets it down. After every test, no process or temporary file may be left.
#include "core/base/random.hpp"
#include "core/compare/csv.hpp"
#include "core/solve/sat/sat_solver.hpp"
#include "tests/cli/program.hpp"
#include "tests/support/address_cap.hpp"

#include <QDir>
#include <QTest>

#include <array>
#include <csignal>
#include <cstdlib>
#include <map>

#include <sys/stat.h>

using namespace proofwalk;
using namespace proofwalk::program;

namespace {

/// Only bounds the wait on a broken build.
constexpr int patience = 120'000;
constexpr rlim_t mebibyte = 1 << 20;
constexpr auto everything = QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot;
/// With a child of its own, and deaf to polite signals.
constexpr auto hanging = "trap '' INT TERM HUP; sleep 600 & : > \"$STARTED\"; wait";

using Limits = std::map<decltype(RLIMIT_AS), rlim_t>;

/// How many large allocations succeed before one fails; negative if all do.
thread_local int allocationsLeft = -1;

} // namespace

#ifndef PROOFWALK_SANITIZED
// NOLINTNEXTLINE(misc-new-delete-overloads): the standard `delete` calls `free`
[[gnu::noinline]] void* operator new(std::size_t size) {
    const bool refused = size >= 4096 && allocationsLeft >= 0 && allocationsLeft-- == 0;
    if (void* memory = refused ? nullptr : std::malloc(size))
        return memory;
    throw std::bad_alloc();
}
#endif

class FailureTest : public ProgramFixture {
    Q_OBJECT

    QString path(const QString& name) const { return scratch_.filePath(name); }

    void begin(QProcess& process, const QStringList& arguments, const Limits& limits = {}) {
        QProcessEnvironment added;
        added.insert("PATH", path("bin") + ':' + qEnvironmentVariable("PATH"));
        added.insert("TMPDIR", path("tmp"));
        added.insert("STARTED", path("started"));
        added.insert("XDG_CONFIG_HOME", path("settings"));
        added.insert("XDG_RUNTIME_DIR", session_.path());
        added.insert("QT_QPA_PLATFORM", "offscreen");
        // Short of memory, fontconfig caches that there are no fonts, which must not reach the machine's
        // cache.
        added.insert("FONTCONFIG_FILE",
                     write("fonts.conf", "<fontconfig><dir>/usr/share/fonts</dir><cachedir>" +
                                             session_.filePath("fonts") + "</cachedir></fontconfig>"));
        process.setWorkingDirectory(scratch_.path());
        process.setChildProcessModifier([limits] {
            std::signal(SIGHUP, SIG_DFL);
            for (const auto& [resource, most] : limits) {
                const rlimit limit{most, most};
                ::setrlimit(resource, &limit);
            }
        });
        start(process, arguments, added);
    }
    Outcome runWith(const QStringList& arguments, const Limits& limits = {}) {
        QProcess process;
        begin(process, arguments, limits);
        return finish(process);
    }
    void mockHelpers(const QString& script) {
        for (const char* name : {"bin/minizinc", "bin/pumpkin-solver"})
            QFile::setPermissions(write(name, "#!/bin/sh\n" + script + '\n'),
                                  QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    }
    bool helperStarts() {
        return QTest::qWaitFor([this] { return QFile::exists(path("started")); }, patience);
    }
    static void send(const QProcess& process, int signal) {
        if (process.processId() > 0)
            ::kill(static_cast<pid_t>(process.processId()), signal);
    }
    /// Those that descend from a program of this test, which they show by a variable that it gave them.
    QStringList strays() const {
        QStringList found;
        for (const QString& id : QDir("/proc").entryList({"[0-9]*"}, QDir::Dirs)) {
            QFile variables("/proc/" + id + "/environ");
            if (variables.open(QIODevice::ReadOnly) &&
                variables.readAll().contains(("STARTED=" + path("started")).toUtf8()))
                found << id;
        }
        return found;
    }
    std::size_t rowsIn(const QString& name) {
        const Results results = readResultsCsv({loadFile(path(name).toStdString())});
        return results.warnings.empty() ? results.rows.size() : 0;
    }

    /// Without one, Qt makes its own in TMPDIR, to be shared by all of the user's programs.
    QTemporaryDir session_;

private slots:
    void init() {
        QVERIFY(QDir(scratch_.path()).removeRecursively() && QDir().mkpath(path("tmp")) &&
                QDir().mkpath(path("bin")));
        write("m.mzn", "var 1..3: x;\nconstraint x > 3;\nsolve satisfy;\n");
        write("m.json", contents(model_));
        write("old.txt", "the old answer");
    }

    void cleanup() {
        QCOMPARE(QDir(path("tmp")).entryList(everything), QStringList());
        QCOMPARE(QDir(scratch_.path()).entryList({".*"}, everything), QStringList());
        QCOMPARE(contents(path("old.txt")), "the old answer");
        QTRY_COMPARE_WITH_TIMEOUT(strays(), QStringList(), patience);
    }

    void runsOutOfMemory() {
        if (!test::canCapMemory)
            QSKIP("a sanitizer cannot run under a cap on address space");
        write("hungry.fzn", QString::fromStdString(test::hungryModel()));
        int refusals = 0;
        for (const char* method : {"concise", "trim"}) {
            for (const rlim_t size : {88, 96, 104, 120, 150, 200}) {
                const Outcome outcome =
                    runWith({"explain", "hungry.fzn", "--method", method, "-o", "old.txt"},
                            {{RLIMIT_AS, size * mebibyte}});
                // Too little even to load the libraries.
                if (outcome.status == 127)
                    continue;
                // The model has solutions, and one thread can find one before the other fills the memory.
                if (outcome.status == 0) {
                    QVERIFY(contents(path("old.txt")).contains("\ny2999 = "));
                    write("old.txt", "the old answer");
                    continue;
                }
                QVERIFY2(outcome.status == 4 && outcome.err.contains("out of memory"),
                         qPrintable(QString::number(size) + outcome.err));
                QCOMPARE(contents(path("old.txt")), "the old answer");
                ++refusals;
            }
        }
        QVERIFY(refusals > 0);
    }

    void drawingRunsOutOfMemory() {
        if (!test::canCapMemory)
            QSKIP("a sanitizer cannot run under a cap on address space");
        for (rlim_t size = 90; size < 126; size += 2) {
            const Outcome outcome =
                runWith({"explain", "m.json", "--method", "trim", "--format", "pdf", "-o", "m.pdf"},
                        {{RLIMIT_AS, size * mebibyte}});
            QVERIFY2(outcome.status == 0 || outcome.status == 127 ||
                         (outcome.status == 4 && outcome.err.contains("out of memory")),
                     qPrintable(QString("%1 MiB: %2 %3").arg(size).arg(outcome.status).arg(outcome.err)));
        }
    }

    void theSatSolverSurvivesALackOfMemory() {
        if (!test::canCapMemory)
            QSKIP("a sanitizer cannot run under a cap on address space");
        // Each large allocation fails in its turn, until the work needs no more of them.
        int refusals = 0;
        for (bool finished = false; !finished;) {
            try {
                const Budget budget;
                SatSolver solver(budget);
                Random random(1);
                allocationsLeft = refusals;
                for (Lit most = 2; most < 1500; most = solver.newLit()) {
                    for (int clause = 0; clause < 4; ++clause) {
                        const auto any = [&](Lit highest) {
                            return static_cast<Lit>(random.between(2, highest)) * (random.oneIn(2) ? 1 : -1);
                        };
                        solver.add({any(most + 500), any(most + 500), any(most + 500)});
                    }
                }
                solver.solve({}, 1000);
                allocationsLeft = -1;
                finished = true;
            } catch (const std::bad_alloc&) {
                ++refusals;
            }
        }
        QVERIFY(refusals > 10);
    }

    void cannotStartAThread() {
        if (!test::canCapMemory)
            QSKIP("a sanitizer cannot run under a cap on address space");
        // Each thread's stack is as large as the limit on the first one's.
        const auto roomFor = [](rlim_t threads) {
            return Limits{{RLIMIT_STACK, 1024 * mebibyte}, {RLIMIT_AS, (threads * 1024 + 700) * mebibyte}};
        };
        for (const rlim_t threads : {0, 1}) {
            const Outcome outcome = runWith({"explain", "m.json", "-o", "old.txt"}, roomFor(threads));
            QCOMPARE(outcome.err, "proofwalk: cannot start a thread: out of memory, or too many processes\n");
            QCOMPARE(outcome.status, 4);
        }
        const Outcome fewer =
            runWith({"compare", "m.json", "--methods", "trim,local", "--jobs", "2"}, roomFor(1));
        QCOMPARE(fewer.out.count(",explained,"), 2);
    }

    void aFullDiskLeavesTheOldOutput() {
        for (const QString format : {"text", "json", "html", "pdf"}) {
            const Outcome outcome =
                runWith({"explain", "m.json", "--format", format, "-o", "old.txt"}, {{RLIMIT_FSIZE, 40}});
            QVERIFY2(outcome.err.contains("cannot write to old.txt: File too large"),
                     qPrintable(outcome.err));
            QCOMPARE(outcome.status, 2);
        }
        for (const char* command : {"explain", "compare"}) {
            const Outcome outcome = runWith({command, "m.json", "-o", "/dev/full"});
            QVERIFY2(outcome.status == 2 && outcome.err.contains("No space left"), qPrintable(outcome.err));
        }
    }

    void aFullDiskLeavesWholeRowsToResume() {
        const QStringList compare{"compare", "m.json", "--methods", "trim,local,global,greedy", "-o"};
        QCOMPARE(runWith(compare + QStringList{"all.csv"}).status, 0);
        const auto size = static_cast<rlim_t>(QFileInfo(path("all.csv")).size());
        const Outcome outcome = runWith(compare + QStringList{"cut.csv"}, {{RLIMIT_FSIZE, size - 30}});
        QVERIFY2(outcome.status == 2 && outcome.err.contains("the finished rows are kept"),
                 qPrintable(outcome.err));
        QVERIFY(contents(path("cut.csv")).endsWith('\n'));
        QCOMPARE(rowsIn("cut.csv"), 3U);
        QCOMPARE(runWith(compare + QStringList{"cut.csv", "--resume"}).status, 0);
        QCOMPARE(rowsIn("cut.csv"), 4U);
    }

    void aFullDiskLeavesNoHalfModel() {
        const Outcome outcome =
            runWith({"generate", "jobshop", "--count", "2", "-o", "made"}, {{RLIMIT_FSIZE, 100}});
        QVERIFY2(outcome.status == 2 && outcome.err.contains("File too large"), qPrintable(outcome.err));
        QCOMPARE(QDir(path("made")).entryList(everything), QStringList());
    }

    void hasNoRoomForTemporaryFiles() {
        mockHelpers("exit 0");
        const Outcome full = runWith({"explain", "m.mzn"}, {{RLIMIT_FSIZE, 10}});
        QVERIFY2(full.status == 2 && full.err.contains("cannot write " + path("tmp")), qPrintable(full.err));
        const Outcome proved = runWith({"explain", "m.json", "--prover", "pumpkin"}, {{RLIMIT_FSIZE, 10}});
        QVERIFY2(proved.status == 0 && proved.err.contains("File too large; the built-in prover"),
                 qPrintable(proved.err));
        QVERIFY(QDir().rmdir(path("tmp")));
        const Outcome missing = runWith({"explain", "m.mzn"});
        QVERIFY2(missing.status == 2 && missing.err.contains("TMPDIR"), qPrintable(missing.err));
        QCOMPARE(runWith({"compare", "m.json", "--methods", "trim"}).out.count(",explained,"), 1);
    }

    void reportsAClosedPipe() {
        for (const QStringList& arguments : QList<QStringList>{
                 {"convert", model_, "--to", "json"}, {"explain", model_}, {"compare", model_}, {"--help"}}) {
            QProcess process;
            process.setChildProcessModifier([] {
                std::array<int, 2> ends{};
                if (::pipe(ends.data()) == 0 && ::close(ends[0]) == 0)
                    ::dup2(ends[1], STDOUT_FILENO);
            });
            start(process, arguments);
            const Outcome outcome = finish(process);
            QCOMPARE(outcome.status, 2);
            QVERIFY(outcome.err.contains("cannot write to standard output"));
        }
    }

    void stopsAtASignal_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<int>("signal");
        QTest::addColumn<int>("times");
        for (const QString words : {"explain m.mzn -o old.txt", "explain m.json --prover pumpkin -o old.txt",
                                    "compare m.mzn --methods trim,local --jobs 2", "m.mzn"}) {
            for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
                for (const int times : {1, 2})
                    QTest::addRow("%s, %d times %d", qPrintable(words), times, signal)
                        << words.split(' ') << signal << times;
            }
        }
    }

    void stopsAtASignal() {
        QFETCH(const QStringList, arguments);
        QFETCH(const int, signal);
        QFETCH(const int, times);
        mockHelpers(hanging);
        QProcess process;
        begin(process, arguments);
        QVERIFY(helperStarts());
        for (int time = 0; time < times; ++time) {
            send(process, signal);
            // Or the two would mostly merge into one.
            ::usleep(200);
        }
        const Outcome outcome = finish(process);
        QVERIFY2(
            outcome.err.contains(signal == SIGINT ? "proofwalk: cancelled\n" : "proofwalk: stopped by SIG"),
            qPrintable(outcome.err));
        QCOMPARE(outcome.status, 128 + signal);
    }

    void endsOnCtrlCEvenWhileWaitingForInput() {
        QCOMPARE(::mkfifo(qPrintable(path("fifo")), 0600), 0);
        QProcess process;
        begin(process, {"explain", "fifo"});
        QVERIFY(process.waitForStarted());
        // This returns once the program has opened the other end, by when it is watching for Ctrl-C.
        QFile feed(path("fifo"));
        QVERIFY(feed.open(QIODevice::WriteOnly));
        send(process, SIGINT);
        const Outcome outcome = finish(process);
        QCOMPARE(outcome.status, 130);
        QCOMPARE(outcome.err, "proofwalk: cancelled\n");
    }

    void aForcedEndRemovesTheTemporaryFolder() {
        // Reading what this "compiles" blocks for ever, with the folder in use.
        mockHelpers("case \"$*\" in *--fzn*) mkfifo flat.fzn; : > \"$STARTED\";; *) echo '{\"var_types\": "
                    "{\"vars\": {\"x\": {\"type\": \"int\"}}, \"enums\": []}}';; esac");
        QProcess process;
        begin(process, {"explain", "m.mzn"});
        QVERIFY(helperStarts());
        QFile feed(path("tmp/" + QDir(path("tmp")).entryList(everything).value(0) + "/flat.fzn"));
        QVERIFY(feed.open(QIODevice::WriteOnly));
        send(process, SIGTERM);
        QCOMPARE(finish(process).status, 143);
    }

    void aStoppedComparisonKeepsItsRows() {
        mockHelpers(hanging);
        QProcess process;
        begin(process, {"compare", "m.json", "m.mzn", "--methods", "trim", "-o", "rows.csv"});
        QVERIFY(helperStarts());
        send(process, SIGTERM);
        QCOMPARE(finish(process).status, 143);
        QCOMPARE(rowsIn("rows.csv"), 1U);
    }

    void saysWhichHelperItWaitsFor() {
        mockHelpers(hanging);
        QProcess process;
        begin(process, {"explain", "m.mzn"});
        process.setReadChannel(QProcess::StandardError);
        QVERIFY(process.waitForReadyRead(patience));
        send(process, SIGINT);
        QCOMPARE(finish(process).err,
                 "proofwalk: still waiting for minizinc; Ctrl-C stops it\nproofwalk: cancelled\n");
        QCOMPARE(runWith({"explain", "m.mzn", "--time-limit", "0.2"}).status, 3);
        QCOMPARE(runWith({"explain", "m.json", "--prover", "pumpkin", "--time-limit", "0.2"}).status, 3);
    }

    void namesAHelperThatFails_data() {
        QTest::addColumn<QString>("script");
        QTest::newRow("dies") << "sleep 600 & kill -KILL $$";
        QTest::newRow("fails") << "echo broken >&2; exit 7";
        QTest::newRow("says nothing") << "exit 0";
        QTest::newRow("garbage") << R"(printf '\033[2J\377{[ nonsense\n')";
        QTest::newRow("empty JSON") << "echo '{}'";
        QTest::newRow("no proof") << "echo =====UNSATISFIABLE=====";
        QTest::newRow("garbage proof") << "echo rubbish > proof.drcp; echo =====UNSATISFIABLE=====";
        QTest::newRow("endless output") << "exec yes";
    }

    void namesAHelperThatFails() {
        QFETCH(const QString, script);
        mockHelpers(script);
        const Outcome compiled = runWith({"explain", "m.mzn", "-o", "old.txt"});
        QVERIFY2(compiled.status == 2 && compiled.err.contains("minizinc", Qt::CaseInsensitive),
                 qPrintable(compiled.err));
        const Outcome proved = runWith({"explain", "m.json", "--prover", "pumpkin"});
        QVERIFY2((proved.status == 0 || proved.status == 2) &&
                     proved.err.contains("pumpkin", Qt::CaseInsensitive),
                 qPrintable(proved.err));
        QVERIFY(!(compiled.err + proved.err).contains('\x1B'));
    }
};

QTEST_GUILESS_MAIN(FailureTest)
#include "failure_test.moc"
