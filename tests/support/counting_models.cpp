#include "tests/support/counting_models.hpp"

#include "core/base/random.hpp"
#include "core/base/sorted.hpp"
#include "core/model/phrasing.hpp"

namespace proofwalk::test {
namespace {

using phrasing::make;

Expr whole(Value value) {
    return Expr::constant(value);
}

Expr cellOf(Model& model, const std::string& array, const std::vector<int>& indices, Value low, Value high) {
    std::string name = array;
    for (const int index : indices)
        name.append(name == array ? "[" : ",").append(std::to_string(index + 1));
    model.variables.push_back({name + ']', Domain(low, high)});
    return Expr::variable(static_cast<VarId>(model.variables.size()) - 1);
}

void addTurn(Model& model, int line, const std::string& title, int turn, Expr expr) {
    model.constraints.push_back({"c" + std::to_string(model.constraints.size() + 1),
                                 title + " (i = " + std::to_string(turn + 1) + ')', std::move(expr),
                                 SourceSpan{"plan.mzn", line, 1}});
}

Expr isNight(const Expr& duty, Counts spelling) {
    switch (spelling) {
    case Counts::Booleans:
        return duty;
    case Counts::Equal:
        return make(Op::Equal, duty, whole(2));
    case Counts::NotUnequal:
        return make(Op::Subtract, whole(1), make(Op::NotEqual, duty, whole(2)));
    case Counts::Membership:
        return make(Op::In, duty, Expr::list({whole(2)}));
    case Counts::LookUp:
        break;
    }
    return make(Op::Element, Expr::list({whole(0), whole(0), whole(1)}), duty);
}

Expr randomCountedTerm(Random& random, const Model& model) {
    const auto anyVariable = [&] {
        return Expr::variable(static_cast<VarId>(random.below(model.variables.size())));
    };
    const auto anyTest = [&] {
        const Op how = random.pick(std::vector{Op::Equal, Op::Equal, Op::NotEqual, Op::GreaterEqual});
        const Expr subject = anyVariable();
        return make(how, subject, whole(random.between(0, 2)));
    };
    const std::size_t kind = random.below(10);
    if (kind < 8)
        return kind < 4 ? anyVariable() : anyTest();
    Expr pair{kind == 8 ? random.pick(std::vector{Op::And, Op::Or})
                        : random.pick(std::vector{Op::Multiply, Op::Max, Op::Equal})};
    for (int side = 0; side < 2; ++side)
        pair.args.push_back(kind == 8 ? anyTest() : anyVariable());
    return pair;
}

Expr randomCount(Random& random, const Model& model) {
    Expr sum{Op::Add};
    const bool weighted = random.oneIn(3);
    for (Value left = random.between(2, 4); left > 0; --left) {
        const Value weight = weighted ? random.between(-2, 6) : 1;
        sum.args.push_back(make(Op::Multiply, whole(weight), randomCountedTerm(random, model)));
    }
    const Op how =
        random.pick(std::vector{Op::LessEqual, Op::GreaterEqual, Op::Equal, Op::Less, Op::Greater});
    return make(how, sum, whole(random.between(1, weighted ? 8 : 3)));
}

} // namespace

Model nightCover(int nurses, int days, Counts spelling) {
    Model model;
    std::vector<std::vector<Expr>> duty(nurses);
    for (int nurse = 0; nurse < nurses; ++nurse) {
        for (int day = 0; day < days; ++day)
            duty[nurse].push_back(
                cellOf(model, "duty", {nurse, day}, 0, spelling == Counts::Booleans ? 1 : 2));
    }
    // The two sides are spelled differently wherever they can be.
    const Counts other = spelling == Counts::Booleans ? spelling : Counts::Equal;
    for (int day = 0; day < days; ++day) {
        const auto onDuty = [&](const std::vector<Expr>& row) { return isNight(row[day], other); };
        addTurn(model, 1, "cover", day,
                make(Op::GreaterEqual, phrasing::sumOf(transformed(duty, onDuty)), whole(3)));
    }
    for (int nurse = 0; nurse < nurses; ++nurse) {
        const auto onDuty = [&](const Expr& cell) { return isNight(cell, spelling); };
        addTurn(model, 2, "nights", nurse,
                make(Op::Less, phrasing::sumOf(transformed(duty[nurse], onDuty)), whole(5)));
        for (int day = 0; day + 1 < days; ++day)
            addTurn(model, 3, "rest", nurse * days + day,
                    make(Op::Implies, isNight(duty[nurse][day], other),
                         make(Op::NotEqual, duty[nurse][day + 1], whole(1))));
    }
    return model;
}

Model crates(const std::vector<Value>& sizes, int shelves) {
    Model model;
    for (int crate = 0; crate < std::ssize(sizes); ++crate)
        cellOf(model, "shelf", {crate}, 1, shelves);
    for (int shelf = 0; shelf < shelves; ++shelf) {
        Expr load{Op::Add};
        for (int crate = 0; crate < std::ssize(sizes); ++crate)
            load.args.push_back(make(Op::Multiply, whole(sizes[crate]),
                                     make(Op::Equal, Expr::variable(crate), whole(shelf + 1))));
        addTurn(model, 1, "width", shelf, make(Op::LessEqual, load, whole(100)));
    }
    return model;
}

Model talks(int count) {
    Model model;
    const auto minutes = [](int talk) { return Value{10} * (talk + 1); };
    for (int talk = 0; talk < count; ++talk)
        cellOf(model, "start", {talk}, 0, Value{5} * count * (count + 1) - 1 - minutes(talk));
    const auto before = [&](int first, int second) {
        return make(Op::LessEqual, phrasing::plus(Expr::variable(first), minutes(first)),
                    Expr::variable(second));
    };
    for (int one = 0; one < count; ++one) {
        for (int other = one + 1; other < count; ++other)
            addTurn(model, 1, "one hall", one * count + other,
                    make(Op::Or, before(one, other), before(other, one)));
    }
    return model;
}

Model league(int clubs, int matches) {
    Model model;
    std::vector<std::vector<Expr>> meets(clubs);
    for (int one = 0; one < clubs; ++one) {
        for (int other = 0; other < clubs; ++other)
            meets[one].push_back(cellOf(model, "meets", {one, other}, 0, 1));
    }
    for (int one = 0; one < clubs; ++one) {
        addTurn(model, 1, "not itself", one, make(Op::Equal, meets[one][one], whole(0)));
        for (int other = 0; other < one; ++other)
            addTurn(model, 2, "agreed", one * clubs + other,
                    make(Op::Equal, meets[one][other], meets[other][one]));
        addTurn(model, 3, "matches", one, make(Op::Equal, phrasing::sumOf(meets[one]), whole(matches)));
    }
    return model;
}

Model ring(int count) {
    Model model;
    for (int player = 0; player < count; ++player) {
        cellOf(model, "team", {player}, 1, 2);
        addTurn(model, 1, "rivals", player,
                make(Op::NotEqual, Expr::variable(player), Expr::variable((player + 1) % count)));
    }
    return model;
}

Model randomCounts(std::uint64_t seed) {
    Random random(seed);
    Model model;
    const int count = static_cast<int>(random.between(3, 5));
    const Value high = random.between(1, 3);
    std::vector<Expr> vars =
        transformed(firstIndices(count), [&](int i) { return cellOf(model, "x", {i}, 0, high); });
    for (int line = static_cast<int>(random.between(3, 8)); line > 0; --line) {
        random.shuffle(vars);
        const auto before = [&](int first, int second) {
            return make(Op::LessEqual, phrasing::plus(vars[first], 1 + vars[first].var() % 2), vars[second]);
        };
        const Expr sum = randomCount(random, model);
        const std::vector<Expr> kinds{
            sum,
            sum,
            sum,
            sum,
            make(Op::NotEqual, vars[0], vars[1]),
            make(Op::Or, before(0, 1), before(1, 0)),
            before(0, 1),
            make(Op::AllDifferent, vars[0], vars[1], vars[2]),
            make(Op::Circuit, vars[0], vars[1], vars[2]),
            make(Op::Implies, make(Op::Equal, vars[0], whole(1)), sum),
            make(Op::Or, make(Op::NotEqual, vars[0], whole(1)), make(Op::NotEqual, vars[1], whole(1))),
            make(Op::NotEqual, vars[0], whole(0))};
        addTurn(model, line, "rule", 0, random.pick(kinds));
    }
    return model;
}

} // namespace proofwalk::test
