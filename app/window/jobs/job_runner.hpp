#pragma once

#include "core/base/budget.hpp"

#include <QObject>
#include <QTimer>

#include <list>
#include <mutex>

namespace proofwalk {

/// Runs one job at a time on a worker thread. Its signals and deliveries come on the thread that owns it, and
/// only ever from the latest job.
class JobRunner : public QObject {
    Q_OBJECT

public:
    /// Holds a result by value, and hands it over when called on the owner's thread.
    using Delivery = std::function<void()>;
    using Send = std::function<void(Delivery)>;
    /// Returns the delivery of its result, and may send early ones before.
    using Work = std::function<Delivery(const Budget&, const Send&)>;

    explicit JobRunner(QObject* parent = nullptr);
    /// Stops all workers and waits for them.
    ~JobRunner() override;

    /// Cancels the job before.
    void start(Work work);
    /// Returns at once. The worker winds down unseen, and its result is dropped.
    void cancel();
    bool busy() const { return current_ != nullptr; }
    /// Counts cancelled workers too, until they have ended.
    std::size_t workerCount() const;

signals:
    /// At most a few times a second, however often the work reports.
    void progressed(const proofwalk::Progress& progress);
    void failed(const QString& message);
    /// Once for each piece of mail.
    void posted(QPrivateSignal);

private:
    struct Job;

    void run(Job& job, const Work& work, const std::stop_token& stop);
    /// From any thread.
    void post(Delivery delivery);
    void deliverNext();
    void collect(Job& job);
    void passOnProgress();

    /// Values cross threads here and not in Qt's queue, whose locks the thread sanitizer cannot see.
    std::mutex mailMutex_;
    std::list<Delivery> mail_;
    /// After the mail, to which its workers write until they are joined.
    std::list<Job> jobs_;
    Job* current_ = nullptr;
    QTimer progressTimer_;
};

} // namespace proofwalk
