"""Make the laws' calls and the textbook calls on this checkout and on a commit, and compare them.

It lists each result that changed, each call that became an error, and each that became three times
slower. The exit status is 1 if there is any of the last two kinds.

A call is listed as slower only if it lost 2 ms or more, in the best of three runs with empty
caches. A twentieth of the inputs, which is ``--share 0.05``, takes about five minutes.
"""

import argparse
import io
import multiprocessing
import os
import subprocess
import sys
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from pathlib import Path

from .calls import Outcome, serve

ROOT = Path(__file__).parent.parent
SLOWER = 3
# In seconds. A smaller loss is noise.
LEAST_LOSS = 0.002
REPETITIONS = 3
_SHOWN = 200  # characters of a result


class Version:
    """One copy of the package, in a process of its own that a time limit can stop."""

    def __init__(self, folder, share, limit):
        self.folder, self.share, self.limit = folder, share, limit
        self._start()

    def _start(self):
        context = multiprocessing.get_context("spawn")
        self.pipe, its_end = context.Pipe()
        self.process = context.Process(target=serve, args=(self.folder, self.share, its_end))
        self.process.start()
        its_end.close()
        self.names = self.pipe.recv()

    def outcome(self, name, is_cold=False):
        self.pipe.send((name, is_cold))
        if self.pipe.poll(self.limit):
            return self.pipe.recv()
        self.stop()
        self._start()
        return Outcome(f"stopped after {self.limit:g} s", self.limit, "stopped")

    def best_time(self, name):
        return min(self.outcome(name, is_cold=True).seconds for _ in range(REPETITIONS))

    def stop(self):
        self.process.kill()
        self.process.join()


def unpack(commit, folder):
    done = subprocess.run(["git", "archive", commit, "scipoly"], cwd=ROOT, capture_output=True)
    if done.returncode:
        sys.exit(f"cannot read the commit {commit}: {done.stderr.decode().strip()}")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            path = Path(folder, member.name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())


def is_slower(before, now):
    return now >= SLOWER * before and now - before >= LEAST_LOSS


def kind_of_change(before, now):
    """Return the heading under which two outcomes of a call are listed, or None."""
    if now.ending == "stopped":
        return None if before.ending == "stopped" else "Slower"
    if before.ending != "result":
        return "Answered now" if now.ending == "result" else None
    if now.ending == "error":
        return "Errors"
    if now.text != before.text:
        return "Changed results"
    return None


def excerpts(first, second):
    """Return both texts from a little before their first difference."""
    same = takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))
    start = max(len(list(same)) - _SHOWN // 4, 0)
    return [("..." if start else "") + text[start : start + _SHOWN] for text in (first, second)]


def changes(old, new, names):
    """Return the lines to list under each heading."""
    with ThreadPoolExecutor() as pool:
        outcomes = list(pool.map(lambda version: list(map(version.outcome, names)), (old, new)))
    found = {"Changed results": [], "Errors": [], "Slower": [], "Answered now": []}
    for name, before, now in zip(names, *outcomes, strict=True):
        if heading := kind_of_change(before, now):
            was, became = excerpts(before.text, now.text)
            found[heading].append(f"{name}\n    before: {was}\n    now:    {became}")
        if before.ending == now.ending == "result" and is_slower(before.seconds, now.seconds):
            # One run may have met the garbage collector, or a cache that the other had filled.
            times = [version.best_time(name) for version in (old, new)]
            if is_slower(*times):
                found["Slower"].append(f"{name}\n    {times[0]:.3g} s before, {times[1]:.3g} s now")
    totals = [sum(outcome.seconds for outcome in each) for each in outcomes]
    print(f"{len(names):,} calls took {totals[0]:.1f} s before, and take {totals[1]:.1f} s now.")
    return found


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks.compare", description=__doc__)
    parser.add_argument("commit", help="the commit to compare with, such as the last release")
    parser.add_argument("words", nargs="*", help="make only the calls with one of these words")
    parser.add_argument("--now", metavar="COMMIT", help="a commit in place of this checkout")
    parser.add_argument("--share", type=float, default=1, help="the part of each law's inputs")
    parser.add_argument("--limit", type=float, default=20, help="seconds that a call may take")
    options = parser.parse_args()
    os.environ["PYTHONHASHSEED"] = "0"  # so that both print a set in the same order
    with tempfile.TemporaryDirectory() as before, tempfile.TemporaryDirectory() as now:
        unpack(options.commit, before)
        if options.now:
            unpack(options.now, now)
        folders = before, now if options.now else str(ROOT)
        old, new = (Version(folder, options.share, options.limit) for folder in folders)
        try:
            known, words = set(old.names), options.words or [""]
            names = [n for n in new.names if n in known and any(word in n for word in words)]
            found = changes(old, new, names)
        finally:
            old.stop()
            new.stop()
    for heading, lines in found.items():
        print(f"\n## {heading}: {len(lines)}", *lines, sep="\n")
    sys.exit(1 if found["Errors"] or found["Slower"] else 0)


if __name__ == "__main__":
    main()
