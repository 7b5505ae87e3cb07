#include "core/formats/minizinc/project.hpp"

#include "core/formats/instances.hpp"
#include "core/formats/json_place.hpp"
#include "core/formats/minizinc/script.hpp"
#include "core/model/sorted.hpp"

#include <algorithm>
#include <set>

namespace proofwalk::minizinc {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> listed(const Json& project, std::string_view key, const std::string& file) {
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

} // namespace

bool isProject(const InputFile& file) {
    constexpr std::size_t largest = 1 << 20;
    return file.name.ends_with(".mzp") ||
           (file.bytes.size() < largest && file.bytes.find("\"projectFiles\"") != std::string::npos &&
            file.bytes.find("\"openFiles\"") != std::string::npos);
}

std::vector<InputFile> openProject(const InputFile& file, bool withData, const std::string& wanted,
                                   Instances& instances) {
    const std::string& name = file.name;
    if (file.bytes.starts_with("\xD5\x39\xEA\x12"))
        throw InputError(
            InputError::Kind::Unrecognised, name, 0,
            "this project is in the binary form of an old MiniZinc IDE; save it again with a newer "
            "one, or give its model and data files");
    const Json project = parseJson(sourceOf(file).text, name);
    std::vector<fs::path> paths = listed(project, "projectFiles", name);
    // The file that was in front comes first, then those that were open.
    const std::vector<fs::path> open = listed(project, "openFiles", name);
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

} // namespace proofwalk::minizinc
