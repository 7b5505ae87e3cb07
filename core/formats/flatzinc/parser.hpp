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
    enum class Kind : std::uint8_t {
        Integer,
        Variable,
        Float,
        String,
        Set,
        Array,
        Call,
        SetVariable,
        FloatVariable
    };

    Kind kind = Kind::Integer;
    /// An integer, or a position in the `variables`, `sets` or `floats` of the program.
    Value value = 0;
    /// The name of a call, a string with its quotes, or a float as it is written.
    std::string_view text;
    /// Shared, since many constraints may name one long array. For a set, both ends of each range; a set of
    /// floats is a `Float` that has these.
    std::shared_ptr<const std::vector<Term>> children;

    std::span<const Term> items() const { return children ? std::span(*children) : std::span<const Term>(); }
    bool isScalar() const { return kind == Kind::Integer || kind == Kind::Variable; }
    bool isNumber() const { return kind == Kind::Integer || (kind == Kind::Float && !children); }
    Domain asSet() const;
};

/// How the identifiers that a compiler makes up begin.
inline constexpr std::string_view generatedPrefix = "X_INTRODUCED_";

inline bool isGenerated(std::string_view identifier) {
    return identifier.starts_with(generatedPrefix);
}

using Annotations = std::vector<Term>;

/// Null if there is none of that name.
const Term* findAnnotation(const Annotations& annotations, std::string_view name);
/// The string that is the first argument of that annotation, or an empty one.
std::string annotationText(const Annotations& annotations, std::string_view name);

/// Of a variable, of another name for one, or of an array of variables. Sets and floats count as variables.
struct Declaration {
    std::string_view identifier;
    int line = 0;
    /// A variable, or an array of variables and integers.
    Term value;
    Annotations annotations;
};

/// Each value that it may hold has a Boolean in `Program::variables`.
struct SetVariable {
    std::string_view identifier;
    /// Sorted.
    std::vector<Value> universe;
    /// The Booleans follow each other from here.
    VarId first = 0;
    /// Without declared bounds, its universe is that of all other sets together.
    bool bounded = true;
};

/// An exact fraction of integer terms.
struct Scaled {
    Expr numerator;
    /// The denominator is this positive number times the absolute value of each of the `divisors`.
    Value scale = 1;
    std::vector<VarId> divisors;
};

struct FloatVariable {
    std::string_view identifier;
    int line = 0;
    /// The domain of each declaration that names it.
    std::vector<Term> domains;
    /// Set by `scaleFloats`, with a variable for its numerator.
    std::optional<Scaled> value;
};

struct ConstraintItem {
    std::string_view predicate;
    std::vector<Term> args;
    Annotations annotations;
    int line = 0;
    /// The call without its annotations.
    std::string_view text;
    /// The parts of its meaning, if that needed new variables. For the definition of a float, the equation
    /// that gives its numerator comes first.
    std::vector<Expr> prepared;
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
    /// Declared as a bare `var int`, and so limited to `assumedBound` either way, or to more if the text has
    /// a number that large.
    std::vector<VarId> unbounded;
    std::vector<SetVariable> sets;
    std::vector<FloatVariable> floats;
    /// If the objective is one of the `floats`, `scaleFloats` puts its numerator into `objective`.
    std::optional<std::size_t> floatObjective;
};

inline constexpr Value assumedBound = assumedReach;

/// Whether the text starts as FlatZinc does.
bool looksLikeFlatZinc(std::string_view text);
/// Whether it also has an item that ends in a semicolon, which a title such as "solve by Friday" has not.
bool holdsItems(std::string_view text);

/// Throws `InputError`.
Program parse(std::string_view text, const std::string& file);

} // namespace proofwalk::flatzinc
