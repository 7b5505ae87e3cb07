#pragma once

#include "core/explain/explanation.hpp"
#include "core/formats/input.hpp"
#include "widgets/focus.hpp"

#include <QWidget>

#include <memory>

class QAction;
class QComboBox;
class QLabel;
class QLineEdit;

namespace proofwalk {

class ConstraintList;
class SourceView;

/// The model beside its explanation: its source text if it has any, or its constraints with their filters.
class ModelPanel : public QWidget {
    Q_OBJECT

public:
    explicit ModelPanel(QWidget* parent = nullptr);

    /// Clears the search.
    void setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps,
                        const std::vector<SourceFile>& sources = {});
    /// See `SourceView::showStep`.
    void showStep(const Step* step, int number);
    void scrollToConstraint(ConstraintId id);
    void setFocusMark(const Focus& focus);
    SourceView* source() const { return source_; }
    /// Checked for the list in place of the source.
    QAction* listAction() const { return asList_; }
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
    void showSourceOrList();

    QAction* find_;
    QAction* onlyUsed_;
    QAction* asList_;
    QWidget* listButton_;
    QWidget* filters_;
    QComboBox* files_;
    SourceView* source_;
    QLabel* heading_;
    QLabel* count_;
    QLineEdit* search_;
    ConstraintList* list_;
    int total_ = 0;
};

} // namespace proofwalk
