#pragma once

#include "core/model/model.hpp"

#include <set>
#include <stdexcept>
#include <unordered_map>

// Writes the variables and constraint items of a FlatZinc file, using only predicates that Pumpkin 0.5.0
// accepts and logs in full. Every variable that it adds is a total function of earlier ones.
namespace proofwalk::flatzinc {

/// `what()` continues a sentence that starts with the constraint or variable.
class Unwritable : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws `Unwritable` unless solvers with 32 bits can hold it.
Value within32Bits(Wide number);

/// A Boolean variable or its negation. Without a variable it is true, or its negation.
struct Literal {
    std::optional<VarId> var;
    bool negated = false;

    static Literal of(bool truth) { return {std::nullopt, !truth}; }
    Literal operator!() const { return {var, !negated}; }
};

/// A weighted sum of integer variables and a constant. No weight is 0.
struct Linear {
    std::map<VarId, Value> weights;
    Value constant = 0;

    static Linear of(Value number) { return {{}, within32Bits(number)}; }
    static Linear variable(VarId var) { return {{{var, 1}}, 0}; }
    bool isConstant() const { return weights.empty(); }
    Linear& add(const Linear& other, Value factor = 1);
    Linear plus(const Linear& other, Value factor = 1) const { return Linear(*this).add(other, factor); }
    Linear times(Value factor) const { return Linear().add(*this, factor); }
};

/// Everything here may throw `Unwritable`.
class Builder {
public:
    Builder(const std::vector<Variable>& variables, std::vector<std::string> identifiers);

    /// The items that follow belong to this constraint, and share no new variable with earlier ones.
    void startConstraint(ConstraintId owner);

    bool isBoolean(VarId var) const {
        return variables_[var].boolean && variables_[var].domain == Domain(0, 1);
    }
    Interval bounds(const Linear& sum) const;
    /// A constant or one variable.
    Linear single(const Linear& sum);
    /// The same, where the caller knows better bounds.
    Linear single(const Linear& sum, Interval known);
    Linear number(Literal literal);

    /// `difference` compared with 0.
    Literal compare(Op comparison, const Linear& difference);
    void requireComparison(Op comparison, const Linear& difference);
    Literal any(const std::vector<Literal>& literals);
    Literal all(const std::vector<Literal>& literals);
    Literal same(Literal a, Literal b);
    void requireAny(const std::vector<Literal>& literals);

    Linear product(const Linear& a, const Linear& b);
    /// The divisor is at least 1.
    Linear quotient(const Linear& dividend, const Linear& divisor);
    Linear absolute(const Linear& term);
    Linear extremum(Op minOrMax, const std::vector<Linear>& terms);
    /// The index counts from 0 and is within the list.
    Linear element(const std::vector<Linear>& list, const Linear& index);

    std::string argument(const Linear& term);
    std::string argument(const std::vector<Linear>& terms);
    void post(const std::string& call, std::optional<VarId> defined = std::nullopt);

    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<ConstraintId>& owners() const { return owners_; }
    std::string declarations() const;
    const std::string& items() const { return items_; }

private:
    VarId newVariable(Interval range, bool boolean);
    /// The variable that completes `opening`, a call that lacks its last argument.
    VarId result(const std::string& opening, Interval range, bool boolean = false);
    /// The predicate and its arguments.
    std::pair<std::string, std::string> comparisonCall(Op comparison, Linear difference);
    /// A number where a variable could stand.
    std::string constant(Value number);
    Literal gate(const char* predicate, const std::vector<Literal>& literals, bool decisive);
    VarId positive(Literal literal);

    std::vector<Variable> variables_;
    std::vector<std::string> identifiers_;
    std::size_t usersVariables_;
    std::string items_;
    std::set<Value> constants_;
    std::vector<ConstraintId> owners_;
    ConstraintId owner_ = 0;
    std::unordered_map<std::string, VarId> results_;
};

/// Writes items that can be met exactly where `constraint` holds. Throws `Unwritable`.
void writeConstraint(const Expr& constraint, Builder& builder);

} // namespace proofwalk::flatzinc
