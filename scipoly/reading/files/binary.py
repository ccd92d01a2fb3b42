"""NumPy's arrays, MATLAB's files, spreadsheets, and gzip around any file.

Each is told by its first bytes, and its package is imported only then. Nothing is unpickled, and
sizes are checked before anything is unpacked.
"""

from __future__ import annotations

import gzip
import io
import math
import re
import struct
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...core import limits
from ...core.errors import LimitError, excerpt
from ...core.optional import optional
from . import sheets
from .lines import Misfit, Options, Reading

_NUMERIC_CLASSES = ("double", "single", "logical", "sparse", "int", "uint")
_KINDS = {"char": "text", "cell": "a cell array", "function": "a function handle"}
_REFUSED = {
    b"MATLAB 7.3": "MATLAB's format 7.3 cannot be read: save it with the option -v7",
    b"\x89HDF": "HDF5 cannot be read: save the matrix as a .mat file, with the option -v7",
    b"Octave-1-": "Octave's binary format cannot be read: save it with the option -v7 or -text",
    b"\xd0\xcf\x11\xe0": "Excel's old format cannot be read: save it as .xlsx or as CSV",
}


class _Refusal(ValueError):
    """One of our own messages, raised while another library reads."""


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    """Report any error as a damaged file, on which the libraries raise errors of every class."""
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
    if data.startswith(b"\x89HDF") and b"SCILAB_" in data:
        raise ValueError(
            'a file from Scilab\'s save cannot be read: write it with csvWrite(A, "A.csv")'
        )
    for start, reason in _REFUSED.items():
        if data.startswith(start):
            raise ValueError(reason)
    if data.startswith(b"\x93NUMPY"):
        if options.select is not None:
            raise ValueError("this file holds a single array: leave --select out")
        return _cut(_from_npy(data), options), []
    if data.startswith(b"MATLAB 5.0") or _is_version_4(data):
        array, notes = _from_mat(data, options)
        return _cut(array, options), notes
    if not data.startswith(b"PK\x03\x04"):
        return None
    if not zipfile.is_zipfile(io.BytesIO(data)):
        raise ValueError("this is not a text file, nor a whole archive: save it again")
    with _reading("archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.TEXT.check(sum(info.file_size for info in archive.infolist()), "the unpacked file")
        names = archive.namelist()
        if {"format.npy", "shape.npy", "data.npy"} < set(names) and options.select is None:
            return _cut(_from_sparse(data, archive), options), []
        if all(name.endswith(".npy") for name in names):
            name = _chosen([name[:-4] for name in names], "array", options)
            return _cut(_from_npy(archive.read(f"{name}.npy")), options), []
    if "xl/workbook.xml" not in names:
        raise ValueError(
            "this archive is not an .xlsx or .npz file: save the table as .xlsx or as CSV"
        )
    return _from_xlsx(data, options)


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


def _from_sparse(data: bytes, archive: zipfile.ZipFile) -> Any:
    """Return the full array for a file from ``scipy.sparse.save_npz``."""
    sparse = optional("scipy.sparse", "a sparse .npz file")
    _check_shape(_from_npy(archive.read("shape.npy")).tolist())
    matrix = sparse.load_npz(io.BytesIO(data))
    if hasattr(matrix, "check_format"):  # SciPy would follow a wrong index out of its memory
        matrix.check_format()
    array = matrix.toarray()
    return array.astype(int) if array.dtype.kind == "b" else array


def _is_version_4(data: bytes) -> bool:
    """Say whether the file is in MATLAB's format 4.

    That has no mark, but starts with five small integers and then a name that ends in 0.
    """
    if len(data) <= 21:
        return False
    for order in "<>":
        kind, _, _, is_complex, length = struct.unpack(f"{order}5I", data[:20])
        is_kind = kind // 100 == (0 if order == "<" else 10) and kind % 100 <= 52 and kind % 10 <= 2
        if is_kind and is_complex <= 1 and re.fullmatch(rb"\w+\0", data[20 : 20 + length]):
            return True
    return False


def _from_mat(data: bytes, options: Options) -> tuple[Any, list[str]]:
    """Return the chosen array, and a note on what else the file holds if none was chosen."""
    matlab = optional("scipy.io", "a .mat file")
    with _reading(".mat file"):
        if not _is_version_4(data):
            data = _unpacked_variables(data)
        listed = [entry for entry in matlab.whosmat(io.BytesIO(data)) if entry[0][:2] != "__"]
        shapes = {name: shape for name, shape, kind in listed if kind.startswith(_NUMERIC_CLASSES)}
        others = {
            name: _KINDS.get(kind, "an object") for name, _, kind in listed if name not in shapes
        }
        fields: dict[str, Any] = {}
        for name, shape, kind in listed:
            if kind == "struct":
                _check_shape(shape)
                del others[name]
                value = matlab.loadmat(io.BytesIO(data), variable_names=[name])[name]
                _sort_fields(name, value, fields, others)
        if options.select in others or (others and not shapes and not fields):
            names = [n for n in others if n == options.select] or list(others)
            raise _Refusal(f"{_described(names, others)}: save the numbers as a matrix")
        name = _chosen([*fields, *shapes], "array", options)
        _check_shape(shapes[name] if name in shapes else fields[name].shape)
        array = fields.get(name)
        if array is None:
            array = matlab.loadmat(io.BytesIO(data), variable_names=[name])[name]
        array = array.toarray() if hasattr(array, "toarray") else array
    if options.select is None and others:
        return array, [f"read {excerpt(name)}, since {_described(list(others), others)}"]
    return array, []


def _sort_fields(path: str, value: Any, arrays: dict[str, Any], others: dict[str, str]) -> None:
    """Put the arrays of numbers in a struct, and what else it holds, under names such as sys.A."""
    limits.NESTING.check(path.count("."), "the struct")
    if value.dtype.kind in "biufc":
        arrays[path] = value
    elif value.dtype.names and type(value).__name__ == "ndarray":
        for index, record in enumerate(value.flatten(order="F"), 1):
            owner = path if value.size == 1 else f"{path}({index})"
            for field in value.dtype.names:
                _sort_fields(f"{owner}.{field}", record[field], arrays, others)
    else:
        kind = {"U": "char", "O": "cell"}.get(value.dtype.kind, "")
        others[path] = _KINDS.get(kind, "an object")


def _described(names: list[str], kinds: dict[str, str]) -> str:
    # SciPy has no name for an object of MATLAB's own classes, such as tf, string or table.
    shown = {"None": "one variable"}
    return ", and ".join(f"{shown.get(n) or excerpt(n)} is {kinds[n]}" for n in names[:5])


def _unpacked_variables(data: bytes) -> bytes:
    """Return a .mat file without compression, and check that it stays within the limit.

    After a header of 128 bytes, each variable has a type and a length. Type 15 is compressed.
    """
    order = "<" if data[126:128] == b"IM" else ">"
    whole, position = bytearray(data[:128]), 128
    while position < len(data):
        kind, length = struct.unpack_from(f"{order}2I", data, position)
        variable = data[position : position + 8 + length]
        position += 8 + length
        if kind == 15:
            variable = zlib.decompressobj().decompress(variable[8:], limits.TEXT.most + 1)
        limits.TEXT.check(len(whole) + len(variable), "the unpacked file")
        whole += _with_its_true_class(variable, order)
    return bytes(whole)


def _with_its_true_class(variable: bytes, order: str) -> bytes:
    """Mark a sparse logical matrix as sparse. Octave marks it as a full one, of 8-bit integers.

    The flags, the sizes and the name come first. After them, 32-bit integers can only be indices.
    """
    logical, full, sparse, indices = 0x200, 9, 5, 5
    if len(variable) < 56 or struct.unpack_from(f"{order}I", variable, 16)[0] != logical | full:
        return variable
    sizes, _, _, tag, length = struct.unpack_from(f"{order}5I", variable, 28)
    after_name = 48 if tag >> 16 else 48 + -(-length // 8) * 8
    if sizes != 8 or variable[after_name : after_name + 4] != struct.pack(f"{order}I", indices):
        return variable
    return variable[:16] + struct.pack(f"{order}I", logical | sparse) + variable[20:]


def _from_xlsx(data: bytes, options: Options) -> Reading:
    openpyxl = optional("openpyxl", "an .xlsx file")
    with _reading(".xlsx file"):
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
            for data_only in (True, False)
        )
        filled = [sheet.title for sheet in formulas.worksheets if sheets.rows_of(sheet)]
        name = _chosen(filled, "sheet", options)
        results, written = sheets.rows_of(values[name]), sheets.rows_of(formulas[name])
    return sheets.read(results, written, options)
