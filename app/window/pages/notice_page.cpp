#include "app/window/pages/notice_page.hpp"

#include "app/window/document/file_dialogs.hpp"

#include <QProgressBar>

namespace proofwalk {

NoticePage::NoticePage(Session& session, QWidget* parent)
    : MessagePage(QStringLiteral("notice"), 3, parent), bar_(new QProgressBar(this)) {
    messageLabel()->setTextInteractionFlags(Qt::TextSelectableByMouse);
    bar_->setAccessibleName(tr("Progress"));
    bar_->setTextVisible(false);
    bar_->setFixedHeight(10);
    fields()->addWidget(bar_);
    connect(&session, &Session::progressed, this, &NoticePage::showProgress);
    connect(&session, &Session::noticed, this, [this](const Notice& notice) {
        setTexts(notice.heading, notice.message);
        setFocusProxy(nullptr);
        bar_->setRange(0, 0);
        bar_->setVisible(notice.kind == Notice::Kind::Work);
    });
    // Of the buttons for one kind of notice, the first takes the focus.
    const auto add = [&](Notice::Kind kind, const char* name, const QString& text, auto slot) {
        QPushButton* button = addButton(name, text);
        connect(button, &QPushButton::clicked, this, slot);
        connect(&session, &Session::noticed, button, [this, button, kind](const Notice& notice) {
            button->setVisible(notice.kind == kind);
            if (notice.kind == kind && focusProxy() == nullptr)
                setFocusProxy(button);
        });
    };
    add(Notice::Kind::Work, "cancel", tr("Cancel"), [&session] { session.cancel(); });
    add(Notice::Kind::Problem, "retry", tr("Try again"), [&session] { session.explain(); });
    add(Notice::Kind::Problem, "openAnother", tr("Open another model…"), &NoticePage::openRequested);
    add(Notice::Kind::ModelNeeded, "chooseModel", tr("Choose the model…"),
        [this, &session] { session.open({askForModelOfProof(this, session.request().paths)}); });
}

void NoticePage::showProgress(const Progress& progress) {
    QString stage = QString::fromStdString(progress.stage);
    stage = stage.left(1).toUpper() + stage.mid(1);
    if (progress.total == 0) {
        messageLabel()->setText(tr("%1…").arg(stage));
        bar_->setRange(0, 0);
        return;
    }
    constexpr int notches = 1000;
    messageLabel()->setText(
        tr("%1, %2 of %3").arg(stage, QString::number(progress.done), QString::number(progress.total)));
    bar_->setRange(0, notches);
    bar_->setValue(static_cast<int>(progress.done * notches / progress.total));
}

} // namespace proofwalk
