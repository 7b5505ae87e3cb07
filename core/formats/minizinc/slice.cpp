// A flat item either defines an auxiliary variable, or depends on guards, or is a side constraint: one that a
// total function puts on its local variables, as `element` and `div` do. An instance is what depends on its
// guard, with definitions put in place of their variables, and the side constraints of the variables that are
// then left. A local variable that only one instance has may take any value that suits it there. One that
// several share must have the same value in all, so it stays, unless its side constraints determine it.
#include "core/formats/minizinc/slice.hpp"

#include "core/base/sorted.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace proofwalk::minizinc {
namespace {

using namespace flatzinc;

std::size_t depthOf(const Expr& expr) {
    std::size_t deepest = 0;
    for (const Expr& arg : expr.args)
        deepest = std::max(deepest, depthOf(arg));
    return deepest + 1;
}

/// An expression without defined variables, and the conditions that their definitions bring.
struct Expansion {
    Expr expr;
    std::vector<int> conditions;
};

class Slicer {
public:
    Slicer(Compiled& compiled, const Budget& budget)
        : compiled_(compiled), variables_(compiled.variables), budget_(budget), simplifier_(variables_),
          expansions_(variables_.size()), guarded_(variables_.size()), behind_(variables_.size()),
          sideConstraints_(variables_.size()) {}

    Slices run() {
        for (const Expr& fact : takeDefinitions()) {
            budget_.check();
            for (const Expr& part : conjunctsOf(simplifier_.tidied(withGuardsShown(fact))))
                file(part);
        }
        attachSides();
        std::vector<Instance> instances = transformed(compiled_.marks, [&](const Mark& mark) {
            budget_.check();
            const Expr truth = mark.guard.isVariable() ? allOf(behind_[mark.guard.var()]) : mark.guard;
            return gathered({expanded(truth)}, mark.terms);
        });
        shareOutWholes(instances);
        for (Expansion& condition : unguarded_)
            instances.push_back(gathered({std::move(condition)}, {}));
        if (compiled_.imposesConditions)
            addOrphans(instances);
        const std::vector<bool> pinned = pinnedAmong(instances);
        Slices slices;
        for (Instance& instance : instances) {
            budget_.check();
            instance.truth = simplifier_.tidied(instance.truth);
            eliminateAuxiliaries(instance, variables_, compiled_.unbounded, simplifier_, budget_, pinned);
            dropWhatAddsNothing(instance.truth);
            if (slices.instances.size() < compiled_.marks.size())
                slices.instances.push_back(std::move(instance));
            else if (!simplifier_.alwaysHolds(instance.truth))
                slices.untraced.push_back(std::move(instance.truth));
        }
        return slices;
    }

private:
    bool isGuard(VarId var) const { return var >= compiled_.userVariables() && !variables_[var].auxiliary; }

    /// Returns the items that define nothing.
    Exprs takeDefinitions() {
        std::vector<flatzinc::Item> claims;
        std::vector<int> uses(variables_.size());
        Exprs facts;
        for (flatzinc::Item& item : compiled_.items) {
            for (const VarId var : variablesIn(item.expr))
                ++uses[var];
            if (item.defines)
                claims.push_back(std::move(item));
            else
                facts.push_back(std::move(item.expr));
        }
        for (const Definition& definition : findDefinitions(claims, variables_)) {
            budget_.check();
            flatzinc::Item& claim = claims[definition.item];
            if (claim.defines == definition.var && claim.expr.op == Op::Equal) {
                define(definition, uses[definition.var] > 2);
                claim.defines.reset();
            }
        }
        for (flatzinc::Item& claim : claims) {
            if (claim.defines)
                facts.push_back(std::move(claim.expr));
        }
        return facts;
    }

    void define(const Definition& definition, bool shared) {
        constexpr std::size_t largestShared = 200;
        constexpr std::size_t deepest = 40;
        const VarId var = definition.var;
        if (std::ranges::any_of(definition.inputs,
                                [&](VarId input) { return isGuard(input) || guarded_[input]; })) {
            guarded_[var] = withGuardsShown(definition.value);
            return;
        }
        if (compiled_.unbounded[var]) {
            Variable& variable = variables_[var];
            variable.domain = Domain(definition.bounds.low, definition.bounds.high);
            variable.openBelow = variable.openAbove = std::ranges::any_of(
                definition.inputs, [&](VarId input) { return variables_[input].isOpen(); });
        }
        Expansion expansion = expanded(definition.value);
        Expr condition = Expr::constant(1);
        if ((shared && nodeCount(expansion.expr) > largestShared) || depthOf(expansion.expr) > deepest) {
            condition = make(Op::Equal, Expr::variable(var), std::move(expansion.expr));
            expansion.expr = Expr::variable(var);
        } else if (definition.reach == Definition::Reach::Partial ||
                   (definition.reach == Definition::Reach::Narrowing && !compiled_.unbounded[var])) {
            condition = expanded(simplifier_.staysIn(definition.value, variables_[var].domain)).expr;
        }
        if (!simplifier_.alwaysHolds(condition))
            expansion.conditions.push_back(addCondition(std::move(condition)));
        expansions_[var] = std::move(expansion);
    }

    int addCondition(Expr condition) {
        conditions_.push_back(std::move(condition));
        conditionTaken_.push_back(false);
        return static_cast<int>(conditions_.size()) - 1;
    }

    Expr withGuardsShown(const Expr& expr) const {
        return substituted(expr, [&](VarId var) { return guarded_[var].value_or(Expr::variable(var)); });
    }

    Expansion expanded(const Expr& expr) const {
        Expansion result;
        result.expr = simplifier_.tidied(substituted(expr, [&](VarId var) {
            if (!expansions_[var])
                return Expr::variable(var);
            append(result.conditions, expansions_[var]->conditions);
            return expansions_[var]->expr;
        }));
        sortUnique(result.conditions);
        return result;
    }

    /// The auxiliary variables without a definition on which it depends.
    std::vector<VarId> localsOf(const Expansion& expansion) const {
        std::vector<VarId> locals = variablesIn(expansion.expr);
        for (const int condition : expansion.conditions)
            append(locals, variablesIn(conditions_[condition]));
        std::erase_if(locals, [&](VarId var) { return !variables_[var].auxiliary || expansions_[var]; });
        sortUnique(locals);
        return locals;
    }

    Expr withOnly(const Expr& fact, VarId guard) const {
        return simplifier_.tidied(substituted(fact, [&](VarId var) {
            return isGuard(var) ? Expr::constant(var == guard ? 1 : 0) : Expr::variable(var);
        }));
    }

    /// Guards stand only in conjunctive places, so a fact says what it says for each guard alone, and for
    /// none.
    void file(const Expr& fact) {
        std::vector<VarId> guards = variablesIn(fact);
        std::erase_if(guards, [&](VarId var) { return !isGuard(var); });
        for (const VarId guard : guards) {
            budget_.check();
            behind_[guard].push_back(withOnly(fact, guard));
        }
        Expansion rest = expanded(withOnly(fact, -1));
        if (simplifier_.alwaysHolds(rest.expr))
            return;
        (localsOf(rest).empty() ? unguarded_ : sides_).push_back(std::move(rest));
    }

    /// Whether these side constraints only give those variables a value, whatever the other locals are.
    bool onlyDefine(const std::vector<std::size_t>& sides, const std::vector<VarId>& vars,
                    std::vector<bool>& pinned) const {
        constexpr std::size_t mostSides = 8;
        if (sides.size() > mostSides)
            return false;
        Instance residue{allOf(transformed(sides, [&](std::size_t side) { return sides_[side].expr; }))};
        for (const VarId var : vars)
            pinned[var] = false;
        eliminateAuxiliaries(residue, variables_, compiled_.unbounded, simplifier_, budget_, pinned);
        for (const VarId var : vars)
            pinned[var] = true;
        return std::ranges::all_of(conjunctsOf(std::move(residue.truth)),
                                   [&](const Expr& part) { return simplifier_.alwaysHolds(part); });
    }

    /// A side constraint belongs to all its locals. But some only give the newest one or two a value, as for
    /// a safe index. If nothing else constrains those, the older locals do without them; else one shared
    /// index would tie all look-ups together.
    void attachSides() {
        sideTaken_.resize(sides_.size());
        std::vector<std::vector<VarId>> locals;
        std::map<VarId, std::vector<std::size_t>, std::greater<>> byNewest;
        for (const Expansion& side : sides_) {
            locals.push_back(localsOf(side));
            byNewest[locals.back().back()].push_back(locals.size() - 1);
        }
        std::vector<std::size_t> mentions(variables_.size());
        for (const std::vector<VarId>& some : locals) {
            for (const VarId local : some)
                ++mentions[local];
        }
        std::vector<bool> pinned(variables_.size(), true);
        for (const auto& [newest, group] : byNewest) {
            budget_.check();
            const std::vector<VarId> owners = ownersOf(group, locals, mentions, pinned);
            for (const std::size_t side : group) {
                for (const VarId local : owners.empty() ? locals[side] : owners)
                    sideConstraints_[local].push_back(side);
                for (const VarId local : locals[side])
                    mentions[local] -= owners.empty() ? 0 : 1;
            }
        }
    }

    /// Empty if there are none. `mentions` counts the side constraints without owners that have each local.
    std::vector<VarId> ownersOf(const std::vector<std::size_t>& group,
                                const std::vector<std::vector<VarId>>& locals,
                                const std::vector<std::size_t>& mentions, std::vector<bool>& pinned) const {
        constexpr std::size_t mostOwners = 2;
        std::vector<VarId> owners;
        for (auto next = locals[group.front()].rbegin();
             next != locals[group.front()].rend() && owners.size() < mostOwners; ++next) {
            const auto here = std::ranges::count_if(
                group, [&](std::size_t side) { return containsSorted(locals[side], *next); });
            if (std::cmp_not_equal(here, mentions[*next]))
                break;
            owners.push_back(*next);
            if (onlyDefine(group, owners, pinned))
                return owners;
        }
        return {};
    }

    /// With the conditions and the side constraints that belong to it.
    Instance gathered(std::vector<Expansion> parts, const Exprs& terms) {
        Instance instance;
        std::vector<VarId> waiting = localsOf(parts.front());
        std::vector<int> conditions;
        instance.terms.reserve(terms.size());
        for (const Expr& term : terms) {
            Expansion expansion = expanded(term);
            append(waiting, localsOf(expansion));
            append(conditions, expansion.conditions);
            instance.terms.push_back(std::move(expansion.expr));
        }
        std::set<std::size_t> taken;
        std::set<VarId> visited;
        for (std::size_t next = 0; next < waiting.size(); ++next) {
            if (!visited.insert(waiting[next]).second)
                continue;
            for (const std::size_t side : sideConstraints_[waiting[next]]) {
                if (taken.insert(side).second) {
                    parts.push_back(sides_[side]);
                    sideTaken_[side] = true;
                    append(waiting, localsOf(sides_[side]));
                }
            }
        }
        Exprs all;
        for (Expansion& part : parts) {
            append(conditions, part.conditions);
            all.push_back(std::move(part.expr));
        }
        sortUnique(conditions);
        for (const int condition : conditions) {
            all.push_back(conditions_[condition]);
            conditionTaken_[condition] = true;
        }
        instance.truth = allOf(std::move(all));
        return instance;
    }

    /// What the definition of an array needs in order to be defined goes to the cells that it is about.
    void shareOutWholes(std::vector<Instance>& instances) const {
        std::map<std::size_t, std::vector<std::size_t>> partsOf;
        for (std::size_t i = 0; i < compiled_.marks.size(); ++i) {
            if (const std::optional<std::size_t> whole = compiled_.marks[i].whole)
                partsOf[*whole].push_back(i);
        }
        for (const auto& [whole, parts] : partsOf) {
            if (instances[whole].truth.isConstant())
                continue;
            std::map<std::size_t, std::vector<VarId>> scopes;
            std::map<VarId, std::vector<std::size_t>> users;
            for (const std::size_t part : parts) {
                for (const VarId var : scopes[part] = variablesIn(instances[part].truth))
                    users[var].push_back(part);
            }
            Exprs left;
            for (Expr& conjunct : conjunctsOf(std::move(instances[whole].truth))) {
                budget_.check();
                const std::vector<VarId> scope = variablesIn(conjunct);
                const auto rarity = [&](VarId var) { return users[var].size(); };
                std::vector<std::size_t> takers =
                    scope.empty() ? std::vector<std::size_t>() : users[std::ranges::min(scope, {}, rarity)];
                std::erase_if(takers,
                              [&](std::size_t part) { return !std::ranges::includes(scopes[part], scope); });
                for (const std::size_t part : takers) {
                    Exprs all = conjunctsOf(std::move(instances[part].truth));
                    if (std::ranges::find(all, conjunct) == all.end())
                        all.push_back(conjunct);
                    instances[part].truth = allOf(std::move(all));
                }
                if (takers.empty())
                    left.push_back(std::move(conjunct));
            }
            instances[whole].truth = allOf(std::move(left));
        }
    }

    /// What no instance has taken holds by itself if it comes from a total function, but here it may not.
    void addOrphans(std::vector<Instance>& instances) {
        for (std::size_t side = 0; side < sides_.size(); ++side) {
            if (!sideTaken_[side])
                instances.push_back(gathered({sides_[side]}, {}));
        }
        for (std::size_t var = expansions_.size(); var-- > 0;) {
            const auto isTaken = [&](int condition) { return conditionTaken_[condition]; };
            if (expansions_[var] && !std::ranges::all_of(expansions_[var]->conditions, isTaken))
                instances.push_back(gathered({{Expr::constant(1), expansions_[var]->conditions}}, {}));
        }
    }

    /// The local variables that several instances share, and that nothing but those instances determines.
    std::vector<bool> pinnedAmong(const std::vector<Instance>& instances) {
        std::vector<int> uses(variables_.size());
        for (const Instance& instance : instances) {
            std::vector<VarId> locals = localsOf({instance.truth});
            for (const Expr& term : instance.terms)
                append(locals, localsOf({term}));
            sortUnique(locals);
            for (const VarId var : locals)
                ++uses[var];
        }
        std::vector<bool> pinned(variables_.size());
        for (VarId var = 0; var < std::ssize(uses); ++var) {
            if (uses[var] < 2)
                continue;
            budget_.check();
            Instance sides = gathered({{Expr::constant(1)}}, {Expr::variable(var)});
            for (const VarId linked : localsOf({sides.truth})) {
                if (linked != var && std::exchange(uses[linked], 0) > 1)
                    sides.terms.push_back(Expr::variable(linked));
            }
            sides.truth = simplifier_.tidied(sides.truth);
            eliminateAuxiliaries(sides, variables_, compiled_.unbounded, simplifier_, budget_);
            for (const VarId left : variablesIn(Expr::list(std::move(sides.terms))))
                pinned[left] = true;
        }
        return pinned;
    }

    void dropWhatAddsNothing(Expr& truth) const {
        if (truth.op != Op::And)
            return;
        constexpr std::size_t mostCompared = 100;
        Exprs kept;
        for (Expr& part : truth.args) {
            if (!simplifier_.alwaysHolds(part) &&
                (kept.size() > mostCompared || std::ranges::find(kept, part) == kept.end()))
                kept.push_back(std::move(part));
        }
        truth = allOf(std::move(kept));
    }

    Compiled& compiled_;
    std::vector<Variable>& variables_;
    const Budget& budget_;
    Simplifier simplifier_;
    /// These four by variable. `guarded_` has the definitions that depend on guards, and `expansions_` the
    /// others.
    std::vector<std::optional<Expansion>> expansions_;
    std::vector<std::optional<Expr>> guarded_;
    std::vector<Exprs> behind_;
    std::vector<std::vector<std::size_t>> sideConstraints_;
    Exprs conditions_;
    std::vector<Expansion> sides_;
    std::vector<bool> conditionTaken_;
    std::vector<bool> sideTaken_;
    /// What is asked of the user's variables behind no guard.
    std::vector<Expansion> unguarded_;
};

} // namespace

Slices sliceByGuard(Compiled& compiled, const Budget& budget) {
    return Slicer(compiled, budget).run();
}

} // namespace proofwalk::minizinc
