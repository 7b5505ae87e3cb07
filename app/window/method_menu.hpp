#pragma once

#include "core/explain/explain.hpp"

#include <QMenu>

namespace proofwalk {

/// The methods, with the effort and the largest step beneath them.
class MethodMenu : public QMenu {
    Q_OBJECT

public:
    explicit MethodMenu(QWidget* parent);

    const ExplainOptions& options() const { return options_; }
    /// Whether the settings change the steps of the chosen method. Effort always counts for breakdowns.
    bool settingsApply() const { return options_.method == "concise"; }

signals:
    void methodChosen();
    void settingChosen();

private:
    void addEffort();
    void addLargestStep();

    ExplainOptions options_;
    QMenu* largestStep_ = nullptr;
};

} // namespace proofwalk
