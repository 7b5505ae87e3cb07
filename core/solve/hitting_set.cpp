#include "core/solve/hitting_set.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {

void HittingSets::add(std::vector<int> set) {
    if (!set.empty() && set.back() >= std::ssize(banned_)) {
        banned_.resize(set.back() + 1);
        usedIn_.resize(set.back() + 1);
    }
    const auto place = std::ranges::upper_bound(sets_, set.size(), {}, &std::vector<int>::size);
    sets_.insert(place, std::move(set));
}

std::optional<std::vector<int>> HittingSets::find(std::size_t size, std::uint64_t& effort) {
    chosen_.clear();
    if (!extend(firstIndices(sets_.size()), size, effort))
        return std::nullopt;
    return chosen_;
}

std::optional<std::vector<int>> HittingSets::find(std::size_t size, const Budget& budget) {
    // Growing gently bounds the time between two looks at the budget, at the price of some repeated work.
    for (std::uint64_t allowed = 1'000'000;; allowed += allowed / 2) {
        budget.check();
        std::uint64_t effort = allowed;
        if (std::optional<std::vector<int>> found = find(size, effort); found || effort > 0)
            return found;
    }
}

/// Sets that share no member each need one of their own.
std::size_t HittingSets::disjointCount(const std::vector<int>& unhit) {
    ++round_;
    std::size_t count = 0;
    for (const int index : unhit) {
        if (std::ranges::any_of(sets_[index],
                                [&](int item) { return banned_[item] == 0 && usedIn_[item] == round_; }))
            continue;
        ++count;
        for (const int item : sets_[index])
            usedIn_[item] = round_;
    }
    return count;
}

bool HittingSets::extend(const std::vector<int>& unhit, std::size_t size, std::uint64_t& effort) {
    const auto isChosen = [&](int item) { return std::ranges::count(chosen_, item) > 0; };
    if (std::ranges::any_of(forbidden_,
                            [&](const std::vector<int>& set) { return std::ranges::all_of(set, isChosen); }))
        return false;
    if (unhit.empty())
        return true;
    if (size == 0 || effort == 0 || disjointCount(unhit) > size)
        return false;
    const auto choices = [&](int index) {
        return std::ranges::count_if(sets_[index], [&](int item) { return banned_[item] == 0; });
    };
    // Of the tightest set's members, those that leave the fewest sets unhit go first.
    std::vector<std::pair<int, std::vector<int>>> branches;
    for (const int item : sets_[std::ranges::min(unhit, {}, choices)]) {
        if (banned_[item] != 0)
            continue;
        branches.emplace_back(item, unhit);
        std::erase_if(branches.back().second, [&](int index) { return containsSorted(sets_[index], item); });
    }
    std::ranges::stable_sort(branches, {}, [](const auto& branch) { return branch.second.size(); });
    effort -= std::min<std::uint64_t>(effort, 20 + unhit.size() * (4 + 2 * branches.size()));
    bool found = false;
    for (std::size_t i = 0; !found && i < branches.size(); ++i) {
        chosen_.push_back(branches[i].first);
        found = extend(branches[i].second, size - 1, effort);
        if (!found)
            chosen_.pop_back();
        banned_[branches[i].first] = 1;
    }
    for (const auto& branch : branches)
        banned_[branch.first] = 0;
    return found;
}

} // namespace proofwalk
