#pragma once

#include "core/explain/explanation.hpp"
#include "widgets/focus.hpp"

#include <QLabel>

class QTextLayout;

namespace proofwalk {

/// Plain text in which the names of variables and constraints can be pointed at. It lays the text out itself,
/// since links in a label would need markup.
class SentenceLabel : public QLabel {
    Q_OBJECT

public:
    explicit SentenceLabel(QWidget* parent = nullptr);

    void showText(const QString& text);
    /// `remark` follows the sentence of the step.
    void showStep(const Model& model, const Step& step, const QString& remark);
    /// It emits nothing.
    void setFocusMark(const Focus& focus);
    QStringList litWords() const;
    /// The first place where the text names it; null if there is none.
    QRect placeOf(const Focus& focus) const;
    int heightForWidth(int width) const override;
    QSize minimumSizeHint() const override { return {1, 1}; }

signals:
    void pointed(const proofwalk::Focus& focus);
    /// Never empty.
    void chosen(const proofwalk::Focus& focus);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Link {
        int begin = 0;
        int end = 0;
        Focus focus;
    };

    /// Returns the height.
    int layOut(QTextLayout& layout, int width) const;
    /// One for each line that the link is on.
    static QList<QRectF> boxesOf(const Link& link, const QTextLayout& layout);
    Focus focusAt(QPointF point) const;
    bool isLit(const Link& link) const;

    std::vector<Link> links_;
    Focus mark_;
};

} // namespace proofwalk
