#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/format.hpp"
#include "core/formats/instances.hpp"
#include "core/formats/json_place.hpp"
#include "core/formats/minizinc/original.hpp"
#include "core/formats/minizinc/passes.hpp"
#include "core/formats/minizinc/script.hpp"
#include "core/formats/model_json.hpp"

#include <algorithm>
#include <set>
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

namespace fs = std::filesystem;

std::vector<fs::path> pathsUnder(const Json& project, std::string_view key, const std::string& file) {
    const JsonPlace place(file);
    return transformed(place.optionalArray(project, key), [&](const Json& entry) {
        return (fs::path(file).parent_path() / place.string(entry)).lexically_normal();
    });
}

/// Those that no other includes, but for checkers of solutions.
std::vector<fs::path> modelsAmong(std::vector<fs::path> paths) {
    std::erase_if(paths, [](const fs::path& path) {
        return path.extension() != ".mzn" || path.stem().extension() == ".mzc";
    });
    std::set<fs::path> included;
    for (const fs::path& path : paths) {
        for (const Item& item : Script(sourceOf(loadFile(path))).items) {
            if (item.kind == Item::Kind::Include)
                included.insert((path.parent_path() / item.name).lexically_normal());
        }
    }
    std::erase_if(paths, [&](const fs::path& path) { return included.contains(path); });
    return paths;
}

/// Of the MiniZinc IDE.
bool isProject(const InputFile& file) {
    constexpr std::size_t largest = 1 << 20;
    return file.name.ends_with(".mzp") ||
           (file.bytes.size() < largest && file.bytes.find("\"projectFiles\"") != std::string::npos &&
            file.bytes.find("\"openFiles\"") != std::string::npos);
}

/// Loads its model and, unless the user gives data in its place, its data. Where it has several, `wanted`
/// picks among the `instances` that this then lists.
std::vector<InputFile> openProject(const InputFile& file, bool withData, const std::string& wanted,
                                   Instances& instances) {
    const std::string& name = file.name;
    if (file.bytes.starts_with("\xD5\x39\xEA\x12"))
        throw InputError(
            InputError::Kind::Unrecognised, name, 0,
            "this project is in the binary form of an old MiniZinc IDE; save it again with a newer "
            "one, or give its model and data files");
    const Json project = parseJson(sourceOf(file).text, name);
    std::vector<fs::path> paths = pathsUnder(project, "projectFiles", name);
    // The file that was in front comes first, then those that were open.
    const std::vector<fs::path> open = pathsUnder(project, "openFiles", name);
    const Json* tab = project.find("openTab");
    const auto rank = [&](const fs::path& path) {
        const auto position = std::ranges::find(open, path) - open.begin();
        return position == std::ssize(open) ? 2 : tab != nullptr && position == tab->integer ? 0 : 1;
    };
    std::stable_sort(paths.begin(), paths.end(),
                     [&](const fs::path& a, const fs::path& b) { return rank(a) < rank(b); });
    const std::vector<fs::path> models = modelsAmong(paths);
    if (models.empty())
        throw InputError(InputError::Kind::Invalid, name, 0,
                         "the project lists no model (.mzn) among its \"projectFiles\"");
    std::erase_if(paths, [&](const fs::path& path) {
        return !withData || (path.extension() != ".dzn" && path.extension() != ".json");
    });
    if (paths.empty())
        paths.emplace_back();
    std::vector<std::string> names;
    for (const fs::path& model : models) {
        for (const fs::path& data : paths)
            names.push_back(data.empty() ? model.filename().string()
                            : models.size() == 1
                                ? data.filename().string()
                                : model.filename().string() + " with " + data.filename().string());
    }
    const std::size_t taken = instancePosition(wanted, names, "instance", name);
    instances = {std::move(names), taken};
    std::vector<InputFile> members{loadFile(models[taken / paths.size()])};
    if (const fs::path& data = paths[taken % paths.size()]; !data.empty())
        members.push_back(loadFile(data));
    return members;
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
