#pragma once

#include "app/window/document/document.hpp"
#include "app/window/jobs/strips.hpp"
#include "widgets/pictures/picture.hpp"

namespace proofwalk {

/// What is in sight, as values that a worker may read.
struct Snapshot {
    std::shared_ptr<const Document> document;
    /// The document's, with any repairs that were found since.
    std::shared_ptr<const Explanation> explanation;
    Scene scene;
    QString heading;
    QString sentence;
    Grouping grouping = Grouping::ByResource;
};

/// Saves an explanation and exports its handouts and pictures, on a worker thread and in one move.
class Exporter : public WorkStrip {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Explanation, Html, Pdf, Picture };

    explicit Exporter(QWidget* parent);

    /// `open` are the files of the model, which are never written to.
    void askAndWrite(Kind kind, const Snapshot& snapshot, const QStringList& open);

signals:
    void written(const QString& fileName);

private:
    /// A picture is SVG if the name ends so, else PNG.
    void write(Kind kind, const Snapshot& snapshot, const QString& path, const QStringList& open);
};

} // namespace proofwalk
