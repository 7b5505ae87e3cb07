#include "core/wording/questions.hpp"

#include "core/wording/claims.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk {

std::string questionText(const Model& model, const Question& question) {
    if (question.kind == Question::Kind::Solve)
        return "What is forced?";
    const bool why = question.kind == Question::Kind::Why;
    // Of a task, a claim is a sentence of its own.
    if (taskOf(model, question.atom.var) != nullptr)
        return (why ? "Why is it that " : "Why can it not be that ") + claimText(model, {question.atom}) +
               "?";
    return (why ? "Why " : "Why not ") + atomText(model, question.atom) + "?";
}

std::string unforcedText(const Model& model, const Question& question, const Explanation& answer) {
    if (answer.status != Status::Satisfiable)
        return "";
    if (question.kind == Question::Kind::Solve)
        return "No variable is forced; this is one solution.";
    const std::string claim = claimText(model, {question.atom});
    return question.kind == Question::Kind::Why
               ? "It does not follow that " + claim + ": that fails in this solution."
               : "Nothing rules it out: in this solution, " + claim + ".";
}

} // namespace proofwalk
