#pragma once

#include "app/window/document/document.hpp"

namespace proofwalk {

/// For the status bar: the length, the hardest step, the method and its time.
QString figuresLine(const Document& document);
/// Whose proof the steps come from. The explanation has a proof record.
QString proofSourceLine(const Explanation& explanation);
/// A line for each warning, within bounds that leave room for the explanation.
QString warningLines(const Document& document);
/// Says in what way `better` improves on `shown`.
QString offerLine(const Explanation& better, const Explanation& shown);

} // namespace proofwalk
