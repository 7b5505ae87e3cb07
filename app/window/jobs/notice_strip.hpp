#pragma once

#include "core/solve/budget.hpp"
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

} // namespace proofwalk
