#include "core/constraints/resource/reasons.hpp"
#include "core/constraints/resource/resource.hpp"

// A bound on a task is told by the task alone, by its order with others, or by supposing the opposite and
// showing what would then not fit.
namespace proofwalk::resource {
namespace {

using shapes::Resource;

constexpr std::size_t mostReasons = 4;

class ResourceWords {
public:
    ResourceWords(const wording::Scene& scene, const Resource& resource)
        : scene_(scene), resource_(resource),
          timing_(resource, [&](VarId var) -> const Domain& { return scene.domain(var); }),
          name_(resourceName()) {
        for (Window& window : timing_.windows)
            window.name = taskName(scene.model(), resource.tasks[window.position].start);
    }

    std::optional<Words> contradiction() const {
        std::optional<Words> words = misfit(timing_.windows);
        if (words)
            words->text = "On " + name_ + ", " + words->text + ".";
        return words;
    }

    std::optional<Words> bound(const Atom& atom) const {
        const std::optional<Push> push = timing_.pushOf(atom);
        const std::optional<Finding> cause = push ? timing_.cause(*push) : std::nullopt;
        if (!cause)
            return push ? refuting(timing_.supposingOpposite(*push), {atom.negated()}, {atom}) : std::nullopt;
        const Window& own = timing_.windows[push->task];
        const std::string conclusion = ", so " + claimText(scene_.model(), {atom}) + ".";
        if (cause->rule == Rule::OwnWindow)
            return Words{own.takes() + " and " +
                         otherEnd(own, push->later, resource_.tasks[push->task].start == atom.var) +
                         conclusion};
        if (cause->rule == Rule::ForcedOrder)
            return Words{orderText(own, cause->set.others[0], push->later) + conclusion, "forced order"};
        return Words{edgeText(own, cause->set, push->later) + conclusion, "edge finding"};
    }

    /// A run of start times that the step takes out of a window.
    std::optional<Words> gap(VarId var, const Interval& run) const {
        const auto task = std::ranges::find(resource_.tasks, var, &Resource::Task::start);
        if (task == resource_.tasks.end())
            return std::nullopt;
        Windows supposed = timing_.windows;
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
        const Wide theirs = edge.work - own.duration;
        return (needsCapacity() ? "No two tasks fit together" + inCapacity() + ". " : "") + "On " + name_ +
               ", " + namesOf(edge.others) + " take " + numberText(theirs) + " in all and must run between " +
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
        if (oneInView && timing_.unary && !first->resource.empty())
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
            if (windows[i].earliestStart != timing_.windows[i].earliestStart ||
                windows[i].latestEnd != timing_.windows[i].latestEnd ||
                std::ranges::any_of(scene_.step().facts, isAbout))
                tasks.push_back(windows[i]);
        }
        return tasks;
    }

    std::string orderText(const Window& own, const Window& other, bool later) const {
        const Window& first = later ? other : own;
        const Window& second = later ? own : other;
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
        if (const std::optional<Finding> found = timing_.misfit(windows))
            return conflictWords(*found);
        // The search below would only name the culprits.
        if (scene_.isOnTrial() || windows.size() > mostTasksForReason)
            return std::nullopt;
        // On a `cumulative`, tasks that take no time or no capacity need no order.
        const bool ordered =
            resource_.disjunctive || (timing_.unary && std::ranges::all_of(windows, [](const Window& task) {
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
        if (timing_.holes && !culprits)
            return std::nullopt;
        Phrases tasks;
        for (const Window& task : culprits ? *culprits : windows)
            tasks.push_back(task.name + " (" + numberText(task.duration) + " long, " +
                            (withDemands ? "needs " + numberText(task.demand) + ", " : "") + "within " +
                            numberText(task.earliestStart) + " to " + numberText(task.latestEnd) + ")");
        return Words{(ordered && culprits ? "no order fits " : "there is no way to fit ") + listed(tasks) +
                         (withDemands ? inCapacity() : ""),
                     "", true};
    }

    Words conflictWords(const Finding& found) const {
        const auto& [tasks, from, to, work, bound] = found.set;
        const Window& a = tasks.front();
        const Window& b = tasks.back();
        const auto notFirst = [](const Window& one, const Window& other) {
            return one.name + " cannot end before " + numberText(one.earliestEnd()) + " while " + other.name +
                   " must start by " + numberText(other.latestStart());
        };
        switch (found.rule) {
        case Rule::TooLong:
            return {a.takes() + " but must run between " + numberText(a.earliestStart) + " and " +
                    numberText(a.latestEnd)};
        case Rule::Overload:
            return {
                namesOf(tasks) +
                    (timing_.unary && needsCapacity() ? ", no two of which fit together" + inCapacity() + ","
                                                      : "") +
                    " must run between " + numberText(from) + " and " + numberText(to) + ", which is " +
                    numberText(work) +
                    (timing_.unary ? " units of work" : " units of demand times duration") +
                    " with room for " + numberText((to - from) * (timing_.unary ? 1 : resource_.capacity)),
                "overload"};
        case Rule::NeitherFirst:
            return {(needsCapacity() ? tooMuch(a, b) + ", and " : "") + "neither " + a.name + " nor " +
                    b.name + " can go first: " + notFirst(a, b) + ", and " + notFirst(b, a)};
        case Rule::Peak:
            return {namesOf(tasks) + " must be running at time " + numberText(from) + ", which needs " +
                        numberText(work) + " of a capacity of " + numberText(resource_.capacity),
                    "overload"};
        case Rule::OwnWindow:
        case Rule::ForcedOrder:
        case Rule::EdgeFinding:
            break;
        }
        noSuchCase();
    }

    static std::string namesOf(const Windows& tasks) { return listed(transformed(tasks, &Window::name)); }

    const wording::Scene& scene_;
    const Resource& resource_;
    Timing timing_;
    std::string name_;
};

} // namespace

std::optional<Words> word(const wording::Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    const std::optional<Resource> resource = expr != nullptr ? shapes::asResource(*expr) : std::nullopt;
    // An overload takes one look, where each conclusion takes its own.
    if (!resource || resource->tasks.size() > (scene.step().isContradiction() ? 3 : 1) * mostTasksForReason)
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
    bool opaque = count > wording::mostByPencil;
    Phrases sentences;
    std::string technique;
    for (std::size_t i = 0; i < count && !(many && opaque && i > 0); ++i) {
        const std::optional<Words> reason =
            i < bounds.size() ? words.bound(bounds[i])
                              : words.gap(gaps[i - bounds.size()].first, gaps[i - bounds.size()].second);
        if (!reason && (!many || i == 0))
            return std::nullopt;
        opaque = opaque || !reason || reason->opaque;
        if (!reason)
            break;
        technique = sentences.empty() || technique == reason->technique ? reason->technique : "";
        sentences.push_back(reason->text);
    }
    if (many)
        return Words{sentences.front() + " Taking each task in turn, " + scene.conclusions() + ".", "",
                     opaque};
    return Words{joined(sentences, " ") + scene.closing(), technique, opaque};
}

} // namespace proofwalk::resource
