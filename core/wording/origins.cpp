#include "core/wording/origins.hpp"

#include "core/model/sorted.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <string_view>

namespace proofwalk {
namespace {

enum class Origin : std::uint8_t { Declared, Assumed, Defined, Mixed };

bool isAssumed(const Variable& variable) {
    return !variable.source && variable.domain == Domain(-assumedReach, assumedReach);
}

Origin originOf(const Model& model, const std::vector<VarId>& vars) {
    // A compiled definition is a constraint with a source. Its variable has one only if it declares bounds.
    constexpr std::string_view lead = "definition of ";
    std::set<std::string_view> defined;
    for (const Constraint& constraint : model.constraints) {
        if (constraint.source && constraint.name.starts_with(lead))
            defined.insert(std::string_view(constraint.name).substr(lead.size()));
    }
    std::set<Origin> origins;
    for (const VarId var : vars) {
        const Variable& variable = model.variables[var];
        const std::string_view name = variable.name;
        const bool inferred = !variable.source && !variable.boolean &&
                              (defined.contains(name) || defined.contains(name.substr(0, name.find('['))));
        origins.insert(isAssumed(variable) ? Origin::Assumed : inferred ? Origin::Defined : Origin::Declared);
    }
    return origins.empty() ? Origin::Declared : origins.size() == 1 ? *origins.begin() : Origin::Mixed;
}

} // namespace

std::string originText(const Model& model, const std::vector<VarId>& vars) {
    switch (originOf(model, vars)) {
    case Origin::Declared:
        return "as declared";
    case Origin::Assumed:
        return "as assumed";
    case Origin::Defined:
        return "by definition";
    case Origin::Mixed:
        break;
    }
    return "at the outset";
}

std::string capitalised(std::string words) {
    if (!words.empty() && words.front() >= 'a' && words.front() <= 'z')
        words.front() = static_cast<char>(words.front() - 'a' + 'A');
    return words;
}

std::string domainsText(const Model& model, const std::vector<VarId>& vars) {
    return originOf(model, vars) == Origin::Declared ? "the declared domains" : "the bounds of the variables";
}

std::string assumedBoundsText(const Model& model, std::vector<VarId> vars) {
    sortUnique(vars);
    std::erase_if(vars, [&](VarId var) { return !isAssumed(model.variables[var]); });
    if (vars.empty())
        return "";
    Phrases names;
    for (const VarId var : vars) {
        if (!model.variables[var].auxiliary)
            names.push_back(model.variables[var].name);
    }
    if (names.size() < vars.size())
        names.emplace_back(vars.size() - names.size() == 1 ? "a local variable" : "some local variables");
    return " No bounds are declared for " + listed(names) + ", so " + numberText(-assumedReach) + " to " +
           numberText(assumedReach) + " was assumed, and the answer holds only for those values.";
}

} // namespace proofwalk
