#pragma once

#include "core/proof/proof_record.hpp"

#include <QCoreApplication>

namespace proofwalk {

/// Words the parts of a recorded proof in the user's names. Long lists are cut short.
class ProofText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::ProofText)

public:
    ProofText() = default;
    ProofText(std::shared_ptr<const Model> model, std::shared_ptr<const ProofRecord> record)
        : model_(std::move(model)), record_(std::move(record)) {}

    const ProofRecord& record() const { return *record_; }

    QString clause(const Atoms& atoms) const;
    QString clause(const ProofStep& step) const;
    /// The user's constraints that a step of this stage cites.
    QString constraints(const Proof& stage, const ProofStep& step) const;
    /// By their numbers in the first stage, which steps keep throughout.
    static QString premises(const Proof& stage, const ProofStep& step);
    /// As it stands in the FlatZinc file or, for the built-in prover, in notation.
    QString solverConstraint(ConstraintId constraint) const;
    /// The user's constraints that account for a solver constraint.
    QString owners(ConstraintId constraint) const;
    /// Takes positions in the supplied proof's lines.
    QString lineNumbers(const std::vector<int>& positions) const;

private:
    QString atom(const Atom& atom) const;
    QString title(ConstraintId constraint) const;

    std::shared_ptr<const Model> model_;
    std::shared_ptr<const ProofRecord> record_;
};

} // namespace proofwalk
