#include "core/constraints/alldifferent/alldifferent.hpp"

// The terms differ; or they do unless they take one of some values.
namespace proofwalk {
namespace {

bool allDiffer(const Expr& call, const Evaluated& args) {
    std::vector<Value> values = call.op == Op::AllDifferent ? args.terms : args.lists[0];
    if (call.op == Op::AllDifferentExcept)
        std::erase_if(values, [&](Value value) { return std::ranges::count(args.lists[1], value) > 0; });
    std::ranges::sort(values);
    return std::ranges::adjacent_find(values) == values.end();
}

void decomposeDistinct(const Expr& call, Decomposition& out) {
    const bool excepts = call.op == Op::AllDifferentExcept;
    const Exprs& terms = excepts ? call.args[0].args : call.args;
    Exprs excepted(terms.size());
    for (std::size_t i = 0; excepts && i < terms.size(); ++i)
        excepted[i] = out.share(make(Op::In, terms[i], call.args[1]));
    for (std::size_t i = 0; i < terms.size(); ++i) {
        for (std::size_t j = i + 1; j < terms.size(); ++j)
            out.require(anyOf({make(Op::NotEqual, terms[i], terms[j]), excepted[i]}));
    }
}

void postDistinct(const Expr& call, Posting& out) {
    call.args.size() > 2 ? out.propagate(Op::AllDifferent, call.args) : decomposeDistinct(call, out);
}

/// A term that takes an excepted value counts as a value of its own, so matching still applies.
void postDistinctExcept(const Expr& call, Posting& out) {
    const Exprs& terms = call.args[0].args;
    Value highest = 0;
    for (const Expr& term : terms)
        highest = std::max(highest, out.bounds(term).high);
    if (highest >= valueLimit - std::ssize(terms))
        return decomposeDistinct(call, out);
    Expr distinct{Op::AllDifferent};
    for (const Expr& term : terms)
        distinct.args.push_back(
            make(Op::If, make(Op::In, term, call.args[1]), Expr::constant(++highest), term));
    out.require(distinct);
}

void encodeDistinct(Encoding& sat, const Node& /*node*/) {
    const std::vector<IntId>& args = sat.args;
    const std::uint64_t mostValues = std::max<std::uint64_t>(256, 4 * args.size());
    const auto isWide = [&](IntId id) { return sat.integers.range(id).size() > mostValues; };
    std::map<Value, std::vector<Lit>> takers;
    std::size_t listed = 0;
    for (std::size_t i = 0; i < args.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (isWide(args[i]) || isWide(args[j]))
                sat.linear.implyNotEqual(sat.condition, {{{1, args[i]}, {-1, args[j]}}, 0});
        }
        if (isWide(args[i]))
            continue;
        ++listed;
        for (const Value value : sat.integers.range(args[i]).values())
            takers[value].push_back(sat.integers.equals(args[i], value));
    }
    if (takers.size() < listed)
        sat.solver.add({-sat.condition});
    for (auto& [value, lits] : takers) {
        sat.gates.implyAtMostOne(sat.condition, lits);
        // With no value to spare, each is taken. SAT would need to count to see that.
        if (takers.size() == listed) {
            lits.push_back(-sat.condition);
            sat.solver.add(lits);
        }
    }
}

/// The least sum of distinct numbers that are each at least their floor.
Wide leastDistinctSum(std::vector<Wide> floors) {
    std::ranges::sort(floors);
    Wide sum = 0;
    Wide next = floors.front();
    for (const Wide floor : floors) {
        next = std::max(next, floor);
        sum += next++;
    }
    return sum;
}

WideBounds distinctSum(const Node& node, const Domains& bounds) {
    std::vector<Wide> floors;
    std::vector<Wide> negatedCeilings;
    for (const NodeId arg : node.args) {
        floors.push_back(bounds[arg].min());
        negatedCeilings.push_back(-bounds[arg].max());
    }
    return {leastDistinctSum(floors), -leastDistinctSum(negatedCeilings)};
}

std::optional<Reason> hallReason(const Expr& call, const DomainOf& domainOf,
                                 const std::optional<Atom>& conclusion) {
    std::vector<VarId> members = variablesIn(call);
    if (members.size() != call.args.size() || !std::ranges::all_of(call.args, &Expr::isVariable))
        return std::nullopt;
    const alldifferent::HallSets sets(std::move(members), domainOf);
    Reason reason{conclusion ? sets.behind(*conclusion) : sets.crowded()};
    if (reason.variables.empty())
        return std::nullopt;
    if (conclusion)
        insertSorted(reason.variables, conclusion->var);
    return reason;
}

std::optional<SolverCall> distinctCall(const Expr& call) {
    return call.args.size() > 1 ? std::optional(SolverCall{"pumpkin_all_different", {Expr::list(call.args)}})
                                : std::nullopt;
}

std::string exceptDemand(const Model& model, const Expr& call) {
    Phrases exempt;
    const Expr& first = call.args[0].args.front();
    for (const Expr& value : call.args[1].args)
        exempt.push_back(first.isVariable() ? valueText(model.variables[first.var()], value.value)
                                            : numberText(value.value));
    return termsText(model, call.args[0].args) + " to differ" +
           (exempt.empty() ? "" : " unless they are " + listed(exempt, "or"));
}

std::optional<Words> wordDistinct(const wording::Scene& scene) {
    if (scene.onlyConstraint() != nullptr)
        return alldifferent::wordHallSets(scene);
    const std::optional<Words> locked = alldifferent::wordLockedValue(scene);
    return locked ? locked : alldifferent::wordSeenValues(scene);
}

} // namespace

template <>
Family describe<Op::AllDifferent>() {
    return {
        .name = "alldifferent",
        .holds = allDiffer,
        .decompose = decomposeDistinct,
        .pairwise = true,
        .ignoresOrder = true,
        .distinct = true,
        .post = postDistinct,
        .propagator = {.revise = alldifferent::revise,
                       .encode = encodeDistinct,
                       .isExact = [](const Node&) { return true; },
                       .needsDistinctTerms = true,
                       .sum = distinctSum},
        .reason = hallReason,
        .refutedByCount = alldifferent::refutedByCount,
        .solverCall = distinctCall,
        .demand = [](const Model& model,
                     const Expr& call) { return termsText(model, call.args) + " to differ"; },
        .whyFails = [](Reckoner& r, const Expr& call) { return alldifferent::crowding(r, call.args, {}); },
        .word = wordDistinct};
}

template <>
Family describe<Op::AllDifferentExcept>() {
    return {.name = "alldifferent_except",
            .shape = "lv",
            .fewestArguments = 2,
            .holds = allDiffer,
            .decompose = decomposeDistinct,
            .pairwise = true,
            .ignoresOrder = true,
            .post = postDistinctExcept,
            .demand = exceptDemand,
            .whyFails = [](Reckoner& r, const Expr& call) {
                return alldifferent::crowding(r, call.args[0].args, call.args[1].args);
            }};
}

} // namespace proofwalk
