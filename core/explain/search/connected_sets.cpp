// Each connected set is visited once, by growing it from its first member (Wernicke's ESU, 2006).
#include "core/explain/search/widening.hpp"

#include "core/base/sorted.hpp"

#include <utility>

namespace proofwalk {
namespace {

class SetSearch {
public:
    SetSearch(Planner& planner, std::size_t size, const Allowance& allowance)
        : planner_(planner), oracle_(planner.oracle()), size_(size), allowance_(allowance),
          users_(planner.domains().size()) {}

    const Move* run(bool anywhere) {
        ConstraintIds roots = planner_.allowed();
        if (roots.empty())
            return nullptr;
        excluded_.assign(std::ranges::max(roots) + 1, 0);
        for (const ConstraintId id : roots)
            excluded_[id] = ties(id, 0) < 2 ? 1 : 0;
        if (anywhere)
            planner_.random().shuffle(roots);
        for (const ConstraintId root : roots) {
            if (excluded_[root] != 0)
                continue;
            excluded_[root] = 1;
            if (extend(root, {}))
                break;
        }
        return found_;
    }

private:
    /// Counts the open variables of a constraint that at least `others` chosen constraints use. One whose
    /// domain cannot carry all that is known of it counts twice.
    int ties(ConstraintId id, int others) const {
        int count = 0;
        for (const VarId var : oracle_.scopes().of(id)) {
            const Domain& domain = planner_.domains()[var];
            if (!domain.fixed() && users_[var] >= others)
                count += domain.size() > mostHoles || oracle_.model().variables[var].auxiliary ? 2 : 1;
        }
        return count;
    }

    /// A constraint that meets the others in one variable only tells them nothing that its domain does not.
    bool tryChosen() {
        if (std::ranges::any_of(chosen_, [&](ConstraintId id) { return ties(id, 2) < 2; }))
            return false;
        ConstraintIds sorted = chosen_;
        sortUnique(sorted);
        const Narrowing& result = oracle_.narrow(sorted, planner_.domains(), Strength::Full);
        const auto visible = [&](const auto& change) {
            return !oracle_.model().variables[change.first].auxiliary;
        };
        if (result.conflict || std::ranges::any_of(result.changes, visible))
            found_ = planner_.moves().of(std::move(sorted), Strength::Full);
        return found_ != nullptr;
    }

    /// Adds a constraint, then each of `frontier` and of its new neighbours in turn. True once the search is
    /// over.
    bool extend(ConstraintId id, ConstraintIds frontier) {
        const std::vector<VarId>& scope = oracle_.scopes().of(id);
        oracle_.addWork(10 + scope.size() * size_);
        if (++visited_ % 1024 == 0)
            oracle_.budget().check();
        chosen_.push_back(id);
        ConstraintIds added;
        for (const VarId var : scope) {
            if (++users_[var] > 1 || planner_.domains()[var].fixed() || chosen_.size() == size_)
                continue;
            for (const ConstraintId other : planner_.allowedOn(var)) {
                if (std::exchange(excluded_[other], 1) == 0)
                    added.push_back(other);
            }
        }
        append(frontier, added);
        bool over = allowance_.spent() || (chosen_.size() == size_ && tryChosen());
        while (!over && chosen_.size() < size_ && !frontier.empty()) {
            const ConstraintId next = frontier.back();
            frontier.pop_back();
            over = extend(next, chosen_.size() + 1 == size_ ? ConstraintIds{} : frontier);
        }
        for (const ConstraintId other : added)
            excluded_[other] = 0;
        for (const VarId var : scope)
            --users_[var];
        chosen_.pop_back();
        return over;
    }

    Planner& planner_;
    Oracle& oracle_;
    std::size_t size_;
    const Allowance& allowance_;
    ConstraintIds chosen_;
    /// For each variable, how many chosen constraints use it.
    std::vector<int> users_;
    /// Constraints that cannot join the frontier: useless, done with, or in it already.
    std::vector<std::uint8_t> excluded_;
    std::size_t visited_ = 0;
    const Move* found_ = nullptr;
};

} // namespace

const Move* findNarrowingSet(Planner& planner, std::size_t size, bool anywhere, const Allowance& allowance) {
    return SetSearch(planner, size, allowance).run(anywhere);
}

} // namespace proofwalk
