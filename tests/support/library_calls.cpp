#include "tests/support/library_calls.hpp"

#include "core/base/phrases.hpp"
#include "core/base/random.hpp"
#include "core/formats/minizinc/script.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace proofwalk::test {
namespace {

using namespace minizinc;
using Base = ValueType::Base;

ValueType typeOf(const Tokens& tokens, Range range) {
    ValueType type;
    if (tokens.is(range.begin, {"array"})) {
        type.dimensions = static_cast<int>(tokens.split(tokens.inside(range.begin + 1), {","}).size());
        range.begin = tokens.after(range.begin + 1) + 1;
    }
    type.variable = tokens.has(range, {"var", "any"});
    type.optional = tokens.has(range, {"opt"});
    const bool whole = tokens.has(range, {"int", "$"});
    if (tokens.has(range, {"array", "tuple", "record"}))
        type.base = Base::Other;
    else if (tokens.has(range, {"set"}))
        type.base = whole ? Base::Set : Base::Other;
    else if (whole || tokens.has(range, {"bool", "float"}))
        type.base = whole ? Base::Int : tokens.has(range, {"bool"}) ? Base::Bool : Base::Float;
    return type;
}

std::optional<Signature> signatureOf(const Tokens& tokens, const Item& item) {
    if (item.kind != Item::Kind::Callable || tokens.is(item.range.begin, {"annotation"}))
        return std::nullopt;
    const std::size_t open = item.type.empty() ? item.range.begin + 2 : item.type.end + 2;
    if (!tokens.is(open, {"("}))
        return std::nullopt;
    Signature signature{"", item.name, tokens.text({item.range.begin, tokens.after(open)}),
                        item.type.empty() ? ValueType{Base::Bool} : typeOf(tokens, item.type)};
    for (const Range parameter : tokens.split(tokens.inside(open), {","}))
        signature.parameters.push_back(
            typeOf(tokens, {parameter.begin, tokens.find(parameter, {":", "::"})}));
    const auto isOther = [](const ValueType& type) { return type.base == Base::Other; };
    if (isOther(signature.result) || std::ranges::any_of(signature.parameters, isOther) ||
        std::ranges::none_of(signature.parameters, &ValueType::variable))
        return std::nullopt;
    return signature;
}

/// What is there for solvers, for the compiler or for output, and not for models.
bool isMachinery(const std::string& name) {
    const auto parts = {"fzn_",  "mzn_",     "redefinitions", "nosets",      "internal", "deprecated",
                        "debug", "_ann.mzn", "_string.",      "reverse_map", "analyse_", "_reif",
                        "_imp",  "output",   "random",        "trace",       "annotate", "experimental"};
    return std::ranges::any_of(parts, [&](const char* part) { return name.find(part) != std::string::npos; });
}

/// Arguments that must fit together, by name and number. `#i` is an integer variable, `#p` one from 1 to 3,
/// `#b` a Boolean, `#s` a set, and a digit after any of them makes an array of so many.
const std::map<std::string, std::string>& fittingArguments() {
    static const std::string edges = "[1, 2, 1], [2, 3, 3], ";
    static const std::string sized = "3, 3, " + edges;
    static const std::string weights = "[1, 2, 1], ";
    static const std::string moves = "[| 2, 1 | 0, 2 |]";
    static const std::string choices = "[| {1, 2}, {} | {1}, {2} |]";
    static const std::string diagram = "#p2, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{1}, {2, 3}, {2}, {1, 3}], ";
    static const std::string shapes =
        "2, [| 1, 2 | 2, 1 |], [| 0, 0 | 0, 0 |], [{1}, {2}], array2d(1..2, 1..2, #i4), [#p, 1]";
    static const std::map<std::string, std::string> table = [] {
        std::map<std::string, std::string> all{
            {"regular/6", "#p3, 2, @, " + moves + ", 1, {2}"},
            {"regular/4", "#p3, " + moves + ", 1, {2}"},
            {"regular_nfa/6", "#p3, 2, @, " + choices + ", 1, {2}"},
            {"regular_nfa/4", "#p3, " + choices + ", 1, {2}"},
            {"cost_regular/8", "#p3, 2, 2, " + moves + ", 1, {2}, [| 1, 0 | 0, 1 |], #i"},
            {"cost_regular/6", "#p3, " + moves + ", 1, {2}, [| 1, 0 | 0, 1 |], #i"},
            {"mdd/7", diagram + "[2, 3, 0, 0]"},
            {"mdd_nondet/7", diagram + "[2, 3, 0, 0]"},
            {"cost_mdd/9", diagram + "[0, 1, 1, 0], [2, 3, 0, 0], #i"},
            {"geost/6", shapes},
            {"geost_bb/8", shapes + ", [0, 0], [#p, 3]"},
            {"geost_smallest_bb/8", shapes + ", [0, #i], [#p, 3]"},
            {"geost_nonoverlap_k/4", "#i2, [1, 2], #i2, [2, 1]"},
            {"network_flow/3", "[| 1, 2 | 2, 3 | 1, 3 |], [2, 0, -2], #i3"},
            {"network_flow_cost/5", "[| 1, 2 | 2, 3 | 1, 3 |], [2, 0, -2], [1, 0, 1], #i3, #i"},
            // The decomposition, Chuffed and the manual all differ on an edge that leaves an unchosen node.
            {"dag/4", "[1, 2, 3], [2, 3, 1], [true, true, true], #b3"},
            {"sum_set/4", "[0, 1, 2], [2, 2, 1], #s, #i"},
            {"weighted_spanning_tree/5", edges + weights + "#b3, #p"},
            {"d_weighted_spanning_tree/6", edges + weights + "#p, #b3, #p"},
            {"weighted_spanning_tree/7", sized + weights + "#b3, #p"},
            {"d_weighted_spanning_tree/8", sized + weights + "#p, #b3, #p"},
            {"steiner/8", sized + weights + "#b3, #b3, #p"},
            {"dsteiner/9", sized + weights + "#p, #b3, #b3, #p"},
            {"lex_chain_lesseq_orbitope/2", "array2d(1..2, 1..2, #i4), 1"},
            {"lex_chain_greatereq_orbitope/2", "array2d(1..2, 1..2, #i4), 2"},
            {"piecewise_linear/5", "0.5 * #i, [0.0, 0.5], [0.5, 1.0], [1.0, 0.0], [0.0, 0.5]"},
            {"piecewise_linear/3", "0.5 * #i, [0.0, 0.5, 1.0], [1.0, 0.0, 0.5]"},
            {"piecewise_linear/6", "0.5 * #i, 0.5 * #i, [0.0, 0.5], [0.5, 1.0], [1.0, 0.0], [0.0, 0.5]"},
            // MiniZinc 2.6 departs from its own manual for some negative powers.
            {"pow/2", "#p, #i - 1"},
            {"'^'/2", "#i - 1, #i"},
            {"int_pow/3", "#p, #i - 1, #i"},
            {"fix/1", "let { var 1..1: one } in one"},
            {"slice_1d/3", "#i3, [2..3], 1..2"},
            {"slice_2d/4", "array2d(1..2, 1..2, #i4), [1..2, 2..2], 1..2, 1..1"},
            {"array3d/4", "1..2, 1..1, 0..1, #i4"},
            {"inverse_set/2", "#s2, #s2"},
            {"piecewise_linear/4", "0.5 * #i, 0.5 * #i, [0.0, 0.5, 1.0], [1.0, 0.0, 0.5]"},
        };
        const auto addGraph = [&](std::initializer_list<const char*> names, int count,
                                  const std::string& rest) {
            for (const char* name : names) {
                all[name + ('/' + std::to_string(count))] = edges + rest + "#b3, #b3";
                all[name + ('/' + std::to_string(count + 2))] = sized + rest + "#b3, #b3";
            }
        };
        addGraph({"connected", "dconnected", "subgraph"}, 4, "");
        addGraph({"reachable", "dreachable", "tree", "dtree"}, 5, "#p, ");
        addGraph({"path", "dpath"}, 6, "#p, #p, ");
        for (const char* name : {"bounded_path", "bounded_dpath"}) {
            all[name + std::string("/8")] = edges + weights + "1, #p, #b3, #b3, #p";
            all[name + std::string("/10")] = sized + weights + "1, #p, #b3, #b3, #p";
        }
        return all;
    }();
    return table;
}

class Sampler {
public:
    Sampler(std::string prefix, std::uint64_t seed) : prefix_(std::move(prefix)), random_(seed) {}

    LibraryCall run(const Signature& signature) {
        // Most globals on positions want them from 1, and all want their arrays alike.
        const std::vector<Value> bases{1, 1, 1, 0, 2};
        firstIndex_ = random_.pick(bases);
        least_ = random_.oneIn(4) ? -1 : random_.oneIn(3) ? 0 : firstIndex_;
        const auto arrays = std::ranges::count_if(
            signature.parameters, [](const ValueType& type) { return type.dimensions > 0 && type.variable; });
        length_ = arrays > 1 || random_.oneIn(4) ? 2 : 3;
        const ValueType& result = signature.result;
        const bool isTruth = result.base == Base::Bool && !result.optional && result.dimensions == 0;
        const std::string other = isTruth ? "" : variable(result, -2, 4);
        const std::string call = signature.name + '(' + arguments(signature) + ')';
        call_.constraint = isTruth                  ? call
                           : result.dimensions == 0 ? other + " = " + call
                                                    : other + " = array1d(" + call + ")[" +
                                                          std::to_string(random_.between(1, 2)) + ']';
        return std::move(call_);
    }

private:
    std::string arguments(const Signature& signature) {
        const auto fitting =
            fittingArguments().find(signature.name + '/' + std::to_string(signature.parameters.size()));
        if (fitting == fittingArguments().end()) {
            Phrases parts;
            for (const ValueType& type : signature.parameters)
                parts.push_back(argument(type));
            return joined(parts, ", ");
        }
        const std::string& pattern = fitting->second;
        std::string text;
        firstIndex_ = 1;
        room_ *= 3;
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            if (pattern[at] == '@')
                text += signature.parameters[2].base == Base::Set ? "1..2" : "2";
            else if (pattern[at] != '#')
                text += pattern[at];
            if (pattern[at] != '#')
                continue;
            const char kind = pattern[++at];
            least_ = kind == 'i' ? 0 : 1;
            const bool array = at + 1 < pattern.size() && pattern[at + 1] >= '1' && pattern[at + 1] <= '9';
            length_ = array ? pattern[++at] - '0' : 0;
            text += argument({kind == 'b'   ? Base::Bool
                              : kind == 's' ? Base::Set
                                            : Base::Int,
                              true, false, array ? 1 : 0});
        }
        return text;
    }

    std::string argument(const ValueType& type) {
        if (type.dimensions == 0)
            return scalar(type);
        Phrases sets;
        int count = 1;
        for (int i = 0; i < type.dimensions; ++i) {
            const int length = type.dimensions == 1 || (i == 1 && !type.variable) ? length_ : i < 2 ? 2 : 1;
            sets.push_back(std::to_string(firstIndex_) + ".." + std::to_string(firstIndex_ + length - 1));
            count *= length;
        }
        Phrases items;
        while (std::ssize(items) < count)
            items.push_back(scalar(type));
        return "array" + std::to_string(type.dimensions) + "d(" + joined(sets, ", ") + ", [" +
               joined(items, ", ") + "])";
    }

    /// Once the variables have enough values between them, numbers take their place.
    std::string scalar(const ValueType& type) {
        const int values = (type.base == Base::Bool  ? 2
                            : type.base == Base::Set ? 1 << setWidth()
                                                     : 3) +
                           (type.optional ? 1 : 0);
        if (type.variable && values <= room_) {
            room_ /= values;
            return variable(type, least_, least_ + (type.base == Base::Set ? setWidth() - 1 : 2));
        }
        const std::string number = std::to_string(least_ + random_.between(0, 2));
        if (type.base == Base::Set)
            return '{' + number + ", " + std::to_string(least_ + 1) + '}';
        return type.base == Base::Bool    ? (random_.oneIn(2) ? "true" : "false")
               : type.base == Base::Float ? "0.5 * " + number
                                          : number;
    }

    int setWidth() const { return length_ == 2 ? 2 : 3; }

    std::string variable(const ValueType& type, Value low, Value high) {
        std::string name = prefix_ + std::to_string(++count_);
        if (type.base == Base::Set) {
            high = std::min<Value>(high, 3);
            low = std::max(low, high - 3);
        }
        const std::string declaration =
            (type.base == Base::Set ? "var set of "
             : type.optional        ? "var opt "
                                    : "var ") +
            (type.base == Base::Bool ? "bool"
                                     : '(' + std::to_string(low) + ")..(" + std::to_string(high) + ')') +
            ": " + name;
        call_.declarations += declaration + "; ";
        for (Value value = low; type.base == Base::Set && value <= high; ++value) {
            const std::string test = std::to_string(value) + " in " + name;
            call_.cells.push_back({test, "bool2int(" + test + ')', {0, 1}, declaration});
        }
        if (type.base == Base::Set)
            return name;
        Cell& cell = call_.cells.emplace_back(
            Cell{name, "0 + " + name, (type.base == Base::Bool ? Domain(0, 1) : Domain(low, high)).values(),
                 declaration});
        if (type.optional) {
            cell.expression = "if occurs(" + name + ") then 0 + deopt(" + name + ") else " +
                              std::to_string(absentCell) + " endif";
            cell.values.push_back(absentCell);
        }
        return type.base != Base::Float ? name
               : type.optional ? "if occurs(" + name + ") then 0.5 * deopt(" + name + ") else <> endif"
                               : "(0.5 * " + name + ')';
    }

    std::string prefix_;
    Random random_;
    LibraryCall call_;
    Value firstIndex_ = 1;
    Value least_ = 0;
    int length_ = 3;
    int room_ = 600;
    int count_ = 0;
};

} // namespace

std::vector<Signature> listLibrary(const std::filesystem::path& library) {
    std::set<std::filesystem::path> files;
    for (const std::filesystem::path& folder : {library, library / "stdlib"}) {
        for (const auto& entry : std::filesystem::directory_iterator(folder)) {
            if (entry.path().extension() == ".mzn" && !isMachinery(entry.path().filename().string()))
                files.insert(entry.path());
        }
    }
    std::vector<Signature> signatures;
    for (const std::filesystem::path& file : files) {
        const Script script(sourceOf(loadFile(file)));
        const bool builtIn = file.parent_path() != library || file.filename() == "flatzinc_builtins.mzn";
        for (const Item& item : script.items) {
            std::optional<Signature> signature = signatureOf(script.tokens, item);
            if (!signature || isMachinery(signature->name))
                continue;
            // Some files lack an include of their own.
            signature->file = builtIn                            ? ""
                              : file.filename() == "arg_min.mzn" ? "globals.mzn"
                                                                 : file.filename().string();
            signatures.push_back(std::move(*signature));
        }
    }
    return signatures;
}

std::string LibraryCall::onValues(const std::vector<Value>& values) const {
    std::string text = "let { ";
    Phrases members;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const auto& [name, expression, all, declaration] = cells[i];
        const bool isSet = declaration.starts_with("var set");
        if (isSet && values[i] == 1)
            members.push_back(name.substr(0, name.find(' ')));
        if (i + 1 < cells.size() && cells[i + 1].declaration == declaration)
            continue;
        const bool isTruth = declaration.find("bool") != std::string::npos;
        text += declaration + " = " +
                (isSet                     ? '{' + joined(std::exchange(members, {}), ", ") + '}'
                 : values[i] == absentCell ? "<>"
                 : isTruth                 ? values[i] == 1 ? "true" : "false"
                                           : std::to_string(values[i])) +
                "; ";
    }
    return text + "} in (" + constraint + ')';
}

LibraryCall sampleCall(const Signature& signature, const std::string& prefix, std::uint64_t seed) {
    for (const char letter : signature.text)
        seed = mixHash(seed, letter);
    return Sampler(prefix, seed).run(signature);
}

} // namespace proofwalk::test
