#pragma once

#include <QDateTime>
#include <QTimer>

#include <map>

namespace proofwalk {

/// Tells when files change. It polls, and so also sees saves by rename, and saves on a network drive.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(QObject* parent);

    /// Ignores what is not a regular file on disk, or is watched already.
    void add(const QString& path);
    /// Takes the files as they are now for unchanged.
    void accept();
    void clear() { stamps_.clear(); }

signals:
    void changed(const QString& path);

private:
    using Stamp = std::pair<QDateTime, qint64>;

    void poll();

    std::map<QString, Stamp> stamps_;
    QTimer timer_;
};

} // namespace proofwalk
