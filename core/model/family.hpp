#pragma once

#include "core/model/builtins.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/reason.hpp"
#include "core/model/shapes.hpp"

#include <limits>
#include <string>

// What the rest of the program may ask of a global constraint. The families themselves are in
// core/constraints.
namespace proofwalk {

class Budget;
class Store;
class TermGraph;
struct Encoding;
struct Model;
struct Node;
struct Truth;
struct WideBounds;
namespace wording {
class Reckoner;
class Scene;
struct Words;
} // namespace wording

/// The values of a call's arguments, terms and lists each in their own order. Rows follow each other in one
/// list.
struct Evaluated {
    std::vector<Value> terms;
    std::vector<std::vector<Value>> lists;
};

/// Takes a global constraint part by part. The terms of the call are small and always defined.
class Decomposition {
public:
    virtual ~Decomposition() = default;
    virtual void require(const Expr& part) = 0;
    /// A small term that stands for this one. The constraint is false wherever it is undefined.
    virtual Expr share(const Expr& term) = 0;

    /// The call with each of its terms shared, as a family takes it.
    Expr withSharedTerms(const Expr& call) {
        Expr result{call.op};
        result.args.reserve(call.args.size());
        for (const Expr& arg : call.args)
            result.args.push_back(arg.op == Op::List ? withSharedTerms(arg)
                                  : arg.isConstant() ? arg
                                                     : share(arg));
        return result;
    }

    /// How many shared terms may be built on each other, where a family has the choice.
    std::size_t longestChain = std::numeric_limits<std::size_t>::max();
};

/// The same for the solver, when the constraint is required outright. Only then may it use a propagator, as
/// those cannot be negated.
class Posting : public Decomposition {
public:
    virtual Interval bounds(const Expr& term) = 0;
    virtual void confine(const Expr& term, const Domain& values) = 0;
    /// Requires a node for the propagator of `op`, which alone reads the numbers.
    virtual void propagate(Op op, const std::vector<Expr>& terms, std::vector<Wide> weights = {},
                           Wide constant = 0) = 0;
};

struct Propagator {
    /// Removes only values that no solution has, returns false on a conflict, and is exact once all arguments
    /// are fixed.
    bool (*revise)(Store&, const Node&) = nullptr;
    void (*encode)(Encoding&, const Node&) = nullptr;
    /// Whether one run of `revise` leaves only values that have a support.
    bool (*isExact)(const Node&) = nullptr;
    /// It cannot hold if two arguments are the same term.
    bool needsDistinctTerms = false;
    /// What the arguments can add up to, as a row for the simplex.
    WideBounds (*sum)(const Node&, const Domains&) = nullptr;
};

using TermBounds = std::vector<std::pair<const Expr*, Interval>>;

/// One item of FlatZinc for Pumpkin, and what it leaves unsaid.
struct SolverCall {
    /// Empty if no item is needed.
    std::string_view predicate;
    /// Lists of terms, and numbers.
    std::vector<Expr> args;
    /// The solver may add this much to a term of the first list.
    Wide headroom = 0;
    std::vector<Expr> rest;
};

/// With the members up to `decompose`, a constraint is read, solved, checked, written and tested. All others
/// may be left out.
struct Family {
    /// As in `OperatorInfo`.
    std::string_view name;
    std::string_view shape;
    int fewestArguments = 0;
    bool (*holds)(const Expr& call, const Evaluated&) = nullptr;
    /// Into operators of version 1. The FlatZinc that we write follows it, and older files are recognised by
    /// that, so a released one must not change.
    void (*decompose)(const Expr& call, Decomposition&) = nullptr;

    /// Of the first model format that has it.
    int version = 1;
    /// Its lists have an entry for each of the same things, named here.
    std::string_view eachEntry;
    /// The decomposition has a part for each pair of terms.
    bool pairwise = false;
    /// Only whether values are equal matters to it, not their order.
    bool ignoresOrder = false;
    /// It says just that its arguments differ.
    bool distinct = false;
    /// Its arguments are successors, from 0, that form one round trip.
    bool roundTrip = false;
    /// It says just that this comparison holds between neighbours.
    std::optional<Op> link;
    shapes::TaskLists (*tasks)(const Expr& call) = nullptr;
    /// Bounds that it gives its terms, whatever their domains.
    TermBounds (*bounds)(const Expr& call) = nullptr;

    /// In place of the decomposition, where the constraint is required outright.
    void (*post)(const Expr& call, Posting&) = nullptr;
    Propagator propagator;
    /// See `reasonFor`.
    std::optional<Reason> (*reason)(const Expr& call, const DomainOf&,
                                    const std::optional<Atom>& conclusion) = nullptr;
    /// For the re-check: whether a plain count refutes a node, with the graph's ranges and what else is
    /// required. It shares no code with the propagator.
    bool (*refutedByCount)(const TermGraph&, const Node&, const std::vector<Truth>& required,
                           const Budget&) = nullptr;
    /// Nothing unless the case is so plain that the solver's meaning is beyond doubt.
    std::optional<SolverCall> (*solverCall)(const Expr& call) = nullptr;

    /// What follows "requires", where notation would be hard to read.
    std::string (*demand)(const Model&, const Expr& call) = nullptr;
    /// A clause on why it fails. The terms may be of any kind, and none has an empty range.
    std::optional<std::string> (*whyFails)(wording::Reckoner&, const Expr& call) = nullptr;
    /// For a step whose first constraint is of this family.
    std::optional<wording::Words> (*word)(const wording::Scene&) = nullptr;
};

inline constexpr int firstGlobal = static_cast<int>(Op::Xor) + 1;

/// In the order of `Op`.
std::span<const Family> families();

/// `op` is a global constraint.
inline const Family& familyOf(Op op) {
    return families()[static_cast<int>(op) - firstGlobal];
}

/// Null unless the expression is a global constraint.
inline const Family* familyOf(const Expr& expr) {
    return categoryOf(expr.op) == Category::Global ? &familyOf(expr.op) : nullptr;
}

/// The number of terms that a global constraint is about: those of its first list, or else its arguments.
inline std::size_t termCount(const Expr& call) {
    return (!call.args.empty() && call.args[0].op == Op::List ? call.args[0] : call).args.size();
}

} // namespace proofwalk
