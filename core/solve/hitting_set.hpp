#pragma once

#include "core/base/budget.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace proofwalk {

/// Sets of small non-negative numbers, and the search for a few numbers that meet them all.
class HittingSets {
public:
    /// The set must be sorted.
    void add(std::vector<int> set);

    /// Some hitting set of at most `size` members. Nothing if there is none, or if `effort` ran down to 0
    /// first.
    std::optional<std::vector<int>> find(std::size_t size, std::uint64_t& effort);

    /// The same with no limit on effort. Throws `Interrupted`.
    std::optional<std::vector<int>> find(std::size_t size, const Budget& budget);
    /// From now on, no hitting set holds all of these.
    void forbid(std::vector<int> set) { forbidden_.push_back(std::move(set)); }

private:
    bool extend(const std::vector<int>& unhit, std::size_t size, std::uint64_t& effort);
    std::size_t disjointCount(const std::vector<int>& unhit);

    /// Small sets come first.
    std::vector<std::vector<int>> sets_;
    std::vector<std::vector<int>> forbidden_;
    std::vector<int> chosen_;
    std::vector<std::uint8_t> banned_;
    std::vector<std::uint64_t> usedIn_;
    std::uint64_t round_ = 0;
};

} // namespace proofwalk
