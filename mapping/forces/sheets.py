"""Text tables and workbooks as rows of text cells."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from ...common.errors import InputError, line
from ...common.text import Text
from ...common.textfile import decode, read_bytes
from .numbers import is_number
from .workbooks import Rows, is_workbook, worksheets

MOST_BYTES = 2 << 30


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: a sheet of a workbook, or a text file split at one separator."""

    name: str  # empty for a text file
    separator: str  # empty for a workbook
    rows: Callable[[], Rows]  # from the first row on, blank ones included
    hidden: bool = False
    hides_errors: bool = False  # a cell such as #REF! reads as a blank one
    text: str = ""  # all of a text file

    def area(self, rows: tuple[int, int], columns: tuple[int, int]) -> str:
        """As spreadsheets write it: Sheet1!A2:E9. Rows count from 1 and columns from 0."""
        corners = dict.fromkeys(f"{letters(column)}{row}" for row, column in zip(rows, columns, strict=True))
        return f"{self.name}!" * bool(self.name) + ":".join(corners)


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def error_at(path: Path, sheet: Sheet, cause: Text, row: int, title: str = "") -> InputError:
    en, ru = f"row {row}", f"строка {row}"
    if sheet.name:
        en, ru = f"sheet {sheet.name}, {en}", f"лист {sheet.name}, {ru}"
    if title:
        en, ru = f"{en}, column “{title}”", f"{ru}, столбец «{title}»"
    return InputError(path, cause, Text(en, ru))


def sheets_of(path: Path) -> list[Sheet]:
    data = read_bytes(path, MOST_BYTES)
    if is_workbook(data):
        return [Sheet(s.name, "", s.rows, s.hidden, s.hides_errors) for s in worksheets(data, path)]
    text = decode(data, path)
    return [Sheet("", mark, lambda mark=mark: _split(text, mark, path), text=text) for mark in ";\t,|"]


def _split(text: str, separator: str, path: Path) -> Rows:
    """A quote that was left open ends with its line, where the lines that it would swallow are rows."""
    taken: list[str] = []

    def remembered(lines: Iterator[str]) -> Iterator[str]:
        for each in lines:
            taken.append(each)
            yield each

    lines = chain.from_iterable(map(io.StringIO, pieces(text)))
    reader = csv.reader(remembered(lines) if '"' in text else lines, delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            if len(taken) > 1 and _swallows_rows(row, separator):
                for each in taken:
                    yield from csv.reader([each.rstrip("\n")], delimiter=separator, skipinitialspace=True)
            else:
                yield row
            taken.clear()
    except csv.Error as error:
        cause = Text(
            "the row cannot be split into cells; a quote may be left open ({why})",
            "строка не делится на ячейки; возможно, не закрыта кавычка ({why})",
        )
        raise InputError(path, cause.format(why=error), line(reader.line_num - max(len(taken) - 1, 0))) from error


def _swallows_rows(row: list[str], separator: str) -> bool:
    later = (each.split(separator) for cell in row for each in cell.split("\n")[1:])
    return any(len(cells) > 1 and any(map(is_number, cells)) for cells in later)


def pieces(text: str, block: int = 1 << 20) -> Iterator[str]:
    """Whole lines, of about `block` characters together."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + block) + 1 or len(text)
        yield text[start:end]
        start = end
