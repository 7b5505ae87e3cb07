#pragma once

#include "core/base/budget.hpp"
#include "core/model/model.hpp"
#include "core/solve/answer.hpp"

namespace proofwalk {

/// Judges claims one at a time, each from scratch: by a count where one will do, else by a new SAT solver.
class Refuter {
public:
    Refuter(const Model& model, Budget budget)
        : domains_(model.declaredDomains()), budget_(std::move(budget)) {}

    /// Whether the expressions and facts can hold while some conclusion fails. With no conclusions, whether
    /// they can hold at all. `Unknown` means that the budget was spent.
    Answer counterExample(const std::vector<const Expr*>& exprs, const Atoms& facts,
                          const Atoms& conclusions);

private:
    /// Each narrows `domains_` for the time of the call.
    bool counts(const std::vector<const Expr*>& exprs, const Atoms& extra);
    bool sumClashes(const std::vector<const Expr*>& exprs, const Atoms& extra);
    Answer solve(const std::vector<const Expr*>& exprs, const Atoms& conclusions);

    Domains domains_;
    Budget budget_;
};

} // namespace proofwalk
