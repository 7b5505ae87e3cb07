// Which item defines each float variable, and the integer variable that then stands for it.
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/floats.hpp"
#include "core/formats/flatzinc/fractions.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/formats/input_error.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace proofwalk::flatzinc {
namespace {

void gatherFloats(std::span<const Term> terms, std::vector<std::size_t>& found) {
    for (const Term& term : terms) {
        if (term.kind == Term::Kind::FloatVariable)
            found.push_back(term.value);
        else if (term.kind == Term::Kind::Array)
            gatherFloats(term.items(), found);
    }
}

/// An item defines a float once that is the only one in it without a value.
class Scaler {
public:
    explicit Scaler(Program& program)
        : program_(program), users_(program.floats.size()), unknown_(program.constraints.size()) {}

    void run(bool localsAreBound) {
        for (std::size_t i = 0; i < unknown_.size(); ++i) {
            std::vector<std::size_t> found;
            gatherFloats(program_.constraints[i].args, found);
            for (const std::size_t variable : found)
                users_[variable].push_back(i);
            if ((unknown_[i] = found.size()) == 1)
                ready_.push_back(i);
        }
        settle();
        for (std::size_t i = 0; i < users_.size(); ++i)
            fixIfSingle(i);
        settle();
        for (bool progress = localsAreBound; std::exchange(progress, false);) {
            for (std::size_t i = 0; i < users_.size(); ++i) {
                progress = (!program_.floats[i].value && giveGrid(i)) || progress;
                settle();
            }
        }
        for (std::size_t i = 0; i < users_.size(); ++i) {
            if (!program_.floats[i].value && !users_[i].empty())
                refuse(i);
        }
    }

private:
    void settle() {
        for (; !ready_.empty(); ready_.pop_front()) {
            ConstraintItem& item = program_.constraints[ready_.front()];
            try {
                if (auto found = unknown_[ready_.front()] == 1
                                     ? floatDefinedBy(item.predicate, item.args, program_)
                                     : std::nullopt) {
                    item.prepared = {define(found->position, std::move(found->value))};
                    append(item.prepared, found->conditions);
                }
            } catch (const BadCall& fault) {
                throw InputError(InputError::Kind::Invalid, program_.file, item.line,
                                 inQuotes(item.predicate) + ' ' + fault.what());
            }
        }
    }

    /// Lets a float range over the multiples of one fraction, among which are all that it is equated with.
    bool giveGrid(std::size_t position) {
        std::vector<Scaled> options{{Expr::constant(0)}};
        try {
            for (const std::size_t user : users_[position]) {
                const ConstraintItem& item = program_.constraints[user];
                if (unknown_[user] != 1 || !item.predicate.ends_with("_reif") || item.args.empty())
                    continue;
                const std::string_view plain = item.predicate.substr(0, item.predicate.rfind('_'));
                if (const auto found =
                        floatDefinedBy(plain, std::span(item.args).first(item.args.size() - 1), program_))
                    options.push_back(found->value);
            }
            const Scaled all = overOneDenominator(options, program_);
            if (options.size() == 1 || !all.divisors.empty())
                return false;
            define(position, all);
            return true;
        } catch (const BadCall&) {
            return false;
        }
    }

    /// Returns the equation for its numerator. If the value is a list, the numerator only has room for each.
    Expr define(std::size_t position, Scaled value) {
        FloatVariable& defined = program_.floats[position];
        const std::optional<Interval> bounds = boundsOf(value.numerator, program_.variables);
        Variable numerator{(value.scale == 1 ? "" : std::to_string(value.scale) + "·") +
                               std::string(defined.identifier),
                           bounds ? Domain(bounds->low, bounds->high) : Domain(-valueLimit, valueLimit)};
        const bool open = std::ranges::any_of(variablesIn(value.numerator),
                                              [&](VarId var) { return program_.variables[var].isOpen(); });
        if (!bounds && !open)
            exactly(Wide{valueLimit} + 1);
        const bool declared = !defined.domains.empty() && value.divisors.empty();
        numerator.openBelow = numerator.openAbove = open && !declared;
        if (open && declared)
            numerator.domain = Domain(-valueLimit, valueLimit);
        for (std::size_t i = 0; declared && i < defined.domains.size(); ++i)
            numerator.domain.intersect(numeratorsIn(defined.domains[i], value.scale));
        if (numerator.domain.empty()) {
            program_.contradictions.push_back(
                {defined.line, "the declaration of " + std::string(defined.identifier)});
            numerator.domain = Domain(0, 0);
        }
        const auto id = static_cast<VarId>(program_.variables.size());
        if (numerator.isOpen())
            program_.unbounded.push_back(id);
        program_.variables.push_back(std::move(numerator));
        Expr equation =
            make(Op::Equal, Expr::variable(id), std::exchange(value.numerator, Expr::variable(id)));
        give(position, std::move(value));
        return equation;
    }

    void give(std::size_t position, Scaled value) {
        program_.floats[position].value = std::move(value);
        for (const std::size_t item : users_[position]) {
            if (--unknown_[item] == 1)
                ready_.push_back(item);
        }
    }

    void fixIfSingle(std::size_t position) {
        const FloatVariable& variable = program_.floats[position];
        if (variable.value || variable.domains.size() != 1)
            return;
        const std::span<const Term> ends = variable.domains[0].items();
        try {
            if (ends.size() == 2 && ends[0].text == ends[1].text)
                give(position, scaledOf(ends[0], program_));
        } catch (const BadCall& fault) {
            throw InputError(InputError::Kind::Invalid, program_.file, variable.line,
                             inQuotes(variable.identifier) + ' ' + fault.what());
        }
    }

    /// The first without a value is the result of a function that is not exact, or else is free.
    [[noreturn]] void refuse(std::size_t position) const {
        for (const std::size_t user : users_[position]) {
            const ConstraintItem& item = program_.constraints[user];
            const std::string_view name = item.predicate;
            const auto inexact = {"sqrt", "exp", "ln", "log", "sin", "cos", "tan", "asin", "acos", "atan"};
            if (name.starts_with("float_") && std::ranges::any_of(inexact, [&](const char* stem) {
                    return name.substr(6).starts_with(stem);
                }))
                throw InputError(InputError::Kind::Invalid, program_.file, item.line,
                                 inQuotes(name.substr(6)) +
                                     " of a variable gives floats that are no exact fractions");
        }
        refuseReal(program_, program_.floats[position]);
    }

    Program& program_;
    /// For each float, an item for each time that it occurs.
    std::vector<std::vector<std::size_t>> users_;
    /// For each item, how often a float without a value occurs in it.
    std::vector<std::size_t> unknown_;
    std::deque<std::size_t> ready_;
};

} // namespace

void refuseReal(const Program& program, const FloatVariable& variable) {
    throw InputError(InputError::Kind::Invalid, program.file, variable.line,
                     inQuotes(variable.identifier) + " is a float variable that ranges over real numbers; a "
                                                     "float must be computed from integer variables");
}

void scaleFloats(Program& program, bool localsAreBound) {
    if (program.floats.empty())
        return;
    Scaler(program).run(localsAreBound);
    if (!program.floatObjective)
        return;
    if (const FloatVariable& goal = program.floats[*program.floatObjective]; goal.value)
        program.objective = {program.objective->minimize, goal.value->numerator,
                             isGenerated(goal.identifier) ? "the objective" : std::string(goal.identifier),
                             goal.value->scale};
}

} // namespace proofwalk::flatzinc
