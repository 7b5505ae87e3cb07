#include "core/constraints/toolkit.hpp"

// One list comes before another in dictionary order.
namespace proofwalk {
namespace {

bool lexHolds(const Expr& call, const Evaluated& args) {
    return call.op == Op::LexLess ? args.lists[0] < args.lists[1] : args.lists[0] <= args.lists[1];
}

void decomposeLex(const Expr& call, Decomposition& out) {
    const Exprs& a = call.args[0].args;
    const Exprs& b = call.args[1].args;
    // The order of the positions from `first` up to `end`, with `tie` to decide if they are all equal.
    const auto order = [&](std::size_t first, std::size_t end, Expr tie) {
        for (std::size_t i = end; i-- > first;)
            tie =
                allOf({make(Op::LessEqual, a[i], b[i]), anyOf({make(Op::Less, a[i], b[i]), out.share(tie)})});
        return tie;
    };
    Expr rest =
        Expr::constant(a.size() < b.size() || (call.op != Op::LexLess && a.size() == b.size()) ? 1 : 0);
    std::size_t end = std::min(a.size(), b.size());
    // A block counts as one position, so that a long list does not become a deep term.
    for (; end > out.longestChain; end -= out.longestChain) {
        const std::size_t first = end - out.longestChain;
        rest = allOf({order(first, end, Expr::constant(1)),
                      anyOf({order(first, end, Expr::constant(0)), out.share(rest)})});
    }
    out.require(order(0, end, rest));
}

std::string lexDemand(const Model& model, const Expr& call) {
    return briefText(model, call.args[0]) +
           (call.op == Op::LexLess ? " to come before " : " not to come after ") +
           briefText(model, call.args[1]) + " in dictionary order";
}

Why outOfOrder(Reckoner& r, const Expr& call) {
    const Exprs& first = call.args[0].args;
    const Exprs& second = call.args[1].args;
    for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
        const Value least = r.range(first[i]).min();
        const Value most = r.range(second[i]).max();
        if (least < most)
            return std::nullopt;
        if (least > most)
            return (i > 0 ? "the first list cannot get ahead before position " + std::to_string(i + 1) +
                                ", where "
                          : "at the first position ") +
                   r.boundText(first[i], true) + " while " + r.boundText(second[i], false);
    }
    if (first.size() > second.size() || (call.op == Op::LexLess && first.size() == second.size()))
        return "at no position can the first list be less than the second";
    return std::nullopt;
}

Family lex(std::string_view name) {
    return {.name = name,
            .shape = "ll",
            .fewestArguments = 2,
            .holds = lexHolds,
            .decompose = decomposeLex,
            .demand = lexDemand,
            .whyFails = outOfOrder};
}

} // namespace

template <>
Family describe<Op::LexLess>() {
    return lex("lex_less");
}

template <>
Family describe<Op::LexLessEqual>() {
    return lex("lex_lesseq");
}

} // namespace proofwalk
