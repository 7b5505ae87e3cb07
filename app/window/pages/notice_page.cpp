#include "app/window/pages/notice_page.hpp"

#include "app/window/pages/message_layout.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace proofwalk {

NoticePage::NoticePage(QWidget* parent)
    : QWidget(parent), heading_(makePlainLabel(this, 1.6, true)), message_(makePlainLabel(this, 1.2)),
      bar_(new QProgressBar(this)), cancel_(new QPushButton(tr("Cancel"), this)),
      retry_(new QPushButton(tr("Try again"), this)),
      chooseModel_(new QPushButton(tr("Choose the model…"), this)),
      open_(new QPushButton(tr("Open another model…"), this)) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    heading_->setObjectName("noticeHeading");
    message_->setObjectName("noticeMessage");
    message_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    cancel_->setObjectName("cancel");
    retry_->setObjectName("retry");
    chooseModel_->setObjectName("chooseModel");
    bar_->setAccessibleName(tr("Progress"));
    bar_->setTextVisible(false);
    bar_->setFixedHeight(10);
    connect(cancel_, &QPushButton::clicked, this, &NoticePage::cancelRequested);
    connect(retry_, &QPushButton::clicked, this, &NoticePage::retryRequested);
    connect(chooseModel_, &QPushButton::clicked, this, &NoticePage::modelRequested);
    connect(open_, &QPushButton::clicked, this, &NoticePage::openRequested);

    for (QPushButton* button : {cancel_, retry_, chooseModel_, open_})
        button->setAutoDefault(true);
    QVBoxLayout* column = beginMessageColumn(heading_, message_);
    column->addWidget(bar_);
    endMessageColumn(column, {cancel_, retry_, chooseModel_, open_});
    auto* layout = new QHBoxLayout(this);
    layout->addStretch(1);
    layout->addLayout(column, 3);
    layout->addStretch(1);
}

void NoticePage::showWork(const QString& heading) {
    heading_->setText(heading);
    showProgress({tr("starting").toStdString()});
    showButtons({cancel_});
}

void NoticePage::showProgress(const Progress& progress) {
    QString stage = QString::fromStdString(progress.stage);
    stage = stage.left(1).toUpper() + stage.mid(1);
    if (progress.total == 0) {
        message_->setText(tr("%1…").arg(stage));
        bar_->setRange(0, 0);
        return;
    }
    constexpr int notches = 1000;
    message_->setText(
        tr("%1, %2 of %3").arg(stage, QString::number(progress.done), QString::number(progress.total)));
    bar_->setRange(0, notches);
    bar_->setValue(static_cast<int>(progress.done * notches / progress.total));
}

void NoticePage::showProblem(const QString& heading, const QString& message) {
    heading_->setText(heading);
    message_->setText(message);
    showButtons({retry_, open_});
}

void NoticePage::askForModel(const QString& proofName) {
    heading_->setText(tr("Which model is this a proof of?"));
    message_->setText(tr("%1 needs the FlatZinc model that it was written for, and there is none of the same "
                         "name beside it. Drop the model on this window, or choose it.")
                          .arg(proofName));
    showButtons({chooseModel_});
}

void NoticePage::showButtons(const QList<QPushButton*>& buttons) {
    bar_->setVisible(buttons.contains(cancel_));
    for (QPushButton* button : {cancel_, retry_, chooseModel_, open_})
        button->setVisible(buttons.contains(button));
    setFocusProxy(buttons.front());
}

} // namespace proofwalk
