#pragma once

#include "core/wording/tally/account.hpp"

// Phrases on a group of like lines. Each is empty where it has nothing to say.
namespace proofwalk::wording {

/// What these lines count on their own side: "duty = Night", "has[·,Maths,·]", "x + y", "make and stock[0]".
/// With `timed`, each line is taken as often as the tally takes it.
std::string countedText(const Account& account, const Entries& entries, bool timed);

/// Which turns of a rule's loops the lines come from: "for each of 28 values of d", "for s = 3, 5 and 8".
/// With `each`, it follows an amount that holds of every line. Up to `most` turns are listed. A value that
/// all share is left out if `counted` has it as an index.
std::string turnsText(const Account& account, const Entries& group, bool each, std::size_t most,
                      std::string_view counted);

/// The array of data that gives each line its amount, such as "need".
std::string dataText(const Account& account, const Entries& group);

/// Whether each line says of an equation "cost = price[choice]" only that the cost is at least the least
/// price.
bool boundsLookUps(const Account& account, const Entries& group);

/// Whether the lines each ask for one arc of a round trip, and are not what their constraint says outright.
bool leavesGroups(const Account& account, const Entries& group);

/// Why lines that count items follow from a constraint that weighs them: "even the two smallest, 52 + 53,
/// exceed 100".
std::string largeItemsText(const Account& account, const Entries& group);

} // namespace proofwalk::wording
