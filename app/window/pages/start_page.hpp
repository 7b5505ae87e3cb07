#pragma once

#include "app/window/session.hpp"

#include <QScrollArea>

class QHBoxLayout;
class QPushButton;

namespace proofwalk {

/// What an empty window shows: an invitation to open a model, the recent files and the examples.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    StartPage(Session& session, QWidget* parent);

    void setRecent(const QList<QStringList>& entries);

signals:
    void openRequested();

private:
    Session& session_;
    QPushButton* open_;
    QPushButton* newSudoku_;
    QWidget* recent_;
    QHBoxLayout* recentButtons_;
};

} // namespace proofwalk
