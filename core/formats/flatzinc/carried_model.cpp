#include "core/formats/flatzinc/carried_model.hpp"

#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/model_json.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_set>

namespace proofwalk::flatzinc {
namespace {

constexpr std::string_view carrier = "proofwalk_model";
constexpr std::string_view ownerPrefix = "proofwalk:";

constexpr std::string_view reservedWords =
    " ann annotation any array bool case constraint default diff div else elseif endif enum float function "
    "if in include "
    "int intersect let list maximize minimize mod not of op opt output par predicate record satisfy set show "
    "show_cond "
    "solve string subset superset symdiff test then tuple type union var variant_record where xor ";

bool needsPrefix(const std::string& word) {
    // Pumpkin takes any word that starts as a truth value does for that value.
    const auto openers = {"true", "false", "X_INTRODUCED_", "proofwalk_"};
    return word.empty() || word[0] == '_' || word[0] <= '9' ||
           reservedWords.find(' ' + word + ' ') != std::string_view::npos ||
           std::ranges::any_of(openers, [&](const char* opener) { return word.starts_with(opener); });
}

/// Solvers disagree about escapes in strings, so none is used.
std::string encoded(std::string_view json) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    for (const char c : json) {
        const auto byte = static_cast<unsigned char>(c);
        if (c == '"' || c == '\n')
            text += c == '"' ? '\'' : ' ';
        else if (byte < ' ' || byte > '~' || c == '\'' || c == '%' || c == '\\')
            text += {'%', digits[byte / 16], digits[byte % 16]};
        else
            text += c;
    }
    return text;
}

std::string decoded(std::string_view text) {
    std::string json;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = text[i] == '\'' ? '"' : text[i];
        if (text[i] == '%' && i + 2 < text.size()) {
            std::from_chars(text.data() + i + 1, text.data() + i + 3, byte, 16);
            i += 2;
        }
        json += static_cast<char>(byte);
    }
    return json;
}

} // namespace

std::vector<std::string> identifiersFor(const std::vector<Variable>& variables) {
    std::vector<std::string> identifiers;
    std::unordered_set<std::string> taken;
    for (const Variable& variable : variables) {
        std::string word = variable.name;
        std::ranges::replace_if(
            word, [](char c) { return !isWordCharacter(c); }, '_');
        if (needsPrefix(word))
            word.insert(0, "v_");
        while (!taken.insert(word).second)
            word += '_' + std::to_string(identifiers.size() + 1);
        identifiers.push_back(std::move(word));
    }
    return identifiers;
}

std::string carrierOf(const Model& model) {
    // A file is recognised by writing it again, so what it carries must stay as it was released.
    Model carried = model;
    carried.spellings.clear();
    for (Constraint& constraint : carried.constraints) {
        constraint.parameters.clear();
        constraint.loopNouns.clear();
    }
    // Pumpkin refuses all but search annotations on the solve item.
    return "var 0..0: " + std::string(carrier) + " :: var_is_introduced :: doc_comment(\"" +
           encoded(writeModelJson(carried)) + "\");\n";
}

std::string ownerAnnotation(ConstraintId owner) {
    return "mzn_path(\"" + std::string(ownerPrefix) + std::to_string(owner + 1) + "\")";
}

std::optional<Model> carriedModel(const Program& program) {
    const auto found = std::ranges::find(program.declarations, carrier, &Declaration::identifier);
    const std::string text =
        found == program.declarations.end() ? "" : annotationText(found->annotations, "doc_comment");
    if (text.empty())
        return std::nullopt;
    return readModel(parseJson(decoded(text), program.file), program.file);
}

const Constraint* carriedConstraint(const ConstraintItem& item, const Model& carried) {
    const std::string path = carried.constraints.empty() ? "" : annotationText(item.annotations, "mzn_path");
    std::size_t position = 0;
    if (path.starts_with(ownerPrefix))
        std::from_chars(path.data() + ownerPrefix.size(), path.data() + path.size(), position);
    return position >= 1 && position <= carried.constraints.size() ? &carried.constraints[position - 1]
                                                                   : nullptr;
}

} // namespace proofwalk::flatzinc
