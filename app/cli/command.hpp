#pragma once

#include "app/cli/command_line.hpp"
#include "app/cli/console.hpp"
#include "core/answer/answer.hpp"
#include "core/base/budget.hpp"
#include "core/formats/input.hpp"

#include <functional>
#include <map>

// A subcommand declares its options as plain data, so that CLI11, which is slow to compile, is included by
// command_line.cpp alone.
namespace proofwalk::cli {

class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A check ended with claims neither confirmed nor refuted.
class Undecided : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Option {
    /// As CLI11 takes them, such as "-o,--output". The last is the key in `Arguments`.
    std::string names;
    /// What the help calls its value; empty for a flag, which takes none.
    std::string placeholder;
    std::string help;
    /// Any value will do if this is empty.
    std::vector<std::string> choices;
    /// Empty if the option has no default.
    std::string fallback;
    /// Every value is then in `Arguments::repeated`.
    bool repeatable = false;

    /// Each of `names`.
    std::vector<std::string> spellings() const;
    std::string helpWithDefault() const;
};

/// `text` is a value of `option`, or a part of one. Throws `UsageError`.
std::uint64_t wholeNumberIn(const std::string& option, const std::string& text, std::uint64_t least,
                            std::uint64_t most);

/// What the user typed after a subcommand's name. The accessors throw `UsageError` for a malformed value.
struct Arguments {
    std::vector<std::string> files;
    /// Holds the options that were given or have a default.
    std::map<std::string, std::string> values;
    std::multimap<std::string, std::string> repeated;
    /// Running since the program started.
    Stopwatch clock;
    /// Requested by Ctrl-C.
    std::stop_token stop;

    bool has(const std::string& option) const { return values.contains(option); }
    /// Empty if the option has no value.
    std::string valueOf(const std::string& option) const { return has(option) ? values.at(option) : ""; }
    std::uint64_t wholeNumber(const std::string& option, std::uint64_t least = 0,
                              std::uint64_t most = UINT64_MAX) const;
    double seconds(const std::string& option) const;
    std::optional<Value> deadline() const;
    /// Nothing if the result goes to standard output.
    std::optional<std::string> outputFile() const;
    /// What is left of `--time-limit`.
    Budget budget(Budget::Listener listener = {}) const;
    /// Prints the warnings. With `mayLackDeadline`, a job shop may come without a deadline.
    /// Throws `InputError`, and `Interrupted`.
    Input readFiles(bool mayLackDeadline = false) const;
    /// To the file of `--output`, else to standard output. Throws `OutputError`.
    void writeResult(std::string_view bytes) const;
};

struct Command {
    std::string name;
    std::string summary;
    std::string filesHelp;
    std::vector<Option> options;
    std::function<ExitStatus(const Arguments&)> run;
    /// What the help calls the words that are no options.
    std::string filesName = "FILE";
    /// What those words may be, if they name no files.
    std::vector<std::string> kinds;
};

inline const Option outputOption{"-o,--output", "OUT", "Write to this file instead of standard output"};
inline const Option instanceOption{
    "--instance", "N|NAME",
    "Which Sudoku or job shop of a file, or data file of a project, to read, from 1 (default: the "
    "first)"};
inline const Option deadlineOption{"--deadline", "N",
                                   "The time by which a job shop must end; moves the deadline of a schedule"};
inline const Option dataOption{.names = "-D,--cmdline-data",
                               .placeholder = "DATA",
                               .help = "Assignments for a MiniZinc model, such as n=8; can be repeated",
                               .repeatable = true};
inline const Option timeLimitOption{"--time-limit", "S",
                                    "Give up after S seconds, counted from the start (default: no limit)"};
inline const Option seedOption{
    "--seed", "N", "Varies the search; the same seed gives the same steps", {}, "0"};

/// Why a check under this budget left claims undecided, in words that "with 2 claims…" can follow.
std::string whyUndecided(const Budget& budget);

Command explainCommand(const HandoutWriter& write);
Command convertCommand();
Command checkCommand();
Command compareCommand(const ComparisonPlotter& plot);
Command generateCommand();
Command renderCommand(const StepDrawer& draw);

/// What the scripts in packaging/shell call the program with, followed by the words typed so far.
inline constexpr std::string_view completeArgument = "--complete";

/// What may stand for the last of `words`, which follow the program's name. The first line is `files`,
/// `folders` or `nothing`: what the shell should add by itself. Each other is a word, a tab and its help.
std::string completions(const std::vector<Command>& commands, std::vector<std::string> words);

/// What installing calls the program with, to fill in packaging/shell/proofwalk.1.in.
inline constexpr std::string_view manualArgument = "--manual-commands";

/// A subsection of a man page for each subcommand, with its options.
std::string manualSections(const std::vector<Command>& commands);

// What `explain` shares with the subcommands that show an explanation in another way.

/// Reads the files and answers what the arguments ask, which are those of `explainCommand`. Prints the
/// warnings. The status is `Unknown` if time ran out.
Reply findAnswer(const Arguments& arguments);
/// Tells the user if time ran out or anything was left undone, and returns the status to end with.
ExitStatus reportOutcome(const Arguments& arguments, const Explanation& explanation);

} // namespace proofwalk::cli
