#include "core/formats/flatzinc/parser.hpp"

#include "core/formats/flatzinc/fractions.hpp"
#include "core/formats/flatzinc/lexer.hpp"
#include "core/formats/size_limits.hpp"

#include <algorithm>
#include <unordered_map>

namespace proofwalk::flatzinc {
namespace {

using Fault = InputError::Kind;

Term compound(Term::Kind kind, std::vector<Term> items, std::string_view name = {}) {
    return {kind, 0, name, std::make_shared<const std::vector<Term>>(std::move(items))};
}

struct Type {
    enum class Base : std::uint8_t { Bool, Int, Float, Set, String };

    std::optional<Value> length;
    bool variable = false;
    Base base = Base::Int;
    /// Of an integer, or of the members of a set.
    std::optional<Domain> domain;
    std::optional<Term> floatDomain;
};

class Parser {
public:
    Parser(std::string_view text, const std::string& file) : lexer_(text, file) { program_.file = file; }

    Program run() {
        while (!lexer_.accept("solve")) {
            if (lexer_.peek().kind == Token::Kind::End)
                lexer_.failExpecting("a solve item");
            if (lexer_.accept("predicate"))
                skipPredicate();
            else if (lexer_.accept("constraint"))
                constraint();
            else
                declaration();
            lexer_.expect(";");
        }
        solve();
        lexer_.expect(Token::Kind::End, "nothing after the solve item");
        // Beyond every number in the text, so that no comparison with one is decided by the assumption.
        const Value reach = largest_ < assumedBound ? assumedBound : 4 * std::min(largest_, valueLimit / 4);
        for (std::size_t var = 0; var < bounded_.size(); ++var) {
            if (!bounded_[var]) {
                Variable& variable = program_.variables[var];
                variable.domain = Domain(-reach, reach);
                variable.openBelow = variable.openAbove = true;
                program_.unbounded.push_back(static_cast<VarId>(var));
            }
        }
        addMembers();
        return std::move(program_);
    }

private:
    /// A set that was declared without bounds is made of other sets, so it holds nothing that they could not.
    void addMembers() {
        Domain everything;
        if (std::ranges::any_of(universes_, [](const auto& universe) { return !universe; })) {
            for (const ConstraintItem& item : program_.constraints)
                gatherConstantSets(item.args, everything);
            for (const std::optional<Domain>& universe : universes_)
                everything = everything.unitedWith(universe.value_or(Domain()));
        }
        for (std::size_t i = 0; i < universes_.size(); ++i) {
            const Domain& universe = universes_[i] ? *universes_[i] : everything;
            limits::variables.require(program_.variables.size() + universe.size(), program_.file);
            SetVariable& set = program_.sets[i];
            set.bounded = universes_[i].has_value();
            set.universe = universe.values();
            set.first = static_cast<VarId>(program_.variables.size());
            for (const Value value : set.universe) {
                Variable& member = program_.variables.emplace_back(Variable{
                    std::to_string(value) + " in " + std::string(set.identifier), Domain(0, 1), true});
                member.member = {std::string(set.identifier), std::to_string(value)};
            }
        }
    }

    static void gatherConstantSets(std::span<const Term> terms, Domain& values) {
        for (const Term& term : terms) {
            if (term.kind == Term::Kind::Set)
                values = values.unitedWith(term.asSet());
            else if (term.kind == Term::Kind::Array)
                gatherConstantSets(term.items(), values);
        }
    }

    void skipPredicate() {
        lexer_.expect(Token::Kind::Word, "the name of a predicate");
        lexer_.expect("(");
        while (!lexer_.accept(")")) {
            if (lexer_.peek().kind == Token::Kind::End || lexer_.peek().text == ";")
                lexer_.failExpecting("\")\"");
            lexer_.take();
        }
    }

    void constraint() {
        const Token name = lexer_.expect(Token::Kind::Word, "the name of a predicate");
        limits::constraints.require(program_.constraints.size() + 1, program_.file, name.line);
        lexer_.expect("(");
        ConstraintItem item{name.text, termsBefore(")", 0, false), {}, name.line};
        item.text = {name.text.data(), lexer_.take().text.data() + 1};
        item.annotations = annotations();
        program_.constraints.push_back(std::move(item));
    }

    void solve() {
        program_.solveAnnotations = annotations();
        if (!lexer_.accept("satisfy")) {
            const bool minimize = lexer_.accept("minimize");
            if (!minimize && !lexer_.accept("maximize"))
                lexer_.failExpecting("satisfy, minimize or maximize");
            const int line = lexer_.peek().line;
            const Term goal = term(0, false);
            if (goal.kind == Term::Kind::FloatVariable)
                program_.floatObjective = goal.value;
            else if (!goal.isScalar())
                lexer_.fail(Fault::Invalid, line, "the objective must be a variable that holds a number");
            program_.objective = {
                minimize, {goal.kind == Term::Kind::Variable ? Op::Variable : Op::Constant, goal.value}};
        }
        lexer_.expect(";");
    }

    Type type() {
        Type result;
        if (lexer_.accept("array")) {
            for (const char* text : {"[", "1", ".."})
                lexer_.expect(text);
            result.length =
                std::max<Value>(lexer_.expect(Token::Kind::Integer, "the array's length").value, 0);
            lexer_.expect("]");
            lexer_.expect("of");
        }
        result.variable = lexer_.accept("var");
        const bool isSet = lexer_.accept("set");
        if (isSet)
            lexer_.expect("of");
        const Token next = lexer_.peek();
        if (lexer_.accept("bool")) {
            result.base = Type::Base::Bool;
            result.domain = Domain(0, 1);
        } else if (lexer_.accept("float")) {
            result.base = Type::Base::Float;
        } else if (!result.variable && lexer_.accept("string")) {
            result.base = Type::Base::String;
        } else if (next.kind == Token::Kind::Integer || next.kind == Token::Kind::Float || next.text == "{") {
            const Term values = term(0, false);
            if (values.kind == Term::Kind::Integer)
                lexer_.failExpecting("\"..\"");
            result.base = values.kind == Term::Kind::Float ? Type::Base::Float : Type::Base::Int;
            if (values.kind == Term::Kind::Float)
                result.floatDomain = values;
            else
                result.domain = values.asSet();
        } else if (!lexer_.accept("int")) {
            lexer_.failExpecting(result.variable || result.length || isSet ? "a type"
                                                                           : "a declaration or a constraint");
        }
        if (isSet)
            result.base = Type::Base::Set;
        return result;
    }

    void declaration() {
        const Type declared = type();
        lexer_.expect(":");
        const Token name = lexer_.expect(Token::Kind::Word, "an identifier");
        const auto refuse = [&](const std::string& cause) {
            lexer_.fail(Fault::Invalid, name.line, inQuotes(name.text) + ' ' + cause);
        };
        if (symbols_.contains(name.text))
            refuse("is declared twice");
        Annotations notes = annotations();
        Term value;
        if (lexer_.accept("="))
            value = term(0, false);
        else if (declared.variable && !declared.length)
            value = newVariable(name, declared);
        else
            lexer_.failExpecting("\"=\" and the value of " + inQuotes(name.text));
        if (declared.length.has_value() != (value.kind == Term::Kind::Array))
            refuse(declared.length ? "is an array, but its value is not" : "is no array, but its value is");
        if (declared.length && std::ssize(value.items()) != *declared.length)
            refuse("is declared with length " + std::to_string(*declared.length) + " but has length " +
                   std::to_string(value.items().size()));
        for (const Term& item : declared.length ? value.items() : std::span<const Term>(&value, 1)) {
            if (!fits(item, declared))
                refuse("has a value of another type than it is declared with");
            if (declared.variable && declared.domain)
                narrow(item, *declared.domain, name);
            if (declared.variable && declared.floatDomain)
                narrowFloat(item, *declared.floatDomain, name);
        }
        if (declared.variable && declared.base != Type::Base::Float && value.kind == Term::Kind::Integer) {
            const Domain only(value.value, value.value);
            value = newVariable(name, declared);
            narrow(value, only, name);
        }
        symbols_.emplace(name.text, value);
        limits::variables.require(program_.variables.size(), program_.file, name.line);
        // Another name for a variable costs about as much as a new one.
        limits::variables.require(program_.declarations.size() / 2, program_.file, name.line);
        if (declared.variable)
            program_.declarations.push_back({name.text, name.line, std::move(value), std::move(notes)});
    }

    static bool fits(const Term& value, const Type& declared) {
        using enum Term::Kind;
        if (declared.base == Type::Base::Set)
            return value.kind == Set || value.kind == (declared.variable ? SetVariable : Float);
        if (declared.base == Type::Base::String)
            return value.kind == String;
        if (declared.base == Type::Base::Float)
            return value.isNumber() || (declared.variable && value.kind == FloatVariable);
        return declared.variable ? value.isScalar() : value.kind == Integer;
    }

    Term newVariable(const Token& name, const Type& declared) {
        if (declared.base == Type::Base::Set) {
            program_.sets.push_back({name.text});
            universes_.emplace_back();
            return {Term::Kind::SetVariable, std::ssize(universes_) - 1};
        }
        if (declared.base == Type::Base::Float) {
            program_.floats.push_back({name.text, name.line});
            return {Term::Kind::FloatVariable, std::ssize(program_.floats) - 1};
        }
        program_.variables.push_back(
            {std::string(name.text), Domain(-valueLimit, valueLimit), declared.base == Type::Base::Bool});
        bounded_.push_back(false);
        return {Term::Kind::Variable, std::ssize(bounded_) - 1};
    }

    void contradict(const Token& name) {
        std::vector<Remark>& found = program_.contradictions;
        if (found.empty() || found.back().line != name.line)
            found.push_back({name.line, "the declaration of " + std::string(name.text)});
    }

    void narrowFloat(const Term& item, const Term& allowed, const Token& name) {
        spend(allowed.items().size(), name.line);
        if (item.kind == Term::Kind::FloatVariable)
            program_.floats[item.value].domains.push_back(allowed);
        else if (!holdsFloat(allowed, item))
            contradict(name);
    }

    void narrow(const Term& item, const Domain& allowed, const Token& name) {
        if (item.kind == Term::Kind::Set) {
            if (!item.asSet().subsetOf(allowed))
                contradict(name);
            return;
        }
        if (item.kind == Term::Kind::SetVariable) {
            std::optional<Domain>& universe = universes_[item.value];
            universe = universe.value_or(allowed);
            universe->intersect(allowed);
            spend(universe->intervals().size(), name.line);
            return;
        }
        const bool isVariable = item.kind == Term::Kind::Variable;
        Domain left = isVariable ? program_.variables[item.value].domain : Domain(item.value, item.value);
        left.intersect(allowed);
        if (allowed.hasHoles())
            spend(left.intervals().size(), name.line);
        if (left.empty())
            contradict(name);
        if (!isVariable)
            return;
        if (!left.empty())
            program_.variables[item.value].domain = std::move(left);
        else if (!bounded_[item.value])
            program_.variables[item.value].domain = Domain(0, 0);
        bounded_[item.value] = true;
    }

    Annotations annotations() {
        Annotations found;
        while (lexer_.accept("::")) {
            spend(1, lexer_.peek().line);
            if (lexer_.peek().kind == Token::Kind::Word)
                found.push_back(call(lexer_.take(), 0));
            else
                term(0, true);
        }
        return found;
    }

    Term call(const Token& name, int depth) {
        if (!lexer_.accept("("))
            return {Term::Kind::Call, 0, name.text};
        Term result = compound(Term::Kind::Call, termsBefore(")", depth + 1, true), name.text);
        lexer_.take();
        return result;
    }

    /// Leaves `closer` as the next token.
    std::vector<Term> termsBefore(std::string_view closer, int depth, bool inAnnotation) {
        std::vector<Term> items;
        while (lexer_.peek().text != closer) {
            items.push_back(term(depth, inAnnotation));
            if (lexer_.peek().text != closer && !lexer_.accept(","))
                lexer_.failExpecting("\",\" or " + inQuotes(closer));
        }
        return items;
    }

    Term term(int depth, bool inAnnotation) {
        const Token next = lexer_.peek();
        limits::flatZincNesting.require(depth, program_.file, next.line);
        spend(1, next.line);
        if (next.kind == Token::Kind::Word)
            return named(lexer_.take(), depth, inAnnotation);
        if (next.kind == Token::Kind::String)
            return {Term::Kind::String, 0, lexer_.take().text};
        if (next.kind == Token::Kind::Integer || next.kind == Token::Kind::Float)
            return numberOrRange();
        if (lexer_.accept("{"))
            return listedSet(next.line, depth);
        if (!lexer_.accept("["))
            lexer_.failExpecting("a value");
        Term array = compound(Term::Kind::Array, termsBefore("]", depth + 1, inAnnotation));
        lexer_.take();
        return array;
    }

    Term numberOrRange() {
        const Token low = lexer_.take();
        if (low.kind == Token::Kind::Float) {
            Term first{Term::Kind::Float, 0, low.text};
            if (!lexer_.accept(".."))
                return first;
            const Token high = lexer_.expect(Token::Kind::Float, "the end of the range");
            return compound(Term::Kind::Float, {first, {Term::Kind::Float, 0, high.text}});
        }
        largest_ = std::max(largest_, std::abs(low.value));
        Term first{Term::Kind::Integer, low.value};
        if (!lexer_.accept(".."))
            return first;
        const Value high = lexer_.expect(Token::Kind::Integer, "the end of the range").value;
        largest_ = std::max(largest_, std::abs(high));
        spend(2, low.line);
        return compound(Term::Kind::Set, {first, {Term::Kind::Integer, high}});
    }

    Term listedSet(int line, int depth) {
        const std::vector<Term> members = termsBefore("}", depth + 1, false);
        std::vector<Term> ends;
        ends.reserve(2 * members.size());
        bool floats = false;
        for (const Term& member : members) {
            floats = floats || member.kind == Term::Kind::Float;
            if (!member.isNumber())
                lexer_.fail(Fault::Invalid, line, "a set may list only numbers");
            ends.insert(ends.end(), 2, member);
        }
        lexer_.take();
        return compound(floats ? Term::Kind::Float : Term::Kind::Set, std::move(ends));
    }

    Term named(const Token& name, int depth, bool inAnnotation) {
        if (name.text == "true" || name.text == "false")
            return {Term::Kind::Integer, name.text == "true" ? 1 : 0};
        const auto found = symbols_.find(name.text);
        if (inAnnotation && (found == symbols_.end() || lexer_.peek().text == "("))
            return call(name, depth);
        if (found == symbols_.end())
            lexer_.fail(Fault::Invalid, name.line, inQuotes(name.text) + " is not declared");
        const std::span<const Term> items = found->second.items();
        if (!lexer_.accept("[")) {
            spend(inAnnotation ? 0 : items.size(), name.line);
            return found->second;
        }
        const Value index = lexer_.expect(Token::Kind::Integer, "an index").value;
        lexer_.expect("]");
        if (found->second.kind != Term::Kind::Array || index < 1 || index > std::ssize(items))
            lexer_.fail(Fault::Invalid, name.line,
                        inQuotes(name.text) + " has no element " + std::to_string(index));
        spend(items[index - 1].items().size(), name.line);
        return items[index - 1];
    }

    void spend(std::size_t items, int line) {
        values_ += items;
        limits::flatZincValues.require(values_, program_.file, line);
    }

    Lexer lexer_;
    std::size_t values_ = 0;
    Program program_;
    std::vector<bool> bounded_;
    /// For each set variable, if it has been given one.
    std::vector<std::optional<Domain>> universes_;
    Value largest_ = 0;
    std::unordered_map<std::string_view, Term> symbols_;
};

} // namespace

Domain Term::asSet() const {
    std::vector<Interval> ranges;
    const std::span<const Term> ends = items();
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        if (ends[i].value <= ends[i + 1].value)
            ranges.push_back({ends[i].value, ends[i + 1].value});
    }
    return Domain::ofIntervals(std::move(ranges));
}

const Term* findAnnotation(const Annotations& annotations, std::string_view name) {
    const auto found = std::ranges::find(annotations, name, &Term::text);
    return found == annotations.end() ? nullptr : &*found;
}

std::string annotationText(const Annotations& annotations, std::string_view name) {
    const Term* found = findAnnotation(annotations, name);
    if (found == nullptr || found->items().empty() || found->items()[0].kind != Term::Kind::String)
        return {};
    return unquoted(found->items()[0].text);
}

std::optional<VarId> definedBy(const ConstraintItem& item) {
    const Term* hint = findAnnotation(item.annotations, "defines_var");
    if (hint == nullptr || hint->items().empty() || hint->items()[0].kind != Term::Kind::Variable)
        return std::nullopt;
    return static_cast<VarId>(hint->items()[0].value);
}

bool looksLikeFlatZinc(std::string_view text) {
    text.remove_prefix(blankLength(text));
    const std::string_view word(text.begin(), std::ranges::find_if_not(text, isWordCharacter));
    const auto openers = {"predicate", "var", "array", "constraint", "solve", "int", "bool", "float", "set"};
    return std::ranges::find(openers, word) != openers.end();
}

bool holdsItems(std::string_view text) {
    if (!looksLikeFlatZinc(text))
        return false;
    for (std::size_t end = text.find(';'); end != std::string_view::npos; end = text.find(';', end + 1)) {
        end += blankLength(text.substr(end + 1));
        if (looksLikeFlatZinc(text.substr(end + 1)))
            return true;
    }
    text.remove_prefix(blankLength(text));
    const std::size_t end = text.find(';');
    return end != std::string_view::npos && text.find_first_of(":(") < end &&
           blankLength(text.substr(end + 1)) == text.size() - end - 1;
}

Program parse(std::string_view text, const std::string& file) {
    return Parser(text, file).run();
}

} // namespace proofwalk::flatzinc
