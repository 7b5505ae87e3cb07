"""Builds expressions of the model file."""

from collections.abc import Iterable
from typing import Any, TypeAlias

Term: TypeAlias = int | str | dict[str, list[Any]]

_NUMERIC = {"+", "-", "*", "div", "mod", "pow", "abs", "min", "max", "element", "if"}


def op(name: str, *arguments: object) -> Term:
    return {name: list(arguments)}


def _joined(name: str, parts: Iterable[Term], empty: Term) -> Term:
    terms = list(parts)
    if not terms:
        return empty
    return terms[0] if len(terms) == 1 else op(name, *terms)


def all_of(parts: Iterable[Term]) -> Term:
    return _joined("and", parts, True)


def any_of(parts: Iterable[Term]) -> Term:
    return _joined("or", parts, False)


def total(parts: Iterable[Term]) -> Term:
    return _joined("+", parts, 0)


def scaled(weight: Term, term: Term) -> Term:
    if weight == 1:
        return term
    return op("-", term) if weight == -1 else op("*", weight, term)


def partial_terms(term: object) -> list[Term]:
    """The outermost terms that may be undefined and that no truth value encloses."""
    if isinstance(term, list):
        return [found for item in term for found in partial_terms(item)]
    if not isinstance(term, dict):
        return []
    ((name, arguments),) = term.items()
    if name == "element" or (name in ("div", "mod") and not (isinstance(arguments[1], int) and arguments[1])):
        return [term]
    return partial_terms(arguments) if name in _NUMERIC else []


def undefined_with(rewritten: Term, arguments: object, is_truth: bool) -> Term:
    """An undefined argument makes a global constraint false and a global function undefined.

    Rewriting puts the argument inside smaller comparisons, which would absorb that, so it is restored here.
    """
    partial = partial_terms(arguments)
    if is_truth:
        return all_of([rewritten, *(op("==", term, term) for term in partial)])
    return total([rewritten, *(op("*", 0, term) for term in partial)])
