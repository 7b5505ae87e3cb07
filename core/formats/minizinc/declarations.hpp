#pragma once

#include "core/formats/json.hpp"
#include "core/formats/minizinc/script.hpp"

#include <set>

namespace proofwalk::minizinc {

/// A decision variable, or an array of them.
struct Declared {
    const Script* script = nullptr;
    const Item* item = nullptr;
    bool boolean = false;
    /// The enum of its values and of each dimension; empty for plain integers.
    std::string valueEnum;
    std::vector<std::string> indexEnums;
    /// What the declaration leaves to its definition, as `array[int] of var int` leaves both.
    bool infersIndices = false;
    bool infersBounds = false;
    /// What the compiler inferred for those, once that is known.
    std::optional<std::vector<Interval>> indices;
    std::optional<Interval> bounds;

    bool infers() const { return infersIndices || infersBounds; }
    const std::string& name() const { return item->name; }
    SourceSpan span() const { return script->span(item->range); }
};

/// It points into the scripts.
struct Declarations {
    std::vector<Declared> variables;
    /// The names of variables, and of the user's predicates and functions that may depend on some.
    std::set<std::string> unfixedNames;

    /// Null if no variable has this name.
    const Declared* find(const std::string& name) const;
};

/// Whether the range uses any of the names.
bool mentionsAny(const Tokens& tokens, Range range, const std::set<std::string>& names);

/// `types` is what `--model-types-only` prints. Throws `InputError` for a variable of an unsupported type.
Declarations findDeclarations(const std::vector<Script>& scripts, const Json& types);

} // namespace proofwalk::minizinc
