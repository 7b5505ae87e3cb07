#include "core/formats/format.hpp"
#include "tests/formats/samples.hpp"

#include <QTest>

#include <set>

using namespace proofwalk;
using namespace std::string_literals;

namespace {

constexpr const char* flatZinc = "var 0..1: x :: output_var;\nconstraint int_lt(x, 0);\nsolve satisfy;\n";
constexpr const char* proof = "a 1 [x <= 0]\nn 2 0\nc UNSAT\n";
constexpr const char* results = "instance,method,outcome,seconds,length,max_step\na,trim,explained,1,2,3\n";

QString refusalOf(const std::vector<InputFile>& files, const ReadOptions& options = {}) {
    try {
        readInput(files, Budget(), options);
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

} // namespace

class FormatTableTest : public QObject {
    Q_OBJECT

private slots:
    void tellsAFormatFromAHead_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("head");
        const auto row = [](const char* name, const std::string& head) {
            QTest::newRow(name) << QString(name) << QByteArray::fromStdString(head);
        };
        row("a DRCP proof", proof);
        row("the literals of a proof", "1 [x <= 0]\n");
        row("MiniZinc", "var 1..3: x;\nconstraint x > 2;\nsol");
        row("a saved explanation",
            samples::explanationText("", "'model': " + samples::modelText("", "")).substr(0, 150));
        row("a JSON object with \"format\": \"proofwalk-model\"", samples::modelText("", "").substr(0, 50));
        row("FlatZinc", flatZinc);
        row("the results of a comparison", results);
        row("a job shop", "job,machine,duration\nA,Saw,3\n");
        row("a Sudoku", "solve this\n1..2\n....\n3.4.\n.2.1\n");
    }
    void tellsAFormatFromAHead() {
        QFETCH(QString, name);
        QFETCH(QByteArray, head);
        const FileFormat* format = likelyFormat({"download", head.toStdString()});
        QVERIFY(format != nullptr);
        QCOMPARE(std::string(format->name), name.toStdString());
    }

    void anEndingNamesOneFormat() {
        std::set<std::string_view> endings;
        for (const FileFormat& format : fileFormats()) {
            if (format.ending.empty())
                continue;
            QVERIFY(endings.insert(format.ending).second);
            QCOMPARE(likelyFormat({"broken" + std::string(format.ending), "?"}), &format);
        }
        QCOMPARE(likelyFormat({"big.DRCP.gz", "?"})->role, FileRole::Proof);
    }

    void anUnknownFileIsToldOfEveryKindOfModel() {
        QVERIFY(likelyFormat({"notes.txt", "hello"}) == nullptr);
        const QString refusal = refusalOf({{"notes.txt", "hello"}});
        for (const FileFormat& format : fileFormats()) {
            if (!format.name.empty())
                QCOMPARE(refusal.contains(std::string(format.name).c_str()), format.role == FileRole::Model);
        }
    }

    void aBinaryFileIsNoFaultySudoku() {
        const InputFile picture{"a.png", "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\n1..2\n...\n3.4.\n"s};
        QVERIFY(likelyFormat(picture) == nullptr);
        QVERIFY(refusalOf({picture}).contains("this is not a text file"));
    }

    void filesAreReadByRoleInAnyOrder() {
        QVERIFY(readInput({{"a", proof}, {"b", flatZinc}}).proof != nullptr);
        QVERIFY(readInput({{"a", flatZinc}, {"b", proof}}).proof != nullptr);
        QCOMPARE(refusalOf({{"a", proof}, {"b", flatZinc}, {"c", proof}}),
                 "c: a proof was already given in a; give one at a time");
    }

    void saysWhatAFileThatIsNoModelIsFor() {
        QVERIFY(refusalOf({{"a.csv", results}}).contains("\"proofwalk compare\" reads those"));
        QVERIFY(
            refusalOf({{"a.dzn", "n = 1;"}, {"b.dzn", "m = 2;"}}).startsWith("a.dzn: this is MiniZinc data"));
        QVERIFY(refusalOf({{"a.lits", "1 [x <= 0]\n"}}).endsWith("give the proof too"));
        QVERIFY(refusalOf({{"a", flatZinc}}, {.data = {"n = 1"}})
                    .startsWith("a: -D gives data to a MiniZinc model"));
    }
};

QTEST_APPLESS_MAIN(FormatTableTest)
#include "format_table_test.moc"
