#pragma once

#include "core/formats/minizinc/compiler.hpp"

namespace proofwalk::minizinc {

/// Parts what the compiler printed for these files into its error, its warnings and the rest.
MiniZinc::Result readMessages(const std::string& output, const std::vector<MiniZinc::File>& files);

/// On one line, and without the identifiers that the compiler made up.
std::string plainly(std::string text);

} // namespace proofwalk::minizinc
