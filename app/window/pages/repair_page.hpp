#pragma once

#include "app/window/document/document.hpp"
#include "core/wording/solutions.hpp"

#include <QWidget>

class QLabel;
class QListWidget;

namespace proofwalk {

class ConstraintSwitches;
class PictureView;
class StepCard;
class WorkStrip;

/// The ways to give a model a solution, each with that solution, and a switch and a lock for each constraint.
/// Repairs are looked for when the page comes into sight.
class RepairPage : public QWidget {
    Q_OBJECT

public:
    explicit RepairPage(QWidget* parent = nullptr);

    void setDocument(std::shared_ptr<const Document> document);
    /// That of the document, with the repairs found so far.
    std::shared_ptr<const Explanation> explanation() const { return explanation_; }
    const PictureView* picture() const { return picture_; }
    const StepCard* card() const { return card_; }
    QList<QAction*> commands() const { return {try_, lock_, more_}; }

signals:
    /// In place of those of the document.
    void changesChosen(const proofwalk::Changes& changes);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void layOut();
    void fill();
    void search(std::size_t count);
    void list(std::shared_ptr<const Explanation> explanation);
    void showChosen();
    void tryChosen();
    void setLocked(const std::vector<std::string>& ids, bool locked);
    /// Null if the list is empty.
    const ShownSolution* chosen() const;
    std::vector<std::string> idsOf(const std::vector<ConstraintId>& constraints) const;
    void enableActions();

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Explanation> explanation_;
    std::vector<ShownSolution> solutions_;
    /// The model that the locks belong to.
    std::shared_ptr<const Input> basis_;
    std::set<std::string> locked_;
    /// How many sets to drop were asked for.
    std::size_t wanted_ = 0;
    /// There are no more than those listed.
    bool exhausted_ = false;
    bool filled_ = false;
    QAction* try_;
    QAction* lock_;
    QAction* more_;
    QLabel* heading_;
    QListWidget* list_;
    PictureView* picture_;
    StepCard* card_;
    ConstraintSwitches* switches_;
    WorkStrip* work_;
};

} // namespace proofwalk
