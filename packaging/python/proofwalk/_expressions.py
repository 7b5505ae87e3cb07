"""The operators of the format's first version, as CPMpy expressions."""

import math
import operator
from collections.abc import Callable
from typing import Any

import cpmpy as cp


def _truth(term: Any) -> Any:
    if isinstance(term, int):
        return cp.BoolVal(bool(term))
    return term if term.is_bool() else term != 0


def _cumulative(starts: Any, durations: Any, demands: Any, capacity: Any, ends: Any = None) -> Any:
    return cp.Cumulative(starts, durations, ends, demands, capacity)


def _divided(left: Any, right: Any) -> Any:
    """Toward zero, which CPMpy does and Python's integers do not."""
    if isinstance(left, int) and isinstance(right, int):
        return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)
    return left // right


def _remainder(left: Any, right: Any) -> Any:
    return left - right * _divided(left, right) if isinstance(left, int) and isinstance(right, int) else left % right


COMPARISONS: dict[str, Callable[..., Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}

OPERATORS: dict[str, Callable[..., Any]] = COMPARISONS | {
    "+": lambda *terms: sum(terms),
    "*": lambda *terms: math.prod(terms),
    "-": lambda first, *second: first - second[0] if second else -first,
    "div": _divided,
    "mod": _remainder,
    "abs": abs,
    "pow": operator.pow,
    "min": lambda *terms: cp.min(terms),
    "max": lambda *terms: cp.max(terms),
    "element": cp.Element,
    "if": lambda test, then, otherwise: _truth(test) * then + ~_truth(test) * otherwise,
    "in": cp.InDomain,
    "not": lambda term: ~_truth(term),
    "implies": lambda left, right: _truth(left).implies(_truth(right)),
    "and": lambda *terms: cp.all(map(_truth, terms)),
    "or": lambda *terms: cp.any(map(_truth, terms)),
    "xor": lambda *terms: cp.Xor(list(map(_truth, terms))),
    "alldifferent": cp.AllDifferent,
    "alldifferent_except": cp.AllDifferentExceptN,
    "allequal": cp.AllEqual,
    "increasing": cp.Increasing,
    "increasing_strict": cp.IncreasingStrict,
    "decreasing": cp.Decreasing,
    "decreasing_strict": cp.DecreasingStrict,
    "table": cp.Table,
    "nooverlap": cp.NoOverlap,
    "cumulative": _cumulative,
    "circuit": cp.Circuit,
    "inverse": cp.Inverse,
    "lex_less": cp.LexLess,
    "lex_lesseq": cp.LexLessEq,
}
