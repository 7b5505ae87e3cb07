#include "core/wording/chapters/symmetry.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/rules/rules.hpp"

#include <set>

namespace proofwalk::wording {
namespace {

struct Swap {
    std::map<VarId, VarId> vars;
    /// In these variables, the values `one` and `other` change places.
    std::set<VarId> relabelled;
    Value one = 0;
    Value other = 0;

    VarId image(VarId var) const {
        const auto found = vars.find(var);
        return found == vars.end() ? var : found->second;
    }
    Value swapped(Value value) const { return value == one ? other : value == other ? one : value; }
};

/// It only asks which of its arguments are equal, and those are variables and numbers.
bool comparesLabels(const Expr& expr) {
    return (expr.op == Op::Equal || expr.op == Op::NotEqual || shapes::keepsDistinct(expr)) &&
           std::ranges::all_of(expr.args,
                               [](const Expr& arg) { return arg.isVariable() || arg.isConstant(); });
}

bool ignoresOrderOfArguments(const Expr& expr) {
    constexpr std::array commutative{Op::Add,      Op::Multiply, Op::Min, Op::Max, Op::Equal,
                                     Op::NotEqual, Op::And,      Op::Or,  Op::Xor};
    return std::ranges::count(commutative, expr.op) > 0 || shapes::keepsDistinct(expr);
}

/// A spelling of the swapped expression that the order of terms does not change. It holds a question mark if
/// a relabelled variable is used as a number.
std::string spelling(const Expr& expr, const Swap& swap) {
    const auto isRelabelled = [&](const Expr& arg) {
        return arg.isVariable() && swap.relabelled.contains(arg.var());
    };
    if (expr.isConstant())
        return std::to_string(expr.value);
    if (expr.isVariable())
        return isRelabelled(expr) ? "?" : 'v' + std::to_string(swap.image(expr.var()));
    const bool labels = comparesLabels(expr) && std::ranges::any_of(expr.args, isRelabelled);
    Phrases parts = transformed(expr.args, [&](const Expr& arg) {
        return !labels            ? spelling(arg, swap)
               : arg.isConstant() ? std::to_string(swap.swapped(arg.value))
                                  : (isRelabelled(arg) ? 'v' : '?') + std::to_string(arg.var());
    });
    if (ignoresOrderOfArguments(expr))
        std::ranges::sort(parts);
    return '(' + std::to_string(static_cast<int>(expr.op)) + ' ' + joined(parts, " ") + ')';
}

Phrases spellings(const std::vector<Expr>& exprs, const Swap& swap) {
    Phrases all = transformed(exprs, [&](const Expr& expr) { return spelling(expr, swap); });
    sortUnique(all);
    return all;
}

std::vector<Expr> assumptionsOf(const Case& branch) {
    std::vector<Expr> all = transformed(branch.assumedAtoms, [](const Atom& atom) { return toExpr(atom); });
    append(all, branch.assumedComparisons);
    return all;
}

/// "x[1,2]" as "x", "1" and "2".
Phrases nameParts(const std::string& name) {
    Phrases parts(1);
    for (const char letter : name) {
        if (letter == '[' || letter == ',')
            parts.emplace_back();
        else if (letter != ']')
            parts.back() += letter;
    }
    return parts;
}

/// What a step's cases must refute.
class SplitProblem {
public:
    SplitProblem(const Model& model, const Step& step) : scene_(model, nullptr, step) {
        for (const ConstraintId id : step.constraints)
            parts_.push_back(model.constraints[id].expr);
        append(parts_, step.comparisons);
        parts_.push_back(Expr::list(
            {Expr::call(Op::And, transformed(step.derives, [](const Atom& atom) { return toExpr(atom); }))}));
        vars_ = variablesIn(Expr::list(parts_));
        spelt_ = spellings(parts_, {});
    }

    std::size_t size() const {
        std::size_t letters = 0;
        for (const std::string& part : spelt_)
            letters += part.size();
        return letters;
    }

    bool maps(const Case& from, const Case& to) const {
        const std::vector<Expr> assumed = assumptionsOf(from);
        const Phrases wanted = spellings(assumptionsOf(to), {});
        return std::ranges::any_of(guesses(from, to), [&](const Swap& swap) {
            return spellings(assumed, swap) == wanted && keepsDomains(swap) &&
                   spellings(parts_, swap) == spelt_;
        });
    }

private:
    std::vector<Swap> guesses(const Case& from, const Case& to) const {
        if (from.assumedAtoms.size() == 1 && to.assumedAtoms.size() == 1) {
            const Atom& one = from.assumedAtoms[0];
            const Atom& other = to.assumedAtoms[0];
            if (one.var == other.var)
                return {Swap{{}, comparedWith(one.var), one.value, other.value}};
            return swapsOf(one.var, other.var);
        }
        const std::vector<VarId> pair = variablesIn(Expr::list(from.assumedComparisons));
        return pair.size() == 2 ? swapsOf(pair[0], pair[1]) : std::vector<Swap>();
    }

    /// The two variables alone, and then the two rows or columns of their array.
    std::vector<Swap> swapsOf(VarId one, VarId other) const {
        std::vector<Swap> swaps{Swap{{{one, other}, {other, one}}}};
        const Phrases first = nameParts(scene_.model().variables[one].name);
        const Phrases second = nameParts(scene_.model().variables[other].name);
        const auto at = static_cast<std::size_t>(std::ranges::mismatch(first, second).in1 - first.begin());
        if (first.size() != second.size() || at == 0 || at == first.size())
            return swaps;
        std::map<Phrases, VarId> cells;
        for (const VarId var : vars_)
            cells.emplace(nameParts(scene_.model().variables[var].name), var);
        Swap lines;
        for (const auto& [parts, var] : cells) {
            if (parts.size() != first.size() || parts[at] != first[at])
                continue;
            Phrases partner = parts;
            partner[at] = second[at];
            if (const auto found = cells.find(partner); found != cells.end()) {
                lines.vars[var] = found->second;
                lines.vars[found->second] = var;
            }
        }
        swaps.push_back(std::move(lines));
        return swaps;
    }

    /// The variable, and all that a run of comparisons ties to it.
    std::set<VarId> comparedWith(VarId var) const {
        std::map<VarId, std::vector<VarId>> neighbours;
        std::vector<const Expr*> open = transformed(parts_, [](const Expr& part) { return &part; });
        while (!open.empty()) {
            const Expr& expr = *open.back();
            open.pop_back();
            const std::vector<VarId> vars = comparesLabels(expr) ? variablesIn(expr) : std::vector<VarId>();
            for (const VarId other : vars) {
                neighbours[other].push_back(vars.front());
                neighbours[vars.front()].push_back(other);
            }
            for (const Expr& arg : expr.args)
                open.push_back(&arg);
        }
        std::set<VarId> reached{var};
        for (std::vector<VarId> next{var}; !next.empty();) {
            const VarId from = next.back();
            next.pop_back();
            for (const VarId other : neighbours[from]) {
                if (reached.insert(other).second)
                    next.push_back(other);
            }
        }
        return reached;
    }

    bool keepsDomains(const Swap& swap) const {
        return std::ranges::all_of(swap.vars,
                                   [&](const auto& pair) {
                                       return scene_.domain(pair.first) == scene_.domain(pair.second);
                                   }) &&
               std::ranges::all_of(swap.relabelled, [&](VarId var) {
                   return scene_.domain(var).contains(swap.one) == scene_.domain(var).contains(swap.other);
               });
    }

    Scene scene_;
    std::vector<Expr> parts_;
    std::vector<VarId> vars_;
    Phrases spelt_;
};

} // namespace

std::vector<std::vector<std::size_t>> likeCases(const Model& model, const Step& step) {
    // With more classes than a sentence can tell, there is no use in looking further.
    constexpr std::size_t mostClasses = 3;
    constexpr std::size_t mostLettersSpelt = 4'000'000;
    const std::vector<Case>& cases = step.breakdown->cases;
    const SplitProblem problem(model, step);
    const bool affordable = problem.size() * cases.size() <= mostLettersSpelt;
    std::vector<std::vector<std::size_t>> classes;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const auto like = !affordable || classes.size() > mostClasses
                              ? classes.end()
                              : std::ranges::find_if(classes, [&](const std::vector<std::size_t>& members) {
                                    return problem.maps(cases[members.front()], cases[i]);
                                });
        if (like == classes.end())
            classes.push_back({i});
        else
            like->push_back(i);
    }
    return classes;
}

} // namespace proofwalk::wording
