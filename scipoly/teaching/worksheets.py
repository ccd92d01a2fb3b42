"""``worksheet``."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sized
from itertools import islice
from typing import Literal

from ..core import limits
from ..inputs import arguments
from ..writing.latex import text_latex
from .document import Explanation, Passage, StoredPassage
from .own_words import exercise, markdown_text

_PARTS = ("problems", "answers", "solutions")


def worksheet(
    exercises: Iterable[Explanation | str],
    part: Literal["problems", "answers", "solutions"],
    title: str | None = None,
) -> Passage:
    """Make a numbered sheet of problems, of their answers or of their full solutions.

    Parameters
    ----------
    exercises : list
        Each comes from ``explain`` or ``exercise``, or is the text of a problem that has no key.
        They are numbered from 1, alike in all three parts.
    part : {"problems", "answers", "solutions"}
        What the sheet shows of each.
    title : str, optional
        The heading, which is by default the name of the part. It stays text in every form.

    Returns
    -------
    Passage
        ``str()`` of it is plain text, ``.markdown()`` is Markdown, and ``.latex()`` is a whole
        document for pdflatex.

    Raises
    ------
    TypeError
        If an exercise is none of those, or if the title is not a string.
    ValueError
        If there is no exercise, or if the part is none of the three.
    LimitError
        If a generator gives more than 1,000 exercises. A list may have more.

    Notes
    -----
    pdflatex sets Europe's Latin letters and the Greek ones of mathematics. Other letters need an
    engine that knows Unicode.

    Examples
    --------
    >>> from scipoly import explain, s, worksheet
    >>> print(worksheet([explain(s**2 - 4)], "answers", "Week 1"))
    Week 1
    ======
    <BLANKLINE>
    Exercise 1
    <BLANKLINE>
    The roots are -2 and 2.
    """
    arguments.choice(part, "part", _PARTS)
    if not isinstance(title, str | None):
        raise TypeError(f"title must be a string, not {type(title).__name__}")
    heading = part.capitalize() if title is None else " ".join(title.split())
    text = [f"{heading}\n{'=' * len(heading)}"] if heading else []
    markdown = [f"# {markdown_text(heading)}"] if heading else []
    latex = [f"\\section*{{{text_latex(heading)}}}"] if heading else []
    for number, worked in enumerate(_checked(exercises), 1):
        passage = {"problems": worked.problem, "answers": worked.answer, "solutions": worked}[part]
        text += [f"Exercise {number}", str(passage)]
        markdown += [f"## Exercise {number}", passage.markdown()]
        latex += [f"\\subsection*{{Exercise {number}}}", passage.latex()]
    # TeX's default fonts lack these letters.
    fonts = "\\usepackage[T1]{fontenc}\n" if re.search("(?i)[«»‹›„ðþđąęįų]", "".join(latex)) else ""
    start = "\\documentclass{article}\n" + fonts + "\\usepackage{amsmath}\n\\begin{document}"
    forms = {"text": text, "markdown": markdown, "latex": [start, *latex, "\\end{document}\n"]}
    return StoredPassage({form: "\n\n".join(parts) for form, parts in forms.items()})


def _checked(exercises: Iterable[Explanation | str]) -> list[Explanation]:
    if isinstance(exercises, str):
        exercises = [exercises]
    if isinstance(exercises, Iterable) and not isinstance(exercises, Sized):
        exercises = list(islice(exercises, limits.EXERCISES.most + 1))
        limits.EXERCISES.check(len(exercises), "the sheet")
    if not isinstance(exercises, Iterable):
        exercises = [exercises]
    given = []
    for number, worked in enumerate(exercises, 1):
        if not isinstance(worked, Explanation | str):
            raise TypeError(
                f"exercise {number} must be a whole result of explain or of exercise, or text, not "
                f"{type(worked).__name__}"
            )
        given.append(exercise(worked) if isinstance(worked, str) else worked)
    if not given:
        raise ValueError("exercises is empty: give at least one result of explain")
    return given
