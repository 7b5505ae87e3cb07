"""The benchmark's results as Markdown."""

from collections.abc import Iterable, Sequence
from statistics import mean, median

from measure import MUS, PUMPKIN, Result


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return f"### {title}\n\n" + "".join(f"| {' | '.join(cells)} |\n" for cells in lines) + "\n"


def average(values: Iterable[float | None]) -> str:
    known = [value for value in values if value is not None]
    return f"{mean(known):,.1f} ({median(known):,.1f})" if known else "-"


def methods_table(folder: str, results: list[Result], methods: list[str]) -> str:
    """Averages are over what all of our methods finished. A peer's are over what it finished of that."""
    finished = {(result.instance, result.method) for result in results if result.outcome == "explained"}
    instances = {result.instance for result in results}
    ours = [method for method in methods if method not in (MUS, PUMPKIN)]
    common = {instance for instance in instances if all((instance, method) in finished for method in ours)}
    rows = []
    for method in methods:
        done = [result for result in results if result.method == method and result.outcome == "explained"]
        shared = [result for result in done if result.instance in common]
        rows.append(
            [
                f"`{method}`",
                f"{len(done)}/{sum(result.method == method for result in results)}",
                str(len(shared)),
                average(1000 * result.seconds for result in shared),
                average(result.length for result in shared),
                average(result.max_step for result in shared),
            ]
        )
    header = ["Method", "Finished", "Averaged over", "Milliseconds", "Length", "Hardest step"]
    return table(f"{folder}: means (medians)", header, rows)


def first_answer_row(name: str, results: list[Result]) -> list[str]:
    """A run with no answer counts as endless. Models that CPMpy cannot take are left out of the race."""
    first = {
        (result.folder, result.instance): float("inf") if result.first_seconds is None else result.first_seconds
        for result in results
        if result.method == "shortest"
    }
    races = [
        first[result.folder, result.instance] < result.seconds
        for result in results
        if result.method == MUS and result.outcome != "error"
    ]
    sooner = f"{sum(races)}/{len(races)} ({mean(races):.0%})" if races else "-"
    return [name, f"{1000 * median(first.values()):,.1f}", sooner, average(result.first_max_step for result in results)]


def growth_row(small: Result, large: Result) -> list[str]:
    row = [small.instance.split("-")[0], f"`{small.method}`"]
    if small.outcome != "explained" or large.outcome != "explained" or not small.peak_mib or not large.peak_mib:
        return [*row, small.outcome, large.outcome, *["-"] * 4]
    row += [f"{small.seconds:.2f}", f"{large.seconds:.2f}", f"{large.seconds / small.seconds:.1f}"]
    return [*row, f"{small.peak_mib:.0f}", f"{large.peak_mib:.0f}", f"{large.peak_mib / small.peak_mib:.1f}"]


def report(results: list[Result], growth: list[Result], methods: list[str]) -> str:
    folders: dict[str, list[Result]] = {}
    for result in results:
        folders.setdefault(result.folder, []).append(result)
    text = "".join(methods_table(folder, some, methods) for folder, some in folders.items())
    if "shortest" in methods and results:
        rows = [first_answer_row(name, some) for name, some in [*folders.items(), ("all", results)]]
        header = ["Set", "Median, ms", f"Sooner than `{MUS}`", "Its hardest step"]
        text += table("First valid explanation of `shortest`", header, rows)
    if growth:
        header = ["Model", "Method", "Seconds", "At ten times", "Ratio", "MiB", "At ten times", "Ratio"]
        text += table("Growth", header, map(growth_row, growth[::2], growth[1::2]))
    return text
