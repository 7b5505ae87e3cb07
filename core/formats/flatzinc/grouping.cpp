// Why the promise of `FlatModel` holds. An auxiliary variable is either defined or free. A group states its
// own items and everything that the definitions below them demand, so in any solution of some groups each
// defined variable that they reach has the one value of its definition, inside its domain, whether it was
// substituted or not. Free variables stay in the user's model, so those groups agree on them too. Of the
// variables that they do not reach, only total definitions can have been taken, and those can be met one
// after another.
#include "core/formats/flatzinc/grouping.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/phrasing.hpp"
#include "core/model/validate.hpp"

#include <unordered_map>

namespace proofwalk::flatzinc {
namespace {

using Reach = Definition::Reach;

/// In nodes: a term that may be written out more than once, and what a variable may bring to each of many
/// users.
constexpr std::size_t largestRepeatedTerm = 40;
constexpr std::size_t largestSharedLoad = 300;
/// A definition of any size may be copied this often.
constexpr std::size_t fewCopies = 8;
constexpr int deepestSubstitution = 16;

/// Disjoint sets that never join two named ones.
class Ties {
public:
    explicit Ties(std::size_t count) : parents_(firstIndices(count)), named_(count) {}

    std::size_t find(std::size_t node) {
        while (parents_[node] != static_cast<int>(node))
            node = parents_[node] = parents_[parents_[node]];
        return node;
    }
    void markNamed(std::size_t node) { named_[find(node)] = true; }
    void join(std::size_t a, std::size_t b) {
        a = find(a);
        b = find(b);
        if (named_[a] && named_[b])
            return;
        parents_[b] = static_cast<int>(a);
        named_[a] = named_[a] || named_[b];
    }

private:
    std::vector<int> parents_;
    std::vector<bool> named_;
};

void countUses(const Expr& expr, std::vector<std::size_t>& uses) {
    if (expr.isVariable())
        ++uses[expr.var()];
    for (const Expr& arg : expr.args)
        countUses(arg, uses);
}

class Grouper {
public:
    Grouper(const std::vector<Item>& items, const std::vector<Variable>& variables,
            const std::vector<Definition>& definitions, bool substituteNarrowing)
        : items_(items), variables_(variables), definitions_(definitions),
          substituteNarrowing_(substituteNarrowing), plans_(variables.size()), defining_(items.size()) {}

    Grouping run() {
        std::vector<std::size_t> uses(variables_.size());
        for (const Item& item : items_)
            countUses(item.expr, uses);
        for (const Definition& definition : definitions_)
            plan(definition, uses[definition.var] - 1);
        Grouping result{gather(statedItems()), std::vector<std::vector<ConstraintId>>(items_.size())};
        for (std::size_t id = 0; id < result.groups.size(); ++id)
            spell(result.groups[id], static_cast<ConstraintId>(id), result.owners);
        return result;
    }

private:
    /// How a defined variable is written.
    struct Plan {
        const Definition* definition = nullptr;
        /// What takes its place, unless it stays.
        std::optional<Expr> substitute;
        /// What each group that reaches it must state.
        Expr demand = Expr::constant(1);
        /// No fewer than the nodes that it brings into a group.
        std::size_t load = 0;
        int depth = 0;
        bool needed = false;
        bool restsOnFree = false;
        ConstraintId lastGroup = -1;
    };

    bool isLoose(VarId var) const {
        return plans_[var].definition != nullptr ? plans_[var].restsOnFree : variables_[var].auxiliary;
    }

    Expr written(const Expr& expr) const {
        return substituted(expr,
                           [&](VarId var) { return plans_[var].substitute.value_or(Expr::variable(var)); });
    }

    void plan(const Definition& definition, std::size_t uses) {
        Plan result{&definition};
        Expr value = written(definition.value);
        const Domain& domain = variables_[definition.var].domain;
        const std::size_t size = nodeCount(value);
        const std::size_t ranges = domain.intervals().size();
        result.load = nodeCount(definition.value);
        const std::size_t ownSize = result.load;
        for (const VarId input : definition.inputs) {
            result.load += plans_[input].load;
            result.depth = std::max(result.depth, plans_[input].depth + 1);
            result.restsOnFree = result.restsOnFree || isLoose(input);
        }
        result.load = std::max(result.load, size);
        // Too much to copy into every user: the variable is then free, and its definition an item like any
        // other.
        if (uses > 1 && result.load > largestSharedLoad && result.load * uses > ownSize * fewCopies)
            return;
        const bool small = size <= largestRepeatedTerm;
        const bool fits = definition.reach == Reach::Total
                              ? small || uses <= 1
                              : definition.reach == Reach::Narrowing && substituteNarrowing_ && small &&
                                    ranges <= largestRepeatedTerm;
        if (fits && result.depth <= deepestSubstitution) {
            if (definition.reach == Reach::Narrowing)
                result.demand = membership(value, definition.bounds, domain);
            result.substitute = std::move(value);
        } else {
            result.demand = make(Op::Equal, Expr::variable(definition.var), std::move(value));
            result.depth = 0;
        }
        defining_[definition.item] = definition.var;
        plans_[definition.var] = std::move(result);
    }

    /// Those that define nothing, and definitions that rule something out though nothing stated uses them.
    std::vector<std::size_t> statedItems() {
        std::vector<std::size_t> stated;
        const auto need = [&](const std::vector<VarId>& vars) {
            for (const VarId var : vars)
                plans_[var].needed = true;
        };
        for (std::size_t item = 0; item < items_.size(); ++item) {
            if (!defining_[item]) {
                stated.push_back(item);
                need(variablesIn(items_[item].expr));
            }
        }
        for (auto definition = definitions_.rbegin(); definition != definitions_.rend(); ++definition) {
            Plan& planned = plans_[definition->var];
            if (planned.definition != nullptr && !planned.needed && definition->reach != Reach::Total) {
                stated.push_back(definition->item);
                planned.needed = true;
            }
            if (planned.needed)
                need(definition->inputs);
        }
        sortUnique(stated);
        return stated;
    }

    /// Items belong together if they have one origin, or if a free variable ties them: no fact could carry
    /// what one of them says about it to the other.
    std::vector<Group> gather(const std::vector<std::size_t>& stated) const {
        Ties ties(items_.size() + variables_.size());
        std::unordered_map<std::string_view, std::size_t> firstOfOrigin;
        for (const std::size_t item : stated) {
            if (!items_[item].origin.empty())
                ties.join(firstOfOrigin.emplace(items_[item].origin, item).first->second, item);
        }
        for (const std::size_t item : stated) {
            if (items_[item].named)
                ties.markNamed(item);
        }
        for (std::size_t item = 0; item < items_.size(); ++item) {
            if (defining_[item] && !plans_[*defining_[item]].needed)
                continue;
            for (const VarId var : variablesIn(items_[item].expr)) {
                if (isLoose(var))
                    ties.join(item, items_.size() + var);
            }
        }
        std::vector<Group> groups;
        std::unordered_map<std::size_t, std::size_t> groupOf;
        for (const std::size_t item : stated) {
            const auto [place, added] = groupOf.emplace(ties.find(item), groups.size());
            if (added)
                groups.emplace_back();
            groups[place->second].items.push_back(item);
        }
        return groups;
    }

    void spell(Group& group, ConstraintId id, std::vector<std::vector<ConstraintId>>& owners) {
        Exprs parts;
        std::vector<VarId> reached;
        for (const std::size_t item : group.items) {
            append(reached, variablesIn(items_[item].expr));
            if (!defining_[item]) {
                parts.push_back(written(items_[item].expr));
                owners[item].push_back(id);
            }
        }
        for (std::size_t next = 0; next < reached.size(); ++next) {
            Plan& planned = plans_[reached[next]];
            if (planned.definition == nullptr || planned.lastGroup == id)
                continue;
            planned.lastGroup = id;
            parts.push_back(planned.demand);
            if (planned.definition->reach != Reach::Total)
                owners[planned.definition->item].push_back(id);
            append(reached, planned.definition->inputs);
        }
        group.expr = allOf(std::move(parts));
    }

    const std::vector<Item>& items_;
    const std::vector<Variable>& variables_;
    const std::vector<Definition>& definitions_;
    bool substituteNarrowing_;
    std::vector<Plan> plans_;
    /// For each item, the variable whose plan it is.
    std::vector<std::optional<VarId>> defining_;
};

} // namespace

Grouping groupItems(std::vector<Item> items, const std::vector<Variable>& variables) {
    // An auxiliary variable with one value ties nothing together.
    for (Item& item : items) {
        item.expr = substituted(item.expr, [&](VarId var) {
            const Variable& variable = variables[var];
            return variable.auxiliary && variable.domain.fixed() ? Expr::constant(variable.domain.min())
                                                                 : Expr::variable(var);
        });
    }
    const auto isValid = [&](const Group& group) { return boundsOf(group.expr, variables).has_value(); };
    const std::vector<Definition> definitions = findDefinitions(items, variables);
    // A term can have wider bounds than the variable that it replaces, and so push its users beyond 62 bits.
    for (const bool substituteNarrowing : {true, false}) {
        Grouping grouping = Grouper(items, variables, definitions, substituteNarrowing).run();
        if (std::ranges::all_of(grouping.groups, isValid))
            return grouping;
    }
    return Grouper(items, variables, {}, false).run();
}

} // namespace proofwalk::flatzinc
