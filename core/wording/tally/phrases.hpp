#pragma once

#include "core/wording/tally/account.hpp"

// Phrases on a group of like lines. Each is empty where it has nothing to say.
namespace proofwalk::wording {

/// What the lines that need something count: "duty = Night", "has[·,Maths,·]", "x + y".
std::string countedText(const Account& account);

/// Which turns of a rule's loops the lines come from: "for each of 28 values of d", "for s = 3, 5 and 8".
/// With `each`, it follows an amount that holds of every line. Some but not all turns are listed, up to `most`.
std::string turnsText(const Account& account, const Entries& group, bool each, std::size_t most);

/// Why lines that count items follow from a constraint that weighs them: "even the two smallest, 52 + 53, exceed
/// 100".
std::string largeItemsText(const Account& account, const Entries& group);

} // namespace proofwalk::wording
