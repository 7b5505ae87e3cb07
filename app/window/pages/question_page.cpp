#include "app/window/pages/question_page.hpp"

#include <QKeyEvent>

namespace proofwalk {

QuestionPage::QuestionPage(const QString& name, Session& session, QWidget* parent)
    : MessagePage(name, 4, parent), session_(session),
      explain_(addButton(name + QStringLiteral("Button"), tr("Explain"))), back_(addButton({}, tr("Back"))) {
    // An automatic default would cease to be one once it had lost the focus.
    explain_->setAutoDefault(false);
    explain_->setDefault(true);
    connect(explain_, &QPushButton::clicked, this, &QuestionPage::answer);
    connect(back_, &QPushButton::clicked, this, [&session] {
        session.turnTo(session.shown() ? Session::Page::Document : Session::Page::Notice);
    });
    connect(&session, &Session::changed, this, [this] { back_->setVisible(session_.canGoBack()); });
}

// Otherwise Esc would cancel the work that goes on behind the page.
bool QuestionPage::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape)
        return QWidget::event(event);
    event->accept();
    return true;
}

void QuestionPage::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        explain_->click();
    else if (event->key() == Qt::Key_Escape && back_->isVisible())
        back_->click();
    else
        QWidget::keyPressEvent(event);
}

} // namespace proofwalk
