#include "app/window/jobs/job_runner.hpp"

#include "core/formats/input.hpp"
#include "core/process/process.hpp"

#include <thread>
#include <utility>

namespace proofwalk {
namespace {

QString refusalOf(const std::system_error& error) {
    return JobRunner::tr("The system refused the work: %1.").arg(QString::fromStdString(causeOf(error)));
}

} // namespace

struct JobRunner::Job {
    std::mutex mutex;
    /// Guarded by the mutex; absent once passed on.
    std::optional<Progress> progress;
    /// The worker's alone until it has been joined.
    Delivery result;
    QString error;
    /// Last, so that it is joined before the members that it writes are destroyed.
    std::jthread worker;
};

JobRunner::JobRunner(QObject* parent) : QObject(parent) {
    progressTimer_.setInterval(100);
    connect(&progressTimer_, &QTimer::timeout, this, &JobRunner::passOnProgress);
    connect(this, &JobRunner::posted, this, &JobRunner::deliverNext, Qt::QueuedConnection);
}

JobRunner::~JobRunner() = default;

std::size_t JobRunner::workerCount() const {
    return jobs_.size();
}

void JobRunner::start(Work work) {
    cancel();
    Job& job = jobs_.emplace_back();
    try {
        job.worker = std::jthread(
            [this, &job, work = std::move(work)](const std::stop_token& stop) { run(job, work, stop); });
    } catch (const std::system_error& error) {
        job.error = refusalOf(error);
        // Later, like any other ending: the caller has yet to show that work has begun.
        post([this, &job] { collect(job); });
    }
    current_ = &job;
    progressTimer_.start();
}

void JobRunner::cancel() {
    if (Job* job = std::exchange(current_, nullptr))
        job->worker.request_stop();
    progressTimer_.stop();
}

void JobRunner::run(Job& job, const Work& work, const std::stop_token& stop) {
    const Budget budget(std::nullopt, stop, [&job](const Progress& progress) {
        const std::scoped_lock lock(job.mutex);
        job.progress = progress;
    });
    // The mail keeps its order, so these run before `collect` removes the job.
    const Send send = [this, &job](Delivery early) {
        post([this, &job, early = std::move(early)] {
            if (&job == current_)
                early();
        });
    };
    try {
        job.result = work(budget, send);
    } catch (const InputError& error) {
        job.error = QString::fromUtf8(error.what());
    } catch (const std::bad_alloc&) {
        job.error = tr("There is not enough memory for this model. Another method may need less.");
    } catch (const std::system_error& error) {
        job.error = refusalOf(error);
    } catch (const std::exception& error) {
        job.error =
            tr("Proofwalk failed: %1\n\nAnother method may succeed.").arg(QString::fromUtf8(error.what()));
    } catch (...) {
        job.error = tr("Proofwalk failed for an unknown reason.");
    }
    // If the runner is being destroyed, it is waiting for this thread, and the mail goes unread.
    post([this, &job] { collect(job); });
}

void JobRunner::post(Delivery delivery) {
    {
        const std::scoped_lock lock(mailMutex_);
        mail_.push_back(std::move(delivery));
    }
    emit posted(QPrivateSignal());
}

void JobRunner::deliverNext() {
    std::unique_lock lock(mailMutex_);
    const Delivery delivery = std::move(mail_.front());
    mail_.pop_front();
    lock.unlock();
    delivery();
}

void JobRunner::collect(Job& job) {
    if (job.worker.joinable())
        job.worker.join();
    const bool wanted = &job == current_;
    if (wanted)
        cancel();
    const Delivery result = std::move(job.result);
    const QString error = job.error;
    jobs_.remove_if([&job](const Job& other) { return &other == &job; });
    if (wanted && result)
        result();
    else if (wanted)
        emit failed(error);
}

void JobRunner::passOnProgress() {
    std::optional<Progress> latest;
    {
        const std::scoped_lock lock(current_->mutex);
        latest.swap(current_->progress);
    }
    if (latest)
        emit progressed(*latest);
}

} // namespace proofwalk
