#include "widgets/text_lines.hpp"

#include <QTextLayout>

namespace proofwalk {

double breakIntoLines(QTextLayout& layout, double width, double leading) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(option);
    layout.setCacheEnabled(true);
    double top = 0;
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        line.setPosition({0, top});
        top += line.height() + leading;
    }
    layout.endLayout();
    return top;
}

} // namespace proofwalk
