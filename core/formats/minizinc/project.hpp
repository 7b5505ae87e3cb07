#pragma once

#include "core/formats/input.hpp"

namespace proofwalk::minizinc {

/// If a project of the MiniZinc IDE is among the files, takes it from the list and loads its model and data.
/// Where it has several, `wanted` picks among the `instances` that this then lists. Throws `InputError`.
std::vector<InputFile> openProject(std::vector<const InputFile*>& files, const std::string& wanted,
                                   Instances& instances);

} // namespace proofwalk::minizinc
