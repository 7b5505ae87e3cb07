#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// How large an input may be. A byte of a file can cost a hundred in memory, so its size alone protects
// nothing: each limit on a count is set so that reading stays within 4 GiB. docs/limits.md lists them.
namespace proofwalk {

struct SizeLimit {
    std::size_t most;
    /// Its message reads: `subject` than the limit of `words`.
    std::string_view subject;
    std::string_view words;

    /// Throws an `InputError` of the kind `Limit` if the count is past the limit.
    void require(std::size_t count, const std::string& file, int line = 0) const {
        if (count > most)
            refuse(file, line);
    }
    [[noreturn]] void refuse(const std::string& file, int line) const;
};

namespace limits {

inline constexpr SizeLimit fileBytes{256 << 20, "the file is larger", "256 MiB"};
inline constexpr SizeLimit variables{1'000'000, "the model has more", "1 million variables"};
inline constexpr SizeLimit constraints{1'000'000, "the model has more", "1 million constraints"};
inline constexpr SizeLimit listedDomain{10'000'000, "a domain with gaps has more", "10 million values"};

/// Everything that handles expressions recurses over them, on threads with ordinary stacks.
inline constexpr int deepestExpression = 500;
/// An operator takes two levels, so this lets the deepest expression through.
inline constexpr SizeLimit jsonNesting{1100, "brackets are nested deeper", "1100 levels"};
inline constexpr SizeLimit jsonValues{10'000'000, "the JSON holds more", "10 million values"};

inline constexpr SizeLimit flatZincNesting{100, "brackets are nested deeper", "100 levels"};
/// Naming an array costs a few bytes and its whole length.
inline constexpr SizeLimit flatZincValues{
    10'000'000, "with its arrays and sets written out, the model holds more", "10 million values"};
inline constexpr SizeLimit miniZincTokens{10'000'000, "the file has more", "10 million words and symbols"};
/// For the MiniZinc compiler, whose parameters can ask for any amount.
inline constexpr std::size_t compilerGibibytes = 4;

// Sudokus, job shops and the results of a comparison.
inline constexpr SizeLimit textLines{2'000'000, "the file has more", "2 million lines"};
inline constexpr SizeLimit textLineBytes{1 << 20, "the line is longer", "1 MiB"};
inline constexpr SizeLimit textCells{10'000'000, "the file has more", "10 million cells"};
inline constexpr SizeLimit gridBytes{100'000, "the grid has more", "100,000 characters"};
inline constexpr int mostMachines = 100'000;

// Proofs and their lists of literals, which are the only files that may be packed.
inline constexpr SizeLimit unpackedBytes{1 << 30, "the file unpacks to more", "1 GiB"};
inline constexpr SizeLimit proofLines{10'000'000, "the file has more", "10 million lines"};
inline constexpr SizeLimit proofLineBytes{16 << 20, "the line is longer", "16 MiB"};
inline constexpr SizeLimit proofNumbers{50'000'000, "the proof has more", "50 million literals and hints"};

} // namespace limits

/// Applies the limits on lines and cells before any is stored. JSON may stand on one line of any length.
void requireModestText(std::string_view text, const std::string& file, bool isJson = false);

} // namespace proofwalk
