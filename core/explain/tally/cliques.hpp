#pragma once

#include "core/explain/explanation.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk::tally {

/// Variables that constraints keep apart pair by pair, and the search among them for more than have room.
class Apart {
public:
    /// By being different, or as the starts of tasks that must not overlap.
    enum class Sense : std::uint8_t { Values, Time };

    Apart(Oracle& oracle, const ConstraintIds& constraints, Sense sense);

    /// A contradiction whose tally is one line that gathers the pairs.
    std::optional<Step> crowd(const Domains& domains, const Allowance& allowance);

private:
    using Vars = std::vector<VarId>;

    struct Edge {
        ConstraintIds from;
        /// How long the first of the pair takes, as far as the second is concerned; 0 if it never comes
        /// first.
        Value length = 0;
    };

    /// An order that holds if a yes-or-no variable has some value.
    struct Guarded {
        ConstraintId from = 0;
        Value length = 0;
    };

    void read(ConstraintId id, const Expr& expr);
    void readOrders(ConstraintId id, const Expr& expr);
    void link(VarId one, Value oneLength, VarId other, Value otherLength, const ConstraintIds& from);
    Value longest(VarId var) const;
    Wide room(VarId var) const;
    Vars common(const Vars& vars, VarId neighbour) const;
    std::optional<Step> grow(Vars& clique, Vars candidates, Vars excluded, const Allowance& allowance);
    std::optional<Step> tooManyValues(const Vars& clique) const;
    std::optional<Step> tooLong(const Vars& clique) const;
    Step gathered(const Vars& members, Expr says, Atoms facts) const;

    Oracle& oracle_;
    Sense sense_;
    std::map<VarId, std::map<VarId, Edge>> edges_;
    /// By the variable before, the one after, the guard and its value.
    std::map<std::tuple<VarId, VarId, VarId, Value>, Guarded> guarded_;
    std::map<VarId, Value> longest_;
    const Domains* domains_ = nullptr;
};

} // namespace proofwalk::tally
