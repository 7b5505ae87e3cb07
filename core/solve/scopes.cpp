#include "core/solve/scopes.hpp"

#include "core/base/sorted.hpp"
#include "core/model/family.hpp"

namespace proofwalk {

Scopes::Scopes(const Model& model) : users_(model.variables.size()), ordered_(model.variables.size()) {
    for (const Constraint& constraint : model.constraints) {
        const auto id = static_cast<ConstraintId>(scopes_.size());
        scopes_.push_back(variablesIn(constraint.expr));
        for (const VarId var : scopes_.back())
            users_[var].push_back(id);
        findOrdered(constraint.expr, false);
    }
    constexpr std::uint64_t mostUnordered = 64;
    for (std::size_t var = 0; var < model.variables.size(); ++var)
        ordered_[var] = ordered_[var] || model.variables[var].domain.size() > mostUnordered;
}

void Scopes::findOrdered(const Expr& expr, bool ordering) {
    if (expr.isVariable() && ordering)
        ordered_[expr.var()] = true;
    if (const Family* family = familyOf(expr))
        ordering = !family->ignoresOrder;
    else if (expr.op != Op::List)
        ordering = expr.op != Op::Equal && expr.op != Op::NotEqual && expr.op != Op::In;
    for (const Expr& arg : expr.args)
        findOrdered(arg, ordering && (expr.op != Op::Element || arg.op == Op::List));
}

std::vector<VarId> Scopes::of(ConstraintSpan constraints) const {
    std::vector<VarId> vars;
    for (const ConstraintId constraint : constraints)
        append(vars, scopes_[constraint]);
    if (constraints.size() > 1)
        sortUnique(vars);
    return vars;
}

ConstraintIds Scopes::neighbours(ConstraintSpan constraints, const Domains& domains) const {
    ConstraintIds found;
    for (const VarId var : of(constraints)) {
        if (!domains[var].fixed())
            append(found, users_[var]);
    }
    sortUnique(found);
    std::erase_if(found,
                  [&](ConstraintId id) { return std::ranges::find(constraints, id) != constraints.end(); });
    return found;
}

Atoms plainAtoms(Atoms atoms, const Domains& declared, const Scopes& scopes) {
    sortUnique(atoms);
    Atoms plain;
    for (auto next = atoms.begin(); next != atoms.end();) {
        const VarId var = next->var;
        Domain allowed = declared[var];
        for (; next != atoms.end() && next->var == var; ++next)
            next->applyTo(allowed);

        // Every hole was one of the atoms, so all of them fit.
        append(plain, atomsBetween(var, declared[var], allowed, scopes.isOrdered(var),
                                   std::max<std::uint64_t>(atoms.size(), mostHoles)));
    }
    return plain;
}

} // namespace proofwalk
