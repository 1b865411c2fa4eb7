"""Divides a sheet into force tables, each under its own header, and the cells that belong to none."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...checks.core import Floats
from ...common.errors import InputError
from ...common.text import Text
from . import captions
from .captions import Stated
from .fast_csv import read_plain
from .headers import HeaderError, is_header, is_unit, looks_like_a_force
from .layout import MULTIPLIER, Layout, continues_header, layout_of
from .numbers import SEPARATOR, is_dash, is_number
from .options import ForceOptions
from .sheets import Sheet, error_at

MOST_ROWS = 30_000_000
_CHUNK = 20_000
_MOST_HEADER_ROWS = 3  # above the one that completes a header
_NUMBER_STARTS = frozenset("0123456789-+.")
_CONTINUED = re.compile(r"продолж|окончан|continu|\bpage\b|\bстр(\.|аниц)", re.IGNORECASE)
_SIGNED = re.compile(
    r"(выполнил|проверил|составил|утвердил)а?\b|разраб|исполнитель|гип\b|н\. ?контр|дата\b"
    r"|(prepared|checked|approved) by",
    re.IGNORECASE,
)

Row = tuple[int, list[str]]  # with its number in the sheet

_RAGGED = Text(
    "the row has {cells} cells but the header has {titles}: it is cut short, or a value holds the separator",
    "в строке ячеек: {cells}, а в заголовке: {titles}; строка оборвана или значение содержит разделитель",
)


@dataclass
class Block:
    """The rows under one header that hold a force. A column is a list of chunks, of cells joined by SEPARATOR."""

    path: Path
    sheet: Sheet
    layout: Layout
    line: int  # of the header
    stated: Stated = field(default_factory=dict)  # the units named beside it
    earlier: Stated = field(default_factory=dict)  # and those named before that
    cells: dict[int, list[str]] = field(default_factory=lambda: defaultdict(list))
    numbers: dict[int, Floats] = field(default_factory=dict)  # columns that are parsed already, and have no cells
    lines: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    skipped: list[Row] = field(default_factory=list)  # with a member or a position, but no forces
    headings: list[Row] = field(default_factory=list)  # each holds for the rows after it
    scales: dict[int, float] = field(default_factory=dict)  # to N and mm

    def error(self, cause: Text, line: int, column: int | None = None) -> InputError:
        return error_at(self.path, self.sheet, cause, line, "" if column is None else self.layout.all[column].title)

    @property
    def area(self) -> str:
        return self.sheet.area(
            (self.line, int(self.lines.max(initial=self.line))), (min(self.layout.all), max(self.layout.all))
        )


def texts(row: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, row))))


def packs_numbers(row: Sequence[str]) -> bool:
    """Whether a lone cell holds a whole row of data, with another separator."""
    filled = texts(row)
    parts = re.split(r"[;\t|]" if re.search(r"[;\t|]", filled[0]) else r"[,\s]+", filled[0]) if len(filled) == 1 else []
    return sum(map(is_number, parts)) >= max(3, len(parts) / 2)


def header_height(rows: Sequence[Sequence[str]], options: ForceOptions) -> int:
    """How many of the last rows it takes to name a member column and a force; 0 if they do not."""
    titles: Sequence[str] = ()
    for height, row in enumerate(reversed(rows[-_MOST_HEADER_ROWS:]), start=1):
        filled = texts(row)
        if 2 * sum(map(is_number, filled)) >= len(filled):
            break
        titles = [low if low.strip() else high for high, low in zip_longest(row, titles, fillvalue="")]
        if is_header(titles, options):
            return height
    return 0


def blocks_of(
    path: Path, sheet: Sheet, options: ForceOptions, continued: Block | None = None
) -> tuple[list[Block], list[Row]]:
    """The tables and the rest. What stands beside a table is searched for further tables."""
    found: list[Block] = []
    rows: Iterable[Row] = enumerate(sheet.rows(), start=1)
    while True:
        scan = _Scan(path, sheet, options, whole=not found)
        if continued and not found:
            scan.open(Block(path, sheet, continued.layout, 1, earlier=continued.earlier | continued.stated))
        scan.run(iter(rows))
        found += scan.blocks
        rows = sorted(scan.rest)
        if not scan.blocks or not rows:
            return found, rows


class _Scan:
    def __init__(self, path: Path, sheet: Sheet, options: ForceOptions, *, whole: bool) -> None:
        self.path, self.sheet, self.options, self.whole = path, sheet, options, whole
        self.blocks: list[Block] = []
        self.rest: list[Row] = []
        self._waiting: list[Row] = []  # since the last row of forces
        self._chunk: list[Row] = []
        self._forces: list[int] = []
        self._numbering: list[str] = []  # the row 1 2 3 … under a header
        self._heading: list[str] = []  # the captions among the rows that waited last
        self._plain_width = -1  # of a row that has only the table's own cells

    def run(self, rows: Iterator[Row]) -> None:
        ahead, after_a_gap = None, False
        while entry := ahead or next(rows, None):
            ahead, row = None, entry[1]
            if (after_a_gap or self._waiting) and _SIGNED.match(" ".join(row).strip()) and self._is_signature(row):
                self._waiting.append(entry)
                continue
            after_a_gap = False
            plain = len(row) == self._plain_width and row[self._forces[0]][:1] in _NUMBER_STARTS
            if plain and not self._numbering and not self._waiting and len(self._chunk) < _CHUNK - 1:
                self._chunk.append(entry)
            elif (plain and not self._waiting) or self._has_forces(row):
                self._take(entry, plain=plain)
            elif any(map(str.strip, row)):
                self._waiting.append(entry)
                if self._is_beside(row) or not (height := header_height(self._last_rows(), self.options)):
                    continue
                ahead = self._start(height, rows)
                if self._read_quickly(ahead):
                    return
            else:
                after_a_gap = True
        if self.blocks:
            if stated := self._settle():  # a footnote
                for block in self.blocks:
                    block.stated = stated | block.stated
            self._flush()
        self.rest += self._waiting

    def _last_rows(self) -> list[list[str]]:
        """The waiting rows that adjoin the last one."""
        last = self._waiting[-_MOST_HEADER_ROWS - 1 :]
        return [row for back, (number, row) in enumerate(last, 1 - len(last)) if number == last[-1][0] + back]

    def _has_forces(self, row: list[str]) -> bool:
        cells = [row[index] for index in self._forces if index < len(row) and row[index].strip()]
        if any(map(is_number, cells)):
            return True
        member = self.blocks[-1].layout.columns["member"] if cells else 0
        return bool(cells) and all(map(is_dash, cells)) and any(c.strip() and not is_dash(c) for c in row[member:])

    def _is_signature(self, row: list[str]) -> bool:
        """Of a row that starts as one. Its date may stand under a force."""
        return sum(map(is_number, texts(row))) < 2 and not is_header(row, self.options)

    def _is_beside(self, row: list[str]) -> bool:
        return bool(self.blocks) and not any(row[i].strip() for i in self.blocks[-1].layout.all if i < len(row))

    def _start(self, height: int, rows: Iterator[Row]) -> Row | None:
        """Read the header that the waiting rows end with. Returns the row after it."""
        above = self._last_rows()[:-height]
        while above and self._stands_over(above.pop(), self._waiting[-1][1]):
            height += 1
        header, line = [row for _, row in self._waiting[-height:]], self._waiting[-1][0]
        del self._waiting[-height:]
        while (ahead := next(rows, None)) and (
            not texts(ahead[1]) or continues_header(_merged(header), ahead[1], self.options)
        ):
            header += [ahead[1]] * bool(texts(ahead[1]))
        try:
            layout = layout_of(header, self.options)
        except HeaderError as error:
            raise error_at(self.path, self.sheet, error.cause, line) from None
        if layout.cut:
            self.rest += [(line + k, _without(row, layout)) for k, row in enumerate(header, 1 - height)]
        if not self.blocks or layout != self.blocks[-1].layout:
            self._begin(layout, line)
        if ahead and _is_numbering(own := _within(ahead[1], layout)):
            self._numbering = own
        return ahead

    def _stands_over(self, row: list[str], header: list[str]) -> bool:
        """Whether a row is the upper part of a header rather than a title, which starts in the first column."""
        first = next(index for index, cell in enumerate(header) if cell.strip())
        filled = texts(row)
        if any(map(is_number, filled)) or self._is_repeat(row):
            return False
        return not "".join(row[: first + 1]).strip() or (len(filled) > 1 and row[first : first + 1] == [header[first]])

    def _is_repeat(self, row: list[str]) -> bool:
        return bool(self.blocks) and texts(row) in map(texts, self.blocks[-1].layout.rows[-1:])

    def _begin(self, layout: Layout, line: int) -> None:
        stated, heading = self._settle(), self._heading
        earlier = self.blocks[-1].earlier | self.blocks[-1].stated if self.blocks else {}
        self.open(Block(self.path, self.sheet, layout, line, stated, earlier))
        self.blocks[-1].headings += [(line, heading)] * bool(heading)

    def open(self, block: Block) -> None:
        self._flush()
        self.blocks.append(block)
        self._forces, titled = block.layout.forces, block.layout.all
        self._plain_width = len(titled) if max(titled) + 1 == len(titled) else -1

    def _read_quickly(self, first: Row | None) -> bool:
        block = self.blocks[-1]
        simple = self.whole and len(self.blocks) == 1 and not self._chunk and not len(block.lines) and not self._waiting
        if not first or not simple or self._numbering or self._plain_width < 0 or self.options.decimal == ",":
            return False
        plain = read_plain(self.sheet, block.layout, above=first[0] - 1)
        if not plain or plain.rows > MOST_ROWS:
            return False
        block.cells.update(plain.cells)
        block.numbers, block.lines = plain.numbers, first[0] + np.arange(plain.rows)
        return True

    def _take(self, entry: Row, *, plain: bool) -> None:
        number, row = entry
        layout = self.blocks[-1].layout
        if self._numbering and _within(row, layout) == self._numbering:
            return
        if self._waiting:
            member, over = layout.columns["member"], self._waiting[-1][1]
            if member < len(row) and not row[member].strip() and texts(over) == texts(over[member : member + 1]):
                row[member] = self._waiting.pop()[1][member]  # the member's name stands over its rows
            stated, block = self._settle(), self.blocks[-1]
            if stated and stated != block.stated:
                self.open(Block(self.path, self.sheet, layout, number - 1, stated, block.earlier | block.stated))
            self.blocks[-1].headings += [(number - 1, self._heading)] * bool(self._heading)
        if not plain:
            named = max(layout.all) + 1
            spills = not layout.cut and "".join(row[named : named + 1]).strip()
            if self.sheet.separator and self.whole and (len(row) <= self._forces[-1] or spills):
                raise self.blocks[-1].error(_RAGGED.format(cells=len(row), titles=named), number)
            if any(map(str.strip, beside := _without(row, layout))):
                self.rest.append((number, beside))
            entry = number, row + [""] * (named - len(row))
        self._chunk.append(entry)
        if len(self._chunk) >= _CHUNK:
            self._flush()

    def _settle(self) -> Stated:
        """Sort out the waiting rows. Keeps their heading, and returns the units that they state."""
        waiting, self._waiting = self._waiting, []
        words: list[str] = []
        for number, row in waiting:
            if self.blocks and not self._is_beside(row) and not self._is_caption(number, row):
                continue
            self.rest.append((number, row))
            if not any(map(is_number, texts(row))) or len(texts(row)) <= 2:
                words.append(", ".join(texts(row)))
                if captions.has_multiplier(words[-1]):
                    raise error_at(self.path, self.sheet, MULTIPLIER.format(text=words[-1][:80]), number)
        self._heading = [text for text in words if not _CONTINUED.search(text)]
        return captions.units_in(words)

    def _is_caption(self, number: int, row: list[str]) -> bool:
        """Of a row within a table that has no number for a force. If it is no caption, it is dealt with here."""
        block = self.blocks[-1]
        own = _within(row, block.layout)
        filled = texts(own)
        if self._is_repeat(row) or all(map(is_dash, filled)):
            return False
        if packs_numbers(own):
            raise block.error(_RAGGED.format(cells=1, titles=len(block.layout.all)), number)
        in_forces = [row[index].strip() for index in self._forces if index < len(row) and row[index].strip()]
        x = block.layout.columns.get("x", len(row))
        placed = x < len(row) and is_number(row[x])
        wordy = len(filled) == 1 and re.match(r"[^#=].*[^\W\d]{3}", filled[0]) is not None
        unnumbered = in_forces and not re.search(r"[\d#=]", "".join(filled)) and all(map(_is_a_word, in_forces))
        if unnumbered or _SIGNED.match(filled[0]):
            return True  # a signature
        if in_forces and not wordy:
            self._take((number, row), plain=False)  # to be refused as not a number
        elif len(filled) > 1 and (placed or len(filled) > 2 or not captions.names_a_load(" ".join(filled))):
            if not placed and captions.units_in([" ".join(filled)]):
                return True
            block.skipped.append((number, row))
            if any(map(str.strip, beside := _without(row, block.layout))):
                self.rest.append((number, beside))
        else:
            return True
        return False

    def _flush(self) -> None:
        if not self._chunk:
            return
        block = self.blocks[-1]
        numbers, rows = zip(*self._chunk, strict=True)
        self._chunk = []
        block.lines = np.concatenate((block.lines, numbers))
        if sum(len(each.lines) for each in self.blocks) > MOST_ROWS:
            cause = Text("the table has more than {n} rows", "в таблице больше {n} строк")
            raise InputError(self.path, cause.format(n=MOST_ROWS))
        for index, column in enumerate(zip(*rows, strict=False)):
            if index in block.layout.all:
                text = SEPARATOR.join(column)
                if text.count(SEPARATOR) != len(rows) - 1:
                    text = SEPARATOR.join(cell.replace(SEPARATOR, " ") for cell in column)
                block.cells[index].append(text)


def _is_a_word(cell: str) -> bool:
    return len(cell) > 3 and not (is_unit(cell) or looks_like_a_force(cell))


def _merged(header: Sequence[Sequence[str]]) -> list[str]:
    return [next((cell for cell in cells[::-1] if cell.strip()), "") for cells in zip_longest(*header, fillvalue="")]


def _within(row: Sequence[str], layout: Layout) -> list[str]:
    return [row[index].strip() if index < len(row) else "" for index in layout.all]


def _without(row: Sequence[str], layout: Layout) -> list[str]:
    return ["" if index in layout.all else cell for index, cell in enumerate(row)]


def _is_numbering(cells: Sequence[str]) -> bool:
    """Whether a row only numbers the columns: 1, 2, 3 and so on."""
    numbers = [cell.strip("()") for cell in cells if cell]
    first = int(numbers[0]) if numbers and numbers[0].isdecimal() and len(numbers[0]) < 4 else 0
    return len(numbers) > 2 and first > 0 and numbers == [str(first + step) for step in range(len(numbers))]
