#include "app/window/pages/message_page.hpp"

#include "widgets/plain_text.hpp"

namespace proofwalk {

MessagePage::MessagePage(const QString& name, int share, QWidget* parent)
    : QWidget(parent), heading_(makePlainLabel(this, 1.6, true)), message_(makePlainLabel(this, 1.2)) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    heading_->setObjectName(name + QStringLiteral("Heading"));
    message_->setObjectName(name + QStringLiteral("Message"));
    auto* column = new QVBoxLayout;
    column->setSpacing(16);
    column->addStretch(2);
    for (QLabel* label : {heading_, message_}) {
        // A long name with no spaces must not widen the window.
        label->setMinimumWidth(1);
        column->addWidget(label);
    }
    column->addLayout(fields_);
    column->addLayout(buttons_);
    buttons_->addStretch();
    column->addStretch(3);
    columns_->setSpacing(32);
    columns_->addStretch(1);
    columns_->addLayout(column, share);
    columns_->addStretch(1);
}

void MessagePage::setTexts(const QString& heading, const QString& message) {
    heading_->setText(heading);
    message_->setText(message);
}

QPushButton* MessagePage::addButton(const QString& name, const QString& text) {
    auto* button = new QPushButton(text, this);
    button->setObjectName(name);
    button->setAutoDefault(true);
    button->setMinimumSize(button->sizeHint() + QSize(24, 8));
    buttons_->insertWidget(buttons_->count() - 1, button);
    return button;
}

void MessagePage::setMainWidget(QWidget* widget) {
    columns_->insertWidget(1, widget, 7);
    setFocusProxy(widget);
}

} // namespace proofwalk
