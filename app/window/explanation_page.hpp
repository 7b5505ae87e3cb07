#pragma once

#include "app/window/document.hpp"
#include "widgets/picture.hpp"

#include <QWidget>

class QSlider;

namespace proofwalk {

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
    /// Place 0 is the opening picture and place n is step n. Places out of range go to the nearest end.
    void goTo(int place);
    int place() const { return place_; }
    int lastPlace() const;
    /// First, previous, next and last step, for a menu.
    const QList<QAction*>& moves() const { return moves_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addMove(const QString& text, const QString& symbol, const QKeySequence& key,
                 std::function<int()> target);
    QWidget* makeStepColumn();
    QWidget* makePictureColumn();
    void showPlace(int place);
    void showOpening();
    void enableMoves();

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Model> model_;
    int place_ = 0;
    QList<QAction*> moves_;
    StepListModel* steps_;
    StepListView* list_;
    QSlider* slider_;
    PictureView* picture_;
    StepCard* card_;
    PartsList* parts_;
};

} // namespace proofwalk
