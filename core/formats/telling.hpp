#pragma once

#include "core/wording/tally/ledger.hpp"

#include <string_view>

// What the text, the handouts and the window agree on when they set an explanation out.
namespace proofwalk {

/// Whether the sentence has a number, or more than a few words, that `said` lacks.
bool addsTo(std::string_view sentence, std::string_view said);

/// The explanation's own, unless they do not hold each step once; then one for each step.
std::vector<Chapter> chaptersToTell(const Explanation& explanation);
/// Whether the chapter's text is worth reading between what was `said` last and its steps.
bool needsHeading(const Chapter& chapter, const std::vector<Step>& steps, std::string_view said);
/// Such as "step 4" or "steps 1–3, 7". Of many scattered steps, only their number.
std::string stepRanges(const Chapter& chapter);

/// How many constraints the reader must weigh at once. A tally is read a line at a time.
std::size_t difficultyOf(const Step& step);
/// Whether it needs several constraints at once, and has no cases yet.
bool isLump(const Step& step);

/// A ledger as the lines of a table with three columns.
struct AccountLine {
    enum class Kind : std::uint8_t { Heading, Row, Total };

    Kind kind = Kind::Row;
    /// The words of a heading or a total, or where a row comes from.
    std::string source;
    std::string says;
    std::string amount;
    /// Its position among the ledger's sides; none for the links.
    std::optional<std::size_t> side;
};

/// Without the outcome. A total that would only repeat its one row is left out.
std::vector<AccountLine> accountOf(const Ledger& ledger);

} // namespace proofwalk
