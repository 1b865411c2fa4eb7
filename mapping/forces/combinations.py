"""Adds rows up: load cases into combinations, and stages into totals."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...checks.core import LimitState
from ...checks.core.working import Indices
from ...common.errors import InputError
from ...common.names import fold, some
from ...common.text import Text, info, need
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
REPEATED_STAGE = info(
    "forces.repeated_stage",
    "{file}, {place}: several rows of one stage, case and position are added up. Give the two sides of a jump in a "
    "diagram slightly different positions.",
    "{file}, {place}: строки одной стадии, сочетания и сечения суммируются. Для двух сторон скачка эпюры задайте "
    "немного разные координаты.",
)


def _place_key(table: ForceTable) -> NDArray:
    return np.where(np.isnan(table.x), -np.inf, np.round(table.x, 6 if table.relative else 0))


def _rows_of(table: ForceTable, case: str, key: str) -> Indices:
    codes = [code for code, name in enumerate(table.cases) if name == case]
    codes = codes or [code for code, name in enumerate(table.cases) if fold(name) == fold(case)]
    if not codes:
        cause = Text(
            "there is no case “{case}”, which {key} in the project file names; the table has {names}",
            "нет загружения «{case}», указанного в {key} файла проекта; в таблице есть {names}",
        )
        raise InputError(table.file, cause.format(case=case, key=key, names=some(filter(None, table.cases))))
    return np.flatnonzero(np.isin(table.case, codes))


def classify(table: ForceTable, options: ForceOptions) -> ForceTable:
    """Apply the limit states and stages that the project file gives to cases."""
    state, stage = table.state.copy(), table.stage.copy()
    for case, named in options.limit_states.items():
        state[_rows_of(table, case, "forces.limit_states")] = STATES.index(named)
    for case, number in options.stages.items():
        stage[_rows_of(table, case, "forces.stages")] = number
    table = replace(table, state=state, stage=stage)
    return replace(table, load_cases=frozenset(), undecided=False) if options.design_cases else table


def combine(table: ForceTable, combinations: Mapping[str, Combination]) -> ForceTable:
    """Replace load cases by the combinations made from them."""
    if not len(table) or not (combinations or table.load_cases or table.undecided):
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
    if (free & separate).any() and len(np.unique(table.case[separate])) > 1:
        notes.append(BARE_LOAD_CASES.format(names=_case_names(table, free & separate)))
    elif table.undecided and not combinations and strength.any():
        notes.append(MAYBE_LOAD_CASES.format(names=_case_names(table, strength)))
    elif (unfactored := free if combinations else free & separate).any():
        notes.append(UNCOMBINED.format(names=_case_names(table, unfactored)))
    combined = stack(table, [table.take(np.flatnonzero(free)), *made])
    return replace(combined, cases=(*table.cases, *combinations)).noting(*notes)


def _case_names(table: ForceTable, rows: NDArray[np.bool_]) -> str:
    return some(table.cases[code] for code in np.unique(table.case[rows]))


def _superpose(
    table: ForceTable, places: Indices, terms: Mapping[str, Indices], factors: Mapping[str, float]
) -> Iterable[ForceTable]:
    """The factored sum. Two rows of a case at one place are the sides of a jump, and pair up in order."""
    count = int(places.max()) + 1
    everything = np.concatenate(list(terms.values()))
    staged = bool(table.stage[everything].any())
    if staged and not table.stage[everything].all():
        raise InputError(table.file, _MIXED, table.place(int(everything[table.stage[everything].argmin()])))
    present = {case: np.bincount(places[rows], minlength=count) for case, rows in terms.items()}
    sides = np.maximum.reduce(list(present.values()))
    for case, found in present.items():
        if (lacking := np.flatnonzero(found[places[everything]] == 0)).size:
            raise InputError(table.file, _LACKING.format(case=case), table.place(int(everything[lacking[0]])))
    slot_place = np.repeat(np.arange(count), sides)
    slot_side = np.arange(len(slot_place)) - np.repeat(np.cumsum(sides) - sides, sides)
    total = np.zeros((len(slot_place), table.values.shape[1]))
    picked = everything
    for case, rows in terms.items():
        ordered = rows[np.argsort(places[rows], kind="stable")]
        first = np.cumsum(present[case]) - present[case]
        picked = ordered[first[slot_place] + np.minimum(slot_side, present[case][slot_place] - 1)]
        if staged:  # the stages are added up later
            yield replace(table.take(picked), values=factors[case] * table.values[picked], side=slot_side)
        total += factors[case] * table.values[picked]
    if not staged:
        yield replace(table.take(picked), values=total)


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
    alone = np.where(staged, -1, np.arange(len(table)))  # a row with no stage is added to nothing
    target = number_keys(
        diagram, _place_key(table), alone if table.side is None else np.where(staged, table.side, alone)
    )
    first_rows = np.unique(target, return_index=True)[1]
    total, stage1 = np.zeros((2, len(first_rows), table.values.shape[1]))
    np.add.at(total, target, table.values)
    np.add.at(stage1, target[table.stage == 1], table.values[table.stage == 1])
    stage1[~staged[first_rows]] = np.nan
    notes = []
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
