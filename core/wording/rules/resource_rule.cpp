// `nooverlap` and `cumulative` with constant durations, demands and capacity. Each task is reduced to the
// window in which it may run. A bound on a task is explained by the task alone, by its order with one other
// task, or by supposing the opposite and showing what would then not fit.
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/rules/rules.hpp"
#include "core/wording/rules/windows.hpp"

#include <algorithm>

namespace proofwalk::wording {
namespace {

using shapes::Resource;

/// The search for an overload is cubic in the number of tasks.
constexpr std::size_t mostTasks = 60;
constexpr std::size_t mostReasons = 4;

class ResourceWords {
public:
    ResourceWords(const Scene& scene, const Resource& resource) : scene_(scene), resource_(resource) {
        for (const Resource::Task& task : resource.tasks) {
            const Domain& start = scene.domain(task.start);
            Window window{taskName(scene.model(), task.start), task.duration, task.demand, start.min(),
                          Wide{start.max()} + task.duration};
            holes_ = holes_ || start.hasHoles();
            if (task.end) {
                const Domain& end = scene.domain(*task.end);
                window.earliestStart = std::max(window.earliestStart, Wide{end.min()} - task.duration);
                window.latestEnd = std::min<Wide>(window.latestEnd, end.max());
                holes_ = holes_ || end.hasHoles();
            }
            windows_.push_back(std::move(window));
        }
        unary_ = resource.isUnary();
        name_ = resourceName();
    }

    std::optional<Words> contradiction() const {
        std::optional<Words> words = misfit(windows_);
        if (words)
            words->text = "On " + name_ + ", " + words->text + ".";
        return words;
    }

    std::optional<Words> bound(const Atom& atom) const {
        const auto task =
            std::find_if(resource_.tasks.begin(), resource_.tasks.end(),
                         [&](const auto& other) { return other.start == atom.var || other.end == atom.var; });
        const bool later = atom.relation == Relation::AtLeast;
        if (task == resource_.tasks.end() || (!later && atom.relation != Relation::AtMost))
            return std::nullopt;
        const std::size_t index = task - resource_.tasks.begin();
        const Window& own = windows_[index];
        const Wide start = Wide{atom.value} - (task->start == atom.var ? 0 : task->duration);
        const std::string conclusion = ", so " + claimText(scene_.model(), {atom}) + ".";
        if (later ? own.earliestStart >= start : own.latestStart() <= start)
            return Words{own.takes() + " and " + otherEnd(own, later, task->start == atom.var) + conclusion};
        for (const Window& other : windows_) {
            if (const auto reason = &other != &own ? forcedOrder(own, other, later, start) : std::nullopt)
                return Words{*reason + conclusion, "forced order"};
        }
        if (const auto edge = unary_ && own.duration > 0 && own.demand > 0
                                  ? findEdge(windows_, index, later, start)
                                  : std::nullopt)
            return Words{edgeText(own, *edge, later) + conclusion, "edge finding"};
        Windows supposed = windows_;
        if (later)
            supposed[index].latestEnd = std::min(own.latestEnd, start - 1 + own.duration);
        else
            supposed[index].earliestStart = std::max(own.earliestStart, start + 1);
        return refuting(supposed, {atom.negated()}, {atom});
    }

    /// A run of start times that the step takes out of a window.
    std::optional<Words> gap(VarId var, const Interval& run) const {
        const auto task = std::ranges::find(resource_.tasks, var, &Resource::Task::start);
        if (task == resource_.tasks.end())
            return std::nullopt;
        Windows supposed = windows_;
        Window& own = supposed[task - resource_.tasks.begin()];
        own.earliestStart = std::max<Wide>(own.earliestStart, run.low);
        own.latestEnd = std::min(own.latestEnd, run.high + own.duration);
        Atoms excluded;
        for (Value value = run.low; value <= run.high; ++value)
            excluded.push_back({var, Relation::NotEqual, value});
        return refuting(supposed, {{var, Relation::AtLeast, run.low}, {var, Relation::AtMost, run.high}},
                        excluded);
    }

private:
    std::optional<Words> refuting(const Windows& supposed, const Atoms& supposition,
                                  const Atoms& conclusion) const {
        std::optional<Words> words = misfit(supposed);
        if (words)
            words->text = "If " + claimText(scene_.model(), supposition) + ", then on " + name_ + ", " +
                          words->text + ". So " + claimText(scene_.model(), conclusion) + ".";
        return words;
    }

    std::string edgeText(const Window& own, const Edge& edge, bool later) const {
        Phrases others;
        others.reserve(edge.others.size());
        for (const Window& task : edge.others)
            others.push_back(task.name);
        const Wide theirs = edge.work - own.duration;
        return (needsCapacity() ? "No two tasks fit together" + inCapacity() + ". " : "") + "On " + name_ +
               ", " + listed(others) + " take " + numberText(theirs) + " in all and must run between " +
               numberText(later ? edge.bound - theirs : edge.from) + " and " +
               numberText(later ? edge.to : edge.bound + theirs) + ". With " + own.name + " that is " +
               numberText(edge.work) + " units of work, too much for " + numberText(edge.from) + " to " +
               numberText(edge.to) + ", so " + own.name +
               (later ? " goes after them. They cannot all end before "
                      : " goes before them. They must begin by ") +
               numberText(edge.bound) + (later ? "" : " and " + own.takes());
    }

    std::string resourceName() const {
        const Model& model = scene_.model();
        const ConstraintId id = scene_.step().constraints.front();
        const ScheduleTask* first = taskOf(model, resource_.tasks.front().start);
        const bool oneInView =
            first != nullptr &&
            std::all_of(resource_.tasks.begin(), resource_.tasks.end(), [&](const auto& task) {
                const ScheduleTask* shown = taskOf(model, task.start);
                return shown != nullptr && shown->resource == first->resource;
            });
        if (oneInView && unary_ && !first->resource.empty())
            return first->resource;
        return model.constraints[id].name.empty() ? "their shared resource" : mention(model, id);
    }

    static std::string otherEnd(const Window& task, bool later, bool aboutStart) {
        if (aboutStart)
            return later ? "cannot end before " + numberText(task.earliestEnd())
                         : "must end by " + numberText(task.latestEnd);
        return later ? "cannot start before " + numberText(task.earliestStart)
                     : "must start by " + numberText(task.latestStart());
    }

    /// Whether it takes the demands to see why tasks cannot overlap.
    bool needsCapacity() const { return !resource_.disjunctive && resource_.capacity != 1; }

    std::string inCapacity() const { return " in a capacity of " + numberText(resource_.capacity); }

    std::string tooMuch(const Window& a, const Window& b) const {
        return a.name + " and " + b.name + " together need " + numberText(a.demand + b.demand) +
               " of a capacity of " + numberText(resource_.capacity);
    }

    /// The tasks that the step's facts or a supposition concern.
    Windows concerned(const Windows& windows) const {
        Windows tasks;
        for (std::size_t i = 0; i < windows.size(); ++i) {
            const Resource::Task& task = resource_.tasks[i];
            const auto isAbout = [&](const Atom& fact) {
                return fact.var == task.start || fact.var == task.end;
            };
            if (windows[i].earliestStart != windows_[i].earliestStart ||
                windows[i].latestEnd != windows_[i].latestEnd ||
                std::ranges::any_of(scene_.step().facts, isAbout))
                tasks.push_back(windows[i]);
        }
        return tasks;
    }

    bool exclusive(const Window& a, const Window& b) const {
        return resource_.disjunctive ||
               (a.duration > 0 && b.duration > 0 && a.demand + b.demand > resource_.capacity);
    }

    std::optional<std::string> forcedOrder(const Window& own, const Window& other, bool later,
                                           Wide start) const {
        const Window& first = later ? other : own;
        const Window& second = later ? own : other;
        const bool enough =
            later ? first.earliestEnd() >= start : second.latestStart() - own.duration <= start;
        if (!enough || !exclusive(own, other) || second.earliestEnd() <= first.latestStart())
            return std::nullopt;
        const std::string order = second.name + " cannot end before " + numberText(second.earliestEnd()) +
                                  " and " + first.name + " must start by " + numberText(first.latestStart()) +
                                  ", so " + first.name + " goes first on " + name_ + ". " + first.takes() +
                                  " and ";
        return (needsCapacity() ? tooMuch(first, second) + ". " : "") + order +
               (later ? otherEnd(first, true, false)
                      : second.name + " must start by " + numberText(second.latestStart()));
    }

    /// A clause on why the tasks cannot all run in these windows.
    std::optional<Words> misfit(const Windows& windows) const {
        for (const Window& task : windows) {
            if (task.earliestEnd() > task.latestEnd)
                return Words{task.takes() + " but must run between " + numberText(task.earliestStart) +
                             " and " + numberText(task.latestEnd)};
        }
        for (const auto find : {&ResourceWords::overload, &ResourceWords::noOrder, &ResourceWords::peak}) {
            if (std::optional<Words> words = (this->*find)(windows))
                return words;
        }
        // On a `cumulative`, tasks that take no time or no capacity need no order.
        const bool ordered =
            resource_.disjunctive || (unary_ && std::ranges::all_of(windows, [](const Window& task) {
                                          return task.duration > 0 && task.demand > 0;
                                      }));
        const auto search = [&](const Windows& tasks) {
            return ordered ? tasksWithNoOrder(tasks) : tasksOverCapacity(tasks, resource_.capacity);
        };
        std::optional<Windows> culprits = search(concerned(windows));
        if (!culprits)
            culprits = search(windows);
        const bool withDemands = needsCapacity() || !ordered;
        // The step is valid, so if the windows are all that it knows, they admit no schedule.
        if (holes_ && !culprits)
            return std::nullopt;
        Phrases tasks;
        for (const Window& task : culprits ? *culprits : windows)
            tasks.push_back(task.name + " (" + numberText(task.duration) + " long, " +
                            (withDemands ? "needs " + numberText(task.demand) + ", " : "") + "within " +
                            numberText(task.earliestStart) + " to " + numberText(task.latestEnd) + ")");
        return Words{(ordered && culprits ? "no order fits " : "there is no way to fit ") + listed(tasks) +
                     (withDemands ? inCapacity() : "")};
    }

    /// The fewest tasks that bring more work than fits between two times.
    std::optional<Words> overload(const Windows& windows) const {
        std::optional<Words> best;
        std::size_t fewest = windows.size() + 1;
        for (const Window& opening : windows) {
            for (const Window& closing : windows) {
                const Wide span = closing.latestEnd - opening.earliestStart;
                const Wide room = unary_ ? span : span * resource_.capacity;
                std::vector<const Window*> inside;
                Wide work = 0;
                for (const Window& task : windows) {
                    if (work > room || task.duration == 0 || task.earliestStart < opening.earliestStart ||
                        task.latestEnd > closing.latestEnd)
                        continue;
                    inside.push_back(&task);
                    work += unary_ ? task.duration : task.duration * task.demand;
                }
                if (span <= 0 || work <= room || inside.size() >= fewest)
                    continue;
                fewest = inside.size();
                best = Words{namesOf(inside) +
                                 (unary_ && needsCapacity()
                                      ? ", no two of which fit together" + inCapacity() + ","
                                      : "") +
                                 " must run between " + numberText(opening.earliestStart) + " and " +
                                 numberText(closing.latestEnd) + ", which is " + numberText(work) +
                                 (unary_ ? " units of work" : " units of demand times duration") +
                                 " with room for " + numberText(room),
                             "overload"};
            }
        }
        return best;
    }

    std::optional<Words> noOrder(const Windows& windows) const {
        const auto notFirst = [](const Window& a, const Window& b) {
            return a.name + " cannot end before " + numberText(a.earliestEnd()) + " while " + b.name +
                   " must start by " + numberText(b.latestStart());
        };
        for (const Window& a : windows) {
            for (const Window& b : windows) {
                if (&a < &b && exclusive(a, b) && a.earliestEnd() > b.latestStart() &&
                    b.earliestEnd() > a.latestStart())
                    return Words{(needsCapacity() ? tooMuch(a, b) + ", and " : "") + "neither " + a.name +
                                 " nor " + b.name + " can go first: " + notFirst(a, b) + ", and " +
                                 notFirst(b, a)};
            }
        }
        return std::nullopt;
    }

    /// A time at which the tasks that are sure to be running need too much.
    std::optional<Words> peak(const Windows& windows) const {
        for (const Window& marker : windows) {
            const Wide time = marker.latestStart();
            std::vector<const Window*> running;
            Wide load = 0;
            for (const Window& task : windows) {
                if (task.demand > 0 && task.latestStart() <= time && time < task.earliestEnd()) {
                    running.push_back(&task);
                    load += task.demand;
                }
            }
            if (load > resource_.capacity)
                return Words{namesOf(running) + " must be running at time " + numberText(time) +
                                 ", which needs " + numberText(load) + " of a capacity of " +
                                 numberText(resource_.capacity),
                             "overload"};
        }
        return std::nullopt;
    }

    static std::string namesOf(const std::vector<const Window*>& tasks) {
        Phrases names;
        for (const Window* task : tasks)
            names.push_back(task->name);
        return listed(names);
    }

    const Scene& scene_;
    const Resource& resource_;
    Windows windows_;
    bool holes_ = false;
    bool unary_ = false;
    std::string name_;
};

} // namespace

std::optional<Words> wordResource(const Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    const std::optional<Resource> resource = expr != nullptr ? shapes::asResource(*expr) : std::nullopt;
    if (!resource || resource->tasks.size() > mostTasks)
        return std::nullopt;
    const ResourceWords words(scene, *resource);
    if (scene.step().isContradiction())
        return words.contradiction();
    Atoms bounds;
    std::map<VarId, std::vector<Value>> excluded;
    for (const Atom& atom : scene.movedBounds())
        atom.relation == Relation::NotEqual ? excluded[atom.var].push_back(atom.value)
                                            : bounds.push_back(atom);
    std::vector<std::pair<VarId, Interval>> gaps;
    for (const auto& [var, values] : excluded) {
        for (const Interval& run : Domain::ofValues(values).intervals())
            gaps.emplace_back(var, run);
    }
    const std::size_t count = bounds.size() + gaps.size();
    if (count == 0)
        return std::nullopt;
    // Of many conclusions, the first is worked out as an example.
    const bool many = count > mostReasons;
    if (many) {
        gaps.resize(bounds.empty() ? 1 : 0);
        bounds.resize(bounds.empty() ? 0 : 1);
    }
    std::vector<std::optional<Words>> reasons;
    reasons.reserve(count);
    for (const Atom& atom : bounds)
        reasons.push_back(words.bound(atom));
    for (const auto& [var, run] : gaps)
        reasons.push_back(words.gap(var, run));
    Phrases sentences;
    std::string technique;
    for (const std::optional<Words>& reason : reasons) {
        if (!reason)
            return std::nullopt;
        technique = sentences.empty() || technique == reason->technique ? reason->technique : "";
        sentences.push_back(reason->text);
    }
    if (many)
        return Words{sentences.front() + " Taking each task in turn, " + scene.conclusions() + "."};
    return Words{joined(sentences, " ") + scene.closing(), technique};
}

} // namespace proofwalk::wording
