#pragma once

#include "app/window/explanation/explanation_page.hpp"
#include "app/window/main_window.hpp"
#include "tests/window/files_fixture.hpp"
#include "widgets/pictures/picture_view.hpp"

#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QSettings>
#include <QWindow>

#include <algorithm>

namespace proofwalk {

/// For tests that count their way along the steps, which chapters would head, fold and reorder.
inline Document loadWithoutChapters(const Request& request, const Budget& budget,
                                    const EarlyDocuments& onEarly) {
    const auto flat = [](Document document) {
        document.explanation.chapters.clear();
        return document;
    };
    return flat(loadDocument(request, budget, [&](Document early) { onEarly(flat(std::move(early))); }));
}

/// A main window, and what a user can do to it.
class WindowFixture : public FilesFixture {
protected:
    WindowFixture() { QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.path()); }

    /// Pages have parts of the same kind and name, so one that is in sight comes first.
    template <typename Child>
    Child& child(const QString& name = {}) {
        auto* found = window_->findChild<Child*>(name);
        if constexpr (std::is_base_of_v<QWidget, Child>) {
            for (Child* other : window_->findChildren<Child*>(name))
                found = found->isVisible() || !other->isVisible() ? found : other;
        }
        if (!found)
            qFatal("the window has no %s %s", Child::staticMetaObject.className(), qPrintable(name));
        return *found;
    }

    void drop(const QString& path) { dropAll({path}); }
    void dropAll(const QStringList& paths) {
        QList<QUrl> urls;
        for (const QString& path : paths)
            urls << QUrl::fromLocalFile(path);
        QMimeData data;
        data.setUrls(urls);
        const QPoint point = window_->rect().center();
        QDragEnterEvent enter(point, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
        QCoreApplication::sendEvent(window_->windowHandle(), &enter);
        QDropEvent event(point, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
        QCoreApplication::sendEvent(window_->windowHandle(), &event);
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window_->windowHandle(), key, modifiers);
    }
    bool workEnds() {
        return QTest::qWaitFor([this] { return child<JobRunner>().workerCount() == 0; }, patience);
    }
    /// Side jobs too, such as the search for repairs.
    bool allWorkEnds() {
        const auto idle = [](const JobRunner* runner) { return runner->workerCount() == 0; };
        return QTest::qWaitFor([&] { return std::ranges::all_of(window_->findChildren<JobRunner*>(), idle); },
                               patience);
    }
    /// Without a window manager, nobody hands it back after a dialog.
    bool regainsFocus() {
        window_->activateWindow();
        return QTest::qWaitForWindowActive(window_.get());
    }
    /// For the dialog that the next key opens.
    template <typename Dialog, typename Action>
    void answer(Action action) {
        QTimer::singleShot(10, this, [this, action] {
            auto* dialog = window_->findChild<Dialog*>();
            dialog != nullptr && dialog->isVisible() ? action(*dialog) : answer<Dialog>(action);
        });
    }
    bool explains() { return workEnds() && child<ExplanationPage>().isVisible(); }
    QString text(const QString& label) { return child<QLabel>(label).text(); }
    const Scene& scene() { return child<PictureView>().scene(); }

    bool makeWindow(const Session::Loader& load) {
        window_ = std::make_unique<MainWindow>(load);
        window_->resize(1280, 720);
        window_->show();
        return QTest::qWaitForWindowActive(window_.get());
    }
    ExplanationPage& page() { return child<ExplanationPage>(); }

    std::unique_ptr<MainWindow> window_;
};

} // namespace proofwalk
