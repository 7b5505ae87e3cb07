#pragma once

#include "core/solve/budget.hpp"

#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace proofwalk {

/// Stands in for the explanation while there is none: the work is under way, was cancelled, or failed.
class NoticePage : public QWidget {
    Q_OBJECT

public:
    explicit NoticePage(QWidget* parent = nullptr);

    void showWork(const QString& heading);
    void showProgress(const Progress& progress);
    void showProblem(const QString& heading, const QString& message);
    /// For a proof that came alone.
    void askForModel(const QString& proofName);

signals:
    void cancelRequested();
    void retryRequested();
    void openRequested();
    void modelRequested();

private:
    /// The first takes the focus.
    void showButtons(const QList<QPushButton*>& buttons);

    QLabel* heading_;
    QLabel* message_;
    QProgressBar* bar_;
    QPushButton* cancel_;
    QPushButton* retry_;
    QPushButton* chooseModel_;
    QPushButton* open_;
};

} // namespace proofwalk
