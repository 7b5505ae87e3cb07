#include "core/formats/explanation_json.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/constraint_json.hpp"
#include "core/formats/json_text.hpp"
#include "core/formats/model_json.hpp"
#include "core/model/operators.hpp"
#include "core/model/versions.hpp"

#include <algorithm>
#include <unordered_set>

namespace proofwalk {
namespace {

constexpr InputError::Kind mismatch = InputError::Kind::Mismatch;

Status readStatus(const Json& json, const JsonPlace& place) {
    const auto* const found = std::find(statusNames.begin(), statusNames.end(), place.string(json));
    if (found == statusNames.end())
        place.fail(json, "unknown status " + inQuotes(json.text));
    return static_cast<Status>(found - statusNames.begin());
}

double readSeconds(const Json& parent, const JsonPlace& place) {
    const Json* seconds = parent.find("seconds");
    return seconds != nullptr ? place.real(*seconds) : 0;
}

Stage readStage(const Json& json, const JsonPlace& place) {
    return {place.string(place.member(json, "name")),
            static_cast<std::size_t>(place.count(place.member(json, "steps"))), readSeconds(json, place)};
}

std::vector<Chapter> readChapters(const Json& list, std::size_t stepCount, const JsonPlace& file) {
    std::vector<Chapter> chapters;
    std::vector<bool> held(stepCount);
    for (const Json& json : file.array(list)) {
        const JsonPlace place = file.inside("chapter " + std::to_string(chapters.size() + 1));
        Chapter chapter{{}, place.optionalString(json, "text")};
        for (const Json& item : place.array(place.member(json, "steps"))) {
            const auto number = static_cast<std::size_t>(place.count(item));
            if (number == 0 || number > stepCount)
                place.fail(item, "there is no step " + std::to_string(number), mismatch);
            if (held[number - 1])
                place.fail(item, "step " + std::to_string(number) + " is in a chapter already", mismatch);
            held[number - 1] = true;
            chapter.steps.push_back(number - 1);
        }
        if (chapter.steps.empty())
            place.fail(json, "it holds no step", mismatch);
        chapters.push_back(std::move(chapter));
    }
    const auto missing = std::find(held.begin(), held.end(), false);
    if (!chapters.empty() && missing != held.end())
        file.fail(list, "step " + std::to_string(missing - held.begin() + 1) + " is in no chapter", mismatch);
    return chapters;
}

class ExplanationReader {
public:
    ExplanationReader(const std::string& file, const Model& model)
        : file_(file), model_(model), names_(model, mismatch) {}

    Explanation read(const Json& json) {
        file_.requireFormat(json, explanationFormat);
        Explanation result;
        result.status = readStatus(file_.member(json, "status"), file_);
        result.method = file_.optionalString(json, "method");
        result.seconds = readSeconds(json, file_);
        result.cutShort = file_.optionalFlag(json, "cut_short");
        for (const Json& constraint : file_.optionalArray(json, "assumed"))
            result.assumed.push_back(names_.nextConstraint(constraint, file_.inside("assumed")));
        result.steps = steps(file_.optionalArray(json, "steps"), "step ");
        result.summary = file_.optionalString(json, "summary");
        if (const Json* list = json.find("chapters"))
            result.chapters = readChapters(*list, result.steps.size(), file_);
        result.goal = atoms(file_.optionalArray(json, "goal"), file_.inside("the goal"));
        if (const Json* values = json.find("solution"))
            result.solution = solution(*values, file_.inside("the solution"));
        if (const Json* optimum = json.find("optimum"))
            result.optimum = file_.integer(*optimum);
        for (const Json& repair : file_.optionalArray(json, "repairs")) {
            const JsonPlace place = file_.inside("repair " + std::to_string(result.repairs.size() + 1));
            result.repairs.push_back({ids(place.array(place.member(repair, "drop")), place),
                                      solution(place.member(repair, "solution"), place)});
        }
        for (const Json& item : file_.optionalArray(json, "relaxations"))
            result.relaxations.push_back(relaxation(
                item, file_.inside("relaxation " + std::to_string(result.relaxations.size() + 1))));
        for (const Json& stage : file_.optionalArray(json, "stages"))
            result.stages.push_back(readStage(stage, file_.inside("the stages")));
        result.proofSource = file_.optionalString(json, "proof_source");
        return result;
    }

private:
    Relaxation relaxation(const Json& json, const JsonPlace& place) const {
        Relaxation result{std::nullopt, place.integer(place.member(json, "to")),
                          solution(place.member(json, "solution"), place)};
        // A constraint may itself be called "deadline".
        const Json& limit = place.member(json, "limit");
        if (limit.text != "deadline" || json.find("constraint") != nullptr)
            result.limit = names_.constraintId(limit, place);
        return result;
    }

    /// Each once, since their number is the size of a step.
    std::vector<ConstraintId> ids(const std::vector<Json>& list, const JsonPlace& place) const {
        std::vector<ConstraintId> result;
        std::unordered_set<ConstraintId> seen;
        for (const Json& name : list) {
            const ConstraintId id = names_.constraintId(name, place);
            if (seen.insert(id).second)
                result.push_back(id);
        }
        return result;
    }

    Atoms atoms(const std::vector<Json>& list, const JsonPlace& place) const {
        return transformed(list, [&](const Json& json) {
            const std::optional<Atom> atom = asAtom(names_.expr(json, place));
            if (!atom)
                place.fail(json, R"(expected an atom: "==", "!=", "<=" or ">=" of a variable and an integer)",
                           mismatch);
            return *atom;
        });
    }

    void readFacts(const Json& list, Atoms& plain, std::vector<Expr>& comparisons,
                   const JsonPlace& place) const {
        for (const Json& json : place.array(list)) {
            Expr expr = names_.expr(json, place);
            if (const std::optional<Atom> atom = asAtom(expr))
                plain.push_back(*atom);
            else if (isComparison(expr.op))
                comparisons.push_back(std::move(expr));
            else
                place.fail(json, inQuotes(list.key) + " may hold only atoms and comparisons", mismatch);
        }
    }

    Assignment solution(const Json& json, const JsonPlace& place) const {
        Assignment values(model_.variables.size());
        std::vector<bool> given(values.size());
        for (const Json& value : place.object(json)) {
            const VarId var = names_.variable(value.key, value, place);
            values[var] = place.integer(value);
            given[var] = true;
        }
        for (std::size_t var = 0; var < given.size(); ++var) {
            if (!given[var])
                place.fail(json, "no value for " + inQuotes(model_.variables[var].name), mismatch);
        }
        return values;
    }

    /// A nested step is called "step 3/case 1/2"; `prefix` is all but the last number.
    std::vector<Step> steps(const std::vector<Json>& list, const std::string& prefix) const {
        std::vector<Step> result;
        result.reserve(list.size());
        for (const Json& json : list)
            result.push_back(step(json, prefix + std::to_string(result.size() + 1)));
        return result;
    }

    Step step(const Json& json, const std::string& name) const {
        const JsonPlace place = file_.inside(name);
        Step result;
        result.constraints = ids(place.array(place.member(json, "constraints")), place);
        readFacts(place.member(json, "facts"), result.facts, result.comparisons, place);
        const Json& derives = place.member(json, "derives");
        if (derives.type != Json::Type::Boolean || derives.integer != 0) {
            result.derives = atoms(place.array(derives), place);
            if (result.derives.empty())
                place.fail(derives, R"(it derives nothing; the contradiction is "derives": false)", mismatch);
        }
        result.text = place.optionalString(json, "text");
        result.technique = place.optionalString(json, "technique");
        result.checked = place.optionalFlag(json, "checked");
        if (const Json* nested = json.find("breakdown"))
            result.breakdown = breakdown(*nested, name);
        for (const Json& line : place.optionalArray(json, "tally")) {
            const Json* times = line.find("times");
            result.tally.push_back({ids(place.array(place.member(line, "from")), place),
                                    names_.expr(place.member(line, "says"), place),
                                    times != nullptr ? place.integer(*times) : 1});
        }
        result.opaque = place.optionalFlag(json, "opaque");
        return result;
    }

    Breakdown breakdown(const Json& json, const std::string& stepName) const {
        const JsonPlace place = file_.inside(stepName);
        Breakdown result{ids(place.optionalArray(json, "because"), place), {}};
        for (const Json& item : place.array(place.member(json, "cases"))) {
            Case& branch = result.cases.emplace_back();
            const std::string name = stepName + "/case " + std::to_string(result.cases.size());
            const JsonPlace here = file_.inside(name);
            readFacts(here.member(item, "assume"), branch.assumedAtoms, branch.assumedComparisons, here);
            branch.steps = steps(here.array(here.member(item, "steps")), name + '/');
        }
        return result;
    }

    JsonPlace file_;
    const Model& model_;
    ConstraintReader names_;
};

std::string stageJson(const Stage& stage) {
    JsonObject json;
    json.addString("name", stage.name).add("steps", std::to_string(stage.steps));
    return json.add("seconds", jsonReal(stage.seconds)).inLine();
}

std::string chapterJson(const Chapter& chapter) {
    const auto number = [](std::size_t step) { return std::to_string(step + 1); };
    JsonObject json;
    json.add("steps", jsonArray(transformed(chapter.steps, number)));
    return json.addString("text", chapter.text).inLine();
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
        json.addIfSet("cut_short", explanation_.cutShort).addIfAny("summary", explanation_.summary);
        const auto addLines = [&](std::string_view key, const auto& items, auto write) {
            if (!items.empty())
                json.add(key, jsonLines(transformed(items, write)));
        };
        addLines("assumed", explanation_.assumed,
                 [this](const Constraint& item) { return constraintJson(model_, item); });
        if (!explanation_.goal.empty())
            json.add("goal", facts(explanation_.goal));
        if (explanation_.status == Status::Unsatisfiable || explanation_.status == Status::Proved) {
            addLines("chapters", explanation_.chapters, chapterJson);
            json.add("steps", steps(explanation_.steps));
        }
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
        json.add("checked", item.checked ? "true" : "false").addIfSet("opaque", item.opaque);
        if (!item.tally.empty())
            json.add("tally", jsonLines(transformed(
                                  item.tally, [this](const TallyLine& line) { return tallyLine(line); })));
        if (item.breakdown)
            json.add("breakdown", breakdown(*item.breakdown));
        return json.inLine();
    }

    std::string tallyLine(const TallyLine& line) const {
        JsonObject json;
        json.add("from", ids(line.from)).add("says", exprJson(model_, line.says));
        if (line.times != 1)
            json.add("times", std::to_string(line.times));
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

Explanation readExplanation(const Json& json, const std::string& file, const Model& model) {
    return ExplanationReader(file, model).read(json);
}

Model readEmbeddedModel(const Json& json, const std::string& file) {
    JsonPlace(file).requireFormat(json, explanationFormat);
    const Json* model = json.find("model");
    if (model == nullptr)
        throw InputError(InputError::Kind::Unrecognised, file, 0,
                         "this explanation does not hold its model; give the model's file with it");
    return readModel(*model, file);
}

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
