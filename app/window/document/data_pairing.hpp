#pragma once

#include "app/window/document/request.hpp"

// A MiniZinc model and its data may arrive one at a time. Only the heads of files are read here.
namespace proofwalk {

/// Data joins the open model, in place of data that sets the same names. A model takes the open data if that
/// waits for one, or if it is the same model again. Anything else stays as it arrived.
Request pairData(Request arrived, const Request& open);

bool includesMiniZinc(const Request& request);

} // namespace proofwalk
