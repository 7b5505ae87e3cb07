#pragma once

class QWidget;

// The size and place of a window and of its named splitters, kept in the user's settings.
namespace proofwalk {

void saveLayout(const QWidget& window);
/// From then on, a splitter is saved when the user moves it. One that was never shown has no sizes to save.
void restoreLayout(QWidget& window);

} // namespace proofwalk
