#include "core/formats/minizinc/compiled.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/builtins.hpp"
#include "core/formats/flatzinc/floats.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/formats/minizinc/simplify.hpp"

#include <algorithm>
#include <unordered_map>

namespace proofwalk::minizinc {
namespace {

using flatzinc::ConstraintItem;
using flatzinc::Term;

/// Whether the item computes a set, or counts one. The compiler marks only some of these as definitions.
bool isSetFunction(const ConstraintItem& item) {
    const auto names = {"set_card",    "set_union",         "set_intersect",        "set_diff",
                        "set_symdiff", "array_set_element", "array_var_set_element"};
    return std::ranges::find(names, item.predicate) != names.end();
}

class Reader {
public:
    Reader(const flatzinc::Program& program, Meanings meanings, Compiled& result)
        : program_(program), meanings_(std::move(meanings)), result_(result) {}

    /// Whether the items leave room for a solution.
    bool run() {
        addAuxiliaries();
        for (const ConstraintItem& item : program_.constraints)
            addItem(item);
        for (Mark& mark : result_.marks) {
            if (const auto found = handedOver_.find({mark.site, mark.values}); found != handedOver_.end())
                addTerms(*found->second, mark);
            std::ranges::for_each(mark.values, [&](std::string& value) { nameVariablesIn(value); });
        }
        return std::ranges::none_of(
            result_.items, [](const flatzinc::Item& item) { return item.expr == Expr::constant(0); });
    }

private:
    void addAuxiliaries() {
        for (std::size_t var = 0; var < meanings_.size(); ++var) {
            const Variable& variable = program_.variables[var];
            if (meanings_[var])
                continue;
            if (variable.domain.fixed()) {
                meanings_[var] = Expr::constant(variable.domain.min());
                continue;
            }
            meanings_[var] = Expr::variable(static_cast<VarId>(result_.variables.size()));
            Variable& local =
                result_.variables.emplace_back(Variable{"", variable.domain, variable.boolean, true});
            local.openBelow = local.openAbove = variable.isOpen();
            result_.unbounded.push_back(variable.isOpen());
        }
    }

    Expr inUsersTerms(const Expr& expr) const {
        return flatzinc::substituted(expr, [&](VarId var) { return *meanings_[var]; });
    }

    /// Floats are brought to one denominator, which must be a number.
    void addTerms(const ConstraintItem& item, Mark& mark) const {
        try {
            const auto terms = transformed(
                item.args[2].items(), [&](const Term& term) { return flatzinc::scaledOf(term, program_); });
            if (terms.size() > 1 && item.predicate == "pw_mark_floats")
                return;
            for (const flatzinc::Scaled& term : terms) {
                if (term.divisors.empty())
                    mark.terms.push_back(inUsersTerms(term.numerator));
                mark.scale = term.scale;
            }
        } catch (const flatzinc::BadCall&) {
            mark.terms.clear();
        }
    }

    /// A loop over variables shows them by their identifiers.
    void nameVariablesIn(std::string& value) {
        constexpr std::string_view prefix = flatzinc::generatedPrefix;
        for (std::size_t at = 0; (at = value.find(prefix, at)) != std::string::npos;) {
            if (namesByIdentifier_.empty())
                indexNames();
            const std::size_t length = value.find_first_not_of("0123456789_", at + prefix.size()) - at;
            const std::string& known = namesByIdentifier_[value.substr(at, length)];
            const std::string name = known.empty() ? "…" : known;
            value.replace(at, length, name);
            at += name.size();
        }
    }

    void indexNames() {
        for (std::size_t var = 0; var < meanings_.size(); ++var) {
            if (!meanings_[var]->isVariable())
                continue;
            const Variable& flat = program_.variables[var];
            const Variable& own = result_.variables[meanings_[var]->var()];
            if (flat.member && own.member)
                namesByIdentifier_[flat.member->set] = own.member->set;
            else
                namesByIdentifier_[flat.name] = own.name;
        }
    }

    void addItem(const ConstraintItem& item) {
        const bool marks = item.predicate == "pw_mark";
        if (!marks && item.predicate != "pw_mark_terms" && item.predicate != "pw_mark_floats") {
            if (item.predicate == "pw_data")
                addData(item, result_.data);
            else if (!marksCells(item))
                addConstraint(item);
            return;
        }
        const std::vector<Term>& args = item.args;
        if (args.size() != 3 || args[0].kind != Term::Kind::Integer || args[1].items().empty())
            refuseMisuse(item);
        if (!marks) {
            handedOver_[{args[0].value, stringsOf(args[1])}] = &item;
            return;
        }
        const Expr guard =
            args[2].kind == Term::Kind::Variable ? *meanings_[args[2].value] : Expr::constant(args[2].value);
        if (guard.isVariable())
            result_.variables[guard.var()].auxiliary = false;
        result_.marks.push_back({static_cast<std::size_t>(args[0].value), stringsOf(args[1]), guard});
    }

    /// A domain such as `0..infinity` comes as a constraint.
    bool closesEnd(const Expr& expr) {
        const std::optional<Atom> atom = asAtom(expr);
        if (!atom || atom->var >= result_.userVariables() || atom->relation == Relation::NotEqual)
            return false;
        Variable& variable = result_.variables[atom->var];
        const bool below = atom->relation != Relation::AtMost;
        const bool above = atom->relation != Relation::AtLeast;
        if ((below && !variable.openBelow) || (above && !variable.openAbove) ||
            atom->negated().holdsIn(variable.domain))
            return false;
        atom->applyTo(variable.domain);
        variable.openBelow = variable.openBelow && !below;
        variable.openAbove = variable.openAbove && !above;
        return true;
    }

    void addConstraint(const ConstraintItem& item) {
        Expr expr = inUsersTerms(flatzinc::translateUnchecked(item, program_));
        if (closesEnd(expr))
            return;
        const std::vector<Term>& args = item.args;
        if (item.predicate.starts_with("pw_circuit"))
            result_.firsts[{Op::Circuit, args.at(0).items().size()}].insert({args.at(1).value});
        if (item.predicate.starts_with("pw_inverse"))
            result_.firsts[{Op::Inverse, args.at(0).items().size()}].insert(
                {args.at(2).value, args.at(3).value});
        if (isSetFunction(item) || !item.prepared.empty()) {
            for (Expr& part : conjunctsOf(std::move(expr))) {
                const bool defines = part.op == Op::Equal && part.args[0].isVariable();
                const std::optional<VarId> var = defines ? std::optional(part.args[0].var()) : std::nullopt;
                result_.items.push_back({std::move(part), var});
            }
            return;
        }
        const std::optional<VarId> hint = flatzinc::definedBy(item);
        const bool defines = hint && meanings_[*hint]->isVariable();
        result_.items.push_back(
            {std::move(expr), defines ? std::optional(meanings_[*hint]->var()) : std::nullopt});
    }

    const flatzinc::Program& program_;
    Meanings meanings_;
    Compiled& result_;
    std::map<std::pair<std::size_t, std::vector<std::string>>, const ConstraintItem*> handedOver_;
    std::unordered_map<std::string, std::string> namesByIdentifier_;
};

} // namespace

std::string Compiled::label(const std::string& enumName, Value value) const {
    const auto members = enums.find(enumName);
    return members != enums.end() && value >= 1 && value <= std::ssize(members->second)
               ? members->second[value - 1]
               : std::to_string(value);
}

std::string Compiled::cellName(const std::string& array, const Shape& shape,
                               const std::vector<Interval>& ranges, Value position) const {
    Phrases labels(ranges.size());
    for (std::size_t i = ranges.size(); i-- > 0;) {
        const Value size = ranges[i].high - ranges[i].low + 1;
        labels[i] = label(shape.indexEnums.at(i), ranges[i].low + position % size);
        position /= size;
    }
    return array + (ranges.empty() ? "" : '[' + joined(labels, ",") + ']');
}

std::optional<Compiled> readCompiled(std::string_view flatZinc, const Declarations& declarations,
                                     bool survey) {
    flatzinc::Program program = flatzinc::parse(flatZinc, "");
    const auto isFalse = [](const ConstraintItem& item) {
        return item.predicate == "bool_eq" && item.args.size() == 2 &&
               item.args[0].kind == Term::Kind::Integer && item.args[1].kind == Term::Kind::Integer &&
               item.args[0].value != item.args[1].value;
    };
    if (std::ranges::any_of(program.constraints, isFalse))
        return std::nullopt;
    if (!survey)
        flatzinc::scaleFloats(program, !declarations.hasRealLocal);
    Compiled result;
    std::optional<Meanings> meanings =
        program.contradictions.empty() ? readCells(program, declarations, survey, result) : std::nullopt;
    if (!meanings || (!survey && !Reader(program, std::move(*meanings), result).run()))
        return std::nullopt;
    return result;
}

} // namespace proofwalk::minizinc
