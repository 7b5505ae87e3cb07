#pragma once

#include "core/formats/json.hpp"
#include "core/formats/minizinc/script.hpp"

#include <set>

namespace proofwalk::minizinc {

/// The type of a variable, or of a field of a record or tuple.
struct Shape {
    enum class Kind : std::uint8_t { Integer, Set, Float, Record, Other };

    Kind kind = Kind::Integer;
    bool boolean = false;
    bool optional = false;
    /// The enum of its values and of each dimension; empty for plain integers.
    std::string valueEnum;
    std::vector<std::string> indexEnums;
    /// Of a field: what follows the dot.
    std::string label;
    std::vector<Shape> fields;
};

/// A decision variable, or an array of them.
struct Declared : Shape {
    const Script* script = nullptr;
    const Item* item = nullptr;
    /// It has a value, here or in an assignment.
    bool defined = false;
    /// For a float without a value, the constraint item `name = value` that is taken for its definition.
    const Item* equation = nullptr;
    Range equated;
    /// Its definition stays where it is, since it holds parameters too. Only those of its cells that are new
    /// variables then count as the user's.
    bool kept = false;
    /// What the declaration leaves to its definition, as `array[int] of var int` leaves both.
    bool infersIndices = false;
    bool infersBounds = false;
    /// What the compiler inferred for those, once that is known.
    std::optional<std::vector<Interval>> indices;
    std::optional<Interval> bounds;

    bool infers() const { return infersIndices || infersBounds; }
    /// Its type is `any`, so only its value tells whether it is a variable.
    bool mayBeParameter() const { return script->tokens.has(item->type, {"any"}); }
    const std::string& name() const { return item->name; }
    SourceSpan span() const { return script->span(item->range); }
};

/// It points into the scripts.
struct Declarations {
    std::vector<Declared> variables;
    /// The names of variables, and of the user's types, predicates and functions that may depend on some.
    std::set<std::string> unfixedNames;
    /// What `dom` gave for each cell of a variable when the untouched source was compiled, as an array in
    /// MiniZinc's syntax. The item is the one that asked; null stands for the time before any constraint.
    std::map<std::pair<const Item*, std::string>, std::string> seenDomains;
    /// Some `let` of the user's may declare a float variable without a value.
    bool hasRealLocal = false;
    /// The parameters of integers, enums or Booleans that something other than a parameter names.
    std::map<std::string, Shape> parameters;

    /// Null if no variable has this name.
    const Declared* find(const std::string& name) const;
};

/// Whether the range uses any of the names.
bool mentionsAny(const Tokens& tokens, Range range, const std::set<std::string>& names);

/// `types` is what `--model-types-only` prints. Throws `InputError` for a variable of an unsupported type.
Declarations findDeclarations(const std::vector<Script>& scripts, const Json& types);

} // namespace proofwalk::minizinc
