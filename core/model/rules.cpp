#include "core/model/rules.hpp"

#include "core/base/sorted.hpp"

#include <cctype>
#include <unordered_map>

namespace proofwalk {
namespace {

std::string withoutNumbers(std::string_view text) {
    std::string kept;
    for (const char letter : text) {
        if (std::isdigit(static_cast<unsigned char>(letter)) == 0)
            kept += letter;
    }
    return kept;
}

/// The operators and arrays, without numbers, indices or the lengths of lists.
std::string outlineOf(const Model& model, const Expr& expr) {
    if (expr.isConstant())
        return "#";
    if (expr.isVariable()) {
        const std::string_view name = model.variables[expr.var()].name;
        return withoutNumbers(name.substr(0, name.find('[')));
    }
    const bool weighted = expr.op == Op::Multiply && expr.args.size() == 2 && expr.args[0].isConstant();
    if (weighted)
        return outlineOf(model, expr.args[1]);
    std::vector<std::string> parts =
        transformed(expr.args, [&](const Expr& arg) { return outlineOf(model, arg); });
    sortUnique(parts);
    std::string outline = '(' + std::to_string(static_cast<int>(expr.op));
    for (const std::string& part : parts)
        outline.append(" ").append(part);
    return outline + ')';
}

bool isIdentifier(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](unsigned char letter) {
        return std::isalnum(letter) != 0 || letter == '_';
    });
}

} // namespace

RuleName splitName(std::string_view name) {
    RuleName whole{std::string(name)};
    if (!name.ends_with(')'))
        return whole;
    // Values may hold brackets and commas of their own, so the last bracket is read from its end.
    std::vector<std::pair<std::string, std::string>> loops;
    std::size_t end = name.size() - 1;
    int depth = 0;
    for (std::size_t at = end; at-- > 0;) {
        const char letter = name[at];
        depth += std::string_view(")]}").find(letter) != std::string_view::npos ? 1 : 0;
        if (depth > 0) {
            depth -= std::string_view("([{").find(letter) != std::string_view::npos ? 1 : 0;
            continue;
        }
        if (letter != ',' && letter != '(')
            continue;
        const std::size_t begin = std::min(end, at + (letter == ',' ? 2 : 1));
        const std::string_view binding = name.substr(begin, end - begin);
        const std::size_t sign = binding.find(" = ");
        if (sign == std::string_view::npos || !isIdentifier(binding.substr(0, sign)))
            return whole;
        loops.emplace(loops.begin(), binding.substr(0, sign), binding.substr(sign + 3));
        if (letter == '(')
            return at > 1 && name[at - 1] == ' ' ? RuleName{std::string(name.substr(0, at - 1)), loops}
                                                 : whole;
        end = at;
    }
    return whole;
}

std::string ruleKey(const Model& model, const Constraint& constraint) {
    const std::string title = splitName(constraint.name).title;
    std::string form = title.empty() ? outlineOf(model, constraint.expr) : withoutNumbers(title);
    if (!constraint.source)
        return form;
    return constraint.source->file + ':' + std::to_string(constraint.source->line) + ':' +
           std::to_string(constraint.source->column) + ' ' + (title.empty() ? "" : form);
}

std::vector<std::vector<ConstraintId>> byRule(const Model& model,
                                              const std::vector<ConstraintId>& constraints) {
    std::vector<std::vector<ConstraintId>> rules;
    std::unordered_map<std::string, std::size_t> positions;
    for (const ConstraintId id : constraints) {
        const auto [entry, isNew] =
            positions.try_emplace(ruleKey(model, model.constraints[id]), rules.size());
        if (isNew)
            rules.emplace_back();
        rules[entry->second].push_back(id);
    }
    return rules;
}

} // namespace proofwalk
