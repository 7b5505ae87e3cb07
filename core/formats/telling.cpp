#include "core/formats/telling.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

/// In lower case and without the punctuation around them. Signs such as ≤ count as words.
Phrases bareWordsOf(std::string_view text) {
    Phrases words(1);
    for (const char letter : text) {
        if (std::string_view(" .,:;()").find(letter) == std::string_view::npos)
            words.back() += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        else if (!words.back().empty())
            words.emplace_back();
    }
    std::erase(words, "");
    sortUnique(words);
    return words;
}

} // namespace

bool addsTo(std::string_view sentence, std::string_view said) {
    const Phrases known = bareWordsOf(said);
    Phrases words = bareWordsOf(sentence);
    const std::size_t all = words.size();
    std::erase_if(words, [&](const std::string& word) { return containsSorted(known, word); });
    const auto hasDigit = [](const std::string& word) {
        return word.find_first_of("0123456789") != std::string::npos;
    };
    constexpr std::size_t wordsForEachNew = 8;
    return words.size() * wordsForEachNew > all || std::ranges::any_of(words, hasDigit);
}

std::vector<Chapter> chaptersToTell(const Explanation& explanation) {
    std::vector<std::size_t> held;
    for (const Chapter& chapter : explanation.chapters)
        append(held, chapter.steps);
    std::ranges::sort(held);
    if (std::ranges::equal(held, firstIndices(explanation.steps.size()),
                           [](std::size_t step, int index) { return std::cmp_equal(step, index); }) &&
        std::ranges::none_of(explanation.chapters, [](const Chapter& own) { return own.steps.empty(); }))
        return explanation.chapters;
    std::vector<Chapter> chapters;
    chapters.reserve(explanation.steps.size());
    for (const Step& step : explanation.steps)
        chapters.push_back({{chapters.size()}, step.text});
    return chapters;
}

bool needsHeading(const Chapter& chapter, const std::vector<Step>& steps, std::string_view said) {
    // The summary and the bottom line of its ledger say all there is to say of a lone tally.
    if (steps.size() == 1 && !steps.front().tally.empty())
        return false;
    // The one chapter of an answer can be its summary over again. Later chapters are often alike by right.
    if (chapter.steps.size() == steps.size() && !addsTo(chapter.text, said))
        return false;
    return addsTo(chapter.text, chapter.steps.size() == 1 ? steps[chapter.steps.front()].text : "");
}

std::string stepRanges(const Chapter& chapter) {
    std::vector<std::size_t> steps = chapter.steps;
    std::ranges::sort(steps);
    Phrases ranges;
    for (std::size_t first = 0, last = 0; first < steps.size(); first = ++last) {
        while (last + 1 < steps.size() && steps[last + 1] == steps[last] + 1)
            ++last;
        ranges.push_back(std::to_string(steps[first] + 1) +
                         (last > first ? "–" + std::to_string(steps[last] + 1) : ""));
    }
    constexpr std::size_t mostRanges = 4;
    if (ranges.size() > mostRanges)
        return counted(steps.size(), "step");
    return (steps.size() == 1 ? "step " : "steps ") + joined(ranges, ", ");
}

std::size_t difficultyOf(const Step& step) {
    return step.tally.empty() ? step.constraints.size() : 1;
}

bool isLump(const Step& step) {
    return difficultyOf(step) > 1 && !step.breakdown;
}

std::vector<AccountLine> accountOf(const Ledger& ledger) {
    std::vector<AccountLine> lines;
    const auto addRows = [&](const std::vector<LedgerRow>& rows, std::optional<std::size_t> side) {
        for (const LedgerRow& row : rows)
            lines.push_back({AccountLine::Kind::Row, row.source, row.says,
                             row.amount ? numberText(*row.amount) : "", side});
    };
    for (std::size_t index = 0; index < ledger.sides.size(); ++index) {
        const LedgerSide& side = ledger.sides[index];
        lines.push_back({.kind = AccountLine::Kind::Heading, .source = side.heading, .side = index});
        addRows(side.rows, index);
        if (side.total && (side.rows.size() != 1 || side.rows.front().amount != side.total))
            lines.push_back({AccountLine::Kind::Total, "in all", "", numberText(*side.total), index});
    }
    if (!ledger.links.empty())
        lines.push_back({AccountLine::Kind::Heading, "Using also"});
    addRows(ledger.links, std::nullopt);
    return lines;
}

} // namespace proofwalk
