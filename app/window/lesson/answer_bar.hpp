#pragma once

#include "core/model/model.hpp"

#include <QWidget>

#include <memory>

class QButtonGroup;
class QComboBox;
class QLineEdit;
class QPushButton;

namespace proofwalk {

/// Where a learner types or picks a deduction, and asks for help.
class AnswerBar : public QWidget {
    Q_OBJECT

public:
    struct State {
        /// A reply covers the question.
        bool replying = false;
        bool canHint = false;
        bool finished = false;
    };

    /// `narrow` stacks the controls for a side panel.
    AnswerBar(std::shared_ptr<const Model> model, bool narrow, QWidget* parent);

    void setState(const State& state);
    /// Offers the relations, and the values that are left, for this variable.
    void pick(VarId var, const Domain& left);
    void clear();
    /// So that typing replaces an answer, while the arrow keys can still mend it.
    void selectAnswer();
    /// Whether the key was that of a button.
    bool pressKey(int key);

signals:
    void answered(const proofwalk::Atom& atom);
    void contradictionClaimed();
    void unreadable(const QString& cause);
    void hintWanted();
    void stepWanted();
    /// Enter was pressed with nothing typed.
    void continued();
    void edited();

protected:
    void changeEvent(QEvent* event) override;

private:
    QPushButton* addButton(const QString& name, const QString& text);
    void compose();
    void submit();
    void updateControls();

    std::shared_ptr<const Model> model_;
    State state_;
    std::optional<VarId> variable_;
    /// Kept beside its text, since not every name or label reads back as itself.
    std::optional<Atom> picked_;
    QLineEdit* line_;
    QButtonGroup* relations_;
    QComboBox* values_;
    QPushButton* check_;
    QPushButton* hint_;
    QPushButton* show_;
    QPushButton* contradiction_;
};

} // namespace proofwalk
