#pragma once

#include "app/window/pages/message_page.hpp"
#include "app/window/session.hpp"

namespace proofwalk {

/// Stands in for the explanation while the user settles what to explain. Enter answers and Esc goes back.
class QuestionPage : public MessagePage {
    Q_OBJECT

public:
    /// Words the question for the session as it is now.
    virtual void ask() = 0;

protected:
    /// The button is named `name` plus "Button".
    QuestionPage(const QString& name, Session& session, QWidget* parent);

    /// Hands the answer to the session.
    virtual void answer() = 0;
    Session& session() const { return session_; }
    void allowAnswer(bool allowed) { explain_->setEnabled(allowed); }
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    Session& session_;
    QPushButton* explain_;
    QPushButton* back_;
};

} // namespace proofwalk
