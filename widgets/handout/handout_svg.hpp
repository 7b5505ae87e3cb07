#pragma once

#include <QHash>
#include <QRectF>
#include <QString>

#include <functional>

class QPainter;

namespace proofwalk {

/// Turns what is painted into SVG for one web page. `QSvgGenerator` repeats every pen and font, which makes
/// a picture many times larger; here all drawings share one class for each look.
class SvgDrawings {
public:
    struct Drawing {
        /// The elements, without the enclosing `svg`. Text is escaped.
        QString elements;
        /// Around all that was painted.
        QRectF ink;
    };

    /// Takes lines, shapes and text in plain colours, without clipping.
    Drawing draw(const std::function<void(QPainter&)>& paint);
    /// The CSS for all drawings so far.
    const QString& rules() const { return rules_; }
    /// The name of the class with these declarations.
    QString classOf(const QString& declarations);

private:
    QHash<QString, QString> classes_;
    QString rules_;
};

/// To a tenth, which is finer than the eye.
QString svgNumber(double number);

} // namespace proofwalk
