"""CSV, TSV and XLSX files as rows of text cells."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, starmap
from pathlib import Path
from typing import Any

from ...common.errors import InputError, line
from ...common.text import Text
from ...common.textfile import decode, read_bytes

MOST_BYTES = 2 << 30
MOST_UNZIPPED_BYTES = 2 << 30
MOST_COLUMNS = 500
UNCOMPUTED = "=(formula with no saved value)"

Rows = Iterator[list[str]]


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: a sheet of a workbook, or a text file split at one separator."""

    name: str  # empty for a text file
    separator: str  # empty for a workbook
    rows: Callable[[], Rows]  # from the first row on, blank ones included
    hidden: bool = False
    text: str = ""  # all of a text file


def sheets_of(path: Path) -> list[Sheet]:
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"PK"):
        return _workbook(data, path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        cause = Text(
            "this is an old or password-protected workbook: save it as XLSX or CSV",
            "это книга старого формата или защищённая паролем: сохраните её как XLSX или CSV",
        )
        raise InputError(path, cause)
    text = decode(data, path)
    return [Sheet("", mark, lambda mark=mark: _split(text, mark, path), text=text) for mark in ";\t,|"]


def _split(text: str, separator: str, path: Path) -> Rows:
    reader = csv.reader(chain.from_iterable(map(io.StringIO, pieces(text))), delimiter=separator, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error as error:
        cause = Text("the row cannot be split into cells ({why})", "строка не делится на ячейки ({why})")
        raise InputError(path, cause.format(why=error), line(reader.line_num)) from error


def pieces(text: str, block: int = 1 << 20) -> Iterator[str]:
    """Whole lines, of about `block` characters together."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + block) + 1 or len(text)
        yield text[start:end]
        start = end


def _workbook(data: bytes, path: Path) -> list[Sheet]:
    import openpyxl  # only here: the hosts may lack it, and it is slow to import

    def load(values: bool) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNZIPPED_BYTES:
                cause = Text("the workbook unzips to more than {mb} MB", "распакованная книга больше {mb} МБ")
                raise InputError(path, cause.format(mb=MOST_UNZIPPED_BYTES >> 20))
            marks = {
                name: _marks(archive.read(name)) for name in archive.namelist() if name.startswith("xl/worksheets/")
            }
        book = load(True)
        formulas = load(False) if any(has_formulas for has_formulas, _ in marks.values()) else None
    except InputError:
        raise
    except Exception as error:
        raise _damaged(path, error) from error

    def rows(sheet: Any) -> Rows:
        has_formulas, merged = marks.get(sheet._worksheet_path, (formulas is not None, {}))
        cells = _cells(sheet, formulas[sheet.title] if formulas and has_formulas else None, path)
        return _unmerged(cells, merged) if merged else cells

    return [Sheet(s.title, "", lambda s=s: rows(s), s.sheet_state != "visible") for s in book.worksheets]


def _marks(xml: bytes) -> tuple[bool, dict[int, list[tuple[int, int]]]]:
    """Whether a sheet has formulas; and by their first row, the column and the last row of cells merged downward."""
    merged = defaultdict(list)
    for letters, first, last in re.findall(rb'mergeCell ref="([A-Z]{1,2})(\d+):[A-Z]+(\d+)"', xml):
        if first != last:
            column = sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1
            merged[int(first)].append((column, int(last)))
    return bool(re.search(rb"<(\w+:)?f[ >/]", xml)), merged


def _unmerged(rows: Rows, merged: dict[int, list[tuple[int, int]]]) -> Rows:
    """A cell that spans rows holds its value in each."""
    spanning: list[tuple[int, int, str]] = []
    for number, row in enumerate(rows, start=1):
        spanning = [cell for cell in spanning if cell[1] >= number]
        for column, _, text in spanning:
            row += [""] * (column + 1 - len(row))
            row[column] = text
        spanning += [(column, last, row[column]) for column, last in merged.get(number, ()) if column < len(row)]
        yield row


def _cells(sheet: Any, with_formulas: Any, path: Path) -> Rows:
    def rows(source: Any, values_only: bool = True) -> Iterator[tuple[Any, ...]]:
        source.reset_dimensions()  # some programs record a wrong size, which would cut rows off
        return (row[:MOST_COLUMNS] for row in source.iter_rows(values_only=values_only))

    def saved(cell: Any, formula: object) -> str:
        lacking = cell.value is None and formula is not None and cell.data_type != "str"  # "str" is an empty text
        return UNCOMPUTED if lacking else _text(cell.value)

    try:
        if with_formulas is None:
            yield from ([_text(value) for value in row] for row in rows(sheet))
            return
        for cells, typed in zip(rows(sheet, values_only=False), rows(with_formulas), strict=True):
            yield list(starmap(saved, zip(cells, typed, strict=True)))
    except Exception as error:
        raise _damaged(path, error) from error


def _text(value: object) -> str:
    if isinstance(value, float):
        text = str(int(value)) if value.is_integer() else repr(value)
        return text + "0" if text[-4:-3] == "." and "e" not in text else text  # 1.234 must not look like thousands
    return "" if value is None else str(value)


def _damaged(path: Path, error: Exception) -> InputError:
    cause = Text("this is not a readable XLSX workbook ({why})", "это не читаемая книга XLSX ({why})")
    return InputError(path, cause.format(why=error))
