#pragma once

#include "core/explain/explanation.hpp"
#include "core/solve/budget.hpp"

#include <functional>

namespace proofwalk::cli {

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

/// Returns the bytes of the file. Painting needs Qt, so the program supplies it.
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
};

/// Returns the bytes of the file, and throws `Interrupted`. The program supplies this too.
using HandoutWriter = std::function<std::string(const HandoutOrder&, const Budget&)>;

} // namespace proofwalk::cli
