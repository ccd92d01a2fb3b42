"""A worked solution as steps, and those as plain text, LaTeX and Markdown."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from sympy import Expr, Symbol

from .formulas import Formula, Piece

_TEXT_WIDTH = 88
_TYPESET_WIDTH = 62  # characters that fit a line of LaTeX's default page


Sentence = list[str | Formula]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[Any], last: str = " and ") -> Sentence:
    """Each item is a formula or a sentence."""
    sentence: Sentence = []
    for index, item in enumerate(items):
        sentence += [last if index == len(items) - 1 else ", "] * bool(index)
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


def _without_repeats(step: Step) -> Step:
    chain = [next(same) for _, same in groupby(step.chain, key=lambda formula: formula.text)]
    return step._replace(chain=chain)


class Explanation:
    """A worked solution. ``result`` is its answer, and ``str()`` gives plain text."""

    def __init__(self, result: Any, steps: Sequence[Step]) -> None:
        self.result = result
        self._steps = tuple(map(_without_repeats, steps))

    def __str__(self) -> str:
        return self._written(_plain_sentence, _plain_chain)

    __repr__ = __str__

    def latex(self) -> str:
        """Paragraphs for a document that loads amsmath."""
        return self._written(
            lambda parts: _joined(parts, lambda formula: f"${formula.latex}$"),
            lambda step: f"\\[\n{_aligned(step)}\n\\]",
        )

    def markdown(self) -> str:
        """Markdown with mathematics between dollar signs."""
        return self._written(
            lambda parts: _joined(parts, _markdown_inline),
            lambda step: f"\n$$\n{_aligned(step)}\n$$",
        )

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _written(
        self, sentence: Callable[[Sequence[str | Formula]], str], chain: Callable[[Step], str]
    ) -> str:
        parts = (
            ("\n\n" + sentence(step.sentence)) * bool(step.sentence)
            + ("\n" + chain(step) if step.chain else "")
            for step in self._steps
        )
        return "".join(parts).lstrip()


def _joined(parts: Sequence[str | Formula], inline: Callable[[Formula], str]) -> str:
    return "".join(part if isinstance(part, str) else inline(part) for part in parts)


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


def _aligned(step: Step) -> str:
    label, chain = _label_and_chain(step)
    if not chain:
        return label.latex
    is_short = label.width <= 12 or (
        len(chain) == 1 and label.width + chain[0].width < _TYPESET_WIDTH
    )
    lines = [] if is_short and chain else ["&" + label.latex]
    for formula in chain:
        first, *rest = _broken(formula, _TYPESET_WIDTH, lambda piece: piece.width)
        lines.append(f"{'' if lines else label.latex} &= {first.latex}".strip())
        lines += [rf"&\quad {_continued(line.latex)}" for line in rest]
    gap = (
        " \\\\[1ex]\n" if any(r"\frac" in line or "matrix" in line for line in lines) else " \\\\\n"
    )
    return "\\begin{aligned}\n" + gap.join(lines) + "\n\\end{aligned}"
