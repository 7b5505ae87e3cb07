#include "core/formats/flatzinc/definitions.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/phrasing.hpp"
#include "core/model/operators.hpp"
#include "core/model/shapes.hpp"
#include "core/model/validate.hpp"

namespace proofwalk::flatzinc {
namespace {

/// Counts, for each variable, the places where a greater value might break the constraint.
void countOpposed(const Expr& expr, bool wanted, std::vector<int>& counts) {
    if (expr.isVariable() && !wanted)
        ++counts[expr.var()];
    for (std::size_t i = 0; i < expr.args.size(); ++i) {
        const bool monotone = expr.op == Op::And || expr.op == Op::Or || (expr.op == Op::Implies && i == 1);
        countOpposed(expr.args[i], wanted && monotone, counts);
    }
}

bool isAlwaysDefined(const Expr& term, const std::vector<Variable>& variables) {
    if (isTruthValued(term.op))
        return true;
    if (isPartial(term.op)) {
        const Expr& second = term.args[1];
        const Interval range = *boundsOf(second, variables);
        const bool mayBeZero = second.isVariable() ? variables[second.var()].domain.contains(0)
                                                   : range.low <= 0 && range.high >= 0;
        if (term.op == Op::Div || term.op == Op::Mod ? mayBeZero : range.low < 0)
            return false;
        if (term.op == Op::Element && range.high >= std::ssize(term.args[0].args))
            return false;
    }
    return std::ranges::all_of(term.args, [&](const Expr& arg) { return isAlwaysDefined(arg, variables); });
}

bool staysWithin(const Expr& term, const Domain& domain, const std::vector<Variable>& variables) {
    if (term.isVariable())
        return variables[term.var()].domain.subsetOf(domain);
    if (term.op == Op::Element)
        return std::ranges::all_of(term.args[0].args,
                                   [&](const Expr& item) { return staysWithin(item, domain, variables); });
    const Interval bounds = *boundsOf(term, variables);
    return Domain(bounds.low, bounds.high).subsetOf(domain);
}

class Finder {
public:
    Finder(const std::vector<Item>& items, const std::vector<Variable>& variables)
        : items_(items), variables_(variables), opposed_(variables.size()), defined_(variables.size()),
          used_(items.size()) {
        for (const Item& item : items)
            countOpposed(item.expr, true, opposed_);
    }

    std::vector<Definition> run() {
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (items_[i].defines)
                consider(i, *items_[i].defines);
        }
        for (std::size_t i = 0; i < items_.size(); ++i) {
            const Expr& expr = items_[i].expr;
            if (expr.op != Op::Equal && expr.op != Op::Implies)
                continue;
            for (const Expr& side : expr.args) {
                if (side.isVariable())
                    consider(i, side.var());
            }
        }
        return std::move(found_);
    }

private:
    bool isTruth(const Expr& term) const {
        const std::optional<Interval> range = boundsOf(term, variables_);
        return range && range->low >= 0 && range->high <= 1 && isAlwaysDefined(term, variables_);
    }

    std::optional<Expr> solve(const Expr& expr, VarId var) const {
        const Expr self = Expr::variable(var);
        if (expr.op == Op::Implies && expr.args[0] == self && opposed_[var] == 1 &&
            variables_[var].domain == Domain(0, 1) && isTruth(expr.args[1]))
            return expr.args[1];
        if (expr.op != Op::Equal)
            return std::nullopt;
        if (expr.args[0] == self || expr.args[1] == self)
            return expr.args[expr.args[0] == self ? 1 : 0];
        if (expr.args[1] == make(Op::Not, self) && isTruth(self) && isTruth(expr.args[0]))
            return negation(expr.args[0]);
        return solveLinear(expr, var);
    }

    void consider(std::size_t item, VarId var) {
        if (used_[item] || defined_[var] || !variables_[var].auxiliary)
            return;
        std::optional<Expr> value = solve(items_[item].expr, var);
        const std::optional<Interval> bounds = value ? boundsOf(*value, variables_) : std::nullopt;
        if (!bounds)
            return;
        std::vector<VarId> inputs = variablesIn(*value);
        if (containsSorted(inputs, var))
            return;
        using enum Definition::Reach;
        const auto reach = !isAlwaysDefined(*value, variables_)                      ? Partial
                           : staysWithin(*value, variables_[var].domain, variables_) ? Total
                                                                                     : Narrowing;
        used_[item] = true;
        defined_[var] = true;
        found_.push_back({var, item, std::move(*value), reach, *bounds, std::move(inputs)});
    }

    const std::vector<Item>& items_;
    const std::vector<Variable>& variables_;
    std::vector<int> opposed_;
    std::vector<bool> defined_;
    std::vector<bool> used_;
    std::vector<Definition> found_;
};

/// Depth first, with a stack of its own since chains can be long. A definition that closes a cycle is left
/// out.
std::vector<Definition> inputsFirst(std::vector<Definition> definitions, std::size_t variables) {
    enum class State : std::uint8_t { Settled, Waiting, Open };
    std::vector<State> states(variables, State::Settled);
    std::vector<Definition*> definitionOf(variables);
    for (Definition& definition : definitions) {
        states[definition.var] = State::Waiting;
        definitionOf[definition.var] = &definition;
    }
    std::vector<Definition> ordered;
    std::vector<std::pair<Definition*, std::size_t>> path;
    const auto open = [&](VarId var) {
        if (states[var] == State::Waiting) {
            states[var] = State::Open;
            path.emplace_back(definitionOf[var], 0);
        }
    };
    for (const Definition& start : definitions) {
        open(start.var);
        while (!path.empty()) {
            const auto [definition, next] = path.back();
            const bool complete = next == definition->inputs.size();
            if (!complete && states[definition->inputs[next]] != State::Open) {
                ++path.back().second;
                open(definition->inputs[next]);
                continue;
            }
            states[definition->var] = State::Settled;
            path.pop_back();
            if (complete)
                ordered.push_back(std::move(*definition));
        }
    }
    return ordered;
}

} // namespace

std::optional<Expr> solveLinear(const Expr& equation, VarId var) {
    const std::optional<shapes::Sum> sum = shapes::asDifference(equation.args[0], equation.args[1]);
    if (!sum || !sum->weights.contains(var) || magnitude(sum->weights.at(var)) != 1 ||
        magnitude(sum->constant) > valueLimit)
        return std::nullopt;
    const Wide sign = -sum->weights.at(var);
    std::vector<Weighted> terms;
    for (const auto& [other, weight] : sum->weights) {
        if (other != var)
            terms.push_back({saturate(sign * weight), Expr::variable(other)});
    }
    return linearSum(terms, static_cast<Value>(sign * sum->constant));
}

std::vector<Definition> findDefinitions(const std::vector<Item>& items,
                                        const std::vector<Variable>& variables) {
    return inputsFirst(Finder(items, variables).run(), variables.size());
}

} // namespace proofwalk::flatzinc
