#pragma once

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace proofwalk {

/// Above the picture inside a breakdown: the way back up, and what the current case supposes.
class CaseBanner : public QWidget {
    Q_OBJECT

public:
    explicit CaseBanner(QWidget* parent = nullptr);

    /// One name for each level, from the top to the current one. They must not hold users' text.
    void setTrail(const QStringList& levels);
    /// `outer` is what the enclosing cases suppose; it may be empty.
    void setAssumption(const QString& text, const QString& outer);

signals:
    void levelChosen(int depth);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QHBoxLayout* crumbs_;
    QLabel* assumption_;
    QLabel* outer_;
};

} // namespace proofwalk
