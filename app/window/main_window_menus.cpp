// The commands of the main window: its menus, and the bar that shows the most needed of them.
#include "app/window/compare/compare_page.hpp"
#include "app/window/document/examples.hpp"
#include "app/window/document/exporter.hpp"
#include "app/window/document_tabs.hpp"
#include "app/window/explanation/asker.hpp"
#include "app/window/explanation/explanation_page.hpp"
#include "app/window/main_window.hpp"
#include "app/window/menus.hpp"
#include "app/window/pages/repair_page.hpp"
#include "app/window/pages/sudoku_page.hpp"
#include "app/window/recent_menu.hpp"
#include "core/model/deadline.hpp"
#include "widgets/action_button.hpp"
#include "widgets/model/sudoku_editor.hpp"
#include "widgets/pictures/picture_view.hpp"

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

void describeInput(const Session& session, QAction* instance, QAction* deadline) {
    const std::shared_ptr<const Input>& input = session.input();
    const std::size_t count = input ? input->instances.names.size() : 0;
    instance->setEnabled(count > 1);
    if (count > 1) {
        instance->setIconText(
            session.request().reading.instance.empty()
                ? MainWindow::tr("%L1 instances…").arg(count)
                : MainWindow::tr("Instance %L1 of %L2…").arg(input->instances.taken + 1).arg(count));
    }
    const std::optional<Value> time = session.shown() ? deadlineOf(session.shown()->model)
                                      : input         ? deadlineOf(input->model)
                                                      : std::nullopt;
    deadline->setEnabled(input && (time || input->jobShop) && session.page() != Session::Page::Instance);
    deadline->setIconText(time ? MainWindow::tr("Deadline: %1…").arg(*time) : MainWindow::tr("Deadline…"));
}

} // namespace

QAction* MainWindow::enableWhen(QAction* action, const std::function<bool()>& applies) {
    const auto enable = [action, applies] { action->setEnabled(applies()); };
    connect(session_, &Session::changed, action, enable);
    connect(exporter_, &Exporter::busyChanged, action, enable);
    return action;
}

QWidget* MainWindow::addCommands() {
    addFileMenu();
    const QList<QAction*> edits = addEditMenu();
    QMenu* examples = menuBar()->addMenu(tr("&Examples"));
    for (const Example& example : bundledExamples()) {
        const auto open = [this, paths = QStringList{example.path}] { session_->open({paths}); };
        addCommand(examples, example.title, {}, open)->setIcon(QIcon(example.iconPath));
    }
    QMenu* methods = makeMethodMenu(*session_, this);
    menuBar()->addMenu(methods);
    menuBar()->addMenu(tabs_->comparison()->menu());
    addGoMenu();
    addAskAndTeachMenus();
    addViewMenu();
    addCommand(menuBar()->addMenu(tr("&Help")), tr("&About Proofwalk"), Qt::Key_F1, [this] {
        QMessageBox::about(this, tr("About Proofwalk"),
                           tr("Proofwalk %1 explains step by step why a constraint model has no solution.\n\n"
                              "It is free software under the GNU General Public License, version 3 or later.")
                               .arg(QStringLiteral(PROOFWALK_VERSION)));
    });
    return makeTopBar(examples, methods, edits);
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    addCommand(menu, tr("New &Sudoku"), Qt::CTRL | Qt::Key_N, [this] { session_->newSudoku(); });
    addCommand(menu, tr("&Open…"), QKeySequence::Open, [this] { chooseFiles(); });
    menu->addMenu(recent_);
    menu->addSeparator();
    const auto save = [this] { saveModel(!session_->isAsking()); };
    enableWhen(addCommand(menu, tr("Save model &as…"), Qt::CTRL | Qt::Key_S, save), [this] {
        const std::shared_ptr<const Input>& input = session_->input();
        return !session_->draft().grid().cells.empty() || session_->shown() ||
               (input && !input->model.variables.empty());
    });
    const auto addExport = [&](const QString& text, const QKeySequence& key, Exporter::Kind kind) {
        const auto write = [this, kind] {
            exporter_->askAndWrite(kind, tabs_->snapshot(), QStringList(session_->request().paths));
        };
        enableWhen(addCommand(menu, text, key, write),
                   [this] { return answerInSight() && !exporter_->busy(); });
    };
    addExport(tr("Save &explanation as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, Exporter::Kind::Explanation);
    addExport(tr("Export a &web page…"), Qt::CTRL | Qt::SHIFT | Qt::Key_H, Exporter::Kind::Html);
    addExport(tr("Export a &PDF handout…"), Qt::CTRL | Qt::Key_P, Exporter::Kind::Pdf);
    addExport(tr("Export this p&icture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P, Exporter::Kind::Picture);
    menu->addSeparator();
    const auto isOpen = [this] { return !session_->request().paths.isEmpty(); };
    enableWhen(addCommand(menu, tr("&Reload"), Qt::Key_F5, [this] { session_->reload(); }), isOpen);
    QAction* cancel =
        addCommand(menu, tr("Ca&ncel the work"), Qt::Key_Escape, [this] { session_->cancel(); });
    enableWhen(cancel, [this] { return session_->busy(); });
    // Of two enabled actions with the same key, Qt triggers neither.
    // The page is also hidden while this window is being destroyed, so the slot must not use `this`.
    connect(tabs_->explanation()->upAction(), &QAction::enabledChanged, cancel, [cancel](bool taken) {
        cancel->setShortcut(taken ? QKeySequence() : QKeySequence(Qt::Key_Escape));
    });
    enableWhen(addCommand(menu, tr("&Close"), Qt::CTRL | Qt::Key_W, [this] { session_->close(); }), isOpen);
    menu->addSeparator();
    addCommand(menu, tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

QList<QAction*> MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("E&dit"));
    enableWhen(addCommand(menu, tr("&Undo"), Qt::CTRL | Qt::Key_Z, [this] { session_->step(false); }),
               [this] { return session_->canStep(false); });
    enableWhen(
        addCommand(menu, tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, [this] { session_->step(true); }),
        [this] { return session_->canStep(true); });
    menu->addSeparator();
    menu->addActions(tabs_->explanation()->copyActions());
    addCommand(menu, tr("&Paste a model"), QKeySequence::Paste, [this] { paste(); });
    menu->addSeparator();
    const auto add = [&](const QString& text, Qt::Key key, Session::Page page) {
        QAction* action = makeAction(this, text, Qt::CTRL | key, QString(text).remove(u'&'));
        menu->addAction(action);
        connect(action, &QAction::triggered, this, [this, page] {
            // Cell k of a Sudoku is variable k.
            const std::optional<VarId> cell = tabs_->explanation()->pointedVariable();
            if (page == Session::Page::Grid && cell && tabs_->isVisible())
                sudoku_->editor()->moveTo(*cell);
            session_->turnTo(page);
        });
        return action;
    };
    QAction* instance = add(tr("Choose an &instance…"), Qt::Key_K, Session::Page::Instance);
    QAction* deadline = add(tr("Change the &deadline…"), Qt::Key_D, Session::Page::Deadline);
    QAction* grid = add(tr("Edit the &grid"), Qt::Key_E, Session::Page::Grid);
    connect(session_, &Session::changed, this, [=, this] { describeInput(*session_, instance, deadline); });
    return {instance, deadline, enableWhen(grid, [this] { return session_->canEditGrid(); })};
}

void MainWindow::addGoMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Go"));
    addGroups(menu, tabs_->explanation()->goActions());
    enableWhen(addCommand(menu, tr("&Show the better explanation"), Qt::CTRL | Qt::Key_B,
                          [this] { session_->takeOffer(); }),
               [this] { return session_->offered() != nullptr; });
}

void MainWindow::addAskAndTeachMenus() {
    QMenu* ask = menuBar()->addMenu(tr("&Ask"));
    addGroups(ask, {tabs_->explanation()->askActions(), tabs_->repairs()->commands()});
    enableWhen(addCommand(ask, tr("&Restore the model"), Qt::CTRL | Qt::SHIFT | Qt::Key_U,
                          [this] { session_->change({}); }),
               [this] { return !session_->variation().changes.empty(); });
    QMenu* teach = menuBar()->addMenu(tr("&Teach"));
    const auto inSight = [this] { return answerInSight(); };
    enableWhen(addCommand(teach, tr("&Present"), Qt::Key_F9, [this] { session_->teach(false); }), inSight);
    enableWhen(addCommand(teach, tr("&Quiz"), Qt::CTRL | Qt::Key_F9, [this] { session_->teach(true); }),
               inSight);
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    addGroups(menu, QList<QList<QAction*>>{tabs_->tabActions()} + tabs_->explanation()->viewActions());
    addCommand(menu, tr("Group tasks by &job"), Qt::CTRL | Qt::Key_J, [this](bool byJob) {
        for (PictureView* picture : tabs_->findChildren<PictureView*>())
            picture->setGrouping(byJob ? Grouping::ByJob : Grouping::ByResource);
    })->setCheckable(true);
    addCommand(menu, tr("&Full screen"), Qt::Key_F11,
               [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    menu->addSeparator();
    addAppearanceActions(menu);
}

QWidget* MainWindow::makeTopBar(QMenu* examples, QMenu* methods, const QList<QAction*>& edits) {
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
    const auto addTool = [&](QAction* action, const QAction* shownWith) {
        QToolButton* button = makeButton(bar, action);
        button->setVisible(shownWith->isEnabled());
        layout->addWidget(button);
        connect(shownWith, &QAction::enabledChanged, button, &QWidget::setVisible);
    };
    connect(addButton("openButton", tr("Open…")), &QPushButton::clicked, this, &MainWindow::chooseFiles);
    addButton("examplesButton", tr("Examples"))->setMenu(examples);
    QPushButton* method = addButton("methodButton", {});
    method->setMenu(methods);
    connect(session_, &Session::changed, method, [this, method] {
        method->setText(tr("Method: %1").arg(QString::fromStdString(session_->request().options.method)));
    });
    const Asker* asker = tabs_->explanation()->asker();
    for (QAction* action : edits + QList{asker->askAction(), asker->solveAction()})
        addTool(action, action);
    layout->addStretch();
    // Zoom is only greyed beside the graph, so that the switch stays under the mouse.
    const QList<QAction*> pictureActions = tabs_->explanation()->pictureActions();
    for (QAction* action : pictureActions)
        addTool(action, pictureActions.front());
    layout->addSpacing(24);
    layout->addWidget(tabs_->tabBar());
    return bar;
}

} // namespace proofwalk
