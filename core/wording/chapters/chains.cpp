#include "core/wording/chapters/chains.hpp"

#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"

#include <set>

namespace proofwalk::wording {
namespace {

std::optional<shapes::Precedence> linkOf(const Model& model, const Step& step) {
    if (step.constraints.size() != 1 || roleOf(step) != Role::Routine || !step.comparisons.empty())
        return std::nullopt;
    const std::optional<shapes::Precedence> link =
        shapes::asPrecedence(model.constraints[step.constraints[0]].expr);
    const auto isOurs = [&](VarId var) {
        return model.variables[var].auxiliary || model.variables[var].boolean;
    };
    return link && link->gap >= 0 && !isOurs(link->before) && !isOurs(link->after) ? link : std::nullopt;
}

/// Lengthens the chain at its front, by where the lower bound there came from, or else at its back. Gives the
/// bound at the new end.
Value followLinks(const Argument& argument, std::size_t step, bool front, Chain& chain) {
    const auto boundAt = [&](std::size_t at, VarId var) {
        const Scene scene = argument.sceneOf(at);
        return front ? Atom{var, Relation::AtLeast, scene.domain(var).min()}
                     : Atom{var, Relation::AtMost, scene.domain(var).max()};
    };
    std::set<VarId> seen(chain.vars.begin(), chain.vars.end());
    std::vector<VarId> added;
    Atom bound = boundAt(step, front ? chain.vars.front() : chain.vars.back());
    for (;;) {
        const Places sources = argument.dependencies().sourcesOf(bound, step);
        const std::optional<shapes::Precedence> link =
            sources.size() == 1 ? linkOf(argument.model(), argument[sources[0]]) : std::nullopt;
        if (!link || (front ? link->after : link->before) != bound.var ||
            argument.sceneOf(sources[0]).factsClash())
            break;
        const Atom next = boundAt(sources[0], front ? link->before : link->after);
        const bool accounts =
            front ? next.value + link->gap >= bound.value : next.value - link->gap <= bound.value;
        if (!accounts || !seen.insert(next.var).second)
            break;
        step = sources[0];
        bound = next;
        added.push_back(next.var);
        chain.constraints.push_back(argument[step].constraints[0]);
        chain.total += link->gap;
    }
    if (front)
        chain.vars.insert(chain.vars.begin(), added.rbegin(), added.rend());
    else
        append(chain.vars, added);
    chain.ends.emplace_back(bound, step);
    return bound.value;
}

} // namespace

bool isLink(const Model& model, const Step& step) {
    return linkOf(model, step).has_value();
}

std::optional<Chain> chainTo(const Argument& argument, std::size_t step) {
    const Step& last = argument[step];
    const std::optional<shapes::Precedence> link = linkOf(argument.model(), last);
    if (!link || last.derives.size() > 1 || argument.sceneOf(step).factsClash())
        return std::nullopt;
    Chain chain{{link->before, link->after}, last.constraints, link->gap};
    bool accounts = false;
    if (last.isContradiction()) {
        const Value earliest = followLinks(argument, step, true, chain);
        const Value latest = followLinks(argument, step, false, chain);
        chain.room = Wide{latest} - earliest;
        accounts = chain.total > chain.room;
    } else if (const Atom& atom = last.derives[0];
               atom.var == link->after && atom.relation == Relation::AtLeast) {
        const Value earliest = followLinks(argument, step, true, chain);
        accounts = earliest + chain.total >= atom.value;
    } else if (atom.var == link->before && atom.relation == Relation::AtMost) {
        const Value latest = followLinks(argument, step, false, chain);
        accounts = latest - chain.total <= atom.value;
    }
    return accounts && chain.constraints.size() > 1 ? std::optional(std::move(chain)) : std::nullopt;
}

std::string chainText(const Argument& argument, const Chain& chain, Detail detail) {
    const Model& model = argument.model();
    const std::size_t mostNamed = detail == Detail::Full ? 8 : 5;
    const auto nameOf = [&](VarId var) { return taskName(model, var); };
    const auto isStart = [&](VarId var) {
        const ScheduleTask* task = taskOf(model, var);
        return task != nullptr && task->start == var;
    };
    const std::string first = nameOf(chain.vars.front());
    const std::string last = nameOf(chain.vars.back());
    const std::string order =
        chain.vars.size() <= mostNamed
            ? listed(transformed(chain.vars, nameOf), "and", mostNamed) + " come in turn"
            : "a chain of " + counted(chain.constraints.size(), "link") + " leads from " + first + " to " +
                  last;
    const std::string total = numberText(chain.total);
    const std::string rules = rulesText(argument, chain.constraints, std::max(detail, Detail::Fair));
    const std::string apart = last + (isStart(chain.vars.front()) && isStart(chain.vars.back())
                                          ? " starts at least " + total + " after " + first
                                          : " ≥ " + first + (chain.total == 0 ? "" : " + " + total));
    if (rules == "the job order")
        return (detail == Detail::Full ? "in their job, " + order + ", so " : "by the job order, ") + apart;
    return "by " + rules + ", " + order + ", so " + apart;
}

} // namespace proofwalk::wording
