#include "core/wording/claims.hpp"

#include "core/base/sorted.hpp"
#include "core/model/rules.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/rules/demands.hpp"
#include "core/wording/subscripts.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

namespace proofwalk {
namespace {

/// All that some atoms say of one variable.
struct Statement {
    std::optional<Value> low;
    std::optional<Value> high;
    std::vector<Value> equal;
    std::vector<Value> excluded;

    void add(const Atom& atom) {
        if (atom.relation == Relation::AtLeast)
            low = std::max(low.value_or(atom.value), atom.value);
        else if (atom.relation == Relation::AtMost)
            high = std::min(high.value_or(atom.value), atom.value);
        else
            (atom.relation == Relation::Equal ? equal : excluded).push_back(atom.value);
    }
};

/// How to say one thing of a single subject and of several.
struct Predicate {
    std::string singular;
    std::string plural;
    bool operator<(const Predicate& other) const { return singular < other.singular; }
};

/// Such as "between 5 and 9 or at 12 or 14".
std::string timesText(const Domain& times) {
    constexpr std::size_t mostRuns = 4;
    Phrases parts;
    Domain rest = times;
    for (const Interval& run : times.intervals()) {
        if (run.high - run.low >= 2 && parts.size() < mostRuns) {
            parts.push_back("between " + numberText(run.low) + " and " + numberText(run.high));
            rest.removeRange(run.low, run.high);
        }
    }
    if (!rest.empty())
        parts.push_back("at " + valuesText({}, rest, "or"));
    return joined(parts, " or ");
}

void addTimes(std::vector<Predicate>& said, const Statement& statement, const std::string& verb) {
    const auto add = [&](const std::string& when) {
        said.push_back({verb + "s " + when, verb + " " + when});
    };
    for (const Value value : statement.equal)
        add("at " + std::to_string(value));
    if (statement.low && statement.low == statement.high)
        add("at " + std::to_string(*statement.low));
    else if (statement.low && statement.high)
        add("between " + std::to_string(*statement.low) + " and " + std::to_string(*statement.high));
    else if (statement.low)
        add("at " + std::to_string(*statement.low) + " or later");
    else if (statement.high)
        add("by " + std::to_string(*statement.high));
    if (!statement.excluded.empty()) {
        const std::string never = "cannot " + verb + ' ' + timesText(Domain::ofValues(statement.excluded));
        said.push_back({never, never});
    }
}

void addValues(std::vector<Predicate>& said, const Statement& statement, const Variable& variable) {
    const auto text = [&](Value value) { return valueText(variable, value); };
    for (const Value value : statement.equal)
        said.push_back({"= " + text(value), "are " + text(value)});
    if (statement.low && statement.low == statement.high) {
        said.push_back({"= " + text(*statement.low), "are " + text(*statement.low)});
    } else if (statement.low && statement.high) {
        const std::string range = " between " + text(*statement.low) + " and " + text(*statement.high);
        said.push_back({"is" + range, "are" + range});
    } else if (statement.low) {
        said.push_back({"≥ " + text(*statement.low), "are at least " + text(*statement.low)});
    } else if (statement.high) {
        said.push_back({"≤ " + text(*statement.high), "are at most " + text(*statement.high)});
    }
    if (!statement.excluded.empty()) {
        const Domain excluded = Domain::ofValues(statement.excluded);
        const std::string values = valuesText(variable, excluded, "or");
        said.push_back({(excluded.fixed() ? "≠ " : "is not ") + values, "are not " + values});
    }
}

/// A bound on an optional variable says something of its absence too, which lies below all its values.
Predicate optionalPredicate(const Variable& variable, const Atoms& atoms) {
    const auto is = [](const std::string& what) { return Predicate{"is " + what, "are " + what}; };
    Domain left = variable.domain;
    for (const Atom& atom : atoms)
        atom.applyTo(left);
    const Domain lost = variable.domain.without(left);
    if (lost.empty())
        return {"may be absent", "may be absent"};
    if (left.empty())
        return {"has no value", "have no value"};
    if (lost == Domain(*variable.absent, *variable.absent) && !left.fixed())
        return is("present");
    if (lost.size() < left.size() && !lost.contains(*variable.absent))
        return is("not " + valuesText(variable, lost, "or"));
    return is(valuesText(variable, left, "or"));
}

std::vector<Predicate> predicates(const Model& model, VarId var, const Atoms& atoms) {
    const Variable& variable = model.variables[var];
    Statement statement;
    Domain truth(0, 1);
    for (const Atom& atom : atoms) {
        statement.add(atom);
        atom.applyTo(truth);
    }
    std::vector<Predicate> said;
    if (const ScheduleTask* task = taskOf(model, var)) {
        addTimes(said, statement, task->start == var ? "start" : "end");
    } else if (variable.absent) {
        said.push_back(optionalPredicate(variable, atoms));
    } else if (variable.member && truth.fixed()) {
        const std::string where = (truth.min() == 1 ? "in " : "not in ") + variable.member->set;
        said.push_back({"is " + where, "are " + where});
    } else if (variable.boolean && variable.labels.empty() && truth.fixed()) {
        const std::string word = truth.min() == 1 ? "true" : "false";
        said.push_back({"is " + word, "are " + word});
    } else {
        addValues(said, statement, variable);
    }
    return said;
}

int logicalDepth(const Expr& expr) {
    if (expr.op != Op::And && expr.op != Op::Or)
        return 0;
    int deepest = 0;
    for (const Expr& part : expr.args)
        deepest = std::max(deepest, logicalDepth(part));
    return deepest + 1;
}

constexpr std::string_view ellipsis = "…";

bool hasWord(std::string_view text, std::string_view word) {
    const auto inWord = [&](std::size_t at) {
        return at < text.size() &&
               (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_');
    };
    for (std::size_t at = 0; !word.empty() && (at = text.find(word, at)) != std::string_view::npos; ++at) {
        if (!inWord(at - 1) && !inWord(at + word.size()))
            return true;
    }
    return false;
}

/// Whether the title is the constraint over again. A name such as "capacity[3]" only looks like a formula.
bool restatesFormula(const Model& model, const Constraint& constraint, const std::string& title) {
    const auto has = [&](const char* sign) { return title.find(sign) != std::string::npos; };
    if (!isFormula(title) &&
        std::ranges::none_of(std::array{"..", " in {", " xor ", " subset ", " superset "}, has))
        return title.empty() || (constraint.source && title == briefText(model, constraint.expr));
    if (!constraint.source && title.find_first_of("<>=(") == std::string::npos)
        return false;
    return std::ranges::any_of(variablesIn(constraint.expr), [&](VarId var) {
        const Variable& variable = model.variables[var];
        return hasWord(title, splitCellName(variable.member ? variable.member->set : variable.name).array);
    });
}

/// The lists of look-ups do not count, as they go by their names.
bool showsNumber(const Expr& expr, Value number) {
    if (expr.isConstant())
        return magnitude(expr.value) == magnitude(number);
    return expr.op != Op::Element &&
           std::ranges::any_of(expr.args, [&](const Expr& arg) { return showsNumber(arg, number); });
}

} // namespace

const ScheduleTask* taskOf(const Model& model, VarId var) {
    const auto* schedule = std::get_if<ScheduleView>(&model.view);
    if (schedule == nullptr || model.variables[var].absent)
        return nullptr;
    // One task's end may be the next one's start, and the start is the better name for it.
    const ScheduleTask* ending = nullptr;
    for (const ScheduleTask& task : schedule->tasks) {
        if (task.start == var && !task.name.empty())
            return &task;
        if (task.end == var && !task.name.empty())
            ending = &task;
    }
    return ending;
}

const std::string& taskName(const Model& model, VarId start) {
    const ScheduleTask* task = taskOf(model, start);
    return task != nullptr && task->start == start ? task->name : model.variables[start].name;
}

std::optional<TaskOrder> asTaskOrder(const Model& model, const Expr& comparison) {
    const std::optional<shapes::Precedence> order = shapes::asPrecedence(comparison);
    const ScheduleTask* first = order ? taskOf(model, order->before) : nullptr;
    const ScheduleTask* second = order ? taskOf(model, order->after) : nullptr;
    if (first == nullptr || second == nullptr || first == second || second->start != order->after)
        return std::nullopt;
    // The view is only a picture: the order must be what the comparison itself says.
    if (order->gap != (first->start == order->before ? first->duration : 0))
        return std::nullopt;
    return TaskOrder{first, second};
}

std::string comparisonText(const Model& model, const Expr& comparison) {
    const std::optional<TaskOrder> order = asTaskOrder(model, comparison);
    return order ? order->first->name + " ends before " + order->second->name + " starts"
                 : briefText(model, comparison);
}

Phrases variableNames(const Model& model, const std::vector<VarId>& vars) {
    return transformed(vars, [&](VarId var) { return model.variables[var].name; });
}

Phrases claims(const Model& model, const Atoms& atoms) {
    std::map<VarId, Atoms> byVariable;
    for (const Atom& atom : atoms)
        byVariable[atom.var].push_back(atom);
    std::map<Predicate, Phrases> subjects;
    std::vector<Predicate> order;
    for (const auto& [var, own] : byVariable) {
        const ScheduleTask* task = taskOf(model, var);
        for (const Predicate& predicate : predicates(model, var, own)) {
            Phrases& names = subjects[predicate];
            if (names.empty())
                order.push_back(predicate);
            const Variable& variable = model.variables[var];
            const bool belongs =
                variable.member && predicate.singular.ends_with("in " + variable.member->set);
            names.push_back(task != nullptr ? task->name
                            : belongs       ? variable.member->element
                                            : variable.name);
        }
    }
    Phrases clauses;
    for (const Predicate& predicate : order) {
        const Phrases& names = subjects[predicate];
        clauses.push_back(listed(names) + ' ' + (names.size() == 1 ? predicate.singular : predicate.plural));
    }
    return clauses;
}

std::string claimText(const Model& model, const Atoms& atoms) {
    return listedClauses(claims(model, atoms));
}

std::string withCutsClosed(std::string_view text) {
    std::string mended;
    std::string closers;
    // What the text was like after its last space: the item that follows that may be broken.
    std::pair<std::size_t, std::string> whole;
    while (!text.empty()) {
        const char letter = text.front();
        if (text.starts_with(ellipsis)) {
            if (whole.first > 0) {
                mended.resize(whole.first);
                closers = whole.second;
            }
            mended.append(ellipsis).append(std::exchange(closers, {}));
            whole = {};
            text.remove_prefix(ellipsis.size());
            continue;
        }
        mended += letter;
        text.remove_prefix(1);
        if (const std::size_t kind = std::string_view("([{").find(letter); kind != std::string_view::npos)
            closers.insert(closers.begin(), std::string_view(")]}")[kind]);
        else if (closers.starts_with(letter))
            closers.erase(0, 1);
        else if (letter == ' ')
            whole = {mended.size(), closers};
    }
    return mended;
}

std::string constraintTitle(const Model& model, ConstraintId constraint) {
    const Constraint& entry = model.constraints[constraint];
    if (const std::string title = splitName(entry.name).title; title.ends_with(ellipsis) && isFormula(title))
        return withCutsClosed(title) + entry.name.substr(title.size());
    if (!entry.name.empty())
        return entry.name;
    // In notation a resource is mostly lists of numbers, and would be cut off before it said anything.
    const std::optional<shapes::Resource> resource = shapes::asResource(entry.expr);
    if (!resource || resource->tasks.size() < 2)
        return briefText(model, entry.expr);
    Phrases tasks;
    for (const shapes::Resource::Task& task : resource->tasks)
        tasks.push_back(taskName(model, task.start));
    if (resource->isUnary())
        return listed(tasks) + " run one at a time";
    return listed(tasks) + " share a capacity of " + std::to_string(resource->capacity);
}

std::string mention(const Model& model, ConstraintId constraint) {
    return "“" + constraintTitle(model, constraint) + "”";
}

Phrases mentionsOf(const Model& model, const std::vector<ConstraintId>& constraints) {
    return transformed(constraints, [&](ConstraintId id) { return mention(model, id); });
}

std::string sourcePlace(const Model& model, ConstraintId constraint) {
    const std::optional<SourceSpan>& source = model.constraints[constraint].source;
    if (!source || source->line <= 0)
        return "";
    const std::string file = source->file.substr(source->file.find_last_of("/\\") + 1);
    return (file.empty() ? "line " : file + ':') + std::to_string(source->line);
}

std::string citation(const Model& model, ConstraintId constraint) {
    const std::string where = sourcePlace(model, constraint);
    return mention(model, constraint) + (where.empty() ? "" : " (" + where + ')');
}

std::string numberWithName(const Model& model, const std::vector<ConstraintId>& constraints, Wide number) {
    const auto fits = [&](const Parameter& parameter) {
        return parameter.bound && parameter.value == number;
    };
    const std::string* name = nullptr;
    for (const ConstraintId id : constraints) {
        const std::vector<Parameter>& parameters = model.constraints[id].parameters;
        const auto bound = std::ranges::find_if(parameters, fits);
        if (std::ranges::count_if(parameters, fits) != 1 || (name != nullptr && *name != bound->name))
            return numberText(number);
        name = &bound->name;
    }
    return name != nullptr ? printable(*name) + " (" + numberText(number) + ')' : numberText(number);
}

bool isToldByName(const Model& model, ConstraintId constraint) {
    constexpr std::size_t longestFormula = 120;
    constexpr int deepestLogic = 3;
    const Constraint& entry = model.constraints[constraint];
    if (entry.name.empty())
        return false;
    const std::vector<VarId> vars = variablesIn(entry.expr);
    const auto isLocal = [&](VarId var) { return model.variables[var].auxiliary; };
    const auto isMember = [&](VarId var) { return model.variables[var].member.has_value(); };
    const bool isSpeltOut =
        std::ranges::any_of(vars, isMember) || (entry.source && logicalDepth(entry.expr) > deepestLogic);
    return std::ranges::any_of(vars, isLocal) ||
           (isSpeltOut && demandText(model, entry.expr).size() > longestFormula);
}

std::string subjectOf(const Model& model, ConstraintId constraint) {
    const Constraint& entry = model.constraints[constraint];
    const RuleName name = splitName(entry.name);
    if (!restatesFormula(model, entry, name.title))
        return mention(model, constraint);
    Phrases loops;
    for (const auto& [loop, value] : name.loops) {
        if (!value.ends_with(ellipsis))
            loops.push_back(loop + " = " + value);
    }
    const std::string turn = loops.empty() ? "" : "for " + joined(loops, ", ");
    const std::string place = rulePlace(model, constraint);
    // The parts of a named item have its name before their text.
    if (const std::size_t colon = name.title.find(": ");
        colon != std::string::npos && !isFormula(name.title.substr(0, colon))) {
        const std::string where = place + (place.empty() || turn.empty() ? "" : ", ") + turn;
        return "“" + name.title.substr(0, colon) + "”" + (where.empty() ? "" : " (" + where + ')');
    }
    if (place.empty())
        return "The model";
    return (place.starts_with("line ") ? capitalised(place) : place) +
           (turn.empty() ? "" : " (" + turn + ')');
}

std::string demandOf(const Model& model, ConstraintId constraint, const Expr& part) {
    constexpr std::size_t mostValues = 3;
    const Constraint& entry = model.constraints[constraint];
    const std::string demand =
        demandText(model, part, [&](Value bound) { return numberWithName(model, {constraint}, bound); });
    Phrases values;
    for (const auto& [name, value, bound, side] : entry.parameters) {
        const bool matters = (bound && &part == &entry.expr) || showsNumber(part, value);
        if (matters && values.size() < mostValues && demand.find(name + " (") == std::string::npos)
            values.push_back(printable(name) + " is " + numberText(value));
    }
    return demand + (values.empty() ? "" : ", where " + listed(values));
}

std::string requirement(const Model& model, ConstraintId constraint) {
    if (isToldByName(model, constraint))
        return mention(model, constraint) + " must hold";
    return subjectOf(model, constraint) + " requires " +
           demandOf(model, constraint, model.constraints[constraint].expr);
}

} // namespace proofwalk
