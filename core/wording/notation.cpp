#include "core/wording/notation.hpp"

#include "core/model/operators.hpp"
#include "core/wording/phrases.hpp"
#include "core/wording/rules/positions.hpp"
#include "core/wording/wording.hpp"

#include <limits>
#include <span>

namespace proofwalk {
namespace {

/// From the loosest to the tightest.
enum class Binding : std::uint8_t { Conditional, Connective, Comparison, Sum, Product, Power, Tight };

struct Piece {
    std::string text;
    Binding binding = Binding::Tight;
};

std::string_view comparisonSign(Op op) {
    switch (op) {
    case Op::Equal:
        return " = ";
    case Op::NotEqual:
        return " ≠ ";
    case Op::Less:
        return " < ";
    case Op::LessEqual:
        return " ≤ ";
    case Op::Greater:
        return " > ";
    default:
        return " ≥ ";
    }
}

/// The opposite of a term that is written with a minus sign, so that a sum can subtract it.
std::optional<Expr> withoutMinus(const Expr& term) {
    if (term.isConstant() && term.value < 0)
        return Expr::constant(-term.value);
    if (term.op == Op::Subtract && term.args.size() == 1)
        return term.args[0];
    if (term.op != Op::Multiply || term.args.size() != 2 || !term.args[0].isConstant() ||
        term.args[0].value >= 0)
        return std::nullopt;
    if (term.args[0].value == -1)
        return term.args[1];
    return Expr::call(Op::Multiply, {Expr::constant(-term.args[0].value), term.args[1]});
}

class Notation {
public:
    Notation(const Model& model, std::size_t mostItems) : model_(model), mostItems_(mostItems) {}

    Piece piece(const Expr& expr) const {
        const std::vector<Expr>& args = expr.args;
        switch (expr.op) {
        case Op::Constant:
            return {std::to_string(expr.value), expr.value < 0 ? Binding::Sum : Binding::Tight};
        case Op::Variable:
            return {model_.variables[expr.var()].name};
        case Op::List:
            return {'[' + series(args, ", ", Binding::Connective) + ']'};
        case Op::Add:
            return sum(args);
        case Op::Subtract:
            if (args.size() == 1)
                return {'-' + operand(args[0], Binding::Power), Binding::Sum};
            return {operand(args[0], Binding::Sum) + " - " + operand(args[1], Binding::Product),
                    Binding::Sum};
        case Op::Multiply:
            return {series(args, "·", Binding::Power), Binding::Product};
        case Op::Div:
        case Op::Mod:
            return {series(args, spaced(expr.op), Binding::Power), Binding::Product};
        case Op::Pow:
            return {series(args, "^", Binding::Tight), Binding::Power};
        case Op::Abs:
            return {'|' + piece(args[0]).text + '|'};
        case Op::Element:
            return element(args[0], args[1]);
        case Op::If:
            return {conditional(args) + " else " + operand(args[2], Binding::Connective),
                    Binding::Conditional};
        case Op::Implies:
            return {conditional(args), Binding::Conditional};
        case Op::Not:
            return {"not " + operand(args[0], Binding::Tight), Binding::Comparison};
        case Op::And:
        case Op::Or:
        case Op::Xor:
            if (args.empty())
                return {expr.op == Op::And ? "true" : "false"};
            if (args.size() == 1)
                return function(expr);
            return {series(args, spaced(expr.op), Binding::Comparison), Binding::Connective};
        case Op::In:
            return membership(args[0], args[1].args);
        default:
            return isComparison(expr.op) ? comparison(expr) : global(expr);
        }
    }

private:
    static std::string spaced(Op op) { return ' ' + std::string(infoOf(op).name) + ' '; }

    std::string operand(const Expr& expr, Binding loosest) const {
        const Piece inner = piece(expr);
        return inner.binding < loosest ? '(' + inner.text + ')' : inner.text;
    }

    /// One side of a comparison. A number beside a labelled variable is shown by its label.
    std::string side(const Expr& expr, const Expr& other) const {
        if (expr.isConstant() && other.isVariable())
            return valueText(model_.variables[other.var()], expr.value);
        return operand(expr, Binding::Sum);
    }

    template <class Write>
    std::string elided(std::span<const Expr> items, std::string_view separator, Write write) const {
        std::string text;
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (items.size() > mostItems_ && i == mostItems_ / 2) {
                text.append(separator).append("…");
                i = items.size() - 1;
            }
            text += write(items[i], i == 0 ? "" : std::string(separator));
        }
        return text;
    }

    std::string series(std::span<const Expr> items, std::string_view separator, Binding loosest) const {
        return elided(items, separator, [&](const Expr& item, const std::string& lead) {
            return lead + operand(item, loosest);
        });
    }

    Piece sum(std::span<const Expr> terms) const {
        if (terms.empty())
            return {"0"};
        const auto write = [this](const Expr& term, const std::string& lead) {
            if (const std::optional<Expr> opposite = withoutMinus(term))
                return (lead.empty() ? "-" : " - ") + operand(*opposite, Binding::Product);
            return lead + operand(term, Binding::Sum);
        };
        return {elided(terms, " + ", write), Binding::Sum};
    }

    std::string conditional(std::span<const Expr> args) const {
        return "if " + series(args.first(2), " then ", Binding::Connective);
    }

    /// In words, since "[5, 7, 9][i - 1]" reads as a slip to someone who counts from 1.
    Piece element(const Expr& list, const Expr& index) const {
        Positions position = usersPositions({index});
        if (position.first < 0)
            position = {{index}, 0};
        return {"entry " + operand(position.terms.front(), Binding::Tight) + " of " + piece(list).text +
                    " (counting from " + numberText(position.first) + ')',
                Binding::Product};
    }

    Piece membership(const Expr& term, std::span<const Expr> values) const {
        const auto write = [&](const Expr& value, const std::string& lead) {
            return lead + side(value, term);
        };
        return {operand(term, Binding::Sum) + " ∈ {" + elided(values, ", ", write) + '}',
                Binding::Comparison};
    }

    Piece comparison(const Expr& expr) const {
        const Expr& left = expr.args[0];
        const Expr& right = expr.args[1];
        return {side(left, right).append(comparisonSign(expr.op)).append(side(right, left)),
                Binding::Comparison};
    }

    Piece global(const Expr& expr) const {
        if (const std::optional<Op> link = chainComparison(expr.op); link && expr.args.size() > 1)
            return {series(expr.args, comparisonSign(*link), Binding::Sum), Binding::Comparison};
        return function(expr);
    }

    Piece function(const Expr& expr) const {
        return {std::string(infoOf(expr.op).name) + '(' + series(expr.args, ", ", Binding::Connective) + ')'};
    }

    const Model& model_;
    std::size_t mostItems_;
};

} // namespace

std::string valueText(const Variable& variable, Value value) {
    const auto label = variable.labels.find(value);
    return label != variable.labels.end() && !label->second.empty() ? label->second : std::to_string(value);
}

std::string valuesText(const Variable& variable, const Domain& values, std::string_view conjunction) {
    constexpr std::uint64_t mostLabels = 100;
    const bool byLabel = !variable.labels.empty() && values.size() <= mostLabels;
    Phrases parts;
    for (const Interval& run : values.intervals()) {
        if (!byLabel && run.high - run.low > 2) {
            parts.push_back(valueText(variable, run.low) + " to " + valueText(variable, run.high));
            continue;
        }
        for (Value value = run.low; value <= run.high; ++value)
            parts.push_back(valueText(variable, value));
    }
    constexpr std::size_t mostParts = 9;
    if (parts.size() > mostParts) {
        // Counting what is left out would count ranges, not values.
        parts.resize(mostParts - 1);
        parts.push_back("others (" + counted(values.size(), "value") + " in all)");
    }
    return listed(parts, conjunction, mostParts);
}

std::string atomText(const Model& model, const Atom& atom) {
    const Variable& variable = model.variables[atom.var];
    if (variable.boolean && variable.labels.empty() && atom.holdsFor(0) != atom.holdsFor(1))
        return variable.name + (atom.holdsFor(1) ? " is true" : " is false");
    return exprText(model, toExpr(atom));
}

std::string exprText(const Model& model, const Expr& expr) {
    return Notation(model, std::numeric_limits<std::size_t>::max()).piece(expr).text;
}

std::string briefText(const Model& model, const Expr& expr) {
    if (expr.isConstant())
        return expr.value != 0 ? "true" : "false";
    return shortened(Notation(model, 6).piece(expr).text, 160);
}

} // namespace proofwalk
