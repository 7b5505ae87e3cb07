#pragma once

#include "core/base/budget.hpp"
#include "core/base/random.hpp"
#include "core/model/job_shop.hpp"
#include "core/model/sudoku.hpp"

// The paper's kinds of benchmark. Each depends on the random numbers alone, and may throw `Interrupted`.
namespace proofwalk {

struct SpoiledSudoku {
    /// It has one solution, and would have more without any one of its givens.
    Sudoku sound;
    /// The same with one more given, which is wrong but repeats no other in its row, column or box.
    Sudoku spoiled;
};

SpoiledSudoku generateSudoku(Random& random, const Budget& budget);

struct SolvedJobShop {
    /// Five jobs, each of which visits the five machines in an order of its own.
    JobShop shop;
    /// The length of a shortest schedule.
    Value optimum = 0;
};

SolvedJobShop generateJobShop(Random& random, const Budget& budget);

} // namespace proofwalk
