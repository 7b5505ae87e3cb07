#pragma once

#include "app/window/explanation/level.hpp"
#include "app/window/jobs/strips.hpp"
#include "core/explain/explain.hpp"

#include <memory>

namespace proofwalk {

/// Breaks steps down on a worker thread and remembers the results. As a strip, it shows the work and says so
/// if that comes to nothing.
class BreakdownFinder : public WorkStrip {
    Q_OBJECT

public:
    using StepPointer = std::shared_ptr<const Step>;

    explicit BreakdownFinder(QWidget* parent);

    /// Forgets the steps of the model before.
    void setModel(std::shared_ptr<const Model> model);
    void setOptions(const ExplainOptions& options) { options_ = options; }
    /// The step with its breakdown, if it came with one or one has been found; else null.
    StepPointer opened(const StepPointer& step) const;
    /// `number` is what messages call the step.
    void find(const StepPointer& step, int number);

signals:
    void found(const proofwalk::Step* step);

private:
    void finish(const StepPointer& step, const std::optional<Step>& result, int number);

    std::shared_ptr<const Model> model_;
    ExplainOptions options_;
    std::map<StepPointer, StepPointer> found_;
};

/// Pages through the other supports of a step, which it finds on a worker thread when first asked.
class ReasonFinder : public WorkStrip {
    Q_OBJECT

public:
    explicit ReasonFinder(QWidget* parent);

    /// Forgets the steps of the model before.
    void setModel(std::shared_ptr<const Model> model);
    /// The level is the top one, and its place is a step.
    void turnPage(const Level& level);
    /// Back to the step's own reason. It emits nothing.
    void reset();
    bool showsOther() const { return page_ > 0; }

signals:
    /// `number` counts from 1, which is the step's own reason.
    void turned(const proofwalk::Step& reason, int number, int count);

private:
    std::shared_ptr<const Model> model_;
    /// By place, the step itself first.
    std::map<int, std::vector<Step>> reasons_;
    std::size_t page_ = 0;
};

} // namespace proofwalk
