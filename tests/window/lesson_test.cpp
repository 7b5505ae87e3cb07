#include "app/window/jobs/job_runner.hpp"
#include "app/window/lesson/large_picture.hpp"
#include "app/window/lesson/lesson_window.hpp"
#include "core/explain/check.hpp"
#include "core/explain/questions/questions.hpp"
#include "core/model/evaluate.hpp"
#include "core/wording/wording.hpp"
#include "tests/support/small_models.hpp"

#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSignalSpy>
#include <QTest>

using namespace proofwalk;
using Mode = LessonWindow::Mode;

namespace {

/// Only bounds the wait on a broken build.
constexpr int patience = 120'000;

std::shared_ptr<const Document> example(const QString& name) {
    Request request;
    request.paths =
        QStringList{qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/" + name + ".json"};
    request.options.method = "trim+global";
    return share(loadDocument(request, Budget(), [](const Document&) {}));
}

/// a < b < c < d within 0 to 9, and the proof that d ≥ 3.
std::shared_ptr<const Document> chain() {
    Document document;
    for (const char* name : {"a", "b", "c", "<b>d</b>"})
        document.model.variables.push_back({name, Domain(0, 9)});
    for (VarId var = 0; var < 3; ++var) {
        test::addConstraint(document.model, test::precedence(var, 1, var + 1));
        document.explanation.steps.push_back({{var}, {}, {}, {{var + 1, Relation::AtLeast, var + 1}}});
        if (var > 0)
            document.explanation.steps.back().facts = {{var, Relation::AtLeast, var}};
    }
    document.explanation.status = Status::Proved;
    document.explanation.goal = document.explanation.steps.back().derives;
    if (checkExplanation(document.model, document.explanation, Budget()).fault)
        qFatal("the chain's proof is wrong");
    addWords(document.model, document.explanation);
    return share(std::move(document));
}

} // namespace

class LessonTest : public QObject {
    Q_OBJECT

    void open(const std::shared_ptr<const Document>& document, Mode mode, int place = 0) {
        window_ = std::make_unique<LessonWindow>(document, place, mode, Grouping::ByResource, nullptr);
        window_->show();
        QVERIFY(QTest::qWaitForWindowExposed(window_.get()));
    }
    template <typename Child>
    Child& child(const QString& name = {}) {
        return *window_->findChild<Child*>(name);
    }
    QString heading() { return child<QLabel>("lessonHeading").text(); }
    QString text() { return child<QLabel>("lessonText").text().replace(QChar::Nbsp, u' '); }
    QString caption() { return child<QLabel>("lessonCaption").text(); }
    const Scene& scene() { return child<LargePicture>().scene(); }
    void press(Qt::Key key) { QTest::keyClick(window_->focusWidget(), key); }
    void submit(const QString& answer) {
        QTest::keyClicks(&child<QLineEdit>(), answer);
        press(Qt::Key_Return);
    }
    void settle() { QTRY_COMPARE_WITH_TIMEOUT(child<JobRunner>().workerCount(), std::size_t{0}, patience); }
    void answer(const QString& typed) {
        submit(typed);
        settle();
    }

    std::unique_ptr<LessonWindow> window_;

private slots:
    void revealsRegionThenConstraintsThenConclusion_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"small-sudoku", "two-jobs", "roster"})
            QTest::newRow(name) << name;
    }

    void revealsRegionThenConstraintsThenConclusion() {
        QFETCH(QString, name);
        const auto document = example(name);
        open(document, Mode::Presentation);
        QVERIFY(window_->isFullScreen());
        QVERIFY(!scene().step);
        for (const Step& step : document->explanation.steps) {
            if (step.technique == "given" && !step.isContradiction())
                continue;
            for (const bool withConstraints : {false, true}) {
                press(Qt::Key_Space);
                QVERIFY(!scene().mentions.empty() && !scene().isContradiction());
                QVERIFY(scene().before == scene().after);
                QVERIFY(scene().step->constraints ==
                        (withConstraints ? step.constraints : std::vector<ConstraintId>()));
                QVERIFY(scene().step->facts == (withConstraints ? step.facts : Atoms()));
                for (const auto& entry : scene().mentions)
                    QVERIFY(scene().roleOf(entry.first) <= Role::Used);
                QVERIFY(!text().contains(QString::fromStdString(step.text)));
            }
            press(Qt::Key_Space);
            QVERIFY(scene().step == step);
            QCOMPARE(text(), QString::fromStdString(step.text));
        }
        press(Qt::Key_Space);
        QCOMPARE(heading(), "Contradiction");
        press(Qt::Key_Backspace);
        QCOMPARE(heading(), "What follows?");
        const QSignalSpy left(window_.get(), &LessonWindow::left);
        press(Qt::Key_Escape);
        QCOMPARE(left.value(0), QVariantList{static_cast<int>(document->explanation.steps.size())});
    }

    void acceptsAnotherDeductionAndSkipsWhatItSaves() {
        open(chain(), Mode::Quiz);
        answer("a <= 8");
        QVERIFY2(caption().startsWith("1 right") && caption().endsWith("3 to go"), qPrintable(caption()));
        answer("c >= 2");
        QVERIFY(heading().contains("Right"));
        QCOMPARE(scene().step->constraints.size(), std::size_t{2});
        QVERIFY(text().contains("It saves 2 steps"));
        answer("c > 0");
        QCOMPARE(heading(), "Already known");
        answer("<b>d</b> >= 3");
        press(Qt::Key_Return);
        QCOMPARE(heading(), "Finished");
        QVERIFY(text().contains("<b>d</b> ≥ 3"));
        QCOMPARE(child<QLabel>("lessonText").textFormat(), Qt::PlainText);
    }

    void answersAWrongDeduction() {
        const auto document = chain();
        open(document, Mode::Quiz);
        answer("b >= 4");
        QVERIFY(heading().contains("Not forced"));
        Assignment drawn;
        for (const Domain& domain : scene().after) {
            QVERIFY(domain.fixed());
            drawn.push_back(domain.min());
        }
        QVERIFY(drawn[1] < 4);
        for (const Constraint& constraint : document->model.constraints)
            QVERIFY(holds(constraint.expr, drawn));
        answer("c = 1");
        QVERIFY((scene().step->derives == Atoms{{2, Relation::NotEqual, 1}}));
        answer("contradiction");
        QVERIFY(heading().contains("No contradiction"));
        answer("e = 1");
        QVERIFY(text().contains("no variable"));
        QVERIFY(caption().startsWith("0 right  ·  3 wrong"));
        QVERIFY(scene().after == document->model.declaredDomains());
    }

    void takesAnAnswerByClicking() {
        open(chain(), Mode::Quiz);
        QTest::mouseClick(&child<LargePicture>(), Qt::LeftButton, {},
                          child<LargePicture>().placeOf(1).center());
        QCOMPARE(child<QLineEdit>().text(), "b = ");
        for (QAbstractButton* button : window_->findChildren<QAbstractButton*>()) {
            if (button->text() == "≥")
                button->click();
        }
        QTest::keyClick(&child<QComboBox>(), '1');
        QCOMPARE(child<QLineEdit>().text(), "b ≥ 1");
        press(Qt::Key_Return);
        QVERIFY(caption().startsWith("1 right"));
    }

    void hintsByDegreesAndSurvivesALookAtThePresentation() {
        const auto document = chain();
        open(document, Mode::Quiz);
        press(Qt::Key_F1);
        QCOMPARE(text(), "Look at a and b.");
        press(Qt::Key_F1);
        QVERIFY(scene().step->constraints == std::vector<ConstraintId>{0} && scene().before == scene().after);
        press(Qt::Key_F1);
        QVERIFY(scene().step == document->explanation.steps[0]);
        press(Qt::Key_F9);
        QCOMPARE(caption(), "Step 2 of 3");
        press(Qt::Key_Q);
        QVERIFY(caption().contains("2 hints  ·  1 shown"));
    }

    void endsWithTheContradictionOnceItIsPlain() {
        const auto document = example("two-jobs");
        open(document, Mode::Quiz);
        answer("contradiction");
        QCOMPARE(heading(), "Not yet");
        open(document, Mode::Quiz, static_cast<int>(document->explanation.steps.size()));
        answer("contradiction");
        QVERIFY(heading().contains("Right"));
        press(Qt::Key_Return);
        QCOMPARE(heading(), "Finished");
    }

    void gradesTheDigitsOfASolvableSudoku() {
        Document document;
        document.model = readInput({{"puzzle.txt", "1000003002000004"}}, Budget(), {}).model;
        document.explanation = explainForced(document.model, {}, Budget());
        addWords(document.model, document.explanation);
        QVERIFY(document.explanation.status == Status::Proved);
        const Atoms digits = document.explanation.goal;
        const auto shared = share(std::move(document));
        open(shared, Mode::Quiz);
        const Atom last = shared->explanation.steps.back().derives.front();
        const Atom digit = *std::ranges::find(digits, last.var, &Atom::var);
        answer(QString::fromStdString(shared->model.variables[digit.var].name +
                                      "!=" + std::to_string(digit.value)));
        // The refutation is drawn, not the solution, which would spoil the puzzle.
        QVERIFY(caption().startsWith("0 right  ·  1 wrong") && scene().step);
        for (const Atom& atom : digits)
            if (!child<QLineEdit>().isReadOnly())
                answer(QString::fromStdString(shared->model.variables[atom.var].name + "=" +
                                              std::to_string(atom.value)));
        press(Qt::Key_Return);
        QVERIFY(caption().contains("1 wrong"));
        QCOMPARE(heading(), "Finished");
    }

    void closingCancelsTheJudging() {
        Document document;
        document.model = test::pairwisePigeons(16);
        const QString name = QString::fromStdString(document.model.variables[0].name);
        open(share(std::move(document)), Mode::Quiz);
        submit(name + " = 1");
        QVERIFY(child<JobRunner>().busy());
        window_->close();
        QVERIFY(!child<JobRunner>().busy());
        settle();
        QCOMPARE(heading(), "Checking…");
    }
};

QTEST_MAIN(LessonTest)
#include "lesson_test.moc"
