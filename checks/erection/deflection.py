"""Relative deflections (section 10, Table 12), integrated from the moment diagram unless stated."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..core import (
    Bound,
    Check,
    Floats,
    Group,
    LimitState,
    NonNegative,
    Outcome,
    Positive,
    Role,
    Rows,
    Strict,
    Term,
    default,
    given,
    maximum,
    need,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA
from ..snip.materials import E
from . import ERECTION
from .devices import ultimate_rows

Element = Literal[
    "trestle", "erection_beam", "spreader", "walkway", "deck", "strut", "rolling_scaffold", "installer", "boom"
]

TABLE_12: dict[Element, float] = {
    "trestle": 500,
    "erection_beam": 400,
    "spreader": 300,  # 400 above 12 m
    "walkway": 200,
    "deck": 500,
    "strut": 200,
    "rolling_scaffold": 300,
    "installer": 250,
    "boom": 250,
}
REACH = 0.05  # of the length: rows that stop this near to the ends cover the member
POINT_LOAD = 1.6  # how much more a long stretch sags if its load is one force rather than spread

DEFLECTION = ERECTION.rule("deflection", "10.2", "", "Deflection", "Прогиб")

NEED_ELEMENT = need(
    "erection.need_element",
    "The limit depends on what the member is: give deflection.element.",
    "Предельный прогиб зависит от вида элемента: задайте deflection.element.",
)
NEED_SERVICE = need(
    "erection.need_service",
    "Add rows with limit_state = service, with x_m and the shears, at five or more places from end to end; or give "
    "deflection.f_mm. Give deflection.element too.",
    "Добавьте строки с limit_state = service, с x_m и поперечными силами, не менее чем в пяти сечениях от конца до "
    "конца, или задайте deflection.f_mm. Задайте также deflection.element.",
)
BY_DESIGN_FORCES = default(
    "erection.deflection_by_design_forces",
    "There are no service rows, so the deflection is found from the design forces, which overstates it.",
    "Строк service нет, поэтому прогиб найден по расчётным усилиям, то есть с запасом.",
)
OWN_SPAN = default(
    "erection.own_span",
    "The member is taken as one span; if it is not, give deflection.span_m, and deflection.f_mm for a part of a span.",
    "Элемент принят за один пролёт; иначе задайте deflection.span_m, а для части пролёта — deflection.f_mm.",
)
DECK = ERECTION.erratum(
    "deck_deflection",
    "The limit of 1/500 for a deck is kept as printed, though it may be a misprint.",
    "Предел 1/500 для настила оставлен как напечатан, хотя может быть опечаткой.",
    place="Table 12",
    printed="1/500",
    reason="The manual to SNiP II-23-81* allows a deck 1/150.",
)


class DeflectionLimit(Strict):
    element: Element | None = Field(default=None, description="The row of Table 12. Default: by device_class and role.")
    span_m: Positive | None = Field(default=None, description="Default: the length, doubled for a cantilever.")
    f_mm: NonNegative | None = Field(default=None, description="Under unfactored loads. Default: from service rows.")


def _running_sum(rows: Rows, values: Floats) -> Floats:
    total, starts = np.cumsum(values), rows.diagram_starts
    return total - np.repeat(total[starts] - values[starts], np.diff(starts, append=len(rows)))


def _sag(rows: Rows, moment: Floats, shear: Floats, root: str | None, long_gain: float) -> Floats:
    """EI times the greatest deflection in each row's diagram; NaN where the rows do not describe the diagram.

    Between rows the moment is a straight line plus the parabola that the shears at both of them call for.
    """
    length, x = rows.length.value, np.nan_to_num(rows.forces.x_mm)
    first = np.zeros(len(rows), bool)
    first[rows.diagram_starts] = True
    run = np.where(first, 0, np.diff(x, prepend=0))
    before, shear_before = np.roll(moment, 1), np.roll(shear, 1)
    slope = np.divide(moment - before, run, out=np.zeros(len(rows)), where=run > 0)
    sense = np.where(rows.over_diagram(np.add, slope * (shear + shear_before)) < 0, -1, 1)
    a, b = sense * shear_before - slope, slope - sense * shear
    bulge = np.where(a * b > 0, np.where(np.abs(a) < np.abs(b), a, b), 0) * run / 4
    bulge *= np.where(run > length / 3, long_gain, 1)
    turn = run * ((before + moment) / 2 + 2 * bulge / 3)
    angle = _running_sum(rows, turn)
    drop = (angle - turn) * run + run**2 * (before / 3 + moment / 6 + bulge / 3)
    w = _running_sum(rows, drop)
    start, end = rows.over_diagram(np.minimum, x), rows.over_diagram(np.maximum, x)
    last = np.roll(first, -1)
    w_end, angle_end = (rows.over_diagram(np.add, np.where(last, value, 0)) for value in (w, angle))
    greatest = np.zeros(len(rows))
    for t in (0.25, 0.5, 0.75, 1):
        bending = before * t**2 / 2 + (moment - before) * t**3 / 6 + bulge * (2 * t**3 - t**4) / 3
        here, at = w - drop + (angle - turn) * run * t + run**2 * bending, x - run * (1 - t)
        datum = {"start": 0, "end": w_end - angle_end * (end - at), None: w_end * (at - start) / (end - start)}[root]
        greatest = np.maximum(greatest, np.abs(here - datum))
    sheared = rows.over_diagram(np.maximum, np.abs(shear)) > 0
    described = sheared | (rows.over_diagram(np.maximum, run) < 0.251 * length)
    placed = rows.over_diagram(np.add, np.isnan(rows.forces.x_mm) * 1.0) == 0
    covered = placed & described & (start <= REACH * length) & (end >= (1 - REACH) * length)
    return np.where(covered, rows.over_diagram(np.maximum, greatest) * np.maximum(length / (end - start), 1), np.nan)


def _deflections(rows: Rows) -> tuple[Term, Term]:
    """At the most and at the least. With too few rows, the most is that of the greatest moment all along."""
    section, cantilever = rows.group.buckling_section, rows.group.inputs.cantilever
    root, most, least = cantilever and cantilever.root, [], []
    for axis, moment, shear, inertia in (("y", rows.My, rows.Vz, section.Iy), ("z", rows.Mz, rows.Vy, section.Iz)):
        stiffness = E * given(f"I_{axis}", section.I_minor if section.skew else inertia, "mm⁴")
        uniform = rows.over_diagram(np.maximum, np.abs(moment.value)) * rows.length.value**2 / (2 if root else 8)
        for found, gain, otherwise in ((most, POINT_LOAD, uniform), (least, 1, 0)):
            sag = _sag(rows, np.nan_to_num(moment.value), np.nan_to_num(shear.value), root, gain)
            found.append(given(f"∬M_{axis}", np.where(np.isnan(sag), otherwise, sag), "N·mm³") / stiffness)
    return step("f", maximum(*most), "mm"), step("f", maximum(*least), "mm")


def _element(group: Group[Any]) -> Element | None:
    inputs = group.inputs
    if inputs.deflection and inputs.deflection.element:
        return inputs.deflection.element
    if inputs.role in (Role.BRACING, Role.CROSS_BRACING, Role.SUPPORT_BRACING, Role.SECONDARY):
        return "strut"
    return "spreader" if inputs.device_class == "gripping" else None


def span(rows: Rows) -> Term:
    inputs = rows.group.inputs
    if inputs.deflection and inputs.deflection.span_m:
        return rows.group.input("deflection.span_m", "L", "mm", scale=1e3)
    return step("L", 2 * rows.length if inputs.cantilever else rows.length, "mm", notes=[OWN_SPAN])


def limits(rows: Rows) -> tuple[Term, Term]:
    """The limit of deflection: the strictest and the loosest that fit what is known of the member."""
    element, length = _element(rows.group), span(rows)

    def of(kind: Element) -> Term:
        ratio = given("n_0", TABLE_12[kind], table="12", notes=[DECK.note] if kind == "deck" else [])
        if kind == "spreader":
            ratio = where(length > 12_000, given("n_0", 400, table="12"), ratio)
        return step("f_u", length / ratio, "mm")

    return of(element or "trestle"), of(element or "strut")


def deflection(group: Group[Any]) -> Iterator[Outcome]:
    stated, section = group.inputs.deflection, group.section
    if stated and stated.f_mm is not None:
        f, (strictest, loosest) = group.input("deflection.f_mm", "f", "mm"), limits(group.each)
        yield Check(DEFLECTION, group.each, f, strictest, best=Bound(f, loosest, NEED_ELEMENT))
        return
    if not stated and (group.inputs.role is Role.COLUMN or not group.forces):
        return
    service = group.has(LimitState.SERVICE)
    for rows in [group.rows(LimitState.SERVICE)] if service else ultimate_rows(group):
        (most, least), (strictest, loosest) = _deflections(rows), limits(rows)
        if group.inputs.slender_web == "unstiffened":
            most, least = (step("f_w", 1.2 * f, "mm", formula="33") for f in (most, least))
        bending = np.abs(rows.My.value) / section.Wy + np.abs(rows.Mz.value) / section.Wz
        axial = np.maximum(np.abs(rows.N.value) / section.A, TRACE_MPA)
        beam = rows.over_diagram(np.maximum, bending) > rows.over_diagram(np.maximum, axial)
        applies = True if stated else beam
        if not service:
            best = Bound(0, loosest, NEED_SERVICE)
            yield Check(DEFLECTION, rows, most.noting(BY_DESIGN_FORCES), strictest, applies=applies, best=best)
            continue
        exact = least.value >= 0.99 * most.value
        for chosen, reason in ((exact, NEED_ELEMENT), (~exact, NEED_SERVICE)):
            yield Check(DEFLECTION, rows, most, strictest, applies=chosen & applies, best=Bound(least, loosest, reason))
