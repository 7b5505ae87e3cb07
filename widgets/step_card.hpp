#pragma once

#include "core/explain/explanation.hpp"

#include <QWidget>

class QAction;
class QHBoxLayout;
class QLabel;
class QScrollArea;

namespace proofwalk {

/// The words under the picture. Its height is fixed, so that the picture stands still from step to step.
class StepCard : public QWidget {
    Q_OBJECT

public:
    /// The action gets a button, which shows while the action is enabled.
    explicit StepCard(QAction* breakDown, QWidget* parent = nullptr);

    /// `number` counts from 1.
    /// A button beside the heading, in sight while the action is enabled.
    void addButton(QAction* action, const QString& name);
    /// `remark` follows the sentence of the step.
    void showStep(const Step& step, int number, int count, const QString& remark = {});
    void showSummary(const QString& heading, const QString& summary);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void setSentence(const QString& text);
    void fitSentence();

    QLabel* heading_;
    QLabel* verdict_;
    QLabel* sentence_;
    QScrollArea* scroller_;
    QHBoxLayout* buttons_;
};

} // namespace proofwalk
