#include "widgets/proof/proof_text.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/wording/wording.hpp"
#include "widgets/plain_text.hpp"

namespace proofwalk {
namespace {

/// Words only the items that it shows, since a list may have thousands.
template <typename Item, typename Word>
QString listOf(const std::vector<Item>& items, const QString& separator, const Word& word) {
    constexpr std::size_t most = 16;
    QStringList parts;
    for (std::size_t index = 0; index < std::min(items.size(), most); ++index)
        parts << word(items[index]);
    if (items.size() > most)
        parts << ProofText::tr("%L1 more").arg(items.size() - most);
    return parts.join(separator);
}

QString lineOf(const std::string& text) {
    constexpr std::size_t mostCharacters = 400;
    return QString::fromStdString(shortened(printable(text), mostCharacters));
}

} // namespace

QString ProofText::atom(const Atom& atom) const {
    if (atom.var < std::ssize(model_->variables))
        return lineOf(atomText(*model_, atom));
    const Variable& introduced = record_->supplied->flat->variables[atom.var];
    return lineOf(introduced.name) + u' ' + relationLabel(introduced, atom);
}

QString ProofText::title(ConstraintId constraint) const {
    return lineOf(constraintTitle(*model_, constraint));
}

QString ProofText::clause(const Atoms& atoms) const {
    if (atoms.empty())
        return tr("contradiction");
    return listOf(atoms, tr("  or  "), [this](const Atom& each) { return atom(each); });
}

QString ProofText::clause(const ProofStep& step) const {
    if (!step.auxiliary || record_->supplied)
        return clause(step.clause);
    return step.clause.empty() ? tr("(over auxiliary variables)")
                               : tr("%1  or  (auxiliary)").arg(clause(step.clause));
}

QString ProofText::constraints(const Proof& stage, const ProofStep& step) const {
    const QString comma = QStringLiteral(", ");
    const auto titleOf = [this](ConstraintId constraint) { return title(constraint); };
    if (stage.owners.empty())
        return listOf(step.constraints, comma, titleOf);
    ConstraintIds users;
    bool defines = false;
    for (const ConstraintId constraint : step.constraints) {
        if (stage.owners[constraint].empty())
            defines = true;
        else
            users.push_back(stage.owners[constraint].front());
    }
    sortUnique(users);
    return users.empty() && defines ? tr("(definitions)") : listOf(users, comma, titleOf);
}

QString ProofText::premises(const Proof& stage, const ProofStep& step) {
    return listOf(step.premises, QStringLiteral(", "),
                  [&](StepIndex premise) { return QString::number(stage.steps[premise].origin + 1); });
}

QString ProofText::solverConstraint(ConstraintId constraint) const {
    if (record_->supplied)
        return lineOf(record_->supplied->flat->constraints[constraint].text);
    return lineOf(exprText(*model_, model_->constraints[constraint].expr));
}

QString ProofText::owners(ConstraintId constraint) const {
    if (!record_->supplied)
        return title(constraint);
    const ConstraintIds& users = record_->supplied->flat->constraints[constraint].owners;
    if (users.empty())
        return tr("(a definition)");
    return listOf(users, tr(" or "), [this](ConstraintId user) { return title(user); });
}

QString ProofText::lineNumbers(const std::vector<int>& positions) const {
    return listOf(positions, QStringLiteral(", "), [this](int position) {
        return QString::number(record_->supplied->lines[position].number);
    });
}

} // namespace proofwalk
