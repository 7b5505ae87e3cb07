#pragma once

#include "core/explain/explanation.hpp"
#include "widgets/focus.hpp"

#include <QStringList>

// How the lists show a constraint.
namespace proofwalk {

/// What its title leaves out, and where to find it.
QString constraintDetail(const Model& model, ConstraintId id);

/// A row of a list: one constraint, or all those of one rule. Never empty.
using CitedRow = std::vector<ConstraintId>;
/// A row each, except that many constraints from one line of source share theirs.
std::vector<CitedRow> citedRows(const Model& model, const std::vector<ConstraintId>& constraints);
/// The same, except that a tally always goes by rule.
std::vector<CitedRow> citedRows(const Model& model, const Step& step);
QString rowTitle(const Model& model, const CitedRow& row);
QString rowDetail(const Model& model, const CitedRow& row);

/// Its name, id, notation, task names and source, case-folded.
QString searchTextOf(const Model& model, ConstraintId id);

/// What the reader typed in a search field.
class ConstraintSearch {
public:
    explicit ConstraintSearch(const QString& typed);
    bool empty() const { return words_.isEmpty(); }
    /// Whether a text from `searchTextOf` holds every word.
    bool finds(const QString& text) const;

private:
    QStringList words_;
};

/// Whether the reader points at the constraint or at one of its variables.
bool lightsConstraint(const Focus& focus, const Model& model, ConstraintId id);
/// Such as "step 3" or "steps 3, 7 …". The numbers are sorted, and there is at least one.
QString stepsLabel(const std::vector<int>& numbers);

} // namespace proofwalk
