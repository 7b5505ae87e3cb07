#pragma once

#include "app/window/lesson/lesson_window.hpp"
#include "core/base/random.hpp"
#include "tests/window/monkey_files.hpp"
#include "tests/window/monkey_journal.hpp"
#include "tests/window/window_fixture.hpp"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>

namespace proofwalk {

/// Does at random what a user can. A seed fixes the dice, but not how far the workers have got.
class Monkey : public WindowFixture {
protected:
    void act() {
        struct Move {
            std::size_t weight;
            void (Monkey::*make)();
        };
        static constexpr auto moves = std::to_array<Move>({{6, &Monkey::dropFiles},
                                                           {1, &Monkey::paste},
                                                           {12, &Monkey::pressShortcut},
                                                           {3, &Monkey::chooseFromMenus},
                                                           {12, &Monkey::followUp},
                                                           {18, &Monkey::pressKey},
                                                           {12, &Monkey::clickAnywhere},
                                                           {10, &Monkey::clickContent},
                                                           {8, &Monkey::clickButton},
                                                           {4, &Monkey::type},
                                                           {2, &Monkey::resize},
                                                           {12, &Monkey::pause}});
        std::size_t roll = below(100);
        const Move* move = moves.data();
        for (; roll >= move->weight; ++move)
            roll -= move->weight;
        if (front() != QApplication::activeWindow()) {
            front()->activateWindow();
            QCoreApplication::processEvents();
        }
        dwells_&& below(3) == 0 ? followUp() : (this->*move->make)();
        settle();
    }

    /// Returns when no menu or dialog is open.
    void settle() {
        do {
            QCoreApplication::processEvents();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        } while (blocker() != nullptr);
    }

    /// A timer does not fire within its own slot, and an answer can open the next dialog; hence a chain.
    void keepAnswering() {
        QTimer::singleShot(2, this, [this] {
            keepAnswering();
            QWidget* open = blocker();
            if (open == nullptr || answering_.contains(open))
                return;
            answering_ << open;
            respondTo(*open);
            answering_.removeOne(open);
        });
    }

    std::size_t below(std::size_t count) { return random_.below(count); }
    QString input(const QString& name) const { return folder_.filePath("in/" + name); }
    QDir outputs() const { return folder_.filePath("out"); }

    Random random_{0};
    /// Whether to ask and repair more, and so to stay longer with a model.
    bool dwells_ = false;
    const QMap<QString, QByteArray> files_ = monkeyFiles();
    /// The file that the window must now name, if the last move was to drop a model.
    QString dropped_;

private:
    template <typename List>
    auto oneOf(const List& list) {
        return *std::next(std::begin(list), static_cast<std::ptrdiff_t>(below(std::size(list))));
    }
    static QWidget* blocker() {
        QWidget* popup = QApplication::activePopupWidget();
        return popup != nullptr ? popup : QApplication::activeModalWidget();
    }
    static QString nameOf(const QWidget& widget) {
        return widget.metaObject()->className() + (' ' + widget.objectName());
    }
    QWidget* front() {
        for (QWidget* lesson : window_->findChildren<LessonWindow*>()) {
            if (lesson->isVisible())
                return lesson;
        }
        return window_.get();
    }
    template <typename Widget>
    static QList<Widget*> inSight(QWidget* top) {
        QList<Widget*> found = top->findChildren<Widget*>();
        found.removeIf([top](const Widget* widget) {
            return !widget->isVisible() || !widget->isEnabled() || widget->window() != top ||
                   widget->size().isEmpty();
        });
        return found;
    }
    static QList<QAction*> commandsOf(const QWidget& menu) {
        QList<QAction*> commands;
        for (QAction* action : menu.actions()) {
            if (action->isEnabled() && !action->isSeparator())
                commands << (action->menu() != nullptr ? commandsOf(*action->menu()) : QList{action});
        }
        return commands;
    }
    /// About the model in sight, or nonsense.
    QString statement() {
        const auto& model = page().picture()->scene().model;
        if (!model || model->variables.empty() || below(8) == 0)
            return oneOf(QStringList{"", "<b>&", "x = 99999999999999999999", "7", "12", "= ="});
        const Variable variable = oneOf(model->variables);
        return QString::fromStdString(variable.name) + oneOf(QStringList{"=", "!=", "<", "<=", ">", ">="}) +
               QString::number(variable.domain.min() + static_cast<Value>(below(6)) - 1);
    }

    void dropFiles() {
        QStringList paths;
        const QFileInfoList saved = outputs().entryInfoList({"*.json", "*.csv"}, QDir::Files);
        const std::size_t roll = below(20);
        if (roll < 3 && !saved.isEmpty()) {
            paths << oneOf(saved).filePath();
        } else if (roll == 3) {
            paths << oneOf(QStringList{input("absent.json"), outputs().path(), input("slow.fzn")});
        } else {
            for (const QString& name : roll < 8 ? oneOf(monkeyPairs()) : QStringList{oneOf(files_.keys())})
                paths << input(name);
        }
        const QString name = QFileInfo(paths.front()).fileName();
        journal::note("drop " + paths.join(' ').remove(folder_.path()));
        dropped_ = files_.contains(name) ? name : QString();
        dropAll(paths);
    }
    void paste() {
        const QString name = oneOf(files_.keys());
        journal::note("copy " + name);
        QGuiApplication::clipboard()->setText(QString::fromUtf8(files_[name]));
        hit(Qt::CTRL | Qt::Key_V);
    }
    void hit(QKeyCombination key) {
        journal::note("press " + QKeySequence(key).toString());
        QTest::keyClick(front()->windowHandle(), key.key(), key.keyboardModifiers());
    }
    /// Also those that are disabled.
    void pressShortcut() {
        QList<QKeySequence> keys;
        for (const QAction* action : window_->findChildren<QAction*>())
            keys << action->shortcuts();
        hit(oneOf(keys)[0]);
    }
    void chooseFromMenus() {
        QAction* action = oneOf(commandsOf(*window_->menuBar()));
        journal::note("choose " + action->text());
        action->trigger();
    }
    /// What builds on an answer, and which even dice would seldom reach.
    void followUp() {
        using namespace Qt;
        hit(oneOf(QList<QKeyCombination>{CTRL | Key_R, CTRL | Key_R, CTRL | Key_Return, CTRL | Key_Return,
                                         CTRL | SHIFT | Key_L, CTRL | SHIFT | Key_R, CTRL | Key_1,
                                         CTRL | Key_1, CTRL | Key_A, CTRL | SHIFT | Key_A, CTRL | Key_Z,
                                         CTRL | Key_Z, CTRL | SHIFT | Key_Z, CTRL | Key_T, CTRL | Key_D,
                                         CTRL | SHIFT | Key_S, CTRL | Key_F9, Key_Return}));
    }
    void pressKey() {
        using namespace Qt;
        hit(oneOf(QList<Key>{Key_Right,  Key_Right,  Key_Down,  Key_Down,     Key_Left,      Key_Up,
                             Key_End,    Key_End,    Key_Home,  Key_PageDown, Key_Return,    Key_Return,
                             Key_Escape, Key_Escape, Key_Space, Key_Tab,      Key_Backspace, Key_Delete,
                             Key_1,      Key_4,      Key_9,     Key_H,        Key_S,         Key_Plus}));
    }
    void click(QWidget& widget, QPoint point) {
        QWindow* window = widget.window()->windowHandle();
        const QPoint place = widget.mapTo(widget.window(), point);
        if (place.isNull() || !QRect({}, window->size()).contains(place))
            return;
        const std::size_t roll = below(10);
        journal::note(QString("%1 %2 at %3,%4")
                          .arg(roll < 2    ? "right-click"
                               : roll == 2 ? "double-click"
                                           : "click",
                               nameOf(widget))
                          .arg(point.x())
                          .arg(point.y()));
        QTest::mouseMove(window, place);
        if (roll == 2)
            QTest::mouseDClick(window, Qt::LeftButton, {}, place);
        else
            QTest::mouseClick(window, roll < 2 ? Qt::RightButton : Qt::LeftButton, {}, place);
    }
    QPoint somewhereIn(QSize size) {
        return {static_cast<int>(below(std::max(1, size.width()))),
                static_cast<int>(below(std::max(1, size.height())))};
    }
    void clickAnywhere() {
        QWidget* widget = oneOf(inSight<QWidget>(front()) << front());
        click(*widget, somewhereIn(widget->size()));
    }
    /// Pictures, and the first rows and columns of lists, where the locks and switches are.
    void clickContent() {
        if (const auto areas = inSight<QAbstractScrollArea>(front()); !areas.isEmpty()) {
            QAbstractScrollArea* area = oneOf(areas);
            const QSize size = area->viewport()->size();
            const bool isList = qobject_cast<QAbstractItemView*>(area) != nullptr;
            click(*area->viewport(), somewhereIn(isList ? size.boundedTo({90, 130}) : size));
        }
    }
    void clickButton() {
        if (const auto buttons = inSight<QAbstractButton>(front()); !buttons.isEmpty()) {
            QAbstractButton* button = oneOf(buttons);
            journal::note("aim at " + button->text());
            click(*button, button->rect().center());
        }
    }
    void type() {
        if (const auto fields = inSight<QLineEdit>(front()); !fields.isEmpty()) {
            QLineEdit* field = oneOf(fields);
            const QString text = below(3) == 0 ? QString::number(below(30)) : statement();
            journal::note("type " + text);
            field->setFocus();
            field->selectAll();
            field->insert(text);
            hit(Qt::Key_Return);
        }
    }
    void resize() {
        const QPoint corner = somewhereIn({1500, 1000}) + QPoint(1, 1);
        journal::note(QString("resize to %1 by %2").arg(corner.x()).arg(corner.y()));
        front()->resize(corner.x(), corner.y());
    }
    /// Long enough for quick work. Nothing depends on its having ended.
    void pause() {
        journal::note("pause");
        const auto idle = [](const JobRunner* runner) { return !runner->busy(); };
        std::ignore = QTest::qWaitFor(
            [&] { return std::ranges::all_of(window_->findChildren<JobRunner*>(), idle); }, 100);
        if (QWidget* lesson = front(); lesson != window_.get() && below(3) == 0)
            lesson->close();
    }

    void respondTo(QWidget& open) {
        // Left open for a while, so that work can end behind it.
        if (below(3) == 0)
            return;
        if (auto* files = qobject_cast<QFileDialog*>(&open)) {
            chooseFile(*files);
        } else if (auto* menu = qobject_cast<QMenu*>(&open); menu && !menu->isEmpty() && below(5) > 0) {
            QAction* action = oneOf(menu->actions());
            journal::note("pick " + action->text());
            menu->setActiveAction(action);
            QTest::keyClick(menu, Qt::Key_Return);
        } else if (const auto buttons = inSight<QAbstractButton>(&open);
                   qobject_cast<QDialog*>(&open) && !buttons.isEmpty()) {
            QString typed;
            for (QLineEdit* field : inSight<QLineEdit>(&open))
                field->setText(typed = statement());
            QAbstractButton* button = oneOf(buttons);
            journal::note("answer " + open.windowTitle() + ' ' + typed + ' ' + button->text());
            // The user may have chosen to keep a typed grid.
            dropped_.clear();
            button->click();
        } else {
            if (auto* list = open.findChild<QAbstractItemView*>(); list != nullptr && below(2) == 0) {
                journal::note("pick the next of a list");
                QTest::keyClick(list, Qt::Key_Down);
                QTest::keyClick(list, Qt::Key_Return);
                return;
            }
            journal::note("dismiss " + nameOf(open));
            open.close();
        }
    }
    /// Never by chance keys, which could name a file outside the folder.
    void chooseFile(QFileDialog& dialog) {
        const bool saving = dialog.acceptMode() == QFileDialog::AcceptSave;
        const QString ending =
            dialog.defaultSuffix() == "png" && below(2) == 0 ? "svg" : dialog.defaultSuffix();
        const QString path = saving ? outputs().filePath(QString("saved-%1.%2").arg(below(4)).arg(ending))
                             : dialog.fileMode() == QFileDialog::Directory ? outputs().path()
                                                                           : input(oneOf(files_.keys()));
        const QPointer<QDialog> alive(&dialog);
        if (below(4) > 0) {
            journal::note(dialog.windowTitle() + ": " + QFileInfo(path).fileName());
            dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
            alive->accept();
        }
        if (alive && alive->isVisible())
            alive->reject();
    }

    QList<QWidget*> answering_;
};

} // namespace proofwalk
