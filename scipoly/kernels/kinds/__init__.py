"""One class for each kind of coefficient, behind the interface in ``polynomials/kind.py``."""

from ..polynomials.kind import KINDS
from .gaussian import GaussianRationals
from .general import GeneralField
from .rationals import Rationals

KINDS.extend([Rationals, GaussianRationals, GeneralField])
