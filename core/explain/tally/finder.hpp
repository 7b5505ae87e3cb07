#pragma once

#include "core/explain/tally/cliques.hpp"
#include "core/explain/tally/trips.hpp"
#include "core/explain/tally/weights.hpp"
#include "core/explain/tally/writer.hpp"

namespace proofwalk {

/// Looks for counting arguments among some constraints. It reads them once, for any number of questions.
class TallyFinder {
public:
    /// With `Stated`, only comparisons are added up, which is quick enough to try on every model.
    enum class Reach : std::uint8_t { Stated, All };

    /// `allowed` holds none of the oracle's extras.
    TallyFinder(Oracle& oracle, ConstraintIds allowed);

    /// The easiest tally found that shows a contradiction within the domains. Its facts hold in them.
    std::optional<Step> refute(const Domains& domains, Reach reach, const Allowance& allowance);
    /// A tally that shows the conclusion, which does not yet hold, from the facts.
    std::optional<Step> derive(const Atoms& facts, const Atom& conclusion, const Allowance& allowance);

private:
    struct Question {
        const Domains& domains;
        std::optional<VarId> supposed;
        const Allowance& allowance;
    };

    std::optional<Step> find(const Question& question, Reach reach);
    std::optional<Step> byAdding(const tally::Lines& lines, const Question& question);
    std::optional<Step> withFewerRules(Step step, const tally::Lines& lines, const Question& question);
    const tally::Lines& allLines();
    const std::string& keyOf(ConstraintId id);

    Oracle& oracle_;
    ConstraintIds allowed_;
    tally::Terms terms_{oracle_.model()};
    tally::Writer writer_{oracle_, terms_, allowed_};
    std::vector<tally::Line> lines_;
    tally::Lines stated_;
    std::optional<tally::Lines> all_;
    std::optional<tally::Trips> trips_;
    std::deque<tally::Line> cuts_;
    std::vector<tally::Apart> graphs_;
    std::map<ConstraintId, std::string> ruleKeys_;
};

} // namespace proofwalk
