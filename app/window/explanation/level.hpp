#pragma once

#include "core/explain/dependencies.hpp"
#include "widgets/focus.hpp"
#include "widgets/steps/outline.hpp"

#include <map>

namespace proofwalk {

/// The rows of one level, and which of them feed which. A place is a row of the outline.
class Rows {
public:
    /// The top level.
    Rows(std::shared_ptr<const Model> model, const std::shared_ptr<const std::vector<Step>>& steps,
         std::vector<Chapter> chapters, std::shared_ptr<const Dependencies> dependencies);
    /// The cases of a step that has a breakdown.
    Rows(std::shared_ptr<const Model> model, std::shared_ptr<const Step> opened);

    const Outline& outline() const { return outline_; }
    const Outline::Row& at(int place) const { return outline_.rows()[place]; }
    int count() const { return static_cast<int>(outline_.rows().size()); }
    /// The sequence that a place belongs to: the explanation, or one case. Empty where a breakdown opens.
    std::span<const Step> stepsAt(int place) const;
    /// What is known before the first step of that sequence.
    Domains startAt(int place) const;
    /// What is known at a place of the top level, to one who reads chapter by chapter.
    Domains knownAt(int place) const;
    /// Of the step of that sequence with this index, from 0.
    int placeOfStep(int place, int index) const {
        return (at(place).headsChapter() ? 0 : place - at(place).number) + 1 + index;
    }
    /// The earlier steps of the same sequence that give the facts, sorted.
    std::vector<int> sourcesOf(const Atoms& facts, int place) const;
    /// The last earlier step of the same sequence that derives anything about the variable.
    std::optional<int> lastChangeOf(VarId var, int place) const;
    /// The place and all that leads to it, with the opening row and their headings; sorted.
    std::vector<int> leadingTo(int place) const;
    /// The steps that cite the constraint, sorted.
    std::vector<int> usersOf(ConstraintId constraint) const;

private:
    const Dependencies& dependenciesAt(int place) const;

    std::shared_ptr<const Model> model_;
    Outline outline_;
    std::span<const Step> topSteps_;
    /// By case, null being the top level. Those of cases are found when first needed.
    mutable std::map<const Case*, std::shared_ptr<const Dependencies>> dependencies_;
};

/// Where the reader is within one level.
struct Level {
    std::shared_ptr<const Rows> rows;
    int place = 0;
    /// If set, only what leads to this place is listed.
    std::optional<int> leadingTo;
    /// The headings of the chapters whose steps are hidden; sorted.
    std::vector<int> folded;

    const Outline::Row& row() const { return rows->at(place); }
    const Step* opened() const { return rows->outline().opened(); }
};

/// At its opening row, with the long chapters folded.
Level openingLevel(std::shared_ptr<const Rows> rows);

/// From the top level to the one in sight.
using Levels = std::vector<Level>;

// Where a click on a fact, a variable or a constraint leads.

/// The places of one level that stand behind the focus, sorted: the steps that gave a fact or the heading
/// of the case that supposes it, or else the steps that use a constraint.
std::vector<int> placesBehind(const Level& level, const Focus& focus);

/// The reader's position after following the focus, which may lead out of a breakdown. A fact leads to the
/// step that completed it, and a constraint to its next use, round and round. Nothing if there is no such
/// step.
std::optional<Levels> follow(Levels levels, const Focus& focus);

} // namespace proofwalk
