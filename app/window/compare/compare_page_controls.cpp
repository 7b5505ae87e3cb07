// The widgets and commands of the Compare page.
#include "app/window/add_command.hpp"
#include "app/window/compare/compare_files.hpp"
#include "app/window/compare/compare_methods.hpp"
#include "app/window/compare/compare_page.hpp"
#include "app/window/document/file_dialogs.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/compare_table.hpp"
#include "widgets/compare/plot_view.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QSplitter>
#include <QStackedWidget>
#include <QThread>

#include <algorithm>

namespace proofwalk {

ComparePage::ComparePage(QWidget* parent)
    : QWidget(parent), jobs_(new JobRunner(this)), methods_(new CompareMethods(this)),
      strip_(new NoticeStrip(QStringLiteral("comparison"), this)), body_(new QStackedWidget(this)) {
    setFocusPolicy(Qt::ClickFocus);
    makeMenu();
    QLabel* invitation = makePlainLabel(this, 1.15);
    invitation->setAlignment(Qt::AlignCenter);
    invitation->setText(tr("Which method is worth its time?\n\nPress Run to try them on the open model,\nor "
                           "drop a folder of models, or the CSV files of earlier runs."));
    body_->addWidget(invitation);
    body_->addWidget(makeResults());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeBar());
    layout->addWidget(body_, 1);
    layout->addWidget(strip_);

    refreshDelay_.setSingleShot(true);
    connect(&refreshDelay_, &QTimer::timeout, this, &ComparePage::refresh);
    connect(methods_, &CompareMethods::choiceChanged, this, &ComparePage::refresh);
    connect(jobs_, &JobRunner::failed, this, &ComparePage::finish);
    connect(strip_, &NoticeStrip::clicked, this, [this] { jobs_->busy() ? stop() : strip_->hide(); });
    connect(plots_, &PlotView::rowClicked, this, [this](std::size_t index) {
        const ResultRow row = rows_.at(index);
        if (row.model.files.empty())
            tell(tr("The results do not say which file holds %1.")
                     .arg(QString::fromStdString(row.model.name)));
        else if (std::ranges::count(methods(), row.contender.method, &MethodInfo::name) == 0)
            tell(tr("There is no method called %1.").arg(QString::fromStdString(row.contender.method)));
        else
            emit explanationRequested(row, compared_ && asksForSameModel(*compared_, openModel_));
    });
    enableActions();
}

void ComparePage::makeMenu() {
    menu_ = new QMenu(tr("&Compare"), this);
    addCommand(menu_, tr("Show the &comparison"), Qt::CTRL | Qt::SHIFT | Qt::Key_M,
               [this] { emit wanted(); });
    run_ = addCommand(menu_, tr("&Run"), Qt::Key_F6, [this] { run(); });
    stop_ = addCommand(menu_, tr("&Stop"), Qt::SHIFT | Qt::Key_F6, [this] { stop(); });
    menu_->addMenu(methods_);
    menu_->addSeparator();
    chooseFolder_ = addCommand(menu_, tr("Run a &folder…"), Qt::CTRL | Qt::Key_F6, [this] {
        const QString folder = QFileDialog::getExistingDirectory(this, tr("Choose a folder of models"));
        if (!folder.isEmpty())
            open({folder});
    });
    chooseResults_ = addCommand(menu_, tr("&Open results…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, [this] {
        open(QFileDialog::getOpenFileNames(this, tr("Open results, or all the shards of a run"), {},
                                           tr("Results (*.csv);;All files (*)")));
    });
    exports_ = menu_->addMenu(tr("&Export"));
    const auto addExport = [&](const QString& text, const QString& extension) {
        addCommand(exports_, text, {}, [this, extension] { askToExport(extension); });
    };
    addExport(tr("Plots as &PNG…"), QStringLiteral("png"));
    addExport(tr("Plots as &SVG…"), QStringLiteral("svg"));
    addExport(tr("Plots as P&DF…"), QStringLiteral("pdf"));
    addExport(tr("Runs as &CSV…"), QStringLiteral("csv"));
}

void ComparePage::askToExport(const QString& extension) {
    const QString path =
        askWhereToSave(this, {tr("comparison")}, tr("Export the comparison"), u'.' + extension,
                       tr("%1 files (*.%2)").arg(extension.toUpper(), extension));
    if (!path.isEmpty()) {
        emit wanted();
        exportTo(path);
    }
}

QWidget* ComparePage::makeBar() {
    auto* bar = new QWidget(this);
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(6, 4, 6, 6);
    const auto addButton = [&](const QString& text, QAction* action) {
        auto* button = new QPushButton(text, bar);
        layout->addWidget(button);
        if (action) {
            connect(button, &QPushButton::clicked, action, &QAction::trigger);
            connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
        }
        return button;
    };
    const auto addField = [&](QWidget* field, const char* name, const QString& meaning) {
        field->setObjectName(name);
        field->setAccessibleName(meaning);
        field->setToolTip(meaning);
        layout->addWidget(field);
    };
    addButton(tr("Run"), run_)->setObjectName("compareRun");
    source_ = new QComboBox(bar);
    source_->setPlaceholderText(tr("No model"));
    source_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    source_->setMinimumContentsLength(12);
    connect(source_, &QComboBox::activated, this, &ComparePage::enableActions);
    addField(source_, "compareSource", tr("What to run: the open model or a folder"));
    addButton(tr("Folder…"), chooseFolder_);
    addButton(tr("Methods"), nullptr)->setMenu(methods_);
    timeLimit_ = new QDoubleSpinBox(bar);
    timeLimit_->setDecimals(1);
    timeLimit_->setRange(0.1, 86400);
    timeLimit_->setValue(10);
    timeLimit_->setSuffix(tr(" s a run"));
    addField(timeLimit_, "compareTimeLimit", tr("Time limit of each run"));
    workers_ = new QSpinBox(bar);
    workers_->setRange(1, std::max(1, QThread::idealThreadCount()));
    // Runs that compete for cores would be timed too slow.
    workers_->setValue(workers_->maximum() / 2);
    workers_->setSuffix(tr(" at once"));
    addField(workers_, "compareWorkers", tr("How many runs at once"));
    layout->addStretch();
    plotChoice_ = new QComboBox(bar);
    plotChoice_->addItem(tr("All plots"));
    for (const Plot& plot : comparisonPlots({}, {}).plots)
        plotChoice_->addItem(plot.title);
    connect(plotChoice_, &QComboBox::currentIndexChanged, this, &ComparePage::refresh);
    addField(plotChoice_, "comparePlot", tr("Which plots to show and export"));
    addButton(tr("Open results…"), chooseResults_);
    addButton(tr("Export"), nullptr)->setMenu(exports_);
    return bar;
}

QWidget* ComparePage::makeResults() {
    auto* splitter = new QSplitter(this);
    splitter->setObjectName("compareSplitter");
    plots_ = new PlotView(splitter);
    auto* side = new QWidget(splitter);
    basis_ = makePlainLabel(side);
    basis_->setObjectName("compareBasis");
    basis_->setContentsMargins(6, 4, 6, 0);
    means_ = new CompareTable(tr("Means"), &Average::mean, side);
    means_->setObjectName("compareMeans");
    medians_ = new CompareTable(tr("Medians"), &Average::median, side);
    medians_->setObjectName("compareMedians");
    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins({});
    layout->addWidget(basis_);
    layout->addWidget(means_, 1);
    layout->addWidget(medians_, 1);
    splitter->setCollapsible(0, false);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({860, 410});
    return splitter;
}

} // namespace proofwalk
