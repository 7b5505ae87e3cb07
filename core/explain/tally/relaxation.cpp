#include "core/base/sorted.hpp"
#include "core/explain/tally/weights.hpp"
#include "core/solve/linear/programme.hpp"
#include "core/solve/linear/simplex.hpp"

namespace proofwalk::tally {
namespace {

class LinearRelaxation {
public:
    LinearRelaxation(const Terms& terms, const Lines& lines, const Domains& domains, bool wantsValues)
        : terms_(terms), domains_(domains), wantsValues_(wantsValues), columns_(terms.size()) {
        for (const Line* line : wantsValues ? lines : withoutSlack(lines)) {
            offer(*line, 1);
            if (line->equation)
                offer(*line, -1);
        }
        for (const auto& [var, tests] : tests_)
            tieTests(var, tests);
    }

    Relaxed weigh(Oracle& meter, const Allowance& allowance) {
        meter.addWork(60 * entries_);
        for (Candidate& candidate : candidates_) {
            if (candidate.line->remove == Remove::Stated)
                takeIn(candidate);
        }
        for (bool solved = false;; solved = true) {
            if (solved && !takeInBroken())
                return {{}, wantsValues_ ? values() : std::vector<double>()};
            meter.addWork(2 * entries_);
            const Answer answer =
                candidates_.empty() ? Answer::Satisfiable : programme_.solve(meter, allowance);
            if (answer != Answer::Satisfiable)
                return {answer == Answer::Unsatisfiable ? weighing() : Weighing()};
        }
    }

private:
    /// One direction of a line, without its fixed terms.
    struct Candidate {
        const Line* line = nullptr;
        Value sign = 1;
        Programme::Entries entries;
        double limit = 0;
        /// Its largest factor.
        double scale = 1;
        int row = 0;
    };

    /// A line cannot be part of a clash if numbers that it alone has can always meet it. Costs and other
    /// amounts that a model only defines fall away so, layer by layer.
    Lines withoutSlack(Lines lines) const {
        constexpr int mostLayers = 8;
        for (int layer = 0; layer < mostLayers; ++layer) {
            std::vector<int> users(terms_.size());
            std::vector<bool> tested(domains_.size());
            for (const Line* line : lines) {
                for (const auto& entry : line->terms) {
                    ++users[entry.first];
                    if (terms_[entry.first].kind == Term::Kind::Test)
                        tested[terms_[entry.first].var()] = true;
                }
            }
            const auto isMet = [&](const Line& line, Value sign) {
                Wide sum = 0;
                for (const auto& [id, factor] : line.terms) {
                    const Term& term = terms_[id];
                    const bool own =
                        users[id] == 1 && (term.kind == Term::Kind::Compound || !tested[term.var()]);
                    const Interval range = term.rangeWithin(domains_);
                    sum += Wide{sign} * factor * ((sign * factor > 0) == own ? range.low : range.high);
                }
                return sum <= Wide{sign} * line.limit;
            };
            if (std::erase_if(lines, [&](const Line* line) {
                    return isMet(*line, 1) && (!line->equation || isMet(*line, -1));
                }) == 0)
                break;
        }
        return lines;
    }

    int columnOf(TermId id) {
        int& column = columns_[id];
        if (column == 0) {
            const Term& term = terms_[id];
            const Interval range = term.rangeWithin(domains_);
            column = programme_.addColumn(static_cast<double>(range.low), static_cast<double>(range.high));
            if (term.kind == Term::Kind::Test)
                tests_[term.var()].emplace(term.tested(), column);
            else if (term.kind == Term::Kind::Number && !term.isTruth())
                numbers_.emplace(term.var(), column);
        }
        return column;
    }

    void offer(const Line& line, Value sign) {
        Wide most = 0;
        for (const auto& [id, factor] : line.terms) {
            const Interval range = terms_[id].rangeWithin(domains_);
            most += Wide{sign} * factor * (sign * factor > 0 ? range.high : range.low);
        }
        Wide limit = Wide{sign} * line.limit;
        entries_ += 1 + line.terms.size() / 8;
        if (most <= limit)
            return;
        Candidate candidate{&line, sign};
        for (const auto& [id, factor] : line.terms) {
            const Interval range = terms_[id].rangeWithin(domains_);
            candidate.scale = std::max(candidate.scale, static_cast<double>(std::abs(factor)));
            if (range.low == range.high)
                limit -= Wide{sign} * factor * range.low;
            else
                candidate.entries.emplace_back(columnOf(id), static_cast<double>(sign * factor));
        }
        for (auto& entry : candidate.entries)
            entry.second /= candidate.scale;
        candidate.limit = static_cast<double>(limit) / candidate.scale;
        entries_ += candidate.entries.size();
        candidates_.push_back(std::move(candidate));
    }

    /// A variable has one value, and where it also counts as a number, that is the number.
    void tieTests(VarId var, std::map<Value, int> tests) {
        constexpr std::uint64_t mostValues = 128;
        const Domain& domain = domains_[var];
        if (const auto number = numbers_.find(var); number != numbers_.end() && domain.size() <= mostValues) {
            Programme::Entries sum{{number->second, -1}};
            for (const Value value : domain.values()) {
                int& column = tests[value];
                column = column != 0 ? column : programme_.addColumn(0, 1);
                sum.emplace_back(column, static_cast<double>(value));
            }
            programme_.addFirmRow(sum, 0, 0);
        }
        if (tests.size() > 1)
            programme_.addFirmRow(
                transformed(tests, [](const auto& test) { return std::pair(test.second, 1.0); }),
                tests.size() == domain.size() ? 1 : 0, 1);
    }

    void takeIn(Candidate& candidate) {
        constexpr std::array giveByRemove{1.0, 1.5, 4.0};
        candidate.row = programme_.addRow(candidate.entries, candidate.limit,
                                          giveByRemove.at(static_cast<int>(candidate.line->remove)));
    }

    /// Takes in the lines that the solution breaks, of the nearest remove that has any.
    bool takeInBroken() {
        for (const Remove remove : {Remove::Implied, Remove::Conditional}) {
            std::vector<Candidate*> broken;
            for (Candidate& candidate : candidates_) {
                if (candidate.row != 0 || candidate.line->remove != remove)
                    continue;
                double sum = 0;
                for (const auto& [column, factor] : candidate.entries)
                    sum += factor * programme_.valueOf(column);
                if (sum > candidate.limit + 1e-6)
                    broken.push_back(&candidate);
            }
            for (Candidate* candidate : broken)
                takeIn(*candidate);
            if (!broken.empty())
                return true;
        }
        return false;
    }

    std::vector<double> values() const {
        return transformed(firstIndices(columns_.size()), [this](TermId id) {
            return columns_[id] != 0 ? programme_.valueOf(columns_[id])
                                     : static_cast<double>(terms_[id].rangeWithin(domains_).low);
        });
    }

    Weighing weighing() const {
        std::vector<std::pair<std::size_t, double>> weights;
        for (std::size_t i = 0; i < candidates_.size(); ++i) {
            const double weight = candidates_[i].row != 0 ? programme_.weightOf(candidates_[i].row) : 0;
            if (weight > 1e-11)
                weights.emplace_back(i, weight / candidates_[i].scale);
        }
        return transformed(wholeWeights(weights), [this](const auto& entry) {
            return WeightedLine{candidates_[entry.first].line, candidates_[entry.first].sign * entry.second};
        });
    }

    const Terms& terms_;
    const Domains& domains_;
    bool wantsValues_;
    Programme programme_;
    /// For each term; 0 until it has one.
    std::vector<int> columns_;
    std::map<VarId, std::map<Value, int>> tests_;
    std::map<VarId, int> numbers_;
    std::vector<Candidate> candidates_;
    std::uint64_t entries_ = 0;
};

} // namespace

Relaxed weighToClash(const Terms& terms, const Lines& lines, const Domains& domains, bool wantsValues,
                     Oracle& meter, const Allowance& allowance) {
    return LinearRelaxation(terms, lines, domains, wantsValues).weigh(meter, allowance);
}

} // namespace proofwalk::tally
