#include "core/formats/text_writer.hpp"

#include "core/wording/claims.hpp"
#include "core/wording/mentions.hpp"
#include "core/wording/solutions.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

class TextWriter {
public:
    /// `model` includes the assumed constraints.
    TextWriter(const Model& model, const Explanation& explanation, const TextStyle& style)
        : model_(model), explanation_(explanation), style_(style) {}

    std::string write(bool suggestBreakdown, const std::string& summary) {
        if (!model_.name.empty())
            line(0, model_.name, Ink::Strong);
        line(0, summary.empty() ? summaryText(model_, explanation_) : summary);
        if (!explanation_.steps.empty()) {
            text_ += '\n';
            steps(explanation_.steps, 0);
        }
        // Only these two claim anything about a solution, so no other has had its solution checked.
        if (explanation_.solution && (explanation_.status == Status::Satisfiable || explanation_.optimum))
            solution(*explanation_.solution);
        repairs();
        if (!explanation_.steps.empty())
            figures();
        if (suggestBreakdown)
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
        if (const Phrases cited = citations(step); !cited.empty())
            parts.push_back(joined(cited, ", "));
        if (!step.checked)
            parts.emplace_back("not confirmed");
        return parts.empty() ? "" : " [" + joined(parts, "; ") + ']';
    }

    void steps(const std::vector<Step>& list, std::size_t indent) {
        const std::size_t width = std::to_string(list.size()).size();
        for (std::size_t i = 0; i < list.size(); ++i) {
            const Step& step = list[i];
            const std::string number = std::to_string(i + 1);
            std::vector<TextRun> runs = sentence(step);
            runs.insert(runs.begin(), {number + ". ", Ink::Strong});
            // A step of several constraints says itself that they cannot all hold.
            if (step.isContradiction() && !step.breakdown && step.constraints.size() < 2)
                runs.push_back({" Contradiction.", Ink::Conflict});
            runs.push_back({notes(step), Ink::Faint});
            text_ += layOut(runs, indent + width - number.size(), indent + width + 2, style_);
            if (step.breakdown)
                cases(*step.breakdown, indent + width + 2);
        }
    }

    void cases(const Breakdown& breakdown, std::size_t indent) {
        for (const Case& branch : breakdown.cases) {
            line(indent, caseText(model_, branch) + ':', Ink::Strong);
            steps(branch.steps, indent + 2);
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

    void figures() {
        const Figures figures = figuresOf(explanation_.steps);
        text_ += '\n';
        line(0, counted(figures.length, "step") + " of at most " + counted(figures.maxStep, "constraint") +
                    (explanation_.method.empty() ? "" : ", by " + explanation_.method) + '.');
        if (std::ranges::any_of(explanation_.steps,
                                [](const Step& step) { return step.breakdown.has_value(); }))
            line(0, "Broken down, " + counted(figures.leaves, "step") + " of at most " +
                        counted(figures.maxLeaf, "constraint") + '.');
    }

    void hint() {
        Phrases large;
        for (std::size_t i = 0; i < explanation_.steps.size(); ++i) {
            if (explanation_.steps[i].constraints.size() > 1 && !explanation_.steps[i].breakdown)
                large.push_back(std::to_string(i + 1));
        }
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

} // namespace

std::string writeStepText(const Model& model, const Step& step, const std::string& heading) {
    std::string text = printable(heading) + '\n' + printable(step.text) + '\n';
    for (const ConstraintId id : step.constraints)
        text += "Constraint: " + printable(citation(model, id)) + '\n';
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
    if (explanation.assumed.empty())
        return TextWriter(model, explanation, style).write(suggestBreakdown, summary);
    return TextWriter(withAssumed(model, explanation), explanation, style).write(suggestBreakdown, summary);
}

} // namespace proofwalk
