"""The grammar, by recursive descent. It reads data and not programs, and evaluates no text.

text       = expression {"=" expression}
expression = sum [":" sum [":" sum]]
sum        = product {("+" | "-") product}
product    = factor {("*" | "/" | "//" | "\\" | ".*" | "./" | nothing) factor}
factor     = {sign} operand {("^" | ".^") {sign} operand} ["'"]
operand    = (number | name | call | "√" operand | "(" expression ")" | list) [superscript]
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import reduce

from sympy import Expr, I, Integer, Rational, Symbol

from ..core import limits
from ..core.digits import read_decimal
from ..core.errors import LimitError
from . import operations
from .named_values import NameReader
from .operations import CALLS, Value, entrywise
from .positions import TIMES
from .tokens import Token

_SIGNS = ("+", "-")
_TRANSPOSES = ("'", ".'", "~")
_STARTS_OPERAND = ("number", "name", "quoted", "unit", "√", "(", "[", "{")
_BEFORE_A_TUPLE = ("start", "newline", "(", "[", ",")
_DIVISIONS = ("/", "//", "./")


class Grammar(NameReader):
    def read(self, finish: Callable[[Expr], Expr], is_labelled: bool = False) -> Value:
        """Return the value of the whole text. ``finish`` is for entries that hold an ``rlist``."""
        self._skip("newline")
        try:
            value = self._expression()
            if self.token.kind == "=":
                value = self._chain(value, is_labelled)
        except RecursionError:
            raise LimitError("the text is nested too deeply for SymPy") from None
        self._skip(";", "newline")
        if self.token.kind != "end":
            hint = " (several values go in [ ])" if self.token.kind in ("number", ",") else ""
            self._expected("an operator or the end of the text" + hint)
        for name, token in self.before_bracket.items():
            if set(self.names) != {name}:  # then it is not surely the variable
                self.refuse_unknown_function(token)
        return self._at(self.token, entrywise, finish, value) if self.has_fractions else value

    def _chain(self, first: Value, is_labelled: bool) -> Value:
        """Read the sides after the first, and return their one value or else an equation.

        Equal sides are one value after a label, or if there are more than two of them.
        """
        sides = []
        while self.token.kind == "=":
            sign = self._advance()
            self._skip("newline")
            sides.append((sign, self._expression()))
            if self.token.kind == "newline" and self.following.kind == "=":
                self._advance()
        is_chain = is_labelled or len(sides) > 1
        for sign, side in sides:
            if self._at(sign, operations.are_equal, first, side):
                continue
            is_last = sign is sides[-1][0]
            if is_last and not isinstance(first, list) and side == 0:
                return self._equation(first, sign, side)
            if not is_labelled and len(sides) > 1:
                self.fail("expected equal sides in a chain, but this one differs", sign)
            if is_labelled:
                self.doubts.append(
                    "the sides after the label differ, so read the first minus the one that "
                    "differs: keep only the side that you mean"
                )
            return self._equation(first, sign, side)
        if is_chain:
            return first
        self.doubts.append("the two sides are equal, so read 0: keep one side for its value")
        return self._equation(first, *sides[0])

    def _equation(self, left: Value, sign: Token, right: Value) -> Value:
        """Return the value of an equation, which is its left side minus its right side."""
        if isinstance(left, list) or isinstance(right, list):
            self.fail("expected no matrix in an equation", sign)
        names = {symbol.name for symbol in left.free_symbols | right.free_symbols}
        if not names or self.variable not in (None, *names):
            self.fail(f"expected {self.variable or 'a variable'} in this equation", sign)
        is_ratio_of_names = all(part.is_Symbol for part in left.as_numer_denom())  # as Vo/Vi
        if is_ratio_of_names and right.free_symbols and not left.has(*right.free_symbols):
            self.doubts.append(
                "read this as an equation, left side minus right side: if the left side is a "
                "label, keep only the right one"
            )
        return self._at(sign, operations.add, left, -right)

    def _expression(self) -> Value:
        """Read a sum, or a range of up to three sums with colons between them."""
        start = self.token
        parts: list[Value] = []
        while True:
            terms = [self._product()]
            while self._kind() in _SIGNS and not self._sign_starts_entry():
                sign = self._advance()
                term = self._product()
                terms.append(operations.negate(term) if sign.kind == "-" else term)
            is_sum = len(terms) > 1
            parts.append(self._at(sign, entrywise, operations.add, *terms) if is_sum else terms[0])
            if self._kind() != ":" or len(parts) == 3:
                break
            self._check_for_a_mapping(self._advance())
        self.was_sum = len(parts) == 1 and is_sum
        return self._at(start, operations.colon_range, *parts) if len(parts) > 1 else parts[0]

    def _sign_starts_entry(self) -> bool:
        """Say whether the sign starts an entry: in ``[1 -2]``, not ``[1 - 2]`` or ``[1-2]``."""
        return self._in_matrix and self.token.after_space and not self.following.after_space

    def _product(self) -> Value:
        """Read factors that are joined by operators, or that stand side by side."""
        factors = [self._factor()]
        operator = self.token
        while True:
            if self._kind() in ("*", "\\", ".*", *_DIVISIONS):
                if self.token.kind == "//" and len(factors) > 1 and operator.kind == "/":
                    self.fail("expected brackets: Julia works '//' out before '/'", self.token)
                operator = self._advance()
                self._include(factors, operator, self._factor())
            elif self.token.kind == TIMES or self._is_juxtaposed():
                if operator.kind in _DIVISIONS:
                    reason = "like 1/2x, this could mean two things"
                    self.fail(f"expected {self.product_sign} or brackets: {reason}", self.token)
                operator = self._advance() if self.token.kind == TIMES else self.token
                operator = operator._replace(kind="*")
                self._include(factors, operator, self._factor())
            else:
                return self._multiplied(factors, operator)

    def _include(self, factors: list[Value], operator: Token, factor: Value) -> None:
        """Add the factor to the list, as the operator before it asks."""
        # Scalars wait in the list: one SymPy product of many is far cheaper than many of two.
        if operator.kind == "\\":
            divisor = self._multiplied(factors, operator)  # a\b is b/a
            factors[:], factor = [factor], divisor
        if operator.kind in ("/", "\\") and isinstance(factor, list):
            self.fail("expected a scalar as divisor (./ divides entry by entry)", operator)
        if operator.kind in ("\\", *_DIVISIONS):
            factor = self._at(operator, entrywise, operations.reciprocal, factor)
        if operator.kind.startswith("."):
            left = self._multiplied(factors, operator)
            factors[:] = [self._at(operator, entrywise, operations.multiply, left, factor)]
        else:
            factors.append(factor)

    def _multiplied(self, factors: list[Value], operator: Token) -> Value:
        if len(factors) == 1:
            return factors[0]
        if any(isinstance(factor, list) for factor in factors):
            return self._at(operator, reduce, operations.matrix_product, factors)
        return self._at(operator, operations.multiply, *factors)

    def _is_juxtaposed(self) -> bool:
        """Say whether a factor follows without a star, as in ``2x``, ``(1+i)x``, ``3(x+1)``."""
        token, before = self.token, self.previous
        if token.after_space and self._in_matrix:
            return False
        if before.kind == "name":  # k s, or x√2. A longer name may be an unknown function.
            is_subscripted = "₀" <= self.text[before.offset + len(before.text) - 1] <= "₉"
            return (len(before.text) == 1 or is_subscripted) and token.kind in ("name", "√")
        if before.kind not in ("number", "unit", ")", "superscript", "factor"):
            return False
        if token.kind != "name":
            return token.kind in ("(", "unit", "√")
        # 5!, 1_000 and a cut-off 1e are mistakes, unless the variable is called so.
        is_suspect = token.text[0] in "_#!?" or token.text in ("e", "E", "d", "D")
        return token.text == self.variable or not is_suspect

    def _signs(self) -> bool:
        negative = False
        while self._kind() in _SIGNS:
            negative ^= self._advance().kind == "-"
        return negative

    def _factor(self) -> Value:
        """Read an operand with its signs, powers and transposes."""
        # A tower of powers is read in a loop, and worked out from its top.
        tower = []
        while True:
            negative = self._signs()
            value = self._operand()
            if self.token.kind == "superscript" and not self.token.after_space:
                mark = self._advance()
                value = self._power(mark, value, self._number(mark))
            if self.token.kind in _TRANSPOSES and not (self.token.after_space and self._in_matrix):
                mark = self._advance()
                value = self._at(mark, operations.transpose, value, mark.kind == "'")
            if self._kind() not in ("^", ".^"):
                break
            tower.append((negative, value, self._advance()))
            limits.NESTING.check(len(tower), "the tower of powers")
        if tower and self.previous.kind != ")" and self._is_juxtaposed():
            self._check_product_after_power(tower[-1][1])
        value = operations.negate(value) if negative else value
        for negative, base, caret in reversed(tower):
            value = self._power(caret, base, value)
            value = operations.negate(value) if negative else value
        return value

    def _check_product_after_power(self, base: Value) -> None:
        """Refuse a factor straight after a power, unless it is clear where the exponent ends.

        In (x - 1)^2(x + 3) and x^2 y it clearly ends, but in 2^3x it may not.
        """
        is_apart = self.token.kind == "(" or self.token.after_space
        has_name = not isinstance(base, list) and base.free_symbols
        is_clear = self.previous.kind == "number" and is_apart and has_name
        if not is_clear and self.previous.kind not in ("superscript", "unit"):
            self.fail("expected '*' or brackets: 2^3x could mean two things", self.token)

    def _power(self, mark: Token, base: Value, exponent: Value) -> Value:
        if not all(entry.is_Integer for row in operations.as_rows(exponent) for entry in row):
            self._note_not_rational(mark, base, exponent)
        if isinstance(base, list) and mark.kind == "^" and exponent in map(Symbol, "THt"):
            self.doubts.append(
                f"read ^{exponent} as a power of each entry: write ' for the transpose, or "
                f".^{exponent} for the power"
            )
        return self._at(mark, operations.scilab_power, base, exponent, mark.kind == ".^")

    def _number(self, token: Token) -> Expr:
        number = self._at(token, read_decimal, token.text)
        return Integer(number) if isinstance(number, int) else Rational(*number.as_integer_ratio())

    def _operand(self) -> Value:
        """Read a number, a name, a radical, or something in brackets."""
        if self._kind() not in _STARTS_OPERAND:
            self._expected("a number, a name or a bracket")
        before, token = self.previous, self._advance()
        if token.kind == "unit":
            return I
        if token.kind == "number":
            unit = self.token
            units = ("i", "j") if self.variable in (None, "m") else ("i", "j", "im")  # Julia's
            is_unit = unit.kind == "name" and unit.text in units and unit.text != self.variable
            if is_unit and not unit.after_space:
                self.previous = self._advance()._replace(kind="unit")
                return self._number(token) * I
            return self._number(token)
        if token.kind == "name":
            return self._named(token)
        if token.kind == "√":
            return self._radical(token)
        if token.text == "'lsum":  # Maxima quotes a sum that it cannot work out
            return self._named(token._replace(text="lsum"))
        if token.kind == "quoted":  # as Maxima and PARI keep a name from meaning something else
            return self._symbol(re.sub(r"\\(.)", r"\1", token.text[1:]), token)
        self._enter(token)
        if token.kind == "(" and before.kind == "start" and self.following.kind == "=":
            value = self._solution()  # LaTeX's square brackets have become round ones
        else:
            value = self._expression() if token.kind == "(" else self._matrix(token)
        if token.kind == "(" and self._kind() == "," and before.kind in _BEFORE_A_TUPLE:
            value = self._tuple(token, value)
        self._leave()
        if before.kind == "factor":
            self._check_factor(before)
        return value

    def _radical(self, sign: Token) -> Value:
        """Read a root, which covers one number, name or bracket: √2x is x times √2."""
        self._enter(sign, "(")
        is_number = self.token.kind == "number"
        radicand = self._number(self._advance()) if is_number else self._operand()
        self.open.pop()
        if not is_number and self.token.kind in ("superscript", "^"):
            self.fail("expected brackets: the root may or may not cover this power", self.token)
        self._note_not_rational(sign, radicand)
        return self._at(sign, CALLS["sqrt"], radicand)
