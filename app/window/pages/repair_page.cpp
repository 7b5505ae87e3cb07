#include "app/window/pages/repair_page.hpp"

#include "app/window/jobs/strips.hpp"
#include "app/window/layout.hpp"
#include "core/base/sorted.hpp"
#include "core/explain/questions/repairs.hpp"
#include "widgets/action_button.hpp"
#include "widgets/model/constraint_switches.hpp"
#include "widgets/pictures/legend.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/steps/step_card.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QHideEvent>
#include <QLabel>
#include <QListWidget>
#include <QToolButton>

#include <algorithm>

namespace proofwalk {
namespace {

using Kind = ShownSolution::Kind;

constexpr std::size_t repairsAtATime = 5;

} // namespace

RepairPage::RepairPage(QWidget* parent)
    : QWidget(parent),
      try_(makeAction(this, tr("&Try this repair"), Qt::CTRL | Qt::Key_Return, tr("Try it"))),
      lock_(makeAction(this, tr("&Lock its constraints, and look again"), Qt::CTRL | Qt::SHIFT | Qt::Key_L,
                       tr("Lock instead"))),
      more_(makeAction(this, tr("Find &more repairs"), Qt::CTRL | Qt::SHIFT | Qt::Key_R, tr("Find more"))),
      heading_(makePlainLabel(this, 1, true)), list_(new QListWidget(this)), picture_(new PictureView(this)),
      card_(new StepCard(nullptr, this)), switches_(new ConstraintSwitches(this)),
      work_(new WorkStrip(QStringLiteral("repair"), this)) {
    try_->setShortcuts({Qt::CTRL | Qt::Key_Return, Qt::CTRL | Qt::Key_Enter});
    connect(try_, &QAction::triggered, this, &RepairPage::tryChosen);
    connect(lock_, &QAction::triggered, this, [this] { setLocked(idsOf(chosen()->marked), true); });
    connect(more_, &QAction::triggered, this,
            [this] { search(explanation_->repairs.size() + repairsAtATime); });
    connect(list_, &QListWidget::currentRowChanged, this, &RepairPage::showChosen);
    connect(work_, &WorkStrip::busyChanged, this,
            [this] { solutions_.empty() ? showChosen() : enableActions(); });
    connect(switches_, &ConstraintSwitches::lockChosen, this,
            [this](const std::string& id, bool locked) { setLocked({id}, locked); });
    connect(switches_, &ConstraintSwitches::switchChosen, this, [this](const std::set<std::string>& off) {
        Changes changes = document_->variation.changes;
        changes.switchedOff = off;
        emit changesChosen(changes);
    });
    layOut();
    setFocusProxy(list_);
    enableActions();
}

void RepairPage::layOut() {
    list_->setObjectName("repairs");
    list_->setAccessibleName(tr("Repairs"));
    list_->setFrameShape(QFrame::NoFrame);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setWordWrap(true);
    list_->setResizeMode(QListView::Adjust);
    list_->setSpacing(5);
    card_->addButton(lock_, QStringLiteral("lockRepair"));
    card_->addButton(try_, QStringLiteral("tryRepair"));
    auto* legend = new Legend(this);
    connect(picture_, &PictureView::keysChanged, legend, &Legend::setKeys);

    auto* top = new QHBoxLayout;
    top->setContentsMargins(10, 4, 6, 4);
    top->addWidget(heading_, 1);
    top->addWidget(makeButton(this, more_));
    auto* left = new QWidget(this);
    stackIn(left, {list_}, list_)->insertLayout(0, top);
    auto* middle = new QWidget(this);
    stackIn(middle, {picture_, legend, work_, card_}, picture_);
    stackIn(this, {makeSplitter(this, "repairColumns", Qt::Horizontal, {left, middle, switches_},
                                {290, 500, 330})});
}

void RepairPage::setDocument(std::shared_ptr<const Document> document) {
    filled_ = false;
    work_->cancel();
    document_ = std::move(document);
    explanation_ = {document_, &document_->explanation};
    if (isVisible())
        fill();
}

void RepairPage::fill() {
    const Model& read = document_->basis->model;
    if (!basis_ || (basis_ != document_->basis && basis_->model.constraints != read.constraints)) {
        locked_.clear();
        for (const ConstraintId id : keptByDefault(read))
            locked_.insert(read.constraints[id].id);
    }
    basis_ = document_->basis;
    filled_ = true;
    exhausted_ = false;
    switches_->setConstraints({basis_, &basis_->model}, document_->variation.changes.switchedOff);
    switches_->setLocked(locked_);
    list_->clear();
    // Those of a saved explanation stand until the reader asks for others.
    wanted_ = explanation_->repairs.size();
    list(explanation_);
    if (explanation_->repairs.empty() && explanation_->relaxations.empty())
        search(repairsAtATime);
}

void RepairPage::search(std::size_t count) {
    if (document_->explanation.status != Status::Unsatisfiable)
        return;
    wanted_ = count;
    exhausted_ = false;
    RepairOptions options{count};
    for (ConstraintId id = 0; id < std::ssize(document_->model.constraints); ++id) {
        if (locked_.contains(document_->model.constraints[id].id) || !document_->isUsers(id))
            options.keep.push_back(id);
    }
    const std::size_t listed = explanation_->repairs.size();
    work_->start(tr("Looking for repairs"), [this, document = document_, options,
                                             listed](const Budget& budget, const JobRunner::Send& send) {
        const auto deliveryOf = [this](const Explanation& found, bool exhausted) {
            return [this, exhausted, shared = std::make_shared<const Explanation>(found)] {
                exhausted_ = exhausted;
                list(shared);
            };
        };
        RepairOptions own = options;
        own.onFound = [&](const Explanation& found) {
            if (found.repairs.size() >= listed)
                send(deliveryOf(found, false));
        };
        Explanation explanation = document->explanation;
        addRepairs(document->modelAlone(), explanation, own, budget);
        return deliveryOf(explanation, explanation.repairs.size() < options.count);
    });
}

void RepairPage::list(std::shared_ptr<const Explanation> explanation) {
    const QString before = list_->currentItem() != nullptr ? list_->currentItem()->text() : QString();
    const QSignalBlocker quiet(list_);
    explanation_ = std::move(explanation);
    solutions_ = solutionsOf(document_->model, *explanation_);
    list_->clear();
    std::vector<ConstraintId> involved = constraintsUsed(explanation_->steps);
    for (const ShownSolution& solution : solutions_) {
        list_->addItem(plainLine(solution.heading));
        append(involved, solution.marked);
    }
    const QList<QListWidgetItem*> same = list_->findItems(before, Qt::MatchExactly);
    list_->setCurrentRow(same.isEmpty() ? 0 : list_->row(same.front()));
    heading_->setText(explanation_->status != Status::Unsatisfiable ? tr("Nothing to repair")
                      : explanation_->optimum                       ? tr("Ways to do better")
                                                                    : tr("Ways to a solution"));
    switches_->setInvolved(idsOf(involved));
    showChosen();
}

const ShownSolution* RepairPage::chosen() const {
    const int row = list_->currentRow();
    return filled_ && row >= 0 && row < std::ssize(solutions_) ? &solutions_[row] : nullptr;
}

void RepairPage::showChosen() {
    enableActions();
    if (!filled_)
        return;
    const ShownSolution* solution = chosen();
    switches_->setMarked(solution != nullptr ? idsOf(solution->marked) : std::vector<std::string>());
    if (solution != nullptr) {
        picture_->setScene(solutionScene(*solution));
        card_->showSummary(plainLine(solution->heading), QString::fromStdString(solution->sentence));
        return;
    }
    picture_->setScene(openingScene({document_, &document_->model}));
    if (explanation_->status != Status::Unsatisfiable)
        card_->showSummary(tr("Nothing to repair"), tr("This explanation ends in no contradiction."));
    else if (work_->busy())
        card_->showSummary(tr("Looking for repairs"),
                           tr("The smallest sets of constraints to drop come first."));
    else if (!exhausted_)
        card_->showSummary(tr("No repair yet"), tr("The search was stopped. Find more starts it again."));
    else
        card_->showSummary(tr("No repair"), tr("The locked constraints clash among themselves. Unlock one."));
}

void RepairPage::tryChosen() {
    const ShownSolution& solution = *chosen();
    Changes changes = document_->variation.changes;
    if (solution.kind == Kind::Relaxation && solution.marked.empty())
        changes.deadline = solution.movedTo;
    for (const std::string& id : idsOf(solution.marked)) {
        if (solution.kind == Kind::Repair)
            changes.switchedOff.insert(id);
        else
            changes.limits[id] = solution.movedTo;
    }
    emit changesChosen(changes);
}

void RepairPage::setLocked(const std::vector<std::string>& ids, bool locked) {
    for (const std::string& id : ids) {
        if (locked)
            locked_.insert(id);
        else
            locked_.erase(id);
    }
    switches_->setLocked(locked_);
    if (document_->explanation.status != Status::Unsatisfiable)
        return;
    // What is listed may break the new lock, or no longer be the smallest.
    auto bare = std::make_shared<Explanation>(document_->explanation);
    bare->repairs.clear();
    bare->relaxations.clear();
    list(std::move(bare));
    search(std::max(wanted_, repairsAtATime));
}

std::vector<std::string> RepairPage::idsOf(const std::vector<ConstraintId>& constraints) const {
    return transformed(constraints, [this](ConstraintId id) { return document_->model.constraints[id].id; });
}

void RepairPage::enableActions() {
    const ShownSolution* solution = isVisible() ? chosen() : nullptr;
    try_->setEnabled(solution != nullptr &&
                     (solution->kind == Kind::Repair || solution->kind == Kind::Relaxation));
    lock_->setEnabled(solution != nullptr && !solution->marked.empty());
    more_->setEnabled(isVisible() && filled_ && explanation_->status == Status::Unsatisfiable &&
                      !work_->busy() && !exhausted_);
}

void RepairPage::showEvent(QShowEvent* /*event*/) {
    if (document_ && !filled_)
        fill();
    enableActions();
}

void RepairPage::hideEvent(QHideEvent* event) {
    // Minimising the window is no reason to stop.
    if (!event->spontaneous())
        work_->cancel();
    enableActions();
}

} // namespace proofwalk
