#include "tests/support/random_models.hpp"

#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/model/validate.hpp"
#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <cstdlib>

namespace proofwalk::test {
namespace {

Op randomOperator(Random& random) {
    return operatorTable()[random.below(operatorTable().size())].op;
}

Expr randomNumber(Random& random, const Model& model) {
    if (random.oneIn(3))
        return Expr::constant(random.pick(random.pick(model.variables).domain.values()));
    return Expr::constant(random.between(-1, 4));
}

Expr randomTerm(Random& random, const Model& model, int depth) {
    if (depth > 0 && random.oneIn(3))
        return randomCall(random, model, randomOperator(random), depth - 1);
    if (random.oneIn(4))
        return randomNumber(random, model);
    return Expr::variable(static_cast<VarId>(random.below(model.variables.size())));
}

Expr randomList(std::size_t length, const std::function<Expr()>& item) {
    std::vector<Expr> items(length);
    std::ranges::generate(items, item);
    return Expr::list(std::move(items));
}

Expr anyCall(Random& random, const Model& model, const OperatorInfo& info, int depth) {
    const auto term = [&] { return randomTerm(random, model, depth); };
    const auto number = [&] { return randomNumber(random, model); };
    const auto amount = [&] { return Expr::constant(random.between(1, 3)); };
    const std::size_t length = random.oneIn(12) ? 0 : 1 + random.below(4);
    if (info.shape.empty())
        return Expr::call(info.op, randomList(length, term).args);
    // Families of tasks or shapes have rules of their own when their amounts are constants.
    const bool hasAmounts = categoryOf(info.op) == Category::Global && !familyOf(info.op).eachEntry.empty();
    const bool constantAmounts = hasAmounts && !random.oneIn(3);
    const auto count = static_cast<std::size_t>(random.between(info.fewestArguments, std::ssize(info.shape)));
    const std::size_t firstAmount = constantAmounts && count >= 4 && random.oneIn(3) ? 2 : 1;
    // Rows of a fixed width refer to each other, so they draw on few numbers.
    const bool linked = info.shape.find_first_of("123456789") != std::string_view::npos;
    const auto few = [&] { return Expr::constant(random.between(0, 2)); };
    std::vector<Expr> args;
    for (const char kind : info.shape.substr(0, count)) {
        const bool isAmount = constantAmounts && args.size() >= firstAmount && args.size() < 4;
        if (kind == 't')
            args.push_back(isAmount ? amount() : term());
        else if (kind == 'l' && isAmount)
            args.push_back(randomList(length, amount));
        else if (kind == 'l')
            args.push_back(randomList(random.oneIn(8) ? random.below(4) : length, term));
        else if (kind == 'v')
            args.push_back(linked ? randomList(1 + random.below(2), few)
                                  : randomList(random.below(4), number));
        else if (kind == 'r')
            args.push_back(randomList(random.below(12), [&] { return randomList(length, number); }));
        else
            args.push_back(randomList(random.below(14), [&] { return randomList(kind - '0', few); }));
    }
    return Expr::call(info.op, std::move(args));
}

Domain randomDomain(Random& random, Values values) {
    if (values == Values::Many)
        return {random.between(-40, 0), random.between(10, 50)};
    const Value low = random.oneIn(4) ? random.between(-3, 1) : 0;
    Domain domain(low, low + random.between(random.oneIn(8) ? 0 : 1, 4));
    if (domain.size() > 2 && random.oneIn(4))
        domain.remove(low + 1);
    for (int extra = 0; values == Values::Sparse && extra < 2; ++extra)
        domain = domain.unitedWith(Domain::ofValues({random.between(-3'000'000, 3'000'000)}));
    return domain;
}

} // namespace

Model randomVariables(Random& random, Values values) {
    Model model;
    const int count = values == Values::Small ? 4 : values == Values::Sparse ? 3 : 2;
    for (int var = 0; var < count; ++var)
        model.variables.push_back(
            {std::string(1, static_cast<char>('a' + var)), randomDomain(random, values)});
    return model;
}

Expr randomCall(Random& random, const Model& model, Op op, int depth) {
    for (;;) {
        Expr expr = anyCall(random, model, infoOf(op), depth);
        if (!shapeFault(expr) && boundsOf(expr, model.variables))
            return expr;
    }
}

namespace {

/// Constraints that each allow every value of every variable, so that no single one gets an explanation
/// going.
Model tangledModel(Random& random) {
    Model model;
    for (const char* name : {"a", "b", "c", "d"})
        model.variables.push_back({name, {0, random.between(1, 2)}});
    const Domains declared = model.declaredDomains();
    const std::size_t assignments = solutionsOf(model, {}, declared).size();
    for (int tries = 0; model.constraints.size() < 9 && tries < 300 && isSatisfiable(model); ++tries) {
        const auto id = static_cast<ConstraintId>(model.constraints.size());
        model.constraints.push_back(
            {"c" + std::to_string(id + 1), "", randomCall(random, model, randomOperator(random), 1)});
        const std::vector<Assignment> solutions = solutionsOf(model, {id}, declared);
        Domains unseen = declared;
        for (const Assignment& solution : solutions) {
            for (std::size_t var = 0; var < unseen.size(); ++var)
                unseen[var].remove(solution[var]);
        }
        if (4 * solutions.size() > 3 * assignments || !std::ranges::all_of(unseen, &Domain::empty))
            model.constraints.pop_back();
    }
    return model;
}

} // namespace

Model randomModel(std::uint64_t seed) {
    Random random(seed);
    if (seed % 3 == 1)
        return tangledModel(random);
    Model model = randomVariables(random, seed % 10 == 0 ? Values::Sparse : Values::Small);
    model.variables.back().auxiliary = random.oneIn(5);
    const std::size_t count = 2 + random.below(9);
    const Domains declared = model.declaredDomains();
    const std::size_t assignments = solutionsOf(model, {}, declared).size();
    for (int tries = 0; model.constraints.size() < count && tries < 200; ++tries) {
        const auto id = static_cast<ConstraintId>(model.constraints.size());
        model.constraints.push_back(
            {"c" + std::to_string(id + 1), "", randomCall(random, model, randomOperator(random), 1)});
        // Loose constraints make for conflicts that take several steps.
        const std::size_t solutions = solutionsOf(model, {id}, declared).size();
        if (solutions * 5 < assignments || solutions == assignments)
            model.constraints.pop_back();
    }
    return model;
}

Domains randomSubdomains(Random& random, const Model& model) {
    Domains domains = model.declaredDomains();
    for (Domain& domain : domains) {
        for (const Value value : domain.values()) {
            if (!domain.fixed() && random.oneIn(4))
                domain.remove(value);
        }
    }
    return domains;
}

std::uint64_t seedCount(std::uint64_t usual) {
    const char* scale = std::getenv("PROOFWALK_TEST_SCALE");
    return scale == nullptr ? usual : usual * std::stoull(scale);
}

} // namespace proofwalk::test
