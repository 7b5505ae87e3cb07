// A linear comparison whose conclusions take more than one look: each bound that it gives tightens the next,
// and in an equation the common factor of the other terms fixes the remainder of the last.
#include "core/base/sorted.hpp"
#include "core/model/builtins.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/rules.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proofwalk::wording {
namespace {

Wide commonFactor(Wide a, Wide b) {
    while (b != 0)
        a = std::exchange(b, a % b);
    return magnitude(a);
}

Wide remainderOf(Wide number, Wide modulus) {
    return number - modulus * floorDiv(number, modulus);
}

/// The two have no common factor.
Wide modularInverse(Wide number, Wide modulus) {
    Wide inverse = 0;
    Wide next = 1;
    for (Wide a = modulus, b = remainderOf(number, modulus); b != 0; a = std::exchange(b, a % b))
        inverse = std::exchange(next, inverse - a / b * next);
    return remainderOf(inverse, modulus);
}

struct Summand {
    VarId var = 0;
    Wide weight = 0;
    /// Of these, only those with the remainder are left. The two ends always have it.
    Domain values;
    Wide modulus = 1;
    Wide remainder = 0;

    bool fits(Value value) const { return remainderOf(value, modulus) == remainder; }

    void trim() {
        while (!values.empty() && !fits(values.min()))
            values.removeBelow(saturate(values.min() + remainderOf(remainder - values.min(), modulus)));
        while (!values.empty() && !fits(values.max()))
            values.removeAbove(saturate(values.max() - remainderOf(values.max() - remainder, modulus)));
    }
};

/// What the other summands mean for one: its remainder if `sign` is 0, else a bound from `sign * sum <=
/// limit`.
struct Inference {
    std::size_t summand = 0;
    int sign = 0;
};

class LinearChain {
public:
    LinearChain(const Scene& scene, const shapes::Sum& sum, Wide limit)
        : scene_(scene), constant_(sum.constant), limit_(limit) {
        for (const auto& [var, weight] : sum.weights)
            summands_.push_back({var, weight, scene.domain(var)});
    }

    bool failed() const { return failed_; }

    bool reachesStep() const {
        const auto follows = [&](const Atom& atom) {
            const auto own = std::ranges::find(summands_, atom.var, &Summand::var);
            return own != summands_.end() &&
                   (atom.holdsIn(own->values) ||
                    (atom.relation == Relation::NotEqual && !own->fits(atom.value)));
        };
        return scene_.step().isContradiction()
                   ? failed_
                   : !failed_ && std::ranges::all_of(scene_.step().derives, follows);
    }

    /// Whether it finds anything new, for which it then adds a sentence if there is a list.
    bool infer(Inference inference, Phrases* told = nullptr) {
        Summand& own = summands_[inference.summand];
        return !failed_ && (inference.sign == 0 ? divide(own, told) : bound(own, inference.sign, told));
    }

private:
    bool bound(Summand& own, int sign, Phrases* told) {
        Wide room = limit_ - sign * constant_;
        for (const Summand& other : summands_) {
            if (&other != &own)
                room -=
                    sign * other.weight * (sign * other.weight > 0 ? other.values.min() : other.values.max());
        }
        const Wide weight = sign * own.weight;
        const Value reach = saturate(weight > 0 ? floorDiv(room, weight) : ceilDiv(room, weight));
        const Value other = weight > 0 ? own.values.min() : own.values.max();
        if (!(weight > 0 ? own.values.removeAbove(reach) : own.values.removeBelow(reach)))
            return false;
        own.trim();
        failed_ = own.values.empty();
        if (told == nullptr)
            return true;
        const std::string share =
            termText(own) + (weight > 0 ? " ≤ " + numberText(room) : " ≥ " + numberText(-room));
        const std::string result = failed_
                                       ? claim(own, weight > 0 ? Relation::AtLeast : Relation::AtMost, other)
                                   : own.values.fixed() ? claim(own, Relation::Equal, own.values.min())
                                   : weight > 0         ? claim(own, Relation::AtMost, own.values.max())
                                                        : claim(own, Relation::AtLeast, own.values.min());
        told->push_back((summands_.size() == 1 ? "That means "
                         : told->empty()       ? "The other terms leave "
                                               : "Then the others leave ") +
                        share +
                        (failed_           ? ", yet " + result
                         : result == share ? ""
                                           : ", so " + result) +
                        ".");
        return true;
    }

    bool divide(Summand& own, Phrases* told) {
        Wide factor = 0;
        Wide total = -constant_;
        bool oneSided = true;
        for (const Summand& other : summands_) {
            if (&other != &own && other.values.fixed()) {
                total -= other.weight * other.values.min();
            } else if (&other != &own) {
                factor = commonFactor(factor, other.weight);
                oneSided = oneSided && (other.weight > 0) == (own.weight > 0);
            }
        }
        const Wide weight = magnitude(own.weight);
        total *= own.weight > 0 ? 1 : -1;
        const Wide shared = commonFactor(factor, weight);
        if (own.values.fixed())
            return false;
        if (total % shared != 0) {
            if (told != nullptr)
                told->push_back((factor == 0 ? termText(own) + " is a multiple of " + numberText(shared) +
                                                   ", but must be "
                                             : "Every unknown term is a multiple of " + numberText(shared) +
                                                   (oneSided ? ", but they must add up to "
                                                             : ", but they must make up a difference of ")) +
                                numberText(oneSided ? total : magnitude(total)) + ", which is not.");
            return failed_ = true;
        }
        const Wide modulus = factor / shared;
        if (modulus <= own.modulus)
            return false;
        own.modulus = modulus;
        own.remainder = remainderOf(
            remainderOf(total / shared, modulus) * modularInverse(weight / shared, modulus), modulus);
        own.trim();
        failed_ = own.values.empty();
        if (told != nullptr) {
            const Wide over = remainderOf(total, factor);
            told->push_back("Every other unknown term is a multiple of " + numberText(factor) + ", so " +
                            termText(own) +
                            (over == 0 ? " must be one too"
                                       : " must be " + numberText(over) + " more than a multiple of it") +
                            ", which leaves " + valuesLeft(own) + " for " + name(own) + ".");
        }
        return true;
    }

    std::string valuesLeft(Summand rest) const {
        constexpr std::size_t mostListed = 4;
        Phrases values;
        for (; !rest.values.empty() && values.size() < mostListed; rest.trim()) {
            values.push_back(valueText(scene_.model().variables[rest.var], rest.values.min()));
            rest.values.remove(rest.values.min());
        }
        return values.empty()        ? "no value"
               : rest.values.empty() ? listed(values, "or")
                                     : joined(values, ", ") + " and so on";
    }

    std::string name(const Summand& summand) const {
        const std::string text = exprText(scene_.model(), Expr::variable(summand.var));
        return scene_.model().variables[summand.var].member ? '(' + text + ')' : text;
    }

    std::string termText(const Summand& summand) const {
        return (magnitude(summand.weight) == 1 ? "" : numberText(magnitude(summand.weight)) + "·") +
               name(summand);
    }

    std::string claim(const Summand& summand, Relation relation, Value value) const {
        return claimText(scene_.model(), {{summand.var, relation, value}});
    }

    const Scene& scene_;
    std::vector<Summand> summands_;
    Wide constant_;
    Wide limit_;
    bool failed_ = false;
};

/// Inferences that reach the step, none of which can be left out; empty if a few rounds find none.
std::vector<Inference> inferencesFor(const LinearChain& start, std::size_t summands,
                                     const std::vector<int>& signs) {
    constexpr std::size_t mostTried = 80;
    std::vector<Inference> found;
    LinearChain chain = start;
    for (std::size_t before = mostTried;
         found.size() < mostTried && std::exchange(before, found.size()) != found.size();) {
        for (const int sign : signs) {
            for (std::size_t i = 0; i < summands && !chain.reachesStep(); ++i) {
                if (chain.infer({i, sign}))
                    found.push_back({i, sign});
            }
        }
    }
    if (!chain.reachesStep())
        return {};
    for (std::size_t skipped = found.size(); skipped-- > 0;) {
        LinearChain trial = start;
        for (std::size_t i = 0; i < found.size(); ++i) {
            if (i != skipped)
                trial.infer(found[i]);
        }
        if (trial.reachesStep())
            found.erase(found.begin() + skipped);
    }
    return found;
}

std::size_t occurrencesIn(const Expr& expr) {
    std::size_t count = expr.isVariable() ? 1 : 0;
    for (const Expr& arg : expr.args)
        count += occurrencesIn(arg);
    return count;
}

/// With each variable once.
std::string collectedText(const Model& model, Op op, const shapes::Sum& sum) {
    std::array<std::vector<Expr>, 2> sides;
    for (const auto& [var, weight] : sum.weights) {
        const Expr factor = Expr::constant(saturate(magnitude(weight)));
        sides.at(weight > 0 ? 0 : 1)
            .push_back(factor.value == 1 ? Expr::variable(var)
                                         : phrasing::make(Op::Multiply, factor, Expr::variable(var)));
    }
    return exprText(model,
                    phrasing::make(op, phrasing::sumOf(sides[0]),
                                   phrasing::plus(phrasing::sumOf(sides[1]), saturate(-sum.constant))));
}

} // namespace

std::optional<Words> wordLinearChain(const Scene& scene) {
    constexpr std::size_t mostSummands = 30;
    constexpr std::size_t mostTold = 5;
    const Expr& comparison = *scene.onlyConstraint();
    const std::optional<shapes::Sum> sum = shapes::asDifference(comparison.args[0], comparison.args[1]);
    if (!sum || sum->weights.size() > mostSummands || magnitude(sum->constant) > valueLimit ||
        (!scene.isPart() && isToldByName(scene.model(), scene.step().constraints.front())) ||
        std::ranges::any_of(sum->weights,
                            [&](const auto& term) { return scene.model().variables[term.first].auxiliary; }))
        return std::nullopt;
    const Comparator comparator = Comparator::of(comparison.op);
    LinearChain chain(scene, *sum, comparator.equal ? 0 : -1);
    const std::vector<Inference> inferences = inferencesFor(
        chain, sum->weights.size(),
        comparison.op == Op::Equal ? std::vector{0, 1, -1} : std::vector{comparator.less ? 1 : -1});
    if (inferences.empty() || inferences.size() > mostByPencil)
        return std::nullopt;
    Phrases told;
    for (const Inference inference : inferences)
        chain.infer(inference, &told);
    if (told.size() > mostTold) {
        const std::string last = told.back();
        const std::size_t skipped = told.size() - 3;
        told.resize(2);
        told.push_back("The terms narrow each other " + std::to_string(skipped) + " more times in this way.");
        told.push_back(last);
    }
    if (occurrencesIn(comparison) > sum->weights.size())
        told.insert(told.begin(), "With like terms collected, that is " +
                                      collectedText(scene.model(), comparison.op, *sum) + ".");
    const std::string conclusions = scene.conclusions() + ".";
    if (!chain.failed() && !told.back().ends_with(' ' + conclusions))
        told.push_back("So " + conclusions);
    // A factor that the total lacks owes nothing to the domains.
    const bool byFactor = inferences.size() == 1 && told.back().ends_with("which is not.");
    std::vector<VarId> declared = variablesIn(comparison);
    std::erase_if(declared, [&](VarId var) { return byFactor && !scene.domain(var).fixed(); });
    const bool divides = std::ranges::count(inferences, 0, &Inference::sign) > 0;
    return Words{scene.opening(declared) + joined(told, " "), divides ? "divisibility" : ""};
}

} // namespace proofwalk::wording
