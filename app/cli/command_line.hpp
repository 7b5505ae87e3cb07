#pragma once

#include "core/base/budget.hpp"
#include "core/compare/row.hpp"
#include "core/explain/explanation.hpp"

#include <functional>
#include <string>
#include <vector>

namespace proofwalk::cli {

// What the subcommands have drawn. Painting needs Qt, so the program supplies these functions, and each
// returns the bytes of a file.

struct StepDrawing {
    /// With any assumed constraints.
    std::shared_ptr<const Model> model;
    /// With their words.
    std::vector<Step> steps;
    /// From 0.
    std::size_t index = 0;
    int width = 0;
    bool svg = false;
    bool dark = false;
};

using StepDrawer = std::function<std::string(const StepDrawing&)>;

struct HandoutOrder {
    /// With any assumed constraints.
    std::shared_ptr<const Model> model;
    /// With its words.
    std::shared_ptr<const Explanation> explanation;
    /// Empty for the usual one.
    std::string summary;
    /// Else HTML.
    bool pdf = false;
    bool brief = false;
};

/// Throws `Interrupted`.
using HandoutWriter = std::function<std::string(const HandoutOrder&, const Budget&)>;

/// The format is "png", "svg" or "pdf".
using ComparisonPlotter =
    std::function<std::string(const std::vector<ResultRow>&, const std::string& format)>;

/// Opens the window on these files, and returns the exit status.
using WindowOpener = std::function<int(const std::vector<std::string>& files)>;

/// Runs the subcommand that the arguments name, or `openWindow` if they name none. Returns the exit status.
/// Every failure becomes a message on standard error.
int runCommandLine(int argc, char** argv, const WindowOpener& openWindow, const StepDrawer& drawStep,
                   const ComparisonPlotter& plot, const HandoutWriter& writeHandout);

} // namespace proofwalk::cli
