#pragma once

#include "widgets/handout/handout_figure.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace proofwalk {

struct Paragraph {
    QString text;
    QFont font;
    QColor colour;
    double indent = 0;
    double spaceAbove = 0;
    /// Such as a number, hung to the left of the first line.
    QString marker;
    /// A heading is never the last thing on a page.
    bool keepsWithNext = false;
    /// A line runs under it, to the right margin.
    bool ruled = false;
};

/// The pages of a PDF, filled from top to bottom. Lengths are in 96ths of an inch. The foot of each page has
/// the title, its number and the legend for its pictures.
class HandoutPages {
public:
    HandoutPages(const QString& title, const QFont& font);

    double width() const { return area_.width(); }
    /// The most that a page with these marks in its legend can hold.
    double capacity(const LegendKeys& keys) const;
    double heightOf(const Paragraph& paragraph, double width) const;
    double top() const { return top_; }
    void moveTo(double top) { top_ = top; }

    /// Begins a new page unless this much fits. `keys` are the marks of a picture that needs the legend.
    void makeRoom(double height, const std::optional<LegendKeys>& keys = std::nullopt);
    /// A line across the page, except at its top.
    void separate(double space);
    /// From `left` to the right margin, and on to the next pages if need be.
    void write(const Paragraph& paragraph, double left = 0);
    /// At the right margin, level with what is written next.
    void writeAtRight(const Paragraph& note);
    /// One that is taller than a page goes on over the next.
    void draw(const HandoutFigure& figure, double left, double scale);
    QByteArray finish();

private:
    double legendRoom(const std::optional<LegendKeys>& keys) const;
    void writeFoot();

    QString title_;
    QFont small_;
    QBuffer file_;
    QPdfWriter pdf_;
    QPainter painter_;
    QSizeF area_;
    double top_ = 0;
    int page_ = 1;
    /// Absent while the page needs no legend.
    std::optional<LegendKeys> keys_;
};

} // namespace proofwalk
