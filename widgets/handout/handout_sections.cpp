#include "widgets/handout/handout_sections.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/dependencies.hpp"
#include "core/formats/telling.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/solutions.hpp"
#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/steps/step_text.hpp"

#include <algorithm>
#include <map>

namespace proofwalk {
namespace {

using Kind = HandoutSection::Kind;

void addList(HandoutSection& section, HandoutList list) {
    if (!list.items.empty())
        section.lists.push_back(std::move(list));
}

std::vector<HandoutItem> constraintItems(const Model& model, const std::vector<CitedRow>& rows) {
    return transformed(rows, [&](const CitedRow& row) {
        return HandoutItem{plainLine(rowTitle(model, row).toStdString()),
                           plainLine(rowDetail(model, row).toStdString())};
    });
}

/// One item a variable. `sourceOf` gives the step, from 1, by which an atom held.
std::vector<HandoutItem> atomItems(const Model& model, const Atoms& atoms,
                                   const std::function<std::size_t(const Atom&)>& sourceOf) {
    std::vector<HandoutItem> items;
    for (const auto& [var, own] : groupedByVariable(atoms))
        items.push_back(
            {plainLine(claimText(model, own)), {}, sourceOf(std::ranges::max(own, {}, sourceOf))});
    return items;
}

HandoutSection openingOf(const Handout& handout, const std::string& summary,
                         const std::vector<Chapter>& chapters, bool headed) {
    constexpr std::size_t mostInOverview = 12;
    const Explanation& explanation = *handout.explanation;
    const bool refuted = explanation.status == Status::Unsatisfiable;
    HandoutSection section;
    section.label = section.heading = HandoutText::tr("Summary");
    section.sentence = plainLine(summary);
    const bool listed = handout.brief ? chapters.size() != 1 || addsTo(chapters.front().text, summary)
                                      : headed && chapters.size() > 1 && chapters.size() <= mostInOverview;
    for (const Chapter& chapter : std::span(chapters).first(listed ? chapters.size() : 0))
        section.chapters.push_back({plainLine(chapter.text), plainLine(stepRanges(chapter)),
                                    handout.brief ? 0 : chapter.steps.front() + 1});
    if (explanation.steps.size() > mostStepPictures + 1 && !handout.brief)
        section.remark =
            HandoutText::tr("To keep this file small, only the first %1 steps and the last have a "
                            "picture. Every step is here in words.")
                .arg(mostStepPictures);
    addList(section,
            {refuted ? HandoutText::tr("Constraints that clash") : HandoutText::tr("Constraints used"),
             refuted ? Role::Conflict : Role::Used,
             constraintItems(*handout.model, citedRows(*handout.model, constraintsUsed(explanation.steps)))});
    if (explanation.steps.size() == 1 && !explanation.steps.front().tally.empty()) {
        section.scene = isolatedScene(handout.model, explanation.steps.front());
        section.ledger = section.scene->ledger;
        section.repeats = !handout.brief;
    } else if (explanation.status != Status::Satisfiable) { // A solution alone is picture enough.
        section.scene = openingScene(handout.model);
    }
    return section;
}

HandoutSection sectionOfStep(const Model& model, const std::vector<Step>& steps, std::size_t index,
                             const Dependencies& dependencies) {
    const Step& step = steps[index];
    HandoutSection section{.kind = Kind::Step,
                           .number = index + 1,
                           .label = plainLine(conclusionText(model, step)),
                           .heading = stepHeading(step, index + 1, steps.size()),
                           .sentence = plainLine(step.text),
                           .step = &step};
    const Role used = roleOfParts(&step);
    if (step.tally.empty())
        addList(section,
                {HandoutText::tr("Constraints used"), used, constraintItems(model, citedRows(model, step))});
    else
        section.ledger = std::make_shared<const Ledger>(ledgerOf(model, step));
    addList(section,
            {HandoutText::tr("Facts used"), used, atomItems(model, step.facts, [&](const Atom& fact) {
                 const std::vector<std::size_t> sources = dependencies.sourcesOf(fact, index);
                 return sources.empty() ? 0 : sources.back() + 1;
             })});
    addList(section, {HandoutText::tr("This step derives"), Role::Derived,
                      atomItems(model, step.derives, [](const Atom&) { return 0; })});
    return section;
}

HandoutSection sectionOfSolution(const ShownSolution& shown, std::size_t number) {
    const Model& model = *shown.model;
    const Phrases values = valueLines(model, shown.values);
    return {.kind = Kind::Solution,
            .number = number,
            .label = plainLine(shown.heading),
            .heading = plainLine(shown.heading),
            .sentence = plainLine(shown.sentence),
            .values = plainLine(joined(values, ", ")),
            .scene = solutionScene(shown)};
}

} // namespace

QString handoutTitle(const Handout& handout) {
    return handout.model->name.empty() ? HandoutText::tr("Explanation") : plainLine(handout.model->name);
}

QString citationLine(const Model& model, const Step& step) {
    if (step.constraints.empty() || !step.tally.empty())
        return {};
    const Phrases titles = transformed(
        citedRows(model, step), [&](const CitedRow& row) { return rowTitle(model, row).toStdString(); });
    return HandoutText::tr("Uses: %1").arg(plainLine(joined(titles, "; ")));
}

QString splitLine(const Model& model, const Step& step) {
    const std::string split = splitText(model, step);
    return step.text.find(split) == std::string::npos ? plainLine(split) : QString();
}

QString caseHeading(const Model& model, const Breakdown& breakdown, std::size_t index) {
    const QString supposed = plainLine(caseText(model, breakdown.cases[index]));
    return breakdown.cases.size() == 1
               ? supposed
               : HandoutText::tr("Case %1: %2").arg(QString::number(index + 1), supposed);
}

void forEachSection(const Handout& handout, const Budget& budget,
                    const std::function<void(const HandoutSection&)>& visit) {
    budget.check();
    const Model& model = *handout.model;
    const std::vector<Step>& steps = handout.explanation->steps;
    const std::vector<ShownSolution> solutions = solutionsOf(model, *handout.explanation);
    std::size_t done = 0;
    const auto give = [&](const HandoutSection& section) {
        visit(section);
        budget.report("drawing the steps", ++done, 1 + (handout.brief ? 0 : steps.size()) + solutions.size());
        budget.check();
    };
    const std::string summary =
        handout.summary.empty() ? summaryText(model, *handout.explanation) : handout.summary;
    const std::vector<Chapter> chapters = chaptersToTell(*handout.explanation);
    // All or none, since a step without a heading would seem to belong to the chapter before.
    const bool headed = std::ranges::any_of(
        chapters, [&](const Chapter& chapter) { return needsHeading(chapter, steps, summary); });
    give(openingOf(handout, summary, chapters, headed));
    // Carried along, so that no step replays those before it.
    Domains known = model.declaredDomains();
    const Dependencies dependencies(known, steps);
    for (std::size_t number = 1; number <= chapters.size() && !handout.brief; ++number) {
        const Chapter& chapter = chapters[number - 1];
        for (const std::size_t index : chapter.steps) {
            HandoutSection section = sectionOfStep(model, steps, index, dependencies);
            section.chapter = headed ? number : 0;
            if (headed && index == chapter.steps.front())
                section.chapterText = plainLine(chapter.text);
            if (headed && chapter.steps.size() == 1 && !addsTo(steps[index].text, chapter.text))
                section.sentence.clear();
            section.repeats = steps.size() == 1 && !addsTo(steps[index].text, summary);
            if (done <= mostStepPictures || done == steps.size())
                section.scene = stepScene(handout.model, known, {&steps[index], 1}, 0);
            give(section);
            applyAll(steps[index].derives, known);
        }
    }
    for (std::size_t index = 0; index < solutions.size(); ++index) {
        HandoutSection section = sectionOfSolution(solutions[index], index + 1);
        // The summary stands right above it.
        if (solutions[index].kind == ShownSolution::Kind::Plain && steps.empty())
            section.sentence.clear();
        give(section);
    }
}

} // namespace proofwalk
