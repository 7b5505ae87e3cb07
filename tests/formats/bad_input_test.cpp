#include "tests/formats/samples.hpp"

#include <QTest>

using namespace proofwalk;
using namespace proofwalk::samples;
using Kind = InputError::Kind;

namespace {

std::string xy() {
    return letters("xy", "'min': 0, 'max': 9");
}

std::string withExpr(const std::string& expr) {
    return modelText(xy(), "{'id': 'cap', 'expr': " + expr + "}");
}

std::string nestedNots(int depth) {
    std::string expr = "'x'";
    for (int i = 0; i < depth; ++i)
        expr.insert(0, "{'not': [").append("]}");
    return expr;
}

void addColumns() {
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<int>("kind");
    QTest::addColumn<int>("line");
    QTest::addColumn<QString>("words");
}

void row(const char* name, const std::string& bytes, Kind kind, int line, const std::string& words) {
    QTest::newRow(name) << QByteArray::fromStdString(bytes) << static_cast<int>(kind) << line
                        << QString::fromStdString(json(words));
}

std::optional<InputError> errorOf(const std::vector<InputFile>& files) {
    try {
        readInput(files);
    } catch (const InputError& error) {
        return error;
    }
    return std::nullopt;
}

/// Reads the current row's file beside `files`.
void verifyRefusal(std::vector<InputFile> files) {
    QFETCH(QByteArray, bytes);
    QFETCH(QString, words);
    files.push_back({"bad.json", bytes.toStdString()});
    const std::optional<InputError> error = errorOf(files);
    QVERIFY(error);
    const QString message = error->what();
    QVERIFY2(message.startsWith("bad.json") && message.contains(words), error->what());
    QTEST(static_cast<int>(error->kind()), "kind");
    QTEST(error->line(), "line");
    QCOMPARE(error->file(), std::string("bad.json"));
}

} // namespace

class BadInputTest : public QObject {
    Q_OBJECT

private slots:
    void refusesFile_data() {
        addColumns();
        row("empty", " \n", Kind::Unrecognised, 0, "empty");
        row("prose", "hello", Kind::Unrecognised, 0, "no model, proof or explanation");
        row("other format", json("{\n'format': 'x'}"), Kind::Unrecognised, 2, "unknown format 'x'");
        row("binary", std::string("PK\3\4\0\0", 6), Kind::Encoding, 1, "not a text file");
        row("damaged UTF-8", "\xEF\xBB\xBF{\n\"caf\xE9\": 1}", Kind::Encoding, 2, "UTF-8");
        row("half a UTF-16 unit", std::string("\xFF\xFE{\0\n\0}", 7), Kind::Encoding, 2, "UTF-16");
        row("trailing comma", modelText(xy(), "{'expr': 1},"), Kind::Syntax, 3, "broken JSON");
        row("cut off", "{\n\"a\": [1,\n2", Kind::Syntax, 3, "end of input");
        row("text after the end", withExpr("1") + "\n{}", Kind::Syntax, 5, "end of input");
        row("old Mac line ends", "{\r\r]", Kind::Syntax, 3, "broken JSON");
        row("repeated key", json("{'a': 1,\n'a': 2\n}"), Kind::Invalid, 2, "duplicate key 'a'");
        row("bottomless", std::string(100'000, '['), Kind::Limit, 1, "nested");
        row("newer", json("{'format': 'proofwalk-model',\n'version': 3\n}"), Kind::NewerVersion, 2,
            "version 3");
        row("no version", json("{'format': 'proofwalk-model'}"), Kind::Invalid, 1, "'version' is missing");
        row("explanation alone", explanationText(""), Kind::Unrecognised, 0, "does not hold its model");
    }
    void refusesFile() { verifyRefusal({}); }

    void refusesModel_data() {
        addColumns();
        const auto variable = [](const char* name, const std::string& rest, const char* words,
                                 Kind kind = Kind::Invalid) {
            row(name, modelText(letters("x", rest), ""), kind, 2, std::string("variable 'x': ") + words);
        };
        variable("reversed bounds", "'min': 2, 'max': 1", "the domain is empty");
        variable("no values", "'values': []", "the domain is empty");
        variable("no domain", "'size': 3", "it needs a domain");
        variable("two domains", "'values': [1, 7], 'min': 1, 'max': 3", "it has two domains");
        variable("fraction", "'min': 0.5, 'max': 1", "'min' must be an integer");
        variable("quoted number", "'min': '0', 'max': 1", "'min' must be an integer");
        variable("float type", "'type': 'float', 'min': 0, 'max': 1", "unknown type 'float'");
        variable("label key", "'values': [1], 'labels': {'one': 'Mon'}", "the keys of 'labels'");
        variable("2^62", "'min': 0, 'max': 4611686018427387904", "the number", Kind::Limit);
        variable("2^63", "'min': 0, 'max': 9223372036854775808", "the number", Kind::Limit);
        variable("beyond 64 bits", "'min': -99999999999999999999, 'max': 0", "the number", Kind::Limit);
        row("same name", modelText(xy() + ",\n" + xy(), ""), Kind::Invalid, 3, "first declared on line 2");

        const auto expr = [](const char* name, const std::string& text, const char* words,
                             Kind kind = Kind::Invalid) {
            row(name, withExpr(text), kind, 3, std::string("constraint 'cap': ") + words);
        };
        expr("operator", "{'=<': ['x', 1]}", "unknown operator '=<'");
        expr("variable", "{'<': ['z', 1]}", "unknown variable 'z'");
        expr("argument count", "{'<': ['x']}", "'<' takes 2 arguments, not 1");
        expr("bare argument", "{'not': 'x'}", "the arguments of 'not' must be in a list");
        expr("two operators", "{'not': ['x'], 'abs': ['x']}", "an expression has exactly one operator");
        expr("list", "['x']", "expected an expression");
        expr("real", "{'<': ['x', 1.5]}", "expected an integer");
        expr("overflow", "{'pow': ['x', 40]}", "a term could exceed 62 bits", Kind::Limit);
        expr("too deep", nestedNots(501), "the expression is nested", Kind::Limit);
        row("inner line", withExpr("{'and': [\n'x',\n'z'\n]}"), Kind::Invalid, 5, "unknown variable");
        row("default id taken", modelText(xy(), "{'id': 'c2', 'expr': 1},\n{'expr': 1}"), Kind::Invalid, 4,
            "duplicate id");
        row("escape in a name", withExpr("'\\u001b[2J'"), Kind::Invalid, 3, "'�[2J'");

        const auto rest = [](const char* name, const std::string& text, const char* words) {
            row(name, modelText(xy(), "", text), Kind::Invalid, 4, words);
        };
        rest("aimless objective", "'objective': {'minimise': 'x'}", "the objective");
        rest("ragged grid", "'view': {'kind': 'grid', 'cells': [['x', 'y'], ['x']]}", "row 2 has 1 cell");
        rest("box", "'view': {'kind': 'grid', 'cells': [['x', 'y']], 'box': [0, 2]}", "do not tile");
        rest("task", "'view': {'kind': 'schedule', 'tasks': [{'start': 'z', 'duration': 1}]}",
             "the view, task 1: unknown variable 'z'");
    }
    void refusesModel() { verifyRefusal({}); }

    void refusesExplanation_data() {
        addColumns();
        const auto step = [](const char* name, const std::string& text, Kind kind, const char* words) {
            row(name, explanationText("{" + text + "}"), kind, 2, words);
        };
        step("derives nothing", "'constraints': [], 'facts': [], 'derives': []", Kind::Mismatch,
             "step 1: it derives nothing");
        step("derives true", "'constraints': [], 'facts': [], 'derives': true", Kind::Invalid,
             "'derives' must be");
        step("no atom", "'constraints': [], 'facts': [], 'derives': [{'<': ['x', 'y']}]", Kind::Mismatch,
             "expected an atom");
        step("unknown id", "'constraints': ['c9'], 'facts': [], 'derives': false", Kind::Mismatch,
             "unknown constraint 'c9'");
        step("nested",
             "'constraints': [], 'facts': [], 'derives': false, 'breakdown': {'cases': [{'assume': [], "
             "'steps': [{}]}]}",
             Kind::Invalid, "step 1/case 1/1: 'constraints' is missing");
        row("partial solution", explanationText("", "'solution': {'x': 1}"), Kind::Mismatch, 3,
            "no value for 'y'");
        row("assumed id taken", explanationText("", "'assumed': [{'id': 'cap', 'expr': 1}]"), Kind::Invalid,
            3, "duplicate id");
        row("second model", withExpr("1"), Kind::Unrecognised, 0, "already given in model.json");
    }
    void refusesExplanation() { verifyRefusal({{"model.json", withExpr("1")}}); }

    void acceptsTheDeepestExpression() { QVERIFY(!errorOf({{"deep.json", withExpr(nestedNots(500))}})); }

    void refusesEveryTruncation() {
        const std::string whole = loadFile(dataPath("two-jobs.json")).bytes;
        for (std::size_t length = 0; length <= whole.rfind('}'); ++length)
            QVERIFY(errorOf({{"cut.json", whole.substr(0, length)}}));
    }

    void namesWhatCannotBeRead() {
        for (const std::string& path : {dataPath("absent.json"), dataPath("")}) {
            try {
                loadFile(path);
                QFAIL("it was read");
            } catch (const InputError& error) {
                QVERIFY(error.kind() == Kind::Unreadable);
                QCOMPARE(error.file(), path);
            }
        }
    }
};

QTEST_APPLESS_MAIN(BadInputTest)
#include "bad_input_test.moc"
