"""Relative deflections (section 10, Table 12), integrated from the moment diagram unless stated."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..core import (
    Bound,
    Check,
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
    need,
    step,
    where,
)
from ..mechanics.diagrams.deflection import deflections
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
    service, root = group.has(LimitState.SERVICE), group.inputs.cantilever and group.inputs.cantilever.root
    for rows in [group.rows(LimitState.SERVICE)] if service else ultimate_rows(group):
        (most, least), (strictest, loosest) = deflections(rows, E, root), limits(rows)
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
