#include "widgets/compare/compare_plots.hpp"

#include "core/compare/summary.hpp"
#include "core/explain/explain.hpp"
#include "widgets/plain_text.hpp"

#include <QCoreApplication>

#include <algorithm>
#include <map>

namespace proofwalk {
namespace {

using Join = PlotSeries::Join;
using Kind = PlotAxis::Kind;
using Weight = PlotSeries::Weight;

QString labelOf(const Contender& contender) {
    return QString::fromStdString(contender.label());
}

class Plotter {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Plotter)

public:
    Plotter(const std::vector<ResultRow>& rows, const std::vector<Contender>& chosen)
        : rows_(rows), chosen_(chosen), summary_(summarise(rows, chosen)) {}

    PlotSet all() const {
        PlotSet set;
        set.plots = {
            tradeOff(tr("Runtime and hardest step"), tr("Constraints in hardest step"), &ResultRow::maxStep,
                     &ContenderSummary::maxStep),
            tradeOff(tr("Runtime and length"), tr("Steps"), &ResultRow::length, &ContenderSummary::length),
            finished(),
            stages(),
            improvement(),
            largerSteps()};
        set.keys.reserve(chosen_.size());
        for (const Contender& contender : chosen_)
            set.keys.push_back({labelOf(contender), markerIndex(contender)});
        if (many() && summary_.common > 0) {
            set.caption =
                tr("Large marks and proof sizes: means over the %L1 of %L2 instances that all finished. ")
                    .arg(summary_.common)
                    .arg(summary_.instances);
        }
        set.caption += tr("Hollow: unfinished. “none”: no explanation, as after a time-out.");
        return set;
    }

private:
    bool many() const { return summary_.instances > 1; }
    Weight runWeight() const { return many() ? Weight::Light : Weight::Heavy; }
    static PlotAxis runtime() { return {tr("Runtime (log scale)"), Kind::Seconds}; }

    static QString figures(double seconds, std::size_t length, std::size_t maxStep) {
        return tr("Length %L1, hardest step %L2, after %3")
            .arg(length)
            .arg(maxStep)
            .arg(durationLabel(seconds));
    }

    static QString result(const ResultRow& row) {
        switch (row.outcome) {
        case RunOutcome::Explained:
            return figures(row.seconds, row.length, row.maxStep);
        case RunOutcome::CutShort:
            return tr("%1, when time ran out").arg(figures(row.seconds, row.length, row.maxStep));
        case RunOutcome::Satisfiable:
            return tr("The model has a solution");
        case RunOutcome::Timeout:
            return tr("Out of time after %1").arg(durationLabel(row.seconds));
        case RunOutcome::OutOfMemory:
            return tr("Out of memory after %1").arg(durationLabel(row.seconds));
        case RunOutcome::Error:
            break;
        }
        return tr("Failed: %1").arg(QString::fromStdString(row.message));
    }

    static QString name(const ResultRow& row, const QString& detail) {
        return tr("%1 on %2\n%3").arg(labelOf(row.contender), QString::fromStdString(row.model.name), detail);
    }

    PlotPoint point(std::size_t index, double x, std::size_t y) const {
        const ResultRow& row = rows_[index];
        return {x, row.hasSteps() ? std::optional(static_cast<double>(y)) : std::nullopt,
                name(row, result(row)), index, !row.finished()};
    }

    /// Quickest first.
    std::vector<std::size_t> runsOf(const Contender& contender) const {
        std::vector<std::size_t> runs;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            if (rows_[index].contender == contender)
                runs.push_back(index);
        }
        std::ranges::stable_sort(runs, {}, [this](std::size_t index) { return rows_[index].seconds; });
        return runs;
    }

    Plot tradeOff(const QString& title, const QString& label, std::size_t ResultRow::*figure,
                  Average ContenderSummary::*average) const {
        Plot plot{title, runtime(), {label}};
        std::vector<std::pair<double, double>> rivals;
        for (const Contender& contender : chosen_) {
            PlotSeries series{markerIndex(contender), Join::None, runWeight()};
            for (const std::size_t index : runsOf(contender)) {
                const ResultRow& row = rows_[index];
                series.points.push_back(point(index, row.seconds, row.*figure));
                if (!many() && row.hasSteps())
                    rivals.emplace_back(row.seconds, row.*figure);
            }
            plot.series.push_back(std::move(series));
        }
        for (const ContenderSummary& line : summary_.contenders) {
            if (!many() || summary_.common == 0)
                break;
            const double mean = (line.*average).mean;
            const QString text = tr("%1, mean of %L2\n%3: %L4, after %5")
                                     .arg(labelOf(line.contender))
                                     .arg(summary_.common)
                                     .arg(label)
                                     .arg(mean, 0, 'f', 1)
                                     .arg(durationLabel(line.seconds.mean));
            plot.series.push_back(
                {markerIndex(line.contender), Join::None, Weight::Heavy, {{line.seconds.mean, mean, text}}});
            rivals.emplace_back(line.seconds.mean, mean);
        }
        for (const std::size_t best : paretoFront(rivals))
            plot.front.emplace_back(rivals[best].first, rivals[best].second);
        return plot;
    }

    Plot finished() const {
        Plot plot{tr("Instances finished"), runtime(), {tr("Instances"), Kind::Count}};
        plot.whyEmpty = tr("No run has finished.");
        for (const Contender& contender : chosen_) {
            PlotSeries series{markerIndex(contender), Join::Stairs, many() ? Weight::Normal : Weight::Heavy};
            for (const std::size_t index : runsOf(contender)) {
                if (rows_[index].finished())
                    series.points.push_back(point(index, rows_[index].seconds, series.points.size() + 1));
            }
            plot.series.push_back(std::move(series));
        }
        return plot;
    }

    Plot stages() const {
        Plot plot{tr("Proof size by stage"), {{}, Kind::Names}, {tr("Proof steps")}};
        plot.x.names = QStringList{tr("proof"),      tr("no aux."),    tr("user"),  tr("minimised"),
                                   tr("reductions"), tr("min. again"), tr("merged")};
        plot.whyEmpty = tr("Needs a proof method, such as trim, and an instance that all have finished.");
        for (const ContenderSummary& line : summary_.contenders) {
            // For one model, the stages are those of a run, which a click can open.
            const std::vector<std::size_t> runs = runsOf(line.contender);
            const std::optional<std::size_t> row =
                many() || runs.empty() ? std::nullopt : std::optional(runs[0]);
            std::vector<double> sizes;
            if (row) {
                sizes.assign(rows_[*row].stages.begin(), rows_[*row].stages.end());
            } else if (summary_.common > 0) {
                for (const Average& stage : line.stages)
                    sizes.push_back(stage.mean);
            }
            PlotSeries series{markerIndex(line.contender), Join::Line};
            // Methods often agree at a stage, and would hide each other.
            const double shift = (static_cast<double>(series.marker % methods().size()) - 5) * 0.09;
            for (std::size_t stage = 0; stage < std::min(sizes.size(), stageColumns.size()); ++stage) {
                const QString text = tr("%1\nSteps at the stage %2: %L3")
                                         .arg(labelOf(line.contender),
                                              QString::fromStdString(std::string(stageColumns[stage])))
                                         .arg(sizes[stage], 0, 'f', row ? 0 : 1);
                series.points.push_back({static_cast<double>(stage) + shift, sizes[stage], text, row});
            }
            plot.series.push_back(std::move(series));
        }
        return plot;
    }

    Plot improvement() const {
        Plot plot{tr("concise over time"), runtime(), {tr("Steps of the best answer")}};
        plot.whyEmpty = tr("Needs a run of concise.");
        const auto concise = std::ranges::find(chosen_, "concise", &Contender::method);
        if (concise == chosen_.end())
            return plot;
        for (const std::size_t index : runsOf(*concise)) {
            const ResultRow& row = rows_[index];
            PlotSeries series{markerIndex(*concise), Join::Stairs, many() ? Weight::Light : Weight::Normal};
            for (const TracePoint& answer : row.trace) {
                series.points.push_back({answer.seconds, static_cast<double>(answer.length),
                                         name(row, figures(answer.seconds, answer.length, answer.maxStep)),
                                         index, &answer != &row.trace.back() || !row.finished()});
            }
            plot.series.push_back(std::move(series));
        }
        return plot;
    }

    Plot largerSteps() const {
        Plot plot{
            tr("What max-step buys"), {tr("Constraints allowed in a step"), Kind::Count}, {tr("Steps")}};
        plot.whyEmpty = tr("Needs concise with two or more values of max-step.");
        if (std::ranges::count(chosen_, "concise", &Contender::method) < 2)
            return plot;
        std::map<std::pair<std::string, std::uint64_t>, PlotSeries> instances;
        std::vector<PlotSeries> means;
        for (const ContenderSummary& line : summary_.contenders) {
            if (line.contender.method != "concise")
                continue;
            const auto allowed = static_cast<double>(line.contender.maxStep);
            for (const std::size_t index : runsOf(line.contender)) {
                const ResultRow& row = rows_[index];
                instances[{row.model.name, row.seed}].points.push_back(point(index, allowed, row.length));
            }
            const QString text =
                tr("%1\nMean length %L2").arg(labelOf(line.contender)).arg(line.length.mean, 0, 'f', 1);
            if (many() && summary_.common > 0) {
                means.push_back({markerIndex(line.contender),
                                 Join::None,
                                 Weight::Heavy,
                                 {{allowed, line.length.mean, text}}});
            }
        }
        for (auto& [instance, series] : instances) {
            series.join = Join::Line;
            series.weight = runWeight();
            plot.series.push_back(std::move(series));
        }
        plot.series.insert(plot.series.end(), means.begin(), means.end());
        return plot;
    }

    const std::vector<ResultRow>& rows_;
    const std::vector<Contender>& chosen_;
    Summary summary_;
};

} // namespace

std::size_t markerIndex(const Contender& contender) {
    const auto method = std::ranges::find(methods(), contender.method, &MethodInfo::name);
    // The settings of one method share its shape.
    return static_cast<std::size_t>(method - methods().begin()) +
           ((contender.maxStep - 1) * methods().size());
}

PlotSet comparisonPlots(const std::vector<ResultRow>& rows, const std::vector<Contender>& chosen) {
    return Plotter(rows, chosen).all();
}

} // namespace proofwalk
