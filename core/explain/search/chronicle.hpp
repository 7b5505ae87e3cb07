#pragma once

#include "core/explain/search/move.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {

/// Plays moves, remembers which atom came from which, and so can tell a plan as steps that keep only the
/// conclusions that are used and the facts that are needed.
class Chronicle {
public:
    /// A position among the atoms learned so far.
    using EventId = int;

    struct Mark {
        std::size_t events = 0;
        std::size_t entries = 0;
        std::size_t changes = 0;
    };

    struct Telling {
        std::vector<Step> steps;
        /// What the steps take from before their start, sorted.
        std::vector<EventId> cited;
    };

    /// It starts from the declared domains.
    explicit Chronicle(Oracle& oracle);

    /// What a propagator found then keeps the facts that the propagator needs. Fewer might do, but only by
    /// a search that the reader would have to trust.
    void keepToPropagators() { keepsToPropagators_ = true; }

    const Domains& known() const { return player_.domains(); }
    const Atom& atomOf(EventId event) const { return events_[event].atom; }
    Mark mark() const { return {events_.size(), entries_.size(), player_.mark()}; }
    void undoTo(const Mark& mark);

    /// The atoms must leave every variable a value.
    void assume(const Atoms& atoms);
    /// Assumes all that `domains` says of these variables.
    void assumeDomains(const std::vector<VarId>& vars, const Domains& domains);
    /// Returns whether the plan reached a conflict, where it stops.
    bool play(const Plan& plan);

    /// The steps since `start` that the conflict and the known atoms `goal` rest on. Within the allowance,
    /// nothing in them can be dropped; beyond it, only what propagation shows to be needless is.
    Telling tell(const Mark& start, const Atoms& goal, const Allowance& allowance);

    /// Few known atoms with which the constraints, which clash within `known()`, still do.
    Atoms factsForClash(const ConstraintIds& constraints, const Allowance& allowance);

private:
    struct Event {
        Atom atom;
        /// The first entry that cites it, while telling.
        std::optional<std::size_t> citedAt;
    };
    struct Entry {
        const Move* move = nullptr;
        std::size_t firstEvent = 0;
        std::size_t endEvent = 0;
        bool conflict = false;
    };
    using Events = std::vector<EventId>;

    void record(const Atom& atom);
    void recordNarrowing(VarId var, const Domain& before);
    /// The events before `end` over these variables, the most welcome first.
    Events eventsOn(const std::vector<VarId>& vars, std::size_t end) const;
    Events eventsImplying(const Atoms& atoms, std::size_t end) const;
    Atoms atomsOf(const Events& events) const;
    Atoms neededConclusions(const Entry& entry);
    bool entails(const ConstraintIds& constraints, const Events& facts, const Atoms& derives,
                 const Allowance& allowance);
    /// Ends the facts with the last of those that the constraint's own reason uses.
    void keepToReason(ConstraintId constraint, const Atoms& derives, Events& facts);
    Step tellLemma(const Entry& entry, const Atoms& needed, Events& cited, const Allowance& allowance);
    Step tellMove(const Entry& entry, Atoms derives, Events& cited, const Allowance& allowance);

    Oracle& oracle_;
    Player player_;
    /// The declared domains, except during one question.
    Domains scratch_;
    std::vector<Event> events_;
    std::vector<Entry> entries_;
    std::vector<Events> byVariable_;
    bool keepsToPropagators_ = false;
};

/// The oracle's extras among the formulas are cited as comparisons.
Step stepCiting(const Oracle& oracle, const ConstraintIds& formulas, Atoms facts);

} // namespace proofwalk
