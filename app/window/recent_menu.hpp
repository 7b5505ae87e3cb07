#pragma once

#include <QMenu>

namespace proofwalk {

/// The files that were explained last, kept in the user's settings. Those opened together are one entry.
class RecentMenu : public QMenu {
    Q_OBJECT

public:
    explicit RecentMenu(QWidget* parent);

    /// The latest first.
    static QList<QStringList> entries();
    /// The names of the files, safe as the text of a menu item or button.
    static QString labelOf(const QStringList& paths);
    /// Examples are left out.
    void add(const QStringList& paths);

signals:
    void chosen(const QStringList& paths);
    void changed(const QList<QStringList>& entries);

private:
    void store(const QList<QStringList>& entries);
    void refill();
};

} // namespace proofwalk
