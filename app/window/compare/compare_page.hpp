#pragma once

#include "app/window/compare/comparison.hpp"

#include <QWidget>

class QComboBox;
class QLabel;
class QMenu;
class QStackedWidget;

namespace proofwalk {

class CompareTable;
class PlotView;

/// The controls, plots and tables of a `Comparison`.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    ComparePage(Comparison& comparison, QWidget* parent);

    /// The extension gives the format. The page tells how it went.
    void exportTo(const QString& path);
    QMenu* menu() const { return menu_; }

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QMenu* makeMethodsMenu();
    QMenu* makeExportMenu();
    /// Also fills the menu.
    QWidget* makeBar();
    QWidget* makeResults();
    QWidget* makeStrip();
    void redraw();

    Comparison& comparison_;
    QMenu* menu_;
    QStackedWidget* body_;
    QComboBox* plotChoice_ = nullptr;
    PlotView* plots_ = nullptr;
    QLabel* basis_ = nullptr;
    CompareTable* means_ = nullptr;
    CompareTable* medians_ = nullptr;
    /// Rows can arrive far faster than plots are drawn.
    QTimer redrawDelay_;
};

} // namespace proofwalk
