#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/jobshop/reader.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

namespace proofwalk {
namespace {

using plain::lowerCase;

enum Column : std::uint8_t {
    JobColumn,
    MachineColumn,
    DurationColumn,
    PositionColumn,
    NameColumn,
    ColumnCount
};

/// For each column, its headings from the plainest to the loosest, as `headingKey` spells them.
constexpr std::array<std::string_view, ColumnCount> headings{
    "job jobs order product part",
    "machine machines resource workcenter workcentre workstation station",
    "duration durations processingtime proctime processtime dur time minutes hours",
    "sequence seq position step operation op task order",
    "operation op task step name",
};

struct Record {
    int line = 0;
    std::vector<std::string> cells;
};

struct Table {
    Record header;
    std::vector<Record> records;
};

/// "Job ID" and "Duration (min)" give "job" and "duration".
std::string headingKey(std::string_view heading) {
    std::string key = lowerCase(heading.substr(0, heading.find_first_of("([")));
    std::erase_if(key, [](char character) { return !plain::isLetter(character); });
    for (const std::string_view suffix :
         {"id", "name", "number", "no", "nr", "index", "min", "minutes", "hours"}) {
        if (key.size() > suffix.size() && key.ends_with(suffix))
            return key.substr(0, key.size() - suffix.size());
    }
    return key;
}

/// The positions of the headings that name this column, best first.
std::vector<std::size_t> positionsOf(Column column, const Record& header) {
    static const auto keysByColumn =
        transformed(headings, [](std::string_view text) { return plain::wordsOf(text); });
    const Phrases& keys = keysByColumn.at(column);
    std::vector<std::vector<std::size_t>> byKey(keys.size());
    for (std::size_t k = 0; k < header.cells.size(); ++k) {
        if (const auto key = std::ranges::find(keys, headingKey(header.cells[k])); key != keys.end())
            byKey[key - keys.begin()].push_back(k);
    }
    std::vector<std::size_t> positions;
    for (const std::vector<std::size_t>& found : byKey)
        positions.insert(positions.end(), found.begin(), found.end());
    return positions;
}

int neededColumnsIn(const Record& header) {
    return static_cast<int>(
        std::ranges::count_if(std::array{JobColumn, MachineColumn, DurationColumn},
                              [&](Column column) { return !positionsOf(column, header).empty(); }));
}

/// The numbers of labels that differ only in a number at their end, such as "M1" and "M12".
std::optional<std::vector<Value>> numbersOf(const Phrases& labels) {
    std::vector<Value> numbers;
    std::set<std::string> prefixes;
    for (const std::string& label : labels) {
        const std::size_t digits = plain::wholeNumber(label) ? 0 : label.find_last_not_of("0123456789") + 1;
        const std::optional<Value> number = plain::wholeNumber(label.substr(digits));
        prefixes.insert(lowerCase(label.substr(0, digits)));
        if (!number || *number < 0 || *number > longestTime || prefixes.size() > 1)
            return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

/// The different jobs or machines of a column.
struct Roster {
    Phrases names;
    /// For each record, a position in `names`.
    std::vector<int> ofRecord;
};

/// Numbered labels go in the order of their numbers, and others as they come. Bare numbers get a `letter`.
Roster rosterOf(const Phrases& labels, char letter) {
    const std::optional<std::vector<Value>> numbers = numbersOf(labels);
    const bool bare = numbers && plain::wholeNumber(labels[0]);
    const Value shift = bare && std::ranges::min(*numbers) == 0 ? 1 : 0;
    std::map<std::string, Value> firstSeen;
    std::map<Value, std::string> names;
    std::vector<Value> ranks;
    for (std::size_t k = 0; k < labels.size(); ++k) {
        const Value rank = numbers ? (*numbers)[k] : firstSeen.emplace(lowerCase(labels[k]), k).first->second;
        const bool usual =
            bare || (numbers && lowerCase(labels[k]) == lowerCase(letter + std::to_string(rank)));
        names.emplace(rank, usual ? letter + std::to_string(rank + shift) : labels[k]);
        ranks.push_back(rank);
    }
    Roster roster;
    std::map<Value, int> positions;
    for (const auto& [rank, name] : names) {
        positions[rank] = static_cast<int>(roster.names.size());
        roster.names.push_back(name);
    }
    roster.ofRecord = transformed(ranks, [&](Value rank) { return positions[rank]; });
    return roster;
}

class TableReader {
public:
    TableReader(const Table& table, const std::string& file) : table_(table), file_(file) {}

    JobShop read(plain::Warnings& warnings) {
        if (table_.records.empty())
            fail(table_.header, "the job table has headings but no rows");
        for (const Record& record : table_.records) {
            for (std::size_t k = table_.header.cells.size(); k < record.cells.size(); ++k) {
                if (!record.cells[k].empty())
                    fail(record,
                         inQuotes(record.cells[k]) +
                             " stands under no heading; put a cell in quotes if it holds the separator");
            }
        }
        const Roster jobs = rosterOf(needed(JobColumn), 'J');
        const Roster machines = rosterOf(needed(MachineColumn), 'M');
        const Phrases durations = needed(DurationColumn);
        const std::optional<std::vector<Value>> positions = takePositions();
        const Phrases names = takeNames();
        const bool namesDiffer = std::set(names.begin(), names.end()).size() == names.size();
        std::map<std::pair<int, Value>, std::size_t> inOrder;
        for (std::size_t k = 0; k < table_.records.size(); ++k) {
            const Value position = positions ? (*positions)[k] : static_cast<Value>(k);
            if (const auto [earlier, added] = inOrder.emplace(std::pair(jobs.ofRecord[k], position), k);
                !added)
                fail(table_.records[k],
                     "operation " + std::to_string(position) + " of " +
                         inQuotes(jobs.names[jobs.ofRecord[k]]) + " is on line " +
                         std::to_string(table_.records[earlier->second].line) +
                         " too; a flexible job shop, with a choice of machines, cannot be read");
        }
        JobShop shop{machines.names, std::vector<Job>(jobs.names.size())};
        for (const auto& [place, k] : inOrder) {
            Job& job = shop.jobs[place.first];
            job.name = jobs.names[place.first];
            std::string name = names.empty() ? "" : names[k];
            if (!name.empty() && !namesDiffer)
                name.insert(0, job.name + ' ');
            job.operations.push_back(
                {machines.ofRecord[k], readDuration(durations[k], file_, table_.records[k].line), name});
        }
        warnOfUnusedColumns(warnings);
        return shop;
    }

private:
    [[noreturn]] void fail(const Record& record, const std::string& cause) const {
        throw InputError(InputError::Kind::Invalid, file_, record.line, cause);
    }

    Phrases cellsAt(std::size_t position) const {
        return transformed(table_.records, [&](const Record& record) {
            return position < record.cells.size() ? record.cells[position] : "";
        });
    }

    Phrases needed(Column column) {
        const std::string what = plain::wordsOf(headings.at(column)).front();
        const Phrases& header = table_.header.cells;
        const std::vector<std::size_t> positions = positionsOf(column, table_.header);
        if (positions.empty())
            fail(table_.header, "the job table has no column headed " + inQuotes(what));
        // "Job ID" beside "Job name" is no conflict, but two durations are.
        if (positions.size() > 1 && (lowerCase(header[positions[0]]) == lowerCase(header[positions[1]]) ||
                                     (column == DurationColumn &&
                                      headingKey(header[positions[0]]) == headingKey(header[positions[1]]))))
            fail(table_.header, "two columns give the " + what + "; keep one");
        used_.insert(positions[0]);
        Phrases cells = cellsAt(positions[0]);
        if (const auto missing = std::ranges::find(cells, ""); missing != cells.end())
            fail(table_.records[missing - cells.begin()], "this row has no " + what);
        return cells;
    }

    std::optional<std::vector<Value>> takePositions() {
        for (const std::size_t position : positionsOf(PositionColumn, table_.header)) {
            const Phrases cells = cellsAt(position);
            const auto isNumber = [](const std::string& cell) {
                return plain::wholeNumber(cell).has_value();
            };
            if (used_.contains(position))
                continue;
            if (std::optional<std::vector<Value>> numbers = numbersOf(cells)) {
                if (isNumber(cells[0]))
                    used_.insert(position);
                return numbers;
            }
            const auto odd = std::ranges::find_if_not(cells, isNumber);
            if (odd != cells.end() && 2 * std::ranges::count_if(cells, isNumber) > std::ssize(cells))
                fail(table_.records[odd - cells.begin()],
                     "the position in the job is " + inQuotes(*odd) + ", but other rows give a number");
        }
        return std::nullopt;
    }

    Phrases takeNames() {
        for (const std::size_t position : positionsOf(NameColumn, table_.header)) {
            if (used_.insert(position).second)
                return cellsAt(position);
        }
        return {};
    }

    void warnOfUnusedColumns(plain::Warnings& warnings) const {
        Phrases unused;
        for (std::size_t k = 0; k < table_.header.cells.size(); ++k) {
            if (!used_.contains(k) && !table_.header.cells[k].empty())
                unused.push_back(inQuotes(table_.header.cells[k]));
        }
        if (!unused.empty())
            warnings.push_back(
                plain::located(file_, table_.header.line, "the model takes no account of " + listed(unused)));
    }

    const Table& table_;
    const std::string& file_;
    std::set<std::size_t> used_;
};

plain::Instance<JobShop> instanceOf(std::string name, Table found, const std::string& file) {
    return {std::move(name), [table = std::move(found), file](plain::Warnings& warnings) {
                return TableReader(table, file).read(warnings);
            }};
}

/// A blank stands for any run of blanks.
Record recordOf(const plain::Line& line, char delimiter) {
    return {line.number,
            delimiter == ' ' ? plain::wordsOf(line.text) : plain::fieldsOf(line.text, delimiter)};
}

/// The row that starts at line `k`, which moves on to its last line: a cell in quotes may hold line breaks.
plain::Line takeRow(const std::vector<plain::Line>& lines, std::size_t& k, char delimiter) {
    constexpr std::size_t mostBreaks = 20;
    const plain::Line& first = lines[k];
    for (std::size_t last = k; last < std::min(lines.size(), k + mostBreaks); ++last) {
        const std::string_view text(first.text.data(), lines[last].text.data() + lines[last].text.size());
        if (plain::fieldsOf(std::string(text) + delimiter, delimiter).size() >
            plain::fieldsOf(text, delimiter).size()) {
            k = last;
            return {first.number, text};
        }
    }
    return first;
}

/// Not a gap, a rule, a total or the headings again.
bool holdsOperation(const Record& record, const Record& header) {
    Phrases filled = record.cells;
    std::erase_if(
        filled, [](const std::string& cell) { return cell.find_first_not_of("-=:+") == std::string::npos; });
    return !filled.empty() && record.cells != header.cells &&
           !(filled.size() <= 2 && headingKey(filled[0]) == "total");
}

void findRecords(const Json& json, const std::string& name, const std::string& file, JobShops& shops) {
    Table table{{json.line, {}}, {}};
    if (json.type == Json::Type::Array && !json.items.empty())
        table.header.cells = transformed(json.items[0].items, &Json::key);
    if (table.header.cells.size() < 3 || neededColumnsIn(table.header) < 3) {
        const Json* own = json.find("instance") != nullptr ? json.find("instance") : json.find("name");
        for (const Json& item : json.items)
            findRecords(item, own != nullptr ? own->text : json.key, file, shops);
        return;
    }
    limits::textCells.require(json.items.size() * table.header.cells.size(), file, json.line);
    std::map<std::string, std::size_t> columns;
    for (std::size_t k = 0; k < table.header.cells.size(); ++k)
        columns.emplace(lowerCase(table.header.cells[k]), k);
    for (const Json& item : json.items) {
        Record& record = table.records.emplace_back(Record{item.line, Phrases(table.header.cells.size())});
        for (const Json& member : item.items) {
            if (const auto column = columns.find(lowerCase(member.key)); column != columns.end())
                record.cells[column->second] = member.type == Json::Type::Integer
                                                   ? std::to_string(member.integer)
                                                   : std::string(plain::trimmed(member.text));
        }
    }
    shops.push_back(instanceOf(name, std::move(table), file));
}

} // namespace

JobShops findJobTables(std::string_view text, const std::string& file) {
    constexpr std::size_t mostTitleLines = 50;
    const std::vector<plain::Line> lines = plain::linesOf(text);
    // Two of the three headings make a table too, so that the message can name the missing one.
    for (const int wanted : {3, 2}) {
        for (std::size_t first = 0; first < std::min(lines.size(), mostTitleLines); ++first) {
            for (const char delimiter : {';', '\t', ',', '|', ' '}) {
                Table table{recordOf(lines[first], delimiter), {}};
                const bool prose = delimiter == ' ' && (wanted < 3 || table.header.cells.size() > 5 ||
                                                        plain::isComment(lines[first].text));
                if (prose || std::ssize(table.header.cells) < wanted ||
                    neededColumnsIn(table.header) < wanted)
                    continue;
                if (wanted < 3 && !findNumericJobShops(text, file).empty())
                    return {};
                for (std::size_t k = first + 1; k < lines.size(); ++k) {
                    const plain::Line row = takeRow(lines, k, delimiter);
                    Record record = recordOf(row, delimiter);
                    const bool comment = plain::isComment(row.text) && record.cells.size() < 3;
                    if (!comment && holdsOperation(record, table.header))
                        table.records.push_back(std::move(record));
                }
                return {instanceOf("", std::move(table), file)};
            }
        }
    }
    return {};
}

JobShops findJobTables(const Json& json, const std::string& file) {
    JobShops shops;
    findRecords(json, "", file, shops);
    return shops;
}

} // namespace proofwalk
