#pragma once

#include "core/explain/explanation.hpp"
#include "core/model/reason.hpp"

#include <map>
#include <optional>
#include <string>

// A rule words the steps of one kind of constraint. A step records that its conclusions follow, not why, so
// the rule asks for the reason within the step's facts, and speaks only if that reason accounts for
// every conclusion. That is what keeps the sentences true; other steps get the general wording.
namespace proofwalk::wording {

/// A step, with what it may rely on.
class Scene {
public:
    /// `grid` is null unless the model is drawn as one.
    Scene(const Model& model, const GridView* grid, const Step& step);
    /// For a step that follows from one part of the constraint of `whole`. `requirement` leads up to that
    /// part.
    Scene(const Scene& whole, const Step& step, const Expr& part, std::string requirement);

    /// Only whether there is a reason is asked, so rules may skip what merely adorns it. They add the work of
    /// their searches to `work`.
    void putOnTrial(std::uint64_t& work) { work_ = &work; }
    bool isOnTrial() const { return work_ != nullptr; }
    void addWork(std::uint64_t units) const {
        if (work_ != nullptr)
            *work_ += units;
    }

    const Model& model() const { return model_; }
    const GridView* grid() const { return grid_; }
    const Step& step() const { return step_; }
    /// The declared domain, narrowed by the step's facts.
    const Domain& domain(VarId var) const;
    /// Whether the facts alone leave some variable without a value.
    bool factsClash() const;
    /// The step's constraint, or the part in question, if it has exactly one; else null.
    const Expr* onlyConstraint() const;
    bool isPart() const { return part_ != nullptr; }
    /// The facts as a clause; empty if there are none.
    std::string facts() const;
    std::string conclusions() const;
    /// The opening of a sentence on what the step's first constraint requires.
    std::string requirement() const;
    /// The opening of a sentence that recalls the facts, and the declared domains of these variables unless
    /// a fact fixes them. Empty if there is nothing to recall.
    std::string grounds(std::vector<VarId> declared) const;
    /// The same for atoms that the reason rests on, with those that hold by declaration marked as such.
    std::string groundsOf(Atoms reasons) const;
    /// The requirement and the grounds as whole sentences, each with a space after it.
    std::string opening(const std::vector<VarId>& declared) const;
    /// The requirement and the grounds, up to and including "so ".
    std::string therefore(const std::vector<VarId>& declared) const;
    /// For each concluded variable, the values that the step removes.
    std::map<VarId, Domain> lostValues() const;
    /// The concluded variables that the step narrows to what is left of their declared domains.
    std::vector<VarId> narrowedToTheRest() const;
    /// The conclusions, with each `==` replaced by the one or two bounds that it moves.
    Atoms movedBounds() const;
    /// The family's reason for a conclusion of the step, or for its contradiction, by one of its constraints.
    std::optional<Reason> reasonFor(ConstraintId constraint, const std::optional<Atom>& conclusion) const;
    /// What must follow sentences on `movedBounds()` to reach the conclusions; often nothing.
    std::string closing() const;

private:
    const Model& model_;
    const GridView* grid_;
    const Step& step_;
    std::map<VarId, Domain> narrowed_;
    std::uint64_t* work_ = nullptr;
    const Expr* part_ = nullptr;
    std::string partRequirement_;
};

/// How many values, combinations or like inferences a reader can be asked to go through with a pencil.
inline constexpr std::size_t mostByPencil = 30;

struct Words {
    std::string text;
    /// The usual name of the pattern, if it has one.
    std::string technique;
    /// The text states the conclusion without a reason that a person could check.
    bool opaque = false;
};

std::optional<Words> wordFalseByItself(const Scene& scene);
std::optional<Words> wordGiven(const Scene& scene);
std::optional<Words> wordConjunction(const Scene& scene);
std::optional<Words> wordClause(const Scene& scene);
std::optional<Words> wordImplication(const Scene& scene);
std::optional<Words> wordMembers(const Scene& scene);
std::optional<Words> wordPrecedence(const Scene& scene);
std::optional<Words> wordLinear(const Scene& scene);
std::optional<Words> wordCount(const Scene& scene);
std::optional<Words> wordExclusion(const Scene& scene);
std::optional<Words> wordOtherSide(const Scene& scene);
std::optional<Words> wordRefutation(const Scene& scene);
/// What those fall back on: the parts of an `and` that each do it alone, the one option of an `or` that is
/// left, the consequence of an implication, and a linear comparison whose bounds and remainders feed each
/// other.
std::optional<Words> wordConjuncts(const Scene& scene);
std::optional<Words> wordLastOption(const Scene& scene);
std::optional<Words> wordConsequence(const Scene& scene);
std::optional<Words> wordLinearChain(const Scene& scene);
/// Why the consequence of an implication cannot hold; the caller draws the conclusion.
std::optional<Words> wordImpossibleConsequence(const Scene& scene);
/// The combinations that satisfy the step's constraints, if they are few enough to read and to find.
std::optional<Words> combinationsLeft(const Scene& scene);
/// The sentence that only states what the step comes to.
std::string bareOutcome(const Scene& scene);
/// True of every valid step.
Words wordGenerally(const Scene& scene);
/// For a step that rests on no constraint, only on the order that its case assumes.
std::optional<Words> wordAssumedOrder(const Scene& scene);
/// For a step with a breakdown: what its cases are. The technique is empty unless there is a real choice.
Words wordSplit(const Scene& scene);

} // namespace proofwalk::wording

namespace proofwalk {

/// Whether it fails whatever the domains are: it is false of numbers alone, or sets a term apart from itself.
bool isFalseByItself(const Expr& expr);

} // namespace proofwalk
