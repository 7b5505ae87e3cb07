#include "core/formats/minizinc/compiled.hpp"

#include "core/formats/flatzinc/builtins.hpp"
#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/flatzinc/phrasing.hpp"
#include "core/formats/input_error.hpp"
#include "core/formats/size_limits.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>
#include <unordered_map>

namespace proofwalk::minizinc {
namespace {

using flatzinc::ConstraintItem;
using flatzinc::Term;

std::vector<std::string> stringsOf(const Term& array) {
    std::vector<std::string> strings;
    strings.reserve(array.items().size());
    for (const Term& item : array.items())
        strings.push_back(flatzinc::unquoted(item.text));
    return strings;
}

/// Whether an item of our own predicates is as resources/minizinc/proofwalk.mzn declares it, which a model
/// that uses their names may have spoilt.
bool isWellFormed(const ConstraintItem& item) {
    using enum Term::Kind;
    const auto startsWith = [&](Term::Kind first, std::size_t count) {
        return item.args.size() == count && item.args[0].kind == first && item.args[1].kind == Array;
    };
    if (item.predicate == "pw_enum")
        return startsWith(String, 2);
    if (item.predicate == "pw_ints" || item.predicate == "pw_bools" || item.predicate == "pw_mark_terms")
        return startsWith(Integer, 3) && item.args[2].kind == Array;
    return item.predicate != "pw_mark" || (startsWith(Integer, 3) && !item.args[1].items().empty());
}

[[noreturn]] void refuseMisuse(const ConstraintItem& item) {
    throw InputError(InputError::Kind::Invalid, "", 0,
                     inQuotes(item.predicate) +
                         " has wrong arguments; names that start with pw_ are reserved");
}

class Reader {
public:
    Reader(const flatzinc::Program& program, const Declarations& declarations)
        : program_(program), declarations_(declarations), cells_(declarations.variables.size()),
          meanings_(program.variables.size()), assumed_(program.variables.size()) {
        for (const VarId var : program.unbounded)
            assumed_[var] = true;
        for (const ConstraintItem& item : program.constraints) {
            const bool declares = item.predicate == "pw_ints" || item.predicate == "pw_bools";
            if (!isWellFormed(item) ||
                (declares && static_cast<std::size_t>(item.args[0].value) >= cells_.size()))
                refuseMisuse(item);
            if (declares)
                cells_[item.args[0].value] = &item;
            else if (item.predicate == "pw_enum")
                enums_[flatzinc::unquoted(item.args.at(0).text)] = stringsOf(item.args.at(1));
        }
    }

    std::optional<Compiled> run() {
        if (!program_.contradictions.empty() || std::ranges::count(cells_, nullptr) > 0)
            return std::nullopt;
        for (std::size_t i = 0; i < cells_.size(); ++i)
            addCells(declarations_.variables[i], *cells_[i]);
        result_.starts.push_back(static_cast<VarId>(result_.variables.size()));
        addAuxiliaries();
        for (const ConstraintItem& item : program_.constraints)
            addItem(item);
        for (Mark& mark : result_.marks) {
            if (const auto found = terms_.find({mark.site, mark.values}); found != terms_.end())
                mark.terms = found->second;
            std::ranges::for_each(mark.values, [&](std::string& value) { nameVariablesIn(value); });
        }
        const auto isFalse = [](const flatzinc::Item& item) { return item.expr == Expr::constant(0); };
        return std::ranges::any_of(result_.items, isFalse) ? std::nullopt : std::optional(std::move(result_));
    }

private:
    std::string label(const std::string& enumName, Value value) {
        const std::vector<std::string>& members = enums_[enumName];
        return value >= 1 && value <= std::ssize(members) ? members[value - 1] : std::to_string(value);
    }

    std::string cellName(const Declared& declared, const std::vector<Interval>& ranges, Value position) {
        Phrases indices(ranges.size());
        for (std::size_t i = ranges.size(); i-- > 0;) {
            const Value size = ranges[i].high - ranges[i].low + 1;
            indices[i] = label(declared.indexEnums.at(i), ranges[i].low + position % size);
            position /= size;
        }
        return declared.name() + (ranges.empty() ? "" : '[' + joined(indices, ",") + ']');
    }

    void addCells(const Declared& declared, const ConstraintItem& item) {
        result_.starts.push_back(static_cast<VarId>(result_.variables.size()));
        std::vector<Interval>& ranges = result_.indices.emplace_back();
        const std::span<const Term> ends = item.args.at(1).items();
        Wide count = 1;
        for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
            ranges.push_back({ends[i].value, ends[i + 1].value});
            count = saturate(count * std::max<Wide>(Wide{ends[i + 1].value} - ends[i].value + 1, 0));
        }
        if (ranges.size() != declared.indexEnums.size() || count != std::ssize(item.args[2].items()))
            refuseMisuse(item);
        limits::variables.require(result_.variables.size() + item.args[2].items().size(), "");
        for (const Term& cell : item.args.at(2).items()) {
            const auto id = static_cast<VarId>(result_.variables.size());
            const bool open = cell.kind == Term::Kind::Variable;
            Variable variable{cellName(declared, ranges, id - result_.starts.back()),
                              open ? program_.variables[cell.value].domain : Domain(cell.value, cell.value),
                              declared.boolean};
            for (Value value = 1; value <= std::ssize(enums_[declared.valueEnum]); ++value) {
                if (variable.domain.contains(value))
                    variable.labels[value] = label(declared.valueEnum, value);
            }
            if (!declared.infersBounds && !(open && assumed_[cell.value]))
                variable.source = declared.span();
            result_.variables.push_back(std::move(variable));
            result_.unbounded.push_back(open && assumed_[cell.value]);
            if (open && meanings_[cell.value])
                result_.merged.push_back(id);
            else if (open)
                meanings_[cell.value] = Expr::variable(id);
        }
    }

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
            result_.variables.push_back({"", variable.domain, variable.boolean, true});
            result_.unbounded.push_back(assumed_[var]);
        }
    }

    Expr meaningOf(const Term& term) const {
        return term.kind == Term::Kind::Variable ? *meanings_[term.value] : Expr::constant(term.value);
    }

    /// A loop over variables shows them by their identifiers.
    void nameVariablesIn(std::string& value) {
        constexpr std::string_view prefix = "X_INTRODUCED_";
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
            if (meanings_[var]->isVariable())
                namesByIdentifier_[program_.variables[var].name] =
                    result_.variables[meanings_[var]->var()].name;
        }
    }

    void addItem(const ConstraintItem& item) {
        if (item.predicate == "pw_mark") {
            const Expr guard = meaningOf(item.args.at(2));
            if (guard.isVariable())
                result_.variables[guard.var()].auxiliary = false;
            result_.marks.push_back(
                {static_cast<std::size_t>(item.args[0].value), stringsOf(item.args[1]), guard});
        } else if (item.predicate == "pw_mark_terms") {
            std::vector<Expr>& terms = terms_[{item.args.at(0).value, stringsOf(item.args.at(1))}];
            terms.clear();
            for (const Term& term : item.args.at(2).items())
                terms.push_back(meaningOf(term));
        } else if (item.predicate != "pw_ints" && item.predicate != "pw_bools" &&
                   item.predicate != "pw_enum") {
            addConstraint(item);
        }
    }

    void addConstraint(const ConstraintItem& item) {
        if (item.predicate == "bool_eq" && item.args.size() == 2 &&
            item.args.at(0).kind == Term::Kind::Integer && item.args.at(1).kind == Term::Kind::Integer) {
            result_.items.push_back({Expr::constant(item.args[0].value == item.args[1].value ? 1 : 0)});
            return;
        }
        Expr expr = flatzinc::substituted(flatzinc::translate(item, program_),
                                          [&](VarId var) { return *meanings_[var]; });
        // A domain such as `0..infinity` comes as a constraint.
        if (const std::optional<Atom> atom = asAtom(expr);
            atom && atom->var < result_.userVariables() && result_.unbounded[atom->var]) {
            Domain& domain = result_.variables[atom->var].domain;
            if (!atom->negated().holdsIn(domain)) {
                atom->applyTo(domain);
                return;
            }
        }
        const std::optional<VarId> hint = flatzinc::definedBy(item);
        const bool defines = hint && meanings_[*hint]->isVariable();
        result_.items.push_back(
            {std::move(expr), defines ? std::optional(meanings_[*hint]->var()) : std::nullopt});
    }

    const flatzinc::Program& program_;
    const Declarations& declarations_;
    std::vector<const ConstraintItem*> cells_;
    /// For each variable of the program.
    std::vector<std::optional<Expr>> meanings_;
    std::vector<bool> assumed_;
    std::map<std::string, std::vector<std::string>> enums_;
    std::map<std::pair<std::size_t, std::vector<std::string>>, std::vector<Expr>> terms_;
    std::unordered_map<std::string, std::string> namesByIdentifier_;
    Compiled result_;
};

} // namespace

std::optional<Compiled> readCompiled(std::string_view flatZinc, const Declarations& declarations) {
    return Reader(flatzinc::parse(flatZinc, ""), declarations).run();
}

} // namespace proofwalk::minizinc
