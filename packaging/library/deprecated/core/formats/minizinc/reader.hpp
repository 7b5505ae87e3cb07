#include "core/formats/format.hpp"

namespace proofwalk {

/// If a MiniZinc model is among the files, compiles it with its data and includes, and takes those from the
/// list. Fills in the model, the warnings and the sources. Throws `InputError` and `Interrupted`.
[[deprecated("use readInput")]] inline bool readMiniZinc(std::vector<const InputFile*>& files,
                                                         const Budget& budget, Input& input,
                                                         const ReadOptions& options = {}) {
    std::vector<const InputFile*> sources;
    std::vector<const InputFile*> others;
    for (const InputFile* file : files) {
        const FileFormat* format = likelyFormat(*file);
        (format != nullptr && format->role == FileRole::Explanation ? others : sources).push_back(file);
    }
    for (Recogniser* recognise : {recogniseMiniZincProject, recogniseMiniZinc, recogniseMiniZincData}) {
        for (const InputFile* file : sources) {
            FileContent content(*file);
            if (const FileReader read = recognise(content)) {
                Reading reading{options, budget, {}, sources, input};
                read(reading);
                input = std::move(reading.input);
                files = others;
                return true;
            }
        }
    }
    return false;
}

} // namespace proofwalk
