#pragma once

#include "core/model/model.hpp"

namespace proofwalk {

/// Nothing unless the model is drawn as a schedule that has one.
inline std::optional<Value> deadlineOf(const Model& model) {
    const auto* schedule = std::get_if<ScheduleView>(&model.view);
    return schedule != nullptr ? schedule->deadline : std::nullopt;
}

} // namespace proofwalk
