#include "widgets/model/source_map.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace proofwalk {
namespace {

/// Turns lines and columns, which count characters, into positions, which count UTF-16 units.
class Lines {
public:
    explicit Lines(const QString& text) : size_(static_cast<int>(text.size())) {
        int character = 0;
        for (int position = 0; position < size_; ++position) {
            if (text[position].isLowSurrogate()) {
                wide_.push_back(character - 1);
                continue;
            }
            ++character;
            if (text[position] == u'\n')
                starts_.push_back(character);
        }
        starts_.push_back(character + 1);
    }

    bool has(int line) const { return line >= 1 && line < std::ssize(starts_); }

    /// Stops at the end of the line.
    int position(int line, int charactersIn) const {
        if (!has(line))
            return size_;
        const int start = starts_[line - 1];
        const int character = start + std::clamp(charactersIn, 0, starts_[line] - 1 - start);
        return character + static_cast<int>(std::ranges::lower_bound(wide_, character) - wide_.begin());
    }

    int size() const { return size_; }

private:
    int size_;
    std::vector<int> starts_{0};
    /// The characters that take two units.
    std::vector<int> wide_;
};

} // namespace

SourceMap::SourceMap(const Model& model, const std::vector<SourceFile>& files, const std::vector<Step>& steps)
    : places_(model.constraints.size()) {
    std::vector<Lines> lines;
    lines.reserve(files.size());
    texts_.reserve(files.size());
    for (const SourceFile& file : files)
        lines.emplace_back(texts_.emplace_back(QString::fromStdString(file.text)));

    std::map<std::tuple<int, int, int>, std::size_t> known;
    for (ConstraintId id = 0; id < std::ssize(model.constraints); ++id) {
        const std::optional<SourceSpan>& span = model.constraints[id].source;
        if (!span)
            continue;
        const auto file =
            static_cast<int>(std::ranges::find(files, span->file, &SourceFile::name) - files.begin());
        if (file == std::ssize(files) || !lines[file].has(span->line))
            continue;
        const int begin = lines[file].position(span->line, span->column - 1);
        const int end = lines[file].position(std::max(span->line, span->endLine),
                                             span->endColumn > 0 ? span->endColumn : lines[file].size());
        const auto [entry, added] = known.try_emplace({file, begin, end}, passages_.size());
        if (added)
            passages_.push_back({file, begin, end, {}, {}});
        passages_[entry->second].constraints.push_back(id);
        places_[id] = entry->second;
    }
    int number = 0;
    for (const Step& step : steps) {
        ++number;
        for (const ConstraintId id : step.constraints) {
            if (const std::optional<std::size_t> place = places_[id])
                passages_[*place].uses.push_back({number, id});
        }
    }
}

const Passage* SourceMap::passageOf(ConstraintId id) const {
    const std::optional<std::size_t> place = id < std::ssize(places_) ? places_[id] : std::nullopt;
    return place ? &passages_[*place] : nullptr;
}

const Passage* SourceMap::passageAt(int file, int position) const {
    const Passage* shortest = nullptr;
    for (const Passage& passage : passages_) {
        if (passage.file == file && passage.begin <= position && position < passage.end &&
            (shortest == nullptr || passage.end - passage.begin < shortest->end - shortest->begin))
            shortest = &passage;
    }
    return shortest;
}

} // namespace proofwalk
