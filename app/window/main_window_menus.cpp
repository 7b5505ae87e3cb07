// The commands of the main window: its menus, and the bar that shows the most needed of them.
#include "app/window/add_command.hpp"
#include "app/window/appearance.hpp"
#include "app/window/document/exporter.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/asker.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/jobs/notice_strip.hpp"
#include "app/window/main_window.hpp"
#include "app/window/method_menu.hpp"
#include "app/window/pages/repair_page.hpp"
#include "app/window/recent_menu.hpp"
#include "widgets/action_button.hpp"

#include <QBoxLayout>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QTabBar>
#include <QToolButton>

namespace proofwalk {
namespace {

void addGroups(QMenu* menu, const QList<QList<QAction*>>& groups) {
    for (const QList<QAction*>& group : groups) {
        menu->addActions(group);
        menu->addSeparator();
    }
}

} // namespace

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    addCommand(menu, tr("New &Sudoku"), Qt::CTRL | Qt::Key_N, [this] { newSudoku(); });
    addCommand(menu, tr("&Open…"), QKeySequence::Open, [this] { chooseFiles(); });
    menu->addMenu(recent_);
    menu->addSeparator();
    save_ = addCommand(menu, tr("Save model &as…"), Qt::CTRL | Qt::Key_S, [this] {
        saveModel(isAsking() ? Changes() : Changes(variations_.current().changes));
    });
    addExportActions(menu);
    menu->addSeparator();
    reload_ = addCommand(menu, tr("&Reload"), Qt::Key_F5, [this] { reload(); });
    cancel_ = addCommand(menu, tr("Ca&ncel the work"), Qt::Key_Escape, [this] { cancelJob(); });
    close_ = addCommand(menu, tr("&Close"), Qt::CTRL | Qt::Key_W, [this] {
        if (mayDropGrid())
            closeDocument();
    });
    menu->addSeparator();
    addCommand(menu, tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::addExportActions(QMenu* menu) {
    const auto add = [&](const QString& text, const QKeySequence& key, Exporter::Kind kind) {
        exports_ << addCommand(menu, text, key, [this, kind] {
            exporter_->askAndWrite(kind, tabs_->snapshot(), QStringList(request_.paths));
        });
    };
    add(tr("Save &explanation as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, Exporter::Kind::Explanation);
    add(tr("Export a &web page…"), Qt::CTRL | Qt::SHIFT | Qt::Key_H, Exporter::Kind::Html);
    add(tr("Export a &PDF handout…"), Qt::CTRL | Qt::Key_P, Exporter::Kind::Pdf);
    add(tr("Export this p&icture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P, Exporter::Kind::Picture);
}

void MainWindow::addAskMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Ask"));
    addGroups(menu, {explanation_->askActions(), tabs_->repairs()->commands()});
    restore_ =
        addCommand(menu, tr("&Restore the model"), Qt::CTRL | Qt::SHIFT | Qt::Key_U, [this] { change({}); });
}

void MainWindow::addTeachMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Teach"));
    lessons_ << addCommand(menu, tr("&Present"), Qt::Key_F9, [this] { teach(false); })
             << addCommand(menu, tr("&Quiz"), Qt::CTRL | Qt::Key_F9, [this] { teach(true); });
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("E&dit"));
    undo_ = addCommand(menu, tr("&Undo"), Qt::CTRL | Qt::Key_Z, [this] { stepThroughEdits(false); });
    redo_ =
        addCommand(menu, tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, [this] { stepThroughEdits(true); });
    menu->addSeparator();
    menu->addActions(explanation_->copyActions());
    addCommand(menu, tr("&Paste a model"), QKeySequence::Paste, [this] { paste(); });
    menu->addSeparator();
    const auto add = [&](const QString& text, Qt::Key key, void (MainWindow::*slot)()) {
        QAction* action = makeAction(this, text, Qt::CTRL | key, QString(text).remove(u'&'));
        connect(action, &QAction::triggered, this, slot);
        menu->addAction(action);
        return action;
    };
    chooseInstance_ = add(tr("Choose an &instance…"), Qt::Key_K, &MainWindow::askForInstance);
    changeDeadline_ = add(tr("Change the &deadline…"), Qt::Key_D, &MainWindow::askForDeadline);
    editGrid_ = add(tr("Edit the &grid"), Qt::Key_E, &MainWindow::editGrid);
}

QMenu* MainWindow::addExamplesMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Examples"));
    for (const Example& example : examples_) {
        addCommand(menu, example.title, {}, [this, path = example.path] {
            open({path});
        })->setIcon(QIcon(example.iconPath));
    }
    return menu;
}

void MainWindow::addMethodMenu() {
    menuBar()->addMenu(methods_);
    connect(methods_, &MethodMenu::methodChosen, this, [this] {
        request_.ignoreSaved = true;
        startJob();
    });
    // A point of a comparison changes the settings along with the method.
    for (const auto signal : {&MethodMenu::methodChanged, &MethodMenu::settingChosen})
        connect(methods_, signal, this, [this] { explanation_->setOptions(methods_->options()); });
    connect(methods_, &MethodMenu::settingChosen, this, [this] {
        if (methods_->settingsApply() && !(shown_ && shown_->saved))
            startJob();
    });
    connect(tabs_, &DocumentTabs::proofMethodRequested, methods_, &MethodMenu::chooseProofMethod);
}

void MainWindow::addGoMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Go"));
    addGroups(menu, explanation_->goActions());
    takeOffer_ = addCommand(menu, tr("&Show the better explanation"), Qt::CTRL | Qt::Key_B,
                            [this] { showDocument(offered_); });
    connect(offer_, &NoticeStrip::clicked, takeOffer_, &QAction::trigger);
    // Of two enabled actions with the same key, Qt triggers neither.
    // The page is also hidden while this window is being destroyed, so the slot must not use `this`.
    connect(explanation_->upAction(), &QAction::enabledChanged, cancel_, [cancel = cancel_](bool taken) {
        cancel->setShortcut(taken ? QKeySequence() : QKeySequence(Qt::Key_Escape));
    });
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    menu->addActions(tabs_->tabActions());
    menu->addSeparator();
    addGroups(menu, explanation_->viewActions());
    addCommand(menu, tr("Group tasks by &job"), Qt::CTRL | Qt::Key_J, [this](bool byJob) {
        const Grouping grouping = byJob ? Grouping::ByJob : Grouping::ByResource;
        explanation_->setGrouping(grouping);
        tabs_->repairs()->setGrouping(grouping);
    })->setCheckable(true);
    addCommand(menu, tr("&Full screen"), Qt::Key_F11,
               [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    menu->addSeparator();
    addAppearanceActions(menu);
}

void MainWindow::addHelpMenu() {
    addCommand(menuBar()->addMenu(tr("&Help")), tr("&About Proofwalk"), Qt::Key_F1, [this] {
        QMessageBox::about(this, tr("About Proofwalk"),
                           tr("Proofwalk %1 explains step by step why a constraint model has no solution.\n\n"
                              "It is free software under the GNU General Public License, version 3 or later.")
                               .arg(QStringLiteral(PROOFWALK_VERSION)));
    });
}

QWidget* MainWindow::makeTopBar(QMenu* examples) {
    auto* bar = new QWidget(this);
    bar->setAccessibleName(tr("Main commands"));
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(6, 2, 6, 2);
    layout->setSpacing(4);
    const auto addButton = [&](const char* name, const QString& text) {
        auto* button = new QPushButton(text, bar);
        button->setObjectName(name);
        button->setFocusPolicy(Qt::NoFocus);
        layout->addWidget(button);
        return button;
    };
    connect(addButton("openButton", tr("Open…")), &QPushButton::clicked, this, &MainWindow::chooseFiles);
    addButton("examplesButton", tr("Examples"))->setMenu(examples);
    QPushButton* method = addButton("methodButton", {});
    method->setMenu(methods_);
    const auto nameMethod = [this, method] {
        method->setText(tr("Method: %1").arg(QString::fromStdString(methods_->options().method)));
    };
    connect(methods_, &MethodMenu::methodChanged, method, nameMethod);
    nameMethod();
    for (QAction* action : {chooseInstance_, changeDeadline_, editGrid_, explanation_->asker()->askAction(),
                            explanation_->asker()->solveAction()}) {
        QToolButton* button = makeButton(bar, action);
        button->setVisible(action->isEnabled());
        layout->addWidget(button);
        connect(action, &QAction::enabledChanged, button, &QWidget::setVisible);
    }
    layout->addStretch();
    const QList<QAction*> pictureActions = explanation_->pictureActions();
    for (QAction* action : pictureActions) {
        QToolButton* button = makeButton(bar, action);
        layout->addWidget(button);
        // Zoom is only greyed beside the graph, so that the switch stays under the mouse.
        button->hide();
        connect(pictureActions.front(), &QAction::enabledChanged, button, &QWidget::setVisible);
    }
    layout->addSpacing(24);
    layout->addWidget(tabs_->tabBar());
    return bar;
}

} // namespace proofwalk
