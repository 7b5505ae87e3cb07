#include "core/formats/flatzinc/builtins.hpp"

#include "core/formats/flatzinc/predicates.hpp"
#include "core/formats/input_error.hpp"
#include "core/model/validate.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

enum class Form : std::uint8_t { Plain, Reified, Implied };

std::pair<const Predicate*, Form> resolve(const ConstraintItem& item) {
    const std::string_view name = item.predicate;
    if (const Predicate* plain = findPredicate(name)) {
        const bool hasResult = plain->takesResult && item.args.size() != plain->parameters.size();
        return {plain, hasResult ? Form::Reified : Form::Plain};
    }
    if (name.ends_with("_reif"))
        return {findPredicate(name.substr(0, name.size() - 5)), Form::Reified};
    return {name.ends_with("_imp") ? findPredicate(name.substr(0, name.size() - 4)) : nullptr, Form::Implied};
}

std::string whyUnknown(std::string_view name) {
    if (name.find("float") != std::string_view::npos)
        return "is about floats; only integers and Booleans are supported";
    if (name.starts_with("set_") || name.find("_set") != std::string_view::npos)
        return "is about set variables; only integers and Booleans are supported";
    return "is not a supported predicate; compile the model with MiniZinc's standard library (-G std)";
}

bool isScalarOf(char kind, const Term& term, const Program& program) {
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
    switch (kind) {
    case 'i':
        return "an integer";
    case 'b':
        return "a Boolean";
    case 'c':
        return "a constant integer";
    case 'I':
        return "an array of integers";
    case 'B':
        return "an array of Booleans";
    case 'C':
        return "an array of constant integers";
    default:
        return "a constant set";
    }
}

void addArgument(Call& call, char kind, const Term& term, const Program& program) {
    const bool isArray = kind < 'a';
    const char itemKind = isArray ? static_cast<char>(kind - 'A' + 'a') : kind;
    const auto fits = [&](const Term& item) { return isScalarOf(itemKind, item, program); };
    if (kind == 's' ? term.kind != Term::Kind::Set
        : isArray   ? term.kind != Term::Kind::Array || !std::ranges::all_of(term.items(), fits)
                    : !fits(term))
        throw BadCall("needs " + std::string(describe(kind)) + " as argument " +
                      std::to_string(call.args.size() + 1));
    Expr& arg = call.args.emplace_back(isArray ? Expr::list({}) : leaf(term));
    if (kind == 's') {
        call.set = term.asSet();
        return;
    }
    arg.args.reserve(term.items().size());
    for (const Term& item : term.items())
        arg.args.push_back(leaf(item));
}

Expr meaningOf(const ConstraintItem& item, const Program& program) {
    const auto [predicate, form] = resolve(item);
    if (predicate == nullptr)
        throw BadCall(whyUnknown(item.predicate));
    const std::string parameters = std::string(predicate->parameters) + (form == Form::Plain ? "" : "b");
    if (item.args.size() != parameters.size())
        throw BadCall("takes " + counted(parameters.size(), "argument") + ", not " +
                      std::to_string(item.args.size()));
    Call call{program.variables, predicate->op};
    for (std::size_t i = 0; i < parameters.size(); ++i)
        addArgument(call, parameters[i], item.args[i], program);
    if (form == Form::Plain)
        return predicate->meaning(call);
    Expr result = std::move(call.args.back());
    call.args.pop_back();
    return (form == Form::Reified ? equivalence : implication)(std::move(result), predicate->meaning(call));
}

} // namespace

Expr translate(const ConstraintItem& item, const Program& program) {
    const auto error = [&](InputError::Kind kind, const std::string& cause) {
        return InputError(kind, program.file, item.line, inQuotes(item.predicate) + ' ' + cause);
    };
    try {
        Expr expr = meaningOf(item, program);
        if (!boundsOf(expr, program.variables))
            throw error(InputError::Kind::Limit,
                        "has a term that could exceed 62 bits; narrow the domains or scale the numbers down");
        return expr;
    } catch (const BadCall& fault) {
        throw error(InputError::Kind::Invalid, fault.what());
    }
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
