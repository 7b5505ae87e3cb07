#pragma once

#include "app/window/document/document.hpp"
#include "widgets/focus.hpp"
#include "widgets/scene.hpp"

namespace proofwalk {

/// How much of a step is shown, in the order of showing.
enum class Reveal : std::uint8_t { Region, Constraints, Conclusion };

/// All that a lesson shows at one moment. The texts are plain.
struct Slide {
    enum class Tone : std::uint8_t { Neutral, Right, Wrong };

    Scene scene;
    QString heading;
    QString text;
    Tone tone = Tone::Neutral;
    Focus focus;
};

Scene knownScene(std::shared_ptr<const Model> model, const Domains& known);
/// Before `Conclusion`, the slide is the same whatever the step concludes, a contradiction included.
Slide stepSlide(const std::shared_ptr<const Model>& model, const Domains& known, const Step& step,
                Reveal reveal);
Slide openingSlide(const std::shared_ptr<const Document>& document);
/// The numbers of the steps that only state a given; sorted.
std::vector<int> givenSteps(const std::shared_ptr<const Document>& document);
/// What the last step of a proof adds to its sentence; empty if the explanation has no goal.
QString goalRemark(const Document& document);

} // namespace proofwalk
