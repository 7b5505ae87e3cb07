#include "app/window/jobs/work_strip.hpp"

namespace proofwalk {

WorkStrip::WorkStrip(const QString& name, QWidget* parent)
    : NoticeStrip(name, parent), jobs_(new JobRunner(this)) {
    jobs_->setObjectName(name + QStringLiteral("Jobs"));
    delay_.setSingleShot(true);
    delay_.setInterval(200);
    connect(&delay_, &QTimer::timeout, this, &QWidget::show);
    connect(this, &NoticeStrip::clicked, this, &WorkStrip::cancel);
    connect(jobs_, &JobRunner::progressed, this, [this](const Progress& progress) {
        // A count says nothing without the bar of the notice page.
        if (progress.total == 0)
            showProgress(progress);
    });
    connect(jobs_, &JobRunner::failed, this, [this](const QString& message) {
        cancel();
        tell(message.simplified());
    });
}

void WorkStrip::start(const QString& activity, JobRunner::Work work) {
    jobs_->start([this, work = std::move(work)](const Budget& budget, const JobRunner::Send& send) {
        return [this, deliver = work(budget, send)] {
            cancel();
            deliver();
        };
    });
    showWork(activity);
    hide();
    delay_.start();
    emit busyChanged();
}

void WorkStrip::cancel() {
    jobs_->cancel();
    delay_.stop();
    hide();
    emit busyChanged();
}

void WorkStrip::tell(const QString& message) {
    showMessage(message, tr("Close"));
}

} // namespace proofwalk
