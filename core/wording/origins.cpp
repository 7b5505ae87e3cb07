#include "core/wording/origins.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/open_ends.hpp"
#include "core/wording/claims.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <string_view>

namespace proofwalk {
namespace {

enum class Origin : std::uint8_t { Declared, Assumed, Defined, Mixed };

bool isAssumed(const Variable& variable) {
    // Files of release 0.1 have no other mark than the domain itself.
    return variable.isOpen() || (!variable.source && variable.domain == Domain(-assumedReach, assumedReach));
}

ImpliedBounds impliedBy(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::vector<Variable> variables = model.variables;
    for (Variable& variable : variables) {
        if (isAssumed(variable) && !variable.isOpen())
            variable.openBelow = variable.openAbove = true;
    }
    return impliedBounds(variables, expressionsOf(model, constraints));
}

/// Those among `vars` that could pass their assumed bounds, for all that the constraints say.
std::vector<VarId> unconfined(const Model& model, const std::vector<ConstraintId>& constraints,
                              std::vector<VarId> vars) {
    std::erase_if(vars, [&](VarId var) { return !isAssumed(model.variables[var]); });
    if (vars.empty())
        return vars;
    const ImpliedBounds implied = impliedBy(model, constraints);
    std::erase_if(vars, [&](VarId var) { return implied.confines(var, model.variables[var].domain); });
    return vars;
}

struct AssumedRange {
    std::string names;
    bool several = false;
    /// Such as "between -100 and 100": true of each of them, so the narrowest.
    std::string range;
};

AssumedRange assumedRangeOf(const Model& model, const std::vector<VarId>& vars) {
    Phrases names;
    Interval common{-valueLimit, valueLimit};
    for (const VarId var : vars) {
        const Variable& variable = model.variables[var];
        if (!variable.auxiliary)
            names.push_back(variable.name);
        if (variable.openBelow || !variable.openAbove)
            common.low = std::max(common.low, variable.domain.min());
        if (variable.openAbove || !variable.openBelow)
            common.high = std::min(common.high, variable.domain.max());
    }
    if (names.size() < vars.size())
        names.emplace_back(vars.size() - names.size() == 1 ? "a local variable" : "some local variables");
    return {listed(names), vars.size() > 1,
            common.low == -valueLimit ? "at most " + numberText(common.high)
            : common.high == valueLimit
                ? "at least " + numberText(common.low)
                : "between " + numberText(common.low) + " and " + numberText(common.high)};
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

std::string assumedBoundsWarning(const Model& model, VarId* first) {
    const std::vector<ConstraintId> all = firstIndices(model.constraints.size());
    const std::vector<VarId> vars = unconfined(model, all, firstIndices(model.variables.size()));
    if (vars.empty())
        return "";
    if (first != nullptr)
        *first = vars.front();
    const auto [names, several, range] = assumedRangeOf(model, vars);
    return "nothing bounds " + names + ", so " + (several ? "they are" : "it is") + " assumed to be " + range;
}

std::string assumedBoundsClause(const Model& model, const std::vector<ConstraintId>& used) {
    const std::vector<VarId> vars = unconfined(model, firstIndices(model.constraints.size()),
                                               unconfined(model, used, constrainedBy(model, used)));
    if (vars.empty())
        return "";
    const auto [names, several, range] = assumedRangeOf(model, vars);
    return ", if " + names + (several ? " are " : " is ") + range +
           ", as was assumed for lack of declared bounds";
}

std::string impliedBoundsText(const Model& model, const std::vector<ConstraintId>& used) {
    std::vector<VarId> vars = constrainedBy(model, used);
    std::erase_if(
        vars, [&](VarId var) { return !isAssumed(model.variables[var]) || model.variables[var].auxiliary; });
    if (vars.empty())
        return "";
    const ImpliedBounds implied = impliedBy(model, firstIndices(model.constraints.size()));
    Interval hull{valueLimit, -valueLimit};
    Phrases names;
    std::vector<VarId> confined;
    for (const VarId var : vars) {
        const ImpliedRange& range = implied.ranges[var];
        if (implied.contradictory || !implied.confines(var, model.variables[var].domain))
            continue;
        names.push_back(model.variables[var].name);
        hull = {std::min(hull.low, *range.low), std::max(hull.high, *range.high)};
        confined.push_back(var);
    }
    const auto other = std::ranges::find_if(implied.narrowings, [&](const NewBounds& narrowing) {
        return !containsSorted(used, static_cast<ConstraintId>(narrowing.constraint)) &&
               std::ranges::any_of(narrowing.bounds,
                                   [&](const Atom& bound) { return containsSorted(confined, bound.var); });
    });
    if (other == implied.narrowings.end() || unconfined(model, used, confined).empty())
        return "";
    return " No bounds are declared for " + listed(names) + ", but the model keeps " +
           (names.size() == 1 ? "it" : "them") + " between " + numberText(hull.low) + " and " +
           numberText(hull.high) + ", by constraints such as " +
           citation(model, static_cast<ConstraintId>(other->constraint)) + '.';
}

std::string assumedBoundsText(const Model& model, std::vector<VarId> vars) {
    sortUnique(vars);
    vars = unconfined(model, firstIndices(model.constraints.size()), std::move(vars));
    if (vars.empty())
        return "";
    const AssumedRange assumed = assumedRangeOf(model, vars);
    return " No bounds are declared for " + assumed.names + ", so the answer holds only for values " +
           (assumed.range.starts_with("at") ? "of " : "") + assumed.range + '.';
}

} // namespace proofwalk
