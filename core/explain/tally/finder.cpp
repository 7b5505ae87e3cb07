#include "core/explain/tally/finder.hpp"

#include "core/base/sorted.hpp"
#include "core/explain/reading.hpp"
#include "core/model/rules.hpp"

#include <set>

namespace proofwalk {
namespace {

tally::Lines pointersTo(std::span<const tally::Line> lines) {
    return transformed(lines, [](const tally::Line& line) { return &line; });
}

bool isEvenlyWeighed(const Step& step) {
    return std::ranges::all_of(step.tally, [](const TallyLine& line) { return line.times == 1; });
}

} // namespace

TallyFinder::TallyFinder(Oracle& oracle, ConstraintIds allowed)
    : oracle_(oracle), allowed_(std::move(allowed)) {
    tally::addStatedLines(terms_, allowed_, oracle_.budget(), lines_);
    stated_ = pointersTo(lines_);
}

const tally::Lines& TallyFinder::allLines() {
    if (!all_) {
        tally::addImpliedLines(terms_, allowed_, oracle_.budget(), lines_);
        trips_.emplace(terms_, allowed_);
        all_ = pointersTo(lines_);
        stated_ = pointersTo(std::span(lines_).first(stated_.size()));
    }
    return *all_;
}

std::optional<Step> TallyFinder::byAdding(const tally::Lines& lines, const Question& question) {
    constexpr int mostRounds = 30;
    const bool cutting = trips_ && !trips_->empty() && &lines == &*all_;
    tally::Weighing weighing;
    for (int round = 0; round < mostRounds; ++round) {
        tally::Relaxed relaxed =
            tally::weighToClash(terms_, lines, question.domains, cutting, oracle_, question.allowance);
        weighing = std::move(relaxed.clash);
        std::vector<tally::Line> cuts =
            relaxed.values.empty() ? std::vector<tally::Line>() : trips_->cuts(relaxed.values);
        if (cuts.empty())
            break;
        for (tally::Line& cut : cuts)
            all_->push_back(&cuts_.emplace_back(std::move(cut)));
    }
    tally::Weighing equal = weighing;
    for (tally::WeightedLine& entry : equal)
        entry.times = entry.times > 0 ? 1 : -1;
    if (std::optional<Step> step = writer_.clash(equal, question.domains, question.supposed))
        return step;
    return writer_.clash(weighing, question.domains, question.supposed);
}

/// The programme seeks the widest clash for its lines, and so may draw in a rule that only widens it.
std::optional<Step> TallyFinder::withFewerRules(Step step, const tally::Lines& lines,
                                                const Question& question) {
    constexpr std::size_t mostTried = 8;
    const Model& model = oracle_.model();
    std::set<std::string> needed;
    for (std::size_t tries = 0; tries < mostTried && readingCost(model, step) > plainTally; ++tries) {
        std::set<std::string> kept;
        std::optional<std::string> dropped;
        std::vector<ConstraintIds> rules = byRule(model, step.constraints);
        std::ranges::stable_sort(rules, {}, &ConstraintIds::size);
        for (const ConstraintIds& rule : rules) {
            const std::string& key = keyOf(rule.front());
            if (!dropped && needed.insert(key).second)
                dropped = key;
            else
                kept.insert(key);
        }
        if (!dropped || question.allowance.spent())
            break;
        tally::Lines rest = lines;
        std::erase_if(rest, [&](const tally::Line* line) {
            return !line->from.empty() && !kept.contains(keyOf(line->from.front()));
        });
        if (std::optional<Step> other = byAdding(rest, question);
            other && readingCost(model, *other) < readingCost(model, step))
            step = std::move(*other);
    }
    return step;
}

const std::string& TallyFinder::keyOf(ConstraintId id) {
    const auto [entry, isNew] = ruleKeys_.try_emplace(id);
    if (isNew)
        entry->second = ruleKey(oracle_.model(), oracle_.model().constraints[id]);
    return entry->second;
}

std::optional<Step> TallyFinder::find(const Question& question, Reach reach) {
    std::optional<Step> best;
    double bestCost = std::numeric_limits<double>::infinity();
    const auto settles = [&](std::optional<Step> step) {
        if (const double cost = step ? readingCost(oracle_.model(), *step) : bestCost; cost < bestCost) {
            bestCost = cost;
            best = std::move(step);
        }
        return bestCost <= plainTally;
    };
    const auto added = [&](const tally::Lines& lines, double share) {
        const Allowance allowance = question.allowance.share(share);
        const Question part{question.domains, question.supposed, allowance};
        std::optional<Step> step = byAdding(lines, part);
        return step ? withFewerRules(std::move(*step), lines, part) : std::nullopt;
    };
    if (settles(added(stated_, 0.6)) ||
        settles(writer_.mismatch(
            tally::weighToMismatch(terms_, stated_, question.domains, oracle_, question.allowance.share(0.1)),
            question.domains, question.supposed)) ||
        reach == Reach::Stated)
        return best;
    if (graphs_.empty()) {
        for (const auto sense : {tally::Apart::Sense::Values, tally::Apart::Sense::Time})
            graphs_.emplace_back(oracle_, allowed_, sense);
    }
    for (tally::Apart& graph : graphs_) {
        if (!question.supposed && settles(graph.crowd(question.domains, question.allowance.share(0.2))))
            return best;
    }
    const tally::Lines& all = allLines();
    if (all.size() == stated_.size() && trips_->empty())
        return best;
    if (settles(added(all, 0.7)) && isEvenlyWeighed(*best))
        return best;
    // "Nine large crates, eight shelves" is easier than any weighing of the same crates.
    tally::Lines counts = best ? all : tally::Lines();
    std::erase_if(counts, [](const tally::Line* line) {
        return std::ranges::any_of(line->terms, [](const auto& term) { return std::abs(term.second) != 1; });
    });
    if (best && counts.size() < all.size())
        settles(added(counts, 1));
    return best;
}

std::optional<Step> TallyFinder::refute(const Domains& domains, Reach reach, const Allowance& allowance) {
    return find({domains, std::nullopt, allowance}, reach);
}

std::optional<Step> TallyFinder::derive(const Atoms& facts, const Atom& conclusion,
                                        const Allowance& allowance) {
    Domains domains = oracle_.declared();
    applyAll(facts, domains);
    conclusion.negated().applyTo(domains[conclusion.var]);
    if (std::ranges::any_of(domains, &Domain::empty))
        return std::nullopt;
    std::optional<Step> step = find({domains, conclusion.var, allowance}, Reach::All);
    if (!step)
        return std::nullopt;
    std::ranges::copy_if(facts, std::back_inserter(step->facts),
                         [&](const Atom& fact) { return fact.var == conclusion.var; });
    sortUnique(step->facts);
    step->derives = {conclusion};
    return step;
}

} // namespace proofwalk
