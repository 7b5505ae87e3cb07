"""Times Proofwalk's methods beside CPMpy's conflict set and Pumpkin's proof, on the same models in one run."""

import argparse
import csv
import json
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple, fields
from functools import partial
from itertools import zip_longest
from pathlib import Path

from large_models import GENERATORS
from measure import MUS, PUMPKIN, Result, run_mus, run_ours, run_pumpkin, run_whole
from tables import report

METHODS = "shortest,greedy,trim,trim+local,trim+global,local,local+local,global,global+local"
GROWTH_METHODS = ("shortest", "trim+global")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    add = parser.add_argument
    add("folders", nargs="*", type=Path, metavar="FOLDER", help="models in Proofwalk's JSON format")
    add("--program", type=Path, required=True, help="the proofwalk program")
    add("--methods", default=METHODS, help="ours; the peers always run")
    add("--first", type=int, metavar="N", help="only the first N models of each folder")
    add("--time-limit", type=float, default=5, metavar="S", help="for each run of ours")
    add("--peer-limit", type=float, default=2, metavar="S", help="for each run of a peer")
    add("--growth-limit", type=float, default=30, metavar="S", help="for each run on a large model; 0 skips them")
    add("--minutes", type=float, help="start no model after this long; the folders take turns, so each gets its share")
    add("--jobs", type=int, default=1, metavar="N", help="models at once")
    add("-o", "--output", type=Path, default=Path("benchmark.csv"), help="the CSV; tables go to standard output")
    arguments = parser.parse_args()
    if not arguments.program.is_file():
        parser.error(f"there is no {arguments.program}; build it first")
    if unknown := set(arguments.methods.split(",")) - set(METHODS.split(",")):
        parser.error(f"unknown method {min(unknown)}")
    for folder in arguments.folders:
        if not any(folder.glob("*.json")):
            parser.error(f"there is no model in {folder}")
    return arguments


def measure_model(arguments: argparse.Namespace, pumpkin: str | None, end: float, model: Path) -> list[Result]:
    """Every contender in turn, so that they meet the same load on the machine."""
    if time.monotonic() > end:
        return []
    results = [run_ours(arguments.program, model, name, arguments.time_limit) for name in arguments.methods.split(",")]
    results.append(run_mus(model, arguments.peer_limit))
    if pumpkin:
        results.append(run_pumpkin(arguments.program, pumpkin, model, arguments.peer_limit))
    return results


def measure_folders(arguments: argparse.Namespace, pumpkin: str | None) -> Iterator[Result]:
    end = time.monotonic() + 60 * (arguments.minutes or float("inf"))
    lists = [sorted(folder.resolve().glob("*.json"))[: arguments.first] for folder in arguments.folders]
    models = [model for turn in zip_longest(*lists) for model in turn if model]
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for number, results in enumerate(pool.map(partial(measure_model, arguments, pumpkin, end), models), 1):
            if results:
                print(f"{number}/{len(models)} {results[0].folder}/{results[0].instance}", file=sys.stderr)
            yield from results


def measure_growth(arguments: argparse.Namespace) -> Iterator[Result]:
    """Pairs of a small run and a large one, made with nothing else running."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary) / "growth"
        folder.mkdir()
        for name, generate in GENERATORS.items():
            models = {scale: folder / f"{name}-{scale}.json" for scale in (1, 10)}
            for scale, model in models.items():
                model.write_text(json.dumps(generate(scale)))
            for method in GROWTH_METHODS:
                for model in models.values():
                    yield run_whole(arguments.program.resolve(), model, method, arguments.growth_limit)


def main() -> None:
    arguments = parse_arguments()
    pumpkin = shutil.which("pumpkin-solver") or shutil.which(Path.home() / ".cargo/bin/pumpkin-solver")
    if not pumpkin:
        print("pumpkin-solver is not installed, so it is left out", file=sys.stderr)
    with arguments.output.open("w", newline="", buffering=1) as stream:
        writer = csv.writer(stream)
        writer.writerow(field.name for field in fields(Result))

        def keep(result: Result) -> Result:
            # As in `proofwalk compare`, an apostrophe keeps a name from becoming a formula.
            cells = astuple(result)
            writer.writerow(f"'{cell}" if str(cell).startswith(tuple("=+-@")) else cell for cell in cells)
            return result

        results = [keep(result) for result in measure_folders(arguments, pumpkin)]
        growth = [keep(result) for result in measure_growth(arguments)] if arguments.growth_limit > 0 else []
    print(report(results, growth, [*arguments.methods.split(","), MUS, *([PUMPKIN] if pumpkin else [])]), end="")


if __name__ == "__main__":
    main()
