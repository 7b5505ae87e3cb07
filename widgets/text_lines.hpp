#pragma once

class QTextLayout;

namespace proofwalk {

/// Breaks the text between words, or inside one that is too long, and stacks the lines from the origin with
/// `leading` between them. Returns the top of the line that would come next.
double breakIntoLines(QTextLayout& layout, double width, double leading = 0);

} // namespace proofwalk
