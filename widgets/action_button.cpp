#include "widgets/action_button.hpp"

#include <QAction>
#include <QToolButton>

namespace proofwalk {

QAction* makeAction(QWidget* parent, const QString& text, const QKeySequence& key, const QString& label) {
    auto* action = new QAction(text, parent);
    action->setShortcut(key);
    action->setToolTip(QAction::tr("%1 (%2)").arg(action->toolTip(), key.toString(QKeySequence::NativeText)));
    action->setIconText(label);
    return action;
}

QToolButton* makeButton(QWidget* parent, QAction* action) {
    auto* button = new QToolButton(parent);
    button->setDefaultAction(action);
    button->setAccessibleName(action->toolTip());
    button->setFocusPolicy(Qt::NoFocus);
    // A pressed button is hard to tell in a dark palette.
    QObject::connect(action, &QAction::toggled, button, [button](bool on) {
        QFont font = button->font();
        font.setBold(on);
        button->setFont(font);
    });
    return button;
}

} // namespace proofwalk
