#include "core/formats/text_writer.hpp"

#include "core/formats/telling.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/mentions.hpp"
#include "core/wording/solutions.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

/// Amounts come first, so that they stay in one column however the words wrap.
std::string accountText(const Ledger& ledger, std::size_t indent, const TextStyle& style) {
    constexpr std::size_t widestSource = 36;
    const std::vector<AccountLine> lines = accountOf(ledger);
    std::size_t amounts = 0;
    std::size_t sources = 0;
    for (const AccountLine& line : lines) {
        amounts = std::max(amounts, line.amount.size());
        if (line.kind == AccountLine::Kind::Row && columnsOf(line.source) <= widestSource)
            sources = std::max(sources, columnsOf(line.source));
    }
    const std::size_t words = indent + 2 + (amounts > 0 ? amounts + 2 : 0);
    std::string text;
    if (!ledger.counted.empty())
        text += layOut({{"Counting " + ledger.counted, Ink::Faint}}, indent, indent, style);
    for (const AccountLine& line : lines) {
        if (line.kind == AccountLine::Kind::Heading) {
            text += layOut({{line.source, Ink::Strong}}, indent, indent, style);
            continue;
        }
        if (line.kind == AccountLine::Kind::Total)
            text += layOut({{std::string(amounts, '-'), Ink::Faint}}, indent + 2, indent + 2, style);
        const std::string amount = line.amount.empty() ? "" : line.amount + "  ";
        const std::size_t gap =
            line.says.empty() ? 0 : 2 + sources - std::min(sources, columnsOf(line.source));
        text += layOut({{amount, Ink::Strong},
                        {line.source, line.kind == AccountLine::Kind::Row ? Ink::Constraint : Ink::Plain},
                        {std::string(gap, ' ') + line.says}},
                       words - amount.size(), words + 2, style);
    }
    return text + (ledger.outcome.empty() ? "" : layOut({{ledger.outcome}}, indent, indent, style));
}

bool holdsOpaque(const Step& step) {
    return step.opaque ||
           (step.breakdown && std::ranges::any_of(step.breakdown->cases, [](const Case& branch) {
                return std::ranges::any_of(branch.steps, holdsOpaque);
            }));
}

enum class TextDetail : std::uint8_t { Chapters, Steps, StepsAndHint };

class TextWriter {
public:
    /// `model` includes the assumed constraints.
    TextWriter(const Model& model, const Explanation& explanation, const TextStyle& style)
        : model_(model), explanation_(explanation), style_(style) {}

    std::string write(TextDetail detail, const std::string& summary) {
        if (!model_.name.empty())
            line(0, model_.name, Ink::Strong);
        const std::string headline = summary.empty() ? summaryText(model_, explanation_) : summary;
        line(0, headline);
        if (detail == TextDetail::Chapters)
            chaptersAlone(headline);
        else
            chapters(headline);
        // Only these two claim anything about a solution, so no other has had its solution checked.
        if (explanation_.solution && (explanation_.status == Status::Satisfiable || explanation_.optimum))
            solution(*explanation_.solution);
        repairs();
        if (!explanation_.steps.empty())
            figures();
        if (detail == TextDetail::StepsAndHint)
            hint();
        return std::move(text_);
    }

private:
    void line(std::size_t indent, const std::string& content, Ink ink = Ink::Plain) {
        text_ += layOut({{content, ink}}, indent, indent, style_);
    }

    /// A step that is broken down leaves it to its cases to cite what they use.
    static const std::vector<ConstraintId>& citedBy(const Step& step) {
        return step.breakdown ? step.breakdown->because : step.constraints;
    }

    /// Where each constraint stands in the source, and its title if the sentence leaves that out.
    Phrases citations(const Step& step) const {
        Phrases cited;
        for (const ConstraintId id : citedBy(step)) {
            const std::string& name = model_.constraints[id].name;
            // An unnamed constraint has only its notation for a title, which the sentence restates.
            const bool told = name.empty()
                                  ? !step.breakdown || !sourcePlace(model_, id).empty()
                                  : step.technique == "given" || step.text.find(name) != std::string::npos;
            const std::string entry = told ? sourcePlace(model_, id) : citation(model_, id);
            if (!entry.empty() && std::ranges::count(cited, entry) == 0)
                cited.push_back(entry);
        }
        return cited;
    }

    std::vector<TextRun> sentence(const Step& step) const {
        std::vector<TextRun> runs;
        std::size_t at = 0;
        for (const TextMention& name :
             style_.colour ? mentionsIn(model_, step) : std::vector<TextMention>()) {
            runs.push_back({step.text.substr(at, name.begin - at)});
            runs.push_back({step.text.substr(name.begin, name.end - name.begin),
                            name.kind == TextMention::Kind::Variable ? Ink::Variable : Ink::Constraint});
            at = name.end;
        }
        runs.push_back({step.text.substr(at)});
        return runs;
    }

    std::string notes(const Step& step) const {
        Phrases parts;
        if (!step.technique.empty() && step.technique != "given")
            parts.push_back(step.technique);
        // The ledger cites the lines of a tally.
        if (const Phrases cited = step.tally.empty() ? citations(step) : Phrases(); !cited.empty())
            parts.push_back(joined(cited, ", "));
        if (step.opaque)
            parts.emplace_back("no short reason");
        if (!step.checked)
            parts.emplace_back("not confirmed");
        return parts.empty() ? "" : " [" + joined(parts, "; ") + ']';
    }

    void chaptersAlone(const std::string& headline) {
        const std::vector<Chapter> all = chaptersToTell(explanation_);
        if (all.empty() || (all.size() == 1 && !addsTo(all.front().text, headline)))
            return;
        text_ += '\n';
        for (const Chapter& chapter : all)
            text_ +=
                layOut({{"- " + chapter.text}, {" [" + stepRanges(chapter) + ']', Ink::Faint}}, 0, 2, style_);
    }

    /// Steps keep their numbers, by which `render` and the explanation file know them.
    void chapters(const std::string& headline) {
        const std::vector<Step>& list = explanation_.steps;
        bool apart = true;
        for (const Chapter& chapter : chaptersToTell(explanation_)) {
            const bool headed = needsHeading(chapter, list, headline);
            if (std::exchange(apart, headed) || headed)
                text_ += '\n';
            if (headed)
                line(0, chapter.text, Ink::Strong);
            const std::string said = (list.size() == 1 ? headline + ' ' : "") +
                                     (headed && chapter.steps.size() == 1 ? chapter.text : "");
            for (const std::size_t index : chapter.steps)
                step(list, index, headed ? 2 : 0, said);
        }
    }

    /// The sentence gives way to a few words if it was `said` just above.
    void step(const std::vector<Step>& list, std::size_t index, std::size_t indent, const std::string& said) {
        const Step& step = list[index];
        const std::size_t width = std::to_string(list.size()).size();
        const std::string number = std::to_string(index + 1);
        std::vector<TextRun> runs = said.empty() || addsTo(step.text, said)
                                        ? sentence(step)
                                        : std::vector<TextRun>{{!step.tally.empty() ? "Line by line:"
                                                                : step.breakdown    ? "Case by case:"
                                                                                    : "As above."}};
        runs.insert(runs.begin(), {number + ". ", Ink::Strong});
        // A step of several constraints says itself that they cannot all hold.
        if (step.isContradiction() && !step.breakdown && step.tally.empty() && step.constraints.size() < 2)
            runs.push_back({" Contradiction.", Ink::Conflict});
        runs.push_back({notes(step), Ink::Faint});
        const std::size_t inner = indent + width + 2;
        text_ += layOut(runs, indent + width - number.size(), inner, style_);
        if (!step.tally.empty())
            text_ += accountText(ledgerOf(model_, step), inner, style_);
        if (step.breakdown)
            cases(*step.breakdown, inner);
    }

    void cases(const Breakdown& breakdown, std::size_t indent) {
        for (const Case& branch : breakdown.cases) {
            line(indent, caseText(model_, branch) + ':', Ink::Strong);
            for (std::size_t index = 0; index < branch.steps.size(); ++index)
                step(branch.steps, index, indent + 2, "");
        }
    }

    void repairs() {
        if (!explanation_.repairs.empty() || !explanation_.relaxations.empty())
            text_ += '\n';
        for (const Repair& repair : explanation_.repairs)
            line(0, repairText(model_, explanation_, repair));
        for (const Relaxation& move : explanation_.relaxations)
            line(0, relaxationText(model_, explanation_, move));
    }

    void solution(const Assignment& values) {
        text_ += '\n';
        if (explanation_.optimum)
            line(0, "A solution that reaches " + resultText(model_, *explanation_.optimum) + ":",
                 Ink::Strong);
        for (const std::string& text : valueLines(model_, values))
            line(0, text);
    }

    /// Such as "5 steps of at most 1 constraint and 2 tallies".
    std::string stepCounts() const {
        std::vector<Step> tallies;
        std::size_t others = 0;
        std::size_t largest = 0;
        for (const Step& step : explanation_.steps) {
            if (step.tally.empty()) {
                ++others;
                largest = std::max(largest, step.constraints.size());
            } else {
                tallies.push_back({step.constraints});
            }
        }
        Phrases parts;
        if (others > 0)
            parts.push_back(counted(others, "step") + " of at most " + counted(largest, "constraint"));
        if (!tallies.empty())
            parts.push_back(std::to_string(tallies.size()) + (tallies.size() == 1 ? " tally" : " tallies") +
                            " over " + counted(constraintsUsed(tallies).size(), "constraint"));
        return listed(parts);
    }

    Phrases numbersOf(bool (*wanted)(const Step&)) const {
        Phrases numbers;
        for (std::size_t i = 0; i < explanation_.steps.size(); ++i) {
            if (wanted(explanation_.steps[i]))
                numbers.push_back(std::to_string(i + 1));
        }
        return numbers;
    }

    void figures() {
        const Figures figures = figuresOf(explanation_.steps);
        text_ += '\n';
        line(0, stepCounts() + (explanation_.method.empty() ? "" : ", by " + explanation_.method) + '.');
        if (std::ranges::any_of(explanation_.steps,
                                [](const Step& step) { return step.breakdown.has_value(); }))
            line(0, "Broken down, " + counted(figures.leaves, "step") + " of at most " +
                        counted(figures.maxLeaf, "constraint") + '.');
        if (const Phrases opaque = numbersOf(holdsOpaque); !opaque.empty())
            line(0, (opaque.size() == 1 ? "Step " + opaque.front() + " rests"
                                        : "Steps " + listed(opaque) + " rest") +
                        " on a search that is not shown.");
    }

    void hint() {
        const Phrases large = numbersOf(isLump);
        const bool one = large.size() == 1;
        if (!large.empty())
            line(0, (one ? "Step " : "Steps ") + listed(large) + (one ? " uses" : " use") +
                        " several constraints at once; add --breakdown to open " + (one ? "it" : "them") +
                        " into smaller steps.");
    }

    const Model& model_;
    const Explanation& explanation_;
    TextStyle style_;
    std::string text_;
};

std::string textInDetail(const Model& model, const Explanation& explanation, const TextStyle& style,
                         TextDetail detail, const std::string& summary) {
    if (explanation.assumed.empty())
        return TextWriter(model, explanation, style).write(detail, summary);
    return TextWriter(withAssumed(model, explanation), explanation, style).write(detail, summary);
}

} // namespace

std::string writeStepText(const Model& model, const Step& step, const std::string& heading) {
    std::string text = printable(heading) + '\n' + printable(step.text) + '\n';
    if (step.tally.empty()) {
        for (const ConstraintId id : step.constraints)
            text += "Constraint: " + printable(citation(model, id)) + '\n';
    } else {
        text += accountText(ledgerOf(model, step), 0, {});
    }
    for (const std::string& fact : claims(model, step.facts))
        text += "Known: " + printable(fact) + '\n';
    for (const Expr& comparison : step.comparisons)
        text += "Supposed: " + printable(comparisonText(model, comparison)) + '\n';
    for (const std::string& conclusion :
         step.isContradiction() ? Phrases{"a contradiction"} : claims(model, step.derives))
        text += "So: " + printable(conclusion) + '\n';
    return text;
}

std::string writeExplanationText(const Model& model, const Explanation& explanation, const TextStyle& style,
                                 bool suggestBreakdown, const std::string& summary) {
    return textInDetail(model, explanation, style,
                        suggestBreakdown ? TextDetail::StepsAndHint : TextDetail::Steps, summary);
}

std::string writeBriefText(const Model& model, const Explanation& explanation, const TextStyle& style,
                           const std::string& summary) {
    return textInDetail(model, explanation, style, TextDetail::Chapters, summary);
}

} // namespace proofwalk
