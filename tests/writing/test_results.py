"""Whatever a function returns can be exported, read back, and shown in a notebook."""

import copy
import pickle
import re
import warnings

import pytest
from IPython.core.formatters import DisplayFormatter
from sympy import CRootOf, Float, Interval, Matrix, S, Symbol, Union, oo, sqrt

from scipoly import (
    AmbiguityWarning,
    eigenvectors,
    explain,
    expm,
    export,
    ilaplace,
    is_stable,
    jordan,
    parse,
    pdiv,
    residues,
    roots,
    s,
    stable_range,
)
from tests.results import EVERY, RESULTS, A, k, t
from tests.support import X


def as_lists(value):
    if isinstance(value, list | tuple):
        return list(map(as_lists, value))
    return value[0, 0] if getattr(value, "shape", None) == (1, 1) else value


@pytest.mark.parametrize("name", RESULTS)
def test_it_is_read_back_or_refused_by_name(name):
    make, targets = RESULTS[name]
    value = make()
    for target in EVERY.split():
        if target not in targets:
            with pytest.raises(ValueError, match=r"no exact way|no symbolic|would change"):
                export(value, target)
        elif target != "octave":
            assert as_lists(parse(export(value, target))) == as_lists(value), target


@pytest.mark.parametrize("target", [name for name in EVERY.split() if name != "pari"])
@pytest.mark.parametrize("truth", [True, False])
def test_a_truth_value_is_not_taken_for_a_variable_in_silence(target, truth):
    with pytest.warns(AmbiguityWarning, match="truth value") as warned:
        name = parse(export(truth, target)).gen.name
    advised = re.search(r'Symbol\(".*"\)', str(warned[0].message))[0]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert parse(advised).as_expr() == parse(name, name).as_expr() == Symbol(name)


def test_the_targets_own_lists():
    assert export(eigenvectors(A), "maxima") == "[[2, 2, [matrix([-1], [1])]]]"
    assert export(eigenvectors(A), "octave") == "{{2, 2, {[-1; 1]}}}"
    assert export(residues(1 / (s**2 - s)), "mathematica") == "{{-1, 1}, {0, 1}, 0}"
    assert export(pdiv(s**2, s + 1), "maxima") == "matrix([1, s - 1])"
    assert export(is_stable(s + 1), "scilab") == "%t"
    worked = explain(roots, s**2 - 1)
    assert (export(worked, "pari"), export(worked, "latex")) == ("Mat([-1, 1])", worked.latex())


@pytest.mark.parametrize(
    ("p", "found", "ends"),
    [
        (s**3 + 3 * s**2 + 2 * s + k, Interval.open(0, 6), "[0, 6]"),
        (k * s**2 + s + 1, Interval(0, oo), "[0, 0; 0, Inf]"),
        (
            s**2 + (k**2 - 2) * s + 1,
            Union(Interval.open(-oo, -sqrt(2)), Interval.open(sqrt(2), oo)),
            "[-Inf, -sqrt(2); sqrt(2), Inf]",
        ),
        (s**2 - k**2 * s + 1, S.EmptySet, "[]"),
    ],
)
def test_a_range_is_its_open_intervals_and_its_points(p, found, ends):
    assert export(stable_range(p, k), "octave") == ends
    assert parse(export(stable_range(p, k), "latex")) == found


def test_a_float_keeps_the_digits_that_it_shows(scipoly):
    rounded = roots(s**2 - 2, digits=3)
    assert export(rounded, "octave") == "[-1.41, 1.41]"
    assert export([rounded[1], s], "pari") == "Mat([1.41, s])"
    assert export(Float("1.50e-30", 3) * k, "mathematica") == "1.50*^-30*k"
    assert parse(export(roots(s**2 - 2 * 10**6, digits=4), "maxima")) == Matrix([[-1414, 1414]])
    assert "0.75" in export(stable_range(s + k**5 + k - 1, k).evalf(15), "maxima")
    assert export(0.1, "pari") == "1/10"
    command = scipoly("s^2 - 2", "--roots", "--digits", 3, "--to", "sage")
    assert command == (0, "matrix([[-1.41, 1.41]])\n", "")


def test_roots_are_numbered_as_mathematica_does():
    """The real root is first. The others follow by their real parts, each pair from below."""
    found = [complex(parse(f"Root[#^5 - # - 1 &, {index}]")) for index in range(1, 6)]
    expected = [1.1673, -0.7649 - 0.3525j, -0.7649 + 0.3525j, 0.1812 - 1.084j, 0.1812 + 1.084j]
    assert found == pytest.approx(expected, abs=1e-3)
    assert export(CRootOf(X**5 - X - 1, 0), "mathematica") == "Root[-1+#1^5-#1 &, 1]"
    assert parse("Root[-2 + #1^2 & , 2, 0]") == sqrt(2)


def test_the_advice_of_a_refusal_works():
    v = expm([[0, 1], [-4, 0]], t)
    with pytest.raises(ValueError, match=re.escape("v.subs({t: 2})")):
        export(v, "octave")
    assert export(v.subs({t: 2}), "octave") == "[cos(4), sin(4)/2; -2*sin(4), cos(4)]"
    with pytest.raises(ValueError, match="digits=15"):
        export(roots(s**3 - s - 1), "pari")
    assert "1.32471795724475" in export(roots(s**3 - s - 1, digits=15), "pari")
    h = 1 / (s**3 + k * s + 1)
    with pytest.raises(ValueError, match="digits=15, after giving k a value"):
        export(ilaplace(h, t), "sage")
    assert "exp(-0.682327803828019*" in export(ilaplace(h(k=1), t, digits=15), "sage")


@pytest.mark.parametrize(
    ("result", "kind", "part"),
    [
        (jordan(A), tuple, r"2 & 1 \\ 0 & 2"),
        (eigenvectors(A), list, r"\left(2,\ 2,\ \left[\left[\begin{array}{c}-1"),
        (pdiv(s**2, s + 1), tuple, r"\left(1,\ -1 + s\right)"),
        (residues(1 / (2 * s + 1)), tuple, r"\left[-\frac{1}{2}\right]"),
    ],
)
def test_a_notebook_typesets_lists_and_tuples(result, kind, part):
    shown, _ = DisplayFormatter().format(result)
    assert part in shown["text/latex"]
    assert isinstance(result, kind)
    assert (repr(result), result) == (repr(kind(result)), kind(result))
    assert b"lists" not in pickle.dumps(result)
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result


def test_a_function_is_sympys_unless_a_polynomial_was_meant():
    assert parse("[exp(-k*t), 1]") == Matrix([[S.Exp1 ** (-k * t), 1]])
    assert parse(r"\theta(t-2)", "t") == ilaplace(S.Exp1 ** (-2 * s.gen) / s, t)
    in_x = expm([[1, 1], [-4, 1]], "x")
    for target in RESULTS["expm in s"][1].split():
        assert parse(export(in_x, target)) == in_x
    assert parse(r"\theta(s + 1)", "s") == Symbol("theta") * (s + 1)
    for arguments in [("sin(x)", "x"), ("sin(x) + x^(1/2)",), ("x^k",)]:
        with pytest.raises(ValueError, match=r"polynomial or a fraction in x|vname"):
            parse(*arguments)
