"""Rows that are extremes of many combinations, and so are not one diagram."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import product

import numpy as np

from ...checks.core import Floats
from ...checks.core.forces import COMPONENTS
from ...checks.core.working import Indices
from ...common.names import some
from ...common.text import info, need
from .table import ForceTable, number_keys, stack

BOUNDED = info(
    "forces.envelope_bounded",
    "The forces in an envelope's row do not act together, so the worst of each is checked with the worst of the "
    "others: {names}. Concurrent forces (in midas, View by Max Value Item) give lower utilisations.",
    "Усилия в строке огибающей не действуют одновременно, поэтому худшее значение каждого проверено с худшими "
    "значениями остальных: {names}. Соответствующие усилия (в midas — View by Max Value Item) дадут меньшие "
    "коэффициенты использования.",
)
NOT_CONCURRENT = need(
    "forces.envelope_not_concurrent",
    "The forces in an envelope's row do not act together, so they cannot be combined: {names}. Export concurrent "
    "forces (in midas, View by Max Value Item), or the envelopes of whole combinations.",
    "Усилия в строке огибающей не действуют одновременно, и сочетать их нельзя: {names}. Выгрузите соответствующие "
    "усилия (в midas — View by Max Value Item) либо огибающие готовых сочетаний.",
)
ONE_SIDED = need(
    "forces.envelope_one_sided",
    "These envelopes lack their other side: {names}. Export both (max) and (min), at the same positions.",
    "У этих огибающих нет второй ветви: {names}. Выгрузите и (max), и (min) в одних и тех же сечениях.",
)
NO_EXTREME = need(
    "forces.no_extreme",
    "The rows by max value lack the extremes of some forces: {names}. Export with these components ticked.",
    "В строках по экстремумам нет экстремумов некоторых усилий: {names}. Отметьте эти компоненты при выгрузке.",
)

_ENVELOPE = re.compile(r"(.*[(:] ?)(max|min|all)\)", re.IGNORECASE)
_N, _VZ, _MY, _MZ = 0, 2, 4, 5
_SHEARS = [1, 2, 3]
_SAME_MOMENT = 1e5  # N·mm
_SLIGHT_STEP = 0.05  # of the greatest moment


def is_envelope(case: str) -> bool:
    return bool(_ENVELOPE.fullmatch(case))


def with_extremes_checked(table: ForceTable) -> ForceTable:
    """Rows by max value must include the extremes of every force that is not slight, a moment counting per metre."""
    if table.component is None:
        return table
    lacking = []
    for code in np.unique(table.case[table.component > 0]).tolist():
        rows = table.case == code
        size = np.abs(table.values[rows]).max(axis=0) / [1, 1, 1, 1e3, 1e3, 1e3]
        missed = [i for i in (_N, _VZ, _MY, _MZ) if size[i] > 0.1 * size.max() and i + 1 not in table.component[rows]]
        lacking += [f"{table.cases[code]}: {COMPONENTS[index]}" for index in missed]
    return table.noting(NO_EXTREME.format(names=some(lacking))) if lacking else table


def bounded(table: ForceTable) -> ForceTable:
    """With rows at the corners of each envelope: the greatest N may come with the least My."""
    if table.envelopes is None:
        return table
    sides: dict[str, dict[str, int]] = {}
    for code, name in enumerate(table.cases):
        if match := _ENVELOPE.fullmatch(name):
            sides.setdefault(match[1], {})[match[2].lower()] = code
    apart = table.envelopes == "apart" and ((table.values != 0).sum(axis=1) > 1).any()
    cases, parts, done, halves, combined = list(table.cases), [table], [], [], []
    for stem, codes in sides.items():
        high, low = (_in_order(table, codes.get(side, -1)) for side in ("max", "min"))
        if len(high) != len(low):  # an export that was pasted in twice
            high, low = _once(high), _once(low)
        name = table.cases[min(codes.values())]
        if not {"max", "min"} <= codes.keys() or not np.array_equal(_places(high), _places(low), equal_nan=True):
            halves.append(name)
        elif apart and not len(high):  # both went into the project's combinations
            combined.append(name)
        elif apart:
            done.append(f"{stem}max/min)")
            for corner in _corners(high, low):
                parts.append(replace(corner, case=np.full(len(corner), len(cases))))
                cases.append(done[-1])
    listed = ((BOUNDED, done), (ONE_SIDED, halves), (NOT_CONCURRENT, combined))
    notes = (note.format(names=some(names)) for note, names in listed if names)
    return replace(stack(table, parts), cases=tuple(cases)).noting(*notes)


def _in_order(table: ForceTable, case: int) -> ForceTable:
    rows = np.flatnonzero(table.case == case)
    return table.take(rows[np.lexsort((table.x[rows], table.label[rows]))])


def _once(table: ForceTable) -> ForceTable:
    component = () if table.component is None else (table.component,)
    keys = number_keys(table.label, np.nan_to_num(table.x), *component, *table.values.T)
    return table.take(np.sort(np.unique(keys, return_index=True)[1]))


def _places(table: ForceTable) -> Floats:
    return np.column_stack((table.label.astype(float), table.x))


def _corners(high: ForceTable, low: ForceTable) -> list[ForceTable]:
    """Each with the shears and the torque at their greatest."""
    greatest = np.where(np.abs(high.values) >= np.abs(low.values), high.values, low.values)
    ends = [(high, low) if (high.values[:, i] != low.values[:, i]).any() else (high,) for i in (_N, _MY, _MZ)]
    corners = []
    for of_N, of_My, of_Mz in product(*ends):
        values = of_My.values.copy()
        values[:, _N], values[:, _MZ], values[:, _SHEARS] = (
            of_N.values[:, _N],
            of_Mz.values[:, _MZ],
            greatest[:, _SHEARS],
        )
        corners.append(replace(of_My, values=values))
    return corners


def untangled(
    diagram: Indices, station: Indices, x: Floats, values: Floats, order: Indices
) -> tuple[Indices, Indices] | None:
    """Splits the diagrams that hold several combinations under one name; None if there is none.

    Both keys count up from zero along `order`. Two rows at a station are the sides of a jump, unless both
    ends of the diagram have two or the shears deny the jump. Joined as they come, such rows would draw a moment
    diagram leaner than the real one. They are joined by rank instead: the greatest My of each station, the next
    greatest, and so on. Returns the rows to take, and the rank of the diagram that each is in.
    """
    if not len(station) or station[-1] + 1 == len(station):
        return None
    values = values[order]
    differs = np.append(True, (np.diff(station) > 0) | (values[1:] != values[:-1]).any(axis=1))
    distinct, counts = np.bincount(station, differs), np.bincount(station)
    starts = np.cumsum(counts) - counts
    firsts = np.flatnonzero(np.diff(diagram[starts], prepend=-1))
    lasts = np.append(firsts[1:], len(starts)) - 1
    tangled = (np.maximum.reduceat(distinct, firsts) > 2) | (np.minimum(distinct[firsts], distinct[lasts]) > 1)
    tangled[diagram[_false_steps(diagram, station, x[order], values)]] = True
    if not (tangled := tangled & (lasts > firsts)).any():
        return None
    ranked = np.lexsort((values[:, _N], -np.abs(values[:, _VZ]), -np.round(values[:, _MY] / _SAME_MOMENT), station))
    ranks = (np.maximum.reduceat(counts, firsts) * tangled)[diagram[starts]]
    own = np.repeat(np.arange(len(starts)), ranks)
    rank = np.arange(len(own)) - np.repeat(np.cumsum(ranks) - ranks, ranks)
    picked = ranked[starts[own] + np.rint(rank * (counts[own] - 1) / (ranks[own] - 1)).astype(np.intp)]
    rows = np.concatenate((np.flatnonzero(~tangled[diagram]), picked))
    rank = np.concatenate((np.zeros(len(rows) - len(rank), np.intp), rank))
    by_diagram = np.lexsort((station[rows], rank, diagram[rows]))
    return rows[by_diagram], rank[by_diagram]


def _false_steps(diagram: Indices, station: Indices, x: Floats, values: Floats) -> Indices:
    """The rows after which My steps, though the shears do not lead up to the step or away from it."""
    M, V = values[:, _MY], values[:, _VZ]
    change = np.abs(np.diff(M))
    greatest = np.maximum.reduceat(np.abs(values[:, _MY:]).max(axis=1), np.flatnonzero(np.diff(diagram, prepend=-1)))
    steps = np.flatnonzero((np.diff(station) == 0) & (change > _SLIGHT_STEP * greatest[diagram[1:]]))
    unexplained = np.abs(change - np.abs((V[1:] + V[:-1]) / 2 * np.diff(x))) * (np.diff(diagram) == 0)
    beside = np.pad(unexplained, 1)
    return steps[np.maximum(beside[steps], beside[steps + 2]) > change[steps] / 4]
