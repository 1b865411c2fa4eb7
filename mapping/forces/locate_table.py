"""Finds the force tables of a file, and accounts for every sheet of it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from ...common.account import Entry, Fate
from ...common.errors import InputError
from ...common.names import fold, some
from ...common.text import Text, info, need
from . import captions
from .bars import Bars, midas_bars
from .blocks import Block, Row, blocks_of, header_height, texts
from .headers import QUANTITY, HeaderError, has_unclear_forces, recognise
from .layout import layout_of, scale_of
from .leftovers import CELLS, Ledger, may_hold_forces
from .numbers import SEPARATOR, is_number
from .options import ForceOptions
from .saf import Saf, read_saf
from .sheets import Sheet, error_at, sheets_of

MOST_TITLE_ROWS = 1000  # of a text file

SHEETS = Text("Sheets", "Листы")
_GEOMETRY = Entry(SHEETS, Fate.USED, Text("nodes and elements", "узлы и конечные элементы"))
_OF_SAF = Entry(SHEETS, Fate.USED, Text("units, axes, combinations, members", "единицы, оси, сочетания, стержни"))
_SAF_MODEL = Entry(SHEETS, Fate.HARMLESS, Text("no forces of members, by SAF", "по SAF, не усилия в стержнях"))
_NOT_CHOSEN = Entry(SHEETS, Fate.HARMLESS, Text("left out by sheet under [forces]", "не указаны в sheet в [forces]"))
HIDDEN = need(
    "forces.hidden_sheet",
    'Hidden sheets hold forces: {names}. Unhide them, or name those to read, as sheet = ["A", "B"] under [forces].',
    'На скрытых листах есть усилия: {names}. Покажите их либо перечислите нужные листы в [forces]: sheet = ["A", "B"].',
)
SHEETS_LEFT = info(
    "forces.sheets_left",
    "These sheets may hold forces, but sheet under [forces] leaves them out: {names}.",
    "На этих листах могут быть усилия, но они не указаны в sheet в [forces]: {names}.",
)
OTHER_SIGN = need(
    "forces.other_sign",
    '{file} says “{names}”. Under [forces] list the forces whose sign is opposite to ours, as flip = ["N"].',
    'В {file} сказано: «{names}». Перечислите в [forces] усилия со знаком, обратным принятому: flip = ["N"].',
)
_NO_HEADER = Text(
    "no header row with a member column and a force column, such as member, case, x_m, N_kN, My_kNm; "
    'other headers can be declared under [forces.columns], as member = "Frame" and My = "M3"',
    "нет строки заголовков со столбцом элемента и столбцом усилия, например member, case, x_m, N_kN, My_kNm; "
    'другие заголовки можно объявить в [forces.columns]: member = "Frame", My = "M3"',
)


@dataclass
class Contents:
    ledger: Ledger
    blocks: list[Block] = field(default_factory=list)
    rest: list[tuple[Sheet, list[Row]]] = field(default_factory=list)  # the cells that are in no table
    saf: Saf | None = None
    bars: Bars | None = None


def contents_of(path: Path, options: ForceOptions) -> Contents:
    sheets, found = sheets_of(path), Contents(Ledger(path.name))
    if not any(sheet.name for sheet in sheets):
        sheets = [_best_separator(path, sheets, options)]
    chosen = [_named(sheets, name, path) for name in dict.fromkeys(options.sheet or ()) if sheets[0].name]
    sheets = _besides_the_model(path, sheets, found, options)
    for sheet in chosen or sorted(sheets, key=lambda sheet: sheet.hidden):
        blocks, rest = blocks_of(path, sheet, options)
        if not blocks and found.blocks and _continues(rest, found.blocks[-1]):
            blocks, rest = blocks_of(path, sheet, options, found.blocks[-1])
        if chosen and not blocks:
            raise _no_header(path, [(sheet, rest)], options)
        if blocks and sheet.hidden and not chosen and any(not block.sheet.hidden for block in found.blocks):
            found.ledger.note(SHEETS, HIDDEN, sheet.name)
        else:
            found.blocks += blocks
            found.rest.append((sheet, rest))
    if not found.blocks:
        raise _no_header(path, found.rest, options)
    for sheet in (sheet for sheet in sheets if chosen and sheet not in chosen):
        if may_hold_forces(list(enumerate(islice(sheet.rows(), 60), start=1)), options):
            found.ledger.note(SHEETS, SHEETS_LEFT, sheet.name)
        else:
            found.ledger.add(_NOT_CHOSEN, sheet.name)
    _find_units(found, options)
    if options.flip is None:
        said = (text for _, rest in found.rest for _, row in rest[:200] for text in texts(row))
        found.ledger.note(CELLS, OTHER_SIGN, *filter(captions.reverses_signs, said))
    return found


def _besides_the_model(path: Path, sheets: list[Sheet], found: Contents, options: ForceOptions) -> list[Sheet]:
    """Reads the sheets that describe the analysis model, and returns the others."""
    if saf := read_saf(path, sheets, options):
        found.saf, found.bars, taken = saf, saf.bars, saf.sheets
        for name in taken:
            found.ledger.add(_OF_SAF if name in saf.used else _SAF_MODEL, name)
    else:
        found.bars, taken = midas_bars(sheets, options)
        found.ledger.add(_GEOMETRY, *taken)
    return [sheet for sheet in sheets if sheet.name not in taken]


def _find_units(found: Contents, options: ForceOptions) -> None:
    words = [", ".join(texts(row)) for _, rest in found.rest for _, row in rest[:200] if len(texts(row)) <= 3]
    elsewhere = captions.units_in(word for word in words if captions.is_about_units(word))
    for block in found.blocks:
        of_sheet = (found.saf.units if found.saf else {}) | captions.units_in(
            [block.sheet.name] * (len(block.sheet.name) > 2)
        )
        for index in block.layout.measured:
            column = block.layout.all[index]
            column = column if column.kind in QUANTITY else replace(column, kind="x")
            try:
                block.scales[index] = scale_of(column, block.stated, of_sheet | block.earlier, elsewhere, options)
            except HeaderError as error:
                raise block.error(error.cause, block.line) from None


def _best_separator(path: Path, sheets: list[Sheet], options: ForceOptions) -> Sheet:
    """The one that gives the header the most known columns."""

    def known(sheet: Sheet) -> int:
        top: list[list[str]] = []
        for row in islice(sheet.rows(), MOST_TITLE_ROWS):
            top.append(row)
            if len(row) > 1 and (height := header_height(top, options)):
                return sum(recognise(cell, options)[0] is not None for each in top[-height:] for cell in each)
        return 0

    scores, errors = [], []
    for sheet in sheets:
        try:
            scores.append(known(sheet))
        except InputError as error:
            scores.append(0)
            errors.append(error)
    if not any(scores):
        tops = [(sheet, list(enumerate(islice(sheet.rows(), MOST_TITLE_ROWS), 1))) for sheet in sheets if not errors]
        raise errors[0] if errors else _no_header(path, tops, options)
    return sheets[scores.index(max(scores))]


def _no_header(path: Path, sheets: list[tuple[Sheet, list[Row]]], options: ForceOptions) -> InputError:
    for sheet, rows in sheets:
        for number, cells in rows[:MOST_TITLE_ROWS]:
            try:
                if has_unclear_forces(cells, options):
                    layout_of([cells], options)
            except HeaderError as error:
                return error_at(path, sheet, error.cause, number)
    return InputError(path, _NO_HEADER)


def _named(sheets: list[Sheet], name: str, path: Path) -> Sheet:
    for sheet in sheets:
        if fold(sheet.name) == fold(name):
            return sheet
    cause = Text("there is no sheet “{name}”, only {names}", "нет листа «{name}», есть только {names}")
    raise InputError(path, cause.format(name=name, names=some(sheet.name for sheet in sheets)))


def _continues(rows: list[Row], block: Block) -> bool:
    """Whether a sheet with no header starts with a row like the last of a table, and names one of its members."""
    if not rows or not len(block.lines):
        return False
    row, titled = rows[0][1], block.layout.all
    last = {index: block.cells[index][-1].rpartition(SEPARATOR)[2] for index in titled}
    filled = {index: is_number(cell) for index, cell in enumerate(row) if cell.strip()}
    member = block.layout.columns["member"]
    alike = filled == {index: is_number(cell) for index, cell in last.items() if cell.strip()}
    names = {name for chunk in block.cells[member] for name in chunk.split(SEPARATOR)}
    return alike and member in filled and not all(filled.values()) and row[member] in names
