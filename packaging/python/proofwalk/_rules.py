"""CPMpy's operators and globals by name, as functions of their translated arguments.

The meaning is that of each one's `value()`. None of these needs a new variable.
"""

from collections.abc import Callable
from functools import partial
from itertools import combinations, pairwise
from typing import Any

from ._terms import Term, all_of, any_of, op, scaled, total

Terms = list[Term]
Rule = Callable[..., Term]

STAR = "*"


def _ends_match(starts: Terms, durations: Terms, ends: Terms | None) -> Terms:
    return [op("==", op("+", start, duration), end) for start, duration, end in zip(starts, durations, ends or [])]


def _when(present: Term, condition: Term) -> Term:
    return condition if present is True else op("implies", present, condition)


def _cumulative(starts: Terms, durations: Terms, *rest: Any) -> Term:
    *ends, demands, capacity = rest
    return op("cumulative", starts, durations, demands, capacity, *ends)


def _cumulative_optional(starts: Terms, durations: Terms, *rest: Any) -> Term:
    *ends, demands, capacity, present = rest
    lengths, heights = ([op("if", here, x, 0) for here, x in zip(present, xs)] for xs in (durations, demands))
    links = map(_when, present, _ends_match(starts, durations, ends[0] if ends else None))
    return all_of([op("cumulative", starts, lengths, heights, capacity), *links])


def no_overlap_of_positive(starts: Terms, durations: Terms, ends: Terms | None = None) -> Term:
    return all_of([op("nooverlap", starts, durations), *_ends_match(starts, durations, ends)])


def _no_overlap_optional(starts: Terms, durations: Terms, *rest: Terms) -> Term:
    """Unlike `nooverlap`, CPMpy forbids negative durations and lets an empty task lie inside another."""
    *ends, present = rest
    parts = list(map(_when, present, _ends_match(starts, durations, ends[0] if ends else None)))
    may_be_empty = [not (isinstance(duration, int) and duration > 0) for duration in durations]
    tasks = range(len(starts))
    parts += [_when(present[i], op(">=", durations[i], 0)) for i in tasks if may_be_empty[i]]
    for i, j in combinations(tasks, 2):
        ways = [op("<=", op("+", starts[a], durations[a]), starts[b]) for a, b in ((i, j), (j, i))]
        ways += [op("==", durations[k], 0) for k in (i, j) if may_be_empty[k]]
        ways += [op("not", present[k]) for k in (i, j) if present[k] is not True]
        parts.append(any_of(ways))
    return all_of(parts)


def _reservoir(times: Terms, changes: Terms, low: Term, high: Term, present: Terms | None = None) -> Term:
    def level(now: Term) -> Term:
        past = [op("<=", time, now) for time in times]
        if present is not None:
            past = [op("and", here, happened) for here, happened in zip(present, past)]
        return total(map(scaled, changes, past))

    return all_of(op(name, level(now), limit) for now in times for name, limit in ((">=", low), ("<=", high)))


def _count(terms: Terms, value: Term) -> Term:
    return total(op("==", term, value) for term in terms)


def _distinct_values(terms: Terms, *ignored: Term) -> Term:
    return total(all_of(op("!=", term, other) for other in [*ignored, *terms[:i]]) for i, term in enumerate(terms))


def cardinalities(terms: Terms, values: Terms, counts: Terms, closed: bool = False) -> Term:
    parts = [op("==", _count(terms, value), count) for value, count in zip(values, counts)]
    return all_of(parts + [op("in", term, values) for term in terms if closed])


def _precedence(terms: Terms, values: Terms) -> Term:
    return all_of(
        any_of([op("!=", term, later), *(op("==", before, earlier) for before in terms[:i])])
        for earlier, later in pairwise(values)
        for i, term in enumerate(terms)
    )


def _all_equal_except(terms: Terms, values: Terms) -> Term:
    return all_of(op("or", op("==", x, y), op("in", x, values), op("in", y, values)) for x, y in combinations(terms, 2))


def _nd_element(array: list[Any], index: Term, *inner: Term) -> Term:
    return op("element", [_nd_element(row, *inner) for row in array] if inner else array, index)


def short_table(terms: Terms, rows: list[Terms]) -> Term:
    return any_of(all_of(op("==", term, cell) for term, cell in zip(terms, row) if cell != STAR) for row in rows)


_SAME_NAME = ["==", "!=", "<", "<=", ">", ">=", "-", "and", "or", "not", "xor", "min", "max", "abs", "pow"]
_SAME_NAME += ["div", "mod"]  # Both sides round toward zero.
_SAME_NAME += ["element", "alldifferent", "allequal", "increasing", "decreasing", "table", "circuit", "inverse"]
_SAME_NAME += ["lex_less", "lex_lesseq"]
_OUR_NAME = {name: name for name in _SAME_NAME} | {
    "sum": "+",
    "sub": "-",
    "mul": "*",
    "->": "implies",
    "indomain": "in",
    "strictly_increasing": "increasing_strict",
    "strictly_decreasing": "decreasing_strict",
    "alldifferent_except_n": "alldifferent_except",
    "alldifferent_except_0": "alldifferent_except",
}

# These read as the user wrote them, and are undefined in the same cases.
DIRECT: dict[str, Rule] = {theirs: partial(op, ours) for theirs, ours in _OUR_NAME.items()} | {
    "boolval": bool,
    "wsum": lambda weights, terms: total(map(scaled, weights, terms)),
    "cumulative": _cumulative,
}

REWRITTEN: dict[str, Rule] = {
    "allequal_except_n": _all_equal_except,
    "among": lambda terms, values: total(op("in", term, values) for term in terms),
    "count": _count,
    "cumulative_optional": _cumulative_optional,
    "ite": lambda test, then, otherwise: op("and", op("implies", test, then), op("or", test, otherwise)),
    "lex_chain_less": lambda *rows: all_of(op("lex_less", *pair) for pair in pairwise(rows)),
    "lex_chain_lesseq": lambda *rows: all_of(op("lex_lesseq", *pair) for pair in pairwise(rows)),
    "nd_element": _nd_element,
    "negative_table": lambda terms, rows: op("not", op("table", terms, rows)),
    "no_overlap": lambda starts, *rest: _no_overlap_optional(starts, *rest, [True] * len(starts)),
    "no_overlap_optional": _no_overlap_optional,
    "nvalue": lambda *terms: _distinct_values(list(terms)),
    "nvalue_except": _distinct_values,
    "precedence": _precedence,
    "reservoir": _reservoir,
    "reservoir_optional": _reservoir,
}
