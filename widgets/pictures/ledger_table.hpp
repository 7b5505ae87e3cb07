#pragma once

#include "core/wording/tally/ledger.hpp"
#include "widgets/pictures/picture.hpp"

#include <QTextLayout>

namespace proofwalk {

/// A ledger laid out from the origin: the rows of each side with their amounts, and the bottom line.
class LedgerTable {
public:
    /// `outcome` is the role of the bottom line. The type is made small if there are many rows.
    LedgerTable(const Ledger& ledger, Role outcome, const PictureStyle& style, double width);

    double height() const { return height_; }
    /// May skip what lies outside `visible`.
    void paint(QPainter& painter, const QRectF& visible) const;

private:
    struct Words {
        std::unique_ptr<QTextLayout> layout;
        QRectF box;
        QColor colour;
    };

    /// At the current height. Returns its own.
    double write(const std::string& text, const QFont& font, const QColor& colour, double left, double right);

    Theme theme_;
    std::vector<Words> words_;
    std::vector<std::pair<QRectF, QColor>> fills_;
    /// Beside the heading of each side.
    std::vector<QRectF> swatches_;
    double height_ = 0;
};

} // namespace proofwalk
