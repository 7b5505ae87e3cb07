#pragma once

#include "app/window/document.hpp"

namespace proofwalk {

/// For the status bar: the length, the hardest step, the method and its time.
QString figuresLine(const Document& document);
/// Says in what way `better` improves on `shown`.
QString offerLine(const Explanation& better, const Explanation& shown);

} // namespace proofwalk
