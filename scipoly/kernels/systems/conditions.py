"""The conditions on several parameters under which a polynomial is stable.

By the criterion of Liénard and Chipart, a real polynomial with a positive leading coefficient is
stable just if every other coefficient, from the constant term up, is positive, and so is every
other minor of Hurwitz's matrix, from the order n - 1 down. That is half as many minors as Hurwitz's
own criterion needs, and it gives the conditions that textbooks print.

See Gantmacher, The Theory of Matrices, volume 2, chapter XV.

>>> from sympy import Poly, symbols
>>> s, a, b, c = symbols("s a b c", real=True)
>>> conditions(Poly(s**3 + a * s**2 + b * s + c, s), is_discrete=False)
(a > 0) & (c > 0) & (a*b > c)
"""

from __future__ import annotations

from sympy import (
    Add,
    And,
    Dummy,
    Eq,
    Expr,
    Mul,
    Ne,
    Or,
    Poly,
    S,
    conjugate,
    count_ops,
    default_sort_key,
    lcm_list,
    together,
)
from sympy.logic.boolalg import Boolean

from ..fields.factored import factored
from ..fields.normal_form import normal
from ..fields.parts import conjugated, real_sign
from ..fields.signs import is_positive
from ..polynomials.coefficients import from_coefficients
from .routh import for_half_plane, hurwitz_minors

# In operations. A longer condition is left as it is, since nobody will read its factors.
_LONGEST_TO_SIMPLIFY = 400


def conditions(poly: Poly, is_discrete: bool) -> Boolean:
    """Return a Boolean that holds exactly where the polynomial is stable. Its symbols are real."""
    divisors = [together(c).as_numer_denom()[1] for c in poly.coeffs()]
    divisors = [divisor for divisor in divisors if not divisor.is_number]
    if not divisors:
        return _of_any_degree(poly, is_discrete)
    scale = lcm_list(divisors)
    cleared = from_coefficients([c * scale for c in reversed(poly.all_coeffs())], poly.gen)
    if poly.LC().is_number and not poly.is_ground:  # then the leading coefficient is the scale
        return _of_full_degree(cleared, is_discrete)
    return And(_is_not_zero(scale), _of_any_degree(cleared, is_discrete))


def _of_any_degree(poly: Poly, is_discrete: bool) -> Boolean:
    """Return the conditions. Where the leading coefficient vanishes, the lower degree decides."""
    if poly.is_ground:
        return _is_not_zero(poly.LC())
    lead, *others = poly.all_coeffs()
    found = _of_full_degree(poly, is_discrete)
    if _is_not_zero(lead) is S.true:
        return found
    lower_degree = _of_any_degree(from_coefficients(others[::-1], poly.gen), is_discrete)
    return Or(found, And(Eq(lead, 0), lower_degree))


def _of_full_degree(poly: Poly, is_discrete: bool) -> Boolean:
    """Return the conditions of Liénard and Chipart, for a leading coefficient that is not zero."""
    if any(conjugated(normal(c)).has(conjugate) for c in poly.coeffs()):
        raise ValueError(
            "a coefficient may be real or complex, depending on its symbols: declare their signs, "
            "or give that coefficient a symbol of its own"
        )
    real = for_half_plane(poly, is_discrete)
    minors = hurwitz_minors(real) if real is not None else None
    if real is None or minors is None:
        return S.false
    degree = real.degree()
    # The bilinear map gives every coefficient of a stable polynomial the sign of its leading one.
    leading = poly.LC() if degree == poly.degree() else S.One
    cases = []
    for sign in (1, -1):
        if is_positive(sign * leading) is not False:
            values = [sign * real.nth(power) for power in (degree, *range(0, degree, 2))]
            values += [sign**order * minors[order - 1] for order in range(degree - 1, 0, -2)]
            cases.append(_all_positive(values))
    return Or(*cases)


def _is_not_zero(value: Expr) -> Boolean:
    if value.is_number:
        return S.true if value else S.false
    bases = [factor.as_base_exp()[0] if factor.is_Pow else factor for factor in _factors(value)]
    return And(*(Ne(base, 0) for base in bases if not base.is_number))


def _factors(value: Expr) -> tuple[Expr, ...]:
    return tuple(Mul.make_args(factored(value) if _is_short(value) else value))


def _is_short(value: Expr) -> bool:
    has_few_terms = len(Add.make_args(value)) <= _LONGEST_TO_SIMPLIFY + 1  # far quicker to count
    return bool(has_few_terms and count_ops(value) <= _LONGEST_TO_SIMPLIFY)


def _all_positive(values: list[Expr]) -> Boolean:
    """Simplify each condition by what the shorter ones demand, and drop those that follow."""
    positive: list[Expr] = []
    nonzero = []
    for value in sorted(values, key=lambda value: (count_ops(value), default_sort_key(value))):
        sign, unknown = 1, []
        for factor in _factors(value):
            base, exponent = factor.args if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
            if known := _sign(base, positive):
                sign *= known ** (exponent % 2)
            elif base.is_number:
                return S.false
            elif exponent % 2:
                unknown.append(base)
            else:
                nonzero.append(base)
        condition = sign * Mul(*unknown)
        known = _sign(condition, positive)
        if known < 0 or is_positive(condition) is False:
            return S.false
        if not known:
            positive = [other for other in positive if _sign(other, [condition]) <= 0]
            positive.append(condition)
    still_needed = (Ne(base, 0) for base in nonzero if not _sign(base, positive))
    return And(*map(_inequality, positive), *still_needed)


def _sign(value: Expr, positive: list[Expr]) -> int:
    """Return 1 or -1 if the assumptions and the positive values show the sign, and else 0."""
    if value.is_number:
        return real_sign(value)
    if not _is_short(value):
        return 0
    positive = list(filter(_is_short, positive))
    signed = {v: Dummy(positive=True) for v in positive if v.is_Symbol}
    signed |= {-v: -Dummy(positive=True) for v in positive if (-v).is_Symbol}
    for sign in (1, -1):
        terms = (sign * value).expand()
        if terms.xreplace(signed).is_positive:
            return sign
        for known in positive:  # a positive multiple of a positive value, and something more
            number, monomial = max(Add.make_args(known.expand()), key=_count_symbols).as_coeff_Mul()
            multiple = terms.as_coefficients_dict()[monomial] / number
            if multiple > 0 and (terms - multiple * known).expand().xreplace(signed).is_nonnegative:
                return sign
    return 0


def _count_symbols(term: Expr) -> int:
    return len(term.free_symbols)


def _inequality(value: Expr) -> Boolean:
    """Write ``value > 0`` with its negative terms on the right, or as a bound on a single term."""
    if not value.is_Add:
        return -value < 0 if value.could_extract_minus_sign() else value > 0
    number, varying = value.as_independent(*value.free_symbols, as_Add=True)
    if not varying.is_Add:
        scale, term = varying.as_independent(*value.free_symbols, as_Add=False)
        bound = normal(-number / scale)
        return term > bound if real_sign(scale) > 0 else term < bound
    right = -Add(*(term for term in value.args if term.could_extract_minus_sign()))
    left = value + right
    return right < left if left.is_number else left > right
