// Precedences between tasks, and other linear comparisons. The reason is always bounds, and those that come
// from declared domains are spelled out too, as the step's facts leave them unsaid.
#include "core/model/operators.hpp"
#include "core/model/shapes.hpp"

#include "core/model/deadline.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/rules.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::wording {
namespace {

/// The least value of `sign * sum`, leaving out one variable if asked to. Adds the bounds used to `reasons`.
Wide least(const Scene& scene, const shapes::Sum& sum, int sign, Atoms& reasons, VarId skipped = -1) {
    Wide total = sign * sum.constant;
    for (const auto& [var, weight] : sum.weights) {
        if (var == skipped)
            continue;
        const Domain& domain = scene.domain(var);
        const bool rising = sign * weight > 0;
        const Value bound = rising ? domain.min() : domain.max();
        total += sign * weight * bound;
        if (domain.fixed())
            reasons.push_back({var, Relation::Equal, bound});
        else if (!scene.model().variables[var].boolean)
            reasons.push_back({var, rising ? Relation::AtLeast : Relation::AtMost, bound});
    }
    return total;
}

/// A comparison as one or two demands of the form `sign * (left - right) <= limit`.
struct Demands {
    std::vector<int> signs;
    Wide limit = 0;
};

Demands demandsOf(Op op) {
    const Wide limit = op == Op::Less || op == Op::Greater ? -1 : 0;
    if (op == Op::Equal)
        return {{1, -1}, limit};
    return {{op == Op::Less || op == Op::LessEqual ? 1 : -1}, limit};
}

/// What a conclusion rests on.
struct Support {
    Atoms bounds;
    /// What the other terms leave for a weighted one, such as "2·b ≥ 11".
    Phrases shares;
};

std::string factorText(const Model& model, VarId var) {
    return model.variables[var].member ? '(' + exprText(model, Expr::variable(var)) + ')'
                                       : model.variables[var].name;
}

/// Whether the bounds of the other variables rule out all of `values` for `var`.
bool rulesOut(const Scene& scene, const shapes::Sum& difference, const Demands& demands, VarId var,
              const Domain& values, Support& support) {
    if (values.empty())
        return true;
    for (const int sign : demands.signs) {
        Atoms used;
        const Wide weight = sign * difference.weights.at(var);
        const Wide room = demands.limit - least(scene, difference, sign, used, var);
        if (weight * (weight > 0 ? values.min() : values.max()) <= room)
            continue;
        support.bounds.insert(support.bounds.end(), used.begin(), used.end());
        if (magnitude(weight) > 1 && (difference.weights.size() > 1 || room != 0))
            support.shares.push_back(numberText(magnitude(weight)) + "·" + factorText(scene.model(), var) +
                                     (weight > 0 ? " ≤ " + numberText(room) : " ≥ " + numberText(-room)));
        return true;
    }
    return false;
}

/// Joins on to the requirement.
std::string boundsText(const Scene& scene, const Atoms& reasons) {
    const std::string grounds = scene.groundsOf(reasons);
    return grounds.empty() ? ", so " : ". " + grounds + ", so ";
}

/// Why a task must start by this time, if no step has said so.
std::string limitText(const Scene& scene, const ScheduleTask& task, Value latest) {
    if (latest != scene.model().variables[task.start].domain.max())
        return numberText(latest);
    const std::optional<Value> deadline = deadlineOf(scene.model());
    return numberText(latest) + (deadline && Wide{latest} + task.duration == *deadline
                                     ? " to meet the deadline of " + numberText(*deadline)
                                     : ' ' + originText(scene.model(), {task.start}));
}

std::optional<std::string> wordExcess(const Scene& scene, const Expr& comparison) {
    const std::optional<shapes::Sum> left = shapes::asSum(comparison.args[0]);
    const std::optional<shapes::Sum> right = shapes::asSum(comparison.args[1]);
    if (!left || !right || (left->weights.empty() && right->weights.empty()))
        return std::nullopt;
    const Demands demands = demandsOf(comparison.op);
    for (const int sign : demands.signs) {
        Atoms reasons;
        const Wide leftBound = sign * least(scene, *left, sign, reasons);
        const Wide rightBound = -sign * least(scene, *right, -sign, reasons);
        if (sign * (leftBound - rightBound) <= demands.limit)
            continue;
        Phrases sides;
        if (!left->weights.empty())
            sides.push_back((sign > 0 ? "the left side is at least " : "the left side is at most ") +
                            numberText(leftBound));
        if (!right->weights.empty())
            sides.push_back((sign > 0 ? "the right side is at most " : "the right side is at least ") +
                            numberText(rightBound));
        return boundsText(scene, reasons) + listed(sides);
    }
    return std::nullopt;
}

std::optional<std::string> wordBounds(const Scene& scene, const Expr& comparison) {
    const std::optional<shapes::Sum> difference =
        shapes::asDifference(comparison.args[0], comparison.args[1]);
    // Each conclusion takes a pass over the sum.
    constexpr std::size_t mostWork = 100'000;
    if (!difference || difference->weights.size() * scene.step().derives.size() > mostWork)
        return std::nullopt;
    const Demands demands = demandsOf(comparison.op);
    Support support;
    for (const Atom& atom : scene.step().derives) {
        // What `==` excludes lies on both sides of its value, and each side fails for its own reason.
        Domain below = scene.domain(atom.var);
        atom.negated().applyTo(below);
        Domain above = below;
        below.removeAbove(atom.value);
        above.removeBelow(atom.value + 1);
        if (!difference->weights.contains(atom.var) ||
            !rulesOut(scene, *difference, demands, atom.var, below, support) ||
            !rulesOut(scene, *difference, demands, atom.var, above, support))
            return std::nullopt;
        for (const Atom& fact : scene.step().facts) {
            if (fact.var == atom.var)
                support.bounds.push_back(fact);
        }
        // A value that is squeezed from one side only is held from the other by the variable's own bound.
        if (atom.relation == Relation::Equal && below.empty() != above.empty() &&
            !scene.model().variables[atom.var].boolean)
            support.bounds.push_back(
                {atom.var, below.empty() ? Relation::AtLeast : Relation::AtMost, atom.value});
    }
    std::erase(support.shares, exprText(scene.model(), comparison));
    return boundsText(scene, support.bounds) +
           (support.shares.empty() ? "" : listed(support.shares, "and", 4) + ". So ") + scene.conclusions();
}

std::optional<Words> wordOrder(const Scene& scene, const Expr& comparison, bool assumed) {
    const std::optional<TaskOrder> tasks = asTaskOrder(scene.model(), comparison);
    if (!tasks)
        return std::nullopt;
    const auto [first, second] = *tasks;
    const std::optional<shapes::Precedence> order = shapes::asPrecedence(comparison);
    const bool fromStart = first->start == order->before;
    const std::string here = assumed ? " in this case" : "";
    const Value earliest = scene.domain(order->before).min();
    const Value latest = scene.domain(order->after).max();
    const std::string takes = first->name + (fromStart ? " takes " + numberText(order->gap) + " and" : "");
    const std::string notBefore =
        takes + (fromStart ? " cannot start before " : " cannot end before ") + numberText(earliest);
    const std::string technique = assumed                                            ? "assumed order"
                                  : !first->job.empty() && first->job == second->job ? "job order"
                                                                                     : "precedence";
    if (scene.step().isContradiction()) {
        if (earliest + order->gap <= latest)
            return std::nullopt;
        return Words{notBefore + ", but " + second->name + ", which follows it" + here + ", must start by " +
                         limitText(scene, *second, latest) + ".",
                     technique};
    }
    Phrases sentences;
    for (const Atom& atom : scene.movedBounds()) {
        const std::string conclusion = claimText(scene.model(), {atom}) + ".";
        if (atom.var == order->after && atom.relation == Relation::AtLeast &&
            earliest + order->gap >= atom.value)
            sentences.push_back(notBefore + ". " + second->name + " follows it" + here + ", so " +
                                conclusion);
        else if (atom.var == order->before && atom.relation == Relation::AtMost &&
                 latest - order->gap <= atom.value)
            sentences.push_back(takes + here + " comes before " + second->name + ", which must start by " +
                                limitText(scene, *second, latest) + ", so " + conclusion);
        else
            return std::nullopt;
    }
    if (sentences.empty() || sentences.size() > 2)
        return std::nullopt;
    return Words{joined(sentences, " ") + scene.closing(), technique};
}

} // namespace

std::optional<Words> wordLinear(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || !isComparison(expr->op) || expr->op == Op::NotEqual)
        return std::nullopt;
    const std::optional<std::string> reason =
        scene.step().isContradiction() ? wordExcess(scene, *expr) : wordBounds(scene, *expr);
    if (!reason)
        return wordLinearChain(scene);
    return Words{scene.requirement() + *reason + "."};
}

std::optional<Words> wordPrecedence(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    return expr != nullptr ? wordOrder(scene, *expr, false) : std::nullopt;
}

std::optional<Words> wordAssumedOrder(const Scene& scene) {
    const Step& step = scene.step();
    if (!step.constraints.empty() || step.comparisons.size() != 1)
        return std::nullopt;
    return wordOrder(scene, step.comparisons.front(), true);
}

} // namespace proofwalk::wording
