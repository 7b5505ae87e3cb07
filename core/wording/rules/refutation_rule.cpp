// Suits any one constraint: suppose some values of a variable, and show what then breaks.
#include "core/base/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/reckoner.hpp"

#include <algorithm>
#include <span>

namespace proofwalk::wording {
namespace {

using Supposition = std::map<VarId, Domain>;

constexpr std::size_t mostSuppositions = 3;

std::optional<Words> whyFails(const Scene& scene, const Supposition& supposed) {
    Reckoner reckoner(scene, supposed);
    const Expr& expr = *scene.onlyConstraint();
    if (!reckoner.surely(expr, false))
        return std::nullopt;
    return Words{reckoner.verdict(expr)->why + (expr.op == Op::Not ? ", which is what it forbids" : ""), "",
                 reckoner.hasSearched()};
}

/// The variables whose declared domains the reason rests on: with a wider one, it would read otherwise.
std::vector<VarId> restingOn(const Scene& scene, const Supposition& supposed, const std::string& why) {
    constexpr std::size_t mostTried = 12;
    std::vector<VarId> vars = variablesIn(*scene.onlyConstraint());
    if (vars.size() > mostTried || scene.isOnTrial())
        return vars;
    std::erase_if(vars, [&](VarId var) {
        const Domain& declared = scene.model().variables[var].domain;
        Domain wider(std::max(declared.min() - 1, -valueLimit), std::min(declared.max() + 1, valueLimit));
        for (const Atom& fact : scene.step().facts) {
            if (fact.var == var)
                fact.applyTo(wider);
        }
        Supposition widened = supposed;
        return !widened.try_emplace(var, wider).second ||
               whyFails(scene, widened).value_or(Words()).text == why;
    });
    return vars;
}

std::size_t sizeOf(const Expr& expr) {
    std::size_t size = 1;
    for (const Expr& arg : expr.args)
        size += sizeOf(arg);
    return size;
}

/// Values of one variable that fail for one reason.
struct Refuted {
    VarId var = 0;
    Domain values;
    std::string why;
};

class Refuter {
public:
    explicit Refuter(const Scene& scene) : scene_(scene) {
        constexpr std::size_t mostWork = 20'000;
        triesLeft_ = std::clamp<std::size_t>(mostWork / sizeOf(*scene.onlyConstraint()), 8, 400);
    }

    /// From the least value up, each time as many as one reason covers. Returns whether it gets through them.
    bool sweep(VarId var, Domain values, std::vector<Refuted>& found) {
        while (!values.empty()) {
            std::optional<Refuted> best =
                found.size() < mostByPencil ? attempt(var, values, values.max()) : std::nullopt;
            if (!best && found.size() < mostByPencil && !values.fixed())
                best = longestStart(var, values);
            if (!best)
                return false;
            values = values.without(best->values);
            found.push_back(std::move(*best));
        }
        return true;
    }

private:
    std::optional<Refuted> attempt(VarId var, Domain values, Value most) {
        if (triesLeft_ == 0)
            return std::nullopt;
        --triesLeft_;
        values.removeAbove(most);
        std::optional<Words> why = whyFails(scene_, {{var, values}});
        return why && !why->opaque ? std::optional(Refuted{var, std::move(values), std::move(why->text)})
                                   : std::nullopt;
    }

    std::optional<Refuted> longestStart(VarId var, const Domain& values) {
        std::optional<Refuted> best = attempt(var, values, values.min());
        // The second value comes first, since reasons that hold for one value only are common.
        Value next = values.next(values.min() + 1);
        for (Value failing = values.max(); best && next < failing;) {
            if (std::optional<Refuted> longer = attempt(var, values, next))
                best = std::move(longer);
            else
                failing = next;
            const Value reached = best->values.max();
            next = std::max(values.previous(reached + (failing - reached) / 2), values.next(reached + 1));
        }
        return best;
    }

    const Scene& scene_;
    std::size_t triesLeft_ = 0;
};

std::string supposing(const Scene& scene, const Refuted& refuted) {
    const Variable& variable = scene.model().variables[refuted.var];
    return (refuted.values.fixed()
                ? claimText(scene.model(), {{refuted.var, Relation::Equal, refuted.values.min()}})
                : variable.name + " is " + valuesText(variable, refuted.values, "or")) +
           ", then " + refuted.why;
}

/// All the values of whichever variable takes the fewest reasons; empty if there is none.
std::vector<Refuted> refutedByCases(const Scene& scene) {
    constexpr std::size_t mostVariables = 6;
    std::vector<VarId> open = variablesIn(*scene.onlyConstraint());
    std::erase_if(
        open, [&](VarId var) { return scene.domain(var).fixed() || scene.model().variables[var].auxiliary; });
    std::ranges::stable_sort(open, {}, [&](VarId var) { return scene.domain(var).size(); });
    open.resize(std::min(open.size(), mostVariables));
    Refuter refuter(scene);
    std::vector<Refuted> best;
    for (const VarId var : open) {
        std::vector<Refuted> found;
        if (refuter.sweep(var, scene.domain(var), found) && (best.empty() || found.size() < best.size()))
            best = std::move(found);
    }
    return best;
}

Words wordFailure(const Scene& scene, const Words& why) {
    const std::vector<VarId> declared = restingOn(scene, {}, why.text);
    const std::string grounds = scene.grounds(declared);
    // Then the reason is the facts over again.
    const Expr& expr = *scene.onlyConstraint();
    const bool restates =
        declared.empty() && expr.op == Op::NotEqual && std::ranges::all_of(expr.args, &Expr::isVariable);
    return {scene.requirement() + ". " + (grounds.empty() || restates ? "But " : grounds + ", so ") +
                why.text + ".",
            "", why.opaque};
}

} // namespace

std::optional<Words> wordRefutation(const Scene& scene) {
    // It would speak of parts of the constraint that the sentence has not shown.
    if (scene.onlyConstraint() == nullptr ||
        (!scene.isPart() && isToldByName(scene.model(), scene.step().constraints.front())))
        return std::nullopt;
    const bool clash = scene.step().isContradiction();
    const std::optional<Words> why = clash ? whyFails(scene, {}) : std::nullopt;
    if (why && !why->opaque)
        return wordFailure(scene, *why);
    std::vector<Refuted> found = clash ? refutedByCases(scene) : std::vector<Refuted>();
    bool complete = true;
    Refuter refuter(scene);
    for (const auto& [var, lost] : scene.lostValues()) {
        // Once the reasons fall short, only an example is wanted.
        if ((complete || found.empty()) && !refuter.sweep(var, lost, found))
            complete = false;
    }
    if (found.empty())
        return why ? std::optional(wordFailure(scene, *why)) : std::nullopt;

    const bool many = found.size() > mostSuppositions;
    // A short list of what is left beats a long list of what is not.
    if (!scene.isPart() && (!complete || found.size() > (clash ? mostSuppositions : 1))) {
        if (const std::optional<Words> left = combinationsLeft(scene); left && (!complete || !left->opaque))
            return std::nullopt;
    }
    std::vector<VarId> declared = clash ? std::vector{found.front().var} : scene.narrowedToTheRest();
    for (const Refuted& one : found)
        append(declared, many ? variablesIn(*scene.onlyConstraint())
                              : restingOn(scene, {{one.var, one.values}}, one.why));
    const std::string opening = scene.opening(declared);
    if (!complete)
        return Words{opening + bareOutcome(scene) + " For instance, if " + supposing(scene, found.front()) +
                         ".",
                     "", true};
    const std::size_t others = found.size() - 1;
    Phrases clauses;
    for (const Refuted& one : std::span(found).first(many ? 1 : found.size()))
        clauses.push_back(supposing(scene, one));
    return Words{opening + "If " + joined(clauses, ". If ") + ". " +
                 (many ? "The other values fail in " + std::to_string(others) + " more such trials. " : "") +
                 (clash ? "That leaves " + scene.model().variables[found.front().var].name + " no value."
                        : "So " + scene.conclusions() + ".")};
}

} // namespace proofwalk::wording
