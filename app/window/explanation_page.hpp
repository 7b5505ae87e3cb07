#pragma once

#include "app/window/document.hpp"
#include "widgets/outline.hpp"
#include "widgets/picture.hpp"

#include <QWidget>

class QSlider;

namespace proofwalk {

class BreakdownFinder;
class CaseBanner;
class Legend;
class PartsList;
class PictureView;
class StepCard;
class StepListModel;
class StepListView;

/// The steps, the picture, the sentence and the parts of the step, kept on the same place in a document.
class ExplanationPage : public QWidget {
    Q_OBJECT

public:
    explicit ExplanationPage(QWidget* parent = nullptr);

    void setDocument(std::shared_ptr<const Document> document);
    void setGrouping(Grouping grouping);
    /// For breakdowns found on demand.
    void setOptions(const ExplainOptions& options);
    /// A place is a row of the current level's `Outline`. Places out of range go to the nearest end.
    void goTo(int place);
    int place() const { return levels_.back().place; }
    /// How many breakdowns the reader is inside.
    int depth() const { return static_cast<int>(levels_.size()) - 1; }
    /// Whether the reader has ever left the opening row of this document.
    bool readerHasMoved() const { return moved_; }
    int lastPlace() const;
    /// First, previous, next and last step, for a menu.
    const QList<QAction*>& moves() const { return moves_; }
    QAction* breakDownAction() const { return breakDown_; }
    /// Cancels the search for a breakdown if there is one, else leaves the current breakdown.
    QAction* upAction() const { return up_; }
    /// Asks for the proof behind the current step; inside a breakdown, behind the step that was opened.
    QAction* proofAction() const { return showProof_; }

signals:
    /// The step counts from 0.
    void proofRequested(int step);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Level {
        Outline outline;
        int place = 0;
        const Outline::Row& row() const { return outline.rows()[place]; }
    };

    void addMove(const QString& text, const QString& symbol, const QKeySequence& key,
                 std::function<int()> target);
    QWidget* makeStepColumn();
    QWidget* makePictureColumn();
    void addLevelActions();
    void breakDownCurrent();
    void goUpTo(int depth);
    void showLevel();
    void showPlace(int place);
    void showCard(const Outline::Row& row);
    void showInsideBreakdown();
    void showBanner();
    void showOpening();
    void enableMoves();

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Model> model_;
    /// From the top to the one in sight; never empty.
    std::vector<Level> levels_ = std::vector<Level>(1);
    bool moved_ = false;
    QList<QAction*> moves_;
    QAction* breakDown_;
    QAction* up_;
    QAction* showProof_;
    BreakdownFinder* finder_;
    CaseBanner* banner_;
    Legend* legend_;
    StepListModel* steps_;
    StepListView* list_;
    QSlider* slider_;
    PictureView* picture_;
    StepCard* card_;
    PartsList* parts_;
};

} // namespace proofwalk
