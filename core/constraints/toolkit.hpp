#pragma once

#include "core/base/sorted.hpp"
#include "core/model/family.hpp"
#include "core/solve/native/store.hpp"
#include "core/solve/sat/encoder.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/rules/demands.hpp"
#include "core/wording/rules/reckoner.hpp"
#include "core/wording/subscripts.hpp"
#include "core/wording/wording.hpp"

// What a family is written with.
namespace proofwalk {

using namespace phrasing;
using wording::Reckoner;
using wording::Words;
using Why = std::optional<std::string>;

/// Each family defines its own, and families.cpp lists them.
template <Op>
Family describe() = delete;

} // namespace proofwalk
