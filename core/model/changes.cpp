#include "core/model/changes.hpp"

#include "core/model/limits.hpp"

#include <stdexcept>

namespace proofwalk {
namespace {

Model moved(Model model, std::optional<ConstraintId> limit, Value to) {
    std::optional<Model> result = relaxed(std::move(model), limit, to);
    if (!result)
        throw std::invalid_argument("a limit cannot move to " + std::to_string(to));
    return std::move(*result);
}

} // namespace

Model changed(Model model, const Changes& changes) {
    for (ConstraintId id = 0; id < std::ssize(model.constraints); ++id) {
        if (const auto limit = changes.limits.find(model.constraints[id].id); limit != changes.limits.end())
            model = moved(std::move(model), id, limit->second);
    }
    std::erase_if(model.constraints,
                  [&](const Constraint& constraint) { return changes.switchedOff.contains(constraint.id); });
    return changes.deadline ? moved(std::move(model), std::nullopt, *changes.deadline) : model;
}

} // namespace proofwalk
