#pragma once

#include "app/window/document/document.hpp"

#include <QStackedWidget>

class QLabel;
class QPushButton;
class QTableView;

namespace proofwalk {

class MessagePage;
class NoticeStrip;
class ProofLinesModel;
class ProofStepsModel;
class StageList;

/// The stages that turned a proof into the explanation, the steps of one stage, and the lines behind them.
class ProofPage : public QStackedWidget {
    Q_OBJECT

public:
    explicit ProofPage(QWidget* parent = nullptr);

    void setDocument(std::shared_ptr<const Document> document);
    /// Lists only what a step of the explanation, counted from 0, stands for. There must be a proof.
    void showBehind(int step);

signals:
    void explanationRequested();
    void proofMethodRequested();

private:
    QWidget* makeStageColumn();
    QWidget* makeTables();
    void showAbsence();
    void showStage(int stage);
    void showLinesOfRow(int row);
    void showLines(const std::vector<int>& origins, const QString& subject);

    std::shared_ptr<const Document> document_;
    MessagePage* absence_;
    QPushButton* useProof_;
    QLabel* source_;
    StageList* stages_;
    NoticeStrip* behind_;
    QLabel* heading_;
    QLabel* description_;
    ProofStepsModel* steps_;
    QTableView* stepTable_;
    QLabel* linesHeading_;
    ProofLinesModel* lines_;
    QTableView* lineTable_;
};

} // namespace proofwalk
