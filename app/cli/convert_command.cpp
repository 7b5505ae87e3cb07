#include "app/cli/command.hpp"
#include "core/formats/flatzinc/writer.hpp"
#include "core/formats/json_place.hpp"
#include "core/formats/model_json.hpp"
#include "core/model/versions.hpp"

namespace proofwalk::cli {
namespace {

ExitStatus runConvert(const Arguments& arguments) {
    if (!arguments.has("--to"))
        throw UsageError("convert needs to know the format to write, as in --to json");
    const auto version = static_cast<int>(arguments.has("--format-version")
                                              ? arguments.wholeNumber("--format-version", 1, formatVersion)
                                              : formatVersion);
    const Model model = inFormatVersion(arguments.readFiles().model, version);
    arguments.writeResult(arguments.values.at("--to") == "fzn" ? flatten(model).text : writeModelJson(model));
    return ExitStatus::Answered;
}

} // namespace

Command convertCommand() {
    return {"convert",
            "Write a model in the given format",
            "A model, or a saved explanation that holds one; - is standard input",
            {{"--to", "F", "The format to write: json or fzn (required)", {"json", "fzn"}},
             {"--format-version", "N", "Use only the operators of this version of the model format"},
             instanceOption,
             deadlineOption,
             dataOption,
             outputOption},
            runConvert};
}

} // namespace proofwalk::cli
