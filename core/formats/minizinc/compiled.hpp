#pragma once

#include "core/formats/flatzinc/definitions.hpp"
#include "core/formats/minizinc/declarations.hpp"

namespace proofwalk::minizinc {

/// The guard of one instance of a site.
struct Mark {
    std::size_t site = 0;
    /// As `Site::loopNames` describes them.
    std::vector<std::string> values;
    /// A variable, or the constant false if the compiler saw that the instance cannot hold.
    Expr guard;
    /// Those that the instance handed over.
    std::vector<Expr> terms;
};

/// The FlatZinc of a rewritten model, in terms of the user's variables.
struct Compiled {
    /// First the user's, cell by cell in the order of their declarations. All others are auxiliary, except
    /// guards.
    std::vector<Variable> variables;
    /// Whether the domain of each is only assumed.
    std::vector<bool> unbounded;
    /// For each declaration its first variable, and at the end the number of the user's variables.
    std::vector<VarId> starts;
    /// For each declaration, its index ranges.
    std::vector<std::vector<Interval>> indices;
    /// The user's variables that the compiler merged with an earlier one.
    std::vector<VarId> merged;
    std::vector<Mark> marks;
    std::vector<flatzinc::Item> items;

    VarId userVariables() const { return starts.back(); }
};

/// Nothing if the compiler gave up on the model as inconsistent. Throws `InputError` without a file or a
/// line.
std::optional<Compiled> readCompiled(std::string_view flatZinc, const Declarations& declarations);

} // namespace proofwalk::minizinc
