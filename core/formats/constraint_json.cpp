#include "core/formats/constraint_json.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/json_text.hpp"
#include "core/formats/size_limits.hpp"
#include "core/model/operators.hpp"
#include "core/model/validate.hpp"

#include <array>

namespace proofwalk {
namespace {

constexpr std::array<std::pair<std::string_view, int SourceSpan::*>, 4> spanNumbers{{
    {"line", &SourceSpan::line},
    {"column", &SourceSpan::column},
    {"end_line", &SourceSpan::endLine},
    {"end_column", &SourceSpan::endColumn},
}};

Parameter readParameter(const Json& json, const JsonPlace& place) {
    return {place.string(place.member(json, "name")), place.integer(place.member(json, "value")),
            place.optionalFlag(json, "bound"),
            place.optionalFlag(json, "upper")   ? 1
            : place.optionalFlag(json, "lower") ? -1
                                                : 0};
}

std::string parameterJson(const Parameter& parameter) {
    JsonObject json;
    json.addString("name", parameter.name).add("value", std::to_string(parameter.value));
    json.addIfSet("bound", parameter.bound).addIfSet("upper", parameter.side > 0);
    return json.addIfSet("lower", parameter.side < 0).inLine();
}

} // namespace

SourceSpan readSpan(const Json& json, const JsonPlace& place) {
    place.object(json);
    SourceSpan span{place.optionalString(json, "file")};
    for (const auto& [key, field] : spanNumbers) {
        if (const Json* number = json.find(key))
            span.*field = place.count(*number);
    }
    return span;
}

std::string spanJson(const SourceSpan& span) {
    JsonObject json;
    json.addIfAny("file", span.file);
    for (const auto& [key, field] : spanNumbers) {
        if (span.*field > 0)
            json.add(key, std::to_string(span.*field));
    }
    return json.inLine();
}

ConstraintReader::ConstraintReader(const Model& model, InputError::Kind unknownName)
    : variables_(model.variables), unknownName_(unknownName) {
    variableIds_.reserve(variables_.size());
    for (const Variable& declared : variables_)
        variableIds_.emplace(declared.name, static_cast<VarId>(variableIds_.size()));
    for (const Constraint& constraint : model.constraints)
        constraintIds_.emplace(constraint.id, static_cast<ConstraintId>(constraintIds_.size()));
}

VarId ConstraintReader::variable(std::string_view name, const Json& at, const JsonPlace& place) const {
    const auto found = variableIds_.find(name);
    if (found == variableIds_.end())
        place.fail(at, "unknown variable " + inQuotes(name), unknownName_);
    return found->second;
}

ConstraintId ConstraintReader::constraintId(const Json& id, const JsonPlace& place) const {
    const auto found = constraintIds_.find(place.string(id));
    if (found == constraintIds_.end())
        place.fail(id, "unknown constraint " + inQuotes(id.text), unknownName_);
    return found->second;
}

Expr ConstraintReader::expr(const Json& json, const JsonPlace& place) const {
    if (json.type == Json::Type::Array)
        place.fail(json, "expected an expression, not a list");
    Expr result = node(json, place, 0);
    if (!boundsOf(result, variables_))
        place.fail(json, "a term could exceed 62 bits; narrow the domains or scale the numbers down",
                   InputError::Kind::Limit);
    return result;
}

Expr ConstraintReader::node(const Json& json, const JsonPlace& place, int depth) const {
    if (depth > limits::deepestExpression)
        place.fail(
            json, "the expression is nested more than " + std::to_string(limits::deepestExpression) + " deep",
            InputError::Kind::Limit);
    switch (json.type) {
    case Json::Type::Null:
        place.fail(json, "expected an expression, not null");
    case Json::Type::String:
        return Expr::variable(variable(json, place));
    case Json::Type::Object:
        return call(json, place, depth);
    case Json::Type::Array:
        return Expr::list(
            transformed(json.items, [&](const Json& item) { return node(item, place, depth + 1); }));
    case Json::Type::Boolean:
    case Json::Type::Integer:
    case Json::Type::Real:
        break;
    }
    return Expr::constant(place.integer(json));
}

Expr ConstraintReader::call(const Json& json, const JsonPlace& place, int depth) const {
    if (json.items.size() != 1)
        place.fail(json, "an expression has exactly one operator, but this object has " +
                             std::to_string(json.items.size()) + " keys");
    const Json& arguments = json.items.front();
    const OperatorInfo* info = findOperator(arguments.key);
    if (info == nullptr)
        place.fail(arguments, "unknown operator " + inQuotes(arguments.key));
    if (arguments.type != Json::Type::Array)
        place.fail(arguments, "the arguments of " + inQuotes(info->name) + " must be in a list");
    Expr result = node(arguments, place, depth);
    result.op = info->op;
    if (const auto fault = shapeFault(result))
        place.fail(arguments, *fault);
    return result;
}

Constraint ConstraintReader::nextConstraint(const Json& json, const JsonPlace& place) {
    const auto position = static_cast<ConstraintId>(constraintIds_.size());
    const std::string number = std::to_string(position + 1);
    const Json* id = json.find("id");
    Constraint constraint;
    constraint.id = id != nullptr ? place.inside("constraint " + number).string(*id) : 'c' + number;
    const JsonPlace here = place.inside("constraint " + inQuotes(constraint.id));
    if (const auto [earlier, added] = constraintIds_.emplace(constraint.id, position); !added)
        here.fail(id != nullptr ? *id : json,
                  "duplicate id: constraints " + std::to_string(earlier->second + 1) + " and " + number +
                      " both have it" + (id != nullptr ? "" : ", the latter by default"));
    constraint.expr = expr(here.member(json, "expr"), here);
    constraint.name = here.optionalString(json, "name");
    if (const Json* source = json.find("source"))
        constraint.source = readSpan(*source, here);
    constraint.note = here.optionalString(json, "note");
    for (const Json& parameter : here.optionalArray(json, "parameters"))
        constraint.parameters.push_back(readParameter(parameter, here));
    if (const Json* loops = json.find("loops")) {
        for (const Json& noun : here.object(*loops))
            constraint.loopNouns.emplace(noun.key, here.string(noun));
    }
    return constraint;
}

std::string exprJson(const Model& model, const Expr& expr) {
    if (expr.isConstant())
        return std::to_string(expr.value);
    if (expr.isVariable())
        return jsonString(model.variables[expr.var()].name);
    std::string list =
        jsonArray(transformed(expr.args, [&](const Expr& arg) { return exprJson(model, arg); }));
    if (expr.op == Op::List)
        return list;
    return JsonObject().add(infoOf(expr.op).name, list).inLine();
}

std::string constraintJson(const Model& model, const Constraint& constraint) {
    JsonObject json;
    json.addString("id", constraint.id).addIfAny("name", constraint.name);
    const Expr& expr = constraint.expr;
    if (expr.isConstant() && (expr.value == 0 || expr.value == 1))
        json.add("expr", expr.value == 1 ? "true" : "false");
    else
        json.add("expr", exprJson(model, expr));
    if (constraint.source)
        json.add("source", spanJson(*constraint.source));
    json.addIfAny("note", constraint.note);
    if (!constraint.parameters.empty())
        json.add("parameters", jsonArray(transformed(constraint.parameters, parameterJson)));
    JsonObject loops;
    for (const auto& [name, noun] : constraint.loopNouns)
        loops.addString(name, noun);
    if (!constraint.loopNouns.empty())
        json.add("loops", loops.inLine());
    return json.inLine();
}

} // namespace proofwalk
