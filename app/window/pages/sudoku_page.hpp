#pragma once

#include "app/window/pages/question_page.hpp"

class QComboBox;

namespace proofwalk {

class SudokuEditor;

/// A Sudoku to type in, or to change.
class SudokuPage : public QuestionPage {
    Q_OBJECT

public:
    SudokuPage(Session& session, QWidget* parent);

    void ask() override;
    SudokuEditor* editor() const { return editor_; }

private:
    void answer() override { session().explainGrid(); }

    SudokuEditor* editor_;
    QComboBox* size_;
};

} // namespace proofwalk
