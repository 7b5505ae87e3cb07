#include "core/explain/recheck/tally_check.hpp"

#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/shapes.hpp"
#include "core/model/validate.hpp"

namespace proofwalk {
namespace {

/// What the expression says of each two of its members, if that is all that it says.
std::optional<std::vector<Expr>> pairsOf(const Expr& says) {
    using phrasing::make;
    const std::optional<shapes::TaskLists> tasks = shapes::tasksOf(says);
    const bool inTurn = tasks && tasks->capacity == nullptr;
    const bool atMostOne =
        says.op == Op::LessEqual && says.args[0].op == Op::Add && says.args[1] == Expr::constant(1);
    if (!inTurn && !atMostOne && !shapes::keepsDistinct(says))
        return std::nullopt;
    const std::vector<Expr>& members = inTurn || atMostOne ? says.args[0].args : says.args;
    std::vector<Expr> pairs;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (atMostOne)
            pairs.push_back(make(Op::In, members[i], Expr::list({Expr::constant(0), Expr::constant(1)})));
        for (std::size_t j = i + 1; j < members.size(); ++j) {
            if (inTurn)
                pairs.push_back(
                    shapes::oneAtATime({members[i], members[j]}, {tasks->durations[i], tasks->durations[j]}));
            else if (atMostOne)
                pairs.push_back(
                    make(Op::LessEqual, make(Op::Add, members[i], members[j]), Expr::constant(1)));
            else
                pairs.push_back(make(Op::NotEqual, members[i], members[j]));
        }
    }
    // Of fewer than two members, pairs would not even say that they are defined.
    return members.size() > 1 ? std::optional(std::move(pairs)) : std::nullopt;
}

std::optional<TermSum> dividedBy(const TermSum& sum, const Expr& multiplier) {
    TermSum quotient;
    for (const auto& [term, factor] : sum.factors) {
        if (term == multiplier)
            quotient.constant += factor;
        else if (term.op == Op::Multiply && term.args.size() == 2 &&
                 std::ranges::count(term.args, multiplier) > 0)
            quotient.add(term.args[term.args[0] == multiplier ? 1 : 0], factor);
        else
            return std::nullopt;
    }
    return sum.constant == 0 ? std::optional(std::move(quotient)) : std::nullopt;
}

Value asValue(Wide number) {
    if (magnitude(number) > valueLimit)
        throw std::overflow_error("a sum is too large to add up");
    return static_cast<Value>(number);
}

} // namespace

const Domain& TallyChecker::known(VarId var) const {
    const auto found = narrowed_.find(var);
    return found != narrowed_.end() ? found->second : model_.variables[var].domain;
}

bool TallyChecker::refutes(Answer counterExample) {
    decided_ = decided_ && counterExample != Answer::Unknown;
    return counterExample == Answer::Satisfiable;
}

bool TallyChecker::exceedsNothing(const TermSum& premise, Wide premiseSign, const TermSum& claim,
                                  Wide claimSign) {
    TermSum room;
    room.add(premise, premiseSign);
    room.add(claim, -claimSign);
    return bounder_.least(room, [this](VarId var) -> const Domain& { return known(var); }) >= 0;
}

bool TallyChecker::plainlyGives(const Expr& source, const Expr& claim) {
    if (source == claim)
        return true;
    if (source.op == Op::And)
        return std::ranges::any_of(source.args, [&](const Expr& part) { return plainlyGives(part, claim); });
    const std::optional<TermSum> premise = excessOf(source);
    const std::optional<TermSum> claimed = excessOf(claim);
    if (!premise || !claimed || phrasing::mayBeUndefined(claim))
        return false;
    const auto gives = [&](const TermSum& sum) {
        const auto oneWay = [&](Wide sign) {
            return exceedsNothing(*premise, 1, sum, sign) ||
                   (source.op == Op::Equal && exceedsNothing(*premise, -1, sum, sign));
        };
        return oneWay(1) && (claim.op != Op::Equal || oneWay(-1));
    };
    // A comparison may be multiplied through by a variable that is never negative.
    const auto givesOver = [&](const Expr& multiplier) {
        const std::optional<TermSum> quotient = multiplier.isVariable() && known(multiplier.var()).min() >= 0
                                                    ? dividedBy(*claimed, multiplier)
                                                    : std::nullopt;
        return quotient && gives(*quotient);
    };
    return gives(*claimed) || (!claimed->factors.empty() &&
                               std::ranges::any_of(claimed->factors.rbegin()->first.args, givesOver));
}

Answer TallyChecker::askRefuter(std::vector<const Expr*> premises, const Atoms& conclusions) {
    for (const Expr& comparison : step_->comparisons)
        premises.push_back(&comparison);
    return refuter_.counterExample(premises, step_->facts, conclusions);
}

Answer TallyChecker::counterExample(const std::vector<ConstraintId>& sources, const Expr& claim) {
    static const Expr truism = phrasing::make(Op::LessEqual, Expr::constant(0), Expr::constant(0));
    std::vector<const Expr*> premises =
        transformed(sources, [&](ConstraintId id) { return &constraints_[id]->expr; });
    if (plainlyGives(premises.empty() ? truism : *premises.front(), claim))
        return Answer::Unsatisfiable;
    const Expr denial = phrasing::make(Op::Not, claim);
    premises.push_back(&denial);
    return askRefuter(std::move(premises), {});
}

Answer TallyChecker::counterExampleToGathered(const TallyLine& line, const std::vector<Expr>& pairs) {
    std::map<VarId, std::vector<ConstraintId>> users;
    for (const ConstraintId id : line.from) {
        for (const VarId var : variablesIn(constraints_[id]->expr))
            insertSorted(users[var], id);
    }
    for (const Expr& pair : pairs) {
        const std::vector<VarId> vars = variablesIn(pair);
        std::vector<ConstraintId> sources;
        if (pair.op != Op::In)
            sources = vars.empty() ? line.from : users[vars.front()];
        for (const VarId var : vars)
            std::erase_if(sources, [&](ConstraintId id) { return !containsSorted(users[var], id); });
        if (const Answer answer = counterExample(sources, pair); answer != Answer::Unsatisfiable)
            return answer;
    }
    return Answer::Unsatisfiable;
}

Answer TallyChecker::counterExampleToTotal(const TermSum& total, bool exact) {
    const auto clashesIf = [&](const std::optional<Atom>& supposed) {
        Domain left = supposed ? known(supposed->var) : Domain(0, 0);
        if (supposed)
            supposed->applyTo(left);
        const DomainOf domainOf = [&](VarId var) -> const Domain& {
            return supposed && var == supposed->var ? left : known(var);
        };
        return left.empty() || bounder_.least(total, domainOf) > 0;
    };
    const Atoms& derives = step_->derives;
    if ((exact && total.divisor() != 0 && total.constant % total.divisor() != 0) ||
        (derives.empty() ? clashesIf(std::nullopt) : std::ranges::all_of(derives, [&](const Atom& atom) {
            return clashesIf(atom.negated());
        })))
        return Answer::Unsatisfiable;

    Expr sum = phrasing::make(Op::Add, Expr::constant(asValue(total.constant)));
    for (const auto& [term, factor] : total.factors)
        sum.args.push_back(phrasing::make(Op::Multiply, Expr::constant(asValue(factor)), term));
    const Expr whole = phrasing::make(exact ? Op::Equal : Op::LessEqual, std::move(sum), Expr::constant(0));
    if (!boundsOf(whole, model_.variables))
        throw std::overflow_error("a sum is too large to add up");
    return askRefuter({&whole}, derives);
}

std::optional<std::string> TallyChecker::faultOfTotal() {
    const std::vector<TallyLine>& lines = step_->tally;
    const std::string fault = "does not follow from its tally";
    if (lines.size() == 1 && lines[0].times == 1 && !excessOf(lines[0].says))
        return refutes(askRefuter({&lines[0].says}, step_->derives)) ? std::optional(fault) : std::nullopt;
    TermSum total;
    bool exact = true;
    for (const TallyLine& line : lines) {
        const std::optional<TermSum> excess = excessOf(line.says);
        if (!excess)
            return "adds up a line that compares no sums";
        if (line.times <= 0 && line.says.op != Op::Equal)
            return "takes an inequality " + std::to_string(line.times) + " times";
        total.add(*excess, line.times);
        exact = exact && line.says.op == Op::Equal;
    }
    return refutes(counterExampleToTotal(total, exact)) ? std::optional(fault) : std::nullopt;
}

TallyChecker::Verdict TallyChecker::judge(const Step& step) {
    step_ = &step;
    decided_ = true;
    std::vector<ConstraintId> used;
    for (const TallyLine& line : step.tally)
        append(used, line.from);
    std::vector<ConstraintId> listed = step.constraints;
    sortUnique(used);
    sortUnique(listed);
    if (used != listed)
        return {"has a tally that does not use just its constraints"};
    narrowed_.clear();
    for (const Atom& fact : step.facts) {
        Domain& domain = narrowed_.try_emplace(fact.var, model_.variables[fact.var].domain).first->second;
        fact.applyTo(domain);
        if (domain.empty())
            return {"has a tally, though its facts alone leave no value"};
    }
    try {
        for (std::size_t i = 0; i < step.tally.size(); ++i) {
            const TallyLine& line = step.tally[i];
            const std::string subject = "has a tally whose line " + std::to_string(i + 1);
            const std::optional<std::vector<Expr>> pairs =
                line.from.size() > 1 ? pairsOf(line.says) : std::nullopt;
            if (line.from.size() > 1 && !pairs)
                return {subject + " draws on several constraints, but gathers no pairs"};
            if (refutes(pairs ? counterExampleToGathered(line, *pairs)
                              : counterExample(line.from, line.says)))
                return {subject + " does not follow"};
        }
        std::optional<std::string> fault = faultOfTotal();
        return {std::move(fault), decided_};
    } catch (const std::overflow_error&) {
        return {"has a tally whose numbers are too large to add up"};
    }
}

} // namespace proofwalk
