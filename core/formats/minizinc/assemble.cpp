#include "core/formats/minizinc/assemble.hpp"

#include "core/formats/flatzinc/parser.hpp"
#include "core/formats/minizinc/notes.hpp"
#include "core/formats/minizinc/slice.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/operators.hpp"
#include "core/model/validate.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

constexpr std::size_t longestTitle = 80;

using InstanceKey = std::pair<std::size_t, std::vector<std::string>>;

/// A comparison that the compiler found false, as the probe saw it.
struct Probed {
    std::string note;
    std::optional<Expr> comparison;
};

void addWarning(Input& input, const Script& script, int line, const std::string& text) {
    std::string warning = plain::located(script.file.name, line, text);
    if (std::ranges::count(input.warnings, warning) == 0)
        input.warnings.push_back(std::move(warning));
}

class Assembler {
public:
    Assembler(const std::vector<Script>& scripts, const Passes& passes, Outcome outcome, const Budget& budget,
              Input& input)
        : scripts_(scripts), passes_(passes), sites_(std::move(outcome.rewritten.sites)),
          compiled_(std::move(outcome.compiled.value())), remarks_(std::move(outcome.warnings)),
          budget_(budget), input_(input), model_(input.model) {}

    void run() {
        for (Remark& remark : remarks_) {
            if (remark.origin.site)
                nameArray(remark, sites_[*remark.origin.site], passes_.declarations(), compiled_);
        }
        Slices slices = sliceByGuard(compiled_, budget_);
        probeFalseComparisons(slices.instances);
        model_.variables.assign(compiled_.variables.begin(),
                                compiled_.variables.begin() + compiled_.userVariables());
        std::vector<std::size_t> order(compiled_.marks.size());
        for (std::size_t i = 0; i < order.size(); ++i) {
            const Mark& mark = compiled_.marks[order[i] = i];
            sitesByName_[{sites_.at(mark.site).item, mark.values.at(0)}].insert(mark.site);
        }
        // Marks come in the order of compiling, in which definitions may be ahead of their place.
        std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
            const Site& first = sites_[compiled_.marks[a].site];
            const Site& second = sites_[compiled_.marks[b].site];
            return std::pair(first.script, first.item) < std::pair(second.script, second.item);
        });
        for (const std::size_t i : order)
            addInstance(compiled_.marks[i], std::move(slices.instances[i]));
        for (Expr& untraced : slices.untraced) {
            add({"", "a condition that could not be traced to a line", std::move(untraced)});
            addWarning(input_, scripts_.front(), 0,
                       "MiniZinc imposes a condition that cannot be traced to a line; it is kept as a "
                       "constraint of its own");
        }
        warn();
    }

private:
    void probeFalseComparisons(const std::vector<Instance>& instances) {
        std::set<std::size_t> sites;
        for (std::size_t i = 0; i < instances.size(); ++i) {
            if (instances[i].truth == Expr::constant(0) && sites_.at(compiled_.marks[i].site).comparison)
                sites.insert(compiled_.marks[i].site);
        }
        std::optional<Compiled> probe = sites.empty() ? std::nullopt : passes_.probe(std::move(sites));
        if (!probe || probe->starts != compiled_.starts)
            return;
        const Slices slices = sliceByGuard(*probe, budget_);
        for (std::size_t i = 0; i < probe->marks.size(); ++i) {
            const Mark& mark = probe->marks[i];
            const Site& site = sites_.at(mark.site);
            Probed& probed = probed_[{mark.site, {mark.values.begin(), mark.values.end() - 2}}];
            probed.note = sidesNote(site, mark);
            const auto& [defined, sides] = slices.instances[i];
            if (sides.size() != 2 || defined != Expr::constant(1))
                continue;
            const std::string& sign = site.script->tokens[*site.comparison].text;
            Expr comparison = Expr::call(findOperator(sign == "=" ? "==" : sign)->op, sides);
            if (std::ranges::all_of(variablesIn(comparison),
                                    [&](VarId var) { return var < probe->userVariables(); }))
                probed.comparison = std::move(comparison);
        }
    }

    std::string definitionName(const Site& site, const Mark& mark) const {
        const Declarations& declarations = passes_.declarations();
        const VarId first =
            compiled_.starts[declarations.find(site.item->name) - declarations.variables.data()];
        const int part = mark.values.size() > 1 ? std::stoi(mark.values[1]) : 0;
        return "definition of " + (part == 0 ? site.item->name : compiled_.variables[first + part - 1].name);
    }

    std::string nameOf(const Site& site, const Mark& mark) {
        if (site.kind == Site::Kind::Definition)
            return definitionName(site, mark);
        if (site.kind == Site::Kind::Objective)
            return "the objective is defined";
        std::string name = mark.values[0];
        if (name.empty() || sitesByName_[{site.item, name}].size() > 1)
            name +=
                (name.empty() ? "" : ": ") + shortened(site.script->tokens.text(site.range), longestTitle);
        Phrases loop;
        loop.reserve(site.loopNames.size());
        for (const std::string& loopName : site.loopNames)
            loop.push_back(loopName + " = " + shortened(mark.values.at(loop.size() + 1), longestTitle / 2));
        return printable(loop.empty() ? name : name + " (" + joined(loop, ", ") + ')');
    }

    /// An item of one site is shown whole, since its name and its loops belong to it.
    SourceSpan spanOf(std::size_t number) const {
        const Site& site = sites_[number];
        const bool shared = (number > 0 && sites_[number - 1].item == site.item) ||
                            (number + 1 < sites_.size() && sites_[number + 1].item == site.item);
        return shared ? site.span() : site.script->span(site.item->range);
    }

    void explainFalse(const Site& site, const Mark& mark, Constraint& constraint) const {
        const auto probed = probed_.find({mark.site, mark.values});
        const bool defined = probed != probed_.end() && probed->second.comparison;
        constraint.note = defined ? "" : undefinedNote(mark, remarks_);
        if (!constraint.note.empty())
            return;
        if (probed != probed_.end())
            constraint.note = probed->second.note;
        if (defined)
            constraint.expr = *probed->second.comparison;
        else if (const std::string domains = domainsNote(site, passes_.declarations()); !domains.empty())
            constraint.note += (constraint.note.empty() ? "" : " ") + domains;
    }

    void addInstance(const Mark& mark, Instance instance) {
        const Site& site = sites_[mark.site];
        if (site.kind == Site::Kind::Objective && instance.terms.size() == 1) {
            adopt(instance.terms[0], site.span());
            model_.objective = {site.script->tokens.is(site.range.begin - 1, {"minimize"}),
                                std::move(instance.terms[0])};
        }
        if (instance.truth == Expr::constant(1))
            return;
        Constraint constraint{"", nameOf(site, mark), std::move(instance.truth), spanOf(mark.site)};
        if (constraint.expr == Expr::constant(0))
            explainFalse(site, mark, constraint);
        auto [limits, isNew] = hiddenLimits_.try_emplace(mark.site);
        if (isNew)
            limits->second = hiddenLimitsNote(site, scripts_, passes_.declarations(), compiled_);
        constraint.note =
            printable(constraint.note + (constraint.note.empty() || limits->second.empty() ? "" : " ") +
                      limits->second);
        add(std::move(constraint));
    }

    void add(Constraint constraint) {
        adopt(constraint.expr, constraint.source.value_or(SourceSpan{scripts_.front().file.name}));
        constraint.id = 'c' + std::to_string(model_.constraints.size() + 1);
        model_.constraints.push_back(std::move(constraint));
    }

    /// Makes it an expression of the model, which gains the auxiliary variables that are left in it.
    void adopt(Expr& expr, const SourceSpan& span) {
        renumber(expr);
        if (!boundsOf(expr, model_.variables))
            throw InputError(InputError::Kind::Limit, span.file, span.line,
                             "a term here could exceed 62 bits; give its variables narrower bounds");
    }

    void renumber(Expr& expr) {
        for (Expr& arg : expr.args)
            renumber(arg);
        if (!expr.isVariable() || expr.var() < compiled_.userVariables())
            return;
        const auto [entry, isNew] =
            auxiliaries_.try_emplace(expr.var(), static_cast<VarId>(model_.variables.size()));
        if (isNew) {
            model_.variables.push_back(compiled_.variables[expr.var()]);
            // No identifier looks like this.
            model_.variables.back().name = "local#" + std::to_string(auxiliaries_.size());
        }
        expr.value = entry->second;
    }

    void warn() {
        const std::string assumed = " no bounds, so the answer holds only for values from " +
                                    std::to_string(-flatzinc::assumedBound) + " to " +
                                    std::to_string(flatzinc::assumedBound);
        Phrases names;
        const Declared* first = nullptr;
        const std::vector<Declared>& declared = passes_.declarations().variables;
        for (std::size_t i = 0; i < declared.size(); ++i) {
            const auto cells = compiled_.unbounded.begin();
            if (std::count(cells + compiled_.starts[i], cells + compiled_.starts[i + 1], true) == 0)
                continue;
            names.push_back(declared[i].name());
            first = first != nullptr ? first : &declared[i];
        }
        if (first != nullptr)
            addWarning(input_, *first->script, first->span().line,
                       listed(names) + (names.size() == 1 ? " has" : " have") + assumed);
        const auto isAssumed = [&](const auto& entry) {
            return compiled_.variables[entry.first].domain ==
                   Domain(-flatzinc::assumedBound, flatzinc::assumedBound);
        };
        if (std::any_of(auxiliaries_.begin(), auxiliaries_.end(), isAssumed))
            addWarning(input_, scripts_.front(), 0, "a local variable has" + assumed);
        // One mistake in a loop brings a warning for each turn.
        std::map<std::pair<const Script*, int>, int> counts;
        for (const Remark& remark : remarks_) {
            if (remark.origin.line > 0 && ++counts[{remark.script, remark.origin.line}] <= 2)
                addWarning(input_, *remark.script, remark.origin.line, remarkText(remark));
        }
        for (const Site& site : sites_) {
            if (site.kind == Site::Kind::Constraint && passes_.unsplit().contains(site.item))
                addWarning(
                    input_, *site.script, site.span().line,
                    "the range of a loop here may be undefined, so the whole item counts as one constraint");
        }
    }

    const std::vector<Script>& scripts_;
    const Passes& passes_;
    std::vector<Site> sites_;
    Compiled compiled_;
    std::vector<Remark> remarks_;
    const Budget& budget_;
    Input& input_;
    Model& model_;
    std::map<InstanceKey, Probed> probed_;
    /// Which sites of an item share a name, and so need their text as well.
    std::map<std::pair<const Item*, std::string>, std::set<std::size_t>> sitesByName_;
    std::map<std::size_t, std::string> hiddenLimits_;
    std::map<VarId, VarId> auxiliaries_;
};

/// With no constraint compiled, it is a declaration that cannot hold, as when its domain is empty.
Constraint falseDeclaration(const std::vector<Script>& scripts, const std::vector<Remark>& warnings) {
    const auto remark =
        std::ranges::find_if(warnings, [](const Remark& warning) { return warning.origin.item != nullptr; });
    if (remark == warnings.end())
        throw InputError(
            InputError::Kind::Invalid, scripts.front().file.name, 0,
            "MiniZinc finds the declarations inconsistent before any constraint, and does not say which");
    const Item& item = *remark->origin.item;
    const Script& script = *remark->script;
    const bool undefined = remark->text.find("inconsistency") == std::string::npos;
    return {"c1", printable(shortened(script.tokens.text(item.range), longestTitle)), Expr::constant(0),
            script.span(item.range),
            undefined ? printable("Here " + remarkText(*remark) + '.')
                      : "The declaration leaves " + item.name + " no value."};
}

} // namespace

void assemble(const std::vector<Script>& scripts, const MiniZinc& compiler, const Budget& budget,
              Input& input) {
    input.model.name = std::filesystem::path(scripts.front().file.name).stem().string();
    Passes passes(scripts, compiler);
    const Outcome baseline = passes.baseline();
    if (!baseline.compiled) {
        input.model.constraints.push_back(falseDeclaration(scripts, baseline.warnings));
        return;
    }
    if (!baseline.compiled->merged.empty())
        throw InputError(InputError::Kind::Invalid, scripts.front().file.name, 0,
                         "the declarations make " +
                             inQuotes(baseline.compiled->variables[baseline.compiled->merged.front()].name) +
                             " another name of a variable, which cannot be traced to a line");
    Assembler(scripts, passes, passes.guarded(*baseline.compiled), budget, input).run();
}

} // namespace proofwalk::minizinc
