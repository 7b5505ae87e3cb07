#include "core/solve/fixpoint.hpp"

#include <algorithm>

namespace proofwalk {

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
