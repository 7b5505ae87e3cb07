#include "app/window/document/variation.hpp"

#include "app/window/document/document.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/solutions.hpp"
#include "widgets/plain_text.hpp"

#include <QCoreApplication>

#include <algorithm>

namespace proofwalk {
namespace {

class VariationText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Variation)
};

} // namespace

QString describe(const Variation& variation, const Model& model) {
    const Changes& changes = variation.changes;
    Phrases off;
    Phrases eased;
    for (ConstraintId id = 0; id < std::ssize(model.constraints); ++id) {
        if (changes.switchedOff.contains(model.constraints[id].id))
            off.push_back(mention(model, id));
        else if (changes.limits.contains(model.constraints[id].id))
            eased.push_back(mention(model, id));
    }
    constexpr std::size_t mostNamed = 4;
    QStringList parts;
    if (variation.question)
        parts << plainLine(questionText(model, *variation.question));
    if (variation.optimum)
        parts
            << VariationText::tr("Only solutions that reach the optimum, %1, count.").arg(*variation.optimum);
    if (!off.empty())
        parts << VariationText::tr("Switched off: %1.").arg(plainLine(listed(off, "and", mostNamed)));
    if (!eased.empty())
        parts << VariationText::tr("Eased: %1.").arg(plainLine(listed(eased, "and", mostNamed)));
    if (changes.deadline)
        parts << VariationText::tr("The deadline is moved to %1.").arg(*changes.deadline);
    return parts.join(u' ');
}

void VariationHistory::remember(std::shared_ptr<const Document> answer) {
    constexpr std::size_t mostAnswers = 12;
    std::erase_if(answers_, [&](const auto& kept) { return kept->variation == answer->variation; });
    answers_.push_back(std::move(answer));
    // The model as it was read is where every reader returns to.
    if (answers_.size() > mostAnswers)
        answers_.erase(answers_.begin() + (answers_.front()->variation.empty() ? 1 : 0));
}

std::shared_ptr<const Document> VariationHistory::answer() const {
    const auto found = std::ranges::find(answers_, current(), &Document::variation);
    return found == answers_.end() ? nullptr : *found;
}

} // namespace proofwalk
