#pragma once

#include "core/model/model.hpp"

// A model file keeps the deadline in its view. It changes answers, so all of `core` but the reader and writer
// of that file goes through here.
namespace proofwalk {

/// Nothing unless the model is a schedule that has one.
std::optional<Value> deadlineOf(const Model& model);

/// The tasks that must end by the deadline; none if there is no deadline.
const std::vector<ScheduleTask>& tasksDue(const Model& model);

/// The model with the deadline of its schedule moved, and each task's latest start and end moved alike.
/// Nothing if it has no deadline, or if a task would be left with no time.
std::optional<Model> withDeadline(Model model, Value deadline);

} // namespace proofwalk
