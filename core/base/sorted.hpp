#pragma once

#include <algorithm>
#include <functional>
#include <vector>

// Small sets are kept as sorted vectors throughout.
namespace proofwalk {

template <class T>
void sortUnique(std::vector<T>& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class T>
bool containsSorted(const std::vector<T>& sorted, const T& item) {
    return std::binary_search(sorted.begin(), sorted.end(), item);
}

template <class T>
void insertSorted(std::vector<T>& sorted, const T& item) {
    const auto place = std::lower_bound(sorted.begin(), sorted.end(), item);
    if (place == sorted.end() || *place != item)
        sorted.insert(place, item);
}

template <class T>
void append(std::vector<T>& items, const std::vector<T>& more) {
    items.insert(items.end(), more.begin(), more.end());
}

/// What `function` makes of each item, called in their order.
template <class Items, class Function>
auto transformed(const Items& items, Function function) {
    std::vector<std::decay_t<decltype(std::invoke(function, *std::begin(items)))>> results;
    results.reserve(std::size(items));
    for (const auto& item : items)
        results.push_back(std::invoke(function, item));
    return results;
}

/// 0, 1, ... up to `count - 1`.
inline std::vector<int> firstIndices(std::size_t count) {
    std::vector<int> indices(count);
    for (std::size_t i = 0; i < count; ++i)
        indices[i] = static_cast<int>(i);
    return indices;
}

} // namespace proofwalk
