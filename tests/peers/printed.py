"""Seeded values, and what the real programs print for them in each of their usual ways.

``python -m tests.peers.printed`` records the texts, so that the quick tests need no program.
``SAGE_PYTHON`` names a Python that has Sage.
"""

import io
import json
import random
import re
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
import sympy
from sympy import I, Matrix, Rational, Symbol

from scipoly import AmbiguityWarning, parse, read_file
from tests.peers import programs

RECORDING = Path(__file__).with_name("printed.jsonl")
X, K, A = Symbol("x"), Symbol("k"), Symbol("a1")
FORMS = ("expanded", "factored", "fraction", "partial fractions", "list", "matrix", "matrix")
KINDS = ("rational", "complex", "symbolic")
POINT = {X: Rational(101, 37), K: Rational(-53, 29), A: Rational(17, 71)}


class Sample(NamedTuple):
    form: str
    value: sympy.Expr | Matrix  # a list is a row


def _number(draw, kind, is_short):
    """A short number has few digits in binary and in decimal, so that a console shows all."""
    size = draw.choice([3, 3, 12] if is_short else [3, 3, 12, 2000])
    denominators = [1, 1, 2] if is_short else [1, 1, 2, 3, 7, 125]
    value = Rational(draw.randint(-size, size), draw.choice(denominators))
    if kind == "rational" or draw.random() < 0.5:
        return value
    factor = _number(draw, "rational", is_short)
    unit = I if kind == "complex" else draw.choice([K, K, A, K * A, K**2])
    return draw.choice([0, value]) + factor * unit


def _sample(draw, form, kind, is_short, has_variable):
    def number():
        return _number(draw, kind, is_short)

    def expanded(most):
        degree = draw.randint(1, most)
        lead = number() or 1
        return sympy.expand(lead * X**degree + sum(number() * X**n for n in range(degree)))

    def power():
        return (X - number()) ** draw.choice([1, 1, 2, 3])

    if form == "expanded":
        return expanded(draw.choice([3, 14]))
    if form == "factored":
        return sympy.Mul(*(power() for _ in range(draw.randint(1, 2 if is_short else 7))))
    if form == "fraction":
        return expanded(draw.choice([2, 9])) / expanded(draw.choice([2, 9]))
    if form == "partial fractions":
        return sum((number() or 1) / power() for _ in range(draw.randint(1, 6))) + X
    entries = [number]
    if has_variable:
        entries = draw.choice(
            [entries, [number, lambda: expanded(2)], [number, lambda: 1 / power()]]
        )
    height = 1 if form == "list" else draw.randint(1, 4)
    width = draw.choice([1, 2, 2, 3, 3, 4, 9, 16])
    return Matrix(height, width, lambda *_: draw.choice(entries)())


def samples(system, seed, count):
    draw = random.Random(f"{system} {seed}")
    is_numeric = system in ("Scilab", "Octave", "NumPy")
    forms = {
        "Scilab": ("expanded", "factored", "fraction", "list", "matrix", "matrix"),
        "Octave": ("expanded", "list", "matrix", "matrix"),
        "NumPy": ("expanded", "list", "matrix", "matrix"),
    }.get(system, FORMS)
    found = []
    for index in range(count):
        form, kind = forms[index % len(forms)], draw.choice(KINDS[: 2 if is_numeric else 3])
        if system == "Octave" and form == "expanded":
            kind = "rational"  # polyout shows no others
        has_variable = system not in ("Octave", "NumPy")
        found.append(Sample(form, _sample(draw, form, kind, is_numeric, has_variable)))
    return found


def _typed(sample, unit, rows):
    """Return the value as a user would type it. ``rows`` opens, parts and closes the rows."""

    def scalar(value):
        return str(value).replace("**", "^").replace("I", unit)

    if not isinstance(sample.value, Matrix):
        return scalar(sample.value)
    lines = [", ".join(map(scalar, row)) for row in sample.value.tolist()]
    return f"[{lines[0]}]" if sample.form == "list" else rows[0] + rows[1].join(lines) + rows[2]


def _by_way(output, ways, count):
    texts = [text.partition("\n")[2] for text in output.split("@@")[1:]]
    assert len(texts) == len(ways) * count, output[-2000:]
    return {way: texts[index * count : (index + 1) * count] for index, way in enumerate(ways)}


def _maxima(found):
    ways = {
        "console": "v;",
        "narrow": "linel: 40$ v; linel: 79$",
        "disp": "disp(v)$",
        "one line": "display2d: false$ v; display2d: true$",
        "one line, narrow": "display2d: false$ linel: 40$ v; linel: 79$ display2d: true$",
        "grind": "grind(v)$",
        "file": 'stringout("o", v)$ printfile("o")$',
        "TeX": "tex(v)$",
    }
    values = [_typed(sample, "%i", ("matrix([", "], [", "])")) for sample in found]
    script = "".join(
        f'v: {value}$ print("@@")$ {command}\n' for command in ways.values() for value in values
    )
    return _by_way(re.sub(r"\(%i\d+\) ", "", programs.maxima_console(script)), ways, len(found))


def _pari(found):
    ways = {
        "console": "v",
        "narrow": "default(linewrap, 40);\nv\ndefault(linewrap, 0);",
        "one line": "print(v)",
        "raw": "default(output, 0); v\ndefault(output, 1);",
        "file": 'system("rm -f o"); write("o", v); print(strjoin(readstr("o"), "\\n"))',
        "TeX": "printtex(v)",
    }
    values = [_typed(sample, "I", ("Mat([", "; ", "])")) for sample in found]
    script = "".join(
        f'v = {value}; print("@@")\n{command}\n' for command in ways.values() for value in values
    )
    return _by_way(programs.pari_console(script, with_prompts=True), ways, len(found))


def _scilab(found):
    ways = {
        "console": "v",
        "narrow": "lines(0, 40);\nv\nlines(0, 80);",
        "one line": 'mprintf("%s\\n", sci2exp(v));',
        "file": 'mdelete("o"); write("o", sci2exp(v, "v", 60)); mprintf("%s\\n", mgetl("o"));',
        "TeX": 'mprintf("%s\\n", prettyprint(v));',
    }
    values = [_typed(sample, "%i", ("[", "; ", "]")) for sample in found]
    script = 'x = poly(0, "x"); simp_mode(%f); format(16);\n' + "".join(
        f'v = {value}; mprintf("@@\\n");\n{command}\n'
        for command in ways.values()
        for value in values
    )
    return _by_way(programs.scilab(script), ways, len(found))


def _octave(found):
    ways = {
        "console": "v",
        "narrow": "terminal_size([24, 40]); v\nterminal_size([24, 80]);",
        "one line": "disp(mat2str(v))",
        "file": "save -text - v",
    }
    script = ""
    for command in ways.values():
        for sample in found:
            if sample.form == "expanded":
                falling = sympy.Poly(sample.value, X).all_coeffs()
                script += f'disp("@@"); polyout({falling}, "x")\n'
            else:
                script += f'v = {_typed(sample, "1i", ("[", "; ", "]"))}; disp("@@");\n{command}\n'
    return _by_way(programs.octave(script), ways, len(found))


def _sage(found):
    ways = {"console": "v", "one line": "one_line(v)", "TeX": "latex(v)"}
    script = (
        'var("x k a1")\n'
        "def one_line(v): return list(map(list, v)) if hasattr(v, 'rows') else v\n"
        "def shown(v, form, in_ring):\n"
        "    if form == 'list': return vector(v) if in_ring else v\n"
        "    if not in_ring or form in ('matrix', 'partial fractions'): return v\n"
        "    ring = QQ['x']\n"
        "    v = ring(v.numerator(False)) / ring(v.denominator(False))\n"
        "    return v.factor() if form == 'factored' else v\n"
    )
    for command in ways.values():
        for sample in found:
            value = _typed(sample, "I", ("matrix([[", "], [", "]])"))
            in_ring = not sample.value.has(I, K, A)
            script += f'v = shown({value}, "{sample.form}", {in_ring}); print("@@")\n'
            script += f"print({command})\n"
    return _by_way(programs.sage(script), ways, len(found))


def _sympy(found):
    ways = {
        "console": lambda v: sympy.pretty(v, use_unicode=True, num_columns=80),
        "ASCII": lambda v: sympy.pretty(v, use_unicode=False, num_columns=80),
        "narrow": lambda v: sympy.pretty(v, use_unicode=True, num_columns=40),
        "one line": str,
        "repr": repr,
        "TeX": sympy.latex,
    }
    values = [list(value) if form == "list" else value for form, value in found]
    return {way: list(map(write, values)) for way, write in ways.items()}


def _numpy(found):
    def converted(form, value):
        entries = sympy.Poly(value, X).all_coeffs() if form == "expanded" else value
        array = np.array(list(map(complex, entries)))
        array = array if array.imag.any() else array.real
        return array.reshape(value.shape) if form == "matrix" else array

    def saved(array):
        stream = io.StringIO()
        np.savetxt(stream, np.atleast_2d(array))
        return stream.getvalue()

    def series(falling):
        return str(np.polynomial.Polynomial(falling[::-1]))

    ways = {  # for an array, and for a polynomial
        "console": (str, lambda falling: str(np.poly1d(falling)), 75),
        "repr": (repr, series, 75),
        "narrow": (repr, series, 40),
        "one line": (lambda array: str(array.tolist()), series, 10**6),
        "file": (saved, series, 75),
    }
    texts = {}
    for way, (for_array, for_polynomial, width) in ways.items():
        with np.printoptions(linewidth=width):
            texts[way] = [
                (for_polynomial if form == "expanded" else for_array)(converted(form, value))
                for form, value in found
            ]
    return texts


PRINTERS = {
    "Maxima": _maxima,
    "PARI/GP": _pari,
    "Scilab": _scilab,
    "Octave": _octave,
    "Sage": _sage,
    "SymPy": _sympy,
    "NumPy": _numpy,
}


def at_the_point(value):
    """Return the entries by row, exactly, at a point where different values differ."""
    value = value.as_expr() if hasattr(value, "num") else value
    rows = value.tolist() if isinstance(value, sympy.MatrixBase) else [[value]]
    return [[str(entry.xreplace(POINT).expand(complex=True)) for entry in row] for row in rows]


def printed(system, seed, count):
    """Return each way with its texts, and the values that they show."""
    found = samples(system, seed, count)
    return PRINTERS[system](found), [at_the_point(sample.value) for sample in found]


def outcome(read, text, expected):
    """Return "read", "refused" or "misread". A wrong value with a warning counts as refused."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AmbiguityWarning)
        try:
            value = read(text)
        except ValueError:
            return "refused"
    if at_the_point(value) == expected:
        return "read"
    return "refused" if any(w.category is AmbiguityWarning for w in caught) else "misread"


def assert_read(way, texts, values, folder):
    """The law: no text is misread, and at least 95 in 100 are read, also from a file."""

    def from_a_file(text):
        path = folder / "printed.txt"
        path.write_text(text, encoding="utf-8")
        return read_file(path, "x")

    for read in [from_a_file] if way == "file" else [from_a_file, lambda text: parse(text, "x")]:
        found = {"read": [], "refused": [], "misread": []}
        for text, value in zip(texts, values, strict=True):
            found[outcome(read, text, value)].append(text)
        assert not found["misread"], f"{way}:\n{found['misread'][0]}"
        assert len(found["refused"]) <= len(texts) / 20, f"{way}:\n{found['refused'][0]}"


if __name__ == "__main__":
    with RECORDING.open("w", encoding="utf-8") as recording:
        for system in ("Maxima", "PARI/GP", "Scilab", "Octave", "Sage"):
            texts, values = printed(system, "recorded", 21)
            for index, value in enumerate(values):
                ways = {way: texts[way][index] for way in texts}
                record = {"system": system, "value": value, "texts": ways}
                recording.write(json.dumps(record, ensure_ascii=False) + "\n")
