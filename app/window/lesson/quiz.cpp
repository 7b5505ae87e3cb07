#include "app/window/lesson/quiz.hpp"

#include "core/formats/telling.hpp"
#include "core/model/expr.hpp"
#include "core/wording/claims.hpp"
#include "widgets/pictures/picture.hpp"
#include "widgets/plain_text.hpp"

#include <algorithm>
#include <set>

namespace proofwalk {
namespace {

QString constraintCount(const Step& step) {
    return QString::fromStdString(counted(step.constraints.size(), "constraint"));
}

/// A given that clashes with what is known is left for the learner to find.
void addGiven(const Atom& given, Domains& known) {
    if (!given.negated().holdsIn(known[given.var]))
        given.applyTo(known[given.var]);
}

} // namespace

Quiz::Quiz(std::shared_ptr<const Document> document, int place)
    : document_(std::move(document)), model_(document_, &document_->model) {
    const std::vector<Step>& steps = document_->explanation.steps;
    known_ = knownBefore(model_->declaredDomains(), steps,
                         std::max(1, std::min<int>(place, std::ssize(steps))) - 1);
    for (const int number : givenSteps(document_)) {
        for (const Atom& given : steps[number - 1].derives)
            addGiven(given, known_);
    }
    // What the picture shows is known, whether the explanation needs it or not.
    if (pictureKindOf(*model_).showsGivens) {
        for (const Constraint& constraint : model_->constraints) {
            if (const auto given = asAtom(constraint.expr); given && given->relation == Relation::Equal)
                addGiven(*given, known_);
        }
    }
    plan();
    leftAtFirst_ = toGo();
}

// Backwards from the end, so that a step also goes if it only led to something that the learner has found.
void Quiz::plan() {
    const Explanation& explanation = document_->explanation;
    left_.clear();
    finished_ |= std::ranges::any_of(known_, &Domain::empty);
    if (finished_)
        return;
    std::set<VarId> wanted;
    const auto want = [&](const Atoms& atoms) {
        for (const Atom& atom : atoms) {
            if (!isKnown(atom))
                wanted.insert(atom.var);
        }
    };
    if (!explanation.steps.empty())
        want(explanation.goal.empty() ? explanation.steps.back().derives : explanation.goal);
    const auto helps = [&](const Atom& atom) { return wanted.contains(atom.var) && !isKnown(atom); };
    for (auto index = static_cast<int>(explanation.steps.size()) - 1; index >= 0; --index) {
        const Step& step = explanation.steps[index];
        if (step.isContradiction() || std::ranges::any_of(step.derives, helps)) {
            left_.push_back(index);
            want(step.facts);
        }
    }
    std::ranges::reverse(left_);
    finished_ = explanation.steps.empty() ? std::ranges::all_of(known_, &Domain::fixed) : left_.empty();
}

const Step* Quiz::next() const {
    return left_.empty() ? nullptr : &document_->explanation.steps[left_.front()];
}

int Quiz::place() const {
    return left_.empty() ? static_cast<int>(document_->explanation.steps.size()) : left_.front() + 1;
}

// Whoever solves a puzzle counts open cells, not steps.
std::size_t Quiz::toGo() const {
    const Atoms& goal = document_->explanation.goal;
    if (goal.size() <= 1 || finished_)
        return left_.size();
    return std::ranges::count_if(goal, [this](const Atom& atom) { return !isKnown(atom); });
}

double Quiz::progress() const {
    if (leftAtFirst_ == 0)
        return finished_ ? 1 : 0;
    return 1 - static_cast<double>(toGo()) / static_cast<double>(leftAtFirst_);
}

QString Quiz::tally() const {
    const QString tally = tr("%1 right  ·  %2 wrong  ·  %3  ·  %4 shown")
                              .arg(right_)
                              .arg(wrong_)
                              .arg(QString::fromStdString(counted(hints_, "hint")))
                              .arg(shown_);
    return left_.empty() ? tally : tr("%1  ·  %2 to go").arg(tally).arg(toGo());
}

Slide Quiz::question() const {
    if (finished_) {
        QString end = goalRemark(*document_);
        if (end.isEmpty())
            end = document_->explanation.steps.empty() ? tr("Nothing is left to deduce.")
                                                       : QString::fromStdString(document_->summary);
        return {knownScene(model_, known_), tr("Finished"),
                tr("%1\nYou found %2 yourself, and were shown %3.")
                    .arg(end, QString::fromStdString(counted(right_, "step")), QString::number(shown_)),
                Slide::Tone::Right};
    }
    if (hinted_)
        return stepSlide(model_, known_, *next(), *hinted_);
    return {knownScene(model_, known_), tr("What can you deduce?"),
            tr("Type a deduction, or click what it is about. Any that is forced counts.")};
}

Slide Quiz::remark(const QString& heading, const QString& text) const {
    return {question().scene, heading, text};
}

bool Quiz::hint() {
    if (hinted_ == Reveal::Constraints)
        return false;
    hinted_ = hinted_ ? Reveal::Constraints : Reveal::Region;
    ++hints_;
    return true;
}

Slide Quiz::showNext() {
    ++shown_;
    return learn(*next());
}

Slide Quiz::learn(const Step& step) {
    Slide slide = stepSlide(model_, known_, step, Reveal::Conclusion);
    const Step* const hintedStep = next();
    applyAll(step.derives, known_);
    finished_ = step.isContradiction();
    plan();
    if (next() != hintedStep)
        hinted_.reset();
    if (const auto none = std::ranges::find_if(known_, &Domain::empty); none != known_.end()) {
        const auto var = static_cast<VarId>(none - known_.begin());
        slide.text += tr("\nWith what is known, that leaves %1 no value: a contradiction.")
                          .arg(QString::fromStdString(taskName(*model_, var)));
    }
    return slide;
}

Slide Quiz::right(const Step& step, const QString& comment) {
    ++right_;
    Slide slide = learn(step);
    slide.heading = tr("✓ Right: %1").arg(step.isContradiction() ? tr("a contradiction") : slide.heading);
    slide.text = (slide.text + u'\n' + comment).trimmed();
    slide.tone = Slide::Tone::Right;
    return slide;
}

Slide Quiz::wrong(Slide slide) {
    ++wrong_;
    slide.heading.prepend(QStringLiteral("✗ "));
    slide.tone = Slide::Tone::Wrong;
    return slide;
}

QString Quiz::wordsFor(const Atom& atom) const {
    return QString::fromStdString(claimText(*model_, {atom}));
}

std::optional<Slide> Quiz::answerByNextStep(const Claim& claim) {
    const Step* step = next();
    if (step == nullptr || (claim && isKnown(*claim)))
        return std::nullopt;
    Domains after = known_;
    applyAll(step->derives, after);
    if (!claim) {
        const bool clashes = step->isContradiction() || std::ranges::any_of(after, &Domain::empty);
        return clashes ? std::optional(right(*step, {})) : std::nullopt;
    }
    // Anything holds in an empty domain, so there only the step's own words count.
    const Domain& left = after[claim->var];
    if (left.empty() ? std::ranges::count(step->derives, *claim) == 0 : !claim->holdsIn(left))
        return std::nullopt;
    Domains claimed = known_;
    claim->applyTo(claimed[claim->var]);
    return right(*step, claimed == after
                            ? QString()
                            : tr("You said that %1; the same reason gives more.").arg(wordsFor(*claim)));
}

Slide Quiz::answer(const Claim& claim, const std::optional<Judgement>& verdict) {
    if (!verdict)
        return remark(tr("Not settled"),
                      tr("That could be neither confirmed nor refuted in %1 seconds, so it does "
                         "not count either way. Try a smaller step.")
                          .arg(secondsToJudge));
    return claim ? answerDeduction(*claim, *verdict) : answerContradiction(*verdict);
}

Slide Quiz::answerDeduction(const Atom& atom, const Judgement& verdict) {
    switch (verdict.kind) {
    case Judgement::Kind::Forced:
        return accept(atom, verdict.step);
    case Judgement::Kind::False:
        return wrong(refute(atom, verdict.step));
    case Judgement::Kind::AlreadyKnown:
        return remark(tr("Already known"),
                      tr("It is known that %1. Find something new.").arg(wordsFor(atom)));
    case Judgement::Kind::NotForced:
        return wrong({solutionScene(model_, *verdict.counterExample), tr("Not forced"),
                      tr("It may be that %1, but it need not be. This solution agrees with all that is "
                         "known, and in it %2.")
                          .arg(wordsFor(atom),
                               wordsFor({atom.var, Relation::Equal, (*verdict.counterExample)[atom.var]})),
                      Slide::Tone::Wrong, Focus::onVariable(atom.var)});
    case Judgement::Kind::Unsupported:
        break;
    }
    if (next() != nullptr && !hinted_)
        hinted_ = Reveal::Region;
    Slide slide =
        remark(tr("No reason found"),
               tr("No constraints that can hold together were found to force that %1.").arg(wordsFor(atom)));
    if (hinted_)
        slide.text += tr("\nA hint: %1").arg(question().text);
    return wrong(std::move(slide));
}

Slide Quiz::accept(const Atom& atom, const std::optional<Step>& reason) {
    if (!reason) {
        Step bare;
        bare.derives = {atom};
        bare.text = tr("It holds in every solution, but %1 seconds were too few to find a reason.")
                        .arg(secondsToJudge)
                        .toStdString();
        return right(bare, {});
    }
    const std::size_t size = difficultyOf(*reason);
    QString comment;
    if (size > mostAtAGlance) {
        comment = tr("That is a leap: the simplest reason found takes %1.").arg(constraintCount(*reason));
        if (next() != nullptr && next()->tally.empty() && next()->constraints.size() < size)
            comment += tr(" There is a step that takes only %1.").arg(next()->constraints.size());
    }
    const std::size_t before = left_.size();
    Slide slide = right(*reason, comment);
    if (left_.size() < before)
        slide.text +=
            tr("\nIt saves %1.").arg(QString::fromStdString(counted(before - left_.size(), "step")));
    return slide;
}

Slide Quiz::refute(const Atom& atom, const std::optional<Step>& reason) {
    const QString heading = tr("No, in fact %1").arg(wordsFor(atom.negated()));
    Slide slide = remark(
        heading, tr("No solution has it that %1, though no short reason was found.").arg(wordsFor(atom)));
    if (reason) {
        slide = stepSlide(model_, known_, *reason, Reveal::Conclusion);
        slide.heading = heading;
    } else if (isKnown(atom.negated())) {
        slide.heading = tr("Already ruled out");
        slide.text = tr("Still possible for %1: %2.")
                         .arg(QString::fromStdString(taskName(*model_, atom.var)),
                              domainLabel(model_->variables[atom.var], known_[atom.var]));
        slide.focus = Focus::onVariable(atom.var);
    }
    return slide;
}

// In a model without a solution the claim is true from the start, so it counts only once it is as plain as
// the steps that it would save.
Slide Quiz::answerContradiction(const Judgement& verdict) {
    if (verdict.kind == Judgement::Kind::False)
        return wrong(
            remark(tr("No contradiction"), tr("What is known can still be completed to a solution.")));
    std::size_t hardest = 1;
    for (const int index : left_)
        hardest = std::max(hardest, document_->explanation.steps[index].constraints.size());
    if (verdict.step && difficultyOf(*verdict.step) <= hardest)
        return right(*verdict.step, {});
    return remark(tr("Not yet"),
                  verdict.step
                      ? tr("There is one, but the simplest found from here takes %1. Deduce more first.")
                            .arg(constraintCount(*verdict.step))
                      : tr("There is one, but no short reason shows it from here. Deduce more first."));
}

} // namespace proofwalk
