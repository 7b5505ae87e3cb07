#pragma once

#include "app/window/document/document.hpp"
#include "app/window/lesson/quiz.hpp"
#include "app/window/lesson/slide.hpp"
#include "widgets/pictures/picture.hpp"

#include <QWidget>

class QListWidget;

namespace proofwalk {

class AnswerBar;
class FittedLabel;
class JobRunner;
class LargePicture;
class Legend;

/// A window of its own that presents an explanation to a class, or quizzes a learner on it.
class LessonWindow : public QWidget {
    Q_OBJECT

public:
    enum class Mode : std::uint8_t { Presentation, Quiz };

    /// `place` is 0 for the opening, else the number of the step to reveal or ask for first. A presentation
    /// fills the screen when it is shown.
    LessonWindow(std::shared_ptr<const Document> document, int place, Mode mode, Grouping grouping,
                 QWidget* parent);

signals:
    /// On closing, with the place reached.
    void left(int place);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void layOut();
    void scaleType();
    void connectAnswers();
    void switchMode();
    void goTo(int index);
    bool pressInPresentation(int key);
    void showSlide(Slide slide);
    void ask(const Focus& focus = {});
    void reply(Slide slide);
    void judge(const Quiz::Claim& claim);
    void goOn();

    std::shared_ptr<const Document> document_;
    Mode mode_;
    /// A grid is square, which leaves room for the words beside it.
    bool wordsBeside_;
    Presentation presentation_;
    std::optional<Quiz> quiz_;
    /// A reply covers the question.
    bool replying_ = false;
    JobRunner* judging_;
    FittedLabel* title_;
    FittedLabel* caption_;
    LargePicture* picture_;
    QListWidget* rules_;
    Legend* legend_;
    FittedLabel* heading_;
    FittedLabel* text_;
    AnswerBar* answers_;
    FittedLabel* keys_;
};

} // namespace proofwalk
