#pragma once

#include <QThreadPool>

#include <memory>
#include <mutex>

namespace proofwalk {

/// Shares a value that takes so long to free that the window would stall if it let go of it last.
template <typename Large>
std::shared_ptr<const Large> freedByPool(Large value) {
    // The pool orders the two threads too, but by locks that the thread sanitizer cannot see.
    static std::mutex handOver;
    const auto freeLater = [](const Large* unused) {
        const std::scoped_lock giving(handOver);
        QThreadPool::globalInstance()->start([unused] {
            std::unique_lock taking(handOver);
            taking.unlock();
            delete unused;
        });
    };
    return {new Large(std::move(value)), freeLater};
}

} // namespace proofwalk
