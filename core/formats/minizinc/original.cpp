#include "core/formats/minizinc/original.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/formats/minizinc/messages.hpp"
#include "core/formats/minizinc/reflection.hpp"
#include "core/formats/minizinc/rewrite.hpp"
#include "core/formats/plain_text.hpp"
#include "core/wording/solutions.hpp"

#include <algorithm>
#include <span>

namespace proofwalk::minizinc {
namespace {

using Verdict = Finding::Verdict;

/// The search gives up after so many dead ends, or so many milliseconds in the solver if they are slow.
constexpr std::string_view boundedWork = "-fail 20000 -time 2000";

/// Gecode has these only through its own library.
constexpr std::string_view floatLookUps = R"(
predicate array_float_element(var int: i, array[int] of float: a, var float: x) = pw_entry(i, a, x);
predicate array_var_float_element(var int: i, array[int] of var float: a, var float: x) = pw_entry(i, a, x);
predicate pw_entry(var int: i, array[int] of var float: a, var float: x) =
  i in index_set(a) /\ forall(pw_k in index_set(a))(i = pw_k -> x = a[pw_k]);
)";

/// In binary, 0.1 + 0.2 is above 0.3.
constexpr std::string_view roundingAllowed = R"(
predicate float_lin_le(array[int] of float: a, array[int] of var float: x, float: c) = float_lin_lt(a, x, c + 1e-9);
predicate float_lin_le_reif(array[int] of float: a, array[int] of var float: x, float: c, var bool: b) =
  float_lin_lt_reif(a, x, c + 1e-9, b);
predicate float_lin_eq(array[int] of float: a, array[int] of var float: x, float: c) =
  float_lin_le(a, x, c) /\ float_lin_le([-pw_a | pw_a in a], x, -c);
predicate float_lin_eq_reif(array[int] of float: a, array[int] of var float: x, float: c, var bool: b) =
  b <-> float_lin_lt(a, x, c + 1e-9) /\ float_lin_lt([-pw_a | pw_a in a], x, 1e-9 - c);
)";

/// The name of each variable is an expression for it in the source.
std::string cellsText(const Model& model) {
    Phrases cells;
    for (const Variable& variable : model.variables) {
        const std::string& name = variable.name;
        if (variable.absent)
            cells.push_back("if occurs(" + name + ") then 0 + deopt(" + name + ") else " +
                            std::to_string(*variable.absent) + " endif");
        else if (!variable.auxiliary)
            cells.push_back(variable.boolean ? "bool2int(" + name + ')' : "0 + " + name);
    }
    return "array[int] of var int: pw_cells :: add_to_output = [" + joined(cells, ",\n") + "];\n";
}

std::string valuesText(const Model& model, const Assignment& values) {
    constexpr std::string_view absent = " is absent";
    std::string text;
    for (const std::string& line : valueLines(model, values))
        text +=
            "constraint " +
            (line.ends_with(absent) ? "absent(" + line.substr(0, line.size() - absent.size()) + ')' : line) +
            ";\n";
    return text;
}

/// Nothing unless the line has a number for each variable. The user's own output may spoil it as JSON.
std::optional<Assignment> solutionIn(std::string_view line, const Model& model) {
    const std::size_t open = line.find('[', line.rfind("\"pw_cells\""));
    if (open == std::string_view::npos)
        return std::nullopt;
    const std::vector<std::string_view> numbers =
        plain::split(line.substr(open + 1, line.find(']', open) - open - 1), ',');
    Assignment values;
    std::size_t next = 0;
    for (const Variable& variable : model.variables) {
        const std::optional<Value> value = variable.auxiliary ? variable.domain.min()
                                           : next < numbers.size()
                                               ? plain::exactNumber<Value>(plain::trimmed(numbers[next++]))
                                               : std::nullopt;
        if (!value)
            return std::nullopt;
        values.push_back(*value);
    }
    return values;
}

std::optional<double> objectiveIn(std::string_view line) {
    const std::size_t colon = line.find(':', line.rfind("\"_objective\""));
    if (colon == std::string_view::npos)
        return std::nullopt;
    return plain::exactNumber<double>(
        plain::trimmed(line.substr(colon + 1, line.find_first_of(",}", colon) - colon - 1)));
}

Finding findingOf(const MiniZinc::Result& result, const Model& model) {
    Finding finding;
    for (const std::string_view line : plain::split(result.output, '\n')) {
        if (line.starts_with(R"({"type": "status")") &&
            line.find("\"UNSATISFIABLE\"") != std::string_view::npos)
            finding.verdict = Verdict::NoSolution;
        if (!line.starts_with(R"({"type": "solution")"))
            continue;
        if (std::optional<Assignment> values = solutionIn(line, model))
            finding = {Verdict::Solution, std::move(*values), objectiveIn(line)};
    }
    if (finding.verdict == Verdict::Undecided && result.error)
        finding.trouble = shortened(plainly(result.error->text), 200);
    return finding;
}

} // namespace

Original::Original(std::filesystem::path program, const std::vector<Script>& scripts, double seconds)
    : program_(std::move(program)), file_(scripts.front().file.name), seconds_(seconds) {
    Rewritten untouched = rewrite(scripts, {}, {});
    for (std::size_t i = 0; i < scripts.size(); ++i) {
        const Script& script = scripts[i];
        const Tokens& tokens = script.tokens;
        std::string& text =
            texts_.emplace_back(Text{copyName(scripts, i), std::move(untouched.copies[i].text)}).text;
        for (std::size_t at = 0; at < tokens.all().end && !hasFractions_; ++at)
            hasFractions_ =
                tokens.is(at, {"/", "float", "int2float"}) ||
                (tokens.is(at, Token::Kind::Number) && tokens[at].text.find('.') != std::string::npos);
        for (const Item& item : script.items) {
            const Token& last = tokens[std::min(item.range.end, tokens.all().end - 1)];
            const Rule bytes{i, tokens[item.range.begin].offset, last.offset + last.length,
                             script.span(item.range)};
            const bool steers = item.kind == Item::Kind::Output || item.kind == Item::Kind::Solve;
            const std::size_t call = steers ? item.range.end : findReflection(tokens, item.range);
            asksForBounds_ = asksForBounds_ ||
                             (call < item.range.end &&
                              (item.kind == Item::Kind::Callable || item.kind == Item::Kind::Constraint));
            if (call < item.range.end && item.kind == Item::Kind::Callable && !reflection_)
                reflection_ = {script.span({call, call + 1}), tokens[call].text};
            if (item.kind == Item::Kind::Constraint)
                rules_.push_back(bytes);
            // It decides nothing, and may be slow or fail.
            if (item.kind == Item::Kind::Output)
                std::fill(text.data() + bytes.begin, text.data() + bytes.end, ' ');
        }
    }
}

double Original::patience() const {
    return 2 + 3 * seconds_;
}

Finding Original::run(const Model& model, const Assignment* fixed, std::size_t rules, const Budget& budget,
                      Manner manner) const {
    const bool valuesFirst = manner == Manner::ValuesFirst;
    std::vector<Text> texts = texts_;
    for (const Rule& rule : std::span(rules_).subspan(rules))
        std::fill(texts[rule.text].text.data() + rule.begin, texts[rule.text].text.data() + rule.end, ' ');
    // Files are compiled in the order given, so at the end the values leave the bounds that the model sees
    // alone.
    texts.insert(valuesFirst ? texts.begin() : texts.end(),
                 {"pw_cells.mzn", cellsText(model) + (fixed != nullptr ? valuesText(model, *fixed) : "")});
    if (valuesFirst && std::ranges::any_of(model.variables, [](const Variable& variable) {
            return variable.member.has_value();
        }))
        texts.front().text += "include \"nosets.mzn\";\n";
    if (hasFractions_)
        texts.push_back(
            {"pw_floats.mzn",
             std::string(floatLookUps).append(manner == Manner::AllowingRounding ? roundingAllowed : "")});
    const auto files = transformed(texts, [](const Text& text) {
        return MiniZinc::File{text.name, text.text};
    });
    try {
        const MiniZinc compiler(program_, budget, MiniZinc::Library::Standard);
        std::vector<std::string> flags{"--solver", "gecode", "--intermediate", "--output-objective"};
        if (fixed == nullptr || manner == Manner::AllowingRounding)
            flags.insert(flags.end(), {"--fzn-flags", std::string(boundedWork)});
        MiniZinc::Result result = compiler.solve(files, flags);
        // Where Gecode is missing, or is built in and takes no such flags, the default solver has a time
        // limit.
        if (result.error && !result.error->place && result.output.empty())
            result = compiler.solve(files, {"--solver-time-limit", "2000", "--output-objective"});
        return findingOf(result, model);
    } catch (const std::system_error& error) {
        return {.trouble = causeOf(error)};
    }
}

Finding Original::search(const Model& model, const Budget& budget) const {
    return run(model, nullptr, rules_.size(), budget);
}

Finding Original::confirm(const Model& model, const Assignment& solution, const Budget& budget) const {
    Finding finding = run(model, &solution, rules_.size(), budget);
    if (finding.verdict != Verdict::NoSolution || !hasFractions_)
        return finding;
    Finding lenient = run(model, &solution, rules_.size(), budget, Manner::AllowingRounding);
    return lenient.verdict == Verdict::Solution ? lenient : finding;
}

Finding Original::evaluate(const Model& model, const Assignment& solution, const Budget& budget) const {
    return asksForBounds_ ? Finding() : run(model, &solution, rules_.size(), budget, Manner::ValuesFirst);
}

std::optional<SourceSpan> Original::objection(const Model& model, const Assignment& solution,
                                              const Budget& budget) const {
    const auto acceptsWith = [&](std::size_t rules) {
        return run(model, &solution, rules, budget).verdict == Verdict::Solution;
    };
    if (rules_.empty() || !acceptsWith(0))
        return std::nullopt;
    const auto first = std::ranges::partition_point(
        rules_, [&](const Rule& rule) { return acceptsWith(&rule - rules_.data() + 1); });
    return first == rules_.end() ? std::nullopt : std::optional(first->span);
}

} // namespace proofwalk::minizinc
