"""Run the cases, check that the answers agree, and print the tables in Markdown."""

import argparse
import math
import os
import platform
import sys
from functools import cache
from importlib.metadata import version

from . import measure
from .answers import agree, size_in_bytes
from .cases import CASES, GROWTH, HEADLINES, ONE_SECOND, Target
from .texts import TEXTS

PEERS = {
    "sympy": "SymPy",
    "flint": "FLINT",
    "pari": "PARI",
    "sage": "Sage",
    "numpy": "NumPy",
    "mpmath": "mpmath",
}
PROGRAMS = {"pari": measure.in_pari, "sage": measure.in_sage}
OWN = {"scipoly": "scipoly", "plain": "itself without python-flint", "second": "one second"}
IMPORT = Target("sympy", 1.15)
MOST_PEAK_PER_RESULT = 6


def duration(result):
    if result is None:
        return ""
    if result.outcome not in ("finished", "stopped"):
        return result.outcome
    scale, unit = next(s for s in [(1, "s"), (1e-3, "ms"), (0, "µs")] if result.seconds >= s[0])
    return f"{'over ' * (result.outcome == 'stopped')}{result.seconds / (scale or 1e-6):.3g} {unit}"


def megabytes(count):
    return "" if count is None else f"{count / 1e6:.1f} MB"


def verdict(ours, theirs, target):
    name = (PEERS | OWN)[target.peer] + (f" on {target.case}" if target.case else "")
    if ours.outcome != "finished" or theirs.outcome not in ("finished", "stopped"):
        return f"no ratio to {name}"
    ratio = ours.seconds / theirs.seconds
    mark = "" if ratio <= target.factor else ", **missed**"
    under = "under " * (theirs.outcome == "stopped")
    return f"{under}{ratio:#.2g}× {name} ({target.factor:.3g}×{mark})".replace(".×", "×")


def table(title, header, rows):
    print(f"\n### {title}\n")
    for cells in [header, ["---"] * len(header)]:
        print("| " + " | ".join(cells) + " |")
    for cells in rows:
        print("| " + " | ".join(cells) + " |", flush=True)


class Run:
    def __init__(self, limit):
        self.limit = limit
        self.faults = []
        self.results = cache(self._measured)

    def result(self, name, peer, with_flint):
        if peer == "second":
            return measure.Result(1)
        if peer == "plain":
            return self.results(name, False)["scipoly"]
        return self.results(name, with_flint)[peer]

    def _measured(self, name, with_flint):
        case = CASES[name]
        peers = [
            p
            for p in case.peers.split()
            if p == case.without_flint.peer or (with_flint and p not in PROGRAMS)
        ]
        results = measure.in_python(name, peers, with_flint, self.limit)
        ours = results["scipoly"]
        for peer, run in PROGRAMS.items():
            if with_flint and peer in case.peers:
                results[peer] = run(name, measure.peers_limit(self.limit, ours))
        # Without python-flint, the largest cases are beyond SymPy too, which the table shows.
        are_all_stopped = all(result.outcome == "stopped" for result in results.values())
        if ours.outcome != "finished" and not (are_all_stopped and peers and not with_flint):
            self.faults.append(f"{name}: scipoly did not finish ({ours.outcome})")
        expected = (ours if with_flint else self.result(name, "scipoly", True)).answer
        for peer, result in results.items():
            if expected and result.answer and not agree(expected, result.answer, case.tolerance):
                self.faults.append(f"{name}: {peer} has another answer")
        return results

    def with_flint(self, names):
        for name in names:
            case, ours = CASES[name], self.result(name, "scipoly", True)
            peers = [self.result(name, p, True) if p in case.peers else None for p in PEERS]
            verdicts = (
                verdict(ours, self.result(target.case or name, target.peer, True), target)
                for target in case.targets
            )
            times = map(duration, [ours, *peers])
            yield [name, *times, megabytes(ours.peak_bytes), "; ".join(verdicts)]

    def without_flint(self, names):
        for name in names:
            if (target := CASES[name].without_flint).peer in CASES[name].peers:
                ours, theirs = (self.result(name, peer, False) for peer in ("scipoly", target.peer))
                yield [name, duration(ours), duration(theirs), verdict(ours, theirs, target)]
            elif CASES[name].targets == ONE_SECOND:
                ours = self.result(name, "scipoly", False)
                yield [name, duration(ours), "", verdict(ours, measure.Result(1), *ONE_SECOND)]

    def growth(self, names):
        for name in filter(GROWTH.get, names):
            large, small = (self.result(case, "scipoly", True) for case in (name, GROWTH[name]))
            size, before = (size_in_bytes(result.answer) for result in (large, small))
            peak = (large.peak_bytes or math.nan) / size
            mark = ", **missed**" * (peak > MOST_PEAK_PER_RESULT)
            ratios = [f"{size / before:.0f}×", f"{large.seconds / small.seconds:.0f}×"]
            yield [name, megabytes(size), *ratios, f"{peak:.1f}× ({MOST_PEAK_PER_RESULT}×{mark})"]


def imports():
    for with_flint, label in [(True, "with python-flint"), (False, "without it")]:
        ours, theirs = measure.import_times(with_flint).values()
        yield [label, duration(ours), duration(theirs), verdict(ours, theirs, IMPORT)]


def texts():
    for name, (make, size) in TEXTS.items():
        pair = make(size), make(10 * size)
        small, large = map(measure.reading_time, pair)
        growth = [f"{len(pair[1]) / len(pair[0]):.0f}×", f"{large.seconds / small.seconds:.0f}×"]
        yield [name, f"{len(pair[1]):,}", duration(large), *growth]


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the cases with one of these words")
    parser.add_argument("--all", action="store_true", help="every case, also without python-flint")
    parser.add_argument("--limit", type=float, default=10, help="seconds that a peer may take")
    options = parser.parse_args()
    wanted = [
        n for n in [*CASES, "import", "reading"] if any(word in n for word in options.words or [""])
    ]
    is_short = not (options.all or options.words)
    wanted = HEADLINES if is_short else wanted
    names, run = [name for name in wanted if name in CASES], Run(options.limit)
    packages = ", ".join(f"{p} {version(p)}" for p in ("sympy", "python-flint", "numpy"))
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()},",
        packages,
    )
    ratio = "Ratio (target)"
    header = ["Work", "scipoly", *PEERS.values(), "Peak memory", ratio]
    table("With python-flint", header, run.with_flint(names))
    if not is_short:
        table("Without python-flint", ["Work", "scipoly", "Peer", ratio], run.without_flint(names))
    header = ["Work", "Result", "Result grows", "Time grows", "Peak memory to result (target)"]
    if set(names) & set(GROWTH):
        table("At ten times the size", header, run.growth(names))
    if "reading" in wanted:
        table("Reading text", ["Text", "Characters", "Time", "Text grows", "Time grows"], texts())
    if "import" in wanted:
        table("Import", ["Import", "scipoly", "SymPy", ratio], imports())
    sys.exit("\n".join(run.faults) or 0)


if __name__ == "__main__":
    main()
