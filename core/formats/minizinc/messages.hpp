#pragma once

#include "core/formats/minizinc/compiler.hpp"

namespace proofwalk::minizinc {

/// Parts what the compiler printed for these files into its error, its warnings and the rest.
MiniZinc::Result readMessages(const std::string& output, const std::vector<MiniZinc::File>& files);

} // namespace proofwalk::minizinc
