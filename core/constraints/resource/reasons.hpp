#pragma once

#include "core/constraints/resource/windows.hpp"
#include "core/model/reason.hpp"
#include "core/model/shapes.hpp"

// Why a resource moves a bound or fails. Each task is reduced to the window in which it may run. Steps,
// proofs, sentences and the Gantt chart all take their reason from here.
namespace proofwalk::resource {

/// The search for an overload is cubic in the number of tasks.
inline constexpr std::size_t mostTasksForReason = 60;

enum class Rule : std::uint8_t {
    // For a bound. The tasks of the finding are the others.
    /// The task's start and end are tied by its duration.
    OwnWindow,
    /// It fits on only one side of another task.
    ForcedOrder,
    EdgeFinding,
    // For a conflict.
    /// A task is longer than its window.
    TooLong,
    /// The tasks bring more `work` than fits between `from` and `to`.
    Overload,
    /// Neither of two tasks can go first.
    NeitherFirst,
    /// The tasks all run at the time `from`, and together need `work`.
    Peak,
};

struct Finding {
    Rule rule = Rule::OwnWindow;
    /// The other members have the meanings of `Edge`, unless the rule gives its own.
    Edge set;
};

/// A task starts at `start` or later, or if not `later`, by then.
struct Push {
    std::size_t task = 0;
    bool later = true;
    Wide start = 0;
};

class Timing {
public:
    /// The resource must outlive it.
    Timing(const shapes::Resource& resource, const DomainOf& domainOf);

    /// Nothing unless the atom bounds the start or end of a task.
    std::optional<Push> pushOf(const Atom& atom) const;
    /// A reason that can be told forwards.
    std::optional<Finding> cause(const Push& push) const;
    Windows supposingOpposite(const Push& push) const;
    std::optional<Finding> misfit(const Windows& tasks) const;

    Windows windows;
    /// Whether the windows leave out holes in the domains.
    bool holes = false;
    bool unary = false;

private:
    bool exclusive(const Window& a, const Window& b) const;
    std::optional<Finding> overload(const Windows& tasks) const;

    const shapes::Resource& resource_;
};

} // namespace proofwalk::resource
