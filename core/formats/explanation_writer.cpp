#include "core/formats/constraint_json.hpp"
#include "core/formats/explanation_json.hpp"
#include "core/formats/json_text.hpp"
#include "core/formats/model_json.hpp"
#include "core/model/sorted.hpp"
#include "core/model/versions.hpp"

namespace proofwalk {
namespace {

std::string stageJson(const Stage& stage) {
    JsonObject json;
    json.addString("name", stage.name).add("steps", std::to_string(stage.steps));
    return json.add("seconds", jsonReal(stage.seconds)).inLine();
}

class ExplanationWriter {
public:
    ExplanationWriter(const Model& model, const Explanation& explanation)
        : model_(model), explanation_(explanation) {}

    JsonObject document(int version) const {
        JsonObject json;
        json.addString("format", explanationFormat).add("version", std::to_string(version));
        json.addString("method", explanation_.method).add("seconds", jsonReal(explanation_.seconds));
        json.addString("status", statusNames.at(static_cast<std::size_t>(explanation_.status)));
        json.addIfSet("cut_short", explanation_.cutShort);
        const auto addLines = [&](std::string_view key, const auto& items, auto write) {
            if (!items.empty())
                json.add(key, jsonLines(transformed(items, write)));
        };
        addLines("assumed", explanation_.assumed,
                 [this](const Constraint& item) { return constraintJson(model_, item); });
        if (!explanation_.goal.empty())
            json.add("goal", facts(explanation_.goal));
        if (explanation_.status == Status::Unsatisfiable || explanation_.status == Status::Proved)
            json.add("steps", steps(explanation_.steps));
        if (explanation_.optimum)
            json.add("optimum", std::to_string(*explanation_.optimum));
        if (explanation_.solution)
            json.add("solution", solution(*explanation_.solution).inLines());
        addLines("repairs", explanation_.repairs, [this](const Repair& item) { return repair(item); });
        addLines("relaxations", explanation_.relaxations,
                 [this](const Relaxation& item) { return relaxation(item); });
        addLines("stages", explanation_.stages, stageJson);
        json.addIfAny("proof_source", explanation_.proofSource);
        return json;
    }

private:
    std::string idOf(std::size_t id) const {
        const std::size_t own = model_.constraints.size();
        return jsonString(id < own ? model_.constraints[id].id : explanation_.assumed.at(id - own).id);
    }

    std::string ids(const std::vector<ConstraintId>& constraints) const {
        return jsonArray(transformed(constraints, [this](std::size_t id) { return idOf(id); }));
    }

    std::string facts(const Atoms& atoms, const std::vector<Expr>& comparisons = {}) const {
        auto items = transformed(atoms, [this](const Atom& atom) { return exprJson(model_, toExpr(atom)); });
        for (const Expr& comparison : comparisons)
            items.push_back(exprJson(model_, comparison));
        return jsonArray(items);
    }

    JsonObject solution(const Assignment& values) const {
        JsonObject json;
        for (std::size_t var = 0; var < model_.variables.size(); ++var)
            json.add(model_.variables[var].name, std::to_string(values.at(var)));
        return json;
    }

    std::string repair(const Repair& item) const {
        JsonObject json;
        return json.add("drop", ids(item.drop)).add("solution", solution(item.solution).inLine()).inLine();
    }

    std::string relaxation(const Relaxation& item) const {
        JsonObject json;
        json.add("limit", item.limit ? idOf(*item.limit) : jsonString("deadline"));
        json.addIfSet("constraint", item.limit.has_value()).add("to", std::to_string(item.to));
        return json.add("solution", solution(item.solution).inLine()).inLine();
    }

    std::string steps(const std::vector<Step>& list) const {
        return jsonLines(transformed(list, [this](const Step& item) { return step(item); }));
    }

    std::string step(const Step& item) const {
        JsonObject json;
        json.add("constraints", ids(item.constraints)).add("facts", facts(item.facts, item.comparisons));
        json.add("derives", item.isContradiction() ? "false" : facts(item.derives));
        json.addString("text", item.text).addIfAny("technique", item.technique);
        json.add("checked", item.checked ? "true" : "false");
        if (item.breakdown)
            json.add("breakdown", breakdown(*item.breakdown));
        return json.inLine();
    }

    std::string breakdown(const Breakdown& nested) const {
        const auto caseJson = [this](const Case& branch) {
            JsonObject json;
            json.add("assume", facts(branch.assumedAtoms, branch.assumedComparisons));
            return json.add("steps", steps(branch.steps)).inLine();
        };
        JsonObject json;
        json.add("because", ids(nested.because));
        return json.add("cases", jsonLines(transformed(nested.cases, caseJson))).inLine();
    }

    const Model& model_;
    const Explanation& explanation_;
};

} // namespace

std::string writeExplanationJson(const Model& model, const Explanation& explanation, bool embedModel) {
    JsonObject json = ExplanationWriter(model, explanation)
                          .document(std::max(formatVersionOf(explanation.assumed),
                                             embedModel ? formatVersionOf(model) : 1));
    if (embedModel) {
        std::string embedded = writeModelJson(model);
        embedded.pop_back(); // The line end that closes a file.
        json.add("model", embedded);
    }
    return json.inLines() + '\n';
}

} // namespace proofwalk
