#include "app/window/recent_menu.hpp"

#include "app/window/menus.hpp"
#include "app/window/session.hpp"
#include "widgets/plain_text.hpp"

#include <QFileInfo>
#include <QSettings>

namespace proofwalk {

RecentMenu::RecentMenu(Session& session, QWidget* parent) : QMenu(tr("Open r&ecent"), parent) {
    setToolTipsVisible(true);
    connect(this, &QMenu::aboutToShow, this, [this, &session] { refill(session); });
    connect(&session, &Session::used, this, &RecentMenu::add);
}

QList<QStringList> RecentMenu::entries() {
    QList<QStringList> entries;
    for (const QVariant& entry : QSettings().value("recent").toList()) {
        if (const QStringList paths = entry.toStringList(); !paths.isEmpty())
            entries << paths;
    }
    return entries;
}

QString RecentMenu::labelOf(const QStringList& paths) {
    constexpr qsizetype longest = 36;
    QString names = fileNames({paths}).simplified();
    if (names.size() > longest)
        names = names.left(longest / 2) + u'…' + names.right(longest / 2);
    return withoutMnemonics(names);
}

void RecentMenu::add(const QStringList& paths) {
    QStringList absolute;
    for (const QString& path : paths) {
        if (!isOnDisk(path))
            return;
        absolute << QFileInfo(path).absoluteFilePath();
    }
    constexpr qsizetype most = 8;
    QList<QStringList> latest = entries();
    latest.removeAll(absolute);
    latest.prepend(absolute);
    store(latest.mid(0, most));
}

void RecentMenu::store(const QList<QStringList>& entries) {
    QSettings().setValue("recent", QVariantList(entries.begin(), entries.end()));
    emit changed(entries);
}

void RecentMenu::refill(Session& session) {
    clear();
    const QList<QStringList> latest = entries();
    for (const QStringList& paths : latest) {
        const QString text =
            QStringLiteral("&%1  %2").arg(QString::number(actions().size() + 1), labelOf(paths));
        const auto open = [&session, paths] { session.open({paths}, false); };
        addCommand(this, text, {}, open)->setToolTip(plainToolTip(paths.join(u'\n')));
    }
    addSeparator();
    addCommand(this, tr("&Clear the list"), {}, [this] { store({}); })->setEnabled(!latest.isEmpty());
}

} // namespace proofwalk
