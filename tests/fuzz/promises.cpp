#include "tests/fuzz/promises.hpp"

#include "core/formats/explanation_json.hpp"
#include "core/formats/model_json.hpp"
#include "core/model/validate.hpp"
#include "core/proof/solver_proof.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace proofwalk::fuzz {
namespace {

void requirePosition(Value position, std::size_t count, const char* what) {
    if (position < 0 || std::cmp_greater_equal(position, count))
        throw std::logic_error(std::string("there is no such ") + what);
}

void requireWellShaped(const Expr& expr, std::size_t variables) {
    for (const Expr& arg : expr.args)
        requireWellShaped(arg, variables);
    if (expr.isVariable())
        requirePosition(expr.value, variables, "variable");
    else if (!expr.isConstant() && expr.op != Op::List)
        require(!shapeFault(expr), "each operator has the arguments that it needs");
}

Input readBack(const std::string& text) {
    try {
        return readInput({{"written.json", text}});
    } catch (const InputError& error) {
        throw std::logic_error(std::string("what was written cannot be read: ") + error.what());
    }
}

/// A model file can only call a variable Boolean while it has both values.
Model asSaved(Model model) {
    for (Variable& variable : model.variables)
        variable.boolean = variable.boolean && variable.domain == Domain(0, 1);
    return model;
}

void requireFitting(const FlatModel& flat, const Model& model) {
    require(flat.variables.size() >= model.variables.size(), "the flat model has the user's variables");
    for (const FlatConstraint& constraint : flat.constraints) {
        requireValid(constraint.expr, flat.variables);
        for (const ConstraintId owner : constraint.owners)
            requirePosition(owner, model.constraints.size(), "owner");
    }
    for (const auto& [identifier, meaning] : flat.identifiers)
        requireValid(meaning, flat.variables);
}

void requireFitting(const SolverProof& proof) {
    require(proof.conclusion.has_value() != proof.unreadable.has_value(), "a proof ends or says why not");
    for (std::size_t position = 0; position < proof.lines.size(); ++position) {
        const ProofLine& line = proof.lines[position];
        for (const Atom& atom : line.clause)
            requireValid(toExpr(atom), proof.flat->variables);
        for (const int hint : line.hints)
            requirePosition(hint, position, "earlier line");
        if (line.constraint)
            requirePosition(*line.constraint, proof.flat->constraints.size(), "constraint");
    }
}

} // namespace

void require(bool holds, const std::string& promise) {
    if (!holds)
        throw std::logic_error("it is not so that " + promise);
}

void requireValid(const Expr& expr, const std::vector<Variable>& variables) {
    requireWellShaped(expr, variables.size());
    require(expr.op != Op::List && boundsOf(expr, variables), "each term stays within 62 bits");
}

void requireSound(const Input& input) {
    const Model& model = input.model;
    require(std::ranges::none_of(model.variables, &Domain::empty, &Variable::domain), "no domain is empty");
    for (const Constraint& constraint : model.constraints)
        requireValid(constraint.expr, model.variables);
    if (model.objective)
        requireValid(model.objective->expr, model.variables);
    require(readBack(writeModelJson(model)).model == asSaved(model), "the model reads back unchanged");
    if (input.flat)
        requireFitting(*input.flat, model);
    if (input.proof)
        requireFitting(*input.proof);
    if (input.explanation) {
        const std::string text = writeExplanationJson(model, *input.explanation);
        const Input again = readBack(text);
        require(writeExplanationJson(again.model, again.explanation.value()) == text,
                "the explanation reads back unchanged");
    }
}

} // namespace proofwalk::fuzz
