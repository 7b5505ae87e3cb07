// The state of the Compare page, with no page.
#include "app/window/compare/comparison.hpp"
#include "core/compare/csv.hpp"
#include "tests/window/files_fixture.hpp"

#include <QDir>

#include <algorithm>

using namespace proofwalk;

class ComparisonTest : public FilesFixture {
    Q_OBJECT

    bool ends() {
        const auto* jobs = comparison_->findChild<JobRunner*>();
        return QTest::qWaitFor([jobs] { return jobs->workerCount() == 0; }, patience);
    }
    void chooseOnly(const std::string& method) {
        for (const auto& [contender, chosen] : std::vector(comparison_->contenders()))
            comparison_->choose(contender, contender.label() == method);
    }
    QString models() {
        QDir(folder_.path()).mkdir("models");
        write("models/notes.md", "No model.\n");
        for (const QString name : {"two-jobs", "small-sudoku"})
            write("models/" + name + ".json", contentOf(example(name)));
        return folder_.filePath("models");
    }
    bool opens(const std::vector<ResultRow>& rows) {
        comparison_->open({write("runs.csv", QString::fromStdString(writeResultsCsv(rows)))});
        return ends() && comparison_->rows() == rows;
    }
    static ResultRow rowOf(ComparedModel model, const Contender& contender) {
        return {std::move(model), contender, 0, RunOutcome::Explained, 1, 4, 2};
    }

    std::unique_ptr<Comparison> comparison_;
    QStringList told_;
    std::vector<ResultRow> picked_;

private slots:
    void init() {
        comparison_ = std::make_unique<Comparison>();
        told_.clear();
        picked_.clear();
        connect(comparison_.get(), &Comparison::told, this, [this](const QString& text) { told_ << text; });
        connect(comparison_.get(), &Comparison::picked, this,
                [this](const ResultRow& row) { picked_.push_back(row); });
        chooseOnly("trim");
    }

    void runsTheChosenMethodsOnAFolder() {
        comparison_->choose({"greedy"}, true);
        comparison_->open({models()});
        QVERIFY(comparison_->busy() && ends() && !comparison_->busy());
        QCOMPARE(comparison_->rows().size(), 4U);
        QVERIFY(std::ranges::all_of(comparison_->rows(), &ResultRow::finished));
        QVERIFY(told_.contains("3 of 4 runs have ended"));
        comparison_->choose({"greedy"}, false);
        QVERIFY(comparison_->shownContenders() == std::vector<Contender>{{"trim"}});
    }

    void runsTheSourceThatIsChosen() {
        comparison_->open({models()});
        QVERIFY(ends());
        comparison_->setOpenModel({{example("crew")}});
        QCOMPARE(comparison_->sources(), (QStringList{"crew.json", "models"}));
        QCOMPARE(comparison_->source(), 1);
        comparison_->turnToOpenModel();
        comparison_->run();
        QVERIFY(ends() && comparison_->isOfOpenModel());
        QCOMPARE(comparison_->subject(), "crew.json");
        comparison_->chooseSource(1);
        comparison_->run();
        QVERIFY(ends() && !comparison_->isOfOpenModel());
        QCOMPARE(comparison_->subject(), "models");
    }

    void runsAModelThatHasNoFileFromACopy() {
        Request request{.paths = {pastedPath()}, .pasted = contentOf(example("two-jobs"))};
        comparison_->setOpenModel(request);
        comparison_->run();
        QVERIFY(ends() && comparison_->rows().at(0).finished() && comparison_->isOfOpenModel());
        const QString copy = requestOf(comparison_->rows()[0].model).paths.value(0);
        QCOMPARE(contentOf(copy), request.pasted);
        request.pasted += '\n';
        comparison_->setOpenModel(request);
        QVERIFY(!comparison_->isOfOpenModel());
        comparison_.reset();
        QVERIFY(!QFile::exists(copy));
    }

    void whatComesToNothingCostsNoResults() {
        const std::vector rows{rowOf({"a"}, {"trim"})};
        QVERIFY(opens(rows));
        comparison_->open({models()});
        comparison_->stop();
        QVERIFY(ends());
        QCOMPARE(told_.back(), "Stopped.");
        QVERIFY(QDir(folder_.path()).mkdir("empty"));
        comparison_->open({folder_.filePath("empty")});
        QVERIFY(ends());
        QCOMPARE(told_.back(), "There are no models and no results in empty.");
        chooseOnly("");
        comparison_->open({models()});
        QVERIFY(ends());
        QCOMPARE(told_.back(), "Tick at least one method under Methods.");
        QVERIFY(comparison_->rows() == rows);
    }

    void savedResultsBringTheirMethods() {
        QVERIFY(opens({rowOf({"a"}, {"greedy"}), rowOf({"a"}, {"concise", 7})}));
        QCOMPARE(comparison_->shownContenders().size(), 2U);
        QVERIFY(comparison_->contenders().back() == std::pair(Contender{"concise", 7}, true));
    }

    void picksOnlyARunThatCanBeMadeAgain() {
        const ComparedModel filed{"b", {example("crew").toStdString()}};
        QVERIFY(opens({rowOf({"a"}, {"trim"}), rowOf(filed, {"magic"}), rowOf(filed, {"trim"})}));
        comparison_->pick(0);
        QCOMPARE(told_.back(), "The results do not say which file holds a.");
        comparison_->pick(1);
        QCOMPARE(told_.back(), "There is no method called magic.");
        comparison_->pick(2);
        QVERIFY(picked_ == std::vector{comparison_->rows()[2]});
    }

    void tellsHowSavingWent() {
        comparison_->save(folder_.filePath("out.csv"), "runs");
        QCOMPARE(told_.back(), "Saved out.csv.");
        QCOMPARE(contentOf(folder_.filePath("out.csv")), "runs");
        comparison_->save(folder_.filePath("missing/out.csv"), "runs");
        QVERIFY(told_.back().startsWith("Not saved"));
    }
};

QTEST_GUILESS_MAIN(ComparisonTest)
#include "comparison_test.moc"
