#include "app/window/document/exporter.hpp"

#include "app/window/document/file_dialogs.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/output.hpp"
#include "widgets/handout/handout.hpp"
#include "widgets/handout/sheet.hpp"

#include <QFileInfo>

namespace proofwalk {
namespace {

using Kind = Exporter::Kind;

constexpr int pictureWidth = 1800;

std::string bytesOf(Kind kind, const Snapshot& snapshot, bool svg, const PictureStyle& style,
                    const Budget& budget) {
    const Document& document = *snapshot.document;
    const auto handout = [&] {
        std::string summary = document.summary;
        if (!document.variation.empty())
            summary = describe(document.variation, document.basis->model).toStdString() + ' ' + summary;
        return Handout{{snapshot.document, &document.model}, snapshot.explanation, summary, style};
    };
    switch (kind) {
    case Kind::Explanation:
        return writeExplanationJson(document.modelAlone(), *snapshot.explanation);
    case Kind::Html:
        return handoutHtml(handout(), budget).toStdString();
    case Kind::Pdf:
        return handoutPdf(handout(), budget).toStdString();
    case Kind::Picture:
        break;
    }
    const Sheet sheet(snapshot.scene, QString::fromStdString(document.model.name), snapshot.heading,
                      snapshot.sentence, style);
    return (svg ? sheet.toSvg(pictureWidth) : sheet.toPng(pictureWidth)).toStdString();
}

} // namespace

Exporter::Exporter(QWidget* parent) : WorkStrip(QStringLiteral("export"), parent) {}

void Exporter::askAndWrite(Kind kind, const Snapshot& snapshot, const QStringList& open) {
    const auto ask = [&](const QString& title, const char* ending, const QString& filters) {
        const QString path = askWhereToSave(window(), open, title, QString::fromLatin1(ending), filters);
        if (!path.isEmpty())
            write(kind, snapshot, path, open);
    };
    switch (kind) {
    case Kind::Explanation:
        return ask(tr("Save the explanation as"), ".explanation.json", tr("Proofwalk explanations (*.json)"));
    case Kind::Html:
        return ask(tr("Export a web page"), ".html", tr("Web pages (*.html)"));
    case Kind::Pdf:
        return ask(tr("Export a handout"), ".pdf", tr("PDF documents (*.pdf)"));
    case Kind::Picture:
        return ask(tr("Export the picture"), ".png", tr("PNG images (*.png);;SVG drawings (*.svg)"));
    }
}

void Exporter::write(Kind kind, const Snapshot& snapshot, const QString& path, const QStringList& open) {
    const QFileInfo file(path);
    // A saved explanation that holds its model may be saved over itself.
    const bool isOwnFile = kind == Kind::Explanation && snapshot.document->saved && open.size() == 1;
    if (!isOwnFile && isAmong(path, open, snapshot.document->sources)) {
        tell(tr("Nothing was written: %1 is a file of the open model. Choose another name.")
                 .arg(file.fileName()));
        return;
    }
    const bool svg = file.suffix().compare(QLatin1String("svg"), Qt::CaseInsensitive) == 0;
    const PictureStyle style{Theme::light(), font(), snapshot.grouping};
    start(tr("Writing %1").arg(file.fileName()),
          [=, this, name = file.fileName()](const Budget& budget,
                                            const JobRunner::Send&) -> JobRunner::Delivery {
              const std::string bytes = bytesOf(kind, snapshot, svg, style, budget);
              budget.check();
              try {
                  saveFile(nativePath(path), bytes);
              } catch (const OutputError& error) {
                  return [this, cause = QString::fromUtf8(error.what())] {
                      tell(tr("Not saved: %1").arg(cause));
                  };
              }
              return [this, name] { emit written(name); };
          });
}

} // namespace proofwalk
