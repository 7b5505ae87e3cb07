#include "app/cli/question_options.hpp"

#include "core/explain/questions/questions.hpp"
#include "core/formats/typed_atom.hpp"
#include "core/wording/questions.hpp"

#include <algorithm>
#include <array>

namespace proofwalk::cli {
namespace {

Question questionOf(const Arguments& arguments, const Model& model) {
    if (arguments.has("--why"))
        return {Question::Kind::Why, readTypedAtom(model, arguments.values.at("--why"))};
    if (arguments.has("--why-not"))
        return {Question::Kind::WhyNot, readTypedAtom(model, arguments.values.at("--why-not"))};
    return {};
}

} // namespace

std::vector<Option> questionOptions() {
    Option keep{"--keep", "ID", "A constraint that no repair may drop; can be repeated"};
    keep.repeatable = true;
    return {{"--why", "ATOM", "Why this holds in every solution, such as r3c1=4"},
            {"--why-not", "ATOM", "Why this holds in no solution"},
            {"--solve", "", "Derive every value that is forced, easiest first"},
            {"--any-solution", "", "Stop at the first solution, though the model has an objective"},
            {"--repairs", "N",
             "Also give the N smallest sets of constraints to drop, and limits that could move"},
            keep};
}

bool asksQuestion(const Arguments& arguments) {
    const auto asked = std::ranges::count_if(std::array{"--why", "--why-not", "--solve"},
                                             [&](const char* name) { return arguments.has(name); });
    if (asked > 1)
        throw UsageError("ask one of --why, --why-not and --solve at a time");
    return asked == 1;
}

std::optional<Explanation> answerQuestion(const Arguments& arguments, const Input& input,
                                          const ExplainOptions& options, const Budget& budget) {
    if (!asksQuestion(arguments))
        return std::nullopt;
    if (input.proof || arguments.values.at("--prover") != "built-in")
        throw UsageError("a question is answered without a solver's proof");
    if (!arguments.has("--why-not") && options.method != defaultMethod())
        throw UsageError("--why and --solve work with the method " + std::string(defaultMethod()) + " only");
    Explanation answer = answerQuestion(input.model, questionOf(arguments, input.model), options, budget);
    if (answer.status == Status::Satisfiable && arguments.has("--format") &&
        arguments.values.at("--format") == "json")
        printMessage(unforcedText(arguments, input.model, answer));
    return answer;
}

std::string unforcedText(const Arguments& arguments, const Model& model, const Explanation& answer) {
    return asksQuestion(arguments) ? unforcedText(model, questionOf(arguments, model), answer) : "";
}

std::optional<RepairOptions> repairOptionsOf(const Arguments& arguments, const Model& model) {
    if (!arguments.has("--repairs")) {
        if (arguments.has("--keep"))
            throw UsageError("--keep goes with --repairs");
        return std::nullopt;
    }
    RepairOptions options{arguments.wholeNumber("--repairs", 1, 100'000), keptByDefault(model)};
    for (auto [id, end] = arguments.repeated.equal_range("--keep"); id != end; ++id) {
        const auto found = std::ranges::find(model.constraints, id->second, &Constraint::id);
        if (found == model.constraints.end())
            throw UsageError("--keep: the model has no constraint with the id " + inQuotes(id->second));
        options.keep.push_back(static_cast<ConstraintId>(found - model.constraints.begin()));
    }
    return options;
}

} // namespace proofwalk::cli
