#include "core/explain/search/ranking.hpp"

#include <tuple>

namespace proofwalk {
namespace {

bool crawlsBeside(const Figures& small, const Figures& large) {
    return small.totalSize >= 5 * large.totalSize && small.totalSize >= large.totalSize + 20;
}

} // namespace

bool Ranking::prefers(const Figures& one, const Figures& other) const {
    const std::size_t mine = std::max(one.maxStep, freeSize_);
    const std::size_t theirs = std::max(other.maxStep, freeSize_);
    if (mine != theirs)
        return mine < theirs ? !crawlsBeside(one, other) : crawlsBeside(other, one);
    return std::tie(one.length, one.facts, one.totalSize) <
           std::tie(other.length, other.facts, other.totalSize);
}

std::size_t Ranking::largestWinningStep(const Figures& figures) const {
    std::size_t size = std::max({figures.maxStep, freeSize_, figures.totalSize / 5});
    while (size > 0 && !prefers({1, size, size}, figures))
        --size;
    return size;
}

Figures figuresOf(const Plan& plan) {
    Figures figures{plan.size()};
    for (const Move* move : plan) {
        figures.maxStep = std::max(figures.maxStep, move->size);
        figures.totalSize += move->size;
    }
    return figures;
}

} // namespace proofwalk
