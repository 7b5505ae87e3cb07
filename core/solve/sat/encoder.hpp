#pragma once

#include "core/solve/sat/linear_encoder.hpp"
#include "core/solve/terms/term_graph.hpp"

#include <array>

namespace proofwalk {

/// What a family encodes its node with. The clauses that it adds must all hold while `condition` is false.
struct Encoding {
    SatSolver& solver;
    Gates& gates;
    Integers& integers;
    LinearEncoder& linear;
    Lit condition;
    std::vector<IntId> args;
};

/// Turns nodes of a term graph into clauses, each when it is first needed. The clauses that define a node
/// hold for every assignment of the variables, so a constraint has force only through the condition given to
/// `require`. The graph may grow meanwhile.
class Encoder {
public:
    Encoder(const TermGraph& graph, SatSolver& solver) : graph_(graph), solver_(solver) {}

    void require(Lit condition, Truth truth);
    /// Literals that all hold exactly when the node's value is in `allowed`.
    void restrict(NodeId id, const Domain& allowed, std::vector<Lit>& lits);
    /// For the node of the atom's variable.
    Lit literalOf(NodeId variable, const Atom& atom);

    /// Of a variable's node, in the solver's last model.
    Value valueOf(NodeId variable) const;
    /// The literals that stand for atoms over a variable's node.
    std::vector<std::pair<Lit, Atom>> meanings(NodeId variable) const;

private:
    struct Encoded {
        std::optional<IntId> integer;
        Lit lit = 0;
        /// Whether the literal already implies the node, and its negation the node's negation.
        std::array<bool, 2> defined{};
    };

    Encoded& encoded(NodeId id);
    /// A literal that implies `truth`. The negation of the truth gets the negation of the literal.
    Lit implying(Truth truth);
    Lit memberLit(IntId integer, const Domain& set);
    IntId integerOf(NodeId id);
    std::vector<IntId> argumentsOf(const Node& node);
    IntSum sumOf(const Node& node);

    // In encode_numbers.cpp.
    IntId defineNumber(NodeId id);
    bool tabulate(const Node& node, const std::vector<IntId>& args, IntId result);
    void defineProduct(IntId left, IntId right, IntId result);
    void defineDivision(Kind kind, IntId top, IntId bottom, IntId result);
    void defineMax(const std::vector<IntId>& args, IntId result);
    void defineElement(const std::vector<IntId>& args, IntId result);

    const TermGraph& graph_;
    SatSolver& solver_;
    Gates gates_{solver_};
    Integers integers_{solver_, gates_};
    LinearEncoder linear_{solver_, gates_, integers_};
    std::deque<Encoded> encoded_;
};

} // namespace proofwalk
