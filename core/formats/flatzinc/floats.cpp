// What the predicates on floats mean, in exact fractions.
#include "core/formats/flatzinc/floats.hpp"

#include "core/base/sorted.hpp"
#include "core/formats/flatzinc/fractions.hpp"
#include "core/formats/flatzinc/predicates.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proofwalk::flatzinc {
namespace {

using Args = std::span<const Term>;

Expr product(Expr a, Expr b) {
    if (a.isConstant() && b.isConstant())
        return Expr::constant(exactly(Wide{a.value} * b.value));
    if (b.isConstant())
        std::swap(a, b);
    return a == Expr::constant(1) ? b : make(Op::Multiply, std::move(a), std::move(b));
}

/// Arithmetic on fractions, for the variables of one program.
class FloatTerms {
public:
    explicit FloatTerms(const Program& program) : program_(program) {}

    Scaled of(const Term& term) const { return scaledOf(term, program_); }

    std::vector<Scaled> ofEach(const Term& array) const {
        if (array.kind != Term::Kind::Array)
            throw BadCall("needs an array where it has none");
        return transformed(array.items(), [&](const Term& item) { return of(item); });
    }

    Expr whole(const Term& term) const {
        if (!term.isScalar())
            throw BadCall("needs an integer where it has none");
        return of(term).numerator;
    }

    Scaled together(const std::vector<Scaled>& values) const {
        Scaled common = denominatorOf(values);
        for (const Scaled& value : values)
            common.numerator.args.push_back(
                product(Expr::constant(common.scale / value.scale), widened(value, common)));
        return common;
    }

    /// The weighted sum. Constants among the values are gathered into one.
    Scaled sum(const std::vector<Fraction>& weights, std::vector<Scaled> values) const {
        for (std::size_t i = 0; i < values.size(); ++i) {
            Scaled& value = values[i];
            const bool fixed = value.numerator.isConstant();
            const Fraction weight = reduced(Wide{weights[i].top} * (fixed ? value.numerator.value : 1),
                                            Wide{weights[i].bottom} * value.scale);
            value.numerator =
                make(Op::Multiply, Expr::constant(weight.top), fixed ? Expr::constant(1) : value.numerator);
            value.scale = weight.bottom;
        }
        Scaled total = denominatorOf(values);
        std::vector<Weighted> terms;
        Value constant = 0;
        for (Scaled& value : values) {
            const Value weight = exactly(Wide{value.numerator.args[0].value} * (total.scale / value.scale));
            value.numerator = Expr(value.numerator.args[1]);
            if (Expr term = widened(value, total); term.isConstant())
                constant = exactly(Wide{constant} + weight);
            else
                terms.push_back({weight, std::move(term)});
        }
        total.numerator = linearSum(terms, constant);
        return total;
    }

    Scaled times(const Scaled& a, const Scaled& b) const {
        Scaled result{product(a.numerator, b.numerator), exactly(Wide{a.scale} * b.scale), a.divisors};
        append(result.divisors, b.divisors);
        std::ranges::sort(result.divisors);
        constexpr std::size_t mostDivisors = 62;
        if (result.divisors.size() > mostDivisors)
            throw BadCall("divides by too many variables");
        return result;
    }

    /// Whatever it gives for 0, a condition must rule that out.
    Scaled inverse(const Scaled& value) const {
        const Expr& top = value.numerator;
        Expr bottom = product(Expr::constant(value.scale), widened({Expr::constant(1)}, value));
        if (top.isConstant())
            return {product(Expr::constant(top.value < 0 ? -1 : 1), bottom),
                    std::max<Value>(std::abs(top.value), 1)};
        if (!isNatural(top.var()))
            bottom = make(Op::If, make(Op::Less, top, Expr::constant(0)), make(Op::Subtract, bottom), bottom);
        return {std::move(bottom), 1, {top.var()}};
    }

private:
    bool isNatural(VarId var) const { return program_.variables[var].domain.min() >= 0; }

    static Scaled denominatorOf(const std::vector<Scaled>& values) {
        Scaled common{Expr::list({})};
        for (const Scaled& value : values) {
            common.scale = commonMultiple(common.scale, value.scale);
            std::vector<VarId> both;
            std::ranges::set_union(common.divisors, value.divisors, std::back_inserter(both));
            common.divisors = std::move(both);
        }
        return common;
    }

    /// The numerator times those divisors of `common` that it lacks.
    Expr widened(const Scaled& value, const Scaled& common) const {
        std::vector<VarId> missing;
        std::ranges::set_difference(common.divisors, value.divisors, std::back_inserter(missing));
        constexpr std::size_t mostFactors = 62;
        if (missing.size() > mostFactors)
            throw BadCall("divides by too many variables");
        Expr result = value.numerator;
        for (const VarId var : missing)
            result = product(std::move(result),
                             isNatural(var) ? Expr::variable(var) : make(Op::Abs, Expr::variable(var)));
        return result;
    }

    const Program& program_;
};

Scaled combined(Op op, Scaled list) {
    if (list.numerator.args.empty())
        throw BadCall("needs at least one term in its array");
    list.numerator.op = op;
    return list;
}

Scaled lookUp(const FloatTerms& floats, Args args) {
    Scaled entry = combined(Op::List, floats.together(floats.ofEach(args[1])));
    entry.numerator = make(Op::Element, std::move(entry.numerator), plus(floats.whole(args[0]), -1));
    return entry;
}

Scaled floatConditional(const FloatTerms& floats, Args args) {
    Scaled result = combined(Op::List, floats.together(floats.ofEach(args[1])));
    const Exprs values = std::move(result.numerator.args);
    if (args[0].kind != Term::Kind::Array || args[0].items().size() != values.size() ||
        values.size() > limits::deepestExpression / 2)
        throw BadCall("needs one condition for each of a few values");
    result.numerator = values.back();
    for (std::size_t i = values.size() - 1; i-- > 0;)
        result.numerator =
            make(Op::If, floats.whole(args[0].items()[i]), values[i], std::move(result.numerator));
    return result;
}

Scaled floatPower(const FloatTerms& floats, Args args) {
    const Scaled exponent = floats.of(args[1]);
    if (!exponent.numerator.isConstant() || exponent.scale != 1 ||
        !Domain(0, 62).contains(exponent.numerator.value))
        throw BadCall("gives floats that are no exact fractions");
    Scaled result{Expr::constant(1)};
    for (Value i = 0; i < exponent.numerator.value; ++i)
        result = floats.times(result, floats.of(args[0]));
    return result;
}

template <Op op>
Scaled ofBoth(const FloatTerms& floats, Args args) {
    return combined(op, floats.together({floats.of(args[0]), floats.of(args[1])}));
}

template <Op op>
Scaled ofArray(const FloatTerms& floats, Args args) {
    return combined(op, floats.together(floats.ofEach(args[1])));
}

struct Function {
    std::string_view name;
    std::size_t arguments;
    std::size_t result;
    Scaled (*value)(const FloatTerms&, Args);
};

constexpr auto functions = std::to_array<Function>({
    {"int2float", 2, 1, [](const FloatTerms& floats, Args args) { return Scaled{floats.whole(args[0])}; }},
    {"float_abs", 2, 1,
     [](const FloatTerms& floats, Args args) {
         return combined(Op::Abs, floats.together({floats.of(args[0])}));
     }},
    {"float_plus", 3, 2, ofBoth<Op::Add>},
    {"float_min", 3, 2, ofBoth<Op::Min>},
    {"float_max", 3, 2, ofBoth<Op::Max>},
    {"float_times", 3, 2,
     [](const FloatTerms& floats, Args args) {
         return floats.times(floats.of(args[0]), floats.of(args[1]));
     }},
    {"float_div", 3, 2,
     [](const FloatTerms& floats, Args args) {
         return floats.times(floats.of(args[0]), floats.inverse(floats.of(args[1])));
     }},
    {"float_pow", 3, 2, floatPower},
    {"array_float_minimum", 2, 0, ofArray<Op::Min>},
    {"array_float_maximum", 2, 0, ofArray<Op::Max>},
    {"array_float_element", 3, 2, lookUp},
    {"array_var_float_element", 3, 2, lookUp},
    {"pw_if_float", 3, 2, floatConditional},
});

const Function* findFunction(std::string_view name, Args args) {
    const auto found = std::ranges::find(functions, name, &Function::name);
    if (found != functions.end() && args.size() != found->arguments)
        throw BadCall("takes " + std::to_string(found->arguments) + " arguments");
    return found == functions.end() ? nullptr : &*found;
}

Expr whereDefined(std::string_view name, Args args, const FloatTerms& floats) {
    return name == "float_div" ? make(Op::NotEqual, floats.of(args[1]).numerator, Expr::constant(0))
                               : Expr::constant(1);
}

/// That the weighted sum of the terms stands in this relation to 0.
struct FloatRelation {
    Op op = Op::Equal;
    std::vector<Fraction> weights;
    std::vector<Term> terms;
};

std::optional<FloatRelation> relationOf(std::string_view name, Args args) {
    const bool linear = name.starts_with("float_lin_");
    const auto sign = std::ranges::find_if(comparisonSuffixes, [&](const auto& entry) {
        return name.starts_with("float_") && name.substr(linear ? 10 : 6) == entry.first;
    });
    if (sign == comparisonSuffixes.end())
        return std::nullopt;
    if (args.size() != (linear ? 3 : 2))
        throw BadCall(linear ? "takes 3 arguments" : "takes 2 arguments");
    if (!linear)
        return FloatRelation{sign->second, {{1}, {-1}}, {args[0], args[1]}};
    if (args[0].kind != Term::Kind::Array || args[1].kind != Term::Kind::Array ||
        args[0].items().size() != args[1].items().size() ||
        !std::ranges::all_of(args[0].items(), &Term::isNumber))
        throw BadCall("needs a number for each of its terms");
    FloatRelation relation{sign->second,
                           transformed(args[0].items(), fractionOf),
                           {args[1].items().begin(), args[1].items().end()}};
    relation.weights.push_back({-1});
    relation.terms.push_back(args[2]);
    return relation;
}

Scaled floatSum(const FloatRelation& relation, const FloatTerms& floats) {
    return floats.sum(relation.weights,
                      transformed(relation.terms, [&](const Term& term) { return floats.of(term); }));
}

} // namespace

Scaled scaledOf(const Term& term, const Program& program) {
    if (term.kind == Term::Kind::Variable)
        return {Expr::variable(static_cast<VarId>(term.value))};
    if (term.kind == Term::Kind::FloatVariable && program.floats[term.value].value)
        return *program.floats[term.value].value;
    if (!term.isNumber())
        throw BadCall("needs a number where it has none");
    const Fraction number = fractionOf(term);
    return {Expr::constant(number.top), number.bottom};
}

Scaled overOneDenominator(const std::vector<Scaled>& values, const Program& program) {
    return FloatTerms(program).together(values);
}

std::optional<FloatDefinition> floatDefinedBy(std::string_view predicate, Args args, const Program& program) {
    const FloatTerms floats(program);
    const auto isUnknown = [&](const Term& term) {
        return term.kind == Term::Kind::FloatVariable && !program.floats[term.value].value;
    };
    if (const Function* function = findFunction(predicate, args)) {
        const Term& result = args[function->result];
        if (!isUnknown(result))
            return std::nullopt;
        return FloatDefinition{
            result.value, function->value(floats, args), {whereDefined(predicate, args, floats)}};
    }
    std::optional<FloatRelation> relation = relationOf(predicate, args);
    if (!relation || relation->op != Op::Equal)
        return std::nullopt;
    const auto target = std::ranges::find_if(relation->terms, isUnknown);
    if (target == relation->terms.end() || relation->weights[target - relation->terms.begin()].top == 0)
        return std::nullopt;
    const Fraction own = relation->weights[target - relation->terms.begin()];
    const Value position = std::exchange(*target, Term()).value;
    for (Fraction& weight : relation->weights)
        weight = reduced(-Wide{weight.top} * own.bottom, Wide{weight.bottom} * own.top);
    return FloatDefinition{position, floatSum(*relation, floats)};
}

std::optional<Expr> floatMeaning(std::string_view predicate, Args args, const Program& program) {
    const FloatTerms floats(program);
    if (const Function* function = findFunction(predicate, args)) {
        const Scaled sides =
            floats.together({floats.of(args[function->result]), function->value(floats, args)});
        return allOf({combined(Op::Equal, sides).numerator, whereDefined(predicate, args, floats)});
    }
    const std::optional<FloatRelation> relation = relationOf(predicate, args);
    if (!relation)
        return std::nullopt;
    // The denominator is positive, so the numerator has the sign of the whole.
    Expr difference = floatSum(*relation, floats).numerator;
    if (difference.op == Op::Subtract && difference.args.size() == 2)
        return Expr::call(relation->op, std::move(difference.args));
    return make(relation->op, std::move(difference), Expr::constant(0));
}

} // namespace proofwalk::flatzinc
