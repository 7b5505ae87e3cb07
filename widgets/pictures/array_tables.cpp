#include "widgets/pictures/array_tables.hpp"

#include "core/base/sorted.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"

#include <QCoreApplication>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace proofwalk {
namespace {

using Index = ArrayShape::Index;
/// The positions shown along each dimension.
using Selection = std::vector<std::vector<std::size_t>>;

constexpr double tableGap = 18;
constexpr int mostNeighbours = 3;
constexpr int smallestType = 8;

QString cellText(const Scene& scene, VarId var) {
    const Variable& variable = scene.model->variables[var];
    const Domain& domain = scene.after[var];
    if (domain.fixed() && variable.boolean && variable.labels.empty())
        return domain.min() == 0 ? QStringLiteral("0") : QStringLiteral("1");
    if (domain == variable.domain && !domain.fixed() &&
        (variable.boolean || scene.ledger || !scene.concerns(var)))
        return {};
    if (domain.empty())
        return QStringLiteral("∅");
    if (const Domain lost = variable.domain.without(domain); lost.fixed() && domain.size() > 2)
        return QStringLiteral("≠") + valueLabel(variable, lost.min());
    if (domain != variable.domain && !domain.hasHoles() && domain.size() > 2 && variable.labels.empty()) {
        if (domain.max() == variable.domain.max())
            return QStringLiteral("≥") + valueLabel(variable, domain.min());
        if (domain.min() == variable.domain.min())
            return QStringLiteral("≤") + valueLabel(variable, domain.max());
    }
    return domainLabel(variable, domain)
        .replace(QStringLiteral(", "), QStringLiteral(","))
        .replace(QStringLiteral(" … "), QStringLiteral("…"));
}

/// All combinations over the dimensions `from` up to `to`, the last varying fastest.
std::vector<Index> combinations(const Selection& selection, std::size_t from, std::size_t to) {
    std::vector<Index> all(1);
    for (std::size_t dimension = from; dimension < to; ++dimension) {
        std::vector<Index> longer;
        longer.reserve(all.size() * selection[dimension].size());
        for (const Index& index : all) {
            for (const std::size_t position : selection[dimension])
                longer.emplace_back(index).push_back(position);
        }
        all = std::move(longer);
    }
    return all;
}

std::vector<std::size_t> widened(const std::vector<std::size_t>& positions, std::size_t count) {
    std::vector<std::size_t> wider = positions;
    for (const std::size_t position : positions) {
        wider.push_back(std::min(position + 1, count - 1));
        wider.push_back(std::max<std::size_t>(position, 1) - 1);
    }
    sortUnique(wider);
    return wider;
}

} // namespace

/// The last dimension runs across, and so does the one before it if there are more than two.
struct ArrayTables::Table {
    const ArrayShape* shape = nullptr;
    Selection selection;
    std::size_t rowDimensions = 0;
    QSizeF cell;
    double line = 0;
    double nameWidth = 0;
    QString caption;

    Table(const ArrayShape& array, const Scene& scene, const QFont& font);

    double count(std::size_t from, std::size_t to) const {
        double product = 1;
        for (std::size_t dimension = from; dimension < to; ++dimension)
            product *= static_cast<double>(selection[dimension].size());
        return product;
    }
    double headHeight() const { return line * static_cast<double>(selection.size() - rowDimensions + 1); }
    bool fits(QSizeF room) const {
        const double bands =
            std::ceil(count(rowDimensions, selection.size()) / static_cast<double>(columnsIn(room.width())));
        return (bands == 1 || selection.size() == 1) &&
               bands * (headHeight() + count(0, rowDimensions) * cell.height() + tableGap) <= room.height();
    }
    std::size_t columnsIn(double width) const {
        return static_cast<std::size_t>(std::max(1.0, (width - nameWidth) / cell.width()));
    }
    void widen(QSizeF room);
};

ArrayTables::Table::Table(const ArrayShape& array, const Scene& scene, const QFont& font)
    : shape(&array), selection(array.labels.size()), line(font.pixelSize() * 1.45),
      caption(QString::fromStdString(array.name)) {
    const std::size_t dimensions = selection.size();
    rowDimensions = dimensions > 2 ? dimensions - 2 : dimensions - 1;
    const auto longest = [&](std::size_t dimension) {
        return QString::fromStdString(std::ranges::max(array.labels[dimension], {}, &std::string::size));
    };
    QString widest;
    for (const auto& [var, index] : array.indices) {
        if (const QString text = cellText(scene, var); text.size() > widest.size())
            widest = text;
        if (scene.step && !scene.concerns(var))
            continue;
        for (std::size_t dimension = 0; dimension < dimensions; ++dimension)
            selection[dimension].push_back(index[dimension]);
    }
    for (std::vector<std::size_t>& positions : selection)
        sortUnique(positions);
    const double em = font.pixelSize();
    for (std::size_t dimension = 0; dimension < rowDimensions; ++dimension)
        nameWidth += std::min(textWidth(font, longest(dimension)), 9 * em) + em * 0.7;
    // The cells of a tally are mostly blank, and it is their pattern that must be seen whole.
    const double least = scene.ledger ? std::max(1.4 * em, 4 * em - 24) : 2 * em;
    const double text = std::max(textWidth(font, widest) + em,
                                 textWidth(font, longest(dimensions - 1)) + (scene.ledger ? em * 0.4 : 6));
    cell = QSizeF(std::ceil(std::clamp(text, least, 9 * em)),
                  std::ceil(std::min(1.8 * em, scene.ledger ? std::max(1.4 * em, least - 6) : least)));
}

// Short dimensions first, as they are the cheapest to show whole.
void ArrayTables::Table::widen(QSizeF room) {
    const auto tryOut = [&](std::size_t dimension, std::vector<std::size_t> positions) {
        selection[dimension].swap(positions);
        if (!fits(room))
            selection[dimension].swap(positions);
    };
    std::vector<std::size_t> order(selection.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t dimension) { return shape->labels[dimension].size(); });
    for (const std::size_t dimension : order) {
        std::vector<std::size_t> all(shape->labels[dimension].size());
        std::iota(all.begin(), all.end(), 0);
        tryOut(dimension, all);
        for (int round = 0; round < mostNeighbours; ++round)
            tryOut(dimension, widened(selection[dimension], all.size()));
    }
    const bool part = std::ranges::any_of(order, [&](std::size_t dimension) {
        return selection[dimension].size() < shape->labels[dimension].size();
    });
    if (part)
        caption = QCoreApplication::translate("proofwalk::Picture", "%1 (part)").arg(caption);
}

ArrayTables::ArrayTables(const Scene& scene, const PictureStyle& style, QSizeF room) {
    const auto arrays = arraysOf(scene.model);
    std::vector<const ArrayShape*> shown;
    for (const ArrayShape& array : *arrays) {
        const auto holds = [&](const auto& mention) { return array.indices.contains(mention.first); };
        if (!scene.step || std::ranges::any_of(scene.mentions, holds))
            shown.push_back(&array);
    }
    if (shown.empty())
        return;
    const QSizeF share(room.width(), room.height() / static_cast<double>(shown.size()));
    // Type is large if the arrays are small enough to be seen whole in it.
    font_ = sizedFont(style.font, 13 * style.zoom);
    const auto isSmall = [&](const ArrayShape* array) {
        if (array->members.size() > 200)
            return false;
        Table table(*array, scene, sizedFont(font_, 18 * style.zoom));
        table.widen(share);
        return table.fits(share) &&
               table.count(0, table.selection.size()) >= static_cast<double>(array->members.size());
    };
    if (!scene.ledger && std::ranges::all_of(shown, isSmall))
        font_ = sizedFont(font_, 18 * style.zoom);
    const auto fits = [&](const ArrayShape* array) { return Table(*array, scene, font_).fits(share); };
    while (scene.ledger && font_.pixelSize() > smallestType * style.zoom && !std::ranges::all_of(shown, fits))
        font_ = sizedFont(font_, font_.pixelSize() - 1);

    for (const ArrayShape* array : shown) {
        Table table(*array, scene, font_);
        table.widen(share);
        const std::vector<Index> rows = combinations(table.selection, 0, table.rowDimensions);
        const std::vector<Index> columns =
            combinations(table.selection, table.rowDimensions, table.selection.size());
        // A wide table is cut into bands, and a tall, narrow one into blocks side by side.
        std::size_t perBand = std::min(columns.size(), table.columnsIn(room.width()));
        if (const std::size_t group = table.selection.back().size(); perBand > group)
            perBand -= perBand % group;
        const double blockWidth = table.nameWidth + static_cast<double>(perBand) * table.cell.width();
        const double tall = static_cast<double>(rows.size()) * table.cell.height();
        const double blocks =
            std::max(1.0, std::min(std::ceil(tall / std::max(4 * table.cell.height(),
                                                             share.height() - table.headHeight() - tableGap)),
                                   std::floor((room.width() + tableGap) / (blockWidth + tableGap))));
        const auto perBlock = static_cast<std::size_t>(std::ceil(static_cast<double>(rows.size()) / blocks));
        const double start = std::round((room.width() + tableGap - blocks * (blockWidth + tableGap)) / 2);
        headings_.push_back({{0, height_, room.width(), table.line}, table.caption, Qt::AlignHCenter, true});
        for (std::size_t column = 0; column < columns.size(); column += perBand) {
            double left = start;
            for (std::size_t row = 0; row < rows.size(); row += perBlock) {
                place(table, left, std::span(rows).subspan(row, std::min(perBlock, rows.size() - row)),
                      std::span(columns).subspan(column, std::min(perBand, columns.size() - column)));
                left += blockWidth + tableGap;
            }
            height_ += std::round(table.headHeight()) + static_cast<double>(perBlock) * table.cell.height();
        }
        height_ += tableGap;
    }
}

void ArrayTables::place(const Table& table, double left, std::span<const Index> rows,
                        std::span<const Index> columns) {
    const auto label = [&](std::size_t dimension, std::size_t position) {
        return QString::fromStdString(table.shape->labels[dimension][position]);
    };
    const QRectF first({left + std::round(table.nameWidth), height_ + std::round(table.headHeight())},
                       table.cell);
    const auto cellAt = [&](std::size_t row, std::size_t column) {
        return first.translated(static_cast<double>(column) * first.width(),
                                static_cast<double>(row) * first.height());
    };
    for (std::size_t level = 0; level < columns.front().size(); ++level) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const QRectF box(cellAt(0, column).left(), height_ + table.line * static_cast<double>(level + 1),
                             first.width(), table.line);
            if (column > 0 && level + 1 < columns[column].size() &&
                columns[column - 1][level] == columns[column][level])
                headings_.back().box |= box;
            else
                headings_.push_back({box, label(table.rowDimensions + level, columns[column][level]),
                                     Qt::AlignHCenter, level + 1 < columns[column].size()});
        }
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
        QStringList names;
        for (std::size_t dimension = 0; dimension < rows[row].size(); ++dimension)
            names << label(dimension, rows[row][dimension]);
        headings_.push_back({{left, cellAt(row, 0).top(), table.nameWidth - 6, first.height()},
                             names.join(u", "),
                             Qt::AlignRight});
        Index index;
        for (std::size_t column = 0; column < columns.size(); ++column) {
            index = rows[row];
            append(index, columns[column]);
            // A little air parts the groups of columns.
            const bool opensGroup = columns[column].size() > 1 && column > 0 &&
                                    columns[column - 1].front() != columns[column].front();
            if (const auto member = table.shape->members.find(index); member != table.shape->members.end())
                cells_[member->second] = cellAt(row, column).adjusted(opensGroup ? 4 : 0, 0, 0, 0);
        }
    }
}

void ArrayTables::moveBy(QPointF distance) {
    for (auto& [var, box] : cells_)
        box.translate(distance);
    for (Heading& heading : headings_)
        heading.box.translate(distance);
}

void ArrayTables::paint(QPainter& painter, const QRectF& visible, const Scene& scene,
                        const Theme& theme) const {
    const QFont bold = sizedFont(font_, font_.pixelSize(), true);
    for (const Heading& heading : headings_) {
        if (heading.box.intersects(visible))
            drawLabel(painter, heading.box, heading.text, heading.bold ? bold : font_,
                      heading.bold ? theme.ink : theme.muted(), heading.alignment);
    }
    // Two fills are much quicker than an outline.
    const QColor rule = scene.ledger ? theme.wash(theme.ink, 0.28F) : theme.rule();
    const QColor shade = theme.shade(scene.factRole());
    for (const auto& [var, box] : cells_) {
        if (box.intersects(visible)) {
            painter.fillRect(box.adjusted(0, 0, 1, 1), rule);
            painter.fillRect(box.adjusted(1, 1, 0, 0),
                             scene.concerns(var) && !scene.ledger ? shade : theme.paper);
            for (const std::size_t side : {0U, 1U}) {
                if (scene.mentionOf(var).counted[side])
                    drawCounted(painter, box.adjusted(1, 1, 0, 0), side, theme);
            }
        }
    }
    for (const auto& [var, box] : cells_) {
        if (box.intersects(visible))
            paintCell(painter, var, box.adjusted(3, 3, -2, -2), scene, theme);
    }
}

void ArrayTables::paintCell(QPainter& painter, VarId var, const QRectF& box, const Scene& scene,
                            const Theme& theme) const {
    const QString text = cellText(scene, var);
    const Role role = scene.roleOf(var);
    if (role == Role::Derived)
        painter.fillRect(box, theme.colour(role));
    else if (role != Role::Known || !text.isEmpty())
        drawMark(painter, box, role, theme);
    if (!text.isEmpty())
        drawLabel(painter, box, text, font_, role == Role::Derived ? theme.paper : theme.ink);
}

} // namespace proofwalk
