#include "app/window/explanation_page.hpp"

#include "app/window/breakdown_finder.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/wording.hpp"
#include "widgets/case_banner.hpp"
#include "widgets/legend.hpp"
#include "widgets/parts_list.hpp"
#include "widgets/picture_view.hpp"
#include "widgets/step_card.hpp"
#include "widgets/step_list_model.hpp"
#include "widgets/step_list_view.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QHideEvent>
#include <QSlider>
#include <QSplitter>
#include <QToolButton>

#include <algorithm>
#include <numeric>

namespace proofwalk {

ExplanationPage::ExplanationPage(QWidget* parent)
    : QWidget(parent), breakDown_(new QAction(tr("&Break down"), this)),
      up_(new QAction(tr("&Up, out of the breakdown"), this)),
      showProof_(new QAction(tr("Show the p&roof behind it"), this)), finder_(new BreakdownFinder(this)),
      banner_(new CaseBanner(this)), legend_(new Legend(this)), steps_(new StepListModel(this)),
      list_(new StepListView(this)), slider_(new QSlider(Qt::Horizontal, this)),
      picture_(new PictureView(this)), card_(new StepCard(breakDown_, this)), parts_(new PartsList(this)) {
    addMove(tr("&Opening picture"), QStringLiteral("|◀"), Qt::Key_Home, [] { return 0; });
    addMove(tr("&Previous step"), QStringLiteral("◀"), Qt::Key_Left, [this] { return place() - 1; });
    addMove(tr("&Next step"), QStringLiteral("▶"), Qt::Key_Right, [this] { return place() + 1; });
    addMove(tr("&Last step"), QStringLiteral("▶|"), Qt::Key_End, [this] { return lastPlace(); });
    addLevelActions();
    showProof_->setShortcut(Qt::CTRL | Qt::Key_L);
    showProof_->setIconText(tr("Show proof"));
    showProof_->setToolTip(tr("The proof lines and solver constraints behind this step (Ctrl+L)"));
    connect(showProof_, &QAction::triggered, this,
            [this] { emit proofRequested(levels_.front().row().number - 1); });
    card_->addButton(showProof_, QStringLiteral("showProof"));
    enableMoves();

    list_->setModel(steps_);
    connect(list_->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this](const QModelIndex& index) {
                if (index.isValid())
                    showPlace(index.row());
            });
    connect(slider_, &QSlider::valueChanged, this, &ExplanationPage::goTo);
    setFocusProxy(list_);

    auto* splitter = new QSplitter(this);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(makeStepColumn());
    splitter->addWidget(makePictureColumn());
    splitter->addWidget(parts_);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({290, 500, 250});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter);
}

void ExplanationPage::addMove(const QString& text, const QString& symbol, const QKeySequence& key,
                              std::function<int()> target) {
    auto* action = new QAction(text, this);
    action->setToolTip(tr("%1 (%2)").arg(action->toolTip(), key.toString(QKeySequence::NativeText)));
    action->setIconText(symbol);
    action->setShortcut(key);
    connect(action, &QAction::triggered, this, [this, target = std::move(target)] { goTo(target()); });
    moves_ << action;
}

void ExplanationPage::addLevelActions() {
    breakDown_->setShortcuts({Qt::Key_Return, Qt::Key_Enter});
    breakDown_->setToolTip(tr("Open this step into cases with simpler steps (Enter)"));
    up_->setShortcut(Qt::Key_Escape);
    connect(breakDown_, &QAction::triggered, this, &ExplanationPage::breakDownCurrent);
    connect(list_, &QListView::doubleClicked, breakDown_, &QAction::trigger);
    connect(up_, &QAction::triggered, this,
            [this] { finder_->busy() ? finder_->cancel() : goUpTo(depth() - 1); });
    connect(banner_, &CaseBanner::levelChosen, this, &ExplanationPage::goUpTo);
    connect(finder_, &BreakdownFinder::busyChanged, this, &ExplanationPage::enableMoves);
    connect(finder_, &BreakdownFinder::found, this, [this](const Step* step) {
        // A reader who has moved on stays there, and finds the breakdown ready on coming back.
        if (step == levels_.back().row().step)
            breakDownCurrent();
    });
}

QWidget* ExplanationPage::makeStepColumn() {
    auto* column = new QWidget(this);
    auto* controls = new QHBoxLayout;
    controls->setContentsMargins(6, 4, 10, 4);
    for (QAction* move : std::as_const(moves_)) {
        auto* button = new QToolButton(column);
        button->setDefaultAction(move);
        button->setAccessibleName(move->toolTip());
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::NoFocus);
        controls->addWidget(button);
    }
    slider_->setAccessibleName(tr("Place in the explanation"));
    slider_->setFocusPolicy(Qt::NoFocus);
    controls->addSpacing(6);
    controls->addWidget(slider_, 1);

    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(list_);
    layout->addLayout(controls);
    return column;
}

QWidget* ExplanationPage::makePictureColumn() {
    auto* column = new QWidget(this);
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(banner_);
    layout->addWidget(picture_, 1);
    layout->addWidget(legend_);
    layout->addWidget(finder_);
    layout->addWidget(card_);
    return column;
}

void ExplanationPage::setDocument(std::shared_ptr<const Document> document) {
    document_ = std::move(document);
    model_ = {document_, &document_->model};
    moved_ = false;
    levels_ = {{Outline(std::shared_ptr<const std::vector<Step>>(document_, &document_->explanation.steps))}};
    finder_->setModel(model_);
    showLevel();
}

void ExplanationPage::setOptions(const ExplainOptions& options) {
    finder_->setOptions(options);
}

void ExplanationPage::setGrouping(Grouping grouping) {
    picture_->setGrouping(grouping);
}

int ExplanationPage::lastPlace() const {
    return std::max(0, steps_->rowCount() - 1);
}

void ExplanationPage::goTo(int place) {
    list_->setCurrentIndex(steps_->index(std::clamp(place, 0, lastPlace())));
}

void ExplanationPage::breakDownCurrent() {
    const Level& level = levels_.back();
    const std::shared_ptr<const Step> step = level.outline.stepAt(level.place);
    if (std::shared_ptr<const Step> opened = finder_->opened(step)) {
        levels_.push_back({Outline(std::move(opened))});
        showLevel();
    } else {
        finder_->find(step, level.row().number);
    }
}

void ExplanationPage::goUpTo(int depth) {
    levels_.resize(depth + 1);
    showLevel();
    setFocus();
}

void ExplanationPage::showLevel() {
    finder_->cancel();
    QStringList trail{tr("Explanation")};
    for (int outer = 0; outer < depth(); ++outer) {
        const Level& level = levels_[outer];
        const bool inCase =
            level.outline.opened() != nullptr && level.outline.opened()->breakdown->cases.size() > 1;
        trail << (inCase ? tr("Case %1, step %2").arg(level.row().caseNumber) : tr("Step %1"))
                     .arg(level.row().number);
    }
    banner_->setTrail(trail);
    banner_->setVisible(depth() > 0);
    legend_->setShowsAssumed(depth() > 0);
    const QString opening = depth() > 0 ? tr("%1, broken down").arg(trail.back())
                            : document_->explanation.status == Status::Satisfiable ? tr("A solution")
                                                                                   : tr("The problem");
    steps_->setOutline(model_, levels_.back().outline, opening);
    {
        const QSignalBlocker quiet(slider_);
        slider_->setRange(0, lastPlace());
    }
    goTo(place());
}

void ExplanationPage::showPlace(int place) {
    levels_.back().place = place;
    moved_ = moved_ || place > 0;
    const QSignalBlocker quiet(slider_);
    slider_->setValue(place);
    enableMoves();
    const Outline::Row& row = levels_.back().row();
    if (depth() > 0)
        showInsideBreakdown();
    else if (row.step == nullptr)
        showOpening();
    else
        picture_->setScene(
            stepScene(model_, model_->declaredDomains(), document_->explanation.steps, row.number - 1));
    if (row.step != nullptr) {
        showCard(row);
        parts_->showStep(model_, *row.step);
    }
}

void ExplanationPage::showCard(const Outline::Row& row) {
    const Explanation& explanation = document_->explanation;
    // A contradiction speaks for itself, but the last step towards a bound looks like any other.
    const bool reachesGoal = explanation.status == Status::Proved && depth() == 0 && row.number == row.count;
    card_->showStep(
        *row.step, row.number, row.count,
        reachesGoal
            ? tr("That proves that %1.").arg(QString::fromStdString(claimText(*model_, explanation.goal)))
            : QString());
}

void ExplanationPage::showInsideBreakdown() {
    const Step& opened = *levels_.back().outline.opened();
    const Outline::Row& row = levels_.back().row();
    showBanner();
    if (row.branch == nullptr) {
        picture_->setScene(isolatedScene(model_, opened));
        card_->showSummary(
            tr("To show: %1").arg(QString::fromStdString(conclusionText(*model_, opened))),
            tr("%1 Press → to follow it.").arg(QString::fromStdString(splitText(*model_, opened))));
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

void ExplanationPage::showBanner() {
    Phrases outer;
    for (int level = depth() - 1; level > 0; --level) {
        if (std::string text = assumptionText(*model_, *levels_[level].row().branch); !text.empty())
            outer.push_back(std::move(text));
    }
    const Outline::Row& row = levels_.back().row();
    const std::vector<Case>& cases = levels_.back().outline.opened()->breakdown->cases;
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

void ExplanationPage::showOpening() {
    const Explanation& explanation = document_->explanation;
    const QString summary = QString::fromStdString(document_->summary);
    if (explanation.status == Status::Satisfiable && explanation.solution) {
        std::vector<ConstraintId> all(model_->constraints.size());
        std::iota(all.begin(), all.end(), 0);
        picture_->setScene(solutionScene(model_, *explanation.solution));
        card_->showSummary(tr("A solution"), summary);
        parts_->showConstraints(model_, tr("Constraints, all met"), all);
        return;
    }
    picture_->setScene(openingScene(model_));
    card_->showSummary(model_->name.empty() ? tr("The problem") : QString::fromStdString(model_->name),
                       explanation.steps.empty() ? summary
                                                 : tr("%1 Press → for the first step.").arg(summary));
    parts_->showConstraints(model_,
                            explanation.status == Status::Unsatisfiable ? tr("Constraints that clash")
                                                                        : tr("Constraints used"),
                            constraintsUsed(explanation.steps));
}

void ExplanationPage::enableMoves() {
    for (qsizetype move = 0; move < moves_.size(); ++move) {
        const bool backwards = move < moves_.size() / 2;
        moves_[move]->setEnabled(isVisible() && (backwards ? place() > 0 : place() < lastPlace()));
    }
    const Step* step = document_ ? levels_.back().row().step : nullptr;
    breakDown_->setEnabled(isVisible() && step != nullptr &&
                           (step->breakdown || step->constraints.size() > 1));
    showProof_->setEnabled(isVisible() && document_ && document_->explanation.proofRecord &&
                           levels_.front().row().step != nullptr);
    up_->setEnabled(isVisible() && (depth() > 0 || finder_->busy()));
}

void ExplanationPage::showEvent(QShowEvent* /*event*/) {
    enableMoves();
}

void ExplanationPage::hideEvent(QHideEvent* event) {
    // Minimising the window is no reason to stop.
    if (!event->spontaneous())
        finder_->cancel();
    enableMoves();
}

} // namespace proofwalk
