"""The force rows of girders, cut at their braces so that each bay has a moment diagram of its own.

A bay on forks buckles no later than it would within the girder, so the weakest bay bounds the girder from below.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...core import Floats, Forces, Group, Rows, Term, given
from ...core.group import Axis, Bay, run_starts
from ...core.working import Indices

AT_THE_BRACE = 0.01  # of the bay's length
_PLANES = ((4, 2), (5, 1))  # the columns of a moment and of its shear


class BayRows(Rows):
    """Rows in which a diagram is one case in one bay. A row at a brace comes once for each side."""

    def __init__(self, whole: Rows, forces: Forces, bays: Floats, *, decked: bool) -> None:
        """`bays` has the fields of each row's `Bay`."""
        super().__init__(whole.group, forces, factor=whole.factor)
        self._start, self._end, lef, self._alone, _ = bays.T
        self._decked, self._lef = decked, self._alone if decked else lef

    @property
    def bay(self) -> tuple[Floats, Floats]:
        return self._start, self._end - self._start

    def between_braces(self, lef: Floats) -> Floats:
        return np.minimum(lef, self._alone)

    def lef(self, axis: Axis) -> Term:
        sideways = axis == "z" and self._decked and not self.group.states_length("z")  # the deck holds its braces
        if axis != "lt" and not sideways:
            return super().lef(axis)
        origin = self.group.origin("lef_lt_m")
        return given(f"l_ef,{axis}", self._lef, "mm", origin.source, notes=origin.notes)


def overhang_length(reach: float, behind: float) -> float:
    """The effective length of an overhang that only the bay behind it clamps: twice its own if that is rigid."""
    return 2 * (reach * (reach + behind)) ** 0.5


def in_bays(rows: Rows, *, decked: bool) -> Rows:
    """The rows as they are if the group has no bays. `decked` says that a slab or a deck holds a flange.

    A diagram with no active row is left out.
    """
    group: Group[Any] = rows.group
    if not group.bays or rows.absent:
        return rows
    forces, count = rows.forces, max(map(len, group.bays))
    starts = forces.member.searchsorted(np.arange(group.size + 1))
    parts, extents = [], []
    for member, bays in enumerate(group.bays):
        own = forces.take(slice(starts[member], starts[member + 1]))
        for number, bay in enumerate(bays if len(own) else ()):
            if part := _within(own, bay):
                parts.append(replace(part, case=part.case + number * len(forces.case_names)))
                extents.append(np.tile(bay, (len(part), 1)))
    if not parts:
        return rows.take(np.zeros(0, np.intp))
    cut = replace(_joined(parts), case_names=forces.case_names * count)
    return BayRows(rows, cut, np.concatenate(extents), decked=decked)


def _within(rows: Forces, bay: Bay) -> Forces | None:
    """The rows in a bay, and those that its cases imply at its ends. If no case spans it, the nearest beyond too."""
    x, near = rows.x_mm, AT_THE_BRACE * (bay.end - bay.start)
    low, high = bay.start - near, bay.end + near
    before, beyond, onward = x <= bay.start + near, x >= bay.end - near, rows.case[:-1] == rows.case[1:]
    starts = run_starts(rows.case)
    if not (np.logical_or.reduceat(before, starts) & np.logical_or.reduceat(beyond, starts)).any():
        low = min(low, x[before].max()) if before.any() else low
        high = max(high, x[beyond].min()) if beyond.any() else high
    inside = np.flatnonzero(~((x < low) | (x > high)))
    passing = [np.flatnonzero(onward & (x[:-1] < at - near) & (x[1:] > at + near)) for at in (bay.start, bay.end)]
    if rows.active is not None:
        used = np.concatenate([inside, *passing, *(each + 1 for each in passing)])
        if not len(wanted := rows.case[used[rows.active[used]]]):
            return None
        inside, *passing = (each[np.isin(rows.case[each], wanted)] for each in (inside, *passing))
    ends = (_between(rows, each, at) for each, at in zip(passing, (bay.start, bay.end), strict=True) if len(each))
    whole = _joined([rows.take(inside), *ends])
    return whole.take(np.lexsort((whole.x_mm, whole.case)))


def _between(rows: Forces, before: Indices, at: float) -> Forces:
    """The forces on the chord of two rows, each moment raised by the bulge that their shears allow.

    It is raised no higher than at those rows: a peak between them has a check of its own.
    """
    first, last = rows.take(before), rows.take(before + 1)
    run, gap = at - first.x_mm, last.x_mm - first.x_mm
    values = first.values + (run / gap)[:, None] * (last.values - first.values)
    for moment, shear in _PLANES:
        V1, V2 = first.values[:, shear], last.values[:, shear]
        bulge = np.where((V1 == 0) & (V2 == 0), np.inf, np.abs(V1 - V2) * run * (gap - run) / gap)
        ceiling = np.maximum(np.abs(first.values[:, moment]), np.abs(last.values[:, moment]))
        values[:, moment] = np.copysign(np.minimum(np.abs(values[:, moment]) + bulge, ceiling), values[:, moment])
    active = None if first.active is None or last.active is None else first.active | last.active
    return replace(first, x_mm=np.full(len(before), at), values=values, active=active)


def _joined(parts: list[Forces]) -> Forces:
    def column(name: str) -> Any:
        return None if getattr(parts[0], name) is None else np.concatenate([getattr(part, name) for part in parts])

    return replace(parts[0], stage1=None, **{n: column(n) for n in ("member", "case", "x_mm", "values", "active")})
