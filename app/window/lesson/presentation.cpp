#include "app/window/lesson/presentation.hpp"

#include "core/model/sorted.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

constexpr int slidesPerStep = 3;

} // namespace

Presentation::Presentation(std::shared_ptr<const Document> document) : document_(std::move(document)) {
    const std::vector<int> givens = givenSteps(document_);
    for (int place = 1; place <= std::ssize(document_->explanation.steps); ++place) {
        if (!containsSorted(givens, place))
            places_.push_back(place);
    }
}

void Presentation::goToPlace(int place) {
    const auto before = static_cast<int>(std::ranges::lower_bound(places_, place) - places_.begin());
    goTo(place <= 0 ? 0 : before * slidesPerStep + 1);
}

void Presentation::goTo(int index) {
    index_ = std::clamp(index, 0, lastIndex());
}

int Presentation::lastIndex() const {
    return static_cast<int>(places_.size()) * slidesPerStep;
}

int Presentation::place() const {
    return index_ == 0 ? 0 : places_[(index_ - 1) / slidesPerStep];
}

bool Presentation::concluded() const {
    return index_ > 0 && index_ % slidesPerStep == 0;
}

Slide Presentation::slide() const {
    if (index_ == 0)
        return openingSlide(document_);
    const std::vector<Step>& steps = document_->explanation.steps;
    const Domains known = knownBefore(document_->model.declaredDomains(), steps, place() - 1);
    Slide slide = stepSlide({document_, &document_->model}, known, steps[place() - 1],
                            static_cast<Reveal>((index_ - 1) % slidesPerStep));
    if (const QString remark = goalRemark(*document_); index_ == lastIndex() && !remark.isEmpty())
        slide.text += u'\n' + remark;
    return slide;
}

QString Presentation::caption() const {
    const std::vector<Step>& steps = document_->explanation.steps;
    if (index_ == 0)
        return places_.size() == steps.size()
                   ? QString()
                   : tr("Givens: %1 of the %2 steps").arg(steps.size() - places_.size()).arg(steps.size());
    const QString caption = tr("Step %1 of %2").arg(place()).arg(steps.size());
    const QString technique = QString::fromStdString(steps[place() - 1].technique);
    return concluded() && !technique.isEmpty() ? technique + QStringLiteral("  ·  ") + caption : caption;
}

} // namespace proofwalk
