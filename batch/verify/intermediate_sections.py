"""A member whose section varies must also hold where it has no force rows: at its steps, and along its tapers.

So must a web at the end of a panel that is weaker than the next.

The forces there are only bounds, so they can stop a pass but cannot fail the member.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...checks.core import Floats, Forces, LimitState, Settings, Status
from ...checks.core.engine import run
from ...checks.core.findings import MemberChecks
from ...checks.core.results import CheckResult
from ...checks.mechanics.diagrams import interpolation
from ...checks.norms import rule_set
from ...checks.steel.plate_girders.inputs import PlatedInputs
from ...checks.steel.plate_girders.layout import weak_places_mm
from ...common.text import need
from ...mapping.members.groups import batches
from ...mapping.members.member import PreparedMember, Varying

GROWTH = 1.1  # of the area or a modulus, from one place along a taper to the next
MOST_PARTS = 16
CLOSE = 0.5  # of the web's depth
PEAK_GRID = 200  # parts of the length: cases that peak close together share a place

NEED_ROW = need(
    "mapping.need_row_at",
    "The section varies, and the forces that the rows allow at x = {x:.2f} m may fail it there: add a row at that "
    "place to every case.",
    "Сечение переменное, и усилия, возможные по заданным строкам при x = {x:.2f} м, могут оказаться недопустимыми: "
    "добавьте строку в этом месте в каждое сочетание.",
)
NEED_PANEL_ROW = need(
    "mapping.need_row_in_panel",
    "The web's panels differ, and the forces that the rows allow at x = {x:.2f} m may buckle the one there: add a row "
    "at that place to every case.",
    "Отсеки стенки различны, и усилия, возможные по заданным строкам при x = {x:.2f} м, могут вызвать потерю "
    "устойчивости отсека: добавьте строку в этом месте в каждое сочетание.",
)


def check_intermediate_sections(
    members: Sequence[PreparedMember], settings: Settings, *, analysed: bool = False
) -> None:
    """A member that its rows already overload gets no blocker. The analysis has the extremes at each step and taper."""
    pairs = [(member, probe) for member in members if (probe := _at_worst(member, analysed=analysed))]
    tried = _unsettled([probe for _, probe in pairs], settings)
    placed = ([check for check in checks if check.x_mm is not None] for checks in tried)
    blocked = [(member, checks) for (member, _), checks in zip(pairs, placed, strict=True) if checks]
    for (member, checks), known in zip(blocked, _unsettled([s for s, _ in blocked], settings), strict=True):
        rules = {check.rule.id for check in known}
        new = [check for check in checks if check.rule.id not in rules]
        if new and all(check.status is not Status.FAIL for check in known):
            worst = max(new, key=lambda check: check.severity)
            member.blockers += ((NEED_ROW if member.varying else NEED_PANEL_ROW).format(x=(worst.x_mm or 0) / 1e3),)


def _at_worst(member: PreparedMember, *, analysed: bool) -> PreparedMember | None:
    if not member.checkable:
        return None
    varying, inputs, panels = member.varying, member.resolved and member.resolved.inputs, np.zeros(0)
    if isinstance(inputs, PlatedInputs) and inputs.stiffeners and member.section:
        panels = np.array([x for x in weak_places_mm(inputs, member.section.hw) if 0 < x < (member.length_mm or 0)])
    varying = None if analysed else varying
    if not (varying or len(panels)):
        return None

    def places(state: LimitState, rows: Forces) -> Floats:
        if analysed:  # each station has its own worst cases, so a place near any station is covered
            near = np.abs(panels[:, None] - np.unique(rows.x_mm)).min(axis=1, initial=np.inf)
            reach = CLOSE * (member.section.hw if member.section else 0)
            return panels[(near > reach) & (state is not LimitState.FATIGUE)]
        in_panels = panels[:0] if state is LimitState.FATIGUE else _far_from_rows(member, rows, panels)
        return np.union1d(_places(varying, rows), in_panels) if varying else in_panels

    forces = {
        state: interpolation.at_worst(rows, places(state, rows))
        for state, rows in member.forces.items()
        if state is not LimitState.SERVICE
    }
    gained = any(rows.active is not None and rows.active.any() for rows in forces.values())
    return replace(member, forces=forces) if gained else None


def _far_from_rows(member: PreparedMember, rows: Forces, places: Floats) -> Floats:
    """Rows that lie close on both sides of a place, in every case that passes it, leave nothing to try there."""
    x, reach = rows.x_mm, CLOSE * (member.section.hw if member.section else 0)
    gaps = np.flatnonzero((np.diff(x) > reach) & (np.diff(rows.case) == 0))
    spans = np.unique(np.column_stack((x[gaps], x[gaps + 1])), axis=0)
    return places[((spans[:, :1] < places) & (places < spans[:, 1:])).any(axis=0)]


def _places(varying: Varying, rows: Forces) -> Floats:
    """The ends of the stretches, the peaks of the moments, and enough points along each taper."""
    grid = varying.stretches[-1][1] / PEAK_GRID
    stages = [rows] if rows.stage1 is None else [rows, replace(rows, values=rows.stage1)]
    places = [np.round(interpolation.peaks(stage) / grid) * grid for stage in stages]
    for start, end, first, last in varying.stretches:
        change = max(abs(math.log(getattr(first, name) / getattr(last, name), GROWTH)) for name in ("A", "Wy", "Wz"))
        places.append(np.linspace(start, end, min(max(math.ceil(change), 1), MOST_PARTS) + 1))
    return np.unique(np.concatenate(places).round(1))


def _unsettled(members: Sequence[PreparedMember], settings: Settings) -> list[list[CheckResult]]:
    """For each member, the checks that fail or are not made: those of the web alone if its section is constant."""
    findings = [MemberChecks() for _ in members]
    for batch in batches(members, settings):
        rules, varies = rule_set(batch.norm), members[batch.indices[0]].varying is not None
        functions = None if varies else rules.web_checks
        run(rules, batch.group, [findings[index] for index in batch.indices], functions)
    results = (
        found.results(s.resolved.inputs.waive if s.resolved else {}) for s, found in zip(members, findings, strict=True)
    )
    return [[c for c in checks if c.status in (Status.FAIL, Status.NOT_CHECKED)] for checks in results]
