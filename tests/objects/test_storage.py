import copy
import doctest
import json
import pickle
import pickletools
import random
import re

import pytest
import sympy
from sympy import CRootOf, I, Rational, Symbol, sqrt

import scipoly
from scipoly import PolyMatrix, parse, poly, rlist, s
from tests import stored
from tests.laws.oracle import close, number
from tests.support import KINDS, ROOT, X, k, polynomial, python, x
from tests.test_docs import blocks

# Never edit these or their file: they stand for what users have stored.
RELEASED = [
    x**2 / 3 - 10**30,
    0 * x,
    poly([I, sqrt(2), k / 2, CRootOf(X**5 - X - 1, 1)], Symbol("t", positive=True), "coeff"),
    rlist(2 * s + 2, s**2 - 1, Rational(1, 10)),
    PolyMatrix([[s, 1], [rlist(1, s, "c"), 0]]),
    PolyMatrix([[s, 1]])[:0, :],
]
VALUES = RELEASED + [polynomial(random.Random(7), kind) for kind in KINDS] + [x * 10**5000]


def assert_same(first, second):
    assert (type(first), first, hash(first), str(first)) == (
        type(second),
        second,
        hash(second),
        str(second),
    )
    assert getattr(first, "dt", None) == getattr(second, "dt", None)
    assert first.as_expr() == second.as_expr()


@pytest.mark.parametrize("index", range(len(VALUES)))
def test_copy_and_pickle(index):
    value = VALUES[index]
    for twin in (copy.copy(value), copy.deepcopy(value), pickle.loads(pickle.dumps(value, 2))):
        assert_same(twin, value)


def test_pickles_of_release_0_1_open():
    opened = pickle.loads((ROOT / "tests/objects/release_0_1.pickle").read_bytes())
    for old, new in zip(opened, RELEASED, strict=True):
        assert_same(old, new)


def documented_opener():
    """The file holds radicals on which SymPy raises, so it needs the manual's way to open those."""
    [block] = [b for b in blocks("docs/limits.md", "pycon") if "class Opener" in b]
    names = {"poly": poly}
    for example in doctest.DocTestParser().get_examples(block):
        exec(example.source, names)

    class Opener(names["Opener"]):
        def find_class(self, module, name):
            if name == "_rebuild_undef":  # SymPy 1.13 cannot open an unknown function of 1.14
                return lambda name, options: sympy.Function(name, **options)
            return super().find_class(module, name)

    return Opener


def test_pickles_of_format_2_open():
    with open(ROOT / "tests/objects/release_0_2.pickle", "rb") as file:
        values, lists = documented_opener()(file).load()
    for old, new in zip(values, stored.values(), strict=True):
        assert (type(old), old, hash(old)) == (type(new), new, hash(new))
        assert getattr(old, "dt", None) == getattr(new, "dt", None)
    assert lists == stored.lists()


def test_solutions_of_format_2_open():
    opened = pickle.loads((ROOT / "tests/teaching/release_0_2.pickle").read_bytes())
    for (old, *texts), new in zip(opened, stored.explanations(), strict=True):
        assert old.result == new.result
        assert [str(old), old.latex(), old.markdown()] == texts


def test_exports_of_format_2_open():
    texts = json.loads((ROOT / "tests/writing/release_0_2.json").read_text("utf-8"))
    for target in ("scilab", "maxima", "pari", "mathematica"):
        assert [parse(text, "s") for text in texts[target]] == stored.EXPORTED
    for target in ("octave", "matlab"):
        assert list(parse(texts[target][0])) == stored.EXPORTED[0].all_coeffs()


def test_pickles_of_format_3_open():
    values, results = pickle.loads((ROOT / "tests/objects/release_0_3.pickle").read_bytes())
    for old, new in zip(values, stored.values_3(), strict=True):
        assert_same(old, new)
    assert results == stored.results_3()


@pytest.mark.parametrize("version", ["1_13", "1_14"])
def test_what_another_sympy_stored_equals_the_same_value_made_afresh(version):
    path = ROOT / f"tests/objects/release_0_3_sympy_{version}.pickle"
    for old, new in zip(
        pickle.loads(path.read_bytes()), stored.written_by_each_sympy(), strict=True
    ):
        # Each RootSum has a dummy of its own, and SymPy 1.13 turns (2/3)**n into (3/2)**-n.
        if isinstance(old, sympy.Expr) and old.has(sympy.RootSum, sympy.sin):
            assert close(number(old, t=1, n=3), number(new, t=1, n=3))
        else:
            assert old == new


def texts_of(passage):
    return [str(passage), passage.latex(), passage.markdown()]


def test_solutions_of_format_3_open():
    opened = pickle.loads((ROOT / "tests/teaching/release_0_3.pickle").read_bytes())
    for (old, problem, answer, texts), new in zip(opened, stored.explanations_3(), strict=True):
        assert old.result == new.result
        assert list(map(texts_of, [old, problem, answer])) == texts
        assert list(map(texts_of, [old.problem, old.answer])) == texts[1:]


def test_exports_of_format_3_open():
    texts = json.loads((ROOT / "tests/writing/release_0_3.json").read_text("utf-8"))
    for target in ("scilab", "maxima", "pari", "mathematica", "latex"):
        assert list(map(parse, texts[target])) == stored.EXPORTED_3
    assert parse(texts["scilab"][1]).dt == Rational(1, 10)
    for target in ("octave", "matlab"):
        assert list(parse(texts[target][0])) == stored.EXPORTED_3[0].all_coeffs()


@pytest.mark.parametrize("version", ["1_13", "1_14", "1_15"])
def test_pickles_of_format_4_open(version):
    path = ROOT / f"tests/objects/release_0_4_sympy_{version}.pickle"
    values, results = pickle.loads(path.read_bytes())
    for old, new in zip([values, *results], [stored.values_4(), *stored.results_4()], strict=True):
        for first, second in zip(old, new, strict=True):
            assert close(number(first, t=3, n=3), number(second, t=3, n=3), 1e-18)


def test_solutions_and_sheets_of_format_4_open():
    solutions, sheets = pickle.loads((ROOT / "tests/teaching/release_0_4.pickle").read_bytes())
    for (old, texts), new in zip(solutions, stored.explanations_4(), strict=True):
        assert type(old.result) is type(new.result)
        assert list(map(texts_of, [old, old.problem, old.answer])) == texts
    assert [texts_of(old) for old, _ in sheets] == [texts for _, texts in sheets]
    assert len(sheets) == len(stored.sheets_4())


def test_exports_of_format_4_open():
    texts = json.loads((ROOT / "tests/writing/release_0_4.json").read_text("utf-8"))
    matrix, polynomial, _, _, exact, rounded = stored.exported_4()
    for target in ("maxima", "pari", "mathematica", "latex"):
        assert [parse(text, "s") for text in texts[target][:2]] == [matrix, polynomial]
    for target in stored.TARGETS:
        assert list(parse(texts[target][4])) == exact
        assert all(
            map(close, map(number, parse(texts[target][5])), map(number, rounded), [1e-3] * 2)
        )


@pytest.mark.parametrize("index", range(len(VALUES)))
def test_a_pickle_names_only_what_every_supported_sympy_has(index):
    named = {
        a for op, a, _ in pickletools.genops(pickle.dumps(VALUES[index], 2)) if op.name == "GLOBAL"
    }
    assert not [name for name in named if re.search(r"flint|gmpy|mpmath|scipoly\.| _", name)]


def test_pickles_cross_to_a_process_without_flint_and_back():
    script = (
        "import pickle, sys; values = pickle.load(sys.stdin.buffer);"
        "pickle.dump([(v, str(v)) for v in values], sys.stdout.buffer)"
    )
    done = python("-c", script, input=pickle.dumps(VALUES), env={"SYMPY_GROUND_TYPES": "python"})
    for value, (returned, text) in zip(VALUES, pickle.loads(done.stdout), strict=True):
        assert_same(returned, value)
        assert text == str(value)


def test_new_pickles_name_only_the_top_level():
    with pytest.raises(ValueError, match="cannot decide") as refusal:
        poly(
            [1, 4 * sympy.atan(Rational(1, 5)) - sympy.atan(Rational(1, 239)) - sympy.pi / 4],
            "x",
            "c",
        )
    old = pickle.loads((ROOT / "tests/teaching/release_0_2.pickle").read_bytes())[0][0]
    solutions = [*stored.explanations_3(), old]
    for value in [*stored.values_3(), *stored.results_3(), *solutions, old.answer, refusal.value]:
        assert b"scipoly." not in pickle.dumps(value, 2)
    for worked in solutions:
        opened = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(worked))))
        assert isinstance(opened, type(solutions[0]))
        assert (opened.result, repr(opened)) == (worked.result, str(worked))
        parts = [(each, each.problem, each.answer) for each in (opened, worked)]
        assert list(map(texts_of, parts[0])) == list(map(texts_of, parts[1]))


def test_a_solution_opens_in_a_process_that_has_explained_nothing():
    worked = stored.explanations_3()[0]
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer).answer)"
    assert python("-c", script, input=pickle.dumps(worked)).stdout.decode() == f"{worked.answer}\n"


@pytest.mark.parametrize("name", scipoly.__all__)
def test_a_public_name_is_pickled_by_the_top_level(name):
    value = getattr(scipoly, name)
    assert b"scipoly." not in pickle.dumps(value, 2)
    assert pickle.loads(pickle.dumps(value)) == value


@pytest.mark.parametrize("call", [("jordan",), ("eigenvectors",), ("powm", 3), ("expm", 0)])
def test_a_solution_with_matrices_is_pickled_without_the_back_end(call):
    worked = scipoly.explain(getattr(scipoly, call[0]), [[3, 1], [-1, 1]], *call[1:])
    assert not re.search(rb"flint|gmpy|scipoly\.", pickle.dumps(worked, 2))
    assert pickle.loads(pickle.dumps(worked)).result == worked.result
