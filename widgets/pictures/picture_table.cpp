// Which picture shows a model, and which a step of it.
#include "widgets/pictures/picture.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {

// Each is defined in its picture's file.
PictureKind gridPictureOf(const Model& model);
PictureKind ganttPictureOf(const Model& model);
PictureKind domainsPicture();
std::unique_ptr<Picture> tallyPicture(const Scene& scene, const PictureStyle& style, QSizeF room,
                                      const PictureKind& kind);

namespace {

/// The first that draws any variable of a model is that model's picture.
constexpr std::array pictureTable{gridPictureOf, ganttPictureOf};

} // namespace

PictureKind pictureKindOf(const Model& model) {
    for (const auto kindOf : pictureTable) {
        if (PictureKind kind = kindOf(model); !kind.variables.empty())
            return kind;
    }
    return domainsPicture();
}

std::unique_ptr<Picture> makePicture(const Scene& scene, const PictureStyle& style, QSizeF room) {
    const PictureKind kind = pictureKindOf(*scene.model);
    const bool suits =
        !scene.step || std::ranges::any_of(kind.variables, [&](VarId var) { return scene.concerns(var); });
    if (scene.ledger)
        return tallyPicture(scene, style, room, suits ? kind : domainsPicture());
    return (suits ? kind.make : domainsPicture().make)(scene, style, room);
}

} // namespace proofwalk
