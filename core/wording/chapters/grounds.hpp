#pragma once

#include "core/wording/chapters/citing.hpp"

// Facts, and the rules that they come from, as parts of sentences.
namespace proofwalk::wording {

/// A clause that the atoms make true. There is at least one.
std::string factsText(const Model& model, const Atoms& atoms, Detail detail);

/// A step's sentence, with the line of source after the name of its constraint.
std::string placedText(const Model& model, const Step& step);

/// Facts of one step, sorted by the rules that gave them.
class Grounds {
public:
    /// A fact, and the step that relies on it.
    using Use = std::pair<Atom, std::size_t>;

    Grounds(const Argument& argument, const std::vector<Use>& uses);
    Grounds(const Argument& argument, const Atoms& facts, std::size_t step);

    bool empty() const { return sides_.empty() && declared_.empty(); }
    /// Whether any of the facts took a step.
    bool derived() const { return !sides_.empty(); }
    /// Whether all that took a step is given without a name or a line.
    bool merelyGiven() const { return whole_.tag == "as given"; }
    /// Such as "x ≥ 3 because of line 4, and y ≤ 2 as declared".
    std::string text(Detail detail) const;
    /// Only the rules and givens behind the facts.
    std::string origins(Detail detail) const;

private:
    struct Side {
        Atoms facts;
        Places sources;
        std::vector<ConstraintId> constraints;
        /// The declared bounds that its only step also needs.
        Atoms declared;
        /// Says where givens are from, if it has no other steps and their names add nothing.
        std::string tag;
    };

    Side traced(Atoms facts, Places sources) const;
    std::string sideText(const Side& side, Detail detail) const;

    const Argument& argument_;
    std::vector<Side> sides_;
    Side whole_;
    Atoms declared_;
};

/// The declared bounds with which a comparison of sums reaches the step's conclusion, but for those that go
/// without saying, as 0 does for an amount. None for a step of another kind.
Atoms declaredBoundsOf(const Scene& scene);

} // namespace proofwalk::wording
