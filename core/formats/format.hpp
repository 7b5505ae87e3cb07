#pragma once

#include "core/formats/input.hpp"
#include "core/formats/json.hpp"

#include <array>
#include <map>
#include <span>

// The table of formats. Nothing else decides what a file is.
namespace proofwalk {

/// A file as a format sees it: its bytes, and the text or JSON that they spell. Those are made once, and
/// only on demand, so a binary or packed format is never decoded. Both throw `InputError`.
class FileContent {
public:
    explicit FileContent(const InputFile& given, bool isWhole = true) : file(given), whole(isWhole) {}

    /// With the fences and titles that come of copying from a web page blanked out.
    const std::string& text();
    /// Null if the text is no JSON, or is not whole.
    const Json* json();
    /// Whether it has our keys, if only some. They are then in lower case.
    bool isOwnJson();

    const InputFile& file;
    /// False if the bytes are only the head of the file.
    const bool whole;
    std::vector<std::string> warnings;
    /// Why a text that starts with a square bracket is no JSON. It may still be a Sudoku.
    std::optional<InputError> jsonFault;

private:
    std::optional<std::string> text_;
    std::optional<Json> json_;
};

/// Files are read in this order, so a reader may rely on those before it.
enum class FileRole : std::uint8_t { Data, Results, Model, Explanation, Literals, Proof };

/// What a reader is handed.
struct Reading {
    const ReadOptions& options;
    const Budget& budget;
    /// All the files, read or not.
    std::map<FileRole, const InputFile*> files;
    /// For a format whose companions are `Data`: its own file and those, in the order given.
    std::vector<const InputFile*> sources;
    /// What has been read so far.
    Input input;
};

/// Throws `InputError`, and `Interrupted`.
using FileReader = std::function<void(Reading&)>;
/// Gives the reader of a file that is in its format, though perhaps faulty, and else nothing.
using Recogniser = FileReader(FileContent&);

struct FileFormat {
    /// As in "a model is …". Empty for a second row of one format.
    std::string_view name;
    FileRole role;
    Recogniser* recognise;
    /// One that no other format uses, if it has such.
    std::string_view ending;
    /// For file dialogs. Empty if that of another row covers it.
    std::string_view filter;
    /// What may come with a model in files of its own. As `Data` counts any file that has no later role.
    std::optional<FileRole> companion;
    /// One file may hold several models.
    bool holdsSeveral = false;
};

/// A file belongs to the first that recognises it.
std::span<const FileFormat> fileFormats();

/// What the name and the head of a file suggest, for those who cannot wait to read it. Null for no format.
const FileFormat* likelyFormat(const InputFile& head);

Recogniser recogniseProof, recogniseLiterals;
Recogniser recogniseMiniZinc, recogniseMiniZincProject, recogniseMiniZincData;
Recogniser recogniseJobShops, recogniseSudokus;

/// The columns by which the results of a comparison are known.
inline constexpr std::array<std::string_view, 6> resultColumns{"instance", "method", "outcome",
                                                               "seconds",  "length", "max_step"};

} // namespace proofwalk
