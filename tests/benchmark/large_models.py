"""A chain and a roster that have no solution, at any size."""

import random
from collections.abc import Callable
from typing import Any

Model = dict[str, Any]

SHIFTS = ("early", "late", "night")
DAYS = 28
SENIORS = 8
BAD_DAY = 17


def model_of(name: str, variables: list[Model], constraints: list[tuple[str, Any]]) -> Model:
    return {
        "format": "proofwalk-model",
        "version": 1,
        "name": name,
        "variables": variables,
        "constraints": [{"name": words, "expr": expr} for words, expr in constraints],
    }


def chain(scale: int) -> Model:
    """1,000 tasks times the scale, one after another, with one unit of time too little."""
    chance = random.Random(1)
    durations = [chance.randint(1, 90) for _ in range(1000 * scale)]
    deadline = sum(durations) - 1
    variables = [{"name": f"start[{k}]", "min": 0, "max": deadline - time} for k, time in enumerate(durations, 1)]
    constraints = [
        (f"task {k} before task {k + 1}", {"<=": [{"+": [f"start[{k}]", time]}, f"start[{k + 1}]"]})
        for k, time in enumerate(durations[:-1], 1)
    ]
    return model_of("Chain", variables, constraints)


def roster(scale: int) -> Model:
    """60 nurses times the scale over four weeks. On one morning, each senior nurse is kept away for some reason."""
    chance = random.Random(1)
    nurses, days = range(1, 60 * scale + 1), range(1, DAYS + 1)
    rules: list[tuple[str, Any]] = []

    def works(nurse: int, day: int, shift: str) -> str:
        return f"works[{nurse},{day},{shift}]"

    def shifts_on(nurse: int, *some_days: int) -> Model:
        return {"+": [works(nurse, day, shift) for day in some_days for shift in SHIFTS]}

    for nurse in nurses:
        rules.append((f"nurse {nurse}: at most 20 shifts", {"<=": [shifts_on(nurse, *days), 20]}))
        for day in days:
            rules.append((f"nurse {nurse}: one shift on day {day}", {"<=": [shifts_on(nurse, day), 1]}))
            if day < DAYS:
                rest = {"implies": [works(nurse, day, "night"), {"not": [works(nurse, day + 1, "early")]}]}
                rules.append((f"nurse {nurse}: rest after night {day}", rest))
        for day in chance.sample(days, 3) if nurse > SENIORS else [BAD_DAY] if nurse <= 4 else []:
            rules.append((f"nurse {nurse}: leave on day {day}", {"==": [shifts_on(nurse, day), 0]}))
    for nurse in (5, 6):
        rules.append((f"nurse {nurse}: covers night {BAD_DAY - 1}", works(nurse, BAD_DAY - 1, "night")))
    for nurse in (7, 8):
        rules.append((f"nurse {nurse}: no early shift on day {BAD_DAY}", {"not": [works(nurse, BAD_DAY, "early")]}))
    for day in days:
        for shift in SHIFTS:
            staff = [works(nurse, day, shift) for nurse in nurses]
            rules.append((f"day {day} {shift}: {8 * scale} nurses", {">=": [{"+": staff}, 8 * scale]}))
            rules.append((f"day {day} {shift}: a senior nurse", {"or": staff[:SENIORS]}))
    chance.shuffle(rules)
    names = [works(nurse, day, shift) for nurse in nurses for day in days for shift in SHIFTS]
    return model_of("Roster", [{"name": name, "type": "bool"} for name in names], rules)


GENERATORS: dict[str, Callable[[int], Model]] = {"chain": chain, "roster": roster}
