// The simplex method for feasibility, after Dutertre and de Moura (2006), in floating point. It only proposes
// the weights of a clash; rounding errors can lose one, but `rowsClash` never lets a false one through.
#include "core/solve/linear/simplex.hpp"

#include "core/base/sorted.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace proofwalk {
namespace {

constexpr double tolerance = 1e-7;
constexpr Value largestWeight = Value{1} << 30;

/// Sorted by column.
using SparseRow = std::vector<std::pair<int, double>>;
using Weights = std::vector<std::pair<std::size_t, double>>;

/// Column r stands for the sum of row r; the nodes follow.
class Tableau {
public:
    Tableau(const std::vector<Row>& rows, const Domains& bounds) : basics_(firstIndices(rows.size())) {
        for (const Row& row : rows)
            columns_.push_back({static_cast<double>(row.low), static_cast<double>(row.high), 0});
        std::unordered_map<NodeId, int> columnOf;
        for (const Row& row : rows) {
            SparseRow entries;
            for (const Term& term : row.terms) {
                const auto low = static_cast<double>(bounds[term.node].min());
                const auto [entry, isNew] =
                    columnOf.try_emplace(term.node, static_cast<int>(columns_.size()));
                if (isNew)
                    columns_.push_back({low, static_cast<double>(bounds[term.node].max()), low});
                entries.emplace_back(entry->second, static_cast<double>(term.weight));
                columns_[rows_.size()].value += entries.back().second * low;
            }
            std::ranges::sort(entries);
            rows_.push_back(std::move(entries));
        }
    }

    std::optional<Weights> findClash(std::uint64_t& effort, const Budget& budget) {
        // Bland's rule is slow but cannot cycle, so it takes over if the greedy choice drags on.
        const std::size_t greedyPivots = 4 * columns_.size();
        for (std::size_t pivots = 0; work_ < effort; ++pivots) {
            budget.check();
            const std::optional<std::size_t> row = brokenRow(pivots > greedyPivots);
            const std::optional<int> column =
                row ? repairingColumn(*row, pivots > greedyPivots) : std::nullopt;
            if (!column) {
                effort -= std::min(effort, work_);
                return row ? std::optional(weightsOf(*row)) : std::nullopt;
            }
            pivot(*row, *column);
        }
        effort = 0;
        return std::nullopt;
    }

private:
    struct Column {
        double low = 0;
        double high = 0;
        double value = 0;

        /// How far, and which way, the value must move to be within bounds.
        double shortfall() const { return std::clamp(value, low, high) - value; }
    };

    std::optional<std::size_t> brokenRow(bool bland) {
        std::optional<std::size_t> best;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            if (std::abs(columns_[basics_[row]].shortfall()) > tolerance &&
                (!best || (bland ? basics_[row] < basics_[*best] : rows_[row].size() < rows_[*best].size())))
                best = row;
        }
        work_ += 3 * rows_.size();
        return best;
    }

    std::optional<int> repairingColumn(std::size_t row, bool bland) const {
        const bool raise = columns_[basics_[row]].shortfall() > 0;
        std::optional<int> best;
        double bestRoom = 0;
        for (const auto& [index, weight] : rows_[row]) {
            const Column& column = columns_[index];
            const double room = std::abs(weight) * ((weight > 0) == raise ? column.high - column.value
                                                                          : column.value - column.low);
            if (room > tolerance && (!best || (!bland && room > bestRoom))) {
                best = index;
                bestRoom = room;
            }
        }
        return best;
    }

    static SparseRow::iterator find(SparseRow& row, int column) {
        const auto entry = std::ranges::lower_bound(row, column, {}, &SparseRow::value_type::first);
        return entry != row.end() && entry->first == column ? entry : row.end();
    }

    void addMultiple(SparseRow& target, const SparseRow& source, double factor) {
        merged_.clear();
        auto mine = target.begin();
        for (const auto& [column, weight] : source) {
            for (; mine != target.end() && mine->first < column; ++mine)
                merged_.push_back(*mine);
            const double sum =
                factor * weight + (mine != target.end() && mine->first == column ? mine++->second : 0);
            if (std::abs(sum) > 1e-11 * std::abs(factor * weight))
                merged_.emplace_back(column, sum);
        }
        merged_.insert(merged_.end(), mine, target.end());
        target.swap(merged_);
        work_ += target.size() / 2;
    }

    /// Moves the row's own column to the bound that it broke, and solves the row for `entering` instead.
    void pivot(std::size_t row, int entering) {
        SparseRow& solved = rows_[row];
        const int leaving = basics_[row];
        const double weight = find(solved, entering)->second;
        const double shift = columns_[leaving].shortfall() / weight;
        columns_[leaving].value =
            std::clamp(columns_[leaving].value, columns_[leaving].low, columns_[leaving].high);
        columns_[entering].value += shift;
        basics_[row] = entering;
        solved.erase(find(solved, entering));
        insertSorted(solved, {leaving, -1.0});
        for (auto& entry : solved)
            entry.second /= -weight;
        for (std::size_t other = 0; other < rows_.size(); ++other) {
            const auto entry = find(rows_[other], entering);
            if (entry == rows_[other].end())
                continue;
            const double factor = entry->second;
            columns_[basics_[other]].value += factor * shift;
            rows_[other].erase(entry);
            addMultiple(rows_[other], solved, factor);
        }
    }

    Weights weightsOf(std::size_t row) const {
        Weights weights;
        if (basics_[row] < std::ssize(rows_))
            weights.emplace_back(basics_[row], -1.0);
        for (const auto& [column, weight] : rows_[row]) {
            if (column < std::ssize(rows_))
                weights.emplace_back(column, weight);
        }
        return weights;
    }

    std::vector<Column> columns_;
    std::vector<SparseRow> rows_;
    std::vector<int> basics_;
    SparseRow merged_;
    std::uint64_t work_ = 0;
};

/// The denominator of the simplest fraction that matches a number within 0..1, by continued fractions.
Value denominatorOf(double number) {
    Value before = 0;
    Value denominator = 1;
    for (double rest = number - std::floor(number); denominator < largestWeight;) {
        const double scaled = number * static_cast<double>(denominator);
        if (std::abs(scaled - std::round(scaled)) < 1e-8 || rest < 1e-9)
            break;
        const double whole = std::floor(1 / rest);
        rest = 1 / rest - whole;
        before = std::exchange(denominator, static_cast<Value>(whole) * denominator + before);
    }
    return std::min(denominator, largestWeight);
}

} // namespace

std::vector<std::pair<std::size_t, Value>> wholeWeights(const Weights& weights) {
    double largest = 0;
    for (const auto& entry : weights)
        largest = std::max(largest, std::abs(entry.second));
    Value scale = 1;
    for (const auto& entry : weights)
        scale = std::min(std::lcm(scale, denominatorOf(std::abs(entry.second) / largest)), largestWeight);
    std::vector<std::pair<std::size_t, Value>> whole;
    for (const auto& [row, weight] : weights) {
        if (const Value rounded = std::llround(weight / largest * static_cast<double>(scale)); rounded != 0)
            whole.emplace_back(row, rounded);
    }
    return whole;
}

std::optional<Truths> refuteByAdding(const TermGraph& graph, const Truths& required, const Domains& bounds,
                                     std::uint64_t& effort, const Budget& budget) {
    const std::vector<Row> rows = linearRows(graph, required, bounds);
    effort -= std::min<std::uint64_t>(effort, 50 * (required.size() + rows.size()));
    const std::optional<Weights> proposed = Tableau(rows, bounds).findClash(effort, budget);
    if (!proposed ||
        !std::ranges::all_of(*proposed, [](const auto& entry) { return std::isfinite(entry.second); }))
        return std::nullopt;
    const std::vector<std::pair<std::size_t, Value>> weights = wholeWeights(*proposed);
    if (!rowsClash(rows, weights, bounds))
        return std::nullopt;
    Truths sources;
    for (const auto& entry : weights) {
        if (rows[entry.first].source)
            sources.push_back(*rows[entry.first].source);
    }
    sortUnique(sources);
    return sources;
}

} // namespace proofwalk
