#include "core/constraints/alldifferent/alldifferent.hpp"

#include <set>

// The re-check's count, which shares nothing with the propagator. Its search only proposes a set, which is
// then counted.
namespace proofwalk::alldifferent {
namespace {

/// Gives each term a value of its own. When one finds none, the terms that it tried to displace have too few.
class Pigeonholes {
public:
    explicit Pigeonholes(std::vector<Domain> ranges) : ranges_(std::move(ranges)) {
        const std::size_t count = ranges_.size();
        std::erase_if(ranges_, [&](const Domain& range) { return range.size() >= count; });
    }

    bool overfull() {
        for (std::size_t term = 0; term < ranges_.size(); ++term) {
            involved_.clear();
            if (place(term))
                continue;
            Domain values;
            for (const std::size_t member : involved_)
                values = values.unitedWith(ranges_[member]);
            return values.size() < involved_.size();
        }
        return false;
    }

private:
    bool place(std::size_t term) {
        if (!involved_.insert(term).second)
            return false;
        const std::vector<Value> values = ranges_[term].values();
        auto taken = std::ranges::find_if(values, [&](Value value) { return !holders_.contains(value); });
        if (taken == values.end())
            taken = std::ranges::find_if(values, [&](Value value) { return place(holders_[value]); });
        if (taken != values.end())
            holders_[*taken] = term;
        return taken != values.end();
    }

    std::vector<Domain> ranges_;
    std::map<Value, std::size_t> holders_;
    std::set<std::size_t> involved_;
};

} // namespace

bool refutedByCount(const TermGraph& graph, const Node& node, const Truths& /*required*/,
                    const Budget& /*budget*/) {
    return Pigeonholes(transformed(node.args, [&](NodeId arg) { return graph.range(arg); })).overfull();
}

} // namespace proofwalk::alldifferent
