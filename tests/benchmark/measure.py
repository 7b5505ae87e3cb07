"""One timed run of Proofwalk or of a peer."""

import csv
import io
import json
import multiprocessing
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

from cpmpy.tools.explain import mus

from to_cpmpy import translate

MUS = "cpmpy mus"
PUMPKIN = "pumpkin proof"


@dataclass
class Result:
    folder: str
    instance: str
    method: str
    outcome: str = "error"
    seconds: float = 0
    length: int | None = None
    max_step: int | None = None
    first_seconds: float | None = None
    first_max_step: int | None = None
    peak_mib: float | None = None
    message: str = ""


def blank(model: Path, method: str) -> Result:
    return Result(model.parent.name, model.stem, method)


def run_ours(program: Path, model: Path, method: str, limit: float) -> Result:
    command = [str(program), "compare", str(model), "--methods", method, "--time-limit", str(limit)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    row = next(csv.DictReader(io.StringIO(output)))
    result = blank(model, method)
    result.outcome, result.seconds, result.message = row["outcome"], float(row["seconds"]), row["message"]
    if row["length"]:
        result.length, result.max_step = int(row["length"]), int(row["max_step"])
    if row["trace"]:
        seconds, _, max_step = row["trace"].split("|")[0].split()
        result.first_seconds, result.first_max_step = float(seconds), int(max_step)
    return result


def find_mus(model: Path, pipe: Connection) -> None:
    result = blank(model, MUS)
    try:
        soft, hard = translate(json.loads(model.read_text()))
        pipe.send(None)
        start = time.perf_counter()
        result.length = len(mus(soft, hard))
        result.seconds = time.perf_counter() - start
        result.outcome = "explained"
    except Exception as error:  # noqa: BLE001 - whatever a peer cannot do is a row
        result.message = repr(error)[:200]
    pipe.send(result)


def run_mus(model: Path, limit: float) -> Result:
    """In a process that can be killed, since `mus` takes no time limit. Imports and translation are not timed."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()
    process = context.Process(target=find_mus, args=(model, theirs))
    process.start()
    theirs.close()
    result = blank(model, MUS)
    try:
        answer: Result | None = ours.recv()
        if answer is None and ours.poll(limit):
            answer = ours.recv()
        result.outcome, result.seconds = "timeout", limit
        return answer or result
    except EOFError:
        result.message = "the process died"
        return result
    finally:
        process.kill()
        process.join()


def run_timed(command: list[str], limit: float, result: Result) -> tuple[int, str]:
    """Sets the time of a whole process, start-up included, and gives its status and output."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        # A timeout on the wait would poll, and blur times of a few milliseconds.
        timer = threading.Timer(limit, process.kill)
        timer.start()
        output = process.communicate()[0]
        result.seconds = time.perf_counter() - start
        timer.cancel()
    if process.returncode != 0:
        result.outcome = "timeout" if result.seconds >= limit else "error"
        result.message = " ".join(output.split())[:200]
    return process.returncode, output


def run_pumpkin(program: Path, pumpkin: str, model: Path, limit: float) -> Result:
    result = blank(model, PUMPKIN)
    with tempfile.TemporaryDirectory() as folder:
        flat = f"{folder}/model.fzn"
        if run_timed([str(program), "convert", str(model), "--to", "fzn", "-o", flat], 60, result)[0] != 0:
            return result
        command = [pumpkin, "--proof-type", "full", "--proof-path", f"{folder}/proof.drcp", flat]
        status, output = run_timed(command, limit, result)
    if status == 0:
        result.outcome = "explained" if "=====UNSATISFIABLE=====" in output else "satisfiable"
    return result


# A child's peak starts from its parent's size, so the parent must be a Python that has not loaded CPMpy.
PEAK_OF_CHILD = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(os.waitstatus_to_exitcode(status), time.perf_counter() - start, usage.ru_maxrss / 1024)
"""


def run_whole(program: Path, model: Path, method: str, limit: float) -> Result:
    """All that a user waits for: starting, reading, explaining, wording and writing."""
    result = blank(model, method)
    saved = model.with_suffix(".out")
    command = [str(program), "explain", str(model), "--method", method, "--time-limit", str(limit)]
    command += ["--format", "json", "-o", str(saved)]
    run = subprocess.run([sys.executable, "-Sc", PEAK_OF_CHILD, *command], capture_output=True, text=True, check=True)
    status, result.seconds, result.peak_mib = map(float, run.stdout.split())
    result.message = run.stderr.strip()
    if status == 3:
        result.outcome = "timeout"
    elif status == 0:
        explanation = json.loads(saved.read_text())
        result.outcome = "cut-short" if "cut short" in run.stderr else "explained"
        if explanation["status"] == "satisfiable":
            result.outcome = "satisfiable"
        result.length = len(explanation.get("steps", []))
    return result
