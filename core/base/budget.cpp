#include "core/base/budget.hpp"

#include <algorithm>

namespace proofwalk {

Budget::Budget(std::optional<double> seconds, std::stop_token stop, Listener listener)
    : stop_(std::move(stop)), listener_(std::move(listener)) {
    // Far beyond any run, and well within what the clock can count.
    constexpr double longest = 1e9;
    if (seconds) {
        const std::chrono::duration<double> limit(std::clamp(*seconds, 0.0, longest));
        deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(limit);
    }
}

void Budget::exceed(const char* limit) const {
    exceeded_->store(limit);
    throw Interrupted();
}

std::string Budget::exceededText() const {
    const char* const limit = exceeded_->load();
    return limit == nullptr ? "" : std::string("solving this model needs more than the limit of ") + limit;
}

Budget Budget::share(double fraction) const {
    Budget part = *this;
    const Clock::time_point now = Clock::now();
    if (deadline_ && *deadline_ > now)
        part.deadline_ = now + std::chrono::duration_cast<Clock::duration>((*deadline_ - now) * fraction);
    return part;
}

Budget Budget::atMost(double seconds) const {
    Budget part = *this;
    const Clock::time_point end = *Budget(seconds).deadline_;
    part.deadline_ = std::min(deadline_.value_or(end), end);
    return part;
}

Budget Budget::atLeast(double seconds) const {
    Budget longer = *this;
    if (deadline_)
        longer.deadline_ = std::max(*deadline_, *Budget(seconds).deadline_);
    return longer;
}

Budget Budget::silent() const {
    Budget quiet = *this;
    quiet.listener_ = nullptr;
    return quiet;
}

Budget Budget::alsoStoppedBy(std::stop_token stop) const {
    Budget both = *this;
    both.otherStop_ = std::move(stop);
    return both;
}

Budget Budget::until(std::function<bool()> enough) const {
    Budget part = *this;
    part.enough_ = std::move(enough);
    return part;
}

void Budget::report(std::string stage, std::size_t done, std::size_t total) const {
    if (listener_)
        listener_({std::move(stage), done, total});
}

} // namespace proofwalk
