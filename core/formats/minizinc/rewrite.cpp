#include "core/formats/minizinc/rewrite.hpp"

#include "core/formats/size_limits.hpp"
#include "core/wording/phrases.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

using Pass = Plan::Pass;

/// They bind less tightly than a conjunction.
const Spellings looseOperators = {"\\/", "xor", "->", "<-", "<->"};
const Spellings comparisons = {"=", "==", "!=", "<", "<=", ">", ">="};

std::string rangeText(Interval range) {
    return '(' + std::to_string(range.low) + ")..(" + std::to_string(range.high) + ')';
}

/// What surrounds a piece of a constraint item.
struct Scope {
    /// A string expression.
    std::string name = "\"\"";
    std::vector<std::string> loopNames;
    /// The loop names that stand for variables.
    std::set<std::string> unfixedNames;
    int depth = 0;
};

class Rewriter {
public:
    Rewriter(const Script& script, const Declarations& declarations, const Plan& plan, Rewritten& result)
        : script_(script), tokens_(script.tokens), declarations_(declarations), plan_(plan), result_(result) {
    }

    Copy run() {
        for (const Item& item : script_.items) {
            item_ = &item;
            startLine(tokens_[item.range.begin].line);
            rewriteItem(item);
        }
        return std::move(copy_);
    }

private:
    void startLine(int line) {
        copy_.text += copy_.lines.empty() ? "" : "\n";
        copy_.lines.push_back({line, item_, site_});
    }

    void write(const std::string& text) { copy_.text += text; }

    /// The compiler has judged the syntax, but its versions differ in what they let through.
    void requireSyntax(bool holds) const {
        if (!holds)
            throw InputError(InputError::Kind::Syntax, script_.file.name, tokens_[item_->range.begin].line,
                             "this item is incomplete");
    }

    void write(Range range) {
        requireSyntax(range.end <= item_->range.end);
        for (std::size_t at = range.begin; at < range.end; ++at) {
            const Token& token = tokens_[at];
            if (token.line != copy_.lines.back().line)
                startLine(token.line);
            else if (tokens_.followsGap(at))
                write(" ");
            copy_.text.append(script_.file.text, token.offset, token.length);
            copy_.lines.insert(copy_.lines.end(), std::ranges::count(token.text, '\n'), copy_.lines.back());
        }
    }

    /// Strings and ranges of tokens, in turn.
    template <class... Parts>
    void emit(const Parts&... parts) {
        (write(parts), ...);
    }

    bool keepsConstraints() const { return plan_.pass == Pass::Guarded || plan_.pass == Pass::Probe; }

    void rewriteItem(const Item& item) {
        const bool declares = item.kind == Item::Kind::Declaration || item.kind == Item::Kind::Assignment;
        if (const Declared* variable = declares ? declarations_.find(item.name) : nullptr)
            variableItem(item, *variable);
        else if (item.kind == Item::Kind::Constraint)
            constraintItem(item);
        else if (item.kind == Item::Kind::Solve)
            objective(item);
        else if (item.kind != Item::Kind::Output &&
                 std::ranges::count(script_.ownIncludes, &item - script_.items.data()) == 0)
            emit(item.range, ";");
    }

    void variableItem(const Item& item, const Declared& variable) {
        const bool inPlace = plan_.pass == Pass::Survey && variable.infers();
        if (item.kind == Item::Kind::Declaration && !keepsConstraints())
            limitSize(variable);
        if (inPlace) {
            emit(item.range, ";");
        } else if (item.kind == Item::Kind::Declaration) {
            declaredType(variable);
            emit(": " + item.name + ";");
        }
        if (item.kind == Item::Kind::Declaration)
            markCells(variable);
        if (!item.value.empty() && keepsConstraints())
            definition(item, variable);
    }

    /// The compiler makes the cells of every array before it evaluates anything else, so the test of an
    /// array's size has to be the index set of an empty one before it.
    void limitSize(const Declared& variable) {
        const std::size_t first = variable.item->type.begin;
        if (!tokens_.is(first, {"array"}) || tokens_.has(tokens_.inside(first + 1), {"int", "_", "in", ":"}))
            return;
        emit("array[1..assert(1");
        for (const Range indices : tokens_.split(tokens_.inside(first + 1), {","}))
            emit(" * card(", indices, ")");
        emit(" <= " + std::to_string(limits::variables.most) + ", \"" + std::string(tooManyCells) +
             "\", 0)] of var bool: pw_size_" + std::to_string(&variable - declarations_.variables.data()) +
             "; ");
    }

    void declaredType(const Declared& variable) {
        const Range type = variable.item->type;
        const std::size_t var = tokens_.find(type, {"var"});
        if (variable.infersIndices) {
            Phrases sets;
            for (const Interval range : variable.indices.value()) {
                const std::string& members = variable.indexEnums[sets.size()];
                sets.push_back(members.empty() ? rangeText(range)
                                               : "to_enum(" + members + ", " + rangeText(range) + ')');
            }
            emit("array[" + joined(sets, ", ") + "] of ");
        } else if (var < type.end) {
            emit(Range{type.begin, var}, " ");
        }
        if (!variable.infersBounds)
            emit(Range{var, type.end});
        else if (variable.boolean || !variable.valueEnum.empty())
            emit("var " + (variable.boolean ? "bool" : variable.valueEnum));
        else
            emit("var " + (variable.bounds ? rangeText(*variable.bounds) : "int"));
    }

    void markCells(const Declared& variable) {
        const std::size_t dimensions = variable.indexEnums.size();
        std::string ends = "[]";
        for (std::size_t i = 1; i <= dimensions; ++i) {
            const std::string which =
                dimensions == 1 ? "" : '_' + std::to_string(i) + "of" + std::to_string(dimensions);
            ends += " ++ pw_ends(index_set" + which + '(' + variable.name() + "))";
        }
        emit(variable.boolean ? " constraint pw_bools(" : " constraint pw_ints(",
             std::to_string(&variable - declarations_.variables.data()) + ", " + ends + ", " +
                 (dimensions == 0 ? '[' + variable.name() + ']' : "array1d(" + variable.name() + ')') + ");");
        std::set<std::string> enums(variable.indexEnums.begin(), variable.indexEnums.end());
        enums.insert(variable.valueEnum);
        enums.erase("");
        for (const std::string& name : enums)
            emit(" constraint pw_enum(\"", name, "\", [show(pw_member) | pw_member in ", name, "]);");
    }

    /// A site has lines of its own, so that the compiler's messages can be traced to it.
    void openSite(Site site) {
        requireSyntax(!site.range.empty());
        site_ = result_.sites.size();
        startLine(tokens_[site.range.begin].line);
        result_.sites.push_back(std::move(site));
    }

    void closeSite() {
        site_.reset();
        startLine(copy_.lines.back().line);
    }

    std::string siteNumber() const { return std::to_string(result_.sites.size() - 1); }
    std::string guard(const std::string& values) const {
        return "pw_on(" + siteNumber() + ", [" + values + "]) -> ";
    }
    std::string handOver(const std::string& values) const {
        return "pw_terms(" + siteNumber() + ", [" + values + "], [";
    }

    void definition(const Item& item, const Declared& variable) {
        openSite({Site::Kind::Definition, &script_, &item, item.range});
        if (plan_.pass == Pass::Guarded && variable.indexEnums.empty())
            emit("constraint " + guard("\"\"") + item.name + " = (", item.value, ");");
        else if (plan_.pass == Pass::Guarded)
            emit("constraint forall(pw_part in pw_parts(length(" + item.name + ")))(" +
                     guard("\"\", show(pw_part)") + "pw_define(array1d(" + item.name + "), array1d(",
                 item.value, "), pw_part));");
        closeSite();
    }

    void objective(const Item& item) {
        const Range goal{tokens_.find(item.range, {"minimize", "maximize"}) + 1, item.range.end};
        if (goal.empty() || !keepsConstraints())
            return;
        openSite({Site::Kind::Objective, &script_, &item, goal});
        if (plan_.pass == Pass::Guarded)
            emit("constraint " + guard("\"\"") + handOver("\"\""), goal, "]);");
        closeSite();
    }

    void constraintItem(const Item& item) {
        if (!keepsConstraints())
            return;
        Range body{item.range.begin + 1, item.range.end};
        Scope scope;
        if (tokens_.is(body.begin, {"::"})) {
            requireSyntax(body.begin + 1 < body.end);
            scope.name = tokens_[body.begin + 1].text;
            body.begin += 2;
        }
        emit("constraint ");
        if (plan_.unsplit.contains(&item))
            leaf(body, scope);
        else
            descend(body, std::move(scope));
        emit(";");
    }

    bool isFixed(Range range, const Scope& scope) const {
        return !mentionsAny(tokens_, range, declarations_.unfixedNames) &&
               !mentionsAny(tokens_, range, scope.unfixedNames) &&
               tokens_.findAnywhere(range, {"var"}) == range.end;
    }

    /// A `let` takes all that follows it, so the outer level ends there.
    Range outerLevel(Range range) const { return {range.begin, tokens_.find(range, {"let"})}; }

    void descend(Range range, Scope scope) {
        constexpr int deepest = 100;
        emit("(");
        if (++scope.depth > deepest ||
            !(connective(range, scope) || annotated(range, scope) || wrapped(range, scope) ||
              loop(range, scope) || conditional(range, scope)))
            leaf(range, scope);
        emit(")");
    }

    bool connective(Range range, const Scope& scope) {
        const Range outer = outerLevel(range);
        if (const std::size_t loose = tokens_.find(outer, looseOperators); loose < outer.end) {
            const Range condition{range.begin, loose};
            if (!tokens_.is(loose, {"->"}) || tokens_.has({loose + 1, outer.end}, looseOperators) ||
                !isFixed(condition, scope))
                return false;
            emit("if ", condition, " then ");
            descend({loose + 1, range.end}, scope);
            emit(" else true endif");
            return true;
        }
        if (!tokens_.has(outer, {"/\\"}))
            return false;
        for (std::size_t at = 0; (at = tokens_.find({range.begin, outer.end}, {"/\\"})) < outer.end;
             range.begin = at + 1) {
            descend({range.begin, at}, scope);
            emit(" /\\ ");
        }
        descend(range, scope);
        return true;
    }

    /// A closing `:: "name"` names the piece. Other annotations only steer a solver.
    bool annotated(Range range, Scope scope) {
        std::size_t last = range.end;
        for (std::size_t at = range.begin; (at = tokens_.find({at, range.end}, {"::"})) < range.end; ++at)
            last = at;
        if (last == range.end || (last + 2 != range.end && !tokens_.encloses({last + 2, range.end}, "(")))
            return false;
        if (tokens_.is(last + 1, Token::Kind::String))
            scope.name = tokens_[last + 1].text;
        descend({range.begin, last}, std::move(scope));
        return true;
    }

    bool wrapped(Range range, const Scope& scope) {
        if (tokens_.is(range.begin, {"let"}) && tokens_.is(range.begin + 1, {"{"})) {
            const Range head{range.begin, tokens_.after(range.begin + 1) + 1};
            if (!isFixed(head, scope) || tokens_.findAnywhere(head, {"constraint"}) < head.end)
                return false;
            emit(head, " ");
            descend({head.end, range.end}, scope);
            return true;
        }
        if (tokens_.is(range.begin,
                       {"redundant_constraint", "implied_constraint", "symmetry_breaking_constraint"}) &&
            tokens_.encloses({range.begin + 1, range.end}, "(")) {
            // The call stays, since data may switch such constraints off.
            emit(Range{range.begin, range.begin + 1});
            descend(tokens_.inside(range.begin + 1), scope);
            return true;
        }
        if (!tokens_.encloses(range, "("))
            return false;
        descend(tokens_.inside(range.begin), scope);
        return true;
    }

    /// `forall(generators)(body)` or `forall([body | generators])`.
    bool loop(Range range, Scope scope) {
        if (!tokens_.is(range.begin, {"forall"}) || !tokens_.is(range.begin + 1, {"("}))
            return false;
        const Range rest{tokens_.after(range.begin + 1), range.end};
        Range generators = tokens_.inside(range.begin + 1);
        Range body;
        if (tokens_.encloses(rest, "(")) {
            body = tokens_.inside(rest.begin);
        } else if (rest.empty() && tokens_.encloses(generators, "[")) {
            const Range list = tokens_.inside(generators.begin);
            body = {list.begin, tokens_.find(list, {"|"})};
            generators = {body.end + 1, list.end};
        }
        if (body.empty() || generators.empty() || tokens_.has(body, {":"}))
            return false;
        addLoopNames(generators, scope);
        emit("forall(", generators, ")");
        descend(body, std::move(scope));
        return true;
    }

    void addLoopNames(Range generators, Scope& scope) {
        std::vector<std::string> sharing;
        for (const Range part : tokens_.split(generators, {","})) {
            if (!tokens_.is(part.begin, {"_"})) {
                scope.loopNames.push_back(tokens_[part.begin].text);
                sharing.push_back(tokens_[part.begin].text);
            }
            if (part.begin + 1 == part.end)
                continue;
            if (!isFixed({part.begin + 1, tokens_.find(part, {"where"})}, scope))
                scope.unfixedNames.insert(sharing.begin(), sharing.end());
            sharing.clear();
        }
        if (!isFixed(generators, scope))
            result_.unfixedLoops.insert(item_);
    }

    /// Only data may choose the branch: a condition on variables is part of the constraint.
    bool conditional(Range range, const Scope& scope) {
        if (!tokens_.encloses(range, "if"))
            return false;
        const std::vector<Range> parts =
            tokens_.split(tokens_.inside(range.begin), {"then", "elseif", "else"});
        const auto isCondition = [&](Range part) { return tokens_.is(part.end, {"then"}); };
        if (std::ranges::any_of(parts,
                                [&](Range part) { return isCondition(part) && !isFixed(part, scope); }))
            return false;
        for (const Range part : parts) {
            emit(" ", Range{part.begin - 1, part.begin}, " ");
            if (isCondition(part))
                emit(part);
            else
                descend(part, scope);
        }
        emit(" endif");
        return true;
    }

    void leaf(Range range, const Scope& scope) {
        std::string values = scope.name;
        for (const std::string& name : scope.loopNames)
            values += ", show(" + name + ')';
        const std::size_t sign = tokens_.find(range, comparisons);
        const bool compares =
            sign < range.end && !tokens_.has(range, {"let", "/\\"}) && !tokens_.has(range, looseOperators);
        const bool probed = plan_.probed.contains(result_.sites.size());
        openSite({Site::Kind::Constraint, &script_, item_, range, scope.loopNames,
                  compares ? std::optional(sign) : std::nullopt});
        if (plan_.pass == Pass::Guarded)
            emit(guard(values) + '(', range, ")");
        else if (probed)
            probe({range.begin, sign}, {sign + 1, range.end}, values);
        else
            emit("true");
        closeSite();
    }

    void probe(Range left, Range right, std::string values) {
        for (const Range side : {left, right}) {
            const std::string text = tokens_.text(side);
            values.append(", if is_fixed(")
                .append(text)
                .append(") then show(")
                .append(text)
                .append(") else \"\" endif");
        }
        emit(guard(values) + handOver(values), left, ", ", right, "])");
    }

    const Script& script_;
    const Tokens& tokens_;
    const Declarations& declarations_;
    const Plan& plan_;
    Rewritten& result_;
    Copy copy_;
    const Item* item_ = nullptr;
    std::optional<std::size_t> site_;
};

Copy withoutOwnIncludes(const Script& script) {
    Copy copy{script.file.text};
    for (const std::size_t item : script.ownIncludes) {
        const Range range = script.items[item].range;
        for (std::size_t at = range.begin; at <= range.end && at < script.tokens.all().end; ++at)
            copy.text.replace(script.tokens[at].offset, script.tokens[at].length, script.tokens[at].length,
                              ' ');
    }
    return copy;
}

} // namespace

Rewritten rewrite(const std::vector<Script>& scripts, const Declarations& declarations, const Plan& plan) {
    Rewritten result;
    result.copies.reserve(scripts.size());
    for (const Script& script : scripts)
        result.copies.push_back(script.isJson || plan.pass == Pass::Original
                                    ? withoutOwnIncludes(script)
                                    : Rewriter(script, declarations, plan, result).run());
    return result;
}

} // namespace proofwalk::minizinc
