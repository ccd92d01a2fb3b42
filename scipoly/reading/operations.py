"""What the reader's operators and functions do, each within the limits.

A value is a SymPy expression, or a matrix as a list of rows; the empty matrix is ``[]``.
A ``ValueError`` from here gets its line and column from the reader.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cmp_to_key, partial
from itertools import chain
from typing import TypeAlias

from sympy import Add, Basic, CRootOf, Expr, I, Mul, Poly, Pow, Rational, S, Symbol, nan, oo, zoo
from sympy.core.evalf import pure_complex

from ..core import limits
from ..core.names import FUNCTIONS, mathematica_function
from ..core.powers import by_squaring
from ..core.radicals import product, radical
from ..core.size import check_expansion, size_of, size_of_parts, size_of_power
from ..core.values import WrittenFraction

Rows: TypeAlias = list[list[Expr]]
Value: TypeAlias = Expr | Rows


def as_rows(value: Value) -> Rows:
    return value if isinstance(value, list) else [[value]]


def from_rows(rows: Rows) -> Value:
    if not rows or not rows[0]:
        return []
    return rows[0][0] if _shape(rows) == (1, 1) else rows


def _shape(rows: Rows) -> tuple[int, int]:
    return len(rows), len(rows[0]) if rows else 0


def _described(rows: Rows) -> str:
    return "{}x{}".format(*_shape(rows))


def is_finite(value: Expr) -> bool:
    return bool(value.is_Rational or not value.has(oo, -oo, zoo, nan))


def _settled(value: Expr) -> Expr:
    """Return the value, multiplied out if it is a number, so that a zero is seen to be one."""
    if value.is_Atom or value.has(WrittenFraction):
        return value
    if not is_finite(value) and not value.is_number:
        raise ValueError("infinity and NaN cannot be combined with a name")
    return value.expand() if value.is_number and is_finite(value) else value


def add(*terms: Expr) -> Expr:
    """Return the sum. Distinct monomials are spared SymPy's search for like terms."""
    denominators = {term.q for term in terms if term.is_Rational}
    limits.check_bits(sum(q.bit_length() - 1 for q in denominators), "the sum")
    numbers = [term for term in terms if term.is_Rational]
    others = [term for term in terms if not term.is_Rational]
    monomials = {term.as_coeff_Mul()[1] for term in others}
    if len(others) > 1 and len(monomials) == len(others) and all(map(_is_monomial, monomials)):
        others.sort(key=cmp_to_key(Basic.compare))  # SymPy's own order, with the number first
        return Add(*filter(None, [Add(*numbers)]), *others, evaluate=False)
    return _settled(Add(*terms))


def _is_monomial(value: Expr) -> bool:
    """Say whether the value is a symbol or an integer power of one.

    SymPy has nothing to simplify in multiples of these, but would take long to find that out.
    """
    return bool(value.is_Symbol or (value.is_Pow and value.base.is_Symbol and value.exp.is_Integer))


def multiply(*factors: Expr) -> Expr:
    is_term = len(factors) == 2 and factors[0].is_Rational and _is_monomial(factors[1])
    if is_term and factors[0] not in (0, 1):
        return Mul(*factors, evaluate=False)
    check_expansion(size_of_parts(list(map(size_of, factors)), product=True), "the product")
    return _settled(product(factors))


def reciprocal(value: Expr) -> Expr:
    if value == 0:
        raise ZeroDivisionError("division by zero")
    return _settled(1 / value)


def _scalar_power(base: Expr, exponent: Expr) -> Expr:
    """Return the power, after checking that it stays within the limits."""
    if exponent.is_Rational:
        if exponent.q > 1:
            digits = max(size_of(base).bits / limits.BITS_PER_DIGIT, 0.3)
            limits.RADICAL.check(digits * min(exponent.q, 10**9), "the radical")
        if base not in (0, 1, -1):
            check_expansion(size_of_power(size_of(base), abs(exponent.p)), "the power")
        if exponent.p < 0:
            base, exponent = reciprocal(base), -exponent
    else:
        _check_exponent(exponent, size_of(base).bits)
        if base == 0 or not is_finite(base):
            raise ValueError("zero and infinity take only rational exponents")
    return _settled(radical(base, exponent))


def _check_exponent(exponent: Expr, base_bits: float) -> None:
    """Check that a power with this exponent stays within the limits.

    SymPy turns ``9^(k + 1e9)`` and ``exp(1e9*log(9))`` into huge integers on its own.
    """
    if not is_finite(exponent):
        raise ValueError("expected a finite value")
    numbers = [
        term.as_independent(Symbol, as_Add=False)[0] for term in Add.make_args(exponent.expand())
    ]
    magnitude = sum(abs(number.evalf(5)) for number in numbers)
    limits.check_bits(min(magnitude, 1e30) * max(base_bits, 1), "the power")
    for number in numbers:
        scale = number.as_coeff_Mul()[0]
        inside = [n for f in number.atoms(FUNCTIONS["log"]) for n in f.atoms(Rational)]
        limits.check_bits(min(abs(scale), 1e30) * sum(size_of(n).bits for n in inside), "the power")


def are_equal(first: Value, second: Value) -> bool:
    """Say whether the two are the same once they are multiplied out over one denominator."""
    rows, others = as_rows(first), as_rows(second)
    if _shape(rows) != _shape(others):
        return False
    for pair in zip(chain(*rows), chain(*others), strict=True):
        a, b = (e.replace(WrittenFraction, lambda num, den, _: num / den) for e in pair)
        if a == b:
            continue
        numerator = (a - b).as_numer_denom()[0]
        check_expansion(size_of(numerator), "the equation")
        if numerator.expand() != 0:
            return False
    return True


def entrywise(operation: Callable[..., Expr], *operands: Value) -> Value:
    """Apply the operation to each entry. A scalar goes with every entry of a matrix."""
    matrices = [operand for operand in operands if isinstance(operand, list)]
    if not matrices:
        return operation(*operands)
    if [] in matrices:
        return []
    if len({_shape(matrix) for matrix in matrices}) > 1:
        raise ValueError(f"the shapes {' and '.join(map(_described, matrices[:2]))} differ")
    height, width = _shape(matrices[0])
    result: Rows = []
    for row in range(height):
        result.append([])
        for column in range(width):
            entry = operation(*(o[row][column] if isinstance(o, list) else o for o in operands))
            if entry.is_Rational:
                bits = entry.p.bit_length() + entry.q.bit_length()
                limits.check_result(height * width, bits, "the matrix")
            result[-1].append(entry)
    return result


def negate(value: Value) -> Value:
    return entrywise(lambda entry: -entry, value)


def matrix_product(left: Value, right: Value) -> Value:
    if not (isinstance(left, list) and isinstance(right, list) and left and right):
        return entrywise(multiply, left, right)
    if len(left[0]) != len(right):
        raise ValueError(f"a {_described(left)} matrix cannot multiply a {_described(right)} one")
    limits.ENTRIES.check(len(left) * len(right) * len(right[0]), "the work in the product")
    columns = list(zip(*right, strict=True))
    return from_rows([[add(*map(multiply, row, column)) for column in columns] for row in left])


def scilab_power(base: Value, exponent: Value, each_entry: bool) -> Value:
    """Return Scilab's ``^``, or ``.^`` if ``each_entry``."""
    has_grid = any(isinstance(v, list) and min(_shape(v)) > 1 for v in (base, exponent))
    if each_entry or not has_grid:
        return entrywise(_scalar_power, base, exponent)
    height, width = _shape(as_rows(base))
    if isinstance(exponent, list) or height != width or not exponent.is_Integer or exponent < 0:
        raise ValueError("expected a square matrix and a whole exponent of 0 or more, or .^")
    entries = size_of_parts([size_of(entry) for row in base for entry in row], product=False)
    check_expansion(size_of_power(entries, exponent.p), "the power")
    return by_squaring(base, exponent.p, _filled(height, width, diagonal=S.One), matrix_product)


def transpose(value: Value, conjugate: bool) -> Value:
    flipped = from_rows([list(column) for column in zip(*as_rows(value), strict=True)])
    return entrywise(_conjugate, flipped) if conjugate else flipped


def _conjugate(value: Expr) -> Expr:
    if value.is_number:
        return value.conjugate()
    # Names count as real, as Scilab's variables do.
    if all(part.is_Atom or not part.is_number or part.is_real or pure_complex(part)
           for part in value.atoms(Pow, *FUNCTIONS.values(), CRootOf)):  # fmt: skip
        return value.xreplace({I: -I})
    raise ValueError("this conjugate has no simple form: use .' to transpose alone")


def colon_range(*parts: Value) -> Value:
    """Return the row ``start:stop`` or ``start:step:stop``."""
    if any(isinstance(p, list) or not (p.is_number and p.is_real) for p in parts):
        raise ValueError("expected finite real numbers around ':'")
    start: Expr = parts[0]
    step: Expr = parts[1] if len(parts) == 3 else S.One
    if step == 0:
        return []
    span = multiply(add(parts[-1], -start), reciprocal(step))
    if span < 0:
        return []
    limits.ENTRIES.check(min(span.evalf(), 1e30), "the range")
    count = int(span) + 1
    limits.check_result(count, size_of(start).bits + size_of(step).bits, "the range")
    return from_rows([[start + index * step for index in range(count)]])


def beside(blocks: list[Value]) -> Rows:
    if not any(isinstance(block, list) for block in blocks):
        return [blocks] if blocks else []
    matrices = [as_rows(block) for block in blocks if block != []]
    if len(set(map(len, matrices))) > 1:
        raise ValueError("the parts of this row differ in height")
    return [[entry for part in parts for entry in part] for parts in zip(*matrices, strict=True)]


def count_entries(value: Value) -> int:
    height, width = _shape(as_rows(value))
    return height * width


def _filled(height: int, width: int, fill: Expr = S.Zero, diagonal: Expr | None = None) -> Value:
    limits.ENTRIES.check(max(height, 1) * max(width, 1), "the matrix")
    rows = [[fill] * width for _ in range(height)]
    if diagonal:
        for index in range(min(height, width)):
            rows[index][index] = diagonal
    return from_rows(rows)


def _whole(value: Value) -> int:
    if isinstance(value, list) or not value.is_Integer:
        raise ValueError("expected a whole number as argument")
    return int(value.p)


def _sized(fill: Expr, diagonal: Expr | None, *arguments: Value) -> Value:
    if len(arguments) == 1 and isinstance(arguments[0], list):
        return _filled(*_shape(arguments[0]), fill, diagonal)
    if len(arguments) != 2:
        # With one number, Scilab means a 1x1 matrix and Octave a square one.
        raise ValueError("expected two sizes, as in zeros(3,3)")
    height, width = (max(_whole(size), 0) for size in arguments)
    return _filled(height, width, fill, diagonal)


def _diag(*arguments: Value) -> Value:
    """Return Scilab's ``diag``: a matrix from a vector, or the diagonal of a matrix."""
    if len(arguments) not in (1, 2):
        raise ValueError("expected one or two arguments")
    rows = as_rows(arguments[0])
    offset = _whole(arguments[1]) if len(arguments) == 2 else 0
    if min(_shape(rows)) != 1:
        return from_rows([[r[i + offset]] for i, r in enumerate(rows) if 0 <= i + offset < len(r)])
    entries = [entry for row in rows for entry in row]
    result = as_rows(_filled(len(entries) + abs(offset), len(entries) + abs(offset)))
    for index, entry in enumerate(entries):
        result[index + max(-offset, 0)][index + max(offset, 0)] = entry
    return from_rows(result)


def stacked(*rows: Value) -> Value:
    """Stack rows, for Maxima's ``matrix([1, 2], [3, 4])``, SymPy's ``Matrix``, PARI's ``Mat``."""
    limits.ENTRIES.check(sum(map(count_entries, rows)), "the matrix")
    lines = [line for row in rows for line in as_rows(row)]
    if len(set(map(len, lines))) > 1:
        raise ValueError("the rows differ in length")
    return from_rows(lines)


def _elementary(name: str, *arguments: Value) -> Value:
    """Apply the elementary function of that name to each entry."""

    def apply(argument: Expr) -> Expr:
        if name == "sqrt":
            return _scalar_power(argument, S.Half)
        if name != "log":
            _check_exponent(argument, 1.5)
        result = FUNCTIONS[name](argument)
        if not (is_finite(argument) and is_finite(result)):
            raise ValueError(f"{name} has no finite value here")
        return _settled(result)

    if len(arguments) != 1:
        raise ValueError("expected one argument")
    return entrywise(apply, arguments[0])


def _root_of(*arguments: Value) -> Value:
    """Return the value of ``CRootOf(polynomial, index)``."""
    if len(arguments) == 2 and not isinstance(arguments[0], list):
        expression, index = arguments[0], _whole(arguments[1])
        if len(expression.free_symbols) == 1 and expression.is_polynomial():
            size = size_of(expression)
            limits.DENSE_DEGREE.check(max(size.degrees.values()), "CRootOf")
            poly = Poly(expression, *expression.free_symbols)
            if (poly.domain.is_ZZ or poly.domain.is_QQ) and 0 <= index < poly.degree():
                return CRootOf(poly, index)
    raise ValueError("expected a polynomial with rational coefficients and the index of a root")


CALLS: dict[str, Callable[..., Value]] = {
    "zeros": partial(_sized, S.Zero, None),
    "ones": partial(_sized, S.One, None),
    "eye": partial(_sized, S.Zero, S.One),
    "diag": _diag,
    "CRootOf": _root_of,
    **dict.fromkeys(["matrix", "Matrix", "Mat"], stacked),
    **{
        spelling: partial(_elementary, name)
        for name in ["sqrt", *FUNCTIONS]
        for spelling in (name, mathematica_function(name))
    },
}
