// A tally: its ledger, and beside or below it the variables that it counts.
#include "widgets/marks.hpp"
#include "widgets/pictures/array_tables.hpp"
#include "widgets/pictures/ledger_table.hpp"
#include "widgets/pictures/table_margins.hpp"
#include "widgets/plain_text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace proofwalk {
namespace {

constexpr double tallyMargin = 16;
constexpr double keyHeight = 30;
constexpr double rowMargin = 40;
constexpr double widestLedger = 640;
constexpr double narrowestBeside = 860;
/// A long ledger leaves no room below it, and has short rows.
constexpr std::size_t manyRows = 12;
constexpr double narrowestBesideLong = 500;
/// Rows of domains that nothing has narrowed say little, so many of them are left out.
constexpr std::size_t mostUntabled = 16;

/// The tables alone, with the bounds on their rows and columns and a key to the marks of the sides.
class CountedTables final : public Picture {
public:
    CountedTables(Scene scene, const PictureStyle& style, QSizeF room)
        : scene_(std::move(scene)), style_(style),
          tables_(scene_, style, room - QSizeF(tallyMargin + rowMargin, keyHeight)), width_(room.width()) {
        tables_.moveBy({tallyMargin, 0});
        margins_ = marginsOf(*scene_.step, tables_.cells());
    }

    bool empty() const { return tables_.cells().empty(); }
    double height() const override { return tables_.height() + keyHeight; }

    void paint(QPainter& painter, const QRectF& visible) const override {
        tables_.paint(painter, visible, scene_, style_.theme);
        frameAssumed(painter, scene_, style_.theme);
        paintMargins(painter);
        paintKey(painter);
    }

    std::optional<VarId> variableAt(QPointF point) const override {
        for (const auto& [var, cell] : tables_.cells()) {
            if (cell.contains(point))
                return var;
        }
        return std::nullopt;
    }

    QRectF placeOf(VarId var) const override {
        const auto cell = tables_.cells().find(var);
        return cell == tables_.cells().end() ? QRectF() : cell->second;
    }

    LegendKeys keys() const override { return commonKeys(scene_, false); }

private:
    void paintMargins(QPainter& painter) const {
        for (const auto& [cell, ofRow, text] : margins_) {
            const QRectF box = ofRow ? QRectF(cell.right() + 4, cell.top(), rowMargin - 4, cell.height())
                                     : QRectF(cell.left(), cell.bottom() + 2, cell.width(), 15);
            QFont font = sizedFont(style_.font, std::min(12.0, cell.height() * 0.75));
            while (font.pixelSize() > 7 && textWidth(font, text) > box.width() - 3)
                font = sizedFont(font, font.pixelSize() - 1);
            if (textWidth(font, text) <= box.width())
                drawLabel(painter, box, text, font, style_.theme.ink,
                          ofRow ? Qt::AlignLeft : Qt::AlignHCenter);
        }
    }

    void paintKey(QPainter& painter) const {
        const QFont font = sizedFont(style_.font, 12);
        std::map<std::size_t, QString> headings;
        double left = width_ / 2 + 8;
        for (std::size_t side = 0; side < std::min<std::size_t>(scene_.ledger->sides.size(), 2); ++side) {
            if (std::ranges::any_of(scene_.mentions,
                                    [&](const auto& entry) { return entry.second.counted[side]; })) {
                headings[side] = plainLine(scene_.ledger->sides[side].heading);
                left -= (36 + textWidth(font, headings[side])) / 2;
            }
        }
        for (const auto& [side, heading] : headings) {
            const QRectF swatch(left, tables_.height() + 6, 14, 14);
            const double width = textWidth(font, heading);
            drawSideSwatch(painter, swatch, side, style_.theme);
            drawLabel(painter, {swatch.right() + 6, swatch.top(), width + 2, swatch.height()}, heading, font,
                      style_.theme.muted(), Qt::AlignLeft);
            left += 36 + width;
        }
    }

    Scene scene_;
    PictureStyle style_;
    ArrayTables tables_;
    std::vector<TableMargin> margins_;
    double width_;
};

class TallyPicture final : public Picture {
public:
    TallyPicture(const Scene& scene, const PictureStyle& style, QSizeF room, const PictureKind& kind);

    double height() const override { return height_; }
    void paint(QPainter& painter, const QRectF& visible) const override;
    std::optional<VarId> variableAt(QPointF point) const override {
        return counted_ && countedBox_.contains(point) ? counted_->variableAt(point - countedBox_.topLeft())
                                                       : std::nullopt;
    }
    QRectF placeOf(VarId var) const override { return counted_ ? moved(counted_->placeOf(var)) : QRectF(); }
    QRectF markOf(const Atom& atom) const override {
        return counted_ ? moved(counted_->markOf(atom)) : QRectF();
    }
    /// The ledger is what to read first.
    QRectF targetOf(VarId /*var*/) const override { return {}; }
    double overhang() const override { return counted_ ? counted_->overhang() : 0; }
    LegendKeys keys() const override { return counted_ ? counted_->keys() : LegendKeys(); }

private:
    QRectF moved(const QRectF& box) const {
        return box.isNull() ? box : box.translated(countedBox_.topLeft());
    }

    std::optional<LedgerTable> ledger_;
    QPointF ledgerAt_;
    std::unique_ptr<Picture> counted_;
    QRectF countedBox_;
    double height_ = 0;
};

/// The model's own view if the tally has a place in it, else tables, else domains.
std::unique_ptr<Picture> countedPicture(const Scene& scene, const PictureStyle& style, QSizeF room,
                                        const PictureKind& kind) {
    if (!kind.variables.empty())
        return kind.make(scene, style, room);
    if (auto tables = std::make_unique<CountedTables>(scene, style, room); !tables->empty())
        return tables;
    if (style.withLedger && (scene.mentions.empty() || scene.mentions.size() > mostUntabled))
        return nullptr;
    return kind.make(scene, style, room);
}

TallyPicture::TallyPicture(const Scene& scene, const PictureStyle& style, QSizeF room,
                           const PictureKind& kind) {
    const auto layOutLedger = [&](double width) {
        ledger_.emplace(*scene.ledger, scene.isContradiction() ? Role::Conflict : Role::Derived, style,
                        width);
    };
    const bool wide = room.width() >= narrowestBeside;
    const bool tall = room.width() >= narrowestBesideLong &&
                      std::ranges::any_of(scene.ledger->sides,
                                          [](const LedgerSide& side) { return side.rows.size() > manyRows; });
    // A view that is zoomed spills over its sides, and a chart of time needs the whole width.
    if ((wide || tall) && style.zoom == 1 && (kind.variables.empty() || kind.cells)) {
        const double split = std::round(room.width() * (wide ? 0.46 : 0.64));
        counted_ =
            countedPicture(scene, style, {room.width() - split, room.height() - 2 * tallyMargin}, kind);
        // In a narrow column, the table of a long array would only crowd the ledger.
        if (counted_ && (wide || counted_->height() < 2 * room.height())) {
            layOutLedger(split - 2 * tallyMargin);
            height_ =
                std::max(room.height(), std::max(ledger_->height(), counted_->height()) + 2 * tallyMargin);
            const auto topOf = [&](double own) {
                return std::max(tallyMargin, std::round((room.height() - own) / 2));
            };
            ledgerAt_ = {1.5 * tallyMargin, topOf(ledger_->height())};
            countedBox_ = {split, topOf(counted_->height()), room.width() - split, counted_->height()};
            return;
        }
    }
    constexpr double lowestPicture = 220;
    const double width = std::min(widestLedger * style.zoom, room.width() - 2 * tallyMargin);
    layOutLedger(width);
    const double head = std::round(ledger_->height()) + tallyMargin;
    counted_ =
        countedPicture(scene, style, {room.width(), std::max(lowestPicture, room.height() - head - 6)}, kind);
    const double below = counted_ ? counted_->height() : 0;
    height_ = std::max(room.height(), head + below + 6);
    ledgerAt_ = {std::round((room.width() - width) / 2), std::round((height_ - head - below) / 2)};
    countedBox_ = {0, ledgerAt_.y() + head, room.width(), below};
}

void TallyPicture::paint(QPainter& painter, const QRectF& visible) const {
    const auto paintAt = [&](const auto& part, QPointF origin) {
        QRectF own = visible.translated(-origin);
        own.setTop(std::max(0.0, own.top()));
        painter.save();
        painter.translate(origin);
        part.paint(painter, own);
        painter.restore();
    };
    if (counted_ && countedBox_.intersects(visible))
        paintAt(*counted_, countedBox_.topLeft());
    if (ledger_)
        paintAt(*ledger_, ledgerAt_);
}

} // namespace

/// `kind` is what would show the step if it had no tally.
std::unique_ptr<Picture> tallyPicture(const Scene& scene, const PictureStyle& style, QSizeF room,
                                      const PictureKind& kind) {
    if (!style.withLedger)
        return countedPicture(scene, style, room, kind);
    return std::make_unique<TallyPicture>(scene, style, room, kind);
}

} // namespace proofwalk
