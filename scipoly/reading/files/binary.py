"""NumPy's arrays, MATLAB's files, spreadsheets, and gzip around any file.

Each is told by its first bytes, and its package is imported only then. Nothing is unpickled, and
sizes are checked before anything is unpacked.
"""

from __future__ import annotations

import gzip
import io
import math
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...core import limits
from ...core.digits import integer_text, read_decimal
from ...core.errors import LimitError, excerpt
from ...core.floats import from_double
from ...core.optional import optional
from . import tables
from .lines import Line, Misfit, Options

_NUMERIC_CLASSES = ("double", "single", "logical", "sparse", "int", "uint")
_REFUSED = {
    b"MATLAB 7.3": "MATLAB's format 7.3 cannot be read: save it with the option -v7",
    b"Octave-1-": "Octave's binary format cannot be read: save it with the option -v7 or -text",
    b"\xd0\xcf\x11\xe0": "Excel's old format cannot be read: save it as .xlsx or as CSV",
}


class _Refusal(ValueError):
    """One of our own messages, raised while another library reads."""


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    """The libraries raise errors of every class on a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (_Refusal, Misfit, LimitError, ImportError):
        raise
    except Exception as error:
        raise ValueError(f"this {kind} is damaged ({error}): save it again") from None


def unpacked(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    with _reading("gzip file"), gzip.open(io.BytesIO(data)) as file:
        data = file.read(limits.TEXT.most + 1)
    limits.TEXT.check(len(data), "the unpacked file")
    return data


def read(data: bytes, options: Options) -> tuple[Any, list[str]] | None:
    """Return a NumPy array or rows, with notes, or else None for a file that may be text."""
    for start, reason in _REFUSED.items():
        if data.startswith(start):
            raise ValueError(reason)
    if data.startswith(b"\x93NUMPY"):
        if options.select is not None:
            raise ValueError("this file holds a single array: leave --select out")
        return _cut(_from_npy(data), options), []
    if data.startswith(b"MATLAB 5.0"):
        return _cut(_from_mat(data, options), options), []
    if not data.startswith(b"PK\x03\x04"):
        return None
    if not zipfile.is_zipfile(io.BytesIO(data)):
        raise ValueError("this is not a text file, nor a whole archive: save it again")
    with _reading("archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.TEXT.check(sum(info.file_size for info in archive.infolist()), "the unpacked file")
        names = archive.namelist()
        if all(name.endswith(".npy") for name in names):
            name = _chosen([name[:-4] for name in names], "array", options)
            return _cut(_from_npy(archive.read(f"{name}.npy")), options), []
    if "xl/workbook.xml" not in names:
        raise ValueError(
            "this archive is not an .xlsx or .npz file: save the table as .xlsx or as CSV"
        )
    return tables.read(_from_xlsx(data, options), options._replace(delimiter="tab"))


def _chosen(names: Sequence[str], kind: str, options: Options) -> str:
    if options.select in names or (options.select is None and len(names) == 1):
        return options.select or names[0]
    if not names:
        raise _Refusal(f"the file holds no {kind} of numbers")
    listed = ", ".join(map(excerpt, names))
    if options.select is not None:
        raise _Refusal(f"there is no {kind} {excerpt(options.select)}: the file holds {listed}")
    raise _Refusal(f"the file holds the {kind}s {listed}: choose one with --select")


def _check_shape(shape: Sequence[int]) -> None:
    if len(shape) > 2:
        raise _Refusal(f"the array has {len(shape)} dimensions: at most two are possible")
    limits.ENTRIES.check(math.prod(max(size, 1) for size in shape), "the array")


def _cut(array: Any, options: Options) -> Any:
    if array.ndim == 2:
        return array[options.skip :, options.skip_columns :]
    if options.skip_columns:
        raise _Refusal("--skip-columns needs an array with rows and columns")
    return array.reshape(-1)[options.skip :]


def _from_npy(data: bytes) -> Any:
    numpy = optional("numpy", "a .npy file")
    with _reading(".npy file"):
        file, layout = io.BytesIO(data), numpy.lib.format
        is_first_version = layout.read_magic(file) == (1, 0)
        header = layout.read_array_header_1_0 if is_first_version else layout.read_array_header_2_0
        shape, _, dtype = header(file)
        if dtype.kind not in "biufc":
            raise _Refusal(
                f"the array's type {dtype} is not a type of numbers, and Python objects are never "
                "unpickled: save integers, floats or complex numbers"
            )
        _check_shape(shape)
        array = numpy.load(io.BytesIO(data), allow_pickle=False)
    return array.astype(int) if dtype.kind == "b" else array


def _from_mat(data: bytes, options: Options) -> Any:
    matlab = optional("scipy.io", "a .mat file")
    with _reading(".mat file"):
        _check_unpacked_size(data)
        listed = matlab.whosmat(io.BytesIO(data))
        shapes = {name: shape for name, shape, kind in listed if kind.startswith(_NUMERIC_CLASSES)}
        name = _chosen(list(shapes), "array", options)
        _check_shape(shapes[name])
        array = matlab.loadmat(io.BytesIO(data), variable_names=[name])[name]
        return array.toarray() if hasattr(array, "toarray") else array


def _check_unpacked_size(data: bytes) -> None:
    """After a header of 128 bytes, each variable has a type and a length. Type 15 is compressed."""
    order: Any = "little" if data[126:128] == b"IM" else "big"
    position, total = 128, 0
    while position < len(data):
        kind, length = (int.from_bytes(data[k : k + 4], order) for k in (position, position + 4))
        position += 8 + length
        if kind == 15:
            packed = data[position - length : position]
            total += len(zlib.decompressobj().decompress(packed, limits.TEXT.most + 1))
            limits.TEXT.check(total, "the unpacked file")


def _from_xlsx(data: bytes, options: Options) -> list[Line]:
    """Return the chosen sheet as lines of text with tabs, which are read as any other table."""
    openpyxl = optional("openpyxl", "an .xlsx file")
    with _reading(".xlsx file"):
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
            for data_only in (True, False)
        )
        filled = [sheet.title for sheet in formulas.worksheets if next(_rows(sheet), None)]
        name = _chosen(filled, "sheet", options)
        results, lines = dict(_rows(values[name])), []
        for number, cells in _rows(formulas[name]):
            row = results.get(number, [None] * len(cells))
            if any(c is not None and v is None for c, v in zip(cells, row, strict=True)):
                raise Misfit(number, "a formula has no stored result: open the file and save it")
            if number > (options.skip or 0):
                lines.append(Line(number, "\t".join(map(_cell_text, row))))
    return lines


def _rows(sheet: Any) -> Iterator[tuple[int, Sequence[Any]]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    count = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        count += max(len(row), 1)
        limits.ENTRIES.check(count, "the sheet")
        if any(cell is not None for cell in row):
            yield number, row


def _cell_text(value: Any) -> str:
    if isinstance(value, float) and math.isfinite(value):
        meant = from_double(value)
        value = repr(value) if meant == read_decimal(repr(value)) else meant
    if value is None:
        return ""
    text = integer_text(value) if type(value) is int else str(value)
    return " ".join(text.split())
