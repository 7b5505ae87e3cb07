#include "core/wording/chapters/crux.hpp"

#include "core/base/sorted.hpp"
#include "core/model/constrained.hpp"
#include "core/model/family.hpp"
#include "core/model/operators.hpp"
#include "core/model/rules.hpp"
#include "core/model/shapes.hpp"
#include "core/wording/chapters/chains.hpp"
#include "core/wording/chapters/splits.hpp"
#include "core/wording/claims.hpp"
#include "core/wording/notation.hpp"
#include "core/wording/origins.hpp"
#include "core/wording/rule_names.hpp"
#include "core/wording/rules/demands.hpp"
#include "core/wording/rules/reckoner.hpp"
#include "core/wording/tally/ledger.hpp"
#include "core/wording/wording.hpp"

namespace proofwalk::wording {
namespace {

/// A comparison that fails by the ranges of its sides.
struct Excess {
    /// What it demands in a few words, such as "a sum of at most 4"; may be empty.
    std::string demand;
    /// After the demand in notation, and after that in a few words.
    std::string why;
    std::string briefWhy;
};

std::string limitWords(Op op) {
    return op == Op::Equal       ? "exactly "
           : op == Op::Less      ? "less than "
           : op == Op::LessEqual ? "at most "
           : op == Op::Greater   ? "more than "
                                 : "at least ";
}

std::optional<Excess> excessOf(const Scene& scene) {
    constexpr std::size_t longestSide = 3;
    const Expr* expr = scene.onlyConstraint();
    if (expr == nullptr || !isComparison(expr->op) || expr->op == Op::NotEqual || scene.factsClash() ||
        isToldByName(scene.model(), scene.step().constraints[0]))
        return std::nullopt;
    // Of two tasks in order, the facts say it all.
    const bool ofTasks = asTaskOrder(scene.model(), *expr).has_value();
    Reckoner reckoner(scene);
    const Domain left = reckoner.range(expr->args[0]);
    const Domain right = reckoner.range(expr->args[1]);
    if (left.empty() || right.empty())
        return std::nullopt;
    const Value gap = expr->op == Op::Less || expr->op == Op::Greater ? 0 : 1;
    const bool over =
        expr->op != Op::Greater && expr->op != Op::GreaterEqual && left.min() >= right.max() + gap;
    const bool under = expr->op != Op::Less && expr->op != Op::LessEqual && left.max() + gap <= right.min();
    if (!over && !under)
        return std::nullopt;
    if (ofTasks)
        return Excess{};
    const auto reach = [&](bool isLeft) {
        const Domain& range = isLeft ? left : right;
        return range.fixed()    ? numberText(range.min())
               : over == isLeft ? "at least " + numberText(range.min())
                                : "at most " + numberText(range.max());
    };
    const auto isLeaf = [](const Expr& side) { return side.isConstant() || side.isVariable(); };
    Phrases sides;
    for (const bool isLeft : {true, false}) {
        const Expr& side = expr->args[isLeft ? 0 : 1];
        if (isLeaf(side))
            continue;
        const std::string text = briefText(scene.model(), side);
        const bool onlySum = side.op == Op::Add && isLeaf(expr->args[isLeft ? 1 : 0]);
        sides.push_back((wordCount(text) <= longestSide ? text
                         : onlySum                      ? "the sum"
                         : isLeft                       ? "the left side"
                                                        : "the right side") +
                        " is " + reach(isLeft));
    }
    Excess excess{"", listed(sides), "one side is " + reach(true) + " and the other " + reach(false)};
    if (!expr->args[1].isConstant() || expr->args[0].op != Op::Add)
        return excess;
    const bool counts = asCount(scene.model(), *expr).has_value();
    const std::string limit =
        limitWords(expr->op) + numberWithName(scene.model(), scene.step().constraints, right.min());
    excess.demand = (counts ? "a count of " : "a sum of ") + limit;
    excess.briefWhy = (counts ? "the count is " : "the sum is ") + reach(true);
    if (counts)
        excess.why = excess.briefWhy;
    return excess;
}

/// The subject of a demand, with its line.
std::string placedSubject(const Model& model, ConstraintId id) {
    const std::string subject = subjectOf(model, id);
    const std::string place = rulePlace(model, id);
    return place.empty() || subject != mention(model, id) ? subject : subject + " (" + place + ')';
}

/// A sentence on what the step's one constraint demands; empty if it would be long.
std::string demandSentence(const Model& model, const Step& step) {
    const ConstraintId id = step.constraints[0];
    // Without a name, the demand is all that there is to know it by.
    const std::size_t longestDemand = subjectOf(model, id) == mention(model, id) ? 26 : 38;
    const Expr& expr = model.constraints[id].expr;
    const std::string opening = placedSubject(model, id) + " requires ";
    if (const std::optional<TaskOrder> order = asTaskOrder(model, expr)) {
        const bool fromStart = shapes::asPrecedence(expr)->before == order->first->start;
        return opening + order->first->name +
               (fromStart ? ", which takes " + numberText(order->first->duration) + ',' : "") +
               " to end before " + order->second->name + " starts.";
    }
    const std::string demand = isToldByName(model, id) ? "" : demandOf(model, id, expr);
    return demand.empty() || wordCount(demand) > longestDemand ? "" : opening + demand + '.';
}

Grounds groundsOfLast(const Argument& argument) {
    const std::size_t last = argument.size() - 1;
    Atoms facts = argument[last].facts;
    append(facts, declaredBoundsOf(argument.sceneOf(last)));
    return {argument, facts, last};
}

/// The step's own sentence, and then where its facts come from.
void addOwnWords(const Argument& argument, std::size_t step, Phrases& forms) {
    const std::string text = placedText(argument.model(), argument[step]);
    const Grounds grounds(argument, argument[step].facts, step);
    if (!grounds.derived()) {
        forms.push_back(text);
        return;
    }
    if (grounds.merelyGiven() && argument.grid() == nullptr && text.find("Here ") != std::string::npos)
        forms.push_back(text + " Those facts are given.");
    // A sentence that recalls its facts needs only their origins.
    if (text.find("Here ") == std::string::npos && argument.grid() == nullptr)
        forms.push_back(text + " Here " + grounds.text(Detail::Full) + '.');
    for (const Detail detail : namingDetails)
        forms.push_back(text + " That goes back to " + grounds.origins(detail) + '.');
}

/// What the one constraint demands, and the facts that stand against it.
void addCollision(const Argument& argument, const std::optional<Excess>& excess, const std::string& why,
                  std::span<const Detail> details, Phrases& forms) {
    const Model& model = argument.model();
    const Step& step = argument[argument.size() - 1];
    const Grounds grounds = groundsOfLast(argument);
    if (grounds.empty())
        return;
    const ConstraintId id = step.constraints[0];
    const std::string demand = demandSentence(model, step);
    const auto so = [](const std::string& clause) { return clause.empty() ? "." : ", so " + clause + '.'; };
    for (const Detail detail : details) {
        const std::string against = grounds.text(detail);
        const std::string rule = capitalised(rulesText(argument, {id}, std::min(detail, Detail::Brief)));
        if (!demand.empty())
            forms.push_back(demand + " But " + against + so(excess ? excess->why : why));
        if (excess && !excess->demand.empty()) {
            forms.push_back(rule + " requires " + excess->demand + ". But " + against + so(excess->briefWhy));
            // Rules that have names say more than the many facts that they give.
            if (detail > Detail::Full && grounds.derived() && !model.constraints[id].name.empty())
                forms.push_back(rule + " requires " + excess->demand + ". But by " +
                                grounds.origins(detail == Detail::Fair ? Detail::Full : Detail::Fair) + ", " +
                                excess->briefWhy + '.');
        }
    }
    if (details.size() < namingDetails.size())
        return;
    // Where the demand is too long to spell out, its source text says more than its line alone.
    if (const std::string title = splitName(model.constraints[id].name).title;
        isFormula(title) && !excess && !rulePlace(model, id).empty()) {
        for (const Detail detail : details)
            forms.push_back("“" + printable(withCutsClosed(title)) + "” (" + rulePlace(model, id) +
                            ") cannot hold, as " + grounds.text(detail) + '.');
    }
    for (const Detail detail : details)
        forms.push_back(capitalised(cannotHoldText(argument, {id}, std::min(detail, Detail::Brief))) +
                        ", as " + grounds.text(detail) + so(excess ? excess->briefWhy : ""));
}

/// Of many facts against a rule in the user's words, the rules that gave them say more than the facts do.
void addByNames(const Argument& argument, Phrases& forms) {
    constexpr std::size_t fewFacts = 3;
    const std::size_t last = argument.size() - 1;
    const Step& step = argument[last];
    const Constraint& entry = argument.model().constraints[step.constraints[0]];
    const Grounds grounds(argument, step.facts, last);
    if (step.facts.size() <= fewFacts || !grounds.derived() || entry.name.empty() ||
        isFormula(splitName(entry.name).title))
        return;
    const std::string opening = capitalised(cannotHoldText(argument, step.constraints, Detail::Fair));
    forms.push_back(opening + ", as " + factsText(argument.model(), step.facts, Detail::Terse) +
                    " because of " + grounds.origins(Detail::Full) + '.');
}

/// A reader who puts the facts into the constraint sees it fail.
bool failsAtSight(const Scene& scene) {
    constexpr std::size_t mostVariables = 6;
    const Expr& expr = *scene.onlyConstraint();
    if (expr.op == Op::NotEqual && expr.args[0].args.empty() && expr.args[1].args.empty())
        return true;
    const Atoms& facts = scene.step().facts;
    const auto isOfFixed = [&](VarId var) {
        return scene.domain(var).fixed() || scene.model().variables[var].boolean;
    };
    const std::vector<VarId> vars = variablesIn(expr);
    return !facts.empty() && familyOf(expr) == nullptr && !isComparison(expr.op) &&
           vars.size() <= mostVariables && std::ranges::all_of(vars, isOfFixed);
}

void addOneConstraint(const Argument& argument, Phrases& forms) {
    const std::size_t last = argument.size() - 1;
    const Scene scene = argument.sceneOf(last);
    const Expr& expr = *scene.onlyConstraint();
    if (const std::optional<Chain> chain = chainTo(argument, last)) {
        const Grounds ends(argument, chain->ends);
        for (const Detail detail : namingDetails) {
            const std::string sides =
                capitalised(chainText(argument, *chain, detail)) + ". But " + ends.text(detail);
            if (chain->room > 0)
                forms.push_back(sides + ", which leaves only " + numberText(chain->room) + '.');
            forms.push_back(sides + '.');
        }
    }
    const std::optional<Excess> excess = excessOf(scene);
    const bool plain = excess || failsAtSight(scene);
    // A global constraint has sentences of its own, which a picture bears out.
    const bool ownFirst = scene.step().facts.empty() || (!plain && familyOf(expr) != nullptr);
    if (ownFirst)
        addOwnWords(argument, last, forms);
    if (!plain && !scene.factsClash() && expr.op != Op::Not &&
        !isToldByName(scene.model(), scene.step().constraints[0])) {
        if (Reckoner reckoner(scene); reckoner.surely(expr, false) && !reckoner.hasSearched())
            addCollision(argument, excess, reckoner.verdict(expr)->why, std::span(namingDetails).first(3),
                         forms);
    }
    if (!plain && !ownFirst) {
        addByNames(argument, forms);
        addOwnWords(argument, last, forms);
    }
    addCollision(argument, excess, "", namingDetails, forms);
    if (excess && !excess->demand.empty())
        forms.push_back(capitalised(rulesText(argument, scene.step().constraints, Detail::Fair)) +
                        " requires " + excess->demand + ", but " + excess->briefWhy + '.');
    if (const std::string demand = demandSentence(scene.model(), scene.step());
        !demand.empty() && scene.step().facts.empty())
        forms.push_back(demand + " That cannot hold within " + domainsText(scene.model(), variablesIn(expr)) +
                        '.');
}

/// Such as " while x and y can only be 1 to 6", if all their variables have one declared domain.
std::string commonDomainText(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::vector<VarId> vars = constrainedBy(model, constraints);
    std::erase_if(vars, [&](VarId var) { return model.variables[var].auxiliary; });
    const auto differs = [&](VarId var) {
        const Variable& variable = model.variables[var];
        return variable.boolean || variable.isOpen() || variable.domain != model.variables[vars[0]].domain ||
               variable.labels != model.variables[vars[0]].labels;
    };
    if (vars.empty() || std::ranges::any_of(vars, differs))
        return "";
    return " while " +
           (vars.size() <= 3 ? listed(variableNames(model, vars))
                             : "the " + counted(vars.size(), "variable")) +
           " can only be " + valuesText(model.variables[vars[0]], model.variables[vars[0]].domain, "or");
}

/// Openings that name what cannot hold together: the last step's constraints with the facts that it uses, and
/// else with the constraints behind those.
Phrases incompatibilities(const Argument& argument, const Grounds& grounds, Detail detail) {
    const std::size_t last = argument.size() - 1;
    const auto clash = [&](const std::vector<ConstraintId>& constraints) {
        const Detail named = constraints.size() == 1 ? std::min(detail, Detail::Brief) : detail;
        return capitalised(cannotHoldText(argument, constraints, named));
    };
    Phrases forms;
    if (!grounds.empty() && detail <= Detail::Fair)
        forms.push_back(clash(argument[last].constraints) + ", given that " + grounds.text(detail) + '.');
    const std::vector<ConstraintId> all = argument.constraintsOf(argument.leadingTo({last}), {last});
    if (const std::string domain = commonDomainText(argument.model(), all); !domain.empty())
        forms.push_back(clash(all) + domain + '.');
    forms.push_back(clash(all) + '.');
    return forms;
}

/// Each opening with each ending. Which rules clash matters more to a modeller than how.
void addIncompatibilities(const Argument& argument, const Grounds& grounds, const Phrases& endings,
                          Phrases& forms) {
    for (const Detail detail : namingDetails) {
        for (const std::string& opening : incompatibilities(argument, grounds, detail)) {
            for (const std::string& ending : endings)
                forms.push_back(inTurn({opening, ending}));
        }
    }
}

Phrases caseEndings(const Argument& argument, const Step& step) {
    const SplitStory story(argument, step);
    Phrases clauses = story.caseByCase();
    for (const Detail detail : {Detail::Full, Detail::Brief})
        clauses.push_back(story.overall(detail));
    return transformed(clauses, [](const std::string& clause) { return capitalised(clause) + '.'; });
}

void addSearchOfOne(const Argument& argument, const Grounds& grounds, Phrases& forms) {
    const std::size_t last = argument.size() - 1;
    // A family's sentence picks out the few terms that matter.
    if (grounds.empty() || familyOf(*argument.sceneOf(last).onlyConstraint()) != nullptr)
        addOwnWords(argument, last, forms);
    const std::string demand = demandSentence(argument.model(), argument[last]);
    for (const Detail detail : {Detail::Full, Detail::Fair, Detail::Brief}) {
        if (!demand.empty() && !grounds.empty())
            forms.push_back(demand + " But " + grounds.text(detail) +
                            ", and a search finds no values that fit.");
    }
}

/// Where one tally does the work, and the last step only sets its result against a limit.
void addTallyBehind(const Argument& argument, Phrases& forms) {
    const std::size_t last = argument.size() - 1;
    Places weighty = argument.leadingTo({last});
    std::erase_if(weighty,
                  [&](std::size_t step) { return step == last || roleOf(argument[step]) == Role::Given; });
    if (weighty.size() != 1 || roleOf(argument[weighty[0]]) != Role::Tally ||
        !argument[weighty[0]].facts.empty())
        return;
    Atoms others = argument[last].facts;
    std::erase_if(others,
                  [&](const Atom& fact) { return argument.dependencies().sourcesOf(fact, last) == weighty; });
    const Grounds grounds(argument, others, last);
    const std::string excess = excessText(argument.sceneOf(last));
    for (const Detail detail : {Detail::Full, Detail::Brief})
        forms.push_back(argument[weighty[0]].text + " That breaks " +
                        rulesText(argument, argument[last].constraints, detail) +
                        (grounds.empty() ? "" : ", as " + grounds.text(detail)) +
                        (excess.empty() ? "" : ": " + excess) + '.');
}

} // namespace

std::string excessText(const Scene& scene) {
    const std::optional<Excess> excess = excessOf(scene);
    return !excess ? "" : excess->demand.empty() ? excess->why : excess->briefWhy;
}

Telling tellContradiction(const Argument& argument) {
    const Model& model = argument.model();
    const std::size_t last = argument.size() - 1;
    const Step& step = argument[last];
    if (const Case* working = soleWorking(step)) {
        std::vector<Step> steps;
        for (std::size_t i = 0; i < last; ++i)
            steps.push_back(argument[i]);
        append(steps, working->steps);
        return tellContradiction(Argument(model, argument.grid(), steps));
    }
    Telling telling;
    const Grounds grounds(argument, step.facts, last);
    const Role role = roleOf(step);
    const std::string unexplained =
        role == Role::Search ? "A search shows this; no short reason was found." : "";
    if (role == Role::Tally) {
        // The tally has added its facts up, so a list of many would only repeat them.
        if (step.facts.size() <= 3)
            addOwnWords(argument, last, telling.forms);
        if (grounds.derived())
            telling.forms.push_back(step.text + " That goes back to " + grounds.origins(Detail::Bare) + '.');
        telling.forms.push_back(step.text);
        addIncompatibilities(argument, grounds, {ledgerOf(model, step).outcome}, telling.forms);
    } else if (role == Role::Cases) {
        addIncompatibilities(argument, grounds, caseEndings(argument, step), telling.forms);
    } else if (step.constraints.empty()) {
        for (const Detail detail : namingDetails)
            telling.forms.push_back(grounds.empty() ? step.text
                                                    : "No value is left, as " + grounds.text(detail) + '.');
    } else if (role == Role::Search) {
        if (step.constraints.size() == 1)
            addSearchOfOne(argument, grounds, telling.forms);
        addIncompatibilities(argument, grounds, {unexplained}, telling.forms);
    } else if (step.constraints.size() == 1) {
        addTallyBehind(argument, telling.forms);
        addOneConstraint(argument, telling.forms);
    } else {
        addOwnWords(argument, last, telling.forms);
    }
    const std::vector<ConstraintId> all = argument.constraintsOf(argument.leadingTo({last}), {last});
    if (!all.empty())
        addIncompatibilities(argument, grounds, {unexplained}, telling.lastResorts);
    telling.lastResorts.push_back(
        inTurn({"That follows from " + rulesText(argument, all, Detail::Bare) + '.', unexplained}));
    return telling;
}

Telling tellProof(const Argument& argument, const Atoms& goal) {
    Telling telling;
    const Places sources = argument.sourcesOf(goal, argument.size());
    const Places steps = argument.leadingTo(sources);
    if (sources.size() == 1 && roleOf(argument[sources[0]]) != Role::Search &&
        !argument[sources[0]].breakdown)
        addOwnWords(argument, sources[0], telling.forms);
    const std::vector<ConstraintId> used = argument.constraintsOf(steps, sources);
    const bool searched =
        std::ranges::any_of(steps, [&](std::size_t step) { return restsOnSearch(argument[step]); });
    const std::string opening = "That takes " + counted(argument.size(), "step") +
                                (searched ? ", in part by search, from " : ", from ");
    for (const Detail detail : namingDetails)
        telling.forms.push_back(opening + rulesText(argument, used, detail) + '.');
    telling.lastResorts.push_back(opening + rulesText(argument, used, Detail::Bare) + '.');
    return telling;
}

} // namespace proofwalk::wording
