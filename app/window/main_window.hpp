#pragma once

#include "app/window/session.hpp"

#include <QMainWindow>

namespace proofwalk {

class DocumentTabs;
class Exporter;
class RecentMenu;
class SudokuPage;

/// The widgets, commands and dialogs of a `Session`.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Session::Loader load = loadDocument);

    Session& session() const { return *session_; }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    QWidget* makePages();
    QList<QWidget*> makeStrips();
    void fillStatusBar();
    /// Adds the menus, and returns the bar that shows the most needed of their commands.
    QWidget* addCommands();
    void addFileMenu();
    /// Returns the commands that change what is explained.
    QList<QAction*> addEditMenu();
    void addGoMenu();
    void addAskAndTeachMenus();
    void addViewMenu();
    QWidget* makeTopBar(QMenu* examples, QMenu* methods, const QList<QAction*>& edits);
    QAction* enableWhen(QAction* action, const std::function<bool()>& applies);
    bool answerInSight() const { return session_->shown() && session_->page() == Session::Page::Document; }

    void chooseFiles();
    void paste();
    bool saveModel(bool withChanges);
    /// Offers to save them. False if the user would rather stay.
    bool mayLoseDigits();
    void openLesson(bool quiz);
    void remark(const QString& text);

    Session* session_;
    DocumentTabs* tabs_;
    SudokuPage* sudoku_;
    RecentMenu* recent_;
    Exporter* exporter_;
};

} // namespace proofwalk
