#include "core/wording/notation.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/builtins.hpp"
#include "core/model/operators.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/subscripts.hpp"
#include "core/wording/wording.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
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
    constexpr std::array signs{" = ", " ≠ ", " < ", " ≤ ", " > ", " ≥ "};
    return signs.at(static_cast<int>(op) - static_cast<int>(Op::Equal));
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

/// Whether three dots can stand for the middle: each item is the one before, with the same change to every
/// number and variable in it. The cells of an array have consecutive ids.
bool goesOnAlike(const Expr& first, const Expr& second, const Expr& before, const Expr& item) {
    if (item.op != first.op || second.op != first.op || item.args.size() != first.args.size() ||
        second.args.size() != first.args.size() ||
        Wide{item.value} - before.value != Wide{second.value} - first.value)
        return false;
    for (std::size_t i = 0; i < item.args.size(); ++i) {
        if (!goesOnAlike(first.args[i], second.args[i], before.args[i], item.args[i]))
            return false;
    }
    return true;
}

bool goesOnAlike(std::span<const Expr> items) {
    for (std::size_t i = 2; i < items.size(); ++i) {
        if (!goesOnAlike(items[0], items[1], items[i - 1], items[i]))
            return false;
    }
    return true;
}

std::string labelOrNumber(const Variable& variable, Value value) {
    const auto label = variable.labels.find(value);
    return label != variable.labels.end() && !isNameless(label->second) ? label->second
                                                                        : std::to_string(value);
}

/// Each member, or the two ends of a run of unlabelled numbers with `link` between them.
Phrases runsOf(const Variable& variable, Domain values, const std::string& link) {
    constexpr std::uint64_t mostLabels = 100;
    const bool byLabel = variable.labels.size() > (variable.absent ? 1U : 0U) &&
                         values.size() <= mostLabels && !isNameless(variable.labels.rbegin()->second);
    Phrases parts;
    if (variable.absent && values.remove(*variable.absent))
        parts.emplace_back("absent");
    for (const Interval& run : values.intervals()) {
        if (!byLabel && run.high - run.low > 2) {
            parts.push_back(valueText(variable, run.low) + link + valueText(variable, run.high));
            continue;
        }
        for (Value value = run.low; value <= run.high; ++value)
            parts.push_back(valueText(variable, value));
    }
    return parts;
}

constexpr std::size_t itemsInBrief = 6;

/// How much of an expression is written. Whole items and whole terms are left out, so brackets always close.
struct Detail {
    std::size_t items = std::numeric_limits<std::size_t>::max();
    int depth = std::numeric_limits<int>::max();
};

class Notation {
public:
    /// `words` stand for the expression at the address `part`.
    Notation(const Model& model, Detail detail, const Expr* part = nullptr, std::string words = {})
        : model_(model), mostItems_(detail.items), depthLeft_(detail.depth), part_(part),
          words_(std::move(words)) {}

    Piece piece(const Expr& expr) const {
        if (&expr == part_)
            return {words_};
        if (depthLeft_ <= 0 &&
            std::ranges::any_of(expr.args, [](const Expr& arg) { return !arg.args.empty(); }))
            return {"(…)"};
        --depthLeft_;
        Piece written = spelled(expr);
        ++depthLeft_;
        return written;
    }

    /// `index` names the positions.
    std::string indexed(std::span<const Expr> items, Value first, const Variable& index) const {
        const auto write = [&](const Expr& item, const std::string& lead) {
            return lead + labelOrNumber(index, first + (&item - items.data())) + ": " +
                   operand(item, Binding::Connective);
        };
        return '[' + elided(items, ", ", write) + ']';
    }

private:
    Piece spelled(const Expr& expr) const {
        const std::vector<Expr>& args = expr.args;
        switch (expr.op) {
        case Op::Constant:
            return {std::to_string(expr.value), expr.value < 0 ? Binding::Sum : Binding::Tight};
        case Op::Variable:
            return memberOf(expr) != nullptr ? belonging(expr, " is in ")
                                             : Piece{model_.variables[expr.var()].name};
        case Op::List:
            return {'[' + series(args, ", ", Binding::Connective) + ']'};
        case Op::Add:
            if (const std::string* set = countedSet(model_, args))
                return {"card(" + *set + ')'};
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
            return element(expr);
        case Op::If:
            return {conditional(args) + " else " + operand(args[2], Binding::Connective),
                    Binding::Conditional};
        case Op::Implies:
            return {conditional(args), Binding::Conditional};
        case Op::Not:
            if (memberOf(args[0]) != nullptr)
                return belonging(args[0], " is not in ");
            if (args[0].op == Op::And && args[0].args.size() == 2 && isOneElement(args[0].args))
                return belonging(args[0].args, " is not in both ", "and");
            return {"not " + operand(args[0], Binding::Tight), Binding::Comparison};
        case Op::And:
        case Op::Or:
        case Op::Xor:
            if (args.empty())
                return {expr.op == Op::And ? "true" : "false"};
            if (args.size() == 1)
                return function(expr);
            if (expr.op != Op::Xor && isOneElement(args))
                return expr.op == Op::Or
                           ? belonging(args, " is in ", "or")
                           : belonging(args, args.size() == 2 ? " is in both " : " is in all of ", "and");
            return {series(args, spaced(expr.op), Binding::Comparison), Binding::Connective};
        case Op::In:
            return membership(args[0], valuesIn(args[1]));
        default:
            // Any other operator reads rightly as a function of its arguments.
            return isComparison(expr.op) ? comparison(expr) : global(expr);
        }
    }

    static std::string spaced(Op op) { return ' ' + std::string(infoOf(op).name) + ' '; }

    const Membership* memberOf(const Expr& expr) const {
        return expr.isVariable() && model_.variables[expr.var()].member
                   ? &*model_.variables[expr.var()].member
                   : nullptr;
    }

    Piece belonging(const Expr& expr, const char* verb) const {
        return {memberOf(expr)->element + verb + memberOf(expr)->set, Binding::Comparison};
    }

    /// Whether they all put the same element into some set.
    bool isOneElement(std::span<const Expr> items) const {
        return items.size() <= mostItems_ && std::ranges::all_of(items, [&](const Expr& item) {
                   return memberOf(item) != nullptr &&
                          memberOf(item)->element == memberOf(items.front())->element;
               });
    }

    Piece belonging(std::span<const Expr> items, const char* verb, std::string_view conjunction) const {
        const Phrases sets = transformed(items, [&](const Expr& item) { return memberOf(item)->set; });
        return {memberOf(items.front())->element + verb + listed(sets, conjunction, sets.size()),
                Binding::Connective};
    }

    std::string operand(const Expr& expr, Binding loosest) const {
        const Piece inner = piece(expr);
        return inner.binding < loosest ? '(' + inner.text + ')' : inner.text;
    }

    /// One side of a comparison. A number beside a labelled variable is shown by its label.
    std::string side(const Expr& expr, const Expr& other) const {
        if (&expr != part_ && expr.isConstant() && other.isVariable() &&
            model_.variables[other.var()].absent != expr.value)
            return labelOrNumber(model_.variables[other.var()], expr.value);
        return operand(expr, Binding::Sum);
    }

    template <class Write>
    std::string elided(std::span<const Expr> items, std::string_view separator, Write write) const {
        std::string text;
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (items.size() > mostItems_ && i == mostItems_ / 2) {
                text.append(separator).append(
                    goesOnAlike(items) ? "…" : "… (" + std::to_string(items.size() - 1 - i) + " more)");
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

    /// A list without a name shows its positions, since readers differ in where they start counting.
    Piece element(const Expr& expr) const {
        if (std::optional<std::string> named = lookupText(model_, expr))
            return {std::move(*named)};
        const Positions position = usersPositions({expr.args[1]});
        const Expr& index = position.terms.front();
        return {indexed(expr.args[0].args, position.first,
                        index.isVariable() ? model_.variables[index.var()] : Variable{}) +
                '[' + piece(index).text + ']'};
    }

    Piece membership(const Expr& term, const Domain& set) const {
        const Variable plain;
        const Variable& variable = term.isVariable() ? model_.variables[term.var()] : plain;
        Phrases parts = runsOf(variable, set, "..");
        if (parts.size() > 2 * std::min(mostItems_, parts.size())) {
            parts.resize(mostItems_);
            parts.push_back("and others, " + counted(set.size(), "value") + " in all");
        }
        return {operand(term, Binding::Sum) + " ∈ {" + joined(parts, ", ") + '}', Binding::Comparison};
    }

    Piece comparison(const Expr& expr) const {
        const Expr& left = expr.args[0];
        const Expr& right = expr.args[1];
        if (const std::optional<Atom> atom = asAtom(expr)) {
            const Variable& variable = model_.variables[atom->var];
            const bool equates = expr.op == Op::Equal || expr.op == Op::NotEqual;
            if (equates && variable.absent == atom->value)
                return {variable.name + (expr.op == Op::Equal ? " is absent" : " is present"),
                        Binding::Comparison};
        }
        const auto isTruth = [&](const Expr& side) {
            return memberOf(side) != nullptr || (!side.isConstant() && isTruthValued(side.op));
        };
        if (expr.op == Op::Equal && (memberOf(left) != nullptr || memberOf(right) != nullptr) &&
            isTruth(left) && isTruth(right))
            return {series(expr.args, " exactly when ", Binding::Connective), Binding::Conditional};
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
    mutable int depthLeft_;
    const Expr* part_;
    std::string words_;
};

} // namespace

const std::string* countedSet(const Model& model, const std::vector<Expr>& terms) {
    const auto setOf = [&](Value var) -> const std::string* {
        const bool known = var >= 0 && var < std::ssize(model.variables) && model.variables[var].member;
        return known ? &model.variables[var].member->set : nullptr;
    };
    const std::string* set = terms.size() > 1 && terms[0].isVariable() ? setOf(terms[0].var()) : nullptr;
    const auto belongs = [&](Value var) { return setOf(var) != nullptr && *setOf(var) == *set; };
    // The members of a set follow each other.
    for (Value i = 0; set != nullptr && i < std::ssize(terms); ++i) {
        if (terms[i] != Expr::variable(static_cast<VarId>(terms[0].var() + i)) || !belongs(terms[i].var()))
            return nullptr;
    }
    return set == nullptr || belongs(terms[0].var() - 1) || belongs(terms.back().var() + 1) ? nullptr : set;
}

std::string valueText(const Variable& variable, Value value) {
    if (variable.boolean && variable.labels.empty() && (value == 0 || value == 1))
        return value == 1 ? "true" : "false";
    return variable.absent == value ? "absent" : labelOrNumber(variable, value);
}

std::string valuesText(const Variable& variable, const Domain& values, std::string_view conjunction) {
    Phrases parts = runsOf(variable, values, " to ");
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
    if (variable.member && atom.holdsFor(0) != atom.holdsFor(1))
        return variable.member->element + (atom.holdsFor(1) ? " is in " : " is not in ") +
               variable.member->set;
    if (variable.absent)
        return claimText(model, {atom});
    if (variable.boolean && variable.labels.empty() && atom.holdsFor(0) != atom.holdsFor(1))
        return variable.name + (atom.holdsFor(1) ? " is true" : " is false");
    return exprText(model, toExpr(atom));
}

std::string exprText(const Model& model, const Expr& expr) {
    return Notation(model, {}).piece(expr).text;
}

std::string briefText(const Model& model, const Expr& expr) {
    if (expr.isConstant())
        return expr.value != 0 ? "true" : "false";
    return briefText(model, expr, Expr(), "");
}

std::string briefText(const Model& model, const Expr& expr, const Expr& part, const std::string& words) {
    constexpr std::size_t longest = 240;
    std::string text;
    for (const Detail detail : {Detail{itemsInBrief}, Detail{3}, Detail{3, 4}, Detail{3, 2}}) {
        text = Notation(model, detail, &part, words).piece(expr).text;
        if (text.size() <= longest)
            break;
    }
    return text;
}

std::string indexedText(const Model& model, const std::vector<Expr>& terms, Value first) {
    return Notation(model, {itemsInBrief}).indexed(terms, first, {});
}

bool isNameless(std::string_view label) {
    return label.empty() || label.starts_with("to_enum(");
}

} // namespace proofwalk
