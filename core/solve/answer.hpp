#pragma once

#include <cstdint>

namespace proofwalk {

/// `Unknown` means that the effort allowed for the question did not settle it.
enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

} // namespace proofwalk
