"""A worked solution as steps, and those as plain text, LaTeX and Markdown."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import sympy
from sympy import Expr, Symbol

from ..inputs import arguments
from ..objects.lists import TypesetList, TypesetTuple
from ..writing.line_breaking import PAGE, broken, width
from .formulas import Formula, Piece, literal
from .marking.marks import Mark

_TEXT_WIDTH = 88
_TYPESET_WIDTH = 62  # characters that fit a line of LaTeX's default page


_WIDEST_LABEL, _PARAGRAPH_INDENT, _POINTS_PER_LETTER = 70, 15, 4.8  # points

Sentence = list[str | Formula]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[Any], last: str = " and ") -> Sentence:
    """Return the items as "a, b and c". Each is a formula or a sentence."""
    sentence: Sentence = []
    for index, item in enumerate(items):
        if index:
            sentence.append(last if index == len(items) - 1 else ", ")
        sentence += item if isinstance(item, list) else [item]
    return sentence


class Step(NamedTuple):
    """A sentence, and under it ``label = chain[0] = chain[1] = ...``. Without a sentence, it goes
    on from the step before. ``where`` has the values of any unknowns in the chain.

    A user's text is always in a formula, never in the sentence's own strings.
    """

    sentence: Sequence[str | Formula]
    label: Formula | None = None
    chain: Sequence[Formula] = ()
    where: Mapping[Symbol, Expr] | None = None
    in_brief: Sequence[Step] = ()  # what stands for it in a brief solution

    def kept(self, *sentence: str | Formula) -> Step:
        """Return the step, whose result stays in a brief solution, perhaps under other words."""
        chain = [*self.chain[: self.label is None], *self.chain[-1:]]
        return self._replace(
            in_brief=[Step(sentence or self.sentence, self.label, chain, self.where)]
        )


def _without_repeats(step: Step) -> Step:
    chain = [next(same) for _, same in groupby(step.chain, key=lambda formula: formula.text)]
    return step._replace(chain=chain)


class Worked(NamedTuple):
    """All steps of a solution, of which the first state the problem, and the answer by itself."""

    steps: Sequence[Step]
    answer: Sequence[Step]
    problem_length: int = 1

    def in_brief(self) -> Worked:
        """Return the problem, the results of the steps, and the answer."""
        results = [result for step in self.steps for result in step.in_brief]
        stated = [step[:3] for step in self.answer]
        results = [step for step in results if step[:3] not in stated]
        first, *others = self.answer
        first = first._replace(sentence=first.sentence or ["The result is"])
        return self._replace(steps=[*self.steps[: self.problem_length], *results, first, *others])


class Question(NamedTuple):
    """What ``check`` needs: the kind of answer, the values that it is judged by, and any digits."""

    kind: str
    values: tuple[Any, ...]
    digits: int | None = None


class Passage:
    """Some steps of a worked solution. ``str()`` gives them as plain text.

    Examples
    --------
    >>> from scipoly import explain, s
    >>> print(explain(s**2 - 4).answer)
    The roots are -2 and 2.
    """

    # Solutions that an earlier release stored lack this, and keep the lines that they had.
    _fits_the_page = False

    def __init__(self, steps: Sequence[Step]) -> None:
        self._steps = tuple(map(_without_repeats, steps))
        self._fits_the_page = True

    def __str__(self) -> str:
        return self._written(_plain_sentence, _plain_chain)

    __repr__ = __str__

    def latex(self) -> str:
        r"""Write it as LaTeX.

        Returns
        -------
        str
            Paragraphs for a document that loads ``amsmath``. They fit the page of an ``article``.
            A worksheet is a whole document instead.

        Examples
        --------
        >>> from scipoly import explain, s
        >>> print(explain(s**2 - 2).answer.latex())
        The roots are $-\sqrt{2}$ and $\sqrt{2}$.
        """
        paragraphs: list[list[Step]] = []
        for step in self._steps:
            if step.sentence or not paragraphs:
                paragraphs.append([])
            paragraphs[-1].append(step)
        return "\n\n".join(map(self._paragraph, paragraphs))

    def _paragraph(self, steps: list[Step]) -> str:
        """Return the LaTeX of one sentence and of the chains that follow it."""
        sentence = steps[0].sentence
        lines = [_joined(sentence, _latex_inline)] if sentence else []
        lines += [f"\\[\n{self._aligned(step)}\n\\]" for step in steps if step.chain]
        length = sum(
            len(part) * _POINTS_PER_LETTER if isinstance(part, str) else width(part.latex)
            for part in sentence
        )
        if self._fits_the_page and length > PAGE - _PARAGRAPH_INDENT:
            # TeX cannot always justify lines that hold formulas, and would then overfill one.
            return "{\\rightskip=0pt plus 1fil\\relax\n" + "\n".join(lines) + "\\par}"
        return "\n".join(lines)

    def markdown(self) -> str:
        """Write it as Markdown, which is also what a notebook shows.

        Returns
        -------
        str
            The mathematics stands between dollar signs.

        Examples
        --------
        >>> from scipoly import explain, s
        >>> explain(s - 2).answer.markdown()
        'The only root is $2$.'
        """
        return self._written(
            lambda parts: _joined(parts, _markdown_inline),
            lambda step: f"\n$$\n{self._aligned(step)}\n$$",
        )

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return _open_passage, (self._texts(),)

    def _texts(self) -> dict[str, str]:
        return {"text": str(self), "latex": self.latex(), "markdown": self.markdown()}

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _aligned(self, step: Step) -> str:
        return _fitted(step) if self._fits_the_page else _aligned_by_characters(step)

    def _written(
        self, sentence: Callable[[Sequence[str | Formula]], str], chain: Callable[[Step], str]
    ) -> str:
        text = ""
        for step in self._steps:
            if step.sentence:
                text += "\n\n" + sentence(step.sentence)
            if step.chain:
                text += "\n" + chain(step)
        return text.lstrip("\n") if "\n" in text.strip() else text.strip()


class Explanation(Passage):
    """A worked solution, which ``explain`` returns. ``str()`` gives it as plain text.

    Attributes
    ----------
    result
        What the call that was worked returns.

    Examples
    --------
    >>> from scipoly import explain
    >>> explain([1, 2], "x").result
    2 -3x +x²
    """

    # These too are missing from a solution that an earlier release stored.
    _problem_length = 1
    _answer: Sequence[Step] = ()
    _question: Question | None = None

    def __init__(self, result: Any, worked: Worked, question: Question | None) -> None:
        super().__init__(worked.steps)
        self.result, self._question = result, question
        self._answer, self._problem_length = tuple(worked.answer), worked.problem_length

    @property
    def problem(self) -> Passage:
        """The question by itself, with ``str()``, ``.latex()`` and ``.markdown()``.

        Examples
        --------
        >>> from scipoly import explain
        >>> print(explain([1, 2], "x").problem)
        Find the monic polynomial with the roots 1 and 2.
        """
        return Passage(self._steps[: self._problem_length])

    @property
    def answer(self) -> Passage:
        """The final answer by itself, with ``str()``, ``.latex()`` and ``.markdown()``.

        Examples
        --------
        >>> from scipoly import explain
        >>> print(explain([1, 2], "x").answer)
        p(x) = x² - 3x + 2
        """
        if self._answer:
            return Passage(self._answer)
        values = self.result if isinstance(self.result, list) else [self.result]
        shown = [literal(str(value), sympy.latex(value)) for value in values]
        return Passage([Step(["The result is ", *(listed(shown) or ["empty"]), "."])])

    def check(self, answer: object, digits: int | None = None) -> Mark:
        """Mark a student's answer by its mathematics, and not by its likeness to the key.

        Parameters
        ----------
        answer : str, value or mapping
            What the student typed, in plain text or LaTeX, or a value. Several parts go in a
            mapping: ``"P"`` and ``"J"``; ``"quotient"`` and ``"remainder"``; or each eigenvalue to
            a vector or a list of vectors. Text may name them too, as in ``P = [1 0; 1 1], J = …``.
            No answer raises, warns or runs code.
        digits : int, optional
            Accept numbers that are right to this many significant digits. Without it, a decimal
            must be exact, unless the call that was worked had ``digits``.

        Returns
        -------
        mark
            It is true if the answer is right. Its ``.status`` is ``"right"``, ``"wrong"``,
            ``"wrong form"`` or ``"unreadable"``, and its ``str()`` is a sentence for the student.
            An answer that is too large, or whose equality is undecided, is unreadable.

        Raises
        ------
        ValueError
            If the exercise has no key that can be marked, as a proof has none.

        Notes
        -----
        - Roots may come in any order, as in ``-1 ± 2i, 2 (twice)`` or ``x = 1 or x = 2``.
        - Partial fractions need a term for each power of each factor. The list of ``pfss`` also
          counts.
        - A response may be in any form that is equal for t > 0, or for whole n >= 0, such as
          ``(1/2)e^(-t) sin 2t``. ``u(t - 2)`` is a step, and ``δ(t)`` an impulse.
        - A range is written as ``0 < k < 6``, ``(0, 6)`` or ``k < 0 or k >= 1``.
        - Eigenvectors may have any scale, as in ``λ = 1: (1, -1, 0), (0, 1, -1); λ = 4: (1, 1,
          1)``.
        - For a steady state its vector will do, and for Smith's form its diagonal.

        With ``digits``, each number must be within half a unit of that digit, and a formula must
        have the terms of the key. Text that could mean two things, as ``1/2s`` and ``e^-2t`` do, is
        unreadable.

        Examples
        --------
        >>> from scipoly import explain, s
        >>> worked = explain(s**3 - 3 * s + 2)
        >>> bool(worked.check("s = 1 (twice) or s = -2")), worked.check("1, 8")
        (True, wrong: 8 is not a root.)
        """
        from .marking.questions import marked  # the lessons that it uses import this module

        if self._question is None:
            raise ValueError(
                "this exercise has no key to mark by: make it with explain, or with exercise and "
                "one value as its answer"
            )
        kind, values, own_digits = self._question
        wanted = own_digits if digits is None else arguments.digits(digits)
        return marked(kind, values, str(answer) if isinstance(answer, Passage) else answer, wanted)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        solution = _storable(self.result), self.problem, self.answer
        return _open_passage, (self._texts(), solution, _storable(self._question))


class _OpensAsMatrix:
    """A stand-in for SymPy's matrix, whose own pickle would hold the numbers of the back end."""

    def __init__(self, matrix: sympy.MatrixBase) -> None:
        self.matrix = matrix

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self.matrix), (*self.matrix.shape, list(self.matrix))


def _storable(result: Any) -> Any:
    """Return a stand-in for a result, whose pickle opens with or without python-flint."""
    if isinstance(result, list | tuple):
        return (list if isinstance(result, list) else tuple)(map(_storable, result))
    return _OpensAsMatrix(result) if isinstance(result, sympy.MatrixBase) else result


def _typeset(result: Any) -> Any:
    """Return a stored result such that a notebook shows it as it shows a fresh one."""
    if isinstance(result, tuple):
        return TypesetTuple(map(_typeset, result))
    is_nested = isinstance(result, list) and any(isinstance(item, tuple) for item in result)
    return TypesetList(map(_typeset, result)) if is_nested else result


class StoredPassage(Passage):
    """A sheet, or what a pickle opens as. It has its finished texts, and no steps."""

    def __init__(self, texts: dict[str, str]) -> None:
        self._stored = texts

    def __str__(self) -> str:
        return self._stored["text"]

    __repr__ = __str__

    def latex(self) -> str:
        return self._stored["latex"]

    def markdown(self) -> str:
        return self._stored["markdown"]


class StoredExplanation(StoredPassage, Explanation):
    """An exercise in the teacher's words, or what the pickle of a solution opens as."""

    def __init__(
        self, texts: dict[str, str], result: Any, *parts: Passage, question: Question | None = None
    ) -> None:
        super().__init__(texts)
        self._question = question
        self.result, self._parts = _typeset(result), parts

    @property
    def problem(self) -> Passage:
        return self._parts[0]

    @property
    def answer(self) -> Passage:
        return self._parts[1]


def _open_passage(
    texts: dict[str, str], solution: tuple[Any, ...] = (), question: tuple[Any, ...] | None = None
) -> Passage:
    """Rebuild a pickled passage. A whole solution comes with its result, problem and answer.

    Pickles name this function as ``scipoly._open_passage``, so that name and these parameters stay.
    """
    if not solution:
        return StoredPassage(texts)
    return StoredExplanation(texts, *solution, question=Question(*question) if question else None)


_open_passage.__module__ = "scipoly"


def _latex_inline(formula: Formula) -> str:
    return " ".join(f"${line}$" for line in broken(formula.latex, PAGE - 2 * _PARAGRAPH_INDENT))


def _joined(parts: Sequence[str | Formula], inline: Callable[[Formula], str]) -> str:
    text = ""
    for before, part in pairwise(["", *parts]):
        if isinstance(part, Formula):
            text += inline(part)
        else:  # the dots of a decimal that goes on end a sentence too
            has_dots = isinstance(before, Formula) and before.text.endswith("...")
            text += part.removeprefix(".") if has_dots else part
    return text


def _plain_sentence(parts: Sequence[str | Formula]) -> str:
    text = _joined(parts, lambda formula: formula.text.replace(" ", "\0"))
    lines = textwrap.wrap(text, _TEXT_WIDTH, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace("\0", " ")


def _markdown_inline(formula: Formula) -> str:
    # Some renderers take a backslash before punctuation for Markdown's own escape.
    if not re.search(r"\\[^A-Za-z]|[`*]", formula.latex):
        return f"${formula.latex}$"
    fence = "`" * (max(map(len, re.findall("`+", formula.text)), default=0) + 1)
    padding = " " if "`" in formula.text else ""
    return fence + padding + formula.text.replace("\n", " ") + padding + fence


def _broken(formula: Formula, room: float, size: Callable[[Piece], int]) -> list[Formula]:
    lines: list[list[Piece]] = [[]]
    for piece in formula.pieces:
        if lines[-1] and sum(size(p) + 3 for p in [*lines[-1], piece]) > room:
            lines.append([])
        lines[-1].append(piece)
    return [formula._replace(pieces=tuple(line)) for line in lines]


def _continued(text: str) -> str:
    return "- " + text[1:] if text[0] == "-" else "+ " + text


def _label_and_chain(step: Step) -> tuple[Formula, Sequence[Formula]]:
    return (step.label, step.chain) if step.label else (step.chain[0], step.chain[1:])


def _plain_chain(step: Step) -> str:
    """Return a chain of equal formulas as text, with the signs of equality under each other."""
    label, chain = _label_and_chain(step)
    margin = " " * (4 + min(len(label.text), 12))
    lines = [textwrap.indent(label.text, "    ")]
    for index, formula in enumerate(chain):
        room = _TEXT_WIDTH - len(margin)
        first, *rest = _broken(formula, room, lambda piece: len(piece.text))
        fits = len(lines[0] + first.text) < _TEXT_WIDTH and len(chain) == 1
        start = lines.pop() if index == 0 and (len(label.text) <= 12 or fits) else margin
        lines.append(f"{start} = " + first.text.replace("\n", "\n" + " " * (len(start) + 3)))
        lines += [f"{margin}     {_continued(line.text)}" for line in rest]
    return "\n".join(lines)


def _fitted(step: Step) -> str:
    """Align the chain at its equals signs, and break what would pass the margin."""
    label, chain = _label_and_chain(step)
    size = width(label.latex)
    is_beside = bool(chain) and (
        size <= _WIDEST_LABEL or (len(chain) == 1 and size + width("=" + chain[0].latex) <= PAGE)
    )
    lines = []
    if not is_beside:
        first, *rest = broken(label.latex, PAGE)
        if not (chain or rest):
            return first
        lines = ["&" + first, *(rf"&\quad {line}" for line in rest)]
    for formula in chain:
        first, *rest = broken(formula.latex, PAGE - width("=") - (size if is_beside else 0))
        lines.append(f"{'' if lines else label.latex} &= {first}".strip())
        lines += [rf"&\quad {line}" for line in rest]
    return _in_aligned(lines)


def _aligned_by_characters(step: Step) -> str:
    """Return a chain as LaTeX, broken by counting characters, for pickles of formats 1 and 2."""
    label, chain = _label_and_chain(step)
    if not chain:
        return label.latex
    is_short = label.width <= 12 or (
        len(chain) == 1 and label.width + chain[0].width < _TYPESET_WIDTH
    )
    lines = [] if is_short else ["&" + label.latex]
    for formula in chain:
        first, *rest = _broken(formula, _TYPESET_WIDTH, lambda piece: piece.width)
        lines.append(f"{'' if lines else label.latex} &= {first.latex}".strip())
        lines += [rf"&\quad {_continued(line.latex)}" for line in rest]
    return _in_aligned(lines)


def _in_aligned(lines: list[str]) -> str:
    is_tall = any(r"\frac" in line or "matrix" in line for line in lines)
    gap = " \\\\[1ex]\n" if is_tall else " \\\\\n"
    return "\\begin{aligned}\n" + gap.join(lines) + "\n\\end{aligned}"
