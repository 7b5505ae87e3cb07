#include "app/window/pages/deadline_page.hpp"

#include "core/model/deadline.hpp"
#include "widgets/plain_text.hpp"

#include <QLineEdit>

#include <algorithm>

namespace proofwalk {

DeadlinePage::DeadlinePage(Session& session, QWidget* parent)
    : QuestionPage(QStringLiteral("deadline"), session, parent), field_(new QLineEdit(this)),
      fault_(makePlainLabel(this)) {
    field_->setObjectName("deadline");
    field_->setAccessibleName(tr("Deadline"));
    field_->setFixedWidth(field_->fontMetrics().height() * 10);
    fault_->setObjectName("deadlineFault");
    auto* row = new QHBoxLayout;
    row->addWidget(field_);
    row->addWidget(fault_, 1);
    fields()->addLayout(row);
    setFocusProxy(field_);
    connect(field_, &QLineEdit::textChanged, this, &DeadlinePage::check);
}

void DeadlinePage::ask() {
    const Input& input = *session().input();
    QString message = tr("Each task's latest start moves with the deadline.");
    Value suggested = 0;
    least_ = 0;
    mayBeEmpty_ = input.jobShop.has_value();
    if (const std::optional<JobShop>& shop = input.jobShop) {
        const Value low = makespanLowerBound(*shop);
        const Value high = makespanUpperBound(*shop);
        least_ = longestOperation(*shop);
        suggested = std::max(least_, std::min(low, high - 1));
        message =
            low == high
                ? tr("The shortest schedule takes %1.").arg(low)
                : tr("No schedule is shorter than %1, and there is one that takes %2.").arg(low).arg(high);
        message =
            tr("%1 Proofwalk explains why your deadline cannot be met, or shows a schedule that meets it. "
               "With no deadline, it finds the shortest schedule.")
                .arg(message);
    }
    setTexts(tr("By when must all jobs be done?"), message);
    field_->setText(QString::number(deadlineOf(input.model).value_or(suggested)));
    field_->selectAll();
    check();
}

bool DeadlinePage::isEmpty() const {
    return field_->text().trimmed().isEmpty();
}

void DeadlinePage::answer() {
    session().chooseDeadline(isEmpty() ? std::nullopt : std::optional<Value>(field_->text().toLongLong()));
}

void DeadlinePage::check() {
    bool whole = false;
    const Value value = field_->text().toLongLong(&whole);
    const bool waived = mayBeEmpty_ && isEmpty();
    if (!waived && (!whole || value < 0 || value > longestTime))
        fault_->setText(tr("Type a whole number from %1 to %L2.").arg(least_).arg(longestTime));
    else if (!waived && value < least_)
        fault_->setText(tr("The longest operation alone takes %1.").arg(least_));
    else
        fault_->clear();
    allowAnswer(fault_->text().isEmpty());
}

} // namespace proofwalk
