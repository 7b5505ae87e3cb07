#include "core/solve/native/rules.hpp"

#include <array>
#include <numeric>

namespace proofwalk {
namespace {

/// The terms of a linear node as one sum to compare with 0. A `Sum` node's own value is its last term.
class Row {
public:
    Row(Store& store, NodeId id, const Node& node) : store_(store), id_(id), node_(node) {
        total_ = {node.constant, node.constant};
        fixedPart_ = node.constant;
        for (std::size_t i = 0; i < size(); ++i) {
            const WideBounds term = scaledBounds(weight(i), store[arg(i)]);
            total_.low += term.low;
            total_.high += term.high;
            widest_ = std::max(widest_, term.high - term.low);
            if (term.low == term.high)
                fixedPart_ += term.low;
            else
                lastOpen_.at(open_++ % 2) = i;
        }
    }

    const WideBounds& total() const { return total_; }

    /// Keeps the sum from passing `bound` upwards (direction 1) or downwards (-1).
    bool limit(int direction, Wide bound) {
        const Wide slack = direction > 0 ? bound - total_.low : total_.high - bound;
        for (std::size_t i = 0; slack >= 0 && slack < widest_ && i < size(); ++i) {
            const Domain& domain = store_[arg(i)];
            const Wide step = magnitude(weight(i));
            if (step * (domain.max() - domain.min()) <= slack)
                continue;
            const Wide room = floorDiv(slack, step);
            if (!((weight(i) > 0) == (direction > 0) ? store_.atMost(arg(i), domain.min() + room)
                                                     : store_.atLeast(arg(i), domain.max() - room)))
                return false;
        }
        return slack >= 0;
    }

    bool canBeZero() const {
        if (total_.low > 0 || total_.high < 0)
            return false;
        return open_ != 1 || store_[arg(lastOpen_[0])].contains(cancellingValue());
    }

    bool makeZero() {
        if (!canBeZero() || !divisible())
            return false;
        const auto [first, second] = lastOpen_;
        if (open_ == 2 && magnitude(weight(first)) == magnitude(weight(second)))
            return mirror(first, second) && mirror(second, first);
        const std::size_t mark = store_.mark();
        return limit(1, 0) && (store_.mark() == mark ? limit(-1, 0) : Row(store_, id_, node_).limit(-1, 0));
    }

    bool makeNonZero() {
        if (open_ == 0)
            return fixedPart_ != 0;
        return open_ > 1 || store_.remove(arg(lastOpen_[0]), cancellingValue());
    }

private:
    std::size_t size() const { return node_.args.size() + (node_.kind == Kind::Sum ? 1 : 0); }
    NodeId arg(std::size_t i) const { return i < node_.args.size() ? node_.args[i] : id_; }
    Wide weight(std::size_t i) const { return i < node_.args.size() ? node_.weights[i] : -1; }

    /// The value that the one open term needs for a sum of 0; outside every domain if there is none.
    Value cancellingValue() const {
        const Wide value = floorDiv(-fixedPart_, weight(lastOpen_[0]));
        return value * weight(lastOpen_[0]) == -fixedPart_ ? saturate(value) : valueLimit + 1;
    }

    /// Bounds alone would take a step a value to see that 2x + 4y is never odd.
    bool divisible() const {
        Value divisor = 0;
        for (std::size_t i = 0; i < size() && divisor != 1; ++i) {
            if (!store_[arg(i)].fixed())
                divisor =
                    magnitude(weight(i)) > valueLimit ? 1 : std::gcd(divisor, static_cast<Value>(weight(i)));
        }
        return divisor <= 1 || fixedPart_ % divisor == 0;
    }

    bool mirror(std::size_t from, std::size_t to) {
        const int sign = weight(from) == weight(to) ? -1 : 1;
        return store_.intersect(arg(to), store_[arg(from)].mapped(sign, floorDiv(-fixedPart_, weight(to))));
    }

    Store& store_;
    NodeId id_;
    const Node& node_;
    WideBounds total_;
    Wide fixedPart_ = 0;
    /// With this much slack, no term need be narrowed.
    Wide widest_ = 0;
    std::size_t open_ = 0;
    std::array<std::size_t, 2> lastOpen_{};
};

} // namespace

bool reviseLinear(Store& store, NodeId id, const Node& node) {
    Row row(store, id, node);
    if (node.kind == Kind::Sum)
        return row.makeZero();
    const Domain& truth = store[id];
    if (node.kind == Kind::AtMost) {
        if (truth.fixed())
            return truth.min() == 1 ? row.limit(1, 0) : row.limit(-1, 1);
        return row.total().low > 0 ? store.assign(id, 0) : row.total().high > 0 || store.assign(id, 1);
    }
    if (truth.fixed())
        return truth.min() == 1 ? row.makeZero() : row.makeNonZero();
    return !row.canBeZero() ? store.assign(id, 0) : row.total().low < row.total().high || store.assign(id, 1);
}

} // namespace proofwalk
