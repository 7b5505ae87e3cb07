#pragma once

#include "widgets/pictures/picture.hpp"

namespace proofwalk {

/// A row for each variable in the step, with its values as cells or as a bar. It suits any model.
std::unique_ptr<Picture> makeDomainsPicture(const Scene& scene, const PictureStyle& style, QSizeF room);

} // namespace proofwalk
