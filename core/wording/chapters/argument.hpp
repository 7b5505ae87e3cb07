#pragma once

#include "core/explain/dependencies.hpp"
#include "core/wording/rules/rules.hpp"

namespace proofwalk::wording {

/// Positions in a sequence of steps.
using Places = std::vector<std::size_t>;

/// What a step asks of its reader.
enum class Role : std::uint8_t {
    /// It repeats what a constraint states.
    Given,
    /// One constraint passes values or bounds along.
    Routine,
    /// A pattern with a name, such as a hidden single or edge finding.
    Pattern,
    Tally,
    Cases,
    /// It gives no reason.
    Search,
};

Role roleOf(const Step& step);

/// A sequence of worded steps, and what leads to what. The model, the grid and the steps must outlive it.
class Argument {
public:
    Argument(const Model& model, const GridView* grid, std::span<const Step> steps);

    const Model& model() const { return model_; }
    const GridView* grid() const { return grid_; }
    std::size_t size() const { return steps_.size(); }
    const Step& operator[](std::size_t step) const { return steps_[step]; }
    Scene sceneOf(std::size_t step) const { return {model_, grid_, steps_[step]}; }
    const Dependencies& dependencies() const { return dependencies_; }

    /// Equal for steps that have one role and draw on the same rules.
    int kindOf(std::size_t step) const { return kinds_[step]; }
    /// The steps before `step` that give these facts, sorted.
    Places sourcesOf(const Atoms& facts, std::size_t step) const;
    /// These steps and all that leads to them, sorted.
    Places leadingTo(const Places& steps) const;
    /// The constraints of the sorted steps, each once, the most telling first: those of `heads`, then of
    /// steps that are no routine, then the rest, and of each sort the latest first.
    std::vector<ConstraintId> constraintsOf(const Places& steps, const Places& heads) const;

private:
    const Model& model_;
    const GridView* grid_;
    std::span<const Step> steps_;
    Dependencies dependencies_;
    std::vector<int> kinds_;
};

} // namespace proofwalk::wording
