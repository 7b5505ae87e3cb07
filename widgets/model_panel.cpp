#include "widgets/model_panel.hpp"

#include "widgets/action_button.hpp"
#include "widgets/constraint_list.hpp"
#include "widgets/plain_text.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace proofwalk {

ModelPanel::ModelPanel(QWidget* parent)
    : QWidget(parent), find_(makeAction(this, tr("F&ind a constraint"), QKeySequence::Find)),
      onlyUsed_(makeAction(this, tr("Only the constraints &used"), Qt::CTRL | Qt::Key_U, tr("Only used"))),
      count_(makePlainLabel(this)), search_(new QLineEdit(this)), list_(new ConstraintList(this)) {
    setAccessibleName(tr("Model"));
    QLabel* heading = makePlainLabel(this, 1, true);
    heading->setText(tr("Model"));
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
    titles->addWidget(heading);
    titles->addWidget(count_, 1);
    auto* filters = new QHBoxLayout;
    filters->setContentsMargins(10, 0, 6, 0);
    filters->addWidget(search_, 1);
    filters->addWidget(makeButton(this, onlyUsed_));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addLayout(titles);
    layout->addLayout(filters);
    layout->addWidget(list_, 1);
}

void ModelPanel::setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps) {
    total_ = static_cast<int>(model->constraints.size());
    list_->setExplanation(std::move(model), steps);
    search_->clear();
    applyFilter();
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
