#include "widgets/steps/parts_list.hpp"

#include "core/wording/claims.hpp"
#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>
#include <map>

namespace proofwalk {

struct ListedPart {
    /// A heading, constraints, the facts or conclusions on one variable, or an assumed comparison.
    std::variant<QString, CitedRow, Atoms, Expr> content;
    Role role = Role::Known;
    bool assumed = false;
    bool isHeading() const { return std::holds_alternative<QString>(content); }
};

namespace {

template <typename Item>
void addParts(std::vector<ListedPart>& parts, const std::vector<Item>& items, Role role,
              bool assumed = false) {
    for (const Item& item : items)
        parts.push_back({item, role, assumed});
}

void addAtoms(std::vector<ListedPart>& parts, const Atoms& atoms, Role role, bool assumed = false) {
    for (auto& [var, own] : groupedByVariable(atoms))
        parts.push_back({std::move(own), role, assumed});
}

} // namespace

class PartsModel final : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void setParts(std::shared_ptr<const Model> model, std::vector<ListedPart> parts,
                  PartsList::Sources sources = {}) {
        beginResetModel();
        sources_ = std::move(sources);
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
        const ListedPart& part = partAt(index);
        if (role == Qt::DisplayRole)
            return titleOf(part);
        return plainToolTip(hasDetail(part) ? titleOf(part) + u'\n' + detailOf(part) : titleOf(part));
    }

    const ListedPart& partAt(const QModelIndex& index) const { return parts_[index.row()]; }

    QString titleOf(const ListedPart& part) const {
        if (const auto* cited = std::get_if<CitedRow>(&part.content))
            return rowTitle(*model_, *cited);
        if (const auto* atoms = std::get_if<Atoms>(&part.content))
            return QString::fromStdString(claimText(*model_, *atoms));
        if (const auto* comparison = std::get_if<Expr>(&part.content))
            return QString::fromStdString(comparisonText(*model_, *comparison));
        return std::get<QString>(part.content);
    }

    static bool hasDetail(const ListedPart& part) { return std::holds_alternative<CitedRow>(part.content); }

    QString detailOf(const ListedPart& part) const {
        return rowDetail(*model_, std::get<CitedRow>(part.content));
    }

    /// Whether the row has room for the steps that gave it.
    bool hasSources(const ListedPart& part) const {
        return sources_ && part.role != Role::Derived && std::holds_alternative<Atoms>(part.content);
    }

    /// Names the step that a click leads to; empty if the facts held from the start.
    QString sourceOf(const ListedPart& part) const {
        const std::vector<int> numbers = sources_(std::get<Atoms>(part.content));
        return numbers.empty() ? QString() : stepsLabel({numbers.back()});
    }

    const Model& model() const { return *model_; }

private:
    std::shared_ptr<const Model> model_;
    std::vector<ListedPart> parts_;
    PartsList::Sources sources_;
};

namespace {

class PartDelegate final : public QStyledItemDelegate {
public:
    PartDelegate(const PartsModel& parts, PartsList* view)
        : QStyledItemDelegate(view), parts_(parts), view_(view) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const ListedPart& part = parts_.partAt(index);
        const int line = option.fontMetrics.height();
        if (part.isHeading())
            return {0, line + 12};
        // Measuring every title would make a list of thousands slow to open.
        constexpr int mostRowsWrapped = 200;
        const QRect room(0, 0, view_->viewport()->width() - indent - padding - noteWidth(part, option.font),
                         0);
        const int title =
            parts_.rowCount({}) > mostRowsWrapped
                ? line
                : option.fontMetrics.boundingRect(room, Qt::TextWordWrap, parts_.titleOf(part)).height();
        return {0, title + (PartsModel::hasDetail(part) ? line : 0) + 8};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const ListedPart& part = parts_.partAt(index);
        const Theme theme = Theme::of(option.palette);
        const int line = option.fontMetrics.height();
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        if (option.state.testFlag(QStyle::State_HasFocus))
            painter->fillRect(option.rect, theme.wash(theme.ink, 0.07F));
        if (view_->isLit(index.row()))
            drawLit(*painter, option.rect, theme);
        if (part.isHeading()) {
            QFont font = option.font;
            font.setBold(true);
            drawLabel(*painter, option.rect.adjusted(padding, 6, -padding, 0), parts_.titleOf(part), font,
                      theme.muted(), Qt::AlignLeft);
        } else {
            QRect text = option.rect.adjusted(indent, 4, -padding, -4);
            const QRectF mark(option.rect.left() + padding, text.top() + line / 2.0 - 6, 12, 12);
            part.assumed ? drawAssumed(*painter, mark, theme) : drawMark(*painter, mark, part.role, theme);
            if (PartsModel::hasDetail(part)) {
                const QRect detail(text.left(), text.bottom() + 1 - line, text.width(), line);
                drawLabel(
                    *painter, detail,
                    option.fontMetrics.elidedText(parts_.detailOf(part), Qt::ElideRight, detail.width()),
                    option.font, theme.muted(), Qt::AlignLeft);
                text.setBottom(detail.top());
            }
            if (parts_.hasSources(part)) {
                QFont link = option.font;
                link.setUnderline(true);
                drawLabel(*painter, QRect(text.topLeft(), QSize(text.width(), line)), parts_.sourceOf(part),
                          link, theme.colour(Role::Used), Qt::AlignRight);
                text.setRight(text.right() - noteWidth(part, option.font));
            }
            paintTitle(*painter, text, parts_.titleOf(part), option.font, theme.ink);
        }
        painter->restore();
    }

private:
    int noteWidth(const ListedPart& part, const QFont& font) const {
        return parts_.hasSources(part) ? qRound(textWidth(font, stepsLabel({999}))) + 4 : 0;
    }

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
    const PartsList* view_;
};

} // namespace

PartsList::PartsList(QWidget* parent) : LinkedList(parent), parts_(new PartsModel(this)) {
    setAccessibleName(tr("Constraints, facts and conclusions"));
    setModel(parts_);
    setItemDelegate(new PartDelegate(*parts_, this));
    setAccessibleDescription(tr("Enter goes to the step that derived a fact."));
    setVerticalScrollMode(ScrollPerPixel);
    setResizeMode(Adjust);
    setWordWrap(true);
}

Focus PartsList::focusOf(int row) const {
    const ListedPart& part = parts_->partAt(parts_->index(row));
    if (const auto* cited = std::get_if<CitedRow>(&part.content))
        return Focus::onConstraint(cited->front());
    if (const auto* atoms = std::get_if<Atoms>(&part.content))
        return atoms->size() == 1 ? Focus::onAtom(atoms->front()) : Focus::onVariable(atoms->front().var);
    return {};
}

bool PartsList::isLit(int row) const {
    const ListedPart& part = parts_->partAt(parts_->index(row));
    const Focus& mark = focusMark();
    if (const auto* cited = std::get_if<CitedRow>(&part.content))
        return std::ranges::any_of(
            *cited, [&](ConstraintId id) { return lightsConstraint(mark, parts_->model(), id); });
    const auto* atoms = std::get_if<Atoms>(&part.content);
    return atoms != nullptr && mark.variable == atoms->front().var &&
           (!mark.atom || std::ranges::find(*atoms, *mark.atom) != atoms->end());
}

void PartsList::showStep(std::shared_ptr<const Model> model, const Step& step, Sources sources) {
    const Role used = roleOfParts(&step);
    std::vector<ListedPart> parts;
    if (!step.derives.empty())
        parts.push_back({tr("This step derives")});
    addAtoms(parts, step.derives, Role::Derived);
    if (!step.facts.empty() || !step.comparisons.empty())
        parts.push_back({tr("Facts used")});
    addAtoms(parts, step.facts, used);
    addParts(parts, step.comparisons, used, true);
    if (!step.constraints.empty())
        parts.push_back({tr("Constraints used")});
    addParts(parts, citedRows(*model, step), used);
    parts_->setParts(std::move(model), std::move(parts), std::move(sources));
}

void PartsList::showCase(std::shared_ptr<const Model> model, const Step& opened, const Case& branch) {
    std::vector<ListedPart> parts{{tr("Supposed")}};
    addAtoms(parts, branch.assumedAtoms, Role::Known, true);
    addParts(parts, branch.assumedComparisons, Role::Known, true);
    addParts(parts, opened.comparisons, Role::Known, true);
    if (!opened.facts.empty())
        parts.push_back({tr("Already known")});
    addAtoms(parts, opened.facts, Role::Known);
    parts_->setParts(std::move(model), std::move(parts));
}

void PartsList::showConstraints(std::shared_ptr<const Model> model, const QString& heading,
                                const std::vector<ConstraintId>& constraints) {
    std::vector<ListedPart> parts{{heading}};
    constexpr std::size_t mostRows = 60;
    std::vector<CitedRow> rows = citedRows(*model, constraints);
    rows.resize(std::min(rows.size(), mostRows));
    addParts(parts, rows, Role::Known);
    std::size_t rest = constraints.size();
    for (const CitedRow& row : rows)
        rest -= row.size();
    if (rest > 0)
        parts.push_back({tr("and %L1 more, in the model below").arg(rest)});
    parts_->setParts(std::move(model), std::move(parts));
}

} // namespace proofwalk
