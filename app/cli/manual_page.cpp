#include "app/cli/command.hpp"

namespace proofwalk::cli {
namespace {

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
