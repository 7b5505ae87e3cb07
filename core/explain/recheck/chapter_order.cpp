#include "core/explain/recheck/chapter_order.hpp"

#include <algorithm>

namespace proofwalk {

std::optional<std::string> chapterOrderFault(const Model& model, const Explanation& explanation) {
    Domains known = model.declaredDomains();
    const auto isKnown = [&](const Atom& fact) { return fact.holdsIn(known[fact.var]); };
    for (std::size_t chapter = 0; chapter < explanation.chapters.size(); ++chapter) {
        for (const std::size_t index : explanation.chapters[chapter].steps) {
            const Step& step = explanation.steps.at(index);
            if (!std::ranges::all_of(step.facts, isKnown))
                return "in chapter " + std::to_string(chapter + 1) + ", step " + std::to_string(index + 1) +
                       " uses a fact before the chapters have derived it";
            applyAll(step.derives, known);
        }
    }
    return std::nullopt;
}

} // namespace proofwalk
