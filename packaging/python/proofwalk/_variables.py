"""The variables of a model, told apart by identity since `==` builds a constraint."""

import warnings
from typing import Any


class Variables:
    def __init__(self) -> None:
        self.by_name: dict[str, Any] = {}
        self.users: set[str] = set()
        self._names: dict[int, str] = {}
        self._copies: dict[str, int] = {}

    def name_of(self, variable: Any, is_users: bool) -> str:
        if id(variable) not in self._names:
            wanted = name = str(variable.name) or "unnamed"
            while name in self.by_name:
                self._copies[wanted] = self._copies.get(wanted, 1) + 1
                name = f"{wanted}#{self._copies[wanted]}"
            self._names[id(variable)] = name
            self.by_name[name] = variable
        if is_users:
            self.users.add(self._names[id(variable)])
        return self._names[id(variable)]

    def warn_of_clashes(self) -> None:
        if self._copies:
            warnings.warn(
                f"Different variables share a name: {', '.join(list(self._copies)[:5])}. Proofwalk keeps them apart "
                "by adding #2, #3 and so on, but CPMpy's solvers take them for one variable.",
                stacklevel=4,
            )

    def declarations(self) -> list[dict[str, object]]:
        return [self._declaration(name, variable) for name, variable in self.by_name.items()]

    def _declaration(self, name: str, variable: Any) -> dict[str, object]:
        entry: dict[str, object] = {"name": name}
        if variable.is_bool() and variable.lb < variable.ub:
            entry["type"] = "bool"
        else:
            entry.update(min=int(variable.lb), max=int(variable.ub))
        if name not in self.users:
            entry["auxiliary"] = True
        return entry
