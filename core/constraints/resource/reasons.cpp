#include "core/constraints/resource/reasons.hpp"

#include "core/constraints/resource/resource.hpp"

namespace proofwalk::resource {

Timing::Timing(const shapes::Resource& resource, const DomainOf& domainOf)
    : unary(resource.isUnary()), resource_(resource) {
    for (const shapes::Resource::Task& task : resource.tasks) {
        const Domain& start = domainOf(task.start);
        Window window{
            "", task.duration, task.demand, start.min(), Wide{start.max()} + task.duration, windows.size()};
        holes = holes || start.hasHoles();
        if (task.end) {
            const Domain& end = domainOf(*task.end);
            window.earliestStart = std::max(window.earliestStart, Wide{end.min()} - task.duration);
            window.latestEnd = std::min<Wide>(window.latestEnd, end.max());
            holes = holes || end.hasHoles();
        }
        windows.push_back(std::move(window));
    }
}

std::optional<Push> Timing::pushOf(const Atom& atom) const {
    const bool later = atom.relation == Relation::AtLeast;
    for (std::size_t i = 0; i < windows.size() && (later || atom.relation == Relation::AtMost); ++i) {
        const shapes::Resource::Task& task = resource_.tasks[i];
        if (task.start == atom.var || task.end == atom.var)
            return Push{i, later, Wide{atom.value} - (task.start == atom.var ? 0 : task.duration)};
    }
    return std::nullopt;
}

bool Timing::exclusive(const Window& a, const Window& b) const {
    return resource_.disjunctive ||
           (a.duration > 0 && b.duration > 0 && a.demand + b.demand > resource_.capacity);
}

std::optional<Finding> Timing::cause(const Push& push) const {
    const auto [index, later, start] = push;
    const Window& own = windows[index];
    if (later ? own.earliestStart >= start : own.latestStart() <= start)
        return Finding{Rule::OwnWindow};
    for (const Window& other : windows) {
        const Window& first = later ? other : own;
        const Window& second = later ? own : other;
        const bool enough =
            later ? first.earliestEnd() >= start : second.latestStart() - own.duration <= start;
        if (&other != &own && enough && exclusive(own, other) && second.earliestEnd() > first.latestStart())
            return Finding{Rule::ForcedOrder, {{other}}};
    }
    const std::optional<Edge> edge =
        unary && own.duration > 0 && own.demand > 0 ? findEdge(windows, index, later, start) : std::nullopt;
    return edge ? std::optional(Finding{Rule::EdgeFinding, *edge}) : std::nullopt;
}

Windows Timing::supposingOpposite(const Push& push) const {
    Windows supposed = windows;
    Window& own = supposed[push.task];
    if (push.later)
        own.latestEnd = std::min(own.latestEnd, push.start - 1 + own.duration);
    else
        own.earliestStart = std::max(own.earliestStart, push.start + 1);
    return supposed;
}

/// With as few tasks as will do.
std::optional<Finding> Timing::overload(const Windows& tasks) const {
    std::optional<Finding> best;
    std::vector<const Window*> inside;
    for (const Window& opening : tasks) {
        for (const Window& closing : tasks) {
            const Wide span = closing.latestEnd - opening.earliestStart;
            const Wide room = unary ? span : span * resource_.capacity;
            inside.clear();
            Wide work = 0;
            for (const Window& task : tasks) {
                if (work > room || task.duration == 0 || task.earliestStart < opening.earliestStart ||
                    task.latestEnd > closing.latestEnd)
                    continue;
                inside.push_back(&task);
                work += unary ? task.duration : task.duration * task.demand;
            }
            if (span <= 0 || work <= room || (best && inside.size() >= best->set.others.size()))
                continue;
            best = {Rule::Overload, {{}, opening.earliestStart, closing.latestEnd, work}};
            for (const Window* task : inside)
                best->set.others.push_back(*task);
        }
    }
    return best;
}

std::optional<Finding> Timing::misfit(const Windows& tasks) const {
    for (const Window& task : tasks) {
        if (task.earliestEnd() > task.latestEnd)
            return Finding{Rule::TooLong, {{task}}};
    }
    if (std::optional<Finding> found = overload(tasks))
        return found;
    for (const Window& a : tasks) {
        for (const Window& b : tasks) {
            if (&a < &b && exclusive(a, b) && a.earliestEnd() > b.latestStart() &&
                b.earliestEnd() > a.latestStart())
                return Finding{Rule::NeitherFirst, {{a, b}}};
        }
    }
    for (const Window& marker : tasks) {
        Edge running{.from = marker.latestStart()};
        for (const Window& task : tasks) {
            if (task.demand > 0 && task.latestStart() <= running.from && running.from < task.earliestEnd()) {
                running.others.push_back(task);
                running.work += task.demand;
            }
        }
        if (running.work > resource_.capacity)
            return Finding{Rule::Peak, std::move(running)};
    }
    return std::nullopt;
}

std::optional<Reason> reason(const Expr& call, const DomainOf& domainOf,
                             const std::optional<Atom>& conclusion) {
    const std::optional<shapes::Resource> shape = shapes::asResource(call);
    if (!shape || shape->tasks.size() > mostTasksForReason)
        return std::nullopt;
    const Timing timing(*shape, domainOf);
    Reason result;
    const auto involve = [&](std::size_t position) {
        const shapes::Resource::Task& task = shape->tasks[position];
        insertSorted(result.variables, task.start);
        insertSorted(result.variables, task.end.value_or(task.start));
        return task.start;
    };
    if (!conclusion) {
        const std::optional<Finding> found = timing.misfit(timing.windows);
        if (!found)
            return std::nullopt;
        for (const Window& task : found->set.others)
            involve(task.position);
        result.overload = timing.unary && found->rule == Rule::Overload;
        return result;
    }
    const auto [var, relation, value] = *conclusion;
    for (const Atom& bound : relation == Relation::Equal
                                 ? Atoms{{var, Relation::AtLeast, value}, {var, Relation::AtMost, value}}
                                 : Atoms{*conclusion}) {
        const std::optional<Push> push = timing.pushOf(bound);
        const std::optional<Finding> cause = push ? timing.cause(*push) : std::nullopt;
        const std::optional<Finding> found =
            cause || !push ? cause : timing.misfit(timing.supposingOpposite(*push));
        if (!found)
            return std::nullopt;
        const VarId own = involve(push->task);
        for (const Window& task : found->set.others) {
            const VarId other = involve(task.position);
            if (cause)
                result.orders.push_back(push->later ? std::pair(other, own) : std::pair(own, other));
        }
    }
    return result;
}

} // namespace proofwalk::resource
