#include "app/window/explanation/breakdown_finder.hpp"

#include "core/wording/wording.hpp"

namespace proofwalk {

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

} // namespace proofwalk
