#include "app/window/pages/instance_page.hpp"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QTableView>

namespace proofwalk {

class InstanceRows final : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void setInput(std::shared_ptr<const Input> input) {
        input_ = std::move(input);
        setFilter({});
    }

    /// The instance of that number comes first, then those whose names hold the text.
    void setFilter(const QString& search) {
        beginResetModel();
        numbers_.clear();
        const auto count = static_cast<int>(input_->instances.names.size());
        const int asked = search.toInt();
        if (asked >= 1 && asked <= count)
            numbers_.push_back(asked);
        for (int number = 1; number <= count; ++number) {
            if (number != asked && (search.isEmpty() || nameOf(number).contains(search, Qt::CaseInsensitive)))
                numbers_.push_back(number);
        }
        endResetModel();
    }

    int numberAt(int row) const { return numbers_[row]; }
    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(numbers_.size());
    }
    QVariant data(const QModelIndex& index, int role) const override {
        return index.isValid() && role == Qt::DisplayRole ? nameOf(numberAt(index.row())) : QVariant();
    }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const bool numbered =
            orientation == Qt::Vertical && role == Qt::DisplayRole && section < rowCount({});
        return numbered ? numberAt(section) : QVariant();
    }

private:
    QString nameOf(int number) const { return QString::fromStdString(input_->instances.names[number - 1]); }

    std::shared_ptr<const Input> input_;
    std::vector<int> numbers_;
};

// A table, because a list view lays out every row.
InstancePage::InstancePage(Session& session, QWidget* parent)
    : QuestionPage(QStringLiteral("instance"), session, parent), rows_(new InstanceRows(this)),
      search_(new QLineEdit(this)), table_(new QTableView(this)) {
    table_->setObjectName("instances");
    table_->setAccessibleName(tr("Instances"));
    table_->setModel(rows_);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setShowGrid(false);
    table_->setFocusPolicy(Qt::NoFocus);
    table_->horizontalHeader()->hide();
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table_->verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    search_->setPlaceholderText(tr("Name or number"));
    search_->setAccessibleName(tr("Search the instances"));
    search_->setClearButtonEnabled(true);
    fields()->addWidget(search_);
    setMainWidget(table_);
    setFocusProxy(search_);
    connect(table_, &QTableView::doubleClicked, this, &InstancePage::answer);
    connect(search_, &QLineEdit::textChanged, this, [this](const QString& text) {
        rows_->setFilter(text.trimmed());
        select(0);
    });
}

void InstancePage::ask() {
    const std::shared_ptr<const Input>& input = session().input();
    setTexts(input->jobShop ? tr("Which job shop?") : tr("Which Sudoku?"),
             tr("%2 holds %L1 of them. You can come back for another with Ctrl+K.")
                 .arg(input->instances.names.size())
                 .arg(fileNames(session().request())));
    rows_->setInput(input);
    search_->clear();
    select(static_cast<int>(input->instances.taken));
}

void InstancePage::select(int row) {
    table_->setCurrentIndex(rows_->index(row));
    allowAnswer(table_->currentIndex().isValid());
}

void InstancePage::answer() {
    session().chooseInstance(rows_->numberAt(table_->currentIndex().row()));
}

// The keyboard stays in the search field, which passes these keys on.
void InstancePage::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const int stride = key == Qt::Key_PageUp || key == Qt::Key_PageDown ? 20
                       : key == Qt::Key_Up || key == Qt::Key_Down       ? 1
                                                                        : 0;
    if (stride == 0) {
        QuestionPage::keyPressEvent(event);
        return;
    }
    const int row =
        table_->currentIndex().row() + (key == Qt::Key_Up || key == Qt::Key_PageUp ? -stride : stride);
    select(std::max(0, std::min(row, rows_->rowCount({}) - 1)));
}

} // namespace proofwalk
