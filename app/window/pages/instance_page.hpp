#pragma once

#include "app/window/pages/question_page.hpp"
#include "core/formats/input.hpp"

class QLineEdit;
class QTableView;

namespace proofwalk {

class InstanceRows;

/// Asks which of a file's Sudokus or job shops to explain.
class InstancePage : public QuestionPage {
    Q_OBJECT

public:
    explicit InstancePage(QWidget* parent);

    void ask(const QString& fileName, std::shared_ptr<const Input> input);
    /// From 1.
    int chosen() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void select(int row);

    InstanceRows* rows_;
    QLineEdit* search_;
    QTableView* table_;
};

} // namespace proofwalk
