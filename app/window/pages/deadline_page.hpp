#pragma once

#include "app/window/pages/question_page.hpp"
#include "core/formats/input.hpp"

class QLineEdit;

namespace proofwalk {

/// Asks by when a schedule must end.
class DeadlinePage : public QuestionPage {
    Q_OBJECT

public:
    explicit DeadlinePage(QWidget* parent);

    void ask(const Input& input);
    /// A job shop may be left without one.
    bool isEmpty() const;
    Value deadline() const;

private:
    void check();

    QLineEdit* field_;
    QLabel* fault_;
    Value least_ = 0;
    bool mayBeEmpty_ = false;
};

} // namespace proofwalk
