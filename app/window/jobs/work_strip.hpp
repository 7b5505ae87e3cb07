#pragma once

#include "app/window/jobs/job_runner.hpp"
#include "app/window/jobs/notice_strip.hpp"

namespace proofwalk {

/// A side job with its strip, which shows the progress, a Cancel button and any failure.
class WorkStrip : public NoticeStrip {
    Q_OBJECT

public:
    /// The runner is named `name` plus "Jobs".
    WorkStrip(const QString& name, QWidget* parent);

    /// Cancels the job before. The strip is gone by the time that the result is delivered.
    void start(const QString& activity, JobRunner::Work work);
    /// Also clears any message.
    void cancel();
    bool busy() const { return jobs_->busy(); }
    /// With a Close button.
    void tell(const QString& message);

signals:
    void busyChanged();

private:
    JobRunner* jobs_;
    /// Most jobs take milliseconds, and the strip would only flash by.
    QTimer delay_;
};

} // namespace proofwalk
