#pragma once

#include "app/window/document/request.hpp"

#include <QStringList>

// A model and its data, or its proof and the proof's literals, may arrive one at a time. Only the heads of
// files are read here, so these functions suit the GUI thread.
namespace proofwalk {

/// The files to read when `arrived` is opened while `open` is. A proof takes the model beside it, else the
/// open one. A model joins a proof that waits for one, or that is its own. Anything else stands alone.
QStringList pairFiles(const QStringList& arrived, const QStringList& open);

bool includesProof(const QStringList& paths);

/// Data joins the open model, in place of data that sets the same names. A model takes the open data if that
/// waits for one, or if it is the same model again. Anything else stays as it arrived.
Request pairData(Request arrived, const Request& open);

bool includesMiniZinc(const Request& request);

} // namespace proofwalk
