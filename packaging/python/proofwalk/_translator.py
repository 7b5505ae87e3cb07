"""Turns one CPMpy constraint or objective into an expression of the model file."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from cpmpy.expressions.core import Expression
from cpmpy.expressions.globalconstraints import DirectConstraint
from cpmpy.expressions.utils import get_bounds
from cpmpy.expressions.variables import NegBoolView, _IntVarImpl

from . import _rules as rules
from ._terms import Term, all_of, op, undefined_with
from ._variables import Variables
from .errors import TranslationError


def _is_built_in(expression: Any) -> bool:
    """A user's own global may carry the name of one of CPMpy's, or override its decomposition."""
    owners = (owner for owner in type(expression).__mro__ if "decompose" in vars(owner))
    return next(owners, type(expression)).__module__.startswith("cpmpy.")


class Translator:
    def __init__(self, variables: Variables) -> None:
        # These fix the auxiliary variables and must hold even where the global itself is negated.
        self.definitions: list[Term] = []
        self.rewritten = False
        self.format_version = 1
        self._variables = variables
        self._open_decompositions = 0

    def translate(self, item: Any) -> Any:
        """A term, or nested lists of terms."""
        if isinstance(item, (np.ndarray, np.generic)):
            item = item.tolist()
        if isinstance(item, int):
            if abs(item) >= 2**62:
                raise TranslationError(f"{item} needs more than 62 bits")
            return item
        if isinstance(item, NegBoolView):
            return op("not", self.translate(~item))
        if isinstance(item, _IntVarImpl):
            return self._variables.name_of(item, is_users=not self._open_decompositions)
        if isinstance(item, DirectConstraint):
            raise TranslationError(f"DirectConstraint {item.name} has a meaning only to its own solver")
        if isinstance(item, Expression):
            return self._compound(item)
        if isinstance(item, (list, tuple, range, set, frozenset)):
            return [self.translate(part) for part in item]
        raise TranslationError(f"{item!r} is a {type(item).__name__}, and only integers and Booleans are supported")

    def _numbers(self, items: Any) -> Any:
        """Truth values as 0 and 1, for the lists of values and rows, which take only integers."""
        if isinstance(items, list):
            return [self._numbers(item) for item in items]
        return int(items) if isinstance(items, bool) else items

    def _arguments(self, items: Any) -> list[Any]:
        return [self._numbers(item) if isinstance(item, list) else item for item in self.translate(items)]

    def _compound(self, expression: Any) -> Term:
        name = expression.name if _is_built_in(expression) else None
        if name in rules.DIRECT:
            return rules.DIRECT[name](*self._arguments(expression.args))
        if name == "no_overlap" and all(get_bounds(duration)[0] > 0 for duration in expression.args[1]):
            return rules.no_overlap_of_positive(*self._arguments(expression.args))
        self.rewritten = True
        if name == "regular":
            return self._automaton(expression.args[0], expression.trans_dict, *expression.args[2:])
        if name == "mdd":
            edges = {(node, value): to for node, out in expression.mapping.items() for value, to in out.items()}
            return self._automaton(expression.args[0], edges, expression.root_node, [expression.sink_node])
        if name in rules.REWRITTEN:
            arguments = self._arguments(expression.args)
            term = rules.REWRITTEN[name](*arguments)
        elif name == "gcc":
            arguments = self._arguments(expression.args)
            term = rules.cardinalities(arguments[0], arguments[1], arguments[2], expression.closed)
        elif name == "short_table":
            arguments = self.translate(expression.args[0])
            rows = [[self._cell(cell) for cell in row] for row in expression.args[1]]
            term = rules.short_table(arguments, rows)
        else:
            arguments = self._expressions_in(expression.args)
            term = self._decomposed(expression)
        return undefined_with(term, arguments, expression.is_bool())

    def _cell(self, cell: Any) -> Any:
        return cell if isinstance(cell, str) and cell == rules.STAR else self.translate(cell)

    def _expressions_in(self, item: Any) -> list[Term]:
        """Skips whatever else an unknown global takes as an argument, such as labels."""
        if isinstance(item, np.ndarray):
            item = item.tolist()
        if isinstance(item, (list, tuple)):
            return [term for part in item for term in self._expressions_in(part)]
        return [self.translate(item)] if isinstance(item, Expression) else []

    def _decomposed(self, expression: Any) -> Term:
        try:
            value, definitions = expression.decompose()
        except (AttributeError, NotImplementedError) as error:
            raise TranslationError(f"{expression.name} is unknown and has no decomposition") from error
        self._open_decompositions += 1
        term, defining = self.translate(value), self.translate(definitions)
        self._open_decompositions -= 1
        self.definitions += _flat(defining)
        return all_of(_flat(term))

    def _automaton(
        self, word: Any, edges: dict[tuple[Any, int], Any], start: object, accepting: Sequence[object]
    ) -> Term:
        """States may be any labels, so they are numbered."""
        self.format_version = 2
        nodes = dict.fromkeys([start, *accepting, *(node for node, _ in edges), *edges.values()])
        number = {node: i for i, node in enumerate(nodes)}
        moves = [[number[node], int(value), number[to]] for (node, value), to in edges.items()]
        return op("regular", self._numbers(self.translate(word)), moves, [0], [number[node] for node in accepting])


def _flat(terms: Any) -> list[Term]:
    return [term for part in terms for term in _flat(part)] if isinstance(terms, list) else [terms]
