#pragma once

#include <QMenu>

namespace proofwalk {

class Session;

/// The files that were explained last, kept in the user's settings. Those opened together are one entry.
class RecentMenu : public QMenu {
    Q_OBJECT

public:
    RecentMenu(Session& session, QWidget* parent);

    /// The latest first.
    static QList<QStringList> entries();
    /// The names of the files, safe as the text of a menu item or button.
    static QString labelOf(const QStringList& paths);

signals:
    void changed(const QList<QStringList>& entries);

private:
    /// Examples are left out.
    void add(const QStringList& paths);
    void store(const QList<QStringList>& entries);
    void refill(Session& session);
};

} // namespace proofwalk
