#pragma once

#include "core/formats/input.hpp"

namespace proofwalk {

/// If a MiniZinc model or project is among the files, compiles it with its data and includes, and takes those
/// from the list. Fills in the model, the warnings and the sources. Throws `InputError` and `Interrupted`.
bool readMiniZinc(std::vector<const InputFile*>& files, const Budget& budget, Input& input,
                  const ReadOptions& options = {});

} // namespace proofwalk
