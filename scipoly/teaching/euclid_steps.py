"""Euclid's algorithm, also modulo a prime."""

from __future__ import annotations

from sympy import Poly

from ..core.modulus import modulus_of
from ..kernels.polynomials.arithmetic import divide, monic
from ..kernels.polynomials.coefficients import integer_lift
from . import formulas
from .document import Sentence, Step, Worked, listed
from .formulas import Formula, literal
from .notation import Notation


def euclid(write: Notation, polys: list[Poly]) -> Worked:
    prime = modulus_of(polys)

    def shown(poly: Poly) -> Formula:
        """Write residues as integers."""
        return write.polynomial(integer_lift(poly) if prime else poly)

    task: Sentence = [
        "Find the monic greatest common divisor of ",
        *listed(list(map(shown, polys))),
    ]
    steps = [Step([*task, f" modulo {prime}." if prime else "."])]
    common, remainders = polys[0], []
    for index, other in enumerate(polys[1:]):
        sentence: Sentence = ["Divide with remainder, and then each divisor by the last remainder."]
        if index:
            sentence = ["Go on with ", shown(common), " and ", shown(other), "."]
        common, other = sorted((common, other), key=lambda poly: -poly.degree())
        while other:
            quotient, remainder = divide(common, other)
            multiple = _times(shown(quotient), shown(other))
            total = formulas.total([multiple, shown(remainder)])
            steps.append(Step(sentence, None, [shown(common), total]))
            common, other, sentence = other, remainder, []
            remainders.append(shown(remainder))
    if remainders:
        ending: Sentence = ["The last remainder is 0, so the last divisor, ", shown(common)]
        ending.append(", is a greatest common divisor." + " Make it monic." * (not common.is_monic))
        brief = Step(["The remainders are ", *listed(remainders), "."])
        steps.append(Step(ending, in_brief=[brief]))
    answer = Step([], literal("gcd", r"\gcd"), [shown(monic(common))])
    return Worked([*steps, answer], [answer])


def _times(quotient: Formula, divisor: Formula) -> Formula:
    """Write the product with a dot, and with a factor 1 too, so that each division can be seen."""
    left = formulas.bracketed(quotient) if len(quotient.pieces) > 1 else quotient
    is_bare = not divisor.needs_brackets and "/" not in divisor.text
    right = divisor if is_bare else formulas.bracketed(divisor)
    written = formulas.joined(left, "·", r"\cdot", right)
    return written._replace(value=quotient.value * divisor.value)
