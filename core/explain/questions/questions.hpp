#pragma once

#include "core/explain/explain.hpp"

// Questions about a model that has solutions. Every answer is re-checked like any explanation, and a model
// that has no solution gets its ordinary explanation instead. They throw as `explain` does.
namespace proofwalk {

/// `Proved`, with the atom as the goal; or `Satisfiable`, with a solution in which the atom fails.
Explanation explainWhy(const Model& model, const Atom& atom, const ExplainOptions& options,
                       const Budget& budget);

/// `Unsatisfiable`, with the atom assumed; or `Satisfiable`, with a solution in which it holds.
Explanation explainWhyNot(const Model& model, const Atom& atom, const ExplainOptions& options,
                          const Budget& budget);

/// `Proved`, with an `==` atom for each variable that has the same value in every solution, easiest steps
/// first; or `Satisfiable` if there is no such variable.
Explanation explainForced(const Model& model, const ExplainOptions& options, const Budget& budget);

struct Question {
    enum class Kind : std::uint8_t { Why, WhyNot, Solve };

    Kind kind = Kind::Solve;
    /// Unused by `Solve`.
    Atom atom;
    bool operator==(const Question&) const = default;
};

/// By one of the three above.
Explanation answerQuestion(const Model& model, const Question& question, const ExplainOptions& options,
                           const Budget& budget);

/// An id for an assumed constraint: `wanted`, unless the model has that already.
std::string unusedId(const Model& model, std::string wanted);

} // namespace proofwalk
