#include "app/window/explanation_page.hpp"

#include "widgets/legend.hpp"
#include "widgets/parts_list.hpp"
#include "widgets/picture_view.hpp"
#include "widgets/step_card.hpp"
#include "widgets/step_list_model.hpp"
#include "widgets/step_list_view.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QSlider>
#include <QSplitter>
#include <QToolButton>

#include <algorithm>
#include <numeric>

namespace proofwalk {

ExplanationPage::ExplanationPage(QWidget* parent)
    : QWidget(parent), steps_(new StepListModel(this)), list_(new StepListView(this)),
      slider_(new QSlider(Qt::Horizontal, this)), picture_(new PictureView(this)), card_(new StepCard(this)),
      parts_(new PartsList(this)) {
    addMove(tr("&Opening picture"), QStringLiteral("|◀"), Qt::Key_Home, [] { return 0; });
    addMove(tr("&Previous step"), QStringLiteral("◀"), Qt::Key_Left, [this] { return place_ - 1; });
    addMove(tr("&Next step"), QStringLiteral("▶"), Qt::Key_Right, [this] { return place_ + 1; });
    addMove(tr("&Last step"), QStringLiteral("▶|"), Qt::Key_End, [this] { return lastPlace(); });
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
    splitter->setSizes({270, 500, 250});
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
    layout->addWidget(picture_, 1);
    layout->addWidget(new Legend(column));
    layout->addWidget(card_);
    return column;
}

void ExplanationPage::setDocument(std::shared_ptr<const Document> document) {
    document_ = std::move(document);
    model_ = {document_, &document_->model};
    const Explanation& explanation = document_->explanation;
    steps_->setSteps(model_, {document_, &explanation.steps},
                     explanation.status == Status::Satisfiable ? tr("A solution") : tr("The problem"));
    goTo(0);
    slider_->setRange(0, lastPlace());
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

void ExplanationPage::showPlace(int place) {
    place_ = place;
    const QSignalBlocker quiet(slider_);
    slider_->setValue(place);
    enableMoves();
    if (place == 0) {
        showOpening();
        return;
    }
    const std::vector<Step>& steps = document_->explanation.steps;
    const auto index = static_cast<std::size_t>(place - 1);
    picture_->setScene(stepScene(model_, model_->declaredDomains(), steps, index));
    card_->showStep(steps[index], place, lastPlace());
    parts_->showStep(model_, steps[index]);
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
        moves_[move]->setEnabled(isVisible() && (backwards ? place_ > 0 : place_ < lastPlace()));
    }
}

void ExplanationPage::showEvent(QShowEvent* /*event*/) {
    enableMoves();
}

void ExplanationPage::hideEvent(QHideEvent* /*event*/) {
    enableMoves();
}

} // namespace proofwalk
