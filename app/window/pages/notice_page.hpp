#pragma once

#include "app/window/pages/message_page.hpp"
#include "app/window/session.hpp"

class QProgressBar;

namespace proofwalk {

/// Stands in for the explanation while there is none: the work is under way, was cancelled, or failed.
class NoticePage : public MessagePage {
    Q_OBJECT

public:
    NoticePage(Session& session, QWidget* parent);

signals:
    void openRequested();

private:
    void showProgress(const Progress& progress);

    QProgressBar* bar_;
};

} // namespace proofwalk
