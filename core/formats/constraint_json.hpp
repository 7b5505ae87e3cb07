#pragma once

#include "core/formats/json_place.hpp"
#include "core/model/model.hpp"

#include <unordered_map>

// Expressions and constraints in JSON, as both models and explanations hold them.
namespace proofwalk {

class ConstraintReader {
public:
    /// Knows the variables that `model` has now, which must not change, and the ids of its constraints.
    /// A name that is none of them is an error of the kind `unknownName`.
    ConstraintReader(const Model& model, InputError::Kind unknownName);

    VarId variable(std::string_view name, const Json& at, const JsonPlace& place) const;
    VarId variable(const Json& name, const JsonPlace& place) const {
        return variable(place.string(name), name, place);
    }
    /// A well-shaped term that stays within the range of values.
    Expr expr(const Json& json, const JsonPlace& place) const;
    /// The constraint that follows those known so far. Its id is known from then on.
    Constraint nextConstraint(const Json& json, const JsonPlace& place);
    ConstraintId constraintId(const Json& id, const JsonPlace& place) const;

private:
    Expr node(const Json& json, const JsonPlace& place, int depth) const;
    Expr call(const Json& json, const JsonPlace& place, int depth) const;

    const std::vector<Variable>& variables_;
    InputError::Kind unknownName_;
    std::unordered_map<std::string_view, VarId> variableIds_;
    std::unordered_map<std::string, ConstraintId> constraintIds_;
};

SourceSpan readSpan(const Json& json, const JsonPlace& place);
std::string spanJson(const SourceSpan& span);
std::string exprJson(const Model& model, const Expr& expr);
std::string constraintJson(const Model& model, const Constraint& constraint);

} // namespace proofwalk
