"""The mark that ``check`` returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Status: TypeAlias = Literal["right", "wrong", "wrong form", "unreadable"]


@dataclass(frozen=True, repr=False)
class Mark:
    """A mark, which is true if the answer is right. ``str()`` of it is a sentence for the student.

    Attributes
    ----------
    status : {"right", "wrong", "wrong form", "unreadable"}
        A wrong form has the right value. An answer whose equality with the key can be neither
        proved nor refuted is unreadable, and the sentence says so.

    Examples
    --------
    >>> from scipoly import explain, roots, s
    >>> mark = explain(roots, s**2 - 1).check("1")
    >>> bool(mark), mark.status, str(mark)
    (False, 'wrong', 'One root is missing.')
    """

    status: Status
    _sentence: str

    def __bool__(self) -> bool:
        return self.status == "right"

    def __str__(self) -> str:
        return self._sentence

    def __repr__(self) -> str:
        return f"{self.status}: {self._sentence}"

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return _open_mark, (self.status, self._sentence)


def _open_mark(status: Status, sentence: str) -> Mark:
    """Rebuild a mark. Pickles name this as ``scipoly._open_mark``, so that name stays."""
    return Mark(status, sentence)


_open_mark.__module__ = "scipoly"

RIGHT = Mark("right", "That is right.")


def wrong(sentence: str) -> Mark:
    return Mark("wrong", sentence)


def wrong_form(sentence: str) -> Mark:
    return Mark("wrong form", sentence)
