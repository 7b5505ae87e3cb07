#pragma once

#include "app/window/document/document.hpp"
#include "widgets/focus.hpp"
#include "widgets/scene.hpp"

#include <QCoreApplication>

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

/// The slides of an explanation: its opening, then three for each step that does more than state a given.
class Presentation {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Presentation)

public:
    explicit Presentation(std::shared_ptr<const Document> document);

    /// To the opening for 0, else to the first slide of this step or the next that is shown.
    void goToPlace(int place);
    /// Stops at either end.
    void goTo(int index);
    int index() const { return index_; }
    int lastIndex() const;
    /// 0 at the opening, else the number of the step.
    int place() const;
    /// Whether the conclusion of that step is in sight.
    bool concluded() const;
    Slide slide() const;
    /// Such as "Step 3 of 12".
    QString caption() const;

private:
    std::shared_ptr<const Document> document_;
    /// The numbers of the steps that are shown.
    std::vector<int> places_;
    int index_ = 0;
};

} // namespace proofwalk
