"""Columns of numbers with either decimal mark. An ambiguous or unreadable cell is an error, never a guess."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...checks.core import Floats
from ...common.text import Text

SEPARATOR = "\x1f"  # between the cells of a column, which is kept as one string to save memory
LARGEST = 1e15
EXACT = "\u200b"  # after a workbook's number such as 1.234, whose point cannot be separating thousands; `tidy` drops it

_SPACES = " \xa0\u202f\u2009'’"
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SPACED = re.compile(rf"[+-]?\d{{1,3}}([{_SPACES}]\d{{3}})+([.,]\d*)?")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
# A mark that cannot be separating thousands.
_DECIMAL = {
    m: re.compile(rf"\{m}(?:(?!\d{{3}}(?![\deE]))|(?<=\d{{4}}.)|(?<=\b0.)|(?<=[.,]\d{{3}}(?<!\{m}...).))") for m in ".,"
}
_GROUPING = {".": re.compile(r"\.\d{3},"), ",": re.compile(r",\d{3}\.")}
_UNUSUAL = re.compile(rf"[^0-9.eE+\-{SEPARATOR}]")
_NUMBER_LIKE = re.compile(rf"\s*'?[-+−–]?[.,]?\d[\d.,{_SPACES}]*([eE][-+]?\d+)?{EXACT}?\s*")
_DASH = re.compile(r"\s*[-–—−]+\s*")

NOT_A_NUMBER = Text("“{cell}” is not a number", "«{cell}» — не число")
AMBIGUOUS = Text(
    '“{cell}” may hold a decimal mark or a thousands separator: set decimal = "." or "," under [forces]',
    'в «{cell}» знак может отделять и дробную часть, и тысячи: задайте decimal = "." или "," в разделе [forces]',
)


class CellError(ValueError):
    def __init__(self, index: int, cause: Text) -> None:
        super().__init__(index, cause)
        self.index = index
        self.cause = cause


@dataclass(frozen=True)
class Style:
    """What a mark means in a cell such as 1,234: True a decimal mark, False thousands, None not known."""

    point: bool | None
    comma: bool | None


def is_number(cell: str) -> bool:
    return bool(_NUMBER_LIKE.fullmatch(cell))


def is_dash(cell: str) -> bool:
    """It stands for no force."""
    return bool(_DASH.fullmatch(cell))


def style_of(columns: Sequence[str], separator: str, declared: str | None) -> Style:
    """Learn from the cells that are not ambiguous."""
    if declared:
        return Style(declared == ".", declared == ",")
    if not any("," in column for column in columns):
        return Style(True, None)
    columns = [column.replace(EXACT, "0") for column in columns]
    point, comma = (any(_DECIMAL[mark].search(column) for column in columns) for mark in ".,")
    if point and comma:
        return Style(None, None)
    if comma:
        return Style(False if any(_GROUPING["."].search(column) for column in columns) else None, True)
    if point:
        grouped = separator == "," or any(_GROUPING[","].search(column) for column in columns)
        return Style(True, False if grouped else None)
    only_commas = not any("." in column for column in columns)
    return Style(None, True if separator == ";" and only_commas else None)


def parse(column: str, style: Style, dash: float = 0.0) -> Floats:
    """The numbers of a column; NaN for a blank cell."""
    plain = column = column.replace(EXACT, "0")
    if style.comma and "." not in column:
        plain = column.replace(",", ".")
    if (style.point or "." not in column) and not _UNUSUAL.search(plain):
        try:
            values = np.array(plain.split(SEPARATOR), dtype=float)
        except ValueError:
            pass
        else:
            if (np.abs(values) < LARGEST).all():
                return values
    cells = enumerate(column.split(SEPARATOR))
    return np.array([dash if is_dash(cell) else _cell(index, cell, style) for index, cell in cells])


def _cell(index: int, cell: str, style: Style) -> float:
    text = cell.strip().lstrip("'").replace("−", "-").replace("–", "-")
    if not text:
        return math.nan
    if _SPACED.fullmatch(text):
        text = re.sub(f"[{_SPACES}]", "", text)
    if "." in text and "," in text:
        whole, mark, fraction = text.rpartition("." if text.rfind(".") > text.rfind(",") else ",")
        other = "," if mark == "." else "."
        text = f"{whole.replace(other, '')}.{fraction}" if _GROUPED[other].fullmatch(whole) else ""
    for mark, decimal in ((".", style.point), (",", style.comma)):
        if cell.count(mark) and not ("." in cell and "," in cell) and _GROUPED[mark].fullmatch(text):
            if decimal is None and text.count(mark) == 1:
                raise CellError(index, AMBIGUOUS.format(cell=cell))
            if not decimal or text.count(mark) > 1:
                text = text.replace(mark, "")
    text = text.replace(",", ".")
    if not _NUMBER.fullmatch(text) or abs(float(text)) >= LARGEST:
        raise CellError(index, NOT_A_NUMBER.format(cell=cell[:60]))
    return float(text)
