#include "core/constraints/resource/resource.hpp"
#include "core/solve/effort.hpp"

// The re-check's counts, which share nothing with the propagators. The search only proposes a set of jobs,
// whose work is then added up.
namespace proofwalk::resource {
namespace {

struct Job {
    Wide release = 0;
    Wide deadline = 0;
    Wide duration = 0;
    Wide demand = 1;
};

/// Whether the jobs that lie wholly within some window need more than it holds.
bool overloaded(std::vector<Job> jobs, Wide capacity) {
    std::ranges::sort(jobs, {}, &Job::deadline);
    for (const Job& opening : jobs) {
        Wide work = 0;
        for (const Job& job : jobs) {
            if (job.release < opening.release)
                continue;
            work += job.duration * job.demand;
            if (work > capacity * (job.deadline - opening.release))
                return true;
        }
    }
    return false;
}

/// A job, and a set whose window is too short to hold it as well, so that it runs before them all or after.
struct Outsider {
    std::size_t job = 0;
    std::vector<std::size_t> set;
};

/// Carlier's choice (1982): run the most urgent job that is ready, and when one ends late, blame the last job
/// before it that was less urgent.
std::optional<Outsider> proposeOutsider(const std::vector<Job>& jobs) {
    std::vector<int> waiting = firstIndices(jobs.size());
    std::vector<std::size_t> done;
    Wide time = std::ranges::min(jobs, {}, &Job::release).release;
    while (!waiting.empty()) {
        const auto next = std::ranges::min_element(waiting, {}, [&](int index) {
            return std::pair(std::max(time, jobs[index].release), jobs[index].deadline);
        });
        const Job& job = jobs[*next];
        time = std::max(time, job.release) + job.duration;
        done.push_back(*next);
        waiting.erase(next);
        if (time <= job.deadline)
            continue;
        Outsider outsider;
        for (; !done.empty() && jobs[done.back()].deadline <= job.deadline; done.pop_back())
            outsider.set.push_back(done.back());
        if (done.empty())
            break;
        outsider.job = done.back();
        return outsider;
    }
    return std::nullopt;
}

bool unsequenceable(const std::vector<Job>& jobs, int& splitsLeft, const Budget& budget) {
    if (overloaded(jobs, 1))
        return true;
    budget.check();
    const std::optional<Outsider> outsider = proposeOutsider(jobs);
    if (!outsider || --splitsLeft < 0)
        return false;
    Job set{jobs[outsider->set[0]].release, jobs[outsider->set[0]].deadline, 0};
    for (const std::size_t index : outsider->set)
        set = {std::min(set.release, jobs[index].release), std::max(set.deadline, jobs[index].deadline),
               set.duration + jobs[index].duration};
    const Job& job = jobs[outsider->job];
    if (set.duration + job.duration <= set.deadline - set.release)
        return false;
    std::vector<Job> after = jobs;
    std::vector<Job> before = jobs;
    after[outsider->job].release = std::max(job.release, set.release + set.duration);
    before[outsider->job].deadline = std::min(job.deadline, set.deadline - set.duration);
    return unsequenceable(after, splitsLeft, budget) && unsequenceable(before, splitsLeft, budget);
}

/// The jobs of a scheduling node. A required equation such as start + 3 = end also bounds the start.
std::vector<Job> jobsOf(const TermGraph& graph, const Node& node, const Truths& required) {
    std::vector<Job> jobs;
    for (std::size_t i = 0; i < node.args.size(); ++i) {
        Domain start = graph.range(node.args[i]);
        for (const Truth& truth : required) {
            const Node& link = graph[truth.node];
            if (truth.positive && link.kind == Kind::Member && link.args[0] == node.args[i])
                start.intersect(link.set);
            if (!truth.positive || link.kind != Kind::Equal || link.weights != std::vector<Wide>{1, -1})
                continue;
            if (link.args[0] == node.args[i])
                start.intersect(graph.range(link.args[1]).mapped(1, -link.constant));
            if (link.args[1] == node.args[i])
                start.intersect(graph.range(link.args[0]).mapped(1, link.constant));
        }
        const Wide demand = node.kind == kindOf(Op::Cumulative) ? node.weights[node.args.size() + i] : 1;
        // With no start left, any window will do that is too short.
        const Wide end = start.empty() ? start.min() : start.max() + node.weights[i];
        jobs.push_back({start.min(), end, node.weights[i], demand});
    }
    return jobs;
}

} // namespace

bool refutedByCount(const TermGraph& graph, const Node& node, const Truths& required, const Budget& budget) {
    int splitsLeft = effort::splitsForSequence;
    return node.kind == kindOf(Op::Cumulative)
               ? overloaded(jobsOf(graph, node, required), node.constant)
               : unsequenceable(jobsOf(graph, node, required), splitsLeft, budget);
}

} // namespace proofwalk::resource
