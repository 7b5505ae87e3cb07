// Runs the real program, as scripts do.
#include "core/explain/explain.hpp"
#include "tests/cli/program.hpp"
#include "tests/formats/samples.hpp"

#include <QFile>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

#include <array>
#include <cerrno>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace proofwalk;
using namespace proofwalk::program;
using namespace proofwalk::samples;

namespace {

/// What a terminal of 50 columns receives on one of the program's streams, until the program ends or `enough`
/// appears.
QString onTerminal(int stream, const QStringList& arguments, const QStringList& variables,
                   const QString& enough = {}) {
    const int terminal = ::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    const winsize size{24, 50, 0, 0};
    if (terminal < 0 || ::grantpt(terminal) != 0 || ::unlockpt(terminal) != 0 ||
        ::ioctl(terminal, TIOCSWINSZ, &size) != 0)
        return {};
    const int line = ::open(::ptsname(terminal), O_RDWR | O_NOCTTY | O_CLOEXEC);
    QProcess process;
    process.setChildProcessModifier([=] { ::dup2(line, stream); });
    process.start("env", QStringList{"-u", "NO_COLOR", "TERM=xterm"} + variables +
                             QStringList{PROOFWALK_PROGRAM} + arguments);
    process.waitForStarted();
    ::close(line);
    QByteArray received;
    std::array<char, 4096> buffer{};
    while (enough.isEmpty() || !received.contains(enough.toUtf8())) {
        const ssize_t count = ::read(terminal, buffer.data(), buffer.size());
        if (count == 0 || (count < 0 && errno != EINTR))
            break;
        received.append(buffer.data(), std::max<ssize_t>(count, 0));
    }
    process.kill();
    process.waitForFinished();
    ::close(terminal);
    return QString::fromUtf8(received).replace("\r\n", "\n");
}

Input parsed(const QString& text) {
    return readInput({{"output", text.toStdString()}});
}

} // namespace

class CliTest : public ProgramFixture {
    Q_OBJECT

private slots:
    void describesItself() {
        QVERIFY(run({"--version"}).out.startsWith("Proofwalk "));
        const Outcome help = run({"--help"});
        QCOMPARE(help.status, 0);
        QVERIFY(help.out.contains("convert") && help.err.isEmpty());
        const Outcome explainHelp = run({"explain", "--help"});
        for (const MethodInfo& method : methods())
            QVERIFY(explainHelp.out.contains(QString::fromStdString(std::string(method.name))));
    }

    void answersQuestions() {
        const QTemporaryDir folder;
        QFile grid(folder.filePath("grid.txt"));
        QVERIFY(grid.open(QIODevice::WriteOnly) && grid.write("1 . . 4\n. 4 1 .\n2 . . 3\n. 3 . 1\n") > 0 &&
                grid.flush());
        const auto answer = [&](const QStringList& question) {
            return *parsed(run(QStringList{"explain", grid.fileName(), "--format", "json"} + question).out)
                        .explanation;
        };
        QVERIFY((answer({"--why", "R1C2 = 2"}).goal == Atoms{{1, Relation::Equal, 2}}));
        QVERIFY(answer({"--why", "r1c2>2"}).status == Status::Satisfiable);
        QVERIFY(answer({"--why-not", "r1c2=3"}).status == Status::Unsatisfiable);
        QCOMPARE(answer({"--solve"}).goal.size(), 16U);
        QVERIFY(run({"explain", grid.fileName(), "--why", "r1c2=3"})
                    .out.contains("It does not follow that r1c2 = 3"));
        QVERIFY(
            run({"explain", grid.fileName(), "--why-not", "r1c2=3"}).out.contains("Suppose that r1c2 = 3."));
        const Outcome unknown = run({"explain", grid.fileName(), "--why", "r9c9=1"});
        QVERIFY(unknown.status == 2 && unknown.err.contains("no variable \"r9c9\""));
        QCOMPARE(run({"explain", grid.fileName(), "--solve", "--why", "r1c2=2"}).status, 2);
    }

    void offersRepairs() {
        const QStringList asked{"explain", model_, "--format", "json", "--repairs", "9"};
        const Explanation kept =
            *parsed(run(asked + QStringList{"--keep", "M1", "--keep", "M2"}).out).explanation;
        QVERIFY(!kept.repairs.empty());
        for (const Repair& repair : kept.repairs)
            QVERIFY(repair.drop.front() >= 2);
        QCOMPARE(run(asked + QStringList{"--keep", "M9"}).status, 2);

        const QString shop =
            qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/job-shop.json";
        const Input saved = parsed(run({"explain", shop, "--repairs", "1", "--format", "json"}).out);
        QCOMPARE(saved.explanation->relaxations.at(0).to,
                 *std::get<ScheduleView>(saved.model.view).deadline + 1);
    }

    void theDigitThatLeavesOneSolutionComesFirst() {
        const QString grid = qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/sudoku.json";
        QVERIFY(run({"explain", grid, "--repairs", "1"}).out.contains("without “the given 4 in r3c3”"));
    }

    void findsTheOptimum() {
        const QString shop = write("shop.txt", "2 2\n0 3 1 2\n0 2 1 4\n");
        const Input shortest =
            parsed(run({"explain", shop, "--format", "json", "--repairs", "1", "--keep", "order_1_1"}).out);
        QCOMPARE(shortest.explanation->optimum, 8);
        QCOMPARE(std::get<ScheduleView>(shortest.model.view).deadline, 7);
        QVERIFY(run({"explain", shop}).out.contains("The shortest schedule takes 8. None ends by 7."));
        QCOMPARE(run({"explain", shop, "--why", "J1.1=0"}).status, 2);
        const Outcome hurried = run({"explain", shop, "--time-limit", "0"});
        QVERIFY(hurried.err.contains("not known to be optimal") && !hurried.out.contains("shortest"));

        const QString model = write("best.fzn", "var 0..9: x; constraint int_le(3, x); solve minimize x;");
        QCOMPARE(parsed(run({"explain", model, "--format", "json"}).out).explanation->optimum, 3);
        QVERIFY(
            parsed(run({"explain", model, "--format", "json", "--any-solution"}).out).explanation->status ==
            Status::Satisfiable);
    }

    void spellsOutAnEasedLimit() {
        const QString model =
            write("eased.fzn", "var 0..10: x; constraint int_le(9, x) :: mzn_constraint_name(\"x>8\"); "
                               "constraint int_le(x, 2); solve satisfy;");
        const QString out = run({"explain", model, "--repairs", "2"}).out;
        QVERIFY2(out.contains("is eased by 7, to x ≥ 2."), qPrintable(out));
    }

    void explainsInWords() {
        const Outcome outcome = run({"explain", model_});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.err, "");
        QVERIFY2(outcome.out.contains("There is no solution.") && outcome.out.contains(" 1. "),
                 qPrintable(outcome.out));
    }

    void givesTheSummaryAndChaptersAlone() {
        const Explanation saved =
            *parsed(run({"explain", model_, "--format", "json", "--brief"}).out).explanation;
        QVERIFY(!saved.summary.empty() && !saved.chapters.empty());
        const QString brief = run({"explain", model_, "--brief"}).out;
        QVERIFY2(brief.contains(QString::fromStdString(saved.summary)) && !brief.contains("1. "),
                 qPrintable(brief));
    }

    void checksTheOrderOfChapters() {
        const auto with = [&](const QString& order) {
            const QString chapters = R"("chapters": [{"steps": [%1], "text": "All."}], "steps")";
            return run({"check", model_,
                        write("order.json", contents(steps_).replace(R"("steps")", chapters.arg(order)))});
        };
        QCOMPARE(with("1, 2, 3").status, 0);
        QCOMPARE(with("1").status, 1);
        QVERIFY(with("2, 1, 3").status == 1 && with("2, 1, 3").out.contains("in chapter 1, step 2"));
    }

    void coloursAndWrapsOnlyOnATerminal() {
        const QString model = write("escape.json", contents(model_).replace("machine M1", R"(M\u001b[2J)"));
        const QString piped = run({"explain", model}).out;
        QVERIFY(!piped.contains('\x1B'));
        const QString plain = onTerminal(STDOUT_FILENO, {"explain", model}, {"NO_COLOR=1"});
        QCOMPARE(plain.simplified(), piped.simplified());
        for (const QString& line : plain.split('\n'))
            QVERIFY2(line.size() <= 50, qPrintable(line));
        QCOMPARE(onTerminal(STDOUT_FILENO, {"explain", model}, {"TERM=dumb"}), plain);
        QString coloured = onTerminal(STDOUT_FILENO, {"explain", model}, {});
        QVERIFY(coloured.contains("\x1B[36mA\x1B[0m takes 3"));
        QCOMPARE(coloured.remove(QRegularExpression("\x1B\\[[0-9;]+m")), plain);
        const QString saved = scratch_.filePath("saved.txt");
        onTerminal(STDOUT_FILENO, {"explain", model, "-o", saved}, {});
        QCOMPARE(contents(saved), piped);
    }

    void showsProgressOnATerminal() {
        // Nobody writes to it, so the work lasts until the line has been seen.
        const QString fifo = scratch_.filePath("silent");
        QCOMPARE(::mkfifo(qPrintable(fifo), 0600), 0);
        QVERIFY(onTerminal(STDERR_FILENO, {"explain", fifo}, {}, " s)").startsWith("\rreading ("));
    }

    void suggestsABreakdownOfLargeSteps() {
        const QStringList large{"explain", data("three-rooms.json"), "--method", "greedy"};
        QVERIFY(run(large).out.contains("Step 1 uses several constraints at once; add --breakdown"));
        QVERIFY(!run(large + QStringList{"--breakdown"}).out.contains("--breakdown"));
        QVERIFY(!run({"explain", model_}).out.contains("--breakdown"));
    }

    void citesASourceBriefly() {
        const std::string model =
            modelText(letters("x", "'min': 0, 'max': 9"),
                      "{'expr': {'>': ['x', 9]}, 'source': {'file': 'models/plan.mzn', 'line': 12}}");
        const QString out = run({"explain", write("cited.json", QString::fromStdString(model))}).out;
        QVERIFY2(out.contains("Contradiction. [plan.mzn:12]\n"), qPrintable(out));
    }

    void whatItSavesReopensAndPassesTheCheck() {
        const QString saved = scratch_.filePath("saved.json");
        const Outcome outcome =
            run({"explain", model_, "--method", "trim", "--seed", "7", "--format", "json", "-o", saved});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.out, "");
        QCOMPARE(run({"check", saved}).status, 0);
        QCOMPARE(run({"check", saved, model_}).status, 0);
        QCOMPARE(run({"explain", saved, "--format", "json"}).out, contents(saved));
        QCOMPARE(parsed(contents(saved)).explanation->method, std::string("trim"));
    }

    void tradesStepSizeForLength() {
        const auto answer = [&](const QStringList& options) {
            return *parsed(run(QStringList{"explain", model_, "--format", "json"} + options).out).explanation;
        };
        const Explanation plain = answer({"--effort", "2"});
        QCOMPARE(plain.method, std::string("concise"));
        QCOMPARE(figuresOf(plain.steps).maxStep, 1U);
        const Figures larger = figuresOf(answer({"--max-step", "3"}).steps);
        QVERIFY(larger.maxStep <= 3 && larger.length < plain.steps.size());
    }

    void breaksStepsDown() {
        const QString rooms = data("three-rooms.json");
        const QString saved = scratch_.filePath("flat.json");
        QCOMPARE(run({"explain", rooms, "--method", "greedy", "--format", "json", "-o", saved}).status, 0);
        QVERIFY(!run({"explain", saved}).out.contains("Suppose"));
        for (const QString& file : {rooms, saved}) {
            const Outcome outcome = run({"explain", "--breakdown", file, "--method", "shortest"});
            QCOMPARE(outcome.err, "");
            QVERIFY2(outcome.out.contains("   Suppose "), qPrintable(outcome.out));
            const QString json =
                run({"explain", file, "--breakdown", "--method", "shortest", "--format", "json"}).out;
            QCOMPARE(figuresOf(parsed(json).explanation->steps).maxLeaf, 1U);
            QCOMPARE(run({"check", write("opened.json", json)}).status, 0);
        }
    }

    void givesASolution() {
        const std::string model = modelText(letters("x", "'min': 0, 'max': 9"), "{'expr': {'>': ['x', 8]}}");
        const Outcome outcome = run({"explain", write("easy.json", QString::fromStdString(model))});
        QCOMPARE(outcome.status, 0);
        QVERIFY(outcome.out.contains("\nx = 9\n"));
    }

    void saysWhenTimeRunsOut() {
        const Outcome outcome = run({"explain", model_, "--time-limit", "0", "--format", "json"});
        QCOMPARE(outcome.status, 3);
        QVERIFY(parsed(outcome.out).explanation->status == Status::Unknown);
        QVERIFY(outcome.err.contains("time ran out"));
        QCOMPARE(run({"check", model_, steps_, "--time-limit", "0"}).status, 3);
    }

    void findsFaults() {
        QCOMPARE(run({"check", model_, steps_}).status, 0);
        const QString spoiled = write("spoiled.json", contents(steps_).replace(R"(["M1"])", R"(["M2"])"));
        const Outcome outcome = run({"check", model_, spoiled});
        QCOMPARE(outcome.status, 1);
        QVERIFY2(outcome.out.contains("step 2"), qPrintable(outcome.out));
        QCOMPARE(run({"check", data("three-rooms.json"), steps_}).status, 1);
        const Outcome shown = run({"explain", model_, spoiled});
        QCOMPARE(shown.status, 2);
        QCOMPARE(shown.out, "");
    }

    void converts() {
        for (const QString& destination : {QString("-"), QString("/dev/stdout")}) {
            const Outcome outcome = run({"convert", model_, "--to", "json", "-o", destination});
            QCOMPARE(outcome.status, 0);
            QVERIFY(parsed(outcome.out).model == parsed(contents(model_)).model);
        }
    }

    void convertsToAnOlderVersion() {
        const QString model = write("word.json", R"({"format": "proofwalk-model", "version": 2,
            "variables": [{"name": "a", "min": 0, "max": 1}, {"name": "aux3", "min": 0, "max": 1}],
            "constraints": [{"id": "word", "expr": {"regular": [["a", "aux3"], [[0, 1, 1], [1, 0, 2]], [0], [2]]}},
                            {"id": "rises", "expr": {"<": ["a", "aux3"]}}]})");
        QVERIFY(run({"convert", model, "--to", "json"}).out.contains(R"("version": 2)"));
        QVERIFY(run({"convert", model_, "--to", "json"}).out.contains(R"("version": 1)"));
        const Outcome older = run({"convert", model, "--to", "json", "--format-version", "1"});
        QVERIFY(older.out.contains(R"("version": 1)") && !older.out.contains("regular"));
        const Model plain = parsed(older.out).model;
        QVERIFY(plain.constraints.size() == 2 && plain.constraints[0].id == "word");
        QVERIFY(!plain.variables[1].auxiliary && plain.variables.at(2).auxiliary);
        const QString steps = write("steps.json", run({"explain", model, "--format", "json"}).out);
        QCOMPARE(run({"check", write("older.json", older.out), steps}).status, 0);
        QCOMPARE(run({"convert", model, "--to", "json", "--format-version", "3"}).status, 2);
    }

    void refuses_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* words, const QStringList& arguments) {
            QTest::newRow(words) << arguments << words;
        };
        const QString own = write("own.json", contents(model_));
        row("FILE is required", {"explain"});
        row("--fast", {"explain", model_, "--fast"});
        row("trim+global", {"explain", model_, "--method", "best"});
        row("text, json, html or pdf", {"explain", model_, "--format", "xml"});
        row("--time-limit takes", {"explain", model_, "--time-limit", "nan"});
        row("--seed takes", {"explain", model_, "--seed", "-1"});
        row("--effort takes a whole number from 1", {"explain", model_, "--effort", "0"});
        row("to 1000000", {"explain", model_, "--effort", "1000001"});
        row("--max-step takes", {"explain", model_, "--max-step", "1.5"});
        row("breakdown", {"explain", model_, "--breakdown=no"});
        row("--to json", {"convert", model_});
        row("only a model", {"check", model_});
        row("neither a file nor a subcommand", {"explian", model_});
        row("there is no display", {model_});
        row("absent.json: cannot read", {"explain", scratch_.filePath("absent.json")});
        row("broken.json, line 2: broken JSON", {"explain", write("broken.json", "{\n]")});
        row("would replace the input", {"explain", own, "-o", own});
        row("cannot write to", {"convert", model_, "--to", "json", "-o", scratch_.filePath("no/folder")});
    }

    void refuses() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, words);
        const Outcome outcome = run(arguments);
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.out, "");
        QVERIFY2(outcome.err.startsWith("proofwalk: ") && outcome.err.contains(words),
                 qPrintable(outcome.err));
    }
};

QTEST_GUILESS_MAIN(CliTest)
#include "cli_test.moc"
