#pragma once

class QMenu;

namespace proofwalk {

/// Adds the choice between the desktop's palette, a light and a dark one, and applies the last choice made.
/// A projector often wants another palette than the desktop behind it.
void addAppearanceActions(QMenu* menu);

} // namespace proofwalk
