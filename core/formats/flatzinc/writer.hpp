#pragma once

#include "core/base/budget.hpp"
#include "core/model/flat_model.hpp"

#include <memory>

namespace proofwalk {

struct Flattened {
    std::string text;
    std::shared_ptr<const FlatModel> flat;
};

/// FlatZinc that Pumpkin 0.5.0 accepts, and how it relates to `model`. The text reads back as an equal model,
/// except that an objective that is not a visible integer variable gains one, with a constraint that defines
/// it.
///
/// Throws `InputError` of the kind `Limit` if 32 bits are too few or the text would be too large, and
/// `Interrupted`.
Flattened flatten(const Model& model, const Budget& budget = Budget());

} // namespace proofwalk
