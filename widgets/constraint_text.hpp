#pragma once

#include "core/model/model.hpp"
#include "widgets/focus.hpp"

#include <QStringList>

// How the lists show a constraint.
namespace proofwalk {

/// What its title leaves out, and where to find it.
QString constraintDetail(const Model& model, ConstraintId id);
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
