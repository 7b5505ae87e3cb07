#include "core/formats/text_writer.hpp"

#include "core/wording/claims.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>

namespace proofwalk {
namespace {

class TextWriter {
public:
    /// `model` includes the assumed constraints.
    TextWriter(const Model& model, const Explanation& explanation)
        : model_(model), explanation_(explanation) {}

    std::string write() {
        if (!model_.name.empty())
            line(0, model_.name);
        line(0, summaryText(model_, explanation_));
        if (!explanation_.steps.empty()) {
            text_ += '\n';
            steps(explanation_.steps, 0);
        }
        // Only these two claim anything about a solution, so no other has had its solution checked.
        const bool optimal = explanation_.optimum && model_.objective;
        if (explanation_.solution && (explanation_.status == Status::Satisfiable || optimal))
            solution(*explanation_.solution);
        for (const Repair& repair : explanation_.repairs) {
            text_ += '\n';
            line(0, "There is a solution without " +
                        listed(mentions(repair.drop), "and", repair.drop.size()) + ".");
        }
        if (!explanation_.steps.empty())
            figures();
        return std::move(text_);
    }

private:
    /// All text passes through here, which keeps names from steering the terminal.
    void line(std::size_t indent, const std::string& content) {
        text_.append(indent, ' ').append(printable(content)).append("\n");
    }

    Phrases mentions(const std::vector<ConstraintId>& constraints) const {
        Phrases names;
        for (const ConstraintId id : constraints) {
            names.push_back(mention(model_, id));
            if (const std::optional<SourceSpan>& source = model_.constraints[id].source;
                source && source->line > 0)
                names.back() += " (" + (source->file.empty() ? "line " : source->file + ':') +
                                std::to_string(source->line) + ')';
        }
        return names;
    }

    /// A step that is broken down leaves it to its cases to cite what they use.
    static const std::vector<ConstraintId>& citedBy(const Step& step) {
        return step.breakdown ? step.breakdown->because : step.constraints;
    }

    /// Whether the sentence leaves out one of the step's constraints, or where it stands in the source.
    bool needsCitation(const Step& step) const {
        for (const ConstraintId id : citedBy(step)) {
            const Constraint& constraint = model_.constraints[id];
            // Such a sentence restates the constraint, in whatever words.
            const bool restated =
                step.constraints.size() == 1 && (constraint.name.empty() || step.technique == "given");
            if (constraint.source ||
                (!restated && step.text.find(constraintTitle(model_, id)) == std::string::npos))
                return true;
        }
        return false;
    }

    std::string notes(const Step& step) const {
        Phrases parts;
        if (!step.technique.empty() && step.technique != "given")
            parts.push_back(step.technique);
        if (needsCitation(step))
            parts.push_back(joined(mentions(citedBy(step)), ", "));
        if (!step.checked)
            parts.emplace_back("not confirmed");
        return parts.empty() ? "" : " [" + joined(parts, "; ") + ']';
    }

    void steps(const std::vector<Step>& list, std::size_t indent) {
        const std::size_t width = std::to_string(list.size()).size();
        for (std::size_t i = 0; i < list.size(); ++i) {
            const Step& step = list[i];
            const std::string number = std::to_string(i + 1);
            std::string content = number + ". " + step.text;
            if (step.isContradiction() && !step.breakdown)
                content += " Contradiction.";
            line(indent + width - number.size(), content + notes(step));

            if (step.breakdown)
                cases(*step.breakdown, indent + width + 2);
        }
    }

    void cases(const Breakdown& breakdown, std::size_t indent) {
        for (const Case& branch : breakdown.cases) {
            line(indent, caseText(model_, branch) + ':');
            steps(branch.steps, indent + 2);
        }
    }

    void solution(const Assignment& values) {
        text_ += '\n';
        for (std::size_t var = 0; var < values.size(); ++var) {
            const Variable& variable = model_.variables[var];
            if (!variable.auxiliary)
                line(0, variable.name + " = " + valueText(variable, values[var]));
        }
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

    const Model& model_;
    const Explanation& explanation_;
    std::string text_;
};

} // namespace

std::string writeExplanationText(const Model& model, const Explanation& explanation) {
    if (explanation.assumed.empty())
        return TextWriter(model, explanation).write();
    return TextWriter(withAssumed(model, explanation), explanation).write();
}

} // namespace proofwalk
