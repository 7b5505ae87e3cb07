#include "app/window/explanation/step_column.hpp"

#include "app/window/layout.hpp"
#include "core/base/sorted.hpp"
#include "widgets/action_button.hpp"
#include "widgets/steps/difficulty_profile.hpp"
#include "widgets/steps/step_list_model.hpp"
#include "widgets/steps/step_list_view.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QScopedValueRollback>
#include <QToolButton>

#include <algorithm>

namespace proofwalk {
namespace {

constexpr qsizetype plainMoves = 4;

int readingMilliseconds(const Outline::Row& row) {
    const std::size_t length = row.step != nullptr      ? row.step->text.size()
                               : row.chapter != nullptr ? row.chapter->text.size()
                                                        : 20;
    const std::size_t letters = std::min<std::size_t>(length, 250);
    return 1200 + 35 * static_cast<int>(letters);
}

} // namespace

StepColumn::StepColumn(QAction* back, QWidget* parent)
    : QWidget(parent), steps_(new StepListModel(this)), list_(new StepListView(this)),
      profile_(new DifficultyProfile(steps_, this)),
      play_(makeAction(this, tr("Pla&y or pause"), Qt::Key_Space, tr("Play"))),
      nextHard_(makeAction(this, tr("Next &hard step"), Qt::CTRL | Qt::Key_H, tr("Next hard"))),
      onlyLeading_(makeAction(this, tr("Only &what leads here"), Qt::CTRL | Qt::Key_Y)),
      listGivens_(makeAction(this, tr("List the &givens"), Qt::CTRL | Qt::Key_I)),
      foldChapter_(makeAction(this, tr("Fold or unfold the &chapter"), Qt::CTRL | Qt::SHIFT | Qt::Key_I)) {
    addMoves();
    addFilters();
    layOut(back);
    list_->setModel(steps_);
    setFocusProxy(list_);
    connect(list_->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this](const QModelIndex& index) {
                if (index.isValid())
                    arriveAt(index.row());
            });
    connect(list_, &QListView::doubleClicked, this, &StepColumn::stepDoubleClicked);
    connect(profile_, &DifficultyProfile::rowChosen, this, &StepColumn::goToRow);
    enableActions();
}

void StepColumn::addMoves() {
    const auto add = [this](QAction* action, auto target) {
        connect(action, &QAction::triggered, this, [this, target] { goTo(target()); });
        moves_ << action;
    };
    const auto beside = [this](int distance) {
        return [this, distance] { return steps_->placeAt(std::clamp(row() + distance, 0, lastRow())); };
    };
    add(makeAction(this, tr("&Opening picture"), Qt::Key_Home, QStringLiteral("|◀")), [] { return 0; });
    add(makeAction(this, tr("&Previous step"), Qt::Key_Left, QStringLiteral("◀")), beside(-1));
    add(makeAction(this, tr("&Next step"), Qt::Key_Right, QStringLiteral("▶")), beside(1));
    add(makeAction(this, tr("&Last step"), Qt::Key_End, QStringLiteral("▶|")),
        [this] { return steps_->lastPlace(); });
    moves_ << play_;
    add(nextHard_, [this] { return steps_->nextHardPlace(level_.place).value_or(level_.place); });
    play_->setObjectName("play");
    play_->setCheckable(true);
    reading_.setSingleShot(true);
    connect(play_, &QAction::toggled, this, &StepColumn::setPlaying);
    connect(&reading_, &QTimer::timeout, this, &StepColumn::playOn);
}

void StepColumn::addFilters() {
    onlyLeading_->setCheckable(true);
    listGivens_->setCheckable(true);
    connect(onlyLeading_, &QAction::triggered, this, [this](bool only) {
        level_.leadingTo = only ? std::optional(level_.place) : std::nullopt;
        relist();
    });
    connect(listGivens_, &QAction::triggered, this, [this](bool listed) {
        if (!listed && containsSorted(level_.rows->outline().givens(), level_.place))
            level_.place = 0;
        relist();
    });
    connect(list_, &StepListView::foldClicked, listGivens_, &QAction::trigger);
    connect(foldChapter_, &QAction::triggered, this, &StepColumn::toggleChapter);
    connect(list_, &StepListView::chapterToggled, foldChapter_, &QAction::trigger);
}

int StepColumn::heading() const {
    return level_.row().headsChapter() ? level_.place : level_.row().heading;
}

void StepColumn::toggleChapter() {
    level_.place = heading();
    if (std::erase(level_.folded, level_.place) == 0)
        insertSorted(level_.folded, level_.place);
    relist();
}

void StepColumn::layOut(QAction* back) {
    auto* top = new QHBoxLayout;
    top->setContentsMargins(6, 4, 6, 4);
    top->addWidget(makeButton(this, back));
    top->addStretch();
    top->addWidget(makeButton(this, onlyLeading_));
    auto* controls = new QHBoxLayout;
    controls->setContentsMargins(6, 2, 6, 4);
    controls->setSpacing(2);
    for (QAction* move : std::as_const(moves_)) {
        if (move == play_)
            controls->addStretch();
        controls->addWidget(makeButton(this, move));
    }
    QVBoxLayout* layout = stackIn(this, {list_, profile_}, list_);
    layout->insertLayout(0, top);
    layout->addLayout(controls);
}

void StepColumn::showLevel(std::shared_ptr<const Model> model, Level level, const QString& openingTitle) {
    level_ = std::move(level);
    steps_->setOutline(std::move(model), level_.rows->outline(), openingTitle);
    relist();
}

void StepColumn::foldGivens() {
    listGivens_->setChecked(false);
}

void StepColumn::relist() {
    const Rows& rows = *level_.rows;
    std::vector<int> places =
        level_.leadingTo ? rows.leadingTo(*level_.leadingTo) : firstIndices(rows.count());
    if (!containsSorted(places, level_.place)) {
        level_.leadingTo.reset();
        places = firstIndices(rows.count());
    }
    if (containsSorted(rows.outline().givens(), level_.place))
        listGivens_->setChecked(true);
    onlyLeading_->setChecked(level_.leadingTo.has_value());
    std::erase(level_.folded, level_.row().heading);
    steps_->setShown(places, listGivens_->isChecked(), level_.folded);
    goToRow(row());
}

void StepColumn::goTo(int place) {
    if (!level_.rows)
        return;
    level_.place = std::clamp(place, 0, level_.rows->count() - 1);
    if (const std::optional<int> listed = steps_->rowOf(level_.place))
        goToRow(*listed);
    else
        relist();
}

void StepColumn::light(std::vector<int> places) {
    steps_->setLit(std::move(places));
    list_->viewport()->update();
}

int StepColumn::row() const {
    return steps_->rowOf(level_.place).value_or(0);
}

int StepColumn::lastRow() const {
    return std::max(0, steps_->rowCount() - 1);
}

void StepColumn::goToRow(int row) {
    list_->setCurrentIndex(steps_->index(std::clamp(row, 0, lastRow())));
}

void StepColumn::arriveAt(int row) {
    level_.place = steps_->placeAt(row);
    profile_->setCurrentRow(row);
    if (!playingOn_ || row == lastRow())
        play_->setChecked(false);
    enableActions();
    emit moved();
}

void StepColumn::setPlaying(bool playing) {
    play_->setIconText(playing ? tr("Pause") : tr("Play"));
    playing ? playOn() : reading_.stop();
}

void StepColumn::playOn() {
    const QScopedValueRollback mark(playingOn_, true);
    goToRow(row() == lastRow() ? 0 : row() + 1);
    if (play_->isChecked())
        reading_.start(readingMilliseconds(level_.row()));
}

void StepColumn::enableActions() {
    const bool live = isVisible() && level_.rows;
    for (qsizetype move = 0; move < plainMoves - 1; ++move)
        moves_[move]->setEnabled(live && (move < plainMoves / 2 ? row() > 0 : row() < lastRow()));
    // The last row may be a folded chapter.
    moves_[plainMoves - 1]->setEnabled(live && level_.place != steps_->lastPlace());
    foldChapter_->setEnabled(live && heading() > 0);
    play_->setEnabled(live && lastRow() > 0);
    nextHard_->setEnabled(live && steps_->nextHardPlace(level_.place));
    onlyLeading_->setEnabled(live && (level_.leadingTo || level_.row().step != nullptr));
    listGivens_->setEnabled(live && !level_.rows->outline().givens().empty());
}

void StepColumn::showEvent(QShowEvent* /*event*/) {
    enableActions();
}

void StepColumn::hideEvent(QHideEvent* /*event*/) {
    play_->setChecked(false);
    enableActions();
}

} // namespace proofwalk
