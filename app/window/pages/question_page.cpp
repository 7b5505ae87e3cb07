#include "app/window/pages/question_page.hpp"

#include "app/window/pages/message_layout.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

namespace proofwalk {

QuestionPage::QuestionPage(const QString& name, QWidget* parent)
    : QWidget(parent), heading_(makePlainLabel(this, 1.6, true)), message_(makePlainLabel(this, 1.2)),
      fields_(new QVBoxLayout), columns_(new QHBoxLayout(this)),
      explain_(new QPushButton(tr("Explain"), this)), back_(new QPushButton(tr("Back"), this)) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    heading_->setObjectName(name + QStringLiteral("Heading"));
    message_->setObjectName(name + QStringLiteral("Message"));
    explain_->setObjectName(name + QStringLiteral("Button"));
    explain_->setDefault(true);
    back_->setAutoDefault(true);
    connect(explain_, &QPushButton::clicked, this, &QuestionPage::answered);
    connect(back_, &QPushButton::clicked, this, &QuestionPage::declined);

    QVBoxLayout* column = beginMessageColumn(heading_, message_);
    column->addLayout(fields_);
    endMessageColumn(column, {explain_, back_});
    columns_->setSpacing(32);
    columns_->addStretch(1);
    columns_->addLayout(column, 4);
    columns_->addStretch(1);
}

void QuestionPage::setMainWidget(QWidget* widget) {
    columns_->insertWidget(1, widget, 7);
    setFocusProxy(widget);
}

void QuestionPage::setTexts(const QString& heading, const QString& message) {
    heading_->setText(heading);
    message_->setText(message);
}

void QuestionPage::allowAnswer(bool allowed) {
    explain_->setEnabled(allowed);
}

void QuestionPage::allowBack(bool allowed) {
    back_->setVisible(allowed);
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
