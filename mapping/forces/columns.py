"""The columns of a block as numbers, as names, or as one of a few choices."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...checks.core import Floats
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...common.names import fold, tidy
from ...common.text import Text
from . import numbers
from .blocks import Block

_DITTO = re.compile(r"то ?же|ditto|[-–— ]*(\"|»|〃|//)[-–— ]*", re.IGNORECASE)


@dataclass(frozen=True)
class Names:
    """A text column: the distinct names, of which the first is "", and each row's place among them."""

    names: tuple[str, ...]
    codes: Indices

    def or_else(self, other: Names) -> Names:
        codes = np.where((self.codes > 0) | (other.codes == 0), self.codes, other.codes + len(self.names))
        return Names(self.names + other.names, codes)

    def filled_down(self, stop: Mask | bool = False) -> Names:
        """A blank repeats the name above, except in the rows that `stop` marks."""
        source = np.maximum.accumulate(np.where((self.codes > 0) | stop, np.arange(len(self.codes)), 0))
        return Names(self.names, self.codes[source])

    def qualified(self, other: Names, keep: frozenset[str]) -> Names:
        """With the other column's text in brackets, except after the names to keep."""
        count, extra = len(other.names), np.where(np.isin(self.names, list(keep))[self.codes], 0, other.codes)
        pairs, codes = np.unique(np.append(0, self.codes * count + extra), return_inverse=True)
        named = ((self.names[pair // count], other.names[pair % count]) for pair in pairs)
        return Names(tuple(f"{name} ({key})" if name and key else name or key for name, key in named), codes[1:])


def names_of(block: Block, kind: str) -> Names:
    if kind not in block.layout.columns:
        return Names(("",), np.zeros(len(block.lines), np.intp))
    return names_at(block, block.layout.columns[kind])


def names_at(block: Block, index: int) -> Names:
    tidied: dict[str, int] = {"": 0}
    typed: dict[str, int] = {}
    codes = [np.zeros(0, np.intp)]
    for chunk in block.cells[index]:
        cells = chunk.split(numbers.SEPARATOR)
        for cell in dict.fromkeys(cells):
            if cell not in typed:
                typed[cell] = tidied.setdefault(tidy(cell), len(tidied))
        codes.append(np.fromiter(map(typed.__getitem__, cells), np.intp, len(cells)))
    found = Names(tuple(tidied), np.concatenate(codes))
    if dittos := [code for name, code in tidied.items() if _DITTO.fullmatch(name)]:
        repeats = np.isin(found.codes, dittos)
        return Names(found.names, found.codes * ~repeats).filled_down(stop=~repeats)
    return found


def numbers_at(block: Block, index: int, style: numbers.Style) -> Floats:
    """In N and mm; NaN for a blank cell."""
    parts: list[Floats] = [block.numbers.get(index, np.zeros(0))]
    for chunk in block.cells[index]:
        try:
            parts.append(numbers.parse(chunk, style, dash=0.0 if index in block.layout.forces else math.nan))
        except numbers.CellError as error:
            raise block.error(error.cause, int(block.lines[sum(map(len, parts)) + error.index]), index) from None
    return np.concatenate(parts) * block.scales[index]


def decode(block: Block, kind: str, column: Names, meanings: Sequence[float | None], expected: str) -> Floats:
    for code, meaning in enumerate(meanings):
        if meaning is None and (rows := np.flatnonzero(column.codes == code)).size:
            cause = Text("“{cell}” is none of: {expected}", "«{cell}» — не из списка: {expected}")
            cause = cause.format(cell=column.names[code], expected=expected)
            raise block.error(cause, int(block.lines[rows[0]]), block.layout.columns[kind])
    return np.array(meanings, dtype=float)[column.codes]


def choice(block: Block, kind: str, words: Mapping[str, int], expected: str, repeats: Mask) -> Indices:
    """A blank repeats the choice above in the rows that `repeats` marks."""
    column = names_of(block, kind).filled_down(stop=~repeats)
    return decode(block, kind, column, [words.get(fold(name)) for name in column.names], expected).astype(np.intp)
