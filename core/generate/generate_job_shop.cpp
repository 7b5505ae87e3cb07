#include "core/generate/generate.hpp"

#include "core/model/sorted.hpp"
#include "core/solve/oracle.hpp"

namespace proofwalk {
namespace {

constexpr int size = 5;
constexpr Value longestDuration = 9;

bool fits(const JobShop& shop, Value deadline, const Budget& budget) {
    const Model model = jobShopModel(shop, deadline, "");
    ConstraintIds all = firstIndices(model.constraints.size());
    Oracle oracle(model, budget);
    return oracle.solve(all, oracle.declared()) == Answer::Satisfiable;
}

} // namespace

SolvedJobShop generateJobShop(Random& random, const Budget& budget) {
    JobShop shop = numberedJobShop(size, size);
    std::vector<int> route = firstIndices(size);
    for (Job& job : shop.jobs) {
        random.shuffle(route);
        for (const int machine : route)
            job.operations.push_back({machine, random.between(1, longestDuration), ""});
    }
    Value low = makespanLowerBound(shop);
    for (Value high = makespanUpperBound(shop); low < high;) {
        const Value middle = std::midpoint(low, high);
        if (fits(shop, middle, budget))
            high = middle;
        else
            low = middle + 1;
    }
    return {std::move(shop), low};
}

} // namespace proofwalk
