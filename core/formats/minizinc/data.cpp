#include "core/formats/minizinc/data.hpp"

#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/minizinc/compiled.hpp"
#include "core/formats/plain_text.hpp"

namespace proofwalk::minizinc {

std::optional<std::size_t> DataArray::position(const std::vector<Value>& indices) const {
    std::size_t at = 0;
    for (std::size_t d = 0; d < axes.size(); ++d) {
        const Wide offset = Wide{indices[d]} - axes[d].first;
        if (offset < 0 || offset >= std::ssize(axes[d].labels))
            return std::nullopt;
        at = at * axes[d].labels.size() + static_cast<std::size_t>(offset);
    }
    return at;
}

std::string indexSetText(const std::string& array, std::size_t dimension, std::size_t dimensions) {
    return "index_set" +
           (dimensions == 1 ? "" : '_' + std::to_string(dimension + 1) + "of" + std::to_string(dimensions)) +
           '(' + array + ')';
}

std::string dataMark(const std::string& name, std::size_t dimensions) {
    std::string ends = "[]";
    std::string labels = "[]";
    for (std::size_t d = 0; d < dimensions; ++d) {
        const std::string indices = indexSetText(name, d, dimensions);
        ends += " ++ pw_ends(" + indices + ')';
        labels += " ++ [show(pw_member) | pw_member in " + indices + ']';
    }
    return " constraint pw_data(" + flatzinc::quoted(name) + ", pw_numbers(" + ends + "), " + labels +
           ", pw_numbers(" + (dimensions == 0 ? '[' + name + ']' : "array1d(" + name + ')') + "));";
}

void addData(const flatzinc::ConstraintItem& item, Data& data) {
    const auto isText = [&](std::size_t at) { return item.args[at].kind == flatzinc::Term::Kind::String; };
    if (item.args.size() != 4 || !isText(0) || !isText(1) || !isText(3))
        refuseMisuse(item);
    bool exact = true;
    const auto numbers = [&](const flatzinc::Term& shown) {
        std::string text = flatzinc::unquoted(shown.text);
        std::erase_if(text, [](char letter) { return letter == '[' || letter == ']' || letter == ' '; });
        std::vector<Value> values;
        for (const std::string_view word :
             text.empty() ? std::vector<std::string_view>() : plain::split(text, ',')) {
            const std::optional<Value> value = plain::exactNumber<Value>(word);
            exact = exact && value && magnitude(*value) <= valueLimit;
            values.push_back(value.value_or(0));
        }
        return values;
    };
    const std::vector<Value> ends = numbers(item.args[1]);
    const std::vector<std::string> labels = stringsOf(item.args[2]);
    DataArray array{{}, numbers(item.args[3])};
    auto label = labels.begin();
    Wide count = 1;
    for (std::size_t i = 0; exact && i + 1 < ends.size(); i += 2) {
        const Wide size = Wide{ends[i + 1]} - ends[i] + 1;
        if (size < 1 || size > labels.end() - label)
            return;
        Axis& axis = array.axes.emplace_back(Axis{ends[i]});
        for (Value index = ends[i]; index <= ends[i + 1]; ++index) {
            axis.indices.emplace(*label, index);
            axis.labels.push_back(*label++);
        }
        count = saturate(count * size);
    }
    if (exact && count == std::ssize(array.values))
        data[flatzinc::unquoted(item.args[0].text)] = std::move(array);
}

} // namespace proofwalk::minizinc
