#pragma once

#include <QMenu>

namespace proofwalk {

/// The overload of `QMenu::addAction` that does this differs between Qt 6.2 and later versions.
template <typename Slot>
QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& key, Slot slot) {
    QAction* action = menu->addAction(text);
    action->setShortcut(key);
    QObject::connect(action, &QAction::triggered, menu, std::move(slot));
    return action;
}

} // namespace proofwalk
