#pragma once

#include "app/window/lesson/slide.hpp"
#include "core/explain/questions/reasons.hpp"

#include <QCoreApplication>

namespace proofwalk {

/// What a learner knows, what is left of the explanation, and the reply to each answer. It solves nothing:
/// an answer that is not the explanation's next step is judged elsewhere.
class Quiz {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Quiz)

public:
    /// An atom, or without one the claim that there is a contradiction.
    using Claim = std::optional<Atom>;

    static constexpr int secondsToJudge = 5;

    /// The steps before `place` are known.
    Quiz(std::shared_ptr<const Document> document, int place);

    const std::shared_ptr<const Model>& model() const { return model_; }
    const Domains& known() const { return known_; }
    bool finished() const { return finished_; }
    /// The first step that still brings the end nearer; null if there is none.
    const Step* next() const;
    /// The number of that step, else of the last.
    int place() const;
    /// From 0 to 1.
    double progress() const;
    QString tally() const;

    /// What is known, with any hint given so far; or the end.
    Slide question() const;
    /// Adds more of the next step to the question; false if only its conclusion is left to give. This and
    /// `showNext` need a next step.
    bool hint();
    Slide showNext();
    /// The reply, if the next step bears the claim out.
    std::optional<Slide> answerByNextStep(const Claim& claim);
    /// The verdict's step is in words. There is no verdict if time ran out.
    Slide answer(const Claim& claim, const std::optional<Judgement>& verdict);
    /// A reply that changes nothing.
    Slide remark(const QString& heading, const QString& text) const;

private:
    void plan();
    std::size_t toGo() const;
    bool isKnown(const Atom& atom) const { return atom.holdsIn(known_[atom.var]); }
    Slide learn(const Step& step);
    Slide right(const Step& step, const QString& comment);
    Slide wrong(Slide slide);
    Slide answerDeduction(const Atom& atom, const Judgement& verdict);
    Slide answerContradiction(const Judgement& verdict);
    Slide accept(const Atom& atom, const std::optional<Step>& reason);
    Slide refute(const Atom& atom, const std::optional<Step>& reason);
    QString wordsFor(const Atom& atom) const;

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Model> model_;
    Domains known_;
    /// Indices of the steps that are still needed, in order.
    std::vector<int> left_;
    std::size_t leftAtFirst_ = 0;
    bool finished_ = false;
    std::optional<Reveal> hinted_;
    int right_ = 0;
    int wrong_ = 0;
    int hints_ = 0;
    int shown_ = 0;
};

} // namespace proofwalk
