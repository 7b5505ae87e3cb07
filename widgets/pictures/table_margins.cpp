#include "widgets/pictures/table_margins.hpp"

#include <algorithm>
#include <tuple>

namespace proofwalk {
namespace {

/// Empty unless the line compares a sum with a number, and comes from a constraint.
QString boundOf(const TallyLine& line) {
    const Expr& says = line.says;
    const QString sign = says.op == Op::LessEqual      ? QStringLiteral("≤")
                         : says.op == Op::GreaterEqual ? QStringLiteral("≥")
                         : says.op == Op::Equal        ? QStringLiteral("=")
                                                       : QString();
    if (sign.isEmpty() || line.from.empty() || says.args[0].op != Op::Add || !says.args[1].isConstant())
        return {};
    // Beside a row, the bound on a difference would pass for that on its total.
    const auto subtracts = [](const Expr& term) {
        return term.op == Op::Subtract ||
               (term.op == Op::Multiply && term.args[0].isConstant() && term.args[0].value < 0);
    };
    return std::ranges::any_of(says.args[0].args, subtracts) ? QString()
                                                             : sign + QString::number(says.args[1].value);
}

} // namespace

std::vector<TableMargin> marginsOf(const Step& step, const std::map<VarId, QRectF>& cells) {
    // By the far corner, since the first cell of a group of columns gives up some of its left side.
    std::map<std::pair<int, int>, QRectF> byCorner;
    for (const auto& [var, cell] : cells)
        byCorner[{qRound(cell.right()), qRound(cell.bottom())}] = cell;
    const auto lastOf = [&](QRectF cell, QPointF stride) {
        for (QPoint corner = (cell.bottomRight() + stride).toPoint();
             byCorner.contains({corner.x(), corner.y()}); corner = (cell.bottomRight() + stride).toPoint())
            cell = byCorner.at({corner.x(), corner.y()});
        return cell;
    };
    std::map<std::tuple<bool, double, double>, std::vector<TableMargin>> found;
    for (const TallyLine& line : step.tally) {
        const QString text = boundOf(line);
        const std::vector<VarId> vars = text.isEmpty() ? std::vector<VarId>() : variablesIn(line.says);
        if (vars.size() < 2 || !std::ranges::all_of(vars, [&](VarId var) { return cells.contains(var); }))
            continue;
        QRectF hull;
        QSizeF size(0, 0);
        for (const VarId var : vars) {
            hull |= cells.at(var);
            size = size.expandedTo(cells.at(var).size());
        }
        const bool ofRow = hull.height() < size.height() + 1;
        if (!ofRow && hull.width() > size.width() + 1)
            continue;
        const QRectF end = lastOf({hull.bottomRight() - QPointF(size.width(), size.height()), size},
                                  ofRow ? QPointF(size.width(), 0) : QPointF(0, size.height()));
        found[{ofRow, end.right(), end.bottom()}].push_back({end, ofRow, text});
    }
    std::vector<TableMargin> margins;
    for (const auto& [place, sharing] : found) {
        if (sharing.size() == 1)
            margins.push_back(sharing.front());
    }
    return margins;
}

} // namespace proofwalk
