#pragma once

#include "core/formats/input.hpp"

// What readers promise of all that they accept. A breach throws `std::logic_error`.
namespace proofwalk::fuzz {

void require(bool holds, const std::string& promise);
void requireValid(const Expr& expr, const std::vector<Variable>& variables);

/// The model is valid and is the same when written and read again, and all that came with it fits it.
void requireSound(const Input& input);

} // namespace proofwalk::fuzz
