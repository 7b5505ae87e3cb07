#include "app/window/lesson/slide.hpp"

#include "core/base/sorted.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/wording.hpp"
#include "widgets/constraint_text.hpp"
#include "widgets/pictures/picture.hpp"
#include "widgets/steps/outline.hpp"

#include <QCoreApplication>

#include <algorithm>

namespace proofwalk {
namespace {

constexpr std::size_t mostNamed = 6;

class SlideText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::SlideText)

public:
    static QString region(const Scene& scene) {
        const Model& model = *scene.model;
        Phrases names;
        bool allTasks = true;
        for (const auto& entry : scene.mentions) {
            const ScheduleTask* task = taskOf(model, entry.first);
            allTasks &= task != nullptr;
            insertSorted(names, task != nullptr ? task->name : model.variables[entry.first].name);
        }
        if (names.empty())
            return tr("This step concerns no variable.");
        if (names.size() <= mostNamed)
            return tr("Look at %1.").arg(QString::fromStdString(listed(names)));
        if (pictureKindOf(model).cells)
            return tr("Look at the shaded cells.");
        return (allTasks ? tr("Look at the %1 shaded tasks.") : tr("Look at the %1 shaded variables."))
            .arg(names.size());
    }

    static QString constraints(const Model& model, const Step& step) {
        QStringList lines;
        const std::vector<CitedRow> rows = citedRows(model, step);
        for (const CitedRow& row : std::span(rows).first(std::min(mostNamed, rows.size())))
            lines << (row.size() == 1 ? QString::fromStdString(mention(model, row.front()))
                                      : rowTitle(model, row));
        if (rows.size() > mostNamed)
            lines << tr("and %1 more").arg(rows.size() - mostNamed);
        QStringList parts;
        if (!lines.isEmpty())
            parts << tr("Use %1.").arg(lines.join(QStringLiteral(", ")));
        if (!step.facts.empty())
            parts << tr("Known: %1.").arg(QString::fromStdString(claimText(model, step.facts)));
        return parts.join(u'\n');
    }
};

void withhold(Scene& scene, Reveal reveal) {
    Step shown;
    if (reveal == Reveal::Constraints) {
        shown.constraints = scene.step->constraints;
        shown.facts = scene.step->facts;
    }
    for (auto& [var, mention] : scene.mentions)
        mention = {reveal == Reveal::Constraints ? mention.facts : Atoms(), {}};
    scene.after = scene.before;
    scene.step.reset();
    scene.ledger.reset();
    if (scene.mentions.empty())
        return;
    // A step that derives nothing is drawn as the contradiction, so this one derives what was declared.
    const VarId first = scene.mentions.begin()->first;
    shown.derives = {{first, Relation::AtLeast, scene.model->variables[first].domain.min()}};
    scene.step = std::move(shown);
}

constexpr int slidesPerStep = 3;

} // namespace

Scene knownScene(std::shared_ptr<const Model> model, const Domains& known) {
    Scene scene = openingScene(std::move(model));
    scene.before = scene.after = known;
    return scene;
}

Slide stepSlide(const std::shared_ptr<const Model>& model, const Domains& known, const Step& step,
                Reveal reveal) {
    Scene scene = stepScene(model, known, {&step, 1}, 0);
    if (reveal == Reveal::Conclusion) {
        QString heading = QString::fromStdString(conclusionText(*model, step));
        if (step.isContradiction())
            heading = SlideText::tr("Contradiction");
        QString text = QString::fromStdString(step.text);
        if (step.opaque)
            text += SlideText::tr(" (No short reason.)");
        if (!step.checked)
            text += SlideText::tr(" (Not checked.)");
        return {std::move(scene), heading, text};
    }
    withhold(scene, reveal);
    if (reveal == Reveal::Constraints)
        return {std::move(scene), SlideText::tr("What follows?"), SlideText::constraints(*model, step)};
    const QString text = SlideText::region(scene);
    return {std::move(scene), SlideText::tr("Where to look"), text};
}

Slide openingSlide(const std::shared_ptr<const Document>& document) {
    const std::shared_ptr<const Model> model(document, &document->model);
    const Explanation& explanation = document->explanation;
    const QString summary = QString::fromStdString(document->summary);
    if (explanation.steps.empty() && explanation.solution)
        return {solutionScene(model, *explanation.solution), SlideText::tr("A solution"), summary};
    Domains known = model->declaredDomains();
    for (const int number : givenSteps(document))
        applyAll(explanation.steps[number - 1].derives, known);
    // The summary of a proof states its goal, which is the conclusion of its last step.
    return {knownScene(model, known), SlideText::tr("The problem"),
            explanation.goal.empty() ? summary : SlideText::tr("What do the constraints force?")};
}

std::vector<int> givenSteps(const std::shared_ptr<const Document>& document) {
    return Outline(std::shared_ptr<const std::vector<Step>>(document, &document->explanation.steps)).givens();
}

QString goalRemark(const Document& document) {
    const Atoms& goal = document.explanation.goal;
    if (document.explanation.status != Status::Proved || goal.empty())
        return {};
    if (goal.size() > mostNamed)
        return SlideText::tr("That is all that was to be shown.");
    return SlideText::tr("That proves that %1.").arg(QString::fromStdString(claimText(document.model, goal)));
}

Presentation::Presentation(std::shared_ptr<const Document> document) : document_(std::move(document)) {
    const std::vector<int> givens = givenSteps(document_);
    for (int place = 1; place <= std::ssize(document_->explanation.steps); ++place) {
        if (!containsSorted(givens, place))
            places_.push_back(place);
    }
}

void Presentation::goToPlace(int place) {
    const auto before = static_cast<int>(std::ranges::lower_bound(places_, place) - places_.begin());
    goTo(place <= 0 ? 0 : before * slidesPerStep + 1);
}

void Presentation::goTo(int index) {
    index_ = std::clamp(index, 0, lastIndex());
}

int Presentation::lastIndex() const {
    return static_cast<int>(places_.size()) * slidesPerStep;
}

int Presentation::place() const {
    return index_ == 0 ? 0 : places_[(index_ - 1) / slidesPerStep];
}

bool Presentation::concluded() const {
    return index_ > 0 && index_ % slidesPerStep == 0;
}

Slide Presentation::slide() const {
    if (index_ == 0)
        return openingSlide(document_);
    const std::vector<Step>& steps = document_->explanation.steps;
    const Domains known = knownBefore(document_->model.declaredDomains(), steps, place() - 1);
    Slide slide = stepSlide({document_, &document_->model}, known, steps[place() - 1],
                            static_cast<Reveal>((index_ - 1) % slidesPerStep));
    if (const QString remark = goalRemark(*document_); index_ == lastIndex() && !remark.isEmpty())
        slide.text += u'\n' + remark;
    return slide;
}

QString Presentation::caption() const {
    const std::vector<Step>& steps = document_->explanation.steps;
    if (index_ == 0)
        return places_.size() == steps.size()
                   ? QString()
                   : tr("Givens: %1 of the %2 steps").arg(steps.size() - places_.size()).arg(steps.size());
    const QString caption = tr("Step %1 of %2").arg(place()).arg(steps.size());
    const QString technique = QString::fromStdString(steps[place() - 1].technique);
    return concluded() && !technique.isEmpty() ? technique + QStringLiteral("  ·  ") + caption : caption;
}

} // namespace proofwalk
