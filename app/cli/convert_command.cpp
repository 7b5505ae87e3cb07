#include "app/cli/command.hpp"
#include "core/formats/flatzinc/writer.hpp"
#include "core/formats/model_json.hpp"

namespace proofwalk::cli {
namespace {

ExitStatus runConvert(const Arguments& arguments) {
    if (!arguments.has("--to"))
        throw UsageError("convert needs to know the format to write, as in --to json");
    const Model model = arguments.readFiles().model;
    arguments.writeResult(arguments.values.at("--to") == "fzn" ? flatten(model).text : writeModelJson(model));
    return ExitStatus::Answered;
}

} // namespace

Command convertCommand() {
    return {"convert",
            "Write a model in the given format",
            "A model, or a saved explanation that holds one; - is standard input",
            {{"--to", "F", "The format to write: json or fzn (required)", {"json", "fzn"}},
             instanceOption(),
             deadlineOption(),
             dataOption(),
             outputOption()},
            runConvert};
}

} // namespace proofwalk::cli
