#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/minizinc/notes.hpp"
#include "core/formats/minizinc/passes.hpp"
#include "core/formats/minizinc/slice.hpp"
#include "core/formats/minizinc/speller.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/open_ends.hpp"
#include "core/model/operators.hpp"
#include "core/model/validate.hpp"
#include "core/wording/origins.hpp"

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

/// For each variable, bounds that the constraints imply and its declaration does not.
using Provisos = std::vector<Atoms>;

/// Adds the instances of one compilation to the model.
class Assembler {
public:
    Assembler(const std::vector<Script>& scripts, const Passes& passes, const Data& data, Outcome outcome,
              const Budget& budget, Input& input, Provisos provisos = {})
        : scripts_(scripts), passes_(passes), sites_(std::move(outcome.rewritten.sites)),
          compiled_(std::move(outcome.compiled.value())), remarks_(std::move(outcome.warnings)),
          provisos_(std::move(provisos)), budget_(budget), input_(input), model_(input.model), data_(data),
          uses_(scripts, passes.declarations(), data), speller_(model_, compiled_) {}

    void run() {
        for (Remark& remark : remarks_) {
            if (remark.origin.site)
                nameArray(remark, sites_[*remark.origin.site], passes_.declarations(), compiled_);
        }
        linkCellsToWholes();
        Slices slices = sliceByGuard(compiled_, budget_);
        const bool first = provisos_.empty();
        if (first) {
            probeFalseComparisons(slices.instances);
            model_.variables.assign(compiled_.variables.begin(),
                                    compiled_.variables.begin() + compiled_.userVariables());
        }
        std::vector<std::size_t> order(compiled_.marks.size());
        for (std::size_t i = 0; i < order.size(); ++i) {
            const Mark& mark = compiled_.marks[order[i] = i];
            sitesByName_[{sites_.at(mark.site).item, mark.values.at(0)}].insert(mark.site);
        }
        // Marks come in the order of compiling, in which definitions may be ahead of their place.
        std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
            const Site& one = sites_[compiled_.marks[a].site];
            const Site& other = sites_[compiled_.marks[b].site];
            return std::pair(one.script, one.item) < std::pair(other.script, other.item);
        });
        for (const std::size_t i : order)
            addInstance(compiled_.marks[i], std::move(slices.instances[i]));
        for (Expr& untraced : slices.untraced)
            addUntraced(std::move(untraced));
        speller_.finish();
        warn();
    }

private:
    void linkCellsToWholes() {
        std::map<std::size_t, std::size_t> wholes;
        for (std::size_t i = 0; i < compiled_.marks.size(); ++i) {
            if (compiled_.marks[i].values.size() == 1)
                wholes[compiled_.marks[i].site] = i;
        }
        for (Mark& mark : compiled_.marks) {
            if (sites_.at(mark.site).kind == Site::Kind::Definition && mark.values.size() > 1 &&
                wholes.contains(mark.site))
                mark.whole = wholes.at(mark.site);
        }
    }

    /// It comes from a definition that was kept in place, or from a function that is less total than it says.
    void addUntraced(Expr truth) {
        const auto isSame = [&](const Constraint& known) { return known.expr == truth; };
        if (!provisos_.empty() && std::ranges::any_of(model_.constraints, isSame))
            return;
        std::vector<std::pair<const Script*, const Item*>> suspects;
        for (const Script& script : scripts_) {
            for (const Item& item : script.items) {
                const Declared* declared =
                    item.kind == Item::Kind::Declaration ? passes_.declarations().find(item.name) : nullptr;
                if ((declared != nullptr && declared->kept) ||
                    (item.kind == Item::Kind::Callable && script.tokens.has(item.range, {"promise_total"})))
                    suspects.emplace_back(&script, &item);
            }
        }
        if (suspects.size() == 1 && compiled_.imposesConditions) {
            const auto [script, item] = suspects.front();
            add({"", printable("a condition in the definition of " + item->name), std::move(truth),
                 script->span(item->range)});
            return;
        }
        add({"", "a condition that could not be traced to a line", std::move(truth)});
        addWarning(input_, scripts_.front(), 0,
                   "MiniZinc imposes a condition that cannot be traced to a line; it is kept as a constraint "
                   "of its own");
    }

    /// The instance was compiled within the provisos, so it says nothing of values beyond them.
    Expr provided(const Site& site, Expr truth) const {
        constexpr VarId mostCells = 200;
        std::vector<VarId> vars = variablesIn(truth);
        const std::vector<Declared>& declared = passes_.declarations().variables;
        for (std::size_t i = 0; i < declared.size(); ++i) {
            const VarId cells = compiled_.starts[i + 1] - compiled_.starts[i];
            const bool counts = cells <= mostCells || truth.isConstant();
            if (!counts || !mentionsAny(site.script->tokens, site.range, {declared[i].name()}))
                continue;
            for (VarId k = 0; k < cells; ++k)
                vars.push_back(compiled_.starts[i] + k);
        }
        sortUnique(vars);
        Exprs bounds;
        for (const VarId var : vars) {
            if (var < std::ssize(provisos_))
                append(bounds, transformed(provisos_[var], toExpr));
        }
        return flatzinc::implication(flatzinc::allOf(std::move(bounds)), std::move(truth));
    }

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
        const auto equated = std::ranges::find(declarations.variables, site.item, &Declared::equation);
        const Declared& declared =
            equated != declarations.variables.end() ? *equated : *declarations.find(site.item->name);
        if (mark.values.size() == 1)
            return "definition of " + declared.name();
        return "definition of " +
               compiled_.cellName(declared.name(), declared,
                                  compiled_.indices[&declared - declarations.variables.data()],
                                  std::stoi(mark.values[1]) - 1);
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

    void setObjective(const Site& site, const Mark& mark, Instance& instance) {
        if (instance.terms.size() != 1) {
            if (instance.truth != Expr::constant(0))
                addWarning(input_, *site.script, site.span().line,
                           "the objective is no exact fraction with a fixed denominator, so it is ignored");
            return;
        }
        renumber(instance.terms[0]);
        const Tokens& tokens = site.script->tokens;
        const bool plain = instance.terms[0].isVariable() &&
                           instance.terms[0].var() < compiled_.userVariables() && mark.scale == 1 &&
                           model_.variables[instance.terms[0].var()].name == tokens.text(site.range);
        model_.objective = {tokens.is(site.range.begin - 1, {"minimize"}), std::move(instance.terms[0]),
                            plain ? "" : shortened(tokens.text(site.range), longestTitle), mark.scale};
        speller_.add(model_.objective->expr, uses_.of(site), Turn(site, mark.values, data_));
    }

    void addInstance(const Mark& mark, Instance instance) {
        const Site& site = sites_[mark.site];
        if (site.kind == Site::Kind::Objective)
            setObjective(site, mark, instance);
        if (instance.truth == Expr::constant(1))
            return;
        Constraint constraint{"", nameOf(site, mark), std::move(instance.truth), spanOf(mark.site)};
        if (!provisos_.empty()) {
            constraint.expr = provided(site, std::move(constraint.expr));
            constraint.note = "This line can be compiled only within the bounds that other constraints give.";
        } else if (constraint.expr == Expr::constant(0)) {
            explainFalse(site, mark, constraint);
        }
        auto [limits, isNew] = hiddenLimits_.try_emplace(mark.site);
        if (isNew)
            limits->second = hiddenLimitsNote(site, scripts_, passes_.declarations(), compiled_);
        constraint.note =
            printable(constraint.note + (constraint.note.empty() || limits->second.empty() ? "" : " ") +
                      limits->second);
        const Turn turn(site, mark.values, data_);
        constraint.parameters = turn.parameters(uses_.of(site));
        constraint.loopNouns = site.loopNouns;
        add(std::move(constraint));
        speller_.add(model_.constraints.back().expr, uses_.of(site), turn);
    }

    void add(Constraint constraint) {
        renumber(constraint.expr);
        constraint.id = 'c' + std::to_string(model_.constraints.size() + 1);
        model_.constraints.push_back(std::move(constraint));
    }

    /// Makes it an expression of the model, which gains the auxiliary variables that are left in it.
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
            model_.variables.back().name =
                "local#" + std::to_string(entry->second + 1 - compiled_.userVariables());
        }
        expr.value = entry->second;
    }

    void warn() {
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
    /// Empty in the first compilation.
    Provisos provisos_;
    const Budget& budget_;
    Input& input_;
    Model& model_;
    const Data& data_;
    DataUses uses_;
    Speller speller_;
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

/// Compiles the sites that need bounds, within those that the rest of the model implies.
void addDeferred(const std::vector<Script>& scripts, const Passes& passes, const Data& data,
                 const Site& first, const Budget& budget, Input& input) {
    const std::vector<Variable>& variables = input.model.variables;
    const ImpliedBounds implied = impliedBounds(variables, expressionsOf(input.model), true);
    if (implied.contradictory) {
        addWarning(
            input, *first.script, first.span().line,
            "this line is left out: it needs bounds from other constraints, and those clash without it");
        return;
    }
    Provisos provisos(variables.size());
    std::string items;
    for (VarId var = 0; var < std::ssize(variables); ++var) {
        const Variable& variable = variables[var];
        const std::optional<Value> low = implied.ranges[var].low;
        const std::optional<Value> high = implied.ranges[var].high;
        if (variable.auxiliary || variable.boolean || variable.absent)
            continue;
        if (low && (variable.openBelow || *low > variable.domain.min()))
            provisos[var].push_back({var, Relation::AtLeast, *low});
        if (high && (variable.openAbove || *high < variable.domain.max()))
            provisos[var].push_back({var, Relation::AtMost, *high});
        for (const Atom& bound : provisos[var])
            items += "constraint " + variable.name + ' ' + std::string(symbolOf(bound.relation)) + ' ' +
                     std::to_string(bound.value) + "; ";
    }
    Assembler(scripts, passes, data, passes.deferredWithin(std::move(items)), budget, input,
              std::move(provisos))
        .run();
}

/// Gives each variable its final domain, and sees that all terms fit. `starts` is as in `Compiled`.
void settleDomains(const std::vector<Script>& scripts, const Declarations& declarations,
                   const std::vector<VarId>& starts, Input& input) {
    Model& model = input.model;
    const Expr* const objective = model.objective ? &model.objective->expr : nullptr;
    placeOpenEnds(model.variables, expressionsOf(model), {&objective, objective != nullptr ? 1U : 0U});
    const auto requireFit = [&](const Expr& expr, const SourceSpan& span) {
        if (!boundsOf(expr, model.variables))
            throw InputError(InputError::Kind::Limit, span.file, span.line,
                             "a term here could exceed 62 bits; give its variables narrower bounds, or its "
                             "fractions fewer digits");
    };
    const Script& main = scripts.front();
    for (const Constraint& constraint : model.constraints)
        requireFit(constraint.expr, constraint.source.value_or(SourceSpan{main.file.name}));
    if (const auto solve = std::ranges::find(main.items, Item::Kind::Solve, &Item::kind);
        objective != nullptr)
        requireFit(*objective,
                   solve != main.items.end() ? main.span(solve->range) : SourceSpan{main.file.name});
    VarId first = 0;
    if (const std::string assumed = assumedBoundsWarning(model, &first); !assumed.empty()) {
        // A local variable has no declaration.
        const Declared* declared =
            first < starts.back()
                ? &declarations.variables[std::ranges::upper_bound(starts, first) - starts.begin() - 1]
                : nullptr;
        addWarning(input, declared != nullptr ? *declared->script : main,
                   declared != nullptr ? declared->span().line : 0, assumed);
    }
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
    Outcome guarded = passes.guarded(*baseline.compiled);
    const std::optional<Site> deferred =
        passes.deferred().empty() ? std::nullopt
                                  : std::optional(guarded.rewritten.sites.at(*passes.deferred().begin()));
    Assembler(scripts, passes, baseline.compiled->data, std::move(guarded), budget, input).run();
    if (deferred)
        addDeferred(scripts, passes, baseline.compiled->data, *deferred, budget, input);
    settleDomains(scripts, passes.declarations(), baseline.compiled->starts, input);
}

} // namespace proofwalk::minizinc
