#pragma once

#include "widgets/pictures/picture.hpp"

namespace proofwalk {

/// Givens, values and pencil marks. The model's view must be a grid with at least one cell.
std::unique_ptr<Picture> makeGridPicture(const Scene& scene, const PictureStyle& style, QSizeF room);

} // namespace proofwalk
