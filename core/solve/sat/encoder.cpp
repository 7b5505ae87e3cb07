#include "core/solve/sat/encoder.hpp"

#include "core/base/sorted.hpp"

namespace proofwalk {

Encoder::Encoded& Encoder::encoded(NodeId id) {
    if (encoded_.size() < graph_.size())
        encoded_.resize(graph_.size());
    return encoded_[id];
}

void Encoder::require(Lit condition, Truth truth) {
    const Node& node = graph_[truth.node];
    switch (node.kind) {
    case Kind::AtMost: {
        IntSum sum = truth.positive ? sumOf(node) : sumOf(node).negated();
        sum.constant += truth.positive ? 0 : 1;
        return linear_.implyAtMost(condition, std::move(sum));
    }
    case Kind::Equal:
        return truth.positive ? linear_.implyEqual(condition, sumOf(node))
                              : linear_.implyNotEqual(condition, sumOf(node));
    case Kind::Or: {
        Clause clause{-condition};
        for (std::size_t i = 0; i < node.args.size(); ++i) {
            const Truth part{node.args[i], node.weights[i] > 0};
            if (truth.positive)
                clause.push_back(implying(part));
            else
                solver_.add({-condition, implying(!part)});
        }
        if (truth.positive)
            solver_.add(clause);
        return;
    }
    case Kind::Constant:
    case Kind::Variable:
    case Kind::Sum:
    case Kind::Product:
    case Kind::Quotient:
    case Kind::Remainder:
    case Kind::Abs:
    case Kind::Max:
    case Kind::Element:
    case Kind::Member:
        return solver_.add({-condition, implying(truth)});
    }
    Encoding encoding{solver_, gates_, integers_, linear_, condition, argumentsOf(node)};
    node.family()->propagator.encode(encoding, node);
}

Lit Encoder::implying(Truth truth) {
    const Node& node = graph_[truth.node];
    Encoded& entry = encoded(truth.node);
    const bool exact = !node.isTruth() || node.kind == Kind::Member;
    if (entry.lit == 0 && !exact)
        entry.lit = solver_.newLit();
    else if (entry.lit == 0)
        entry.lit = node.isTruth() ? memberLit(integerOf(node.args[0]), node.set)
                                   : integers_.atLeast(integerOf(truth.node), 1);
    const Lit lit = truth.positive ? entry.lit : -entry.lit;
    if (bool& defined = entry.defined.at(truth.positive ? 0 : 1); !exact && !defined) {
        defined = true;
        require(lit, truth);
    }
    return lit;
}

Lit Encoder::memberLit(IntId integer, const Domain& set) {
    const Domain& range = integers_.range(integer);
    const Domain others = range.without(set);
    if (others.fixed())
        return -integers_.equals(integer, others.min());
    Lit inside = falseLit;
    for (const Interval& part : set.intervals())
        inside = gates_.either(inside, integers_.within(integer, part.low, part.high));
    return inside;
}

IntId Encoder::integerOf(NodeId id) {
    Encoded& entry = encoded(id);
    if (!entry.integer && graph_[id].isTruth()) {
        implying({id, false});
        entry.integer = integers_.ofLit(implying({id, true}));
    } else if (!entry.integer) {
        entry.integer = graph_[id].isLeaf() ? integers_.make(graph_.range(id)) : defineNumber(id);
    }
    return *entry.integer;
}

std::vector<IntId> Encoder::argumentsOf(const Node& node) {
    return transformed(node.args, [this](NodeId arg) { return integerOf(arg); });
}

IntSum Encoder::sumOf(const Node& node) {
    IntSum sum{{}, node.constant};
    for (std::size_t i = 0; i < node.args.size(); ++i)
        sum.terms.emplace_back(node.weights[i], integerOf(node.args[i]));
    return sum;
}

void Encoder::restrict(NodeId id, const Domain& allowed, std::vector<Lit>& lits) {
    const Domain& range = graph_.range(id);
    if (allowed == range)
        return;
    const IntId integer = integerOf(id);
    lits.push_back(integers_.atLeast(integer, allowed.min()));
    lits.push_back(integers_.atMost(integer, allowed.max()));
    if (!allowed.hasHoles())
        return;
    Domain holes = range.without(allowed);
    holes.intersect({allowed.min(), allowed.max()});
    for (const Interval& hole : holes.intervals()) {
        // Single values reach the clauses over equalities, which a range would not.
        if (hole.high - hole.low >= 32) {
            lits.push_back(-integers_.within(integer, hole.low, hole.high));
            continue;
        }
        for (Value value = hole.low; value <= hole.high; ++value)
            lits.push_back(-integers_.equals(integer, value));
    }
}

Lit Encoder::literalOf(NodeId variable, const Atom& atom) {
    const IntId integer = integerOf(variable);
    switch (atom.relation) {
    case Relation::Equal:
        return integers_.equals(integer, atom.value);
    case Relation::NotEqual:
        return -integers_.equals(integer, atom.value);
    case Relation::AtMost:
        return integers_.atMost(integer, atom.value);
    case Relation::AtLeast:
        break;
    }
    return integers_.atLeast(integer, atom.value);
}

Value Encoder::valueOf(NodeId variable) const {
    const bool known = variable < std::ssize(encoded_) && encoded_[variable].integer;
    return known ? integers_.valueOf(*encoded_[variable].integer) : graph_.range(variable).min();
}

std::vector<std::pair<Lit, Atom>> Encoder::meanings(NodeId variable) const {
    if (variable >= std::ssize(encoded_) || !encoded_[variable].integer)
        return {};
    return integers_.meanings(*encoded_[variable].integer, static_cast<VarId>(graph_[variable].constant));
}

} // namespace proofwalk
