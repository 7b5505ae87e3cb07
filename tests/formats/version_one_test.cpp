#include "core/explain/check.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/model_json.hpp"
#include "tests/formats/samples.hpp"

#include <QDir>
#include <QTest>

using namespace proofwalk;

namespace {

InputFile fixture(const std::string& name) {
    return loadFile(samples::dataPath("version-1/" + name));
}

/// Where `old` first holds something that `now` lacks. Later versions may add keys and order them otherwise.
std::optional<std::string> firstLost(const Json& old, const Json& now) {
    const bool isObject = old.type == Json::Type::Object;
    if (old.type != now.type || old.integer != now.integer || old.text != now.text ||
        (!isObject && old.items.size() != now.items.size()))
        return "line " + std::to_string(old.line);
    for (std::size_t i = 0; i < old.items.size(); ++i) {
        const Json& item = old.items[i];
        const Json* kept = isObject ? now.find(item.key) : &now.items[i];
        if (kept == nullptr)
            return item.key + " on line " + std::to_string(item.line);
        if (auto lost = item.key == "version" ? std::nullopt : firstLost(item, *kept))
            return lost;
    }
    return std::nullopt;
}

} // namespace

class VersionOneTest : public QObject {
    Q_OBJECT

private slots:
    void opensWhole_data() {
        QTest::addColumn<QString>("name");
        const QStringList names =
            QDir(QString::fromStdString(samples::dataPath("version-1"))).entryList({"*.json"});
        QCOMPARE(names.size(), 11);
        for (const QString& name : names)
            QTest::newRow(qPrintable(name)) << name;
    }
    void opensWhole() {
        QFETCH(QString, name);
        const InputFile file = fixture(name.toStdString());
        Input input = readInput({file});
        QVERIFY(input.warnings.empty());
        QCOMPARE(input.explanation.has_value(), name.endsWith(".explanation.json"));
        const std::string written = input.explanation ? writeExplanationJson(input.model, *input.explanation)
                                                      : writeModelJson(input.model);
        QCOMPARE(firstLost(parseJson(file.bytes, file.name), parseJson(written, "")).value_or(""), "");
        if (!input.explanation)
            return;
        const CheckResult result = checkExplanation(input.model, *input.explanation, Budget());
        QCOMPARE(result.fault.value_or(""), "");
        QCOMPARE(result.undecided, std::size_t{0});
    }

    void noticesALoss() {
        const Json old = parseJson(R"({"a": [1, {"b": "x"}]})", "");
        QVERIFY(!firstLost(old, parseJson(R"({"new": 0, "a": [1, {"b": "x"}]})", "")));
        for (const char* now : {R"({"a": [1, {}]})", R"({"a": [1]})", R"({"a": [1, {"b": "y"}]})"})
            QVERIFY(firstLost(old, parseJson(now, "")));
    }

    void operatorsKeepTheirMeaning() {
        const Model model = readInput({fixture("every-operator.json")}).model;
        Explanation solved{Status::Satisfiable};
        solved.solution = Assignment{1, 2, 0, 1, 1, -4};
        QCOMPARE(checkSolutions(model, solved).fault.value_or(""), "");
        solved.solution = Assignment{2, 0, 0, 2, 1, 0};
        QVERIFY(checkSolutions(model, solved).fault);
    }
};

QTEST_APPLESS_MAIN(VersionOneTest)
#include "version_one_test.moc"
