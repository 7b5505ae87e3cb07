#pragma once

#include <algorithm>
#include <string>

namespace proofwalk {

/// The name, with underscores added until no item has it in this field.
template <class Items, class Field>
std::string unusedName(std::string name, const Items& items, Field field) {
    while (std::ranges::find(items, name, field) != items.end())
        name += '_';
    return name;
}

} // namespace proofwalk
