#pragma once

#include "core/explain/explanation.hpp"

#include <QWidget>

class QAction;
class QHBoxLayout;
class QLabel;
class QScrollArea;

namespace proofwalk {

class SentenceLabel;

/// The words that go with the picture. Only a long text changes its height, so that the picture stands still
/// from step to step.
class StepCard : public QWidget {
    Q_OBJECT

public:
    /// The action, unless it is null, gets a button, which shows while the action is enabled.
    explicit StepCard(QAction* breakDown, QWidget* parent = nullptr);

    /// A button beside the heading, in sight while the action is enabled.
    void addButton(QAction* action, const QString& name);
    /// `number` counts from 1. `remark` follows the sentence of the step.
    void showStep(const Model& model, const Step& step, int number, int count, const QString& remark = {});
    /// `hint` tells the reader what to do next.
    void showSummary(const QString& heading, const QString& summary, const QString& hint = {});
    /// Adds to the heading of the step which of its reasons this is.
    void numberReason(int number, int count);
    QString heading() const;
    /// The sentence without any hint.
    QString statement() const;
    SentenceLabel* sentence() const { return sentence_; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitSentence();

    QLabel* heading_;
    QLabel* verdict_;
    SentenceLabel* sentence_;
    QScrollArea* scroller_;
    QHBoxLayout* buttons_;
    qsizetype hintLength_ = 0;
};

} // namespace proofwalk
