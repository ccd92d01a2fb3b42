"""Which rows and columns of a table are labels. The rules are the same for text and for sheets.

Nothing that holds a number is left out, unless it clearly is a title or a name. Whatever is kept
must be a number, so a doubtful cell ends in an error that names it.
"""

from __future__ import annotations

import re

from .cells import is_number

Cells = list[str]

# A cell of these is damaged data, and no label.
_LIKE_DATA = re.compile(r"[-+−–($€£'=]*[.,]?\d[^ ]*|(?i:#?n/?a|nan|null|none|#\w+\S*[!?])|[-?–]")
# A sign or a decimal mark shows a value, as in "about 1.5". The 2 in "row 2" only counts.
_VALUE_IN_WORDS = re.compile(
    r"\A(?:\d|\w?\.\d|[^\w\[(%<].*\d)|(?<![\w.])(?:\d+[.,]\d|(?<![\^)])[-−–]\d)"
)
_COUNT = re.compile(r"(?<![\w^.-])\d+\b")
_INDEX_NAME = re.compile(
    r"(?i)index|id|idx|i|n|(?:(?:s|sl|sr|lfd)\.? ?)?(?:no|nr|num)\.?|row|#|№|n[°º]|Unnamed: 0"
)
_UNITS = ("i", "j", "I")


def is_data(cell: str) -> bool:
    """Say whether a cell is a number, or looks like a damaged one.

    A lone i or j does not count: it may be a number, but may as well name a row or a column.
    """
    is_name = cell in _UNITS or re.fullmatch(r"[^\W\d]\^0", cell)  # x^0 heads a column
    return bool(_LIKE_DATA.fullmatch(cell)) or (is_number(cell) and not is_name)


def are_labels(cells: Cells) -> bool:
    """Say whether each cell is clearly a name, and so can be left out."""
    are_names = all(cell and not (is_data(cell) or _VALUE_IN_WORDS.search(cell)) for cell in cells)
    # In the wrong code page, a wide digit or a sign becomes such a mark.
    are_names &= all(cell[:1].isascii() or cell[0].isalpha() for cell in cells)
    return are_names and not all(map(is_number, cells))


def is_index_name(name: str) -> bool:
    return bool(_INDEX_NAME.fullmatch(name))


def count_headings(rows: list[Cells], is_prose: bool = False) -> int:
    """Return the number of titles and headers at the top.

    With ``is_prose``, spaces part the cells, so that a title has one cell for each of its words.
    """
    last = list(filter(None, rows[-1]))
    has_labels = len(last) > 1 and not is_data(last[0])
    width = len(last) - has_labels  # of the numbers
    count, has_header = 0, False
    for index, cells in enumerate(rows):
        filled = list(filter(None, cells))
        data = list(filter(is_data, filled))
        if not filled or _is_imaginary_row(filled, rows[index + 1 :]):
            break
        is_full = len(filled) >= len(last)
        if is_prose and data:
            is_heading = len(filled) - has_labels > 2 * len(data)
            is_heading |= not (is_data(filled[0]) or has_labels or is_full or len(data) >= width)
        elif data:
            is_labelled_row = has_labels and len(cells) == len(rows[-1])
            is_heading = not (is_data(filled[0]) or has_header or is_labelled_row or is_full)
            is_heading &= len(data) < width
        else:
            is_heading = is_prose or not is_full or _are_names(filled[has_labels:], has_header)
            # pandas names its index on a line of its own, under an empty corner.
            is_empty_row = has_header and has_labels and filled == cells[:1] != cells
            is_heading &= not (is_empty_row and rows[index - 1][0])
        if is_heading:
            count = index + 1
            has_header |= not data and len(filled) >= width and not is_prose
        elif has_header or has_labels or is_data(filled[0]):
            break
        # Otherwise it is a title such as "Gains, 2026" if a sure heading follows, and else a row.
    return count


def _are_names(cells: Cells, is_under_a_header: bool) -> bool:
    """Say whether a full row without a plain number names the columns."""
    if any(map(_VALUE_IN_WORDS.search, cells)):
        return False
    counting = [_COUNT.sub("", cell) for cell in cells if _COUNT.search(cell)]
    is_series = len(counting) > 1 and len(set(counting)) == 1  # as in "Run 1", "Run 2"
    return not (is_under_a_header and counting) or is_series


def _is_imaginary_row(filled: Cells, below: list[Cells]) -> bool:
    """Say whether a row with a lone i is data: it has other numbers, or complex ones follow."""
    if not set(_UNITS) & set(filled) or not all(map(is_number, filled)):
        return False
    has_units_below = any(re.search(r"[ijI]\b", cell) for cells in below for cell in cells)
    return any(map(is_data, filled)) or has_units_below


def names_columns_by_number(first: Cells, others: list[Cells]) -> bool:
    """Say whether the first row names the columns, though it may consist of numbers.

    A row whose first cell is missing looks the same, unless something counts or is a word.
    """
    labels = [row[0] for row in others]
    corner, *names = first
    if corner or not (names and all(names) and all(labels)):
        return False
    are_counted = any(names == [str(start + k) for k in range(len(names))] for start in (0, 1))
    is_index = labels == [str(k) for k in range(len(labels))] and len(labels) > 1
    return are_counted or names == labels or not any(map(is_data, labels)) or is_index
