#pragma once

#include <QSplitter>

class QVBoxLayout;

// Laying widgets out, and keeping the size and place of a window and of its splitters in the user's settings.
namespace proofwalk {

/// One above the other, with no margins and no gaps. `stretched` is the part that takes the room that is
/// left.
QVBoxLayout* stackIn(QWidget* parent, const QList<QWidget*>& parts, const QWidget* stretched = nullptr);
/// Its sizes are kept under `name`. No part collapses, and side by side the second takes the room that is
/// left.
QSplitter* makeSplitter(QWidget* parent, const char* name, Qt::Orientation orientation,
                        const QList<QWidget*>& parts, const QList<int>& sizes);

void saveLayout(const QWidget& window);
/// From then on, a splitter is saved when the user moves it. One that was never shown has no sizes to save.
void restoreLayout(QWidget& window);

} // namespace proofwalk
