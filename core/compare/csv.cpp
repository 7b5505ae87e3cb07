#include "core/compare/csv.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/decode_text.hpp"
#include "core/formats/format.hpp"
#include "core/formats/plain_text.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <unordered_map>
#include <utility>

namespace proofwalk {
namespace {

using Kind = InputError::Kind;
using Cells = std::vector<std::string>;

constexpr std::array<std::string_view, 7> lastColumns{"max_step_setting", "seed",  "files",  "pick",
                                                      "deadline",         "trace", "message"};
constexpr std::string_view hexDigits = "0123456789ABCDEF";

bool isUtf8(std::string_view text) {
    try {
        return decodeText(text, "") == text;
    } catch (const InputError&) {
        return false;
    }
}

/// Writes %XX for what would break a line, a list or the encoding. Semicolons are among them, because many
/// spreadsheets start a new cell at one, and so perhaps a formula.
std::string encoded(std::string_view text) {
    const bool utf8 = isUtf8(text);
    std::string result;
    for (const unsigned char byte : text) {
        if (byte < ' ' || byte == '%' || byte == '|' || byte == ';' || byte == 0x7F || (byte > 0x7F && !utf8))
            result += {'%', hexDigits[byte >> 4], hexDigits[byte & 15]};
        else
            result += static_cast<char>(byte);
    }
    return result;
}

std::string decoded(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool room = text[at] == '%' && at + 2 < text.size();
        const std::size_t high = room ? hexDigits.find(text[at + 1]) : std::string_view::npos;
        const std::size_t low = room ? hexDigits.find(text[at + 2]) : std::string_view::npos;
        const bool escape = std::max(high, low) < hexDigits.size();
        result += escape ? static_cast<char>(high * 16 + low) : text[at];
        at += escape ? 2 : 0;
    }
    return result;
}

/// An apostrophe is itself guarded, so that taking one off always restores the text.
bool needsGuard(std::string_view text) {
    return !text.empty() && std::string_view("=+-@' ").find(text[0]) != std::string_view::npos;
}

std::string cellOf(const std::string& text) {
    std::string guarded = needsGuard(text) ? '\'' + text : text;
    if (guarded.find_first_of(",\"") == std::string::npos)
        return guarded;
    std::string quoted = "\"";
    for (const char letter : guarded)
        quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

std::string secondsText(double seconds) {
    return decimalText(seconds, 6);
}

/// Nothing if a quote is left open.
std::optional<Cells> cellsOf(std::string_view line) {
    Cells cells(1);
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (quoted && line.substr(at, 2) == "\"\"")
            cells.back() += line[++at];
        else if (line[at] == '"' && (quoted || cells.back().empty()))
            quoted = !quoted;
        else if (line[at] == ',' && !quoted)
            cells.emplace_back();
        else
            cells.back() += line[at];
    }
    return quoted ? std::nullopt : std::optional(std::move(cells));
}

class RowReader {
public:
    RowReader(const Cells& header, const Cells& cells, const std::string& file, int line)
        : header_(header), cells_(cells), file_(file), line_(line) {}

    ResultRow row() const {
        if (cells_.size() != header_.size())
            fail("the row has " + counted(cells_.size(), "cell") + ", but the header has " +
                 std::to_string(header_.size()));
        ResultRow row;
        row.model = {decoded(needed("instance")), {}, decoded(cell("pick")), std::nullopt};
        row.model.files = transformed(plain::split(cell("files"), '|'), decoded);
        if (!cell("deadline").empty())
            row.model.deadline = numberIn<Value>("deadline");
        row.contender.method = decoded(needed("method"));
        if (!cell("max_step_setting").empty())
            row.contender.maxStep = numberIn<std::size_t>("max_step_setting");
        if (!cell("seed").empty())
            row.seed = numberIn<std::uint64_t>("seed");
        row.outcome = outcome();
        if (row.hasSteps() || !cell("seconds").empty())
            row.seconds = numberIn<double>("seconds");
        if (row.hasSteps()) {
            row.length = numberIn<std::size_t>("length");
            row.maxStep = numberIn<std::size_t>("max_step");
        }
        if (!cell(stageColumns[0]).empty()) {
            for (const std::string_view stage : stageColumns)
                row.stages.push_back(numberIn<std::size_t>(stage));
        }
        row.trace = transformed(plain::split(cell("trace"), '|'),
                                [&](std::string_view text) { return tracePoint(text); });
        row.message = decoded(cell("message"));
        return row;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(Kind::Invalid, file_, line_, cause);
    }

    std::string cell(std::string_view column) const {
        const auto found = std::ranges::find(header_, column);
        if (found == header_.end())
            return {};
        const std::string& text = cells_[found - header_.begin()];
        return text.starts_with('\'') && needsGuard(text.substr(1)) ? text.substr(1) : text;
    }

    std::string needed(std::string_view column) const {
        std::string text = cell(column);
        if (text.empty())
            fail("the column " + inQuotes(column) + " is empty");
        return text;
    }

    template <class Number>
    Number number(std::string_view text, std::string_view column) const {
        const std::optional<Number> value = plain::exactNumber<Number>(text);
        if (!value || text.starts_with('-') || !std::isfinite(static_cast<double>(*value)))
            fail("the column " + inQuotes(column) + " needs a " +
                 (std::is_integral_v<Number> ? "whole " : "") + "number from 0 up, not " + inQuotes(text));
        return *value;
    }

    template <class Number>
    Number numberIn(std::string_view column) const {
        return number<Number>(needed(column), column);
    }

    RunOutcome outcome() const {
        const auto* const found = std::ranges::find(runOutcomeNames, needed("outcome"));
        if (found == runOutcomeNames.end())
            fail("the outcome " + inQuotes(cell("outcome")) + " is none of " +
                 listed(Phrases(runOutcomeNames.begin(), runOutcomeNames.end())));
        return static_cast<RunOutcome>(found - runOutcomeNames.begin());
    }

    TracePoint tracePoint(std::string_view text) const {
        const std::vector<std::string_view> parts = plain::split(text, ' ');
        if (parts.size() != 3)
            fail("a point of a trace is seconds, length and max_step, not " + inQuotes(text));
        return {number<double>(parts[0], "trace"), number<std::size_t>(parts[1], "trace"),
                number<std::size_t>(parts[2], "trace")};
    }

    const Cells& header_;
    const Cells& cells_;
    const std::string& file_;
    int line_;
};

/// Whether a last line that lacks its newline has all its cells, as when an editor dropped the newline.
bool isWhole(std::string_view bytes, std::size_t lastLine) {
    // Lines past the limit are left for the reader to refuse.
    if (std::max(bytes.find('\n'), bytes.size() - lastLine) > limits::textLineBytes.most)
        return true;
    const std::optional<Cells> header = cellsOf(bytes.substr(0, bytes.find('\n')));
    const std::optional<Cells> cells = cellsOf(bytes.substr(lastLine));
    return header && cells && cells->size() == header->size() && isUtf8(bytes.substr(lastLine));
}

void readFile(const InputFile& file, Results& results) {
    std::string_view bytes = file.bytes;
    const std::size_t lastLine = bytes.rfind('\n') + 1;
    // Before decoding, since the cut may fall inside a character.
    if (lastLine > 0 && lastLine < bytes.size() && bytes.back() != '\0' && !isWhole(bytes, lastLine)) {
        results.warnings.push_back(plain::located(file.name,
                                                  static_cast<int>(std::ranges::count(bytes, '\n')) + 1,
                                                  "the last line is half written, and was left out"));
        bytes = bytes.substr(0, lastLine);
    }
    Cells header;
    const std::string text = decodeText(bytes, file.name);
    requireModestText(text, file.name);
    for (const auto& [number, line] : plain::linesOf(text)) {
        if (line.empty())
            continue;
        const std::optional<Cells> cells = cellsOf(line);
        if (!cells)
            throw InputError(Kind::Syntax, file.name, number, "a quote is never closed");
        if (header.empty()) {
            header = *cells;
            for (const std::string_view column : resultColumns) {
                if (std::ranges::count(header, column) != 1)
                    throw InputError(Kind::Unrecognised, file.name, number,
                                     "the results of a comparison have one column " + inQuotes(column));
            }
        }
        // Files that were joined end to end repeat the header.
        if (*cells != header)
            results.rows.push_back(RowReader(header, *cells, file.name, number).row());
    }
    if (header.empty())
        throw InputError(Kind::Unrecognised, file.name, 0, "the file is empty");
}

} // namespace

std::string csvHeader() {
    Cells cells(resultColumns.begin(), resultColumns.end());
    cells.insert(cells.end(), stageColumns.begin(), stageColumns.end());
    cells.insert(cells.end(), lastColumns.begin(), lastColumns.end());
    return joined(cells, ",") + '\n';
}

std::string csvLine(const ResultRow& row) {
    const Cells files = transformed(row.model.files, encoded);
    const Cells trace = transformed(row.trace, [](const TracePoint& point) {
        return secondsText(point.seconds) + ' ' + std::to_string(point.length) + ' ' +
               std::to_string(point.maxStep);
    });
    Cells cells{encoded(row.model.name),
                encoded(row.contender.method),
                std::string(runOutcomeNames[static_cast<std::size_t>(row.outcome)]),
                secondsText(row.seconds),
                row.hasSteps() ? std::to_string(row.length) : "",
                row.hasSteps() ? std::to_string(row.maxStep) : ""};
    for (std::size_t stage = 0; stage < stageColumns.size(); ++stage)
        cells.push_back(stage < row.stages.size() ? std::to_string(row.stages[stage]) : "");
    cells.insert(cells.end(),
                 {std::to_string(row.contender.maxStep), std::to_string(row.seed), joined(files, "|"),
                  encoded(row.model.pick), row.model.deadline ? std::to_string(*row.model.deadline) : "",
                  joined(trace, "|"), encoded(row.message)});
    return joined(transformed(cells, cellOf), ",") + '\n';
}

std::string writeResultsCsv(const std::vector<ResultRow>& rows) {
    std::string text = csvHeader();
    for (const ResultRow& row : rows)
        text += csvLine(row);
    return text;
}

Results readResultsCsv(const std::vector<InputFile>& files) {
    Results results;
    for (const InputFile& file : files)
        readFile(file, results);
    std::vector<ResultRow> all = std::exchange(results.rows, {});
    std::unordered_map<std::string, std::size_t> positions;
    for (ResultRow& row : all) {
        const auto [known, isNew] = positions.emplace(row.key(), results.rows.size());
        if (isNew)
            results.rows.push_back(std::move(row));
        else
            results.rows[known->second] = std::move(row);
    }
    if (all.size() > results.rows.size())
        results.warnings.push_back("left out " + counted(all.size() - results.rows.size(), "row") +
                                   " that a later row repeats");
    return results;
}

} // namespace proofwalk
