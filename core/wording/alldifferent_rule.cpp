// Whatever one `alldifferent` implies is owed to a Hall set: k variables that have only k values between
// them. Singles, pairs and triples are its small cases, and their hidden forms are its complement. A matching
// of variables to values finds the set.
#include "core/model/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/house.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/wording.hpp"

#include <array>
#include <set>

namespace proofwalk::wording {
namespace {

/// Beyond this the matching would cost more than the step did.
constexpr std::size_t mostMembers = 200;
constexpr std::size_t mostReasons = 6;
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
        std::map<std::vector<VarId>, Atoms> byHallSet;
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
                byHallSet[hallSet].push_back(atom);
            }
        }
        sortUnique(placed);
        std::vector<Words> reasons;
        if (!avoiding.empty())
            reasons.push_back(alreadyPlaced(placed, avoiding));
        for (const auto& [hallSet, atoms] : byHallSet)
            reasons.push_back(usedUp(hallSet, atoms));
        if (reasons.size() > mostReasons)
            return std::nullopt;
        Words words{"In " + house_.name + ", " + reasons.front().text};
        for (std::size_t i = 1; i < reasons.size(); ++i)
            words.text += " Also, " + reasons[i].text;
        if (reasons.size() == 1 && scene_.grid() != nullptr)
            words.technique = reasons.front().technique;
        return words;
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

    Words alreadyPlaced(const std::vector<VarId>& placed, const Atoms& atoms) const {
        const bool one = placed.size() == 1;
        std::string text =
            names(placed) + (one ? " already takes " : " already take ") + values(valuesOf(placed));
        const Atom& first = atoms.front();
        if (atoms.size() > 1 || first.relation != Relation::Equal)
            return {text + ", so " + claimText(model_, atoms) + ".", "elimination"};
        const Variable& variable = model_.variables[first.var];
        if (scene_.domain(first.var) != house_.values)
            text += ", and " + variable.name + " can only be " +
                    valuesText(variable, scene_.domain(first.var), "or");
        return {text + ", so " + claimText(model_, atoms) + ".", "naked single"};
    }

    Words usedUp(const std::vector<VarId>& hallSet, const Atoms& atoms) const {
        // What is known of a concluded variable itself can be part of the reason.
        Atoms own = scene_.step().facts;
        std::erase_if(own, [&](const Atom& fact) {
            return std::none_of(atoms.begin(), atoms.end(),
                                [&](const Atom& atom) { return atom.var == fact.var; });
        });
        const std::string conclusion =
            (own.empty() ? "" : ", and " + claimText(model_, own)) + ", so " + claimText(model_, atoms) + ".";
        const Domain taken = valuesOf(hallSet);
        std::vector<VarId> others = house_.members;
        std::erase_if(others, [&](VarId var) { return containsSorted(hallSet, var); });
        if (house_.needsEveryValue() && others.size() < hallSet.size())
            return {"only " + names(others) + " can still take " + values(house_.values.without(taken)) +
                        conclusion,
                    subsetName("hidden", others.size())};
        return {names(hallSet) + " have only " + values(taken) + " between them and use them up" + conclusion,
                subsetName("naked", hallSet.size())};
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
