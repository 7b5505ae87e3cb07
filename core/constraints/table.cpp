#include "core/constraints/toolkit.hpp"

// The terms take the values of one of the listed rows.
namespace proofwalk {
namespace {

bool tableHolds(const Expr& call, const Evaluated& args) {
    return std::ranges::any_of(call.args[1].args, [&](const Expr& row) {
        return std::ranges::equal(row.args, args.lists[0], {}, &Expr::value);
    });
}

/// Pumpkin's own table has unnamed variables, which its proofs leave out, so it gets this too.
void decomposeTable(const Expr& call, Decomposition& out) {
    Exprs options;
    for (const Expr& row : call.args[1].args) {
        Exprs cells;
        for (std::size_t i = 0; i < row.args.size(); ++i)
            cells.push_back(make(Op::Equal, call.args[0].args[i], row.args[i]));
        options.push_back(allOf(std::move(cells)));
    }
    out.require(anyOf(std::move(options)));
}

TermBounds columnBounds(const Expr& call) {
    TermBounds bounds;
    const Exprs& rows = call.args[1].args;
    for (std::size_t i = 0; i < termCount(call) && !rows.empty(); ++i) {
        const auto [least, most] =
            std::ranges::minmax_element(rows, {}, [i](const Expr& row) { return row.args[i].value; });
        bounds.push_back({&call.args[0].args[i], {least->args[i].value, most->args[i].value}});
    }
    return bounds;
}

/// The weights of its node are the rows, one after another.
void postTable(const Expr& call, Posting& out) {
    if (termCount(call) == 0)
        return decomposeTable(call, out);
    std::vector<Wide> cells;
    for (const Expr& row : call.args[1].args)
        std::ranges::transform(row.args, std::back_inserter(cells), &Expr::value);
    out.propagate(Op::Table, call.args[0].args, std::move(cells));
}

bool reviseTable(Store& store, const Node& node) {
    const std::size_t width = node.args.size();
    std::vector<std::vector<Value>> supported(width);
    for (std::size_t first = 0; first < node.weights.size(); first += width) {
        const auto cell = [&](std::size_t i) { return static_cast<Value>(node.weights[first + i]); };
        std::size_t matched = 0;
        while (matched < width && store[node.args[matched]].contains(cell(matched)))
            ++matched;
        for (std::size_t i = 0; matched == width && i < width; ++i)
            supported[i].push_back(cell(i));
    }
    store.work += 2 * node.weights.size();
    for (std::size_t i = 0; i < width; ++i) {
        if (!store.intersect(node.args[i], Domain::ofValues(supported[i])))
            return false;
    }
    return true;
}

void encodeTable(Encoding& sat, const Node& node) {
    const std::vector<IntId>& args = sat.args;
    std::vector<std::map<Value, Clause>> supports(args.size());
    Clause someRow{-sat.condition};
    for (std::size_t first = 0; first < node.weights.size(); first += args.size()) {
        const Lit row = sat.solver.newLit();
        someRow.push_back(row);
        for (std::size_t i = 0; i < args.size(); ++i) {
            sat.solver.add({-row, sat.integers.equals(args[i], node.weights[first + i])});
            supports[i][static_cast<Value>(node.weights[first + i])].push_back(row);
        }
    }
    sat.solver.add(someRow);
    for (std::size_t i = 0; i < args.size(); ++i) {
        for (auto& [value, clause] : supports[i]) {
            clause.push_back(-sat.condition);
            clause.push_back(-sat.integers.equals(args[i], value));
            sat.solver.add(clause);
        }
    }
}

std::string tableDemand(const Model& model, const Expr& call) {
    return termsText(model, call.args[0].args) + " to match a row of its table";
}

std::vector<const Expr*> fittingRows(Reckoner& reckoner, const Expr& table) {
    std::vector<const Expr*> rows;
    for (const Expr& row : table.args[1].args) {
        if (std::ranges::equal(table.args[0].args, row.args, [&](const Expr& term, const Expr& entry) {
                return reckoner.range(term).contains(entry.value);
            }))
            rows.push_back(&row);
    }
    return rows;
}

Why noRowFits(Reckoner& reckoner, const Expr& call) {
    return fittingRows(reckoner, call).empty() ? Why("no row of the table fits") : std::nullopt;
}

std::optional<Words> wordTable(const wording::Scene& scene) {
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || scene.step().isContradiction())
        return std::nullopt;
    const std::vector<Expr>& terms = expr->args[0].args;
    const std::vector<VarId> vars = variablesIn(*expr);
    if (vars.size() != terms.size() || !std::ranges::all_of(terms, &Expr::isVariable))
        return std::nullopt;
    Reckoner reckoner(scene);
    Phrases rows;
    for (const Expr* row : fittingRows(reckoner, *expr)) {
        Phrases entries;
        entries.reserve(terms.size());
        for (std::size_t i = 0; i < terms.size(); ++i)
            entries.push_back(reckoner.value(terms[i], row->args[i].value));
        rows.push_back('(' + joined(entries, ", ") + ')');
    }
    if (rows.empty())
        return std::nullopt;
    std::vector<VarId> declared;
    for (const Expr& row : expr->args[1].args) {
        for (std::size_t i = 0; i < terms.size(); ++i) {
            if (!scene.model().variables[terms[i].var()].domain.contains(row.args[i].value))
                declared.push_back(terms[i].var());
        }
    }
    const std::size_t all = expr->args[1].args.size();
    const std::string share = rows.size() == all
                                  ? "the choice is "
                                  : "only " + std::to_string(rows.size()) + " of the " + counted(all, "row") +
                                        (rows.size() == 1 ? " fits: " : " fit: ");
    return Words{scene.therefore(declared) + share + listed(rows, rows.size() == all ? "or" : "and") +
                 ". So " + scene.conclusions() + "."};
}

} // namespace

template <>
Family describe<Op::Table>() {
    return {.name = "table",
            .shape = "lr",
            .fewestArguments = 2,
            .holds = tableHolds,
            .decompose = decomposeTable,
            .ignoresOrder = true,
            .bounds = columnBounds,
            .post = postTable,
            .propagator = {reviseTable, encodeTable},
            .demand = tableDemand,
            .whyFails = noRowFits,
            .word = wordTable};
}

} // namespace proofwalk
