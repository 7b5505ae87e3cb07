#include "core/formats/minizinc/eliminate.hpp"

#include "core/formats/flatzinc/definitions.hpp"

#include <algorithm>
#include <map>

namespace proofwalk::minizinc {
namespace {

using namespace flatzinc;

/// Beyond these, in nodes, an auxiliary variable is the lesser evil.
constexpr std::size_t mostGrowth = 400;
constexpr std::size_t mostWork = 3'000'000;

std::size_t occurrences(const Expr& expr, VarId var) {
    std::size_t count = expr.isVariable() && expr.var() == var ? 1 : 0;
    for (const Expr& arg : expr.args)
        count += occurrences(arg, var);
    return count;
}

Expr replaced(const Expr& expr, VarId var, const Expr& value) {
    return substituted(expr, [&](VarId other) { return other == var ? value : Expr::variable(other); });
}

struct Binding {
    VarId var = 0;
    Expr value;
    /// The parts of the constraint that say no more than this.
    std::vector<std::size_t> parts;
};

class Eliminator {
public:
    Eliminator(Instance& instance, const std::vector<Variable>& variables, const std::vector<bool>& unbounded,
               const std::vector<bool>& pinned, const Simplifier& simplifier)
        : instance_(instance), variables_(variables), unbounded_(unbounded), pinned_(pinned),
          simplifier_(simplifier) {}

    bool isLocal(VarId var) const { return variables_[var].auxiliary && (pinned_.empty() || !pinned_[var]); }

    /// Whether it removed a variable.
    bool step() {
        parts_ = conjunctsOf(instance_.truth);
        return byEquation() || byTwoCases() || byBothTruthValues();
    }

private:
    bool isAuxiliary(const Expr& expr) const { return expr.isVariable() && isLocal(expr.var()); }

    std::optional<Binding> bindingIn(const Expr& part) const {
        if (isAuxiliary(part))
            return Binding{part.var(), Expr::constant(1)};
        if (part.op == Op::Not && isAuxiliary(part.args[0]))
            return Binding{part.args[0].var(), Expr::constant(0)};
        if (part.op != Op::Equal)
            return std::nullopt;
        for (const int side : {0, 1}) {
            if (isAuxiliary(part.args[side]) && occurrences(part, part.args[side].var()) == 1)
                return Binding{part.args[side].var(), part.args[1 - side]};
        }
        for (const VarId var : variablesIn(part)) {
            if (std::optional<Expr> value = isLocal(var) ? solveLinear(part, var) : std::nullopt)
                return Binding{var, std::move(*value)};
        }
        return std::nullopt;
    }

    /// `conditions` say that the value is one which the variable could take.
    bool apply(const Binding& binding, Exprs conditions) {
        const std::size_t uses = occurrences(instance_.truth, binding.var) - binding.parts.size();
        if (uses > 1 && (uses - 1) * (nodeCount(binding.value) - 1) > mostGrowth)
            return false;
        for (const std::size_t part : binding.parts)
            parts_[part] = Expr::constant(1);
        conditions.insert(conditions.end(), parts_.begin(), parts_.end());
        instance_.truth =
            simplifier_.tidied(replaced(allOf(std::move(conditions)), binding.var, binding.value));
        for (Expr& term : instance_.terms)
            term = simplifier_.tidied(replaced(term, binding.var, binding.value));
        return true;
    }

    Expr allowed(const Binding& binding) const {
        return simplifier_.staysIn(binding.value, unbounded_[binding.var] ? Domain(-valueLimit, valueLimit)
                                                                          : variables_[binding.var].domain);
    }

    bool byEquation() {
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            if (std::optional<Binding> binding = bindingIn(parts_[i])) {
                binding->parts = {i};
                if (apply(*binding, {allowed(*binding)}))
                    return true;
            }
        }
        return false;
    }

    /// `c or (a = x and b = y)` becomes two parts, as for the two indices of a matrix.
    void separateBindings() {
        const auto bindsSeveral = [&](const Expr& option) {
            return option.op == Op::And && std::ranges::all_of(option.args, [&](const Expr& part) {
                       return part.op == Op::Equal && bindingIn(part);
                   });
        };
        Exprs separate;
        for (Expr& part : parts_) {
            const auto several =
                part.op == Op::Or ? std::ranges::find_if(part.args, bindsSeveral) : part.args.end();
            if (several == part.args.end()) {
                separate.push_back(std::move(part));
                continue;
            }
            for (Expr& equation : Exprs(std::move(several->args))) {
                *several = std::move(equation);
                separate.push_back(part);
            }
        }
        parts_ = std::move(separate);
    }

    bool areOpposites(const Expr& a, const Expr& b) const {
        const auto deniesEach = [](const Expr& any, const Expr& all) {
            return any.op == Op::Or && all.op == Op::And &&
                   std::ranges::equal(any.args, all.args,
                                      [](const Expr& x, const Expr& y) { return negation(x) == y; });
        };
        return negation(a) == b || negation(b) == a || deniesEach(a, b) || deniesEach(b, a) ||
               simplifier_.alwaysHolds(make(Op::Xor, a, b));
    }

    /// `c or y = a` and `not c or y = b`: how the compiler writes a conditional, and keeps an index in range.
    bool byTwoCases() {
        separateBindings();
        struct Case {
            Binding binding;
            Expr unless;
        };
        constexpr std::size_t mostOptions = 8;
        std::map<VarId, std::vector<Case>> seen;
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            const bool isShortClause = parts_[i].op == Op::Or && parts_[i].args.size() <= mostOptions;
            for (std::size_t k = 0; isShortClause && k < parts_[i].args.size(); ++k) {
                std::optional<Binding> binding = bindingIn(parts_[i].args[k]);
                if (!binding || occurrences(parts_[i], binding->var) != 1)
                    continue;
                Exprs others = parts_[i].args;
                others.erase(others.begin() + static_cast<std::ptrdiff_t>(k));
                binding->parts = {i};
                Case found{std::move(*binding), anyOf(std::move(others))};
                std::vector<Case>& earlier = seen[found.binding.var];
                for (const Case& other : earlier) {
                    if (areOpposites(found.unless, other.unless) &&
                        join(other.binding, found.unless, found.binding))
                        return true;
                }
                if (earlier.size() < mostOptions)
                    earlier.push_back(std::move(found));
            }
        }
        return false;
    }

    bool join(const Binding& first, const Expr& condition, const Binding& second) {
        // An undefined branch spoils a conditional even where it is not taken.
        const Domain any(-valueLimit, valueLimit);
        if (simplifier_.staysIn(first.value, any) != Expr::constant(1) ||
            simplifier_.staysIn(second.value, any) != Expr::constant(1))
            return false;
        const Binding both{
            first.var, make(Op::If, condition, first.value, second.value), {first.parts[0], second.parts[0]}};
        Exprs conditions;
        for (const auto& [taken, branch] :
             {std::pair(condition, &first), std::pair(negation(condition), &second)}) {
            Exprs needed = conjunctsOf(allowed(*branch));
            const Exprs given = conjunctsOf(taken);
            std::erase_if(needed,
                          [&](const Expr& part) { return std::ranges::find(given, part) != given.end(); });
            if (Expr rest = anyOf({negation(taken), allOf(std::move(needed))});
                !simplifier_.alwaysHolds(rest))
                conditions.push_back(std::move(rest));
        }
        return apply(both, std::move(conditions));
    }

    bool byBothTruthValues() {
        for (const VarId var : variablesIn(instance_.truth)) {
            const auto uses = [&](const Expr& expr) { return occurrences(expr, var) > 0; };
            if (!isLocal(var) || !variables_[var].boolean || std::ranges::any_of(instance_.terms, uses))
                continue;
            Exprs users;
            std::ranges::copy_if(parts_, std::back_inserter(users), uses);
            const Expr together = allOf(std::move(users));
            if (nodeCount(together) > mostGrowth / 2)
                continue;
            std::erase_if(parts_, uses);
            parts_.push_back(anyOf(
                {replaced(together, var, Expr::constant(1)), replaced(together, var, Expr::constant(0))}));
            instance_.truth = simplifier_.tidied(allOf(std::move(parts_)));
            return true;
        }
        return false;
    }

    Instance& instance_;
    const std::vector<Variable>& variables_;
    const std::vector<bool>& unbounded_;
    const std::vector<bool>& pinned_;
    const Simplifier& simplifier_;
    Exprs parts_;
};

} // namespace

void eliminateAuxiliaries(Instance& instance, const std::vector<Variable>& variables,
                          const std::vector<bool>& unbounded, const Simplifier& simplifier,
                          const Budget& budget, const std::vector<bool>& pinned) {
    Eliminator eliminator(instance, variables, unbounded, pinned, simplifier);
    if (std::ranges::none_of(variablesIn(instance.truth), [&](VarId var) { return eliminator.isLocal(var); }))
        return;
    for (std::size_t work = 0; work < mostWork && eliminator.step(); work += nodeCount(instance.truth))
        budget.check();
}

} // namespace proofwalk::minizinc
