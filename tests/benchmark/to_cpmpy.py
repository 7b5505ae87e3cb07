"""Turns a Proofwalk model into CPMpy constraints, one for each of the user's."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import cpmpy as cp
from cpmpy.expressions.utils import is_boolexpr


def truth(term: Any) -> Any:
    if isinstance(term, int):
        return cp.BoolVal(bool(term))
    return term if is_boolexpr(term) else term != 0


def cumulative(starts: list[Any], durations: list[Any], demands: list[Any], capacity: Any, ends: Any = None) -> Any:
    return cp.Cumulative(starts, durations, ends, demands, capacity)


OPERATORS: dict[str, Callable[..., Any]] = {
    "+": lambda *terms: cp.sum(terms),
    "*": lambda *terms: reduce(operator.mul, terms),
    "-": lambda first, *rest: first - rest[0] if rest else -first,
    "min": lambda *terms: cp.min(terms),
    "max": lambda *terms: cp.max(terms),
    "div": cp.Division,
    "mod": cp.Modulo,
    "abs": abs,
    "pow": operator.pow,
    "element": cp.Element,
    "if": lambda condition, then, otherwise: cp.Element([otherwise, then], truth(condition)),
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "in": cp.InDomain,
    "not": lambda term: ~truth(term),
    "implies": lambda condition, then: truth(condition).implies(truth(then)),
    "and": lambda *terms: cp.all([truth(term) for term in terms]),
    "or": lambda *terms: cp.any([truth(term) for term in terms]),
    "xor": lambda *terms: cp.Xor([truth(term) for term in terms]),
    "alldifferent": cp.AllDifferent,
    "allequal": cp.AllEqual,
    "increasing": cp.Increasing,
    "increasing_strict": cp.IncreasingStrict,
    "decreasing": cp.Decreasing,
    "decreasing_strict": cp.DecreasingStrict,
    "alldifferent_except": cp.AllDifferentExceptN,
    "table": cp.Table,
    "nooverlap": cp.NoOverlap,
    "cumulative": cumulative,
    "circuit": cp.Circuit,
    "inverse": cp.Inverse,
    "lex_less": cp.LexLess,
    "lex_lesseq": cp.LexLessEq,
}


def translate(model: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    """The user's constraints, and the hard ones that cut holes in domains."""
    variables: dict[str, Any] = {}
    holes = []
    for declared in model["variables"]:
        name = declared["name"]
        if declared.get("type") == "bool":
            variables[name] = cp.boolvar()
        elif "values" in declared:
            variables[name] = cp.intvar(min(declared["values"]), max(declared["values"]))
            holes.append(cp.InDomain(variables[name], declared["values"]))
        else:
            variables[name] = cp.intvar(declared["min"], declared["max"])

    def build(expr: Any) -> Any:
        if isinstance(expr, str):
            return variables[expr]
        if isinstance(expr, list):
            return [build(item) for item in expr]
        if isinstance(expr, dict):
            ((name, arguments),) = expr.items()
            return OPERATORS[name](*build(arguments))
        return int(expr)

    return [truth(build(constraint["expr"])) for constraint in model["constraints"]], holes
