"""Turns the blocks of a force file into one table, and says how each column was understood."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Literal

import numpy as np

from ...checks.core import Floats
from ...checks.core.forces import COMPONENTS
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...common.account import Entry, Fate
from ...common.errors import InputError
from ...common.names import fold
from ...common.text import Note, Text, default, info, need
from . import captions, numbers, presets, units
from .blocks import Block
from .columns import Names, choice, decode, names_at, names_of, numbers_at
from .envelopes import is_envelope
from .headers import QUANTITY, recognise
from .headings import Part, with_headings
from .layout import SIDES
from .leftovers import COLUMNS, ROWS, TABLES, Ledger, judge_cells, judge_columns
from .locate_table import Contents, contents_of
from .options import ForceOptions
from .statements import doubt_factors, doubt_signs, doubt_states, states_of
from .table import STATES, ForceTable, joined, number_keys, stack

ABSENT = default(
    "forces.absent_columns",
    "{file} has no column for {names}: taken as zero.",
    "В {file} нет столбцов {names}: приняты нули.",
)
BLANK = default(
    "forces.blank_cells",
    "{file}: blank force cells are taken as zero, in rows {names}.",
    "{file}: пустые ячейки усилий приняты за ноль, строки {names}.",
)
SKIPPED = info(
    "forces.skipped_rows",
    "{file}: rows with no forces are not used: {names}.",
    "{file}: пропущены строки без усилий: {names}.",
)
WHICH_SIGN = need(
    "forces.which_sign",
    '{file}: some programs count compression as positive in “{names}”. Under [forces] set flip = ["N"] if this one '
    "does, or flip = [] if tension is positive.",
    '{file}: в столбце «{names}» некоторые программы считают положительным сжатие. Задайте в [forces] flip = ["N"], '
    "если это так, либо flip = [], если положительно растяжение.",
)
MAYBE_ERRORS = need(
    "forces.maybe_errors",
    "{file}: in this format a failed formula cannot be told from a blank, as in rows {names}. Type zeros there, or "
    "save the workbook as XLSX.",
    "{file}: в этом формате ошибку в формуле не отличить от пустой ячейки, строки {names}. Впишите нули либо сохраните "
    "книгу как XLSX.",
)
LONG_TERM_ONLY = need(
    "forces.long_term_only",
    "The table has only the long-term part of the design forces, type CL: export type C too.",
    "В таблице есть только длительная часть расчётных усилий, тип CL: выгрузите и тип C.",
)
NO_RESULTS = need(
    "forces.combination_without_rows",
    "{file} defines strength combinations that have no results: {names}. Export them, or delete them from "
    "StructuralLoadCombination.",
    "В {file} заданы сочетания по прочности, для которых нет результатов: {names}. Выгрузите их либо удалите с листа "
    "StructuralLoadCombination.",
)
_NO_MEMBER = Text(
    "the member is blank; if blanks repeat the member above, set fill_down = true under [forces]",
    "не указан элемент; если пустая ячейка повторяет элемент выше, задайте fill_down = true в [forces]",
)

_READ = Text("{count} rows of forces", "строк усилий: {count}")
_AS_FORCE = Text(
    "{kind} in {unit}{sign}: from {low:.6g} to {high:.6g} {ours}",
    "{kind} в {unit}{sign}: от {low:.6g} до {high:.6g} {ours}",
)
_REVERSED = Text(", sign reversed", ", знак обращён")
_OURS = {"force": (1e3, Text("kN", "кН")), "moment": (1e6, Text("kN·m", "кН·м")), "length": (1e3, Text("m", "м"))}
_MEANINGS = {
    ("member", "rib"): Text("the member", "элемент"),
    ("combination", "case", "load", "load_case"): Text("the case", "сочетание или загружение"),
    ("combination_key", "column", "construction_stage", "step", "extreme", "component"): Text(
        "tells the cases apart", "различает сочетания"
    ),
    ("part", "section"): Text("the position", "положение сечения"),
    ("limit_state", "group"): Text("the limit state", "предельное состояние"),
    ("stage",): Text("the stage", "стадия"),
}
_SECOND_NAME = Entry(COLUMNS, Fate.HARMLESS, Text("another name of the member", "другое имя элемента"))
_LOAD = Entry(COLUMNS, Fate.USED, Text("the load", "нагрузка"))

_CASE_KINDS = ("combination", "case", "load")
_STAGE_OF = {"": 0, "1": 1, "2": 2, "i": 1, "ii": 2, "1.0": 1, "2.0": 2, "1,0": 1, "2,0": 2}


def read_table(path: Path, options: ForceOptions) -> ForceTable:
    found = contents_of(path, options)
    if not any(len(b.lines) or b.skipped for b in found.blocks):  # a template that is not filled in yet is no error
        raise InputError(path, Text("the table has a header but no forces", "в таблице есть заголовок, но нет усилий"))
    parts: dict[Part, int] = {}
    read = [piece for block in found.blocks for piece in _pieces(block, found, parts, options)]
    tables = [table for table, _ in read]
    if len({table.relative for table in tables if len(table)}) > 1:
        cause = Text("the tables give positions in different ways", "в таблицах сечения заданы по-разному")
        raise InputError(path, cause)
    table = tables[0] if len(tables) == 1 else joined(sorted(tables, key=lambda table: not len(table)))
    if len(table):
        table = with_headings(table, np.concatenate([part for _, part in read]), list(parts))
    ledger = found.ledger
    for sheet, rows in found.rest:
        judge_cells(sheet, rows, found.blocks, table.labels, ledger, options)
    doubt_factors(found, table, options)
    if found.saf:
        given = {name for block in found.blocks for name in names_of(block, "combination").names}
        ledger.note(ROWS, NO_RESULTS, *sorted(found.saf.ultimate - given))
    return replace(table, bars=found.bars, notes=ledger.notes, account=ledger.entries)


def _pieces(
    block: Block, found: Contents, parts: dict[Part, int], options: ForceOptions
) -> list[tuple[ForceTable, Indices]]:
    """A table for each group of force columns, with each row's number among the `parts`, which it adds to."""
    layout, ledger = block.layout, found.ledger
    chunks = [chunk for index in layout.measured for chunk in block.cells[index]]
    style = numbers.style_of(chunks, block.sheet.separator, options.decimal)
    flipped = presets.FLIPS.get(layout.preset or "", ()) if options.flip is None else options.flip
    fill_down = layout.preset in ("lira", "scad") if options.fill_down is None else options.fill_down
    labels, load_cases = names_of(block, "member").or_else(names_of(block, "rib")), names_of(block, "load_case")
    labels = labels.filled_down() if fill_down else labels
    if not labels.codes.all():
        raise block.error(_NO_MEMBER, block.lines[labels.codes.argmin()], layout.columns["member"])
    heading = np.searchsorted([line for line, _ in block.headings], block.lines)
    fresh = np.diff(heading, prepend=-1) != 0
    fresh |= (np.diff(labels.codes, prepend=-1) != 0) & (not fill_down)
    cases, repeats = _cases(block, load_cases, fresh | (options.fill_down is False))
    bare = presets.load_cases_among(load_cases.names[1:])
    x, relative = _positions(block, style, labels, fill_down)
    loads = _account(block, x, ledger, options)
    if (within := np.logical_or.reduce([names_of(block, k).codes > 0 for k in _CASE_KINDS]) * load_cases.codes).any():
        loads.append(Names(load_cases.names, within))  # the parts of a combination, perhaps
    sides = (*names_of(block, "extreme").names[1:], *SIDES)
    like = ForceTable(
        file=block.path.name,
        labels=labels.names,
        cases=cases.names,
        label=labels.codes,
        case=cases.codes,
        state=states_of(block, heading, repeats, found, options),
        stage=choice(block, "stage", _STAGE_OF, "1, 2", repeats),
        x=x,
        values=np.zeros((0, len(COMPONENTS))),
        line=block.lines,
        relative=relative,
        load_cases=bare | {f"{name} ({side})" for name in bare for side in sides},
        undecided="load" in layout.columns and presets.may_be_load_cases(cases.names),
        envelopes=_envelopes(block, cases),
        exported=bool(found.saf or layout.preset),
        z_up=options.z_up,
        component=_components(block),
        doubts=_long_term_only(block, labels),
        signs_stated=options.flip is not None or layout.preset is not None,
        unproven_Mz=options.flip is None and layout.preset in presets.UNPROVEN_MZ,
        governing_sections=options.governing_sections,
    )
    pieces = []
    for name, group in layout.groups.items():
        table = _with_forces(block, like, group, style, flipped, ledger)
        doubt_signs(block, table, ledger, options)
        doubt_states(block, table, ledger)
        if state := captions.state_named(name):  # as “Нормативные” over some columns, and “Расчётные” over the others
            table = replace(table, state=np.full(len(table), STATES.index(state)))
        part = _parts(block, found, heading, loads, "" if name in SIDES else name, parts)
        if name in SIDES:
            table = replace(table, cases=tuple(f"{case} ({name})".lstrip() for case in table.cases), envelopes="apart")
        pieces.append((table, np.tile(part, 2) if "N_end" in group else part))
    return pieces


def _with_forces(
    block: Block,
    like: ForceTable,
    group: dict[str, int],
    style: numbers.Style,
    flipped: tuple[str, ...],
    ledger: Ledger,
) -> ForceTable:
    def column(kind: str) -> Floats:
        flip = kind.removesuffix("_end") in flipped
        found = numbers_at(block, group[kind], style) * (-1 if flip else 1)
        _account_for_numbers(block, group[kind], kind, found, ledger, flip=flip)
        return found

    values = np.zeros((len(block.lines), len(COMPONENTS)))
    for index, name in enumerate(COMPONENTS):
        if name in group:
            values[:, index] = column(name)
    blank = np.isnan(values)
    values[blank] = 0
    ledger.note(COLUMNS, ABSENT, *(name for name in COMPONENTS if name not in group))
    ledger.note(ROWS, MAYBE_ERRORS if block.sheet.hides_errors else BLANK, *map(str, block.lines[blank.any(axis=1)]))
    table = replace(like, values=values)
    if "N_end" not in group:
        return table
    at_end = values.copy()  # a midas truss table has both ends in one row
    at_end[:, 0] = np.nan_to_num(column("N_end"))
    return stack(table, [table, replace(table, x=np.ones(len(table)), values=at_end)])


def _account(block: Block, x: Floats, ledger: Ledger, options: ForceOptions) -> list[Names]:
    """For all but the forces. Returns the columns that are not known by their headers, but name loads."""
    layout = block.layout
    ledger.add(Entry(TABLES, Fate.USED, _READ.format(count=len(block.lines))), block.area)
    ledger.note(ROWS, MAYBE_ERRORS if block.sheet.hides_errors else SKIPPED, *(str(line) for line, _ in block.skipped))
    for kind, index in layout.columns.items():
        if meaning := next((text for kinds, text in _MEANINGS.items() if kind in kinds), None):
            ledger.add(Entry(COLUMNS, Fate.USED, meaning), layout.all[index].title)
        elif kind == "x":
            _account_for_numbers(block, index, kind, x, ledger, flip=False)
        elif kind not in QUANTITY and index != layout.columns["member"]:
            ledger.add(_SECOND_NAME, layout.all[index].title)
    if "N" in layout.columns and fold(layout.title("N")).startswith("fx") and options.flip is None:
        ledger.note(COLUMNS, WHICH_SIGN, layout.title("N"))
    loads = judge_columns(block, ledger, options)
    ledger.add(_LOAD, *(layout.all[index].title for index in loads))
    return [names_at(block, index) for index in loads]


def _account_for_numbers(block: Block, index: int, kind: str, values: Floats, ledger: Ledger, *, flip: bool) -> None:
    size, ours = _OURS[QUANTITY[kind]]
    low, high = (np.nan_to_num(pick.reduce(values, initial=np.nan)) / size + 0.0 for pick in (np.fmin, np.fmax))
    unit = units.name(block.scales[index], QUANTITY[kind])
    sign = _REVERSED if flip else ""
    how = _AS_FORCE.format(
        kind=kind.removesuffix("_end"), unit=unit, sign=sign, low=float(low), high=float(high), ours=ours
    )
    ledger.add(Entry(COLUMNS, Fate.USED, how), block.layout.all[index].title)


def _parts(
    block: Block, found: Contents, heading: Indices, loads: list[Names], group: str, parts: dict[Part, int]
) -> Indices:
    sheets = {each.sheet.name for each in found.blocks}
    sheet = block.sheet.name if len(sheets) > 1 else ""
    on_sheet = {tuple(words) for each in found.blocks if each.sheet is block.sheet for _, words in each.headings}
    headings = [(block.line, []), *block.headings]
    keys = number_keys(heading, *(column.codes for column in loads)) if loads else heading
    codes = np.zeros(keys.max(initial=0) + 1, np.intp)
    for key, row in zip(*np.unique(keys, return_index=True), strict=True):
        line, words = headings[heading[row]]
        tags = [group, *(column.names[column.codes[row]] for column in loads)]
        own = words[-1:] if len(on_sheet) > 1 or heading.min() < heading.max() else []
        name = ", ".join(filter(None, (sheet, *own, *tags)))
        part = Part(
            name, tuple(filter(None, (block.sheet.name, *words, *tags))), f"[{block.sheet.area((line, line), (0, 0))}]"
        )
        codes[key] = parts.setdefault(part, len(parts))
    return codes[keys]


def _long_term_only(block: Block, labels: Names) -> tuple[tuple[Note, frozenset[str]], ...]:
    groups = names_of(block, "group")
    kinds = np.array([fold(name) for name in groups.names])
    if presets.LONG_TERM not in kinds:
        return ()
    lacking = np.setdiff1d(
        labels.codes[(kinds == presets.LONG_TERM)[groups.codes]], labels.codes[(kinds == "c")[groups.codes]]
    )
    return ((LONG_TERM_ONLY, frozenset(labels.names[code] for code in lacking)),)


def _components(block: Block) -> Indices | None:
    if "component" not in block.layout.columns:
        return None
    column = names_of(block, "component")
    kinds = (recognise(name, ForceOptions())[0] for name in column.names)
    codes = {name: 1 + index for index, name in enumerate(COMPONENTS)} | {"Mx": 1 + COMPONENTS.index("T")}
    return np.array([codes.get(kind or "", 0) for kind in kinds])[column.codes]


def _envelopes(block: Block, cases: Names) -> Literal["apart", "concurrent"] | None:
    columns = block.layout.columns.keys()
    if not columns & {"load", "extreme", "part"} or not any(map(is_envelope, cases.names)):
        return None
    return "concurrent" if columns & {"component", "N_end"} else "apart"


def _cases(block: Block, load_cases: Names, fresh: Mask) -> tuple[Names, Mask]:
    """The design case, and the rows that repeat the one above, as where merged cells were saved as text.

    Under one name, each combination key, construction stage or step is a case of its own.
    """
    cases = names_of(block, "combination")
    for other in (names_of(block, "case"), names_of(block, "load"), load_cases):
        cases = cases.or_else(other)
    blank, cases = cases.codes == 0, cases.filled_down(stop=fresh)
    repeats = blank & (cases.codes > 0)
    for kind in ("combination_key", "column", "construction_stage", "step", "extreme"):
        if kind in block.layout.columns:
            keep = frozenset(() if kind == "extreme" else load_cases.names[1:])
            cases = cases.qualified(names_of(block, kind), keep=keep)
    return cases, repeats


def _positions(block: Block, style: numbers.Style, labels: Names, fill_down: bool) -> tuple[Floats, bool]:
    if "x" in block.layout.columns:
        return numbers_at(block, block.layout.columns["x"], style), False
    if "N_end" in block.layout.columns:
        return np.zeros(len(block.lines)), True
    if "part" in block.layout.columns:
        parts = names_of(block, "part")
        return decode(
            block, "part", parts, [presets.share_of(name) for name in parts.names], "I, 1/4, 2/4, 3/4, J"
        ), True
    if "section" in block.layout.columns:
        sections = names_of(block, "section").filled_down() if fill_down else names_of(block, "section")
        counted = [int(name) if name.isdecimal() and int(name) > 0 else None for name in sections.names]
        number = decode(block, "section", sections, counted, "1, 2, 3, …")
        last = np.zeros(len(labels.names))
        np.maximum.at(last, labels.codes, number)
        steps = last[labels.codes] - 1
        return np.where(steps > 0, (number - 1) / np.maximum(steps, 1), np.nan), True
    return np.full(len(block.lines), np.nan), False
