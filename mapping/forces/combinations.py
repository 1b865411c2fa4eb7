"""Adds rows up: load cases into combinations, and stages into totals."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...checks.core import Floats, LimitState
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...common.errors import InputError
from ...common.names import fold, some
from ...common.text import Text, info, need
from .captions import are_separate_loads, is_not_for_strength
from .options import Combination, ForceOptions
from .table import STATES, ForceTable, number_keys, stack

UNCOMBINED = info(
    "forces.uncombined",
    "These cases are in no combination and are checked as design cases, with no factors: {names}.",
    "Эти загружения не входят в сочетания и проверяются как расчётные, без коэффициентов: {names}.",
)
BARE_LOAD_CASES = need(
    "forces.bare_load_cases",
    "These load cases are in no combination, so each is checked alone, unfactored: {names}. Give [combinations], or "
    "design_cases = true under [forces] if each is a design case.",
    "Эти загружения не входят в сочетания и проверены по отдельности, без коэффициентов: {names}. Задайте "
    "[combinations] либо design_cases = true в [forces], если каждое из них — расчётное сочетание.",
)
MAYBE_LOAD_CASES = need(
    "forces.maybe_load_cases",
    "The Load column does not tell combinations from unfactored load cases: {names}. Give [combinations], or "
    "design_cases = true under [forces] if these are design combinations.",
    "По столбцу Load нельзя отличить сочетания от загружений без коэффициентов: {names}. Задайте [combinations] либо "
    "design_cases = true в [forces], если это расчётные сочетания.",
)
LOAD_CASES_LEFT = info(
    "forces.load_cases_left",
    "The table has combinations, so its separate load cases are not checked: {names}.",
    "В таблице есть сочетания, поэтому отдельные загружения не проверяются: {names}.",
)
HEADED = need(
    "forces.headed_load_cases",
    "These may be separate loads of the same members, and each is checked alone: {names}. Add them up in "
    "[combinations]; or under [forces] set design_cases = true if each is a design case, or name the sheets to read.",
    "Это могут быть отдельные нагрузки на одни и те же элементы, и они проверены порознь: {names}. Сложите их в "
    "[combinations] либо задайте в [forces] design_cases = true, если это расчётные сочетания, или "
    "нужные листы в sheet.",
)
NO_STRENGTH_CASE = need(
    "forces.no_strength_case",
    "By their names these are not design cases for strength, and the table has no others: {names}. Add the strength "
    "cases, and give these their limit_state; or set design_cases = true under [forces] if they are design cases.",
    "Судя по именам, это не расчётные сочетания по прочности, а других в таблице нет: {names}. Добавьте сочетания по "
    "прочности, а этим укажите limit_state, либо задайте design_cases = true в [forces], если они расчётные.",
)
UNCLEAR_STAGE = need(
    "forces.unclear_stage",
    "{file}, {place}: rows of one stage, case and position may be loads to add up, or alternatives. Give each load "
    "its own case and use [combinations]; give the two sides of a step in the moment slightly different positions.",
    "{file}, {place}: строки одной стадии, сочетания и сечения могут быть и слагаемыми, и вариантами. Дайте каждой "
    "нагрузке своё имя и задайте [combinations]; для двух сторон скачка момента задайте немного разные координаты.",
)
REPEATED_STAGE = info(
    "forces.repeated_stage",
    "{file}, {place}: several rows of one stage, case and position are added up, as separate loads.",
    "{file}, {place}: строки одной стадии, сочетания и сечения суммируются как отдельные нагрузки.",
)

_KINDS = 7  # of rows at one place: static, or the extreme of one of the six forces
_STEP = 0.25  # of a diagram's greatest moment: a lesser step between two rows is a jump, as at a cross-beam


def _place_key(table: ForceTable) -> NDArray:
    return np.where(np.isnan(table.x), -np.inf, np.round(table.x, 6 if table.relative else 0))


def _rows_of(table: ForceTable, case: str, key: str) -> Indices:
    codes = [code for code, name in enumerate(table.cases) if name == case]
    codes = codes or [code for code, name in enumerate(table.cases) if fold(name) == fold(case)]
    rows = np.flatnonzero(np.isin(table.case, codes))
    if not len(rows) and (len(table) or not codes):
        names = filter(None, (table.cases[code] for code in np.unique(table.case)))
        cause = Text(
            "there is no case “{case}”, which {key} in the project file names; the table has {names}",
            "нет загружения «{case}», указанного в {key} файла проекта; в таблице есть {names}",
        )
        raise InputError(table.file, cause.format(case=case, key=key, names=some(names)))
    return rows


def classify(table: ForceTable, options: ForceOptions) -> ForceTable:
    """Apply the limit states and stages that the project file gives to cases."""
    state, stage = table.state.copy(), table.stage.copy()
    for case, named in options.limit_states.items():
        state[_rows_of(table, case, "forces.limit_states")] = STATES.index(named)
    for case, number in options.stages.items():
        stage[_rows_of(table, case, "forces.stages")] = number
    table = replace(table, state=state, stage=stage)
    if options.design_cases:
        return replace(table, load_cases=frozenset(), undecided=False, headed=frozenset())
    if len(table.cases) < 100 and not table.undecided and not table.computed:
        plain = (table.state == STATES.index(LimitState.STRENGTH)) & (table.stage == 0)
        names = [table.cases[code] for code in np.flatnonzero(np.bincount(table.case[plain]))]
        if are_separate_loads(names) and not (len(names) > 1 and table.load_cases):
            return replace(table, headed=frozenset(names))
        if names and all(map(is_not_for_strength, names)) and not table.stage.any():
            return replace(table, unfactored=frozenset(names))
    return table


def combine(table: ForceTable, combinations: Mapping[str, Combination]) -> ForceTable:
    """Replace load cases by the combinations made from them."""
    if not len(table) or not (combinations or table.load_cases or table.undecided or table.headed or table.unfactored):
        return table
    table = replace(table, side=np.zeros(len(table), np.intp))
    places = number_keys(table.label, _place_key(table))
    free = np.ones(len(table), dtype=bool)
    made: list[ForceTable] = []
    for code, (name, combination) in enumerate(combinations.items(), start=len(table.cases)):
        terms = {case: _rows_of(table, case, f"combinations.{name}") for case in combination.factors}
        free[np.concatenate(list(terms.values()))] = False
        for part in _superpose(table, places, terms, combination.factors):
            state = STATES.index(combination.limit_state)
            made.append(replace(part, case=np.full(len(part), code), state=np.full(len(part), state)))
    separate = np.isin(table.case, [code for code, name in enumerate(table.cases) if name in table.load_cases])
    strength = table.state == STATES.index(LimitState.STRENGTH)
    separate &= strength  # one given another limit state is meant for it
    notes = []
    if (free & separate).any() and (free & ~separate & strength).any():
        notes.append(LOAD_CASES_LEFT.format(names=_case_names(table, free & separate)))
        free &= ~separate
    headed = free & strength & np.isin(table.case, [c for c, name in enumerate(table.cases) if name in table.headed])
    idle = free & strength & np.isin(table.case, [c for c, name in enumerate(table.cases) if name in table.unfactored])
    if idle.any() and not any(each.limit_state is LimitState.STRENGTH for each in combinations.values()):
        notes.append(NO_STRENGTH_CASE.format(names=_case_names(table, idle)))
    elif headed.any():
        notes.append(HEADED.format(names=_case_names(table, headed)))
    elif (free & separate).any() and (table.exported or len(np.unique(table.case[separate])) > 1):
        notes.append(BARE_LOAD_CASES.format(names=_case_names(table, free & separate)))
    elif table.undecided and (free & strength).any():
        notes.append(MAYBE_LOAD_CASES.format(names=_case_names(table, free & strength)))
    elif (unfactored := free & strength if combinations else free & separate).any():
        notes.append(UNCOMBINED.format(names=_case_names(table, unfactored)))
    combined = stack(table, [table.take(np.flatnonzero(free)), *made])
    return replace(combined, cases=(*table.cases, *combinations)).noting(*notes)


def _case_names(table: ForceTable, rows: NDArray[np.bool_]) -> str:
    return some(table.cases[code] for code in np.unique(table.case[rows]))


def _superpose(
    table: ForceTable, places: Indices, terms: Mapping[str, Indices], factors: Mapping[str, float]
) -> Iterable[ForceTable]:
    """The factored sum. Rows by max value pair up by their component, and the two sides of a jump in order."""
    everything = np.concatenate(list(terms.values()))
    staged = bool(table.stage[everything].any())
    if staged and not table.stage[everything].all():
        raise InputError(table.file, _MIXED, table.place(int(everything[table.stage[everything].argmin()])))
    for case, rows in terms.items():
        if (
            lacking := np.flatnonzero(np.bincount(places[rows], minlength=places.max() + 1)[places[everything]] == 0)
        ).size:
            raise InputError(table.file, _LACKING.format(case=case), table.place(int(everything[lacking[0]])))
    component = np.zeros(len(table), np.intp) if table.component is None else table.component
    keys = places * _KINDS + component
    wanted = np.unique(keys[everything])
    by_max = np.bincount(wanted // _KINDS, wanted % _KINDS) > 0
    wanted = wanted[(wanted % _KINDS > 0) | ~by_max[wanted // _KINDS]]
    runs = {case: _runs(table, rows, keys, wanted) for case, rows in terms.items()}
    sides = np.maximum.reduce([count for _, _, count in runs.values()])
    slot = np.repeat(np.arange(len(wanted)), sides)
    side = np.arange(len(slot)) - np.repeat(np.cumsum(sides) - sides, sides)
    total = np.zeros((len(slot), table.values.shape[1]))
    picked = everything
    for case, (ordered, first, count) in runs.items():
        picked = ordered[first[slot] + np.minimum(side, count[slot] - 1)]
        if staged:  # the stages are added up later
            apart = side * _KINDS + wanted[slot] % _KINDS
            yield replace(table.take(picked), values=factors[case] * table.values[picked], side=apart)
        total += factors[case] * table.values[picked]
    if not staged:
        yield replace(table.take(picked), values=total)


def _runs(table: ForceTable, rows: Indices, keys: Indices, wanted: Indices) -> tuple[Indices, Indices, Indices]:
    """A case's rows in order, and for each wanted place and component the first of them and their number.

    Static rows go with every component. A case that lacks one gives the row in which that force is greatest.
    """
    ordered = rows[np.argsort(keys[rows], kind="stable")]
    own = keys[ordered]
    static = wanted - wanted % _KINDS
    sought = np.where(own.searchsorted(wanted, "right") > own.searchsorted(wanted), wanted, static)
    first = own.searchsorted(sought)
    count = own.searchsorted(sought, "right") - first
    for slot in np.flatnonzero(count == 0):
        there = ordered[first[slot] : own.searchsorted(static[slot] + _KINDS)]
        first[slot] += np.abs(table.values[there, wanted[slot] % _KINDS - 1]).argmax()
    return ordered, first, np.maximum(count, 1)


_LACKING = Text(
    "load case “{case}” has no row for this member and position, so it cannot be combined; add one, zeros if need be",
    "в загружении «{case}» нет строки для этого элемента и сечения; добавьте её, хотя бы с нулями",
)
_MIXED = Text(
    "this row has no stage, but other rows of its case or combination have one",
    "в этой строке нет стадии, хотя в других строках того же сочетания она указана",
)
_HALF = Text(
    "this position has a row for one stage only, though the member has both in this case; add the other",
    "в этом сечении есть строка только одной стадии, хотя у элемента в этом сочетании их две; добавьте вторую",
)


def add_stages(table: ForceTable, own_cases: int) -> ForceTable:
    """Add up the staged rows of each case and position. Cases from `own_cases` on are our combinations."""
    if not table.stage.any():
        return table
    diagram = number_keys(table.label, table.state, table.case)
    staged = table.stage > 0
    if (mixed := np.flatnonzero(~staged & np.isin(diagram, diagram[staged]))).size:
        raise InputError(table.file, _MIXED, table.place(mixed[0]))
    own = np.flatnonzero(staged & (table.case < own_cases))
    side = np.zeros(len(table), np.intp) if table.side is None else table.side.copy()
    side[own], unclear = _sides(table.take(own), diagram[own])
    notes = [UNCLEAR_STAGE.format(file=table.file, place=table.place(row)) for row in own[unclear][:1]]
    place = number_keys(diagram, _place_key(table))
    extra, extra_side = _for_both_sides(table, place, side, own)
    rows = np.append(np.arange(len(table)), extra)
    table, diagram, staged, side = table.take(rows), diagram[rows], staged[rows], np.append(side, extra_side)
    target = number_keys(place[rows], np.where(staged, side, rows))  # a row with no stage is added to nothing
    first_rows = np.unique(target, return_index=True)[1]
    total, stage1 = np.zeros((2, len(first_rows), table.values.shape[1]))
    np.add.at(total, target, table.values)
    np.add.at(stage1, target[table.stage == 1], table.values[table.stage == 1])
    stage1[~staged[first_rows]] = np.nan
    for stage in (1, 2):
        rows = table.stage == stage
        here = np.bincount(target[rows], minlength=len(first_rows))
        if (lacking := np.flatnonzero((here[target] == 0) & np.isin(diagram, diagram[rows]))).size:
            raise InputError(table.file, _HALF, table.place(lacking[0]))
        if not notes and (twice := np.flatnonzero(rows & (here[target] > 1) & (table.case < own_cases))).size:
            notes.append(REPEATED_STAGE.format(file=table.file, place=table.place(twice[0])))
    lowest = np.full(len(first_rows), 2)
    np.minimum.at(lowest, target, table.stage)
    return replace(table.take(first_rows), values=total, stage1=stage1, stage=lowest, side=None).noting(*notes)


def _sides(table: ForceTable, diagram: Indices) -> tuple[Indices, Mask]:
    """The side of a jump that each staged row is on, and the rows of which that is not clear.

    Two rows of a stage at a position are a jump. They are loads to add up where the stage has several at every
    position and statics does not join them into one diagram, or where there are more than two.
    """
    if not len(table):
        return np.zeros(0, np.intp), np.zeros(0, bool)
    stage = number_keys(diagram, table.stage)
    place = number_keys(stage, _place_key(table))
    count, order = np.bincount(place), np.argsort(place, kind="stable")
    starts = np.cumsum(count) - count
    rank = np.empty(len(table), np.intp)
    rank[order] = np.arange(len(table)) - np.repeat(starts, count)
    if count.max() == 1:
        return rank, rank > 0
    values, stage = table.values[order], stage[order][starts]
    spread = np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts)
    largest, greatest = np.maximum.reduceat(np.abs(values), starts), np.zeros(stage.max() + 1)
    np.maximum.at(greatest, stage, largest[:, 4])
    places, doubled = np.bincount(stage), np.bincount(stage, count > 1)
    step = spread[:, 4] > _STEP * greatest[stage]
    differs = np.bincount(stage, spread.any(axis=1)) > 0
    everywhere = (doubled == places)[stage] & ((places[stage] > 1) | step)
    everywhere &= table.relative | ~_run_on(values, table.x[order], starts, count, stage, diagram[order][starts])
    paired = np.logical_and.reduceat(_in_pairs(table, diagram)[order], starts)
    added = differs[stage] & ~paired & ((count > 2) | everywhere)
    cancels = (np.abs(np.add.reduceat(values, starts)) < largest / 2)[:, [0, 4]].any(axis=1)
    cancels &= largest[:, 4] >= _STEP * greatest[stage]
    opposed = (places[stage] < 3) | (np.bincount(stage, cancels) > places / 2)[stage]
    return rank * ~added[place], np.where(added, cancels & opposed, step & ~paired)[place]


def _in_pairs(table: ForceTable, diagram: Indices) -> Mask:
    """The rows of each position at which the table has a stage 1 row, then its stage 2 row, and so on by turns."""
    place = number_keys(diagram, _place_key(table))
    pair = (np.diff(place) == 0) & (np.diff(table.stage) == 1)
    alone = ~(np.append(pair, False) | np.append(False, pair))
    return np.bincount(place, alone)[place] == 0


def _run_on(values: Floats, x: Floats, first: Indices, count: Indices, stage: Indices, diagram: Indices) -> Mask:
    """By position: whether the shears lead from each second row to the next first one better than side by side."""
    at = np.flatnonzero((np.diff(stage) == 0) & (count[:-1] == 2) & (count[1:] == 2))

    def misfit(here: int, there: int) -> Floats:
        a, b = first[at] + here, first[at + 1] + there
        area = (values[a, 1:3] + values[b, 1:3]) / 2 * (x[b] - x[a])[:, None]
        apart = np.abs(np.abs(values[b] - values[a])[:, [5, 4]] - np.abs(area)).sum(axis=1)
        return np.bincount(diagram[at], apart * area.any(axis=1), diagram.max() + 1).astype(float)

    return (misfit(1, 0) < (misfit(0, 0) + misfit(1, 1)) / 4)[diagram]


def _for_both_sides(table: ForceTable, place: Indices, side: Indices, own: Indices) -> tuple[Indices, Indices]:
    """Where only one stage jumps, the rows of the other that serve its further sides too; and those sides."""
    last = np.zeros((place.max() + 1, 3), np.intp)
    np.maximum.at(last, (place[own], table.stage[own]), side[own])
    lacking = (last.max(axis=1)[place[own]] - side[own]) * (side[own] == last[place[own], table.stage[own]])
    rows = np.repeat(own, lacking)
    return rows, side[rows] + 1 + np.arange(len(rows)) - np.repeat(np.cumsum(lacking) - lacking, lacking)
