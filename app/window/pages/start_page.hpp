#pragma once

#include "app/window/document/examples.hpp"

#include <QScrollArea>

class QHBoxLayout;
class QPushButton;

namespace proofwalk {

/// What an empty window shows: an invitation to open a model, the recent files and the examples.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    explicit StartPage(const std::vector<Example>& examples, QWidget* parent = nullptr);

    void setRecent(const QList<QStringList>& entries);

signals:
    void openRequested();
    void newSudokuRequested();
    void exampleChosen(const QString& path);
    void recentChosen(const QStringList& paths);

private:
    QPushButton* open_;
    QPushButton* newSudoku_;
    QWidget* recent_;
    QHBoxLayout* recentButtons_;
};

} // namespace proofwalk
