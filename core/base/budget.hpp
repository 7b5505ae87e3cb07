#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

namespace proofwalk {

/// Thrown by `Budget::check()`. Callers that hold a valid answer catch it and give that answer.
class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "the work was cancelled or ran out of time"; }
};

struct Progress {
    /// In the user's words, such as "minimising reasons".
    std::string stage;
    /// Both 0 where the amount of work is not known.
    std::size_t done = 0;
    std::size_t total = 0;
};

/// When to give up, and whom to tell of progress. Copies share the stop request and the listener.
class Budget {
public:
    using Clock = std::chrono::steady_clock;
    /// Called on working threads, also on two at once, and possibly many times a millisecond.
    using Listener = std::function<void(const Progress&)>;

    /// The time limit counts from now.
    explicit Budget(std::optional<double> seconds = std::nullopt, std::stop_token stop = {},
                    Listener listener = {});

    bool cancelled() const { return stop_.stop_requested() || otherStop_.stop_requested(); }
    bool spent() const {
        return cancelled() || (deadline_ && Clock::now() >= *deadline_) || (enough_ && enough_());
    }
    void check() const {
        if (spent())
            throw Interrupted();
    }
    /// Ends work that has outgrown a limit on its size as if time had run out, so that any answer found by
    /// then is kept. `limit` is a literal such as "16 million clauses".
    [[noreturn]] void exceed(const char* limit) const;
    /// A sentence that names the limit, if this budget or a copy has met one; else empty.
    std::string exceededText() const;
    /// The same budget with only this share of the time that is left.
    Budget share(double fraction) const;
    /// The same budget, but spent within so many seconds from now.
    Budget atMost(double seconds) const;
    /// The same budget, but not spent before so many seconds from now, unless it is cancelled.
    Budget atLeast(double seconds) const;
    /// The same budget, but telling nobody of progress.
    Budget silent() const;
    /// The same budget, cancelled by this token as well as by the first.
    Budget alsoStoppedBy(std::stop_token stop) const;
    /// The same budget, also spent once this says so, as when counted work reaches a limit.
    Budget until(std::function<bool()> enough) const;

    void report(std::string stage, std::size_t done = 0, std::size_t total = 0) const;

private:
    std::optional<Clock::time_point> deadline_;
    std::stop_token stop_;
    std::stop_token otherStop_;
    Listener listener_;
    std::function<bool()> enough_;
    std::shared_ptr<std::atomic<const char*>> exceeded_ = std::make_shared<std::atomic<const char*>>(nullptr);
};

class Stopwatch {
public:
    double seconds() const { return std::chrono::duration<double>(Budget::Clock::now() - start_).count(); }

private:
    Budget::Clock::time_point start_ = Budget::Clock::now();
};

} // namespace proofwalk
