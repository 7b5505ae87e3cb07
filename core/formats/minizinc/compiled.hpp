#pragma once

#include "core/formats/flatzinc/definitions.hpp"
#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/minizinc/data.hpp"
#include "core/formats/minizinc/declarations.hpp"

namespace proofwalk::minizinc {

/// The guard of one instance of a site.
struct Mark {
    std::size_t site = 0;
    /// As `Site::loopNames` describes them.
    std::vector<std::string> values;
    /// A variable, or the constant false if the compiler saw that the instance cannot hold.
    Expr guard;
    /// Those that the instance handed over. A float is handed over multiplied by `scale`.
    std::vector<Expr> terms;
    Value scale = 1;
    /// For a cell in the definition of an array, the position of the mark for the whole.
    std::optional<std::size_t> whole;
};

/// The FlatZinc of a rewritten model, in terms of the user's variables.
struct Compiled {
    /// First the user's, cell by cell in the order of their declarations. All others are auxiliary, except
    /// guards.
    std::vector<Variable> variables;
    /// Whether the domain of each is only assumed.
    std::vector<bool> unbounded;
    /// For each declaration its first variable, and at the end the number of the user's variables.
    std::vector<VarId> starts;
    /// For each declaration, its index ranges.
    std::vector<std::vector<Interval>> indices;
    /// The user's variables that the compiler merged with an earlier one.
    std::vector<VarId> merged;
    std::vector<Mark> marks;
    std::vector<flatzinc::Item> items;
    std::map<std::string, std::vector<std::string>> enums;
    /// For each declaration, the values that its cells may take or hold; nothing if there is no end to them.
    std::vector<std::optional<Domain>> values;
    /// For each declaration, the sum over its cells of the numbers of their values.
    std::vector<Wide> sizes;
    /// For each declaration, whether all its cells are constants.
    std::vector<bool> constant;
    /// The source may ask something of the variables behind no guard, so no item may be left out.
    bool imposesConditions = false;
    /// Only in the baseline.
    Data data;
    /// For `circuit` and `inverse`, by the length of a list: the first indices of the lists in each call.
    std::map<std::pair<Op, std::size_t>, std::set<std::vector<Value>>> firsts;

    VarId userVariables() const { return starts.back(); }
    /// Such as "duty[Late,Sat]". `position` counts the cells of the array from 0.
    std::string cellName(const std::string& array, const Shape& shape, const std::vector<Interval>& ranges,
                         Value position) const;
    std::string label(const std::string& enumName, Value value) const;
};

/// Nothing if the compiler gave up on the model as inconsistent. Throws `InputError` without a file; its line
/// is one of the FlatZinc. In a `survey`, only the declarations are read, whatever their cells are.
std::optional<Compiled> readCompiled(std::string_view flatZinc, const Declarations& declarations,
                                     bool survey = false);

/// Whether the item hands over cells of a variable, or the members of an enum.
bool marksCells(const flatzinc::ConstraintItem& item);

/// Throws `InputError` for an item that has the name of one of our predicates and other arguments.
[[noreturn]] void refuseMisuse(const flatzinc::ConstraintItem& item);

/// What the strings of an array spell.
std::vector<std::string> stringsOf(const flatzinc::Term& array);

/// For each variable of a program, what it is in the user's variables; nothing for a local one.
using Meanings = std::vector<std::optional<Expr>>;

/// Adds the user's variables, and all that `Compiled` says of declarations. Nothing if a declaration is not
/// marked, as when the compiler gave up. Throws `InputError`.
std::optional<Meanings> readCells(const flatzinc::Program& program, const Declarations& declarations,
                                  bool survey, Compiled& compiled);

} // namespace proofwalk::minizinc
