// A chapter is its heads and all that leads to them which no earlier chapter has told, so any choice of heads
// gives a valid order. Heads are chosen one at a time, each where it parts a chapter most evenly.
#include "core/wording/chapters/outline.hpp"

#include "core/base/sorted.hpp"
#include "core/wording/chapters/chains.hpp"

namespace proofwalk::wording {
namespace {

/// What a reader spends on a step, in routine steps.
std::size_t effortOf(const Step& step) {
    constexpr std::size_t ofPattern = 4;
    constexpr std::size_t ofArgument = 10;
    const Role role = roleOf(step);
    return role == Role::Given     ? 0
           : role == Role::Routine ? 1
           : role == Role::Pattern ? ofPattern
                                   : ofArgument;
}

/// Four, and one more each time that the steps grow threefold.
std::size_t mostMoves(std::size_t steps) {
    constexpr std::size_t most = 8;
    std::size_t moves = 4;
    for (std::size_t reach = 40; reach < steps && moves < most; reach *= 3)
        ++moves;
    return moves;
}

/// Steps that may head a move.
struct Opening {
    Places heads;
    /// The least effort that must lie on either side of the cut.
    std::size_t least = 0;
    /// How natural a cut it is.
    std::size_t merit = 0;
};

std::vector<Opening> openingsOf(const Argument& argument) {
    constexpr std::size_t mostSides = 2;
    const std::size_t last = argument.size() - 1;
    std::vector<Opening> openings;
    // Like steps are one thought unless one builds on another, which their depths show.
    Places depths(argument.size());
    std::map<std::pair<int, std::size_t>, Places> alike;
    std::vector<bool> continued(argument.size());
    for (std::size_t step = 0; step <= last; ++step) {
        for (const std::size_t parent : argument.dependencies().parentsOf(step)) {
            depths[step] = std::max(depths[step], depths[parent]);
            continued[parent] =
                continued[parent] || argument.kindOf(parent) == argument.kindOf(step) ||
                (isLink(argument.model(), argument[parent]) && isLink(argument.model(), argument[step]));
        }
        if (step < last && roleOf(argument[step]) > Role::Routine)
            alike[{argument.kindOf(step), depths[step]++}].push_back(step);
    }
    openings.reserve(alike.size());
    for (const auto& [kind, steps] : alike)
        openings.push_back({steps, 1, 3});
    // The things that collide in the last step.
    Places sides = argument.dependencies().parentsOf(last);
    const bool chained = chainTo(argument, last).has_value();
    std::erase_if(sides, [&](std::size_t step) {
        return roleOf(argument[step]) != Role::Routine ||
               (chained && isLink(argument.model(), argument[step]));
    });
    if (sides.size() <= mostSides) {
        for (const std::size_t side : sides)
            openings.push_back({{side}, 3, 2});
    }
    if (sides.size() > 1)
        openings.push_back({sides, sides.size() <= mostSides ? 4U : 3U, sides.size() <= mostSides ? 0U : 2U});
    for (std::size_t step = 0; step < last; ++step) {
        if (roleOf(argument[step]) == Role::Routine && !continued[step])
            openings.push_back({{step}, 10, 1});
    }
    return openings;
}

/// `chosen` are the heads of all moves but the last.
std::vector<Move> movesTo(const Argument& argument, std::vector<Places> chosen) {
    std::ranges::sort(chosen, {}, [](const Places& heads) { return heads.back(); });
    std::vector<bool> told(argument.size());
    const auto isTold = [&](std::size_t step) -> bool { return told[step]; };
    std::vector<Move> moves;
    for (Places& heads : chosen) {
        std::erase_if(heads, isTold);
        if (heads.empty())
            continue;
        Places steps = argument.leadingTo(heads);
        std::erase_if(steps, isTold);
        for (const std::size_t step : steps)
            told[step] = true;
        moves.push_back({std::move(heads), std::move(steps)});
    }
    Move& closing = moves.emplace_back(Move{{argument.size() - 1}});
    for (std::size_t step = 0; step < argument.size(); ++step) {
        if (!told[step])
            closing.steps.push_back(step);
    }
    return moves;
}

/// The opening that parts a move best; null if none is worth a chapter.
const Opening* bestOpening(const Argument& argument, const std::vector<Move>& moves,
                           const std::vector<Opening>& openings) {
    // The conclusion counts for more than its step, so that what leads to it is told apart.
    constexpr std::size_t ofConclusion = 6;
    Places moveOf(argument.size());
    std::vector<bool> heads(argument.size());
    Places totals(moves.size());
    for (std::size_t move = 0; move < moves.size(); ++move) {
        for (const std::size_t step : moves[move].steps) {
            moveOf[step] = move;
            totals[move] += effortOf(argument[step]);
        }
        for (const std::size_t step : moves[move].heads)
            heads[step] = true;
    }
    // Each step's effort is passed on to its first user alone, which keeps this linear.
    Places behind(argument.size());
    std::vector<bool> passed(argument.size());
    for (std::size_t step = 0; step < argument.size(); ++step) {
        behind[step] = effortOf(argument[step]);
        for (const std::size_t parent : argument.dependencies().parentsOf(step)) {
            if (moveOf[parent] == moveOf[step] && !passed[parent])
                behind[step] += behind[parent];
            passed[parent] = passed[parent] || moveOf[parent] == moveOf[step];
        }
    }
    const Opening* best = nullptr;
    std::size_t bestScore = 0;
    for (const Opening& opening : openings) {
        const std::size_t move = moveOf[opening.heads.back()];
        std::size_t taken = 0;
        for (const std::size_t step : opening.heads)
            taken += moveOf[step] == move ? behind[step] : 0;
        const std::size_t left = totals[move] - std::min(taken, totals[move]);
        const std::size_t evenness = std::min(taken, left + (move + 1 == moves.size() ? ofConclusion : 0));
        const std::size_t score = evenness * opening.merit + 1;
        if (evenness >= opening.least && score > bestScore &&
            std::ranges::none_of(opening.heads, [&](std::size_t step) -> bool { return heads[step]; })) {
            best = &opening;
            bestScore = score;
        }
    }
    return best;
}

} // namespace

std::vector<Move> outlineOf(const Argument& argument) {
    const std::vector<Opening> openings = openingsOf(argument);
    std::vector<Places> chosen;
    std::vector<Move> moves = movesTo(argument, chosen);
    while (chosen.size() + 1 < mostMoves(argument.size())) {
        const Opening* opening = bestOpening(argument, moves, openings);
        if (opening == nullptr)
            break;
        chosen.push_back(opening->heads);
        moves = movesTo(argument, chosen);
    }
    return moves;
}

} // namespace proofwalk::wording
