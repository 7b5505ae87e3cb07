#include "widgets/model/model_panel.hpp"

#include "widgets/action_button.hpp"
#include "widgets/model/constraint_list.hpp"
#include "widgets/model/source_view.hpp"
#include "widgets/plain_text.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QFileInfo>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace proofwalk {

ModelPanel::ModelPanel(QWidget* parent)
    : QWidget(parent), find_(makeAction(this, tr("F&ind a constraint"), QKeySequence::Find)),
      onlyUsed_(makeAction(this, tr("Only the constraints &used"), Qt::CTRL | Qt::Key_U, tr("Only used"))),
      asList_(makeAction(this, tr("&List of constraints, not the source"), Qt::CTRL | Qt::Key_M, tr("List"))),
      listButton_(makeButton(this, asList_)), filters_(new QWidget(this)), files_(new QComboBox(this)),
      source_(new SourceView(this)), heading_(makePlainLabel(this, 1, true)), count_(makePlainLabel(this)),
      search_(new QLineEdit(this)), list_(new ConstraintList(this)) {
    setAccessibleName(tr("Model"));
    heading_->setText(tr("Model"));
    files_->setObjectName("sourceFiles");
    files_->setAccessibleName(tr("Source file"));
    files_->setFocusPolicy(Qt::TabFocus);
    files_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    files_->setMinimumContentsLength(14);
    listButton_->setObjectName("listButton");
    asList_->setCheckable(true);
    connect(asList_, &QAction::toggled, this, &ModelPanel::showSourceOrList);
    connect(files_, &QComboBox::activated, source_, &SourceView::showFile);
    connect(source_, &SourceView::fileShown, files_, &QComboBox::setCurrentIndex);
    for (QAction* filter : {find_, onlyUsed_}) {
        connect(filter, &QAction::triggered, this, [this] { asList_->setChecked(files_->count() > 0); });
    }
    count_->setObjectName("constraintCount");
    count_->setWordWrap(false);
    count_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    count_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    search_->setObjectName("search");
    search_->setPlaceholderText(tr("Search"));
    search_->setAccessibleName(tr("Search the constraints"));
    search_->setClearButtonEnabled(true);
    onlyUsed_->setCheckable(true);
    connect(search_, &QLineEdit::textChanged, this, &ModelPanel::applyFilter);
    connect(onlyUsed_, &QAction::toggled, this, &ModelPanel::applyFilter);
    connect(find_, &QAction::triggered, this, [this] { search_->setFocus(Qt::ShortcutFocusReason); });

    auto* titles = new QHBoxLayout;
    titles->setContentsMargins(12, 2, 8, 0);
    titles->addWidget(heading_);
    titles->addWidget(files_);
    titles->addWidget(count_, 1);
    titles->addWidget(listButton_);
    auto* filters = new QHBoxLayout(filters_);
    filters->setContentsMargins(10, 0, 6, 0);
    filters->addWidget(search_, 1);
    filters->addWidget(makeButton(this, onlyUsed_));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addLayout(titles);
    layout->addWidget(filters_);
    layout->addWidget(source_, 1);
    layout->addWidget(list_, 1);
    showSourceOrList();
}

void ModelPanel::setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps,
                                const std::vector<SourceFile>& sources) {
    files_->clear();
    for (const SourceFile& file : sources)
        files_->addItem(QFileInfo(QString::fromStdString(file.name)).fileName());
    source_->setExplanation(model, sources, steps);
    showSourceOrList();
    total_ = static_cast<int>(model->constraints.size());
    list_->setExplanation(std::move(model), steps);
    search_->clear();
    applyFilter();
}

void ModelPanel::showSourceOrList() {
    const bool asSource = files_->count() > 0 && !asList_->isChecked();
    const bool several = asSource && files_->count() > 1;
    listButton_->setVisible(files_->count() > 0);
    files_->setVisible(several);
    heading_->setVisible(!several);
    source_->setVisible(asSource);
    filters_->setVisible(!asSource);
    list_->setVisible(!asSource);
    if (asSource)
        search_->clear();
}

void ModelPanel::showStep(const Step* step, int number) {
    list_->showStep(step);
    source_->showStep(step, number);
}

void ModelPanel::scrollToConstraint(ConstraintId id) {
    list_->scrollToConstraint(id);
    source_->scrollToConstraint(id);
}

void ModelPanel::setFocusMark(const Focus& focus) {
    list_->setFocusMark(focus);
    source_->setFocusMark(focus);
}

void ModelPanel::applyFilter() {
    list_->setFilter(search_->text(), onlyUsed_->isChecked());
    const bool searching = !search_->text().isEmpty();
    count_->setText((searching ? tr("%L1 of %L2 found") : tr("%L1 of %L2 constraints used"))
                        .arg(searching ? list_->model()->rowCount() : list_->usedCount())
                        .arg(total_));
}

// The keys that the search field passes on would otherwise be taken for the page's shortcuts.
bool ModelPanel::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter) {
            event->accept();
            return true;
        }
    }
    return QWidget::event(event);
}

void ModelPanel::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Escape) {
        search_->clear();
        emit left();
    } else if (search_->hasFocus() &&
               (key == Qt::Key_Down || key == Qt::Key_Return || key == Qt::Key_Enter)) {
        list_->setCurrentIndex(list_->model()->index(0, 0));
        list_->setFocus();
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace proofwalk
