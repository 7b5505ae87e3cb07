#pragma once

#include "app/window/document.hpp"

#include <QObject>
#include <QTimer>

#include <list>
#include <memory>

namespace proofwalk {

/// Makes one document at a time on a worker thread. Its signals come on the thread that owns it, and only
/// ever from the latest job.
class JobRunner : public QObject {
    Q_OBJECT

public:
    using Work = std::function<Document(const Budget&)>;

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
    void finished(std::shared_ptr<const proofwalk::Document> document);
    void failed(const QString& message);

private:
    struct Job;

    void run(Job& job, const Work& work, const std::stop_token& stop);
    void collect(Job& job);
    void passOnProgress();

    std::list<Job> jobs_;
    Job* current_ = nullptr;
    QTimer progressTimer_;
};

} // namespace proofwalk
