#include "widgets/steps/step_card.hpp"

#include "widgets/plain_text.hpp"
#include "widgets/steps/sentence_label.hpp"
#include "widgets/steps/step_text.hpp"
#include "widgets/theme.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>
#include <QToolButton>

#include <algorithm>

namespace proofwalk {
namespace {

/// Paints a label of one line with an ellipsis where it would be cut off. Its text stays whole.
class Elider : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        auto* label = qobject_cast<QLabel*>(watched);
        if (event->type() != QEvent::Paint || label == nullptr)
            return false;
        const QRect room = label->contentsRect().adjusted(label->indent(), 0, 0, 0);
        QPainter(label).drawText(
            room, Qt::AlignVCenter,
            label->fontMetrics().elidedText(label->text(), Qt::ElideRight, room.width()));
        return true;
    }
};

} // namespace
namespace {

constexpr double largestType = 1.4;

} // namespace

StepCard::StepCard(QAction* breakDown, QWidget* parent)
    : QWidget(parent), heading_(makePlainLabel(this, 1.1, true)), verdict_(makePlainLabel(this)),
      sentence_(new SentenceLabel(this)), scroller_(new QScrollArea(this)), buttons_(new QHBoxLayout) {
    setAccessibleName(tr("The step in words"));
    heading_->setObjectName("heading");
    heading_->setWordWrap(false);
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    verdict_->setObjectName("verdict");
    verdict_->setWordWrap(false);
    sentence_->setObjectName("sentence");

    scroller_->setWidget(sentence_);
    scroller_->setWidgetResizable(true);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setFocusPolicy(Qt::TabFocus);
    scroller_->setAccessibleName(tr("Sentence"));

    auto* top = new QHBoxLayout;
    heading_->setIndent(3);
    heading_->installEventFilter(new Elider(heading_));
    top->addWidget(heading_, 1);
    top->addLayout(buttons_);
    top->addSpacing(8);
    top->addWidget(verdict_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 6, 16, 4);
    layout->addLayout(top);
    layout->addWidget(scroller_);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    fitSentence();
    if (breakDown != nullptr)
        addButton(breakDown, QStringLiteral("breakDown"));
}

void StepCard::addButton(QAction* action, const QString& name) {
    auto* button = new QToolButton(this);
    button->setObjectName(name);
    button->setDefaultAction(action);
    button->setFocusPolicy(Qt::NoFocus);
    button->setVisible(action->isEnabled());
    connect(action, &QAction::enabledChanged, button, &QWidget::setVisible);
    heading_->setMinimumHeight(button->sizeHint().height());
    buttons_->addWidget(button);
}

void StepCard::showStep(const Model& model, const Step& step, int number, int count, const QString& remark) {
    heading_->setText(stepHeading(step, number, count));
    hintLength_ = 0;
    sentence_->showStep(model, step, remark);
    fitSentence();
    verdict_->setText(verdictLabel(step));
    verdict_->setToolTip(
        step.checked ? tr("A separate check confirmed that this follows from its constraints and facts.")
                     : tr("The separate check could neither confirm nor refute this step."));
    if (step.opaque)
        verdict_->setToolTip(verdict_->toolTip() + u' ' +
                             tr("It was found by a search, which its sentence does not show."));
    QPalette colours;
    if (step.opaque)
        colours.setColor(QPalette::WindowText, Theme::of(palette()).colour(Role::Derived));
    verdict_->setPalette(colours);
    verdict_->show();
}

void StepCard::numberReason(int number, int count) {
    heading_->setText(tr("Reason %1 of %2").arg(number).arg(count) + QStringLiteral("  ·  ") + heading());
}

QString StepCard::statement() const {
    return sentence_->text().chopped(hintLength_).trimmed();
}

QString StepCard::heading() const {
    return heading_->text();
}

void StepCard::showSummary(const QString& heading, const QString& summary, const QString& hint) {
    heading_->setText(heading);
    hintLength_ = hint.size();
    sentence_->showText(hint.isEmpty() ? summary : summary + u' ' + hint);
    fitSentence();
    verdict_->hide();
}

void StepCard::resizeEvent(QResizeEvent* /*event*/) {
    fitSentence();
}

// Smaller type, and then more room, before a scroll bar, which an audience cannot reach.
void StepCard::fitSentence() {
    const int usual = qRound(3 * largestType * fontMetrics().lineSpacing()) + 6;
    const int width =
        this->width() - layout()->contentsMargins().left() - layout()->contentsMargins().right();
    QFont type = font();
    for (const double scale : {largestType, 1.2, 1.1}) {
        type.setPointSizeF(QFontInfo(font()).pointSizeF() * scale);
        sentence_->setFont(type);
        if (sentence_->heightForWidth(width) <= usual)
            break;
    }
    scroller_->setFixedHeight(std::clamp(sentence_->heightForWidth(width), usual, 2 * usual));
}

} // namespace proofwalk
