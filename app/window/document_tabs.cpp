#include "app/window/document_tabs.hpp"

#include "app/window/answer_text.hpp"
#include "app/window/explanation_page.hpp"
#include "app/window/notice_strip.hpp"
#include "app/window/proof_page.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QTabBar>
#include <QTabWidget>

namespace proofwalk {

DocumentTabs::DocumentTabs(QWidget* parent)
    : QWidget(parent), warnings_(new NoticeStrip(QStringLiteral("warnings"), this)),
      tabs_(new QTabWidget(this)), explanation_(new ExplanationPage(this)), proof_(new ProofPage(this)) {
    warnings_->setTint(Role::Derived);
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setFocusPolicy(Qt::NoFocus);
    tabs_->tabBar()->setAccessibleName(tr("Pages"));
    connect(tabs_, &QTabWidget::currentChanged, this, [this] {
        setFocusProxy(tabs_->currentWidget());
        if (isVisible())
            setFocus();
    });
    addPage(explanation_, tr("Explanation"));
    addPage(proof_, tr("Proof"));
    enableTabActions();

    connect(explanation_, &ExplanationPage::proofRequested, this, [this](int step) {
        proof_->showBehind(step);
        tabs_->setCurrentWidget(proof_);
    });
    connect(proof_, &ProofPage::explanationRequested, this, &DocumentTabs::showExplanation);
    connect(proof_, &ProofPage::proofMethodRequested, this, &DocumentTabs::proofMethodRequested);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(warnings_);
    layout->addWidget(tabs_, 1);
}

void DocumentTabs::addPage(QWidget* page, const QString& title) {
    const int index = tabs_->addTab(page, title);
    auto* action = new QAction(title, this);
    action->setShortcut(Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index));
    tabs_->setTabToolTip(index, action->shortcut().toString(QKeySequence::NativeText));
    connect(action, &QAction::triggered, this, [this, page] { tabs_->setCurrentWidget(page); });
    tabActions_ << action;
}

void DocumentTabs::setDocument(const std::shared_ptr<const Document>& document) {
    explanation_->setDocument(document);
    proof_->setDocument(document);
    if (document->warnings.empty())
        warnings_->hide();
    else
        warnings_->showMessage(warningLines(*document));
}

void DocumentTabs::showExplanation() {
    tabs_->setCurrentWidget(explanation_);
}

void DocumentTabs::enableTabActions() {
    for (QAction* action : std::as_const(tabActions_))
        action->setEnabled(isVisible());
}

void DocumentTabs::showEvent(QShowEvent* /*event*/) {
    enableTabActions();
}

void DocumentTabs::hideEvent(QHideEvent* /*event*/) {
    enableTabActions();
}

} // namespace proofwalk
