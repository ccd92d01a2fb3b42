"""Seeded inputs, each written for Scilab and for scipoly.

Their numbers are small and mostly binary fractions, so that Scilab's doubles are exact.
"""

import json
import random
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sympy import Matrix, eye

import scipoly as sp
from scipoly import PolyMatrix, parse, poly

x = poly(0, "x")
# Several roots of each have the same modulus.
TIED_ROOTS = [
    [1, 0, -4],
    [1, 0, -1, 0],
    [1, 0, 0, -1],
    [1, 0, 0, 1],
    [1, 1, 1, 1],
    [1, -1, -4, 4],
    [1, 3, -1, -3],
    [1, 0, 0, 0, -16],
    [1, 0, 0, 0, 4],
]


class Case(NamedTuple):
    scilab: str
    compute: Callable
    width: int | None = 80  # None where only the value is compared


def literal(value):
    if isinstance(value, list):
        separator = ";" if value and isinstance(value[0], list) else ","
        return "[" + separator.join(map(literal, value)) + "]"
    if isinstance(value, complex):
        return f"complex({value.real},{value.imag})"
    return repr(value).replace("inf", "%inf")


def built(vec, name="x", flag="roots", width=80):
    return Case(f'poly({literal(vec)},"{name}","{flag}")', lambda: poly(vec, name, flag), width)


def applied(template, function, *operands, width=80):
    text = template.format(*(f"({operand.scilab})" for operand in operands))
    return Case(text, lambda: function(*(operand.compute() for operand in operands)), width)


class Draw(random.Random):
    def number(self, kind):
        if kind == "complex":
            return complex(self.randint(-3, 3), self.choice([-2, -1, 0, 0.5, 1, 3]))
        return self.randint(-9, 9) / 4 if kind == "quarter" else self.randint(-9, 9)

    def vector(self, length, kind="whole"):
        return [self.number(kind) for _ in range(length)]

    def matrix(self, rows, columns, kind="whole"):
        return [self.vector(columns, kind) for _ in range(rows)]

    def polynomial(self, low=1, high=3):
        return built([*self.vector(self.randint(low, high)), self.choice([1, 2, -1, 4])], flag="c")

    def fraction(self):
        # Apart, because Scilab rescales both parts when it cancels.
        above, below = self.sample(range(1, 9), 2), self.sample(range(-8, 0), self.randint(1, 3))
        return applied(
            "{}/{}", lambda p, q: p / q, built(above[: self.randint(1, 2)]), built(below)
        )

    def grid(self, rows, columns, entry=None, width=80):
        entries = [(entry or self.polynomial)() for _ in range(rows * columns)]
        template = "[" + ";".join([",".join(["{}"] * columns)] * rows) + "]"

        def arranged(*values):
            return PolyMatrix([values[k * columns : (k + 1) * columns] for k in range(rows)])

        return applied(template, arranged, *entries, width=width)


def construction(draw):
    inf = float("inf")
    yield from [built([inf, -1, 2, inf, -inf]), built([]), built(3), built([[1, 2, 3], [4, 5, 6]])]
    yield from [built([2, 0, -3, 0, 0], "y", "coeff"), built([0, 0], flag="c"), built(0, "$")]
    yield built([0.091, 1.04, 1.3, 1e-7, 1e-8, 2.5e-20], flag="c")
    for kind in ("whole", "quarter", "complex"):
        for _ in range(15):
            yield built(draw.vector(draw.randint(1, 3), kind), draw.choice(["x", "s", "var"]), "r")
            yield built(draw.vector(draw.randint(1, 6), kind), flag="coeff")
        for order in (2, 2, 3, 3, 4, 5):
            yield built(draw.matrix(order, order, kind), width=None)
    for width in range(30, 70, 3):
        yield built([*draw.vector(25), 1], flag="c", width=width)


def operators(draw):
    operations = {
        "{}+{}": lambda a, b: a + b,
        "{}-{}": lambda a, b: a - b,
        "{}*{}": lambda a, b: a * b,
    }
    for template, function in operations.items():
        for _ in range(6):
            yield applied(template, function, draw.polynomial(), draw.polynomial())
            yield applied(template, function, draw.fraction(), draw.fraction(), width=None)
        yield applied(template, function, draw.grid(2, 2), draw.grid(2, 2))
        # Scilab 6.1.1 gives changing answers if an entry has a lower degree than the scalar.
        yield applied(template, function, draw.grid(2, 3), draw.polynomial(1, 1))
    for _ in range(5):
        yield draw.fraction()
        yield applied("{}^3", lambda p: p**3, draw.polynomial())
        yield applied("{}^-2", lambda p: p**-2, draw.polynomial())
        yield applied("{}/2", lambda h: h / 2, draw.fraction())
        yield applied("1+{}", lambda h: 1 + h, draw.fraction())
        yield applied("{}/{}", lambda g, h: g / h, draw.fraction(), draw.fraction(), width=None)
    yield Case("(2+2*x)/(4+8*x^2)", lambda: (2 + 2 * x) / (4 + 8 * x**2))
    yield Case("1/(2*x)+1/(3*x+1)", lambda: 1 / (2 * x) + 1 / (3 * x + 1))


def matrices(draw):
    for kind in ("whole", "quarter", "complex"):
        for shape in [(1, 1), (1, 4), (3, 1), (2, 2), (3, 3)]:
            rows = draw.matrix(*shape, kind)
            yield Case(literal(rows), lambda rows=rows: rows)
    for width in (33, 40, 47):
        rows = draw.matrix(2, 14)
        yield Case(literal(rows), lambda rows=rows: rows, width)
        yield draw.grid(2, 6, width=None)
    for _ in range(3):
        yield draw.grid(2, 2, draw.fraction)
        yield applied("{}.'", lambda m: m.T, draw.grid(2, 3))
        yield applied("{}^2", lambda m: m**2, draw.grid(2, 2))
        yield applied("det({})", PolyMatrix.det, draw.grid(3, 3), width=None)
        yield applied("inv({})", PolyMatrix.inv, draw.grid(2, 2), width=None)
        rows = draw.matrix(3, 3)
        yield Case(f"x*eye(3,3)-{literal(rows)}", lambda rows=rows: x * eye(3) - Matrix(rows))


def companions(draw):
    def call(name, *operands, width=80):
        template = name + "(" + ",".join(["{}"] * len(operands)) + ")"
        return applied(template, getattr(sp, name), *operands, width=width)

    def given(value):
        return Case(literal(value), lambda: value)

    def monic(name, *operands):
        template = f"made_monic({name}([{{}},{{}}]))"
        return applied(template, lambda *p: getattr(sp, name)(p), *operands, width=None)

    for _ in range(4):
        p, q, h, m = draw.polynomial(2, 4), draw.polynomial(), draw.fraction(), draw.grid(2, 3)
        yield from [call("coeff", p), call("coeff", p, given([0, 7, 1])), call("coeff", m)]
        yield from [call("coeff", m, given([1, 0])), call("degree", p), call("degree", m)]
        yield call("inv_coeff", given(draw.matrix(2, 6)))
        yield call("inv_coeff", given(draw.matrix(2, 6)), given(draw.choice([1, 2, 5])))
        yield from [call("horner", p, given([-2, 0.5, 3])), call("horner", p, q)]
        yield call("horner", m, given(draw.matrix(2, 2)))
        yield call("horner", h, given([1, 2.5, 3j]), width=None)
        yield call("horner", q, h, width=None)
        yield applied('varn({},"t")', lambda value: sp.varn(value, "t"), draw.choice([p, h, m]))
        yield from [call("rlist", p, q), call("derivat", p), call("derivat", m)]
        yield from [call("derivat", h, width=None), call("polyint", p, given(3), width=None)]
        yield applied(
            "simp(rlist({0}*{1},{1}*(x+20)))",
            lambda p, q: sp.simp(sp.rlist(p * q, q * (x + 20))),
            p,
            q,
            width=None,
        )
        yield applied("both_of_pdiv({},{})", lambda p, q: list(sp.pdiv(p, q)), p, q, width=None)
        yield call("companion", p)
        yield applied("companion([{},{}])", lambda *both: sp.companion(both), p, q)
        a, b, c, d = draw.sample(range(-6, 7), 4)
        yield from [monic(name, built([a, b]), built([b, c, d])) for name in ("gcd", "lcm")]
        yield applied('gsort(real(roots({})),"g","i")\'', sp.roots, built([a, b, c]), width=None)
        yield applied(
            "prod(polfact(3*{}))", lambda p: _product(sp.polfact(3 * p)), built([a, b]), width=None
        )
    yield Case('gsort(real(roots([1,-3,2])),"g","i")\'', lambda: sp.roots([1, -3, 2]), None)
    for falling in TIED_ROOTS:
        in_order = partial(sp.roots, falling, order="scilab")
        yield Case(f"roots({literal(falling)}).'", in_order, None)
    yield Case("polfact(2*x^2+2*x+4)", lambda: sp.polfact(2 * x**2 + 2 * x + 4), None)


def _product(factors):
    return factors[0] * _product(factors[1:]) if factors else 1


def literals(draw):
    """White space and precedence: the same text goes to both."""

    def space():
        return draw.choice(["", "", " "])

    def operand(depth):
        if depth and draw.random() < 0.2:
            return f"({space()}{chain(depth - 1)}{space()})"
        return draw.choice(["1", "2", "3", "0.5", "2.", "1d1", "4e-1", "%i", "sqrt(4)"])

    def chain(depth):
        text = draw.choice(["", "", "-", "+"]) + operand(depth)
        for _ in range(draw.randint(0, 3)):
            symbol = draw.choice(["+", "-", "+", "-", "*", "/", "^", "**"])
            sign = draw.choice(["", "", "", "-"])
            right = {"/": "4", "^": "2", "**": "2"}.get(symbol) or operand(depth)
            text += space() + symbol + space() + sign + right
        return text

    fixed = [
        "[1 -2]", "[1 - 2]", "[1 +-2]", "[1 (2)]", "[(1 -2)]", "[2 ^ -1 -1]", "2^3^2", "2^-1^2",
        "[1:3 -1]", "1+1:2*2", "0:0.25:1", "5:-2:0", "[1 2;3 4]'", "[1 %i]'", "[1 %i].'", "2\\4",
        "[1 2;3 4]^2", "[1 2;3 4].^2", "[1 2].*[3 4]", "[1 2]*[3;4]", "1 ./[2 4]", "[[1 2],[3 4]]",
        "[[1;2] [3;4]]", "[[1 2];[3 4]]", "[[] 1]", "[1;;2]", "eye(2,3)", "ones(2,2)+1", "%eps",
        "diag([1 2],-1)", "diag([1 2;3 4])", "[2 0 -3 zeros(1,8)]", "[1 /* c */ 2]", "sqrt(-4)",
        "[1 %i;3 4]^2'", "[1 -%s +2*%s]", "(1+%z)^2", "$-1", "%pi*%e", "[1 2]'*[3 4]", "(1:3)'",
        "1./[2 4]", "[1 .5]", "2.^[1 2]",
    ]  # fmt: skip
    drawn = [
        "[" + draw.choice([" ", ",", " , "]).join(chain(1) for _ in range(draw.randint(1, 3))) + "]"
        for _ in range(150)
    ]
    for text in fixed + drawn:
        yield Case(text, lambda text=text: parse(text), None)


def coursework(draw):
    def call(name, *operands, width=None):
        template = name + "(" + ",".join(["{}"] * len(operands)) + ")"
        return applied(template, getattr(sp, name), *operands, width=width)

    def given(value):
        return Case(literal(value), lambda: value)

    for n in range(4):
        p, q, g, h = draw.polynomial(3, 5), draw.polynomial(), draw.fraction(), draw.fraction()
        a, b, c, d = draw.sample(range(-6, 7), 4)
        dt = draw.choice(['"c"', '"d"', "0.5"])
        yield applied(
            f"syslin({dt},{{}},{{}})",
            lambda p, q, dt=dt: sp.syslin(json.loads(dt), p, q),
            q,
            p,
            width=80,
        )
        yield applied('syslin("d",{})', lambda g: sp.syslin("d", g), g, width=80)
        yield applied("{}/.{}", sp.feedback, g, h, width=None)
        yield applied(
            "{}/.{}", sp.feedback, draw.grid(2, 1, draw.fraction), given([[a, b]]), width=None
        )
        yield from [
            call("routh_t", built([a, b, c, 7.5, 8.25])),
            call("routh_t", applied("1/{}", lambda p: 1 / p, built([a, b, c])), given(9.5)),
        ]
        yield applied("ldiv({},{},5)'", lambda p, q: sp.ldiv(p, q, 5), q, p, width=None)
        yield call("residu", p, built([a, a, b]), built([c, d]))
        yield call("sylm", p, q, width=80)
        yield Case(f'chepol({2 * n + 1},"x")', lambda n=n: sp.chepol(2 * n + 1, "x"))
        yield call(
            "clean", built([3, 4, 0.2 * n + 0.3, 1e-11j + 2], flag="c"), given(0), given(0.06)
        )
        yield applied(
            "both_of_bezout({},{})",
            lambda p, q: PolyMatrix([[sp.bezout(p, q)[0], 0], [sp.bezout(p, q)[1]]]),
            built([a, b]),
            built([b, c, d]),
            width=None,
        )
        yield applied(
            "quotient_of_simp({},{})",
            lambda p, q: sp.rlist(*sp.simp(p, q)),
            built([a, b]),
            built([b, c]),
            width=None,
        )
    for rising in ([1, 1, 1, 1], [-50, -25, 48, 24, 2, 1], [1, 0, 1], [0, 1, 0, 1]):
        yield call("routh_t", built(rising, flag="c"))
    yield Case("hermit([x 1;2 x+1])", lambda: sp.hermit([[x, 1], [2, x + 1]])[0], None)
    yield Case("clean(1e12+x+1e3*x^2)", lambda: sp.clean(1e12 + x + 1e3 * x**2), None)


CASES = [
    case
    for seed, group in enumerate(
        [construction, operators, matrices, companions, literals, coursework]
    )
    for case in group(Draw(seed))
]
