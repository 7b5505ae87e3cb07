#include "core/formats/model_json.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/constraint_json.hpp"
#include "core/formats/json_text.hpp"
#include "core/formats/plain_text.hpp"
#include "core/formats/size_limits.hpp"
#include "core/model/versions.hpp"

namespace proofwalk {
namespace {

Domain readValues(const Json& list, const JsonPlace& place) {
    if (place.array(list).empty())
        place.fail(list, "the domain is empty: \"values\" lists nothing");
    return Domain::ofValues(transformed(list.items, [&](const Json& value) { return place.integer(value); }));
}

Domain readRange(const Json& json, const JsonPlace& place) {
    const Value low = place.integer(place.member(json, "min"));
    const Value high = place.integer(place.member(json, "max"));
    if (low > high)
        place.fail(json, "the domain is empty: \"min\" is " + std::to_string(low) + " but \"max\" is " +
                             std::to_string(high));
    return {low, high};
}

Domain readDomain(const Json& json, bool boolean, const JsonPlace& place) {
    const Json* values = json.find("values");
    const Json* min = json.find("min");
    const Json* max = json.find("max");
    if (!boolean && values == nullptr) {
        if (min == nullptr && max == nullptr)
            place.fail(json, R"(it needs a domain: "min" with "max", or "values", or "type": "bool")");
        return readRange(json, place);
    }
    // A domain may be stated twice, as long as it does not matter which statement is believed.
    Domain domain = boolean ? Domain(0, 1) : readValues(*values, place);
    if ((boolean && values != nullptr && readValues(*values, place) != domain) ||
        (min != nullptr && place.integer(*min) > domain.min()) ||
        (max != nullptr && place.integer(*max) < domain.max()))
        place.fail(json,
                   R"(it has two domains that disagree; keep one of "min" with "max", "values" and "type")");
    return domain;
}

std::map<Value, std::string> readLabels(const Json& json, const JsonPlace& place) {
    std::map<Value, std::string> labels;
    for (const Json& label : place.object(json)) {
        const std::optional<Value> value = plain::exactNumber<Value>(label.key);
        if (!value)
            place.fail(label, "the keys of \"labels\" must be integers, not " + inQuotes(label.key));
        if (!labels.emplace(*value, place.string(label)).second)
            place.fail(label, "duplicate label for the value " + std::to_string(*value));
    }
    return labels;
}

Variable readVariable(const Json& json, const std::string& name, const JsonPlace& place) {
    Variable variable{name};
    if (const Json* type = json.find("type")) {
        variable.boolean = place.string(*type) == "bool";
        if (!variable.boolean && type->text != "int")
            place.fail(*type, "unknown type " + inQuotes(type->text) + R"(; variables are "int" or "bool")");
    }
    variable.domain = readDomain(json, variable.boolean, place);
    variable.auxiliary = place.optionalFlag(json, "auxiliary");
    if (const Json* labels = json.find("labels"))
        variable.labels = readLabels(*labels, place);
    if (const Json* source = json.find("source"))
        variable.source = readSpan(*source, place);
    variable.openBelow = place.optionalFlag(json, "min_assumed");
    variable.openAbove = place.optionalFlag(json, "max_assumed");
    if (const Json* member = json.find("member")) {
        if (!Domain(0, 1).contains(variable.domain.min()) || !Domain(0, 1).contains(variable.domain.max()))
            place.fail(*member, R"(only a variable that is 0 or 1 can be a "member")");
        variable.member = {place.string(place.member(*member, "set")),
                           place.string(place.member(*member, "element"))};
    }
    if (const Json* absent = json.find("absent")) {
        variable.absent = place.integer(*absent);
        if (*variable.absent > variable.domain.min())
            place.fail(*absent, R"(no value may lie below "absent")");
    }
    return variable;
}

std::vector<Variable> readVariables(const std::vector<Json>& list, const JsonPlace& file) {
    std::vector<Variable> variables;
    variables.reserve(list.size());
    std::unordered_map<std::string_view, int> lines(list.size());
    for (const Json& json : list) {
        const JsonPlace unnamed = file.inside("variable " + std::to_string(variables.size() + 1));
        const Json& name = unnamed.member(json, "name");
        const JsonPlace place = file.inside("variable " + inQuotes(unnamed.string(name)));
        if (const auto [earlier, added] = lines.emplace(name.text, name.line); !added)
            place.fail(name, "duplicate name, first declared on line " + std::to_string(earlier->second));
        variables.push_back(readVariable(json, name.text, place));
    }
    return variables;
}

Objective readObjective(const Json& json, const ConstraintReader& reader, const JsonPlace& place) {
    const Json* minimize = json.find("minimize");
    const Json* maximize = json.find("maximize");
    if ((minimize == nullptr) == (maximize == nullptr))
        place.fail(json, R"(it must hold either "minimize" or "maximize")");
    const Json* scale = json.find("scale");
    if (scale != nullptr && place.integer(*scale) < 1)
        place.fail(*scale, R"("scale" must be at least 1)");
    return {minimize != nullptr, reader.expr(minimize != nullptr ? *minimize : *maximize, place),
            place.optionalString(json, "name"), scale != nullptr ? place.integer(*scale) : 1};
}

Spelling readSpelling(const Json& json, const ConstraintReader& reader, const JsonPlace& place) {
    return {reader.expr(place.member(json, "term"), place), place.optionalString(json, "text"),
            transformed(place.optionalArray(json, "firsts"),
                        [&](const Json& first) { return place.integer(first); })};
}

GridView readGrid(const Json& json, const ConstraintReader& reader, const JsonPlace& place) {
    GridView grid;
    for (const Json& row : place.array(place.member(json, "cells"))) {
        std::vector<VarId>& cells = grid.cells.emplace_back();
        for (const Json& cell : place.array(row))
            cells.push_back(reader.variable(cell, place));
        if (cells.size() != grid.cells.front().size())
            place.fail(row, "row " + std::to_string(grid.cells.size()) + " has " +
                                counted(cells.size(), "cell") + " but row 1 has " +
                                std::to_string(grid.cells.front().size()));
    }
    if (grid.cells.empty() || grid.cells.front().empty())
        place.fail(json, "the grid has no cells");
    if (const Json* box = json.find("box")) {
        if (place.array(*box).size() != 2)
            place.fail(*box, "\"box\" must be [height, width]");
        grid.boxHeight = place.count(box->items[0]);
        grid.boxWidth = place.count(box->items[1]);
        if (grid.boxHeight == 0 || grid.boxWidth == 0 || grid.cells.size() % grid.boxHeight != 0 ||
            grid.cells.front().size() % grid.boxWidth != 0)
            place.fail(*box, "boxes of " + std::to_string(grid.boxHeight) + " by " +
                                 std::to_string(grid.boxWidth) + " do not tile the grid");
    }
    return grid;
}

/// Jobs and machines are often just numbered.
std::string readNameOrNumber(const Json& task, std::string_view key, const JsonPlace& place) {
    const Json* value = task.find(key);
    if (value != nullptr && value->type == Json::Type::Integer)
        return std::to_string(value->integer);
    return place.optionalString(task, key);
}

ScheduleTask readTask(const Json& json, const ConstraintReader& reader, const JsonPlace& place) {
    ScheduleTask task;
    const Json& start = place.member(json, "start");
    task.start = reader.variable(start, place);
    task.name = json.find("name") != nullptr ? readNameOrNumber(json, "name", place) : start.text;
    task.job = readNameOrNumber(json, "job", place);
    task.resource = readNameOrNumber(json, "resource", place);
    const Json& duration = place.member(json, "duration");
    task.duration = place.integer(duration);
    if (task.duration < 0)
        place.fail(duration, "the duration is negative");
    if (const Json* end = json.find("end"))
        task.end = reader.variable(*end, place);
    return task;
}

ScheduleView readSchedule(const Json& json, const ConstraintReader& reader, const JsonPlace& place) {
    ScheduleView schedule;
    for (const Json& task : place.array(place.member(json, "tasks")))
        schedule.tasks.push_back(
            readTask(task, reader, place.inside("task " + std::to_string(schedule.tasks.size() + 1))));
    if (schedule.tasks.empty())
        place.fail(json, "the schedule has no tasks");
    if (const Json* deadline = json.find("deadline"))
        schedule.deadline = place.integer(*deadline);
    return schedule;
}

View readView(const Json& json, const ConstraintReader& reader, const JsonPlace& place) {
    const std::string& kind = place.string(place.member(json, "kind"));
    if (kind == "grid")
        return readGrid(json, reader, place);
    if (kind == "schedule")
        return readSchedule(json, reader, place);
    // The format may gain views without a new version, and no answer depends on the view.
    return {};
}

std::string variableJson(const Variable& variable) {
    JsonObject json;
    json.addString("name", variable.name);
    const Domain& domain = variable.domain;
    if (variable.boolean && domain == Domain(0, 1))
        json.addString("type", "bool");
    else if (domain.hasHoles())
        json.add("values",
                 jsonArray(transformed(domain.values(), [](Value v) { return std::to_string(v); })));
    else
        json.add("min", std::to_string(domain.min())).add("max", std::to_string(domain.max()));
    json.addIfSet("auxiliary", variable.auxiliary);
    if (!variable.labels.empty()) {
        JsonObject labels;
        for (const auto& [value, label] : variable.labels)
            labels.addString(std::to_string(value), label);
        json.add("labels", labels.inLine());
    }
    if (variable.source)
        json.add("source", spanJson(*variable.source));
    json.addIfSet("min_assumed", variable.openBelow).addIfSet("max_assumed", variable.openAbove);
    if (const std::optional<Membership>& member = variable.member)
        json.add("member",
                 JsonObject().addString("set", member->set).addString("element", member->element).inLine());
    if (variable.absent)
        json.add("absent", std::to_string(*variable.absent));
    return json.inLine();
}

std::string spellingJson(const Model& model, const Spelling& spelling) {
    JsonObject json;
    json.addIfAny("text", spelling.text);
    if (!spelling.firsts.empty())
        json.add("firsts", jsonArray(transformed(spelling.firsts, numberText)));
    return json.add("term", exprJson(model, spelling.term)).inLine();
}

std::string gridJson(const Model& model, const GridView& grid) {
    const auto rowJson = [&](const std::vector<VarId>& row) {
        return jsonArray(
            transformed(row, [&](VarId cell) { return jsonString(model.variables[cell].name); }));
    };
    JsonObject json;
    json.addString("kind", "grid").add("cells", jsonLines(transformed(grid.cells, rowJson)));
    if (grid.boxHeight > 0)
        json.add("box", jsonArray({std::to_string(grid.boxHeight), std::to_string(grid.boxWidth)}));
    return json.inLine();
}

std::string scheduleJson(const Model& model, const ScheduleView& schedule) {
    const auto taskJson = [&](const ScheduleTask& task) {
        JsonObject json;
        json.addString("name", task.name).addString("job", task.job).addString("resource", task.resource);
        json.addString("start", model.variables[task.start].name);
        json.add("duration", std::to_string(task.duration));
        if (task.end)
            json.addString("end", model.variables[*task.end].name);
        return json.inLine();
    };
    JsonObject json;
    json.addString("kind", "schedule");
    if (schedule.deadline)
        json.add("deadline", std::to_string(*schedule.deadline));
    return json.add("tasks", jsonLines(transformed(schedule.tasks, taskJson))).inLine();
}

} // namespace

Model readModel(const Json& json, const std::string& file) {
    const JsonPlace place(file);
    place.requireFormat(json, modelFormat);
    Model model;
    model.name = place.optionalString(json, "name");
    const Json& variables = place.member(json, "variables");
    limits::variables.require(variables.items.size(), file, variables.line);
    model.variables = readVariables(place.array(variables), place);
    const Json& constraints = place.member(json, "constraints");
    limits::constraints.require(constraints.items.size(), file, constraints.line);
    ConstraintReader reader(model, InputError::Kind::Invalid);
    for (const Json& constraint : place.array(constraints))
        model.constraints.push_back(reader.nextConstraint(constraint, place));
    if (const Json* objective = json.find("objective"))
        model.objective = readObjective(*objective, reader, place.inside("the objective"));
    if (const Json* view = json.find("view"))
        model.view = readView(*view, reader, place.inside("the view"));
    for (const Json& spelling : place.optionalArray(json, "spellings"))
        model.spellings.push_back(readSpelling(spelling, reader, place.inside("a spelling")));
    return model;
}

std::string writeModelJson(const Model& model) {
    JsonObject json;
    json.addString("format", modelFormat).add("version", std::to_string(formatVersionOf(model)));
    json.addString("name", model.name);
    json.add("variables", jsonLines(transformed(model.variables, variableJson)));
    json.add("constraints", jsonLines(transformed(model.constraints, [&](const Constraint& constraint) {
                 return constraintJson(model, constraint);
             })));
    if (model.objective) {
        const char* sense = model.objective->minimize ? "minimize" : "maximize";
        JsonObject objective;
        objective.add(sense, exprJson(model, model.objective->expr)).addIfAny("name", model.objective->name);
        if (model.objective->scale != 1)
            objective.add("scale", std::to_string(model.objective->scale));
        json.add("objective", objective.inLine());
    }
    if (const auto* grid = std::get_if<GridView>(&model.view))
        json.add("view", gridJson(model, *grid));
    if (const auto* schedule = std::get_if<ScheduleView>(&model.view))
        json.add("view", scheduleJson(model, *schedule));
    if (!model.spellings.empty())
        json.add("spellings", jsonLines(transformed(model.spellings, [&](const Spelling& spelling) {
                     return spellingJson(model, spelling);
                 })));
    return json.inLines() + '\n';
}

} // namespace proofwalk
