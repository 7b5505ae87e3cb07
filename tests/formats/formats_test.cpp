#include "core/formats/decode_text.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/model_json.hpp"
#include "core/formats/output.hpp"
#include "core/formats/text_writer.hpp"
#include "core/wording/wording.hpp"
#include "tests/formats/samples.hpp"
#include "tests/support/random_models.hpp"

#include <QTemporaryDir>
#include <QTest>

#include <csignal>
#include <sys/resource.h>

using namespace proofwalk;
using namespace proofwalk::samples;
namespace fs = std::filesystem;

namespace {

Model modelWithEverything() {
    return readModelText(modelText(
        R"({'name': 'day', 'values': [5, 1, 2], 'labels': {'1': 'Mon', '-2': 'never'}, 'colour': 'ignored'},
           {'name': 'a \'b\'\n\u009b é', 'type': 'bool', 'auxiliary': true},
           {'name': 'n', 'min': -4611686018427387903, 'max': 3.0})",
        R"({'expr': true},
           {'id': 'rows', 'name': 'the table', 'expr': {'table': [['day', {'-': ['n']}], [[1, 2], [5, false]]]},
            'source': {'file': 'm.mzn', 'line': 3, 'column': 1, 'end_line': 4, 'end_column': 9}})",
        R"('name': 'all', 'objective': {'maximize': 'day'}, 'later': {'key': [1.5, null]},
           'view': {'kind': 'schedule', 'deadline': 9, 'tasks':
                    [{'name': 'A', 'job': 1, 'resource': 'M', 'start': 'day', 'duration': 2, 'end': 'n'}]})"));
}

Input threeRooms() {
    return readInput(
        {loadFile(dataPath("three-rooms.explanation.json")), loadFile(dataPath("three-rooms.json"))});
}

template <class Unit>
std::string unitBytes(std::basic_string_view<Unit> text, bool bigEndian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof(Unit); ++i)
            bytes += static_cast<char>(unit >> (8 * (bigEndian ? sizeof(Unit) - 1 - i : i)));
    }
    return bytes;
}

std::ptrdiff_t entriesIn(const fs::path& folder) {
    return std::distance(fs::directory_iterator(folder), fs::directory_iterator());
}

} // namespace

class FormatsTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryPartOfAModel() {
        const Model model = modelWithEverything();
        QVERIFY(model.variables[0].domain == Domain::ofValues({1, 2, 5}));
        QCOMPARE(model.variables[0].labels.at(-2), std::string("never"));
        QVERIFY(model.variables[1].boolean && model.variables[1].auxiliary);
        QVERIFY(model.variables[2].domain == Domain(-valueLimit, 3));
        QVERIFY((model.constraints[0] == Constraint{"c1", "", Expr::constant(1)}));
        QVERIFY((model.constraints[1].source == SourceSpan{"m.mzn", 3, 1, 4, 9}));
        QVERIFY((model.objective == Objective{false, Expr::variable(0)}));
        QVERIFY((model.view == View(ScheduleView{{{"A", "1", "M", 0, 2, 2}}, 9})));
    }

    void modelsSurviveTheRoundTrip() {
        Model grid = latinSquare(2);
        grid.view = GridView{{{0, 1}, {2, 3}}, 1, 2};
        for (const Model& model : {modelWithEverything(), grid, Model{}})
            QVERIFY(readModelText(writeModelJson(model)) == model);
        for (std::uint64_t seed = 0; seed < test::seedCount(200); ++seed) {
            const Model model = test::randomModel(seed);
            QVERIFY2(readModelText(writeModelJson(model)) == model, std::to_string(seed).c_str());
        }
    }

    void ignoresAViewOfUnknownKind() {
        QVERIFY(readModelText(modelText("", "", "'view': {'kind': 'map'}")).view == View());
    }

    void readsABreakdownWithFilesInAnyOrder() {
        const Input input = threeRooms();
        const Step& step = input.explanation->steps.at(0);
        QVERIFY(step.isContradiction());
        QCOMPARE(step.constraints, (std::vector<ConstraintId>{0, 1, 2}));
        const Case& second = step.breakdown->cases.at(1);
        QVERIFY((second.assumedAtoms == Atoms{{0, Relation::Equal, 2}}));
        QVERIFY((second.steps.at(1).derives == Atoms{{2, Relation::Equal, 1}}));
    }

    void explanationsSurviveTheRoundTrip() {
        const Input input = threeRooms();
        const Expr before = Expr::call(Op::Less, {Expr::variable(0), Expr::variable(1)});
        Explanation explanation = *input.explanation;
        explanation.status = Status::Proved;
        explanation.method = "trim";
        explanation.seconds = 1.25e-7;
        explanation.cutShort = true;
        explanation.goal = {{1, Relation::AtMost, 1}};
        explanation.solution = {1, 2, 1};
        explanation.assumed = {{"better", "", before}};
        explanation.optimum = -3;
        explanation.repairs = {{{1, 3}, {1, 2, 2}}};
        explanation.stages = {{"proof", 12, 0.1}};
        explanation.proofSource = "built-in";
        explanation.summary = "Three \"rooms\" are too few.";
        explanation.chapters = {{{0}, "The only move."}};
        Step& step = explanation.steps[0];
        step.technique = "pair";
        step.checked = true;
        step.breakdown->because = {3};
        step.breakdown->cases[0].assumedComparisons = {before};
        step.breakdown->cases[0].steps[0].comparisons = {before};

        const Input alone = readInput({{"saved", writeExplanationJson(input.model, explanation)}});
        QVERIFY(alone.model == input.model);
        QVERIFY(alone.explanation == explanation);
        const std::string bare = writeExplanationJson(input.model, explanation, false);
        QVERIFY(bare.find("proofwalk-model") == std::string::npos);
        QVERIFY(readInput({{"bare", bare}, {"model", writeModelJson(input.model)}}).explanation ==
                explanation);
    }

    void decodesEveryUnicodeEncoding() {
        const std::string expected = "{\né≠😀}";
        QCOMPARE(decodeText("\xEF\xBB\xBF{\r\né≠😀}", "f"), expected);
        for (const bool bigEndian : {false, true}) {
            QCOMPARE(decodeText(unitBytes<char16_t>(u"\uFEFF{\r\né≠😀}", bigEndian), "f"), expected);
            QCOMPARE(decodeText(unitBytes<char16_t>(u"{\né≠😀}", bigEndian), "f"), expected);
            QCOMPARE(decodeText(unitBytes<char32_t>(U"\uFEFF{\ré≠😀}", bigEndian), "f"), expected);
        }
    }

    void decodesWindows1252() {
        QCOMPARE(decodeText("\x80\x80\x80", "f"), std::string("€€€"));
        QCOMPARE(decodeText("caf\xE9 \x80 \x9F\xFF!", "f"), std::string("café € Ÿÿ!"));
        QCOMPARE(decodeText("é≠😀 \x80 é", "f"), std::string("é≠😀 € é"));
    }

    void textShowsCasesAndNoControlCharacters() {
        Input input = threeRooms();
        input.model.variables[0].name = "open\x1B[2J\ning";
        addWords(input.model, *input.explanation);
        const QString text = QString::fromStdString(writeExplanationText(input.model, *input.explanation));
        QVERIFY2(text.contains("   Suppose open�[2J ing = 2:\n     "), qPrintable(text));
        QVERIFY(text.contains("not confirmed]"));
        QVERIFY(!text.contains('\x1B'));
    }

    void savingKeepsLinksAndPermissions() {
        const QTemporaryDir scratch;
        const fs::path folder = scratch.path().toStdString();
        fs::create_symlink("real", folder / "link");
        saveFile(folder / "link", "first");
        const fs::perms ownerOnly = fs::perms::owner_read | fs::perms::owner_write;
        fs::permissions(folder / "real", ownerOnly);
        saveFile(folder / "link", "second");
        QVERIFY(fs::is_symlink(folder / "link"));
        QCOMPARE(loadFile(folder / "real").bytes, std::string("second"));
        QVERIFY(fs::status(folder / "real").permissions() == ownerOnly);
        QCOMPARE(entriesIn(folder), 2);
    }

    void aFailedSaveLeavesTheOldFileWhole() {
        const QTemporaryDir scratch;
        const fs::path file = scratch.filePath("kept").toStdString();
        saveFile(file, "old");

        // A limit on the size of files stands in for a full disk.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{8, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        std::string message;
        try {
            saveFile(file, "more than eight bytes");
        } catch (const OutputError& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &usual);

        QVERIFY(message.starts_with("cannot write to " + file.string()));
        QCOMPARE(loadFile(file).bytes, std::string("old"));
        QCOMPARE(entriesIn(file.parent_path()), 1);
    }
};

QTEST_APPLESS_MAIN(FormatsTest)
#include "formats_test.moc"
