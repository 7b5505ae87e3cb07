#include "core/constraints/toolkit.hpp"
#include "core/solve/subsets.hpp"
#include "core/wording/origins.hpp"

#include <set>

// The terms spell a word that an automaton accepts. The arguments are the terms, the moves as rows of a
// state, a symbol and the next state, the first states and the accepting ones. A state may have any number of
// moves for a symbol.
namespace proofwalk {
namespace {

bool accepts(const Expr& /*call*/, const Evaluated& args) {
    const std::vector<Value>& moves = args.lists[1];
    std::set<Value> states(args.lists[2].begin(), args.lists[2].end());
    for (const Value symbol : args.lists[0]) {
        std::set<Value> next;
        for (std::size_t i = 0; i < moves.size(); i += 3) {
            if (moves[i + 1] == symbol && states.contains(moves[i]))
                next.insert(moves[i + 2]);
        }
        states = std::move(next);
    }
    return std::ranges::any_of(args.lists[3], [&](Value state) { return states.contains(state); });
}

/// As it stands in a node: `constant` states, numbered from 0. The weights are the flags of each state, and
/// then the moves.
Node automatonOf(const Expr& call) {
    std::map<Value, Wide> numbers;
    const auto numbered = [&](const Expr& state) {
        return numbers.try_emplace(state.value, numbers.size()).first->second;
    };
    std::vector<Wide> moves;
    for (const Expr& move : call.args[1].args)
        moves.insert(moves.end(), {numbered(move.args[0]), move.args[1].value, numbered(move.args[2])});
    std::ranges::for_each(call.args[2].args, numbered);
    std::ranges::for_each(call.args[3].args, numbered);
    Node node{.weights = std::vector<Wide>(numbers.size()), .constant = std::ssize(numbers)};
    for (const int flag : {1, 2}) {
        for (const Expr& state : call.args[1 + flag].args)
            node.weights[numbered(state)] |= flag;
    }
    append(node.weights, moves);
    return node;
}

/// Pesant's layered graph (2004): the moves that lie on an accepting run, position by position.
class Runs {
public:
    /// A null domain allows any symbol. With `anywhere`, the word may be any part of a longer one.
    Runs(const Node& automaton, std::vector<const Domain*> word, bool anywhere = false)
        : weights_(automaton.weights), states_(automaton.constant), word_(std::move(word)),
          marks_((word_.size() + 1) * states_) {
        for (std::size_t state = 0; state < states_; ++state)
            marks_[state] = anywhere || (weights_[state] & 1) != 0 ? Reached : Unreached;
        for (std::size_t i = 0; i < word_.size(); ++i) {
            forMoves(i, [&](std::size_t from, Value /*symbol*/, std::size_t to) {
                if (marks_[from] != Unreached) {
                    marks_[to] = Reached;
                    furthest = i + 1;
                }
            });
        }
        for (std::size_t state = 0; state < states_; ++state) {
            Mark& mark = marks_[word_.size() * states_ + state];
            mark = mark == Reached && (anywhere || (weights_[state] & 2) != 0) ? Alive : mark;
            any = any || mark == Alive;
        }
        for (std::size_t i = word_.size(); any && i-- > 0;) {
            forMoves(i, [&](std::size_t from, Value /*symbol*/, std::size_t to) {
                if (marks_[from] == Reached && marks_[to] == Alive)
                    marks_[from] = Alive;
            });
        }
    }

    /// Gives the state before the position, the symbol and the state after. Each layer has its own numbers
    /// for states.
    template <class Visit>
    void forLiveMoves(std::size_t position, Visit visit) const {
        forMoves(position, [&](std::size_t from, Value symbol, std::size_t to) {
            if (marks_[from] == Alive && marks_[to] == Alive)
                visit(from, symbol, to);
        });
    }

    bool any = false;
    /// How many positions some run gets past, whether it accepts or not.
    std::size_t furthest = 0;

private:
    enum Mark : std::uint8_t { Unreached, Reached, Alive };

    template <class Visit>
    void forMoves(std::size_t position, Visit visit) const {
        for (std::size_t i = states_; i < weights_.size(); i += 3) {
            const auto symbol = static_cast<Value>(weights_[i + 1]);
            if (word_[position] == nullptr || word_[position]->contains(symbol))
                visit(position * states_ + weights_[i], symbol, (position + 1) * states_ + weights_[i + 2]);
        }
    }

    const std::vector<Wide>& weights_;
    std::size_t states_;
    std::vector<const Domain*> word_;
    std::vector<Mark> marks_;
};

/// For each position and state, a shared term says whether a run gets there.
void decomposeRegular(const Expr& call, Decomposition& out) {
    const Exprs& word = call.args[0].args;
    const Node automaton = automatonOf(call);
    const Runs runs(automaton, std::vector<const Domain*>(word.size()));
    std::map<std::size_t, Expr> reached;
    for (std::size_t i = 0; i < word.size(); ++i) {
        std::map<std::size_t, Exprs> ways;
        runs.forLiveMoves(i, [&](std::size_t from, Value symbol, std::size_t to) {
            ways[to].push_back(allOf({i == 0 ? Expr::constant(1) : reached.at(from),
                                      make(Op::Equal, word[i], Expr::constant(symbol))}));
        });
        reached.clear();
        for (auto& [state, options] : ways)
            reached[state] = out.share(anyOf(std::move(options)));
    }
    Exprs accepted{Expr::constant(word.empty() && runs.any ? 1 : 0)};
    for (const auto& [state, term] : reached)
        accepted.push_back(term);
    out.require(anyOf(std::move(accepted)));
}

TermBounds symbolBounds(const Expr& call) {
    const Exprs& moves = call.args[1].args;
    const auto [least, most] =
        std::ranges::minmax_element(moves, {}, [](const Expr& move) { return move.args[1].value; });
    TermBounds bounds;
    for (std::size_t i = 0; i < termCount(call) && !moves.empty(); ++i)
        bounds.push_back({&call.args[0].args[i], {least->args[1].value, most->args[1].value}});
    return bounds;
}

void postRegular(const Expr& call, Posting& out) {
    if (termCount(call) == 0)
        return decomposeRegular(call, out);
    Node automaton = automatonOf(call);
    out.propagate(Op::Regular, call.args[0].args, std::move(automaton.weights), automaton.constant);
}

bool reviseRegular(Store& store, const Node& node) {
    const auto word = transformed(node.args, [&](NodeId arg) { return &store[arg]; });
    store.work += word.size() * node.weights.size() / 2;
    const Runs runs(node, word);
    std::vector<Value> supported;
    for (std::size_t i = 0; runs.any && i < word.size(); ++i) {
        supported.clear();
        runs.forLiveMoves(i, [&](std::size_t, Value symbol, std::size_t) { supported.push_back(symbol); });
        if (!store.intersect(node.args[i], Domain::ofValues(supported)))
            return false;
    }
    return runs.any;
}

bool hasNoRepeats(const Node& node) {
    return std::set(node.args.begin(), node.args.end()).size() == node.args.size();
}

/// Literals for the states and moves of one accepting run. Each needs a support on both sides, so unit
/// propagation is as strong as the propagator.
void encodeRegular(Encoding& sat, const Node& node) {
    const auto word = transformed(sat.args, [&](IntId arg) { return &sat.integers.range(arg); });
    const Runs runs(node, word);
    std::map<std::size_t, Lit> states;
    const auto litOf = [&](std::size_t state) {
        return states.contains(state) ? states[state] : states[state] = sat.solver.newLit();
    };
    for (std::size_t i = 0; i < word.size(); ++i) {
        // By the literal that implies them.
        std::map<Lit, Clause> supports{{sat.condition, {}}};
        std::map<Value, Clause> spelling;
        runs.forLiveMoves(i, [&](std::size_t from, Value symbol, std::size_t to) {
            const Lit move = sat.solver.newLit();
            for (const Lit end : {litOf(from), litOf(to), sat.condition})
                supports[end].push_back(move);
            for (const Lit needed : {litOf(from), litOf(to), sat.integers.equals(sat.args[i], symbol)})
                sat.solver.add({-move, needed});
            spelling[symbol].push_back(move);
        });
        for (auto& [lit, clause] : supports) {
            clause.push_back(-lit);
            sat.solver.add(clause);
        }
        for (auto& [symbol, clause] : spelling) {
            clause.insert(clause.end(), {-sat.condition, -sat.integers.equals(sat.args[i], symbol)});
            sat.solver.add(clause);
        }
    }
}

/// Positions whose domains leave no accepting run whatever the others hold, none of them needless, and as
/// near as can be to where the runs end. Nothing if there is a run.
std::optional<std::vector<int>>
positionsAtFault(const Node& automaton, const std::vector<const Domain*>& word, std::optional<int> focus) {
    const Runs runs(automaton, word);
    if (runs.any)
        return std::nullopt;
    std::vector<int> positions = firstIndices(word.size());
    std::ranges::stable_sort(positions, {}, [&](int position) {
        return std::abs(position - focus.value_or(static_cast<int>(runs.furthest)));
    });
    positions = irreducible(std::move(positions), [&](const std::vector<int>& kept) {
        std::vector<const Domain*> part(word.size());
        for (const int position : kept)
            part[position] = word[position];
        return !Runs(automaton, std::move(part)).any;
    });
    std::ranges::sort(positions);
    return positions;
}

std::optional<Reason> regularReason(const Expr& call, const DomainOf& domainOf,
                                    const std::optional<Atom>& conclusion) {
    const Exprs& terms = call.args[0].args;
    if (!std::ranges::all_of(terms, &Expr::isVariable))
        return std::nullopt;
    Domain supposed;
    std::optional<int> focus;
    std::vector<const Domain*> word;
    for (const Expr& term : terms) {
        word.push_back(&domainOf(term.var()));
        if (conclusion && conclusion->var == term.var()) {
            supposed = *word.back();
            conclusion->negated().applyTo(supposed);
            word.back() = &supposed;
            focus = static_cast<int>(word.size()) - 1;
        }
    }
    const std::optional<std::vector<int>> positions = positionsAtFault(automatonOf(call), word, focus);
    if (!positions)
        return std::nullopt;
    Reason reason;
    for (const int position : *positions)
        insertSorted(reason.variables, terms[position].var());
    return reason;
}

std::string regularDemand(const Model& model, const Expr& call) {
    return briefText(model, call.args[0]) + " to follow its pattern";
}

/// States mean nothing to someone who wrote a regular expression, so this speaks of the values alone.
Why patternFault(Reckoner& r, const Expr& call, std::optional<int> focus) {
    const Exprs& terms = call.args[0].args;
    const auto word = transformed(terms, [&](const Expr& term) { return &r.range(term); });
    const Node automaton = automatonOf(call);
    const std::optional<std::vector<int>> positions = positionsAtFault(automaton, word, focus);
    if (!positions)
        return std::nullopt;
    const std::string noSequence = "the pattern allows no sequence of " + counted(terms.size(), "value");
    // To see that no sequence fits, a reader must try them.
    const auto noneOfThem = [&](std::string clause) {
        Wide sequences = 1;
        for (const Domain* values : word)
            sequences = saturate(sequences * values->size());
        if (sequences > wording::mostByPencil)
            r.noteSearch();
        return clause;
    };
    if (positions->empty())
        return noneOfThem(noSequence);
    const auto nameAt = [&](int position) {
        return terms[position].isConstant() ? "entry " + numberText(position + 1) : r.name(terms[position]);
    };
    Phrases values;
    Phrases clauses;
    for (const int position : *positions) {
        const Expr& term = terms[position];
        values.push_back(valuesText(term.isVariable() ? r.model().variables[term.var()] : Variable{},
                                    *word[position], "or"));
        clauses.push_back(nameAt(position) + " is " + values.back());
    }
    const int first = positions->front();
    const int last = positions->back();
    constexpr int longestRun = 12;
    // A run is forbidden wherever it stands, and other faults only in this place.
    if (first == last || last - first >= std::min<int>(std::ssize(values), longestRun) ||
        Runs(automaton, {word.begin() + first, word.begin() + last + 1}, true).any)
        return noneOfThem(noSequence + " in which " + listedClauses(clauses, longestRun));
    for (int position = first; position <= last; ++position)
        values[position - first] =
            word[position]->fixed() ? values[position - first] : '(' + values[position - first] + ')';
    return "the pattern never allows " + joined(values, ", ") + " in a row (" + nameAt(first) +
           (last == first + 1 ? " and " : " to ") + nameAt(last) + ')';
}

/// The fault already names the values that it rests on, so it needs no "if".
std::optional<Words> wordPattern(const wording::Scene& scene) {
    const Expr* call = scene.onlyConstraint();
    if (call == nullptr || !std::ranges::all_of(call->args[0].args, [](const Expr& term) {
            return term.isVariable() || term.isConstant();
        }))
        return std::nullopt;
    const Exprs& terms = call->args[0].args;
    const bool clash = scene.step().isContradiction();
    Phrases faults;
    const std::map<VarId, Domain> lost = scene.lostValues();
    bool opaque = lost.size() > wording::mostByPencil;
    if (Reckoner known(scene); clash) {
        faults.push_back(patternFault(known, *call, {}).value_or(""));
        opaque = known.hasSearched();
    }
    constexpr std::size_t mostFaults = 3;
    for (const auto& [var, values] : lost) {
        // Of many, the first is the example, and the others only have to be as plain.
        const bool untold = lost.size() > mostFaults && !faults.empty();
        if (values.empty() || (untold && opaque))
            continue;
        Reckoner supposed(scene, {{var, values}});
        const auto position = std::ranges::find(terms, Expr::variable(var)) - terms.begin();
        const Why fault = patternFault(supposed, *call, position);
        opaque = opaque || !fault || supposed.hasSearched();
        if (!untold)
            faults.push_back(fault.value_or(""));
    }
    if (faults.empty() || std::ranges::count(faults, "") > 0)
        return std::nullopt;
    // What is left of a domain is only clear to one who knows it, as everyone does the members of an enum.
    std::vector<VarId> declared;
    for (const Atom& atom : scene.step().derives) {
        if (atom.relation != Relation::NotEqual && scene.model().variables[atom.var].labels.empty())
            declared.push_back(atom.var);
    }
    const std::string opening = scene.opening(declared);
    if (clash)
        return Words{opening + "But " + faults[0] + ".", "forbidden pattern", opaque};
    return Words{opening + capitalised(joined(faults, ", and ")) +
                     (lost.size() > mostFaults ? ". Taking each position in turn, " : ". So ") +
                     scene.conclusions() + ".",
                 "forbidden pattern", opaque};
}

} // namespace

template <>
Family describe<Op::Regular>() {
    return {.name = "regular",
            .shape = "l3vv",
            .fewestArguments = 4,
            .holds = accepts,
            .decompose = decomposeRegular,
            .version = 2,
            .ignoresOrder = true,
            .bounds = symbolBounds,
            .post = postRegular,
            .propagator = {reviseRegular, encodeRegular, hasNoRepeats},
            .reason = regularReason,
            .demand = regularDemand,
            .whyFails = [](Reckoner& r, const Expr& call) { return patternFault(r, call, {}); },
            .word = wordPattern};
}

} // namespace proofwalk
