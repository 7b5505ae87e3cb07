#pragma once

#include "core/base/value.hpp"

#include <random>
#include <vector>

namespace proofwalk {

/// The standard's distributions differ between libraries; a seed must give the same steps everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    /// From 0 up to `count - 1`.
    std::size_t below(std::size_t count) { return engine_() % count; }
    Value between(Value low, Value high) { return low + static_cast<Value>(below(high - low + 1)); }
    bool oneIn(std::size_t count) { return below(count) == 0; }

    template <class T>
    const T& pick(const std::vector<T>& items) {
        return items[below(items.size())];
    }

    template <class T>
    void shuffle(std::vector<T>& items) {
        for (std::size_t left = items.size(); left > 1; --left)
            std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::mt19937_64 engine_;
};

} // namespace proofwalk
