#include "core/solve/fixpoint.hpp"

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

Ending Fixpoint::reach(ConstraintIds constraints, Order order, Random& random) const {
    std::stable_partition(constraints.begin(), constraints.end(),
                          [&](ConstraintId id) { return scopes.of(id).size() <= 1; });
    Agenda agenda(constraints, order, random);
    std::vector<std::size_t> narrowings(watchers.size());
    std::vector<VarId> narrowed;
    for (std::size_t fruitful = 0; !agenda.empty(); narrowed.clear()) {
        const ConstraintId id = agenda.take();
        if (const Ending ending = run(id, narrowed); ending != Ending::Stuck)
            return ending;
        for (const VarId var : narrowed) {
            if (++narrowings[var] > spareNarrowings + constraints.size())
                return Ending::Creeping;
            for (const ConstraintId other : watchers[var])
                agenda.add(other);
        }
        agenda.done(id);
        fruitful += narrowed.empty() ? 0 : 1;
        if ((order == Order::Rounds || order == Order::Random) &&
            fruitful > Agenda::patienceWithRounds(constraints.size())) {
            restart();
            return reach(std::move(constraints), Order::Joining, random);
        }
    }
    return Ending::Stuck;
}

} // namespace proofwalk
