#pragma once

#include "widgets/focus.hpp"

#include <QListView>

namespace proofwalk {

struct Theme;

/// The outline of a row or word that the reader points at, here or in another view.
void drawLit(QPainter& painter, const QRectF& box, const Theme& theme);

/// A list whose rows stand for facts or constraints. The mouse and the keyboard point at them alike, and a
/// click or Enter chooses one.
class LinkedList : public QListView {
    Q_OBJECT

public:
    explicit LinkedList(QWidget* parent = nullptr);

    /// Empty for a row that stands for nothing, such as a heading.
    virtual Focus focusOf(int row) const = 0;
    /// It emits nothing.
    void setFocusMark(const Focus& focus);
    virtual bool isLit(int row) const = 0;

signals:
    void pointed(const proofwalk::Focus& focus);
    /// Never empty.
    void chosen(const proofwalk::Focus& focus);

protected:
    const Focus& focusMark() const { return mark_; }
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    Focus focusAt(const QModelIndex& index) const;
    void choose(const QModelIndex& index);

    Focus mark_;
};

} // namespace proofwalk
