#pragma once

#include "widgets/pictures/picture.hpp"

namespace proofwalk {

/// A lane for each task, with its window and duration. The model's view must be a schedule, and a step must
/// concern one of its tasks.
std::unique_ptr<Picture> makeGanttPicture(const Scene& scene, const PictureStyle& style, QSizeF room);

} // namespace proofwalk
