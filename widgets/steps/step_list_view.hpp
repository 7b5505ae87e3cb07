#pragma once

#include <QListView>

namespace proofwalk {

/// Shows a `StepListModel`: a number, a conclusion and a bar for the difficulty in each row, under
/// the headings of chapters.
class StepListView : public QListView {
    Q_OBJECT

public:
    explicit StepListView(QWidget* parent = nullptr);

signals:
    /// The label of the givens on the opening row.
    void foldClicked();
    /// The arrow of the current chapter, or Enter on it.
    void chapterToggled();

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
};

} // namespace proofwalk
