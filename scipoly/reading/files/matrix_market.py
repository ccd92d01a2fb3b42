"""Matrix Market: array and coordinate form, with every field and symmetry."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.errors import excerpt
from ...core.numbers import Real, from_parts
from .lines import Line, Misfit, Options, Reading, count, real_number, zeros

_PARTS = {"real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2, "pattern": 0}
# The signs of the real and the imaginary part, across the diagonal.
_MIRRORS = {"general": None, "symmetric": (1, 1), "skew-symmetric": (-1, -1), "hermitian": (1, -1)}


def recognises(lines: list[Line]) -> bool:
    return any("%matrixmarket" in line.text.lower() for line in lines[:9])


def read(lines: list[Line], options: Options) -> Reading:
    """Read either form of the format, and fill in the half that a symmetry leaves out."""
    if "%matrixmarket" not in lines[0].text.lower():
        raise Misfit(lines[0].number, "stands above the Matrix Market header: remove it")
    banner, body = lines[0], [line for line in lines[1:] if line.text.lstrip()[0] not in "%#"]
    _, kind, form, field, symmetry, *_ = [*banner.text.lower().split(), "", "", "", ""]
    known = kind == "matrix" and field in _PARTS and symmetry in _MIRRORS
    if not known or form not in ("array", "coordinate") or (form, field) == ("array", "pattern"):
        raise Misfit(
            banner.number, f"{excerpt(banner.text[14:])} is not a known Matrix Market type"
        )
    sizes = [count(word, body[0]) for word in body[0].text.split()] if body else []
    if len(sizes) != (3 if form == "coordinate" else 2):
        wanted = "rows and columns" if form == "array" else "rows, columns and entries"
        raise Misfit((body or lines)[0].number, f"expected the numbers of {wanted}")
    height, width = sizes[:2]
    rows, mirror = zeros(height, width, body[0]), _MIRRORS[symmetry]
    if mirror and height != width:
        raise Misfit(body[0].number, f"a {symmetry} matrix must be square")
    places = list(_stored_places(height, width, symmetry)) if form == "array" else []
    expected = len(places) if form == "array" else sizes[2]
    if expected != len(body) - 1:
        raise Misfit(body[0].number, f"promises {expected} entries, but {len(body) - 1} follow")
    sums: dict[tuple[int, int], tuple[Real, Real]] = {}
    notes = []
    position_words = 2 if form == "coordinate" else 0
    wanted_words = position_words + _PARTS[field]
    for index, line in enumerate(body[1:]):
        words = line.text.split()
        if len(words) != wanted_words:
            raise Misfit(line.number, f"expected {wanted_words} numbers, found {len(words)}")
        i, j = places[index] if places else (count(word, line) - 1 for word in words[:2])
        if not (0 <= i < height and 0 <= j < width):
            raise Misfit(line.number, f"this position is outside the {height}x{width} matrix")
        parts = [real_number(word, line) for word in words[position_words:]]
        real = parts[0] if parts else 1  # a pattern gives only the positions
        imaginary = parts[1] if len(parts) == 2 else 0
        if mirror and i != j and (j, i) in sums:
            raise Misfit(line.number, "its mirror image was given before: keep one of the two")
        if (i, j) in sums:
            notes = ["added the entries that are given for the same position, as SciPy does"]
            real, imaginary = real + sums[i, j][0], imaginary + sums[i, j][1]
        sums[i, j] = real, imaginary
        rows[i][j] = from_parts(real, imaginary)
        if mirror:
            opposite = from_parts(mirror[0] * real, mirror[1] * imaginary)
            if i == j and opposite != rows[i][j]:
                raise Misfit(line.number, f"a {symmetry} matrix cannot have this diagonal entry")
            rows[j][i] = opposite
    return rows, notes


def _stored_places(height: int, width: int, symmetry: str) -> Iterator[tuple[int, int]]:
    for column in range(width):
        first = {"general": 0, "skew-symmetric": column + 1}.get(symmetry, column)
        yield from ((row, column) for row in range(first, height))
