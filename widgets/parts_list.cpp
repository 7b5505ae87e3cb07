#include "widgets/parts_list.hpp"

#include "core/wording/wording.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QPainter>
#include <QStyledItemDelegate>

namespace proofwalk {
namespace {

struct Part {
    /// A heading, a constraint, a fact or conclusion, or an assumed comparison.
    std::variant<QString, ConstraintId, Atom, Expr> content;
    Role role = Role::Known;
    bool assumed = false;
    bool isHeading() const { return std::holds_alternative<QString>(content); }
};

template <typename Item>
void addParts(std::vector<Part>& parts, const std::vector<Item>& items, Role role, bool assumed = false) {
    for (const Item& item : items)
        parts.push_back({item, role, assumed});
}

} // namespace

class PartsModel final : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void setParts(std::shared_ptr<const Model> model, std::vector<Part> parts) {
        beginResetModel();
        model_ = std::move(model);
        parts_ = std::move(parts);
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(parts_.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
            return {};
        const Part& part = partAt(index);
        if (role == Qt::DisplayRole)
            return titleOf(part);
        return plainToolTip(hasDetail(part) ? titleOf(part) + u'\n' + detailOf(part) : titleOf(part));
    }

    const Part& partAt(const QModelIndex& index) const { return parts_[index.row()]; }

    QString titleOf(const Part& part) const {
        if (const auto* constraint = std::get_if<ConstraintId>(&part.content))
            return QString::fromStdString(constraintTitle(*model_, *constraint));
        if (const auto* atom = std::get_if<Atom>(&part.content))
            return QString::fromStdString(atomText(*model_, *atom));
        if (const auto* comparison = std::get_if<Expr>(&part.content))
            return QString::fromStdString(comparisonText(*model_, *comparison));
        return std::get<QString>(part.content);
    }

    static bool hasDetail(const Part& part) { return std::holds_alternative<ConstraintId>(part.content); }

    /// What the title leaves out, and where to find the constraint.
    QString detailOf(const Part& part) const {
        const Constraint& constraint = model_->constraints[std::get<ConstraintId>(part.content)];
        QString detail = QString::fromStdString(constraint.name.empty() ? constraint.id
                                                                        : exprText(*model_, constraint.expr));
        if (!constraint.source || constraint.source->line == 0)
            return detail;
        return QStringLiteral("%1:%2  %3")
            .arg(QString::fromStdString(constraint.source->file), QString::number(constraint.source->line),
                 detail);
    }

private:
    std::shared_ptr<const Model> model_;
    std::vector<Part> parts_;
};

namespace {

class PartDelegate final : public QStyledItemDelegate {
public:
    PartDelegate(const PartsModel& parts, QListView* view)
        : QStyledItemDelegate(view), parts_(parts), view_(view) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Part& part = parts_.partAt(index);
        const int line = option.fontMetrics.height();
        if (part.isHeading())
            return {0, line + 18};
        if (!PartsModel::hasDetail(part))
            return {0, line + 8};
        // Measuring every title would make a list of thousands slow to open.
        constexpr int mostRowsWrapped = 200;
        const QRect room(0, 0, view_->viewport()->width() - indent - padding, 0);
        const int title =
            parts_.rowCount({}) > mostRowsWrapped
                ? line
                : option.fontMetrics.boundingRect(room, Qt::TextWordWrap, parts_.titleOf(part)).height();
        return {0, title + line + 10};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Part& part = parts_.partAt(index);
        const Theme theme = Theme::of(option.palette);
        const int line = option.fontMetrics.height();
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        if (option.state.testFlag(QStyle::State_HasFocus))
            painter->fillRect(option.rect, theme.wash(theme.ink, 0.07F));
        if (part.isHeading()) {
            QFont font = option.font;
            font.setBold(true);
            drawLabel(*painter, option.rect.adjusted(padding, 8, -padding, 0), parts_.titleOf(part), font,
                      theme.muted(), Qt::AlignLeft);
        } else {
            QRect text = option.rect.adjusted(indent, 4, -padding, -4);
            const QRectF mark(option.rect.left() + padding, text.top() + line / 2.0 - 6, 12, 12);
            part.assumed ? drawAssumed(*painter, mark, theme) : drawMark(*painter, mark, part.role, theme);
            if (PartsModel::hasDetail(part)) {
                const QRect detail(text.left(), text.bottom() - line, text.width(), line);
                drawLabel(
                    *painter, detail,
                    option.fontMetrics.elidedText(parts_.detailOf(part), Qt::ElideRight, detail.width()),
                    option.font, theme.muted(), Qt::AlignLeft);
                text.setBottom(detail.top());
            }
            paintTitle(*painter, text, parts_.titleOf(part), option.font, theme.ink);
        }
        painter->restore();
    }

private:
    static void paintTitle(QPainter& painter, const QRect& box, const QString& title, const QFont& font,
                           const QColor& colour) {
        if (box.height() < 2 * QFontMetrics(font).height()) {
            drawLabel(painter, box, title, font, colour, Qt::AlignLeft);
            return;
        }
        painter.setFont(font);
        painter.setPen(colour);
        painter.drawText(box, Qt::TextWordWrap, title);
    }

    static constexpr int padding = 12;
    static constexpr int indent = 34;
    const PartsModel& parts_;
    const QListView* view_;
};

} // namespace

PartsList::PartsList(QWidget* parent) : QListView(parent), parts_(new PartsModel(this)) {
    setAccessibleName(tr("Constraints, facts and conclusions"));
    setModel(parts_);
    setItemDelegate(new PartDelegate(*parts_, this));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setResizeMode(Adjust);
    setWordWrap(true);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::TabFocus);
}

void PartsList::showStep(std::shared_ptr<const Model> model, const Step& step) {
    const Role used = step.isContradiction() ? Role::Conflict : Role::Used;
    std::vector<Part> parts;
    if (!step.constraints.empty())
        parts.push_back({tr("Constraints used")});
    addParts(parts, step.constraints, used);
    if (!step.facts.empty() || !step.comparisons.empty())
        parts.push_back({tr("Facts used")});
    addParts(parts, step.facts, used);
    addParts(parts, step.comparisons, used, true);
    if (!step.derives.empty())
        parts.push_back({tr("Derived")});
    addParts(parts, step.derives, Role::Derived);
    parts_->setParts(std::move(model), std::move(parts));
}

void PartsList::showCase(std::shared_ptr<const Model> model, const Step& opened, const Case& branch) {
    std::vector<Part> parts{{tr("Supposed")}};
    addParts(parts, branch.assumedAtoms, Role::Known, true);
    addParts(parts, branch.assumedComparisons, Role::Known, true);
    addParts(parts, opened.comparisons, Role::Known, true);
    if (!opened.facts.empty())
        parts.push_back({tr("Already known")});
    addParts(parts, opened.facts, Role::Known);
    parts_->setParts(std::move(model), std::move(parts));
}

void PartsList::showConstraints(std::shared_ptr<const Model> model, const QString& heading,
                                const std::vector<ConstraintId>& constraints) {
    std::vector<Part> parts{{heading}};
    addParts(parts, constraints, Role::Known);
    parts_->setParts(std::move(model), std::move(parts));
}

} // namespace proofwalk
