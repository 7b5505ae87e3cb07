#include "app/window/document_tabs.hpp"

#include "app/window/compare/compare_page.hpp"
#include "app/window/document/answer_text.hpp"
#include "app/window/document/exporter.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "app/window/pages/proof_page.hpp"
#include "app/window/pages/repair_page.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/steps/step_card.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QPainter>
#include <QStackedWidget>
#include <QTabBar>

namespace proofwalk {
namespace {

/// In a dark palette, the style alone hardly tells the current tab from the others.
class UnderlinedTabBar final : public QTabBar {
public:
    using QTabBar::QTabBar;

protected:
    void paintEvent(QPaintEvent* event) override {
        QTabBar::paintEvent(event);
        const QRect tab = tabRect(currentIndex());
        QPainter(this).fillRect(tab.adjusted(1, tab.height() - 3, -1, 0), palette().highlight());
    }
};

} // namespace

DocumentTabs::DocumentTabs(QWidget* parent)
    : QWidget(parent), warnings_(new NoticeStrip(QStringLiteral("warnings"), this)),
      tabs_(new UnderlinedTabBar(this)), pages_(new QStackedWidget(this)),
      explanation_(new ExplanationPage(this)), repairs_(new RepairPage(this)), proof_(new ProofPage(this)),
      comparison_(new ComparePage(this)) {
    warnings_->setTint(Role::Derived);
    tabs_->setDocumentMode(true);
    tabs_->setDrawBase(false);
    tabs_->setFocusPolicy(Qt::NoFocus);
    tabs_->setAccessibleName(tr("Pages"));
    connect(tabs_, &QTabBar::currentChanged, pages_, &QStackedWidget::setCurrentIndex);
    connect(pages_, &QStackedWidget::currentChanged, this, [this](int index) {
        tabs_->setCurrentIndex(index);
        setFocusProxy(pages_->currentWidget());
        if (isVisible())
            setFocus();
    });
    addPage(explanation_, tr("Explanation"), Qt::Key_1);
    addPage(repairs_, tr("Repair"), Qt::Key_R);
    addPage(proof_, tr("Proof"), Qt::Key_2);
    addPage(comparison_, tr("Compare"), Qt::Key_3);
    enableTabActions();

    connect(explanation_, &ExplanationPage::proofRequested, this, [this](int step) {
        proof_->showBehind(step);
        pages_->setCurrentWidget(proof_);
    });
    connect(explanation_, &ExplanationPage::repairRequested, this,
            [this] { pages_->setCurrentWidget(repairs_); });
    connect(proof_, &ProofPage::explanationRequested, this, &DocumentTabs::showExplanation);
    connect(proof_, &ProofPage::proofMethodRequested, this, &DocumentTabs::proofMethodRequested);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(warnings_);
    layout->addWidget(pages_, 1);
}

void DocumentTabs::addPage(QWidget* page, const QString& title, Qt::Key key) {
    pages_->addWidget(page);
    const int index = tabs_->addTab(title);
    auto* action = new QAction(title, this);
    action->setShortcut(Qt::CTRL | key);
    tabs_->setTabToolTip(index, action->shortcut().toString(QKeySequence::NativeText));
    connect(action, &QAction::triggered, this, [this, page] { pages_->setCurrentWidget(page); });
    tabActions_ << action;
}

void DocumentTabs::setDocument(const std::shared_ptr<const Document>& document) {
    enableDocumentTabs(true);
    document_ = document;
    explanation_->setDocument(document);
    repairs_->setDocument(document);
    proof_->setDocument(document);
    if (document->warnings.empty())
        warnings_->hide();
    else
        warnings_->showMessage(warningLines(*document));
}

Snapshot DocumentTabs::snapshot() const {
    const bool repairing = pages_->currentWidget() == repairs_;
    const PictureView* picture = repairing ? repairs_->picture() : explanation_->picture();
    const StepCard* card = repairing ? repairs_->card() : explanation_->card();
    return {document_,       repairs_->explanation(), picture->scene(),
            card->heading(), card->statement(),       picture->grouping()};
}

void DocumentTabs::showComparison(bool hasDocument) {
    pages_->setCurrentWidget(comparison_);
    enableDocumentTabs(hasDocument);
    if (!hasDocument)
        warnings_->hide();
}

void DocumentTabs::enableDocumentTabs(bool enabled) {
    for (int index = 0; index < tabs_->count(); ++index)
        tabs_->setTabEnabled(index, enabled || pages_->widget(index) == comparison_);
    enableTabActions();
}

void DocumentTabs::showExplanation() {
    enableDocumentTabs(true);
    pages_->setCurrentWidget(explanation_);
}

void DocumentTabs::enableTabActions() {
    tabs_->setVisible(isVisible());
    for (int index = 0; index < tabs_->count(); ++index)
        tabActions_[index]->setEnabled(isVisible() && tabs_->isTabEnabled(index));
}

void DocumentTabs::showEvent(QShowEvent* /*event*/) {
    enableTabActions();
}

void DocumentTabs::hideEvent(QHideEvent* /*event*/) {
    enableTabActions();
}

} // namespace proofwalk
