#include "core/constraints/toolkit.hpp"
#include "core/wording/notation.hpp"

// Two lists of positions that point back at each other.
namespace proofwalk {
namespace {

bool undoes(const std::vector<Value>& forward, const std::vector<Value>& back) {
    for (Value i = 0; i < std::ssize(forward); ++i) {
        if (forward[i] < 0 || forward[i] >= std::ssize(back) || back[forward[i]] != i)
            return false;
    }
    return true;
}

bool inverseHolds(const Expr& /*call*/, const Evaluated& args) {
    return undoes(args.lists[0], args.lists[1]) && undoes(args.lists[1], args.lists[0]);
}

void decomposeInverse(const Expr& call, Decomposition& out) {
    const Exprs& forward = call.args[0].args;
    const Exprs& back = call.args[1].args;
    if (forward.size() != back.size())
        return out.require(Expr::constant(0));
    const Value count = std::ssize(forward);
    for (Value i = 0; i < count; ++i) {
        for (const Expr* term : {&forward[i], &back[i]}) {
            out.require(make(Op::GreaterEqual, *term, Expr::constant(0)));
            out.require(make(Op::Less, *term, Expr::constant(count)));
        }
        for (Value j = 0; j < count; ++j) {
            const Expr there = make(Op::Equal, forward[i], Expr::constant(j));
            const Expr here = make(Op::Equal, back[j], Expr::constant(i));
            out.require(make(Op::Implies, there, here));
            out.require(make(Op::Implies, here, there));
        }
    }
}

TermBounds inverseBounds(const Expr& call) {
    TermBounds bounds;
    for (const int side : {0, 1}) {
        for (const Expr& term : call.args[side].args)
            bounds.push_back({&term, {0, std::ssize(call.args[1 - side].args) - 1}});
    }
    return bounds;
}

/// That the terms differ is implied, and lets the solver count.
void postInverse(const Expr& call, Posting& out) {
    out.require(Expr::call(Op::AllDifferent, call.args[0].args));
    decomposeInverse(call, out);
}

std::pair<Positions, Positions> bothLists(const Model& model, const Expr& inverse) {
    const std::vector<Expr>& forth = inverse.args[0].args;
    if (const std::vector<Value> firsts = spelledFirsts(model, inverse, 2); !firsts.empty())
        return {countedFrom(forth, firsts[1]), countedFrom(inverse.args[1].args, firsts[0])};
    Positions back = usersPositions(inverse.args[1].args, usersPositions(forth).first);
    Positions there = usersPositions(forth, back.first);
    return {std::move(there), std::move(back)};
}

std::string inverseText(const Model& model, const Expr& inverse) {
    const auto [forth, back] = bothLists(model, inverse);
    // The cells of an array show their positions in their names.
    const auto text = [&](const Exprs& terms, Value first) {
        const bool shown = std::ranges::all_of(terms, [&](const Expr& term) {
            return term.isVariable() && splitCellName(model.variables[term.var()].name).subscripts ==
                                            Phrases{numberText(first + (&term - terms.data()))};
        });
        return shown ? briefText(model, Expr::list(terms)) : indexedText(model, terms, first);
    };
    // The values of each list are positions in the other.
    return text(forth.terms, back.first) + " and " + text(back.terms, forth.first) +
           " to point back at each other";
}

Why unanswered(Reckoner& r, const Positions& forth, const Positions& answers) {
    constexpr std::size_t mostTargets = 200;
    const Exprs& from = forth.terms;
    const Exprs& back = answers.terms;
    for (Value i = 0; i < std::ssize(from); ++i) {
        const Domain& targets = r.range(from[i]);
        if (targets.min() < forth.first || targets.max() >= forth.first + std::ssize(back) ||
            targets.size() > mostTargets)
            continue;
        Phrases names;
        for (const Value j : targets.values()) {
            if (!r.range(back[j - forth.first]).contains(i + answers.first))
                names.push_back(r.name(back[j - forth.first]));
        }
        if (names.size() == targets.size())
            return r.rangeText(from[i]) + ", which needs " + listed(names, "or") + " to point back with " +
                   r.value(back.front(), i + answers.first) +
                   (names.size() == 1 ? ", and it cannot" : ", and none of them can");
    }
    return std::nullopt;
}

Why brokenInverse(Reckoner& reckoner, const Expr& call) {
    const auto [forth, back] = bothLists(reckoner.model(), call);
    // A copy, since a reckoner must not outlive the terms that it has seen.
    Reckoner local = reckoner;
    const Why forward = unanswered(local, forth, back);
    return forward ? forward : unanswered(local, back, forth);
}

} // namespace

template <>
Family describe<Op::Inverse>() {
    return {.name = "inverse",
            .shape = "ll",
            .fewestArguments = 2,
            .holds = inverseHolds,
            .decompose = decomposeInverse,
            .pairwise = true,
            .ignoresOrder = true,
            .bounds = inverseBounds,
            .post = postInverse,
            .demand = inverseText,
            .whyFails = brokenInverse};
}

} // namespace proofwalk
