#include "core/compare/csv.hpp"
#include "core/formats/size_limits.hpp"
#include "core/process/process.hpp"
#include "tests/formats/samples.hpp"

#include <QTest>

#define ZLIB_CONST
#include <zlib.h>

using namespace proofwalk;
using namespace proofwalk::samples;

namespace {

std::string repeated(std::string_view piece, std::size_t count) {
    std::string text;
    text.reserve(piece.size() * count);
    while (count-- > 0)
        text += piece;
    return text;
}

std::string packed(std::string_view text) {
    z_stream stream{};
    deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    std::string bytes(deflateBound(&stream, text.size()), '\0');
    stream.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_out = static_cast<uInt>(bytes.size());
    deflate(&stream, Z_FINISH);
    bytes.resize(stream.total_out);
    deflateEnd(&stream);
    return bytes;
}

/// The message, with "limit: " before it if it is of that kind.
template <class Read>
QString refusalBy(Read read) {
    try {
        read();
    } catch (const InputError& error) {
        return (error.kind() == InputError::Kind::Limit ? "limit: " : "") + QString(error.what());
    }
    return "accepted";
}

QString refusalOf(std::string bytes, const std::string& name = "big", const ReadOptions& options = {}) {
    std::vector<InputFile> files;
    files.push_back({name, std::move(bytes)});
    if (name.ends_with(".drcp"))
        files.push_back({"small.fzn", "var 0..1: x; solve satisfy;"});
    return refusalBy([&] { readInput(files, Budget(), options); });
}

void verifyNames(const QString& refusal, const SizeLimit& limit) {
    const std::string cause = std::string(limit.subject) + " than the limit of " + std::string(limit.words);
    QVERIFY2(refusal.startsWith("limit: big") && refusal.endsWith(cause.c_str()), qPrintable(refusal));
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void letsTheLimitItselfThrough() {
        QCOMPARE(refusalBy([] { limits::variables.require(1'000'000, "big"); }), "accepted");
        QCOMPARE(refusalBy([] { limits::variables.require(1'000'001, "big", 7); }),
                 "limit: big, line 7: the model has more than the limit of 1 million variables");
    }

    void limitsFiles() {
        verifyNames(refusalOf(std::string(limits::fileBytes.most + 1, ' ')), limits::fileBytes);
        QVERIFY(refusalBy([] { loadFile("/dev/zero"); }).endsWith("the limit of 256 MiB"));
        QVERIFY(refusalOf(packed(modelText("", ""))).endsWith("unpack it first"));
    }

    void limitsJson() {
        verifyNames(refusalOf(repeated("[", limits::jsonNesting.most + 1)), limits::jsonNesting);
        verifyNames(refusalOf('[' + repeated("0,", limits::jsonValues.most)), limits::jsonValues);
        verifyNames(refusalOf(modelText(repeated("0,", limits::variables.most) + '0', "")),
                    limits::variables);
        verifyNames(refusalOf(modelText("", repeated("0,", limits::constraints.most) + '0')),
                    limits::constraints);
    }

    void limitsFlatZinc() {
        const std::string start = "var 0..1: x :: output_var;\n";
        verifyNames(refusalOf(start + "constraint p(" + repeated("[", 102)), limits::flatZincNesting);
        verifyNames(refusalOf(start + repeated("constraint p();", limits::constraints.most + 1)),
                    limits::constraints);
        verifyNames(refusalOf(start + "array [1..10000] of int: a = [" + repeated("0,", 10'000) + "];" +
                              repeated("constraint p(a);", 1000)),
                    limits::flatZincValues);
        std::string variables = start;
        for (std::size_t var = 0; var < limits::variables.most; ++var)
            variables += "var int: v" + std::to_string(var) + ';';
        verifyNames(refusalOf(variables), limits::variables);
    }

    void limitsMiniZinc() {
        verifyNames(refusalOf("var " + repeated("+ ", limits::miniZincTokens.most), "big.mzn"),
                    limits::miniZincTokens);
    }

    void limitsTheCompiler() {
        if (!findProgram("minizinc"))
            QSKIP("minizinc is not installed");
        const QString refusal = refusalOf("enum D = {A, B};\narray[D, 1..500001] of var bool: x;", "big.mzn");
        verifyNames(refusal, limits::variables);
        QVERIFY(refusal.contains("line 2"));
    }

    void limitsTheMemoryOfAProgram() {
        QCOMPARE(runProcess("/bin/sh", {"-c", "ulimit -v"}, "/", Budget(), 1 << 30).output, "1048576\n");
    }

    void limitsPlainText() {
        const std::vector<std::pair<std::string, SizeLimit>> cases{
            {repeated("1\n", limits::textLines.most + 1), limits::textLines},
            {repeated("1", limits::textLineBytes.most + 1) + '\n', limits::textLineBytes},
            {repeated(repeated(",", 100) + '\n', limits::textCells.most / 100 + 1), limits::textCells}};
        for (const auto& one : cases) {
            verifyNames(refusalOf(one.first), one.second);
            verifyNames(refusalBy([&] { readResultsCsv({{"big", one.first}}); }), one.second);
        }
        verifyNames(refusalOf(repeated("1........\n", 12'001)), limits::gridBytes);
    }

    void limitsJobShops() {
        verifyNames(refusalOf("1001 1\n" + repeated(repeated("0 1 ", 1000) + '\n', 1001)), limits::variables);
        // Each record gets a cell for each key of the first.
        std::string first = R"([{"job": 1, "machine": 1, "duration": 1)";
        for (int key = 0; key < 1000; ++key)
            first += ", \"k" + std::to_string(key) + "\": 0";
        verifyNames(refusalOf(first + '}' + repeated(", {}", 10'000) + ']'), limits::textCells);
    }

    void limitsProofs() {
        const std::string start = packed("a 1 [x <= 0]\n");
        const auto refusalOfMany = [&](const std::string& text, std::size_t count) {
            return refusalOf(start + repeated(packed(text), count), "big.drcp");
        };
        const std::string mebibyte(1 << 20, 'x');
        verifyNames(refusalOfMany(repeated("\n", 1 << 20), 10), limits::proofLines);
        verifyNames(refusalOfMany(mebibyte, 17), limits::proofLineBytes);
        verifyNames(refusalOfMany("d 1 " + mebibyte + '\n', 1024), limits::unpackedBytes);
        verifyNames(refusalOfMany("n 2 0" + repeated(" 9", 1'000'000) + '\n', 51), limits::proofNumbers);
        verifyNames(refusalOf(repeated(packed(repeated("\n", 1 << 20)), 10)), limits::proofLines);
    }

    void trustsNoDeclaredSize_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* name, const char* text, const char* words) {
            QTest::newRow(name) << QString(text) << QString(words);
        };
        row("array", "array [1..4000000000000] of var int: a = [1];solve satisfy;", "but has length 1");
        row("output",
            "var 0..1: x; array [1..1] of var int: a :: output_array([1..4000000000000]) = [x];solve "
            "satisfy;",
            "accepted");
        row("range", "var 0..4000000000000: x; constraint set_in(x, 5..3000000000000);solve satisfy;",
            "accepted");
        row("jobs", "999999999 2\n0 1 1 1\n", "has rows for 1");
        row("machines", "1 999999999\n0 1 1 1\n", "from 1 to 100000");
    }
    void trustsNoDeclaredSize() {
        QFETCH(QString, text);
        QFETCH(QString, words);
        const QString refusal = refusalOf(text.toStdString());
        QVERIFY2(refusal.contains(words), qPrintable(refusal));
    }

    void takesAnyNumberInAProof() {
        QCOMPARE(
            refusalOf("a 4000000000000 [x <= 0]\nn 4000000000001 4000000000000 0 99999999999\n", "big.drcp"),
            "accepted");
    }

    void limitsADomainThatADeadlineWidens() {
        const std::string model = modelText(
            letters("s", "'values': [0, 2]"), "",
            "'view': {'kind': 'schedule', 'deadline': 3, 'tasks': [{'start': 's', 'duration': 1}]}");
        verifyNames(refusalOf(model, "big", {"", longestTime}), limits::listedDomain);
    }

    /// Each would take hours if the work grew with the square of its length.
    void readsAwkwardTextInOnePass() {
        QVERIFY(refusalOf("int " + repeated(";%", 4'000'000) + " output_var") != "accepted");
        QVERIFY(refusalOf(repeated(" ", 500'000) + 'a' + repeated("\"", 500'000)).contains("no model"));
        std::string keys = "'Key': 0";
        for (int key = 0; key < 500'000; ++key)
            keys += ", 'Key" + std::to_string(key) + "': 0";
        QCOMPARE(refusalOf(modelText("", "", keys)), "accepted");
    }
};

QTEST_APPLESS_MAIN(LimitsTest)
#include "limits_test.moc"
