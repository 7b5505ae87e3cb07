// Times the move to every step of each model or saved explanation given: scene, layout and paint at 1280x720.
#include "app/window/explanation/explanation_page.hpp"
#include "widgets/pictures/graph_view.hpp"
#include "widgets/pictures/picture_view.hpp"

#include <QApplication>
#include <QImage>

#include <algorithm>
#include <cstdio>
#include <ctime>

using namespace proofwalk;

namespace {

constexpr QSize screen(1280, 720);
constexpr double targetMilliseconds = 16;
constexpr double secondsToExplain = 20;

double milliseconds(clockid_t clock) {
    timespec now{};
    clock_gettime(clock, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

/// Judged by the thread's own time, which other work on the machine does not add to.
bool measure(const char* name, QWidget& view, std::size_t count,
             const std::function<void(std::size_t)>& moveTo) {
    QImage image(screen, QImage::Format_RGB32);
    std::vector<double> own;
    own.reserve(count);
    double worstWall = 0;
    for (std::size_t step = 0; step < count; ++step) {
        const double wallStart = milliseconds(CLOCK_MONOTONIC);
        const double ownStart = milliseconds(CLOCK_THREAD_CPUTIME_ID);
        moveTo(step);
        view.render(&image);
        own.push_back(milliseconds(CLOCK_THREAD_CPUTIME_ID) - ownStart);
        worstWall = std::max(worstWall, milliseconds(CLOCK_MONOTONIC) - wallStart);
    }
    const auto slowest = std::ranges::max_element(own) - own.begin() + 1;
    std::ranges::sort(own);
    std::printf("  %-8s CPU median %.1f ms, worst %.1f ms (step %td); wall worst %.1f ms\n", name,
                own[own.size() / 2], own.back(), slowest, worstWall);
    return own.back() < targetMilliseconds;
}

bool measureFile(const char* path) {
    const auto document = std::make_shared<const Document>(
        loadDocument({{QString::fromLocal8Bit(path)}}, Budget(secondsToExplain, {}), [](const Document&) {}));
    const std::shared_ptr<const Model> model(document, &document->model);
    const std::vector<Step>& steps = document->explanation.steps;
    std::printf("%s: %zu steps\n", path, steps.size());
    if (steps.empty())
        return false;

    // As in the window, the opening picture comes first.
    PictureView picture;
    GraphView graph;
    ExplanationPage page;
    page.setDocument(document);
    picture.setScene(openingScene(model));
    graph.setSteps(*model, model->declaredDomains(), steps);
    for (QWidget* view : std::initializer_list<QWidget*>{&picture, &graph, &page}) {
        view->resize(screen);
        view->show();
        view->grab();
    }
    const bool pictureMeetsTarget = measure("picture", picture, steps.size(), [&](std::size_t step) {
        picture.setScene(stepScene(model, model->declaredDomains(), steps, step));
    });
    const bool pageMeetsTarget =
        measure("page", page, steps.size(), [&](std::size_t step) { page.goTo(static_cast<int>(step) + 1); });
    return measure("graph", graph, steps.size(),
                   [&](std::size_t step) { graph.setCurrentStep(static_cast<int>(step)); }) &&
           pictureMeetsTarget && pageMeetsTarget;
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    if (argc < 2) {
        std::fputs("usage: step_benchmark FILE...\n", stderr);
        return 2;
    }
    try {
        bool met = true;
        for (int file = 1; file < argc; ++file)
            met = measureFile(argv[file]) && met;
        return met ? 0 : 1;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
