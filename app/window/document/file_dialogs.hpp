#pragma once

#include "core/formats/input.hpp"

#include <QStringList>

#include <cstdint>

class QWidget;

// File dialogs start in the folder of the files that are `open`, and return nothing if the user declines.
namespace proofwalk {

QStringList askForFiles(QWidget* parent, const QStringList& open);
QStringList askForModelOfProof(QWidget* parent, const QStringList& open);
/// Suggests a name that no file has yet, with this ending. Each filter names one ending.
QString askWhereToSave(QWidget* parent, const QStringList& open, const QString& title, const QString& ending,
                       const QString& filters);
QString askWhereToSaveModel(QWidget* parent, const QStringList& open);
/// Whether the path leads to one of the model's own files, by whatever name.
bool isAmong(const QString& path, const QStringList& open, const std::vector<SourceFile>& sources);
bool askToAbandonExport(QWidget* parent);
void tellSaveFailed(QWidget* parent, const QString& cause);

enum class Unsaved : std::uint8_t { Save, Discard, Stay };
Unsaved askAboutUnsavedGrid(QWidget* parent);

} // namespace proofwalk
