#include "widgets/steps/case_banner.hpp"

#include "widgets/plain_text.hpp"
#include "widgets/theme.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace proofwalk {

CaseBanner::CaseBanner(QWidget* parent)
    : QWidget(parent), crumbs_(new QHBoxLayout), assumption_(makePlainLabel(this, 1.2, true)),
      outer_(makePlainLabel(this)) {
    setAccessibleName(tr("The current case"));
    assumption_->setObjectName("assumption");
    outer_->setObjectName("outerAssumptions");
    QLabel* hint = makePlainLabel(this);
    hint->setText(tr("Esc goes up"));
    hint->setWordWrap(false);
    crumbs_->setSpacing(0);

    auto* top = new QHBoxLayout;
    top->addLayout(crumbs_);
    top->addStretch();
    top->addWidget(hint);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(12, 2, 16, 6);
    layout->setSpacing(0);
    layout->addLayout(top);
    for (QLabel* label : {assumption_, outer_}) {
        label->setMinimumWidth(1);
        label->setIndent(5);
        layout->addWidget(label);
    }
}

void CaseBanner::setTrail(const QStringList& levels) {
    while (const std::unique_ptr<QLayoutItem> item{crumbs_->takeAt(0)}) {
        // One of them may be in the middle of the click that led here.
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    const auto addText = [this](const QString& text) {
        QLabel* label = makePlainLabel(this);
        label->setWordWrap(false);
        label->setText(text);
        label->setContentsMargins(3, 0, 3, 0);
        crumbs_->addWidget(label);
    };
    constexpr int mostRecent = 3;
    const int current = static_cast<int>(levels.size()) - 1;
    for (int depth = 0; depth < current; ++depth) {
        if (depth > 0 && depth <= current - mostRecent) {
            if (depth == 1)
                addText(QStringLiteral("…  ›"));
            continue;
        }
        auto* crumb = new QToolButton(this);
        crumb->setObjectName(QStringLiteral("crumb%1").arg(depth));
        crumb->setText(levels[depth]);
        crumb->setAutoRaise(true);
        crumb->setFocusPolicy(Qt::TabFocus);
        crumb->setCursor(Qt::PointingHandCursor);
        QFont link = font();
        link.setUnderline(true);
        crumb->setFont(link);
        connect(crumb, &QToolButton::clicked, this, [this, depth] { emit levelChosen(depth); });
        crumbs_->addWidget(crumb);
        addText(QStringLiteral("›"));
    }
    addText(levels.back());
}

void CaseBanner::setAssumption(const QString& text, const QString& outer) {
    assumption_->setText(text);
    outer_->setText(tr("Still supposing that %1").arg(outer));
    outer_->setVisible(!outer.isEmpty());
}

void CaseBanner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), theme.wash(theme.assumed(), 0.13F));
    painter.fillRect(QRect(0, 0, 4, height()), theme.assumed());
}

} // namespace proofwalk
