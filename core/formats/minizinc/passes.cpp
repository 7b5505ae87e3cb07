#include "core/formats/minizinc/passes.hpp"

#include "core/formats/flatzinc/phrasing.hpp"
#include "core/formats/minizinc/messages.hpp"
#include "core/formats/plain_text.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk::minizinc {
namespace {

using Pass = Plan::Pass;

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
}

/// An open end is chosen anew for each FlatZinc text.
bool isAsDeclared(const Variable& declared, const Variable& compiled) {
    if (!declared.isOpen())
        return compiled.domain == declared.domain;
    return compiled.openBelow == declared.openBelow && compiled.openAbove == declared.openAbove &&
           (declared.openBelow || compiled.domain.min() == declared.domain.min()) &&
           (declared.openAbove || compiled.domain.max() == declared.domain.max());
}

bool keepsVariables(const Compiled& declared, const Compiled& compiled) {
    return compiled.merged == declared.merged && compiled.starts == declared.starts &&
           std::equal(declared.variables.begin(), declared.variables.begin() + declared.userVariables(),
                      compiled.variables.begin(), isAsDeclared);
}

/// Gives the user's variables their declared domains again, and states what the compiler took from them.
void restoreDomains(const Compiled& declared, Compiled& compiled) {
    for (VarId var = 0; var < declared.userVariables(); ++var) {
        Variable& variable = compiled.variables[var];
        const Domain& whole = declared.variables[var].domain;
        if (!variable.isOpen() && !declared.variables[var].isOpen() && variable.domain != whole) {
            compiled.items.push_back(
                {flatzinc::membership(Expr::variable(var), {whole.min(), whole.max()}, variable.domain)});
            variable = declared.variables[var];
        }
    }
}

} // namespace

Passes::Passes(const std::vector<Script>& scripts, const MiniZinc& compiler)
    : scripts_(scripts), compiler_(compiler) {
    const Rewritten original = rewrite(scripts, declarations_, {});
    const MiniZinc::Result result = compiler.types(filesOf(original));
    if (result.error)
        refuseOriginal(*result.error, original);
    declarations_ = findDeclarations(scripts, parseJson(result.output, "the types that minizinc printed"));
    watch();
}

std::vector<MiniZinc::File> Passes::filesOf(const Rewritten& rewritten) const {
    std::vector<MiniZinc::File> files;
    files.reserve(scripts_.size());
    for (std::size_t i = 0; i < scripts_.size(); ++i)
        files.push_back({copyName(scripts_, i), rewritten.copies[i].text});
    return files;
}

Remark Passes::traced(const MiniZinc::Message& message, const Rewritten& rewritten) const {
    Remark remark{plainly(message.text), &scripts_.front()};
    const std::vector<MiniZinc::File> files = filesOf(rewritten);
    for (std::size_t i = 0; i < files.size(); ++i)
        replaceAll(remark.text, files[i].name,
                   std::filesystem::path(scripts_[i].file.name).filename().string());
    if (!message.place)
        return remark;
    const auto [file, line, column] = *message.place;
    const std::vector<LineOrigin>& lines = rewritten.copies[file].lines;
    remark.script = &scripts_[file];
    remark.origin =
        line >= 1 && line <= std::ssize(lines) ? lines[line - 1] : LineOrigin{lines.empty() ? line : 0};
    return remark;
}

MiniZinc::Result Passes::compile(const Rewritten& rewritten, std::vector<std::string> flags) const {
    if (recordsDomains_)
        flags.emplace_back("-g");
    return compiler_.compile(filesOf(rewritten), flags);
}

Outcome Passes::attempt(const Plan& plan) const {
    Outcome outcome{rewrite(scripts_, declarations_, plan)};
    const MiniZinc::Result result = compile(outcome.rewritten);
    if (result.error) {
        outcome.error = traced(*result.error, outcome.rewritten);
        return outcome;
    }
    // Remarks on style may be of our own doing, and are never part of a clash.
    for (const MiniZinc::Message& warning : result.warnings) {
        if (warning.text.find("deprecated") == std::string::npos &&
            warning.text.find(" shadows ") == std::string::npos)
            outcome.warnings.push_back(traced(warning, outcome.rewritten));
    }
    try {
        outcome.compiled = readCompiled(result.output, declarations_, plan.pass == Pass::Survey);
    } catch (const InputError& error) {
        if (plan.pass != Pass::Probe)
            refuseFlatZinc(error, outcome.rewritten);
    }
    if (outcome.compiled)
        outcome.compiled->imposesConditions = recordsDomains_;
    return outcome;
}

Outcome Passes::run(const Plan& plan) const {
    Outcome outcome = attempt(plan);
    if (outcome.error)
        refuseCopy(*outcome.error);
    return outcome;
}

void Passes::watch() {
    const Rewritten watching = rewrite(scripts_, declarations_, {Pass::Watch});
    if (watching.looks.empty())
        return;
    // What was printed before an error or a failure still counts.
    const std::string printed = compile(watching).traced;
    for (const std::string_view line : plain::split(printed, '\n')) {
        const std::size_t mark = line.find(seenMark);
        const std::size_t list = line.find(" [", mark);
        if (list == std::string_view::npos)
            continue;
        const std::size_t number = mark + seenMark.size();
        const auto look = plain::exactNumber<std::size_t>(line.substr(number, list - number));
        if (look && *look < watching.looks.size())
            declarations_.seenDomains.try_emplace(watching.looks[*look], line.substr(list + 1));
    }
}

void Passes::adopt(const Outcome& survey) {
    std::vector<Declared> variables;
    for (std::size_t i = 0; i < declarations_.variables.size(); ++i) {
        Declared& declared = declarations_.variables[i];
        if (!survey.compiled && declared.infersIndices)
            refuseInconsistent(survey, {"", declared.script, {declared.span().line}});
        if (survey.compiled && declared.mayBeParameter() && survey.compiled->constant[i]) {
            declarations_.unfixedNames.erase(declared.name());
            continue;
        }
        if (survey.compiled) {
            declared.indices = survey.compiled->indices[i];
            if (const std::optional<Domain>& values = survey.compiled->values[i])
                declared.bounds = values->empty() ? Interval{1, declared.kind == Shape::Kind::Set ? 0 : 1}
                                                  : Interval{values->min(), values->max()};
        }
        variables.push_back(std::move(declared));
    }
    declarations_.variables = std::move(variables);
}

Outcome Passes::baseline() {
    const auto isUnclear = [](const Declared& declared) {
        return declared.infers() || declared.mayBeParameter();
    };
    std::map<const Item*, Wide> surveyed;
    if (std::ranges::any_of(declarations_.variables, isUnclear)) {
        const Outcome survey = run({Pass::Survey});
        for (std::size_t i = 0; survey.compiled && i < declarations_.variables.size(); ++i)
            surveyed[declarations_.variables[i].item] = survey.compiled->sizes[i];
        adopt(survey);
    }
    // The library's `arg_val` promises to be total, and is not.
    const auto mayImpose = [](const Script& script) {
        return script.tokens.hasAnywhere(script.tokens.all(), {"promise_total", "arg_val", "arg_val_total"});
    };
    recordsDomains_ = std::ranges::any_of(declarations_.variables, &Declared::kept) ||
                      std::ranges::any_of(scripts_, mayImpose);
    Outcome outcome = attempt({Pass::Baseline});
    if (outcome.error) {
        // Only sentences need the parameters, so no model is refused for their sake.
        declarations_.parameters.clear();
        outcome = run({Pass::Baseline});
    }
    if (surveyed.empty() || !outcome.compiled ||
        std::ranges::count_if(declarations_.variables, &Declared::infers) < 2)
        return outcome;
    // A definition that may be undefined narrows what it reads, and bounds inferred from that would hide its
    // part.
    bool narrowed = false;
    for (std::size_t i = 0; i < declarations_.variables.size(); ++i) {
        const Declared& declared = declarations_.variables[i];
        narrowed = narrowed || (!declared.defined && outcome.compiled->values[i] &&
                                surveyed.at(declared.item) != outcome.compiled->sizes[i]);
    }
    if (!narrowed)
        return outcome;
    for (Declared& declared : declarations_.variables) {
        if (declared.kind == Shape::Kind::Integer && !declared.optional)
            declared.bounds.reset();
    }
    return run({Pass::Baseline});
}

Plan Passes::guardedPlan() const {
    return {Pass::Guarded, unsplit_, {}, deferred_, falsified_};
}

/// A global may need bounds, as `nvalue` does, which only other constraints give.
bool Passes::defer(const Remark& error) {
    constexpr std::size_t mostDeferred = 30;
    if (!error.origin.site || deferred_.size() >= mostDeferred)
        return false;
    if (deferred_.empty())
        requireOriginalCompiles();
    return deferred_.insert(*error.origin.site).second;
}

/// What escapes the guards is mostly the range of a loop, and a guard around the whole item holds that too.
bool Passes::keepLoopsWhole(const Outcome& outcome) {
    const std::size_t before = unsplit_.size();
    for (const Remark& warning : outcome.warnings) {
        if (warning.origin.item != nullptr && warning.origin.item->kind == Item::Kind::Constraint &&
            !warning.origin.site)
            unsplit_.insert(warning.origin.item);
    }
    if (unsplit_.size() == before)
        unsplit_.insert(outcome.rewritten.unfixedLoops.begin(), outcome.rewritten.unfixedLoops.end());
    return unsplit_.size() > before;
}

/// A `let` with an empty domain makes the compiler give up, guard or no guard, and without a word of where.
bool Passes::falsifyCulprit(std::size_t sites) {
    const auto withFirst = [&](std::size_t count) {
        Plan plan = guardedPlan();
        for (std::size_t site = count; site < sites; ++site)
            plan.dropped.insert(site);
        return run(plan);
    };
    const Outcome none = withFirst(0);
    if (!none.compiled)
        return false;
    std::size_t sound = 0;
    for (std::size_t failing = sites; failing - sound > 1;) {
        const std::size_t middle = (sound + failing) / 2;
        (withFirst(middle).compiled ? sound : failing) = middle;
    }
    const Site& culprit = none.rewritten.sites.at(sound);
    return culprit.kind != Site::Kind::Objective && falsified_.insert(culprit.item).second;
}

Outcome Passes::guarded(const Compiled& baseline) {
    for (;;) {
        Outcome outcome = attempt(guardedPlan());
        if (outcome.error && !defer(*outcome.error))
            refuseCopy(*outcome.error);
        if (outcome.error)
            continue;
        if (outcome.compiled && keepsVariables(baseline, *outcome.compiled))
            return outcome;
        if (keepLoopsWhole(outcome) ||
            (!outcome.compiled && falsifyCulprit(outcome.rewritten.sites.size()))) {
            // The sites have other numbers now.
            deferred_.clear();
            continue;
        }
        if (outcome.compiled && !std::exchange(recordsDomains_, true))
            continue;
        if (!outcome.compiled || outcome.compiled->starts != baseline.starts)
            refuseInconsistent(outcome, {"", &scripts_.front()});
        restoreDomains(baseline, *outcome.compiled);
        return outcome;
    }
}

Outcome Passes::deferredWithin(std::string bounds) const {
    Plan plan = guardedPlan();
    const std::vector<Site> sites = rewrite(scripts_, declarations_, plan).sites;
    plan.dropped.clear();
    for (std::size_t site = 0; site < sites.size(); ++site) {
        if (!deferred_.contains(site))
            plan.dropped.insert(site);
    }
    plan.preamble = std::move(bounds);
    Outcome outcome = run(plan);
    const Site& first = sites.at(*deferred_.begin());
    if (!outcome.compiled)
        refuseInconsistent(outcome, {"", first.script, {first.span().line}});
    return outcome;
}

std::optional<Compiled> Passes::probe(std::set<std::size_t> sites) const {
    return attempt({Pass::Probe, unsplit_, std::move(sites), {}, falsified_}).compiled;
}

} // namespace proofwalk::minizinc
