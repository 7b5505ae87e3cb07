#include "core/compare/csv.hpp"
#include "core/compare/listing.hpp"
#include "core/compare/runner.hpp"
#include "core/compare/summary.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"
#include "core/generate/generate.hpp"
#include "core/process/process.hpp"

#include <QProcess>
#include <QTest>

#include <algorithm>
#include <set>

using namespace proofwalk;
namespace fs = std::filesystem;

namespace {

using Words = std::vector<std::string>;

const std::string header = "instance,method,outcome,seconds,length,max_step\n";

std::string modelText(const std::string& expr) {
    return R"({"format": "proofwalk-model", "version": 1, "name": "m",
               "variables": [{"name": "x", "min": 1, "max": 3}], "constraints": [{"expr": )" +
           expr + "}]}";
}

const std::string clash = modelText(R"({">": ["x", 5]})");

/// A folder of files, and the program run in it.
class Bench {
public:
    fs::path at(const std::string& name) const { return folder_.path() / name; }

    void put(const std::string& name, const std::string& text) const {
        fs::create_directories(at(name).parent_path());
        saveFile(at(name), text);
    }
    ProcessResult start(const fs::path& program, const Words& arguments) const {
        return runProcess(program, arguments, folder_.path(), Budget(300));
    }
    ProcessResult run(const Words& arguments) const { return start(PROOFWALK_PROGRAM, arguments); }
    std::string text(const std::string& name) const { return loadFile(at(name)).bytes; }
    std::vector<ResultRow> rows(const std::string& name) const {
        return readResultsCsv({loadFile(at(name))}).rows;
    }

private:
    TemporaryFolder folder_;
};

bool has(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

std::string errorOf(const std::string& csv) {
    try {
        readResultsCsv({{"r.csv", csv}});
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

Status statusOf(const Model& model) {
    return explain(model, {.method = "trim"}, Budget()).status;
}

} // namespace

class CompareTest : public QObject {
    Q_OBJECT

private slots:
    void namesReadBackAndAreNoFormulas() {
        for (const std::string name : {"=1+1", "+a", "-a", "@a", "\t=a", " =a", "'=a", "'", "a,\"b\"",
                                       "a\r\nb", "a;=b", "100%41", "a|b", "é", "\xff"}) {
            const ResultRow row{{name, {name, name}, name, 7},
                                {"concise", 3},
                                9,
                                RunOutcome::CutShort,
                                0.25,
                                4,
                                2,
                                {7, 6, 5, 4, 3, 2, 1},
                                {{0.125, 9, 3}, {0.25, 4, 2}},
                                name};
            const std::string line = csvLine(row);
            QVERIFY(!has("=+-@\t\r ", line.substr(line[0] == '"' ? 1 : 0, 1)) && !has(line, ";"));
            QCOMPARE(std::ranges::count(line, '\n'), 1);
            QVERIFY2(readResultsCsv({{"r.csv", csvHeader() + line}}).rows == std::vector{row}, line.c_str());
        }
        QVERIFY(
            csvHeader().starts_with("instance,method,outcome,seconds,length,max_step,proof,no-auxiliaries,"));
    }

    void badResultsNameTheirLine() {
        for (const char* line :
             {"a,trim,explained,soon,1,1\n", "a,trim,explained,nan,1,1\n", "a,trim,explained,1,-1,1\n",
              "a,trim,fine,1,1,1\n", "a,trim\n", "\"a,trim,error,,,\n", ",trim,error,,,\n"})
            QVERIFY2(errorOf(header + line).starts_with("r.csv, line 2: "), line);
        QVERIFY(has(errorOf("instance,method\n"), "outcome"));
        QVERIFY(has(errorOf(""), "empty"));
    }

    void resultsAreReadTogether() {
        const Results results =
            readResultsCsv({{"1.csv", header + "a,trim,timeout,1,,\n" + header + "b,trim,error,,,"},
                            {"2.csv", header + "a,trim,explained,2,3,1\r\nc,tr"}});
        QCOMPARE(results.rows.size(), 2U);
        QVERIFY(results.rows[0].finished());
        QCOMPARE(results.warnings.size(), 2U);
    }

    void summaryTakesOnlyCommonInstances() {
        const std::string lines = "a,trim,explained,1,10,5\nb,trim,explained,2,20,5\n"
                                  "c,trim,explained,9,60,5\nd,trim,explained,8,6,5\n"
                                  "a,greedy,explained,7,70,1\nb,greedy,explained,7,70,1\n"
                                  "c,greedy,explained,7,70,1\nd,greedy,cut-short,9,9,9\n";
        const std::vector<ResultRow> rows = readResultsCsv({{"r.csv", header + lines}}).rows;
        const Summary summary = summarise(rows, contendersOf(rows));
        QCOMPARE(summary.common, 3U);
        const ContenderSummary& trim = summary.contenders[1];
        QCOMPARE(trim.finished, 4U);
        QCOMPARE(trim.length.mean, 30.0);
        QCOMPARE(trim.length.median, 20.0);
        QVERIFY(trim.bestForLength && summary.contenders[0].bestForMaxStep &&
                !summary.contenders[0].bestForLength);
        QCOMPARE(summarise(rows, {{"trim"}}).contenders[0].length.median, 15.0);
        QVERIFY(paretoFront({{3, 1}, {1, 5}, {2, 5}, {1, 6}, {3, 1}}) == (std::vector<std::size_t>{1, 0, 4}));
    }

    void listingPairsFilesAndNamesThemApart() {
        const Bench bench;
        for (const char* name : {"set/a.fzn", "set/a.drcp.gz", "set/a.lits", "set/m.mzn", "set/big.dzn",
                                 "set/m-2.json", "set/.hidden.json", "set/notes.md"})
            bench.put(name, "Some words.");
        bench.put("set/old.csv", csvHeader());
        bench.put("set/x/in/1.json", clash);
        bench.put("set/y/in/1.json", clash);
        const Listing listing = listModels({bench.at("set"), bench.at("set/./a.fzn")});
        Words names(listing.models.size());
        std::ranges::transform(listing.models, names.begin(), &ComparedModel::name);
        QVERIFY(names == (Words{"set/a.fzn", "set/m.mzn+big.dzn", "set/m.mzn+m-2.json", "x/in/1.json",
                                "y/in/1.json"}));
        QCOMPARE(listing.models[0].files.size(), 2U);
        QCOMPARE(listing.skipped.size(), 1U);
        QVERIFY(listing.results.empty());
    }

    void aRowReopensAndAStopEndsTheWork() {
        const Bench bench;
        Random random(1);
        bench.put("set/a.json", writeModelJson(sudokuModel(generateSudoku(random, Budget()).spoiled, "a")));
        std::vector<ResultRow> rows;
        std::stop_source stop;
        runComparison(
            planRuns(listModels({bench.at("set")}).models, {{"concise", 2}, {"trim"}}, 5), {},
            [&](const ResultRow& row) {
                rows.push_back(row);
                stop.request_stop();
            },
            stop.get_token());
        QCOMPARE(rows.size(), 1U);
        QCOMPARE(rows[0].trace.back().length, rows[0].length);
        const Input input = readCompared(rows[0].model, Budget());
        QCOMPARE(explain(input.model, explainOptionsOf(rows[0], input), Budget()).steps.size(),
                 rows[0].length);
    }

    void failuresAreRows() {
        const Bench bench;
        bench.put("set/a.json", "{ broken");
        bench.put("set/b.json", modelText(R"({">": ["x", 2]})"));
        bench.put("set/c.json", clash);
        const auto outcomes = [&](const std::string& option, const std::string& value) {
            const ProcessResult result = bench.run({"compare", "set", "--methods", "trim", option, value});
            std::vector<RunOutcome> found;
            for (const ResultRow& row :
                 readResultsCsv({{"out", result.succeeded() ? result.output : ""}}).rows)
                found.push_back(row.outcome);
            return found;
        };
        using enum RunOutcome;
        QVERIFY(outcomes("--jobs", "1") == (std::vector{Error, Satisfiable, Explained}));
        QVERIFY(outcomes("--time-limit", "0").at(2) == Timeout);
        QVERIFY(outcomes("--memory-limit", "1").at(2) == OutOfMemory);

        bench.put("crash", "#!/bin/sh\nkill -TERM $$\n");
        fs::permissions(bench.at("crash"), fs::perms::owner_all);
        std::size_t crashes = 0;
        runComparison(planRuns(listModels({bench.at("set")}).models, {{"trim"}}),
                      {.program = bench.at("crash")},
                      [&](const ResultRow& row) { crashes += has(row.message, "signal 15") ? 1 : 0; });
        QCOMPARE(crashes, 3U);
    }

    void resumeFinishesAFileCutAnywhere() {
        const Bench bench;
        bench.put("set/a.json", clash);
        bench.put("set/b.json", clash);
        Words command{"compare", "set", "--methods", "trim,concise", "--jobs", "2", "-o", "set/out.csv"};
        QVERIFY(has(bench.run(command).errors, "2 of 2 instances"));
        const std::string whole = bench.text("set/out.csv");
        QCOMPARE(bench.run(command).code, 2);
        QVERIFY(bench.text("set/out.csv") == whole);
        command.emplace_back("--resume");
        for (const std::size_t size :
             {std::size_t{9}, csvHeader().size() + 9, whole.size() - 1, whole.size()}) {
            const std::string cut = whole.substr(0, size);
            bench.put("set/out.csv", cut);
            QVERIFY(bench.run(command).succeeded());
            QVERIFY(bench.text("set/out.csv").starts_with(cut.substr(0, cut.rfind('\n') + 1)));
            QCOMPARE(std::ranges::count(bench.text("set/out.csv"), '\n'), 5);
            QCOMPARE(bench.rows("set/out.csv").size(), 4U);
        }
        QCOMPARE(bench.run({"compare", "set", "--resume", "-o", "set/a.json"}).code, 2);
        QVERIFY(bench.text("set/a.json") == clash);
    }

    void rowsOutliveAKill() {
        const Bench bench;
        QVERIFY(bench.run({"generate", "sudoku", "--count", "12", "-o", "set"}).succeeded());
        bench.put("out.csv", "");
        QProcess process;
        process.start(PROOFWALK_PROGRAM, {"compare", bench.at("set").c_str(), "--methods", "trim", "-o",
                                          bench.at("out.csv").c_str()});
        QTRY_VERIFY_WITH_TIMEOUT(std::ranges::count(bench.text("out.csv"), '\n') > 1, 120'000);
        process.kill();
        process.waitForFinished();
        const std::string before = bench.text("out.csv");
        QVERIFY(bench.run({"compare", "set", "--methods", "trim", "-o", "out.csv", "--resume"}).succeeded());
        QVERIFY(bench.text("out.csv").starts_with(before));
        QCOMPARE(std::ranges::count(bench.text("out.csv"), '\n'), 13);
    }

    void shardsUnderGnuParallelMakeTheWhole() {
        const Bench bench;
        const std::optional<fs::path> parallel = findProgram("parallel");
        if (!parallel || !has(bench.start(*parallel, {"--version"}).output, "GNU parallel"))
            QSKIP("GNU parallel is not installed");
        for (const char* name : {"set/a.json", "set/b.json", "set/c.json", "set/d.json"})
            bench.put(name, clash);
        QVERIFY(
            bench
                .start(*parallel, {"--quote", PROOFWALK_PROGRAM, "compare", "set", "--methods",
                                   "trim,concise", "--shard", "{}/3", "-o", "{}.csv", ":::", "1", "2", "3"})
                .succeeded());
        for (const char* name : {"1.csv", "2.csv", "3.csv"})
            QCOMPARE(contendersOf(bench.rows(name)).size(), 2U);
        const ProcessResult merged = bench.run({"compare", "1.csv", "2.csv", "3.csv", "-o", "all.csv"});
        QVERIFY2(has(merged.errors, "4 of 4 instances") && !has(merged.errors, "warning"),
                 merged.errors.c_str());
        QCOMPARE(bench.rows("all.csv").size(), 8U);
    }

    void badUsageWritesNothing() {
        const Bench bench;
        bench.put("set/a.json", clash);
        for (const Words& option : std::vector<Words>{{"--shard", "0/2"},
                                                      {"--shard", "3/2"},
                                                      {"--shard", "2"},
                                                      {"--jobs", "0"},
                                                      {"--methods", "trim,best"},
                                                      {"--time-limit", "-1"},
                                                      {"set", "absent"}}) {
            const ProcessResult result = bench.run({"compare", "set", option[0], option[1], "-o", "out.csv"});
            QVERIFY2(result.code == 2 && !fs::exists(bench.at("out.csv")), option[1].c_str());
        }
        QCOMPARE(bench.run({"generate", "chess", "--count", "1", "-o", "new"}).code, 2);
        QCOMPARE(bench.run({"generate", "sudoku", "-o", "new"}).code, 2);
    }

    void sudokusAreUniqueUntilSpoiled() {
        Random random(7);
        for (int round = 0; round < 4; ++round) {
            const auto [sound, spoiled] = generateSudoku(random, Budget());
            Model model = sudokuModel(sound, "");
            const Assignment solution = explain(model, {.method = "trim"}, Budget()).solution.value();
            Expr differs = Expr::call(Op::Or, {});
            int changes = 0;
            for (VarId cell = 0; cell < 81; ++cell) {
                differs.args.push_back(
                    Expr::call(Op::NotEqual, {Expr::variable(cell), Expr::constant(solution[cell])}));
                changes += sound.cells[cell] != spoiled.cells[cell] ? 1 : 0;
            }
            QCOMPARE(changes, 1);
            for (const Constraint& house : std::span(model.constraints).first(27)) {
                std::set<int> seen;
                for (const Expr& cell : house.expr.args) {
                    const int given = spoiled.cells[cell.var()].given;
                    QVERIFY(given == 0 || seen.insert(given).second);
                }
            }
            model.constraints.push_back({"other", "", differs, {}});
            QVERIFY(statusOf(model) == Status::Unsatisfiable);
            QVERIFY(statusOf(sudokuModel(spoiled, "")) == Status::Unsatisfiable);
        }
    }

    void generatedFilesRepeatAndJobShopsAreOneShort() {
        const Bench bench;
        for (const std::string kind : {"sudoku", "jobshop"}) {
            QVERIFY(bench.run({"generate", kind, "--count", "4", "--seed", "3", "-o", kind}).succeeded());
            QVERIFY(bench.run({"generate", kind, "--count", "2", "--seed", "3", "-o", "again"}).succeeded());
            QVERIFY(bench.run({"generate", kind, "--count", "2", "--seed", "4", "-o", "again"}).succeeded());
            const auto modelAt = [&](const std::string& folder, const char* number) {
                return readInput({loadFile(bench.at(folder) / (kind + number))}).model;
            };
            QVERIFY(modelAt(kind, "-3-0002.json") == modelAt("again", "-3-0002.json"));
            QVERIFY(modelAt(kind, "-3-0002.json").constraints !=
                    modelAt("again", "-4-0002.json").constraints);
        }
        const Listing shops = listModels({bench.at("jobshop")});
        QCOMPARE(shops.models.size(), 4U);
        for (const ComparedModel& shop : shops.models) {
            const Model model = readCompared(shop, Budget()).model;
            QCOMPARE(model.variables.size(), 25U);
            QVERIFY(statusOf(model) == Status::Unsatisfiable);
            const Value deadline = std::get<ScheduleView>(model.view).deadline.value();
            QVERIFY(statusOf(withDeadline(model, deadline + 1).value()) == Status::Satisfiable);
        }
    }
};

QTEST_GUILESS_MAIN(CompareTest)
#include "compare_test.moc"
