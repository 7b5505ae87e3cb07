#pragma once

#include "core/explain/explanation.hpp"

#include <map>
#include <span>

namespace proofwalk {

/// Which step feeds which, within one sequence of steps. Steps count from 0, and every list is sorted.
class Dependencies {
public:
    Dependencies() = default;
    /// `start` holds what is known before the first step: the declared domains, or less inside a case.
    Dependencies(Domains start, std::span<const Step> steps);

    std::size_t size() const { return parents_.size(); }
    /// The steps before `step` that together give `fact`, none of them spare. The last is the one that first
    /// made it true. Empty if it held from the start, or does not hold yet.
    std::vector<std::size_t> sourcesOf(const Atom& fact, std::size_t step) const;
    /// The sources of all facts of the step.
    const std::vector<std::size_t>& parentsOf(std::size_t step) const { return parents_[step]; }
    /// All that leads to the step, without the step itself.
    std::vector<std::size_t> ancestorsOf(std::size_t step) const;

private:
    /// What one step derives about one variable.
    struct Change {
        std::size_t step = 0;
        Atoms atoms;
    };

    Domains start_;
    std::map<VarId, std::vector<Change>> history_;
    std::vector<std::vector<std::size_t>> parents_;
};

} // namespace proofwalk
