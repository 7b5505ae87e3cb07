// One forward pass both judges and mends. Each line carries the first false line that it needs as written,
// and, apart from that, whether it could be established from lines that hold. As in the paper, a step of the
// abstract proof is a nogood together with its inferences.
#include "core/proof/proof_checker.hpp"

#include "core/base/sorted.hpp"
#include "core/proof/line_checks.hpp"
#include "core/proof/root_propagation.hpp"
#include "core/proof/stages.hpp"

#include <limits>
#include <map>
#include <set>

namespace proofwalk {
namespace {

constexpr int noFault = std::numeric_limits<int>::max();

Model modelOf(const FlatModel& flat) {
    Model model{"", flat.variables};
    for (const FlatConstraint& constraint : flat.constraints)
        model.constraints.push_back({"", "", constraint.expr});
    return model;
}

struct Reasons {
    ConstraintIds constraints;
    std::vector<StepIndex> premises;
    std::vector<int> lines;

    void add(const Reasons& other) {
        append(constraints, other.constraints);
        append(premises, other.premises);
        append(lines, other.lines);
    }
};

struct Verdict {
    bool judged = false;
    /// What a step that uses the line must cite, if the line holds.
    std::optional<Reasons> reasons;
    /// The position of the first false line that it needs.
    int firstFalse = noFault;
    std::optional<ConstraintId> formula;
};

class Checker {
public:
    Checker(const SolverProof& supplied, const Budget& budget)
        : supplied_(supplied), flat_(*supplied.flat), model_(modelOf(flat_)), oracle_(model_, budget),
          verdicts_(supplied.lines.size() + 1) {}

    CheckedProof run() {
        const int end = static_cast<int>(supplied_.lines.size());
        for (int position = 0; position < end; ++position) {
            if (!lineAt(position).nogood)
                continue;
            oracle_.budget().check();
            oracle_.budget().report("checking the proof", position, end);
            judgeNogood(position);
        }
        conclusion_ = supplied_.conclusion.value_or(ProofLine{0, true});
        if (!nogoods_.empty())
            conclusion_.hints = {nogoods_.back()};
        const bool restated =
            !nogoods_.empty() && !conclusion_.trivial && lineAt(nogoods_.back()).clause == conclusion_.clause;
        if (restated)
            verdicts_[end] = verdicts_[nogoods_.back()];
        else
            judgeNogood(end);

        const Verdict& verdict = verdicts_[end];
        if (supplied_.unreadable)
            result_.fault = supplied_.unreadable;
        else if (verdict.firstFalse != noFault)
            result_.fault = faultAt(verdict.firstFalse);
        if (verdict.reasons && !conclusion_.trivial) {
            proof_.steps.resize(verdict.reasons->premises[0] + 1);
            result_.linesBehind.resize(proof_.steps.size());
            result_.derivedAgain = neededGaps();
            proof_.owners = transformed(flat_.constraints, &FlatConstraint::owners);
            result_.proof = std::move(proof_);
        }
        return std::move(result_);
    }

private:
    const ProofLine& lineAt(int position) const {
        return position < std::ssize(supplied_.lines) ? supplied_.lines[position] : conclusion_;
    }

    std::vector<int> neededGaps() const {
        std::vector<int> numbers;
        for (const StepIndex step : neededSteps(proof_)) {
            if (gaps_.contains(step))
                numbers.push_back(gaps_.at(step));
        }
        sortUnique(numbers);
        return numbers;
    }

    ProofFault faultAt(int position) const {
        const ProofLine& line = lineAt(position);
        std::string cause = "this inference does not follow from any one constraint";
        if (line.nogood)
            cause = std::string(&line == &conclusion_ ? "the conclusion" : "this nogood") +
                    " does not follow by propagation from the constraints and the nogoods before it";
        else if (line.unknownTag)
            cause = "this inference cites a constraint that the model does not have";
        else if (!line.hints.empty())
            cause = "this inference does not follow from the nogood in line " +
                    std::to_string(lineAt(line.hints[0]).number);
        else if (line.constraint)
            cause = "this inference does not follow from constraint " + std::to_string(*line.constraint + 1) +
                    ", " + flat_.constraints[*line.constraint].text;
        // Some solvers leave out their hidden variables, which shows as empty nogoods before the end.
        const auto empty =
            std::ranges::count_if(nogoods_, [&](int nogood) { return lineAt(nogood).clause.empty(); });
        if (miscited_.size() >= 4 && empty <= 2)
            cause += "; " + std::to_string(miscited_.size()) +
                     " constraints do not give what is inferred from them, so this looks like a proof of "
                     "another model";
        return {line.number, cause};
    }

    const Verdict& verdictOn(int position) {
        if (!verdicts_[position].judged)
            judgeInference(position);
        return verdicts_[position];
    }

    void judgeInference(int position) {
        const ProofLine& line = lineAt(position);
        Verdict& verdict = verdicts_[position];
        verdict.judged = true;
        const auto restates = [&](int earlier) {
            return line.trivial ||
                   (!lineAt(earlier).trivial && clauses_.derive(line.clause, {&lineAt(earlier).clause}));
        };
        std::optional<int> source;
        if (!line.hints.empty()) {
            source = restates(line.hints[0]) ? std::optional(line.hints[0]) : std::nullopt;
        } else if (std::optional<ConstraintIds> support = inferences_.support(line)) {
            verdict.reasons = {std::move(*support), {}, {position}};
            return;
        } else if (line.constraint || line.unknownTag) {
            miscited_.insert(line.constraint.value_or(-1));
        } else if (const auto found = std::ranges::find_if(nogoods_, restates);
                   found != nogoods_.end() && *found < position) {
            source = *found;
        }
        verdict.firstFalse = source ? verdicts_[*source].firstFalse : position;
        if (source && verdicts_[*source].reasons) {
            verdict.reasons = verdicts_[*source].reasons;
            verdict.reasons->lines.push_back(position);
        }
    }

    StepIndex addStep(Atoms clause, Reasons reasons) {
        const bool auxiliary = std::ranges::any_of(
            clause, [&](const Atom& atom) { return flat_.variables[atom.var].auxiliary; });
        sortUnique(reasons.constraints);
        sortUnique(reasons.premises);
        sortUnique(reasons.lines);
        const auto index = static_cast<StepIndex>(proof_.steps.size());
        if (clause.size() == 1)
            units_.emplace(clause[0], index);
        proof_.steps.push_back(
            {std::move(clause), auxiliary, std::move(reasons.constraints), std::move(reasons.premises)});
        result_.linesBehind.push_back(std::move(reasons.lines));
        return index;
    }

    ConstraintId formulaOf(int position) {
        std::optional<ConstraintId>& formula = verdicts_[position].formula;
        if (!formula) {
            formula = oracle_.addExtra(clauseExpr(lineAt(position).clause));
            lineOfFormula_.emplace(*formula, position);
        }
        return *formula;
    }

    /// The steps of a propagation that ends in a conflict, trimmed.
    std::optional<Proof> propagate(const Atoms& claim, ConstraintIds formulas, const std::vector<int>& lines,
                                   Strength strength) {
        for (const int position : lines)
            formulas.push_back(formulaOf(position));
        RootPropagation propagation(oracle_, std::move(formulas), strength);
        propagation.suppose(negatedAll(claim));
        if (!propagation.refuted())
            return std::nullopt;
        Proof steps{propagation.steps()};
        propagation.addPremises(steps);
        return trim(std::move(steps));
    }

    /// What the propagation found without the supposition becomes steps of its own; a Sudoku would otherwise
    /// be one huge step. The rest are the reasons of the claim.
    Reasons adopt(const Proof& derivation, int& firstFalse) {
        Reasons claim;
        std::vector<std::optional<StepIndex>> adopted;
        for (const ProofStep& step : derivation.steps) {
            Reasons reasons;
            bool supposed = step.constraints.empty();
            for (const ConstraintId id : step.constraints) {
                if (!oracle_.isExtra(id)) {
                    reasons.constraints.push_back(id);
                    continue;
                }
                const Verdict& source = verdicts_[lineOfFormula_.at(id)];
                reasons.add(*source.reasons);
                firstFalse = std::min(firstFalse, source.firstFalse);
            }
            for (const StepIndex premise : step.premises) {
                supposed = supposed || !adopted[premise];
                if (adopted[premise])
                    reasons.premises.push_back(*adopted[premise]);
            }
            if (supposed || step.clause.empty()) {
                claim.add(reasons);
                adopted.emplace_back();
            } else {
                const auto known = units_.find(step.clause[0]);
                adopted.emplace_back(known != units_.end() ? known->second
                                                           : addStep(step.clause, std::move(reasons)));
            }
        }
        return claim;
    }

    std::optional<Reasons> followHints(const ProofLine& line, int& firstFalse) {
        std::vector<int> usable;
        std::vector<const Atoms*> clauses;
        for (const int hint : line.hints) {
            const Verdict& verdict = verdictOn(hint);
            firstFalse = std::min(firstFalse, verdict.firstFalse);
            if (verdict.reasons && !lineAt(hint).trivial) {
                usable.push_back(hint);
                clauses.push_back(&lineAt(hint).clause);
            }
        }
        const std::optional<std::vector<int>> used = clauses_.derive(line.clause, clauses);
        if (!used)
            return std::nullopt;
        if (line.clause.empty()) {
            sortUnique(usable);
            if (const std::optional<Proof> derivation = propagate({}, {}, usable, Strength::Quick))
                return adopt(*derivation, firstFalse);
        }
        Reasons reasons;
        for (const int position : *used)
            reasons.add(*verdicts_[usable[position]].reasons);
        return reasons;
    }

    /// The units and the latest nogoods usually do, and are far fewer than all.
    std::optional<Reasons> deriveAgain(const Atoms& claim, int& firstFalse) {
        constexpr int latest = 40;
        const ConstraintIds constraints = firstIndices(model_.constraints.size());
        std::vector<int> all = nogoods_;
        std::erase_if(all, [&](int position) { return !verdicts_[position].reasons; });
        std::vector<int> likely = all;
        if (all.size() > latest)
            std::erase_if(likely, [&](int position) {
                return position < all.end()[-latest] && lineAt(position).clause.size() > 1;
            });
        std::optional<Proof> derivation = propagate(claim, constraints, likely, Strength::Quick);
        if (!derivation && likely != all)
            derivation = propagate(claim, constraints, all, Strength::Quick);
        if (!derivation)
            derivation = propagate(claim, constraints, all, Strength::Full);
        return derivation ? std::optional(adopt(*derivation, firstFalse)) : std::nullopt;
    }

    /// A nogood that cannot be established is to blame itself, unless it follows from earlier ones that are.
    int blame(int position) {
        const std::optional<Proof> derivation = propagate(
            lineAt(position).clause, firstIndices(model_.constraints.size()), nogoods_, Strength::Quick);
        int firstFalse = position;
        for (std::size_t i = 0; derivation && i < derivation->steps.size(); ++i) {
            for (const ConstraintId id : derivation->steps[i].constraints)
                firstFalse = std::min(
                    firstFalse, oracle_.isExtra(id) ? verdicts_[lineOfFormula_.at(id)].firstFalse : noFault);
        }
        return firstFalse;
    }

    void judgeNogood(int position) {
        const ProofLine& line = lineAt(position);
        Verdict& verdict = verdicts_[position];
        verdict.judged = true;
        if (line.trivial) {
            verdict.reasons.emplace();
            return;
        }
        std::optional<Reasons> reasons = followHints(line, verdict.firstFalse);
        const bool mending = verdict.firstFalse != noFault;
        const bool followed = reasons.has_value();
        if (!reasons && (!mending || mendingWork_ < effort::workToMend)) {
            const std::uint64_t before = oracle_.work();
            reasons = deriveAgain(line.clause, verdict.firstFalse);
            mendingWork_ += mending ? oracle_.work() - before : 0;
        }
        if (reasons) {
            reasons->lines.push_back(position);
            std::erase(reasons->lines, static_cast<int>(supplied_.lines.size()));
            verdict.reasons = {{}, {addStep(line.clause, std::move(*reasons))}, {}};
            if (!followed)
                gaps_.emplace(verdict.reasons->premises[0], line.number);
        } else if (!mending) {
            verdict.firstFalse = blame(position);
        }
        if (&line != &conclusion_)
            nogoods_.push_back(position);
    }

    const SolverProof& supplied_;
    const FlatModel& flat_;
    Model model_;
    Oracle oracle_;
    InferenceChecker inferences_{oracle_};
    ClausePropagation clauses_{oracle_.declared()};
    ProofLine conclusion_;
    /// One for each line, and the last for the conclusion.
    std::vector<Verdict> verdicts_;
    /// The positions of the nogoods judged so far.
    std::vector<int> nogoods_;
    std::map<ConstraintId, int> lineOfFormula_;
    std::map<Atom, StepIndex> units_;
    /// The constraints that some false inference cites.
    std::set<ConstraintId> miscited_;
    /// The line number behind each step that was derived again.
    std::map<StepIndex, int> gaps_;
    std::uint64_t mendingWork_ = 0;
    Proof proof_;
    CheckedProof result_;
};

} // namespace

std::string describe(const SolverProof& proof, const ProofFault& fault) {
    return proof.file + (fault.line > 0 ? ", line " + std::to_string(fault.line) : "") + ": " + fault.cause;
}

CheckedProof checkProof(const SolverProof& supplied, const Budget& budget) {
    return Checker(supplied, budget).run();
}

} // namespace proofwalk
