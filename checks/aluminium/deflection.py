"""5.6.2: the deflection of a beam under live load, integrated from its force rows."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import (
    Bound,
    Check,
    Floats,
    LimitState,
    Outcome,
    Role,
    Rows,
    Source,
    Status,
    Term,
    Verdict,
    default,
    given,
    missing,
    need,
    step,
    where,
)
from ..core.term import Mask
from ..mechanics.diagrams.deflection import REACH, deflections
from ..mechanics.member_state import BEAM_ROLES
from .bridge import DEFLECTION
from .materials import Members, metal_of
from .member_state import MemberState

SLIGHT = 0.1  # of a diagram's greatest moment
_OF_A_TRUSS = (Role.CHORD, Role.END_POST, Role.DIAGONAL, Role.VERTICAL)

NEED_LIVE = need(
    "aluminium.need_live_deflection",
    "The deflection may exceed L/400. Give rows with limit_state = service for the unfactored live load alone, with "
    "x_m and the shears, and name their cases in live_cases; or give live_deflection_ratio.",
    "Прогиб может превысить L/400. Задайте строки с limit_state = service от одной нормативной временной нагрузки, с "
    "x_m и поперечными силами, и перечислите их сочетания в live_cases; либо задайте live_deflection_ratio.",
)
NEED_OF_TRUSS = need(
    "aluminium.need_truss_deflection",
    "The truss may deflect more than L/400. Give span.live_deflection_mm on any member; or, for a simple span, "
    "service rows of the unfactored live load alone for all its bars, and name their cases in live_cases.",
    "Прогиб фермы может превысить L/400. Задайте span.live_deflection_mm любому элементу либо, для разрезного "
    "пролёта, строки service от одной нормативной временной нагрузки для всех её стержней и их сочетания в live_cases.",
)
NEED_SPAN = need(
    "aluminium.need_span",
    "The moments show that the member is not one whole span: give live_deflection_ratio, or span.length_m.",
    "Судя по моментам, элемент не является одним целым пролётом: задайте live_deflection_ratio или span.length_m.",
)
NO_LIVE_CASE = need(
    "aluminium.no_live_case",
    "This member has no service rows for {cases}: correct live_cases, or add the rows.",
    "У элемента нет строк service для {cases}: исправьте live_cases или добавьте строки.",
)
WHOLE_LOAD = default(
    "aluminium.deflection_by_whole_load",
    "The deflection is that of the whole load in the rows, which is more than that of the unfactored live load.",
    "Прогиб найден от всей нагрузки в строках усилий; он больше прогиба от нормативной временной нагрузки.",
)


def deflection(group: Members) -> Iterator[Outcome]:
    """A main girder always; another beam if it has service rows. Only the cases of `live_cases` can fail it."""
    inputs, service = group.inputs, group.has(LimitState.SERVICE)
    if inputs.span and inputs.span.live_deflection_mm is not None:
        return
    if inputs.live_deflection_ratio is not None:
        if inputs.role is Role.GIRDER or not group.origin("live_deflection_ratio").inferred:
            yield Check(DEFLECTION, group.each, 400 * group.input("live_deflection_ratio", "f/L"), 1)
        return
    if inputs.truss_deflection_ratio is not None:
        origin = group.origin("truss_deflection_ratio")
        least, most = (given("f/L", f, source=origin.source, notes=origin.notes) for f in inputs.truss_deflection_ratio)
        yield Check(DEFLECTION, group.each, 400 * most, 1, best=Bound(400 * least, 1, NEED_OF_TRUSS))
        return
    beamlike = inputs.role in (None, *BEAM_ROLES)
    asked = (
        inputs.role is Role.GIRDER or (service and beamlike) or (inputs.live_cases and inputs.role not in _OF_A_TRUSS)
    )
    if not asked or not (service or group.has(LimitState.STRENGTH)):
        return
    rows = group.rows(LimitState.SERVICE if service else LimitState.STRENGTH)
    cases = np.array(rows.forces.case_names)[rows.forces.case]
    for name in inputs.live_cases:
        absent = rows.over_member(np.maximum, (cases == name) * float(service)) == 0
        yield Verdict(DEFLECTION, Status.NOT_CHECKED, NO_LIVE_CASE.format(cases=name), rows=rows, applies=absent)
    live = service and bool(inputs.live_cases)
    rows = rows.take(np.flatnonzero(np.isin(cases, inputs.live_cases))) if live else rows
    if not len(rows):
        return
    bar = MemberState(group, LimitState.SERVICE, rows)
    beam = bar.bending_dwarfs(np.abs(rows.My.value) / group.section.Wy, 1) | bool(inputs.role or inputs.live_cases)
    most, least, span, whole = _deflection_and_span(rows, metal_of(group).E)
    for chosen, reason in ((whole, NEED_LIVE), (~whole, NEED_SPAN if live else NEED_LIVE)):
        best = Bound(where(whole & live, least, 0), rows.length / 400, reason)
        demand = most if live else most.noting(WHOLE_LOAD)
        yield Check(DEFLECTION, rows, demand, span / 400, applies=beam & chosen, best=best)


def _deflection_and_span(rows: Rows, E: Term) -> tuple[Term, Term, Term, Mask]:
    """The deflection at the most and at the least, the span at the least, and whether the member is one span."""
    M, x, length = rows.My.value, rows.forces.x_mm, rows.length.value
    peak = rows.over_diagram(np.maximum, np.abs(M))
    at_start, at_end = (_signs(rows, M / np.maximum(peak, 1), near) for near in (x, length - x))
    most, least = deflections(rows, E)
    hogging = rows.over_diagram(np.maximum, M) <= SLIGHT * peak
    free_start, free_end = hogging & (at_start == 0) & (at_end < 0), hogging & (at_start < 0) & (at_end == 0)
    for root, cantilever in (("start", free_end), ("end", free_start)):
        most = where(cantilever, deflections(rows, E, root)[0], most) if cantilever.any() else most
    shortest = _shortest_span(rows, M / np.maximum(peak, 1) < -SLIGHT)
    span = given("L", shortest, "mm", Source.FORCES)
    if (piece := (at_start > 0) | (at_end > 0)).any():  # it sags at an end, so the span goes on
        stated = rows.group.inputs.span and rows.group.input("span.length_m", "L", "mm", scale=1e3)
        span = where(piece, missing("L", NEED_SPAN, "mm") if stated is None else stated, span)
        inertia = given("I_y", rows.group.buckling_section.Iy, "mm⁴", Source.MODEL)
        uniform = given("M_max", peak, "N·mm", Source.FORCES) * span**2 / (8 * E * inertia)
        most = where(piece, step("f", uniform, "mm"), most)
    return most, least, span, ~(piece | free_start | free_end) & (shortest == length)


def _signs(rows: Rows, share: Floats, distance: Floats) -> Floats:
    """+1 for a diagram that sags at an end of the member, −1 for one that hogs, else 0."""
    there = np.where(distance <= REACH * rows.length.value, share, np.nan)
    outermost = np.where(distance == rows.over_diagram(np.fmin, distance), there, np.nan)
    found = np.nan_to_num(rows.over_diagram(np.fmax, outermost))
    return np.sign(found) * (np.abs(found) > SLIGHT)


def _shortest_span(rows: Rows, hogging: Mask) -> Floats:
    """Between the member's ends and the peaks of hogging moment inside it, which are supports."""
    M, x, length = rows.My.value, rows.forces.x_mm, rows.length.value
    inside = (np.minimum(x, length - x) > REACH * length) & hogging
    inside[rows.diagram_starts] = False
    before, after = np.roll(M, 1), M[rows.following]
    supports = np.flatnonzero(inside & (before > M) & (after >= M))
    gaps = np.array(length)
    gaps[supports] = np.minimum(x, length - x)[supports]
    diagram = np.searchsorted(rows.diagram_starts, supports, side="right")
    later = supports[1:][np.diff(diagram) == 0]
    gaps[later] = np.minimum(gaps[later], np.diff(x[supports])[np.diff(diagram) == 0])
    return rows.over_diagram(np.minimum, gaps)
