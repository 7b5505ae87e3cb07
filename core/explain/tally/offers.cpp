#include "core/base/sorted.hpp"
#include "core/explain/tally/lines.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/shapes.hpp"
#include "core/model/span.hpp"
#include "core/model/validate.hpp"

#include <utility>

namespace proofwalk::tally {
namespace {

using phrasing::make;
using phrasing::mayBeUndefined;

/// Of the terms that one global constraint, or all pairs together, may bring.
constexpr std::size_t mostImpliedTerms = 200'000;

/// Takes what one constraint after another says, and keeps the lines of one remove or of all the others.
class Offers : public Decomposition {
public:
    Offers(Terms& terms, std::vector<Line>& lines, bool stated)
        : terms_(terms), lines_(lines), stated_(stated) {}

    void offerConstraint(ConstraintId id) {
        from_ = {id};
        require(terms_.model().constraints[id].expr);
    }

    /// What `and`, `or`, `min` and `max` are to their arguments.
    void offerDefinition(const Expr& term) {
        from_.clear();
        if (isComparison(term.op))
            return offerIfDecided(term);
        const bool truths = std::ranges::all_of(term.args, [this](const Expr& arg) { return isTruth(arg); });
        const bool least = term.op == Op::Min || (truths && (term.op == Op::And || term.op == Op::Multiply));
        const bool most = term.op == Op::Max || (truths && term.op == Op::Or);
        if ((!least && !most) || mayBeUndefined(term))
            return;
        for (const Expr& arg : term.args)
            keep(least ? difference(term, arg) : difference(arg, term), false, Remove::Implied);
        if (!truths)
            return;
        const Expr all = Expr::call(Op::Add, term.args);
        Draft whole = least ? difference(all, term) : difference(term, all);
        whole.constant -= least ? std::ssize(term.args) - 1 : 0;
        keep(std::move(whole), false, Remove::Implied);
    }

    void require(const Expr& expr) override {
        if (expr.op == Op::And) {
            for (const Expr& part : expr.args)
                require(part);
        } else if (expr.op == Op::NotEqual) {
            offerUnequal(expr);
        } else if (isComparison(expr.op)) {
            offerComparison(expr);
        } else if (familyOf(expr) != nullptr && !mayBeUndefined(expr)) {
            offerGlobal(expr);
        } else if (!stated_) {
            offerClause({}, expr);
        }
    }

    Expr share(const Expr& term) override {
        if (!term.args.empty())
            throw NoMoreParts();
        return term;
    }

private:
    /// A decomposition that builds terms on each other has nothing more for a sum.
    struct NoMoreParts : std::exception {};

    bool isTruth(const Expr& expr) const {
        const std::optional<Interval> range =
            expr.op == Op::List ? std::nullopt : boundsOf(expr, terms_.model().variables);
        return range && range->low >= 0 && range->high <= 1 && (expr.args.empty() || isTruthValued(expr.op));
    }

    Draft difference(const Expr& left, const Expr& right) {
        Draft draft;
        terms_.add(draft, left, 1);
        terms_.add(draft, right, -1);
        return draft;
    }

    void keep(Draft draft, bool equation, Remove remove) {
        std::optional<Line> line = terms_.lineOf(std::move(draft), equation);
        if (!line)
            return;
        line->from = from_;
        line->remove = remove;
        lines_.push_back(std::move(*line));
    }

    /// The sum that the comparison keeps at most 0, or at 0.
    Draft excessOf(const Expr& comparison) {
        const Comparator how = Comparator::of(comparison.op);
        Draft draft = difference(comparison.args[how.greater ? 1 : 0], comparison.args[how.greater ? 0 : 1]);
        draft.constant += how.equal ? 0 : 1;
        return draft;
    }

    /// A comparison whose sides cannot meet is a number in disguise.
    void offerIfDecided(const Expr& comparison) {
        const std::optional<Interval> left = boundsOf(comparison.args[0], terms_.model().variables);
        const std::optional<Interval> right = boundsOf(comparison.args[1], terms_.model().variables);
        if (left && right && !mayBeUndefined(comparison) &&
            (left->high < right->low || right->high < left->low))
            keep(difference(
                     comparison,
                     Expr::constant(Comparator::of(comparison.op).holds(left->low, right->low) ? 1 : 0)),
                 true, Remove::Implied);
    }

    void offerComparison(const Expr& comparison) {
        if (!stated_ && !inDecomposition_)
            return;
        const Remove remove = stated_ ? Remove::Stated : Remove::Implied;
        const Comparator how = Comparator::of(comparison.op);
        const Expr& small = comparison.args[how.greater ? 1 : 0];
        const Expr& large = comparison.args[how.greater ? 0 : 1];
        const Op atMost = how.equal ? Op::LessEqual : Op::Less;
        // A makespan or a distance is bounded part by part.
        const auto offerParts = [&](const Expr& low, const Expr& high) {
            for (std::size_t i = 0; (low.op == Op::Max || low.op == Op::Abs) && i < low.args.size(); ++i)
                offerComparison(make(atMost, low.args[i], high));
            if (low.op == Op::Abs)
                offerComparison(make(atMost, make(Op::Subtract, low.args[0]), high));
            for (std::size_t i = 0;
                 low.op != Op::Max && low.op != Op::Abs && high.op == Op::Min && i < high.args.size(); ++i)
                offerComparison(make(atMost, low, high.args[i]));
        };
        offerParts(small, large);
        if (comparison.op == Op::Equal)
            offerParts(large, small);
        keep(excessOf(comparison), comparison.op == Op::Equal, remove);
    }

    void offerUnequal(const Expr& unequal) {
        const auto domainOf = [&](const Expr& side) {
            return side.isVariable() ? terms_.model().variables[side.var()].domain
                   : isTruth(side)   ? Domain(0, 1)
                                     : Domain();
        };
        const Domain values = domainOf(unequal.args[0]);
        if (values.size() != 2 || values != domainOf(unequal.args[1])) {
            if (!stated_)
                offerEachValueOnce(unequal.args);
        } else if (stated_) {
            Draft sum{.constant = -Wide{values.min()} - values.max()};
            terms_.add(sum, Expr::call(Op::Add, unequal.args), 1);
            keep(std::move(sum), true, Remove::Stated);
        } else if (values != Domain(0, 1)) {
            offerEachValueOnce(unequal.args);
        }
    }

    void offerEachValueOnce(const std::vector<Expr>& members) {
        constexpr Value mostValues = 256;
        Domain values;
        for (const Expr& member : members) {
            const std::optional<Interval> range = boundsOf(member, terms_.model().variables);
            if (!range || variablesIn(member).size() != 1 || range->high - range->low >= mostValues)
                return;
            values = values.unitedWith({range->low, range->high});
        }
        if (values.size() * members.size() > impliedTermsLeft_)
            return;
        impliedTermsLeft_ -= values.size() * members.size();
        for (const Value value : values.values()) {
            Draft count{.constant = -1};
            for (const Expr& member : members)
                terms_.add(count, make(Op::Equal, member, Expr::constant(value)), 1);
            keep(std::move(count), false, Remove::Implied);
        }
    }

    /// Distinct numbers cannot all be small, nor all large.
    void offerDistinctSums(const std::vector<Expr>& members) {
        if (members.size() < 2 || !std::ranges::all_of(members, &Expr::isVariable))
            return;
        Span all = Span::of(terms_.model().variables[members[0].var()].domain);
        for (const Expr& member : members)
            all = all.hull(Span::of(terms_.model().variables[member.var()].domain));
        const Wide count = std::ssize(members);
        for (const int sign : {1, -1}) {
            Draft sum{.constant = count * (count - 1) / 2 - count * (sign > 0 ? all.high : -all.low)};
            terms_.add(sum, Expr::call(Op::Add, members), sign);
            keep(std::move(sum), false, Remove::Implied);
        }
    }

    void offerGlobal(const Expr& call) {
        const Family& family = familyOf(call.op);
        if (family.distinct) {
            if (!stated_) {
                offerEachValueOnce(call.args);
                offerDistinctSums(call.args);
            }
            return;
        }
        if (family.tasks != nullptr || (!family.link && stated_) ||
            (family.pairwise && termCount(call) * termCount(call) > mostImpliedTerms / 10))
            return;
        // The comparisons of a chain are as good as stated; those of any other family are implied.
        const bool outer = std::exchange(inDecomposition_, inDecomposition_ || !family.link);
        try {
            family.decompose(call, *this);
        } catch (const NoMoreParts&) { // NOLINT(bugprone-empty-catch): the parts so far are kept.
        }
        inDecomposition_ = outer;
    }

    /// Adds what is 1 where the condition holds, else 0.
    void addTruth(Draft& draft, const Expr& condition, Wide factor) {
        if (condition.op == Op::Not) {
            draft.constant += factor;
            addTruth(draft, condition.args[0], -factor);
        } else {
            const bool plain = isTruth(condition) || (!condition.args.empty() && isTruthValued(condition.op));
            terms_.add(draft, plain ? condition : make(Op::NotEqual, condition, Expr::constant(0)), factor);
        }
    }

    /// One of the `others` holds, or else `last`.
    void offerClause(std::vector<Expr> others, const Expr& last) {
        constexpr std::size_t mostToRepeat = 8;
        const Expr* denied = last.op == Op::Not ? last.args.data() : nullptr;
        if (last.op == Op::Implies) {
            others.push_back(make(Op::Not, last.args[0]));
            offerClause(std::move(others), last.args[1]);
        } else if (last.op == Op::And && others.size() <= mostToRepeat) {
            for (const Expr& part : last.args)
                offerClause(others, part);
        } else if (denied != nullptr && (denied->op == Op::And || denied->op == Op::Or)) {
            const auto deny = [](const Expr& part) { return make(Op::Not, part); };
            offerClause(std::move(others), Expr::call(denied->op == Op::And ? Op::Or : Op::And,
                                                      transformed(denied->args, deny)));
        } else if (last.op == Op::Or && !last.args.empty()) {
            // What is no plain literal goes last, where it can be taken apart.
            std::vector<Expr> parts = last.args;
            std::stable_partition(parts.begin(), parts.end(),
                                  [](const Expr& part) { return variablesIn(part).size() <= 1; });
            others.insert(others.end(), parts.begin(), parts.end() - 1);
            const bool lone = parts.size() == 1 || variablesIn(parts[parts.size() - 2]).size() <= 1;
            if (lone)
                offerClause(std::move(others), parts.back());
            else
                offerAtLeastOne(std::move(others), parts.back());
        } else if (isComparison(last.op) && last.op != Op::NotEqual && !mayBeUndefined(last) &&
                   !isSmallTest(last)) {
            offerUnless(others, last);
        } else {
            offerAtLeastOne(std::move(others), last);
        }
    }

    bool isSmallTest(const Expr& comparison) const {
        constexpr std::uint64_t mostValues = 8;
        const std::vector<VarId> vars = variablesIn(comparison);
        return vars.size() == 1 &&
               (terms_.model().variables[vars[0]].domain.size() <= mostValues ||
                (comparison.op == Op::Equal && !terms_.model().variables[vars[0]].labels.empty()));
    }

    void offerAtLeastOne(std::vector<Expr> options, const Expr& last) {
        options.push_back(last);
        // An order of two variables is counted nowhere else, so nothing could cancel it.
        const auto isOrder = [](const Expr& option) {
            return isComparison(option.op) &&
                   Comparator::of(option.op).less != Comparator::of(option.op).greater &&
                   variablesIn(option).size() > 1;
        };
        if (std::ranges::any_of(options, isOrder))
            return;
        Draft missing{.constant = 1};
        for (const Expr& option : options)
            addTruth(missing, option, -1);
        keep(std::move(missing), false, Remove::Implied);
    }

    /// Each exception that holds lifts the limit by as much as the comparison can be off.
    void offerUnless(const std::vector<Expr>& exceptions, const Expr& comparison) {
        const std::optional<Line> bare = terms_.lineOf(excessOf(comparison), false);
        for (const int sign : {1, -1}) {
            if (!bare || (sign < 0 && comparison.op != Op::Equal))
                return;
            Draft draft{.constant = -sign * Wide{bare->limit}, .unequal = bare->unequal};
            Wide most = draft.constant;
            for (const auto& [id, factor] : bare->terms) {
                draft.terms.emplace_back(id, sign * factor);
                most +=
                    Wide{sign} * factor * (sign * factor > 0 ? terms_[id].range.high : terms_[id].range.low);
            }
            if (most <= 0)
                continue;
            for (const Expr& exception : exceptions)
                addTruth(draft, exception, -most);
            keep(std::move(draft), false,
                 most == 1 || exceptions.empty() ? Remove::Implied : Remove::Conditional);
        }
    }

    Terms& terms_;
    std::vector<Line>& lines_;
    bool stated_;
    bool inDecomposition_ = false;
    ConstraintIds from_;
    std::size_t impliedTermsLeft_ = mostImpliedTerms;
};

} // namespace

void addStatedLines(Terms& terms, const ConstraintIds& constraints, const Budget& budget,
                    std::vector<Line>& lines) {
    Offers offers(terms, lines, true);
    for (const ConstraintId id : constraints) {
        budget.check();
        offers.offerConstraint(id);
    }
}

void addImpliedLines(Terms& terms, const ConstraintIds& constraints, const Budget& budget,
                     std::vector<Line>& lines) {
    for (std::size_t i = 0, stated = lines.size(); i < stated; ++i)
        append(lines, roundedLines(terms, lines[i]));
    append(lines, multipliedLines(terms, lines));
    Offers offers(terms, lines, false);
    for (const ConstraintId id : constraints) {
        budget.check();
        offers.offerConstraint(id);
    }
    for (TermId id = 0; id < std::ssize(terms); ++id) {
        if (terms[id].kind == Term::Kind::Compound)
            offers.offerDefinition(Expr(terms[id].expr));
    }
    append(lines, gatheredLines(terms, lines));
}

} // namespace proofwalk::tally
