#include "widgets/model/constraint_list.hpp"

#include "core/base/sorted.hpp"
#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace proofwalk {

class ConstraintRows final : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps) {
        beginResetModel();
        model_ = std::move(model);
        users_.assign(model_->constraints.size(), {});
        int number = 0;
        for (const Step& step : steps) {
            ++number;
            for (const ConstraintId id : step.constraints)
                users_[id].push_back(number);
        }
        searchTexts_.clear();
        current_.clear();
        shown_ = firstIndices(users_.size());
        endResetModel();
    }

    void setFilter(const ConstraintSearch& search, bool onlyUsed) {
        searchTexts_.resize(users_.size());
        beginResetModel();
        shown_.clear();
        for (ConstraintId id = 0; id < std::ssize(users_); ++id) {
            if ((!onlyUsed || !users_[id].empty()) && (search.empty() || search.finds(searchText(id))))
                shown_.push_back(id);
        }
        endResetModel();
    }

    void setStep(const Step* step) {
        current_ = step != nullptr ? step->constraints : std::vector<ConstraintId>();
        sortUnique(current_);
        role_ = roleOfParts(step);
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(shown_.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const int row = index.row();
        if (role == Qt::DisplayRole)
            return titleOf(shown_[row]);
        if (role != Qt::ToolTipRole && role != Qt::AccessibleTextRole)
            return {};
        const QString text = QStringList{titleOf(shown_[row]), detailOf(row), noteOf(row)}.join(u'\n');
        return role == Qt::ToolTipRole ? plainToolTip(text) : text;
    }

    const Model& model() const { return *model_; }
    ConstraintId idAt(int row) const { return shown_[row]; }
    Role stepRole() const { return role_; }
    QString detailOf(int row) const { return constraintDetail(*model_, shown_[row]); }

    QModelIndex indexOf(ConstraintId id) const {
        const auto found = std::ranges::lower_bound(shown_, id);
        return found != shown_.end() && *found == id ? index(static_cast<int>(found - shown_.begin()))
                                                     : QModelIndex();
    }

    ConstraintList::Use useOf(int row) const {
        if (containsSorted(current_, shown_[row]))
            return ConstraintList::Use::ThisStep;
        return users_[shown_[row]].empty() ? ConstraintList::Use::None : ConstraintList::Use::Elsewhere;
    }

    QString noteOf(int row) const {
        const ConstraintList::Use use = useOf(row);
        if (use == ConstraintList::Use::Elsewhere)
            return stepsLabel(users_[shown_[row]]);
        return use == ConstraintList::Use::None ? ConstraintList::tr("unused")
                                                : ConstraintList::tr("this step");
    }

    int usedCount() const {
        return static_cast<int>(
            std::ranges::count_if(users_, [](const auto& steps) { return !steps.empty(); }));
    }

private:
    QString titleOf(ConstraintId id) const { return QString::fromStdString(constraintTitle(*model_, id)); }

    const QString& searchText(ConstraintId id) {
        if (searchTexts_[id].isEmpty())
            searchTexts_[id] = searchTextOf(*model_, id);
        return searchTexts_[id];
    }

    std::shared_ptr<const Model> model_;
    /// For each constraint, the numbers of the steps that cite it.
    std::vector<std::vector<int>> users_;
    /// Filled by the first search.
    std::vector<QString> searchTexts_;
    /// Both sorted.
    std::vector<ConstraintId> shown_;
    std::vector<ConstraintId> current_;
    Role role_ = Role::Used;
};

namespace {

class ConstraintDelegate final : public QStyledItemDelegate {
public:
    ConstraintDelegate(const ConstraintRows& rows, ConstraintList* view)
        : QStyledItemDelegate(view), rows_(rows), view_(view) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {0, 2 * option.fontMetrics.height() + 8};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        const ConstraintList::Use use = rows_.useOf(index.row());
        const bool current = use == ConstraintList::Use::ThisStep;
        const bool used = use != ConstraintList::Use::None;
        const Role role = current ? rows_.stepRole() : Role::Known;
        const double line = option.fontMetrics.height();
        painter->save();
        if (used)
            painter->fillRect(option.rect.adjusted(0, 0, 0, -1),
                              current ? theme.tint(role) : theme.wash(theme.ink, 0.06F));
        painter->setRenderHint(QPainter::Antialiasing);
        if (view_->isLit(index.row()))
            drawLit(*painter, option.rect, theme);
        QRectF text(option.rect.left() + 34, option.rect.top() + 3, option.rect.width() - 42, line);
        if (used)
            drawMark(*painter, {option.rect.left() + 12.0, text.center().y() - 6, 12, 12}, role, theme);
        // Generated names tend to differ at their ends.
        const auto write = [&](const QRectF& box, const QString& words, const QColor& colour) {
            drawLabel(*painter, box,
                      option.fontMetrics.elidedText(words, Qt::ElideMiddle, qRound(box.width())), option.font,
                      colour, Qt::AlignLeft);
        };
        write(text, index.data().toString(), used ? theme.ink : theme.muted());
        text.translate(0, line);
        const QString note = rows_.noteOf(index.row());
        drawLabel(*painter, text, note, option.font,
                  current ? theme.colour(role)
                  : used  ? theme.ink
                          : theme.muted(),
                  Qt::AlignRight);
        write(text.adjusted(0, 0, -textWidth(option.font, note) - 8, 0), rows_.detailOf(index.row()),
              theme.muted());
        painter->restore();
    }

private:
    const ConstraintRows& rows_;
    const ConstraintList* view_;
};

} // namespace

ConstraintList::ConstraintList(QWidget* parent) : LinkedList(parent), rows_(new ConstraintRows(this)) {
    setAccessibleName(tr("Constraints of the model"));
    setAccessibleDescription(tr("Enter goes to the next step that uses the constraint."));
    setModel(rows_);
    setItemDelegate(new ConstraintDelegate(*rows_, this));
    setUniformItemSizes(true);
}

void ConstraintList::setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps) {
    rows_->setExplanation(std::move(model), steps);
}

void ConstraintList::showStep(const Step* step) {
    rows_->setStep(step);
    // Rows must not slip away from a reader who is working in the list.
    if (step != nullptr && !step->constraints.empty() && !hasFocus() && !underMouse())
        scrollToConstraint(step->constraints.front());
    viewport()->update();
}

void ConstraintList::setFilter(const QString& search, bool onlyUsed) {
    rows_->setFilter(ConstraintSearch(search), onlyUsed);
}

void ConstraintList::scrollToConstraint(ConstraintId id) {
    const QModelIndex index = rows_->indexOf(id);
    if (index.isValid() && !viewport()->rect().contains(visualRect(index)))
        scrollTo(index, PositionAtCenter);
}

ConstraintList::Use ConstraintList::useOf(int row) const {
    return rows_->useOf(row);
}

int ConstraintList::usedCount() const {
    return rows_->usedCount();
}

Focus ConstraintList::focusOf(int row) const {
    return Focus::onConstraint(rows_->idAt(row));
}

bool ConstraintList::isLit(int row) const {
    return lightsConstraint(focusMark(), rows_->model(), rows_->idAt(row));
}

void ConstraintList::paintEvent(QPaintEvent* event) {
    LinkedList::paintEvent(event);
    if (rows_->rowCount({}) > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(Theme::of(palette()).muted());
    painter.drawText(viewport()->rect(), Qt::AlignCenter, tr("No constraint matches"));
}

} // namespace proofwalk
