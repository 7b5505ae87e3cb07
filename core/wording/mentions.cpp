// Sentences are plain strings, so names are found in them again: whole words only, and the longest first.
#include "core/wording/mentions.hpp"

#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/claims.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

namespace proofwalk {
namespace {

using Names = std::map<std::string, std::pair<TextMention::Kind, int>, std::less<>>;

std::vector<VarId> variablesOf(const Model& model, const Step& step) {
    std::vector<VarId> vars = constrainedBy(model, step.constraints);
    for (const Atoms* atoms : {&step.facts, &step.derives}) {
        for (const Atom& atom : *atoms)
            vars.push_back(atom.var);
    }
    for (const Expr& comparison : step.comparisons)
        append(vars, variablesIn(comparison));
    sortUnique(vars);
    return vars;
}

/// Of two things with one name, the first entered keeps it.
Names namesOf(const Model& model, const Step& step) {
    Names names;
    const std::vector<VarId> vars = variablesOf(model, step);
    for (const VarId var : vars)
        names.try_emplace(model.variables[var].name, TextMention::Kind::Variable, var);
    const auto* schedule = std::get_if<ScheduleView>(&model.view);
    for (std::size_t i = 0; schedule != nullptr && i < schedule->tasks.size(); ++i) {
        const ScheduleTask& task = schedule->tasks[i];
        if (containsSorted(vars, task.start))
            names.try_emplace(task.name, TextMention::Kind::Variable, task.start);
        else if (task.end && containsSorted(vars, *task.end))
            names.try_emplace(task.name, TextMention::Kind::Variable, *task.end);
    }
    for (const ConstraintId id : step.constraints) {
        const Constraint& constraint = model.constraints[id];
        names.try_emplace(mention(model, id), TextMention::Kind::Constraint, id);
        // Rows, columns, boxes and machines go without quotes.
        if (shapes::keepsDistinct(constraint.expr))
            names.try_emplace(constraint.name, TextMention::Kind::Constraint, id);
        if (!shapes::tasksOf(constraint.expr))
            continue;
        const std::vector<VarId> starts = variablesIn(constraint.expr.args[0]);
        if (const ScheduleTask* task = starts.empty() ? nullptr : taskOf(model, starts.front()))
            names.try_emplace(task->resource, TextMention::Kind::Constraint, id);
    }
    if (step.constraints.size() == 1)
        names.try_emplace(subjectOf(model, step.constraints.front()), TextMention::Kind::Constraint,
                          step.constraints.front());
    names.erase("");
    return names;
}

bool insideWord(std::string_view text, std::size_t at) {
    const auto isWordByte = [](char byte) {
        return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
    };
    return at > 0 && at < text.size() && isWordByte(text[at - 1]) && isWordByte(text[at]);
}

/// Many models have a variable called "a".
bool startsWithArticle(std::string_view text) {
    static constexpr std::array phrases{"a contradiction", "a capacity", "a time", "a row"};
    return std::ranges::any_of(phrases, [text](const char* phrase) { return text.starts_with(phrase); });
}

} // namespace

std::vector<TextMention> mentionsIn(const Model& model, const Step& step) {
    const Names names = namesOf(model, step);
    std::set<std::size_t, std::greater<>> lengths;
    for (const auto& entry : names)
        lengths.insert(entry.first.size());
    const std::string_view text = step.text;
    std::vector<TextMention> found;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (insideWord(text, at) || startsWithArticle(text.substr(at)))
            continue;
        for (const std::size_t length : lengths) {
            const auto name = at + length <= text.size() ? names.find(text.substr(at, length)) : names.end();
            if (name == names.end() || insideWord(text, at + length))
                continue;
            found.push_back({at, at + length, name->second.first, name->second.second});
            at += length - 1;
            break;
        }
    }
    return found;
}

} // namespace proofwalk
