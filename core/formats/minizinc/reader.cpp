#include "core/formats/minizinc/reader.hpp"

#include "core/formats/minizinc/assemble.hpp"
#include "core/formats/minizinc/original.hpp"
#include "core/formats/minizinc/project.hpp"
#include "core/formats/model_json.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>
#include <system_error>

namespace proofwalk {
namespace {

using namespace minizinc;
using Kind = InputError::Kind;

bool isModel(const InputFile& file) {
    SourceFile source = sourceOf(file);
    if (!mayBeModel(source.text))
        return false;
    // Large FlatZinc must not fall under the limit on MiniZinc, so other files are judged by their first
    // items.
    constexpr std::size_t judgedBytes = 4 << 20;
    if (source.text.size() > judgedBytes && !file.name.ends_with(".mzn"))
        source.text.resize(source.text.rfind(';', judgedBytes) + 1);
    return Script(std::move(source)).isModel();
}

/// The "format" of one of our own files, or nothing. Parsing also gives a fault its line, which MiniZinc does
/// not.
std::string ownFormat(const Script& script) {
    if (!script.isJson)
        return "";
    const Json json = parseJson(script.file.text, script.file.name);
    const Json* format = json.find("format");
    return format != nullptr && format->text.starts_with("proofwalk-") ? format->text : "";
}

void refuseLoneData(const std::vector<const InputFile*>& files) {
    for (const InputFile* file : files) {
        if (file->name.ends_with(".dzn") && Script(sourceOf(*file)).isData())
            throw InputError(Kind::Unrecognised, file->name, 0,
                             "this is MiniZinc data; give its model (.mzn) with it");
    }
}

/// Leaves in the list what other readers must take.
std::vector<Script> takeScripts(std::vector<const InputFile*>& files, const InputFile& model,
                                std::vector<std::string>& warnings) {
    std::vector<Script> scripts;
    std::vector<const InputFile*> others;
    for (const InputFile* file : files) {
        std::vector<std::string> own;
        Script script(sourceOf(*file, &own));
        const std::string format = ownFormat(script);
        if (format == modelFormat || (file->name.ends_with(".fzn") && !isModel(*file)))
            throw InputError(Kind::Unrecognised, file->name, 0,
                             "a model was already given in " + model.name + "; give one at a time");
        if (!format.empty()) {
            others.push_back(file);
            continue;
        }
        scripts.push_back(std::move(script));
        warnings.insert(warnings.end(), own.begin(), own.end());
    }
    files = std::move(others);
    return scripts;
}

} // namespace

bool readMiniZinc(std::vector<const InputFile*>& files, const Budget& budget, Input& input,
                  const ReadOptions& options) {
    const std::vector<InputFile> members = openProject(files, options.instance, input.instances);
    for (const InputFile& member : members)
        files.push_back(&member);
    const auto found = std::ranges::find_if(files, [](const InputFile* file) { return isModel(*file); });
    if (found == files.end()) {
        refuseLoneData(members.empty() ? files : std::vector{&members.front()});
        if (!options.data.empty())
            throw InputError(Kind::Unrecognised, files.empty() ? "" : files.front()->name, 0,
                             "-D gives data to a MiniZinc model, and this is none");
        return false;
    }
    const InputFile& model = **found;
    std::vector<Script> scripts = takeScripts(files, model, input.warnings);
    std::erase_if(files, [&](const InputFile* file) {
        return std::ranges::any_of(members, [&](const InputFile& member) { return &member == file; });
    });
    for (const std::string& assignments : options.data) {
        const Script& script =
            scripts.emplace_back(SourceFile{"-D " + shortened(printable(assignments), 40), {}, assignments});
        if (!script.isData())
            throw InputError(Kind::Syntax, script.file.name, 0,
                             "-D takes assignments, such as \"n = 8; m = 3\"");
    }
    const Stopwatch clock;
    const std::optional<std::filesystem::path> program = findProgram("minizinc");
    if (!program)
        throw InputError(
            Kind::Unreadable, model.name, 0,
            "a MiniZinc model needs the minizinc program, which is not on the PATH; install it with "
            "\"sudo apt-get install minizinc\", or from minizinc.org");
    budget.report("compiling with MiniZinc");
    try {
        const MiniZinc compiler(*program, budget);
        gatherIncludes(scripts, compiler.standardLibrary(), input.warnings);
        assemble(scripts, compiler, budget, input);
    } catch (const std::system_error& error) {
        throw InputError(Kind::Unreadable, model.name, 0,
                         std::string("cannot run minizinc: ") + error.what());
    }
    input.original = std::make_shared<const Original>(*program, scripts, clock.seconds());
    input.sources.reserve(scripts.size());
    for (Script& script : scripts)
        input.sources.push_back(std::move(script.file));
    return true;
}

} // namespace proofwalk
