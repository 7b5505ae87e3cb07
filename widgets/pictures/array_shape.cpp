#include "widgets/pictures/array_shape.hpp"

#include "core/formats/plain_text.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

using Subscripts = std::vector<std::string>;

struct Member {
    VarId var = 0;
    Subscripts subscripts;
};

/// From "[1,2]" or "[1][2]"; empty if the text is anything else.
Subscripts subscriptsIn(std::string_view text) {
    Subscripts subscripts;
    while (!text.empty()) {
        const std::size_t close = text.find(']');
        if (text.front() != '[' || close == std::string_view::npos)
            return {};
        subscripts.emplace_back();
        for (const char letter : text.substr(1, close - 1)) {
            if (letter == ',')
                subscripts.emplace_back();
            else if (letter != ' ' || !subscripts.back().empty())
                subscripts.back() += letter;
        }
        text.remove_prefix(close + 1);
    }
    return subscripts;
}

std::optional<ArrayShape> shapeOf(const std::string& name, const std::vector<Member>& members) {
    ArrayShape shape{name};
    double cells = 1;
    for (std::size_t dimension = 0; dimension < members.front().subscripts.size(); ++dimension) {
        std::vector<std::string>& labels = shape.labels.emplace_back();
        std::map<std::string, std::size_t> positions;
        for (const Member& member : members) {
            if (positions.try_emplace(member.subscripts[dimension]).second)
                labels.push_back(member.subscripts[dimension]);
        }
        if (std::ranges::all_of(labels, [](const std::string& label) {
                return plain::exactNumber<Value>(label).has_value();
            }))
            std::ranges::stable_sort(labels, {}, plain::exactNumber<Value>);
        for (std::size_t position = 0; position < labels.size(); ++position)
            positions[labels[position]] = position;
        for (const Member& member : members)
            shape.indices[member.var].push_back(positions[member.subscripts[dimension]]);
        cells *= static_cast<double>(labels.size());
    }
    for (const auto& [var, index] : shape.indices)
        shape.members.emplace(index, var);
    constexpr double sparsest = 4;
    if (members.size() < 2 || shape.members.size() < members.size() ||
        cells > sparsest * static_cast<double>(members.size()))
        return std::nullopt;
    return shape;
}

std::vector<ArrayShape> findArrays(const Model& model) {
    std::map<std::pair<std::string, std::size_t>, std::vector<Member>> families;
    for (VarId var = 0; var < static_cast<VarId>(model.variables.size()); ++var) {
        const std::string& name = model.variables[var].name;
        const std::size_t open = name.find('[');
        if (open == std::string::npos || model.variables[var].auxiliary)
            continue;
        if (const Subscripts subscripts = subscriptsIn(std::string_view(name).substr(open));
            !subscripts.empty())
            families[{name.substr(0, open), subscripts.size()}].push_back({var, subscripts});
    }
    std::vector<ArrayShape> arrays;
    for (const auto& [key, members] : families) {
        if (std::optional<ArrayShape> shape = shapeOf(key.first, members))
            arrays.push_back(std::move(*shape));
    }
    std::ranges::sort(arrays, {}, [](const ArrayShape& array) { return array.indices.begin()->first; });
    return arrays;
}

} // namespace

std::shared_ptr<const std::vector<ArrayShape>> arraysOf(const std::shared_ptr<const Model>& model) {
    thread_local std::weak_ptr<const Model> lastModel;
    thread_local std::shared_ptr<const std::vector<ArrayShape>> arrays;
    if (lastModel.lock() != model) {
        arrays = std::make_shared<const std::vector<ArrayShape>>(findArrays(*model));
        lastModel = model;
    }
    return arrays;
}

} // namespace proofwalk
