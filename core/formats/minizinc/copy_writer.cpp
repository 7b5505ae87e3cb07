#include "core/formats/minizinc/copy_writer.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/minizinc/data.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

std::string rangeText(Interval range) {
    return '(' + std::to_string(range.low) + ")..(" + std::to_string(range.high) + ')';
}

std::string indexSet(const Shape& shape, std::size_t dimension, const std::string& array) {
    return indexSetText(array, dimension, shape.indexEnums.size());
}

/// What opens and closes an expression of this shape to make a plain list of it.
std::pair<std::string, std::string> listBrackets(const Shape& shape) {
    return shape.indexEnums.empty() ? std::pair("[", "]") : std::pair("array1d(", ")");
}

void gatherEnums(const Shape& shape, std::set<std::string>& enums) {
    enums.insert(shape.indexEnums.begin(), shape.indexEnums.end());
    enums.insert(shape.valueEnum);
    for (const Shape& field : shape.fields)
        gatherEnums(field, enums);
}

/// A part of a variable.
struct Part {
    /// The number of the declaration, and of each field on the way, with commas between.
    std::string path;
    std::string expression;
    /// A string expression that spells `expression` with the values of its indices.
    std::string name;
};

/// A constraint that hands over the cells of a part, as proofwalk.mzn describes.
std::string markOf(const Shape& shape, Part part) {
    if (shape.kind == Shape::Kind::Float || shape.kind == Shape::Kind::Other)
        return "true";
    if (shape.kind != Shape::Kind::Record) {
        std::string ends = "[]";
        for (std::size_t i = 0; i < shape.indexEnums.size(); ++i)
            ends += " ++ pw_ends(" + indexSet(shape, i, part.expression) + ')';
        const auto [open, close] = listBrackets(shape);
        const char* const predicate = shape.kind == Shape::Kind::Set ? "pw_sets"
                                      : shape.optional               ? "pw_optional"
                                      : shape.boolean                ? "pw_bools"
                                                                     : "pw_ints";
        return predicate + ("([" + part.path) + "], " + part.name + ", " + ends + ", " + open +
               part.expression + close + ')';
    }
    Phrases generators;
    Phrases indices;
    Phrases shown;
    for (std::size_t i = 0; i < shape.indexEnums.size(); ++i) {
        indices.push_back("pw_" + std::to_string(part.path.size()) + '_' + std::to_string(i));
        generators.push_back(indices.back() + " in " + indexSet(shape, i, part.expression));
        shown.push_back("show(" + indices.back() + ')');
    }
    if (!indices.empty()) {
        part.expression += '[' + joined(indices, ", ") + ']';
        part.name += " ++ \"[\" ++ " + joined(shown, " ++ \",\" ++ ") + " ++ \"]\"";
    }
    Phrases marks;
    for (const Shape& field : shape.fields)
        marks.push_back(markOf(field, {part.path + ", " + std::to_string(marks.size()),
                                       '(' + part.expression + ")." + field.label,
                                       part.name + " ++ " + flatzinc::quoted('.' + field.label)}));
    return (indices.empty() ? "(" : "forall(" + joined(generators, ", ") + ")(") + joined(marks, " /\\ ") +
           ')';
}

class VariableWriter {
public:
    VariableWriter(CopyWriter& writer, const Declared& variable)
        : out_(writer), tokens_(writer.script().tokens), variable_(variable),
          number_(std::to_string(&variable - writer.declarations().variables.data())) {}

    /// The compiler makes the cells of every array before it evaluates anything else, so the test of an
    /// array's size has to be the index set of an empty one before it.
    void limitSize() {
        const std::size_t first = variable_.item->type.begin;
        if (!tokens_.is(first, {"array"}) || tokens_.has(tokens_.inside(first + 1), {"int", "_", "in", ":"}))
            return;
        out_.emit("array[1..assert(1");
        for (const Range indices : tokens_.split(tokens_.inside(first + 1), {","}))
            out_.emit(" * card(", indices, ")");
        out_.emit(" <= " + std::to_string(limits::variables.most) + ", \"" + std::string(tooManyCells) +
                  "\", 0)] of var bool: pw_size_" + number_ + "; ");
    }

    void declareAlone() {
        const Range element = elementType();
        if (variable_.infersIndices) {
            Phrases sets;
            for (const Interval range : variable_.indices.value()) {
                const std::string& members = variable_.indexEnums[sets.size()];
                sets.push_back(members.empty() ? rangeText(range)
                                               : "to_enum(" + members + ", " + rangeText(range) + ')');
            }
            out_.emit("array[" + joined(sets, ", ") + "] of ");
        } else {
            out_.emit(Range{variable_.item->type.begin, element.begin}, " ");
        }
        if (variable_.kind == Shape::Kind::Float)
            out_.emit("var float");
        else if (variable_.infersBounds)
            out_.emit(inferredType());
        else
            out_.emit(element);
        out_.emit(": " + variable_.name() + ";");
    }

    void markCells() {
        if (variable_.kind == Shape::Kind::Float && !variable_.kept && out_.pass() == Plan::Pass::Survey)
            markFloats();
        else
            out_.emit(" constraint ",
                      markOf(variable_, {number_, variable_.name(), flatzinc::quoted(variable_.name())}),
                      ";");
        std::set<std::string> enums;
        gatherEnums(variable_, enums);
        enums.erase("");
        for (const std::string& name : enums)
            out_.emit(" constraint pw_enum(\"", name, "\", [show(pw_member) | pw_member in ", name, "]);");
    }

    void define(const Item& item, Range value) {
        const auto [open, close] = listBrackets(variable_);
        const bool guarded = out_.openSite({Site::Kind::Definition, &out_.script(), &item, item.range});
        const std::string cells = open + variable_.name() + close;
        // A float is only a name for its value, so every pass that may use it needs that.
        const bool names = variable_.kind == Shape::Kind::Float;
        if (guarded && out_.isFalsified())
            out_.emit("constraint " + out_.guard("\"\"") + "false;");
        else if (guarded && variable_.indexEnums.empty() && !names)
            out_.emit("constraint " + out_.guard("\"\"") + variable_.name() + " = (", value, ");");
        else if (guarded || names)
            out_.emit("constraint " + out_.guard("\"\"") + "pw_define(" + out_.siteNumber() + ", " + cells +
                          ", " + open,
                      value, close + (names ? floatRange(cells) : ")") + ';');
        out_.closeSite();
    }

private:
    /// What follows `array[…] of`.
    Range elementType() const {
        const Tokens& tokens = variable_.script->tokens;
        const Range type = variable_.item->type;
        return {tokens.is(type.begin, {"array", "list"}) ? tokens.find(type, {"of"}) + 1 : type.begin,
                type.end};
    }

    std::string inferredType() const {
        const std::string values = variable_.boolean              ? "bool"
                                   : !variable_.valueEnum.empty() ? variable_.valueEnum
                                   : variable_.bounds             ? rangeText(*variable_.bounds)
                                                                  : "int";
        return (variable_.kind == Shape::Kind::Set ? "var set of "
                : variable_.optional               ? "var opt "
                                                   : "var ") +
               values;
    }

    /// Closes the call that defines the floats, and adds what their declared type requires of them.
    std::string floatRange(const std::string& cells) const {
        const Tokens& tokens = variable_.script->tokens;
        const Range element = elementType();
        if (variable_.mayBeParameter() || tokens.is(element.end - 1, {"float"}))
            return ")";
        return ") /\\ forall(pw_cell in " + cells + ")(let { " + tokens.text(element) +
               ": pw_value = pw_cell } in true)";
    }

    /// Only the survey needs their indices, and whether they are variables.
    void markFloats() {
        Shape fixedness = variable_;
        fixedness.kind = Shape::Kind::Integer;
        const std::string& name = variable_.name();
        const std::string each =
            variable_.indexEnums.empty()
                ? "pw_mirror(" + name + ')'
                : "arrayXd(" + name + ", [pw_mirror(pw_cell) | pw_cell in " + name + "])";
        out_.emit(" constraint ", markOf(fixedness, {number_, each, "\"\""}), ";");
    }

    CopyWriter& out_;
    const Tokens& tokens_;
    const Declared& variable_;
    std::string number_;
};

} // namespace

bool CopyWriter::openSite(Site site) {
    requireSyntax(!site.range.empty());
    site_ = result_.sites.size();
    startLine(tokens_[site.range.begin].line);
    result_.sites.push_back(std::move(site));
    return plan_.pass == Plan::Pass::Guarded && !plan_.dropped.contains(*site_);
}

void CopyWriter::closeSite() {
    site_.reset();
    startLine(copy_.lines.back().line);
}

void CopyWriter::startItem(const Item& item) {
    item_ = &item;
    respelt_.clear();
    startLine(tokens_[item.range.begin].line);
}

void CopyWriter::requireSyntax(bool holds) const {
    if (!holds)
        throw InputError(InputError::Kind::Syntax, script_.file.name, tokens_[item_->range.begin].line,
                         "this item is incomplete");
}

void CopyWriter::startLine(int line) {
    copy_.text += copy_.lines.empty() ? "" : "\n";
    copy_.lines.push_back({line, item_, site_});
}

void CopyWriter::write(Range range) {
    requireSyntax(range.end <= item_->range.end);
    for (std::size_t at = range.begin; at < range.end; ++at) {
        const Token& token = tokens_[at];
        if (token.line != copy_.lines.back().line)
            startLine(token.line);
        else if (tokens_.followsGap(at))
            write(" ");
        if (const auto other = respelt_.find(at); other != respelt_.end()) {
            write(other->second);
            continue;
        }
        copy_.text.append(script_.file.text, token.offset, token.length);
        copy_.lines.insert(copy_.lines.end(), std::ranges::count(token.text, '\n'), copy_.lines.back());
    }
}

void rewriteVariable(CopyWriter& writer, const Item& item, const Declared& variable) {
    VariableWriter parts(writer, variable);
    const bool declares = item.kind == Item::Kind::Declaration;
    const bool inPlace = variable.kept || (writer.pass() == Plan::Pass::Survey && variable.infers());
    if (declares && !writer.keepsConstraints())
        parts.limitSize();
    if (inPlace)
        writer.emit(item.range, ";");
    else if (declares)
        parts.declareAlone();
    if (declares)
        parts.markCells();
    const Range value = &item == variable.equation ? variable.equated : item.value;
    if (!value.empty() && !inPlace && writer.keepsConstraints())
        parts.define(item, value);
}

} // namespace proofwalk::minizinc
