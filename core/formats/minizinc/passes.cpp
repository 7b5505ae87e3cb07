#include "core/formats/minizinc/passes.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

using Pass = Plan::Pass;

constexpr std::string_view untraceable = "the constraints cannot be traced to their lines: ";

[[noreturn]] void refuse(const Remark& remark, std::string_view opening = {}) {
    const bool syntax = remark.text.starts_with("syntax error");
    throw InputError(syntax ? InputError::Kind::Syntax : InputError::Kind::Invalid, remark.script->file.name,
                     remark.origin.line, std::string(opening) + remark.text);
}

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
}

/// On one line, and without the identifiers that the compiler made up.
std::string plainly(std::string text) {
    constexpr std::string_view introduced = "X_INTRODUCED_";
    for (std::size_t at = 0; (at = text.find(introduced, at)) != std::string::npos;)
        text.replace(at, text.find_first_not_of("0123456789_", at + introduced.size()) - at,
                     "a subexpression");
    std::ranges::replace(text, '\n', ' ');
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
               text.end());
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// The first of the user's variables that is not as it was declared.
std::optional<VarId> firstChanged(const Compiled& declared, const Compiled& compiled) {
    if (compiled.merged != declared.merged && !compiled.merged.empty())
        return compiled.merged.front();
    for (VarId var = 0; var < declared.userVariables(); ++var) {
        if (var >= compiled.userVariables() ||
            compiled.variables[var].domain != declared.variables[var].domain)
            return var;
    }
    return std::nullopt;
}

/// The first token that matches, outside output items.
std::optional<Remark> firstUse(const std::vector<Script>& scripts,
                               const std::function<bool(const Tokens&, std::size_t)>& matches) {
    for (const Script& script : scripts) {
        for (const Item& item : script.items) {
            for (std::size_t at = item.range.begin; item.kind != Item::Kind::Output && at < item.range.end;
                 ++at) {
                if (matches(script.tokens, at))
                    return Remark{"", &script, {script.tokens[at].line}};
            }
        }
    }
    return std::nullopt;
}

} // namespace

Passes::Passes(const std::vector<Script>& scripts, const MiniZinc& compiler)
    : scripts_(scripts), compiler_(compiler) {
    const Rewritten original = rewrite(scripts, declarations_, {});
    const MiniZinc::Result result = compiler.types(filesOf(original));
    if (result.error)
        refuse(traced(*result.error, original));
    declarations_ = findDeclarations(scripts, parseJson(result.output, "the types that minizinc printed"));
}

std::vector<MiniZinc::File> Passes::filesOf(const Rewritten& rewritten) const {
    std::vector<MiniZinc::File> files;
    files.reserve(scripts_.size());
    for (std::size_t i = 0; i < scripts_.size(); ++i)
        files.push_back({"pw_source_" + std::to_string(i) + (scripts_[i].isJson ? ".json" : ".mzn"),
                         rewritten.copies[i].text});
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
    const auto [file, line] = *message.place;
    const std::vector<LineOrigin>& lines = rewritten.copies[file].lines;
    remark.script = &scripts_[file];
    remark.origin =
        line >= 1 && line <= std::ssize(lines) ? lines[line - 1] : LineOrigin{lines.empty() ? line : 0};
    return remark;
}

/// The fault may be the user's, and then it is best told of the source as it is.
void Passes::refuseCopy(const Remark& error) const {
    if (error.text.find(tooManyCells) != std::string::npos)
        limits::variables.refuse(error.script->file.name, error.origin.line);
    const Rewritten original = rewrite(scripts_, declarations_, {});
    if (const MiniZinc::Result result = compiler_.compile(filesOf(original)); result.error)
        refuse(traced(*result.error, original));
    refuse(error, error.text.starts_with("assertion failed") ? "" : untraceable);
}

void Passes::refuseFlatZinc(const InputError& error, const std::vector<Site>& sites) const {
    const std::string cause = plainly(error.what());
    if (cause.find("float") != std::string::npos) {
        const auto makesFloat = [](const Tokens& tokens, std::size_t at) {
            return tokens.is(at, {"/", "float", "int2float", "sqrt"}) ||
                   (tokens.is(at, Token::Kind::Number) && tokens[at].text.find('.') != std::string::npos);
        };
        Remark remark = firstUse(scripts_, makesFloat).value_or(Remark{"", &scripts_.front()});
        for (auto site = sites.rbegin(); site != sites.rend(); ++site) {
            const Tokens& tokens = site->script->tokens;
            for (std::size_t at = site->range.begin; at < site->range.end; ++at) {
                if (makesFloat(tokens, at) && mentionsAny(tokens, site->range, declarations_.unfixedNames))
                    remark = {"", site->script, {tokens[at].line}};
            }
        }
        refuse(remark,
               "the model computes floats from its variables, which is not supported; use div in place of /, "
               "and scale fractions to whole numbers");
    }
    const auto declaresSet = [](const Tokens& tokens, std::size_t at) {
        return tokens.is(at, {"var"}) && tokens.is(at + 1, {"set"});
    };
    if (cause.find("set variable") != std::string::npos)
        refuse(firstUse(scripts_, declaresSet).value_or(Remark{"", &scripts_.front()}),
               "the model makes a set from its variables; only integer, enum and Boolean variables are "
               "supported");
    throw InputError(error.kind(), scripts_.front().file.name, 0, "after compiling, " + cause);
}

Outcome Passes::run(const Plan& plan) const {
    Outcome outcome{rewrite(scripts_, declarations_, plan)};
    const MiniZinc::Result result = compiler_.compile(filesOf(outcome.rewritten));
    if (result.error && plan.pass == Pass::Probe)
        return outcome;
    if (result.error)
        refuseCopy(traced(*result.error, outcome.rewritten));
    for (const MiniZinc::Message& warning : result.warnings) {
        if (warning.text.find("overrides a global constraint file") == std::string::npos)
            outcome.warnings.push_back(traced(warning, outcome.rewritten));
    }
    try {
        outcome.compiled = readCompiled(result.output, declarations_);
    } catch (const InputError& error) {
        if (plan.pass != Pass::Probe)
            refuseFlatZinc(error, outcome.rewritten.sites);
    }
    return outcome;
}

void Passes::adopt(const Outcome& survey) {
    for (std::size_t i = 0; i < declarations_.variables.size(); ++i) {
        Declared& declared = declarations_.variables[i];
        if (!survey.compiled && declared.infersIndices)
            refuse(survey.warnings.empty()
                       ? Remark{"the declarations are inconsistent", declared.script, {declared.span().line}}
                       : survey.warnings.back(),
                   untraceable);
        if (!survey.compiled)
            continue;
        const Compiled& compiled = *survey.compiled;
        declared.indices = compiled.indices[i];
        Domain values;
        bool bounded = true;
        for (VarId var = compiled.starts[i]; var < compiled.starts[i + 1]; ++var) {
            values = values.unitedWith(compiled.variables[var].domain);
            bounded = bounded && !compiled.unbounded[var];
        }
        if (bounded && !values.empty())
            declared.bounds = {values.min(), values.max()};
    }
}

Outcome Passes::baseline() {
    if (std::ranges::none_of(declarations_.variables, &Declared::infers))
        return run({Pass::Baseline});
    const Outcome survey = run({Pass::Survey});
    adopt(survey);
    Outcome outcome = run({Pass::Baseline});
    if (!survey.compiled || !outcome.compiled)
        return outcome;
    // A definition that may be undefined narrows what it reads, and bounds inferred from that would hide its
    // part.
    bool narrowed = false;
    for (std::size_t i = 0; i < declarations_.variables.size(); ++i) {
        for (VarId var = outcome.compiled->starts[i];
             !declarations_.variables[i].infers() && var < outcome.compiled->starts[i + 1]; ++var)
            narrowed = narrowed ||
                       outcome.compiled->variables[var].domain != survey.compiled->variables.at(var).domain;
    }
    if (!narrowed || std::ranges::count_if(declarations_.variables, &Declared::infers) == 1)
        return outcome;
    for (Declared& declared : declarations_.variables)
        declared.bounds.reset();
    return run({Pass::Baseline});
}

Outcome Passes::guarded(const Compiled& baseline) {
    for (;;) {
        Outcome outcome = run({Pass::Guarded, unsplit_});
        const std::optional<VarId> changed =
            outcome.compiled ? firstChanged(baseline, *outcome.compiled) : std::nullopt;
        if (outcome.compiled && !changed)
            return outcome;
        // What escapes the guards is mostly the range of a loop, and a guard around the whole item holds that
        // too.
        const std::size_t before = unsplit_.size();
        for (const Remark& warning : outcome.warnings) {
            if (warning.origin.item != nullptr && warning.origin.item->kind == Item::Kind::Constraint &&
                !warning.origin.site)
                unsplit_.insert(warning.origin.item);
        }
        if (unsplit_.size() == before)
            unsplit_.insert(outcome.rewritten.unfixedLoops.begin(), outcome.rewritten.unfixedLoops.end());
        if (unsplit_.size() > before)
            continue;
        if (!changed)
            refuse(outcome.warnings.empty() ? Remark{"", &scripts_.front()} : outcome.warnings.back(),
                   std::string(untraceable) +
                       "MiniZinc finds the model inconsistent while compiling it, as when a let declares an "
                       "empty domain" +
                       (outcome.warnings.empty() ? "" : ": "));
        const std::optional<Remark> promise = firstUse(
            scripts_, [](const Tokens& tokens, std::size_t at) { return tokens.is(at, {"promise_total"}); });
        refuse(promise.value_or(Remark{"", &scripts_.front()}),
               std::string(untraceable) + "compiling them narrows " +
                   inQuotes(baseline.variables.at(*changed).name) + " for the whole model" +
                   (promise ? ", as a function does that is not total though it says promise_total" : ""));
    }
}

std::optional<Compiled> Passes::probe(std::set<std::size_t> sites) const {
    return run({Pass::Probe, unsplit_, std::move(sites)}).compiled;
}

} // namespace proofwalk::minizinc
