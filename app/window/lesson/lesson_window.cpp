#include "app/window/lesson/lesson_window.hpp"

#include "app/window/jobs/job_runner.hpp"
#include "app/window/lesson/answer_bar.hpp"
#include "app/window/lesson/fitted_label.hpp"
#include "app/window/lesson/large_picture.hpp"
#include "core/base/sorted.hpp"
#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/pictures/legend.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QListWidget>
#include <QPainter>
#include <QScreen>

#include <algorithm>

namespace proofwalk {
namespace {

/// Sizes are given for a window of this size, and scale with it.
constexpr QSize designSize(1280, 720);

void setInk(QWidget* widget, const QColor& colour) {
    QPalette palette;
    palette.setColor(QPalette::WindowText, colour);
    widget->setPalette(palette);
}

QColor headingColour(const Slide& slide, const Theme& theme) {
    if (slide.tone == Slide::Tone::Right)
        return theme.assumed();
    return slide.tone == Slide::Tone::Wrong || slide.scene.isContradiction() ? theme.colour(Role::Conflict)
                                                                             : theme.ink;
}

/// A learner cannot deduce without the rules. Of a large model, those that the explanation uses come first.
QListWidget* makeRuleList(const Document& document, QWidget* parent) {
    constexpr std::size_t mostInSight = 12;
    constexpr std::size_t mostRules = 500;
    const Model& model = document.model;
    std::vector<ConstraintId> ids = firstIndices(model.constraints.size());
    if (const std::vector<ConstraintId> used = constraintsUsed(document.explanation.steps);
        ids.size() > mostInSight)
        std::ranges::stable_sort(ids, {}, [&](ConstraintId id) { return !containsSorted(used, id); });
    auto* list = new QListWidget(parent);
    list->setAccessibleName(LessonWindow::tr("Constraints"));
    list->setFrameShape(QFrame::NoFrame);
    list->setFocusPolicy(Qt::NoFocus);
    list->setSelectionMode(QAbstractItemView::NoSelection);
    list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setResizeMode(QListView::Adjust);
    list->setWordWrap(true);
    list->setSpacing(2);
    for (const ConstraintId id : std::span(ids).first(std::min(mostRules, ids.size()))) {
        auto* item = new QListWidgetItem(
            QStringLiteral("• ") + QString::fromStdString(constraintTitle(model, id)), list);
        item->setToolTip(plainToolTip(constraintDetail(model, id)));
    }
    if (ids.size() > mostRules)
        list->addItem(LessonWindow::tr("and %1 more").arg(ids.size() - mostRules));
    return list;
}

/// For a worker. Nothing if time runs out.
std::optional<Judgement> judged(const Model& model, const Domains& known, const Quiz::Claim& claim,
                                const Budget& budget) {
    try {
        Judgement verdict =
            claim ? judgeDeduction(model, known, *claim, budget) : judgeContradiction(model, known, budget);
        if (verdict.step)
            addWords(model, *verdict.step);
        return verdict;
    } catch (const Interrupted&) {
        return std::nullopt;
    }
}

} // namespace

LessonWindow::LessonWindow(std::shared_ptr<const Document> document, int place, Mode mode, Grouping grouping,
                           QWidget* parent)
    : QWidget(parent, Qt::Window), document_(std::move(document)), mode_(mode),
      wordsBeside_(pictureKindOf(document_->model).cells.has_value()), presentation_(document_),
      judging_(new JobRunner(this)), title_(new FittedLabel("lessonTitle", this)),
      caption_(new FittedLabel("lessonCaption", this)), picture_(new LargePicture(grouping, this)),
      rules_(makeRuleList(*document_, this)), legend_(new Legend(this)),
      heading_(new FittedLabel("lessonHeading", this)), text_(new FittedLabel("lessonText", this)),
      answers_(new AnswerBar({document_, &document_->model}, wordsBeside_, this)),
      keys_(new FittedLabel("lessonKeys", this)) {
    setFocusPolicy(Qt::StrongFocus);
    layOut();
    connectAnswers();
    connect(picture_, &LargePicture::keysChanged, legend_, &Legend::setKeys);
    title_->showText(QString::fromStdString(document_->model.name));
    resize(designSize.boundedTo(screen()->availableSize()));
    presentation_.goToPlace(place);
    if (mode == Mode::Quiz) {
        quiz_.emplace(document_, place);
        ask();
    } else {
        setWindowState(Qt::WindowFullScreen);
        goTo(presentation_.index());
    }
}

void LessonWindow::layOut() {
    caption_->setAlignment(Qt::AlignRight | Qt::AlignTop);
    heading_->setAlignment(Qt::AlignLeft | Qt::AlignBottom);
    keys_->setAlignment(Qt::AlignCenter);
    auto* top = new QHBoxLayout;
    top->addWidget(title_, 1);
    top->addWidget(caption_, 1);
    auto* words = new QVBoxLayout;
    words->addWidget(heading_, wordsBeside_ ? 2 : 3);
    words->addWidget(text_, wordsBeside_ ? 8 : 7);
    auto* body = new QBoxLayout(wordsBeside_ ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addLayout(body, 1);
    auto* stage = new QHBoxLayout;
    stage->addWidget(picture_, 3);
    stage->addWidget(rules_, 1);
    body->addLayout(stage, wordsBeside_ ? 56 : 74);
    (wordsBeside_ ? layout : body)->addWidget(legend_);
    body->addLayout(words, wordsBeside_ ? 44 : 26);
    (wordsBeside_ ? words : layout)->addWidget(answers_);
    layout->addWidget(keys_);
    // Else the type, which follows the size, would keep the window from shrinking again.
    layout->setSizeConstraint(QLayout::SetNoConstraint);
    setMinimumSize(designSize * 0.6);
}

void LessonWindow::scaleType() {
    const double scale = std::min(1.0 * width() / designSize.width(), 1.0 * height() / designSize.height());
    const auto scaled = [scale](double size) { return qRound(size * scale); };
    layout()->setContentsMargins(scaled(32), scaled(18), scaled(32), scaled(6));
    layout()->setSpacing(scaled(6));
    for (const auto& [label, size] : {std::pair{title_, 18}, {caption_, 18}, {keys_, 13}}) {
        label->setFixedHeight(scaled(size * 1.5));
        label->setLargestType(scaled(size));
    }
    heading_->setLargestType(scaled(34), true);
    text_->setLargestType(scaled(28));
    for (const auto& [widget, size] : {std::pair<QWidget*, int>{legend_, 14}, {rules_, 16}, {answers_, 19}}) {
        QFont type = font();
        type.setPixelSize(scaled(size));
        widget->setFont(type);
    }
    picture_->setMagnification(1.3 * scale);
}

void LessonWindow::connectAnswers() {
    connect(answers_, &AnswerBar::answered, this, [this](const Atom& atom) { judge(atom); });
    connect(answers_, &AnswerBar::contradictionClaimed, this, [this] { judge(std::nullopt); });
    connect(answers_, &AnswerBar::continued, this, &LessonWindow::goOn);
    connect(answers_, &AnswerBar::edited, this, [this] {
        if (replying_ || judging_->busy())
            ask();
    });
    connect(answers_, &AnswerBar::unreadable, this, [this](const QString& cause) {
        ask();
        showSlide(quiz_->remark(tr("That could not be read"), cause));
        answers_->selectAnswer();
    });
    connect(answers_, &AnswerBar::stepWanted, this, [this] { reply(quiz_->showNext()); });
    connect(answers_, &AnswerBar::hintWanted, this, [this] {
        if (quiz_->hint())
            ask();
        else
            reply(quiz_->showNext());
    });
    connect(judging_, &JobRunner::failed, this, [this](const QString& message) {
        reply(quiz_->remark(tr("That could not be judged"), message));
    });
}

void LessonWindow::switchMode() {
    judging_->cancel();
    if (mode_ == Mode::Quiz) {
        mode_ = Mode::Presentation;
        presentation_.goToPlace(quiz_->place());
        setWindowState(windowState() | Qt::WindowFullScreen);
        return goTo(quiz_->finished() ? presentation_.lastIndex() : presentation_.index());
    }
    mode_ = Mode::Quiz;
    // A look at the presentation does not cost learners what they have found.
    if (!quiz_ || quiz_->place() != presentation_.place())
        quiz_.emplace(document_, presentation_.place() + (presentation_.concluded() ? 1 : 0));
    answers_->clear();
    ask();
}

void LessonWindow::goTo(int index) {
    presentation_.goTo(index);
    showSlide(presentation_.slide());
}

void LessonWindow::showSlide(Slide slide) {
    const bool asking = mode_ == Mode::Quiz;
    const Theme theme = Theme::of(palette());
    setWindowTitle(asking ? tr("Quiz - Proofwalk") : tr("Presentation - Proofwalk"));
    for (FittedLabel* quiet : {title_, caption_, keys_})
        setInk(quiet, theme.muted());
    setInk(heading_, headingColour(slide, theme));
    heading_->showText(slide.heading);
    text_->showText(slide.text);
    caption_->showText(asking ? quiz_->tally() : presentation_.caption());
    keys_->showText(asking ? tr("Enter: check, continue  ·  F1: hint  ·  F2: show me  ·  F3: contradiction  "
                                "·  F9: present  ·  Esc: leave")
                           : tr("Space: reveal  ·  ←: back  ·  Q: quiz  ·  Esc: leave"));
    picture_->setScene(std::move(slide.scene), slide.focus);
    answers_->setVisible(asking);
    rules_->setVisible(asking && !wordsBeside_);
    if (asking)
        answers_->setState({replying_, quiz_->next() != nullptr, quiz_->finished()});
    (asking ? static_cast<QWidget*>(answers_) : this)->setFocus();
    update();
}

void LessonWindow::ask(const Focus& focus) {
    judging_->cancel();
    replying_ = false;
    Slide slide = quiz_->question();
    slide.focus = focus;
    showSlide(std::move(slide));
}

void LessonWindow::reply(Slide slide) {
    judging_->cancel();
    replying_ = true;
    answers_->clear();
    showSlide(std::move(slide));
}

void LessonWindow::goOn() {
    if (quiz_->finished() && !replying_)
        quiz_.emplace(document_, 0);
    if (!judging_->busy())
        ask();
}

void LessonWindow::judge(const Quiz::Claim& claim) {
    if (std::optional<Slide> slide = quiz_->answerByNextStep(claim))
        return reply(std::move(*slide));
    replying_ = false;
    showSlide(quiz_->remark(tr("Checking…"), {}));
    judging_->start([this, model = quiz_->model(), known = quiz_->known(),
                     claim](const Budget& budget, const JobRunner::Send&) -> JobRunner::Delivery {
        return [this, claim, verdict = judged(*model, known, claim, budget.atMost(Quiz::secondsToJudge))] {
            reply(quiz_->answer(claim, verdict));
        };
    });
}

bool LessonWindow::pressInPresentation(int key) {
    const auto among = [key](std::initializer_list<int> keys) { return std::ranges::count(keys, key) > 0; };
    if (among({Qt::Key_Space, Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown}))
        goTo(presentation_.index() + 1);
    else if (among({Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp, Qt::Key_Backspace}))
        goTo(presentation_.index() - 1);
    else if (among({Qt::Key_Home, Qt::Key_End}))
        goTo(key == Qt::Key_Home ? 0 : presentation_.lastIndex());
    else if (key == Qt::Key_Q)
        switchMode();
    else
        return false;
    return true;
}

void LessonWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        close();
    else if (event->key() == Qt::Key_F9)
        switchMode();
    else if (event->key() == Qt::Key_F11)
        setWindowState(windowState() ^ Qt::WindowFullScreen);
    else
        event->setAccepted(mode_ == Mode::Quiz ? answers_->pressKey(event->key())
                                               : pressInPresentation(event->key()));
}

void LessonWindow::mousePressEvent(QMouseEvent* event) {
    if (mode_ == Mode::Presentation)
        return goTo(presentation_.index() + (event->button() == Qt::LeftButton ? 1 : -1));
    const std::optional<VarId> var = picture_->variableAt(picture_->mapFrom(this, event->position()));
    if (var && !quiz_->finished()) {
        answers_->pick(*var, quiz_->known()[*var]);
        ask(Focus::onVariable(*var));
    }
    answers_->setFocus();
}

void LessonWindow::resizeEvent(QResizeEvent* /*event*/) {
    scaleType();
}

void LessonWindow::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    const double done = mode_ == Mode::Quiz
                            ? quiz_->progress()
                            : 1.0 * presentation_.index() / std::max(1, presentation_.lastIndex());
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    const double thickness = height() / 140.0;
    painter.fillRect(QRectF(0, 0, width(), thickness), theme.wash(theme.ink, 0.1F));
    painter.fillRect(QRectF(0, 0, width() * done, thickness), theme.colour(Role::Used));
}

void LessonWindow::closeEvent(QCloseEvent* /*event*/) {
    judging_->cancel();
    emit left(mode_ == Mode::Quiz ? quiz_->place() : presentation_.place());
}

} // namespace proofwalk
