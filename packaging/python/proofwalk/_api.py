"""The three entry points."""

import json
import os
import secrets
import shutil
import tempfile
from pathlib import Path

from ._document import Document
from ._program import PathLike, run
from ._reading import read_explanation
from .errors import ProgramError
from .result import Explanation

_OUT_OF_TIME = 3


def explain(
    model: object,
    *,
    method: str | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
    effort: int | None = None,
    max_step: int | None = None,
    breakdown: bool = False,
    optimise: bool = False,
    program: PathLike | None = None,
) -> Explanation:
    """Explains why a `cpmpy.Model` or a list of constraints has no solution, or gives one.

    With `optimise`, a model that has an objective gets its optimum, and steps that refute a better result.
    The other options are those of `proofwalk explain`. The model and its variables' values are left unchanged.
    """
    document = Document(model)
    options = {"method": method, "time-limit": time_limit, "seed": seed, "effort": effort, "max-step": max_step}
    arguments = ["explain", "-", "--format=json"]
    arguments += [f"--{name}={value}" for name, value in options.items() if value is not None]
    if breakdown:
        arguments.append("--breakdown")
    if not optimise:
        arguments.append("--any-solution")
    finished = run(program, arguments, document.encode(), accepted=(0, _OUT_OF_TIME))
    if finished.returncode == _OUT_OF_TIME:
        return Explanation("unknown", messages=finished.stderr)
    try:
        return read_explanation(json.loads(finished.stdout), document, finished.stderr)
    except (ValueError, KeyError, TypeError) as error:
        raise ProgramError(f"{finished.args[0]} gave no explanation that this package can read: {error}") from error


def show(model: object, *, name: str | None = None, program: PathLike | None = None) -> None:
    """Opens the model in Proofwalk's window, and returns when that is closed."""
    content = Document(model, name).encode()
    with tempfile.TemporaryDirectory(prefix="proofwalk-") as folder:
        path = Path(folder, "model.json")
        path.write_bytes(content)
        run(program, [str(path)])


def save(model: object, path: PathLike, *, name: str | None = None) -> None:
    """Writes the model as Proofwalk's JSON. An existing file is replaced whole or not at all."""
    content = Document(model, name).encode()
    target = Path(os.path.realpath(path))
    draft = target.parent / f".proofwalk-{secrets.token_hex(8)}"
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        if draft.exists():
            draft.unlink()
