#include "app/window/lesson/answer_bar.hpp"

#include "core/formats/input_error.hpp"
#include "core/formats/typed_atom.hpp"
#include "core/wording/claims.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QComboBox>
#include <QEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

#include <algorithm>

namespace proofwalk {
namespace {

/// Beyond this a list is no help, and the value is typed.
constexpr std::uint64_t mostListed = 2000;

Relation usualRelation(const Model& model, VarId var) {
    return taskOf(model, var) != nullptr ? Relation::AtLeast : Relation::Equal;
}

QString exampleFor(const Model& model) {
    const auto found = std::ranges::find(model.variables, false, &Variable::auxiliary);
    if (found == model.variables.end())
        return {};
    const auto var = static_cast<VarId>(found - model.variables.begin());
    return AnswerBar::tr("such as %1 %2 …")
        .arg(QString::fromStdString(taskName(model, var)),
             QLatin1String(usualRelation(model, var) == Relation::Equal ? "=" : ">="));
}

} // namespace

AnswerBar::AnswerBar(std::shared_ptr<const Model> model, bool narrow, QWidget* parent)
    : QWidget(parent), model_(std::move(model)), line_(new QLineEdit(this)),
      relations_(new QButtonGroup(this)), values_(new QComboBox(this)), check_(addButton("check", {})),
      hint_(addButton("hint", tr("Hint"))), show_(addButton("show", tr("Show me"))),
      contradiction_(addButton("contradiction", tr("Contradiction"))) {
    line_->setAccessibleName(tr("Your deduction"));
    line_->setPlaceholderText(exampleFor(*model_));
    values_->setAccessibleName(tr("Value"));
    values_->setPlaceholderText(tr("value"));
    values_->setFocusPolicy(Qt::NoFocus);
    values_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    values_->setMinimumContentsLength(5);
    values_->setMaxVisibleItems(16);
    setFocusProxy(line_);

    auto* typing = new QHBoxLayout;
    typing->addWidget(line_, 1);
    typing->addWidget(check_);
    auto* picking = new QHBoxLayout;
    for (int relation = 0; relation <= static_cast<int>(Relation::AtLeast); ++relation) {
        auto* button = new QToolButton(this);
        button->setText(relationSign(static_cast<Relation>(relation)));
        button->setCheckable(true);
        button->setFocusPolicy(Qt::NoFocus);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
        relations_->addButton(button, relation);
        picking->addWidget(button, narrow ? 1 : 0);
    }
    picking->addWidget(values_, narrow ? 2 : 0);
    auto* help = new QHBoxLayout;
    for (QPushButton* button : {hint_, show_, contradiction_})
        help->addWidget(button);
    auto* layout = new QBoxLayout(narrow ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight, this);
    layout->setContentsMargins({});
    layout->setSpacing(narrow ? 10 : 24);
    for (QHBoxLayout* row : {picking, typing, help}) {
        row->setSpacing(6);
        layout->addLayout(row, row == typing ? 1 : 0);
    }
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    connect(line_, &QLineEdit::returnPressed, this, &AnswerBar::submit);
    connect(line_, &QLineEdit::textChanged, this, &AnswerBar::updateControls);
    connect(line_, &QLineEdit::textEdited, this, [this] {
        picked_.reset();
        emit edited();
    });
    connect(relations_, &QButtonGroup::idClicked, this, &AnswerBar::compose);
    connect(values_, &QComboBox::activated, this, &AnswerBar::compose);
    connect(check_, &QPushButton::clicked, this, &AnswerBar::submit);
    connect(hint_, &QPushButton::clicked, this, &AnswerBar::hintWanted);
    connect(show_, &QPushButton::clicked, this, &AnswerBar::stepWanted);
    connect(contradiction_, &QPushButton::clicked, this, &AnswerBar::contradictionClaimed);
}

QPushButton* AnswerBar::addButton(const QString& name, const QString& text) {
    auto* button = new QPushButton(text, this);
    button->setObjectName(name);
    button->setFocusPolicy(Qt::NoFocus);
    return button;
}

// A style pads its controls by a few pixels, whatever the size of the type.
void AnswerBar::changeEvent(QEvent* event) {
    if (event->type() != QEvent::FontChange)
        return;
    const int em = fontMetrics().height();
    for (QAbstractButton* button : findChildren<QAbstractButton*>()) {
        const QString longest = button == check_ ? tr("Start again") : button->text();
        button->setMinimumSize(fontMetrics().horizontalAdvance(longest) + em, em * 3 / 2);
    }
    line_->setMinimumHeight(em * 3 / 2);
    line_->setTextMargins(em / 4, 0, em / 4, 0);
    values_->setMinimumHeight(em * 3 / 2);
}

void AnswerBar::setState(const State& state) {
    state_ = state;
    updateControls();
}

void AnswerBar::updateControls() {
    const bool empty = line_->text().trimmed().isEmpty();
    if (state_.replying && empty)
        check_->setText(tr("Continue"));
    else
        check_->setText(state_.finished ? tr("Start again") : tr("Check"));
    check_->setEnabled(!empty || state_.replying || state_.finished);
    line_->setReadOnly(state_.finished);
    hint_->setEnabled(state_.canHint);
    show_->setEnabled(state_.canHint);
    contradiction_->setEnabled(!state_.finished);
    for (QAbstractButton* button : relations_->buttons())
        button->setEnabled(variable_.has_value());
    values_->setEnabled(values_->count() > 0);
}

void AnswerBar::pick(VarId var, const Domain& left) {
    variable_ = var;
    values_->clear();
    if (left.size() <= mostListed) {
        for (const Value value : left.values())
            values_->addItem(valueLabel(model_->variables[var], value),
                             QVariant::fromValue<qlonglong>(value));
    }
    values_->setCurrentIndex(-1);
    if (relations_->checkedId() < 0)
        relations_->button(static_cast<int>(usualRelation(*model_, var)))->setChecked(true);
    compose();
}

void AnswerBar::compose() {
    const bool complete = values_->currentIndex() >= 0;
    line_->setText(QStringLiteral("%1 %2 %3")
                       .arg(QString::fromStdString(taskName(*model_, *variable_)),
                            relationSign(static_cast<Relation>(relations_->checkedId())),
                            complete ? values_->currentText() : QString()));
    picked_.reset();
    if (complete)
        picked_ = {*variable_, static_cast<Relation>(relations_->checkedId()),
                   values_->currentData().toLongLong()};
    updateControls();
    line_->setFocus();
}

void AnswerBar::clear() {
    variable_.reset();
    picked_.reset();
    values_->clear();
    line_->clear();
    updateControls();
}

void AnswerBar::selectAnswer() {
    line_->selectAll();
}

bool AnswerBar::pressKey(int key) {
    if (key < Qt::Key_F1 || key > Qt::Key_F3)
        return false;
    (key == Qt::Key_F1 ? hint_ : key == Qt::Key_F2 ? show_ : contradiction_)->click();
    return true;
}

void AnswerBar::submit() {
    const QString text = line_->text().trimmed();
    if (text.isEmpty())
        return emit continued();
    if (text.compare(contradiction_->text(), Qt::CaseInsensitive) == 0)
        return emit contradictionClaimed();
    try {
        emit answered(picked_ ? Atom(*picked_) : readTypedAtom(*model_, text.toStdString()));
    } catch (const InputError& error) {
        QString cause = QString::fromUtf8(error.what());
        cause.front() = cause.front().toUpper();
        emit unreadable(cause + u'.');
    }
}

} // namespace proofwalk
