#include "core/model/operators.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

constexpr auto table = std::to_array<OperatorInfo>({
    {Op::Add, "+", false, "", 0},
    {Op::Subtract, "-", false, "tt", 1},
    {Op::Multiply, "*", false, "", 1},
    {Op::Min, "min", false, "", 1},
    {Op::Max, "max", false, "", 1},
    {Op::Div, "div", false, "tt", 2},
    {Op::Mod, "mod", false, "tt", 2},
    {Op::Abs, "abs", false, "t", 1},
    {Op::Pow, "pow", false, "tt", 2},
    {Op::Element, "element", false, "lt", 2},
    {Op::If, "if", false, "ttt", 3},
    {Op::Equal, "==", true, "tt", 2},
    {Op::NotEqual, "!=", true, "tt", 2},
    {Op::Less, "<", true, "tt", 2},
    {Op::LessEqual, "<=", true, "tt", 2},
    {Op::Greater, ">", true, "tt", 2},
    {Op::GreaterEqual, ">=", true, "tt", 2},
    {Op::In, "in", true, "tv", 2},
    {Op::Not, "not", true, "t", 1},
    {Op::Implies, "implies", true, "tt", 2},
    {Op::And, "and", true, "", 0},
    {Op::Or, "or", true, "", 0},
    {Op::Xor, "xor", true, "", 0},
    {Op::AllDifferent, "alldifferent", true, "", 0},
    {Op::AllEqual, "allequal", true, "", 0},
    {Op::Increasing, "increasing", true, "", 0},
    {Op::IncreasingStrict, "increasing_strict", true, "", 0},
    {Op::Decreasing, "decreasing", true, "", 0},
    {Op::DecreasingStrict, "decreasing_strict", true, "", 0},
    {Op::AllDifferentExcept, "alldifferent_except", true, "lv", 2},
    {Op::Table, "table", true, "lr", 2},
    {Op::NoOverlap, "nooverlap", true, "ll", 2},
    {Op::Cumulative, "cumulative", true, "llltl", 4},
    {Op::Circuit, "circuit", true, "", 1},
    {Op::Inverse, "inverse", true, "ll", 2},
    {Op::LexLess, "lex_less", true, "ll", 2},
    {Op::LexLessEqual, "lex_lesseq", true, "ll", 2},
});

} // namespace

std::span<const OperatorInfo> operatorTable() {
    return table;
}

const OperatorInfo& infoOf(Op op) {
    return table.at(static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::Add));
}

const OperatorInfo* findOperator(std::string_view name) {
    const auto* const found = std::ranges::find(table, name, &OperatorInfo::name);
    return found == table.end() ? nullptr : found;
}

bool isTruthValued(Op op) {
    return op >= Op::Add && infoOf(op).truthValued;
}

bool isComparison(Op op) {
    return op >= Op::Equal && op <= Op::GreaterEqual;
}

bool isPartial(Op op) {
    return op == Op::Div || op == Op::Mod || op == Op::Pow || op == Op::Element;
}

std::optional<Op> chainComparison(Op op) {
    switch (op) {
    case Op::AllEqual:
        return Op::Equal;
    case Op::Increasing:
        return Op::LessEqual;
    case Op::IncreasingStrict:
        return Op::Less;
    case Op::Decreasing:
        return Op::GreaterEqual;
    case Op::DecreasingStrict:
        return Op::Greater;
    default:
        return std::nullopt;
    }
}

} // namespace proofwalk
