#include "core/model/validate.hpp"

#include "core/base/phrases.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/model/span.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

bool isListOf(const Expr& expr, bool (*accepts)(const Expr&)) {
    return expr.op == Op::List && std::ranges::all_of(expr.args, accepts);
}

bool isTerm(const Expr& expr) {
    return expr.op != Op::List;
}

bool isNumberList(const Expr& expr) {
    return isListOf(expr, [](const Expr& item) { return item.isConstant(); });
}

bool isRows(char kind) {
    return kind == 'r' || (kind >= '1' && kind <= '9');
}

/// What the argument should have been, or null if it is that.
const char* expectedKind(const Expr& arg, char kind) {
    if (isRows(kind))
        return isListOf(arg, isNumberList) ? nullptr : "a list of rows of numbers";
    if (kind == 'v')
        return isNumberList(arg) ? nullptr : "a list of numbers";
    if (kind == 'l')
        return isListOf(arg, isTerm) ? nullptr : "a list of terms";
    return isTerm(arg) ? nullptr : "a term, not a list";
}

std::optional<std::string> countFault(const OperatorInfo& info, std::size_t given) {
    const auto fewest = static_cast<std::size_t>(info.fewestArguments);
    if (given >= fewest && (info.shape.empty() || given <= info.shape.size()))
        return std::nullopt;
    std::string wanted = counted(fewest, "argument");
    if (info.shape.empty())
        wanted = "at least " + wanted;
    else if (fewest < info.shape.size())
        wanted = std::to_string(fewest) + " or " + counted(info.shape.size(), "argument");
    return "takes " + wanted + ", not " + std::to_string(given);
}

std::optional<std::string> lengthFault(const Expr& call, std::string_view shape) {
    const std::size_t length = termCount(call);
    if (call.op == Op::Element && length == 0)
        return "needs at least one term in its list";
    const std::string_view entry = familyOf(call) != nullptr ? familyOf(call)->eachEntry : "";
    for (std::size_t i = 0; i < std::min(call.args.size(), shape.size()); ++i) {
        const std::vector<Expr>& items = call.args[i].args;
        if (shape[i] == 'l' && !entry.empty() && items.size() != length)
            return "has " + counted(length, entry) + " but a list of " + counted(items.size(), "term");
        const std::size_t width = shape[i] == 'r' ? length : shape[i] - '0';
        for (std::size_t row = 0; isRows(shape[i]) && row < items.size(); ++row) {
            if (items[row].args.size() != width)
                return (shape[i] == 'r' ? "has " + counted(width, "term") + " but"
                                        : "needs rows of " + counted(width, "value") + ", but has") +
                       " a row of " + counted(items[row].args.size(), "value");
        }
    }
    return std::nullopt;
}

/// Adds the bounds of a term, or of each term of a list. False if one could leave the range of values.
bool addBounds(const Expr& expr, const std::vector<Variable>& variables, std::vector<Span>& found) {
    const std::size_t first = found.size();
    if (!std::ranges::all_of(expr.args, [&](const Expr& arg) { return addBounds(arg, variables, found); }))
        return false;
    if (expr.op == Op::List)
        return true;
    const Span own = expr.isConstant()   ? Span{expr.value, expr.value}
                     : expr.isVariable() ? Span::of(variables[expr.var()].domain)
                     : isTruthValued(expr.op)
                         ? Span{0, 1}
                         : spanOf(arithmeticOf(expr.op), std::span(found).subspan(first));
    found.resize(first);
    found.push_back(own);
    return own.finite().has_value();
}

} // namespace

std::optional<std::string> shapeFault(const Expr& call) {
    const OperatorInfo& info = infoOf(call.op);
    const std::string subject = "\"" + std::string(info.name) + "\"";
    if (const auto fault = countFault(info, call.args.size()))
        return subject + " " + *fault;
    for (std::size_t i = 0; i < call.args.size(); ++i) {
        if (const char* kind = expectedKind(call.args[i], info.shape.empty() ? 't' : info.shape[i]))
            return "argument " + std::to_string(i + 1) + " of " + subject + " must be " + kind;
    }
    if (const auto fault = lengthFault(call, info.shape))
        return subject + " " + *fault;
    return std::nullopt;
}

std::optional<Interval> boundsOf(const Expr& expr, const std::vector<Variable>& variables) {
    std::vector<Span> found;
    if (!addBounds(expr, variables, found))
        return std::nullopt;
    return found.empty() ? Interval{}
                         : spanOf(Arithmetic::Min, found).hull(spanOf(Arithmetic::Max, found)).finite();
}

} // namespace proofwalk
