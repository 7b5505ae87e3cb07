"""Every operator and global has CPMpy's own solutions, as judged by the program."""

import copy
import inspect
import itertools

import cpmpy as cp
import proofwalk
import pytest
from cpmpy.expressions import globalconstraints as gc
from cpmpy.expressions import globalfunctions as gf
from cpmpy.expressions.core import Operator
from cpmpy.expressions.utils import argval
from cpmpy.transformations.get_variables import get_variables

x, y, z = cp.intvar(-1, 2, name="x"), cp.intvar(-1, 2, name="y"), cp.intvar(0, 2, name="z")
p, q, reifier = cp.boolvar(name="p"), cp.boolvar(name="q"), cp.boolvar(name="r")
EDGES = [("a", 0, "a"), ("a", 1, "b"), ("b", 2, "a"), ("b", 1, "c")]


class Even(gc.GlobalConstraint):
    """A user's own global, which borrows a built-in name and introduces a variable."""

    def __init__(self, term):
        super().__init__("alldifferent", (term,))

    def decompose(self):
        rest = cp.intvar(-1, 1)
        return [rest == 0], [rest == self.args[0] % 2]

    def value(self):
        return argval(self.args[0]) % 2 == 0


def constraints_on(t):
    return [
        *(t == y, t != y, t < y, t <= y, t > y, t >= y),
        *(t + y == z, t - y == z, -t == y, 2 * t - 3 * y + z == 1, Operator("sub", [t, y]) == 1, t * y == z),
        *((3 * t) // (2 * y) == -1, (3 * t) % (2 * y) == -1, t**2 == z, t**0 == z, abs(t) == z),
        *(p & (t > 0), ~p | (t > 0), p ^ (t > 0), p.implies(t > 0), p + (t > 0) == z, cp.BoolVal(False) | (t > 0)),
        *(cp.min([t, y]) == z, cp.max([t, y]) == z, cp.Element([t, 1, z], y) == 1),
        cp.cpm_array([[t, 1], [2, 0]])[y, z] >= 1,
        *(cp.Count([t, y, 1], z) == 1, cp.Among([t, y], [0, 2, 2]) == z),
        *(cp.NValue([t, y, 1]) == z, cp.NValueExcept([t, y, 1], 0) == z),
        *(cp.AllDifferent(t, y, z), cp.AllDifferentExcept0(t, y, z), cp.AllDifferentExceptN([t, y, z], [1, 2])),
        *(cp.AllEqual(t, y, z), cp.AllEqualExceptN([t, y, z], 1)),
        *(cp.Circuit(t, y, z), cp.Inverse([t, y], [z, 0])),
        *(table([t, y], [[0, 1], [2, -1]]) for table in (cp.Table, cp.NegativeTable)),
        cp.ShortTable([t, y], [["*", 1], [2, "*"]]),
        cp.Regular([t, y, z], EDGES, "a", ["a", "c"]),
        cp.MDD([t, y], [("r", 0, "a"), ("r", 1, "b"), ("a", 1, "t"), ("b", 2, "t")]),
        *(cp.IfThenElse(p, t > 0, q), cp.InDomain(t, [-1, 2]), cp.Xor([p, q, t > 0, True])),
        *(cp.Cumulative([t, 0], [y, 2], None, [1, z], 2), cp.Cumulative([0, 1], [2, z], [2, y], [t, 1], y)),
        cp.CumulativeOptional([t, 0], [y, 2], None, [1, z], 2, [p, True]),
        cp.CumulativeOptional([0, 1], [2, 1], [z, 2], [t, 1], y, [p, q]),
        *(cp.NoOverlap([t, 0], [y, 2]), cp.NoOverlap([t, y], [1, 2]), cp.NoOverlap([t, y], [1, 1], [z, y + 1])),
        cp.NoOverlap([t, 0], [y, 2], [z, 2]),
        cp.NoOverlapOptional([t, 0], [y, 2], None, [p, q]),
        cp.NoOverlapOptional([t, 0], [y, 2], [z, 2], [p, True]),
        gc.Reservoir([t, y, z], [2, -1, -2], -1, 1),
        gc.ReservoirOptional([t, y, 1], [2, -1, -2], -1, 1, [p, q, True]),
        cp.Precedence([t, y, z], [0, 1, 2]),
        *(cp.GlobalCardinalityCount([t, y], [0, 1], [z, 1], closed=closed) for closed in (False, True)),
        *(chain(t, y, z) for chain in (cp.Increasing, cp.Decreasing, cp.IncreasingStrict, cp.DecreasingStrict)),
        *(lex([t, y], [z, 1]) for lex in (cp.LexLess, cp.LexLessEq)),
        *(lex([[t, y], [z, 1], [2, 1]]) for lex in (cp.LexChainLess, cp.LexChainLessEq)),
    ]


CASES = [*constraints_on(x), Even(x + y)]
TRIALS = [(case, form) for case in CASES for form in ("top-level", "negated", "reified")]
# Once more with an argument that is undefined for x = -1 and x = 2. Reifying covers both truth values.
TRIALS += [(case, "reified") for case in constraints_on(cp.Element([z, 1], x))]


def solutions(constraint, variables):
    found = []
    for values in itertools.product(*(range(v.lb, v.ub + 1) for v in variables)):
        for variable, value in zip(variables, values):
            variable._value = bool(value) if variable.is_bool() else value
        if argval(constraint):
            found.append(values)
    return found


def pinned(variables, values):
    return cp.all([variable == value for variable, value in zip(variables, values)])


@pytest.mark.parametrize(("case", "form"), TRIALS, ids=str)
def test_same_solutions(case, form):
    constraint = {"top-level": case, "negated": ~case, "reified": reifier == case}[form]
    variables = get_variables(constraint)
    expected = solutions(constraint, variables)
    assert proofwalk.explain([constraint, *(~pinned(variables, row) for row in expected)], method="trim").steps

    # One run confirms all the expected solutions, each on a copy of the variables.
    copies = []
    for number, row in enumerate(expected):
        fixed = {id(v): type(v)(value, value, name=f"{v.name}{number}") for v, value in zip(variables, row)}
        copies.append(copy.deepcopy(constraint, fixed))
    assert proofwalk.explain(copies, method="trim").status == "satisfiable"


def test_cases_cover_the_installed_version():
    def parts(item):
        yield item
        for argument in getattr(item, "_args", ()):
            yield from parts(argument)

    used = [part for case in CASES for part in parts(case)]
    bases = (gc.GlobalConstraint, gf.GlobalFunction)
    classes = {c for module in (gc, gf) for _, c in inspect.getmembers(module, inspect.isclass) if issubclass(c, bases)}
    assert classes - {*bases, *map(type, used)} == set()
    assert set(Operator.allowed) - {part.name for part in used if isinstance(part, Operator)} <= {"not"}
