#pragma once

#include "core/explain/explanation.hpp"

#include <QWidget>

class QLabel;

namespace proofwalk {

/// The words under the picture. Its height is fixed, so that the picture stands still from step to step.
class StepCard : public QWidget {
    Q_OBJECT

public:
    explicit StepCard(QWidget* parent = nullptr);

    /// `number` counts from 1.
    void showStep(const Step& step, int number, int count);
    void showSummary(const QString& heading, const QString& summary);

private:
    QLabel* heading_;
    QLabel* verdict_;
    QLabel* sentence_;
};

} // namespace proofwalk
