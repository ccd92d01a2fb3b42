"""The ``scipoly`` command."""

from __future__ import annotations

import argparse
import os
import re
import signal
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import combinations
from pathlib import Path
from typing import Any, NoReturn

from sympy import Expr

from .. import __version__
from ..core.errors import AmbiguityWarning
from ..core.modulus import shared_modulus
from ..core.names import SUPERSCRIPTS, is_name
from ..functions.adoption import adopt
from ..functions.canonical_forms import frobenius, smith
from ..functions.construction import FLAGS, poly
from ..functions.exports import export
from ..functions.files import load
from ..functions.roots import roots
from ..functions.spectra import eigenvectors, jordan
from ..functions.text import render
from ..inputs import arguments
from ..inputs.moduli import bare_text
from ..objects.display import rounded_for_display
from ..objects.operands import with_modulus
from ..objects.polynomial import Polynomial
from ..objects.wrapping import unwrap
from ..reading.constructors import as_quotient
from ..reading.files.delimited import DELIMITERS
from ..reading.files.formats import read_bytes
from ..reading.files.lines import Options
from ..reading.files.tables import DECIMAL_MARKS
from ..reading.reader import may_hold_the_unit, read
from ..teaching.document import Explanation
from ..teaching.explanation import explain
from ..teaching.plots import MISSING_EXTRA, plot_roots
from ..writing.console import one_line, with_carets
from ..writing.exporters import TARGET_NAMES
from ..writing.layout import STYLES
from .matrices import Manner, eigenvectors_as_text, keeping, named_matrices
from .progress import Progress

_EXAMPLES = """examples:
  scipoly "[1 2; 3 -4]" x                     the characteristic polynomial
  scipoly "[1 -1 0 2]" x coeff                from coefficients, constant term first
  scipoly --file A.csv x --roots --digits 30  the eigenvalues of a table
  scipoly "[3 1; -1 1]" --jordan              Jordan's form, and its basis
  scipoly "x^2-3*x+2" --roots                 the roots of a polynomial
  scipoly "[1 1 -2]" x --to maxima            from roots, written for Maxima
  scipoly "[1 1 -2]" x --explain              the worked solution
"""
# -2, -1:3 and -%pi are values. -v is more likely meant as an option.
_NEGATIVE_VALUE = re.compile(r"-(?!-|$|[A-HJ-Za-hj-z]$)")
_OF_A_MATRIX = ("eigenvectors", "jordan", "frobenius", "smith")
_SHIELD = "\0"
_SIGNS = {"√": "sqrt", "·": "*", "±": "+/-", "π": "pi", "∞": "infinity", "⁻": "^-", "λ": "lambda"}
_SIGNS |= {"←": "<-", "↔": "<->", "≈": "~"}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        _say(f"{message.replace(_SHIELD, '')} (see scipoly --help)")
        raise SystemExit(2)


def _unshielded(text: str) -> str:
    return text.removeprefix(_SHIELD)


def _count(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise argparse.ArgumentTypeError(f"expected a whole number, not {_unshielded(text)!r}")
    return int(text)


def _modulus(text: str) -> int:
    try:
        return arguments.prime(int(_unshielded(text)))
    except ValueError as error:
        is_number = text.isdecimal()
        reason = str(error) if is_number else f"expected a prime, not {_unshielded(text)!r}"
        raise argparse.ArgumentTypeError(reason) from None


def _parser() -> _Parser:
    parser = _Parser(
        prog="scipoly",
        usage="scipoly (VEC | --file FILE) [VNAME] [FLAG] [options]",
        description="The exact polynomial with given roots or coefficients, or of a square matrix.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    meaning = "VEC in Scilab's notation, the variable (x by default), and roots (default) or coeff"
    add("words", nargs="*", type=_unshielded, metavar="VEC VNAME FLAG", help=meaning)
    add("--file", type=_unshielded, help="take VEC from a file; - is standard input")
    add("--roots", action="store_true", help="print the polynomial's roots, one on each line")
    add("--radicals", action="store_true", help="the same, in radicals where those are short")
    add("--eigenvectors", action="store_true", help="print a matrix's eigenvalues and eigenvectors")
    add("--jordan", action="store_true", help="print P and Jordan's form J, with A*P = P*J")
    add("--frobenius", action="store_true", help="print P and Frobenius's form F, with A*P = P*F")
    add("--smith", action="store_true", help="print Smith's form S, with U and V: U*M*V = S")
    add("--digits", type=_count, metavar="N", help="round to N significant digits")
    add("--modulus", type=_modulus, metavar="P", help="work modulo the prime P")
    add("--to", choices=[*TARGET_NAMES, "markdown"], help="write the result for another system")
    add("--style", choices=STYLES, help="use Scilab's console layout instead of one line")
    add(
        "--explain",
        action="store_true",
        help="print the worked solution (also with --roots, --jordan, --to latex or markdown)",
    )
    add("--plot", type=_unshielded, metavar="FILE", help="draw the roots as .png, .svg or .pdf")
    add("--delimiter", choices=DELIMITERS, help="what parts a table's cells, if that is unclear")
    add("--decimal", choices=DECIMAL_MARKS, help="a table's decimal mark, if that is unclear")
    add("--skip", type=_count, metavar="N", help="leave out exactly the file's first N lines")
    add("--skip-columns", type=_count, metavar="N", help="leave out exactly the first N columns")
    add("--as-written", action="store_true", help="keep every digit of a file's dumped doubles")
    add("--select", type=_unshielded, metavar="NAME", help="the array or sheet to read, of several")
    add("--encoding", metavar="NAME", help="a text file's encoding, such as cp932")
    add("--version", action="version", version=f"scipoly {__version__}")
    return parser


def _parsed(argv: Sequence[str]) -> argparse.Namespace:
    """Return the options, after checking those that depend on each other."""
    parser = _parser()
    shielded = [_SHIELD + word if _NEGATIVE_VALUE.match(word) else word for word in argv]
    options = parser.parse_intermixed_args(shielded)
    words = options.words if options.file is None else [None, *options.words]
    if not words:
        parser.error("give VEC or --file")
    if len(words) > 3:
        parser.error("too many arguments: put VEC in quotes, and leave it out with --file")
    has_vname = len(words) > 1
    options.vec = words[0]
    options.vname = words[1] if has_vname else "x"
    options.flag = words[2] if len(words) == 3 else "roots"
    if len(words) == 2 and words[1] in ("roots", "coeff"):
        parser.error(f"name the variable before the flag, as in: x {words[1]}")
    given = {name for name, value in vars(options).items() if value is not parser.get_default(name)}
    clashes = ["to style", "explain digits", "explain style"]
    clashes += [
        "radicals digits",
        "explain radicals",
        *map(" ".join, combinations(_OF_A_MATRIX, 2)),
    ]
    clashes += [f"{a} {b}" for a in _OF_A_MATRIX for b in ("roots", "radicals", "plot")]
    clashes += [f"{a} {b}" for a in ("frobenius", "smith") for b in ("digits", "explain")]
    options.is_about_a_matrix = bool(given & set(_OF_A_MATRIX))
    if not (options.is_about_a_matrix or options.roots):  # a polynomial stays exact
        clashes.append("to digits")
    for first, second in map(str.split, clashes):
        if {first, second} <= given:
            parser.error(f"--{first} and --{second} do not go together")
    if options.explain and options.to not in (None, "latex", "markdown"):
        parser.error("--explain goes only with --to latex or --to markdown")
    if options.is_about_a_matrix and options.flag in ("coeff", "c"):
        parser.error("a matrix takes no flag coeff")
    if options.file is None and (stray := given & set(Options._fields)):
        parser.error(f"--{min(stray).replace('_', '-')} needs --file")
    options.roots |= options.radicals
    options.may_choose_vname = (options.roots or options.smith) and not has_vname
    return options


def _say(message: str) -> None:
    print("scipoly:", " ".join(message.split("\n")), file=sys.stderr)


def _vec(options: argparse.Namespace) -> Any:
    """Read VEC or the file. When roots are asked for, a text in one name supplies the variable."""
    table_options = Options(*(getattr(options, name) for name in Options._fields))

    def read_beside(variable: str | None) -> tuple[Any, list[str]]:
        if options.file is None:
            text, options.modulus = bare_text(options.vec, options.modulus)
            return read(text, variable, keep_fractions=True), []
        value, notes, own = load(data, variable, table_options)
        options.modulus = shared_modulus(options.modulus, own)
        return value, notes

    try:
        data = b"" if options.file is None else read_bytes(options.file)
        try:
            vec, notes = read_beside(options.vname)
        except ValueError as error:  # s(s + 1) is a product only if s is the variable
            vec, notes = _in_another_variable(read_beside, options, error)
    except (ValueError, ZeroDivisionError) as error:
        if options.file is None:
            raise
        name = "standard input" if options.file == "-" else options.file
        raise ValueError(f"{name}: {error}") from None
    for note in notes:
        _say(note)
    if (
        options.may_choose_vname
        and (name := _only_name(vec, options.smith))
        and name != options.vname
    ):
        if may_hold_the_unit(name):
            raise ValueError(f"{name} may or may not be the variable: name it with VNAME")
        options.vname = name
        vec = read_beside(name)[0]
    return vec


def _in_another_variable(
    read_beside: Callable[[None], tuple[Any, list[str]]],
    options: argparse.Namespace,
    error: ValueError,
) -> tuple[Any, list[str]]:
    if options.may_choose_vname:
        with suppress(ValueError):
            vec, notes = read_beside(None)
            if _only_name(vec, options.smith):
                return vec, notes
    raise error


def _only_name(vec: Any, in_a_matrix: bool) -> str | None:
    """Return the one name in a value that is a polynomial or a fraction in it."""
    entries = (
        [entry for row in vec for entry in row] if in_a_matrix and isinstance(vec, list) else [vec]
    )
    formulas = [entry for entry in entries if isinstance(entry, Expr)]
    if len(symbols := {symbol for entry in formulas for symbol in entry.free_symbols}) != 1:
        return None
    [symbol] = symbols
    is_rational = all(as_quotient(entry).is_rational_function(symbol) for entry in formulas)
    return str(symbol.name) if is_rational and is_name(symbol.name) else None


def _is_in_variable(vec: Any, name: str) -> bool:
    """Say whether VEC holds the variable, and so is itself the polynomial. A matrix never is."""
    return isinstance(vec, Expr) and any(symbol.name == name for symbol in vec.free_symbols)


def _say_how_it_was_taken(vec: Any, options: argparse.Namespace) -> None:
    """Add a note if VEC was read as roots, and may have been meant as something else."""
    if options.flag[0] != "r":
        return
    if isinstance(vec, Expr) and vec.free_symbols and not vec.is_Symbol:
        name = min(symbol.name for symbol in vec.free_symbols)
        _say(f"read VEC as one root: to mean a polynomial in {name}, give {name} as VNAME")
    elif isinstance(vec, list) and len(vec) > 1 and len(vec[0]) not in (0, 1, len(vec)):
        times = "×" if _can_write("×") else "x"
        _say(
            f"{len(vec)}{times}{len(vec[0])} is not square: read as {len(vec) * len(vec[0])} roots"
        )


def _new_figure(path: str) -> Any:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise ImportError(MISSING_EXTRA) from None
    arguments.choice(Path(path).suffix.lower(), "the ending of --plot", (".png", ".svg", ".pdf"))
    return Figure(layout="constrained")


def _written(value: Any, options: argparse.Namespace) -> str:
    digits = None if options.roots else options.digits
    if options.to:
        return export(keeping(options.modulus, value), options.to)
    if options.style:
        column = [[root] for root in value] if isinstance(value, list) else value
        return render(column, style=options.style, digits=digits)
    cells = value if isinstance(value, list) else [unwrap(value)]
    return "\n".join(one_line(rounded_for_display(cell, digits)) for cell in cells)


def _can_write(text: str) -> bool:
    try:
        text.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def _in_plain_signs(text: str) -> str:
    """Replace those signs of a worked solution that the output cannot encode."""
    if not _can_write("√"):
        text = re.sub(r"√(\w+)", r"√(\1)", text)
    return text.translate(
        {ord(sign): plain for sign, plain in _SIGNS.items() if not _can_write(sign)}
    )


def _answer(options: argparse.Namespace) -> str:
    """Return the text for standard output, and draw the plot if one is wanted."""
    progress = Progress()
    arguments.variable(options.vname, "VNAME")
    arguments.choice(options.flag, "FLAG", FLAGS)
    if options.digits is not None:
        arguments.digits(options.digits, "--digits")
    figure = None if options.plot is None else _new_figure(options.plot)
    with progress.stage("reading VEC" if options.file is None else "reading the file"):
        vec = _vec(options)
    if options.modulus and options.explain:
        raise ValueError("--explain has no lesson modulo a prime: leave it out")
    is_ascii = not _can_write(SUPERSCRIPTS)
    is_formula_in_markdown = options.to == "markdown" and not options.explain
    options.to = "latex" if is_formula_in_markdown else options.to
    options.style = "classic" if options.style and is_ascii else options.style
    if options.is_about_a_matrix:
        with progress.stage(
            "finding the eigenvectors"
            if options.eigenvectors or options.jordan
            else "finding the form"
        ):
            text = _about_the_matrix(vec, options)
    else:
        text = _about_the_polynomial(vec, options, figure, progress)
    if "CRootOf" in text and not options.explain:
        way = "--digits 10 in place of --radicals" if options.radicals else "--digits 10"
        _say(f"a CRootOf is an exact root without a short formula: for its value, use {way}")
    if is_formula_in_markdown:
        text = "\n\n".join(f"$$\n{line}\n$$" for line in text.splitlines())
    text = _in_plain_signs(text) if options.explain else text
    return with_carets(text) if is_ascii else text


def _solution(worked: Explanation, options: argparse.Namespace) -> str:
    if options.to == "markdown":
        return worked.markdown()
    return worked.latex() if options.to else str(worked)


def _about_the_matrix(vec: Any, options: argparse.Namespace) -> str:
    if options.explain:
        given = options.vec or vec  # the text shows whether the problem is in decimals
        return _solution(explain(jordan if options.jordan else eigenvectors, given), options)
    manner = Manner(options.to, options.style, options.modulus)
    if options.eigenvectors:
        return eigenvectors_as_text(eigenvectors(vec, options.digits, modulus=manner.prime), manner)
    if options.smith:
        found = smith(vec, options.vname, modulus=manner.prime)
        return named_matrices(dict(zip("SUV", found, strict=True)), manner)
    if options.frobenius:
        basis, form = frobenius(vec, modulus=manner.prime)
        return named_matrices({"P": basis, "F": form}, manner)
    basis, form = jordan(vec, options.digits, modulus=manner.prime)
    return named_matrices({"P": basis, "J": form}, manner)


def _about_the_polynomial(
    vec: Any, options: argparse.Namespace, figure: Any, progress: Progress
) -> str:
    """Return what the command prints for any task but eigenvectors and Jordan's form."""
    with progress.stage("computing the polynomial"):
        if _is_in_variable(vec, options.vname):
            result = with_modulus(adopt(vec, "VEC", options.vname), options.modulus)
            worked = explain(result) if options.explain else None
        else:
            given = options.vec or vec  # the text shows whether the problem is in decimals
            worked = None
            if options.explain:
                worked = explain(given, options.vname, options.flag, solve=options.roots)
            result = (
                worked.result
                if worked
                else poly(vec, options.vname, options.flag, modulus=options.modulus)
            )
            _say_how_it_was_taken(vec, options)
    shown: Any = result
    if options.roots and not worked:
        if not isinstance(result, Polynomial):
            raise ValueError("--roots needs one polynomial: give a fraction's parts one by one")
        with progress.stage(f"finding the roots, at degree {result.degree()}"):
            shown = roots(result, options.digits, radicals=options.radicals)
    if figure:
        with progress.stage("drawing the roots"):
            plot_roots(result, figure.subplots())
            figure.savefig(options.plot)
    with progress.stage("writing the result"):
        return _solution(worked, options) if worked else _written(shown, options)


@contextmanager
def _warnings_as_notes() -> Iterator[None]:
    """Show each warning once, as a note on standard error."""
    said = set()

    def show(message: Warning | str, *details: Any) -> None:
        if str(message) not in said:  # the same text may be read twice
            said.add(str(message))
            _say(str(message))

    with warnings.catch_warnings():
        warnings.simplefilter("always", AmbiguityWarning)
        warnings.showwarning = show  # type: ignore[assignment]
        yield


def _for_a_shell(message: str) -> str:
    """Reword the advice that only a Python program can follow."""
    message = re.sub(r" by a call, as in p\(.*?\)( \(in a matrix, by subs\))?", " in VEC", message)
    message = re.sub(r" by subs, as in v\.subs.*", " in VEC", message)
    message = re.sub(r"compute the result with digits=15( \(.*\))?", "add --digits 10", message)
    message = re.sub(r", as in sympy\.Matrix.*", " in VEC", message)
    return message.replace("digits=", "--digits")


def run(argv: Sequence[str]) -> int:
    """Run the command, and return its exit status."""
    options = _parsed(argv)
    try:
        with _warnings_as_notes():
            text = _answer(options)
        if text:
            print(text, flush=True)
    except BrokenPipeError:
        return 141
    except OSError as error:
        _say(f"{error.filename or 'the output'}: {error.strerror or error}")
    except UnicodeEncodeError as error:
        lacking = ascii(error.object[error.start])
        _say(f"the output's encoding lacks {lacking}: set PYTHONIOENCODING=utf-8")
    except (ValueError, TypeError, ZeroDivisionError, ImportError) as error:
        _say(_for_a_shell(str(error)))
    except (MemoryError, RecursionError):
        _say("the input is too large for this computer's memory")
    else:
        return 0
    return 1


def main() -> int:
    """Run the command as a process, which a closed pipe or Ctrl-C ends quietly."""
    # Python's own handler would wait for FLINT to return, and then print a traceback.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        return run(sys.argv[1:])
    finally:
        try:
            sys.stdout.flush()
        except OSError:  # or Python would report it again as it exits
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
