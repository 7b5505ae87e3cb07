#include "core/formats/constraint_json.hpp"
#include "core/formats/json_text.hpp"
#include "core/formats/model_json.hpp"
#include "core/model/sorted.hpp"
#include "core/model/versions.hpp"

namespace proofwalk {
namespace {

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
    return json.inLines() + '\n';
}

} // namespace proofwalk
