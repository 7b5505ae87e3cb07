#include "core/constraints/toolkit.hpp"
#include "core/solve/subsets.hpp"

#include <array>

// Of any two rectangles, one lies wholly to the left of the other, or wholly below it. The arguments are the
// x and y of their lower left corners, their widths and their heights. So list `axis` has places, and list
// `axis + 2` sizes.
namespace proofwalk {
namespace {

bool allApart(const Expr& /*call*/, const Evaluated& args) {
    const auto before = [&](std::size_t i, std::size_t j) {
        return args.lists[0][i] + args.lists[2][i] <= args.lists[0][j] ||
               args.lists[1][i] + args.lists[3][i] <= args.lists[1][j];
    };
    for (std::size_t i = 0; i < args.lists[0].size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (!before(i, j) && !before(j, i))
                return false;
        }
    }
    return true;
}

void decomposeDiffn(const Expr& call, Decomposition& out) {
    const auto before = [&](std::size_t axis, std::size_t i, std::size_t j) {
        const Exprs& places = call.args[axis].args;
        return make(Op::LessEqual, make(Op::Add, places[i], call.args[axis + 2].args[i]), places[j]);
    };
    for (std::size_t i = 0; i < termCount(call); ++i) {
        for (std::size_t j = i + 1; j < termCount(call); ++j)
            out.require(anyOf({before(0, i, j), before(0, j, i), before(1, i, j), before(1, j, i)}));
    }
}

/// Where a rectangle may lie along one axis, when it is as small as it can be.
struct Extent {
    Wide from = 0;
    Wide to = 0;
    Wide size = 0;
};

struct Rectangle {
    std::size_t index = 0;
    std::array<Extent, 2> along;
};
using Rectangles = std::vector<Rectangle>;

/// Those that are sure to have an area, and not so vast that areas could not be added.
Rectangles solidOnes(const Expr& call, const std::function<Interval(const Expr&)>& bounds) {
    constexpr Wide vast = Wide{1} << 40;
    Rectangles found;
    for (std::size_t i = 0; i < termCount(call); ++i) {
        Rectangle rectangle{i};
        for (const std::size_t axis : {0, 1}) {
            const Interval place = bounds(call.args[axis].args[i]);
            const Value size = bounds(call.args[axis + 2].args[i]).low;
            rectangle.along.at(axis) = {place.low, Wide{place.high} + size, size};
        }
        if (std::ranges::all_of(rectangle.along, [&](const Extent& side) {
                return side.size > 0 && side.from > -vast && side.to < vast;
            }))
            found.push_back(rectangle);
    }
    return found;
}

/// The room that the rectangles have along an axis, and their sizes added up.
Extent together(const Rectangles& rectangles, std::size_t axis) {
    Extent all{rectangles.front().along.at(axis).from, rectangles.front().along.at(axis).to};
    for (const Rectangle& rectangle : rectangles) {
        const Extent& own = rectangle.along.at(axis);
        all = {std::min(all.from, own.from), std::max(all.to, own.to), all.size + own.size};
    }
    return all;
}

/// Along each axis the rectangles are tasks that share the room across it (Aggoun and Beldiceanu, 1993). That
/// lets the solver and the re-check count areas.
void postDiffn(const Expr& call, Posting& out) {
    decomposeDiffn(call, out);
    const Rectangles solid = solidOnes(call, [&](const Expr& term) { return out.bounds(term); });
    for (std::size_t axis = 0; axis < 2 && solid.size() > 2; ++axis) {
        Exprs args(3, Expr::list({}));
        for (const Rectangle& rectangle : solid) {
            args[0].args.push_back(call.args[axis].args[rectangle.index]);
            args[1].args.push_back(Expr::constant(saturate(rectangle.along.at(axis).size)));
            args[2].args.push_back(Expr::constant(saturate(rectangle.along.at(1 - axis).size)));
        }
        const Extent across = together(solid, 1 - axis);
        args.push_back(Expr::constant(saturate(across.to - across.from)));
        out.require(Expr::call(Op::Cumulative, std::move(args)));
    }
}

std::string diffnDemand(const Model& model, const Expr& call) {
    return counted(termCount(call), "rectangle") +
           ", with their corners at x = " + briefText(model, call.args[0]) +
           " and y = " + briefText(model, call.args[1]) + ", not to overlap";
}

bool cannotShare(const Rectangles& rectangles, const std::array<Extent, 2>& box) {
    constexpr std::size_t mostSearched = 20;
    if (rectangles.size() > mostSearched)
        return false;
    Model model{.constraints = {{"", "", Expr::call(Op::Diffn, Exprs(4, Expr::list({})))}}};
    Exprs& lists = model.constraints[0].expr.args;
    for (const Rectangle& rectangle : rectangles) {
        for (const std::size_t axis : {0, 1}) {
            const Wide size = rectangle.along.at(axis).size;
            lists[axis].args.push_back(Expr::variable(static_cast<VarId>(model.variables.size())));
            lists[axis + 2].args.push_back(Expr::constant(saturate(size)));
            model.variables.push_back({"", {saturate(box.at(axis).from), saturate(box.at(axis).to - size)}});
        }
    }
    Oracle oracle(model, Budget());
    return oracle.solve(firstIndices(1), oracle.declared(), effort::conflictsForSentence) ==
           Answer::Unsatisfiable;
}

/// Looks for the fewest rectangles that do not fit.
class Packing {
public:
    Packing(Reckoner& reckoner, const Expr& call)
        : reckoner_(reckoner), call_(call), solid_(solidOnes(call, [&](const Expr& term) {
              return Interval{reckoner.range(term).min(), reckoner.range(term).max()};
          })) {}

    Why misfit() {
        for (auto a = solid_.begin(); a != solid_.end(); ++a) {
            for (auto b = solid_.begin(); b != a; ++b) {
                if (shortfall(*a, *b, 0) > 0 && shortfall(*a, *b, 1) > 0)
                    return names({*b, *a}) + " can neither stand side by side, which " + lacking(*a, *b, 0) +
                           ", nor one above the other, which " + lacking(*a, *b, 1);
            }
        }
        // The search over windows is cubic.
        constexpr std::size_t mostForWindows = 60;
        for (std::size_t axis = 0; axis < 2 && !solid_.empty(); ++axis) {
            const Extent all = together(solid_, axis);
            tryWindow(axis, all.from, all.to);
            for (const Rectangle& opening : solid_) {
                tryLine(axis, opening.along.at(axis).to - opening.along.at(axis).size);
                for (std::size_t i = 0; i < solid_.size() && solid_.size() <= mostForWindows; ++i)
                    tryWindow(axis, opening.along.at(axis).from, solid_[i].along.at(axis).to);
            }
        }
        return best_;
    }

    /// Where no count shows it: the rectangles that the facts speak of, or else all, if a short search finds
    /// that they cannot share the box around them.
    Why searched(const Atoms& facts) const {
        Rectangles known = solid_;
        std::erase_if(known, [&](const Rectangle& rectangle) {
            const std::vector<VarId> vars = variablesIn(
                Expr::list({call_.args[0].args[rectangle.index], call_.args[1].args[rectangle.index]}));
            return std::ranges::none_of(facts,
                                        [&](const Atom& fact) { return containsSorted(vars, fact.var); });
        });
        for (const Rectangles& tried : {known, solid_}) {
            if (tried.empty())
                continue;
            const std::array box{together(tried, 0), together(tried, 1)};
            const auto jammed = [&](const Rectangles& some) { return cannotShare(some, box); };
            if (jammed(tried))
                return "there is no way to fit " + names(irreducible(tried, jammed)) + " into a box of " +
                       roomText(box[0], 0) + " by " + roomText(box[1], 1);
        }
        return std::nullopt;
    }

private:
    static constexpr std::array measures{"width", "height"};
    static constexpr std::array axes{"x", "y"};

    /// By how much the better of their two orders along the axis lacks room.
    static Wide shortfall(const Rectangle& a, const Rectangle& b, std::size_t axis) {
        const Extent& one = a.along.at(axis);
        const Extent& other = b.along.at(axis);
        return one.size + other.size - std::max(one.to - other.from, other.to - one.from);
    }

    static std::string lacking(const Rectangle& a, const Rectangle& b, std::size_t axis) {
        const Wide needed = a.along.at(axis).size + b.along.at(axis).size;
        return std::string("takes a ") + measures.at(axis) + " of " + numberText(needed) +
               " where they have " + numberText(needed - shortfall(a, b, axis)) + " (" +
               rangeText(together({a, b}, axis), axis) + ')';
    }

    static std::string rangeText(const Extent& room, std::size_t axis) {
        return axes.at(axis) + (" from " + numberText(room.from)) + " to " + numberText(room.to);
    }

    static std::string roomText(const Extent& room, std::size_t axis) {
        return numberText(room.to - room.from) + " (" + rangeText(room, axis) + ')';
    }

    /// As in the array of the corners, if they are its cells in their order; else from 1.
    std::string numberOf(std::size_t index) const {
        const Exprs& corners = call_.args[0].args;
        Phrases numbers;
        for (const Expr& corner : corners) {
            const Phrases own = corner.isVariable()
                                    ? splitCellName(reckoner_.model().variables[corner.var()].name).subscripts
                                    : Phrases();
            if (own.size() != 1 || corner.value - corners.front().value != std::ssize(numbers))
                return std::to_string(index + 1);
            numbers.push_back(own.front());
        }
        return std::ranges::count(numbers, numbers[index]) == 1 ? numbers[index] : std::to_string(index + 1);
    }

    std::string names(const Rectangles& rectangles) const {
        Phrases all;
        for (const auto& [index, along] : rectangles) {
            const bool fixed = reckoner_.range(call_.args[2].args[index]).fixed() &&
                               reckoner_.range(call_.args[3].args[index]).fixed();
            all.push_back(numberOf(index) + (fixed ? " (" : " (at least ") + numberText(along[0].size) + "×" +
                          numberText(along[1].size) + ')');
        }
        return "rectangles " + listed(all, "and", 10);
    }

    bool isFewest(const Rectangles& rectangles) {
        if (rectangles.size() >= fewest_)
            return false;
        fewest_ = rectangles.size();
        return true;
    }

    /// Those that cross a line wherever they lie must fit along it.
    void tryLine(std::size_t axis, Wide line) {
        Rectangles crossing = solid_;
        std::erase_if(crossing, [&](const Rectangle& rectangle) {
            const Extent& own = rectangle.along.at(axis);
            return own.to - own.size > line || own.from + own.size <= line;
        });
        const Extent across = crossing.empty() ? Extent() : together(crossing, 1 - axis);
        if (across.size > across.to - across.from && isFewest(crossing))
            best_ = names(crossing) + " all cover " + rangeText({line, line + 1}, axis) + ", which takes a " +
                    measures.at(1 - axis) + " of " + numberText(across.size) + " where there is " +
                    roomText(across, 1 - axis);
    }

    void tryWindow(std::size_t axis, Wide from, Wide to) {
        Rectangles inside = solid_;
        std::erase_if(inside, [&](const Rectangle& rectangle) {
            return rectangle.along.at(axis).from < from || rectangle.along.at(axis).to > to;
        });
        if (inside.empty())
            return;
        const std::array box{together(inside, 0), together(inside, 1)};
        const Extent& across = box.at(1 - axis);
        Rectangles large = inside;
        std::erase_if(large, [&](const Rectangle& rectangle) {
            return 2 * rectangle.along.at(1 - axis).size <= across.to - across.from;
        });
        const Extent row = large.empty() ? Extent() : together(large, axis);
        if (row.size > row.to - row.from && isFewest(large))
            best_ = "no two of " + names(large) + " fit " +
                    (axis == 0 ? "one above the other" : "side by side") + " in a " + measures.at(1 - axis) +
                    " of " + roomText(across, 1 - axis) + ", and in one " + (axis == 0 ? "row" : "column") +
                    " they take a " + measures.at(axis) + " of " + numberText(row.size) + " where there is " +
                    roomText(row, axis);
        Wide area = 0;
        for (const Rectangle& rectangle : inside)
            area += rectangle.along[0].size * rectangle.along[1].size;
        const Wide room = (box[0].to - box[0].from) * (box[1].to - box[1].from);
        if (area > room && isFewest(inside))
            best_ = names(inside) + " cover an area of " + numberText(area) + ", but lie in a box of " +
                    roomText(box[0], 0) + " by " + roomText(box[1], 1) + ", which holds " + numberText(room);
    }

    Reckoner& reckoner_;
    const Expr& call_;
    Rectangles solid_;
    Why best_;
    std::size_t fewest_ = std::numeric_limits<std::size_t>::max();
};

/// The misfit says what room there is, which reads better than a bound for each corner.
std::optional<Words> wordPacking(const wording::Scene& scene) {
    Reckoner reckoner(scene);
    const Expr* call = scene.onlyConstraint();
    if (call == nullptr || !scene.step().isContradiction())
        return std::nullopt;
    const bool plain = reckoner.surely(*call, false);
    const Why why =
        plain ? reckoner.verdict(*call)->why : Packing(reckoner, *call).searched(scene.step().facts);
    return why ? std::optional(Words{scene.requirement() + ". But " + *why + ".", "no room", !plain})
               : std::nullopt;
}

} // namespace

template <>
Family describe<Op::Diffn>() {
    return {.name = "diffn",
            .shape = "llll",
            .fewestArguments = 4,
            .holds = allApart,
            .decompose = decomposeDiffn,
            .version = 2,
            .eachEntry = "rectangle",
            .pairwise = true,
            .post = postDiffn,
            .demand = diffnDemand,
            .whyFails = [](Reckoner& reckoner, const Expr& call) { return Packing(reckoner, call).misfit(); },
            .word = wordPacking};
}

} // namespace proofwalk
