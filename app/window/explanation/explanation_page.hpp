#pragma once

#include "app/window/document/document.hpp"
#include "app/window/explanation/level.hpp"
#include "widgets/focus.hpp"

#include <QWidget>

class QSplitter;

namespace proofwalk {

class Asker;
class BreakdownFinder;
class ModelPanel;
class PictureView;
class ReasonFinder;
class StepCard;
class StepColumn;
class StepDisplay;

/// Keeps the steps, the picture, the sentence and the model on the same place and the same focus.
class ExplanationPage : public QWidget {
    Q_OBJECT

public:
    explicit ExplanationPage(QWidget* parent = nullptr);

    void setDocument(std::shared_ptr<const Document> document);
    /// For breakdowns found on demand.
    void setOptions(const ExplainOptions& options);
    /// A place is a row of the current level's `Outline`; at the top level, the number of a step. Places out
    /// of range go to the nearest end.
    void goTo(int place);
    int place() const { return levels_.back().place; }
    /// How many breakdowns the reader is inside.
    int depth() const { return static_cast<int>(levels_.size()) - 1; }
    std::optional<VarId> pointedVariable() const { return lit_.variable; }
    int lastPlace() const { return document_ ? levels_.back().rows->outline().lastStepRow() : 0; }
    /// In groups, for the menus.
    QList<QList<QAction*>> goActions() const;
    QList<QList<QAction*>> viewActions() const;
    QList<QAction*> pictureActions() const;
    QList<QAction*> askActions() const;
    QList<QAction*> copyActions() const { return {copy_, copyStep_}; }
    Asker* asker() const { return asker_; }
    const PictureView* picture() const;
    const StepCard* card() const;
    /// The place at the top level, even inside a breakdown. A chapter stands for its first step.
    int topPlace() const;
    void goToTop(int place);
    QAction* breakDownAction() const { return breakDown_; }
    /// Cancels the search for a breakdown if there is one, else leaves the current breakdown.
    QAction* upAction() const { return up_; }

signals:
    /// To any place but the opening row.
    void readerMoved();
    /// The step counts from 0.
    void proofRequested(int step);
    void repairRequested();
    /// Plain text on why a click led nowhere.
    void remarked(const QString& remark);

protected:
    bool event(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void connectActions();
    void connectQuestions();
    void linkViews();
    void makeRoomForSource();
    void breakDownCurrent();
    void goUpTo(int depth);
    void showLevel();
    void showPlace();
    void light(const Focus& focus);
    void followFocus(const Focus& focus);
    /// As `restore`, and Back returns.
    void jump(Levels target);
    void restore(Levels target);
    void enableActions();

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Model> model_;
    /// Never empty.
    Levels levels_ = Levels(1);
    std::vector<Levels> history_;
    Focus lit_;
    bool roomMade_ = false;
    QAction* back_;
    QAction* breakDown_;
    QAction* up_;
    QAction* showProof_;
    QAction* copy_;
    QAction* copyStep_;
    QAction* otherReason_;
    QAction* repair_;
    Asker* asker_;
    BreakdownFinder* finder_;
    ReasonFinder* reasons_;
    StepColumn* steps_;
    StepDisplay* display_;
    ModelPanel* modelPanel_;
    QSplitter* columns_ = nullptr;
    QSplitter* side_ = nullptr;
};

} // namespace proofwalk
