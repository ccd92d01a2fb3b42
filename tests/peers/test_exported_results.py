"""The real programs read each export, and compute the same numbers from it."""

import pytest
from sympy import DiracDelta, Rational, RootSum
from sympy.logic.boolalg import Boolean

from scipoly import export, s
from tests.peers import programs
from tests.results import RESULTS, a, k, leaves, n, t

pytestmark = pytest.mark.peers

POINT = {s.gen: 3, a: 2, k: Rational(1, 2), n: 12, t: Rational(5, 2)}

# Each defines show(v), which prints the real and the imaginary part of each entry at the point.
SCRIPTS = {
    "maxima": (
        programs.maxima,
        """show(v) := if matrixp(v) then map(show, args(v)) elseif listp(v) then map(show, v)
            elseif not atom(v) and member(op(v), ["and", "or"])
            then show(if is(at(v)) then 1 else 0)
            else print("#", float(realpart(at(v))), float(imagpart(at(v))))$
        """.replace("at(v)", "subst([s=3, a=2, k=1/2, n=12, t=5/2], v)").replace(
            "flosubst", "float"
        ),
        "show({})$\n",
    ),
    "pari": (
        programs.pari,
        """show(v) = if(type(v) == "t_MAT", for(i = 1, #v~, show(v[i,])), \\
            type(v) == "t_VEC", apply(show, v), type(v) == "t_CLOSURE", show(v(2, 1/2)), \\
            my(w = subst(v, 's, 3)); printf("# %.15f %.15f\\n", real(w), imag(w))); 0;
        """,
        "show({});\n",
    ),
    "scilab": (
        programs.scilab,
        """a = 2; k = 1/2;
        function show(v)
            if type(v) == 15 then for item = v, show(item); end
            else
                if type(v) == 4 then w = bool2s(v); elseif type(v) == 1 then w = v;
                else w = horner(v, 3); end
                for e = matrix(w.', 1, -1), mprintf("# %.15f %.15f\\n", real(e), imag(e)); end
            end
        endfunction
        """,
        "show({});\n",
    ),
    "sage": (
        programs.sage,
        """at = dict(s=3, a=2, k=1/2, n=12, t=5/2)
def holds(v): return all(bool(part.subs(**at)) for part in v)
def is_relation(v): return hasattr(v, "is_relational") and v.is_relational()
def show(v):
    if hasattr(v, "rows"): v = v.list()
    if not isinstance(v, list): print("#", *CC(SR(v).subs(**at).n()))
    elif v and is_relation(v[0]): show(int(holds(v)))
    elif v and isinstance(v[0], list) and v[0] and is_relation(v[0][0]):
        show(int(any(map(holds, v))))
    else: list(map(show, v))
""",
        "show({})\n",
    ),
}


def numbers_at_the_point(value):
    if isinstance(value, Boolean):
        return [complex(bool(value.subs(POINT)))]
    return [complex((leaf + Rational(0)).subs(POINT).evalf(20)) for leaf in leaves(value)]


@pytest.mark.parametrize("target", SCRIPTS)
def test_the_same_numbers(target):
    run, start, show = SCRIPTS[target]
    values = [make() for make, targets in RESULTS.values() if target in targets]
    values = [v for v in values if not (hasattr(v, "atoms") and v.atoms(DiracDelta, RootSum))]
    output = run(start + "".join(show.format(export(value, target)) for value in values))
    lines = [line.split()[1:] for line in output.splitlines() if line.startswith("#")]
    found = [complex(float(real), float(imaginary)) for real, imaginary in lines]
    expected = [number for value in values for number in numbers_at_the_point(value)]
    assert found == pytest.approx(expected, abs=1e-10)


def test_impulses_and_sums_in_maxima_and_sage():
    impulses, total = (RESULTS[name][0]() for name in ("impulses", "sum over roots"))
    second = export(DiracDelta(t - 1, 2), "maxima")
    script = f"""print("#", is(diff(delta(t - 1), t, 2) = {second}))$
        v: subst([k = 1, t = 1], {export(total, "maxima")})$
        v: subst(part(v, 3) = map(rhs, allroots(first(part(v, 3)))), v)$
        print("#", realpart(expand(rectform(ev(v, nouns)))))$"""
    is_same, value = (line[1:] for line in programs.maxima(script).splitlines() if line[:1] == "#")
    assert is_same.strip() == "true"
    assert float(value) == pytest.approx(float(total.subs({k: 1, t: 1}).evalf()))
    in_sage = programs.sage(
        f"print(({export(impulses, 'sage')}).coefficient(dirac_delta(var('t') - 1)))"
    )
    assert in_sage.strip() == str(impulses.coeff(DiracDelta(t - 1)))


def test_octave_takes_cells_and_a_condition():
    texts = [export(RESULTS[name][0](), "octave") for name in ("jordan", "eigenvectors", "cases")]
    script = "r = {}; e = {}; f = {};".format(*texts)
    script += 'printf("%g ", r{2}, e{3}{1}, e{3}{3}{1}, f(0, 1), f(-1, 1))'
    assert programs.octave(script).split() == "2 0 1 2 5 0 0 1 1 0".split()  # noqa: SIM905


def test_latex_typesets_each():
    programs.pdflatex("\n\n".join(f"${export(make(), 'latex')}$" for make, _ in RESULTS.values()))
