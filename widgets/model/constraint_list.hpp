#pragma once

#include "core/explain/explanation.hpp"
#include "widgets/linked_list.hpp"

#include <memory>

namespace proofwalk {

class ConstraintRows;

/// The constraints of a model, tinted by use. Only the rows in sight are worded.
class ConstraintList : public LinkedList {
    Q_OBJECT

public:
    enum class Use : std::uint8_t { None, Elsewhere, ThisStep };

    explicit ConstraintList(QWidget* parent = nullptr);

    /// The steps are not kept.
    void setExplanation(std::shared_ptr<const Model> model, const std::vector<Step>& steps);
    /// Tints the constraints of the step and scrolls to the first. Null for no step.
    void showStep(const Step* step);
    /// Keeps the constraints that hold every word of `search` in their name, id, notation or source.
    void setFilter(const QString& search, bool onlyUsed);
    /// Does nothing if the filter hides the constraint.
    void scrollToConstraint(ConstraintId id);
    Use useOf(int row) const;
    int usedCount() const;
    Focus focusOf(int row) const override;
    bool isLit(int row) const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    ConstraintRows* rows_;
};

} // namespace proofwalk
