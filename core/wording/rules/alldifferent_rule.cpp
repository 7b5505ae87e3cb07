// Whatever one `alldifferent` implies is owed to a Hall set: k variables that have only k values between
// them. Singles, pairs and triples are its small cases, and their hidden forms are its complement. A matching
// of variables to values finds the set.
#include "core/model/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rules/house.hpp"
#include "core/wording/wording.hpp"

#include <array>
#include <set>

namespace proofwalk::wording {
namespace {

/// Beyond this the matching would cost more than the step did.
constexpr std::size_t mostMembers = 200;
constexpr std::size_t mostReasons = 4;
/// A whole row of a Sudoku.
constexpr std::size_t mostNamed = 9;

class Matching {
public:
    Matching(const Scene& scene, const House& house) : scene_(scene) {
        for (const VarId var : house.members) {
            // A variable with more values than there are members always finds one, so it is in no Hall set.
            if (scene.domain(var).size() > house.members.size())
                continue;
            std::set<Value> tried;
            if (!place(var, tried)) {
                crowded_ = {var};
                for (const Value value : tried)
                    insertSorted(crowded_, owners_.at(value));
                return;
            }
        }
    }

    /// Members that have fewer values between them than they number; empty if there are none.
    const std::vector<VarId>& crowded() const { return crowded_; }

    /// The least Hall set, without `var`, that uses up all of `values`; empty if there is none.
    std::vector<VarId> usingUp(const Domain& values, VarId var) const {
        if (values.size() > owners_.size())
            return {};
        std::vector<VarId> found;
        std::vector<Value> pending = values.values();
        while (!pending.empty()) {
            const auto owner = owners_.find(pending.back());
            pending.pop_back();
            if (owner == owners_.end() || owner->second == var)
                return {};
            if (!containsSorted(found, owner->second)) {
                insertSorted(found, owner->second);
                append(pending, scene_.domain(owner->second).values());
            }
        }
        return found;
    }

private:
    bool place(VarId var, std::set<Value>& tried) {
        const std::vector<Value> values = scene_.domain(var).values();
        for (const Value value : values) {
            if (owners_.try_emplace(value, var).second)
                return true;
        }
        for (const Value value : values) {
            if (tried.insert(value).second && place(owners_.at(value), tried)) {
                owners_[value] = var;
                return true;
            }
        }
        return false;
    }

    const Scene& scene_;
    std::map<Value, VarId> owners_;
    std::vector<VarId> crowded_;
};

class AllDifferentWords {
public:
    AllDifferentWords(const Scene& scene, const House& house)
        : scene_(scene), model_(scene.model()), house_(house), matching_(scene, house) {}

    std::optional<Words> contradiction() const {
        const std::vector<VarId>& crowded = matching_.crowded();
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
        if (!matching_.crowded().empty())
            return std::nullopt;
        // Conclusions that only avoid values already placed share one sentence.
        std::vector<VarId> placed;
        Atoms avoiding;
        std::set<std::vector<VarId>> hallSets;
        for (const Atom& atom : scene_.step().derives) {
            Domain lost = scene_.domain(atom.var);
            atom.negated().applyTo(lost);
            const std::vector<VarId> hallSet = matching_.usingUp(lost, atom.var);
            if (hallSet.empty() || !containsSorted(house_.members, atom.var))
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

    const Scene& scene_;
    const Model& model_;
    const House& house_;
    Matching matching_;
};

} // namespace

std::optional<Words> wordAllDifferent(const Scene& scene) {
    if (scene.onlyConstraint() == nullptr)
        return std::nullopt;
    const std::optional<House> house = houseOf(scene, scene.step().constraints.front());
    if (!house || house->members.size() > mostMembers)
        return std::nullopt;
    const AllDifferentWords words(scene, *house);
    return scene.step().isContradiction() ? words.contradiction() : words.conclusions();
}

} // namespace proofwalk::wording
