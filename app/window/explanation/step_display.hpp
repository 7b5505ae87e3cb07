#pragma once

#include "app/window/document/document.hpp"
#include "app/window/explanation/level.hpp"
#include "widgets/focus.hpp"

#include <QWidget>

class QStackedWidget;

namespace proofwalk {

class CaseBanner;
class GraphView;
class Legend;
class PartsList;
class PictureView;
class StepCard;

/// Shows the reader's place: the banner of its case, its picture or graph, its sentence and its parts.
class StepDisplay : public QWidget {
    Q_OBJECT

public:
    /// The strips go between the sentence and the picture.
    StepDisplay(QAction* breakDown, const QList<QWidget*>& strips, QWidget* parent);

    void setDocument(std::shared_ptr<const Document> document);
    /// Returns the title of the opening row.
    QString showTrail(const Levels& levels);
    void showPlace(const Levels& levels);
    /// In place of the current step of the top level, which has the same conclusions.
    void showReason(const Step& reason, int number, int count);
    void setFocusMark(const Focus& focus);
    CaseBanner* banner() const { return banner_; }
    PictureView* picture() const { return picture_; }
    StepCard* card() const { return card_; }
    /// For the page to place.
    PartsList* parts() const { return parts_; }
    /// The switch to the graph, and the zoom.
    QList<QAction*> viewActions() const { return QList<QAction*>{showGraph_} + zooms_; }

signals:
    void placeChosen(int place);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addViewActions();
    void enableActions();
    void showStep(const Step& step);
    void showInsideBreakdown();
    void showBanner(const Levels& levels);
    void showOpening();
    void showChapter();
    void showSolution();
    void showPictureOrGraph();

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Model> model_;
    std::vector<ConstraintId> used_;
    Level level_;
    /// The sequence that the graph holds: it is laid out only when it comes into sight.
    std::pair<std::shared_ptr<const Rows>, const Case*> graphed_;
    QAction* showGraph_;
    QList<QAction*> zooms_;
    CaseBanner* banner_;
    QStackedWidget* views_;
    PictureView* picture_;
    GraphView* graph_;
    Legend* legend_;
    StepCard* card_;
    PartsList* parts_;
};

} // namespace proofwalk
