#include "app/window/compare/compare_page.hpp"

#include "app/window/document/file_dialogs.hpp"
#include "app/window/jobs/strips.hpp"
#include "app/window/layout.hpp"
#include "app/window/menus.hpp"
#include "core/compare/csv.hpp"
#include "widgets/compare/compare_plots.hpp"
#include "widgets/compare/compare_table.hpp"
#include "widgets/compare/plot_view.hpp"
#include "widgets/plain_text.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QStackedWidget>
#include <QThread>
#include <QWidgetAction>

#include <algorithm>

namespace proofwalk {
namespace {

/// Unlike a checkable action, it leaves the menu open when it is ticked.
QCheckBox* addCheckBox(QMenu* menu, const QString& label) {
    auto* line = new QWidget(menu);
    auto* box = new QCheckBox(withoutMnemonics(label), line);
    auto* layout = new QHBoxLayout(line);
    layout->setContentsMargins(8, 2, 8, 2);
    layout->addWidget(box);
    line->setFocusProxy(box);
    line->setFocusPolicy(Qt::TabFocus);
    auto* action = new QWidgetAction(menu);
    action->setDefaultWidget(line);
    menu->addAction(action);
    return box;
}

} // namespace

ComparePage::ComparePage(Comparison& comparison, QWidget* parent)
    : QWidget(parent), comparison_(comparison), menu_(new QMenu(tr("&Compare"), this)),
      body_(new QStackedWidget(this)) {
    setFocusPolicy(Qt::ClickFocus);
    QWidget* strip = makeStrip();
    QLabel* invitation = makePlainLabel(this, 1.15);
    invitation->setAlignment(Qt::AlignCenter);
    invitation->setText(tr("Which method is worth its time?\n\nPress Run to try them on the open model,\nor "
                           "drop a folder of models, or the CSV files of earlier runs."));
    body_->addWidget(invitation);
    body_->addWidget(makeResults());
    stackIn(this, {makeBar(), body_, strip}, body_);
    redrawDelay_.setSingleShot(true);
    connect(&redrawDelay_, &QTimer::timeout, this, &ComparePage::redraw);
    connect(&comparison, &Comparison::resultsChanged, this, &ComparePage::redraw);
    connect(&comparison, &Comparison::rowAdded, this, [this] {
        if (!redrawDelay_.isActive())
            redrawDelay_.start();
    });
}

QMenu* ComparePage::makeMethodsMenu() {
    auto* menu = new QMenu(tr("&Methods"), this);
    auto showChoice = [this, menu, boxes = QList<QCheckBox*>()]() mutable {
        qsizetype index = 0;
        for (const auto& [contender, chosen] : comparison_.contenders()) {
            if (index == boxes.size()) {
                if (index == std::ssize(methods()))
                    menu->addSeparator();
                boxes << addCheckBox(menu, QString::fromStdString(contender.label()));
                connect(boxes.back(), &QCheckBox::clicked, this,
                        [this, one = contender](bool ticked) { comparison_.choose(one, ticked); });
            }
            boxes[index++]->setChecked(chosen);
        }
    };
    showChoice();
    connect(&comparison_, &Comparison::resultsChanged, menu, showChoice);
    return menu;
}

QMenu* ComparePage::makeExportMenu() {
    auto* menu = new QMenu(tr("&Export"), this);
    const auto add = [&](const QString& text, const QString& extension) {
        QAction* action = addCommand(menu, text, {}, [this, extension] {
            const QString path =
                askWhereToSave(this, {tr("comparison")}, tr("Export the comparison"), u'.' + extension,
                               tr("%1 files (*.%2)").arg(extension.toUpper(), extension));
            if (!path.isEmpty()) {
                emit comparison_.wanted();
                exportTo(path);
            }
        });
        action->setEnabled(false);
        for (const auto signal : {&Comparison::resultsChanged, &Comparison::rowAdded})
            connect(&comparison_, signal, action,
                    [this, action] { action->setEnabled(!comparison_.rows().empty()); });
    };
    add(tr("Plots as &PNG…"), QStringLiteral("png"));
    add(tr("Plots as &SVG…"), QStringLiteral("svg"));
    add(tr("Plots as P&DF…"), QStringLiteral("pdf"));
    add(tr("Runs as &CSV…"), QStringLiteral("csv"));
    return menu;
}

void ComparePage::exportTo(const QString& path) {
    const QFileInfo file(path);
    const QString extension = file.suffix().toLower();
    if (redrawDelay_.isActive())
        redraw();
    if (const std::optional<PlotFormat> format = plotFormatOf(extension))
        comparison_.save(path, plotFile(plots_->plots(), *format, Theme::light()).toStdString());
    else if (extension == u"csv")
        comparison_.save(path, writeResultsCsv(comparison_.rows()));
    else
        emit comparison_.told(
            tr("Cannot export %1: the name must end in .png, .svg, .pdf or .csv.").arg(file.fileName()));
}

QWidget* ComparePage::makeBar() {
    addCommand(menu_, tr("Show the &comparison"), Qt::CTRL | Qt::SHIFT | Qt::Key_M,
               [this] { emit comparison_.wanted(); });
    QAction* run = addCommand(menu_, tr("&Run"), Qt::Key_F6, [this] { comparison_.run(); });
    QAction* stop = addCommand(menu_, tr("&Stop"), Qt::SHIFT | Qt::Key_F6, [this] { comparison_.stop(); });
    QMenu* methods = makeMethodsMenu();
    menu_->addMenu(methods);
    menu_->addSeparator();
    QAction* folder = addCommand(menu_, tr("Run a &folder…"), Qt::CTRL | Qt::Key_F6, [this] {
        const QString path = QFileDialog::getExistingDirectory(this, tr("Choose a folder of models"));
        if (!path.isEmpty())
            comparison_.open({path});
    });
    QAction* results = addCommand(menu_, tr("&Open results…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, [this] {
        comparison_.open(QFileDialog::getOpenFileNames(this, tr("Open results, or all the shards of a run"),
                                                       {}, tr("Results (*.csv);;All files (*)")));
    });
    QMenu* exports = makeExportMenu();
    menu_->addMenu(exports);

    auto* bar = new QWidget(this);
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(6, 4, 6, 6);
    const auto addButton = [&](const QString& text, QAction* action) {
        auto* button = new QPushButton(text, bar);
        layout->addWidget(button);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
        return button;
    };
    const auto addField = [&](auto* field, const char* name, const QString& meaning) {
        field->setObjectName(name);
        field->setAccessibleName(meaning);
        field->setToolTip(meaning);
        layout->addWidget(field);
        return field;
    };
    addButton(tr("Run"), run)->setObjectName("compareRun");
    auto* source =
        addField(new QComboBox(bar), "compareSource", tr("What to run: the open model or a folder"));
    source->setPlaceholderText(tr("No model"));
    source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    source->setMinimumContentsLength(12);
    connect(source, &QComboBox::activated, &comparison_, &Comparison::chooseSource);
    connect(&comparison_, &Comparison::changed, this, [=, this] {
        source->clear();
        source->addItems(comparison_.sources());
        source->setCurrentIndex(comparison_.source());
        run->setEnabled(source->count() > 0);
        stop->setEnabled(comparison_.busy());
    });
    addButton(tr("Folder…"), folder);
    addButton(tr("Methods"), methods->menuAction())->setMenu(methods);
    CompareOptions& options = comparison_.options();
    auto* limit = addField(new QDoubleSpinBox(bar), "compareTimeLimit", tr("Time limit of each run"));
    connect(limit, &QDoubleSpinBox::valueChanged, &comparison_,
            [&options](double seconds) { options.timeLimit = seconds; });
    limit->setDecimals(1);
    limit->setRange(0.1, 86400);
    limit->setValue(10);
    limit->setSuffix(tr(" s a run"));
    auto* workers = addField(new QSpinBox(bar), "compareWorkers", tr("How many runs at once"));
    connect(workers, &QSpinBox::valueChanged, &comparison_, [&options](int count) { options.jobs = count; });
    workers->setRange(1, std::max(1, QThread::idealThreadCount()));
    // Runs that compete for cores would be timed too slow.
    workers->setValue(workers->maximum() / 2);
    workers->setSuffix(tr(" at once"));
    layout->addStretch();
    plotChoice_ = addField(new QComboBox(bar), "comparePlot", tr("Which plots to show and export"));
    plotChoice_->addItem(tr("All plots"));
    for (const Plot& plot : comparisonPlots({}, {}).plots)
        plotChoice_->addItem(plot.title);
    connect(plotChoice_, &QComboBox::currentIndexChanged, this, &ComparePage::redraw);
    addButton(tr("Open results…"), results);
    addButton(tr("Export"), exports->menuAction())->setMenu(exports);
    return bar;
}

QWidget* ComparePage::makeResults() {
    auto* splitter = new QSplitter(this);
    splitter->setObjectName("compareSplitter");
    plots_ = new PlotView(splitter);
    connect(plots_, &PlotView::rowClicked, &comparison_, &Comparison::pick);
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

QWidget* ComparePage::makeStrip() {
    auto* strip = new NoticeStrip(QStringLiteral("comparison"), this);
    connect(strip, &NoticeStrip::clicked, this,
            [this, strip] { comparison_.busy() ? comparison_.stop() : strip->hide(); });
    connect(&comparison_, &Comparison::told, strip,
            [this, strip](const QString& message, Comparison::Tone tone) {
                const QString button = comparison_.busy() ? tr("Cancel") : tr("Dismiss");
                switch (tone) {
                case Comparison::Tone::Work:
                    strip->setTint(Role::Used);
                    return strip->showWork(message);
                case Comparison::Tone::Remark:
                    strip->setTint(Role::Derived);
                    return strip->showMessage(message, button);
                case Comparison::Tone::Failure:
                    strip->setTint(Role::Conflict);
                    return strip->showMessage(message, button);
                }
            });
    return strip;
}

void ComparePage::redraw() {
    redrawDelay_.stop();
    const Stopwatch watch;
    const std::vector<ResultRow>& rows = comparison_.rows();
    const std::vector<Contender> shown = comparison_.shownContenders();
    PlotSet set = comparisonPlots(rows, shown);
    if (const int only = plotChoice_->currentIndex(); only > 0)
        set.plots = {set.plots[static_cast<std::size_t>(only) - 1]};
    plots_->setPlots(std::move(set));
    const Summary summary = summarise(rows, shown);
    means_->setSummary(summary);
    medians_->setSummary(summary);
    const QString basis =
        summary.common == 0
            ? tr("No instance has been finished by every chosen method. Untick the slowest under Methods.")
            : tr("Over the %L1 of %L2 instances that every chosen method finished.")
                  .arg(summary.common)
                  .arg(summary.instances);
    basis_->setText(fontMetrics().elidedText(comparison_.subject(), Qt::ElideMiddle, 340) + u'\n' + basis);
    body_->setCurrentIndex(rows.empty() && !comparison_.busy() ? 0 : 1);
    // However many points there are, drawing leaves the window most of its time.
    redrawDelay_.setInterval(std::max(200, static_cast<int>(watch.seconds() * 5000)));
}

void ComparePage::keyPressEvent(QKeyEvent* event) {
    event->key() == Qt::Key_Escape ? comparison_.stop() : QWidget::keyPressEvent(event);
}

} // namespace proofwalk
