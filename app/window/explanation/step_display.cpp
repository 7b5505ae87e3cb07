#include "app/window/explanation/step_display.hpp"

#include "app/window/layout.hpp"
#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/telling.hpp"
#include "core/wording/wording.hpp"
#include "widgets/action_button.hpp"
#include "widgets/pictures/graph_view.hpp"
#include "widgets/pictures/legend.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/steps/case_banner.hpp"
#include "widgets/steps/parts_list.hpp"
#include "widgets/steps/sentence_label.hpp"
#include "widgets/steps/step_card.hpp"

#include <QAction>
#include <QStackedWidget>

namespace proofwalk {

StepDisplay::StepDisplay(QAction* breakDown, const QList<QWidget*>& strips, QWidget* parent)
    : QWidget(parent),
      showGraph_(makeAction(this, tr("&Graph of the steps"), Qt::CTRL | Qt::Key_G, tr("Graph of steps"))),
      banner_(new CaseBanner(this)), views_(new QStackedWidget(this)), picture_(new PictureView(this)),
      graph_(new GraphView(this)), legend_(new Legend(this)), card_(new StepCard(breakDown, this)),
      parts_(new PartsList(this)) {
    addViewActions();
    views_->addWidget(picture_);
    views_->addWidget(graph_);
    connect(picture_, &PictureView::keysChanged, this, [this](const LegendKeys& keys) {
        if (views_->currentWidget() == picture_)
            legend_->setKeys(keys);
    });
    connect(graph_, &GraphView::stepClicked, this,
            [this](int step) { emit placeChosen(level_.rows->placeOfStep(level_.place, step)); });
    stackIn(this, QList<QWidget*>{banner_, card_} + strips + QList<QWidget*>{views_, legend_}, views_);
}

void StepDisplay::addViewActions() {
    showGraph_->setCheckable(true);
    connect(showGraph_, &QAction::toggled, this, &StepDisplay::showPictureOrGraph);
    const auto addZoom = [this](const QString& text, Qt::Key key, const QString& label, auto slot) {
        zooms_ << makeAction(this, text, Qt::CTRL | key, label);
        connect(zooms_.back(), &QAction::triggered, picture_, slot);
    };
    addZoom(tr("Zoom &out"), Qt::Key_Minus, QStringLiteral("−"), &PictureView::zoomOut);
    addZoom(tr("Zoom i&n"), Qt::Key_Plus, QStringLiteral("+"), &PictureView::zoomIn);
    zooms_.back()->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    addZoom(tr("Fi&t the picture"), Qt::Key_0, tr("Fit"), &PictureView::resetZoom);
    enableActions();
}

void StepDisplay::setDocument(std::shared_ptr<const Document> document) {
    document_ = std::move(document);
    model_ = {document_, &document_->model};
    used_ = constraintsUsed(document_->explanation.steps);
    graphed_ = {};
}

QString StepDisplay::showTrail(const Levels& levels) {
    QStringList trail{tr("Explanation")};
    for (const Level& level : std::span(levels).first(levels.size() - 1)) {
        const bool inCase = level.opened() != nullptr && level.opened()->breakdown->cases.size() > 1;
        trail << (inCase ? tr("Case %1, step %2").arg(level.row().caseNumber) : tr("Step %1"))
                     .arg(level.row().number);
    }
    const bool inside = levels.size() > 1;
    banner_->setTrail(trail);
    banner_->setVisible(inside);
    legend_->setShowsAssumed(inside);
    if (inside)
        return tr("%1, broken down").arg(trail.back());
    if (document_->explanation.optimum)
        return tr("The optimum: %1")
            .arg(QString::fromStdString(resultText(document_->model, *document_->explanation.optimum)));
    return document_->explanation.status == Status::Satisfiable ? tr("A solution") : tr("Summary");
}

void StepDisplay::showPlace(const Levels& levels) {
    level_ = levels.back();
    const Outline::Row& row = level_.row();
    if (levels.size() > 1) {
        showBanner(levels);
        showInsideBreakdown();
    } else if (row.headsChapter()) {
        showChapter();
    } else if (row.step == nullptr) {
        showOpening();
    } else {
        picture_->setScene(stepScene(model_, level_.rows->knownAt(level_.place), {row.step, 1}, 0));
    }
    if (row.step != nullptr)
        showStep(*row.step);
    showPictureOrGraph();
}

void StepDisplay::showReason(const Step& reason, int number, int count) {
    // Its facts may come from a step that a later chapter tells.
    Domains known = level_.rows->knownAt(level_.place);
    applyAll(reason.facts, known);
    picture_->setScene(stepScene(model_, std::move(known), {&reason, 1}, 0));
    showStep(reason);
    card_->numberReason(number, count);
}

void StepDisplay::setFocusMark(const Focus& focus) {
    picture_->setFocusMark(focus);
    card_->sentence()->setFocusMark(focus);
}

void StepDisplay::showStep(const Step& step) {
    const Explanation& explanation = document_->explanation;
    const Outline::Row& row = level_.row();
    // A contradiction speaks for itself, but the last step towards a bound looks like any other.
    const bool reachesGoal =
        explanation.status == Status::Proved && level_.opened() == nullptr && row.number == row.count;
    card_->showStep(
        *model_, step, row.number, row.count,
        reachesGoal
            ? tr("That proves that %1.").arg(QString::fromStdString(goalText(*model_, explanation.goal)))
            : QString());
    parts_->showStep(model_, step, [level = level_](const Atoms& facts) {
        return transformed(level.rows->sourcesOf(facts, level.place),
                           [&](int source) { return level.rows->at(source).number; });
    });
}

void StepDisplay::showInsideBreakdown() {
    const Step& opened = *level_.opened();
    const Outline::Row& row = level_.row();
    if (row.branch == nullptr) {
        picture_->setScene(isolatedScene(model_, opened));
        card_->showSummary(tr("To show: %1").arg(QString::fromStdString(conclusionText(*model_, opened))),
                           QString::fromStdString(splitText(*model_, opened)), tr("Press → to follow it."));
        parts_->showStep(model_, opened);
    } else if (row.step == nullptr) {
        picture_->setScene(caseScene(model_, opened, *row.branch, std::nullopt));
        const QString sentence =
            row.count == 1 ? tr("%1. That fails at once.") : tr("%2. That fails in %1 steps.").arg(row.count);
        card_->showSummary(tr("Case %1 of %2").arg(row.caseNumber).arg(opened.breakdown->cases.size()),
                           sentence.arg(QString::fromStdString(caseText(*model_, *row.branch))));
        parts_->showCase(model_, opened, *row.branch);
    } else {
        picture_->setScene(caseScene(model_, opened, *row.branch, row.number - 1));
    }
}

void StepDisplay::showBanner(const Levels& levels) {
    Phrases outer;
    for (std::size_t level = levels.size() - 2; level > 0; --level) {
        if (std::string text = assumptionText(*model_, *levels[level].row().branch); !text.empty())
            outer.push_back(std::move(text));
    }
    const Outline::Row& row = level_.row();
    const std::vector<Case>& cases = level_.opened()->breakdown->cases;
    QString text = tr("%1 cases, each ending in a contradiction").arg(cases.size());
    if (cases.size() == 1)
        text = row.branch == nullptr ? tr("One line of reasoning, ending in a contradiction")
                                     : QString::fromStdString(caseText(*model_, cases.front()));
    else if (row.branch != nullptr)
        text = tr("Case %1 of %2: %3")
                   .arg(row.caseNumber)
                   .arg(cases.size())
                   .arg(QString::fromStdString(caseText(*model_, *row.branch)));
    constexpr std::size_t mostOuter = 4;
    banner_->setAssumption(text, QString::fromStdString(listedClauses(outer, mostOuter)));
}

void StepDisplay::showOpening() {
    const Explanation& explanation = document_->explanation;
    const QString summary = QString::fromStdString(document_->summary);
    if (explanation.solution && (explanation.status == Status::Satisfiable || explanation.optimum))
        return showSolution();
    Scene scene = openingScene(model_);
    for (const int place : level_.rows->outline().givens())
        applyAll(level_.rows->at(place).step->derives, scene.before);
    scene.after = scene.before;
    // A tally that is the whole argument is the picture of the summary too.
    if (const Step* last = explanation.steps.empty() ? nullptr : &explanation.steps.back();
        last != nullptr && !last->tally.empty() &&
        level_.rows->outline().givens().size() + 1 == explanation.steps.size())
        scene = stepScene(model_, scene.before, {last, 1}, 0);
    picture_->setScene(std::move(scene));
    const bool told = explanation.steps.empty() || picture_->scene().ledger;
    card_->showSummary(model_->name.empty() ? tr("The problem") : QString::fromStdString(model_->name),
                       summary, told ? QString() : tr("Press → to see why."));
    parts_->showConstraints(model_,
                            explanation.status == Status::Unsatisfiable ? tr("Constraints that clash")
                                                                        : tr("Constraints used"),
                            used_);
}

void StepDisplay::showChapter() {
    const Explanation& explanation = document_->explanation;
    const Chapter& chapter = *level_.row().chapter;
    picture_->setScene(chapterScene(model_, level_.rows->knownAt(level_.place), explanation.steps, chapter));
    const auto number = std::ranges::find(explanation.chapters, chapter) - explanation.chapters.begin() + 1;
    card_->showSummary(tr("Chapter %1 of %2  ·  %3")
                           .arg(number)
                           .arg(explanation.chapters.size())
                           .arg(QString::fromStdString(stepRanges(chapter))),
                       QString::fromStdString(chapter.text));
    std::vector<ConstraintId> used;
    for (const std::size_t step : chapter.steps)
        append(used, explanation.steps[step].constraints);
    sortUnique(used);
    parts_->showConstraints(model_, tr("Constraints of this chapter"), used);
}

void StepDisplay::showSolution() {
    const Explanation& explanation = document_->explanation;
    const ShownSolution solution = ownSolutionOf(*model_, explanation);
    Scene scene = solutionScene(solution);
    if (const std::optional<Question>& question = document_->variation.question;
        question && question->kind != Question::Kind::Solve)
        scene.assumedAtoms = {question->kind == Question::Kind::Why ? question->atom.negated()
                                                                    : question->atom};
    picture_->setScene(std::move(scene));
    const QString heading = QString::fromStdString(solution.heading);
    if (explanation.optimum) {
        card_->showSummary(heading, QString::fromStdString(solution.sentence),
                           tr("Press → to see why nothing is better."));
        parts_->showConstraints(model_, tr("Constraints that allow nothing better"), used_);
    } else {
        card_->showSummary(heading, QString::fromStdString(document_->summary),
                           tr("Click a value to ask why, or why not another."));
        parts_->showConstraints(model_, tr("Constraints, all met"), firstIndices(model_->constraints.size()));
    }
}

void StepDisplay::showPictureOrGraph() {
    const bool asGraph =
        showGraph_->isChecked() && level_.rows && !level_.rows->stepsAt(level_.place).empty();
    views_->setCurrentIndex(asGraph ? 1 : 0);
    legend_->setKeys(asGraph ? GraphView::keys() : picture_->keys());
    enableActions();
    if (!asGraph)
        return;
    if (const std::pair sequence{level_.rows, level_.row().branch}; sequence != graphed_) {
        graphed_ = sequence;
        graph_->setSteps(*model_, level_.rows->startAt(level_.place), level_.rows->stepsAt(level_.place));
    }
    graph_->setCurrentStep(level_.row().number - 1);
}

void StepDisplay::enableActions() {
    showGraph_->setEnabled(isVisible() && document_ && !document_->explanation.steps.empty());
    for (QAction* zoom : std::as_const(zooms_))
        zoom->setEnabled(isVisible() && views_->currentWidget() == picture_);
}

void StepDisplay::showEvent(QShowEvent* /*event*/) {
    enableActions();
}

void StepDisplay::hideEvent(QHideEvent* /*event*/) {
    enableActions();
}

} // namespace proofwalk
