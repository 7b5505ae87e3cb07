#include "core/proof/antecedents.hpp"
#include "core/proof/stages.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

#include <QTest>

#include <algorithm>

using namespace proofwalk;
using namespace proofwalk::test;

namespace {

bool satisfies(const Assignment& values, const Atoms& clause) {
    return std::ranges::any_of(clause, [&](const Atom& atom) { return atom.holdsFor(values[atom.var]); });
}

bool isValid(const Model& model, const Proof& proof) {
    for (std::size_t index = 0; index < proof.steps.size(); ++index) {
        const ProofStep& step = proof.steps[index];
        if (!step.premises.empty() && step.premises.back() >= static_cast<StepIndex>(index))
            return false;
        for (const Assignment& values : solutionsOf(model, step.constraints, model.declaredDomains())) {
            const auto premiseHolds = [&](StepIndex premise) {
                return satisfies(values, proof.steps[premise].clause);
            };
            if (std::ranges::all_of(step.premises, premiseHolds) && !satisfies(values, step.clause))
                return false;
        }
    }
    return proof.steps.back().clause.empty();
}

Atom is(VarId var, Value value) {
    return {var, Relation::Equal, value};
}

} // namespace

class ProofTest : public QObject {
    Q_OBJECT

private slots:
    void everyStageKeepsTheProofValid() {
        std::size_t withNogoods = 0;
        for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
            const Model model = seed < 3 ? pairwisePigeons(3 + static_cast<int>(seed)) : randomModel(seed);
            const QByteArray name = QByteArray::number(static_cast<qulonglong>(seed));
            const Budget budget;
            Oracle oracle(model, budget);
            const std::variant<Proof, Assignment> outcome = prove(oracle, seed);
            QVERIFY2(std::holds_alternative<Assignment>(outcome) == isSatisfiable(model), name);
            if (std::holds_alternative<Assignment>(outcome))
                continue;
            Proof proof = nameUserConstraints(removeAuxiliaries(std::get<Proof>(outcome), budget));
            QVERIFY2(isValid(model, proof), name);
            withNogoods += std::ranges::any_of(proof.steps,
                                               [](const ProofStep& step) { return step.clause.size() > 1; });
            bool cutShort = false;
            proof = minimiseReasons(proof, seed % 2 == 0 ? Reach::Local : Reach::Global, oracle, cutShort);
            QVERIFY2(isValid(model, proof) && !cutShort, name);
            proof = keepDomainReductions(proof, oracle.declared(), budget);
            QVERIFY2(isValid(model, proof), name);
            QVERIFY2(isValid(model, mergeEqualReasons(proof, budget)), name);
        }
        QVERIFY(withNogoods > 0);
    }

    void theTestsOwnJudgeRejectsASpoiledProof() {
        const Model model = twoJobs();
        Oracle oracle(model, Budget());
        Proof proof = trim(nameUserConstraints(std::get<Proof>(prove(oracle, 0))));
        QVERIFY(isValid(model, proof));
        proof.steps.back().premises.clear();
        QVERIFY(!isValid(model, proof));
    }

    void aRemovedStepHandsOnItsReasons() {
        const Proof proof{
            {{{is(0, 1)}, false, {0}}, {{}, true, {1}, {0}}, {{is(1, 1)}, false, {3}}, {{}, false, {2}, {1}}},
            {{5}, {6, 7}, {7}, {8}}};
        const Proof result = trim(nameUserConstraints(removeAuxiliaries(proof, Budget())));
        QCOMPARE(result.steps.size(), 2U);
        QCOMPARE(result.steps[1].constraints, ConstraintIds{7});
        QCOMPARE(result.steps[1].premises, std::vector<StepIndex>{0});
    }

    void aMergedStepStandsAtItsFirstPart() {
        const Proof proof{{{{is(0, 1)}, false, {0}},
                           {{is(1, 1)}, false, {1}},
                           {{is(2, 1)}, false, {0}},
                           {{}, false, {2}, {0, 1, 2}}}};
        const Proof merged = mergeEqualReasons(proof, Budget());
        QCOMPARE(merged.length(), 3U);
        QVERIFY(merged.steps[1].merged && merged.steps[1].clause[0] == is(2, 1));
    }

    void aWideHoleIsNoDomainReduction() {
        const auto lengthWithHoleUpTo = [](Value end) {
            const Proof proof{{{{{0, Relation::AtMost, 2}, {0, Relation::AtLeast, end}}, false, {0}},
                               {{}, false, {1}, {0}}}};
            return keepDomainReductions(proof, {Domain(0, 1'000'000)}, Budget()).length();
        };
        QCOMPARE(lengthWithHoleUpTo(6), 2U);
        QCOMPARE(lengthWithHoleUpTo(900'000), 1U);
    }

    void antecedentsAreRefusedForALogThatIsNoRefutation() {
        const std::vector<Clause> given{{2, 3}, {2, -3}, {-2, 4}, {-2, -4}};
        const auto lemmas = recoverAntecedents({given, {{2}}}, 5, Budget());
        QVERIFY(lemmas && lemmas->front().clause == Clause{2} && lemmas->back().clause.empty());
        QVERIFY(!recoverAntecedents({given, {}}, 5, Budget()));
        QVERIFY(!recoverAntecedents({{{2, 3}, {-2, 4}, {-2, -4}}, {{2}}}, 5, Budget()));
    }
};

QTEST_APPLESS_MAIN(ProofTest)
#include "proof_test.moc"
