#include "core/model/operators.hpp"

#include "core/model/family.hpp"

#include <algorithm>
#include <array>

namespace proofwalk {
namespace {

constexpr auto builtins = std::to_array<OperatorInfo>({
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
});

static_assert(builtins.back().op == Op::Xor && builtins.size() == firstGlobal - static_cast<int>(Op::Add));

} // namespace

std::span<const OperatorInfo> operatorTable() {
    static const std::vector<OperatorInfo> table = [] {
        std::vector<OperatorInfo> rows(builtins.begin(), builtins.end());
        for (const Family& family : families())
            rows.push_back({static_cast<Op>(static_cast<int>(rows.back().op) + 1), family.name, true,
                            family.shape, family.fewestArguments});
        return rows;
    }();
    return table;
}

const OperatorInfo& infoOf(Op op) {
    return operatorTable()[static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::Add)];
}

const OperatorInfo* findOperator(std::string_view name) {
    const auto found = std::ranges::find(operatorTable(), name, &OperatorInfo::name);
    return found == operatorTable().end() ? nullptr : &*found;
}

bool isTruthValued(Op op) {
    return op >= Op::Equal;
}

bool isComparison(Op op) {
    return op >= Op::Equal && op <= Op::GreaterEqual;
}

bool isPartial(Op op) {
    return op == Op::Div || op == Op::Mod || op == Op::Pow || op == Op::Element;
}

std::optional<Op> chainComparison(Op op) {
    return categoryOf(op) == Category::Global ? familyOf(op).link : std::nullopt;
}

} // namespace proofwalk
