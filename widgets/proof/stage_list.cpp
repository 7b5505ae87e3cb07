#include "widgets/proof/stage_list.hpp"

#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace proofwalk {
namespace {

constexpr int sizeRole = Qt::UserRole;
constexpr int timeRole = Qt::UserRole + 1;
constexpr int shareRole = Qt::UserRole + 2;

struct StageWords {
    QString title;
    QString description;
};

StageWords wordsOf(const std::string& name) {
    if (name == "proof")
        return {StageList::tr("The proof"), StageList::tr("What the solver derived, each step a clause.")};
    if (name == "no-auxiliaries")
        return {StageList::tr("Without auxiliaries"),
                StageList::tr("Steps over variables that the model never named are gone.")};
    if (name == "user-constraints")
        return {StageList::tr("The model's constraints"),
                StageList::tr("Steps cite the model's constraints in place of the solver's.")};
    if (name == "minimised-1")
        return {StageList::tr("First minimisation"),
                StageList::tr("The proof is trimmed or its reasons minimised, as the method says.")};
    if (name == "domain-reductions")
        return {StageList::tr("Domain reductions"),
                StageList::tr("Only steps that speak of a single variable are left.")};
    if (name == "minimised-2")
        return {StageList::tr("Second minimisation"),
                StageList::tr("Reasons are minimised, if the method has a second phase.")};
    if (name == "merged")
        return {StageList::tr("Merged"), StageList::tr("A step marked + has joined the one above it.")};
    return {QString::fromStdString(name), {}};
}

class StageDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {200, 2 * option.fontMetrics.height() + 24};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        const bool chosen = option.state.testFlag(QStyle::State_Selected);
        const double line = option.fontMetrics.height();
        painter->save();
        if (chosen) {
            painter->fillRect(option.rect, theme.tint(Role::Used));
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())),
                              theme.colour(Role::Used));
        }
        QRectF row(option.rect.left() + 12, option.rect.top() + 6, option.rect.width() - 24, line);
        QFont bold = option.font;
        bold.setBold(true);
        drawLabel(*painter, row, index.data().toString(), bold, theme.ink, Qt::AlignLeft);
        row.translate(0, line);
        drawLabel(*painter, row, index.data(sizeRole).toString(), option.font, theme.ink, Qt::AlignLeft);
        drawLabel(*painter, row, index.data(timeRole).toString(), option.font, theme.muted(), Qt::AlignRight);
        QRectF bar(row.left(), row.bottom() + 4, row.width(), 5);
        painter->fillRect(bar, theme.wash(theme.ink, 0.1F));
        bar.setWidth(std::max(2.0, bar.width() * index.data(shareRole).toDouble()));
        painter->fillRect(bar, chosen ? theme.colour(Role::Used) : theme.muted());
        painter->restore();
    }
};

} // namespace

QString stageTitle(const Stage& stage) {
    return wordsOf(stage.name).title;
}

QString stageDescription(const Stage& stage) {
    return wordsOf(stage.name).description;
}

StageList::StageList(QWidget* parent) : QListWidget(parent) {
    setAccessibleName(tr("Stages"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setItemDelegate(new StageDelegate(this));
}

void StageList::setStages(const std::vector<Stage>& stages) {
    const QSignalBlocker quiet(this);
    clear();
    std::size_t largest = 1;
    for (const Stage& stage : stages)
        largest = std::max(largest, stage.steps);
    for (const Stage& stage : stages) {
        auto* item = new QListWidgetItem(tr("%1. %2").arg(count() + 1).arg(stageTitle(stage)));
        const QString size = stage.steps == 1 ? tr("1 step") : tr("%L1 steps").arg(stage.steps);
        const QString time = durationLabel(stage.seconds);
        item->setData(sizeRole, size);
        item->setData(timeRole, time);
        item->setData(shareRole, static_cast<double>(stage.steps) / static_cast<double>(largest));
        item->setData(Qt::AccessibleTextRole, tr("%1, %2, %3").arg(item->text(), size, time));
        item->setToolTip(
            plainToolTip(tr("%1: %2").arg(QString::fromStdString(stage.name), stageDescription(stage))));
        addItem(item);
    }
    setCurrentRow(-1);
}

} // namespace proofwalk
