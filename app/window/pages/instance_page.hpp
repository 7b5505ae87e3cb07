#pragma once

#include "app/window/pages/question_page.hpp"

class QLineEdit;
class QTableView;

namespace proofwalk {

class InstanceRows;

/// Asks which of a file's Sudokus or job shops to explain.
class InstancePage : public QuestionPage {
    Q_OBJECT

public:
    InstancePage(Session& session, QWidget* parent);

    void ask() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void answer() override;
    void select(int row);

    InstanceRows* rows_;
    QLineEdit* search_;
    QTableView* table_;
};

} // namespace proofwalk
