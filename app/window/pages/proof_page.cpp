#include "app/window/pages/proof_page.hpp"

#include "app/window/document/answer_text.hpp"
#include "app/window/jobs/strips.hpp"
#include "app/window/layout.hpp"
#include "app/window/pages/message_page.hpp"
#include "core/wording/wording.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/proof/proof_lines_model.hpp"
#include "widgets/proof/proof_steps_model.hpp"
#include "widgets/proof/stage_list.hpp"

#include <QHeaderView>
#include <QTableView>

namespace proofwalk {
namespace {

/// Widths are in digits, and 0 shares out the rest. No size depends on the contents, so only the rows in
/// sight are ever worded.
void setUpTable(QTableView* table, QAbstractItemModel* model, const QList<int>& widths) {
    table->setModel(model);
    table->setFrameShape(QFrame::NoFrame);
    table->setShowGrid(false);
    table->setWordWrap(false);
    table->setTabKeyNavigation(false);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->verticalHeader()->hide();
    table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 7);
    QHeaderView* header = table->horizontalHeader();
    header->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    header->setHighlightSections(false);
    header->setSectionsClickable(false);
    for (int column = 0; column < widths.size(); ++column) {
        if (widths[column] == 0)
            header->setSectionResizeMode(column, QHeaderView::Stretch);
        else
            header->resizeSection(column, widths[column] * table->fontMetrics().horizontalAdvance(u'0'));
    }
}

QWidget* makeColumn(const QList<QLabel*>& labels, QWidget* body) {
    auto* column = new QWidget(body->parentWidget());
    auto* top = new QVBoxLayout;
    top->setContentsMargins(12, 8, 12, 8);
    top->setSpacing(2);
    for (QLabel* label : labels) {
        // A long name with no spaces must not widen the window.
        label->setMinimumWidth(1);
        top->addWidget(label);
    }
    stackIn(column, {body}, body)->insertLayout(0, top);
    return column;
}

} // namespace

ProofPage::ProofPage(QWidget* parent)
    : QStackedWidget(parent), absence_(new MessagePage(QStringLiteral("noProof"), 2, this)),
      useProof_(absence_->addButton(
          QStringLiteral("useProof"),
          tr("Explain by %1").arg(QString::fromStdString(std::string(defaultProofMethod()))))),
      source_(makePlainLabel(this)), stages_(new StageList(this)),
      behind_(new NoticeStrip(QStringLiteral("behind"), this)), heading_(makePlainLabel(this, 1.1, true)),
      description_(makePlainLabel(this)), steps_(new ProofStepsModel(this)), stepTable_(new QTableView(this)),
      linesHeading_(makePlainLabel(this, 1.1, true)), lines_(new ProofLinesModel(this)),
      lineTable_(new QTableView(this)) {
    addWidget(absence_);
    addWidget(
        makeSplitter(this, "proofColumns", Qt::Horizontal, {makeStageColumn(), makeTables()}, {290, 750}));
    connect(useProof_, &QPushButton::clicked, this, &ProofPage::proofMethodRequested);
    connect(stages_, &QListWidget::currentRowChanged, this, &ProofPage::showStage);
    connect(stages_, &QListWidget::clicked, this, [this] {
        if (!behind_->isHidden())
            showStage(stages_->currentRow());
    });
    connect(stepTable_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& chosen) {
                if (!chosen.isEmpty())
                    showLinesOfRow(chosen.front().top());
            });
    connect(behind_, &NoticeStrip::clicked, this, &ProofPage::explanationRequested);
}

QWidget* ProofPage::makeStageColumn() {
    QLabel* heading = makePlainLabel(this, 1.1, true);
    heading->setText(tr("From proof to explanation"));
    source_->setObjectName("proofSource");
    return makeColumn({heading, source_}, stages_);
}

QWidget* ProofPage::makeTables() {
    heading_->setObjectName("stageHeading");
    linesHeading_->setObjectName("linesHeading");
    stepTable_->setObjectName("proofSteps");
    stepTable_->setAccessibleName(tr("Steps of the stage"));
    setUpTable(stepTable_, steps_, {8, 9, 0, 0, 16, 14});
    lineTable_->setObjectName("proofLines");
    lineTable_->setAccessibleName(tr("Proof lines and solver constraints"));
    setUpTable(lineTable_, lines_, {8, 11, 0, 0, 22});

    QSplitter* splitter = makeSplitter(
        this, "proofTables", Qt::Vertical,
        {makeColumn({heading_, description_}, stepTable_), makeColumn({linesHeading_}, lineTable_)},
        {360, 270});
    auto* tables = new QWidget(this);
    stackIn(tables, {behind_, splitter}, splitter);
    return tables;
}

void ProofPage::setDocument(std::shared_ptr<const Document> document) {
    document_ = std::move(document);
    const Explanation& explanation = document_->explanation;
    // Both share the document, so that its owner decides where a large proof is freed.
    const ProofText text({document_, &document_->model}, {document_, explanation.proofRecord.get()});
    steps_->setProof(text);
    lines_->setProof(text);
    if (!explanation.proofRecord) {
        showAbsence();
        return;
    }
    const bool supplied = explanation.proofRecord->supplied != nullptr;
    stepTable_->setColumnHidden(ProofStepsModel::Line, !supplied);
    for (const int column : {ProofLinesModel::Line, ProofLinesModel::Kind, ProofLinesModel::Clause})
        lineTable_->setColumnHidden(column, !supplied);
    lineTable_->horizontalHeader()->setSectionResizeMode(
        ProofLinesModel::Owner, supplied ? QHeaderView::Interactive : QHeaderView::Stretch);
    if (supplied)
        lineTable_->setColumnWidth(ProofLinesModel::Owner, 22 * fontMetrics().horizontalAdvance(u'0'));
    source_->setText(proofSourceLine(explanation));
    stages_->setStages(explanation.stages);
    stages_->setCurrentRow(0);
    setCurrentIndex(1);
    setFocusProxy(stages_);
}

void ProofPage::showAbsence() {
    const Explanation& explanation = document_->explanation;
    const bool solved = explanation.status == Status::Satisfiable;
    absence_->setTexts(
        tr("No proof to show"),
        solved && document_->proofIgnored ? tr("The model has a solution. If the proof is one of a bound, a "
                                               "proof method explains that bound.")
        : solved ? tr("The model has a solution, so there is no proof that it has none.")
        : document_->saved
            ? tr("A saved explanation does not keep the proof that it may have come from.")
            : tr("The method %1 uses no proof: it searches for the steps directly. A proof method starts "
                 "from a solver's proof, and this page then shows what each stage makes of it.")
                  .arg(QString::fromStdString(explanation.method)));
    useProof_->setVisible(!solved || document_->proofIgnored);
    setCurrentWidget(absence_);
    setFocusProxy(useProof_);
}

void ProofPage::showStage(int stage) {
    if (stage < 0)
        return;
    const std::vector<Stage>& stages = document_->explanation.stages;
    behind_->hide();
    steps_->showStage(stage);
    const bool last = stage + 1 == std::ssize(stages);
    heading_->setText(stageTitle(stages[stage]));
    const QString removal = last ? tr("These are the steps of the explanation.")
                            : steps_->removedCount() == 0
                                ? tr("The next stage removes none of these steps.")
                                : tr("The next stage removes %L1 of these %L2 steps.")
                                      .arg(steps_->removedCount())
                                      .arg(steps_->rowCount());
    description_->setText(stageDescription(stages[stage]) + u' ' + removal);
    stepTable_->setColumnHidden(ProofStepsModel::Fate, last);
    stepTable_->selectRow(0);
    stepTable_->scrollToTop();
}

void ProofPage::showBehind(int step) {
    const Explanation& explanation = document_->explanation;
    const std::vector<StepIndex> origins = explanation.proofRecord->stepsBehind(step);
    {
        const QSignalBlocker quiet(stages_);
        stages_->setCurrentRow(0);
    }
    steps_->showOnly(origins);
    stepTable_->setColumnHidden(ProofStepsModel::Fate, true);
    behind_->showMessage(tr("Behind step %1 of the explanation: %2")
                             .arg(QString::number(step + 1), QString::fromStdString(conclusionText(
                                                                 document_->model, explanation.steps[step]))),
                         tr("Back to the step"));
    heading_->setText(tr("The steps of the proof that it stands for"));
    description_->setText(tr("Choose one to see only its part below, or a stage to see the whole proof."));
    showLines(origins, tr("behind step %1 of the explanation").arg(step + 1));
}

void ProofPage::showLinesOfRow(int row) {
    const StepIndex origin = steps_->originAt(row);
    showLines({origin}, tr("of proof step %1").arg(origin + 1));
}

void ProofPage::showLines(const std::vector<int>& origins, const QString& subject) {
    lines_->showSteps(origins);
    lineTable_->scrollToTop();
    const bool supplied = document_->explanation.proofRecord->supplied != nullptr;
    linesHeading_->setText((lines_->rowCount() == 0 ? tr("There are no lines or constraints %1")
                            : supplied              ? tr("Lines and solver constraints %1")
                                                    : tr("Constraints %1"))
                               .arg(subject));
}

} // namespace proofwalk
