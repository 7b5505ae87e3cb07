#include "core/wording/subscripts.hpp"

#include "core/base/phrases.hpp"
#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"
#include "core/model/shapes.hpp"
#include "core/model/validate.hpp"
#include "core/wording/notation.hpp"

#include <charconv>
#include <utility>

namespace proofwalk {
namespace {

/// Small enough that no product of two such numbers can overflow.
constexpr Value mostOffset = 1'000'000'000;

/// A weighted sum of any terms.
struct IndexSum {
    std::vector<std::pair<Value, const Expr*>> terms;
    Value constant = 0;

    void add(const Expr& term, Value weight) {
        const auto isSmall = [](const Expr& number, Value factor) {
            return number.isConstant() && magnitude(Wide{number.value} * factor) <= mostOffset;
        };
        if (isSmall(term, weight) && magnitude(constant) <= mostOffset) {
            constant += weight * term.value;
        } else if (term.op == Op::Add || term.op == Op::Subtract) {
            for (const Expr& arg : term.args)
                add(arg, term.op == Op::Subtract && &arg == &term.args.back() ? -weight : weight);
        } else if (term.op == Op::Multiply && term.args.size() == 2 && isSmall(term.args[0], weight)) {
            add(term.args[1], weight * term.args[0].value);
        } else if (term.op == Op::Multiply && term.args.size() == 2 && isSmall(term.args[1], weight)) {
            add(term.args[0], weight * term.args[1].value);
        } else {
            terms.emplace_back(weight, &term);
        }
    }

    /// `factor` times the sum, and `offset` more.
    Expr scaled(Value factor, Value offset) const {
        std::vector<Expr> parts;
        for (const auto& [weight, term] : terms) {
            if (weight * factor != 0)
                parts.push_back(weight * factor == 1
                                    ? *term
                                    : phrasing::make(Op::Multiply, Expr::constant(weight * factor), *term));
        }
        return phrasing::plus(phrasing::sumOf(std::move(parts)), factor * constant + offset);
    }
};

IndexSum indexSumOf(const Expr& term) {
    IndexSum sum;
    sum.add(term, 1);
    return sum;
}

bool staysBelow(const Model& model, const Expr& position, Value size) {
    const std::optional<Interval> reach = boundsOf(position, model.variables);
    return reach && reach->low >= 0 && reach->high < size;
}

/// A row, a column or a diagonal.
std::optional<std::vector<Expr>> alongLine(const std::vector<Dimension>& dimensions, const IndexSum& index) {
    std::vector<Expr> subscripts;
    for (const auto& [at, labels] : dimensions) {
        const Value slope = at[1] - at[0];
        if (std::ranges::adjacent_find(at, [&](Value a, Value b) { return b - a != slope; }) != at.end())
            return std::nullopt;
        subscripts.push_back(index.scaled(slope, at[0]));
    }
    return subscripts;
}

/// Row after row. Each dimension, from the last, takes the terms that the next one's stride does not divide.
std::optional<std::vector<Expr>> withinBox(const Model& model, const std::vector<Dimension>& dimensions,
                                           IndexSum index, bool guarded) {
    const Value count = std::ssize(dimensions.front().at);
    std::vector<Expr> subscripts(dimensions.size());
    Value stride = 1;
    for (std::size_t d = dimensions.size(); d-- > 0;) {
        const std::vector<Value>& at = dimensions[d].at;
        const Value size = at.back() - at.front() + 1;
        for (Value k = 0; k < count; ++k) {
            if (size < 1 || at[k] != at.front() + k / stride % size)
                return std::nullopt;
        }
        if (size == 1) {
            subscripts[d] = Expr::constant(at.front());
            continue;
        }
        stride *= size;
        IndexSum own;
        IndexSum rest;
        for (const auto& [weight, term] : index.terms) {
            const bool outer = stride < count && weight % size == 0;
            (outer ? rest : own).terms.emplace_back(outer ? weight / size : weight, term);
        }
        const std::optional<Interval> reach = boundsOf(own.scaled(1, 0), model.variables);
        if (!reach || magnitude(reach->low) > mostOffset)
            return std::nullopt;
        const bool bare = guarded && !own.terms.empty() && (index.constant + at.front()) % size == 0;
        own.constant =
            stride >= count ? index.constant
            : bare          ? -at.front()
                   : index.constant - size * static_cast<Value>(floorDiv(index.constant + reach->low, size));
        if (!(guarded && own.constant == -at.front()) && !staysBelow(model, own.scaled(1, 0), size))
            return std::nullopt;
        subscripts[d] = own.scaled(1, at.front());
        rest.constant = (index.constant - own.constant) / size;
        index = std::move(rest);
    }
    return stride == count ? std::optional(std::move(subscripts)) : std::nullopt;
}

/// A member of an enum has the number that the variables of the index give it.
std::optional<Dimension> dimensionOf(const std::vector<CellName>& cells, std::size_t d,
                                     const std::map<std::string, Value>& members) {
    const bool varies = std::ranges::any_of(
        cells, [&](const CellName& cell) { return cell.subscripts[d] != cells.front().subscripts[d]; });
    if (!varies)
        return Dimension{std::vector<Value>(cells.size()), {{0, cells.front().subscripts[d]}}};
    Dimension dimension;
    for (const CellName& cell : cells) {
        const std::string& label = cell.subscripts[d];
        Value place = 0;
        const char* const end = label.data() + label.size();
        if (const auto member = members.find(label); member != members.end())
            dimension.labels[place = member->second] = label;
        else if (const auto read = std::from_chars(label.data(), end, place);
                 read.ptr != end || read.ec != std::errc())
            return std::nullopt;
        dimension.at.push_back(place);
    }
    return dimension;
}

/// Whether the array goes on beyond either end of the list, as far as the order of the variables shows.
bool goesOnBeyond(const Model& model, const std::vector<Expr>& cells, const std::string& array) {
    const auto belongs = [&](Value var) {
        return var >= 0 && var < std::ssize(model.variables) &&
               model.variables[var].name.starts_with(array + '[');
    };
    const Value step = cells[1].value - cells[0].value;
    return belongs(cells.front().value - step) || belongs(cells.back().value + step);
}

const Spelling* spellingOf(const Model& model, const Expr& term) {
    // The last argument is short, and tells most terms apart.
    const auto found = std::ranges::find_if(model.spellings, [&](const Spelling& spelling) {
        return spelling.term.op == term.op && spelling.term.args.size() == term.args.size() &&
               spelling.term.args.back() == term.args.back() && spelling.term == term;
    });
    return found != model.spellings.end() ? &*found : nullptr;
}

} // namespace

CellName splitCellName(const std::string& name) {
    const std::size_t open = name.find('[');
    CellName cell{name.substr(0, open)};
    std::string subscript;
    int depth = 0;
    for (std::size_t at = std::min(open, name.size()) + 1; at < name.size(); ++at) {
        const char letter = name[at];
        if (depth == 0 && (letter == ',' || letter == ']')) {
            cell.subscripts.push_back(std::exchange(subscript, {}));
            if (letter == ',')
                continue;
            cell.field = name.substr(at + 1);
            return cell;
        }
        depth += letter == '(' || letter == '[' ? 1 : letter == ')' || letter == ']' ? -1 : 0;
        if (letter != ' ' || !subscript.empty())
            subscript += letter;
    }
    return {name};
}

std::optional<std::string> lookupText(const Model& model, const std::string& array,
                                      const std::vector<Dimension>& dimensions, const Expr& index,
                                      bool guarded) {
    const auto isFar = [](Value place) { return 2 * magnitude(place) > mostOffset; };
    if (dimensions.empty() || dimensions.front().at.size() < 2 ||
        std::ranges::any_of(dimensions,
                            [&](const Dimension& one) { return std::ranges::any_of(one.at, isFar); }))
        return std::nullopt;
    const IndexSum sum = indexSumOf(index);
    std::optional<std::vector<Expr>> subscripts = alongLine(dimensions, sum);
    if (!subscripts)
        subscripts = withinBox(model, dimensions, sum, guarded);
    if (!subscripts || variablesIn(Expr::list(*subscripts)) != variablesIn(index))
        return std::nullopt;
    Phrases parts;
    for (const Expr& subscript : *subscripts) {
        const std::map<Value, std::string>& labels = dimensions[parts.size()].labels;
        parts.push_back(!subscript.isConstant()            ? briefText(model, subscript)
                        : labels.contains(subscript.value) ? labels.at(subscript.value)
                                                           : numberText(subscript.value));
    }
    return array + '[' + joined(parts, ", ") + ']';
}

std::optional<std::string> lookupText(const Model& model, const Expr& element) {
    if (const Spelling* spelling = spellingOf(model, element); spelling != nullptr && !spelling->text.empty())
        return printable(spelling->text);
    const std::vector<Expr>& list = element.args[0].args;
    const Expr& index = element.args[1];
    if (list.size() < 2 || !std::ranges::all_of(list, &Expr::isVariable))
        return std::nullopt;
    const std::vector<CellName> cells =
        transformed(list, [&](const Expr& cell) { return splitCellName(model.variables[cell.var()].name); });
    const CellName& first = cells.front();
    const bool guarded = model.variables[list.front().var()].source.has_value();
    const auto isAlike = [&](const CellName& cell) {
        return cell.array == first.array && cell.field == first.field &&
               cell.subscripts.size() == first.subscripts.size();
    };
    if (!std::ranges::all_of(cells, isAlike) ||
        (!guarded && !staysBelow(model, index, std::ssize(list)) && goesOnBeyond(model, list, first.array)))
        return std::nullopt;
    std::map<std::string, Value> members;
    for (const VarId var : variablesIn(index)) {
        for (const auto& [value, label] : model.variables[var].labels)
            members.emplace(label, value);
    }
    std::vector<Dimension> dimensions;
    for (std::size_t d = 0; d < first.subscripts.size(); ++d) {
        std::optional<Dimension> dimension = dimensionOf(cells, d, members);
        if (!dimension)
            return std::nullopt;
        dimensions.push_back(std::move(*dimension));
    }
    const std::optional<std::string> text = lookupText(model, first.array, dimensions, index, guarded);
    return text ? std::optional(*text + first.field) : std::nullopt;
}

Positions usersPositions(const std::vector<Expr>& terms, Value usual) {
    std::optional<Value> first;
    for (const Expr& term : terms) {
        if (term.isConstant())
            continue;
        const std::optional<shapes::Sum> sum = shapes::asSum(term);
        if (!sum || sum->weights.size() != 1 || sum->weights.begin()->second != 1 ||
            magnitude(sum->constant) > mostOffset || (first && *first != -sum->constant))
            return {terms, 0};
        first = static_cast<Value>(-sum->constant);
    }
    return countedFrom(terms, first.value_or(usual));
}

Positions countedFrom(const std::vector<Expr>& terms, Value first) {
    return {transformed(terms,
                        [&](const Expr& term) {
                            return term.isConstant() ? phrasing::plus(term, first)
                                                     : indexSumOf(term).scaled(1, first);
                        }),
            first};
}

std::vector<Value> spelledFirsts(const Model& model, const Expr& call, std::size_t lists) {
    const Spelling* spelling = spellingOf(model, call);
    const bool usable =
        spelling != nullptr && spelling->firsts.size() == lists &&
        std::ranges::all_of(spelling->firsts, [](Value first) { return magnitude(first) <= mostOffset; });
    return usable ? spelling->firsts : std::vector<Value>();
}

} // namespace proofwalk
