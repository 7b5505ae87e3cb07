#pragma once

#include "core/model/flat_model.hpp"

#include <memory>
#include <string_view>

namespace proofwalk {

struct FlatZincInput {
    Model model;
    std::shared_ptr<const FlatModel> flat;
    /// What the user should know of how the file was read, each ready to show.
    std::vector<std::string> warnings;
};

/// Throws `InputError`.
FlatZincInput readFlatZinc(std::string_view text, const std::string& file);

} // namespace proofwalk
