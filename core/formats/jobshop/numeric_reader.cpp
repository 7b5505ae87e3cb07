#include "core/base/phrases.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/jobshop/reader.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

using limits::mostMachines;
using plain::wholeNumber;

struct NumberRow {
    int line = 0;
    std::vector<std::string> words;
    /// An empty spreadsheet cell before the last number, which would shift the pairs.
    bool gap = false;
    /// Then a gap may be there just to align the columns.
    bool tabbed = false;
};

/// The lines of one instance.
struct Block {
    std::string name;
    NumberRow header;
    std::vector<NumberRow> rows;
    /// Taillard's labels, and which of the two came first.
    bool labelled = false;
    bool machinesFirst = false;

    Value jobs() const { return wholeNumber(header.words[0]).value_or(0); }
    Value machines() const { return wholeNumber(header.words[1]).value_or(0); }
    bool full() const { return std::cmp_greater_equal(rows.size(), jobs()); }
};

bool startsLikeNumber(const std::string& word) {
    return plain::isDigit(word[word.size() > 1 && (word[0] == '-' || word[0] == '+') ? 1 : 0]);
}

bool isNumber(const std::string& word) {
    return wholeNumber(word) ||
           (startsLikeNumber(word) && word.find_first_not_of("0123456789.,", 1) == std::string::npos);
}

NumberRow numberRowOf(const plain::Line& line) {
    const std::string_view text = line.text.substr(0, line.text.find('#'));
    const char delimiter = plain::delimiterOf(text);
    // Among blanks alone, "7,5" is one number and no pair.
    const bool commas =
        delimiter == ',' && (text.find(", ") != std::string_view::npos || plain::wordsOf(text).size() == 1 ||
                             text.find(" ,") != std::string_view::npos);
    NumberRow row{line.number, plain::wordsOf(text, commas ? " \t\"," : " \t\";")};
    row.tabbed = delimiter == '\t';
    if (commas || delimiter == ';' || row.tabbed) {
        const std::vector<std::string> fields = plain::fieldsOf(text, delimiter);
        const auto filled = [](const std::string& field) { return !field.empty(); };
        const auto hole = std::find_if_not(std::ranges::find_if(fields, filled), fields.end(), filled);
        row.gap = std::any_of(hole, fields.end(), filled);
    }
    return row;
}

/// The number of operations, then for each its number of machines and as many pairs.
bool isFlexibleRow(const NumberRow& row) {
    std::size_t at = 1;
    Value operations = wholeNumber(row.words[0]).value_or(0);
    for (; operations > 0 && at < row.words.size(); --operations) {
        const Value choices = wholeNumber(row.words[at]).value_or(0);
        if (choices < 1 || choices > mostMachines)
            return false;
        at += 1 + 2 * choices;
    }
    return operations == 0 && at > 1 && at == row.words.size();
}

bool allHave(const std::vector<NumberRow>& rows, Wide count) {
    return std::ranges::all_of(rows,
                               [count](const NumberRow& row) { return Wide{row.words.size()} == count; });
}

bool isFlexible(const Block& block) {
    return !block.rows.empty() && !block.labelled && std::ranges::all_of(block.rows, isFlexibleRow) &&
           (block.header.words.size() == 3 || !allHave(block.rows, 2 * Wide{block.machines()}));
}

/// A spreadsheet with open cells, a 9x9 grid under its size, or a grid whose rows are written as two boxes.
bool isSudoku(const Block& block) {
    const bool pairs =
        std::ranges::all_of(block.rows, [](const NumberRow& row) { return row.words.size() % 2 == 0; });
    const Wide rows = block.rows.size();
    const bool standard = rows == block.jobs() && pairs;
    const bool matrices = rows == 2 * Wide{block.jobs()} && allHave(block.rows, block.machines());
    const bool wellShaped =
        block.header.gap ? standard && allHave(block.rows, 2 * Wide{block.machines()}) : standard || matrices;
    if (!block.labelled && !wellShaped &&
        (block.header.gap || std::ranges::any_of(block.rows, &NumberRow::gap)))
        return true;
    const std::size_t box = block.header.words[0].size();
    const auto isTwoBoxes = [box](const NumberRow& row) {
        return row.words.size() == 2 && row.words[0].size() == box && row.words[1].size() == box;
    };
    return !block.labelled && ((block.rows.size() == 9 && allHave(block.rows, 9)) ||
                               (box > 1 && std::ranges::all_of(block.rows, isTwoBoxes)));
}

class BlockReader {
public:
    BlockReader(const Block& block, const std::string& file) : block_(block), file_(file) {}

    JobShop read(plain::Warnings& warnings) {
        const Value jobs = block_.jobs();
        const Value machines = block_.machines();
        const std::vector<NumberRow>& rows = block_.rows;
        if (isFlexible(block_))
            fail(block_.header, "this is a flexible job shop, where an operation has a choice of machines; "
                                "only one machine for each operation can be read");
        if (jobs < 1 || machines < 1 || machines > mostMachines)
            fail(block_.header,
                 "a job shop starts with its number of jobs and its number of machines, from 1 to " +
                     std::to_string(mostMachines));
        const bool matrices =
            Wide{rows.size()} == 2 * Wide{jobs} && (block_.labelled || allHave(rows, machines));
        if (!matrices && block_.labelled)
            fail(block_.header, counted(jobs, "job") +
                                    " need as many rows of times and as many of machines, but there are " +
                                    counted(rows.size(), "row") +
                                    " in all; a flow shop, which has times alone, cannot be read");
        if (!matrices && std::cmp_not_equal(rows.size(), jobs))
            fail(block_.header, "this line announces " + counted(jobs, "job") +
                                    ", but the file has rows for " + std::to_string(rows.size()));
        shop_ = numberedJobShop(static_cast<int>(jobs), static_cast<int>(machines));
        for (const NumberRow& row : rows) {
            if (row.gap && !row.tabbed)
                fail(row, "there is an empty cell among the numbers");
        }
        for (std::size_t job = 0; job < shop_.jobs.size(); ++job) {
            if (!matrices)
                readPairs(job, rows[job], warnings);
            else if (block_.machinesFirst)
                readMatrixRows(job, rows[job + jobs], rows[job]);
            else
                readMatrixRows(job, rows[job], rows[job + jobs]);
        }
        renumberMachines(warnings);
        return std::move(shop_);
    }

private:
    [[noreturn]] void fail(const NumberRow& row, const std::string& cause) const {
        throw InputError(InputError::Kind::Invalid, file_, row.line, cause);
    }

    void add(std::size_t job, const NumberRow& row, const std::string& machineText, Value duration) {
        const Value machine = wholeNumber(machineText).value_or(-1);
        if (machine < 0 || machine > block_.machines())
            fail(row, "there is no machine " + inQuotes(machineText) + " among the " +
                          std::to_string(block_.machines()) + " that line " +
                          std::to_string(block_.header.line) + " announces");
        if (machine == 0 && usesZero_ == nullptr)
            usesZero_ = &row;
        if (machine == block_.machines() && usesLast_ == nullptr)
            usesLast_ = &row;
        shop_.jobs[job].operations.push_back({static_cast<int>(machine), duration});
    }

    void readPairs(std::size_t job, const NumberRow& row, plain::Warnings& warnings) {
        std::size_t count = row.words.size();
        if (count % 2 != 0)
            fail(row, "job " + std::to_string(job + 1) + " has " + counted(count, "number") +
                          ", but they must come in pairs of a machine and a duration");
        while (count > 2 && row.words[count - 1] == "-1" && row.words[count - 2] == "-1")
            count -= 2;
        for (std::size_t k = 0; k < count; k += 2)
            add(job, row, row.words[k], readDuration(row.words[k + 1], file_, row.line));
        // Jobs may differ in length, but one short job among full ones is often a file that was cut off.
        const auto isFull = [&](const NumberRow& other) {
            return std::cmp_equal(other.words.size(), 2 * block_.machines());
        };
        if (!isFull(row) && job > 1 && job + 1 == block_.rows.size() &&
            std::all_of(block_.rows.begin(), block_.rows.end() - 1, isFull))
            warnings.push_back(plain::located(file_, row.line,
                                              "the last job has " + counted(count / 2, "operation") +
                                                  ", while every other has " +
                                                  std::to_string(block_.machines())));
    }

    void readMatrixRows(std::size_t job, const NumberRow& times, const NumberRow& machines) {
        if (times.words.size() != machines.words.size())
            fail(times, "job " + std::to_string(job + 1) + " has " + counted(times.words.size(), "time") +
                            " here, but " + counted(machines.words.size(), "machine") + " on line " +
                            std::to_string(machines.line));
        for (std::size_t k = 0; k < times.words.size(); ++k)
            add(job, machines, machines.words[k], readDuration(times.words[k], file_, times.line));
    }

    void renumberMachines(plain::Warnings& warnings) {
        const std::string last = std::to_string(block_.machines());
        if (usesZero_ != nullptr && usesLast_ != nullptr)
            fail(*usesLast_, "machine " + last + " is used here and machine 0 on line " +
                                 std::to_string(usesZero_->line) + ", but there are only " + last +
                                 "; number them from 0 or from 1");
        if (usesZero_ != nullptr)
            return;
        if (usesLast_ == nullptr)
            warnings.push_back(plain::located(file_, block_.header.line,
                                              "neither machine 0 nor machine " + last +
                                                  " is used; they are taken to count from 1"));
        for (Job& job : shop_.jobs) {
            for (Operation& operation : job.operations)
                --operation.machine;
        }
    }

    const Block& block_;
    const std::string& file_;
    JobShop shop_;
    const NumberRow* usesZero_ = nullptr;
    const NumberRow* usesLast_ = nullptr;
};

/// Cuts a text into instances at their header lines.
class Splitter {
public:
    /// False once it is plain that this is no job shop.
    bool take(const plain::Line& line) {
        NumberRow row = plain::isComment(line.text) ? NumberRow{} : numberRowOf(line);
        const std::size_t count = row.words.size();
        const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.words, isNumber));
        // A row with a typing error is still a row.
        const bool faulty = !blocks.empty() && !announced_ && count >= 4 && numbers + 1 == count;
        if (count == 0 || (numbers < count && !faulty)) {
            takeProse(line.text);
            return true;
        }
        if (blocks.empty() && count == 1)
            return row.words[0].size() < 16 && ++strayNumbers_ < 3;
        if (count >= 2 &&
            (blocks.empty() || announced_ || (count == 2 && afterProse_ && blocks.back().full()))) {
            blocks.push_back({std::exchange(name_, {}), std::move(row)});
        } else {
            startAtBareHeader(count);
            blocks.back().rows.push_back(std::move(row));
        }
        announced_ = afterProse_ = false;
        return true;
    }

    std::vector<Block> blocks;

private:
    /// Instances may follow each other with nothing between: a row too many was then the next header.
    void startAtBareHeader(std::size_t nextCount) {
        Block& block = blocks.back();
        if (nextCount <= 2 || block.rows.empty() || std::cmp_not_equal(block.rows.size() - 1, block.jobs()) ||
            block.rows.back().words.size() != 2)
            return;
        NumberRow header = std::move(block.rows.back());
        block.rows.pop_back();
        blocks.push_back({"", std::move(header)});
    }

    void takeProse(std::string_view text) {
        const std::string title = plain::titleOf(text);
        const std::string lower = plain::lowerCase(title);
        const std::vector<std::string> words = plain::wordsOf(title, " \t:");
        afterProse_ = afterProse_ || !title.empty();
        if (words.size() == 2 && plain::lowerCase(words[0]) == "instance") {
            name_ = words[1];
            announced_ = true;
        } else if (lower.find("of jobs") != std::string::npos &&
                   lower.find("of machines") != std::string::npos) {
            announced_ = true;
        } else if (!blocks.empty() && !plain::isComment(text) &&
                   (lower == "machines" || lower == "times" || lower == "processing times")) {
            blocks.back().labelled = true;
            blocks.back().machinesFirst |= lower == "machines" && blocks.back().rows.empty();
            afterProse_ = false;
        }
    }

    std::string name_;
    /// The next numbers are a header.
    bool announced_ = false;
    bool afterProse_ = false;
    int strayNumbers_ = 0;
};

} // namespace

Value readDuration(std::string_view text, const std::string& file, int line) {
    const Value duration = wholeNumber(text).value_or(-1);
    if (duration < 0 || duration > longestTime)
        throw InputError(
            InputError::Kind::Invalid, file, line,
            "the duration " + inQuotes(text) +
                " is not a whole number from 0 to 10^12; write digits alone, in a smaller unit if need be");
    return duration;
}

JobShops findNumericJobShops(std::string_view text, const std::string& file) {
    Splitter splitter;
    for (const plain::Line& line : plain::linesOf(text)) {
        if (!splitter.take(line))
            return {};
    }
    if (splitter.blocks.empty())
        return {};
    const Block& first = splitter.blocks.front();
    if (first.rows.empty() || first.header.words[0].size() > 9 || first.header.words[1].size() > 9 ||
        isSudoku(first) || (first.header.words.size() > 2 && !first.labelled && !isFlexible(first)))
        return {};
    JobShops shops;
    shops.reserve(splitter.blocks.size());
    for (Block& found : splitter.blocks) {
        std::string name = found.name;
        shops.push_back({std::move(name), [block = std::move(found), file](plain::Warnings& warnings) {
                             return BlockReader(block, file).read(warnings);
                         }});
    }
    return shops;
}

} // namespace proofwalk
