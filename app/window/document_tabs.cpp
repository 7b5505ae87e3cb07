#include "app/window/document_tabs.hpp"

#include "app/window/compare/compare_page.hpp"
#include "app/window/document/answer_text.hpp"
#include "app/window/document/exporter.hpp"
#include "app/window/explanation/asker.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/jobs/strips.hpp"
#include "app/window/layout.hpp"
#include "app/window/pages/proof_page.hpp"
#include "app/window/pages/repair_page.hpp"
#include "widgets/pictures/picture_view.hpp"
#include "widgets/steps/step_card.hpp"

#include <QAction>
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

DocumentTabs::DocumentTabs(Session& session, QWidget* parent)
    : QWidget(parent), warnings_(new NoticeStrip(QStringLiteral("warnings"), this)),
      tabs_(new UnderlinedTabBar(this)), pages_(new QStackedWidget(this)),
      explanation_(new ExplanationPage(this)), repairs_(new RepairPage(this)), proof_(new ProofPage(this)),
      comparison_(new ComparePage(session.comparison(), this)) {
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
    follow(session);
    stackIn(this, {warnings_, pages_}, pages_);
}

void DocumentTabs::follow(Session& session) {
    connect(&session, &Session::opened, this, &DocumentTabs::showExplanation);
    connect(&session, &Session::documentShown, this, [this, &session] { setDocument(session.shown()); });
    connect(&session, &Session::changed, this,
            [this, &session] { explanation_->setOptions(session.request().options); });
    connect(&session.comparison(), &Comparison::wanted, this, [this, &session] {
        pages_->setCurrentWidget(comparison_);
        enableDocumentTabs(session.shown() != nullptr);
        if (!session.shown())
            warnings_->hide();
        session.turnTo(Session::Page::Document);
    });
    connect(explanation_, &ExplanationPage::readerMoved, &session, &Session::keepPlace);
    connect(explanation_->asker(), &Asker::asked, &session, &Session::ask);
    connect(explanation_->asker(), &Asker::switchedOff, &session, [&session](const std::string& id) {
        Changes changes = session.variation().changes;
        changes.switchedOff.insert(id);
        session.change(changes);
    });
    connect(repairs_, &RepairPage::changesChosen, &session, &Session::change);
    connect(proof_, &ProofPage::proofMethodRequested, &session,
            [&session] { session.chooseMethod(defaultProofMethod()); });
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
    warnings_->showMessage(warningLines(*document));
}

Snapshot DocumentTabs::snapshot() const {
    const bool repairing = pages_->currentWidget() == repairs_;
    const PictureView* picture = repairing ? repairs_->picture() : explanation_->picture();
    const StepCard* card = repairing ? repairs_->card() : explanation_->card();
    return {document_,       repairs_->explanation(), picture->scene(),
            card->heading(), card->statement(),       picture->grouping()};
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
