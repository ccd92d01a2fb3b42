"""Timing. Each peer runs in a process of its own that a time limit can stop.

SymPy's cache and those of scipoly's kernels are cleared before each repetition. FLINT is handed
matrix entries already converted, PARI and Sage have read their input before their clocks start, and
each peer has built any ``A + xB``. ``--limit 2`` stops a peer after 2 s, or after 1.5 times
scipoly's time if that is longer, and scipoly after 40 s.

The exact answers must agree, or the run fails. Matrices and fractions are compared by their values
at a large point. PARI uses its default ``charpoly``, which is slow on fractions. SymPy gets its
``DomainMatrix`` for matrices of polynomials, and its inverses there are not cancelled entry by
entry.
"""

import gc
import multiprocessing
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from scipoly import parse

from . import answers
from .caches import clear_caches
from .cases import CASES

# The quickest of a peer's repetitions counts.
_BUDGET = 8  # seconds for all of them
_MOST_TURNS = 20
_START = 10  # seconds for Sage to start, and to read its input
_TURN = 0.05  # seconds, at least


class Result(NamedTuple):
    seconds: float
    outcome: str = "finished"  # or "stopped" at ``seconds``, or the name of an error
    peak_bytes: int | None = None
    answer: list | None = None


def _input(name):
    return CASES[name].draw(random.Random(0))


def _memory(field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def _timed(call):
    """Nothing that an earlier repetition found may help."""
    clear_caches()
    start = time.perf_counter()
    answer = call()
    return time.perf_counter() - start, answer


def _with_peak(call):
    if sys.platform != "linux":
        return *_timed(call), None
    gc.collect()
    Path("/proc/self/clear_refs").write_text("5")  # forget the peak so far
    before = _memory("VmRSS")
    return *_timed(call), _memory("VmHWM") - before


def _serve(name, peer, pipe):
    """Run once with a look at the memory, and then again whenever asked."""
    warnings.simplefilter("ignore")  # NumPy overflows
    case = CASES[name]
    call = getattr(case.work, peer)(_input(name))
    pipe.send("ready")
    try:
        seconds, answer, peak = _with_peak(call)
    except Exception as error:
        pipe.send(Result(0, type(error).__name__))
        return
    pipe.send(Result(seconds, "finished", peak))
    is_compared = peer != "numpy" and case.tolerance is not None
    pipe.send(answers.numbers_of(answer, case.at_a_point) if is_compared else None)
    while pipe.recv():
        deadline, times = time.perf_counter() + _TURN, []
        while not times or time.perf_counter() < deadline:
            times.append(_timed(call)[0])
        pipe.send(min(times))


@contextmanager
def _worker(name, peer, with_flint, limit):
    os.environ["SYMPY_GROUND_TYPES"] = "flint" if with_flint else "python"
    context = multiprocessing.get_context("spawn")
    pipe, its_end = context.Pipe()
    process = context.Process(target=_serve, args=(name, peer, its_end))
    process.start()
    its_end.close()
    try:
        pipe.recv()
        result = pipe.recv() if pipe.poll(limit) else Result(limit, "stopped")
        if result.outcome == "finished":
            result = result._replace(answer=pipe.recv())
        else:
            process.kill()
        yield result, pipe
    finally:
        process.kill()
        process.join()


def peers_limit(limit, ours):
    """Long enough to tell which is quicker."""
    return max(limit, 1.5 * ours.seconds)


def in_python(name, peers, with_flint, limit):
    """scipoly and the peers take turns, so that all meet the same load."""
    results, pipes = {}, {}
    with ExitStack() as stack:
        for peer in ["scipoly", *peers]:
            most = peers_limit(limit, results["scipoly"]) if results else 20 * limit
            results[peer], pipes[peer] = stack.enter_context(_worker(name, peer, with_flint, most))
        for turn in range(1, _MOST_TURNS + 1):
            for peer, result in results.items():
                if result.outcome == "finished" and turn * result.seconds < _BUDGET:
                    pipes[peer].send(True)
                    results[peer] = result._replace(seconds=min(result.seconds, pipes[peer].recv()))
    return results


_PARI_SCRIPT = """{printer}
{setup};
{{
best = oo; started = getwalltime();
until(getwalltime() - started + best > 1500,
    \\\\ The clock counts milliseconds, so quick calls are timed in batches.
    t = getwalltime(); n = 0;
    until(getwalltime() - t >= 100, answer = {call}; n++);
    best = min(best, (getwalltime() - t) / n));
}}
printf("%.6f\\n", best / 1000);
foreach({entries}(answer), c, show(if(#{symbols}, substvec(c, {symbols}, {values}), c)));
quit
"""


def in_pari(name, limit):
    if not shutil.which("gp"):
        return Result(0, "not installed")
    setup, call = CASES[name].work.pari(_input(name))
    symbols = sorted(set(re.findall(r"\ba\d+", setup))) + ["x"] * CASES[name].at_a_point
    script = _PARI_SCRIPT.format(
        printer=answers.PARI_PRINTER,
        setup=setup,
        call=call,
        entries="entries" if CASES[name].at_a_point else "Vec",
        symbols=f"[{','.join(symbols)}]",
        values=list(map(answers.symbol_value, symbols)),
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.gp").write_text(script)
        command = ["gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1", "-D", "lines=0", "a.gp"]
        try:
            done = subprocess.run(
                command, cwd=folder, input="", capture_output=True, text=True, timeout=limit + 5
            )
        except subprocess.TimeoutExpired:
            return Result(limit, "stopped")
    if done.stderr:
        raise RuntimeError(f"PARI/GP failed on {name}: {done.stderr[:500]}")
    seconds, *lines = done.stdout.splitlines()
    return Result(float(seconds), answer=answers.from_pari(lines))


_SAGE_SCRIPT = """
import time
try:
    from sage.all import *
except ImportError:
    import passagemath_flint, passagemath_modules, passagemath_pari
    from passagemath_symbolics import *
best, started = 1e9, time.perf_counter()
while best == 1e9 or time.perf_counter() - started + best < 1.5:
    {setup}  # anew each time, since Sage remembers results
    start = time.perf_counter()
    answer = {call}
    best = min(best, time.perf_counter() - start)
print(best)
for c in {numbers}:
    parts = (QQ(p) if p.parent().is_exact() else p.exact_rational() for p in (c.real(), c.imag()))
    print(*("%x %x" % (int(p.numerator()), int(p.denominator())) for p in parts))
"""


def in_sage(name, limit):
    """``SAGE_PYTHON`` names a Python that has Sage."""
    if not (program := os.environ.get("SAGE_PYTHON")):
        return Result(0, "not installed")
    setup, call, numbers = CASES[name].work.sage(_input(name))
    script = _SAGE_SCRIPT.format(setup=setup, call=call, numbers=numbers)
    try:
        done = subprocess.run(
            [program, "-"], input=script, capture_output=True, text=True, timeout=limit + _START
        )
    except subprocess.TimeoutExpired:
        return Result(limit, "stopped")
    if done.returncode:
        raise RuntimeError(f"Sage failed on {name}: {done.stderr[-500:]}")
    seconds, *lines = done.stdout.splitlines()
    return Result(float(seconds), answer=answers.from_pari(lines))


def reading_time(text):
    return Result(min(_timed(lambda: parse(text, "x"))[0] for _ in range(3)))


def import_times(with_flint):
    """Of new interpreters, in turn, so that both meet the same load."""
    environment = {**os.environ, "SYMPY_GROUND_TYPES": "flint" if with_flint else "python"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    script = "import time; t = time.perf_counter(); import {}; print(time.perf_counter() - t)"
    times = {"scipoly": [], "sympy": []}
    for package in [*times] * 15:
        command = [sys.executable, "-c", script.format(package)]
        times[package].append(float(subprocess.check_output(command, env=environment)))
    return {package: Result(min(seconds)) for package, seconds in times.items()}
