#include "core/constraints/toolkit.hpp"

#include <array>

namespace proofwalk {

// The table of families. An `Op` without a line here does not compile.
// clang-format off
template <> Family describe<Op::AllDifferent>();
template <> Family describe<Op::AllEqual>();
template <> Family describe<Op::Increasing>();
template <> Family describe<Op::IncreasingStrict>();
template <> Family describe<Op::Decreasing>();
template <> Family describe<Op::DecreasingStrict>();
template <> Family describe<Op::AllDifferentExcept>();
template <> Family describe<Op::Table>();
template <> Family describe<Op::NoOverlap>();
template <> Family describe<Op::Cumulative>();
template <> Family describe<Op::Circuit>();
template <> Family describe<Op::Inverse>();
template <> Family describe<Op::LexLess>();
template <> Family describe<Op::LexLessEqual>();
template <> Family describe<Op::Diffn>();
template <> Family describe<Op::Regular>();
// clang-format on

std::span<const Family> families() {
    static const auto table = []<int... Offsets>(std::integer_sequence<int, Offsets...>) {
        return std::array{describe<static_cast<Op>(firstGlobal + Offsets)>()...};
    }
    (std::make_integer_sequence<int, static_cast<int>(Op::End) - firstGlobal>());
    return table;
}

} // namespace proofwalk
