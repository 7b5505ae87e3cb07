#include "core/model/family.hpp"

namespace proofwalk::alldifferent {
std::optional<wording::Words> wordLockedValue(const wording::Scene& scene);
std::optional<wording::Words> wordSeenValues(const wording::Scene& scene);
} // namespace proofwalk::alldifferent

namespace proofwalk::wording {

[[deprecated("ask the constraint's Family")]] inline std::optional<Words>
wordAllDifferent(const Scene& scene) {
    return scene.onlyConstraint() != nullptr ? familyOf(Op::AllDifferent).word(scene) : std::nullopt;
}

[[deprecated("ask the constraint's Family")]] inline std::optional<Words>
wordLockedValue(const Scene& scene) {
    return scene.onlyConstraint() == nullptr ? alldifferent::wordLockedValue(scene) : std::nullopt;
}

[[deprecated("ask the constraint's Family")]] inline std::optional<Words> wordSeenValues(const Scene& scene) {
    return scene.onlyConstraint() == nullptr ? alldifferent::wordSeenValues(scene) : std::nullopt;
}

[[deprecated("ask the constraint's Family")]] inline std::optional<Words> wordResource(const Scene& scene) {
    return scene.onlyConstraint() != nullptr ? familyOf(Op::NoOverlap).word(scene) : std::nullopt;
}

[[deprecated("ask the constraint's Family")]] inline std::optional<Words> wordTable(const Scene& scene) {
    return scene.onlyConstraint() != nullptr && scene.onlyConstraint()->op == Op::Table
               ? familyOf(Op::Table).word(scene)
               : std::nullopt;
}

} // namespace proofwalk::wording
