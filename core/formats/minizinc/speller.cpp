#include "core/formats/minizinc/speller.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/family.hpp"
#include "core/wording/subscripts.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk::minizinc {
namespace {

std::uint64_t termHash(const Expr& expr) {
    std::uint64_t hash = mixHash(static_cast<std::uint64_t>(expr.op), expr.value);
    for (const Expr& arg : expr.args)
        hash = mixHash(hash, termHash(arg));
    return hash;
}

/// The indices of the cell that a list has at position `k`. The varying ones move together along a line, or
/// else go through their whole box.
std::vector<Value> cellOf(const DataUse& use, std::vector<Value> start, Value k, bool box) {
    for (std::size_t d = start.size(); d-- > 0;) {
        if (!use.subscripts[d].varies)
            continue;
        const Value size = std::ssize(use.array->axes[d].labels);
        start[d] += box ? k % size : k;
        k = box ? k / size : k;
    }
    return start;
}

/// Where a list may start along one axis. `price[c, dish[c]]` in a sum shows its `c` only in the name
/// `dish[5]`.
std::vector<Value> likelyStarts(const Model& model, const Expr& index, const Axis& axis, bool varies) {
    if (varies)
        return {usersPositions({index}, axis.first).first};
    std::vector<Value> starts;
    for (const VarId var : variablesIn(index)) {
        for (const std::string& label : splitCellName(model.variables[var].name).subscripts) {
            if (const auto known = axis.indices.find(label); known != axis.indices.end())
                insertSorted(starts, known->second);
        }
    }
    return starts;
}

std::vector<Dimension> dimensionsOf(const DataUse& use, const std::vector<Value>& start, Value count,
                                    bool box) {
    std::vector<Dimension> dimensions(start.size());
    for (Value k = 0; k < count; ++k) {
        const std::vector<Value> cell = cellOf(use, start, k, box);
        for (std::size_t d = 0; d < cell.size(); ++d) {
            const Axis& axis = use.array->axes[d];
            dimensions[d].at.push_back(cell[d]);
            dimensions[d].labels.try_emplace(cell[d], axis.labels[cell[d] - axis.first]);
        }
    }
    return dimensions;
}

} // namespace

void Speller::match(const Expr& element, const DataUse& use, const Turn& turn, bool anywhere,
                    std::set<std::string>& texts) {
    const std::vector<Expr>& list = element.args[0].args;
    const std::vector<Axis>& axes = use.array->axes;
    std::size_t cells = 1;
    for (std::size_t d = 0; d < axes.size(); ++d)
        cells *= use.subscripts[d].varies ? axes[d].labels.size() : 1;
    const bool box = cells == list.size();
    std::vector<std::vector<Value>> starts(axes.size());
    for (std::size_t d = 0; d < axes.size(); ++d) {
        const bool varies = use.subscripts[d].varies;
        if (const std::optional<Value> known = varies && box ? axes[d].first : turn.index(use, d))
            starts[d] = {*known};
        else if (!anywhere)
            starts[d] = likelyStarts(model_, element.args[1], axes[d], varies);
        else if (workLeft_ > 0)
            starts[d] = Domain(axes[d].first, axes[d].first + std::ssize(axes[d].labels) - 1).values();
        if (starts[d].empty())
            return;
    }
    std::vector<std::size_t> chosen(axes.size());
    for (bool more = true; more && texts.size() < 2 && (!anywhere || workLeft_ > 0);) {
        std::vector<Value> start;
        start.reserve(axes.size());
        for (const std::size_t choice : chosen)
            start.push_back(starts[start.size()][choice]);
        Value k = 0;
        for (; k < std::ssize(list); ++k) {
            const std::optional<std::size_t> position = use.array->position(cellOf(use, start, k, box));
            if (!position || list[k] != Expr::constant(use.array->values[*position]))
                break;
        }
        workLeft_ -= anywhere ? k + 1 : 0;
        if (k == std::ssize(list)) {
            if (const auto text =
                    lookupText(model_, use.name, dimensionsOf(use, start, k, box), element.args[1], true))
                texts.insert(printable(*text));
        }
        more = false;
        for (std::size_t d = axes.size(); !more && d-- > 0;) {
            chosen[d] = (chosen[d] + 1) % starts[d].size();
            more = chosen[d] != 0;
        }
    }
}

void Speller::visit(const Expr& expr, const std::vector<DataUse>& uses, const Turn& turn) {
    for (const Expr& arg : expr.args)
        visit(arg, uses, turn);
    if (expr.op == Op::Circuit || expr.op == Op::Inverse) {
        const auto calls = compiled_.firsts.find({expr.op, termCount(expr)});
        if (calls != compiled_.firsts.end() && calls->second.size() == 1)
            model_.spellings.push_back({expr, "", *calls->second.begin()});
    }
    if (expr.op != Op::Element || !expr.args[0].args.front().isConstant())
        return;
    std::set<std::string> texts;
    for (const bool anywhere : {false, true}) {
        for (const DataUse& use : uses) {
            if (std::ranges::any_of(use.subscripts, &Subscript::varies))
                match(expr, use, turn, anywhere, texts);
        }
        if (!texts.empty())
            break;
    }
    if (texts.size() == 1)
        model_.spellings.push_back({expr, *texts.begin()});
}

void Speller::add(const Expr& expr, const std::vector<DataUse>& uses, const Turn& turn) {
    // The text of a look-up takes those inside it from the model, which meanwhile has no others to search.
    std::vector<Spelling> earlier = std::exchange(model_.spellings, {});
    visit(expr, uses, turn);
    std::ranges::move(std::exchange(model_.spellings, std::move(earlier)), std::back_inserter(found_));
}

void Speller::finish() {
    std::unordered_map<std::uint64_t, std::size_t> places;
    for (Spelling& spelling : found_) {
        const auto [place, isNew] = places.try_emplace(termHash(spelling.term), model_.spellings.size());
        if (isNew)
            model_.spellings.push_back(std::move(spelling));
        else if (model_.spellings[place->second].text != spelling.text)
            model_.spellings[place->second].text.clear();
    }
    std::erase_if(model_.spellings,
                  [](const Spelling& spelling) { return spelling.text.empty() && spelling.firsts.empty(); });
}

} // namespace proofwalk::minizinc
