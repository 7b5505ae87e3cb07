#include "core/formats/minizinc/data_uses.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/plain_text.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

/// What generators, `let` and formal parameters declare there. It errs on the side of too many.
std::set<std::string> localNames(const Tokens& tokens, Range range) {
    std::set<std::string> names;
    for (std::size_t at = range.begin + 1; at < range.end; ++at) {
        if (tokens.is(at - 1, {":"}) || (tokens.is(at - 1, {","}) && tokens.is(at + 1, {"="})))
            names.insert(tokens[at].text);
        for (std::size_t back = at; tokens.is(back, {back == at ? "in" : ","}) && back > range.begin + 1;
             back -= 2)
            names.insert(tokens[back - 1].text);
    }
    return names;
}

class UseFinder {
public:
    /// `hidden` has all the local names of the item, and `body` declares those that are no loops of the site.
    UseFinder(const Tokens& tokens, const std::set<std::string>& hidden, Range body,
              const Declarations& declarations, const Data& data, std::vector<DataUse>& uses)
        : tokens_(tokens), declarations_(declarations), data_(data), uses_(uses), hidden_(hidden),
          inner_(localNames(tokens, body)) {
        for (std::size_t at = body.begin; (at = tokens.findAnywhere({at, body.end}, {"var"})) < body.end;
             ++at) {
            if (const std::size_t colon = tokens.find({at, body.end}, {":"}); colon + 1 < body.end)
                localVariables_.insert(tokens[colon + 1].text);
        }
    }

    /// `sides` are those of the site's comparison.
    void find(Range range, bool amounts, const std::vector<Range>& sides) {
        // For each open bracket: whether numbers count in it, and whether a generator's range is being read.
        std::vector<std::pair<bool, bool>> levels{{amounts, false}};
        std::vector<std::size_t> closers{range.end};
        for (std::size_t at = range.begin; at < range.end; ++at) {
            if (at == closers.back()) {
                closers.pop_back();
                levels.pop_back();
            }
            if (tokens_.is(at, {"in", ",", "where", "/\\", "\\/", "->"}))
                levels.back().second = tokens_.is(at, {"in", "where"});
            const bool counts = levels.back().first && !levels.back().second;
            if (tokens_[at].closer > at) {
                levels.emplace_back(
                    counts && !(tokens_.is(at, {"["}) && tokens_.is(at - 1, Token::Kind::Word)), false);
                closers.push_back(tokens_[at].closer);
            } else {
                note(at, counts, sides);
            }
        }
    }

private:
    void note(std::size_t at, bool counts, const std::vector<Range>& sides) {
        const std::string& name = tokens_[at].text;
        const auto array = data_.find(name);
        if (array == data_.end() || hidden_.contains(name) || tokens_.is(at - 1, {"."}) ||
            tokens_.is(at + 1, {"(", ":"}))
            return;
        DataUse use{name, &array->second};
        const bool indexed = tokens_.is(at + 1, {"["});
        for (const Range part : indexed ? tokens_.split(tokens_.inside(at + 1), {","}) : std::vector<Range>())
            use.subscripts.push_back(subscriptOf(part));
        const auto shape = declarations_.parameters.find(name);
        if (use.subscripts.size() != use.array->axes.size() || shape == declarations_.parameters.end())
            return;
        const std::size_t end = indexed ? tokens_.after(at + 1) : at + 1;
        use.isAmount = counts && !shape->second.boolean && shape->second.valueEnum.empty();
        use.isBound =
            std::ranges::any_of(sides, [&](Range side) { return side.begin == at && side.end == end; });
        if (use.isBound) {
            const int rising = tokens_.is(sides[0].end, {"<", "<="})   ? 1
                               : tokens_.is(sides[0].end, {">", ">="}) ? -1
                                                                       : 0;
            use.side = at == sides[0].begin ? -rising : rising;
        }
        uses_.push_back(std::move(use));
    }

    Subscript subscriptOf(Range range) const {
        Subscript subscript{mentionsAny(tokens_, range, declarations_.unfixedNames) ||
                            mentionsAny(tokens_, range, localVariables_)};
        for (std::size_t at = range.begin; !subscript.varies && at < range.end; at += 2) {
            if (inner_.contains(tokens_[at].text) || (at + 1 < range.end && !tokens_.is(at + 1, {"+", "-"})))
                return {};
            // A local name must not be taken for the parameter of that name.
            if (hidden_.contains(tokens_[at].text) && data_.contains(tokens_[at].text))
                return {};
            subscript.terms.emplace_back(at > range.begin && tokens_.is(at - 1, {"-"}) ? -1 : 1,
                                         tokens_[at].text);
        }
        return subscript;
    }

    const Tokens& tokens_;
    const Declarations& declarations_;
    const Data& data_;
    std::vector<DataUse>& uses_;
    const std::set<std::string>& hidden_;
    std::set<std::string> inner_;
    std::set<std::string> localVariables_;
};

} // namespace

std::optional<Value> Turn::valueOf(const std::string& token, const Axis& axis) const {
    const std::vector<std::string>& loops = site_.loopNames;
    const auto loop = std::find(loops.rbegin(), loops.rend(), token);
    const std::string& shown = loop != loops.rend() ? values_.at(loops.rend() - loop) : token;
    if (const auto parameter = data_.find(shown); parameter != data_.end() && parameter->second.axes.empty())
        return parameter->second.values.front();
    const auto member = axis.indices.find(shown);
    return member != axis.indices.end() ? member->second : plain::exactNumber<Value>(shown);
}

std::optional<Value> Turn::index(const DataUse& use, std::size_t dimension) const {
    Wide sum = 0;
    for (const auto& [sign, token] : use.subscripts[dimension].terms) {
        const std::optional<Value> value = valueOf(token, use.array->axes[dimension]);
        if (!value)
            return std::nullopt;
        sum += Wide{sign} * *value;
    }
    return use.subscripts[dimension].terms.empty() ? std::nullopt : std::optional(saturate(sum));
}

std::vector<Parameter> Turn::parameters(const std::vector<DataUse>& uses) const {
    constexpr std::size_t mostKept = 8;
    std::vector<Parameter> found;
    for (const DataUse& use : uses) {
        if (!use.isAmount || (found.size() >= mostKept && !use.isBound))
            continue;
        std::vector<Value> indices;
        for (std::size_t d = 0; d < use.subscripts.size(); ++d) {
            if (const std::optional<Value> known = index(use, d))
                indices.push_back(*known);
        }
        const auto position =
            indices.size() == use.subscripts.size() ? use.array->position(indices) : std::nullopt;
        if (!position)
            continue;
        Phrases labels;
        for (const Axis& axis : use.array->axes)
            labels.push_back(axis.labels[indices[labels.size()] - axis.first]);
        const std::string name =
            printable(use.name + (labels.empty() ? "" : '[' + joined(labels, ",") + ']'));
        const Parameter parameter{name, use.array->values[*position], use.isBound, use.side};
        if (const auto known = std::ranges::find(found, name, &Parameter::name); known == found.end())
            found.push_back(parameter);
        else if (use.isBound)
            *known = parameter;
    }
    return found;
}

const std::vector<DataUse>& DataUses::of(const Site& site) {
    const auto [entry, isNew] = uses_.try_emplace(&site);
    std::vector<DataUse>& uses = entry->second;
    if (!isNew || data_.empty())
        return uses;
    const auto hidden = [&](const Script& script, const Item& item) -> const std::set<std::string>& {
        const auto known = localNames_.find(&item);
        return known != localNames_.end() ? known->second
                                          : localNames_[&item] = localNames(script.tokens, item.range);
    };
    const Tokens& tokens = site.script->tokens;
    const Range body =
        site.kind == Site::Kind::Definition && !site.item->value.empty() ? site.item->value : site.range;
    std::vector<Range> sides;
    if (site.comparison)
        sides = {{body.begin, *site.comparison}, {*site.comparison + 1, body.end}};
    UseFinder(tokens, hidden(*site.script, *site.item), body, declarations_, data_, uses)
        .find(body, true, sides);
    std::set<std::string> called;
    for (std::size_t at = body.begin; at < body.end; ++at) {
        const auto callables = callables_.find(tokens[at].text);
        if (callables == callables_.end() || !called.insert(callables->first).second)
            continue;
        for (const auto& [script, item] : callables->second)
            UseFinder(script->tokens, hidden(*script, *item), item->range, declarations_, data_, uses)
                .find(item->value, false, {});
    }
    return uses;
}

DataUses::DataUses(const std::vector<Script>& scripts, const Declarations& declarations, const Data& data)
    : declarations_(declarations), data_(data) {
    for (const Script& script : scripts) {
        for (const Item& item : script.items) {
            if (item.kind == Item::Kind::Callable)
                callables_[item.name].emplace_back(&script, &item);
        }
    }
}

} // namespace proofwalk::minizinc
