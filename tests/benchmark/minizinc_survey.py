"""Explains public MiniZinc models, and sets each verdict beside Gecode's.

usage: minizinc_survey.py PROGRAM BENCHMARKS EXAMPLES [SECONDS]

BENCHMARKS is a checkout of MiniZinc/minizinc-benchmarks, and EXAMPLES is docs/en/examples of MiniZinc/libminizinc.
A family or example counts if the installed MiniZinc accepts it with some data, and then its smallest instance is taken.
"""

import collections
import json
import os
import pathlib
import re
import subprocess
import sys

GECODE = ["minizinc", "--solver", "gecode", "-G", "std"]
# The handbook gives some examples their data on the command line.
TYPED_DATA = [["-D", "n=5"], ["-D", "Color={red,yellow,blue}"]]


def run(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, errors="replace", check=False)


def size(path):
    return path.stat().st_size


def complete(models, data):
    for model in models:
        for extra in [[], *data]:
            if run(*GECODE, "--instance-check-only", model, *extra).returncode == 0:
                return [model, *extra]
    return None


def instances(benchmarks, examples):
    for family in sorted(path for path in benchmarks.iterdir() if path.is_dir()):
        models = [m for m in family.rglob("*.mzn") if re.search(rb"\b(solve|include)\b", m.read_bytes())]
        data = sorted([*family.rglob("*.dzn"), *family.rglob("*.json")], key=size)
        yield "benchmarks", family.name, complete(sorted(models, key=size)[:6], [[d] for d in data[:3]])
    for model in sorted(examples.rglob("*.mzn")):
        if not model.name.endswith(".mzc.mzn"):
            data = [*model.parent.glob("*.dzn"), *model.parent.glob("*.json")]
            data.sort(key=lambda d: (-len(os.path.commonprefix([model.stem, d.name])), size(d)))
            yield "handbook", str(model.relative_to(examples)), complete([model], [[d] for d in data[:4]] + TYPED_DATA)


def gecode_disputes(files, answer, seconds):
    """Whether Gecode has a solution that the answer rules out, or proves another optimum."""
    flags = ["--output-mode", "dzn", "--output-objective", "--time-limit", int(1000 * seconds)]
    printed = run(*GECODE, *flags, *files).stdout
    reached = [int(value) for value in re.findall(r"_objective = (-?\d+);", printed)]
    if "optimum" not in answer:
        return "----------" in printed
    if not reached or reached[-1] == answer["optimum"]:
        return False
    return "==========" in printed or (reached[-1] < answer["optimum"]) == ("minimize" in answer["model"]["objective"])


def outcome(program, files, seconds):
    done = run(program, "explain", *files, "--format", "json", "--time-limit", seconds)
    if done.returncode == 0:
        answer = json.loads(done.stdout)
        if answer["status"] == "unsatisfiable" and gecode_disputes(files, answer, seconds):
            return "differs from Gecode", ""
        if "could not confirm" in done.stderr:
            return "solution not confirmed", done.stderr
        return "optimum" if "optimum" in answer else answer["status"], ""
    if "disagree" in done.stderr:
        return "verdict withheld", done.stderr
    if done.returncode == 3:
        done = run(program, "convert", *files, "--to", "json", "-o", os.devnull)
    if done.returncode == 0:
        return "read, no answer in time", ""
    return "real variables" if "real numbers" in done.stderr else "refused", done.stderr


def main(program, benchmarks, examples, seconds=5):
    counts = collections.Counter()
    for source, name, files in instances(pathlib.Path(benchmarks), pathlib.Path(examples)):
        kind, message = outcome(program, files, float(seconds)) if files else ("no instance for MiniZinc", "")
        counts[source, kind] += 1
        print(f"{name}: {kind} {' '.join(message.split())[-300:]}", flush=True)
    for (source, kind), count in sorted(counts.items()):
        print(f"{source}, {kind}: {count}")


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    main(*sys.argv[1:])
