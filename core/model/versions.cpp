#include "core/model/versions.hpp"

#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/model/unused_name.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace proofwalk {
namespace {

int versionFor(const Expr& expr) {
    int version = familyOf(expr) != nullptr ? familyOf(expr)->version : 1;
    for (const Expr& arg : expr.args)
        version = std::max(version, versionFor(arg));
    return version;
}

/// Each auxiliary variable is a total function of others, so its definition can stand at the top of the
/// constraint, outside any negation.
class Downgrade : public Decomposition {
public:
    Downgrade(std::vector<Variable>& variables, int version) : variables_(variables), version_(version) {
        for (const Variable& variable : variables)
            names_.insert(variable.name);
    }

    void rewrite(Expr& expr) {
        for (Expr& arg : expr.args)
            rewrite(arg);
        if (familyOf(expr) == nullptr || familyOf(expr)->version <= version_)
            return;
        familyOf(expr)->decompose(withSharedTerms(expr), *this);
        expr = phrasing::allOf(std::exchange(parts_, {}));
    }

    void require(const Expr& part) override { parts_.push_back(part); }

    Expr share(const Expr& term) override {
        if (term.isConstant() || term.isVariable())
            return term;
        const Interval range = boundsOf(term, variables_).value();
        std::string name = "aux" + std::to_string(variables_.size() + 1);
        while (!names_.insert(name).second)
            name += '_';
        Expr variable = Expr::variable(static_cast<VarId>(variables_.size()));
        variables_.push_back({name, {range.low, range.high}, isTruthValued(term.op), true});
        definitions.push_back(phrasing::make(Op::Equal, variable, term));
        if (!isTruthValued(term.op) && phrasing::mayBeUndefined(term)) {
            parts_.push_back(phrasing::make(Op::Equal, term, term));
            definitions.back() = phrasing::make(Op::Implies, parts_.back(), std::move(definitions.back()));
        }
        return variable;
    }

    std::vector<Expr> definitions;

private:
    std::vector<Variable>& variables_;
    int version_;
    std::set<std::string> names_;
    std::vector<Expr> parts_;
};

} // namespace

int formatVersionOf(const std::vector<Constraint>& constraints) {
    int version = 1;
    for (const Constraint& constraint : constraints)
        version = std::max(version, versionFor(constraint.expr));
    return version;
}

int formatVersionOf(const Model& model) {
    return std::max(formatVersionOf(model.constraints),
                    model.objective ? versionFor(model.objective->expr) : 1);
}

Model inFormatVersion(Model model, int version) {
    Downgrade downgrade(model.variables, version);
    for (Constraint& constraint : model.constraints) {
        downgrade.rewrite(constraint.expr);
        if (downgrade.definitions.empty())
            continue;
        downgrade.definitions.push_back(std::move(constraint.expr));
        constraint.expr = Expr::call(Op::And, std::exchange(downgrade.definitions, {}));
    }
    if (model.objective)
        downgrade.rewrite(model.objective->expr);
    if (!downgrade.definitions.empty())
        model.constraints.push_back({unusedName("objective", model.constraints, &Constraint::id),
                                     "the objective", Expr::call(Op::And, std::move(downgrade.definitions))});
    return model;
}

} // namespace proofwalk
