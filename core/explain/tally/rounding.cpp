#include "core/base/sorted.hpp"
#include "core/explain/tally/lines.hpp"

#include <numeric>
#include <set>

namespace proofwalk::tally {
namespace {

using Items = std::vector<std::pair<TermId, Value>>;

Line countOf(const Line& source, std::span<const std::pair<TermId, Value>> items, Value sign, Value limit) {
    Line count{
        .limit = sign * limit, .from = source.from, .remove = Remove::Implied, .unequal = source.unequal};
    for (const auto& item : items)
        count.terms.emplace_back(item.first, sign);
    std::ranges::sort(count.terms);
    return count;
}

/// Of the items that weigh enough, only so many fit. The heaviest come first.
void addLargeItems(const Line& source, const Items& items, Wide room, std::vector<Line>& lines) {
    constexpr std::size_t mostSharing = 3;
    std::size_t fitting = 0;
    for (Wide load = 0; fitting < items.size() && (load += items[items.size() - 1 - fitting].second) <= room;)
        ++fitting;
    if (fitting < items.size())
        lines.push_back(countOf(source, items, 1, static_cast<Value>(fitting)));
    for (std::size_t most = 0; most < std::min(fitting, mostSharing + 1); ++most) {
        const auto overflows = [&](std::size_t end) {
            Wide load = 0;
            for (std::size_t i = end - most - 1; i < end; ++i)
                load += items[i].second;
            return load > room;
        };
        std::size_t large = most;
        while (large < items.size() && overflows(large + 1))
            ++large;
        if (large > most)
            lines.push_back(countOf(source, std::span(items).first(large), 1, static_cast<Value>(most)));
    }
}

/// Even of the heaviest items, it takes so many.
void addFewestItems(const Line& source, const Items& items, Wide need, std::vector<Line>& lines) {
    std::size_t taken = 0;
    for (Wide load = 0; taken < items.size() && load < need; ++taken)
        load += items[taken].second;
    if (taken > 0)
        lines.push_back(countOf(source, items, -1, static_cast<Value>(taken)));
}

void addRounded(const Terms& terms, const Line& line, Value sign, std::vector<Line>& lines) {
    Value divisor = 0;
    Wide room = Wide{sign} * line.limit;
    Items loads;
    Items helps;
    for (const auto& [id, own] : line.terms) {
        const Value factor = sign * own;
        divisor = std::gcd(divisor, factor);
        if (terms[id].isTruth())
            (factor > 0 ? loads : helps).emplace_back(id, std::abs(factor));
        else
            room -= Wide{factor} * (factor > 0 ? terms[id].range.low : terms[id].range.high);
    }
    if (line.limit % divisor != 0) {
        Line divided{{},
                     static_cast<Value>(floorDiv(Wide{sign} * line.limit, divisor)),
                     false,
                     line.from,
                     Remove::Implied,
                     line.unequal};
        for (const auto& [id, factor] : line.terms)
            divided.terms.emplace_back(id, sign * factor / divisor);
        lines.push_back(std::move(divided));
    }
    const auto heaviestFirst = [](Items& items) {
        std::ranges::stable_sort(items, std::greater(), &Items::value_type::second);
        return items.size() > 1 && items.front().second != items.back().second;
    };
    if (loads.empty() && heaviestFirst(helps))
        addFewestItems(line, helps, -room, lines);
    // A bin that may be left unused, or enlarged, holds no more than it does at best.
    for (const auto& help : helps)
        room += help.second;
    if (room >= 0 && (heaviestFirst(loads) ||
                      (loads.size() > 1 && loads.size() < line.terms.size() && loads[0].second > 1)))
        addLargeItems(line, loads, room, lines);
}

} // namespace

std::vector<Line> roundedLines(const Terms& terms, const Line& line) {
    std::vector<Line> lines;
    addRounded(terms, line, 1, lines);
    if (line.equation)
        addRounded(terms, line, -1, lines);
    return lines;
}

std::vector<Line> multipliedLines(Terms& terms, const std::vector<Line>& lines) {
    // For each variable, its products by each multiplier.
    std::map<VarId, std::map<VarId, TermId>> products;
    for (TermId id = 0; id < std::ssize(terms); ++id) {
        const std::vector<Expr>& args = terms[id].expr.args;
        if (terms[id].expr.op != Op::Multiply || args.size() != 2 ||
            !std::ranges::all_of(args, &Expr::isVariable))
            continue;
        for (const int side : {0, 1}) {
            if (terms.model().variables[args[side].var()].domain.min() >= 0)
                products[args[1 - side].var()].emplace(args[side].var(), id);
        }
    }
    std::vector<Line> multiplied;
    for (const Line& line : lines) {
        const auto hasProducts = [&](const auto& entry) {
            return terms[entry.first].kind == Term::Kind::Number &&
                   products.contains(terms[entry.first].var());
        };
        if (line.terms.size() < 2 || !std::ranges::all_of(line.terms, hasProducts))
            continue;
        for (const auto& [multiplier, product] : products.at(terms[line.terms[0].first].var())) {
            Draft draft;
            for (const auto& [id, factor] : line.terms) {
                const auto& own = products.at(terms[id].var());
                if (const auto found = own.find(multiplier); found != own.end())
                    draft.terms.emplace_back(found->second, factor);
            }
            if (draft.terms.size() < line.terms.size())
                continue;
            terms.add(draft, Expr::variable(multiplier), -Wide{line.limit});
            if (std::optional<Line> made = terms.lineOf(std::move(draft), line.equation))
                multiplied.push_back(
                    {std::move(made->terms), made->limit, line.equation, line.from, Remove::Implied});
        }
    }
    return multiplied;
}

std::vector<Line> gatheredLines(const Terms& terms, const std::vector<Line>& lines) {
    constexpr std::size_t mostLookUps = 2'000'000;
    std::map<TermId, std::map<TermId, ConstraintId>> rivals;
    for (const Line& line : lines) {
        const auto countsOnce = [&](const auto& entry) {
            return entry.second == 1 && terms[entry.first].isTruth() &&
                   terms[entry.first].kind != Term::Kind::Compound;
        };
        if (line.terms.size() != 2 || line.limit != 1 || line.from.size() != 1 ||
            !std::ranges::all_of(line.terms, countsOnce))
            continue;
        rivals[line.terms[0].first].try_emplace(line.terms[1].first, line.from[0]);
        rivals[line.terms[1].first].try_emplace(line.terms[0].first, line.from[0]);
    }
    // Each pair that no line covers yet grows into one, greedily.
    std::vector<Line> gathered;
    std::set<std::pair<TermId, TermId>> covered;
    std::size_t lookUps = 0;
    for (const auto& [first, others] : rivals) {
        for (auto second = others.upper_bound(first); second != others.end() && lookUps < mostLookUps;
             ++second) {
            if (covered.contains({first, second->first}))
                continue;
            std::vector<TermId> members{first, second->first};
            for (const auto& other : others) {
                const auto& own = rivals.at(other.first);
                lookUps += members.size();
                if (std::ranges::all_of(members, [&](TermId member) { return own.contains(member); }))
                    members.push_back(other.first);
            }
            if (members.size() < 3)
                continue;
            std::ranges::sort(members);
            Line line{.limit = 1, .remove = Remove::Implied};
            for (auto one = members.begin(); one != members.end(); ++one) {
                line.terms.emplace_back(*one, 1);
                for (auto two = one + 1; two != members.end(); ++two) {
                    covered.emplace(*one, *two);
                    line.from.push_back(rivals.at(*one).at(*two));
                }
            }
            sortUnique(line.from);
            gathered.push_back(std::move(line));
        }
    }
    return gathered;
}

} // namespace proofwalk::tally
