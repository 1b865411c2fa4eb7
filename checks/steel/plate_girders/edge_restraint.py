"""Б.1 and Tables 24 and 25: the widths of plate that work with a web or a stiffener, and how a flange clamps a web."""

from __future__ import annotations

from ...core import Group, LimitState, MemberInputs, Term, given, minimum, sqrt, step
from ...section.section import Plate
from ..materials import strengths
from .layout import sideways
from .scope import keys
from .stresses import measure
from .tables_b import BETA


def xi_1(group: Group[MemberInputs]) -> Term:
    return _width_factor(group, "ξ_1", "24", 11.5 if strengths(group).c390 else 12)


def xi_2(group: Group[MemberInputs]) -> Term:
    return _width_factor(group, "ξ_2", "25", 36 if strengths(group).c390 else 38)


def _width_factor(group: Group[MemberInputs], symbol: str, table: str, value: float) -> Term:
    stronger = strengths(group).above_classes
    return given(symbol, value, table=table) if stronger is None else step(symbol, value / sqrt(stronger), table=table)


def restraint(group: Group[MemberInputs], flange: str, state: LimitState) -> str:
    """The row of Table Б.1. A slab holds nothing during erection."""
    inputs = keys(group)
    if flange != "top_flange" or sideways(group.section):
        return "free"
    stated = inputs.flange_restraint or ("deck" if inputs.deck else "free")
    return "free" if state is LimitState.ERECTION and stated.endswith("slab") else stated


def clamping(group: Group[MemberInputs], web: Plate, flange: str, state: LimitState, *, h: Term) -> Term:
    """γ: the torsional stiffness of a flange over the bending stiffness of the panel beside it."""
    y = (web.end if flange == "top_flange" else web.start)[0]
    beside = [
        plate
        for plate in group.section.plates
        if plate.name == flange
        and min(abs(end[0] - y) for end in (plate.start, plate.end)) <= web.t / web.rise + plate.t * (web.rise < 1)
    ]
    t1 = measure("t_1", min((plate.t for plate in beside), default=0.0))
    widths = [
        minimum(xi_1(group) * t1, measure("b_h", plate.width + web.t / 2))
        if plate.held_edges == 1
        else minimum(xi_2(group) * t1, measure("b_f", plate.width + web.t)) / 2
        for plate in beside
    ]
    b1 = step("b_1", sum(widths[1:], widths[0]) if widths else 0, "mm")
    beta = given("β", BETA[restraint(group, flange, state)], table="Б.1")
    return step("γ", beta * b1 / h * (t1 / measure("t", web.t)) ** 3)
