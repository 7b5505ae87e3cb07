// Lines of the form "a + gap <= b" that join end to end, into a path or a loop.
#include "core/base/sorted.hpp"
#include "core/model/deadline.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/tally/account.hpp"

#include <numeric>
#include <span>
#include <utility>

namespace proofwalk::wording {
namespace {

struct Link {
    const Entry* entry = nullptr;
    VarId before = 0;
    VarId after = 0;
};

struct Chain {
    /// End to end.
    std::vector<Link> links;
    /// Lines that bound its two ends; null where a domain does.
    const Entry* floor = nullptr;
    const Entry* ceiling = nullptr;

    bool isLoop() const { return links.front().before == links.back().after; }
};

std::optional<Chain> chainOf(const Account& account) {
    Chain chain;
    std::map<VarId, Link> leaving;
    std::map<VarId, int> arriving;
    for (const Entry& entry : account.entries()) {
        std::map<Wide, VarId> ends;
        for (const auto& [term, factor] : entry.excess.factors) {
            if (!term.isVariable() || magnitude(factor) != 1 || !ends.emplace(factor, term.var()).second ||
                account.model().variables[term.var()].auxiliary ||
                account.model().variables[term.var()].domain.size() <= 2)
                return std::nullopt;
        }
        const Entry*& bound = ends.contains(1) ? chain.ceiling : chain.floor;
        if (entry.times != 1 || ends.empty() ||
            (ends.size() == 1 ? std::exchange(bound, &entry) != nullptr
                              : !leaving.try_emplace(ends[1], Link{&entry, ends[1], ends[-1]}).second ||
                                    ++arriving[ends[-1]] > 1))
            return std::nullopt;
    }
    if (leaving.empty())
        return std::nullopt;
    // A loop is told so that its most negative gap, which is a limit rather than a wait, comes last.
    const auto first =
        std::ranges::find_if(leaving, [&](const auto& entry) { return !arriving.contains(entry.first); });
    const Link& limit = std::ranges::min_element(leaving, {}, [](const auto& entry) {
                            return entry.second.entry->amount();
                        })->second;
    VarId at = first != leaving.end()      ? first->first
               : limit.entry->amount() < 0 ? limit.after
                                           : leaving.begin()->first;
    for (auto next = leaving.extract(at); next; next = leaving.extract(at)) {
        chain.links.push_back(next.mapped());
        at = next.mapped().after;
    }
    const auto bounds = [&](const Entry* entry, VarId var) {
        return entry == nullptr || (!chain.isLoop() && entry->excess.factors.begin()->first.var() == var);
    };
    if (!leaving.empty() || !bounds(chain.floor, chain.links.front().before) ||
        !bounds(chain.ceiling, chain.links.back().after))
        return std::nullopt;
    return chain;
}

class ChainTeller {
public:
    ChainTeller(const Account& account, Chain chain, Detail detail)
        : account_(account), chain_(std::move(chain)), detail_(detail) {}

    std::optional<Ledger> loop() {
        const Link back = chain_.links.back();
        const Wide allowed = -back.entry->amount();
        if (allowed > 0)
            chain_.links.pop_back();
        if (chain_.links.empty() || length() <= std::max<Wide>(allowed, 0))
            return std::nullopt;
        const std::string& first = name(chain_.links.front().before);
        Ledger ledger{"distance", {{"Needed", rows(), length()}, {"Allowed", {}, std::max<Wide>(allowed, 0)}},
                      {},         "",
                      "",         "loop"};
        if (allowed > 0) {
            const std::string& last = name(back.before);
            ledger.sides[1].rows = {account_.row(
                {back.entry}, last + " is at most " + numberText(allowed) + " above " + first, allowed)};
            ledger.outcome = last + " is at least " + numberText(length()) + " above " + first +
                             ", but may be at most " + numberText(allowed) + " above it.";
            ledger.sentence = "By " + sources() + ", " + last + " is at least " + gaps() + " above " + first +
                              (chain_.links.size() > 1 ? ", along " + route() : "") + ". But " +
                              account_.sources({back.entry}, detail_) + " allows it to be at most " +
                              numberText(allowed) + " above.";
        } else {
            ledger.sides[1].rows = {{"the loop", "it ends where it began", 0}};
            ledger.outcome =
                "Round the loop, " + first + " would be " + numberText(length()) + " more than itself.";
            ledger.sentence = "By " + sources() + ", these come one after another in a loop: " + route() +
                              ". The gaps add up to " + gaps() + ", so " + first + " would have to be " +
                              numberText(length()) + " more than itself.";
        }
        ledger.sentence = account_.framed(ledger.sentence);
        return ledger;
    }

    std::optional<Ledger> path() {
        const VarId first = chain_.links.front().before;
        const VarId last = chain_.links.back().after;
        const Wide floor = chain_.floor != nullptr ? chain_.floor->amount() : account_.domain(first).min();
        const Wide ceiling =
            chain_.ceiling != nullptr ? -chain_.ceiling->amount() : account_.domain(last).max();
        const Wide reached = floor + length();
        if (reached <= ceiling)
            return std::nullopt;
        const std::string from = name(first) + " ≥ " + numberText(floor);
        const Tail tail = tailOf(last, ceiling);
        const Wide limit = ceiling + tail.length;
        const std::string over = numberText(reached - ceiling);
        Ledger ledger{"distance",
                      {{"Needed", rows(), reached + tail.length},
                       {"Allowed",
                        {boundRow(chain_.ceiling, last,
                                  tail.length > 0 ? "the end is at most " + tail.limit
                                                  : name(last) + " ≤ " + tail.limit,
                                  limit)},
                        limit}},
                      {},
                      "The chain reaches " + numberText(reached + tail.length) + ", and the limit is " +
                          numberText(limit) + ": " + over + " over.",
                      "",
                      "chain"};
        std::vector<LedgerRow>& needed = ledger.sides[0].rows;
        needed.insert(needed.begin(), boundRow(chain_.floor, first, from, floor));
        if (tail.length > 0)
            needed.push_back(boundRow(chain_.ceiling, last, name(last) + " takes " + tail.text, tail.length));
        ledger.sentence = account_.framed(
            "By " + sources() + ", these come one after another: " + route() + ". From " + from + " (" +
            whence(chain_.floor, first) + "), " + (chain_.links.size() > 1 ? "gaps of " : "a gap of ") +
            gaps() + (chain_.links.size() > 1 ? " give " : " gives ") + name(last) + " ≥ " +
            numberText(reached) +
            (tail.length > 0 ? ", and with " + tail.text + " it ends at " + numberText(reached + tail.length)
                             : "") +
            ". But the limit is " + tail.limit +
            (detail_ >= Detail::Bare && chain_.ceiling == nullptr ? ""
                                                                  : ", " + whence(chain_.ceiling, last)) +
            ".");
        return ledger;
    }

private:
    /// What follows the last variable, where its limit is really one on an end.
    struct Tail {
        Wide length = 0;
        std::string text;
        std::string limit;
    };

    /// A compiler turns "start + days <= due" into one number, but the parameters tell what it was made of.
    Tail tailOf(VarId last, Wide ceiling) const {
        const Model& model = account_.model();
        const auto shown = [](const Parameter& parameter) {
            return parameter.name + " (" + numberText(parameter.value) + ')';
        };
        const std::vector<ConstraintId> from =
            chain_.ceiling != nullptr ? chain_.ceiling->line->from : std::vector<ConstraintId>();
        if (from.size() == 1) {
            const std::vector<Parameter>& parameters = model.constraints[from[0]].parameters;
            const auto limit = std::ranges::find_if(parameters, &Parameter::bound);
            const auto fills = [&](const Parameter& other) {
                return !other.bound && other.value > 0 && ceiling + other.value == limit->value;
            };
            if (limit != parameters.end() && limitsThatWay(*limit, false) &&
                std::ranges::count_if(parameters, fills) == 1) {
                const Parameter& length = *std::ranges::find_if(parameters, fills);
                return {length.value, shown(length), shown(*limit)};
            }
        }
        const ScheduleTask* task = taskOf(model, last);
        if (task != nullptr && task->start == last && task->duration > 0 &&
            deadlineOf(model) == ceiling + task->duration)
            return {task->duration, "its own " + numberText(task->duration),
                    "the deadline of " + numberText(ceiling + task->duration)};
        return {0, "", limitText(model, from, ceiling, false)};
    }

    const std::string& name(VarId var) const { return taskName(account_.model(), var); }
    std::vector<Wide> amounts() const {
        return transformed(chain_.links, [](const Link& link) { return link.entry->amount(); });
    }
    std::string gaps() const { return addedText(amounts(), detail_ == Detail::Full ? 6 : 0); }
    std::string sources() const { return account_.sources(transformed(chain_.links, &Link::entry), detail_); }

    Wide length() const {
        const std::vector<Wide> all = amounts();
        return std::reduce(all.begin(), all.end());
    }

    std::string whence(const Entry* bound, VarId var) const {
        if (bound != nullptr && !bound->line->from.empty())
            return "by " + account_.sources({bound}, detail_);
        if (account_.supposed() && account_.supposed()->var == var)
            return "as supposed";
        const bool narrowed =
            std::ranges::count(account_.step().facts, var, &Atom::var) > 0 || bound != nullptr;
        return narrowed ? "as known here" : originText(account_.model(), {var});
    }

    LedgerRow boundRow(const Entry* bound, VarId var, std::string says, Wide amount) const {
        return bound != nullptr ? account_.row({bound}, std::move(says), amount)
                                : LedgerRow{whence(nullptr, var), std::move(says), amount, {}, {var}};
    }

    std::string route() const {
        const std::size_t most = detail_ == Detail::Full ? 7 : 3;
        Phrases stops{name(chain_.links.front().before)};
        for (const Link& link : chain_.links)
            stops.push_back(name(link.after));
        if (stops.size() > most + 1) {
            const std::string skipped = std::to_string(stops.size() - 3) + " more";
            stops = {stops[0], stops[1], skipped, stops.back()};
        }
        return joined(stops, " → ");
    }

    /// A row for each link, or for each run of links where they are too many to show.
    std::vector<LedgerRow> rows() const {
        constexpr std::size_t mostRows = 24;
        const std::size_t run = (chain_.links.size() + mostRows - 1) / mostRows;
        std::vector<LedgerRow> made;
        for (std::size_t i = 0; i < chain_.links.size(); i += run) {
            const auto links = std::span(chain_.links).subspan(i, std::min(run, chain_.links.size() - i));
            const std::vector<Wide> own =
                transformed(links, [](const Link& link) { return link.entry->amount(); });
            made.push_back(account_.row(transformed(links, &Link::entry),
                                        name(links.front().before) + " → " + name(links.back().after) +
                                            (links.size() > 1 ? ", in " + counted(links.size(), "link") : ""),
                                        std::reduce(own.begin(), own.end())));
        }
        return made;
    }

    const Account& account_;
    Chain chain_;
    Detail detail_;
};

} // namespace

std::optional<Ledger> tellChain(const Account& account, Detail detail) {
    std::optional<Chain> chain = chainOf(account);
    if (!chain)
        return std::nullopt;
    const bool isLoop = chain->isLoop();
    ChainTeller teller(account, std::move(*chain), detail);
    return isLoop ? teller.loop() : teller.path();
}

} // namespace proofwalk::wording
