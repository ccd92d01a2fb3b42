"""Search for cliffs: calls on textbook sizes that are slow or refused where plain SymPy is not.

Every public function runs on polynomials and matrices of degree or order 2 to 6, for each kind of
coefficient in the laws. SymPy is asked only where scipoly was slow or refused.
"""

import argparse
import contextlib
import io
import multiprocessing
import random
import signal
import sys
import tempfile
import time
import warnings
from pathlib import Path
from typing import NamedTuple

import sympy
from sympy import Matrix, Poly, Symbol, eye

import scipoly as sp
from tests.laws.alphabets import ALPHABETS, FUNCTIONS

from .caches import clear_caches

QUICK, FACTOR = 0.3, 2  # seconds, and times SymPy's time
X, T, N, K = sp.s.gen, Symbol("t", positive=True), Symbol("n"), Symbol("gain")
KINDS = {
    **ALPHABETS,
    **FUNCTIONS,
    **{f"{count} symbols": sympy.symbols(f"c1:{count + 1}") for count in (1, 3, 6)},
}


class Input:
    """``p`` and ``q`` have chosen roots, of which they share one. ``g`` has chosen coefficients."""

    def __init__(self, kind, size):
        draw = random.Random(f"{kind} {size}")

        def mixed(count):
            """Each value of the alphabet once, as far as there is room, among small integers."""
            values = [*KINDS[kind], *(sympy.S(draw.randint(1, 5)) for _ in range(count))][:count]
            return draw.sample(values, count)

        self.roots, self.rising, self.size = mixed(size), [*mixed(size), 1], size
        self.p, self.g = sp.poly(self.roots, "s"), sp.poly(self.rising, "s", "coeff")
        self.q = sp.poly([self.roots[0], -7], "s")
        self.h, self.f = (sp.s + 9) / self.p, (sp.s + 9) / self.g
        self.A, self.b = Matrix(size, size, mixed(size**2)), Matrix([1] + [0] * (size - 1))
        self.U = self.A.upper_triangular(1) + sympy.diag(*self.roots)
        self.P, self.G, self.Q, self.H, self.F = (
            v.as_expr() for v in (self.p, self.g, self.q, self.h, self.f)
        )
        self.symbols = sorted(self.G.free_symbols - {X}, key=str)


def from_a_file(given):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "A.txt").write_text(str(given.A.tolist()))
        return sp.read_file(Path(folder, "A.txt"))


def in_numbers(call):
    return lambda i: None if i.symbols or i.A.free_symbols else call(i)


def all_roots(expression):
    """SymPy gives only the roots that it finds."""
    found = sympy.roots(Poly(expression, X), multiple=True)
    return found if len(found) == sympy.degree(expression, X) else Poly(expression, X).all_roots()


def stability_conditions(expression):
    from sympy.physics.control import TransferFunction

    return TransferFunction(1, expression, X).is_stable()


# Each call, and SymPy's way to the same result if it has one.
CALLS = {
    "poly of roots": (
        lambda i: sp.poly(i.roots, "s"),
        lambda i: Poly(sympy.prod(X - r for r in i.roots), X),
    ),
    "poly of coefficients": (
        lambda i: sp.poly(i.rising, "s", "coeff"),
        lambda i: Poly(i.rising[::-1], X),
    ),
    "poly of a matrix": (lambda i: sp.poly(i.A, "s"), lambda i: i.A.charpoly(X)),
    "chepol": (lambda i: sp.chepol(i.size, "s"), lambda i: sympy.chebyshevt_poly(i.size, X)),
    "roots of a product": (lambda i: sp.roots(i.p + 0), lambda i: all_roots(i.P)),
    "roots": (lambda i: sp.roots(i.g), lambda i: all_roots(i.G)),
    "eigenvalues": (
        lambda i: sp.roots(sp.poly(i.A, "s")),
        lambda i: all_roots(i.A.charpoly(X).as_expr()),
    ),
    "triangular eigenvalues": (lambda i: sp.roots(sp.poly(i.U, "s")), lambda i: i.U.eigenvals()),
    "rounded roots": (in_numbers(lambda i: sp.roots(i.g, 15)), lambda i: Poly(i.G, X).nroots()),
    "count_roots": (in_numbers(lambda i: i.g.count_roots()), lambda i: Poly(i.G, X).count_roots()),
    "polfact of a product": (
        lambda i: sp.polfact(i.p),
        lambda i: sympy.factor_list(i.P, X, extension=True),
    ),
    "polfact": (lambda i: sp.polfact(i.g), lambda i: sympy.factor_list(i.G, X, extension=True)),
    "gcd": (lambda i: sp.gcd([i.p, i.q]), lambda i: sympy.gcd(i.P, i.Q, X, extension=True)),
    "lcm": (lambda i: sp.lcm([i.g, i.q]), lambda i: sympy.lcm(i.G, i.Q, X, extension=True)),
    "pdiv": (lambda i: sp.pdiv(i.g, i.q), lambda i: sympy.div(i.G, i.Q, X)),
    "bezout": (lambda i: sp.bezout(i.g, i.q), lambda i: sympy.gcdex(i.G, i.Q, X)),
    "diophant": (
        lambda i: sp.diophant([i.g, sp.s**2 + 11], 1),
        lambda i: sympy.gcdex(i.G, X**2 + 11, X),
    ),
    "hermit": (lambda i: sp.hermit(sp.PolyMatrix([[i.g, 1], [i.q, sp.s]])), None),
    "sylm": (lambda i: sp.sylm(i.g, i.q), None),
    "sum of fractions": (lambda i: i.h + 1 / i.g, lambda i: sympy.cancel(i.H + 1 / i.G, X)),
    "simp": (
        lambda i: sp.simp(sp.rlist(i.q, i.p)),
        lambda i: sympy.cancel(i.Q / i.P, X, extension=True),
    ),
    "cmndred": (lambda i: sp.cmndred(sp.PolyMatrix([[1, 1]]), sp.PolyMatrix([[i.p, i.q]])), None),
    "pfss": (lambda i: sp.pfss(i.h), lambda i: sympy.apart(i.H, X, extension=True)),
    "residu": (lambda i: sp.residu(1, i.g, sp.s + 11), None),
    "residues": (lambda i: sp.residues(i.h), lambda i: sympy.apart(i.H, X, full=True).doit()),
    "ldiv": (lambda i: sp.ldiv(i.q, i.g, 5), None),
    "ilaplace of a product": (
        lambda i: sp.ilaplace(i.h, T),
        lambda i: sympy.inverse_laplace_transform(i.H, X, T),
    ),
    "ilaplace": (
        lambda i: sp.ilaplace(i.f, T),
        lambda i: sympy.inverse_laplace_transform(i.F, X, T),
    ),
    "iztrans": (lambda i: sp.iztrans(i.h, N), None),
    "derivat": (lambda i: sp.derivat(i.f), lambda i: sympy.cancel(i.F.diff(X), X)),
    "polyint": (lambda i: sp.polyint(i.g), lambda i: Poly(i.G, X).integrate()),
    "horner": (lambda i: sp.horner(i.f, 13), lambda i: sympy.cancel(i.F.subs(X, 13))),
    "composition": (lambda i: i.g(i.q), lambda i: Poly(i.G, X).compose(Poly(i.Q, X))),
    "values of symbols": (
        lambda i: i.g(**{symbol.name: 3 for symbol in i.symbols}),
        lambda i: Poly(i.G.subs(dict.fromkeys(i.symbols, 3)), X),
    ),
    "clean": (in_numbers(lambda i: sp.clean(i.g)), None),
    "coeff, degree, inv_coeff and varn": (
        lambda i: (sp.degree(i.p), sp.inv_coeff(sp.coeff(i.p)), sp.varn(i.p, "y")),
        lambda i: Poly(i.P, X).all_coeffs(),
    ),
    "companion": (lambda i: sp.companion(i.g), lambda i: Matrix.companion(Poly(i.G, X))),
    "feedback and syslin": (
        lambda i: sp.feedback(sp.syslin("c", i.f), 1 / i.q),
        lambda i: sympy.cancel(i.F / (1 + i.F / i.Q), X),
    ),
    "is_stable": (in_numbers(lambda i: sp.is_stable(i.g)), lambda i: stability_conditions(i.G)),
    "routh_t": (lambda i: sp.routh_t(i.g), None),
    "stable_range": (in_numbers(lambda i: sp.stable_range(i.g + K, K)), None),
    "stable_conditions": (lambda i: sp.stable_conditions(i.g + K), None),
    "determinant": (
        lambda i: (sp.s * eye(i.size) - i.A).det(),
        lambda i: (X * eye(i.size) - i.A).det(),
    ),
    "inverse": (
        lambda i: (sp.s * eye(i.size) - i.A).inv(),
        lambda i: (X * eye(i.size) - i.A).inv(),
    ),
    "minimal_poly": (lambda i: sp.minimal_poly(i.A, "s"), None),
    "ss2tf": (
        lambda i: sp.ss2tf(i.A, i.b, i.b.T),
        lambda i: i.b.T * (X * eye(i.size) - i.A).solve(i.b),
    ),
    "eigenvectors": (lambda i: sp.eigenvectors(i.A), lambda i: i.A.eigenvects()),
    "jordan": (lambda i: sp.jordan(i.U), lambda i: i.U.jordan_form()),
    "expm": (lambda i: sp.expm(i.A, T), lambda i: (i.A * T).exp()),
    "powm": (lambda i: sp.powm(i.U, N), lambda i: i.U**N),
    "funm": (lambda i: sp.funm(i.A, sympy.sin), lambda i: i.A.analytic_func(sympy.sin(X), X)),
    "powm to a half": (lambda i: sp.powm(i.U, 0.5), lambda i: i.U**sympy.S.Half),
    "powm to infinity": (in_numbers(lambda i: sp.powm(i.A / 1000, sympy.oo)), None),
    "jordan in real terms": (in_numbers(lambda i: sp.jordan(i.A, 15, real=True)), None),
    "orthonormal eigenvectors": (
        in_numbers(lambda i: sp.eigenvectors(i.A + i.A.H, 15, orthonormal=True)),
        None,
    ),
    "similar": (lambda i: sp.similar(i.U), None),
    "from_sympy": (lambda i: sp.from_sympy(i.F, X), lambda i: sympy.cancel(i.F, X)),
    "parse": (lambda i: sp.parse(str(i.p), "s"), lambda i: sympy.sympify(str(i.P))),
    "read_file": (from_a_file, None),
    "render and disp": (lambda i: (sp.render(i.h), sp.disp(i.p)), lambda i: sympy.pretty(i.H)),
    "export": (lambda i: sp.export(i.h, "latex"), lambda i: sympy.latex(i.H)),
    "explain and worksheet": (lambda i: sp.worksheet([sp.explain(i.h)], "solutions").latex(), None),
    "plot_roots": (in_numbers(lambda i: sp.plot_roots(i.f).figure.clear()), None),
}


class Outcome(NamedTuple):
    seconds: float
    error: str = ""

    def __str__(self):
        return (
            "over " * (self.error == "stopped")
            + f"{self.seconds:.2f} s"
            + f" ({self.error})" * (self.error not in ("", "stopped"))
        )


class Stopped(BaseException):
    """No handler of errors in the call may catch it."""


def stop(*_):
    raise Stopped


def timed(call, given, limit):
    clear_caches()
    signal.signal(signal.SIGALRM, stop)
    start, error = time.perf_counter(), ""
    try:
        signal.setitimer(signal.ITIMER_REAL, limit)
        with contextlib.redirect_stdout(io.StringIO()):
            call(given)
        signal.setitimer(signal.ITIMER_REAL, 0)
    except Stopped:
        error = "stopped"
    except Exception as caught:
        signal.setitimer(signal.ITIMER_REAL, 0)
        error = f"{type(caught).__name__}: {str(caught)[:50]}"
    return Outcome(time.perf_counter() - start, error)


def cliff(name, given, limit, with_hangs):
    """Return both outcomes if the call is a cliff, and otherwise None."""
    call, sympys_way = CALLS[name]
    ours = timed(call, given, limit)
    if QUICK < ours.seconds < limit / 2:  # the first call may have imported a module
        ours = min(ours, timed(call, given, limit))
    is_refused = ours.error not in ("", "stopped")
    if ours.seconds <= QUICK and not is_refused:
        return None
    if sympys_way is None:
        return (ours, "no way") if with_hangs and ours.error == "stopped" else None
    theirs = timed(sympys_way, given, limit / FACTOR if is_refused else ours.seconds / FACTOR)
    is_listed = not theirs.error or (with_hangs and ours.error == "stopped")
    return (ours, theirs) if is_listed else None


def rows_for(task):
    kind, size, names, options = task
    warnings.simplefilter("ignore")
    given = Input(kind, size)
    found = {name: cliff(name, given, options.limit, options.hangs) for name in names}
    return [
        f"| {n} | {kind} | {size} | {pair[0]} | {pair[1]} |" for n, pair in found.items() if pair
    ]


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks.cliffs", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the calls with one of these words")
    parser.add_argument("--kinds", nargs="*", default=list(KINDS), choices=list(KINDS))
    parser.add_argument("--sizes", nargs="*", type=int, default=range(2, 7))
    parser.add_argument("--limit", type=float, default=3, help="seconds that a call may take")
    parser.add_argument(
        "--hangs", action="store_true", help="also list every call that was stopped"
    )
    parser.add_argument("--processes", type=int, default=1)
    options = parser.parse_args()
    names = [name for name in CALLS if any(word in name for word in options.words or [""])]
    tasks = [(kind, size, names, options) for kind in options.kinds for size in options.sizes]
    print("| Call | Coefficients | Size | scipoly | SymPy |\n|---|---|---|---|---|")
    with multiprocessing.Pool(options.processes) as pool:
        for rows in pool.imap(rows_for, tasks):
            sys.stdout.writelines(row + "\n" for row in rows)
            sys.stdout.flush()


if __name__ == "__main__":
    main()
