#pragma once

#include <QKeySequence>
#include <QString>

class QAction;
class QToolButton;
class QWidget;

namespace proofwalk {

/// `text` is for its menu and `label` for its button. The tooltip names the key.
QAction* makeAction(QWidget* parent, const QString& text, const QKeySequence& key, const QString& label = {});
/// The button never takes the keyboard from the steps: its action has a key.
QToolButton* makeButton(QWidget* parent, QAction* action);

} // namespace proofwalk
