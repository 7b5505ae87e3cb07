#pragma once

#include "app/window/explanation/level.hpp"
#include "app/window/jobs/work_strip.hpp"

namespace proofwalk {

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
