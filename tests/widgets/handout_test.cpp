#include "core/formats/output.hpp"
#include "tests/widgets/browser.hpp"
#include "widgets/handout/handout.hpp"

#include <QRegularExpression>
#include <QTest>

#include <future>
#include <optional>

using namespace proofwalk;

namespace {

constexpr const char* hostileConstraint = "</script><img src=x>";
constexpr const char* hostileTitle = "</title><img src=y onerror=alert(1)> {{script}} %1 &amp;";
constexpr const char* hostileVariable = "\"><img src=z>";

QString example(const QString& name) {
    return qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/" + name + ".json";
}

QString sample(const QString& name) {
    return qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/tests/widgets/data/" + name + ".json";
}

/// Its standard output, or nothing unless it succeeds. No display is to be had.
std::optional<QString> outputOf(const QString& program, const QStringList& arguments) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    environment.insert("QT_QPA_PLATFORM", "xcb");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
    if (!process.waitForFinished(300'000) || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0)
        return std::nullopt;
    return QString::fromUtf8(process.readAllStandardOutput());
}

QString textOfPdf(const QString& file) {
    return outputOf("pdftotext", {"-raw", file, "-"}).value_or("").simplified();
}

/// Each step raises the least value of the one variable.
Handout chainOf(int length) {
    Model model;
    model.variables.push_back({"x", Domain(0, length)});
    model.constraints = {{"c", "rule", Expr::call(Op::Less, {Expr::variable(0), Expr::constant(0)})}};
    Explanation explanation{.status = Status::Unsatisfiable};
    explanation.steps.reserve(length);
    for (int number = 1; number <= length; ++number)
        explanation.steps.push_back(
            {.constraints = {0},
             .facts = {{0, Relation::AtLeast, number - 1}},
             .derives = number < length ? Atoms{{0, Relation::AtLeast, number}} : Atoms(),
             .text = "Link" + std::to_string(number) + " holds."});
    return {std::make_shared<const Model>(model),
            std::make_shared<const Explanation>(explanation),
            "A chain.",
            {Theme::light(), QFont()}};
}

qsizetype matches(const QString& text, const char* pattern) {
    return text.count(QRegularExpression(pattern));
}

} // namespace

#define REQUIRE_BROWSER()                                                                                    \
    if (Browser::program().isEmpty())                                                                        \
    QSKIP("chromium is not installed")
#define REQUIRE_PDF_READER()                                                                                 \
    if (QStandardPaths::findExecutable("pdftotext").isEmpty())                                               \
    QSKIP("pdftotext is not installed")

class HandoutTest : public QObject {
    Q_OBJECT

    /// Returns the file's name.
    QString exported(const QString& format, const QStringList& arguments) {
        QString file = folder_.filePath(QString::number(++files_) + '.' + format);
        if (!outputOf(PROOFWALK_PROGRAM, QStringList{"explain", "--format", format, "-o", file} + arguments))
            throw std::runtime_error("the export failed");
        return file;
    }

    QString saved(const QString& name, const QByteArray& bytes) {
        QString file = folder_.filePath(name);
        saveFile(file.toStdString(), bytes.toStdString());
        return file;
    }

    Browser& browser() { return browser_ ? *browser_ : browser_.emplace(); }

    /// The ids of the sections in sight.
    QString shown() {
        return browser().value(
            "[...document.querySelectorAll('section')].filter(s => s.offsetHeight).map(s => s.id).join()");
    }

    QTemporaryDir folder_;
    int files_ = 0;
    std::optional<Browser> browser_;

private slots:
    void cleanupTestCase() { browser_.reset(); }

    void thePageStepsByKeysButtonsAndLinks() {
        REQUIRE_BROWSER();
        const QString file = saved("chain.html", handoutHtml(chainOf(4), Budget()));
        Browser& page = browser();
        page.open(file);
        QCOMPARE(shown(), "summary");
        QCOMPARE(page.value("document.querySelector('#summary .conflict li').firstChild.data"), "rule");
        const std::vector<std::pair<QString, QString>> moves{
            {"ArrowLeft", "summary"}, {"ArrowRight", "step-1"}, {"End", "step-4"},
            {"ArrowRight", "step-4"}, {"ArrowLeft", "step-3"},  {"Home", "summary"}};
        for (const auto& [key, section] : moves) {
            page.press(key);
            QCOMPARE(shown(), section);
        }
        page.click("#next");
        page.click("#next");
        QCOMPARE(shown(), "step-2");
        QCOMPARE(page.value("location.hash"), "#step-2");
        QVERIFY(page.value("document.getElementById('spoken').textContent").endsWith("Link2 holds."));
        page.click("#previous");
        QCOMPARE(shown(), "step-1");
        page.click("nav [href='#step-4']");
        QTRY_COMPARE_WITH_TIMEOUT(shown(), "step-4", 60'000);
        page.click("#step-4 .parts a");
        QTRY_COMPARE_WITH_TIMEOUT(shown(), "step-3", 60'000);
        page.click("#all");
        QCOMPARE(shown(), "summary,step-1,step-2,step-3,step-4");
        page.open(file, "#step-3");
        QCOMPARE(shown(), "step-3");
        QCOMPARE(page.value("document.querySelector('.current .verdict').innerText"), "⚠ not checked");
        QCOMPARE(page.value("scrollY"), "0");
        page.open(file, "#step-99");
        QCOMPARE(shown(), "summary");
        QCOMPARE(page.complaints(), "");
    }

    void thePageIsWholeInPrintAndWithoutScripts() {
        REQUIRE_BROWSER();
        const QString file = saved("short.html", handoutHtml(chainOf(2), Budget()));
        Browser& page = browser();
        page.open(file);
        page.call("Emulation.setEmulatedMedia", {{"media", "print"}});
        const QString printed = shown();
        page.call("Emulation.setEmulatedMedia", {{"media", ""}});
        page.call("Emulation.setScriptExecutionDisabled", {{"value", true}});
        page.open(file);
        const QString scriptless = shown();
        const QString buttonHeight = page.value("document.getElementById('next').offsetHeight");
        page.call("Emulation.setScriptExecutionDisabled", {{"value", false}});
        QCOMPARE(printed, "summary,step-1,step-2");
        QCOMPARE(scriptless, printed);
        QCOMPARE(buttonHeight, "0");
    }

    void chaptersHeadTheirSteps() {
        Handout handout = chainOf(4);
        Explanation explanation = *handout.explanation;
        explanation.chapters = {{{0, 1, 2}, "<i>Rising</i>"}, {{3}, "Falling"}};
        handout.explanation = std::make_shared<const Explanation>(explanation);
        Handout brief = handout;
        brief.brief = true;
        const QString overview = QString::fromUtf8(handoutHtml(brief, Budget()));
        QVERIFY(overview.contains("Falling") && !overview.contains("Link1"));
        REQUIRE_PDF_READER();
        const QString text = textOfPdf(saved("chapters.pdf", handoutPdf(handout, Budget())));
        QVERIFY2(matches(text, "A chain.*<i>Rising</i> .*Link1.*Link3.*Falling .*Link4") > 0,
                 qPrintable(text));
        REQUIRE_BROWSER();
        Browser& page = browser();
        page.open(saved("chapters.html", handoutHtml(handout, Budget())), "#step-2");
        const QString inSight =
            "[...document.querySelectorAll('h2')].filter(h => h.offsetHeight).map(h => h.innerText).join()";
        QCOMPARE(page.value(inSight), "<i>Rising</i>");
        page.press("End");
        QCOMPARE(page.value(inSight), "Falling");
        page.click("#all");
        QCOMPARE(page.value(inSight), "Summary,<i>Rising</i>,Falling");
        QCOMPARE(page.complaints(), "");
    }

    void aLedgerIsATableOfText() {
        const QString tally =
            qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/tests/formats/data/weekend.explanation.json";
        const QString page = outputOf(PROOFWALK_PROGRAM, {"explain", tally, "--format", "html"}).value_or("");
        QCOMPARE(matches(page, "id=\"step-1\".*<table class=\"ledger\">.*&lt;b&gt;rest.*</table>"), 1);
        QVERIFY(!page.contains("<b>"));
        REQUIRE_PDF_READER();
        QCOMPARE(matches(textOfPdf(exported("pdf", {tally})), "Step 1.*<b>rest"), 1);
    }

    void thePageFitsAPhone() {
        REQUIRE_BROWSER();
        Browser& page = browser();
        page.resize(360, 700);
        page.open(exported("html", {example("two-jobs")}));
        page.click("#next");
        QCOMPARE(shown(), "step-1");
        QCOMPARE(page.value("document.documentElement.scrollWidth <= innerWidth"), "true");
        QCOMPARE(page.value("document.querySelector('.current .verdict').innerText"), "✓ checked");
        page.resize(1280, 800);
    }

    void namesStayTextOnThePage() {
        REQUIRE_BROWSER();
        Browser& page = browser();
        page.open(exported("html", {sample("markup-names"), "--repairs", "2", "--breakdown"}));
        QCOMPARE(page.value("document.title"), hostileTitle);
        QCOMPARE(page.value("document.querySelector('h1').innerText"), hostileTitle);
        QVERIFY(
            page.value("document.querySelector('.current .parts').innerText").contains(hostileConstraint));
        QVERIFY(
            page.value("document.querySelector('.current .picture').textContent").contains(hostileVariable));
        QCOMPARE(page.value("document.querySelectorAll('img, b, i, [src], [onerror]').length"), "0");
        QCOMPARE(page.value("document.scripts.length"), "1");
        page.press("End");
        QCOMPARE(shown(), "solution-2");
        QCOMPARE(page.complaints(), "");
    }

    void namesStayTextInThePdf() {
        REQUIRE_PDF_READER();
        const QString text = textOfPdf(exported("pdf", {sample("markup-names")}));
        QVERIFY2(text.startsWith(hostileTitle), qPrintable(text));
        QVERIFY2(text.contains(hostileConstraint) && text.contains(hostileVariable), qPrintable(text));
    }

    void everyKindOfAnswerIsShown_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("words");
        QTest::addColumn<bool>("steps");
        QTest::addColumn<bool>("solution");
        const QString open = sample("two-solutions");
        const QString best = sample("least-value");
        QTest::newRow("refuted") << QStringList{example("small-sudoku")} << "Constraints that clash" << true
                                 << false;
        QTest::newRow("cases") << QStringList{example("three-rooms"), "--breakdown", "--method", "shortest"}
                               << "Suppose" << true << false;
        QTest::newRow("repairs") << QStringList{example("job-shop"), "--repairs", "1"}
                                 << "with a deadline of 28" << true << true;
        QTest::newRow("proved") << QStringList{open, "--why", "x>=4"} << "It follows that" << true << false;
        QTest::newRow("not forced") << QStringList{open, "--why", "x=4"} << "It does not follow" << false
                                    << true;
        QTest::newRow("solution") << QStringList{open} << "has a solution" << false << true;
        QTest::newRow("optimum") << QStringList{best} << "least possible value of x is 4" << true << true;
    }

    void everyKindOfAnswerIsShown() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, words);
        QFETCH(bool, steps);
        QFETCH(bool, solution);
        const QString page =
            outputOf(PROOFWALK_PROGRAM, QStringList{"explain", "--format", "html"} + arguments).value_or("");
        QVERIFY(page.contains(words));
        QCOMPARE(matches(page, "<section id=\"step-1\">.*class=\"picture\""), steps);
        QCOMPARE(matches(page, "<section id=\"solution-1\">.*class=\"picture\""), solution);
        REQUIRE_PDF_READER();
        const QString text = textOfPdf(exported("pdf", arguments));
        QVERIFY2(text.contains(words) && text.contains("Page 1"), qPrintable(text));
        QCOMPARE(text.contains("Step 1"), steps);
    }

    void aLongChainLosesPicturesButNoSentence() {
        const Handout chain = chainOf(5000);
        const QString page = QString::fromUtf8(handoutHtml(chain, Budget()));
        QCOMPARE(matches(page, ">Link\\d+ holds\\.<"), 5000);
        QCOMPARE(page.count("class=\"picture\""), 1 + 500 + 1);
        QVERIFY(page.contains("only the first 500 steps and the last have a picture"));
        QVERIFY(page.size() < 8'000'000);
        REQUIRE_PDF_READER();
        QCOMPARE(matches(textOfPdf(saved("chain.pdf", handoutPdf(chain, Budget()))), "Link\\d+ holds"), 5000);
    }

    void aSentenceLongerThanAPageIsWhole() {
        REQUIRE_PDF_READER();
        Handout handout = chainOf(2);
        Explanation explanation = *handout.explanation;
        for (int word = 0; word < 3000; ++word)
            explanation.steps[0].text += " office" + std::to_string(word);
        handout.explanation = std::make_shared<const Explanation>(explanation);
        const QString text = textOfPdf(saved("long.pdf", handoutPdf(handout, Budget())));
        QCOMPARE(matches(text, "office\\d+"), 3000);
        QVERIFY(text.contains("Page 3") && text.contains("Link2 holds."));
    }

    void aTallSolutionRunsOverSeveralPages() {
        REQUIRE_PDF_READER();
        constexpr int tasks = 200;
        Model model;
        ScheduleView view;
        for (VarId task = 0; task < tasks; ++task) {
            model.variables.push_back({"s" + std::to_string(task), Domain(0, 9)});
            view.tasks.push_back({"T" + std::to_string(task), "J", "M" + std::to_string(task / 10), task, 2});
        }
        model.view = view;
        const Explanation solved{.status = Status::Satisfiable, .solution = Assignment(tasks, 3)};
        const Handout handout{std::make_shared<const Model>(model),
                              std::make_shared<const Explanation>(solved)};
        const QStringList words = textOfPdf(saved("tall.pdf", handoutPdf(handout, Budget()))).split(' ');
        QVERIFY(words.count("Page") > 1);
        for (const ScheduleTask& task : view.tasks)
            QVERIFY2(words.contains(QString::fromStdString(task.name)), task.name.c_str());
    }

    void aWorkerReportsProgressAndCanBeStopped() {
        for (const auto write : {handoutHtml, handoutPdf}) {
            std::stop_source stop;
            Progress last;
            const Budget budget(std::nullopt, stop.get_token(), [&](const Progress& progress) {
                last = progress;
                if (progress.done == 3)
                    stop.request_stop();
            });
            bool interrupted = false;
            try {
                std::async(std::launch::async, write, chainOf(9), budget).get();
            } catch (const Interrupted&) {
                interrupted = true;
            }
            QVERIFY(interrupted);
            QCOMPARE(last.done, 3U);
            QCOMPARE(last.total, 10U);
        }
    }

    void aPdfIsNotWrittenToATerminal() {
        if (QStandardPaths::findExecutable("script").isEmpty())
            QSKIP("script is not installed");
        const QString command = QString("'%1' explain '%2' --format pdf; echo status $?")
                                    .arg(PROOFWALK_PROGRAM, example("two-jobs"));
        const QString screen = outputOf("script", {"-qc", command, "/dev/null"}).value_or("");
        QVERIFY2(screen.contains("add -o OUT.pdf") && screen.contains("status 2"), qPrintable(screen));
        QVERIFY(!screen.contains("%PDF"));
    }
};

QTEST_MAIN(HandoutTest)
#include "handout_test.moc"
