#include "core/formats/flatzinc/builtins.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/floats.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/size_limits.hpp"
#include "core/model/validate.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

enum class Form : std::uint8_t { Plain, Reified, Implied };

std::pair<std::string_view, Form> withoutSuffix(std::string_view name) {
    if (name.ends_with("_reif"))
        return {name.substr(0, name.size() - 5), Form::Reified};
    if (name.ends_with("_imp"))
        return {name.substr(0, name.size() - 4), Form::Implied};
    return {name, Form::Plain};
}

std::pair<const Predicate*, Form> resolve(const ConstraintItem& item) {
    if (const Predicate* plain = findPredicate(item.predicate)) {
        if (item.args.size() != plain->parameters.size()) {
            if (const Predicate* other =
                    findPredicate(std::string(item.predicate) + '/' + std::to_string(item.args.size())))
                return {other, Form::Plain};
        }
        const bool hasResult = plain->takesResult && item.args.size() != plain->parameters.size();
        return {plain, hasResult ? Form::Reified : Form::Plain};
    }
    const auto [name, form] = withoutSuffix(item.predicate);
    return {findPredicate(name), form};
}

std::string whyUnknown(std::string_view name) {
    if (name.find("float") != std::string_view::npos)
        return "gives floats that are no exact fractions";
    return "is not a supported predicate; compile the model with MiniZinc's standard library (-G std)";
}

bool isScalarOf(char kind, const Term& term, const Program& program) {
    if (kind == 's' || kind == 'v')
        return term.kind == Term::Kind::Set || (kind == 'v' && term.kind == Term::Kind::SetVariable);
    if (term.kind == Term::Kind::Integer)
        return kind != 'b' || term.value == 0 || term.value == 1;
    if (term.kind != Term::Kind::Variable || kind == 'c')
        return false;
    const Domain& domain = program.variables[term.value].domain;
    return kind != 'b' || (domain.min() >= 0 && domain.max() <= 1);
}

Expr leaf(const Term& term) {
    return {term.kind == Term::Kind::Variable ? Op::Variable : Op::Constant, term.value};
}

const char* describe(char kind) {
    static const std::map<char, const char*> kinds{{'i', "an integer"},
                                                   {'I', "an array of integers"},
                                                   {'b', "a Boolean"},
                                                   {'B', "an array of Booleans"},
                                                   {'c', "a constant integer"},
                                                   {'C', "an array of constant integers"},
                                                   {'v', "a set"},
                                                   {'V', "an array of sets"},
                                                   {'s', "a constant set"},
                                                   {'S', "an array of constant sets"}};
    return kinds.at(kind);
}

SetTerm setOf(const Term& term, const Program& program) {
    if (term.kind == Term::Kind::Set)
        return {term.asSet()};
    const SetVariable& variable = program.sets[term.value];
    return {Domain::ofValues(variable.universe), &variable};
}

void addArgument(Call& call, char kind, const Term& term, const Program& program) {
    const bool isArray = kind < 'a';
    const char itemKind = isArray ? static_cast<char>(kind - 'A' + 'a') : kind;
    const std::span<const Term> items = isArray ? term.items() : std::span(&term, 1);
    if ((isArray && term.kind != Term::Kind::Array) ||
        !std::ranges::all_of(items, [&](const Term& item) { return isScalarOf(itemKind, item, program); }))
        throw BadCall("needs " + std::string(describe(kind)) + " as argument " +
                      std::to_string(call.args.size() + 1));
    Exprs leaves = transformed(items, leaf);
    std::vector<SetTerm>& sets = call.sets.emplace_back();
    if (itemKind == 's' || itemKind == 'v')
        sets = transformed(items, [&](const Term& item) { return setOf(item, program); });
    if (kind == 's')
        call.set = sets.front().universe;
    call.args.push_back(isArray ? Expr::list(std::move(leaves)) : std::move(leaves.front()));
}

Expr inForm(Form form, Expr result, Expr truth) {
    return (form == Form::Reified ? equivalence : implication)(std::move(result), std::move(truth));
}

/// Nothing unless it is a predicate on floats.
std::optional<Expr> floatMeaningOf(const ConstraintItem& item, const Program& program) {
    const auto [name, form] = withoutSuffix(item.predicate);
    if (form == Form::Plain)
        return floatMeaning(name, item.args, program);
    if (item.args.empty() || !isScalarOf('b', item.args.back(), program))
        return std::nullopt;
    const std::optional<Expr> truth =
        floatMeaning(name, std::span(item.args).first(item.args.size() - 1), program);
    return truth ? std::optional(inForm(form, leaf(item.args.back()), *truth)) : std::nullopt;
}

Expr meaningOf(const ConstraintItem& item, const Program& program, std::function<Expr(Domain)> newLocal) {
    if (!item.prepared.empty())
        return allOf(item.prepared);
    const auto [predicate, form] = resolve(item);
    if (predicate == nullptr) {
        if (std::optional<Expr> meaning = floatMeaningOf(item, program))
            return std::move(*meaning);
        throw BadCall(whyUnknown(item.predicate));
    }
    const std::string parameters = std::string(predicate->parameters) + (form == Form::Plain ? "" : "b");
    if (item.args.size() != parameters.size())
        throw BadCall("takes " + counted(parameters.size(), "argument") + ", not " +
                      std::to_string(item.args.size()));
    if (predicate->hasLocals && (!newLocal || form == Form::Reified))
        throw BadCall("is not supported in this form");
    Call call{.variables = program.variables, .op = predicate->op, .newLocal = std::move(newLocal)};
    for (std::size_t i = 0; i < parameters.size(); ++i)
        addArgument(call, parameters[i], item.args[i], program);
    if (form == Form::Plain)
        return predicate->meaning(call);
    Expr result = std::move(call.args.back());
    call.args.pop_back();
    return inForm(form, std::move(result), predicate->meaning(call));
}

Expr locatedMeaning(const ConstraintItem& item, const Program& program,
                    std::function<Expr(Domain)> newLocal = {}) {
    try {
        return meaningOf(item, program, std::move(newLocal));
    } catch (const BadCall& fault) {
        throw InputError(InputError::Kind::Invalid, program.file, item.line,
                         inQuotes(item.predicate) + ' ' + fault.what());
    }
}

} // namespace

void addLocals(Program& program) {
    for (ConstraintItem& item : program.constraints) {
        if (const Predicate* predicate = resolve(item).first; predicate == nullptr || !predicate->hasLocals)
            continue;
        item.prepared = {locatedMeaning(item, program, [&](Domain domain) {
            limits::variables.require(program.variables.size() + 1, program.file, item.line);
            program.variables.push_back(
                {"local#" + std::to_string(program.variables.size() + 1), std::move(domain)});
            return Expr::variable(static_cast<VarId>(program.variables.size()) - 1);
        })};
    }
}

Expr translateUnchecked(const ConstraintItem& item, const Program& program) {
    return locatedMeaning(item, program);
}

Expr translate(const ConstraintItem& item, const Program& program) {
    Expr expr = translateUnchecked(item, program);
    if (!boundsOf(expr, program.variables))
        throw InputError(
            InputError::Kind::Limit, program.file, item.line,
            inQuotes(item.predicate) +
                " has a term that could exceed 62 bits; narrow the domains or scale the numbers down");
    return expr;
}

FlatModel flatModelOf(const Program& program) {
    constexpr std::size_t longestText = 200;
    FlatModel flat{program.variables};
    flat.constraints.reserve(program.constraints.size());
    for (const ConstraintItem& item : program.constraints)
        flat.constraints.push_back({translate(item, program), item.line, shortened(item.text, longestText)});
    for (const Declaration& declaration : program.declarations) {
        if (declaration.value.kind == Term::Kind::Variable)
            flat.identifiers.emplace(declaration.identifier, leaf(declaration.value));
    }
    return flat;
}

} // namespace proofwalk::flatzinc
