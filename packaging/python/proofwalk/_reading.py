"""Reads an explanation file back into the user's CPMpy objects."""

from typing import Any

from cpmpy import BoolVal

from ._document import Document
from ._expressions import COMPARISONS, OPERATORS
from .result import Breakdown, Case, Chapter, Constraints, Explanation, Solution, Step, TallyLine


def read_explanation(content: dict[str, Any], document: Document, messages: str) -> Explanation:
    if content["version"] not in (1, 2):
        raise ValueError(f"its format has version {content['version']}")
    variables = document.variables.by_name
    constraints = dict(document.constraints)
    for assumed in content.get("assumed", []):
        if assumed["id"] == "better":
            (comparison,) = assumed["expr"]
            constraints["better"] = COMPARISONS[comparison](document.objective, content["optimum"])

    def expression(term: Any) -> Any:
        if isinstance(term, list):
            return [expression(part) for part in term]
        if not isinstance(term, dict):
            return variables[term] if isinstance(term, str) else term
        ((name, parts),) = term.items()
        apply, arguments = OPERATORS[name], [expression(part) for part in parts]
        is_atom = name in COMPARISONS and isinstance(parts[0], str) and isinstance(parts[1], int)
        if is_atom and arguments[0].is_bool() and apply(0, parts[1]) != apply(1, parts[1]):
            return arguments[0] if apply(1, parts[1]) else ~arguments[0]
        return apply(*arguments)

    def cited(ids: list[str]) -> Constraints:
        return Constraints(constraints[key] for key in ids)

    def breakdown(entry: dict[str, Any]) -> Breakdown:
        cases = (Case(tuple(map(expression, c["assume"])), tuple(map(step, c["steps"]))) for c in entry["cases"])
        return Breakdown(cited(entry.get("because", [])), tuple(cases))

    def line(entry: dict[str, Any]) -> TallyLine:
        says = expression(entry["says"])
        return TallyLine(cited(entry["from"]), BoolVal(says) if isinstance(says, bool) else says, entry.get("times", 1))

    def step(entry: dict[str, Any]) -> Step:
        is_contradiction = entry["derives"] is False
        return Step(
            constraints=cited(entry["constraints"]),
            facts=tuple(map(expression, entry["facts"])),
            derives=(BoolVal(False),) if is_contradiction else tuple(map(expression, entry["derives"])),
            is_contradiction=is_contradiction,
            text=entry["text"],
            technique=entry.get("technique") or None,
            checked=entry["checked"],
            breakdown=breakdown(entry["breakdown"]) if entry.get("breakdown") else None,
            tally=tuple(map(line, entry.get("tally", []))),
            opaque=entry.get("opaque", False),
        )

    solution = None
    if "solution" in content:
        solution = Solution(
            (variable, (bool if variable.is_bool() else int)(content["solution"][name]))
            for name, variable in variables.items()
            if name in document.variables.users
        )
    steps = tuple(map(step, content.get("steps", [])))
    chapters = (Chapter(c["text"], tuple(steps[n - 1] for n in c["steps"])) for c in content.get("chapters", []))
    return Explanation(
        status=content["status"],
        steps=steps,
        solution=solution,
        optimum=content.get("optimum"),
        method=content.get("method"),
        seconds=content.get("seconds"),
        messages=messages,
        summary=content.get("summary", ""),
        chapters=tuple(chapters),
    )
