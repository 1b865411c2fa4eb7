"""Turns the cells of a force table into numbers, names and positions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import numpy as np

from ...checks.core import Floats, LimitState
from ...checks.core.forces import COMPONENTS
from ...checks.core.working import Indices
from ...common.errors import InputError
from ...common.names import fold, some, tidy
from ...common.text import Note, Text, default, info, need
from . import numbers, presets
from .locate_table import Grid, read_grids
from .options import ForceOptions
from .table import STATES, ForceTable, joined, stack

ABSENT = default(
    "forces.absent_columns",
    "{file} has no column for {names}: taken as zero.",
    "В {file} нет столбцов {names}: приняты нули.",
)
BLANK = default(
    "forces.blank_cells",
    "{file}: blank force cells are taken as zero, in rows {lines}.",
    "{file}: пустые ячейки усилий приняты за ноль, строки {lines}.",
)
SKIPPED = info(
    "forces.skipped_rows",
    "{file}: rows with no forces are not used: {lines}.",
    "{file}: пропущены строки без усилий: {lines}.",
)
IGNORED = info(
    "forces.ignored_columns", "{file}: columns not used: {names}.", "{file}: не использованы столбцы: {names}."
)
WHICH_SIGN = need(
    "forces.which_sign",
    '{file}: some programs count compression as positive in “{names}”. Under [forces] set flip = ["N"] if this one '
    "does, or flip = [] if tension is positive.",
    '{file}: в столбце «{names}» некоторые программы считают положительным сжатие. Задайте в [forces] flip = ["N"], '
    "если это так, либо flip = [], если положительно растяжение.",
)

_STATE_WORDS = {
    LimitState.STRENGTH: "|strength|uls|прочность|устойчивость",
    LimitState.FATIGUE: "fatigue|fls|выносливость|усталость",
    LimitState.SERVICE: "service|sls|serviceability|эксплуатация|эксплуатационное|нормативное",
    LimitState.ERECTION: "erection|монтаж",
}
_STATE_OF = {fold(word): STATES.index(state) for state, words in _STATE_WORDS.items() for word in words.split("|")}
_STAGE_OF = {"": 0, "1": 1, "2": 2, "i": 1, "ii": 2, "1.0": 1, "2.0": 2, "1,0": 1, "2,0": 2}


@dataclass(frozen=True)
class Names:
    """A text column: the distinct names, of which the first is "", and each row's place among them."""

    names: tuple[str, ...]
    codes: Indices

    def or_else(self, other: Names) -> Names:
        codes = np.where((self.codes > 0) | (other.codes == 0), self.codes, other.codes + len(self.names))
        return Names(self.names + other.names, codes)

    def filled_down(self) -> Names:
        source = np.maximum.accumulate(np.where(self.codes > 0, np.arange(len(self.codes)), 0))
        return Names(self.names, self.codes[source])

    def qualified(self, other: Names, keep: frozenset[str]) -> Names:
        """With the other column's text in brackets, except after the names to keep."""
        count, extra = len(other.names), np.where(np.isin(self.names, list(keep))[self.codes], 0, other.codes)
        pairs, codes = np.unique(np.append(0, self.codes * count + extra), return_inverse=True)
        named = ((self.names[pair // count], other.names[pair % count]) for pair in pairs)
        return Names(tuple(f"{name} ({key})" if name and key else name or key for name, key in named), codes[1:])


def read_table(path: Path, options: ForceOptions) -> ForceTable:
    grids = read_grids(path, options)
    if not any(len(grid.lines) or grid.skipped for grid in grids):  # a template that is not filled in yet is no error
        raise InputError(path, Text("the table has a header but no forces", "в таблице есть заголовок, но нет усилий"))
    tables = [_table(grid, options) for grid in grids]
    if len({table.relative for table in tables}) > 1:
        cause = Text("the sheets give positions in different ways", "на листах сечения заданы по-разному")
        raise InputError(path, cause)
    return tables[0] if len(tables) == 1 else joined(tables)


def _table(grid: Grid, options: ForceOptions) -> ForceTable:
    preset = grid.layout.preset
    fill_down = preset in ("lira", "scad") if options.fill_down is None else options.fill_down
    style = numbers.style_of(
        [block for kind in grid.layout.scales for block in grid.blocks[kind]], grid.sheet.separator, options.decimal
    )
    labels = _names(grid, "member").or_else(_names(grid, "rib"))
    load_cases = _names(grid, "load_case")
    cases = _cases(grid, load_cases, fill_down)
    bare = presets.load_cases_among(load_cases.names[1:])
    sides = _names(grid, "extreme").names[1:]
    labels = labels.filled_down() if fill_down else labels
    if not labels.codes.all():
        raise grid.error(_NO_MEMBER, grid.lines[labels.codes.argmin()], "member")

    values = np.zeros((len(grid.lines), len(COMPONENTS)))
    flipped = presets.FLIPS.get(preset or "", ()) if options.flip is None else options.flip
    for index, name in enumerate(COMPONENTS):
        if name in grid.blocks:
            values[:, index] = _numbers(grid, name, style) * (-1 if name in flipped else 1)
    blank = np.isnan(values)
    values[blank] = 0
    x, relative = _positions(grid, style, labels, fill_down)
    table = ForceTable(
        file=grid.path.name,
        labels=labels.names,
        cases=cases.names,
        label=labels.codes,
        case=cases.codes,
        state=_states(grid),
        stage=_choice(grid, "stage", _STAGE_OF, "1, 2"),
        x=x,
        values=values,
        line=grid.lines,
        relative=relative,
        load_cases=bare | {f"{name} ({side})" for name in bare for side in sides},
        undecided="load" in grid.blocks and presets.may_be_load_cases(cases.names),
        envelopes=_envelopes(grid),
        z_up=options.z_up,
        notes=_notes(grid, grid.lines[blank.any(axis=1)], options),
    )
    if "N_end" not in grid.blocks:
        return table
    at_end = values.copy()  # a midas truss table has both ends in one row
    at_end[:, 0] = np.nan_to_num(_numbers(grid, "N_end", style)) * (-1 if "N" in flipped else 1)
    return stack(table, [table, replace(table, x=np.ones(len(table)), values=at_end)])


def _states(grid: Grid) -> Indices:
    if "group" not in grid.blocks or "limit_state" in grid.blocks:
        return _choice(grid, "limit_state", _STATE_OF, "strength, fatigue, service, erection")
    groups = _names(grid, "group")
    characteristic = np.array([bool(presets.CHARACTERISTIC.fullmatch(fold(name))) for name in groups.names])
    return np.where(characteristic[groups.codes], _STATE_OF["service"], _STATE_OF["strength"])


def _envelopes(grid: Grid) -> Literal["apart", "concurrent"] | None:
    if not grid.blocks.keys() & {"load", "extreme", "part"}:
        return None
    return "concurrent" if grid.blocks.keys() & {"component", "N_end"} else "apart"


_NO_MEMBER = Text(
    "the member is blank; if blanks repeat the member above, set fill_down = true under [forces]",
    "не указан элемент; если пустая ячейка повторяет элемент выше, задайте fill_down = true в [forces]",
)


def _notes(grid: Grid, blank_lines: np.ndarray, options: ForceOptions) -> tuple[Note, ...]:
    absent = [name for name in COMPONENTS if name not in grid.blocks]
    listed = ((ABSENT, absent), (BLANK, blank_lines.tolist()), (SKIPPED, grid.skipped), (IGNORED, grid.layout.ignored))
    axial = grid.layout.titles[grid.layout.columns["N"]] if "N" in grid.blocks else ""
    unsigned = [axial] * (fold(axial).startswith("fx") and options.flip is None)
    listed += ((WHICH_SIGN, unsigned),)
    return tuple(note.format(file=grid.path.name, names=some(a, 8), lines=some(a)) for note, a in listed if a)


def _names(grid: Grid, kind: str) -> Names:
    if kind not in grid.blocks:
        return Names(("",), np.zeros(len(grid.lines), np.intp))
    tidied: dict[str, int] = {"": 0}
    typed: dict[str, int] = {}
    codes = [np.zeros(0, np.intp)]
    for block in grid.blocks[kind]:
        cells = block.split(numbers.SEPARATOR)
        for cell in dict.fromkeys(cells):
            if cell not in typed:
                typed[cell] = tidied.setdefault(tidy(cell), len(tidied))
        codes.append(np.fromiter(map(typed.__getitem__, cells), np.intp, len(cells)))
    return Names(tuple(tidied), np.concatenate(codes))


def _cases(grid: Grid, load_cases: Names, fill_down: bool) -> Names:
    """The design case. Under one name, each combination key, construction stage or step is a case of its own."""
    cases = _names(grid, "combination").or_else(_names(grid, "case")).or_else(_names(grid, "load")).or_else(load_cases)
    cases = cases.filled_down() if fill_down else cases
    for kind in ("combination_key", "column", "construction_stage", "step", "extreme"):
        if kind in grid.blocks:
            cases = cases.qualified(
                _names(grid, kind), keep=frozenset(() if kind == "extreme" else load_cases.names[1:])
            )
    return cases


def _numbers(grid: Grid, kind: str, style: numbers.Style) -> Floats:
    parts: list[Floats] = [grid.numbers.get(kind, np.zeros(0))]
    for block in grid.blocks[kind]:
        try:
            parts.append(numbers.parse(block, style))
        except numbers.CellError as error:
            raise grid.error(error.cause, int(grid.lines[sum(map(len, parts)) + error.index]), kind) from None
    return np.concatenate(parts) * grid.layout.scales[kind]


def _decode(grid: Grid, kind: str, column: Names, meanings: list[float | None], expected: str) -> Floats:
    for code, meaning in enumerate(meanings):
        if meaning is None and (rows := np.flatnonzero(column.codes == code)).size:
            cause = Text("“{cell}” is none of: {expected}", "«{cell}» — не из списка: {expected}")
            raise grid.error(cause.format(cell=column.names[code], expected=expected), int(grid.lines[rows[0]]), kind)
    return np.array(meanings, dtype=float)[column.codes]


def _choice(grid: Grid, kind: str, words: Mapping[str, int], expected: str) -> Indices:
    column = _names(grid, kind)
    return _decode(grid, kind, column, [words.get(fold(name)) for name in column.names], expected).astype(np.intp)


def _positions(grid: Grid, style: numbers.Style, labels: Names, fill_down: bool) -> tuple[Floats, bool]:
    if "x" in grid.blocks:
        return _numbers(grid, "x", style), False
    if "N_end" in grid.blocks:
        return np.zeros(len(grid.lines)), True
    if "part" in grid.blocks:
        parts = _names(grid, "part")
        return _decode(
            grid, "part", parts, [presets.share_of(name) for name in parts.names], "I, 1/4, 2/4, 3/4, J"
        ), True
    if "section" in grid.blocks:
        sections = _names(grid, "section").filled_down() if fill_down else _names(grid, "section")
        counted = [int(name) if name.isdecimal() and int(name) > 0 else None for name in sections.names]
        number = _decode(grid, "section", sections, list(counted), "1, 2, 3, …")
        last = np.zeros(len(labels.names))
        np.maximum.at(last, labels.codes, number)
        steps = last[labels.codes] - 1
        return np.where(steps > 0, (number - 1) / np.maximum(steps, 1), np.nan), True
    return np.full(len(grid.lines), np.nan), False
