#include "core/compare/listing.hpp"

#include "core/formats/format.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/plain_text.hpp"

#include <fstream>
#include <map>
#include <set>

namespace proofwalk {
namespace {

namespace fs = std::filesystem;
using Kind = InputError::Kind;

struct Found {
    fs::path path;
    /// Given by the user, rather than met in a folder.
    bool named = false;
    /// By its name and first bytes. Models are not read here, where one could exhaust the memory of the whole
    /// comparison, except files that may hold several small ones.
    const FileFormat* format = nullptr;
    /// The data of a MiniZinc model, or the proofs of a FlatZinc one.
    std::vector<const Found*> companions;
    bool claimed = false;

    bool is(FileRole role) const { return format != nullptr && format->role == role; }
    bool mayHoldSeveral() const { return format == nullptr || format->holdsSeveral; }
    /// JSON that is not ours may be the data of a model.
    bool isOtherJson() const {
        return mayHoldSeveral() && plain::lowerCase(path.extension().string()) == ".json";
    }
};

void addFolder(const fs::path& folder, std::map<fs::path, bool>& files, const Budget& budget) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        budget.check();
        std::error_code ignored;
        if (entry->path().filename().string().starts_with('.'))
            continue;
        // A link to a folder could lead round in a circle.
        if (entry->is_directory(ignored) && !entry->is_symlink(ignored))
            addFolder(entry->path(), files, budget);
        else if (entry->is_regular_file(ignored))
            files.emplace(entry->path(), false);
    }
    if (error)
        throw InputError(Kind::Unreadable, folder, 0, "cannot read it: " + error.message());
}

std::vector<Found> findFiles(const std::vector<std::string>& paths, const Budget& budget) {
    std::map<fs::path, bool> files;
    for (const std::string& given : paths) {
        std::error_code error;
        const fs::file_status status = fs::status(given, error);
        if (error)
            throw InputError(Kind::Unreadable, given, 0, "cannot read it: " + error.message());
        if (fs::is_directory(status))
            addFolder(fs::canonical(given), files, budget);
        else if (fs::is_regular_file(status))
            files[fs::canonical(fs::absolute(given).parent_path()) / fs::path(given).filename()] = true;
        else
            throw InputError(Kind::Unreadable, given, 0,
                             "each run reads the model again, so it must be a file or a folder");
    }
    std::vector<Found> found;
    found.reserve(files.size());
    for (const auto& [path, named] : files) {
        budget.check();
        std::string head(4096, ' ');
        head.resize(std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head)).gcount());
        found.push_back({path, named, likelyFormat({path, std::move(head)})});
    }
    return found;
}

/// The model beside it with the same name, or for data the longest name that its own starts with. Failing
/// that, the only model that was named with it, or for a .dzn file the only one in its folder or just above.
Found* ownerOf(const Found& companion, const std::vector<Found*>& models) {
    const bool proof = companion.is(FileRole::Proof);
    const std::string stem = unpackedName(companion.path).stem();
    const fs::path folder = companion.path.parent_path();
    Found* best = nullptr;
    std::vector<Found*> near;
    for (Found* model : models) {
        const std::string modelStem = model->path.stem();
        const fs::path modelFolder = model->path.parent_path();
        if (modelFolder == folder && (proof ? stem == modelStem : stem.starts_with(modelStem)) &&
            (best == nullptr || modelStem.size() > best->path.stem().string().size()))
            best = model;
        if (companion.named ? model->named
                            : companion.is(FileRole::Data) &&
                                  (modelFolder == folder || modelFolder == folder.parent_path()))
            near.push_back(model);
    }
    return best == nullptr && near.size() == 1 ? near[0] : best;
}

void pairCompanions(std::vector<Found>& files) {
    std::map<FileRole, std::vector<Found*>> takers;
    for (Found& file : files) {
        if (!file.mayHoldSeveral() && file.format->companion)
            takers[*file.format->companion].push_back(&file);
    }
    for (const bool json : {false, true}) {
        for (Found& file : files) {
            if (json ? !file.isOtherJson() : file.format == nullptr)
                continue;
            if (Found* owner = ownerOf(file, takers[json ? FileRole::Data : file.format->role])) {
                owner->companions.push_back(&file);
                file.claimed = true;
            }
        }
    }
}

/// Nothing if the file is of no known format.
std::optional<std::size_t> instancesIn(const fs::path& path, const Budget& budget) {
    try {
        return readInput({loadFile(path)}, budget).instances.names.size();
    } catch (const DeadlineNeeded& needed) {
        return needed.input().instances.names.size();
    } catch (const InputError& error) {
        const bool foreign = error.kind() == Kind::Unrecognised || error.kind() == Kind::Encoding;
        return foreign ? std::nullopt : std::optional<std::size_t>(1);
    }
}

void addModels(const Found& file, Listing& listing, const Budget& budget) {
    for (const Found* companion : file.companions) {
        const bool plain = companion->is(FileRole::Proof) && file.companions.size() == 1;
        listing.models.push_back(
            {plain ? "" : '+' + companion->path.filename().string(), {file.path, companion->path}, "", {}});
    }
    if (!file.companions.empty())
        return;
    const std::optional<std::size_t> count =
        file.mayHoldSeveral() && !file.isOtherJson() ? instancesIn(file.path, budget) : 1;
    const bool partOnly = file.format != nullptr && !file.is(FileRole::Model);
    if (!file.named && (!count || partOnly)) {
        listing.skipped.push_back(file.path);
    } else if (count.value_or(1) <= 1) {
        listing.models.push_back({"", {file.path}, "", {}});
    } else {
        for (std::size_t number = 1; number <= *count; ++number)
            listing.models.push_back({'#' + std::to_string(number), {file.path}, std::to_string(number), {}});
    }
}

std::string lastParts(const std::string& path, std::size_t count) {
    std::size_t slash = path.size();
    for (; count > 0 && slash > 0; --count)
        slash = path.rfind('/', slash - 1);
    return path.substr(slash + 1);
}

/// Puts the folder and file before each name, and more folders where those would not tell two apart. A name
/// thus depends neither on the working directory nor on where a machine keeps the models.
void completeNames(std::vector<ComparedModel>& models) {
    std::map<std::string, std::set<std::string>> pathsEndingIn;
    for (const ComparedModel& model : models)
        pathsEndingIn[lastParts(model.files[0], 2)].insert(model.files[0]);
    std::set<std::string> taken;
    for (ComparedModel& model : models) {
        const std::string& path = model.files[0];
        std::size_t parts = 2;
        for (const std::string& other : pathsEndingIn[lastParts(path, 2)]) {
            while (other != path && lastParts(other, parts) == lastParts(path, parts))
                ++parts;
        }
        const std::string name = lastParts(path, parts) + model.name;
        model.name = name;
        for (int number = 2; !taken.insert(model.name).second; ++number)
            model.name = name + " (" + std::to_string(number) + ')';
    }
}

} // namespace

Listing listModels(const std::vector<std::string>& paths, const Budget& budget) {
    std::vector<Found> files = findFiles(paths, budget);
    pairCompanions(files);
    Listing listing;
    for (const Found& file : files) {
        budget.check();
        if (!file.claimed && !file.is(FileRole::Literals) && !file.is(FileRole::Results))
            addModels(file, listing, budget);
    }
    for (const Found& file : files) {
        if (file.is(FileRole::Results) && (file.named || listing.models.empty()))
            listing.results.push_back(file.path);
    }
    completeNames(listing.models);
    return listing;
}

Input readCompared(const ComparedModel& model, const Budget& budget) {
    return readInput(loadFiles(model.files), budget, {model.pick, model.deadline});
}

} // namespace proofwalk
