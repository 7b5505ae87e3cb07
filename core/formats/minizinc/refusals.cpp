// How `Passes` tells the user of a model that it cannot read: in their file, on their line.
#include "core/formats/minizinc/passes.hpp"
#include "core/formats/plain_text.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

constexpr std::string_view untraceable = "the constraints cannot be traced to their lines: ";

[[noreturn]] void refuse(const Remark& remark, std::string_view opening = {}) {
    const bool syntax = remark.text.starts_with("syntax error");
    throw InputError(syntax ? InputError::Kind::Syntax : InputError::Kind::Invalid, remark.script->file.name,
                     remark.origin.line, std::string(opening) + remark.text);
}

/// A value that a data file gives.
struct Datum {
    const Script* script = nullptr;
    std::string name;
    int line = 0;
    /// Null in JSON.
    const Item* item = nullptr;
};

std::vector<Datum> dataOf(const std::vector<Script>& scripts) {
    std::vector<Datum> data;
    for (const Script& script : scripts) {
        if (script.isJson) {
            for (const Json& member : parseJson(script.file.text, script.file.name).items)
                data.push_back({&script, member.key, member.line});
        }
        for (std::size_t i = 0; i < script.items.size() && &script != scripts.data(); ++i) {
            const SourceSpan span = script.span(script.items[i].range);
            if (script.items[i].kind == Item::Kind::Assignment)
                data.push_back({&script, script.items[i].name, span.line, &script.items[i]});
        }
    }
    return data;
}

/// The last item that begins at or before the place.
const Item* itemAt(const Script& script, const MiniZinc::Place& place) {
    const Item* found = nullptr;
    for (const Item& item : script.items) {
        const Token& first = script.tokens[item.range.begin];
        if (std::pair(first.line, first.column) <= std::pair(place.line, std::max(place.column, 1)))
            found = &item;
    }
    return found;
}

/// Whether an error in this item lies in the value, or in how that fits its declaration.
bool concerns(const Item* item, const std::string& error, const Datum& datum) {
    const auto says = [&](const std::string& part) { return error.find(part) != std::string::npos; };
    return item != nullptr &&
           (item == datum.item || (item->kind == Item::Kind::Declaration && item->name == datum.name &&
                                   (says('`' + datum.name + '\'') || says("mismatch"))));
}

bool isEnum(const std::vector<Script>& scripts, const std::string& name) {
    return std::ranges::any_of(scripts, [&](const Script& script) {
        return std::ranges::any_of(script.items, [&](const Item& item) {
            return script.tokens.is(item.range.begin, {"enum"}) &&
                   script.tokens.is(item.range.begin + 1, {name});
        });
    });
}

void hide(const Datum& datum, std::string& text) {
    if (datum.item != nullptr) {
        const Tokens& tokens = datum.script->tokens;
        const Range range = datum.item->range;
        const std::size_t end = range.end < tokens.all().end ? tokens[range.end].offset + 1 : text.size();
        std::fill(text.data() + tokens[range.begin].offset, text.data() + end, ' ');
        return;
    }
    // The compiler skips a key that starts with an underscore.
    const std::string spelt = '"' + datum.name + '"';
    for (std::size_t at = 0; (at = text.find(spelt, at)) != std::string::npos; at += spelt.size()) {
        const std::size_t next = text.find_first_not_of(" \t\n", at + spelt.size());
        if (next != std::string::npos && text[next] == ':')
            text.insert(at + 1, "_");
    }
}

/// The innermost place in the copies that the `mzn_path` on this line of the FlatZinc names.
std::optional<MiniZinc::Place> placeInPath(std::string_view flatZinc, int line,
                                           const std::vector<MiniZinc::File>& files) {
    const std::vector<std::string_view> lines = plain::split(flatZinc, '\n');
    if (line < 1 || line > std::ssize(lines))
        return std::nullopt;
    std::optional<MiniZinc::Place> place;
    for (const std::string_view frame : plain::split(lines[line - 1], ';')) {
        for (std::size_t i = 0; i < files.size(); ++i) {
            if (const std::size_t at = frame.find(files[i].name + '|'); at != std::string_view::npos)
                place = {i, plain::leadingCount(frame.substr(at + files[i].name.size() + 1))};
        }
    }
    return place;
}

} // namespace

void Passes::requireOriginalCompiles() const {
    const Rewritten original = rewrite(scripts_, declarations_, {});
    if (const MiniZinc::Result result = compiler_.compile(filesOf(original)); result.error)
        refuseOriginal(*result.error, original);
}

void Passes::refuseOriginal(const MiniZinc::Message& error, const Rewritten& original) const {
    Remark remark = traced(error, original);
    std::vector<Datum> data =
        remark.text.starts_with("syntax error") ? std::vector<Datum>() : dataOf(scripts_);
    const Item* const item = error.place ? itemAt(*remark.script, *error.place) : nullptr;
    auto culprit =
        std::ranges::find_if(data, [&](const Datum& datum) { return concerns(item, remark.text, datum); });
    if (culprit == data.end() && (remark.origin.line <= 0 || remark.script->isJson)) {
        // The error has no place, so the value is sought from which on it comes. Others may need an enum.
        std::erase_if(data, [&](const Datum& datum) { return isEnum(scripts_, datum.name); });
        const auto failsUpTo = [&](const Datum* end) {
            Rewritten fewer = original;
            for (const Datum* hidden = end; hidden < data.data() + data.size(); ++hidden)
                hide(*hidden, fewer.copies[hidden->script - scripts_.data()].text);
            const std::optional<MiniZinc::Message> again = compiler_.types(filesOf(fewer)).error;
            return again && again->text == error.text;
        };
        culprit = data.empty() || failsUpTo(data.data())
                      ? data.end()
                      : std::ranges::partition_point(
                            data, [&](const Datum& datum) { return !failsUpTo(&datum + 1); });
    }
    if (culprit == data.end())
        refuse(remark);
    const int line = item != nullptr && item == culprit->item ? remark.origin.line : culprit->line;
    refuse({remark.text, culprit->script, {line}}, "the value of " + inQuotes(culprit->name) + ": ");
}

/// The fault may be the user's, and then it is best told of the source as it is.
void Passes::refuseCopy(const Remark& error) const {
    if (error.text.find(tooManyCells) != std::string::npos)
        limits::variables.refuse(error.script->file.name, error.origin.line);
    requireOriginalCompiles();
    if (const std::size_t name = error.text.find("'float_");
        name != std::string::npos && error.text.find("reified") != std::string::npos)
        refuse({error.text.substr(name, error.text.find('\'', name + 1) + 1 - name) +
                    " gives floats that are no exact fractions",
                error.script, error.origin});
    refuse(error, error.text.starts_with("assertion failed") ? "" : untraceable);
}

void Passes::refuseInconsistent(const Outcome& outcome, Remark place) const {
    if (!outcome.warnings.empty())
        place = outcome.warnings.back();
    refuse(place, std::string(untraceable)
                      .append("MiniZinc finds the model inconsistent while compiling it")
                      .append(place.text.empty() ? "" : ": "));
}

/// Compiling again with paths tells where in the source the item comes from.
void Passes::refuseFlatZinc(const InputError& error, const Rewritten& rewritten) const {
    if (!error.file().empty())
        throw InputError(error);
    MiniZinc::Message message{error.what()};
    if (error.line() > 0 && error.kind() != InputError::Kind::Limit) {
        const MiniZinc::Result result = compile(rewritten, {"--keep-paths"});
        try {
            if (!result.error)
                readCompiled(result.output, declarations_);
        } catch (const InputError& again) {
            message.place = placeInPath(result.output, again.line(), filesOf(rewritten));
        }
    }
    const Remark remark = traced(message, rewritten);
    throw InputError(error.kind(), remark.script->file.name, remark.origin.line,
                     (message.place ? "" : "after compiling, ") + remark.text);
}

} // namespace proofwalk::minizinc
