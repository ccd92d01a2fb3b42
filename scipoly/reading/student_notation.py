"""One formula as a student types it, spelled again in the plain notation.

The exercise says which names there are. So e and i are the constants, ``te^t`` is a product, and
``sin 2t`` needs no brackets. Only the words of mathematics pass, so no constructor can be called.

>>> read_formula("(1/2)te^(-t) sin 2t", ["t"]).value
t*exp(-t)*sin(2*t)/2
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import Any, NamedTuple

import sympy
from sympy import Add, Expr, Pow, RootSum, cosh, exp, sinh

from ..core import limits
from ..core.errors import LimitError, ParseError, excerpt
from ..core.names import FUNCTIONS, GREEK, SUPERSCRIPTS
from ..core.size import binomial_estimate, size_of
from .grammar import Grammar
from .latex_notation import notation_of
from .operations import Value
from .positions import TIMES, Source, Unclear
from .tokens import Token

# Far beyond any exercise, and low enough for each operation to be quick.
BOUNDS = {
    limits.DIGITS: 3_000,
    limits.DEGREE: 1_000,
    limits.DENSE_DEGREE: 20,
    limits.NESTING: 20,
    limits.RADICAL: 100,
    limits.RESULT: 120_000,
    limits.FIELD_DEGREE: 200,
}
_MOST_TERMS, _SHORT_SUM = 2_000, 8
_HIGHEST_TOWER, _HIGHEST_MULTIPLE = 5, 100
# SymPy splits the arguments of these into real and imaginary parts, which can take minutes.
_SPLITTING, _MOST_OPERATIONS = ("Heaviside", "DiracDelta", "KroneckerDelta", "re", "im"), 8

_CALLS = {name: name for name in (*FUNCTIONS, "sqrt", "re", "im", "CRootOf")} | {"ln": "log"}
_CALLS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}
_CALLS |= {name: name for name in ("Heaviside", "DiracDelta", "KroneckerDelta")}
_CALLS |= {name.capitalize(): name for name in ("sin", "cos", "sinh", "cosh", "exp", "sqrt")}
_CALLS |= dict.fromkeys(["heaviside", "step", "u", "H", "θ", "theta"], "Heaviside")
_CALLS |= dict.fromkeys(["dirac", "δ", "delta"], "DiracDelta")
_CONSTANTS = dict.fromkeys(["e", "E", "%e"], "%e") | dict.fromkeys(["pi", "π", "%pi"], "%pi")
_CONSTANTS |= dict.fromkeys(["i", "j", "I", "%i"], "%i")
_SIGNS = dict(zip("[]{}−–×·⋅∙", "()()--****", strict=True)) | {"**": "^"}
_STARTS_A_FACTOR = "number", "name", "(", "√"
_ENDS_A_FACTOR = "number", "name", ")", "superscript"
_LATEX_FACTOR = rf"\s*(?:[\d.]+|\\sqrt *(?:\d|\{{\d+\}})|\\(?:pi|{GREEK})(?![a-z])|[a-df-z])"
_BARE_ARGUMENT = re.compile(
    rf"(\\(?:arc)?(?:sin|cos|tan)h?(?![a-z])(?:\^\d|\^\{{\d\}})?)((?:{_LATEX_FACTOR}){{1,4}})"
    rf"(?!\s*[/^_]|{_LATEX_FACTOR})"
)


class Unreadable(ValueError):
    """Its message is a clause that can be shown to the student."""


class _Word(NamedTuple):
    kind: str  # number, name, call, superscript or the sign itself
    plain: str
    is_spaced: bool


class Typed(NamedTuple):
    """A value, and all that it was divided by, which SymPy may since have cancelled."""

    value: Expr
    divisors: list[Expr]


def read_formula(text: str, names: Collection[str]) -> Typed:
    """Read a formula, in which the ``names`` are symbols, whatever else they could mean."""
    try:
        if "\\" in text:
            source = _from_latex(text, names)
        else:
            source = Source(plain := _joined(_words(_respelled(text), frozenset(names))), plain)
        with limits.tightened(BOUNDS):
            grammar = _CarefulGrammar(source)
            value = grammar.read(lambda entry: entry)
    except (ParseError, Unclear) as error:
        reason = getattr(error, "reason", "")
        is_ambiguous = "two things" in reason
        raise Unreadable(
            f"{excerpt(text)} could mean two things, so it needs more brackets"
            if is_ambiguous
            else f"{excerpt(text)} is not a formula"
        ) from None
    except ZeroDivisionError:
        raise Unreadable(f"{excerpt(text)} divides by zero") from None
    if not isinstance(value, Expr) or "=" in text:
        raise Unreadable(f"{excerpt(text)} is not one formula")
    return Typed(value, grammar.divisors)


def check_growth(value: Expr) -> None:
    """Refuse a tower of exponentials, whose digits nobody can find, and a huge power of a sum."""
    if _height(value) > _HIGHEST_TOWER:
        raise LimitError("its exponentials are nested too deeply")
    for power in value.atoms(Pow):
        _check_power(power.base, power.exp)


def _check_power(base: Expr, exponent: Expr) -> int:
    """Return how many terms SymPy makes of the power before it collects them, unless too many."""
    whole = int(abs(exponent)) if exponent.is_Rational else 1
    terms = binomial_estimate(size_of(base).terms - 1, whole)
    if terms > _MOST_TERMS:
        raise LimitError("it has too many terms")
    return int(terms)


def _check_exponent(exponent: Expr) -> None:
    """Refuse exp(997 log a), exp(997 e) and exp(997 i), which SymPy takes for high powers."""
    for term in Add.make_args(exponent):
        multiple, rest = term.as_coeff_Mul()
        is_power = rest.has(sympy.log) or (rest.is_number and rest != 1)
        if is_power and abs(multiple) > _HIGHEST_MULTIPLE:
            raise LimitError("it has too high a power")


def _height(value: Expr) -> int:
    """Count the functions inside each other. An exponential weighs more, above all of a symbol."""
    if not isinstance(value, Expr) or isinstance(value, RootSum):
        return 0
    below = max(map(_height, value.args), default=0)
    if isinstance(value, exp | sinh | cosh) or (value.is_Pow and not value.exp.is_Rational):
        return below + (3 if value.free_symbols else 2)
    return below + (value.is_Function and not isinstance(value, sympy.re | sympy.im))


def _is_simple(function: str, argument: Value) -> bool:
    if not isinstance(argument, Expr):
        return False
    if argument.has(sympy.CRootOf):  # the reader leaves its real and imaginary parts as they are
        return function in ("re", "im") and argument.is_number and not _height(argument)
    if argument.count_ops() > _MOST_OPERATIONS or _height(argument) > 1 or argument.has(sympy.I):
        return False
    degrees = size_of(argument).degrees
    return bool(argument.is_polynomial()) and all(degrees[s] <= 1 for s in argument.free_symbols)


class _CarefulGrammar(Grammar):
    """The grammar, with a bound on the work of all operations together."""

    def __init__(self, source: Source) -> None:
        super().__init__(source, None)
        self.terms = 0
        self.divisors: list[Expr] = []

    def _include(self, factors: list[Value], operator: Token, factor: Value) -> None:
        self.divisors += [factor] if operator.kind == "/" else []
        super()._include(factors, operator, factor)

    def _power(self, mark: Token, base: Value, exponent: Value) -> Value:
        if isinstance(base, Expr) and isinstance(exponent, Expr):
            self.terms += max(_check_power(base, exponent) - _SHORT_SUM, 0)
            if base is sympy.E:
                _check_exponent(exponent)
            self.divisors += [base**-exponent] if exponent in range(-_SHORT_SUM, 0) else []
        return super()._power(mark, base, exponent)

    def _at(self, token: Token, operation: Callable[..., Any], *operands: Any) -> Any:
        if token.text in _SPLITTING and not all(_is_simple(token.text, a) for a in operands):
            raise Unreadable(f"the argument of {token.text} must be as simple as t - 2")
        if token.text == "exp":
            _check_exponent(*operands)
        value = super()._at(token, operation, *operands)
        if isinstance(value, Expr):
            self.terms += max(len(Add.make_args(value)) - _SHORT_SUM, 0)
            if self.terms > _MOST_TERMS:
                raise LimitError("it has too many terms")
            if not value.is_Add:
                check_growth(value)
        return value


def spellings_of(name: str) -> set[str]:
    """Return a name, and the other way to write it if it is a Greek letter."""
    if re.fullmatch(GREEK, name):
        size = "SMALL" if name.islower() else "CAPITAL"
        letter = name.upper().replace("LAMBDA", "LAMDA")
        return {name, unicodedata.lookup(f"GREEK {size} LETTER {letter}")}
    return {name, *(word for word in _greek_words() if name in spellings_of(word))}


def _greek_words() -> list[str]:
    words = re.sub(r"\[(\w)(\w)\](\w+)", r"\1\3|\2\3", GREEK)
    return words.split("|")


def _respelled(text: str) -> str:
    """Spell out ½, 1½, √-1 and the j2 of engineers, which are single factors."""

    def fraction(found: re.Match[str]) -> str:
        above, below = unicodedata.normalize("NFKC", found[2]).split("\u2044")
        return f"({found[1] or 0}+{above}/{below})"

    text = re.sub(r"(\d*)([¼-¾⅐-⅞])", fraction, text)
    text = re.sub(r"√(-\d+)", r"√(\1)", text)
    return re.sub(r"(?<![^\W\d])([ij])(?=[\d.])", r"\1*", text)


def _from_latex(text: str, names: Collection[str]) -> Source:
    text = _BARE_ARGUMENT.sub(r"\1(\2)", text)
    text = re.sub(r"(/\d+) +(?=[a-z(]|\\(?!cdot|times))", r"\1*", text)  # as in 1/2 e^t
    for name in {"e", "i", "j"} & set(names):
        text = re.sub(rf"(?<![\\A-Za-z]){name}(?![A-Za-z_])", rf"\\mathit{{{name}}}", text)
    for letters, signal in ((r"(?<![\\A-Za-z])[uH]|\\theta", "theta"), (r"\\delta", "delta")):
        if not {"u", "H", "theta", "θ"} & set(names) or signal == "delta":
            text = re.sub(rf"(?:{letters}) *(?:\\left)?[(\[]", rf"\\{signal}\\left(", text)
    # A letter before a bracket is a factor, since the exercise has no unknown function.
    text = re.sub(r"(?<![\\A-Za-z])([A-Za-z]|\\lambda)(?=(?:\\left)?\()", r"\1 ", text)
    plain, places = notation_of(text, None, [])
    return Source(plain, text, places)


@lru_cache(maxsize=32)
def _meanings(names: frozenset[str]) -> tuple[re.Pattern[str], dict[str, str]]:
    """Return the pattern of one word, and the plain notation of each name."""
    meanings = {word: f"({constant})" for word, constant in _CONSTANTS.items()}
    for name in names:
        meanings |= dict.fromkeys(
            spellings_of(name), 'Symbol("{}")'.format(name.replace('"', '""'))
        )
    known = "|".join(map(re.escape, sorted({*meanings, *_CALLS}, key=len, reverse=True)))
    pattern = rf"""(?P<space>\s*) (?:
          (?P<number> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:[eE][-+]?[0-9]+(?![\w.^]))? )
        | (?P<superscript> ⁻?[{SUPERSCRIPTS}]+ )
        | (?P<known> {known} ) (?P<primes>'*)
        | (?P<letter> [^\W\d_] )
        | (?P<sign> \*\* | [-+*/^(),√\[\]{{}}−–×·⋅∙] )
        | (?P<stray> \S ) )"""
    return re.compile(pattern, re.VERBOSE), meanings


def _words(text: str, names: frozenset[str]) -> list[_Word]:
    pattern, meanings = _meanings(names)
    words = []
    for found in pattern.finditer(text):
        word, is_spaced = found["known"] or found[0].strip(), bool(found["space"])
        neighbours = text[: found.end() - 1][-1:] + text[found.end() :][:1]
        if found["stray"] or (found["primes"] and _CALLS.get(word) != "DiracDelta"):
            raise Unreadable(f"the sign {excerpt(found[0].strip()[-1])} is not known")
        if found["letter"] and any(map(str.isalpha, neighbours)):
            runs = re.finditer(r"[^\W\d_]+", text)
            unknown = next(run[0] for run in runs if run.end() >= found.end())
            raise Unreadable(f"the word {excerpt(unknown)} is not known")
        if found["letter"] or word in meanings:
            words.append(_Word("name", meanings.get(word, f'Symbol("{word}")'), is_spaced))
        elif found["known"]:
            words.append(_Word("call", _CALLS[word] + found["primes"], is_spaced))
        elif found["sign"]:
            words.append(_Word(sign := _SIGNS.get(word, word), sign, is_spaced))
        else:
            words.append(_Word("number" if found["number"] else "superscript", word, is_spaced))
    return _with_arguments(words)


def _with_arguments(words: list[_Word]) -> list[_Word]:
    """Put the argument of each function in brackets, and its power or its order after them."""
    done, rest = [], words[::-1]
    while rest:
        if (call := rest.pop()).kind != "call":
            done.append(call)
            continue
        power = []
        if rest and rest[-1].kind == "superscript" and rest[-1].plain[0] != "⁻":
            power = [rest.pop()]
        elif [word.kind for word in rest[-2:]] == ["number", "^"]:
            power = [rest.pop(), rest.pop()]
        name, order = call.plain.rstrip("'"), call.plain.count("'")
        argument = _take_argument(name, rest) + [_Word(",", f", {order}", False)] * bool(order)
        # The argument goes back, since it may hold functions too.
        rest += [*power[::-1], _Word(")", ")", False), *argument[::-1]]
        done.append(call._replace(kind="(", plain=f"{name}("))
    return done


def _take_argument(name: str, rest: list[_Word]) -> list[_Word]:
    """Take what is in brackets, or else the numbers and names up to the next function."""
    argument: list[_Word] = []
    if rest and rest[-1].kind == "(":
        depth = 0
        while rest and (depth or not argument):
            argument.append(rest.pop())
            depth += {"(": 1, ")": -1}.get(argument[-1].kind, 0)
        if not depth:
            return argument[1:-1]
        raise Unreadable("a bracket is not closed")
    while rest and rest[-1].kind in ("number", "name", "√") and rest[-1].plain != "(%e)":
        argument.append(rest.pop())
        if name == "sqrt":
            return argument
    if not argument or (rest and rest[-1].kind in ("/", "^", "superscript")):
        raise Unreadable(f"the argument of {name} needs brackets")
    return argument


def _joined(words: list[_Word]) -> str:
    """Return the text, with a sign for each product that was left implied."""
    text = ""
    for place, word in enumerate(words):
        before = words[place - 1].kind if place else ""
        if before in _ENDS_A_FACTOR and word.kind in _STARTS_A_FACTOR:
            text += _product_sign(words[max(place - 4, 0) : place], word)
        text += word.plain
    if re.search(r"/[/*]|\.[*/^]", text):  # a comment, or an operator for entries
        raise Unreadable("two operators stand side by side")
    return text


def _product_sign(before: list[_Word], word: _Word) -> str:
    """Return a star, or the invisible sign, which the grammar refuses in such as 1/2x."""
    *earlier, last = before
    if word.kind == "number" and (
        last.kind == "number" or (last.kind == "name" and not word.is_spaced)
    ):
        raise Unreadable("a sign is missing before a number")
    kinds = [each.kind for each in earlier]
    mark = len(kinds) - 1 - (kinds[-1:] == ["-"])
    if mark > 0 and kinds[mark] == "^" and last.kind != ")" and not word.is_spaced:
        is_exponential = earlier[mark - 1].plain == "(%e)" or kinds[mark - 1] == "number"
        if word.kind == "name" and word.plain != "(%e)" and (is_exponential or last.kind == "name"):
            raise Unreadable("an exponent of several factors needs brackets")
    return "*" if word.is_spaced and (last.kind == "number" or word.plain != "(") else TIMES
