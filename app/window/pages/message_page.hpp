#pragma once

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace proofwalk {

/// Tells or asks one thing: a heading, a message, any fields and a row of buttons, in a column in the middle.
class MessagePage : public QWidget {
public:
    /// The labels are named `name` plus "Heading" and "Message". The column is `share` times as wide as a
    /// margin.
    MessagePage(const QString& name, int share, QWidget* parent);

    void setTexts(const QString& heading, const QString& message);
    QPushButton* addButton(const QString& name, const QString& text);

protected:
    QLabel* messageLabel() const { return message_; }
    QBoxLayout* fields() const { return fields_; }
    /// Fills most of the page, with the column beside it.
    void setMainWidget(QWidget* widget);

private:
    QLabel* heading_;
    QLabel* message_;
    QBoxLayout* fields_ = new QVBoxLayout;
    QBoxLayout* buttons_ = new QHBoxLayout;
    QBoxLayout* columns_ = new QHBoxLayout(this);
};

} // namespace proofwalk
