// The subcommands and their options, as tab completion and the man page show them.

#include "app/cli/command.hpp"

#include <algorithm>

namespace proofwalk::cli {
namespace {

std::string offer(const std::string& typed, const std::string& word, const std::string& help = "") {
    return word.starts_with(typed) ? word + '\t' + help.substr(0, help.find('\n')) + '\n' : "";
}

std::string offerOnly(const std::string& typed, const std::vector<std::string>& choices) {
    std::string answer = "nothing\n";
    for (const std::string& choice : choices)
        answer += offer(typed, choice);
    return answer;
}

/// Bash hands over `--seed=1` as three words and other shells as one. Either becomes two.
void separateValue(std::vector<std::string>& words) {
    const std::string last = words.back();
    const std::size_t equals = last.find('=');
    if (last == "=") {
        words.back().clear();
    } else if (last.starts_with("--") && equals != std::string::npos) {
        words.back().resize(equals);
        words.push_back(last.substr(equals + 1));
    }
    std::erase(words, "=");
}

std::string completeValue(const Option& option, const std::string& typed) {
    if (option.placeholder == "FOLDER")
        return "folders\n";
    if (option.placeholder == "FILE" || option.placeholder.starts_with("OUT"))
        return "files\n";
    return offerOnly(typed, option.choices);
}

std::string completeFirstWord(const std::vector<Command>& commands, const std::string& typed) {
    if (typed.starts_with('-'))
        return offerOnly(typed, {"-h", "--help", "--version"});
    // A folder full of files would bury the subcommands.
    std::string answer = typed.empty() ? "nothing\n" : "files\n";
    for (const Command& command : commands)
        answer += offer(typed, command.name, command.summary);
    return answer;
}

std::string completeAfter(const Command& command, const std::string& previous, const std::string& typed) {
    std::string options = offerOnly(typed, {"-h", "--help"});
    for (const Option& option : command.options) {
        for (const std::string& name : option.spellings()) {
            if (name == previous && !option.placeholder.empty())
                return completeValue(option, typed);
            options += offer(typed, name, option.help);
        }
    }
    if (typed.starts_with('-'))
        return options;
    return command.kinds.empty() ? "files\n" : offerOnly(typed, command.kinds);
}

/// `\&` keeps a line that starts with a full stop from being read as a request.
std::string roff(const std::string& text) {
    std::string escaped = "\\&";
    for (const char letter : text) {
        if (letter == '-')
            escaped += "\\-";
        else if (letter == '\\')
            escaped += "\\e";
        else if (letter == '\n')
            escaped += "\n.br\n\\&";
        else
            escaped += letter;
    }
    return escaped;
}

std::string entry(const Option& option) {
    std::string heading;
    for (const std::string& name : option.spellings())
        heading.append(heading.empty() ? "\\fB" : ", \\fB").append(roff(name)).append("\\fR");
    if (!option.placeholder.empty())
        heading += " \\fI" + roff(option.placeholder) + "\\fR";
    return ".TP\n" + heading + '\n' + roff(option.helpWithDefault()) + '\n';
}

} // namespace

std::string completions(const std::vector<Command>& commands, std::vector<std::string> words) {
    if (words.empty())
        words.emplace_back();
    separateValue(words);
    if (words.size() == 1)
        return completeFirstWord(commands, words.front());
    const auto command = std::ranges::find(commands, words.front(), &Command::name);
    return command == commands.end() ? "files\n"
                                     : completeAfter(*command, words[words.size() - 2], words.back());
}

std::string manualSections(const std::vector<Command>& commands) {
    std::string page;
    for (const Command& command : commands) {
        page += ".SS " + roff(command.name) + '\n' + roff(command.summary) + ".\n";
        page += ".TP\n.I " + roff(command.filesName) + '\n' + roff(command.filesHelp) + '\n';
        for (const Option& option : command.options)
            page += entry(option);
    }
    return page;
}

} // namespace proofwalk::cli
