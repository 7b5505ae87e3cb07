#pragma once

#include <QStringList>

#include <cstdint>

class QWidget;

// File dialogs start in the folder of the files that are `open`, and return nothing if the user declines.
namespace proofwalk {

QStringList askForFiles(QWidget* parent, const QStringList& open);
QStringList askForModelOfProof(QWidget* parent, const QStringList& open);
/// Suggests a name that no file has yet.
QString askWhereToSaveModel(QWidget* parent, const QStringList& open);
void tellSaveFailed(QWidget* parent, const QString& cause);

enum class Unsaved : std::uint8_t { Save, Discard, Stay };
Unsaved askAboutUnsavedGrid(QWidget* parent);

} // namespace proofwalk
