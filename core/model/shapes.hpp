#pragma once

#include "core/model/expr.hpp"

#include <map>
#include <optional>
#include <span>

// Familiar shapes of constraint, recognised for the sake of words and pictures. Missing one costs only
// a plainer presentation, so odd cases are simply not recognised.
namespace proofwalk::shapes {

/// A weighted sum of variables and a constant. No weight is 0.
struct Sum {
    std::map<VarId, Wide> weights;
    Wide constant = 0;
};

std::optional<Sum> asSum(const Expr& term);
/// `left - right`.
std::optional<Sum> asDifference(const Expr& left, const Expr& right);

/// `before + gap <= after`.
struct Precedence {
    VarId before = 0;
    VarId after = 0;
    Wide gap = 0;
};

std::optional<Precedence> asPrecedence(const Expr& expr);

/// A number from 0 up, as a duration, a demand or a capacity usually is.
bool isAmount(const Expr& expr);

/// Whether it is a global constraint that says just that its arguments differ.
bool keepsDistinct(const Expr& expr);

/// The arguments of a constraint whose tasks share a resource. Without demands and a capacity, they run one
/// at a time.
struct TaskLists {
    std::span<const Expr> starts, durations, demands, ends;
    const Expr* capacity = nullptr;
};

std::optional<TaskLists> tasksOf(const Expr& expr);

/// Tasks whose starts and ends are distinct variables, and all else numbers from 0 up.
struct Resource {
    struct Task {
        VarId start = 0;
        Value duration = 0;
        Value demand = 1;
        std::optional<VarId> end;
    };

    /// Never empty.
    std::vector<Task> tasks;
    Value capacity = 1;
    /// It states no demands, and orders even tasks that take no time.
    bool disjunctive = false;

    /// Whether no two tasks can run at once.
    bool isUnary() const;
};

std::optional<Resource> asResource(const Expr& expr);

/// The global constraint that says just that these terms differ.
Expr allDistinct(std::vector<Expr> terms);
/// The one that says that of any two of these tasks, one ends by the other's start.
Expr oneAtATime(std::vector<Expr> starts, std::vector<Expr> durations);

} // namespace proofwalk::shapes
