#pragma once

#include "core/formats/minizinc/declarations.hpp"

// At the top level the compiler narrows domains, merges variables and gives up at the first false line,
// whatever its flags. So it gets a copy of the source in which each instance of a constraint stands behind a
// free Boolean.
namespace proofwalk::minizinc {

/// A piece of the source that gives one user constraint for each turn of the loops around it.
struct Site {
    enum class Kind : std::uint8_t { Constraint, Definition, Objective };

    Kind kind = Kind::Constraint;
    const Script* script = nullptr;
    const Item* item = nullptr;
    /// Of the expression; for a definition, of the whole item.
    Range range;
    /// An instance reports the user's name for it, the values of these, and in a probe its two sides.
    std::vector<std::string> loopNames;
    /// The position of the comparison at its outer level, if it is one.
    std::optional<std::size_t> comparison;
    /// As `Constraint::loopNouns`.
    std::map<std::string, std::string> loopNouns;

    SourceSpan span() const { return script->span(range); }
};

struct Plan {
    enum class Pass : std::uint8_t {
        /// The source as it is.
        Original,
        /// Declarations, with the definitions from which the compiler infers a type.
        Survey,
        /// Declarations alone.
        Baseline,
        Guarded,
        /// Hands over both sides of some comparisons, and drops all other constraints.
        Probe,
        /// The source as it is, but printing the domains that it looks at.
        Watch,
    };

    Pass pass = Pass::Original;
    /// Constraint items that get one guard, around their loops too.
    std::set<const Item*> unsplit;
    std::set<std::size_t> probed;
    /// Sites that are left out, and items that are replaced by `false`.
    std::set<std::size_t> dropped;
    std::set<const Item*> falsified;
    /// Constraint items that come first in each copy, behind no guard.
    std::string preamble;
};

/// Where a line of a copy came from.
struct LineOrigin {
    int line = 0;
    const Item* item = nullptr;
    std::optional<std::size_t> site;
};

struct Copy {
    std::string text;
    /// Empty if the lines are those of the source.
    std::vector<LineOrigin> lines;
};

struct Rewritten {
    /// One for each script, without the includes of the others.
    std::vector<Copy> copies;
    /// The same in the guarded pass and in its probe.
    std::vector<Site> sites;
    /// The constraint items whose loops depend on variables.
    std::set<const Item*> unfixedLoops;
    /// In the watching pass: the key in `Declarations::seenDomains` of each look.
    std::vector<std::pair<const Item*, std::string>> looks;
};

/// The assertion that fails in a copy if an array is past the limit on variables.
inline constexpr std::string_view tooManyCells = "pw_too_many_cells";

/// Opens what the watching pass prints of a variable; then come the number of the look, a space and the
/// array.
inline constexpr std::string_view seenMark = "pw_seen ";

/// What the compiler calls the copy of this script.
std::string copyName(const std::vector<Script>& scripts, std::size_t position);

/// The scripts must be free of syntax errors, except for the original pass.
Rewritten rewrite(const std::vector<Script>& scripts, const Declarations& declarations, const Plan& plan);

} // namespace proofwalk::minizinc
