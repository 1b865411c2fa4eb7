"""7.4: cracks in the slab under service loads, and the stress in the bars of a cracked slab."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..core import Bound, Check, Condition, LimitState, Outcome, Term, given, info, maximum, missing, need, step
from ..core.term import Mask, condition
from ..steel.materials import E
from . import COMPOSITE
from .continuity import hogging_peaks
from .errata import BAR_STRESS_SIGN, SLAB_TENSION
from .girder import Girder, girder
from .inputs import CompositeGroup
from .long_term_states import Age, ages

CRACK_WIDTH = COMPOSITE.rule("crack_width", "7.4.1", "7.3", "Crack width", "Раскрытие трещин в плите")
LONGITUDINAL = COMPOSITE.rule("longitudinal_cracks", "7.4.1", "", "Longitudinal cracks", "Продольные трещины")
JOINT_OPENING = COMPOSITE.rule("joint_opening", "7.4.2", "7.4", "Opening of joints", "Раскрытие поперечных швов")
TENSION = COMPOSITE.rule("slab_tension", "7.4.2", "", "Tension in the slab", "Растяжение в плите")

NEED_CRACK_LIMIT = need(
    "composite.need_crack_limit",
    "Crack width belongs to the concrete standard: check it for the bar stress shown, or give the stress that it "
    "allows as slab.crack_stress_limit_MPa.",
    "Ширина трещин определяется по стандарту на железобетон: проверьте её при приведённом напряжении в арматуре либо "
    "задайте допускаемое напряжение slab.crack_stress_limit_MPa.",
)
BY_STRENGTH_ROWS = info(
    "composite.cracks_by_strength_rows",
    "There is no service row over this pier, so the greater forces of a strength row are used.",
    "Над этой опорой нет строки усилий второй группы, поэтому приняты большие усилия из расчёта на прочность.",
)
NEED_PIER_ROW = need(
    "composite.need_pier_row",
    "The slab may crack too widely over a pier that has no service row: add rows with limit_state = service there.",
    "Трещины в плите над опорой, где нет строки усилий второй группы, могут быть недопустимы: добавьте там строки с "
    "limit_state = service.",
)
TRACE_MPA = 0.05  # tension at the top of the slab that is only a solver's noise


def cracked_bar_stress(g: Girder, age: Age, formula: str = "") -> Term:
    """σr of Table 7.6 and (7.3); tension is positive."""
    section, released = g.cracked, g.b.A * age.sigma_bi
    W = step("W_r,sΨ", section.I / (g.z_bars - section.z), "mm³")
    bending = (-g.M2 + step("Z_b,sΨ", g.b.z - section.z, "mm") * released) / (g.psi * g.nr * W)
    stress = bending + released / (g.psi * g.nr * section.A) - age.sigma_ri
    stress = step("σ_r", stress, "MPa", formula=formula, table="" if formula else "7.6")
    return stress.noting(BAR_STRESS_SIGN.note, abs(age.sigma_bi) > 0)


def cracking(group: CompositeGroup) -> Iterator[Outcome]:
    """Under the service rows. Over a pier that they miss, the strength rows are an upper bound."""
    yield from _cracks(group, LimitState.SERVICE)
    if group.has(LimitState.SERVICE) and group.has(LimitState.STRENGTH) and (missed := _missed_piers(group)).any():
        for check in _cracks(group, LimitState.STRENGTH):
            if check.rule is not LONGITUDINAL:
                applies, notes = condition(check.applies) & missed, (*check.notes, BY_STRENGTH_ROWS)
                yield replace(check, applies=applies, notes=notes, best=Bound(0, 1, NEED_PIER_ROW))


def _missed_piers(group: CompositeGroup) -> Mask:
    """The strength rows where hogging peaks with no hogging service row within half the girder's depth."""
    design, service = girder(group, LimitState.STRENGTH), girder(group, LimitState.SERVICE)
    missed, seen = hogging_peaks(design.rows), service.rows.forces.take(np.flatnonzero(~(service.M2.value >= 0)))
    for member in np.unique(design.rows.forces.member[missed]):
        own = np.flatnonzero(missed & (design.rows.forces.member == member))
        apart = np.abs(design.rows.forces.x_mm[own, None] - seen.x_mm[seen.member == member])
        missed[own] = (apart > group.section.h / 2).all(axis=1)  # a row with no position may lie anywhere
    return missed


def _cracks(group: CompositeGroup, state: LimitState) -> Iterator[Check]:
    g = girder(group, state)
    slab, states = g.slab, ages(group, state, hot_slab=True)
    if slab.compression_limit_MPa is not None:
        allowed = g.input("compression_limit_MPa", "R_b,mc", "MPa")
        for age in states:
            stress = step("σ_bf", g.concrete_stress(g.M2, g.z_surface) - age.concrete(g.z_surface), "MPa")
            yield Check(LONGITUDINAL, g.rows, maximum(stress, 0), allowed)
    if slab.crack_free or slab.precast == "glued":
        allowed = 0.5 * g.input("Rbt_ser_MPa", "R_bt,ser", "MPa")
        for age in states:
            best = age.bound(lambda least: (_tension(g, least), allowed))
            yield Check(TENSION, g.rows, _tension(g, age), allowed, notes=(SLAB_TENSION.note,), best=best)
        return
    hogging = _hogging(g)
    if slab.precast == "unspliced":
        yield Check(JOINT_OPENING, g.rows, _joint_opening(g), step("Δ_cr,d", 0.3, "mm"), applies=hogging)
        return
    stated = slab.crack_stress_limit_MPa is not None
    allowed = (
        g.input("crack_stress_limit_MPa", "σ_r,lim", "MPa") if stated else missing("σ_r,lim", NEED_CRACK_LIMIT, "MPa")
    )
    for age in states:
        yield Check(CRACK_WIDTH, g.rows, maximum(cracked_bar_stress(g, age, "7.3"), 0), allowed, applies=hogging)


def _hogging(g: Girder) -> Condition:
    """Where loads stretch the slab. With no service rows: the members whose design loads do so anywhere."""
    if not g.rows.absent:
        return -g.concrete_stress(g.M2, g.z_surface) > TRACE_MPA
    design = girder(g.group, LimitState.STRENGTH)
    tension = -design.concrete_stress(design.M2, design.z_surface).value
    return given("σ_bt", np.maximum.reduceat(tension, design.rows.member_starts), "MPa") > TRACE_MPA


def _tension(g: Girder, age: Age) -> Term:
    faces = [age.concrete(z) - g.concrete_stress(g.M2, z) for z in (g.z_surface, g.z_underside)]
    return step("σ_bt", maximum(0, *faces), "MPa")


def _joint_opening(g: Girder) -> Term:
    key = "joint_anchorage_mm" if g.slab.joint_anchorage_mm else "block_length_mm"
    stress = step("σ_2,s2", -g.M2 * g.z_top / g.s.I, "MPa")
    return step("a_cr,d", g.z_surface / g.z_top * stress / E * g.input(key, "l_a", "mm"), "mm", formula="7.4")
