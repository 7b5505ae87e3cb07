#pragma once

#include "core/model/atom.hpp"

#include <optional>

namespace proofwalk {

/// Reverse unit propagation over clauses of atoms.
class ClausePropagation {
public:
    explicit ClausePropagation(Domains declared) : declared_(std::move(declared)), domains_(declared_) {}

    /// Supposes `claim` false and applies the clauses, in order and then again while any of them narrows
    /// something. On a conflict, returns the positions of those that took part.
    std::optional<std::vector<int>> derive(const Atoms& claim, const std::vector<const Atoms*>& clauses);

private:
    enum class Outcome : std::uint8_t { Idle, Narrowed, Conflict };

    Outcome apply(const Atoms& clause);

    const Domains declared_;
    Domains domains_;
    std::vector<VarId> touched_;
};

} // namespace proofwalk
