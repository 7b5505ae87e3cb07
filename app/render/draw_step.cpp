#include "app/render/draw_step.hpp"

#include "app/render/offscreen.hpp"
#include "widgets/handout/sheet.hpp"

namespace proofwalk {

std::string drawStep(const cli::StepDrawing& drawing) {
    const Offscreen qt;
    const PictureStyle style{drawing.dark ? Theme::dark() : Theme::light(), QGuiApplication::font()};
    const Sheet sheet = Sheet::ofStep(drawing.model, drawing.steps, drawing.index, style);
    return (drawing.svg ? sheet.toSvg(drawing.width) : sheet.toPng(drawing.width)).toStdString();
}

} // namespace proofwalk
