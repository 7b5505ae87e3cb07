#pragma once

#include "core/explain/explanation.hpp"

#include <functional>

// What `concise` minimises: how much there is to read, and to take on trust.
namespace proofwalk {

/// Whether the sentence of a valid step would give a reason that a person can check. It adds the work
/// of any search to the number.
using ReasonJudge = std::function<bool(const Step&, std::uint64_t&)>;

/// Only the wording knows which steps it can give a reason for, so `core/wording` defines this. The model
/// must outlive the judge.
ReasonJudge reasonJudge(const Model& model);

/// In units of one plain step. It goes by the mark `opaque`, and does not word anything itself.
double readingCost(const Model& model, const Step& step);
double readingCost(const Model& model, const std::vector<Step>& steps);

/// A tally that costs no more is told in one sentence, so nothing better is sought.
inline constexpr double plainTally = 5.5;
/// A step without a reason costs more than any cases that the usual effort finds.
inline constexpr double opaqueStep = 20'000;

bool hasOpaqueStep(const std::vector<Step>& steps);

} // namespace proofwalk
