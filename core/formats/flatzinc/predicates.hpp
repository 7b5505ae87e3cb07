#pragma once

#include "core/formats/flatzinc/phrasing.hpp"

#include <stdexcept>
#include <string_view>

// The table of FlatZinc predicates. Each entry gets its `_reif` and `_imp` forms from `translate`.
namespace proofwalk::flatzinc {

/// `what()` continues a sentence that starts with the predicate's name.
class BadCall : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Arguments that have the kinds which the predicate asks for.
struct Call {
    const std::vector<Variable>& variables;
    Op op;
    /// Constants, variables and lists of them. A set has a placeholder here.
    Exprs args;
    Domain set;
};

struct Predicate {
    std::string_view name;
    /// A letter for each: `i` an integer, `b` a Boolean, `c` a constant, in capitals an array of them, `s` a
    /// set.
    std::string_view parameters;
    /// May throw `BadCall`.
    Expr (*meaning)(const Call&);
    /// Tells apart the predicates that share a `meaning`.
    Op op = Op::Equal;
    /// With one more argument it is reified though its name does not say so, like `bool_and`.
    bool takesResult = false;
};

/// Null if there is none.
const Predicate* findPredicate(std::string_view name);

} // namespace proofwalk::flatzinc
