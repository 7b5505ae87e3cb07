#include "app/window/pages/message_layout.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace proofwalk {

QVBoxLayout* beginMessageColumn(QLabel* heading, QLabel* message) {
    auto* column = new QVBoxLayout;
    column->setSpacing(16);
    column->addStretch(2);
    for (QLabel* label : {heading, message}) {
        // A long name with no spaces must not widen the window.
        label->setMinimumWidth(1);
        column->addWidget(label);
    }
    return column;
}

void endMessageColumn(QVBoxLayout* column, std::initializer_list<QPushButton*> buttons) {
    auto* row = new QHBoxLayout;
    for (QPushButton* button : buttons) {
        button->setMinimumSize(button->sizeHint() + QSize(24, 8));
        row->addWidget(button);
    }
    row->addStretch();
    column->addLayout(row);
    column->addStretch(3);
}

} // namespace proofwalk
