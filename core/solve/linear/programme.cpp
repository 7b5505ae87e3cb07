#include "core/solve/linear/programme.hpp"

#include <glpk.h>

#include <cmath>

namespace proofwalk {
namespace {

constexpr int excessColumn = 1;

/// GLPK keeps its state for each thread, and does not free it when the thread ends.
struct ThreadsGlpk {
    ThreadsGlpk() { glp_term_out(GLP_OFF); }
    ~ThreadsGlpk() { glp_free_env(); }
    ThreadsGlpk(const ThreadsGlpk&) = delete;
    ThreadsGlpk& operator=(const ThreadsGlpk&) = delete;
};

glp_prob* newProblem() {
    thread_local const ThreadsGlpk environment;
    return glp_create_prob();
}

} // namespace

Programme::Programme() : problem_(newProblem()) {
    glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, excessColumn, GLP_LO, 0, 0);
}

Programme::~Programme() {
    glp_delete_prob(problem_);
}

int Programme::addColumn(double low, double high) {
    const int column = glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, column, low < high ? GLP_DB : GLP_FX, low, high);
    return column;
}

int Programme::newRow(const Entries& entries, double give) {
    // GLPK counts from 1, and drops entries that are 0.
    std::vector<int> columns{0, excessColumn};
    std::vector<double> factors{0, -give};
    for (const auto& [column, factor] : entries) {
        columns.push_back(column);
        factors.push_back(factor);
    }
    const int row = glp_add_rows(problem_, 1);
    glp_set_mat_row(problem_, row, static_cast<int>(columns.size()) - 1, columns.data(), factors.data());
    return row;
}

int Programme::addRow(const Entries& entries, double limit, double give) {
    const int row = newRow(entries, give);
    glp_set_row_bnds(problem_, row, GLP_UP, 0, limit);
    return row;
}

void Programme::addFirmRow(const Entries& entries, double low, double high) {
    glp_set_row_bnds(problem_, newRow(entries, 0), low < high ? GLP_DB : GLP_FX, low, high);
}

Answer Programme::solve(Oracle& meter, const Allowance& allowance) {
    // With nothing to choose between columns, the simplex wanders. So slight, uneven costs lead it to a
    // solution or near the clash first.
    const auto setCosts = [this](double excess, double slight) {
        glp_set_obj_coef(problem_, excessColumn, excess);
        for (int column = excessColumn + 1; column <= glp_get_num_cols(problem_); ++column) {
            const double width = glp_get_col_ub(problem_, column) - glp_get_col_lb(problem_, column);
            glp_set_obj_coef(problem_, column,
                             slight * (1 + static_cast<double>(mixHash(0, column) % 1000) / 1000) /
                                 std::sqrt(1 + width));
        }
    };
    setCosts(100.0 * glp_get_num_cols(problem_), 1);
    if (const Answer answer = optimise(GLP_DUAL, meter, allowance); answer != Answer::Unsatisfiable)
        return answer;
    setCosts(1, 0);
    return optimise(GLP_PRIMAL, meter, allowance);
}

Answer Programme::optimise(int method, Oracle& meter, const Allowance& allowance) {
    const std::uint64_t entries = glp_get_num_nz(problem_);
    const std::uint64_t pivotWork =
        300 + glp_get_num_rows(problem_) + glp_get_num_cols(problem_) / 2 + entries / 8;
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = method;
    settings.r_test = method == GLP_DUAL ? GLP_RT_FLIP : GLP_RT_HAR;
    // Its own time limit would not repeat, so it is stopped after so many pivots to look at ours.
    settings.it_lim =
        static_cast<int>(std::clamp<std::uint64_t>(100 * workPerMillisecond / pivotWork, 50, 2000));
    int outcome = GLP_EITLIM;
    while (outcome == GLP_EITLIM && !allowance.spent()) {
        meter.budget().check();
        const int pivotsBefore = glp_get_it_cnt(problem_);
        outcome = glp_simplex(problem_, &settings);
        meter.addWork((glp_get_it_cnt(problem_) - pivotsBefore + 20) * pivotWork);
    }
    if (outcome != 0 || glp_get_status(problem_) != GLP_OPT)
        return Answer::Unknown;
    return valueOf(excessColumn) > 1e-8 ? Answer::Unsatisfiable : Answer::Satisfiable;
}

double Programme::valueOf(int column) const {
    return glp_get_col_prim(problem_, column);
}

double Programme::weightOf(int row) const {
    const double weight = -glp_get_row_dual(problem_, row);
    return std::isfinite(weight) ? weight : 0;
}

} // namespace proofwalk
