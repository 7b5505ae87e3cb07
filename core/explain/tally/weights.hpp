#pragma once

#include "core/explain/tally/lines.hpp"
#include "core/solve/oracle.hpp"

// Two ways to weigh lines so that their total cannot hold within some domains. Both only propose.
namespace proofwalk::tally {

using Lines = std::vector<const Line*>;

struct Relaxed {
    /// Empty if the lines can hold in fractions, or the allowance is spent.
    Weighing clash;
    /// If they can, and it was asked for: a value for each term.
    std::vector<double> values;
};

/// By a linear programme. It starts from the stated lines, and takes in others only as it breaks them.
Relaxed weighToClash(const Terms& terms, const Lines& lines, const Domains& domains, bool wantsValues,
                     Oracle& meter, const Allowance& allowance);

/// By elimination modulo small primes: equations whose total has a factor that its constant lacks.
Weighing weighToMismatch(const Terms& terms, const Lines& lines, const Domains& domains, Oracle& meter,
                         const Allowance& allowance);

} // namespace proofwalk::tally
