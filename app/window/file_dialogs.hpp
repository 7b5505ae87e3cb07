#pragma once

#include <QStringList>

class QWidget;

// Both start in the folder of the files that are `open`, and return nothing if the user declines.
namespace proofwalk {

QStringList askForFiles(QWidget* parent, const QStringList& open);
QStringList askForModelOfProof(QWidget* parent, const QStringList& open);

} // namespace proofwalk
