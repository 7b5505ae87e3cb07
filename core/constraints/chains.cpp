#include "core/constraints/toolkit.hpp"

// Terms of which each stands to the next in the same way.
namespace proofwalk {
namespace {

bool chainHolds(const Expr& call, const Evaluated& args) {
    const Comparator link = Comparator::of(*familyOf(call.op).link);
    return std::ranges::adjacent_find(args.terms, [&](Value a, Value b) { return !link.holds(a, b); }) ==
           args.terms.end();
}

void decomposeChain(const Expr& call, Decomposition& out) {
    for (std::size_t i = 1; i < call.args.size(); ++i)
        out.require(make(*familyOf(call.op).link, call.args[i - 1], call.args[i]));
}

Why noCommonValue(Reckoner& r, const Expr& call) {
    Domain common(-valueLimit, valueLimit);
    Phrases narrowing;
    for (const Expr& term : call.args) {
        if (common.intersect(r.range(term)))
            narrowing.push_back(term.isConstant() ? "one term is " + r.name(term) : r.rangeText(term));
        if (common.empty())
            return "no value suits them all: " + listedClauses(narrowing);
    }
    return std::nullopt;
}

/// Every term is held to the values that all have.
std::optional<Words> wordCommonValues(const wording::Scene& scene) {
    const Expr* call = scene.onlyConstraint();
    if (call == nullptr || scene.step().isContradiction())
        return std::nullopt;
    Reckoner r(scene);
    Domain common(-valueLimit, valueLimit);
    std::vector<const Expr*> terms = transformed(call->args, [](const Expr& term) { return &term; });
    std::ranges::stable_sort(terms, {}, [&](const Expr* term) { return r.range(*term).size(); });
    const auto follows = [&](const Atom& atom) {
        Domain left = scene.domain(atom.var);
        left.intersect(common);
        return !left.empty() && atom.holdsIn(left) &&
               std::ranges::count(call->args, Expr::variable(atom.var)) > 0;
    };
    Phrases narrowing;
    for (const Expr* term : terms) {
        if (!common.intersect(r.range(*term)))
            continue;
        narrowing.push_back(term->isConstant() ? "one of them is " + r.name(*term) : r.rangeText(*term));
        if (std::ranges::all_of(scene.step().derives, follows))
            return Words{scene.opening(common.fixed() ? std::vector<VarId>() : scene.narrowedToTheRest()) +
                         "Since " + listedClauses(narrowing, narrowing.size()) + ", " + scene.conclusions() +
                         "."};
    }
    return std::nullopt;
}

/// Gives each term in turn the least value that it can have, or the greatest in a falling chain.
Why brokenChain(Reckoner& r, const Expr& call) {
    const Comparator link = Comparator::of(*familyOf(call.op).link);
    const bool rising = link.less;
    const Value gap = link.equal ? 0 : 1;
    const std::string atLeast = rising ? " at least " : " at most ";
    Phrases links;
    Value reached = 0;
    for (const Expr& term : call.args) {
        const Domain values = r.range(term).mapped(rising ? 1 : -1, 0);
        const auto text = [&](Value value) { return r.value(term, rising ? value : -value); };
        if (links.empty() || values.min() >= reached + gap) {
            links = {term.isConstant() ? "the chain passes " + r.name(term) : r.boundText(term, rising)};
            reached = values.min();
        } else if (values.max() >= reached + gap) {
            reached = values.next(reached + gap);
            links.push_back(r.name(term) + atLeast + text(reached));
        } else {
            if (links.size() > 4)
                links.erase(links.begin() + 1, links.end() - 1);
            return links.front() +
                   (links.size() > 1 ? ", which makes " + listed({links.begin() + 1, links.end()}) : "") +
                   ", yet " + (term.isConstant() ? r.name(term) + " comes next" : r.boundText(term, !rising));
        }
    }
    return std::nullopt;
}

Family chain(std::string_view name, Op link) {
    return {.name = name,
            .holds = chainHolds,
            .decompose = decomposeChain,
            .link = link,
            .whyFails = brokenChain};
}

} // namespace

template <>
Family describe<Op::AllEqual>() {
    Family family = chain("allequal", Op::Equal);
    family.ignoresOrder = true;
    family.demand = [](const Model& model, const Expr& call) {
        return termsText(model, call.args) + " to be equal";
    };
    family.whyFails = noCommonValue;
    family.word = wordCommonValues;
    return family;
}

template <>
Family describe<Op::Increasing>() {
    return chain("increasing", Op::LessEqual);
}

template <>
Family describe<Op::IncreasingStrict>() {
    return chain("increasing_strict", Op::Less);
}

template <>
Family describe<Op::Decreasing>() {
    return chain("decreasing", Op::GreaterEqual);
}

template <>
Family describe<Op::DecreasingStrict>() {
    return chain("decreasing_strict", Op::Greater);
}

} // namespace proofwalk
