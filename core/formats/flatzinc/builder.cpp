#include "core/formats/flatzinc/builder.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/carried_model.hpp"
#include "core/model/span.hpp"

#include <algorithm>

namespace proofwalk::flatzinc {
namespace {

/// One below the greatest such integer, since a solver must be able to step past a bound.
constexpr Value largest32 = 2'147'483'646;
constexpr std::size_t mostBytes = std::size_t{200} << 20;
constexpr Interval truthValues{0, 1};

std::string bracketed(const Phrases& items) {
    return '[' + joined(items, ",") + ']';
}

/// The arguments have 32 bits, so the result is finite.
Interval rangeFor(Arithmetic op, const Builder& builder, const std::vector<Linear>& args) {
    const auto spans = transformed(args, [&](const Linear& arg) { return Span::of(builder.bounds(arg)); });
    return *spanOf(op, spans).finite();
}

std::string domainText(const Domain& domain) {
    if (!domain.hasHoles())
        return std::to_string(domain.min()) + ".." + std::to_string(domain.max());
    return '{' + joined(transformed(domain.values(), numberText), ",") + '}';
}

} // namespace

Value within32Bits(Wide number) {
    if (magnitude(number) > largest32)
        throw Unwritable(
            "needs numbers as large as " + numberText(number) +
            ", but FlatZinc solvers work with 32 bits; narrow the domains or scale the numbers down");
    return static_cast<Value>(number);
}

Linear& Linear::add(const Linear& other, Value factor) {
    constant = within32Bits(constant + Wide{other.constant} * factor);
    for (const auto& [var, weight] : other.weights) {
        Value& sum = weights[var];
        sum = within32Bits(sum + Wide{weight} * factor);
        if (sum == 0)
            weights.erase(var);
    }
    return *this;
}

Builder::Builder(const std::vector<Variable>& variables, std::vector<std::string> identifiers)
    : variables_(variables), identifiers_(std::move(identifiers)), usersVariables_(variables.size()) {}

void Builder::startConstraint(ConstraintId owner) {
    owner_ = owner;
    // Clearing would cost as many buckets as the largest constraint ever needed.
    results_ = std::unordered_map<std::string, VarId>();
}

Interval Builder::bounds(const Linear& sum) const {
    Wide low = sum.constant;
    Wide high = sum.constant;
    // A solver adds the terms in an order of its own, so every partial sum must fit.
    Wide reach = magnitude(sum.constant);
    for (const auto& [var, weight] : sum.weights) {
        const Domain& domain = variables_[var].domain;
        const auto [least, most] = std::minmax({Wide{weight} * domain.min(), Wide{weight} * domain.max()});
        low += least;
        high += most;
        reach += std::max(-least, most);
    }
    within32Bits(reach);
    return {static_cast<Value>(low), static_cast<Value>(high)};
}

VarId Builder::newVariable(Interval range, bool boolean) {
    identifiers_.push_back("X_INTRODUCED_" + std::to_string(variables_.size() - usersVariables_) + '_');
    variables_.push_back(
        {identifiers_.back(), Domain(within32Bits(range.low), within32Bits(range.high)), boolean, true});
    return static_cast<VarId>(variables_.size() - 1);
}

void Builder::post(const std::string& call, std::optional<VarId> defined) {
    if (items_.size() > mostBytes)
        throw Unwritable("takes the FlatZinc beyond " + std::to_string(mostBytes >> 20) + " MiB");
    // Pumpkin takes no space between a closing bracket and a further annotation.
    items_ += "constraint " + call;
    if (defined)
        items_ += ":: defines_var(" + identifiers_[*defined] + ')';
    items_ += ":: " + ownerAnnotation(owner_) + ";\n";
    owners_.push_back(owner_);
}

VarId Builder::result(const std::string& opening, Interval range, bool boolean) {
    const auto [place, added] = results_.emplace(opening, 0);
    if (added) {
        place->second = newVariable(range, boolean);
        post(opening + ',' + identifiers_.back() + ')', place->second);
    }
    return place->second;
}

Linear Builder::single(const Linear& sum) {
    if (sum.isConstant() ||
        (sum.constant == 0 && sum.weights.size() == 1 && sum.weights.begin()->second == 1))
        return sum;
    return single(sum, bounds(sum));
}

Linear Builder::single(const Linear& sum, Interval known) {
    if (sum.isConstant())
        return sum;
    const auto [place, added] = results_.emplace(
        "sum " + comparisonCall(Op::Equal, sum).second + (sum.weights.begin()->second < 0 ? "-" : ""), 0);
    if (added) {
        place->second = newVariable(known, false);
        const auto [predicate, args] =
            comparisonCall(Op::Equal, sum.plus(Linear::variable(place->second), -1));
        post(predicate + '(' + args + ')', place->second);
    }
    return Linear::variable(place->second);
}

std::string Builder::constant(Value number) {
    constants_.insert(number);
    return std::to_string(number);
}

std::string Builder::argument(const Linear& term) {
    const Linear leaf = single(term);
    return leaf.isConstant() ? constant(leaf.constant) : identifiers_[leaf.weights.begin()->first];
}

std::string Builder::argument(const std::vector<Linear>& terms) {
    return bracketed(transformed(terms, [&](const Linear& term) { return argument(term); }));
}

Linear Builder::number(Literal literal) {
    const Linear plain = literal.var
                             ? Linear::variable(result("bool2int(" + identifiers_[*literal.var], truthValues))
                             : Linear::of(1);
    return literal.negated ? Linear::of(1).plus(plain, -1) : plain;
}

std::pair<std::string, std::string> Builder::comparisonCall(Op comparison, Linear difference) {
    if (comparison == Op::Greater || comparison == Op::GreaterEqual)
        difference = difference.times(-1);
    if (comparison == Op::Greater || comparison == Op::Less)
        difference.add(Linear::of(1));
    bounds(difference);
    const std::string relation = comparison == Op::Equal ? "eq" : comparison == Op::NotEqual ? "ne" : "le";
    const auto [first, weight] = *difference.weights.begin();
    if (difference.weights.size() == 1 && magnitude(weight) == 1) {
        const std::string limit = constant(-weight * difference.constant);
        return {"int_" + relation, weight == 1 || relation != "le" ? identifiers_[first] + ',' + limit
                                                                   : limit + ',' + identifiers_[first]};
    }
    Phrases factors;
    Phrases terms;
    for (const auto& [var, factor] : difference.weights) {
        factors.push_back(std::to_string(factor));
        terms.push_back(identifiers_[var]);
    }
    // Only the binary form carries holes from one side to the other.
    if (terms.size() == 2 && difference.constant == 0 && magnitude(weight) == 1 &&
        difference.weights.rbegin()->second == -weight)
        return {"int_" + relation, weight == 1 ? terms[0] + ',' + terms[1] : terms[1] + ',' + terms[0]};
    return {"int_lin_" + relation,
            bracketed(factors) + ',' + bracketed(terms) + ',' + std::to_string(-difference.constant)};
}

Literal Builder::compare(Op comparison, const Linear& difference) {
    if (difference.isConstant())
        return Literal::of(Comparator::of(comparison).holds(difference.constant, 0));
    const auto [predicate, args] = comparisonCall(comparison, difference);
    return {result(predicate + "_reif(" + args, truthValues, true)};
}

void Builder::requireComparison(Op comparison, const Linear& difference) {
    if (difference.isConstant()) {
        requireAny({compare(comparison, difference)});
        return;
    }
    const auto [predicate, args] = comparisonCall(comparison, difference);
    post(predicate + '(' + args + ')');
}

VarId Builder::positive(Literal literal) {
    return literal.negated ? result("bool_not(" + identifiers_[*literal.var], truthValues, true)
                           : *literal.var;
}

Literal Builder::gate(const char* predicate, const std::vector<Literal>& literals, bool decisive) {
    std::vector<Literal> open;
    for (const Literal& literal : literals) {
        if (literal.var)
            open.push_back(literal);
        else if (literal.negated != decisive)
            return literal;
    }
    if (open.size() < 2)
        return open.empty() ? Literal::of(!decisive) : open[0];
    const std::vector<VarId> vars = transformed(open, [&](Literal literal) { return positive(literal); });
    const Phrases inputs = transformed(vars, [&](VarId var) { return identifiers_[var]; });
    return {result(predicate + ('(' + bracketed(inputs)), truthValues, true)};
}

Literal Builder::any(const std::vector<Literal>& literals) {
    return gate("array_bool_or", literals, true);
}

Literal Builder::all(const std::vector<Literal>& literals) {
    return gate("array_bool_and", literals, false);
}

Literal Builder::same(Literal a, Literal b) {
    const bool flipped = a.negated != b.negated;
    if (a.var == b.var)
        return Literal::of(!flipped);
    if (!a.var || !b.var)
        return {a.var ? a.var : b.var, flipped};
    return {result("bool_eq_reif(" + identifiers_[*a.var] + ',' + identifiers_[*b.var], truthValues, true),
            flipped};
}

void Builder::requireAny(const std::vector<Literal>& literals) {
    Phrases plain;
    Phrases negated;
    for (const Literal& literal : literals) {
        if (literal.var)
            (literal.negated ? negated : plain).push_back(identifiers_[*literal.var]);
        else if (!literal.negated)
            return;
    }
    post("bool_clause(" + bracketed(plain) + ',' + bracketed(negated) + ')');
}

Linear Builder::product(const Linear& a, const Linear& b) {
    if (a.isConstant() || b.isConstant())
        return a.isConstant() ? b.times(a.constant) : a.times(b.constant);
    const Interval range = rangeFor(Arithmetic::Multiply, *this, {a, b});
    const std::string first = argument(a);
    return Linear::variable(result("int_times(" + first + ',' + argument(b), range));
}

Linear Builder::quotient(const Linear& dividend, const Linear& divisor) {
    if (dividend.isConstant() && divisor.isConstant())
        return Linear::of(dividend.constant / divisor.constant);
    const auto [low, high] = rangeFor(Arithmetic::Div, *this, {dividend, divisor});
    // A solver multiplies back.
    within32Bits(Wide{std::max(-low, high) + 1} * bounds(divisor).high);
    const std::string first = argument(dividend);
    return Linear::variable(result("int_div(" + first + ',' + argument(divisor), {low, high}));
}

Linear Builder::absolute(const Linear& term) {
    const Interval range = bounds(term);
    if (range.low >= 0 || range.high <= 0)
        return term.times(range.low >= 0 ? 1 : -1);
    return Linear::variable(result("int_abs(" + argument(term), {0, std::max(-range.low, range.high)}));
}

Linear Builder::extremum(Op minOrMax, const std::vector<Linear>& terms) {
    const Interval range = rangeFor(arithmeticOf(minOrMax), *this, terms);
    if (range.low == range.high || terms.size() == 1)
        return terms.size() == 1 ? terms[0] : Linear::of(range.low);
    const std::string list = argument(terms);
    const VarId var = newVariable(range, false);
    post((minOrMax == Op::Min ? "array_int_minimum(" : "array_int_maximum(") + identifiers_[var] + ',' +
             list + ')',
         var);
    return Linear::variable(var);
}

Linear Builder::element(const std::vector<Linear>& list, const Linear& index) {
    if (const Interval place = bounds(index); place.low == place.high)
        return list[place.low];
    std::vector<Linear> args = list;
    args.push_back(index);
    const Interval range = rangeFor(Arithmetic::Element, *this, args);
    const std::string position = argument(index.plus(Linear::of(1)));
    const char* predicate =
        std::ranges::all_of(list, &Linear::isConstant) ? "array_int_element(" : "array_var_int_element(";
    return Linear::variable(result(predicate + position + ',' + argument(list), range));
}

std::string Builder::declarations() const {
    std::string text;
    for (VarId var = 0; var < std::ssize(variables_); ++var) {
        text += "var " + (isBoolean(var) ? "bool" : domainText(variables_[var].domain)) + ": " +
                identifiers_[var];
        text += static_cast<std::size_t>(var) < usersVariables_
                    ? " :: output_var;\n"
                    : " :: var_is_introduced :: is_defined_var;\n";
    }
    // Pumpkin makes a variable for each such number when it first meets it, and panics if an earlier item has
    // already failed.
    const Phrases numbers = transformed(constants_, numberText);
    if (!numbers.empty())
        text += "array [1.." + std::to_string(numbers.size()) +
                "] of var int: proofwalk_constants :: var_is_introduced = " + bracketed(numbers) + ";\n";
    return text;
}

} // namespace proofwalk::flatzinc
