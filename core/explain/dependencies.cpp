#include "core/explain/dependencies.hpp"

#include "core/base/sorted.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

void narrow(Domain& domain, const Atoms& atoms) {
    for (const Atom& atom : atoms)
        atom.applyTo(domain);
}

} // namespace

Dependencies::Dependencies(Domains start, std::span<const Step> steps)
    : start_(std::move(start)), parents_(steps.size()) {
    for (std::size_t step = 0; step < steps.size(); ++step) {
        for (const Atom& fact : steps[step].facts)
            append(parents_[step], sourcesOf(fact, step));
        sortUnique(parents_[step]);
        for (const Atom& conclusion : steps[step].derives) {
            std::vector<Change>& changes = history_[conclusion.var];
            if (changes.empty() || changes.back().step != step)
                changes.push_back({step, {}});
            changes.back().atoms.push_back(conclusion);
        }
    }
}

// Replaying the history until the fact holds finds a step that is needed. With that one granted, the next
// replay finds an earlier one, until those granted suffice.
std::vector<std::size_t> Dependencies::sourcesOf(const Atom& fact, std::size_t step) const {
    const auto changes = history_.find(fact.var);
    if (changes == history_.end())
        return {};
    const auto holdsIn = [&](const Domain& domain) { return domain.empty() || fact.holdsIn(domain); };
    std::vector<std::size_t> sources;
    Domain granted = start_[fact.var];
    while (!holdsIn(granted)) {
        Domain replayed = granted;
        auto change = changes->second.begin();
        for (; change != changes->second.end() && change->step < step; ++change) {
            narrow(replayed, change->atoms);
            if (holdsIn(replayed))
                break;
        }
        if (!holdsIn(replayed))
            return {};
        narrow(granted, change->atoms);
        sources.push_back(change->step);
    }
    std::ranges::reverse(sources);
    return sources;
}

std::vector<std::size_t> Dependencies::ancestorsOf(std::size_t step) const {
    std::vector<bool> reached(step + 1);
    reached[step] = true;
    std::vector<std::size_t> ancestors;
    for (std::size_t next = step + 1; next-- > 0;) {
        if (!reached[next])
            continue;
        if (next != step)
            ancestors.push_back(next);
        for (const std::size_t parent : parents_[next])
            reached[parent] = true;
    }
    std::ranges::reverse(ancestors);
    return ancestors;
}

} // namespace proofwalk
