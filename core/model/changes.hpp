#pragma once

#include "core/model/model.hpp"

#include <map>
#include <set>

namespace proofwalk {

/// What a user tries out on a model. Constraints go by their ids, which stay when others are switched off.
struct Changes {
    std::set<std::string> switchedOff;
    /// The new number of each constraint that compares a term with one.
    std::map<std::string, Value> limits;
    std::optional<Value> deadline;

    bool empty() const { return switchedOff.empty() && limits.empty() && !deadline; }
    bool operator==(const Changes&) const = default;
};

/// Ids that the model lacks are ignored. Throws `std::invalid_argument` if a number cannot move as asked.
Model changed(Model model, const Changes& changes);

} // namespace proofwalk
