#pragma once

#include "core/base/phrases.hpp"

#include <array>
#include <optional>

// No sentence is cut short. Each is made in several true forms, fullest first, and the first that fits is
// taken.
namespace proofwalk::wording {

/// How much a phrase spells out. `Bare` only counts, so its length does not depend on the user's names.
enum class Detail : std::uint8_t { Full, Fair, Brief, Terse, Bare };

inline constexpr std::array namingDetails{Detail::Full, Detail::Fair, Detail::Brief, Detail::Terse};

/// `Bare` takes the last.
template <class T>
T byDetail(Detail detail, T full, T fair, T brief, T terse) {
    return detail == Detail::Full    ? full
           : detail == Detail::Fair  ? fair
           : detail == Detail::Brief ? brief
                                     : terse;
}

/// Words are what white space keeps apart, in any script.
std::size_t wordCount(std::string_view text);

/// The first form that is not empty and has at most so many words.
std::optional<std::string> fitting(const Phrases& forms, std::size_t mostWords);

/// The sentences that are not empty, as one text.
std::string inTurn(Phrases sentences);

/// A sentence as a clause: without its full stop, and in lower case if it begins with a word of ours.
std::string asClause(std::string sentence);

} // namespace proofwalk::wording
