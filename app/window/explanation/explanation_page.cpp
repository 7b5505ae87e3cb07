#include "app/window/explanation/explanation_page.hpp"

#include "app/window/explanation/asker.hpp"
#include "app/window/explanation/finders.hpp"
#include "app/window/explanation/level.hpp"
#include "app/window/explanation/step_column.hpp"
#include "app/window/explanation/step_display.hpp"
#include "app/window/layout.hpp"
#include "core/formats/telling.hpp"
#include "core/formats/text_writer.hpp"
#include "core/wording/claims.hpp"
#include "widgets/action_button.hpp"
#include "widgets/model/constraint_list.hpp"
#include "widgets/model/model_panel.hpp"
#include "widgets/model/source_view.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/steps/case_banner.hpp"
#include "widgets/steps/parts_list.hpp"
#include "widgets/steps/sentence_label.hpp"
#include "widgets/steps/step_card.hpp"

#include <QAbstractButton>
#include <QAction>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QGuiApplication>
#include <QKeyEvent>

#include <algorithm>

namespace proofwalk {

ExplanationPage::ExplanationPage(QWidget* parent)
    : QWidget(parent),
      back_(makeAction(this, tr("B&ack to where you clicked"), Qt::ALT | Qt::Key_Left, tr("← Back"))),
      breakDown_(makeAction(this, tr("&Break down"), Qt::Key_Return)),
      up_(makeAction(this, tr("&Up, out of the breakdown"), Qt::Key_Escape)),
      showProof_(makeAction(this, tr("Show the p&roof behind it"), Qt::CTRL | Qt::Key_L, tr("Show proof"))),
      copy_(makeAction(this, tr("Copy the &sentence"), QKeySequence::Copy)),
      copyStep_(makeAction(this, tr("Copy the step as &text"), Qt::CTRL | Qt::SHIFT | Qt::Key_C)),
      otherReason_(makeAction(this, tr("&Another reason"), Qt::CTRL | Qt::Key_T)),
      repair_(new QAction(tr("Repair…"), this)), asker_(new Asker(this)), finder_(new BreakdownFinder(this)),
      reasons_(new ReasonFinder(this)), steps_(new StepColumn(back_, this)),
      display_(new StepDisplay(breakDown_, {finder_, reasons_}, this)), modelPanel_(new ModelPanel(this)) {
    connectActions();
    connectQuestions();
    linkViews();
    side_ = makeSplitter(this, "partsAndModel", Qt::Vertical, {display_->parts(), modelPanel_}, {350, 290});
    columns_ =
        makeSplitter(this, "explanationColumns", Qt::Horizontal, {steps_, display_, side_}, {290, 500, 290});
    stackIn(this, {columns_});
    setFocusProxy(steps_);
    enableActions();
}

void ExplanationPage::connectActions() {
    back_->setShortcuts({Qt::ALT | Qt::Key_Left, Qt::Key_Backspace, Qt::Key_Back});
    connect(back_, &QAction::triggered, this, [this] {
        Levels earlier = std::move(history_.back());
        history_.pop_back();
        restore(std::move(earlier));
    });
    breakDown_->setShortcuts({Qt::Key_Return, Qt::Key_Enter});
    breakDown_->setToolTip(tr("Open this step into cases with simpler steps (Enter)"));
    connect(breakDown_, &QAction::triggered, this, &ExplanationPage::breakDownCurrent);
    connect(steps_, &StepColumn::stepDoubleClicked, breakDown_, &QAction::trigger);
    connect(up_, &QAction::triggered, this,
            [this] { finder_->busy() ? finder_->cancel() : goUpTo(depth() - 1); });
    connect(display_->banner(), &CaseBanner::levelChosen, this, &ExplanationPage::goUpTo);
    connect(finder_, &BreakdownFinder::busyChanged, this, &ExplanationPage::enableActions);
    connect(finder_, &BreakdownFinder::found, this, [this](const Step* step) {
        // A reader who has moved on stays there, and finds the breakdown ready on coming back.
        if (step == levels_.back().row().step)
            breakDownCurrent();
    });
    showProof_->setToolTip(tr("The proof lines and solver constraints behind this step (Ctrl+L)"));
    connect(showProof_, &QAction::triggered, this,
            [this] { emit proofRequested(levels_.front().row().number - 1); });
    display_->card()->addButton(showProof_, QStringLiteral("showProof"));
    connect(copy_, &QAction::triggered, this,
            [this] { QGuiApplication::clipboard()->setText(display_->card()->sentence()->text()); });
    connect(copyStep_, &QAction::triggered, this, [this] {
        QGuiApplication::clipboard()->setText(QString::fromStdString(writeStepText(
            *model_, picture()->scene().step.value(), card()->heading().simplified().toStdString())));
    });
}

void ExplanationPage::connectQuestions() {
    connect(otherReason_, &QAction::triggered, this, [this] { reasons_->turnPage(levels_.back()); });
    connect(reasons_, &ReasonFinder::turned, this, [this](const Step& reason, int number, int count) {
        light({});
        display_->showReason(reason, number, count);
        modelPanel_->showStep(&reason, levels_.back().row().number);
        enableActions();
    });
    repair_->setToolTip(tr("What to drop or move to get a solution (Ctrl+R)"));
    connect(repair_, &QAction::triggered, this, &ExplanationPage::repairRequested);
    display_->card()->addButton(otherReason_, QStringLiteral("otherReason"));
    display_->card()->addButton(repair_, QStringLiteral("repair"));
}

void ExplanationPage::linkViews() {
    connect(steps_, &StepColumn::moved, this, &ExplanationPage::showPlace);
    connect(modelPanel_, &ModelPanel::left, this, [this] { setFocus(); });
    connect(display_, &StepDisplay::placeChosen, this, [this](int place) {
        Levels target = levels_;
        target.back().place = place;
        jump(std::move(target));
    });
    const auto link = [this](auto* view, auto pointed, auto chosen) {
        connect(view, pointed, this, [this, reveals = !modelPanel_->isAncestorOf(view)](const Focus& focus) {
            if (reveals && focus.constraint)
                modelPanel_->scrollToConstraint(*focus.constraint);
            light(focus);
        });
        connect(view, chosen, this, [this](const Focus& focus) { followFocus(Focus(focus)); });
    };
    link(display_->parts(), &LinkedList::pointed, &LinkedList::chosen);
    link(modelPanel_->list(), &LinkedList::pointed, &LinkedList::chosen);
    link(modelPanel_->source(), &SourceView::pointed, &SourceView::chosen);
    link(display_->card()->sentence(), &SentenceLabel::pointed, &SentenceLabel::chosen);
    link(display_->picture(), &PictureView::hovered, &PictureView::clicked);
}

// Source text needs more room than a list. A panel that the reader has made larger stays so.
void ExplanationPage::makeRoomForSource() {
    if (roomMade_ || !isVisible() || !document_ || document_->sources.empty())
        return;
    roomMade_ = true;
    QList<int> widths = columns_->sizes();
    const int more = std::max(0, (widths[0] + widths[1] + widths[2]) / 3 - widths[2]);
    columns_->setSizes({widths[0], widths[1] - more, widths[2] + more});
    if (const QList<int> heights = side_->sizes(); heights[0] > heights[1])
        side_->setSizes({200, 300});
}

QList<QList<QAction*>> ExplanationPage::goActions() const {
    return {steps_->moves(), {back_, breakDown_, up_, showProof_}};
}

QList<QList<QAction*>> ExplanationPage::viewActions() const {
    return {steps_->filters(),
            {modelPanel_->findAction(), modelPanel_->onlyUsedAction(), modelPanel_->listAction()},
            pictureActions()};
}

QList<QAction*> ExplanationPage::askActions() const {
    return {asker_->askAction(), asker_->solveAction(), otherReason_};
}

const PictureView* ExplanationPage::picture() const {
    return display_->picture();
}

const StepCard* ExplanationPage::card() const {
    return display_->card();
}

QList<QAction*> ExplanationPage::pictureActions() const {
    return display_->viewActions();
}

void ExplanationPage::setDocument(std::shared_ptr<const Document> document) {
    light({});
    document_ = std::move(document);
    model_ = {document_, &document_->model};
    history_.clear();
    levels_ = {openingLevel(std::make_shared<const Rows>(
        model_, std::shared_ptr<const std::vector<Step>>(document_, &document_->explanation.steps),
        chaptersToTell(document_->explanation), document_->dependencies))};
    finder_->setModel(model_);
    reasons_->setModel(model_);
    display_->setDocument(document_);
    modelPanel_->setExplanation(model_, document_->explanation.steps, document_->sources);
    steps_->foldGivens();
    makeRoomForSource();
    showLevel();
}

void ExplanationPage::setOptions(const ExplainOptions& options) {
    finder_->setOptions(options);
}

void ExplanationPage::goTo(int place) {
    steps_->goTo(std::min(place, lastPlace()));
}

int ExplanationPage::topPlace() const {
    const Level& top = levels_.front();
    return top.rows && top.row().headsChapter() ? static_cast<int>(top.row().chapter->steps.front()) + 1
                                                : top.place;
}

void ExplanationPage::goToTop(int place) {
    if (depth() > 0)
        goUpTo(0);
    goTo(place);
}

void ExplanationPage::breakDownCurrent() {
    const Level& level = levels_.back();
    const std::shared_ptr<const Step> step = level.rows->outline().stepAt(level.place);
    if (std::shared_ptr<const Step> opened = finder_->opened(step)) {
        levels_.push_back({std::make_shared<const Rows>(model_, std::move(opened))});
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
    steps_->showLevel(model_, levels_.back(), display_->showTrail(levels_));
}

void ExplanationPage::showPlace() {
    levels_.back() = steps_->level();
    if (place() > 0)
        emit readerMoved();
    light({});
    reasons_->reset();
    display_->showPlace(levels_);
    const Outline::Row& row = levels_.back().row();
    const Step* tinted = row.headsChapter() ? &picture()->scene().step.value() : row.step;
    modelPanel_->showStep(place() == 0 ? levels_.back().opened() : tinted, levels_.front().row().number);
    enableActions();
}

void ExplanationPage::light(const Focus& focus) {
    if (focus == lit_)
        return;
    lit_ = focus;
    display_->setFocusMark(focus);
    display_->parts()->setFocusMark(focus);
    modelPanel_->setFocusMark(focus);
    steps_->light(focus.empty() ? std::vector<int>() : placesBehind(levels_.back(), focus));
}

void ExplanationPage::followFocus(const Focus& focus) {
    const Step* step = levels_.back().row().step;
    if (focus.variable && depth() == 0 && place() == 0 && asker_->canAsk()) {
        asker_->offer(focus, QCursor::pos());
    } else if (focus.atom && step != nullptr &&
               std::ranges::find(step->derives, *focus.atom) != step->derives.end()) {
        emit remarked(tr("This is the step that derives it."));
    } else if (std::optional<Levels> target = follow(levels_, focus)) {
        if (target->size() == levels_.size() && target->back().place == place())
            emit remarked(tr("No other step uses this constraint."));
        jump(std::move(*target));
    } else if (focus.variable) {
        emit remarked(tr("No earlier step derives that about %1.")
                          .arg(QString::fromStdString(taskName(*model_, *focus.variable))));
    } else {
        emit remarked(tr("No step uses this constraint."));
    }
}

void ExplanationPage::jump(Levels target) {
    if (target.size() == levels_.size() && target.back().place == place())
        return;
    history_.push_back(levels_);
    restore(std::move(target));
}

void ExplanationPage::restore(Levels target) {
    const bool sameList =
        target.back().rows == levels_.back().rows && target.back().leadingTo == levels_.back().leadingTo;
    levels_ = std::move(target);
    sameList ? steps_->goTo(place()) : showLevel();
    enableActions();
}

void ExplanationPage::enableActions() {
    const bool live = isVisible() && document_;
    const Step* step = live ? levels_.back().row().step : nullptr;
    back_->setEnabled(live && !history_.empty());
    breakDown_->setEnabled(step != nullptr && !reasons_->showsOther() && (step->breakdown || isLump(*step)));
    copyStep_->setEnabled(step != nullptr);
    otherReason_->setEnabled(step != nullptr && depth() == 0);
    repair_->setEnabled(step != nullptr && depth() == 0 && step->isContradiction());
    asker_->setDocument(live ? document_ : nullptr);
    showProof_->setEnabled(live && document_->explanation.proofRecord &&
                           levels_.front().row().step != nullptr);
    up_->setEnabled(live && (depth() > 0 || finder_->busy()));
    for (QAction* action : {copy_, modelPanel_->findAction(), modelPanel_->onlyUsedAction()})
        action->setEnabled(live);
    modelPanel_->listAction()->setEnabled(live && !document_->sources.empty());
}

bool ExplanationPage::event(QEvent* event) {
    // On a button, Space presses it and does not play.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        qobject_cast<QAbstractButton*>(focusWidget()) != nullptr) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void ExplanationPage::contextMenuEvent(QContextMenuEvent* event) {
    asker_->offer(Focus(lit_), event->globalPos());
}

void ExplanationPage::showEvent(QShowEvent* /*event*/) {
    makeRoomForSource();
    enableActions();
}

void ExplanationPage::hideEvent(QHideEvent* event) {
    // Minimising the window is no reason to stop.
    if (!event->spontaneous())
        finder_->cancel();
    enableActions();
}

} // namespace proofwalk
