#include "core/formats/minizinc/rewrite.hpp"

#include "core/formats/minizinc/copy_writer.hpp"
#include "core/formats/minizinc/data.hpp"
#include "core/formats/minizinc/reflection.hpp"

#include <algorithm>

namespace proofwalk::minizinc {
namespace {

using Pass = Plan::Pass;

/// They bind less tightly than a conjunction.
const Spellings looseOperators = {"\\/", "xor", "->", "<-", "<->"};
const Spellings comparisons = {"=", "==", "!=", "<", "<=", ">", ">="};

/// What surrounds a piece of a constraint item.
struct Scope {
    /// A string expression.
    std::string name = "\"\"";
    std::vector<std::string> loopNames;
    std::map<std::string, std::string> loopNouns;
    /// The loop names that stand for variables.
    std::set<std::string> unfixedNames;
    int depth = 0;
};

class Rewriter : public CopyWriter {
public:
    using CopyWriter::CopyWriter;

    Copy run() {
        for (const Item& item : script_.items) {
            startItem(item);
            if (&item == script_.items.data())
                emit(plan_.preamble);
            if (plan_.pass == Pass::Watch)
                watchItem(item);
            else
                rewriteItem(item);
        }
        return std::move(copy_);
    }

private:
    bool isOwnInclude(const Item& item) const {
        return std::ranges::count(script_.ownIncludes, &item - script_.items.data()) > 0;
    }

    void watchItem(const Item& item) {
        for (const Declared* variable : lookedAt(script_, item, declarations_)) {
            const auto look = [&](const Item* asker) {
                result_.looks.emplace_back(asker, variable->name());
                return domainsTrace(*variable, result_.looks.size() - 1);
            };
            emit("bool: pw_look_" + std::to_string(result_.looks.size()) + " = ");
            emit(look(nullptr) + "; ");
            if (item.kind == Item::Kind::Constraint || item.kind == Item::Kind::Solve)
                emit("constraint " + look(&item) + "; ");
        }
        if (item.kind != Item::Kind::Output && !isOwnInclude(item))
            emit(item.range, ";");
    }

    void rewriteItem(const Item& item) {
        showSeenDomains(item);
        // The compiler takes no reified form of this one.
        for (Range rest = item.range; (rest.begin = tokens_.findAnywhere(rest, {"bool_not"})) < rest.end;
             ++rest.begin)
            respell(rest.begin, "pw_bool_not");
        const bool declares = item.kind == Item::Kind::Declaration || item.kind == Item::Kind::Assignment;
        const auto equated = std::ranges::find(declarations_.variables, &item, &Declared::equation);
        if (const Declared* variable = declares ? declarations_.find(item.name) : nullptr)
            rewriteVariable(*this, item, *variable);
        else if (equated != declarations_.variables.end())
            rewriteVariable(*this, item, *equated);
        else if (item.kind == Item::Kind::Constraint)
            constraintItem(item);
        else if (item.kind == Item::Kind::Solve)
            objective(item);
        else if (item.kind != Item::Kind::Output && !isOwnInclude(item))
            emit(item.range, ";");
        const auto parameter = declarations_.parameters.find(item.name);
        if (plan_.pass == Pass::Baseline && item.kind == Item::Kind::Declaration &&
            parameter != declarations_.parameters.end())
            emit(dataMark(item.name, parameter->second.indexEnums.size()));
    }

    /// Where the item asks for the bounds of a variable, it is given a stand-in that has those which
    /// MiniZinc would have seen there.
    void showSeenDomains(const Item& item) {
        for (const Declared* variable : lookedAt(script_, item, declarations_)) {
            auto seen = declarations_.seenDomains.find({&item, variable->name()});
            if (seen == declarations_.seenDomains.end())
                seen = declarations_.seenDomains.find({nullptr, variable->name()});
            if (seen == declarations_.seenDomains.end())
                continue;
            const std::string standIn = "pw_seen_" + std::to_string(result_.copies.size()) + '_' +
                                        std::to_string(item.range.begin) + '_' +
                                        std::to_string(variable - declarations_.variables.data());
            emit(standInDeclaration(*variable, standIn, seen->second));
            for (const std::size_t at : looksAt(tokens_, item, variable->name()))
                respell(at, standIn);
        }
    }

    std::string handOver(const std::string& values) const {
        return "pw_terms(" + siteNumber() + ", [" + values + "], [";
    }

    void objective(const Item& item) {
        const Range goal{tokens_.find(item.range, {"minimize", "maximize"}) + 1, item.range.end};
        if (goal.empty() || !keepsConstraints())
            return;
        if (openSite({Site::Kind::Objective, &script_, &item, goal}))
            emit("constraint " + guard("\"\"") + handOver("\"\"") + "pw_goal(", goal,
                 tokens_.is(goal.begin - 1, {"minimize"}) ? ", true)]);" : ", false)]);");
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
        if (plan_.unsplit.contains(&item) || isFalsified())
            leaf(body, scope);
        else
            descend(body, std::move(scope));
        emit(";");
    }

    bool isFixed(Range range, const Scope& scope) const {
        return !mentionsAny(tokens_, range, declarations_.unfixedNames) &&
               !mentionsAny(tokens_, range, scope.unfixedNames) && !tokens_.hasAnywhere(range, {"var"});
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
            if (!isFixed(head, scope) || tokens_.hasAnywhere(head, {"constraint"}))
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

    /// "days" for `1..days` or `1..n_days`; empty if the range is no count of things with a plural name.
    std::string nounOf(Range range) const {
        if (range.begin + 3 != range.end || !tokens_.is(range.begin, {"1"}) ||
            !tokens_.is(range.begin + 1, {".."}))
            return "";
        std::string noun = tokens_[range.begin + 2].text;
        for (const std::string_view prefix : {"n_", "nb_", "nr_", "num_"})
            noun.erase(0, noun.starts_with(prefix) ? prefix.size() : 0);
        const bool isWord = noun.size() > 3 && std::ranges::all_of(noun, [](char letter) {
                                return letter >= 'a' && letter <= 'z';
                            });
        return isWord &&
                       ((noun.ends_with('s') && !noun.ends_with("ss")) || noun == "people" || noun == "staff")
                   ? noun
                   : "";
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
            const std::string noun = nounOf({part.begin + 2, tokens_.find(part, {"where"})});
            for (const std::string& name : sharing) {
                scope.loopNouns.erase(name);
                if (!noun.empty() && tokens_.is(part.begin + 1, {"in"}))
                    scope.loopNouns.emplace(name, noun);
            }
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
        const bool guarded = openSite({Site::Kind::Constraint, &script_, item_, range, scope.loopNames,
                                       compares ? std::optional(sign) : std::nullopt, scope.loopNouns});
        if (guarded && isFalsified()) {
            emit(guard(values) + "false");
        } else if (guarded) {
            emit(guard(values) + '(');
            if (!between(range, scope))
                emit(range);
            emit(")");
        } else if (probed) {
            probe({range.begin, sign}, {sign + 1, range.end}, values);
        } else {
            emit("true");
        }
        closeSite();
    }

    /// Of `x in low..high` with variables for ends, the compiler would make a set and list its members.
    bool between(Range range, const Scope& scope) {
        const std::size_t in = tokens_.find(range, {"in"});
        const Range ends{in + 1, range.end};
        const std::size_t dots = tokens_.find(ends, {".."});
        if (in == range.end || dots == ends.begin || dots + 1 >= ends.end || isFixed(ends, scope) ||
            tokens_.has(range, looseOperators) || tokens_.has(range, comparisons) ||
            tokens_.has(range, {"let", "/\\", "not", "::", "union", "intersect", "diff", "symdiff"}))
            return false;
        emit("pw_between(", Range{range.begin, in}, ", ", Range{ends.begin, dots}, ", ",
             Range{dots + 1, ends.end}, ")");
        return true;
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

std::string copyName(const std::vector<Script>& scripts, std::size_t position) {
    return "pw_source_" + std::to_string(position) + (scripts[position].isJson ? ".json" : ".mzn");
}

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
