"""The quick way to read a text table in which nothing needs care. Whatever does is left to the careful way."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...checks.core import Floats
from .layout import Layout
from .numbers import LARGEST, SEPARATOR
from .sheets import Sheet, pieces


@dataclass(frozen=True)
class Plain:
    rows: int
    numbers: dict[int, Floats]
    cells: dict[int, list[str]]  # of the other columns, as in a Block


def read_plain(sheet: Sheet, layout: Layout, *, above: int) -> Plain | None:
    """None unless there are no quotes, and every line has all its cells, with a plain number wherever one is due."""
    text = sheet.text
    if not text or any(mark in text for mark in ('"', "\0", SEPARATOR)):
        return None
    start = 0
    for _ in range(above):
        start = text.find("\n", start) + 1 or len(text)
    numeric = layout.measured
    fields = np.dtype([(str(index), float if index in numeric else object) for index in layout.all])
    numbers: dict[int, list[Floats]] = {index: [] for index in numeric}
    cells: dict[int, list[str]] = {index: [] for index in layout.all}
    rows = 0
    for piece in pieces(text[start:].rstrip("\n")):
        lines = piece.removesuffix("\n").split("\n")
        if "" in lines:
            return None
        try:
            table = np.loadtxt(lines, fields, comments=None, delimiter=sheet.separator, ndmin=1)
        except ValueError:
            return None
        rows += len(lines)
        for index in layout.all:
            if index in numbers:
                numbers[index].append(table[str(index)].copy())
            else:
                cells[index].append(SEPARATOR.join(table[str(index)].tolist()))
    columns = {index: np.concatenate(parts) for index, parts in numbers.items() if parts}
    sound = all(len(column) == rows and (np.abs(column) < LARGEST).all() for column in columns.values())
    return Plain(rows, columns, cells) if rows and sound else None
