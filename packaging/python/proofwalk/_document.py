"""A CPMpy model as a model file, with the way back to the user's objects."""

import io
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from cpmpy import Model
from cpmpy.expressions.core import Expression

from ._terms import all_of
from ._translator import Translator
from ._variables import Variables
from .errors import TranslationError


def _brief(item: object) -> str:
    try:
        text = " ".join(str(item).split())
    except RecursionError:
        return type(item).__name__
    return text if len(text) <= 100 else text[:99] + "…"


def _leaves(item: Any) -> Iterator[Any]:
    if isinstance(item, np.ndarray):
        item = item.tolist()
    if isinstance(item, Iterable) and not isinstance(item, (Expression, str, bytes, Mapping)):
        for part in item:
            yield from _leaves(part)
    else:
        yield item


@contextmanager
def _naming(role: str, item: object) -> Iterator[None]:
    try:
        yield
    except (TranslationError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise TranslationError(f"Cannot translate {role}, {_brief(item)}: {cause}.") from None


class Document:
    def __init__(self, model: Any, name: str | None = None) -> None:
        if isinstance(model, (str, bytes, os.PathLike, io.IOBase)):
            raise TranslationError(
                "Expected a cpmpy.Model or a list of constraints, not a file. Proofwalk never loads a pickle, since "
                "that can run any code. If you trust the file, load it yourself and pass the model."
            )
        self.variables = Variables()
        self.constraints: dict[str, Any] = {}
        self.objective: Any = model.objective_ if isinstance(model, Model) else None
        self._content: dict[str, object] = {"format": "proofwalk-model", "version": 1, "name": name or "CPMpy model"}
        self._version = 1
        leaves = _leaves(model.constraints if isinstance(model, Model) else model)
        entries = [self._entry(position, constraint) for position, constraint in enumerate(leaves, 1)]
        if self.objective is not None:
            self._content["objective"] = {"minimize" if model.objective_is_min else "maximize": self._objective()}
        self._content.update(version=self._version, variables=self.variables.declarations(), constraints=entries)
        self.variables.warn_of_clashes()

    def encode(self) -> bytes:
        """One variable or constraint a line, so that saved models compare well."""

        def dump(value: object) -> str:
            if isinstance(value, list) and value:
                return "[\n" + ",\n".join(f"    {dump(entry)}" for entry in value) + "\n  ]"
            return json.dumps(value, ensure_ascii=False)

        fields = ",\n".join(f'  "{key}": {dump(value)}' for key, value in self._content.items())
        return f"{{\n{fields}\n}}\n".encode()

    def _entry(self, position: int, constraint: Any) -> dict[str, object]:
        translator = Translator(self.variables)
        is_constant = isinstance(constraint, (bool, np.bool_))
        with _naming(f"constraint {position}", constraint):
            if not (is_constant or (isinstance(constraint, Expression) and constraint.is_bool())):
                raise TranslationError("it is not a Boolean CPMpy expression")
            term = translator.translate(constraint)
        self._version = max(self._version, translator.format_version)
        self.constraints[f"c{position}"] = constraint
        entry: dict[str, object] = {"id": f"c{position}"}
        if description := getattr(constraint, "_description", None):
            entry["name"] = str(description.text)
        elif translator.rewritten:
            entry["name"] = _brief(constraint)
        elif is_constant:
            entry["name"] = f"constraint {position}, which Python evaluated to {constraint}"
        return entry | {"expr": all_of([term, *translator.definitions])}

    def _objective(self) -> object:
        translator = Translator(self.variables)
        with _naming("the objective", self.objective):
            term = translator.translate(self.objective)
            if translator.definitions:
                raise TranslationError("it needs auxiliary variables; equate it to a variable and optimise that")
        self._version = max(self._version, translator.format_version)
        return term
