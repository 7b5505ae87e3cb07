#include "tests/fuzz/targets.hpp"

#include "core/compare/csv.hpp"
#include "core/formats/decode_text.hpp"
#include "core/formats/gzip.hpp"
#include "core/formats/minizinc/messages.hpp"
#include "core/formats/minizinc/rewrite.hpp"
#include "core/formats/minizinc/slice.hpp"
#include "core/formats/typed_atom.hpp"
#include "tests/fuzz/promises.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace proofwalk::fuzz {
namespace {

using namespace minizinc;

/// Where a target needs two files, a line of `====` parts them.
std::pair<std::string, std::string> halvesOf(std::string_view bytes) {
    constexpr std::string_view rule = "\n====\n";
    const std::size_t at = bytes.find(rule);
    if (at == std::string_view::npos)
        return {std::string(bytes), ""};
    return {std::string(bytes.substr(0, at)), std::string(bytes.substr(at + rule.size()))};
}

Input readSoundly(const std::string& name, std::string_view bytes, const ReadOptions& options = {}) {
    Input input = readInput({{name, std::string(bytes)}}, Budget(), options);
    requireSound(input);
    return input;
}

void readJson(std::string_view bytes) {
    const Input input = readSoundly("input.json", bytes);
    const auto* schedule = std::get_if<ScheduleView>(&input.model.view);
    if (schedule != nullptr && schedule->deadline && !input.explanation)
        readSoundly("input.json", bytes, {"", 100});
}

void readFlat(std::string_view bytes) {
    readSoundly("input.fzn", bytes);
}

/// A proof, then its list of literals if it has one.
void readProof(std::string_view bytes) {
    auto [proof, lits] = halvesOf(bytes);
    std::vector<InputFile> files{{"input.fzn", "var 1..3: x; var 1..3: y; var bool: b;\n"
                                               "constraint int_lt(x, y); constraint int_lt(y, x);\n"
                                               "solve satisfy;"},
                                 {"input.drcp", std::move(proof)}};
    if (!lits.empty())
        files.push_back({"input.lits", std::move(lits)});
    requireSound(readInput(files));
}

/// Only the chosen instance is read, so this takes the first and the last.
void readCollection(std::string_view bytes, std::optional<Value> deadline) {
    const std::size_t count = readSoundly("input.txt", bytes, {"", deadline}).instances.names.size();
    if (count > 1)
        readInput({{"input.txt", std::string(bytes)}}, Budget(), {std::to_string(count), deadline});
}

/// A source, then what the compiler prints when asked for its types.
void readSource(std::string_view bytes) {
    const auto [source, printed] = halvesOf(bytes);
    std::vector<Script> scripts;
    const Script& script = scripts.emplace_back(SourceFile{"input", {}, decodeText(source, "input")});
    require(!(mayBeModel(script.file.text) && script.isModel() && script.isData()), "no model is data");
    const MiniZinc::Result result = readMessages(printed, {{"pw_source_0.mzn", source}});
    Declarations declarations = findDeclarations(scripts, parseJson(result.output, "types"));
    rewrite(scripts, declarations, {Plan::Pass::Original});
    rewrite(scripts, declarations, {Plan::Pass::Survey});
    // In place of what the survey would have told.
    for (Declared& variable : declarations.variables)
        variable.indices = std::vector<Interval>(variable.indexEnums.size(), {1, 2});
    for (const Plan::Pass pass : {Plan::Pass::Baseline, Plan::Pass::Guarded, Plan::Pass::Probe})
        rewrite(scripts, declarations, {pass, {}, {0, 1, 2, 3}});
}

/// The FlatZinc that the compiler makes of a guarded copy of a source with these declarations.
void readCompilerOutput(std::string_view bytes) {
    static const std::vector<Script> scripts{
        Script({"input.mzn", {}, "array[Day, 1..2] of var Day: x; var int: y; var bool: b;"})};
    static const Declarations declarations = findDeclarations(scripts, parseJson(R"({"var_types": {"vars": {
        "x": {"type": "int", "enum_type": "Day", "dims": ["Day", "int"]},
        "y": {"type": "int"}, "b": {"type": "bool"}}}})",
                                                                                 "types"));
    std::optional<Compiled> compiled = readCompiled(bytes, declarations);
    if (!compiled)
        return;
    for (const flatzinc::Item& item : compiled->items)
        requireValid(item.expr, compiled->variables);
    const Slices slices = sliceByGuard(*compiled, Budget());
    require(slices.instances.size() == compiled->marks.size(), "each mark has an instance");
}

/// Any encoding, or gzip, and each line as a typed atom.
void readLines(std::string_view bytes) {
    static const Model model{"",
                             {{"x[1,2]", Domain(0, 9)},
                              {"a<=b", Domain(0, 1), true},
                              {"shift", Domain(1, 2), false, false, {{1, "Day"}, {2, "Night"}}}},
                             {},
                             {},
                             ScheduleView{{{"J1.2", "J1", "M1", 0, 3}}}};
    const InputFile file{"input.txt", std::string(bytes)};
    std::vector<std::string> lines;
    // A few, since a packed file can hold a great many.
    forEachLine(file, [&](int number, std::string_view line) {
        lines.emplace_back(line);
        return number < 8;
    });
    for (const std::string& line : lines) {
        try {
            requireValid(toExpr(readTypedAtom(model, line)), model.variables);
        } catch (const InputError&) {
            continue;
        }
    }
    std::vector<std::string> warnings;
    const std::string text = decodeText(bytes, file.name, &warnings);
    warnings.clear();
    decodeText("text: " + text, file.name, &warnings);
    require(warnings.empty() && text.find('\r') == std::string::npos,
            "decoded text is UTF-8 with plain line ends");
}

void readResults(std::string_view bytes) {
    const std::string text = writeResultsCsv(readResultsCsv({{"input.csv", std::string(bytes)}}).rows);
    std::string again;
    try {
        again = writeResultsCsv(readResultsCsv({{"written.csv", text}}).rows);
    } catch (const InputError& error) {
        require(false, std::string("written results can be read: ") + error.what());
    }
    require(again == text, "results read back unchanged");
}

constexpr auto table = std::to_array<Target>({
    {"model", readJson},
    {"explanation", readJson},
    {"flatzinc", readFlat},
    {"proof", readProof},
    {"sudoku", [](std::string_view bytes) { readCollection(bytes, std::nullopt); }},
    {"jobshop", [](std::string_view bytes) { readCollection(bytes, 1000); }},
    {"minizinc", readSource},
    {"compiled", readCompilerOutput},
    {"text", readLines},
    {"results", readResults},
});

} // namespace

std::span<const Target> targets() {
    return table;
}

bool accepts(const Target& target, std::string_view bytes) {
    // So that what looks like MiniZinc is refused, and no compiler is run on it.
    unsetenv("PATH");
    try {
        target.read(bytes);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace proofwalk::fuzz
