#include "widgets/compare/compare_table.hpp"

#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/plot_marker.hpp"
#include "widgets/plain_text.hpp"

#include <QEvent>
#include <QHeaderView>
#include <QScrollBar>

namespace proofwalk {
namespace {

/// Sorts by the numbers behind the text.
class Line final : public QTreeWidgetItem {
public:
    void set(int column, const QString& text, double number) {
        setText(column, text);
        setData(column, Qt::UserRole, number);
        setTextAlignment(column, (column == CompareTable::Method ? Qt::AlignLeft : Qt::AlignRight) |
                                     Qt::AlignVCenter);
    }
    bool operator<(const QTreeWidgetItem& other) const override {
        const int column = treeWidget()->sortColumn();
        return data(column, Qt::UserRole).toDouble() < other.data(column, Qt::UserRole).toDouble();
    }
};

} // namespace

CompareTable::CompareTable(const QString& title, double Average::*average, QWidget* parent)
    : QTreeWidget(parent), average_(average) {
    setAccessibleName(title);
    setHeaderLabels({title, tr("Done"), tr("Time"), tr("Steps"), tr("Hardest")});
    headerItem()->setToolTip(Finished, tr("Runs that finished, of all that were made"));
    headerItem()->setToolTip(Hardest, tr("Constraints in the hardest step"));
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setSelectionMode(NoSelection);
    setTextElideMode(Qt::ElideMiddle);
    setIconSize({14, 14});
    setFrameShape(NoFrame);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setSectionResizeMode(Method, QHeaderView::Stretch);
    // Sized by content, each column would also keep room for the sorting arrow, and squeeze the names.
    for (const int column : {Finished, Runtime, Length, Hardest}) {
        headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        header()->resizeSection(column, fontMetrics().horizontalAdvance(u'0') * (column == Hardest ? 9 : 7));
    }
    setSortingEnabled(true);
    sortByColumn(Method, Qt::AscendingOrder);
}

void CompareTable::setSummary(Summary summary) {
    summary_ = std::move(summary);
    fill();
}

void CompareTable::fill() {
    const int scrolled = verticalScrollBar()->value();
    clear();
    for (const ContenderSummary& figures : summary_.contenders) {
        auto* line = new Line;
        const QString name = QString::fromStdString(figures.contender.label());
        line->set(Method, name, topLevelItemCount());
        line->setToolTip(Method, plainToolTip(name));
        line->setIcon(Method, markerIcon(markerIndex(figures.contender), Theme::of(palette())));
        line->set(Finished, tr("%1/%2").arg(figures.finished).arg(figures.runs),
                  static_cast<double>(figures.finished));
        const auto set = [&](Column column, const Average& both) {
            const double value = both.*average_;
            const QString text =
                column == Runtime ? durationLabel(value) : tr("%L1").arg(value, 0, 'f', value < 1000 ? 1 : 0);
            line->set(column, summary_.common == 0 ? tr("–") : text, value);
        };
        set(Runtime, figures.seconds);
        set(Length, figures.length);
        set(Hardest, figures.maxStep);
        addTopLevelItem(line);
    }
    doItemsLayout();
    verticalScrollBar()->setValue(scrolled);
}

void CompareTable::changeEvent(QEvent* event) {
    QTreeWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        fill();
}

} // namespace proofwalk
