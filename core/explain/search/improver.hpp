#pragma once

#include "core/explain/search/planner.hpp"

namespace proofwalk {

/// What a search is after: the least to read, or the best figures in the paper's terms.
enum class Aim : std::uint8_t { Reading, Figures };

/// Which of two explanations is the better: the one with the smaller hardest step, then fewer steps, then
/// fewer facts. But an explanation must not crawl, so larger steps win if they cut the sum of all step sizes
/// at least five-fold and by at least 20. For reading, givens are not counted, and as a large step would
/// have to be opened again, it must save 500.
class Ranking {
public:
    /// Steps up to `freeSize` count as equally easy.
    explicit Ranking(std::size_t freeSize, Aim aim = Aim::Figures)
        : freeSize_(std::max<std::size_t>(freeSize, 1)), aim_(aim) {}

    std::size_t freeSize() const { return freeSize_; }
    Aim aim() const { return aim_; }
    bool prefers(const std::vector<Step>& one, const std::vector<Step>& other) const;
    bool prefers(const Figures& one, const Figures& other) const;
    /// The largest single step that would beat an explanation with these figures; 0 if none would.
    std::size_t largestWinningStep(const Figures& figures) const;

private:
    bool crawlsBeside(const Figures& small, const Figures& large) const;
    Figures countedFigures(const std::vector<Step>& steps) const;

    std::size_t freeSize_;
    Aim aim_;
};

/// Facts are not known before a plan is told, and count as none.
Figures figuresOf(const Plan& plan);

/// Searches for better plans near one that reaches a conflict, until the allowance or `time` is spent or
/// nothing new turns up. Returns a few that are equally good as plans, since they may still differ in their
/// facts.
std::vector<Plan> improve(Planner& planner, Plan plan, const Ranking& ranking, const Allowance& allowance,
                          const Budget& time);

} // namespace proofwalk
