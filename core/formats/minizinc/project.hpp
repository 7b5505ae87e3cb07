#pragma once

#include "core/formats/input.hpp"

namespace proofwalk::minizinc {

/// Of the MiniZinc IDE.
bool isProject(const InputFile& file);

/// Loads its model and, unless the user gives data in its place, its data. Where it has several, `wanted`
/// picks among the `instances` that this then lists. Throws `InputError`.
std::vector<InputFile> openProject(const InputFile& file, bool withData, const std::string& wanted,
                                   Instances& instances);

} // namespace proofwalk::minizinc
