// CaDiCaL 1.5 tells what it learns but not why. As in DRAT-trim (Wetzler, Heule and Hunt, 2014), the clauses
// are replayed to the conflict and then checked backwards, so only the needed ones are ever checked, and
// those already needed propagate first, which keeps the proof small.
#include "core/proof/antecedents.hpp"

#include "core/base/sorted.hpp"

#include <array>

namespace proofwalk {
namespace {

constexpr int none = -1;

class Replay {
public:
    Replay(ClauseLog log, int variableCount, const Budget& budget)
        : budget_(budget), givenCount_(static_cast<int>(log.given.size())), clauses_(std::move(log.given)),
          values_(2 * variableCount + 2), reasons_(variableCount + 1, none), places_(variableCount + 1),
          seenIn_(variableCount + 1, none), unitNeeded_(variableCount + 1) {
        std::ranges::move(log.learned, std::back_inserter(clauses_));
        needed_.resize(clauses_.size());
        for (auto& watches : watches_)
            watches.resize(values_.size());
    }

    std::optional<std::vector<Lemma>> run() {
        int conflict = none;
        for (int id = 0; conflict == none && id < std::ssize(clauses_); ++id) {
            if (id % 4096 == 0)
                budget_.check();
            trailBefore_.push_back(trail_.size());
            conflict = insert(id);
        }
        if (conflict == none)
            return std::nullopt;
        live_ = static_cast<int>(trailBefore_.size());
        derivations_.push_back(derive({}, conflict, trail_.size()));
        while (live_ > 0) {
            const int id = --live_;
            if (!retract(id))
                return std::nullopt;
        }
        return lemmas();
    }

private:
    struct Watch {
        int clause = 0;
        Lit blocker = 0;
    };
    /// Refers to clauses by id and to root literals by variable, until the lemmas are numbered.
    struct Derivation {
        Clause clause;
        std::vector<int> clauses;
        std::vector<int> units;
        int ofClause = none;
        int ofUnit = none;
    };

    static int variableOf(Lit lit) { return lit < 0 ? -lit : lit; }
    static std::size_t slot(Lit lit) { return lit < 0 ? -2 * lit + 1 : 2 * lit; }
    int value(Lit lit) const { return values_[slot(lit)]; }

    void assign(Lit lit, int reason) {
        values_[slot(lit)] = 1;
        values_[slot(-lit)] = -1;
        reasons_[variableOf(lit)] = reason;
        places_[variableOf(lit)] = trail_.size();
        trail_.push_back(lit);
    }

    void undoTo(std::size_t size) {
        for (; trail_.size() > size; trail_.pop_back())
            values_[slot(trail_.back())] = values_[slot(-trail_.back())] = 0;
        heads_ = {size, size};
    }

    void watch(int id, int list) {
        const Clause& clause = clauses_[id];
        for (std::size_t i = 0; i < 2 && clause.size() > 1; ++i)
            watches_.at(list)[slot(clause[i])].push_back({id, clause[1 - i]});
    }

    /// Returns a conflicting clause, if there is one now.
    int insert(int id) {
        Clause& clause = clauses_[id];
        sortUnique(clause);
        std::ranges::sort(clause, std::greater{}, [&](Lit lit) { return value(lit); });
        if (clause.empty() || value(clause[0]) < 0)
            return id;
        if (value(clause[0]) > 0)
            return none;
        watch(id, 1);
        if (clause.size() == 1 || value(clause[1]) < 0)
            assign(clause[0], id);
        live_ = id + 1;
        return propagate();
    }

    /// List 0 watches the needed clauses and list 1 the others; entries that no longer belong are dropped
    /// here.
    int visit(int list, Lit falsified) {
        std::vector<Watch>& watches = watches_.at(list)[slot(falsified)];
        int conflict = none;
        std::size_t kept = 0;
        for (const Watch entry : watches) {
            watches[kept++] = entry;
            if (conflict != none || value(entry.blocker) > 0)
                continue;
            if (entry.clause >= live_ || (list == 1 && needed_[entry.clause])) {
                --kept;
                continue;
            }
            Clause& clause = clauses_[entry.clause];
            if (clause[0] == falsified)
                std::swap(clause[0], clause[1]);
            watches[kept - 1].blocker = clause[0];
            if (value(clause[0]) > 0)
                continue;
            const auto other =
                std::find_if(clause.begin() + 2, clause.end(), [&](Lit lit) { return value(lit) >= 0; });
            if (other != clause.end()) {
                std::swap(clause[1], *other);
                watches_.at(list)[slot(clause[1])].push_back(watches[--kept]);
            } else if (value(clause[0]) < 0) {
                conflict = entry.clause;
            } else {
                assign(clause[0], entry.clause);
            }
        }
        watches.resize(kept);
        return conflict;
    }

    int propagate() {
        int conflict = none;
        while (conflict == none && heads_[1] < trail_.size()) {
            const int list = heads_[0] < trail_.size() ? 0 : 1;
            conflict = visit(list, -trail_[heads_.at(list)++]);
        }
        return conflict;
    }

    /// Walks back from a clause whose literals, but for the one it implies, are false. The first `rootSize`
    /// literals of the trail are cited as lemmas of their own.
    Derivation derive(Clause clause, int from, std::size_t rootSize) {
        Derivation derivation{std::move(clause), {from}};
        const int stamp = static_cast<int>(derivations_.size());
        for (std::size_t next = 0; next < derivation.clauses.size();) {
            const int id = derivation.clauses[next++];
            if (!needed_[id]) {
                needed_[id] = true;
                watch(id, 0);
            }
            for (const Lit lit : clauses_[id]) {
                const int var = variableOf(lit);
                if (value(lit) > 0 || seenIn_[var] == stamp)
                    continue;
                seenIn_[var] = stamp;
                if (places_[var] < rootSize) {
                    derivation.units.push_back(var);
                    unitNeeded_[var] = true;
                } else if (reasons_[var] != none) {
                    derivation.clauses.push_back(reasons_[var]);
                }
            }
        }
        return derivation;
    }

    /// Takes a clause back, with the root literals that it brought. False if it is needed and does not
    /// follow.
    bool retract(int id) {
        const std::size_t rootSize = trailBefore_[id];
        for (std::size_t place = trail_.size(); place-- > rootSize;) {
            const int var = variableOf(trail_[place]);
            if (!unitNeeded_[var])
                continue;
            derivations_.push_back(derive({trail_[place]}, reasons_[var], place));
            derivations_.back().ofUnit = var;
        }
        undoTo(rootSize);
        if (id < givenCount_ || !needed_[id])
            return true;
        budget_.check();
        budget_.report("reading the proof", trailBefore_.size() - id, trailBefore_.size() - givenCount_);
        Clause open;
        for (const Lit lit : clauses_[id]) {
            if (value(lit) == 0) {
                assign(-lit, none);
                open.push_back(lit);
            }
        }
        const int conflict = propagate();
        if (conflict == none)
            return false;
        derivations_.push_back(derive(std::move(open), conflict, rootSize));
        derivations_.back().ofClause = id;
        undoTo(rootSize);
        return true;
    }

    std::vector<Lemma> lemmas() {
        std::vector<int> lemmaOfClause(clauses_.size());
        std::vector<int> lemmaOfUnit(reasons_.size());
        std::vector<Lemma> result;
        for (; !derivations_.empty(); derivations_.pop_back()) {
            Derivation& derivation = derivations_.back();
            Lemma lemma{std::move(derivation.clause)};
            for (const int id : derivation.clauses)
                id < givenCount_ ? lemma.given.push_back(id) : lemma.lemmas.push_back(lemmaOfClause[id]);
            for (const int var : derivation.units)
                lemma.lemmas.push_back(lemmaOfUnit[var]);
            const int index = static_cast<int>(result.size());
            // A learned unit is already the lemma for its literal.
            const bool repeats = lemma.given.empty() && result[lemma.lemmas[0]].clause == lemma.clause;
            if (derivation.ofUnit != none)
                lemmaOfUnit[derivation.ofUnit] = repeats ? lemma.lemmas[0] : index;
            if (derivation.ofClause != none)
                lemmaOfClause[derivation.ofClause] = index;
            if (!repeats || derivation.ofUnit == none)
                result.push_back(std::move(lemma));
        }
        return result;
    }

    const Budget& budget_;
    int givenCount_;
    std::vector<Clause> clauses_;
    /// Clauses from this id on are not in the formula.
    int live_ = 0;
    std::array<std::vector<std::vector<Watch>>, 2> watches_;
    std::vector<std::int8_t> values_;
    std::vector<int> reasons_;
    std::vector<std::size_t> places_;
    std::vector<Lit> trail_;
    std::array<std::size_t, 2> heads_{};
    std::vector<std::size_t> trailBefore_;
    std::vector<int> seenIn_;
    std::vector<bool> needed_;
    std::vector<bool> unitNeeded_;
    /// The last one derived comes first.
    std::vector<Derivation> derivations_;
};

} // namespace

std::optional<std::vector<Lemma>> recoverAntecedents(ClauseLog log, int variableCount, const Budget& budget) {
    return Replay(std::move(log), variableCount, budget).run();
}

} // namespace proofwalk
