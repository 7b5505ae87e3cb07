#include "app/render/write_handout.hpp"

#include "app/render/offscreen.hpp"
#include "widgets/handout/handout.hpp"

namespace proofwalk {

std::string writeHandout(const cli::HandoutOrder& order, const Budget& budget) {
    const Offscreen qt;
    const Handout handout{
        order.model, order.explanation, order.summary, {Theme::light(), QGuiApplication::font()}};
    return (order.pdf ? handoutPdf(handout, budget) : handoutHtml(handout, budget)).toStdString();
}

} // namespace proofwalk
