#pragma once

#include "app/window/pages/question_page.hpp"

class QLineEdit;

namespace proofwalk {

/// Asks by when a schedule must end.
class DeadlinePage : public QuestionPage {
    Q_OBJECT

public:
    DeadlinePage(Session& session, QWidget* parent);

    void ask() override;

private:
    void answer() override;
    /// A job shop may be left without a deadline.
    bool isEmpty() const;
    void check();

    QLineEdit* field_;
    QLabel* fault_;
    Value least_ = 0;
    bool mayBeEmpty_ = false;
};

} // namespace proofwalk
