#pragma once

#include "core/model/expr.hpp"

#include <span>
#include <string_view>

namespace proofwalk {

struct OperatorInfo {
    Op op;
    /// As written in a model file.
    std::string_view name;
    /// Whether the result is a truth value.
    bool truthValued;
    /// A letter for each argument: `t` a term, `l` a list of terms, `v` a list of numbers, `r` a list of rows
    /// of numbers, one for each term of the first list, and a digit a list of rows of so many numbers. If it
    /// is empty, every argument is a term and there may be any number of them.
    std::string_view shape;
    int fewestArguments;
};

std::span<const OperatorInfo> operatorTable();
/// `op` must be an operator, not a constant, variable or list.
const OperatorInfo& infoOf(Op op);
/// Null if no operator has that name.
const OperatorInfo* findOperator(std::string_view name);

bool isTruthValued(Op op);
bool isComparison(Op op);
/// Whether the result can be undefined although all its arguments are defined.
bool isPartial(Op op);
/// The comparison between neighbours, if that is all that a global constraint says.
std::optional<Op> chainComparison(Op op);

} // namespace proofwalk
