#include "app/window/explanation/finders.hpp"

#include "core/explain/questions/reasons.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk {
namespace {

constexpr std::size_t mostOtherReasons = 5;

std::vector<Step> reasonsFor(const Model& model, std::span<const Step> steps, const Budget& budget) {
    const Domains known = knownBefore(model.declaredDomains(), steps, steps.size() - 1);
    std::vector<Step> reasons = otherReasons(model, known, steps.back(), mostOtherReasons, budget);
    for (Step& reason : reasons)
        addWords(model, reason);
    reasons.insert(reasons.begin(), steps.back());
    return reasons;
}

} // namespace

BreakdownFinder::BreakdownFinder(QWidget* parent) : WorkStrip(QStringLiteral("breakdown"), parent) {}

void BreakdownFinder::setModel(std::shared_ptr<const Model> model) {
    cancel();
    model_ = std::move(model);
    found_.clear();
}

BreakdownFinder::StepPointer BreakdownFinder::opened(const StepPointer& step) const {
    if (step->breakdown)
        return step;
    const auto known = found_.find(step);
    return known == found_.end() ? nullptr : known->second;
}

void BreakdownFinder::find(const StepPointer& step, int number) {
    start(tr("Breaking step %1 down").arg(number), [this, model = model_, options = options_, step,
                                                    number](const Budget& budget, const JobRunner::Send&) {
        std::optional<Step> result = breakDown(*model, *step, options, budget);
        if (result)
            addWords(*model, *result);
        return [this, step, number, result = std::move(result)] { finish(step, result, number); };
    });
}

void BreakdownFinder::finish(const StepPointer& step, const std::optional<Step>& result, int number) {
    if (!result) {
        tell(tr("No breakdown of step %1 into simpler steps was found. More effort, in the Method "
                "menu, may find one.")
                 .arg(number));
        return;
    }
    found_[step] = std::make_shared<const Step>(*result);
    emit found(step.get());
}

ReasonFinder::ReasonFinder(QWidget* parent) : WorkStrip(QStringLiteral("reason"), parent) {}

void ReasonFinder::setModel(std::shared_ptr<const Model> model) {
    reset();
    model_ = std::move(model);
    reasons_.clear();
}

void ReasonFinder::reset() {
    cancel();
    page_ = 0;
}

void ReasonFinder::turnPage(const Level& level) {
    const auto known = reasons_.find(level.place);
    if (known == reasons_.end()) {
        start(tr("Looking for other reasons"), [this, model = model_, level](const Budget& budget,
                                                                             const JobRunner::Send&) {
            const std::span<const Step> steps = level.rows->stepsAt(level.place).first(level.row().number);
            return [this, level, found = reasonsFor(*model, steps, budget)] {
                reasons_[level.place] = found;
                turnPage(level);
            };
        });
    } else if (const std::vector<Step>& reasons = known->second; reasons.size() == 1) {
        tell(tr("No other reason for step %1 was found.").arg(level.row().number));
    } else {
        page_ = (page_ + 1) % reasons.size();
        emit turned(reasons[page_], static_cast<int>(page_) + 1, static_cast<int>(reasons.size()));
    }
}

} // namespace proofwalk
