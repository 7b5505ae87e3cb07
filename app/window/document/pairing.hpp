#pragma once

#include <QStringList>

// A model, its proof and the proof's literals may arrive one at a time. Only the heads of files are read
// here, so these functions suit the GUI thread.
namespace proofwalk {

/// The files to read when `arrived` is opened while `open` is. A proof takes the model beside it, else the
/// open one. A model joins a proof that waits for one, or that is its own. Anything else stands alone.
QStringList pairFiles(const QStringList& arrived, const QStringList& open);

bool includesProof(const QStringList& paths);

} // namespace proofwalk
