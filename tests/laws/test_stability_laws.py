"""Stability is read off the chosen roots, and ranges and conditions agree with it everywhere."""

from itertools import product

from sympy import Interval, Rational, S, oo, sqrt

from scipoly import is_stable, poly, stable_conditions, stable_range
from tests.laws.alphabets import NUMBERS, SYMBOLS, Case, k, long_lists, p, q, value_lists, w
from tests.laws.oracle import close, margins, mp, number, polynomial_roots
from tests.laws.registry import law


def verdicts(given):
    characteristic = -3 * poly(given.values, "s")
    return [is_stable(v, dt) for dt in "cd" for v in (characteristic, 1 / characteristic)]


@law(long_lists(value_lists, NUMBERS), verdicts)
def test_stability_is_read_off_the_roots(given, found):
    roots = list(map(number, given.values))
    assert found == [min(margins(roots, dt)) > 0 for dt in "ccdd"]


SIGNED = {
    "signed symbol": (*SYMBOLS["signed symbol"], p),
    "with a radical": ((1 - sqrt(2)) * p, -q, -w, p),
}


@law(value_lists(SIGNED, most=4), lambda given: is_stable(poly(given.values, "s")))
def test_the_signs_of_symbols_decide(given, found):
    assert found is (p not in given.values)


def shifted_by_a_gain(given):
    shifted = poly([value + k for value in given.values], "s")
    return stable_range(shifted, k), stable_conditions(shifted)


@law(long_lists(value_lists, NUMBERS, 2), shifted_by_a_gain)
def test_a_shift_is_stable_until_a_root_meets_the_axis(given, found):
    allowed, conditions = found
    end = -max(number(value).real for value in given.values)
    assert (type(allowed), allowed.start, allowed.right_open) == (Interval, -oo, True)
    assert close(number(allowed.end), end)
    for gain in (Rational(j, 4) for j in range(-8, 9)):
        assert holds(conditions, k=gain) is (margins([number(gain) - end], "c") == [1])


def holds(condition, **given):
    """Evaluate a Boolean in mpmath, which takes a value within its tolerance of 0 for 0."""
    if condition in (S.true, S.false):
        return bool(condition)
    if not condition.is_Relational:
        return bool(condition.func(*(holds(part, **given) for part in condition.args)))
    difference = number(condition.lhs - condition.rhs, **given)
    assert close(difference.imag, 0)
    return bool(condition.func(0 if close(difference, 0) else int(mp.sign(difference.real)), 0))


def lies_in(allowed, gain):
    if allowed.is_Union:
        return any(lies_in(part, gain) for part in allowed.args)
    if not allowed.is_Interval:
        return any(close(number(value), gain) for value in allowed)
    for end, is_open in ((allowed.start, allowed.left_open), (allowed.end, allowed.right_open)):
        if end.is_finite and close(number(end), gain):
            return not is_open
    is_above = allowed.start is -oo or number(allowed.start).real < gain
    return bool(is_above and (allowed.end is oo or gain < number(allowed.end).real))


def ends_of(allowed):
    parts = allowed.args if allowed.is_Union else [allowed]
    ends = (end for part in parts for end in (part.args[:2] if part.is_Interval else part))
    return [end for end in ends if not end.is_infinite]


def is_stable_at(rising, gain, dt):
    """Where the leading coefficient vanishes, the polynomial of the lower degree decides."""
    falling = [number(c, k=gain) for c in reversed(rising)]
    while falling and close(falling[0], 0):
        falling.pop(0)
    roots = polynomial_roots(falling) if falling[1:] else []
    # A multiple root on the boundary is found to only a part of the digits.
    distances = [-root.real if dt == "c" else 1 - abs(root) for root in roots]
    return bool(falling) and all(distance > 1e-15 for distance in distances)


def with_a_gain(alphabet, lengths, dt):
    lists = (rising for length in lengths for rising in product(alphabet, repeat=length))
    return [Case(dt, rising) for rising in lists if any(c.has(k) for c in rising)]


def range_and_conditions(given):
    v = poly(given.parts, "s", "coeff")
    try:
        allowed = stable_range(v, k, given.kind)
    except ValueError as error:
        if p not in v.free_symbols or "a sign is undecided" not in str(error):
            raise
        allowed = None  # beside another symbol, only conditions that are linear in k are promised
    return allowed, stable_conditions(v, given.kind)


GAINS = [
    *with_a_gain((S.One, k, 2 - k), (2, 3, 4), "c"),
    *with_a_gain((S.Half, k, 2 - k), (2, 3, 4), "d"),
    *(case for case in with_a_gain((S(3), 1 - k, k + p), (2, 3, 4), "c") if k + p in case.parts),
]


@law(GAINS, range_and_conditions)
def test_ranges_and_conditions_agree_with_the_roots_at_each_gain(given, found):
    allowed, conditions = found
    ends = [] if allowed is None else ends_of(allowed)
    near = [number(end).real + step for end in ends for step in (0, -0.001, 0.001)]
    for gain in [*near, *map(mp.mpf, range(-2, 4))]:
        expected = is_stable_at(given.parts, gain, given.kind)
        assert holds(conditions, k=gain) is expected, gain
        assert allowed is None or lies_in(allowed, gain) is expected, gain
    v = poly(given.parts, "s", "coeff")
    for end in ends if p not in v.free_symbols else ():
        assert is_stable(v(k=end), given.kind) is lies_in(allowed, number(end).real)
