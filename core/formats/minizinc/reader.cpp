#include "core/formats/format.hpp"
#include "core/formats/minizinc/assemble.hpp"
#include "core/formats/minizinc/original.hpp"
#include "core/formats/minizinc/project.hpp"
#include "core/formats/model_json.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>
#include <system_error>

namespace proofwalk {
namespace minizinc {
namespace {

bool isModel(const InputFile& file, std::string_view text) {
    if (!mayBeModel(text))
        return false;
    SourceFile source = sourceOf(file);
    // Large FlatZinc must not fall under the limit on MiniZinc, so other files are judged by their first
    // items.
    constexpr std::size_t judgedBytes = 4 << 20;
    if (source.text.size() > judgedBytes && !file.name.ends_with(".mzn"))
        source.text.resize(source.text.rfind(';', judgedBytes) + 1);
    return Script(std::move(source)).isModel();
}

/// Parsing also gives a fault its line, which MiniZinc does not.
bool isOtherModel(const InputFile& file, const Script& script) {
    if (!script.isJson)
        return file.name.ends_with(".fzn") && !isModel(file, script.file.text);
    const Json json = parseJson(script.file.text, script.file.name);
    const Json* format = json.find("format");
    return format != nullptr && format->text == modelFormat;
}

/// Compiles the model among the sources with its data and includes.
void compile(const InputFile& model, const std::vector<const InputFile*>& sources, Reading& reading) {
    Input& input = reading.input;
    const Budget& budget = reading.budget;
    std::vector<Script> scripts;
    for (const InputFile* file : sources) {
        if (isOtherModel(*file, scripts.emplace_back(sourceOf(*file, &input.warnings))))
            throw InputError(InputError::Kind::Unrecognised, file->name, 0,
                             "a model was already given in " + model.name + "; give one at a time");
    }
    for (const std::string& assignments : reading.options.data) {
        const Script& script =
            scripts.emplace_back(SourceFile{"-D " + shortened(printable(assignments), 40), {}, assignments});
        if (!script.isData())
            throw InputError(InputError::Kind::Syntax, script.file.name, 0,
                             "-D takes assignments, such as \"n = 8; m = 3\"");
    }
    const Stopwatch clock;
    const std::optional<std::filesystem::path> program = findProgram("minizinc");
    if (!program)
        throw InputError(
            InputError::Kind::Unreadable, model.name, 0,
            "a MiniZinc model needs the minizinc program, which is not on the PATH; install it with "
            "\"sudo apt-get install minizinc\", or from minizinc.org");
    budget.report("compiling with MiniZinc");
    try {
        const MiniZinc compiler(*program, budget);
        gatherIncludes(scripts, compiler.standardLibrary(), input.warnings);
        assemble(scripts, compiler, budget, input);
    } catch (const std::system_error& error) {
        throw InputError(InputError::Kind::Unreadable, model.name, 0,
                         std::string("cannot run minizinc: ") + error.what());
    }
    input.original = std::make_shared<const Original>(*program, scripts, clock.seconds());
    input.sources.reserve(scripts.size());
    for (Script& script : scripts)
        input.sources.push_back(std::move(script.file));
}

} // namespace
} // namespace minizinc

FileReader recogniseMiniZinc(FileContent& content) {
    if (!minizinc::isModel(content.file, content.text()))
        return {};
    return [&content](Reading& reading) { minizinc::compile(content.file, reading.sources, reading); };
}

FileReader recogniseMiniZincProject(FileContent& content) {
    if (!minizinc::isProject(content.file))
        return {};
    return [&content](Reading& reading) {
        std::vector<const InputFile*> sources = reading.sources;
        std::erase(sources, &content.file);
        const std::vector<InputFile> members = minizinc::openProject(
            content.file, sources.empty(), reading.options.instance, reading.input.instances);
        for (const InputFile& member : members)
            sources.push_back(&member);
        minizinc::compile(members.front(), sources, reading);
    };
}

FileReader recogniseMiniZincData(FileContent& content) {
    if (!content.file.name.ends_with(".dzn") || !minizinc::Script(minizinc::sourceOf(content.file)).isData())
        return {};
    return [&content](Reading&) {
        throw InputError(InputError::Kind::Unrecognised, content.file.name, 0,
                         "this is MiniZinc data; give its model (.mzn) with it");
    };
}

} // namespace proofwalk
