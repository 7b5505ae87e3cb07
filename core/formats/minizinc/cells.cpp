// A set variable becomes a Boolean for each value that it may hold. An optional variable becomes one integer,
// with a further value for "absent".
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/flatzinc/phrasing.hpp"
#include "core/formats/minizinc/compiled.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

using flatzinc::ConstraintItem;
using flatzinc::make;
using flatzinc::Term;

/// The arguments of a mark, as proofwalk.mzn declares them.
enum Argument : std::uint8_t { Path, Name, Ends, Cells, Occurs, Values };

class CellReader {
public:
    CellReader(const flatzinc::Program& program, const Declarations& declarations, bool survey,
               Compiled& compiled)
        : program_(program), declarations_(declarations.variables), survey_(survey), result_(compiled),
          marks_(declarations_.size()), meanings_(program.variables.size()),
          spokenFor_(program.variables.size()) {}

    std::optional<Meanings> run() {
        for (const ConstraintItem& item : program_.constraints) {
            if (marksCells(item))
                file(item);
        }
        if (std::ranges::any_of(declarations_, &Declared::kept))
            findSpokenFor();
        for (std::size_t i = 0; i < declarations_.size(); ++i) {
            declared_ = &declarations_[i];
            if (marks_[i].empty() &&
                (declared_->kind == Shape::Kind::Integer || declared_->kind == Shape::Kind::Set))
                return std::nullopt;
            result_.starts.push_back(static_cast<VarId>(result_.variables.size()));
            result_.indices.emplace_back();
            result_.values.emplace_back(Domain());
            result_.sizes.push_back(0);
            result_.constant.push_back(true);
            for (const ConstraintItem* mark : marks_[i])
                addCells(*mark);
        }
        result_.starts.push_back(static_cast<VarId>(result_.variables.size()));
        return std::move(meanings_);
    }

private:
    void file(const ConstraintItem& item) {
        const std::vector<Term>& args = item.args;
        if (item.predicate == "pw_enum") {
            if (args.size() != 2 || args[0].kind != Term::Kind::String)
                refuseMisuse(item);
            result_.enums[flatzinc::unquoted(args[0].text)] = stringsOf(args[1]);
            return;
        }
        const bool sets = item.predicate == "pw_sets";
        const auto fits = [&](const Term& cell) {
            return sets ? cell.kind == Term::Kind::Set || cell.kind == Term::Kind::SetVariable
                        : cell.isScalar();
        };
        if (args.size() != (item.predicate.ends_with("_options") ? Values : Cells) + 1U ||
            args[Path].items().empty() ||
            static_cast<std::size_t>(args[Path].items()[0].value) >= marks_.size() ||
            !std::ranges::all_of(args[Cells].items(), fits))
            refuseMisuse(item);
        if (args.size() > Values && (args[Occurs].items().size() != args[Cells].items().size() ||
                                     args[Values].items().size() != args[Cells].items().size() ||
                                     !std::ranges::all_of(args[Occurs].items(), &Term::isScalar)))
            refuseMisuse(item);
        marks_[args[Path].items()[0].value].push_back(&item);
    }

    std::vector<VarId> variablesOf(const Term& cell) const {
        if (cell.kind == Term::Kind::Variable)
            return {static_cast<VarId>(cell.value)};
        std::vector<VarId> members;
        if (cell.kind == Term::Kind::SetVariable) {
            const flatzinc::SetVariable& set = program_.sets[cell.value];
            for (VarId i = 0; i < std::ssize(set.universe); ++i)
                members.push_back(set.first + i);
        }
        return members;
    }

    /// What a kept definition merely mentions: other declarations, and the results of functions.
    void findSpokenFor() {
        const auto claim = [&](const Term& cell) {
            for (const VarId var : variablesOf(cell))
                spokenFor_[var] = true;
        };
        for (const flatzinc::Declaration& declaration : program_.declarations) {
            if (flatzinc::findAnnotation(declaration.annotations, "is_defined_var") != nullptr)
                claim(declaration.value);
        }
        for (std::size_t i = 0; i < declarations_.size(); ++i) {
            for (std::size_t k = 0; !declarations_[i].kept && k < marks_[i].size(); ++k)
                std::ranges::for_each(marks_[i][k]->args[Cells].items(), claim);
        }
    }

    bool isNew(const Term& cell) const {
        const std::vector<VarId> vars = variablesOf(cell);
        return !vars.empty() && !spokenFor_[vars.front()] && !meanings_[vars.front()];
    }

    void addCells(const ConstraintItem& item) {
        const Shape* shape = declared_;
        for (const Term& step : item.args[Path].items().subspan(1)) {
            if (static_cast<std::size_t>(step.value) >= shape->fields.size())
                refuseMisuse(item);
            shape = &shape->fields[step.value];
        }
        std::vector<Interval> ranges;
        const std::span<const Term> ends = item.args[Ends].items();
        const std::span<const Term> cells = item.args[Cells].items();
        Wide count = 1;
        for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
            ranges.push_back({ends[i].value, ends[i + 1].value});
            count = saturate(count * std::max<Wide>(Wide{ends[i + 1].value} - ends[i].value + 1, 0));
        }
        if (ranges.size() != shape->indexEnums.size() || count != std::ssize(cells))
            refuseMisuse(item);
        const std::string array = flatzinc::unquoted(item.args[Name].text);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const Term* occurs = item.args.size() > Occurs ? &item.args[Occurs].items()[i] : nullptr;
            const Domain values =
                occurs != nullptr ? item.args[Values].items()[i].asSet() : valuesOf(cells[i]);
            note(cells[i], occurs, values);
            if (survey_ || (declared_->kept && (!isNew(cells[i]) || (occurs != nullptr && !isNew(*occurs)))))
                continue;
            const std::string name = result_.cellName(array, *shape, ranges, static_cast<Value>(i));
            if (item.predicate == "pw_sets")
                addSet(name, *shape, cells[i], values);
            else if (occurs != nullptr)
                addOptional(name, *shape, cells[i], *occurs, values);
            else
                addPlain(name, *shape, cells[i], values);
        }
        if (shape == declared_)
            result_.indices.back() = std::move(ranges);
    }

    Domain valuesOf(const Term& cell) const {
        if (cell.kind == Term::Kind::SetVariable)
            return Domain::ofValues(program_.sets[cell.value].universe);
        if (cell.kind == Term::Kind::Set)
            return cell.asSet();
        return cell.kind == Term::Kind::Variable ? program_.variables[cell.value].domain
                                                 : Domain(cell.value, cell.value);
    }

    bool isOpen(const Term& cell) const {
        return cell.kind == Term::Kind::Variable
                   ? program_.variables[cell.value].isOpen()
                   : cell.kind == Term::Kind::SetVariable && !program_.sets[cell.value].bounded;
    }

    void note(const Term& cell, const Term* occurs, const Domain& values) {
        result_.sizes.back() += values.size();
        std::optional<Domain>& all = result_.values.back();
        if (isOpen(cell))
            all.reset();
        else if (all && !values.subsetOf(*all))
            all = all->unitedWith(values);
        if (cell.kind == Term::Kind::Variable || cell.kind == Term::Kind::SetVariable ||
            (occurs != nullptr && occurs->kind == Term::Kind::Variable))
            result_.constant.back() = false;
    }

    void addLabels(Variable& variable, const Shape& shape) const {
        const auto members = result_.enums.find(shape.valueEnum);
        for (Value value = 1; members != result_.enums.end() && value <= std::ssize(members->second);
             ++value) {
            if (variable.domain.contains(value))
                variable.labels[value] = members->second[value - 1];
        }
    }

    Expr add(Variable variable) {
        limits::variables.require(result_.variables.size() + 1, "");
        if (!declared_->infersBounds && !variable.isOpen())
            variable.source = declared_->span();
        result_.unbounded.push_back(variable.isOpen());
        result_.variables.push_back(std::move(variable));
        return Expr::variable(static_cast<VarId>(result_.variables.size()) - 1);
    }

    /// Says that a term of the program is this expression in the variable that was added last.
    void identify(const Term& term, Expr meaning) {
        if (term.kind == Term::Kind::Variable && !meanings_[term.value]) {
            meanings_[term.value] = std::move(meaning);
            return;
        }
        const bool fixed = term.kind != Term::Kind::Variable;
        if (!fixed)
            result_.merged.push_back(static_cast<VarId>(result_.variables.size()) - 1);
        if (!fixed || !result_.variables.back().domain.fixed())
            result_.items.push_back({make(Op::Equal, std::move(meaning),
                                          fixed ? Expr::constant(term.value) : *meanings_[term.value])});
    }

    void addPlain(const std::string& name, const Shape& shape, const Term& cell, const Domain& values) {
        Variable variable{name, values, shape.boolean};
        variable.openBelow = variable.openAbove = isOpen(cell);
        addLabels(variable, shape);
        identify(cell, add(std::move(variable)));
    }

    void requireBounds(const Term& cell, const std::string& kind) const {
        if (isOpen(cell))
            throw InputError(InputError::Kind::Invalid, declared_->script->file.name, declared_->span().line,
                             inQuotes(declared_->name()) + " is " + kind +
                                 " variable without bounds; declare the values that it may have");
    }

    void addSet(const std::string& name, const Shape& shape, const Term& cell, const Domain& values) {
        requireBounds(cell, "a set");
        limits::variables.require(result_.variables.size() + values.size(), "");
        const std::vector<VarId> members = variablesOf(cell);
        std::size_t position = 0;
        for (const Value value : values.values()) {
            const std::string element = result_.label(shape.valueEnum, value);
            Variable variable{element + " in " + name, Domain(members.empty() ? 1 : 0, 1), true};
            variable.member = {name, element};
            const Expr self = add(std::move(variable));
            if (!members.empty())
                identify({Term::Kind::Variable, members[position++]}, self);
        }
    }

    void addOptional(const std::string& name, const Shape& shape, const Term& cell, const Term& occurs,
                     const Domain& values) {
        requireBounds(cell, "an optional");
        // The compiler gives an absent variable the value 0, so where that is free, the two are the same.
        const Value absent = values.empty() ? 0 : std::min<Value>(values.min() - 1, 0);
        Variable variable{name, values.unitedWith(Domain(absent, absent))};
        addLabels(variable, shape);
        if (shape.boolean)
            variable.labels = {{0, "false"}, {1, "true"}};
        variable.labels[absent] = "absent";
        variable.absent = absent;
        const Expr self = add(std::move(variable));
        const auto compared = [&](Op op, Value value) { return make(op, self, Expr::constant(value)); };
        identify(occurs, compared(Op::NotEqual, absent));
        identify(cell, shape.boolean ? compared(Op::Equal, 1)
                       : absent == 0 ? self
                                     : make(Op::If, compared(Op::Equal, absent), Expr::constant(0), self));
    }

    const flatzinc::Program& program_;
    const std::vector<Declared>& declarations_;
    bool survey_;
    Compiled& result_;
    /// By declaration.
    std::vector<std::vector<const ConstraintItem*>> marks_;
    const Declared* declared_ = nullptr;
    Meanings meanings_;
    std::vector<bool> spokenFor_;
};

} // namespace

std::vector<std::string> stringsOf(const Term& array) {
    return transformed(array.items(), [](const Term& item) { return flatzinc::unquoted(item.text); });
}

bool marksCells(const ConstraintItem& item) {
    const auto names = {"pw_ints", "pw_bools", "pw_sets", "pw_options", "pw_bool_options", "pw_enum"};
    return std::ranges::find(names, item.predicate) != names.end();
}

void refuseMisuse(const ConstraintItem& item) {
    throw InputError(InputError::Kind::Invalid, "", 0,
                     inQuotes(item.predicate) +
                         " has wrong arguments; names that start with pw_ are reserved");
}

std::optional<Meanings> readCells(const flatzinc::Program& program, const Declarations& declarations,
                                  bool survey, Compiled& compiled) {
    return CellReader(program, declarations, survey, compiled).run();
}

} // namespace proofwalk::minizinc
