#include "core/solve/native/rules.hpp"

#include <algorithm>
#include <cmath>

namespace proofwalk {
namespace {

Value floorRoot(Value number) {
    auto root = static_cast<Value>(std::sqrt(static_cast<double>(number)));
    while (root * root > number)
        --root;
    while ((root + 1) * (root + 1) <= number)
        ++root;
    return root;
}

bool restrictMagnitude(Store& store, NodeId arg, const Domain& sizes) {
    return store.intersect(arg, sizes.unitedWith(sizes.mapped(-1, 0)));
}

bool reviseFactor(Store& store, NodeId product, NodeId factor, NodeId other) {
    if (!store[product].contains(0) && !store.remove(other, 0))
        return false;
    const Domain& result = store[product];
    const Domain& divisor = store[other];
    if (divisor.contains(0))
        return true;
    if (divisor.min() < 0 && divisor.max() > 0) {
        const Value reach = std::max(-result.min(), result.max());
        return store.atLeast(factor, -reach) && store.atMost(factor, reach);
    }
    Wide low = valueLimit;
    Wide high = -valueLimit;
    for (const Value top : {result.min(), result.max()}) {
        for (const Value bottom : {divisor.min(), divisor.max()}) {
            low = std::min(low, ceilDiv(top, bottom));
            high = std::max(high, floorDiv(top, bottom));
        }
    }
    return store.atLeast(factor, low) && store.atMost(factor, high);
}

bool reviseProduct(Store& store, NodeId id, NodeId left, NodeId right) {
    if (left != right)
        return reviseFactor(store, id, left, right) && reviseFactor(store, id, right, left);
    const Value least = store[id].min() == 0 ? 0 : floorRoot(store[id].min() - 1) + 1;
    return restrictMagnitude(store, left, {least, floorRoot(store[id].max())});
}

bool reviseQuotient(Store& store, NodeId id, NodeId top, NodeId bottom) {
    return store.atLeast(top, Wide{store[id].min()} * store[bottom].min()) &&
           store.atMost(top, Wide{store[id].max() + 1} * store[bottom].max() - 1) &&
           store.atLeast(bottom, store[top].min() / (store[id].max() + 1) + 1) &&
           (store[id].min() == 0 || store.atMost(bottom, store[top].max() / store[id].min()));
}

bool reviseRemainder(Store& store, NodeId id, NodeId top, NodeId bottom) {
    if (!store.atLeast(bottom, store[id].min() + 1) || !store.atLeast(top, store[id].min()))
        return false;
    if (!store[bottom].fixed())
        return true;
    const Wide period = store[bottom].min();
    const Domain& rest = store[id];
    return store.atLeast(top, ceilDiv(store[top].min() - rest.max(), period) * period + rest.min()) &&
           store.atMost(top, floorDiv(store[top].max() - rest.min(), period) * period + rest.max());
}

bool reviseMax(Store& store, NodeId id, const Node& node) {
    int reaching = 0;
    NodeId last = 0;
    for (const NodeId arg : node.args) {
        if (!store.atMost(arg, store[id].max()))
            return false;
        if (store[arg].max() >= store[id].min()) {
            ++reaching;
            last = arg;
        }
    }
    return reaching != 1 || store.atLeast(last, store[id].min());
}

bool reviseElement(Store& store, NodeId id, const Node& node) {
    const NodeId index = node.args[0];
    const Value last = std::ssize(node.args) - 2;
    const auto position = [&](Value value) { return std::clamp<Value>(value, 0, last); };
    for (Value k = position(store[index].min()); k <= position(store[index].max()); ++k) {
        if (store[node.args[k + 1]].intersects(store[id]))
            continue;
        if (!(k == 0      ? store.atLeast(index, 1)
              : k == last ? store.atMost(index, last - 1)
                          : store.remove(index, k)))
            return false;
    }
    const Value first = position(store[index].min());
    return first != position(store[index].max()) || store.intersect(node.args[first + 1], store[id]);
}

bool reviseOr(Store& store, NodeId id, const Node& node) {
    const auto valueFor = [&](std::size_t i, bool holds) { return (node.weights[i] > 0) == holds ? 1 : 0; };
    if (!store[id].fixed())
        return true;
    std::size_t open = 0;
    std::size_t last = 0;
    for (std::size_t i = 0; i < node.args.size(); ++i) {
        if (store[id].min() == 0 && !store.assign(node.args[i], valueFor(i, false)))
            return false;
        if (store[node.args[i]].contains(valueFor(i, true))) {
            ++open;
            last = i;
        }
    }
    return open != 1 || store.assign(node.args[last], valueFor(last, true));
}

} // namespace

bool revise(Store& store, NodeId id, const Node& node) {
    const auto forwards = [&] { return store.intersect(id, forwardRange(node, store.domains())); };
    switch (node.kind) {
    case Kind::Constant:
    case Kind::Variable:
        return true;
    case Kind::Sum:
    case Kind::AtMost:
    case Kind::Equal:
        return reviseLinear(store, id, node);
    case Kind::Product:
        return forwards() && reviseProduct(store, id, node.args[0], node.args[1]);
    case Kind::Quotient:
        return forwards() && reviseQuotient(store, id, node.args[0], node.args[1]);
    case Kind::Remainder:
        return forwards() && reviseRemainder(store, id, node.args[0], node.args[1]);
    case Kind::Abs:
        return forwards() && restrictMagnitude(store, node.args[0], store[id]);
    case Kind::Max:
        return forwards() && reviseMax(store, id, node);
    case Kind::Element:
        return forwards() && reviseElement(store, id, node);
    case Kind::Member:
        return forwards() &&
               (!store[id].fixed() ||
                store.intersect(node.args[0],
                                store[id].min() == 1 ? node.set : store[node.args[0]].without(node.set)));
    case Kind::Or:
        return forwards() && reviseOr(store, id, node);
    }
    return node.family()->propagator.revise(store, node);
}

bool isExact(const Node& node) {
    if (const Family* family = node.family())
        return family->propagator.isExact != nullptr && family->propagator.isExact(node);
    return node.kind == Kind::AtMost || node.kind == Kind::Member || node.kind == Kind::Or;
}

} // namespace proofwalk
