#pragma once

#include "core/base/budget.hpp"
#include "core/model/term_sum.hpp"
#include "core/solve/scopes.hpp"

// The linear lines that constraints imply, over one table of terms, so that they cancel however the model
// spells its counts.
namespace proofwalk::tally {

using TermId = int;

struct Term {
    enum class Kind : std::uint8_t { Number, Test, Compound };

    Kind kind = Kind::Number;
    /// The variable; `variable == value`; or anything else.
    Expr expr;
    /// Within the declared domains.
    Interval range;
    /// Of a compound of one variable: that, and the result for each of its values.
    VarId subject = 0;
    std::vector<std::pair<Value, Value>> results;

    VarId var() const { return kind == Kind::Test ? expr.args[0].var() : expr.var(); }
    Value tested() const { return expr.args[1].value; }
    bool isTruth() const { return range.low >= 0 && range.high <= 1; }
    Interval rangeWithin(const Domains& domains) const;
};

/// How far a line is from what the user wrote. The nearest are tried first.
enum class Remove : std::uint8_t { Stated, Implied, Conditional };

/// The sum of the terms is at most `limit`, or equal to it.
struct Line {
    /// Sorted, and no factor is 0.
    std::vector<std::pair<TermId, Value>> terms;
    Value limit = 0;
    bool equation = false;
    ConstraintIds from;
    Remove remove = Remove::Stated;
    /// The tests that the model spells with `!=`. Sorted.
    std::vector<TermId> unequal;
};

struct WeightedLine {
    const Line* line = nullptr;
    /// Negative only for an equation.
    Value times = 1;
};

using Weighing = std::vector<WeightedLine>;

/// A sum on its way to being a line.
struct Draft {
    std::vector<std::pair<TermId, Wide>> terms;
    Wide constant = 0;
    std::vector<TermId> unequal;
    /// Some number grew beyond what a line may hold.
    bool spoiled = false;
};

class Terms {
public:
    explicit Terms(const Model& model)
        : model_(model), numbers_(model.variables.size(), -1), values_(model.variables.size()) {}

    const Model& model() const { return model_; }
    const Term& operator[](TermId id) const { return terms_[id]; }
    std::size_t size() const { return terms_.size(); }

    /// A function of one variable with few values becomes tests of that variable, unless it is arithmetic
    /// and the tests would be too many to read.
    void add(Draft& draft, const Expr& expr, Wide factor);
    /// That the draft is at most 0, or equal to it. Nothing if its numbers are too large to add up safely.
    std::optional<Line> lineOf(Draft draft, bool equation) const;

private:
    TermId idOf(const Expr& expr, Term::Kind kind);
    void addTest(Draft& draft, VarId var, Value value, Wide factor);
    bool addByValues(Draft& draft, const Expr& expr, Wide factor);
    /// `x = y`, `y = x` and `x != y` are one term, spelled as the first of them was.
    bool addEquality(Draft& draft, const Expr& expr, Wide factor);

    const Model& model_;
    std::vector<Term> terms_;
    std::vector<TermId> numbers_;
    std::map<Expr, TermId, SpellingOrder> others_;
    std::map<std::pair<std::map<VarId, Wide>, Wide>, Expr> equalities_;
    Assignment values_;
};

/// Adds the lines of these constraints that stand in them as comparisons.
void addStatedLines(Terms& terms, const ConstraintIds& constraints, const Budget& budget,
                    std::vector<Line>& lines);
/// Adds all the rest: from logic and global constraints, from the definitions of compound terms, and by
/// rounding or gathering the lines so far.
void addImpliedLines(Terms& terms, const ConstraintIds& constraints, const Budget& budget,
                     std::vector<Line>& lines);

/// "At most one of these large items", and other lines that hold only of whole numbers.
std::vector<Line> roundedLines(const Terms& terms, const Line& line);
/// Lines multiplied through by a variable, where the model has all the products that this gives.
std::vector<Line> multipliedLines(Terms& terms, const std::vector<Line>& lines);
/// "At most one of these", from lines that say so of each pair.
std::vector<Line> gatheredLines(const Terms& terms, const std::vector<Line>& lines);

} // namespace proofwalk::tally
