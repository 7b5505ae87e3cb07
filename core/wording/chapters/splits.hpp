#pragma once

#include "core/wording/chapters/argument.hpp"
#include "core/wording/chapters/forms.hpp"

namespace proofwalk::wording {

/// What the cases of a step are and how they fail. The step must outlive it.
class SplitStory {
public:
    SplitStory(const Argument& argument, const Step& step);

    /// Clauses, each of which tells the cases in turn, and like ones once. None if they are too many.
    Phrases caseByCase() const;
    /// A clause on all of them together.
    std::string overall(Detail detail) const;

private:
    std::string subject(Detail detail) const;
    std::string ending(const Case& branch, Detail detail) const;

    const Argument& argument_;
    const Step& step_;
};

/// Whether the step, or one in its cases, gives no reason.
bool restsOnSearch(const Step& step);

/// Whether something is supposed in the step, or in one within it.
bool takesCases(const Step& step);

/// The only case of a step that is merely worked through in smaller ones; else null.
const Case* soleWorking(const Step& step);

} // namespace proofwalk::wording
