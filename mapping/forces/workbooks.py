"""XLSX, XLS, XLSB and ODS workbooks as rows of text cells. Their libraries are imported only when needed."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from itertools import starmap
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from ...common.errors import InputError
from ...common.text import Text
from .numbers import EXACT

MOST_UNZIPPED_BYTES = 2 << 30
MOST_COLUMNS = 500
UNCOMPUTED = "=(formula with no saved value)"

Rows = Iterator[list[str]]
Merged = dict[int, list[tuple[int, int]]]  # by their first row, the column and the last row of cells merged downward

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ODS_TABLE, _ODS_OFFICE = (f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office"))


@dataclass(frozen=True)
class Worksheet:
    name: str
    rows: Callable[[], Rows]
    hidden: bool
    hides_errors: bool = False


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def worksheets(data: bytes, path: Path) -> list[Worksheet]:
    try:
        if data.startswith(_COMPOUND):
            return _by_calamine(data, path, hides_errors=True)
        import_module("python_calamine" if b"opendocument" in data[:200] else "openpyxl")  # a host may lack it
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNZIPPED_BYTES:
                cause = Text("the workbook unzips to more than {mb} MB", "распакованная книга больше {mb} МБ")
                raise InputError(path, cause.format(mb=MOST_UNZIPPED_BYTES >> 20))
            if "content.xml" in archive.namelist():
                return _by_calamine(data, path, hides_errors=_has_failed_formulas(archive.read("content.xml")))
            if "xl/workbook.bin" in archive.namelist():
                return _by_calamine(data, path, hides_errors=True)
            return _xlsx(data, archive, path)
    except (InputError, ImportError):
        raise
    except Exception as error:
        raise _damaged(path, error) from error


def _by_calamine(data: bytes, path: Path, *, hides_errors: bool) -> list[Worksheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows(name: str) -> Rows:
        try:
            sheet = book.get_sheet_by_name(name)
            cells = sheet.to_python(skip_empty_area=False)
        except Exception as error:
            raise _damaged(path, error) from error
        merged: Merged = defaultdict(list)
        for (first, column), (last, _) in sheet.merged_cell_ranges or ():
            merged[first + 1].append((column, last + 1))
        return _unmerged(([_text(value) for value in row[:MOST_COLUMNS]] for row in cells), merged)

    return [
        Worksheet(s.name, lambda s=s: rows(s.name), s.visible != SheetVisibleEnum.Visible, hides_errors)
        for s in book.sheets_metadata
        if s.typ == SheetTypeEnum.WorkSheet
    ]


def _has_failed_formulas(xml: bytes) -> bool:
    """Of an ODS workbook: one that gave an error, or was never computed."""
    if b":formula=" not in xml:
        return False
    cells = (cell for _, cell in ElementTree.iterparse(io.BytesIO(xml)) if f"{_ODS_TABLE}formula" in cell.attrib)
    return any("error" in cell.attrib.values() or f"{_ODS_OFFICE}value-type" not in cell.attrib for cell in cells)


def _xlsx(data: bytes, archive: zipfile.ZipFile, path: Path) -> list[Worksheet]:
    import openpyxl

    def load(values: bool) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)

    marks = {name: _marks(archive.read(name)) for name in archive.namelist() if name.startswith("xl/worksheets/")}
    book = load(True)
    formulas = load(False) if any(has_formulas for has_formulas, _ in marks.values()) else None
    # Libraries that compute nothing save 0 for every formula, and ask the spreadsheet to compute on loading.
    stale = formulas is not None and any(
        re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(name))
        for name in archive.namelist()
        if name.endswith("workbook.xml")
    )

    def rows(sheet: Any) -> Rows:
        has_formulas, merged = marks.get(sheet._worksheet_path, (formulas is not None, {}))
        cells = _cells(sheet, formulas[sheet.title] if formulas and has_formulas else None, path, stale=stale)
        return _unmerged(cells, merged) if merged else cells

    return [Worksheet(s.title, lambda s=s: rows(s), s.sheet_state != "visible") for s in book.worksheets]


def _marks(xml: bytes) -> tuple[bool, Merged]:
    """Whether a sheet has formulas, and its merged cells."""
    merged = defaultdict(list)
    for letters, first, last in re.findall(rb'mergeCell ref="([A-Z]{1,2})(\d+):[A-Z]+(\d+)"', xml):
        if first != last:
            column = sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1
            merged[int(first)].append((column, int(last)))
    return bool(re.search(rb"<(\w+:)?f[ >/]", xml)), merged


def _unmerged(rows: Rows, merged: Merged) -> Rows:
    """A cell that spans rows holds its value in each."""
    spanning: list[tuple[int, int, str]] = []
    for number, row in enumerate(rows, start=1):
        spanning = [cell for cell in spanning if cell[1] >= number]
        for column, _, text in spanning:
            row += [""] * (column + 1 - len(row))
            row[column] = text
        spanning += [(column, last, row[column]) for column, last in merged.get(number, ()) if column < len(row)]
        yield row


def _cells(sheet: Any, with_formulas: Any, path: Path, *, stale: bool) -> Rows:
    def rows(source: Any, values_only: bool = True) -> Iterator[tuple[Any, ...]]:
        source.reset_dimensions()  # some programs record a wrong size, which would cut rows off
        return (row[:MOST_COLUMNS] for row in source.iter_rows(values_only=values_only))

    def saved(cell: Any, formula: object) -> str:
        lacking = cell.value is None and formula is not None and cell.data_type != "str"  # "str" is an empty text
        lacking |= stale and cell.value == 0 and formula != 0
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
        return text + EXACT if text[-4:-3] == "." and "e" not in text else text
    return "" if value is None else str(value)


def _damaged(path: Path, error: Exception) -> InputError:
    cause = Text(
        "this is not a readable XLSX, XLS or ODS workbook, or it has a password ({why})",
        "это не читаемая книга XLSX, XLS или ODS либо она защищена паролем ({why})",
    )
    return InputError(path, cause.format(why=error))
