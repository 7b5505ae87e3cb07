#pragma once

#include "core/formats/json.hpp"
#include "core/model/model.hpp"

namespace proofwalk {

inline constexpr std::string_view modelFormat = "proofwalk-model";

/// Throws `InputError`.
Model readModel(const Json& json, const std::string& file);

/// The text of a model file, which reads back as an equal model.
std::string writeModelJson(const Model& model);

} // namespace proofwalk
