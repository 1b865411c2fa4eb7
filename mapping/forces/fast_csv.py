"""The quick way to read a text table in which nothing needs care. Whatever does is left to the careful way."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...checks.core import Floats
from .headers import Layout
from .numbers import LARGEST, SEPARATOR
from .sheets import Sheet, pieces


@dataclass(frozen=True)
class Plain:
    rows: int
    numbers: dict[str, Floats]
    blocks: dict[str, list[str]]  # of the other columns, as in a Grid


def read_plain(sheet: Sheet, layout: Layout, *, above: int) -> Plain | None:
    """None unless there are no quotes, and every line has all its cells, with a plain number wherever one is due."""
    text = sheet.text
    if not text or not layout.titles[-1].strip() or any(mark in text for mark in ('"', "\0", SEPARATOR)):
        return None
    start = 0
    for _ in range(above):
        start = text.find("\n", start) + 1 or len(text)
    numeric = {layout.columns[kind] for kind in layout.scales}
    fields = np.dtype([(str(index), float if index in numeric else object) for index in range(len(layout.titles))])
    numbers: dict[str, list[Floats]] = {kind: [] for kind in layout.scales}
    blocks: dict[str, list[str]] = {kind: [] for kind in layout.columns}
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
        for kind, index in layout.columns.items():
            if kind in numbers:
                numbers[kind].append(table[str(index)].copy())
            else:
                blocks[kind].append(SEPARATOR.join(table[str(index)].tolist()))
    columns = {kind: np.concatenate(parts) for kind, parts in numbers.items() if parts}
    sound = all(len(column) == rows and (np.abs(column) < LARGEST).all() for column in columns.values())
    return Plain(rows, columns, blocks) if rows and sound else None
