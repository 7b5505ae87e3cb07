#include "app/window/layout_memory.hpp"

#include <QSettings>
#include <QSplitter>

namespace proofwalk {

void saveLayout(const QWidget& window) {
    QSettings().setValue("layout/window", window.saveGeometry());
}

void restoreLayout(QWidget& window) {
    const QSettings settings;
    window.restoreGeometry(settings.value("layout/window").toByteArray());
    for (QSplitter* splitter : window.findChildren<QSplitter*>()) {
        if (splitter->objectName().isEmpty())
            continue;
        const QString key = "layout/" + splitter->objectName();
        splitter->restoreState(settings.value(key).toByteArray());
        QObject::connect(splitter, &QSplitter::splitterMoved, splitter,
                         [splitter, key] { QSettings().setValue(key, splitter->saveState()); });
    }
}

} // namespace proofwalk
