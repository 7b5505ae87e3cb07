"""explain, save and show as a user calls them."""

import itertools
import json
import os
import signal
import sys
import tempfile
from pathlib import Path

import cpmpy as cp
import numpy as np
import proofwalk
import pytest
from cpmpy.expressions.utils import argval
from proofwalk import _expressions, _program

x, y = cp.intvar(0, 3, name="x"), cp.intvar(0, 3, name="y")


def saved(model, folder):
    proofwalk.save(model, folder / "model.json")
    return json.loads((folder / "model.json").read_bytes())


def stand_in(folder, code):
    path = folder / "stand in"
    path.write_text(f"#!{sys.executable}\nimport os, pathlib, shutil, signal, sys\n{code}\n")
    path.chmod(0o755)
    return path


def assert_sound(steps):
    for step in steps:
        assert step.checked and step.text
        counterexample = cp.Model(list(step.constraints), list(step.facts), ~cp.all(step.derives))
        assert not counterexample.solve("ortools", num_workers=1)
        for case in step.breakdown.cases if step.breakdown else ():
            assert case.steps[-1].is_contradiction
            assert_sound(case.steps)


def test_steps_hold_the_users_objects():
    b = cp.boolvar(name="b")
    needed, spare = [x + 2 <= y, (y >= 2).implies(b), b.implies(y < 2)], x != 3
    needed[0].set_description("x is “early”")
    result = proofwalk.explain(
        cp.Model([[needed[0]], spare], cp.cpm_array(needed[1:])), seed=1, effort=2, time_limit=60
    )
    assert result.status == "unsatisfiable" and result.steps[-1].is_contradiction
    assert set(map(id, result.constraints)) == set(map(id, needed))
    assert needed[2] in result.constraints and spare not in result.constraints
    assert "using x is “early”" in str(result)
    assert_sound(result.steps)


def test_summary_leads_and_chapters_hold_the_steps():
    result = proofwalk.explain([x < y, y < 2, x > 0], method="shortest")
    assert result.summary and str(result).startswith(result.summary)
    assert sorted(id(step) for chapter in result.chapters for step in chapter.steps) == sorted(map(id, result.steps))
    assert all(chapter.text for chapter in result.chapters)
    assert not any(step.opaque or step.tally for step in result.steps)


def test_a_tally_holds_the_users_objects():
    duty = cp.intvar(0, 2, shape=(5, 7), name="duty")
    cover = [cp.sum(duty[:, day] == 2) >= 3 for day in range(7)]
    rest = [cp.sum(duty[nurse] == 2) <= 4 for nurse in range(5)]
    (step,) = proofwalk.explain([cover, rest]).steps
    assert {id(used) for line in step.tally for used in line.constraints} == set(map(id, cover + rest))
    for line in step.tally:
        assert not cp.Model(list(line.constraints), ~line.says).solve("ortools", num_workers=1)
    assert str(step).count("using") < len(cover)


def test_a_tally_may_say_any_operator():
    path = Path(__file__).parent.parent / "formats/data/version-1/every-operator.json"
    model = json.loads(path.read_bytes())
    values = dict(zip((variable["name"] for variable in model["variables"]), (1, 2, 0, 1, 1, -4), strict=True))

    def expression(term):
        if isinstance(term, dict):
            ((name, parts),) = term.items()
            return _expressions.OPERATORS[name](*expression(parts))
        if isinstance(term, str):
            variable = cp.intvar(-9, 9)
            variable._value = values[term]
            return variable
        return [expression(part) for part in term] if isinstance(term, list) else term

    for constraint in model["constraints"]:
        assert argval(expression(constraint["expr"])), constraint


def test_breakdown():
    pigeons = cp.intvar(0, 1, shape=3, name="pigeon")
    apart = [a != b for a, b in itertools.combinations(pigeons, 2)]
    result = proofwalk.explain(apart, breakdown=True, method="shortest")
    assert any(step.breakdown for step in result.steps) and "Suppose pigeon[" in str(result)
    assert_sound(result.steps)


def test_solution_and_numpy_values():
    row, b = cp.intvar(0, 1, shape=2, name="row"), cp.boolvar()
    result = proofwalk.explain([row == np.array([1, 0]), x == np.int8(2), np.True_, True, ~b])
    assert (result.solution[row], result.solution[x]) == ([1, 0], 2)
    assert result.solution[b] is False and y not in result.solution and x.value() is None
    assert "row[0] = 1" in str(result)


def test_python_false_is_cited():
    assert proofwalk.explain([x > 0, False]).constraints == (False,)


def test_clashing_names_stay_apart():
    twin, third = cp.intvar(0, 3, name="x"), cp.intvar(0, 3, name="x#2")
    with pytest.warns(UserWarning, match="share a name: x"):
        solution = proofwalk.explain([x == 1, twin == 2, third == 3]).solution
    assert solution[[x, twin, third]] == [1, 2, 3]


def test_an_automaton_arrives_whole(tmp_path):
    word = cp.Regular([x, y], [("a", 1, "b"), ("b", 2, "a")], "a", ["a"])
    word.set_description("one, then two")
    assert saved(cp.Model(x < y), tmp_path)["version"] == 1
    content = saved(cp.Model(word, maximize=x + y), tmp_path)
    assert content["version"] == 2 and len(content["variables"]) == 2
    assert [(c["name"], c["expr"]) for c in content["constraints"]] == [
        ("one, then two", {"regular": [["x", "y"], [[0, 1, 1], [1, 2, 0]], [0], [0]]})
    ]
    assert content["objective"] == {"maximize": {"+": ["x", "y"]}}
    assert len(proofwalk.explain(word).solution) == 2
    steps = proofwalk.explain([word, x > y]).steps
    assert_sound(steps)
    assert any("the pattern allows no sequence" in step.text for step in steps)


def test_objective():
    model = cp.Model(x + 3 <= y, minimize=y)
    assert proofwalk.explain(model).status == "satisfiable"
    best = proofwalk.explain(model, optimise=True)
    assert best.optimum == best.solution[y] == 3
    assert_sound(best.steps)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        ([x > 0, cp.DirectConstraint("AddAllDifferent", ([x, y],))], "constraint 2.*DirectConstraint AddAllDifferent"),
        ([x <= 1.5], "1.5 is a float"),
        ([x <= np.float32(1.5)], "1.5 is a float"),
        ([x <= 2**70], "62 bits"),
        ([x + y], "not a Boolean"),
        (None, "not a Boolean"),
        ([cp.expressions.globalconstraints.GlobalConstraint("mine", (x,))], "mine is unknown"),
        ("model.pickle", "never loads a pickle"),
    ],
)
def test_refusals_keep_the_old_file(model, words, tmp_path):
    before = saved([x > 0], tmp_path)
    with pytest.raises(proofwalk.TranslationError, match=words):
        saved(model, tmp_path)
    assert [json.loads(path.read_bytes()) for path in tmp_path.iterdir()] == [before]


def test_failed_save_leaves_nothing(tmp_path):
    (tmp_path / "model.json").mkdir()
    with pytest.raises(IsADirectoryError, match="model.json"):
        saved([x > 0], tmp_path)
    assert os.listdir(tmp_path) == ["model.json"]


def test_program_errors(tmp_path):
    with pytest.raises(proofwalk.ProgramError, match="nonsense"):
        proofwalk.explain([x > 0], method="nonsense")
    with pytest.raises(proofwalk.ProgramError, match="not an executable"):
        proofwalk.explain([x > 0], program=tmp_path / "missing")
    with pytest.raises(proofwalk.ProgramError, match="no explanation"):
        proofwalk.explain([x > 0], program=stand_in(tmp_path, "print('hello')"))
    assert proofwalk.explain([x > 0], program=stand_in(tmp_path, "sys.exit(3)")).status == "unknown"


def test_search_order(tmp_path, monkeypatch):
    real = os.path.abspath(os.environ["PROOFWALK_PROGRAM"])
    monkeypatch.delenv("PROOFWALK_PROGRAM")
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setattr(_program, "_package_sources", lambda: [tmp_path / "packaging" / "python"])
    with pytest.raises(proofwalk.ProgramError, match="not found.*PROOFWALK_PROGRAM"):
        proofwalk.explain([x > 0])
    for folder in (tmp_path / "build", tmp_path / "bin"):
        folder.mkdir()
        (folder / "proofwalk").symlink_to(real)
        assert _program.find(None) == str(folder / "proofwalk")


def test_show_passes_the_model(tmp_path):
    seen = tmp_path / "seen.json"
    proofwalk.show([x > y], program=stand_in(tmp_path, f"shutil.copy(sys.argv[1], {str(seen)!r})"))
    assert json.loads(seen.read_bytes()) == saved([x > y], tmp_path)


@pytest.mark.parametrize("call", [proofwalk.explain, proofwalk.show])
def test_interrupt_leaves_nothing(call, tmp_path, monkeypatch):
    scratch, pid = tmp_path / "scratch", tmp_path / "pid"
    scratch.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    code = f"sys.stdin.read()\npathlib.Path({str(pid)!r}).write_text(str(os.getpid()))\n"
    program = stand_in(tmp_path, code + "os.kill(os.getppid(), signal.SIGINT)\nsignal.pause()")
    # A test run in the background starts with the signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        call([x > 0], program=program)
    signal.signal(signal.SIGINT, previous)
    assert not os.path.exists(f"/proc/{pid.read_text()}") and not os.listdir(scratch)
