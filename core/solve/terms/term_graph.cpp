#include "core/solve/terms/term_graph.hpp"

#include "core/base/sorted.hpp"

#include <unordered_set>
#include <utility>

namespace proofwalk {
namespace {

void mergeTerms(Linear& sum) {
    std::sort(sum.terms.begin(), sum.terms.end());
    std::size_t kept = 0;
    for (const Term term : sum.terms) {
        if (kept > 0 && sum.terms[kept - 1].node == term.node)
            sum.terms[kept - 1].weight += term.weight;
        else
            sum.terms[kept++] = term;
    }
    sum.terms.resize(kept);
    std::erase_if(sum.terms, [](const Term& term) { return term.weight == 0; });
}

/// Divides the weights by their greatest common divisor, which it returns.
Wide reduceWeights(Linear& sum) {
    Wide divisor = 0;
    for (const Term& term : sum.terms) {
        for (Wide other = magnitude(term.weight); other != 0 && divisor != 1;)
            divisor = std::exchange(other, divisor % other);
    }
    if (divisor <= 1)
        return 1;
    for (Term& term : sum.terms)
        term.weight /= divisor;
    return divisor;
}

Node linearNode(Kind kind, const Linear& sum) {
    return {kind, transformed(sum.terms, &Term::node), transformed(sum.terms, &Term::weight), sum.constant};
}

std::uint64_t hashOf(const Node& node) {
    std::uint64_t hash =
        mixHash(static_cast<std::uint64_t>(node.kind), static_cast<std::uint64_t>(node.constant));
    for (const NodeId arg : node.args)
        hash = mixHash(hash, arg);
    for (const Wide weight : node.weights)
        hash = mixHash(hash, static_cast<std::uint64_t>(weight));
    return mixHash(hash, node.set.hash());
}

} // namespace

Linear& Linear::operator+=(const Linear& other) {
    append(terms, other.terms);
    constant += other.constant;
    return *this;
}

Linear Linear::operator-() const {
    Linear negated{terms, -constant};
    for (Term& term : negated.terms)
        term.weight = -term.weight;
    return negated;
}

TermGraph::TermGraph(const Domains& domains, const Budget& budget) : domains_(domains), budget_(budget) {
    nodeOf(Linear::of(1));
}

std::optional<NodeId> TermGraph::findVariable(VarId var) const {
    const auto found = variables_.find(var);
    return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<NodeId> TermGraph::nodesUnder(const Truths& roots) const {
    std::vector<NodeId> found;
    std::unordered_set<NodeId> seen;
    const auto visit = [&](NodeId id) {
        if (seen.insert(id).second)
            found.push_back(id);
    };
    for (const Truth& root : roots)
        visit(root.node);
    for (std::size_t next = 0; next < found.size();) {
        for (const NodeId arg : nodes_[found[next++]].args)
            visit(arg);
    }
    std::sort(found.begin(), found.end());
    return found;
}

NodeId TermGraph::store(Node node, Domain range) {
    constexpr std::size_t mostNodes = 8'000'000;
    if (nodes_.size() % 256 == 255)
        budget_.check();
    if (nodes_.size() > mostNodes)
        budget_.exceed("8 million terms");
    // The encoder recurses into arguments.
    constexpr int deepest = 8000;
    int depth = 0;
    for (const NodeId arg : node.args)
        depth = std::max(depth, depths_[arg] + 1);
    if (depth > deepest)
        budget_.exceed("8,000 terms inside each other");
    depths_.push_back(depth);
    nodes_.push_back(std::move(node));
    ranges_.push_back(std::move(range));
    return static_cast<NodeId>(nodes_.size()) - 1;
}

NodeId TermGraph::add(Node node) {
    const std::uint64_t hash = hashOf(node);
    for (auto [match, end] = byHash_.equal_range(hash); match != end; ++match) {
        if (nodes_[match->second] == node)
            return match->second;
    }
    const bool constant = node.kind == Kind::Constant;
    Domain range =
        constant ? Domain(saturate(node.constant), saturate(node.constant)) : forwardRange(node, ranges_);
    if (range.fixed() && !constant)
        return nodeOf(Linear::of(range.min()));
    const NodeId id = store(std::move(node), std::move(range));
    byHash_.emplace(hash, id);
    return id;
}

NodeId TermGraph::variableNode(VarId var) {
    const auto [entry, isNew] = variables_.try_emplace(var);
    if (isNew)
        entry->second = store({Kind::Variable, {}, {}, var, {}}, domains_[var]);
    return entry->second;
}

Linear TermGraph::linearOf(NodeId id) const {
    return ranges_[id].fixed() ? Linear::of(ranges_[id].min()) : Linear{{{id, 1}}, 0};
}

Linear TermGraph::linearOf(Truth truth) const {
    return truth.positive ? linearOf(truth.node) : Linear::of(1) - linearOf(truth.node);
}

NodeId TermGraph::nodeOf(Linear sum) {
    mergeTerms(sum);
    if (sum.terms.size() == 1 && sum.terms[0].weight == 1 && sum.constant == 0)
        return sum.terms[0].node;
    return add(linearNode(sum.terms.empty() ? Kind::Constant : Kind::Sum, sum));
}

std::vector<NodeId> TermGraph::nodesOf(const std::vector<Linear>& sums) {
    return transformed(sums, [this](const Linear& sum) { return nodeOf(sum); });
}

WideBounds TermGraph::bounds(const Linear& sum) const {
    return sumBounds(linearNode(Kind::Sum, sum), ranges_);
}

Linear TermGraph::scaled(const Linear& sum, Wide factor) {
    if (factor == 0)
        return {};
    Linear result = sum;
    const bool tooLarge = std::ranges::any_of(sum.terms, [&](const Term& term) {
        const Value reach = std::max({-ranges_[term.node].min(), ranges_[term.node].max(), Value{1}});
        return static_cast<double>(magnitude(term.weight)) * static_cast<double>(magnitude(factor)) *
                   static_cast<double>(reach) >
               1e30;
    });
    if (tooLarge) {
        // Multiplying out could overflow. The model is valid, so the product itself is within range.
        const NodeId whole = nodeOf(sum);
        const auto reach = static_cast<Value>(valueLimit / magnitude(factor));
        ranges_[whole].intersect({-reach, reach});
        result = linearOf(whole);
    }
    for (Term& term : result.terms)
        term.weight *= factor;
    result.constant *= factor;
    return result;
}

Linear TermGraph::product(const Linear& left, const Linear& right) {
    if (left.terms.empty() || right.terms.empty())
        return left.terms.empty() ? scaled(right, left.constant) : scaled(left, right.constant);
    std::vector<NodeId> args = nodesOf({left, right});
    std::sort(args.begin(), args.end());
    if (ranges_[args[0]] == Domain(0, 1) && ranges_[args[1]] == Domain(0, 1))
        return linearOf(all({{args[0], true}, {args[1], true}}));
    return linearOf(add({Kind::Product, std::move(args)}));
}

Linear TermGraph::divide(Kind kind, const Linear& top, const Linear& bottom) {
    return linearOf(add({kind, nodesOf({top, bottom})}));
}

Linear TermGraph::abs(const Linear& arg) {
    const WideBounds range = bounds(arg);
    if (range.low >= 0 || range.high <= 0)
        return range.low >= 0 ? arg : -arg;
    return linearOf(add({Kind::Abs, {nodeOf(arg)}}));
}

Linear TermGraph::max(const std::vector<Linear>& args) {
    std::vector<NodeId> ids = nodesOf(args);
    sortUnique(ids);
    const NodeId floor = std::ranges::max(ids, {}, [&](NodeId id) { return ranges_[id].min(); });
    std::erase_if(ids, [&](NodeId id) { return id != floor && ranges_[id].max() <= ranges_[floor].min(); });
    return linearOf(ids.size() == 1 ? floor : add({Kind::Max, std::move(ids)}));
}

Linear TermGraph::element(const Linear& index, const std::vector<Linear>& items) {
    const WideBounds range = bounds(index);
    const Wide last = std::ssize(items) - 1;
    const Wide first = std::clamp<Wide>(range.low, 0, last);
    if (first == std::clamp<Wide>(range.high, 0, last))
        return items[static_cast<std::size_t>(first)];
    std::vector<NodeId> args{nodeOf(index)};
    append(args, nodesOf(items));
    return linearOf(add({Kind::Element, std::move(args)}));
}

Linear TermGraph::choose(Truth condition, const Linear& ifTrue, const Linear& ifFalse) {
    if (!condition.positive)
        return choose(!condition, ifFalse, ifTrue);
    if (ifTrue.terms.empty() && ifFalse.terms.empty())
        return ifFalse + scaled(linearOf(condition), ifTrue.constant - ifFalse.constant);
    return element(linearOf(condition), {ifFalse, ifTrue});
}

Truth TermGraph::truthOf(Node node) {
    const NodeId id = add(std::move(node));
    if (ranges_[id].fixed())
        return ranges_[id].min() == 1 ? always : never;
    return {id, true};
}

Truth TermGraph::member(NodeId arg, Domain set) {
    const Domain range = ranges_[arg];
    set.intersect(range);
    if (set.empty() || set == range)
        return set.empty() ? never : always;
    if (range == Domain(0, 1))
        return {arg, set.min() == 1};
    // A set and its complement share the node of the one without the least value.
    const bool positive = set.min() != range.min();
    const Truth truth = truthOf({Kind::Member, {arg}, {}, 0, positive ? std::move(set) : range.without(set)});
    return positive ? truth : !truth;
}

Truth TermGraph::atMost(const Linear& left, const Linear& right) {
    Linear sum = left - right;
    mergeTerms(sum);
    if (sum.terms.empty())
        return sum.constant <= 0 ? always : never;
    sum.constant = ceilDiv(sum.constant, reduceWeights(sum));
    if (sum.terms[0].weight < 0)
        return !atMost(Linear::of(1), sum);
    if (sum.terms.size() == 1)
        return member(sum.terms[0].node, Domain(-valueLimit, std::min(saturate(-sum.constant), valueLimit)));
    return truthOf(linearNode(Kind::AtMost, sum));
}

Truth TermGraph::equal(const Linear& left, const Linear& right) {
    Linear sum = left - right;
    mergeTerms(sum);
    if (sum.terms.empty())
        return sum.constant == 0 ? always : never;
    const Wide divisor = reduceWeights(sum);
    if (sum.constant % divisor != 0)
        return never;
    sum.constant /= divisor;
    if (sum.terms[0].weight < 0)
        sum = -sum;
    if (sum.terms.size() == 1)
        return member(sum.terms[0].node, Domain(saturate(-sum.constant), saturate(-sum.constant)));
    return truthOf(linearNode(Kind::Equal, sum));
}

Truth TermGraph::any(const Truths& truths) {
    Truths flat;
    for (const Truth& truth : truths) {
        if (truth == always)
            return always;
        const Node& node = nodes_[truth.node];
        if (truth.positive && node.kind == Kind::Or) {
            for (std::size_t i = 0; i < node.args.size(); ++i)
                flat.push_back({node.args[i], node.weights[i] > 0});
        } else if (truth != never) {
            flat.push_back(truth);
        }
    }
    sortUnique(flat);
    if (flat.size() <= 1)
        return flat.empty() ? never : flat[0];
    Node node{Kind::Or};
    for (const Truth& truth : flat) {
        if (!node.args.empty() && node.args.back() == truth.node)
            return always;
        node.args.push_back(truth.node);
        node.weights.push_back(truth.positive ? 1 : -1);
    }
    return truthOf(std::move(node));
}

Truth TermGraph::all(Truths truths) {
    for (Truth& truth : truths)
        truth = !truth;
    return !any(truths);
}

Truth TermGraph::global(Kind kind, const std::vector<Linear>& args, std::vector<Wide> weights,
                        Wide constant) {
    Node node{kind, nodesOf(args), std::move(weights), constant, {}};
    std::vector<NodeId> distinct = node.args;
    sortUnique(distinct);
    if (distinct.size() < args.size() && node.family()->propagator.needsDistinctTerms)
        return never;
    return truthOf(std::move(node));
}

} // namespace proofwalk
