#include "tests/support/flatzinc_samples.hpp"

#include "core/base/random.hpp"
#include "core/model/evaluate.hpp"
#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <cmath>

namespace proofwalk::test {
namespace {

/// Tries the variables in order, and each constraint as soon as its last variable has a value.
class Search {
public:
    Search(const std::vector<Variable>& variables, const std::vector<Expr>& constraints)
        : variables_(variables), due_(variables.size() + 1), values_(variables.size()) {
        for (const Expr& constraint : constraints) {
            const std::vector<VarId> scope = variablesIn(constraint);
            due_[scope.empty() ? 0 : scope.back() + 1].push_back(&constraint);
        }
        for (std::size_t var = 0; var < variables.size(); ++var)
            visibleEnd_ = variables[var].auxiliary ? visibleEnd_ : var + 1;
    }

    bool extend(std::size_t next, Solutions& found) {
        if (!std::ranges::all_of(due_[next], [&](const Expr* expr) { return holds(*expr, values_); }))
            return false;
        if (next == variables_.size()) {
            Assignment visible;
            for (std::size_t var = 0; var < next; ++var) {
                if (!variables_[var].auxiliary)
                    visible.push_back(values_[var]);
            }
            found.insert(visible);
            return true;
        }
        const Domain& domain = variables_[next].domain;
        for (Value value = domain.min(); value <= domain.max(); ++value) {
            values_[next] = value = domain.next(value);
            if (extend(next + 1, found) && next >= visibleEnd_)
                return true;
        }
        return false;
    }

private:
    const std::vector<Variable>& variables_;
    std::vector<std::vector<const Expr*>> due_;
    Assignment values_;
    std::size_t visibleEnd_ = 0;
};

template <class Constraints>
std::vector<Expr> exprsOf(const Constraints& constraints) {
    std::vector<Expr> exprs(constraints.size());
    std::ranges::transform(constraints, exprs.begin(),
                           [](const auto& constraint) { return constraint.expr; });
    return exprs;
}

bool isPower(Value base, Value exponent, Value result) {
    const auto size = static_cast<Value>(std::pow(base, std::abs(exponent)));
    return exponent >= 0 ? result == size : size != 0 && result == 1 / size;
}

} // namespace

Solutions visibleSolutions(const std::vector<Variable>& variables, const std::vector<Expr>& constraints) {
    Solutions found;
    Search(variables, constraints).extend(0, found);
    return found;
}

Solutions visibleSolutions(const Model& model) {
    return visibleSolutions(model.variables, exprsOf(model.constraints));
}

Solutions visibleSolutions(const FlatModel& flat) {
    return visibleSolutions(flat.variables, exprsOf(flat.constraints));
}

std::string flatModelFault(const Model& model, const FlatModel& flat, std::uint64_t seed) {
    const auto [own, others] = std::ranges::mismatch(model.variables, flat.variables);
    if (own != model.variables.end() ||
        !std::all_of(others, flat.variables.end(), [](const Variable& v) { return v.auxiliary; }))
        return "the variables differ";
    if (visibleSolutions(model) != visibleSolutions(flat))
        return "the solutions differ";
    Random random(seed);
    for (int choice = 0; choice < 16; ++choice) {
        std::vector<Expr> taken;
        std::vector<Expr> owners;
        for (const FlatConstraint& constraint : flat.constraints) {
            if (!constraint.owners.empty() && random.oneIn(2))
                continue;
            taken.push_back(constraint.expr);
            if (!constraint.owners.empty())
                owners.push_back(model.constraints.at(random.pick(constraint.owners)).expr);
        }
        if (!std::ranges::includes(visibleSolutions(flat.variables, taken),
                                   visibleSolutions(model.variables, owners)))
            return "some owners allow more than what they own";
    }
    return {};
}

std::string tangledFlatZinc(std::uint64_t seed) {
    // In a pattern, # is any integer and ? any Boolean.
    static const std::vector<std::string> patterns{"int_plus(#,#,#)",
                                                   "int_times(#,#,#)",
                                                   "int_div(#,#,#)",
                                                   "int_max(#,#,#)",
                                                   "int_abs(#,#)",
                                                   "int_eq(#,#)",
                                                   "int_le(#,#)",
                                                   "int_lin_eq([1,-1,2],[#,#,#],1)",
                                                   "array_var_int_element(#,[#,2],#)",
                                                   "int_le_reif(#,#,?)",
                                                   "int_ne_imp(#,#,?)",
                                                   "int_lt_imp(#,#,?)",
                                                   "int_mod_reif(#,#,#,?)",
                                                   "bool2int(?,#)",
                                                   "bool_not(?,?)",
                                                   "bool_clause([?,?],[])",
                                                   "bool_clause([?],[?])",
                                                   "array_bool_and_imp([?,?],?)"};
    static const std::vector<std::string> integers{"x", "y", "s", "t", "s", "t", "1"};
    static const std::vector<std::string> booleans{"p", "q", "r"};
    static const std::vector<std::string> domains{"-2..4", "0..2", "1..2", "{0,2}", "1..1"};
    Random random(seed);
    std::string text = "var -1..1: x :: output_var;\nvar 0..2: y :: output_var;\n";
    for (const char* name : {"s", "t"})
        text += "var " + random.pick(domains) + ": " + name + " :: var_is_introduced;\n";
    for (const std::string& name : booleans)
        text += "var bool: " + name + " :: var_is_introduced;\n";
    for (Value items = random.between(2, 5); items > 0; --items) {
        text += "constraint ";
        std::vector<std::string> used;
        for (const char c : random.pick(patterns))
            text += c == '#' || c == '?' ? used.emplace_back(random.pick(c == '#' ? integers : booleans))
                                         : std::string(1, c);
        if (random.oneIn(2))
            text += " :: defines_var(" + random.pick(used) + ')';
        if (random.oneIn(3))
            text += " :: mzn_constraint_name(\"" + random.pick(booleans) + "\")";
        text += ";\n";
    }
    return text + "solve satisfy;\n";
}

const std::vector<BuiltinSample>& builtinSamples() {
    using V = SampleValues;
    static const std::vector<BuiltinSample> samples{
        {"int_eq", "1,y", [](V v) { return 1 == v.y; }},
        {"bool_eq", "p,q", [](V v) { return v.p == v.q; }},
        {"int_lin_eq", "[2,-1,3,0],[x,y,1,z],2", [](V v) { return 2 * v.x - v.y + 3 == 2; }},
        {"int_ne", "1,y", [](V v) { return 1 != v.y; }},
        {"bool_ne", "p,q", [](V v) { return v.p != v.q; }},
        {"int_lin_ne", "[2,-1,3,0],[x,y,1,z],2", [](V v) { return 2 * v.x - v.y + 3 != 2; }},
        {"int_le", "1,y", [](V v) { return 1 <= v.y; }},
        {"bool_le", "p,q", [](V v) { return v.p <= v.q; }},
        {"int_lin_le", "[2,-1,3,0],[x,y,1,z],2", [](V v) { return 2 * v.x - v.y + 3 <= 2; }},
        {"int_lt", "1,y", [](V v) { return 1 < v.y; }},
        {"bool_lt", "p,q", [](V v) { return v.p < v.q; }},
        {"int_lin_lt", "[2,-1,3,0],[x,y,1,z],2", [](V v) { return 2 * v.x - v.y + 3 < 2; }},
        {"int_ge", "1,y", [](V v) { return 1 >= v.y; }},
        {"bool_ge", "p,q", [](V v) { return v.p >= v.q; }},
        {"int_lin_ge", "[2,-1,3,0],[x,y,1,z],2", [](V v) { return 2 * v.x - v.y + 3 >= 2; }},
        {"int_gt", "1,y", [](V v) { return 1 > v.y; }},
        {"bool_gt", "p,q", [](V v) { return v.p > v.q; }},
        {"int_lin_gt", "[2,-1,3,0],[x,y,1,z],2", [](V v) { return 2 * v.x - v.y + 3 > 2; }},
        {"int_le", "x,y", [](V v) { return v.x <= v.y; }},
        {"int_lin_lt", "[-1,-2],[x,y],-3", [](V v) { return v.x + 2 * v.y > 3; }},
        {"bool_lin_eq", "[1,2],[p,q],x", [](V v) { return v.p + 2 * v.q == v.x; }},
        {"bool_lin_le", "[1,-2],[p,q],0", [](V v) { return !v.p || v.q; }},
        {"int_plus", "x,y,z", [](V v) { return v.x + v.y == v.z; }},
        {"int_minus", "x,y,z", [](V v) { return v.x - v.y == v.z; }},
        {"int_negate", "x,y", [](V v) { return -v.x == v.y; }},
        {"int_times", "x,y,z", [](V v) { return v.x * v.y == v.z; }},
        {"int_div", "x,y,z", [](V v) { return v.y != 0 && v.x / v.y == v.z; }},
        {"int_mod", "x,y,z", [](V v) { return v.y != 0 && v.x % v.y == v.z; }},
        {"int_min", "x,y,z", [](V v) { return std::min(v.x, v.y) == v.z; }},
        {"int_max", "x,y,z", [](V v) { return std::max(v.x, v.y) == v.z; }},
        {"int_abs", "x,y", [](V v) { return std::abs(v.x) == v.y; }},
        {"int_pow", "x,y,z", [](V v) { return isPower(v.x, v.y, v.z); }},
        {"int_pow_fixed", "x,2,z", [](V v) { return v.x * v.x == v.z; }},
        {"array_int_minimum", "x,[y,z,1]",
         [](V v) {
             return v.x == std::min({v.y, v.z, Value{1}});
         }},
        {"array_int_maximum", "x,[y,z]", [](V v) { return v.x == std::max(v.y, v.z); }},
        {"array_int_element", "x,[3,-1],y",
         [](V v) { return (v.x == 1 && v.y == 3) || (v.x == 2 && v.y == -1); }},
        {"array_var_int_element", "x,[y,0],z",
         [](V v) { return (v.x == 1 && v.z == v.y) || (v.x == 2 && v.z == 0); }},
        {"array_bool_element", "x,[true,false],p", [](V v) { return v.x == (v.p ? 1 : 2); }},
        {"array_var_bool_element", "x,[p,true],q",
         [](V v) { return (v.x == 1 && v.p == v.q) || (v.x == 2 && v.q); }},
        {"set_in", "x,{-1,2,7}", [](V v) { return v.x == -1 || v.x == 2; }},
        {"set_in", "x,1..1000000000", [](V v) { return v.x >= 1; }},
        {"bool2int", "p,x", [](V v) { return v.x == (v.p ? 1 : 0); }},
        {"bool_not", "p,q", [](V v) { return v.p != v.q; }},
        {"bool_clause", "[p],[q]", [](V v) { return v.p || !v.q; }},
        {"bool_and", "p,q", [](V v) { return v.p && v.q; }},
        {"bool_or", "p,q", [](V v) { return v.p || v.q; }},
        {"bool_xor", "p,q", [](V v) { return v.p != v.q; }},
        {"array_bool_and", "[p,q,true]", [](V v) { return v.p && v.q; }},
        {"array_bool_or", "[p,q,false]", [](V v) { return v.p || v.q; }},
        {"array_bool_xor", "[p,q,true]", [](V v) { return v.p == v.q; }},
        {"pumpkin_bool_xor", "p,q", [](V v) { return v.p != v.q; }},
        {"pumpkin_all_different", "[x,y,1]", [](V v) { return v.x != v.y && v.x != 1 && v.y != 1; }},
        {"pumpkin_cumulative", "[x,y],[2,1],[1,2],2", [](V v) { return v.y < v.x || v.y > v.x + 1; }},
        {"pumpkin_disjunctive_strict", "[x,y],[2,0]", [](V v) { return v.y != v.x + 1; }},
        {"pumpkin_table_int", "[x,y],[1,2,3,0]",
         [](V v) { return (v.x == 1 && v.y == 2) || (v.x == 3 && v.y == 0); }},
        {"fzn_all_different_int", "[x,y]", [](V v) { return v.x != v.y; }},
        {"fzn_alldifferent_except", "[x,y],2..9", [](V v) { return v.x != v.y || v.x >= 2; }},
        {"fzn_alldifferent_except_0", "[x,y]", [](V v) { return v.x != v.y || v.x == 0; }},
        {"fzn_all_equal_int", "[x,y,z]", [](V v) { return v.x == v.y && v.y == v.z; }},
        {"fzn_increasing_int", "[x,y,z]", [](V v) { return v.x <= v.y && v.y <= v.z; }},
        {"fzn_decreasing_bool", "[p,q]", [](V v) { return v.p || !v.q; }},
        {"fzn_strictly_increasing_int", "[x,y]", [](V v) { return v.x < v.y; }},
        {"fzn_strictly_decreasing_int", "[x,y]", [](V v) { return v.x > v.y; }},
        {"fzn_lex_less_int", "[x,y],[z,1]", [](V v) { return v.x < v.z || (v.x == v.z && v.y < 1); }},
        {"fzn_lex_lesseq_bool", "[p],[q]", [](V v) { return !v.p || v.q; }},
        {"fzn_table_bool", "[p,q],[true,false]", [](V v) { return v.p && !v.q; }},
        {"fzn_member_int", "[x,2],y", [](V v) { return v.y == v.x || v.y == 2; }},
        {"fzn_disjunctive", "[x,y],[2,z]",
         [](V v) { return v.z == 0 || (v.z > 0 && (v.x + 2 <= v.y || v.y + v.z <= v.x)); }},
        {"fzn_disjunctive_strict", "[x,y],[2,z]",
         [](V v) { return v.z >= 0 && (v.x + 2 <= v.y || v.y + v.z <= v.x); }},
        {"fzn_cumulative", "[x,y],[1,1],[1,1],z", [](V v) { return v.z >= (v.x == v.y ? 2 : 1); }},
        {"fzn_circuit", "[x,y,z]",
         [](V v) { return (v.x == 2 && v.y == 3 && v.z == 1) || (v.x == 3 && v.y == 1 && v.z == 2); }},
        {"fzn_inverse", "[x,y],[z,1]", [](V v) { return v.x == 2 && v.y == 1 && v.z == 2; }},
        {"fzn_count_eq", "[x,1],y,z", [](V v) { return v.z == (v.x == v.y) + (v.y == 1); }},
        {"fzn_count_geq", "[x,1],y,z", [](V v) { return v.z >= (v.x == v.y) + (v.y == 1); }},
        {"fzn_count_lt", "[x,1],y,z", [](V v) { return v.z < (v.x == v.y) + (v.y == 1); }},
        {"fzn_at_least_int", "1,[x,y],2", [](V v) { return v.x == 2 || v.y == 2; }},
        {"fzn_at_most_int", "1,[x,y],2", [](V v) { return v.x != 2 || v.y != 2; }},
        {"fzn_exactly_int", "1,[x,y],2", [](V v) { return (v.x == 2) != (v.y == 2); }},
    };
    return samples;
}

std::string sampleText(const BuiltinSample& sample, Form form) {
    const bool reifiedByArity = sample.predicate.ends_with("_and") || sample.predicate.ends_with("_or");
    const char* suffix = form == Form::Implied                      ? "_imp"
                         : form == Form::Reified && !reifiedByArity ? "_reif"
                                                                    : "";
    return "var -2..3: x :: output_var;\nvar -2..3: y :: output_var;\nvar -2..3: z :: output_var;\n"
           "var bool: p :: output_var;\nvar bool: q :: output_var;\nvar bool: r :: output_var;\nconstraint " +
           sample.predicate + suffix + '(' + sample.arguments + (form == Form::Plain ? "" : ",r") +
           ");\nsolve satisfy;\n";
}

Solutions sampleSolutions(const BuiltinSample& sample, Form form) {
    Solutions found;
    forEachAssignment({{-2, 3}, {-2, 3}, {-2, 3}, {0, 1}, {0, 1}, {0, 1}}, [&](const Assignment& values) {
        const bool truth = sample.holds({values[0], values[1], values[2], values[3] == 1, values[4] == 1});
        const bool result = values[5] == 1;
        if (form == Form::Plain ? truth : form == Form::Reified ? truth == result : truth || !result)
            found.insert(values);
    });
    return found;
}

} // namespace proofwalk::test
