"""What `explain` returns. CPMpy's `==` builds a constraint, so everything here compares by identity."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from cpmpy.expressions.core import Expression

_MOST_CITED = 6


class Constraints(tuple[Expression, ...]):
    """A tuple in which `in` looks for the very object."""

    __slots__ = ()

    def __contains__(self, item: object) -> bool:
        return any(item is constraint for constraint in self)


class Solution(Mapping[Any, Any]):
    """Values by variable. An array of variables gives nested lists of values."""

    def __init__(self, values: Iterable[tuple[Expression, int]]) -> None:
        self._values = {id(variable): (variable, value) for variable, value in values}

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, (np.ndarray, list, tuple)):
            return [self[part] for part in key]
        if id(key) not in self._values:
            raise KeyError(key)
        return self._values[id(key)][1]

    def __iter__(self) -> Iterator[Expression]:
        return (variable for variable, _ in self._values.values())

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{variable!r}: {value}" for variable, value in self.items()) + "}"


@dataclass(frozen=True, eq=False)
class Case:
    """Assumptions, and the steps that refute them."""

    assume: tuple[Expression, ...]
    steps: tuple[Step, ...]


@dataclass(frozen=True, eq=False)
class Breakdown:
    """The cases cover every way in which a step could fail, given the constraints in `because`."""

    because: Constraints
    cases: tuple[Case, ...]


@dataclass(frozen=True, eq=False)
class TallyLine:
    """`says` follows from `constraints` and the step's facts. Taken `times` over, the lines add up to the step."""

    constraints: Constraints
    says: Expression
    times: int = 1


@dataclass(frozen=True, eq=False)
class Step:
    """`constraints` and `facts` imply `derives`, which for a contradiction is just `BoolVal(False)`."""

    constraints: Constraints
    facts: tuple[Expression, ...]
    derives: tuple[Expression, ...]
    is_contradiction: bool
    text: str
    technique: str | None
    checked: bool
    breakdown: Breakdown | None
    tally: tuple[TallyLine, ...] = ()
    opaque: bool = False

    def __str__(self) -> str:
        lines = [self.text]
        if self.is_contradiction and not self.tally and not self.text.endswith("contradiction."):
            lines[0] += " Contradiction."
        if self.technique:
            lines[0] += f" [{self.technique}]"
        if not self.checked:
            lines[0] += " (unchecked)"
        if self.opaque:
            lines[0] += " (no short reason)"
        shown = self.constraints[:_MOST_CITED] if self.tally else self.constraints
        lines += [f"   using {constraint}" for constraint in shown]
        if len(shown) < len(self.constraints):
            lines.append(f"   and {len(self.constraints) - len(shown)} more")
        for case in self.breakdown.cases if self.breakdown else ():
            lines.append(f"   Suppose {' and '.join(map(repr, case.assume))}:")
            lines += [f"      {line}" for line in _numbered(case.steps)]
        return "\n".join(lines)


@dataclass(frozen=True, eq=False)
class Chapter:
    """One move of the argument, and the steps that make it."""

    text: str
    steps: tuple[Step, ...]

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, eq=False, repr=False)
class Explanation:
    """Steps if there is no solution, a solution if there is one, and neither if time ran out."""

    status: Literal["unsatisfiable", "proved", "satisfiable", "unknown"]
    steps: tuple[Step, ...] = ()
    solution: Solution | None = None
    optimum: int | None = None
    method: str | None = None
    seconds: float | None = None
    messages: str = ""
    summary: str = ""
    chapters: tuple[Chapter, ...] = ()

    @property
    def constraints(self) -> Constraints:
        """Every constraint that a step uses, in order of first use."""
        return Constraints({id(used): used for step in self.steps for used in step.constraints}.values())

    def __repr__(self) -> str:
        if self.solution is not None:
            plain = "There is a solution." if self.optimum is None else f"The optimum is {self.optimum}."
            lines = [self.summary or plain]
            lines += [f"{variable!r} = {value}" for variable, value in self.solution.items()]
        elif self.status == "unknown":
            lines = [] if self.messages else ["Time ran out before any answer."]
        else:
            lines = [self.summary or "There is no solution."]
        return "\n".join(lines + self._told() + self.messages.splitlines())

    def _told(self) -> list[str]:
        numbers = {id(step): number for number, step in enumerate(self.steps, 1)}
        lines = []
        for chapter in self.chapters or [Chapter("", self.steps)]:
            headed = len(chapter.steps) > 1 and chapter.text not in self.summary
            lines += [chapter.text] if headed else []
            for step in chapter.steps:
                told = f"{numbers[id(step)]}. {step}"
                if len(self.steps) == 1 and step.text in self.summary:
                    told = told.replace(step.text, "As above.", 1)
                lines += [f"  {line}" if headed else line for line in told.splitlines()]
        return lines


def _numbered(steps: Iterable[Step]) -> list[str]:
    return [line for number, step in enumerate(steps, 1) for line in f"{number}. {step}".splitlines()]
