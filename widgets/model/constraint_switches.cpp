#include "widgets/model/constraint_switches.hpp"

#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/theme.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTreeView>

namespace proofwalk {

class SwitchRows final : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { On, Locked, Title, ColumnCount };

    explicit SwitchRows(ConstraintSwitches* owner) : QAbstractTableModel(owner), owner_(owner) {}

    void list(std::vector<ConstraintId> ids) {
        if (ids == shown_)
            return refresh();
        beginResetModel();
        shown_ = std::move(ids);
        endResetModel();
    }

    void refresh() {
        if (!shown_.empty())
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, Title));
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(shown_.size());
    }

    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : ColumnCount; }

    QVariant headerData(int column, Qt::Orientation /*orientation*/, int role) const override {
        if (role == Qt::DisplayRole)
            return column == On       ? ConstraintSwitches::tr("On")
                   : column == Locked ? ConstraintSwitches::tr("Lock")
                                      : ConstraintSwitches::tr("Constraint");
        return role == Qt::ToolTipRole ? hintFor(column) : QVariant();
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable,
                                                         index.isValid() && index.column() != Title);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const ConstraintId constraint = shown_[index.row()];
        const std::string& id = idAt(index.row());
        const auto title = [&] { return plainLine(constraintTitle(*model, constraint)); };
        if (role == Qt::BackgroundRole && marked.contains(id))
            return Theme::of(owner_->palette()).tint(Role::Conflict);
        if (role == Qt::SizeHintRole)
            return QSize(0, owner_->fontMetrics().height() + 10);
        if (role == Qt::AccessibleTextRole)
            return title();
        if (index.column() != Title) {
            const bool checked = index.column() == On ? !off.contains(id) : locked.contains(id);
            if (role == Qt::CheckStateRole)
                return checked ? Qt::Checked : Qt::Unchecked;
            return role == Qt::ToolTipRole ? hintFor(index.column()) : QVariant();
        }
        if (role == Qt::FontRole) {
            QFont font = owner_->font();
            font.setStrikeOut(off.contains(id));
            font.setBold(marked.contains(id));
            return font;
        }
        if (role == Qt::ToolTipRole)
            return plainToolTip(title() + u'\n' + constraintDetail(*model, constraint));
        return role == Qt::DisplayRole ? title() : QVariant();
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        if (role != Qt::CheckStateRole || !flags(index).testFlag(Qt::ItemIsUserCheckable))
            return false;
        const std::string id = idAt(index.row());
        const bool checked = value.toInt() == Qt::Checked;
        if (index.column() == On && checked)
            off.erase(id);
        else if (index.column() == On)
            off.insert(id);
        refresh();
        // Later, as the answer lists the rows anew, and the view is still using this one.
        QMetaObject::invokeMethod(
            this,
            [this, id, checked, column = index.column(), all = off] {
                column == On ? emit owner_->switchChosen(all) : emit owner_->lockChosen(id, checked);
            },
            Qt::QueuedConnection);
        return true;
    }

    const std::string& idAt(int row) const { return model->constraints[shown_[row]].id; }

    std::shared_ptr<const Model> model;
    std::set<std::string> off;
    std::set<std::string> locked;
    std::set<std::string> marked;

private:
    static QVariant hintFor(int column) {
        return column == On       ? ConstraintSwitches::tr("Switch a constraint off to run again without it")
               : column == Locked ? ConstraintSwitches::tr("No repair drops or eases a locked constraint")
                                  : QVariant();
    }

    ConstraintSwitches* owner_;
    std::vector<ConstraintId> shown_;
};

namespace {

/// In a dark palette, the style draws an empty box in the colour of its ground.
class OutlinedBoxes final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const Theme theme = Theme::of(option.palette);
        if (!theme.isDark() || index.column() == SwitchRows::Title)
            return;
        QStyleOptionViewItem item = option;
        initStyleOption(&item, index);
        painter->setPen(theme.muted());
        painter->drawRect(option.widget->style()
                              ->subElementRect(QStyle::SE_ItemViewItemCheckIndicator, &item, option.widget)
                              .adjusted(0, 0, -1, -1));
    }
};

} // namespace

ConstraintSwitches::ConstraintSwitches(QWidget* parent)
    : QWidget(parent), rows_(new SwitchRows(this)), search_(new QLineEdit(this)),
      all_(new QCheckBox(tr("List all"), this)), table_(new QTreeView(this)) {
    search_->setPlaceholderText(tr("Search the constraints"));
    search_->setAccessibleName(search_->placeholderText());
    search_->setClearButtonEnabled(true);
    all_->setToolTip(tr("Also list the constraints that play no part in the clash"));
    table_->setObjectName("switches");
    table_->setAccessibleName(tr("Switches and locks of the constraints"));
    table_->setModel(rows_);
    table_->setItemDelegate(new OutlinedBoxes(this));
    table_->setFrameShape(QFrame::NoFrame);
    table_->setRootIsDecorated(false);
    table_->setUniformRowHeights(true);
    table_->setTextElideMode(Qt::ElideMiddle);
    // So that the arrow keys reach each box, and Space ticks it.
    table_->setSelectionBehavior(QAbstractItemView::SelectItems);
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    table_->header()->setSectionsMovable(false);
    for (const int column : {SwitchRows::On, SwitchRows::Locked})
        table_->header()->resizeSection(column, table_->header()->sectionSizeHint(column));
    connect(search_, &QLineEdit::textChanged, this, &ConstraintSwitches::applyFilter);
    connect(all_, &QCheckBox::toggled, this, &ConstraintSwitches::applyFilter);

    auto* filters = new QHBoxLayout;
    filters->setContentsMargins(6, 4, 6, 4);
    filters->setSpacing(8);
    filters->addWidget(search_, 1);
    filters->addWidget(all_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(filters);
    layout->addWidget(table_, 1);
}

void ConstraintSwitches::setConstraints(std::shared_ptr<const Model> model,
                                        std::set<std::string> switchedOff) {
    if (model != rows_->model) {
        rows_->list({});
        involved_.clear();
    }
    rows_->model = std::move(model);
    rows_->off = std::move(switchedOff);
    applyFilter();
}

void ConstraintSwitches::setLocked(std::set<std::string> locked) {
    rows_->locked = std::move(locked);
    rows_->refresh();
}

// Rows stay once listed, so that none slips away from under the mouse when a switch ends the clash.
void ConstraintSwitches::setInvolved(const std::vector<std::string>& ids) {
    involved_.insert(ids.begin(), ids.end());
    applyFilter();
}

void ConstraintSwitches::setMarked(const std::vector<std::string>& ids) {
    rows_->marked = {ids.begin(), ids.end()};
    rows_->refresh();
    for (int row = 0; row < rows_->rowCount({}) && !table_->underMouse(); ++row) {
        if (rows_->marked.contains(rows_->idAt(row)))
            return table_->scrollTo(rows_->index(row, SwitchRows::On));
    }
}

void ConstraintSwitches::applyFilter() {
    if (!rows_->model)
        return;
    const Model& model = *rows_->model;
    const ConstraintSearch search(search_->text());
    const bool all = all_->isChecked() || involved_.empty();
    std::vector<ConstraintId> listed;
    for (ConstraintId id = 0; id < std::ssize(model.constraints); ++id) {
        const std::string& name = model.constraints[id].id;
        if (search.empty() ? all || involved_.contains(name) || rows_->off.contains(name)
                           : search.finds(searchTextOf(model, id)))
            listed.push_back(id);
    }
    rows_->list(std::move(listed));
}

} // namespace proofwalk
