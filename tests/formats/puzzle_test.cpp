#include "core/formats/model_json.hpp"
#include "tests/formats/samples.hpp"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace proofwalk;
using samples::json;

namespace {

Input read(const QByteArray& text, const ReadOptions& options = {}) {
    return readInput({{"in.txt", text.toStdString()}}, Budget(), options);
}

QString refusalOf(const QByteArray& text, const ReadOptions& options = {}) {
    try {
        read(text, options);
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

QByteArray givensOf(const Input& input) {
    QByteArray givens;
    for (const SudokuCell& cell : input.sudoku.value_or(Sudoku{}).cells)
        givens += QByteArray::number(cell.given, 36);
    return givens;
}

void addText(const char* name, const char* text) {
    QTest::newRow(name) << QByteArray(text);
}

void addRefusal(const char* text, const char* words) {
    QTest::newRow(words) << QByteArray(text) << QString(words);
}

constexpr const char* twoJobs = "2 2\n0 3 1 2\n1 4 0 1\n";

} // namespace

class PuzzleTest : public QObject {
    Q_OBJECT

private slots:
    void readsSudoku_data() {
        QTest::addColumn<QByteArray>("text");
        addText("line", "1..2....3.4..2.1");
        addText("data set", "solution,puzzle\n1432234131244231,1002000030400201\n");
        addText("rows", "#Author\n1..2\r\n....\r\n3.4.\r\n.2.1\r\n");
        addText("dated", "2024-03-01\n1..2\n....\n3.4.\n.2.1\n");
        addText("keyword", "solve this puzzle\n1..2\n....\n3.4.\n.2.1\n");
        addText("like an item", "constraint programming in class (week three)\n1..2\n....\n3.4.\n.2.1\n");
        addText("keyword in a sheet", "constraint not met;;;\n1;;;2\n;;;\n3;;4;\n;2;;1\n");
        addText("bands", "1 X  X 2\nx x  x x\n\n3 x  4 x\nx 2  x 1\n");
        addText("boxes", "10 02\n00 00\n30 40\n02 01\n");
        addText("dashes", "1--2\n----\n3-4-\n-2-1\n");
        addText("forum", "[code]\n.--.--.\n|1.|.2|\n|..|..|\n:--+--:\n|3.|4.|\n|.2|.1|\n'--'--'\n[/code]");
        addText("drawn", "┌────┬────┐\n│1 · │ · 2│\n│· · │ · ·│\n│3 · │ 4 ·│\n│· 2 │ · 1│");
        addText("sheet", "Monday;;;\n;;;\n1;;;2\n;;;\n3;;4;\n;2;;1\n;;;\n");
        addText("reals", "1.0,0,0,2E+00\n0,0,0,0\n3,0,4.0,0\n0,2,0,1\n");
        addText("margin", "\t1\t\t\t2\n\t0\t\t\t\n\t3\t\t4\t\n\t\t2\t\t1\n");
        addText("json", "{\"board\": [[1,0,0,2],[0,null,0,0],[3,0,4,0],[0,2,0,1]]}");
        addText("program", "grid = [\n [1, 0, 0, 2],\n [0, 0, 0, 0],\n [3, 0, 4, 0],\n [0, 2, 0, 1],\n]");
    }
    void readsSudoku() {
        QFETCH(QByteArray, text);
        const Input input = read(text);
        QCOMPARE(givensOf(input), QByteArray("1002000030400201"));
        QCOMPARE(input.instances.names.size(), std::size_t{1});
    }

    void tellsATitleFromFlatZinc() {
        QVERIFY(read(QByteArray("solve by Friday\n") + twoJobs, {"", 6}).jobShop);
        for (const char* cut : {"var 1..9: x;\nconstraint int_le(x,", "var 1..9: x;", "predicate p(var int"})
            QVERIFY2(refusalOf(cut).contains("FlatZinc") || refusalOf(cut).contains("solve"),
                     qPrintable(refusalOf(cut)));
    }

    void readsEverySide() {
        for (const int side : {4, 6, 8, 9, 10, 12, 15, 16, 20, 25}) {
            QByteArray line;
            QByteArray letters;
            QByteArray numbers;
            for (int k = 0; k < side * side; ++k) {
                const int digit = k % 3 == 0 ? 0 : (k + k / side) % side + 1;
                const bool last = (k + 1) % side == 0;
                line += QByteArray::number(digit, 36);
                letters += QByteArray::number(digit, 36).toUpper().replace('0', '.') + (last ? "\n" : "");
                numbers += QByteArray::number(digit) + (last ? "\n" : " ");
            }
            for (const QByteArray& text : {line, letters, numbers})
                QCOMPARE(givensOf(read(text)), line);
        }
    }

    void takesBoxesFromBars() {
        const Input plain = read(QByteArray("1.....\n").repeated(6));
        QCOMPARE(std::get<GridView>(plain.model.view).boxWidth, 3);
        QCOMPARE(plain.warnings.size(), std::size_t{1});
        const Input tall = read(QByteArray("1.|..|..\n").repeated(6));
        QCOMPARE(variablesIn(tall.model.constraints[13].expr), (std::vector<VarId>{2, 3, 8, 9, 14, 15}));
        QVERIFY(tall.warnings.empty());
    }

    void readsPencilMarks() {
        const Input input = read("| 1 34 | 1234 2 |\n| . . | . . |\n| . . | . . |\n| . . | . u4 |\n");
        QCOMPARE(input.model.constraints.size(), std::size_t{16});
        QCOMPARE(input.model.constraints[13].id, std::string("marks_r1c2"));
        QVERIFY(input.model.constraints[13].expr.args[1] ==
                Expr::list({Expr::constant(3), Expr::constant(4)}));
        QVERIFY(samples::readModelText(writeModelJson(input.model)) == input.model);
        QVERIFY(sudokuModel(sudokuOf(input.model).value_or(Sudoku{2, 2, std::vector<SudokuCell>(16)}),
                            "in") == input.model);
    }

    void choosesInstance() {
        const QByteArray text = "Easy\n1...\n....\n....\nHard one\n2...\n....\n....\n....\n";
        QVERIFY(refusalOf(text).contains("has 3 rows"));
        for (const char* wanted : {"2", "hard ONE"}) {
            const Input input = read(text, {wanted});
            QCOMPARE(input.instances.names, (std::vector<std::string>{"Easy", "Hard one"}));
            QCOMPARE(input.instances.taken, std::size_t{1});
            QVERIFY(givensOf(input).startsWith('2'));
        }
        QVERIFY(refusalOf(text, {"3"}).contains("holds 2 Sudokus"));
    }

    void readsJobShop_data() {
        QTest::addColumn<QByteArray>("text");
        addText("standard", twoJobs);
        addText("from one", "My 2 jobs;;;\n2;2;;\n;;;\n1;3;2;2\n2;4;1;1\n");
        addText("matrices", "2 2\n3 2\n4 1\n1 2\n2 1\n");
        addText("labelled",
                "Nb of jobs, Nb of Machines, Seed\n2 2 77\nTIMES\n3 2\n4 1\nMACHINES\n1 2\n2 1\n");
        addText("table",
                "Plan\n\nTime (min)\tJOB\tMachine ID\n3\tJ1\tM1\n2\tj1\tm2\n\t\t\n4\tJ2\tM2\n1.0\tJ2\tM1");
        addText("fenced", "```csv\njob,machine,duration\n1,1,3\n1,2,2\n2,2,4\n2,1,1\n```\n");
        addText("shuffled", "job,step,machine,duration\n1,2,0,1\n0,2,1,2\n0,1,0,3\n1,1,1,4\n");
    }
    void readsJobShop() {
        QFETCH(QByteArray, text);
        JobShop expected = numberedJobShop(2, 2);
        expected.jobs[0].operations = {{0, 3}, {1, 2}};
        expected.jobs[1].operations = {{1, 4}, {0, 1}};
        const Input input = read(text, {"", 5});
        QVERIFY(input.jobShop == expected && jobShopOf(input.model) == expected);
        QVERIFY(input.model.variables[2].domain == Domain(0, 1));
        QVERIFY(input.warnings.empty());
    }

    void keepsNamesInAnyCodePage() {
        const Input input = read(
            "Job;Task;Machine;Duration;Due\nT\xFCr;cut;\"Saw; big\";3;9\nT\xDCR;oil;\x8Aop;2;9\n", {"", 9});
        QCOMPARE(input.model.constraints[0].name, std::string("cut before oil"));
        QCOMPARE(input.model.constraints[1].name, std::string("machine Saw; big"));
        QCOMPARE(input.model.constraints[2].name, std::string("machine Šop"));
        QCOMPARE(std::get<ScheduleView>(input.model.view).tasks[1].job, std::string("Tür"));
        QCOMPARE(input.warnings.size(), std::size_t{2});
        QVERIFY(QString::fromStdString(input.warnings[0]).contains("line 2: the text is not UTF-8"));
        QVERIFY(QString::fromStdString(input.warnings[1]).contains("\"Due\""));
    }

    void asksForDeadline() {
        try {
            read(twoJobs);
            QFAIL("read without a deadline");
        } catch (const DeadlineNeeded& error) {
            const JobShop shop = error.input().jobShop.value_or(JobShop{});
            QCOMPARE(makespanLowerBound(shop), Value{6});
            QCOMPARE(makespanUpperBound(shop), Value{6});
        }
        QVERIFY(refusalOf(twoJobs, {"", 3}).contains("which takes 4"));
    }

    void movesDeadline() {
        const QByteArray saved = QByteArray::fromStdString(writeModelJson(read(twoJobs, {"", 6}).model));
        for (const Value deadline : {4, 100})
            QVERIFY(read(saved, {"", deadline}).model == read(twoJobs, {"", deadline}).model);
        QVERIFY(refusalOf(saved, {"", 3}).contains("no time"));
        QVERIFY(refusalOf(QByteArray(saved).replace("\"format\"", "\"form\"")).contains("no model"));
    }

    void readsJsonKeysInAnyCase() {
        const Model model = samples::readModelText(
            json("My model\n{'Format': 'Proofwalk-Model', 'VERSION': 1, 'Variables': [{'Name': "
                 "'A', 'Type': 'BOOL'}], 'Constraints': [{'Expr': {'NOT': ['A']}}]}"));
        QVERIFY(model == samples::readModelText(samples::modelText("{'name': 'A', 'type': 'bool'}",
                                                                   "{'expr': {'not': ['A']}}")));
    }

    void refuses_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("words");
        addRefusal("1..2\n...\n3.4.\n.2.1\n", "line 2: row 2 of the Sudoku has 3 cells");
        addRefusal("1..2\n....\n3.7.\n.2.1\n", "line 3: row 3, column 3");
        addRefusal(",,,\n1,,,2\n3,,4,\n,2,,1\n,,,\n", "unclear which of the empty rows");
        addRefusal("1,,,2\n0,,,\n3,n/a,4,\n,2,,1\n", "column 2 of the Sudoku holds \"n/a\"");
        addRefusal("1..2\n----\n3.4.\n.2.1\n", "has 3 rows");
        addRefusal("1.....2.....3.....4.....5.....6....", "has 35 cells");
        addRefusal("..4....8..8....2.55.....741.982...3....7", "has 40 cells");
        addRefusal("1 2 3 4 5\n. . 1 . .\n3 . . . 2\n. 5 . . .\n. . . 1 .\n", "these rows have 5 cells");
        addRefusal("3 2\n0 3 1 2\n1 4 0 1\n", "announces 3 jobs");
        addRefusal("2 2\n0 3 1 2\n2 4 0 1\n", "line 3: machine 2 is used here and machine 0");
        addRefusal("2 2\n0 3 1 2,5\n1 4 0 1\n", "line 2: the duration \"2,5\"");
        addRefusal("1 2\n1 2 1 3 2 4\n", "flexible");
        addRefusal("job,machine,duration\nA,B,1.000\n", "the duration \"1.000\"");
        addRefusal("job,machine,duration\nA,B,2,5\n", "under no heading");
        addRefusal("job,machine,duration\nA,B,2\n,C,1\n", "line 3: this row has no job");
        addRefusal("job,machine,length\nA,B,2\n", "no column headed \"duration\"");
    }
    void refuses() {
        QFETCH(QByteArray, text);
        QFETCH(QString, words);
        const QString message = refusalOf(text, {"", 50});
        QVERIFY2(message.contains(words), qPrintable(message));
    }

    void namesTheLargestSide() {
        QByteArray text;
        for (int k = 0; k < 36 * 36; ++k)
            text += QByteArray::number(k % 5 == 0 ? 0 : (k + k / 36) % 36 + 1) + (k % 36 == 35 ? "\n" : " ");
        QVERIFY2(refusalOf(text).contains("36 cells, but the side of a Sudoku is from 4 to 25"),
                 qPrintable(refusalOf(text)));
    }

    void takesNothingElseForAFaultySudoku_data() {
        QTest::addColumn<QByteArray>("text");
        addText("prose", "Contents\n\nIntroduction .................................12\nMethod "
                         "........................................15\n");
        addText("source code",
                "const int days[] = {\n  31, 28, 31, 30,\n  31, 30, 31, 31,\n  30, 31, 30, 31,\n};\n");
        addText(
            "measurements",
            "length,width,height,mass\n5.1,3.5,1.4,0.2\n4.9,3.0,1.4,0.2\n4.7,3.2,1.3,0.2\n4.6,3.1,1.5,0.2\n");
        addText("sales",
                "year;q1;q2;q3\n2021;120;135;160\n2022;140;150;171\n2023;155;149;180\n2024;161;170;199\n");
        addText("survey", "3 4 4 5 2 3\n1 2 2 2 5 4\n5 5 4 3 3 3\n2 2 1 4 4 5\n");
        addText("distances", "0 29 82 46 68\n29 0 55 46 42\n82 55 0 68 46\n46 46 68 0 82\n68 42 46 82 0\n");
        addText("adjacency", "0,1,1,0,1\n1,0,1,1,0\n1,1,0,1,1\n0,1,1,0,1\n1,0,1,1,0\n");
        addText("json", "{\"costs\": [[12, 70, 9, 44], [81, 5, 33, 20], [64, 18, 91, 7]]}");
        addText("digits", "pi = 3.14159265358979323846264338327950288419716939937510\n");
        addText("xml",
                "<?xml version=\"1.0\"?>\n<matrix>\n10 20 30 40\n50 60 70 80\n90 15 25 35\n</matrix>\n");
        QTest::newRow("long text") << QByteArray("Some words.\n").repeated(300) + "1 . . 2\n. 3 .\n4 . 1 .\n";
    }
    void takesNothingElseForAFaultySudoku() {
        QFETCH(QByteArray, text);
        QVERIFY2(refusalOf(text).startsWith("in.txt: this is no model, proof or explanation; a model is"),
                 qPrintable(refusalOf(text)));
    }

    void readsSharedForms() {
        const QDir folder(qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/../shared/forms");
        if (!folder.exists())
            QSKIP("../shared/forms is not there");
        const auto load = [&](const QString& name) {
            return QByteArray::fromStdString(loadFile(folder.filePath(name).toStdString()).bytes);
        };
        const QJsonArray cases = QJsonDocument::fromJson(load("cases.json")).array();
        QVERIFY(!cases.empty());
        for (const auto& item : cases) {
            const QJsonValue entry = item;
            const QString file = entry["file"].toString();
            const QStringList args = entry["args"].toVariant().toStringList();
            ReadOptions options;
            if (args.contains("--instance"))
                options.instance = args[args.indexOf("--instance") + 1].toStdString();
            if (args.contains("--deadline"))
                options.deadline = args[args.indexOf("--deadline") + 1].toInt();
            for (const QString& word : entry["refused_mentioning"].toVariant().toStringList())
                QVERIFY2(refusalOf(load(file), options).contains(word), qPrintable(file));
            if (!entry["same_as"].isString())
                continue;
            Model model = read(load(file), options).model;
            const Model expected = read(load(entry["same_as"].toString())).model;
            model.name = expected.name;
            QVERIFY2(model == expected, qPrintable(file));
        }
    }
};

QTEST_APPLESS_MAIN(PuzzleTest)
#include "puzzle_test.moc"
