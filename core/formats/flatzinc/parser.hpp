#pragma once

#include "core/model/model.hpp"
#include "core/wording/origins.hpp"

#include <memory>
#include <span>
#include <string_view>

// FlatZinc as it is written, with identifiers resolved. Nothing here knows what a predicate means.
namespace proofwalk::flatzinc {

struct Term {
    /// Truth values are the integers 0 and 1. A `Call` is an annotation, with or without arguments.
    enum class Kind : std::uint8_t { Integer, Variable, Float, String, Set, Array, Call };

    Kind kind = Kind::Integer;
    /// An integer, or a position in `Program::variables`.
    Value value = 0;
    /// The name of a call, or a string with its quotes.
    std::string_view text;
    /// Shared, since many constraints may name one long array. For a set, both ends of each range.
    std::shared_ptr<const std::vector<Term>> children;

    std::span<const Term> items() const { return children ? std::span(*children) : std::span<const Term>(); }
    Domain asSet() const;
};

using Annotations = std::vector<Term>;

/// Null if there is none of that name.
const Term* findAnnotation(const Annotations& annotations, std::string_view name);
/// The string that is the first argument of that annotation, or an empty one.
std::string annotationText(const Annotations& annotations, std::string_view name);

/// Of a variable, of another name for one, or of an array of variables.
struct Declaration {
    std::string_view identifier;
    int line = 0;
    /// A variable, or an array of variables and integers.
    Term value;
    Annotations annotations;
};

struct ConstraintItem {
    std::string_view predicate;
    std::vector<Term> args;
    Annotations annotations;
    int line = 0;
    /// The call without its annotations.
    std::string_view text;
};

/// The variable of its `defines_var` annotation.
std::optional<VarId> definedBy(const ConstraintItem& item);

struct Remark {
    int line = 0;
    std::string text;
};

/// It points into the text that it was parsed from.
struct Program {
    std::string file;
    /// Named by their identifiers. An alias adds none, but its domain narrows the original's, and so does a
    /// domain on an array's type.
    std::vector<Variable> variables;
    std::vector<Declaration> declarations;
    std::vector<ConstraintItem> constraints;
    std::optional<Objective> objective;
    Annotations solveAnnotations;
    /// Declarations that leave no value. No domain may be empty, so they have narrowed nothing.
    std::vector<Remark> contradictions;
    /// Declared as a bare `var int`, and so limited to `assumedBound` either way.
    std::vector<VarId> unbounded;
};

inline constexpr Value assumedBound = assumedReach;

/// Whether the text starts as FlatZinc does.
bool looksLikeFlatZinc(std::string_view text);
/// Whether it also has an item that ends in a semicolon, which a title such as "solve by Friday" has not.
bool holdsItems(std::string_view text);

/// Throws `InputError`.
Program parse(std::string_view text, const std::string& file);

} // namespace proofwalk::flatzinc
