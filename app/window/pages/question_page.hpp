#pragma once

#include <QWidget>

class QBoxLayout;
class QLabel;
class QPushButton;

namespace proofwalk {

/// Stands in for the explanation while the user settles what to explain. Enter answers and Esc goes back.
class QuestionPage : public QWidget {
    Q_OBJECT

public:
    /// Whether there is an answer, or work on one, to return to.
    void allowBack(bool allowed);

signals:
    void answered();
    void declined();

protected:
    /// The labels and the button are named `name` plus "Heading", "Message" and "Button".
    QuestionPage(const QString& name, QWidget* parent);

    void setTexts(const QString& heading, const QString& message);
    void allowAnswer(bool allowed);
    /// Between the message and the buttons.
    QBoxLayout* fields() const { return fields_; }
    /// Fills most of the page, with the question beside it.
    void setMainWidget(QWidget* widget);
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QLabel* heading_;
    QLabel* message_;
    QBoxLayout* fields_;
    QBoxLayout* columns_;
    QPushButton* explain_;
    QPushButton* back_;
};

} // namespace proofwalk
