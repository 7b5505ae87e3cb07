#pragma once

#include "core/explain/explain.hpp"
#include "core/model/job_shop.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {

/// For a model with an objective: `optimum` with its solution, and steps that refute the assumed constraint
/// `better`. If time runs out first, the status is `Satisfiable` with the best solution found, and there is
/// no `optimum`. A model without a solution gets its ordinary explanation. The search starts from `known`, a
/// solution, if there is one. `onEarlyAnswer` is also handed each solution that betters those before.
Explanation explainOptimum(const Model& model, const ExplainOptions& options, const Budget& budget,
                           const std::optional<Assignment>& known = std::nullopt);

/// The answer itself, unless it is a solution of a model that has an objective; then `explainOptimum`.
Explanation optimised(const Model& model, Explanation answer, const ExplainOptions& options,
                      const Budget& budget);

struct ShortestSchedule {
    /// The job shop with a deadline one below the optimum. If the answer is `Satisfiable`, with the
    /// solution's length.
    Model model;
    Explanation explanation;
};

/// The same for a job shop without a deadline. The solution fits the deadline `optimum`, and so not the
/// model. Early answers go to `onEarly`, since each has a model of its own.
ShortestSchedule explainShortestSchedule(const JobShop& shop, const std::string& name,
                                         const ExplainOptions& options, const Budget& budget,
                                         const std::function<void(const ShortestSchedule&)>& onEarly = {});

/// The model whose solutions are those that reach the optimum, for questions about them. `model` is the one
/// that the optimum was explained in.
Model atOptimum(Model model, Value optimum);

/// Improves on `best`, which must be a solution of the constraints, until no better one exists. `best` stays
/// the best so far if this throws `Interrupted`. Returns false if some question needed more conflicts than
/// the limit.
bool optimise(Oracle& oracle, ConstraintIds constraints, const Objective& objective, Assignment& best,
              std::int64_t conflictLimit = Oracle::noLimit, const std::function<void()>& onImproved = {});

/// The latest end of a schedule's tasks.
Objective makespanOf(const ScheduleView& schedule);

} // namespace proofwalk
