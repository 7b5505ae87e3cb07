#include "app/window/document/examples.hpp"

#include <QCoreApplication>

// The macro declares a function of the global namespace, so it cannot stand in ours.
static void loadResources() {
    Q_INIT_RESOURCE(resources);
}

namespace proofwalk {
namespace {

class Examples {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Examples)

public:
    static std::vector<Example> all() {
        return {
            entry("ward-rota.mzn", "domains", tr("A MiniZinc rota"),
                  tr("Follow the clash through the lines of the source.")),
            entry("night-cover.mzn", "domains", tr("Too few porters"),
                  tr("The nights needed against the nights allowed.")),
            entry("sudoku.json", "grid", tr("Sudoku"), tr("One given is wrong, yet no two of them clash.")),
            entry("hard-sudoku.json", "grid", tr("Hard Sudoku"),
                  tr("No single row, column or box is enough here.")),
            entry("small-sudoku.json", "grid", tr("Small Sudoku"),
                  tr("Four by four, and short enough to do in your head.")),
            entry("job-shop.json", "schedule", tr("Job shop"),
                  tr("Four jobs on three machines just miss the deadline.")),
            entry("close-call.json", "schedule", tr("Close call"),
                  tr("A job shop with one hard step to break down.")),
            entry("two-jobs.json", "schedule", tr("Two jobs"),
                  tr("A first schedule: four tasks on two machines.")),
            entry("crew.json", "schedule", tr("Shared crew"),
                  tr("Five tasks on a stage, and too few hands.")),
            entry("roster.json", "domains", tr("Night roster"),
                  tr("Three nurses, five nights and one wish too many.")),
            entry("colouring.json", "domains", tr("Map colouring"),
                  tr("Three colours will not do around Luxembourg.")),
            entry("budget.json", "domains", tr("Budget"),
                  tr("A million to spend, and promises that cost more.")),
            entry("three-rooms.json", "domains", tr("Three talks"),
                  tr("Three talks at once, and only two rooms.")),
            entry("job-shop.drcp", "proof", tr("With its proof"),
                  tr("The job shop, from the Pumpkin solver's proof.")),
            entry("sound-sudoku.txt", "grid", tr("A Sudoku to solve"),
                  tr("Ask any cell why, or take a quiz.")),
            entry("print-shop.csv", "schedule", tr("Print shop"),
                  tr("The shortest schedule, and why none is shorter.")),
            entry("bakery.json", "domains", tr("Bakery"),
                  tr("The best takings, and why there can be no more.")),
        };
    }

private:
    static Example entry(const char* file, const char* icon, const QString& title, const QString& blurb) {
        return {QStringLiteral(":/examples/%1").arg(QLatin1String(file)),
                QStringLiteral(":/icons/%1.svg").arg(QLatin1String(icon)), title, blurb};
    }
};

} // namespace

std::vector<Example> bundledExamples() {
    loadResources();
    return Examples::all();
}

} // namespace proofwalk
