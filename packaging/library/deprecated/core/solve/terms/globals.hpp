#include "core/solve/terms/lowering.hpp"

namespace proofwalk {

struct Operands {
    std::vector<Linear> terms;
    /// The rows of a table follow its list of terms.
    std::vector<std::vector<Linear>> lists;
};

[[deprecated("use lower")]] inline Truths lowerGlobal(TermGraph& graph, Op op, const Operands& operands,
                                                      bool required) {
    std::vector<Linear> shared;
    const auto standIn = [&](const Linear& term) {
        shared.push_back(term);
        return term.terms.empty() ? Expr::constant(saturate(term.constant))
                                  : Expr::variable(-static_cast<VarId>(shared.size()));
    };
    const auto listOf = [&](const std::vector<Linear>& terms) {
        Expr list = Expr::list({});
        for (const Linear& term : terms)
            list.args.push_back(standIn(term));
        return list;
    };
    const std::string_view shape = familyOf(op).shape;
    Expr call = Expr::call(op, shape.empty() ? listOf(operands.terms).args : std::vector<Expr>());
    auto list = operands.lists.begin();
    for (const char kind : shape) {
        if (kind == 't') {
            call.args.push_back(standIn(operands.terms.at(0)));
        } else if (kind == 'r') {
            call.args.push_back(Expr::list({}));
            while (list != operands.lists.end())
                call.args.back().args.push_back(listOf(*list++));
        } else if (list != operands.lists.end()) {
            call.args.push_back(listOf(*list++));
        }
    }
    return lower(graph, call, required, std::move(shared));
}

[[deprecated("use valuesIn")]] inline Domain constantSet(const std::vector<Linear>& list) {
    std::vector<Value> values;
    for (const Linear& item : list)
        values.push_back(static_cast<Value>(item.constant));
    return Domain::ofValues(values);
}

} // namespace proofwalk
