#include "app/window/layout.hpp"

#include <QBoxLayout>
#include <QSettings>

namespace proofwalk {

QVBoxLayout* stackIn(QWidget* parent, const QList<QWidget*>& parts, const QWidget* stretched) {
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (QWidget* part : parts)
        layout->addWidget(part, part == stretched ? 1 : 0);
    return layout;
}

QSplitter* makeSplitter(QWidget* parent, const char* name, Qt::Orientation orientation,
                        const QList<QWidget*>& parts, const QList<int>& sizes) {
    auto* splitter = new QSplitter(orientation, parent);
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    for (QWidget* part : parts)
        splitter->addWidget(part);
    if (orientation == Qt::Horizontal)
        splitter->setStretchFactor(1, 1);
    splitter->setSizes(sizes);
    return splitter;
}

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
