"""The checks repeated where the shear changes sign between two force rows, and so the moment peaks there."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ....common.text import info, need
from ...core import Check, CheckFunction, Forces, Group, LimitState, Outcome, Rule, Status, Verdict
from ...core.bounds import exceeded
from ...core.findings import waives
from ...core.group import by_row
from ...core.term import Mask, condition, term
from .tangents import PLANES, SLIGHT, Tangents

SLIGHT_MPA = 1.0
ROUNDING = 1 + 1e-6

NEED_ROW = need(
    "core.need_row_between",
    "The shear changes sign between two rows, and the greater moment between them may fail the member: add rows "
    "where the moment peaks.",
    "Между двумя строками усилий поперечная сила меняет знак, и больший момент между ними может оказаться "
    "недопустимым: добавьте строки в сечениях с наибольшим моментом.",
)
HARMLESS = info(
    "core.peak_between_rows",
    "The shears show a greater moment between the rows. The member carries it, but the utilisations do not include it.",
    "Поперечные силы указывают на больший момент между строками усилий. Элемент его выдерживает, но в коэффициентах "
    "использования он не учтён.",
)


def between_rows(rule: Rule, functions: Iterable[CheckFunction]) -> CheckFunction:
    """A check that tries `functions` on the peaks. They are only bounds, so they can stop a pass but cannot fail."""

    def moments_between_rows(group: Group[Any]) -> Iterator[Outcome]:
        states = (state for state in group.forces if state is not LimitState.SERVICE)
        peaks = {state: found for state in states if (found := with_peaks(group, state))}
        if not peaks:
            return
        probe = replace(group, forces=peaks)
        blockers = [
            (check.rows, over)
            for check in _checks(functions, probe)
            if check.rows.forces.active is not None and (over := exceeded(check)).any()
        ]
        sound = np.ones(group.size, dtype=bool)
        if blockers:
            doubted = np.concatenate([rows.forces.member[by_row(over, len(rows))] for rows, over in blockers])
            theirs = {state: f.take(np.flatnonzero(np.isin(f.member, doubted))) for state, f in group.forces.items()}
            sound = ~(_overloaded(functions, replace(group, forces=theirs)) & np.isin(range(group.size), doubted))
        for rows in map(probe.rows, peaks):
            yield Verdict(rule, Status.PASS, HARMLESS, rows=rows, applies=sound[rows.forces.member])
        for rows, over in blockers:
            yield Verdict(rule, Status.NOT_CHECKED, NEED_ROW, rows=rows, applies=over & sound[rows.forces.member])

    return moments_between_rows


def _checks(functions: Iterable[CheckFunction], group: Group[Any]) -> Iterator[Check]:
    return (check for function in functions for check in function(group) if isinstance(check, Check))


def _overloaded(functions: Iterable[CheckFunction], group: Group[Any]) -> Mask:
    """The members that the given rows already keep from passing: more rows would not change that."""
    found = np.zeros(group.size, dtype=bool)
    for check in _checks(functions, group):
        if not any(waives(key, check.rule) for key in group.inputs.waive):
            forces = check.rows.forces
            over = condition(check.applies).yes & (term(check.demand) > ROUNDING * term(check.limit)).yes
            found[
                forces.member[np.broadcast_to(over if forces.active is None else over & forces.active, len(forces))]
            ] = True
    return found


def with_peaks(group: Group[Any], state: LimitState) -> Forces | None:
    """The diagrams that hide a peak, with a row added half way along its interval; only those rows are `active`.

    A cycle needs every case at one position, so for fatigue each interval of such a member gets a row.
    """
    if group.least_stiff:  # a section that varies is tried between its rows before it is split into groups
        return None
    rows = group.rows(state)
    forces, following = rows.forces, rows.following
    gap = forces.x_mm[following] - forces.x_mm
    hidden, added = np.zeros(len(rows), dtype=bool), []
    for (moment, shear), modulus in zip(PLANES, (group.section.Wy, group.section.Wz), strict=True):
        M, V = forces.values[:, moment], forces.values[:, shear]
        turns = (V * V[following] < 0) & (gap > 0)
        if turns.any():
            peak = np.where(turns, Tangents(forces, M, V).crossing()[1], np.nan)
            high, low = rows.over_diagram(np.maximum, M), rows.over_diagram(np.minimum, M)
            slight = np.maximum(SLIGHT * np.maximum(high, -low), SLIGHT_MPA * modulus)
            hidden |= (peak > np.maximum(high, 0) + slight) | (peak < np.minimum(low, 0) - slight)
            added.append((moment, shear, peak))
    if not hidden.any():
        return None
    cyclic = state is LimitState.FATIGUE
    kept = (rows.over_member if cyclic else rows.over_diagram)(np.maximum, hidden.astype(float)) > 0
    split = kept & (gap > 0) if cyclic else hidden
    source = np.repeat(np.arange(len(rows)), kept.astype(int) + split)
    found, new = forces.take(source), np.diff(source, prepend=-1) == 0
    before, after = forces.values[split], forces.values[following[split]]
    values = (before + after) / 2
    for moment, shear, peak in added:
        at = ~np.isnan(peak[split])
        values[at, moment] = peak[split][at]
        first, last = before[at, shear], after[at, shear]
        values[at, shear] = np.where(np.abs(first) > np.abs(last), first, last)
    found.values[new], found.x_mm[new] = values, (forces.x_mm + gap / 2)[split]
    return replace(found, stage1=None, active=new)
