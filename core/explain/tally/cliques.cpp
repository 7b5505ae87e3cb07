#include "core/explain/tally/cliques.hpp"

#include "core/base/sorted.hpp"
#include "core/model/builtins.hpp"
#include "core/model/evaluate.hpp"
#include "core/model/operators.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/reason.hpp"
#include "core/model/shapes.hpp"

namespace proofwalk::tally {
namespace {

/// A larger constraint finds its own crowds, and its pairs would be too many.
constexpr std::size_t mostPaired = 100;
constexpr Wide longestTask = Wide{1} << 40;

Expr withValue(const Expr& expr, VarId var, Value value) {
    if (expr.isVariable() && expr.var() == var)
        return Expr::constant(value);
    return {expr.op, expr.value,
            transformed(expr.args, [&](const Expr& arg) { return withValue(arg, var, value); })};
}

/// The order that is left of a choice whose other options are plainly false.
std::optional<shapes::Precedence> orderLeft(const Expr& expr) {
    const auto isFalse = [](const Expr& part) { return variablesIn(part).empty() && !holds(part, {}); };
    if (expr.op == Op::Implies && isFalse(phrasing::make(Op::Not, expr.args[0])))
        return shapes::asPrecedence(expr.args[1]);
    if (expr.op == Op::Or && expr.args.size() == 2 && (isFalse(expr.args[0]) || isFalse(expr.args[1])))
        return shapes::asPrecedence(expr.args[isFalse(expr.args[0]) ? 1 : 0]);
    return shapes::asPrecedence(expr);
}

/// The two orders of which a constraint asks for one.
std::optional<std::array<Expr, 2>> eitherOrder(const Expr& expr) {
    if (expr.op == Op::Or && expr.args.size() == 2)
        return std::array{expr.args[0], expr.args[1]};
    if (!isComparison(expr.op))
        return std::nullopt;
    const Comparator how = Comparator::of(expr.op);
    const Expr& distance = expr.args[how.greater ? 0 : 1];
    if (how.less == how.greater || distance.op != Op::Abs)
        return std::nullopt;
    const Op atMost = how.equal ? Op::LessEqual : Op::Less;
    const Expr& gap = expr.args[how.greater ? 1 : 0];
    return std::array{phrasing::make(atMost, gap, distance.args[0]),
                      phrasing::make(atMost, gap, phrasing::make(Op::Subtract, distance.args[0]))};
}

bool isTaskOrder(const std::optional<shapes::Precedence>& order) {
    return order && order->gap > 0 && order->gap < longestTask;
}

} // namespace

Apart::Apart(Oracle& oracle, const ConstraintIds& constraints, Sense sense) : oracle_(oracle), sense_(sense) {
    for (const ConstraintId id : constraints) {
        oracle.budget().check();
        read(id, oracle.exprOf(id));
    }
    // A plain order keeps two tasks apart too, but orders alone make a chain, not a crowd.
    for (const ConstraintId id : sense == Sense::Time && !edges_.empty() ? constraints : ConstraintIds()) {
        const std::optional<shapes::Precedence> order = shapes::asPrecedence(oracle.exprOf(id));
        if (isTaskOrder(order) && edges_.contains(order->before) && edges_.contains(order->after))
            link(order->before, static_cast<Value>(order->gap), order->after, 0, {id});
    }
}

void Apart::link(VarId one, Value oneLength, VarId other, Value otherLength, const ConstraintIds& from) {
    const auto& variables = oracle_.model().variables;
    if (one == other || variables[one].auxiliary || variables[other].auxiliary)
        return;
    edges_[one].try_emplace(other, Edge{from, oneLength});
    edges_[other].try_emplace(one, Edge{from, otherLength});
    longest_[one] = std::max(longest_[one], oneLength);
    longest_[other] = std::max(longest_[other], otherLength);
}

void Apart::read(ConstraintId id, const Expr& expr) {
    if (expr.op == Op::And) {
        for (const Expr& part : expr.args)
            read(id, part);
    } else if (sense_ == Sense::Time) {
        readOrders(id, expr);
    } else if (expr.op == Op::Not && expr.args[0].op == Op::Equal) {
        read(id, phrasing::negation(expr.args[0]));
    } else if ((expr.op == Op::NotEqual || expr.op == Op::Less || expr.op == Op::Greater ||
                shapes::keepsDistinct(expr)) &&
               expr.args.size() <= mostPaired) {
        for (auto one = expr.args.begin(); one != expr.args.end(); ++one) {
            for (auto other = one + 1; other != expr.args.end(); ++other) {
                if (one->isVariable() && other->isVariable())
                    link(one->var(), 1, other->var(), 1, {id});
            }
        }
    }
}

void Apart::readOrders(ConstraintId id, const Expr& expr) {
    if (const std::optional<shapes::Resource> resource = shapes::asResource(expr);
        resource && resource->tasks.size() <= mostPaired) {
        const auto lasts = [](const auto& task) { return task.duration > 0 && task.duration < longestTask; };
        for (auto one = resource->tasks.begin(); one != resource->tasks.end(); ++one) {
            for (auto other = one + 1; other != resource->tasks.end(); ++other) {
                if (lasts(*one) && lasts(*other) && Wide{one->demand} + other->demand > resource->capacity)
                    link(one->start, one->duration, other->start, other->duration, {id});
            }
        }
        return;
    }
    if (const std::optional<std::array<Expr, 2>> either = eitherOrder(expr)) {
        const std::optional<shapes::Precedence> one = shapes::asPrecedence((*either)[0]);
        const std::optional<shapes::Precedence> other = shapes::asPrecedence((*either)[1]);
        if (isTaskOrder(one) && isTaskOrder(other) && one->before == other->after &&
            one->after == other->before)
            return link(one->before, static_cast<Value>(one->gap), other->before,
                        static_cast<Value>(other->gap), {id});
    }
    // A yes-or-no variable picks the order, by two implications or a large constant.
    const std::vector<VarId> vars = variablesIn(expr);
    for (const VarId guard : vars.size() == 3 ? vars : Vars()) {
        for (Value value = 0; value <= 1 && oracle_.declared()[guard] == Domain(0, 1); ++value) {
            const std::optional<shapes::Precedence> order = orderLeft(withValue(expr, guard, value));
            if (!isTaskOrder(order))
                continue;
            const auto length = static_cast<Value>(order->gap);
            guarded_[{order->before, order->after, guard, value}] = {id, length};
            if (const auto back = guarded_.find({order->after, order->before, guard, 1 - value});
                back != guarded_.end())
                link(order->before, length, order->after, back->second.length, {back->second.from, id});
        }
    }
}

Value Apart::longest(VarId var) const {
    return longest_.at(var);
}

Wide Apart::room(VarId var) const {
    const Domain& domain = (*domains_)[var];
    return sense_ == Sense::Values ? Wide{domain.size()} : Wide{domain.max()} - domain.min() + 1;
}

Apart::Vars Apart::common(const Vars& vars, VarId neighbour) const {
    const std::map<VarId, Edge>& own = edges_.at(neighbour);
    Vars kept;
    if (own.size() < vars.size()) {
        for (const auto& edge : own) {
            if (containsSorted(vars, edge.first))
                kept.push_back(edge.first);
        }
    } else {
        std::ranges::copy_if(vars, std::back_inserter(kept), [&](VarId var) { return own.contains(var); });
    }
    oracle_.addWork(10 + 10 * std::min(own.size(), vars.size()));
    return kept;
}

Step Apart::gathered(const Vars& members, Expr says, Atoms facts) const {
    ConstraintIds from;
    for (auto one = members.begin(); one != members.end(); ++one) {
        for (auto other = one + 1; other != members.end(); ++other)
            append(from, edges_.at(*one).at(*other).from);
    }
    sortUnique(from);
    std::erase_if(facts, [&](const Atom& fact) { return fact.holdsIn(oracle_.declared()[fact.var]); });
    return {.constraints = from, .facts = std::move(facts), .tally = {{from, std::move(says)}}};
}

std::optional<Step> Apart::tooManyValues(const Vars& clique) const {
    const std::optional<Reason> reason = reasonFor(
        shapes::allDistinct(transformed(clique, Expr::variable)),
        [this](VarId var) -> const Domain& { return (*domains_)[var]; }, std::nullopt);
    if (!reason)
        return std::nullopt;
    Domain values;
    for (const VarId var : reason->variables)
        values = values.unitedWith((*domains_)[var]);
    if (values.size() >= reason->variables.size())
        return std::nullopt;
    Atoms facts;
    for (const VarId var : reason->variables) {
        Domain within = oracle_.declared()[var];
        if (within.intersect(values))
            append(facts, atomsBetween(var, oracle_.declared()[var], within, oracle_.scopes().isOrdered(var),
                                       mostHoles));
    }
    // Holes that are too many to name would leave the facts short of the crowd.
    Domains named = transformed(reason->variables, [&](VarId var) { return oracle_.declared()[var]; });
    for (const Atom& fact : facts)
        fact.applyTo(
            named[std::ranges::lower_bound(reason->variables, fact.var) - reason->variables.begin()]);
    if (!std::ranges::all_of(named, [&](const Domain& domain) { return domain.subsetOf(values); }))
        return std::nullopt;
    return gathered(reason->variables, shapes::allDistinct(transformed(reason->variables, Expr::variable)),
                    std::move(facts));
}

std::optional<Step> Apart::tooLong(const Vars& clique) const {
    struct Task {
        VarId start = 0;
        Value length = 0;
        Wide latestEnd = 0;
    };
    std::vector<Task> tasks;
    for (const VarId var : clique) {
        Value length = longest(var);
        for (const VarId other : clique) {
            if (other != var && edges_.at(var).at(other).length > 0)
                length = std::min(length, edges_.at(var).at(other).length);
        }
        if (length > 0 && magnitude(Wide{(*domains_)[var].max()} + length) < valueLimit / 2)
            tasks.push_back({var, length, Wide{(*domains_)[var].max()} + length});
    }
    std::ranges::stable_sort(tasks, {}, &Task::latestEnd);
    for (const Task& opener : tasks) {
        const Value opening = (*domains_)[opener.start].min();
        std::vector<Task> inside;
        Wide work = 0;
        for (auto task = tasks.begin(); task != tasks.end(); ++task) {
            if ((*domains_)[task->start].min() >= opening) {
                inside.push_back(*task);
                work += task->length;
            }
            // All that share the deadline are counted, as the user would.
            const bool lastOfDeadline = task + 1 == tasks.end() || (task + 1)->latestEnd > task->latestEnd;
            if (!lastOfDeadline || inside.size() < 2 || work <= task->latestEnd - opening)
                continue;
            std::ranges::sort(inside, {}, &Task::start);
            Atoms facts;
            for (const Task& member : inside) {
                facts.push_back({member.start, Relation::AtLeast, opening});
                facts.push_back({member.start, Relation::AtMost, saturate(task->latestEnd - member.length)});
            }
            const Vars members = transformed(inside, &Task::start);
            return gathered(
                members,
                shapes::oneAtATime(
                    transformed(members, Expr::variable),
                    transformed(inside, [](const Task& member) { return Expr::constant(member.length); })),
                std::move(facts));
        }
    }
    return std::nullopt;
}

/// Bron and Kerbosch's search for maximal cliques, with a pivot.
std::optional<Step> Apart::grow(Vars& clique, Vars candidates, Vars excluded, const Allowance& allowance) {
    constexpr std::size_t largest = 1000;
    oracle_.budget().check();
    Wide size = 0;
    Wide leastRoom = Wide{valueLimit} * 4;
    for (const Vars* vars : {&clique, &candidates}) {
        for (const VarId var : *vars) {
            size += longest(var);
            leastRoom = std::min(leastRoom, room(var));
        }
    }
    if (size <= leastRoom || allowance.spent())
        return std::nullopt;
    if (candidates.empty() || clique.size() == largest) {
        oracle_.addWork(100 + 20 * clique.size() * clique.size());
        return !excluded.empty()         ? std::nullopt
               : sense_ == Sense::Values ? tooManyValues(clique)
                                         : tooLong(clique);
    }
    const VarId pivot = std::ranges::max(candidates, {}, [this](VarId var) { return edges_.at(var).size(); });
    Vars turns{pivot};
    std::ranges::copy_if(candidates, std::back_inserter(turns),
                         [&](VarId var) { return var != pivot && !edges_.at(pivot).contains(var); });
    for (const VarId var : turns) {
        clique.push_back(var);
        std::optional<Step> found = grow(clique, common(candidates, var), common(excluded, var), allowance);
        clique.pop_back();
        if (found || allowance.spent())
            return found;
        candidates.erase(std::ranges::lower_bound(candidates, var));
        insertSorted(excluded, var);
    }
    return std::nullopt;
}

std::optional<Step> Apart::crowd(const Domains& domains, const Allowance& allowance) {
    domains_ = &domains;
    // A member of a least crowd has less room than it and its neighbours take.
    Vars candidates;
    for (const auto& [var, own] : edges_) {
        Wide size = longest(var);
        for (const auto& edge : own)
            size += longest(edge.first);
        oracle_.addWork(5 * own.size());
        if (size > room(var))
            candidates.push_back(var);
    }
    Vars clique;
    return grow(clique, std::move(candidates), {}, allowance);
}

} // namespace proofwalk::tally
