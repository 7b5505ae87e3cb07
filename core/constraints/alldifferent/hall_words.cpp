#include "core/constraints/alldifferent/alldifferent.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/house.hpp"

#include <array>
#include <set>

// Singles, pairs and triples are small Hall sets, and their hidden forms are the complements.
namespace proofwalk::alldifferent {
namespace {

using wording::House;

/// Beyond this the matching would cost more than the step did.
constexpr std::size_t mostMembers = 200;
constexpr std::size_t mostReasons = 4;
/// A whole row of a Sudoku.
constexpr std::size_t mostNamed = 9;

class AllDifferentWords {
public:
    AllDifferentWords(const wording::Scene& scene, const House& house)
        : scene_(scene), model_(scene.model()), house_(house),
          hallSets_(house.members, [&](VarId var) -> const Domain& { return scene.domain(var); }) {}

    std::optional<Words> contradiction() const {
        const std::vector<VarId>& crowded = hallSets_.crowded();
        if (crowded.empty())
            return std::nullopt;
        const Domain shared = valuesOf(crowded);
        if (crowded.size() == 2)
            return Words{names(crowded) + " are both " + values(shared) + ", but " + house_.name +
                         " allows no repeats."};
        if (house_.needsEveryValue()) {
            const Domain homeless = house_.values.without(valuesOf(house_.members));
            if (!homeless.empty())
                return Words{"In " + house_.name + ", every value must occur, but no place is left for " +
                             values(homeless, "or") + "."};
        }
        return Words{"In " + house_.name + ", " + names(crowded) + " need " + std::to_string(crowded.size()) +
                         " different values, but have only " + std::to_string(shared.size()) +
                         " between them: " + values(shared) + ".",
                     "pigeonhole"};
    }

    std::optional<Words> conclusions() const {
        // Conclusions that only avoid values already placed share one sentence.
        std::vector<VarId> placed;
        Atoms avoiding;
        std::set<std::vector<VarId>> hallSets;
        for (const Atom& atom : scene_.step().derives) {
            const std::vector<VarId> hallSet = hallSets_.behind(atom);
            if (hallSet.empty())
                return std::nullopt;
            if (std::all_of(hallSet.begin(), hallSet.end(),
                            [&](VarId var) { return scene_.domain(var).fixed(); })) {
                append(placed, hallSet);
                avoiding.push_back(atom);
            } else {
                hallSets.insert(hallSet);
            }
        }
        sortUnique(placed);
        std::vector<Words> reasons;
        // A set within a larger one adds nothing: the larger uses up its values too. That fails only for a
        // conclusion about a member of the larger.
        const auto absorbed = [&](const std::vector<VarId>& part) {
            return std::ranges::any_of(hallSets, [&](const std::vector<VarId>& whole) {
                return whole.size() > part.size() && std::ranges::includes(whole, part) &&
                       std::ranges::none_of(scene_.step().derives, [&](const Atom& atom) {
                           return containsSorted(whole, atom.var);
                       });
            });
        };
        if (!avoiding.empty() && !absorbed(placed))
            reasons.push_back(alreadyPlaced(placed, avoiding));
        for (const std::vector<VarId>& hallSet : hallSets) {
            if (!absorbed(hallSet))
                reasons.push_back(usedUp(hallSet));
        }
        Phrases causes;
        for (const Words& reason : reasons) {
            if (std::ranges::count(causes, reason.text) == 0)
                causes.push_back(reason.text);
        }
        const std::string opening = "In " + house_.name + ", ";
        const std::string own = ownDomains();
        if (causes.size() == 1)
            return Words{opening + causes.front() + (own.empty() ? "" : ", and " + own) + ", so " +
                             scene_.conclusions() + ".",
                         scene_.grid() != nullptr ? reasons.front().technique : ""};
        return Words{opening + listedClauses(causes, mostReasons) + (own.empty() ? "" : ". Here " + own) +
                     ". So " + scene_.conclusions() + "."};
    }

private:
    Domain valuesOf(const std::vector<VarId>& vars) const {
        Domain all;
        for (const VarId var : vars)
            all = all.unitedWith(scene_.domain(var));
        return all;
    }

    std::string names(const std::vector<VarId>& vars) const {
        return listed(variableNames(model_, vars), "and", mostNamed);
    }

    /// Labels are used only if they mean the same to every member.
    std::string values(const Domain& set, std::string_view conjunction = "and") const {
        const Variable& first = model_.variables[house_.members.front()];
        const bool alike = std::all_of(house_.members.begin(), house_.members.end(), [&](VarId var) {
            return model_.variables[var].labels == first.labels;
        });
        return valuesText(alike ? first : Variable{}, set, conjunction);
    }

    static std::string subsetName(const std::string& kind, std::size_t size) {
        static constexpr std::array sizes{" single", " pair", " triple", " quad"};
        return kind + (size <= sizes.size() ? sizes.at(size - 1) : " subset");
    }

    /// What is known of the concluded variables themselves can be part of the reason.
    std::string ownDomains() const {
        const Atoms& derives = scene_.step().derives;
        if (derives.size() == 1 && derives.front().relation != Relation::NotEqual) {
            const Variable& variable = model_.variables[derives.front().var];
            const Domain& left = scene_.domain(derives.front().var);
            if (left == house_.values && house_.needsEveryValue() &&
                derives.front().relation == Relation::Equal)
                return "";
            return (left == variable.domain ? originText(model_, {derives.front().var}) + ", " : "") +
                   variable.name + " can only be " + valuesText(variable, left, "or");
        }
        Atoms own = scene_.step().facts;
        std::erase_if(own, [&](const Atom& fact) {
            return std::ranges::none_of(derives, [&](const Atom& atom) {
                return atom.var == fact.var && atom.relation != Relation::NotEqual;
            });
        });
        return claimText(model_, own);
    }

    Words alreadyPlaced(const std::vector<VarId>& placed, const Atoms& atoms) const {
        const bool single = atoms.size() == 1 && atoms.front().relation == Relation::Equal;
        return {names(placed) + (placed.size() == 1 ? " already takes " : " already take ") +
                    values(valuesOf(placed)),
                single ? "naked single" : "elimination"};
    }

    Words usedUp(const std::vector<VarId>& hallSet) const {
        const Domain taken = valuesOf(hallSet);
        std::vector<VarId> others = house_.members;
        std::erase_if(others, [&](VarId var) { return containsSorted(hallSet, var); });
        // A pair or triple with a cell that is already settled is a smaller pattern in disguise.
        const auto named = [&](const std::string& kind, const std::vector<VarId>& cells) {
            return std::ranges::any_of(cells, [&](VarId var) { return scene_.domain(var).fixed(); })
                       ? ""
                       : subsetName(kind, cells.size());
        };
        if (house_.needsEveryValue() && others.size() < hallSet.size())
            return {"only " + names(others) + " can still take " + values(house_.values.without(taken)),
                    named("hidden", others)};
        const bool declared = std::ranges::all_of(
            hallSet, [&](VarId var) { return scene_.domain(var) == model_.variables[var].domain; });
        return {names(hallSet) + (declared ? " start out with only " : " have only ") + values(taken) +
                    " between them and use them up",
                named("naked", hallSet)};
    }

    const wording::Scene& scene_;
    const Model& model_;
    const House& house_;
    HallSets hallSets_;
};

} // namespace

Why crowding(Reckoner& r, const Exprs& terms, const Exprs& exempt) {
    std::vector<const Expr*> bound;
    std::vector<Domain> pools(1);
    for (const Expr& term : terms) {
        if (std::ranges::any_of(exempt, [&](const Expr& free) { return r.range(term).contains(free.value); }))
            continue;
        if (!term.isConstant() &&
            std::ranges::any_of(bound, [&](const Expr* other) { return *other == term; }))
            return r.name(term) + " is in the list more than once, and cannot differ from itself";
        bound.push_back(&term);
        pools.front() = pools.front().unitedWith(r.range(term));
        pools.push_back(r.range(term));
    }
    // From the least value of one term to the greatest of another, where that is too few for all.
    for (std::size_t i = 0; i < bound.size() && bound.size() <= wording::mostByPencil; ++i) {
        for (const Expr* other : bound) {
            const Domain between(r.range(*bound[i]).min(), r.range(*other).max());
            if (!between.empty() && between.size() < bound.size() && std::ranges::count(pools, between) == 0)
                pools.push_back(between);
        }
    }
    std::ranges::stable_sort(pools, {}, &Domain::size);
    for (const Domain& pool : pools) {
        Phrases names;
        for (const Expr* term : bound) {
            if (r.range(*term).subsetOf(pool) && names.size() <= pool.size())
                names.push_back(r.name(*term));
        }
        if (names.size() <= pool.size())
            continue;
        const bool alike = std::ranges::all_of(bound, [&](const Expr* term) {
            return r.value(*term, pool.min()) == r.value(*bound.front(), pool.min());
        });
        if (pool.fixed())
            return listed(names) + " are both " +
                   (alike ? r.value(*bound.front(), pool.min()) : numberText(pool.min()));
        const bool labelled = alike && bound.front()->isVariable();
        return listed(names) + " have only " + counted(pool.size(), "value") + " between them (" +
               valuesText(labelled ? r.model().variables[bound.front()->var()] : Variable{}, pool, "and") +
               ")";
    }
    return std::nullopt;
}

std::optional<Words> wordHallSets(const wording::Scene& scene) {
    const std::optional<House> house = houseOf(scene, scene.step().constraints.front());
    if (!house || house->members.size() > mostMembers)
        return std::nullopt;
    const AllDifferentWords words(scene, *house);
    return scene.step().isContradiction() ? words.contradiction() : words.conclusions();
}

} // namespace proofwalk::alldifferent
