#include "app/window/breakdown_finder.hpp"

#include "app/window/job_runner.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk {

BreakdownFinder::BreakdownFinder(QWidget* parent)
    : NoticeStrip(QStringLiteral("breakdown"), parent), jobs_(new JobRunner(this)) {
    jobs_->setObjectName("breakdownJobs");
    delay_.setSingleShot(true);
    delay_.setInterval(200);
    connect(&delay_, &QTimer::timeout, this, &QWidget::show);
    connect(this, &NoticeStrip::clicked, this, &BreakdownFinder::cancel);
    connect(jobs_, &JobRunner::progressed, this, [this](const Progress& progress) {
        // A count of steps says nothing when there is only one.
        if (progress.total == 0)
            showProgress(progress);
    });
    connect(jobs_, &JobRunner::failed, this, [this](const QString& message) {
        cancel();
        showMessage(message.simplified(), tr("Close"));
    });
}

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
    jobs_->start([this, model = model_, options = options_, step, number](const Budget& budget,
                                                                          const JobRunner::Send&) {
        std::optional<Step> result = breakDown(*model, *step, options, budget);
        if (result)
            addWords(*model, *result);
        return [this, step, number, result = std::move(result)] { finish(step, result, number); };
    });
    showWork(tr("Breaking step %1 down").arg(number));
    hide();
    delay_.start();
    emit busyChanged();
}

void BreakdownFinder::finish(const StepPointer& step, const std::optional<Step>& result, int number) {
    cancel();
    if (!result) {
        showMessage(tr("No breakdown of step %1 into simpler steps was found. More effort, in the Method "
                       "menu, may find one.")
                        .arg(number),
                    tr("Close"));
        return;
    }
    found_[step] = std::make_shared<const Step>(*result);
    emit found(step.get());
}

void BreakdownFinder::cancel() {
    jobs_->cancel();
    delay_.stop();
    hide();
    emit busyChanged();
}

bool BreakdownFinder::busy() const {
    return jobs_->busy();
}

} // namespace proofwalk
