#include "core/formats/input.hpp"
#include "tests/fuzz/targets.hpp"

#include <QTest>

#include <filesystem>

using namespace proofwalk;

class ReplayTest : public QObject {
    Q_OBJECT

private slots:
    void replays_data() {
        QTest::addColumn<int>("target");
        QTest::addColumn<QString>("path");
        const std::filesystem::path seeds =
            qEnvironmentVariable("PROOFWALK_SOURCE_DIR", ".").toStdString() + "/tests/fuzz/seeds";
        for (int target = 0; target < std::ssize(fuzz::targets()); ++target) {
            const std::filesystem::path folder = seeds / fuzz::targets()[target].name;
            QVERIFY2(std::filesystem::is_directory(folder), folder.c_str());
            for (const auto& entry : std::filesystem::directory_iterator(folder))
                QTest::newRow(entry.path().lexically_relative(seeds).c_str())
                    << target << QString::fromStdString(entry.path().string());
        }
    }
    /// Exactly the files that are called so are refused, so that no seed stops short of its parser unnoticed.
    void replays() {
        QFETCH(int, target);
        QFETCH(QString, path);
        const std::filesystem::path file = path.toStdString();
        const bool refused = file.filename().string().starts_with("refused-");
        try {
            QCOMPARE(fuzz::accepts(fuzz::targets()[target], loadFile(file).bytes), !refused);
        } catch (const std::exception& finding) {
            QFAIL(finding.what());
        }
    }
};

QTEST_APPLESS_MAIN(ReplayTest)
#include "replay_test.moc"
