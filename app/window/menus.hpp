#pragma once

#include <QMenu>

namespace proofwalk {

class Session;

/// The overload of `QMenu::addAction` that does this differs between Qt 6.2 and later versions.
template <typename Slot>
QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& key, Slot slot) {
    QAction* action = menu->addAction(text);
    action->setShortcut(key);
    QObject::connect(action, &QAction::triggered, menu, std::move(slot));
    return action;
}

/// The methods, with the prover, the effort and the largest step beneath them.
QMenu* makeMethodMenu(Session& session, QWidget* parent);

/// Adds the choice between the desktop's palette, a light and a dark one, and applies the last choice made.
/// A projector often wants another palette than the desktop behind it.
void addAppearanceActions(QMenu* menu);

} // namespace proofwalk
