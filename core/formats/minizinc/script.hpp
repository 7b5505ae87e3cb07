#pragma once

#include "core/formats/input.hpp"
#include "core/formats/minizinc/tokens.hpp"

namespace proofwalk::minizinc {

/// What stands between two semicolons.
struct Item {
    enum class Kind : std::uint8_t {
        Include,
        Constraint,
        Solve,
        Output,
        Declaration,
        Assignment,
        Callable,
        Other,
        /// Of a type.
        Alias
    };

    Kind kind = Kind::Other;
    Range range;
    /// Of a declaration, alias, assignment or callable, or the file of an include.
    std::string name;
    /// Of a declaration or an alias, or of a function's result.
    Range type;
    /// What follows `=`; may be empty.
    Range value;
};

/// A model, an include or a data file.
struct Script {
    explicit Script(SourceFile source);

    /// Whether it assigns values and does nothing else.
    bool isData() const;
    /// Whether it is a model, and not FlatZinc, which is MiniZinc too but needs no compiler.
    bool isModel() const;
    SourceSpan span(Range range) const { return tokens.span(range, file.name); }

    SourceFile file;
    bool isJson = false;
    /// Both empty for JSON.
    Tokens tokens;
    std::vector<Item> items;
    /// The positions in `items` of includes that name a file of the user's.
    std::vector<std::size_t> ownIncludes;
};

/// Whether the text is worth making a `Script` of, as it is neither plainly FlatZinc nor plainly no model.
bool mayBeModel(std::string_view text);

/// The path and the decoded text of a file. Throws `InputError`.
SourceFile sourceOf(const InputFile& file, std::vector<std::string>* warnings = nullptr);

/// Adds the user's files that the scripts include, and puts all in the order of `Input::sources`. A name in
/// `standardLibrary` is left to the compiler. Throws `InputError`.
void gatherIncludes(std::vector<Script>& scripts, const std::filesystem::path& standardLibrary,
                    std::vector<std::string>& warnings);

} // namespace proofwalk::minizinc
