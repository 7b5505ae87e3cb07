#pragma once

#include "core/explain/explanation.hpp"
#include "core/explain/questions/questions.hpp"

#include <memory>
#include <string>

// The solutions that an explanation holds, each with the words that go under its picture.
namespace proofwalk {

struct ShownSolution {
    enum class Kind : std::uint8_t { Plain, Optimum, Relaxation, Repair };

    Kind kind = Kind::Plain;
    /// A few words for a list, such as "Move the deadline to 55".
    std::string heading;
    std::string sentence;
    /// With any limit moved, so that the values lie within it. Dropped constraints are still there.
    std::shared_ptr<const Model> model;
    Assignment values;
    /// The constraints that are dropped, or whose number is moved.
    std::vector<ConstraintId> marked;
    /// Of a relaxation: where the number of the marked constraint goes, or else the deadline.
    Value movedTo = 0;
};

/// Its own solution, if it has one; then the relaxations; then the repairs. The explanation has passed
/// `checkSolutions`, and `model` includes any assumed constraints, here and below.
std::vector<ShownSolution> solutionsOf(const Model& model, const Explanation& explanation);
/// The first of those alone. The status is `Satisfiable`, or there is an optimum.
ShownSolution ownSolutionOf(const Model& model, const Explanation& explanation);

std::string repairText(const Model& model, const Explanation& explanation, const Repair& repair);
std::string relaxationText(const Model& model, const Explanation& explanation, const Relaxation& move);
/// Such as "The shortest schedule takes 55." The explanation has an optimum.
std::string optimumText(const Model& model, const Explanation& explanation);

/// Such as "x = 3" for each of the user's variables, and "crew = {1, 4}" for all the members of a set.
std::vector<std::string> valueLines(const Model& model, const Assignment& values);

/// Such as "Why r3c1 = 4?".
std::string questionText(const Model& model, const Question& question);
/// What a solution means as the answer to the question; empty for any other answer.
std::string unforcedText(const Model& model, const Question& question, const Explanation& answer);

} // namespace proofwalk
