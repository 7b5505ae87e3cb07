#pragma once

#include "core/model/expr.hpp"

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace proofwalk {

/// Lines and columns count from 1; 0 means unknown.
struct SourceSpan {
    std::string file;
    int line = 0;
    int column = 0;
    int endLine = 0;
    int endColumn = 0;
    bool operator==(const SourceSpan&) const = default;
};

/// A set variable is read as one Boolean for each value that it may hold.
struct Membership {
    /// Such as "morning" or "crew[2]".
    std::string set;
    /// The value as the user writes it, such as "3" or "Ann".
    std::string element;
    bool operator==(const Membership&) const = default;
};

struct Variable {
    std::string name;
    Domain domain;
    /// Declared as `"type": "bool"`.
    bool boolean = false;
    /// Introduced by a compiler: explanations never mention it.
    bool auxiliary = false;
    std::map<Value, std::string> labels;
    /// Where the user declared its domain. The cells of an array share one.
    std::optional<SourceSpan> source;
    /// Nobody declared that end of the domain, so the reader chose it.
    bool openBelow = false;
    bool openAbove = false;
    std::optional<Membership> member;
    /// Of an optional variable, the value that stands for "absent". It lies below all others.
    std::optional<Value> absent;

    bool isOpen() const { return openBelow || openAbove; }
    bool operator==(const Variable&) const = default;
};

/// A number of the model's data, as the source of a constraint names it.
struct Parameter {
    /// With the loop values filled in, such as "contract[4]".
    std::string name;
    Value value = 0;
    /// It is one whole side of the comparison that the constraint is.
    bool bound = false;
    /// Of a bound: 1 if it limits the other side from above, -1 if from below, and 0 if from both.
    int side = 0;
    bool operator==(const Parameter&) const = default;
};

/// A user constraint: the unit that explanations cite and count.
struct Constraint {
    std::string id;
    /// The user's words for it; may be empty.
    std::string name;
    Expr expr;
    std::optional<SourceSpan> source;
    /// Sentences on what `expr` no longer shows of the source, such as an index out of range; may be empty.
    std::string note;
    std::vector<Parameter> parameters;
    /// What the loop variables in its name run over, where the source has a word for that: "days" for `d`.
    std::map<std::string, std::string> loopNouns;
    bool operator==(const Constraint&) const = default;
};

struct Objective {
    bool minimize = true;
    Expr expr;
    /// The user's words for it; may be empty.
    std::string name;
    /// `expr` is so many times what the user wrote, which had fractions.
    Value scale = 1;
    bool operator==(const Objective&) const = default;
};

struct GridView {
    std::vector<std::vector<VarId>> cells;
    /// Both 0 for a grid without boxes.
    int boxHeight = 0;
    int boxWidth = 0;
    bool operator==(const GridView&) const = default;
};

struct ScheduleTask {
    std::string name;
    std::string job;
    std::string resource;
    VarId start = 0;
    Value duration = 0;
    std::optional<VarId> end;
    bool operator==(const ScheduleTask&) const = default;
};

struct ScheduleView {
    std::vector<ScheduleTask> tasks;
    std::optional<Value> deadline;
    bool operator==(const ScheduleView&) const = default;
};

/// `std::monostate` is the general view.
using View = std::variant<std::monostate, GridView, ScheduleView>;

/// How the source wrote a term that has lost its names or its numbering. Only sentences use it.
struct Spelling {
    Expr term;
    /// Of an `element`, such as "price[5, dish[5]]".
    std::string text;
    /// Of a `circuit` or an `inverse`: the first index of each list.
    std::vector<Value> firsts;
    bool operator==(const Spelling&) const = default;
};

/// A value for each variable of a model.
using Assignment = std::vector<Value>;

/// Readers hand out valid models only: no domain is empty, every operator has the arguments that
/// `operatorTable()` asks for, and no term can leave the range of values (see `validate.hpp`).
struct Model {
    std::string name;
    std::vector<Variable> variables;
    std::vector<Constraint> constraints;
    std::optional<Objective> objective;
    View view;
    std::vector<Spelling> spellings;

    Domains declaredDomains() const {
        Domains domains;
        domains.reserve(variables.size());
        for (const Variable& variable : variables)
            domains.push_back(variable.domain);
        return domains;
    }

    bool operator==(const Model&) const = default;
};

} // namespace proofwalk
