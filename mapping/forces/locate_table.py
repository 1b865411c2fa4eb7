"""Finds the force table in a file and holds its cells by column."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise, starmap, zip_longest
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...checks.core import Floats
from ...common.errors import InputError
from ...common.names import fold, some
from ...common.text import Text
from .fast_csv import read_plain
from .headers import HeaderError, Layout, has_unclear_forces, is_header, is_unit_row, layout_of, recognise, stacked
from .numbers import SEPARATOR
from .options import ForceOptions
from .presets import units_in_titles
from .sheets import Sheet, sheets_of

MOST_ROWS = 30_000_000
MOST_TITLE_ROWS = 50
SAF_SHEET = "ResultInternalForce1D"
_BLOCK = 20_000


@dataclass
class Grid:
    """The rows that hold at least one force. Each column is a list of blocks of cells joined by SEPARATOR."""

    path: Path
    sheet: Sheet
    layout: Layout
    blocks: dict[str, list[str]]
    lines: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    skipped: list[int] = field(default_factory=list)  # rows with text but no forces
    numbers: dict[str, Floats] = field(default_factory=dict)  # columns that are parsed already, and have no blocks

    def error(self, cause: Text, line: int, kind: str | None = None) -> InputError:
        return _error(self.path, self.sheet, cause, line, self.layout.titles[self.layout.columns[kind]] if kind else "")


def _error(path: Path, sheet: Sheet, cause: Text, line: int, title: str = "") -> InputError:
    en, ru = f"row {line}", f"строка {line}"
    if sheet.name:
        en, ru = f"sheet {sheet.name}, {en}", f"лист {sheet.name}, {ru}"
    if title:
        en, ru = f"{en}, column “{title}”", f"{ru}, столбец «{title}»"
    return InputError(path, cause, Text(en, ru))


Header = tuple[Sheet, int, list[str]]  # where it is, the number of rows above its last, and its titles


def read_grids(path: Path, options: ForceOptions) -> list[Grid]:
    """One for each sheet that is read. LIRA gives each load case a sheet."""
    headers = _locate(path, options)
    several = InputError(path, _SEVERAL.format(names=some(sheet.name for sheet, _, _ in headers)))
    if not options.sheet and len({tuple(titles) for _, _, titles in headers}) > 1:
        raise several
    grids = [_read(path, header, options) for header in headers]
    if not options.sheet and len(grids) > 1 and not grids[0].layout.preset:
        raise several
    return grids


def _read(path: Path, header: Header, options: ForceOptions) -> Grid:
    sheet, above, titles = header
    rows = sheet.rows()
    stated = units_in_titles(chain.from_iterable(islice(rows, above + 1)))
    below = next(rows, [])
    unit_row = ["" if cell == title else cell for cell, title in zip_longest(below, titles, fillvalue="")]  # if merged
    has_units = is_unit_row(unit_row)
    try:
        layout = layout_of(titles, unit_row if has_units else (), options.model_copy(update=stated))
    except HeaderError as error:
        raise _error(path, sheet, error.cause, above + 1) from None
    first = above + 2 + has_units
    plain = None if options.decimal == "," else read_plain(sheet, layout, above=first - 1)
    if plain and plain.rows <= MOST_ROWS:
        return Grid(path, sheet, layout, plain.blocks, first + np.arange(plain.rows), numbers=plain.numbers)
    grid = Grid(path, sheet, layout, {kind: [] for kind in layout.columns})
    _fill(grid, rows if has_units else chain([below], rows), first, below if has_units else None)
    return grid


def _locate(path: Path, options: ForceOptions) -> list[Header]:
    """Of each sheet that holds forces, or of a text file split at the separator that suits it best."""
    sheets = sheets_of(path)
    if not any(sheet.name for sheet in sheets):
        found = [header for sheet in sheets if (header := _header(sheet, options))]
        found = sorted(found, key=lambda h: -sum(recognise(cell, options)[0] is not None for cell in h[2]))[:1]
    elif options.sheet:
        names = dict.fromkeys(options.sheet)
        found = [header for name in names if (header := _header(_named(sheets, name, path), options))]
        found *= len(found) == len(names)
    else:
        sheets = [sheet for sheet in sheets if fold(sheet.name) == fold(SAF_SHEET)] or sheets
        found = [header for sheet in sheets if (header := _header(sheet, options))]
        found = [header for header in found if not header[0].hidden] or found
    if not found:
        _name_unclear_forces(path, sheets, options)
        raise InputError(path, _NO_HEADER)
    return found


def _name_unclear_forces(path: Path, sheets: list[Sheet], options: ForceOptions) -> None:
    for sheet in sheets:
        for number, cells in enumerate(islice(sheet.rows(), MOST_TITLE_ROWS), start=1):
            try:
                if has_unclear_forces(cells, options):
                    layout_of(cells, (), options)
            except HeaderError as error:
                raise _error(path, sheet, error.cause, number) from None


def _named(sheets: list[Sheet], name: str, path: Path) -> Sheet:
    for sheet in sheets:
        if fold(sheet.name) == fold(name):
            return sheet
    cause = Text("there is no sheet “{name}”, only {names}", "нет листа «{name}», есть только {names}")
    raise InputError(path, cause.format(name=name, names=some(sheet.name for sheet in sheets)))


def _header(sheet: Sheet, options: ForceOptions) -> Header | None:
    top = list(islice(sheet.rows(), MOST_TITLE_ROWS))
    rows = chain(enumerate(top), enumerate(starmap(stacked, pairwise(top)), start=1))
    return next(((sheet, above, cells) for above, cells in rows if is_header(cells, options)), None)


_NO_HEADER = Text(
    "no header row with a member column and a force column, such as member, case, x_m, N_kN, My_kNm; "
    'other headers can be declared under [forces.columns], as member = "Frame" and My = "M3"',
    "нет строки заголовков со столбцом элемента и столбцом усилия, например member, case, x_m, N_kN, My_kNm; "
    'другие заголовки можно объявить в [forces.columns]: member = "Frame", My = "M3"',
)
_SEVERAL = Text(
    'several sheets hold forces ({names}): name those to read, as sheet = ["A", "B"] under [forces]',
    'усилия есть на нескольких листах ({names}): перечислите нужные в [forces]: sheet = ["A", "B"]',
)
_RAGGED = Text(
    "the row has {cells} cells but the header has {titles}: it is cut short, or a value holds the separator",
    "в строке ячеек: {cells}, а в заголовке: {titles}; строка оборвана или значение содержит разделитель",
)


def _fill(grid: Grid, rows: Iterator[list[str]], first: int, unit_row: list[str] | None) -> None:
    layout = grid.layout
    width = len(layout.titles)
    probe = layout.forces[0]
    repeated = {"", layout.titles[probe], unit_row[probe] if unit_row and probe < len(unit_row) else ""}
    lines = [grid.lines]
    start = first
    while block := list(islice(rows, _BLOCK)):
        numbers = np.arange(start, start + len(block))
        start += len(block)
        if start - first > MOST_ROWS:
            cause = Text("the table has more than {n} rows", "в таблице больше {n} строк")
            raise InputError(grid.path, cause.format(n=MOST_ROWS))
        regular = layout.titles[-1] and all(len(row) == width and row[probe].strip() not in repeated for row in block)
        if not regular:
            kept = [_keep(grid, row, int(number), unit_row) for row, number in zip(block, numbers, strict=True)]
            block = [[*row, *[""] * width][:width] for row, keep in zip(block, kept, strict=True) if keep]
            numbers = numbers[kept]
        if block:
            columns = list(zip(*block, strict=True))
            for kind, index in layout.columns.items():
                text = SEPARATOR.join(columns[index])
                if text.count(SEPARATOR) != len(block) - 1:
                    text = SEPARATOR.join(cell.replace(SEPARATOR, " ") for cell in columns[index])
                grid.blocks[kind].append(text)
            lines.append(numbers)
    grid.lines = np.concatenate(lines)


def _keep(grid: Grid, row: list[str], number: int, unit_row: list[str] | None) -> bool:
    titles, forces = grid.layout.titles, grid.layout.forces
    used = (index for index in grid.layout.columns.values() if index < len(row) and row[index])
    if row == unit_row or (len(row) > max(forces) and row[forces[0]] and all(row[i] == titles[i] for i in used)):
        return False  # the header again, or its lower row
    if not any(index < len(row) and row[index].strip() for index in forces):
        if any(cell.strip() for cell in row):
            if len(row) == 1 and sum(character.isdigit() for character in row[0]) > 2 < _separators(row[0]):
                raise grid.error(_RAGGED.format(cells=1, titles=len(titles)), number)  # data with another separator
            grid.skipped.append(number)
        return False
    named = max(index for index, title in enumerate(titles) if title.strip()) + 1
    if grid.sheet.separator and (len(row) <= max(forces) or any(cell.strip() for cell in row[named:])):
        raise grid.error(_RAGGED.format(cells=len(row), titles=named), number)
    return True


def _separators(text: str) -> int:
    return max(text.count(mark) for mark in ";\t,|")
