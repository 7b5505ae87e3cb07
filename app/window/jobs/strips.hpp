#pragma once

#include "app/window/jobs/job_runner.hpp"
#include "core/base/budget.hpp"
#include "widgets/scene.hpp"

#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace proofwalk {

/// One line beside an explanation that stays usable: work under way, an offer or a message.
class NoticeStrip : public QWidget {
    Q_OBJECT

public:
    /// Hidden at first. The label and the button are named `name` plus "Text" and "Button".
    NoticeStrip(const QString& name, QWidget* parent);

    /// No tint, no margins and never a second line, as suits a status bar.
    void makeSlim();
    void setTint(Role role) { tint_ = role; }
    /// With a bar and a Cancel button.
    void showWork(const QString& text);
    void showProgress(const Progress& progress);
    /// Without a button if `button` is empty. With no text, the strip hides.
    void showMessage(const QString& text, const QString& button = {});

signals:
    void clicked();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* label_;
    QProgressBar* bar_;
    QPushButton* button_;
    QString work_;
    std::optional<Role> tint_ = Role::Used;
};

/// A side job with its strip, which shows the progress, a Cancel button and any failure.
class WorkStrip : public NoticeStrip {
    Q_OBJECT

public:
    /// The runner is named `name` plus "Jobs".
    WorkStrip(const QString& name, QWidget* parent);

    /// Cancels the job before. The strip is gone by the time that the result is delivered.
    void start(const QString& activity, JobRunner::Work work);
    /// Also clears any message.
    void cancel();
    bool busy() const { return jobs_->busy(); }
    /// With a Close button.
    void tell(const QString& message);

signals:
    void busyChanged();

private:
    JobRunner* jobs_;
    /// Most jobs take milliseconds, and the strip would only flash by.
    QTimer delay_;
};

} // namespace proofwalk
