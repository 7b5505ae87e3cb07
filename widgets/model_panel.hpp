#pragma once

#include "core/explain/explanation.hpp"

#include <QWidget>

#include <memory>

class QAction;
class QLabel;
class QLineEdit;

namespace proofwalk {

class ConstraintList;

/// The model beside its explanation: a heading, the filters, and the list of constraints that they narrow.
class ModelPanel : public QWidget {
    Q_OBJECT

public:
    explicit ModelPanel(QWidget* parent = nullptr);

    /// Clears the search.
    void setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps);
    ConstraintList* list() const { return list_; }
    QAction* findAction() const { return find_; }
    QAction* onlyUsedAction() const { return onlyUsed_; }

signals:
    /// The reader has pressed Esc, and the keyboard should go back to the steps.
    void left();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void applyFilter();

    QAction* find_;
    QAction* onlyUsed_;
    QLabel* count_;
    QLineEdit* search_;
    ConstraintList* list_;
    int total_ = 0;
};

} // namespace proofwalk
