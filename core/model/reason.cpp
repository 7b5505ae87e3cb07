#include "core/model/reason.hpp"

#include "core/base/sorted.hpp"
#include "core/model/family.hpp"

namespace proofwalk {

std::optional<Reason> reasonFor(const Expr& constraint, const DomainOf& domainOf,
                                const std::optional<Atom>& conclusion) {
    const Family* family = familyOf(constraint);
    return family != nullptr && family->reason != nullptr ? family->reason(constraint, domainOf, conclusion)
                                                          : std::nullopt;
}

std::optional<std::vector<VarId>> variablesBehind(const Expr& constraint, const Domains& domains,
                                                  const Atoms& conclusions) {
    std::vector<VarId> vars;
    for (std::size_t i = 0; i < std::max<std::size_t>(conclusions.size(), 1); ++i) {
        const std::optional<Reason> reason = reasonFor(
            constraint, [&](VarId var) -> const Domain& { return domains[var]; },
            conclusions.empty() ? std::nullopt : std::optional(conclusions[i]));
        if (!reason)
            return std::nullopt;
        append(vars, reason->variables);
    }
    sortUnique(vars);
    return vars;
}

} // namespace proofwalk
