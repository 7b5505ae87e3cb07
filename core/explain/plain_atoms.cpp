#include "core/explain/plain_atoms.hpp"

#include "core/model/sorted.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {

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
