#pragma once

#include "core/base/budget.hpp"
#include "widgets/pictures/picture.hpp"

#include <QByteArray>

#include <memory>
#include <string>

namespace proofwalk {

/// An answer to take away.
struct Handout {
    /// With any assumed constraints.
    std::shared_ptr<const Model> model;
    /// With its words.
    std::shared_ptr<const Explanation> explanation;
    /// Takes the place of the usual summary, unless it is empty.
    std::string summary;
    /// The font and the grouping count. A handout is always light, and never zoomed.
    PictureStyle style;
    /// The summary and the chapters, without the steps.
    bool brief = false;
};

// Both return the bytes of a file. They need a `QGuiApplication` for the fonts but use no widget, so any
// thread may call them. They report their progress, and throw `Interrupted` once the budget is spent.

/// One page that needs no other file and steps through the pictures and sentences.
QByteArray handoutHtml(const Handout& handout, const Budget& budget);
QByteArray handoutPdf(const Handout& handout, const Budget& budget);

} // namespace proofwalk
