"""The grammar. It reads data and not programs, and evaluates no text.

expression = sum [":" sum [":" sum]]
sum        = product {("+" | "-") product}
product    = factor {("*" | "/" | "\\" | ".*" | "./" | nothing) factor}
factor     = {sign} operand {("^" | ".^") {sign} operand} ["'"]
operand    = (number | name | call | "(" expression ")" | matrix) [superscript]
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, NoReturn

from sympy import Expr, I, Integer, Rational, Symbol

from ..core import limits
from ..core.digits import read_decimal
from ..core.errors import LimitError, ParseError, excerpt
from ..core.names import CONSTANTS, PREDEFINED_VARIABLES, is_name
from ..core.values import WrittenFraction
from . import constructors, operations
from .constructors import CONSTRUCTORS
from .operations import CALLS, Rows, Value, entrywise
from .tokens import Token, locate, tokenize

_CLOSER = {"(": ")", "[": "]", "{": "}"}
_SIGNS = ("+", "-")
_TRANSPOSES = ("'", ".'", "~")
_STARTS_OPERAND = ("number", "name", "quoted", "unit", "(", "[", "{")


def read(text: str, variable: str | None = None, keep_fractions: bool = False) -> Value:
    """The value of the text. ``variable`` is a name even where a constant is spelled so."""
    value = _Reader(text, variable).read(
        constructors.as_one_fraction if keep_fractions else constructors.as_quotient
    )
    is_own = isinstance(value, WrittenFraction) and Symbol(variable or "") in value.free_symbols
    return value if is_own or not keep_fractions else entrywise(constructors.as_quotient, value)


def read_polynomials(text: str, variable: str | None) -> tuple[Value, str | None]:
    """A value that is rational in its variable, and that variable: the one name, if not given."""
    reader = _Reader(text, variable or _variable_like_an_exponent(text))
    value = reader.read(constructors.as_one_fraction)
    variable = reader.variable
    if variable is None and reader.names:
        names = sorted(reader.names, key=lambda name: reader.names[name].offset)
        shortest = min(names, key=len)
        if len(names) == 2 and "i" + shortest in names:
            return read_polynomials(text, shortest)
        variable = reader.declared or names[0]
        names.sort(key=variable.__ne__)
        if len(names) > 1:
            reason = f"found the names {excerpt(variable)} and {excerpt(names[1])}"
            reader.fail(f"{reason}: say with vname which is the variable", reader.names[names[1]])
        is_unclear = len(variable) == 2 and variable[0] == "i" and is_name(variable[1])
        is_marked = reader.declared or reader.names[variable].text != variable
        if not is_name(variable) or (is_unclear and not is_marked):
            reason = f"{excerpt(variable)} may or may not be the variable: name it with vname"
            reader.fail(reason, reader.names[variable])
    if variable in reader.not_rational_in:
        reason = (
            f"expected a polynomial or a fraction in {variable}, which cannot stand inside this"
        )
        reader.fail(reason, reader.not_rational_in[variable])
    if reader.not_finite:
        entries = [entry for row in operations.as_rows(value) for entry in row]
        has_variable = any(s.name == variable for entry in entries for s in entry.free_symbols)
        if has_variable and not all(map(operations.is_finite, entries)):
            reader.fail("expected a finite number in a matrix of polynomials", reader.not_finite)
    return value, variable


def _variable_like_an_exponent(text: str) -> str | None:
    """In ``1.5b-3b²`` and ``2 +1.5b1``, as we print them, b starts no exponent of Maxima's."""
    found = (
        re.search(r"\d(b\d*)(?:[⁰¹²³⁴-⁹]|\^)|^[^\[]*\S [-+]\d+\.\d+(b\d+)", text)
        if "b" in text
        else None
    )
    return found and (found[1] or found[2])


class _Entry(NamedTuple):
    value: Value
    separator: str  # what stood before it: any of ",", ";" and "newline", or nothing
    start: Token
    is_python_list: bool


class _Reader:
    def __init__(self, text: str, variable: str | None) -> None:
        self.text = text
        self.variable = variable
        self.names: dict[str, Token] = {}
        self.not_rational_in: dict[str, Token] = {}
        self.not_finite: Token | None = None  # the first infinity or NaN
        self.declared: str | None = None  # the variable that a call of poly or varn names
        self.has_fractions = False
        self.tokens = tokenize(text, variable)
        self.previous = Token("start", "", 0, False)
        self.token, self.following = next(self.tokens), next(self.tokens)
        self.open: list[str] = []
        self.last_python_list = (0, 0)  # where it began and ended

    def read(self, finish: Callable[[Expr], Expr]) -> Value:
        """``finish`` is for entries that hold an ``rlist``."""
        self._skip("newline")
        try:
            value = self._expression()
        except RecursionError:
            raise LimitError("the text is nested too deeply for SymPy") from None
        self._skip(";", "newline")
        if self.token.kind != "end":
            hint = " (several values go in [ ])" if self.token.kind in ("number", ",") else ""
            self._expected("an operator or the end of the text" + hint)
        return self._at(self.token, entrywise, finish, value) if self.has_fractions else value

    def fail(self, reason: str, token: Token) -> NoReturn:
        raise ParseError(reason, *locate(self.text, token.offset))

    def _expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, found {self.token}", self.token)

    def _advance(self) -> Token:
        self.previous, self.token, self.following = self.token, self.following, next(self.tokens)
        return self.previous

    def _skip(self, *kinds: str) -> None:
        while self.token.kind in kinds:
            self._advance()

    def _at(self, token: Token, operation: Callable[..., Any], *operands: Any) -> Any:
        """Do an operation, and blame the token if it fails."""
        try:
            return operation(*operands)
        except (LimitError, ZeroDivisionError) as error:
            line, column = locate(self.text, token.offset)
            raise type(error)(f"line {line}, column {column}: {error}") from None
        except (ValueError, TypeError, ArithmeticError) as error:
            reason = str(error).strip().partition("\n")[0]
        self.fail(reason, token)

    @property
    def _in_matrix(self) -> bool:
        return self.open[-1:] == ["["]

    def _kind(self) -> str:
        """The next token's kind. In ( ) and { } a new line is only white space."""
        if self.token.kind == "newline" and self.open and not self._in_matrix:
            self._skip("newline")
        return self.token.kind

    def _expression(self) -> Value:
        start = self.token
        parts: list[Value] = []
        while not parts or (self._kind() == ":" and len(parts) < 3 and self._advance()):
            terms = [self._product()]
            while self._kind() in _SIGNS and not self._sign_starts_entry():
                sign = self._advance()
                term = self._product()
                terms.append(operations.negate(term) if sign.kind == "-" else term)
            parts.append(
                self._at(sign, entrywise, operations.add, *terms) if terms[1:] else terms[0]
            )
        return self._at(start, operations.steps, *parts) if parts[1:] else parts[0]

    def _sign_starts_entry(self) -> bool:
        """``[1 -2]`` has two entries, ``[1 - 2]`` and ``[1-2]`` one."""
        return self._in_matrix and self.token.after_space and not self.following.after_space

    def _product(self) -> Value:
        factors = [self._factor()]
        operator = self.token
        while True:
            if self._kind() in ("*", "/", "\\", ".*", "./"):
                operator = self._advance()
                self._include(factors, operator, self._factor())
            elif self._is_juxtaposed():
                if operator.kind in ("/", "./"):
                    self.fail("expected '*' or brackets: 1/2x could mean two things", self.token)
                operator = self.token._replace(kind="*")
                self._include(factors, operator, self._factor())
            else:
                return self._multiplied(factors, operator)

    def _include(self, factors: list[Value], operator: Token, factor: Value) -> None:
        # Scalars wait in the list: one SymPy product of many is far cheaper than many of two.
        if operator.kind == "\\":
            factors[:], factor = [factor], self._multiplied(factors, operator)
        if operator.kind in ("/", "\\") and isinstance(factor, list):
            self.fail("expected a scalar as divisor (./ divides entry by entry)", operator)
        if operator.kind in ("/", "\\", "./"):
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
        """A product without its star: ``2x``, ``(1+i)x``, ``3(x+1)``."""
        token, before = self.token, self.previous
        if token.after_space and self._in_matrix:
            return False
        if before.kind not in ("number", "unit", ")", "superscript"):
            return False
        if token.kind != "name":
            return token.kind in ("(", "unit")
        # 5!, 1_000 and a cut-off 1e are mistakes, unless the variable is called so.
        is_suspect = token.text[0] in "_#!?" or token.text in ("e", "E", "d", "D")
        return token.text == self.variable or not is_suspect

    def _signs(self) -> bool:
        negative = False
        while self._kind() in _SIGNS:
            negative ^= self._advance().kind == "-"
        return negative

    def _factor(self) -> Value:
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
        if tower and self.previous.kind == "number" and self._is_juxtaposed():
            self.fail("expected '*' or brackets: 2^3x could mean two things", self.token)
        value = operations.negate(value) if negative else value
        for negative, base, caret in reversed(tower):
            value = self._power(caret, base, value)
            value = operations.negate(value) if negative else value
        return value

    def _power(self, mark: Token, base: Value, exponent: Value) -> Value:
        if not all(entry.is_Integer for row in operations.as_rows(exponent) for entry in row):
            self._note_not_rational(mark, base, exponent)
        return self._at(mark, operations.power, base, exponent, mark.kind == ".^")

    def _note_not_rational(self, token: Token, *values: Value) -> None:
        for value in values:
            for entry in (entry for row in operations.as_rows(value) for entry in row):
                for symbol in entry.free_symbols:
                    self.not_rational_in.setdefault(symbol.name, token)

    def _number(self, token: Token) -> Expr:
        number = self._at(token, read_decimal, token.text)
        return Integer(number) if isinstance(number, int) else Rational(*number.as_integer_ratio())

    def _operand(self) -> Value:
        if self._kind() not in _STARTS_OPERAND:
            self._expected("a number, a name or a bracket")
        token = self._advance()
        if token.kind == "unit":
            return I
        if token.kind == "number":
            unit = self.token
            is_unit = unit.kind == "name" and unit.text in ("i", "j") and unit.text != self.variable
            if is_unit and not unit.after_space:
                self._advance()
                return self._number(token) * I
            return self._number(token)
        if token.kind == "name":
            return self._named(token)
        if token.kind == "quoted":  # as Maxima and PARI keep a name from meaning something else
            return self._symbol(re.sub(r"\\(.)", r"\1", token.text[1:]), token)
        self._enter(token)
        value = self._expression() if token.kind == "(" else self._matrix(token)
        self._leave()
        return value

    def _enter(self, bracket: Token, kind: str = "") -> None:
        self.open.append(kind or bracket.kind)
        self._at(bracket, limits.NESTING.check, len(self.open), "the text")

    def _leave(self, closer: str = "") -> None:
        closer = closer or _CLOSER[self.open[-1]]
        if self._kind() != closer:
            self._expected(f"an operator or '{closer}'")
        self.open.pop()
        self._advance()

    def _named(self, token: Token) -> Value:
        name = token.text
        if self.token.kind in ("(", "[") and not (self.token.after_space and self._in_matrix):
            return self._call(token)
        if name == self.variable:
            return Symbol(name)
        if name in CONSTANTS:
            if not operations.is_finite(CONSTANTS[name]):
                self.not_finite = self.not_finite or token
            return CONSTANTS[name]
        if name in CALLS:
            self._expected(f"'(' straight after {name}")
        return self._symbol(PREDEFINED_VARIABLES.get(name, name), token)

    def _symbol(self, name: str, token: Token) -> Expr:
        self.names.setdefault(name, token)
        return Symbol(name)

    def _call(self, token: Token) -> Value:
        name = token.text
        if name not in CALLS and name not in CONSTRUCTORS and name != "Symbol":
            self.fail(f"{token} is no known function: for a product, write '*' after it", token)
        bracket = self._advance()
        self._enter(bracket, "(")
        if name == "Symbol":
            if self.token.kind != "string":
                self._expected("a name in double quotes")
            name = self._string()
            self._leave(_CLOSER[bracket.kind])
            return self._symbol(name, token)
        names_before = dict(self.names) if name in ("CRootOf", "varn") else self.names
        arguments: list[Any] = []
        in_brackets = []
        while self._advance() if arguments and self._kind() == "," else self._is_first(arguments):
            in_brackets.append(self._kind() == "[")
            is_string = self.token.kind == "string" and name in CONSTRUCTORS
            arguments.append(self._string() if is_string else self._expression())
        self._leave(_CLOSER[bracket.kind])
        self.names = names_before
        if name in CONSTRUCTORS:
            return self._constructed(token, arguments)
        if name in ("matrix", "Matrix", "Mat"):
            return self._at(token, constructors.matrix, name, in_brackets, *arguments)
        if name.lower() not in ("crootof", "diag", "zeros", "ones", "eye"):
            self._note_not_rational(token, *arguments)
        return self._at(token, CALLS[name], *arguments)

    def _is_first(self, arguments: list[Any]) -> bool:
        return not arguments and self._kind() not in (")", "]")

    def _string(self) -> str:
        return self._advance().text[1:-1].replace('""', '"')

    def _constructed(self, token: Token, arguments: list[Any]) -> Value:
        most = {"poly": 3, "rlist": 3, "varn": 2}.get(token.text, 1)
        if not 1 <= len(arguments) <= most:
            self.fail(f"expected at least one argument, and at most {most}", token)
        value = self._at(token, CONSTRUCTORS[token.text], *arguments)
        if token.text in ("poly", "varn"):
            self._symbol(arguments[1], token)
            self.declared = arguments[1]
        self.has_fractions |= token.text == "rlist"
        return value

    def _matrix(self, bracket: Token) -> Value:
        entries: list[_Entry] = []
        count = 0
        while True:
            separator = ""
            while self.token.kind in (",", ";", "newline"):
                if self.token.kind == "," and (not entries or "," in separator):
                    self._expected("an entry before ','")
                separator += self._advance().kind
            start = self.token
            if start.kind in ("]", "}", "end"):
                break
            if entries and not separator and not (start.after_space and self._in_matrix):
                self._expected(f"an operator, a separator or '{_CLOSER[bracket.kind]}'")
            value = self._expression()
            is_list = self.last_python_list == (start.offset, self.previous.offset)
            entries.append(_Entry(value, separator, start, is_list))
            count += operations.count_entries(value) if isinstance(value, list) else 1
            if count > limits.ENTRIES.most:
                self._at(start, limits.ENTRIES.check, count, "the matrix")
        commas_only = all("," in e.separator and ";" not in e.separator for e in entries[1:])
        if commas_only:
            self.last_python_list = (bracket.offset, self.token.offset)
        is_nested = commas_only and all(entry.is_python_list for entry in entries)
        return self._assembled(entries, is_nested, newline_ends_row=bracket.kind == "[")

    def _assembled(self, entries: list[_Entry], is_nested: bool, newline_ends_row: bool) -> Value:
        lines: list[list[_Entry]] = []
        for entry in entries:
            if is_nested and len(operations.as_rows(entry.value)) > 1:
                self.fail("expected a row: a matrix has only two dimensions", entry.start)
            ends_row = ";" in entry.separator or (newline_ends_row and "newline" in entry.separator)
            if not lines or is_nested or ends_row:
                lines.append([])
            lines[-1].append(entry)
        rows: Rows = []
        for line in lines:
            block = self._at(line[0].start, operations.beside, [entry.value for entry in line])
            width = len(block[0]) if block else 0
            if rows and (block or is_nested) and width != len(rows[0]):
                reason = f"expected {len(rows[0])} entries in this row, as above, found {width}"
                self.fail(reason, line[0].start)
            rows += block or ([[]] if is_nested else [])
        return operations.from_rows(rows)
