#pragma once

#include "app/window/pages/question_page.hpp"

class QComboBox;

namespace proofwalk {

class SudokuEditor;

/// A Sudoku to type in, or to change.
class SudokuPage : public QuestionPage {
    Q_OBJECT

public:
    explicit SudokuPage(QWidget* parent);

    /// Only a new grid can change its size.
    void ask(bool isNew);
    SudokuEditor* editor() const { return editor_; }

private:
    void describe();

    SudokuEditor* editor_;
    QComboBox* size_;
    bool isNew_ = false;
};

} // namespace proofwalk
