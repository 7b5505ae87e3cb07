#pragma once

#include "core/solve/oracle.hpp"

struct glp_prob;

namespace proofwalk {

/// A linear programme, solved by GLPK in floating point, so whatever it proposes must be confirmed. Each row
/// may exceed its limit by its `give` times one common excess, which is minimised. If that is above 0, the
/// duals weigh the rows into the clash that is the widest for their total give: one of few rows.
class Programme {
public:
    using Entries = std::vector<std::pair<int, double>>;

    Programme();
    ~Programme();
    Programme(const Programme&) = delete;
    Programme& operator=(const Programme&) = delete;

    int addColumn(double low, double high);
    /// No column may come twice.
    int addRow(const Entries& entries, double limit, double give);
    /// A row that holds by definition.
    void addFirmRow(const Entries& entries, double low, double high);

    /// Whether the rows can all hold. Rows may be added afterwards, and it goes on from where it was.
    Answer solve(Oracle& meter, const Allowance& allowance);
    double valueOf(int column) const;
    double weightOf(int row) const;

private:
    Answer optimise(int method, Oracle& meter, const Allowance& allowance);
    int newRow(const Entries& entries, double give);

    glp_prob* problem_ = nullptr;
};

} // namespace proofwalk
