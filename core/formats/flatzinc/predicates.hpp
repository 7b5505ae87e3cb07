#pragma once

#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/flatzinc/phrasing.hpp"

#include <array>
#include <stdexcept>
#include <string_view>

// The table of FlatZinc predicates. Each entry gets its `_reif` and `_imp` forms from `translate`.
namespace proofwalk::flatzinc {

/// `what()` continues a sentence that starts with the predicate's name.
class BadCall : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A set variable or a constant set.
struct SetTerm {
    /// The members of a constant, or those that a variable may have.
    Domain universe;
    const SetVariable* variable = nullptr;

    /// A Boolean variable or a constant.
    Expr has(Value value) const;
};

/// Arguments that have the kinds which the predicate asks for.
struct Call {
    const std::vector<Variable>& variables;
    Op op;
    /// Constants, variables and lists of them. A set has a placeholder here.
    Exprs args;
    /// The last argument that is a constant set.
    Domain set;
    /// For each argument: the set that it is, or the sets of its array.
    std::vector<std::vector<SetTerm>> sets;
    /// Adds an auxiliary variable. It is set only for a predicate that `hasLocals`.
    std::function<Expr(Domain)> newLocal;
};

inline constexpr auto comparisonSuffixes =
    std::to_array<std::pair<std::string_view, Op>>({{"eq", Op::Equal},
                                                    {"ne", Op::NotEqual},
                                                    {"le", Op::LessEqual},
                                                    {"lt", Op::Less},
                                                    {"ge", Op::GreaterEqual},
                                                    {"gt", Op::Greater}});

struct Predicate {
    /// Where a name has two numbers of arguments, one of them follows it after a slash. A closing
    /// star stands for each of the `comparisonSuffixes`, which then gives `op`.
    std::string_view name;
    /// A letter for each: `i` an integer, `b` a Boolean, `c` a constant, `s` a constant set, `v` any set, and
    /// in capitals an array of them.
    std::string_view parameters;
    /// May throw `BadCall`.
    Expr (*meaning)(const Call&);
    /// Tells apart the predicates that share a `meaning`.
    Op op = Op::Equal;
    /// With one more argument it is reified though its name does not say so, like `bool_and`.
    bool takesResult = false;
    /// It holds if some values for variables of its own fit, so it has no reified form.
    bool hasLocals = false;
};

/// Null if there is none. A solver's name for a standard predicate finds that.
const Predicate* findPredicate(std::string_view name);

// For writing meanings. Those that require something throw `BadCall`.

/// Of the arrays from argument `first` up to, but without, `end`.
void requireEqualLengths(const Call& call, std::size_t first, std::size_t end);
/// That a term for each pair of so many things is not too much to write out.
void requirePairs(std::size_t some, std::size_t others);
/// For each item of the list, that it equals the value.
Exprs matches(const Expr& array, const Expr& value);
/// That each of `later` holds only if one of `earlier` before it does.
Expr comesFirst(const Exprs& earlier, const Exprs& later);

/// The built-in predicates on sets, told of the Booleans for their members. One that computes a set is a
/// conjunction with an equation for each member, which stands on its left.
std::span<const Predicate> setPredicates();

/// All values that any of the sets may hold. Throws `BadCall` if they are too many to go through.
std::vector<Value> valuesIn(std::span<const SetTerm> sets);
/// That the set holds the value of the term, which is a variable or a constant.
Expr isMember(const Call& call, const Expr& term, const SetTerm& set);
/// The same for each of the terms.
Exprs areMembers(const Call& call, const Exprs& terms, const SetTerm& set);
/// That two truth values agree, without an equation where one of them is a constant.
Expr sameTruth(Expr left, Expr right);

// The globals that the libraries of Gecode and Chuffed leave whole, and that have no operator of ours.

/// On integers: counts, orders, packings and tasks.
std::span<const Predicate> countingGlobals();
/// Those that tie sets to integers or to each other.
std::span<const Predicate> setGlobals();
/// Automata and graphs, which need variables of their own.
std::span<const Predicate> graphGlobals();

} // namespace proofwalk::flatzinc
