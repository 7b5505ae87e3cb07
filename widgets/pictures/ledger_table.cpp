#include "widgets/pictures/ledger_table.hpp"

#include "core/formats/telling.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/text_lines.hpp"

#include <QCoreApplication>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace proofwalk {

LedgerTable::LedgerTable(const Ledger& ledger, Role outcome, const PictureStyle& style, double width)
    : theme_(style.theme) {
    constexpr std::size_t fewLines = 10;
    const std::vector<AccountLine> lines = accountOf(ledger);
    const bool few = lines.size() <= fewLines;
    const double em = (few ? 14 : 12) * style.zoom;
    const double air = few ? em * 0.3 : em * 0.15;
    const QFont font = sizedFont(style.font, em);
    const QFont bold = sizedFont(style.font, em, true);
    const double left = 1.5 * em;
    double amounts = 0;
    double sources = 0;
    for (const AccountLine& line : lines) {
        amounts = std::max(amounts, textWidth(bold, plainLine(line.amount)));
        if (line.kind == AccountLine::Kind::Row)
            sources = std::max(sources, textWidth(font, plainLine(line.source)));
    }
    const double middle = left + std::min(sources + 2, width * 0.36);
    const double right = width - amounts - em;

    if (!ledger.counted.empty()) {
        const QString caption = QCoreApplication::translate("proofwalk::Picture", "Counting %1");
        height_ +=
            write(caption.arg(plainLine(ledger.counted)).toStdString(), font, theme_.muted(), 0, width);
    }
    for (const AccountLine& line : lines) {
        if (line.kind == AccountLine::Kind::Heading) {
            height_ += 2 * air;
            if (line.side)
                swatches_.emplace_back(0, height_ + 1, em, em);
            height_ += write(line.source, bold, line.side ? theme_.ink : theme_.muted(), left, width) + air;
            fills_.emplace_back(QRectF(0, std::floor(height_), width, 1), theme_.rule());
            continue;
        }
        const bool total = line.kind == AccountLine::Kind::Total;
        if (total)
            fills_.emplace_back(QRectF(right, std::floor(height_), width - right, 1), theme_.ink);
        height_ += air;
        const QFont& figures =
            total || (line.side && ledger.sides[*line.side].rows.size() == 1) ? bold : font;
        write(line.amount, figures, theme_.ink, width - 2 - textWidth(figures, plainLine(line.amount)),
              width + em);
        const double source =
            write(line.source, font, theme_.muted(), left, line.says.empty() ? right : middle);
        height_ += std::max(source, write(line.says, font, theme_.ink, middle + em, right)) + air;
    }
    if (ledger.outcome.empty())
        return;
    const double top = height_ + em * 0.5;
    height_ = top + em * 0.4;
    height_ += write(ledger.outcome, bold, theme_.colour(outcome), em * 0.8, width - em * 0.5) + em * 0.4;
    fills_.emplace_back(QRectF(0, top, width, height_ - top), theme_.shade(outcome));
    fills_.emplace_back(QRectF(0, top, 3, height_ - top), theme_.colour(outcome));
}

double LedgerTable::write(const std::string& text, const QFont& font, const QColor& colour, double left,
                          double right) {
    if (text.empty())
        return 0;
    auto layout = std::make_unique<QTextLayout>(plainLine(text), font);
    const double width = std::max(right - left, 2.0 * font.pixelSize());
    const double height = breakIntoLines(*layout, width);
    words_.push_back({std::move(layout), {left, height_, width, height}, colour});
    return height;
}

void LedgerTable::paint(QPainter& painter, const QRectF& visible) const {
    for (const auto& [box, colour] : fills_)
        painter.fillRect(box, colour);
    for (std::size_t side = 0; side < swatches_.size(); ++side)
        drawSideSwatch(painter, swatches_[side], side, theme_);
    for (const Words& words : words_) {
        if (words.box.intersects(visible)) {
            painter.setPen(words.colour);
            words.layout->draw(&painter, words.box.topLeft());
        }
    }
}

} // namespace proofwalk
