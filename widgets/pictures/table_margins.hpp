#pragma once

#include "core/explain/explanation.hpp"

#include <QRectF>
#include <QString>

#include <map>

namespace proofwalk {

/// What a line of a tally demands of one row or column of a table, such as "≥3".
struct TableMargin {
    /// The last cell of that row or column.
    QRectF cell;
    bool ofRow = false;
    QString text;
};

/// For the lines that bound a sum within one row or column, unless several share it.
std::vector<TableMargin> marginsOf(const Step& step, const std::map<VarId, QRectF>& cells);

} // namespace proofwalk
