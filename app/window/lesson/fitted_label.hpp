#pragma once

#include <QLabel>

#include <algorithm>

namespace proofwalk {

/// Plain text in the largest type that fits the room it is given, since an audience cannot scroll.
class FittedLabel : public QLabel {
public:
    FittedLabel(const QString& name, QWidget* parent) : QLabel(parent) {
        setObjectName(name);
        setTextFormat(Qt::PlainText);
        setWordWrap(true);
        setAlignment(Qt::AlignLeft | Qt::AlignTop);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }

    void showText(QString text) {
        // A line must not break inside "x = 4".
        for (const QChar sign : QStringLiteral("=≠≤≥"))
            text.replace(QStringLiteral(" %1 ").arg(sign), QStringLiteral("\u00A0%1\u00A0").arg(sign));
        setText(text);
        fit();
    }

    void setLargestType(int pixels, bool bold = false) {
        largest_ = pixels;
        bold_ = bold;
        fit();
    }

    /// The room decides the type, and so the type must not decide the room.
    int heightForWidth(int /*width*/) const override { return -1; }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { fit(); }

private:
    void fit() {
        constexpr int smallest = 11;
        QFont type = font();
        type.setBold(bold_);
        for (int pixels = std::max(smallest, largest_); pixels >= smallest; pixels -= 1 + pixels / 16) {
            type.setPixelSize(pixels);
            const QRect needed = QFontMetrics(type).boundingRect(rect(), Qt::TextWordWrap, text());
            if (needed.height() <= height() && needed.width() <= width())
                break;
        }
        setFont(type);
    }

    int largest_ = 16;
    bool bold_ = false;
};

} // namespace proofwalk
