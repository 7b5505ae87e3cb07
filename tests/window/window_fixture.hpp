#pragma once

#include "app/window/explanation_page.hpp"
#include "app/window/main_window.hpp"
#include "widgets/picture_view.hpp"

#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>
#include <QWindow>

namespace proofwalk {

/// Only bounds the wait on a broken build; nothing here depends on how long work takes.
constexpr int patience = 120'000;

/// A main window, a folder for its files, and what a user can do to it.
class WindowFixture : public QObject {
protected:
    WindowFixture() { QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.path()); }

    static QString example(const QString& name) {
        return qEnvironmentVariable("PROOFWALK_SOURCE_DIR") + "/resources/examples/" + name + ".json";
    }

    template <typename Child>
    Child& child(const QString& name = {}) {
        auto* found = window_->findChild<Child*>(name);
        if (!found)
            qFatal("the window has no %s %s", Child::staticMetaObject.className(), qPrintable(name));
        return *found;
    }

    QString write(const QString& name, const QString& text) {
        QFile file(folder_.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(text.toUtf8()) < 0)
            qFatal("cannot write %s", qPrintable(name));
        return file.fileName();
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
    bool explains() { return workEnds() && child<ExplanationPage>().isVisible(); }
    QString text(const QString& label) { return child<QLabel>(label).text(); }
    const Scene& scene() { return child<PictureView>().scene(); }

    bool makeWindow(const MainWindow::Loader& load) {
        window_ = std::make_unique<MainWindow>(load);
        window_->resize(1280, 720);
        window_->show();
        return QTest::qWaitForWindowActive(window_.get());
    }
    ExplanationPage& page() { return child<ExplanationPage>(); }

    QTemporaryDir folder_;
    std::unique_ptr<MainWindow> window_;
};

} // namespace proofwalk
