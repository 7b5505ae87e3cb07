#pragma once

#include "app/window/explanation/level.hpp"

#include <QTimer>
#include <QWidget>

namespace proofwalk {

class DifficultyProfile;
class StepListModel;
class StepListView;

/// The list of steps with its filters, the difficulty profile, and the ways to walk along them.
class StepColumn : public QWidget {
    Q_OBJECT

public:
    /// `back` gets a button above the list.
    StepColumn(QAction* back, QWidget* parent);

    /// Lists the level and goes to its place.
    void showLevel(std::shared_ptr<const Model> model, Level level, const QString& openingTitle);
    /// With the reader's current place and filter.
    const Level& level() const { return level_; }
    /// Places out of range go to the nearest end. A place that is folded or filtered away comes into sight.
    void goTo(int place);
    void foldGivens();
    /// The places are sorted.
    void light(std::vector<int> places);
    /// First, previous, next and last step, play, and next hard step.
    const QList<QAction*>& moves() const { return moves_; }
    QList<QAction*> filters() const { return {onlyLeading_, listGivens_, foldChapter_}; }

signals:
    void moved();
    void stepDoubleClicked();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addMoves();
    void addFilters();
    void layOut(QAction* back);
    int row() const;
    int lastRow() const;
    void goToRow(int row);
    void relist();
    void toggleChapter();
    /// The place that heads the reader's chapter; 0 if none does.
    int heading() const;
    void arriveAt(int row);
    void setPlaying(bool playing);
    void playOn();
    void enableActions();

    Level level_;
    StepListModel* steps_;
    StepListView* list_;
    DifficultyProfile* profile_;
    QList<QAction*> moves_;
    QAction* play_;
    QAction* nextHard_;
    QAction* onlyLeading_;
    QAction* listGivens_;
    QAction* foldChapter_;
    QTimer reading_;
    /// Tells the moves of play from the reader's, which pause it.
    bool playingOn_ = false;
};

} // namespace proofwalk
