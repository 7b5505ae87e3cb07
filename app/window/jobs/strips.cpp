#include "app/window/jobs/strips.hpp"

#include "widgets/plain_text.hpp"
#include "widgets/theme.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>

namespace proofwalk {

NoticeStrip::NoticeStrip(const QString& name, QWidget* parent)
    : QWidget(parent), label_(makePlainLabel(this)), bar_(new QProgressBar(this)),
      button_(new QPushButton(this)) {
    label_->setObjectName(name + QStringLiteral("Text"));
    label_->setMinimumWidth(1);
    button_->setObjectName(name + QStringLiteral("Button"));
    button_->setFocusPolicy(Qt::TabFocus);
    bar_->setAccessibleName(tr("Progress"));
    bar_->setTextVisible(false);
    bar_->setRange(0, 0);
    bar_->setFixedSize(110, 8);
    connect(button_, &QPushButton::clicked, this, &NoticeStrip::clicked);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 3, 8, 3);
    layout->setSpacing(10);
    layout->addWidget(label_, 1);
    layout->addWidget(bar_);
    layout->addWidget(button_);
    hide();
}

void NoticeStrip::makeSlim() {
    tint_.reset();
    layout()->setContentsMargins({});
    label_->setWordWrap(false);
    label_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
}

void NoticeStrip::showWork(const QString& text) {
    work_ = text;
    showMessage(tr("%1…").arg(text), tr("Cancel"));
    bar_->show();
}

void NoticeStrip::showProgress(const Progress& progress) {
    if (!bar_->isHidden())
        label_->setText(tr("%1: %2…").arg(work_, QString::fromStdString(progress.stage)));
}

void NoticeStrip::showMessage(const QString& text, const QString& button) {
    label_->setText(text);
    label_->setToolTip(plainToolTip(text));
    bar_->hide();
    button_->setText(button);
    button_->setVisible(!button.isEmpty());
    setVisible(!text.isEmpty());
}

void NoticeStrip::paintEvent(QPaintEvent* /*event*/) {
    if (tint_)
        QPainter(this).fillRect(rect(), Theme::of(palette()).tint(*tint_));
}

WorkStrip::WorkStrip(const QString& name, QWidget* parent)
    : NoticeStrip(name, parent), jobs_(new JobRunner(this)) {
    jobs_->setObjectName(name + QStringLiteral("Jobs"));
    delay_.setSingleShot(true);
    delay_.setInterval(200);
    connect(&delay_, &QTimer::timeout, this, &QWidget::show);
    connect(this, &NoticeStrip::clicked, this, &WorkStrip::cancel);
    connect(jobs_, &JobRunner::progressed, this, [this](const Progress& progress) {
        // A count says nothing without the bar of the notice page.
        if (progress.total == 0)
            showProgress(progress);
    });
    connect(jobs_, &JobRunner::failed, this, [this](const QString& message) {
        cancel();
        tell(message.simplified());
    });
}

void WorkStrip::start(const QString& activity, JobRunner::Work work) {
    jobs_->start([this, work = std::move(work)](const Budget& budget, const JobRunner::Send& send) {
        return [this, deliver = work(budget, send)] {
            cancel();
            deliver();
        };
    });
    showWork(activity);
    hide();
    delay_.start();
    emit busyChanged();
}

void WorkStrip::cancel() {
    jobs_->cancel();
    delay_.stop();
    hide();
    emit busyChanged();
}

void WorkStrip::tell(const QString& message) {
    showMessage(message, tr("Close"));
}

} // namespace proofwalk
