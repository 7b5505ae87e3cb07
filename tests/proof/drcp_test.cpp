#include "core/explain/explain.hpp"
#include "core/formats/input.hpp"
#include "core/proof/proof_checker.hpp"
#include "core/proof/proof_record.hpp"
#include "tests/support/brute_force.hpp"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>

#include <zlib.h>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

/// x < y < z within 0..1.
const std::string chain =
    "var 0..1: x :: output_var;\nvar 0..1: y :: output_var;\nvar 0..1: z :: output_var;\n"
    "constraint int_lt(x, y);\nconstraint int_lt(y, z);\nsolve satisfy;\n";
const std::string full = "a 1 [y <= 0]\n"
                         "a 2 [x >= 0]\n"
                         "i 3 0 2 l:initial_domain\n"
                         "i 4 2 1 0 c:1 l:linear_bounds\n"
                         "n 5 1 0 3 4\n"
                         "i 6 0 -1 c:5 l:nogood\n"
                         "i 7 -1 0 c:2 l:linear_bounds\n"
                         "n 8 0 6 7\n"
                         "c UNSAT\n";
/// Three variables of two values that all differ: propagation alone finds nothing.
const std::string triangle =
    "var 0..1: x :: output_var;\nvar 0..1: y :: output_var;\nvar 0..1: z :: output_var;\n"
    "constraint int_ne(x, y);\nconstraint int_ne(y, z);\nconstraint int_ne(x, z);\nsolve satisfy;\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

Input pairOf(const std::string& model, const std::string& proof) {
    return readInput({{"p.drcp", proof}, {"m.fzn", model}});
}

Explanation explainFrom(const Input& input, std::string_view method = "trim+global") {
    ExplainOptions options{std::string(method)};
    options.proof = input.proof;
    options.keepProofRecord = true;
    return explain(input.model, options, Budget());
}

std::optional<ProofFault> faultOf(const Input& input) {
    return checkProof(*input.proof, Budget()).fault;
}

void save(const QString& path, const std::string& text, const char* mode = "wT") {
    gzFile file = gzopen(qPrintable(path), mode);
    gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
    gzclose(file);
}

} // namespace

class DrcpTest : public QObject {
    Q_OBJECT

private slots:
    void judgesAndExplains_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("proof");
        QTest::addColumn<int>("line");
        QTest::addColumn<QString>("cause");
        QTest::addColumn<QString>("source");
        const auto row = [](const char* name, const std::string& model, const std::string& proof, int line,
                            const char* cause, const char* source) {
            QTest::newRow(name) << QString::fromStdString(model) << QString::fromStdString(proof) << line
                                << cause << source;
        };
        row("full", chain, full, -1, "", "supplied");
        row("windows line ends", chain, replaced(full, "UNSAT\n", "UNSAT\r\n"), -1, "", "supplied");
        row("bare scaffold", chain, "n 3 0\nc UNSAT\n", -1, "", "supplied");
        row("scaffold", triangle, "a 1 [x == 0]\nn 4 1 0\nn 5 0\nc UNSAT\n", -1, "", "supplied");
        row("lost hints", chain, replaced(full, "n 8 0 6 7", "n 8 0"), -1, "", "supplied");
        row("constant as a name", chain, replaced(full, "[x >= 0]", "[8 <= 8]"), -1, "", "supplied");
        row("needless false line", chain, replaced(full, "n 5", "i 40 0 1 c:1\nn 5"), -1, "", "supplied");
        row("wrong tag", chain, replaced(full, "c:1", "c:2"), 4, "constraint 2", "mended");
        row("lost premise", chain, replaced(full, "i 4 2 1 0", "i 4 2 0"), 4, "constraint 1", "mended");
        row("unknown tag", chain, replaced(full, "c:2", "c:99"), 7, "does not have", "mended");
        row("false restatement", chain, replaced(full, "i 6 0 -1", "i 6 0 1"), 6, "nogood in line 5",
            "mended");
        row("false domain", chain, replaced(full, "[x >= 0]", "[x <= -1]"), 3, "any one constraint",
            "mended");
        row("gap", triangle, "n 4 0\nc UNSAT\n", 1, "by propagation", "built-in");
        row("cut off", chain, full.substr(0, 20), 2, "cut off", "mended");
        row("no conclusion", chain, replaced(full, "c UNSAT\n", ""), 8, "without a conclusion", "mended");
        row("huge number", chain, replaced(full, "n 5 1", "n 5 99999999999999999999"), 5, "62 bits",
            "mended");
        row("undefined atom", chain, replaced(full, "n 5 1", "n 5 9"), 5, "atom 9", "mended");
        row("other model", triangle, replaced(full, "[y", "[w"), 1, "another model", "built-in");
        row("satisfiable", replaced(chain, "0..1: z", "0..2: z"), full, 7, "constraint 2", "built-in");
        row("false nogood", replaced(triangle, "int_ne(x, z)", "int_eq(x, z)"),
            "a 1 [x == 0]\nn 4 1 0\nn 5 -1 0\nn 6 0\nc UNSAT\n", 2, "by propagation", "built-in");
        row("empty", replaced(chain, "0..1: z", "0..2: z"), "", 0, "without a conclusion", "built-in");
    }

    void judgesAndExplains() {
        QFETCH(QString, model);
        QFETCH(QString, proof);
        QFETCH(int, line);
        QFETCH(QString, cause);
        QFETCH(QString, source);
        const Input input = pairOf(model.toStdString(), proof.toStdString());
        const ProofFault fault = faultOf(input).value_or(ProofFault{-1, ""});
        QCOMPARE(fault.line, line);
        QVERIFY2(QString::fromStdString(fault.cause).contains(cause), fault.cause.c_str());
        for (const MethodInfo& method : methods()) {
            const Explanation explanation = explainFrom(input, method.name);
            QCOMPARE(bruteForceFault(input.model, explanation), "");
            QCOMPARE(explanation.proofSource, method.usesProof ? source.toStdString() : "");
            QCOMPARE(explanation.warnings.empty(), line < 0 && method.usesProof);
        }
    }

    void tellsWhichStepsItDerivedAgain() {
        const auto gaps = [](const std::string& proof) {
            return checkProof(*pairOf(chain, proof).proof, Budget()).derivedAgain;
        };
        QVERIFY(gaps(full).empty());
        QCOMPARE(gaps(replaced(full, "n 8 0 6 7", "n 8 0 6")), std::vector{8});
    }

    void explainsABound() {
        const std::string model = replaced(replaced(chain, "0..1: z", "0..5: z"), "satisfy", "minimize z");
        const Input input = pairOf(model, "a 1 [z <= 1]\nn 3 1 0\nc -1\n");
        QVERIFY(!faultOf(input));
        const Explanation explanation = explainFrom(input);
        QVERIFY(explanation.status == Status::Proved && explanation.steps.size() == 2);
        QVERIFY((explanation.goal == Atoms{{2, Relation::AtLeast, 2}}));
        QCOMPARE(faultOf(pairOf(model, "a 1 [z <= 1]\na 2 [z <= 2]\nn 3 1 0\nc -2\n"))->line, 4);
    }

    void findsItsFilesAndUnpacks() {
        const QTemporaryDir folder;
        const QString proof = folder.filePath("old.drcp");
        save(proof, "i 1 1\nn 2 -1 0 1\ni 3 -1\nn 4 0 2 3\nc UNSAT\n", "w");
        const auto readAlone = [&] { return readInput({loadFile(proof.toStdString())}); };
        try {
            readAlone();
            QFAIL("a proof was read without a model");
        } catch (const InputError& error) {
            QVERIFY(error.kind() == InputError::Kind::NeedsModel);
        }
        save(folder.filePath("old.fzn"), chain);
        QVERIFY(faultOf(readAlone())->cause.find("needs old.lits") != std::string::npos);
        save(folder.filePath("old.lits"), "1 [y <= 0]\n");
        QVERIFY(!faultOf(readAlone()));
        QCOMPARE(explainFrom(readAlone()).proofSource, "supplied");
        QVERIFY(faultOf(pairOf(chain, loadFile(proof.toStdString()).bytes.substr(0, 30))));
    }

    void tracesAStepToItsLines() {
        const Explanation explanation = explainFrom(pairOf(chain, full), "trim");
        const ProofRecord& record = *explanation.proofRecord;
        QCOMPARE(record.stages.size(), 7U);
        std::vector<int> numbers;
        for (const StepIndex step : record.stepsBehind(0)) {
            for (const int position : record.linesBehind[step])
                numbers.push_back(record.supplied->lines[position].number);
        }
        QCOMPARE(numbers, (std::vector{4, 5}));
    }

    void judgesTheSharedCases() {
        const QDir folder(qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/../shared/proofs");
        if (!folder.exists("cases.json"))
            QSKIP("../shared/proofs is not there");
        const auto load = [&](const QString& name) { return loadFile(folder.filePath(name).toStdString()); };
        const QJsonArray cases =
            QJsonDocument::fromJson(QByteArray::fromStdString(load("cases.json").bytes)).array();
        QVERIFY(!cases.isEmpty());
        for (const auto& item : cases) {
            const QJsonObject entry = item.toObject();
            const std::optional<ProofFault> fault =
                faultOf(readInput({load(entry["model"].toString()), load(entry["proof"].toString())}));
            QVERIFY2(!fault == entry["valid"].toBool(), qPrintable(entry["name"].toString()));
            QVERIFY2(!entry.contains("line") || fault->line == entry["line"].toInt(),
                     qPrintable(entry["name"].toString()));
        }
    }
};

QTEST_APPLESS_MAIN(DrcpTest)
#include "drcp_test.moc"
