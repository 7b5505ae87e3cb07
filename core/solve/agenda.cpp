#include "core/solve/agenda.hpp"

#include <algorithm>
#include <functional>

namespace proofwalk {

Agenda::Agenda(std::vector<ConstraintId> constraints, Order order, Random& random)
    : waiting_(constraints.empty() ? 0 : std::ranges::max(constraints) + 1, true), order_(order),
      random_(random) {
    if (order == Order::Joining) {
        unseen_ = std::move(constraints);
        random.shuffle(unseen_);
        return;
    }
    queue_.assign(constraints.begin(), constraints.end());
    if (order == Order::Listed)
        std::ranges::make_heap(queue_, std::greater{});
}

void Agenda::add(ConstraintId id) {
    if (waiting_[id])
        return;
    waiting_[id] = true;
    queue_.push_back(id);
    if (order_ == Order::Listed)
        std::ranges::push_heap(queue_, std::greater{});
}

ConstraintId Agenda::take() {
    if (queue_.empty()) {
        queue_.push_back(unseen_.back());
        unseen_.pop_back();
    }
    if (order_ == Order::Listed)
        std::ranges::pop_heap(queue_, std::greater{});
    else if (order_ == Order::Random)
        std::swap(queue_[random_.below(queue_.size())], queue_.back());
    const bool fromFront = order_ == Order::Rounds || order_ == Order::Joining;
    const ConstraintId id = fromFront ? queue_.front() : queue_.back();
    fromFront ? queue_.pop_front() : queue_.pop_back();
    return id;
}

} // namespace proofwalk
