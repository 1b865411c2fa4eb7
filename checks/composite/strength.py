"""7.2: the checks of a composite section in every state of its life, and the sections that the tables leave out."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ..core import (
    Bound,
    Check,
    Condition,
    LimitState,
    Note,
    Outcome,
    Rule,
    Source,
    Status,
    Term,
    Verdict,
    given,
    limit,
    missing,
    need,
    per_group,
    step,
    where,
)
from ..mechanics.member_state import possible
from ..steel.members.member_state import member_state
from ..steel.unknown_inputs import bounded
from . import COMPOSITE
from .bending import Bending, Steelwork
from .girder import Girder, girder
from .inputs import CompositeGroup
from .long_term_states import THICK_SLAB, ages, why_creep_is_bounded


def _rules(name: str, en: str, ru: str) -> tuple[Rule, Rule]:
    return (
        COMPOSITE.rule(f"sagging_{name}", "7.2.1", "", f"{en} in sagging", f"{ru} при положительном моменте"),
        COMPOSITE.rule(f"hogging_{name}", "7.2.3", "", f"{en} in hogging", f"{ru} при отрицательном моменте"),
    )


TOP = _rules("top_flange", "Top flange", "Верхний пояс")
BOTTOM = _rules("bottom_flange", "Bottom flange", "Нижний пояс")
CONCRETE = _rules("concrete", "Concrete", "Бетон плиты")
STIFF = _rules("stiff_slab", "Surface of a stiff slab", "Крайняя фибра жёсткой плиты")
# These two only choose the case: past them the section is in the next one, so they have no utilisation.
ELASTIC_CONCRETE = COMPOSITE.detail(
    "elastic_concrete", "7.2.1", "The concrete stays elastic", "Упругая работа бетона плиты"
)
ELASTIC_BARS = COMPOSITE.detail("elastic_bars", "7.2.1", "The bars stay elastic", "Упругая работа арматуры")
BARS = COMPOSITE.rule("hogging_bars", "7.2.3", "", "Bars in hogging", "Арматура плиты при отрицательном моменте")
SLIP = COMPOSITE.rule("slip", "5.8", "", "Slip of the connection", "Податливость шва объединения")
AXIS_IN_SLAB = COMPOSITE.rule("axis_in_slab", "7.2.2", "", "Neutral axis in the slab", "Нейтральная ось в плите")
AXIAL = COMPOSITE.rule("axial_force", "7.2.4", "", "Axial force with bending", "Осевая сила с изгибом")
TENDONS = COMPOSITE.rule("prestress", "7.2.4", "", "Prestressed slab", "Предварительно напряжённая плита")
LOCAL = COMPOSITE.rule("local_bending", "7.2.5", "", "Local bending of the slab", "Местный изгиб плиты")

NOTABLE_AXIAL = 0.05  # of m·Ry, on the steel alone
TRACE_MPA = 0.1

SHORT_SPAN = limit(
    "composite.short_span",
    "In a span under 8 m slip must be modelled, and this check ignores it. If the span is longer, give slab.span_m.",
    "При пролёте менее 8 м нужно учитывать податливость шва, а здесь она не учтена. Если пролёт больше, задайте "
    "slab.span_m.",
)
CRACKED_UNDERSIDE = limit(
    "composite.cracked_underside",
    "The underside of the slab is stretched beyond mb·Rbt (zero unless slab.Rbt_MPa is given), and the draft has no "
    "formula for that: check the section with its compressed concrete only.",
    "Низ плиты растянут сверх mb·Rbt (без slab.Rbt_MPa принят ноль), формул для этого случая нет: проверьте сечение, "
    "учитывая только сжатый бетон.",
)
NO_FORMULA = limit(
    "composite.no_formula",
    "The draft has no formula for this: check the strength and stability of the section by another method.",
    "В проекте стандарта для этого нет формул: проверьте прочность и устойчивость сечения другим способом.",
)
NEED_LATERAL = need(
    "composite.need_lateral_share",
    "The flange fails if the steel alone takes Mz of stage 2, and holds if the slab shares it: give only the steel's "
    "part of Mz, as stage 1.",
    "Пояс не проходит, если Mz второй стадии воспринимает только сталь, и проходит при совместной работе с плитой: "
    "задайте только долю Mz, приходящуюся на сталь, в первой стадии.",
)

Sides = tuple[Term, Term]


@per_group
def steelwork(group: CompositeGroup) -> Steelwork:
    bar, g = member_state(group, LimitState.STRENGTH), girder(group, LimitState.STRENGTH)
    I = bar.net.inertia[0]
    W_bottom, W_top = step("W_s1,s", I / -g.z_bottom, "mm³"), step("W_s2,s", I / g.z_top, "mm³")
    return Steelwork(bar.net.area, I, W_bottom, W_top, bar.R, bar.plastic_factor[0])


@per_group
def states(group: CompositeGroup) -> list[Bending]:
    return [Bending(age, steelwork(group)) for age in ages(group, LimitState.STRENGTH)]


def _secondary(g: Girder, *, top: bool, best: bool) -> Term | None:
    """The elastic stress in a flange from N and Mz. In stage 2 the slab is sure to hold only the top flange."""
    rows, section, bar = g.rows, g.group.section, member_state(g.group, LimitState.STRENGTH)
    stresses = []
    if rows.absent is None and np.any(rows.N.value):
        area = where(g.M2 < 0, bar.net.area, g.stb.A * bar.net.area / g.s.A)
        stresses.append(step("σ_N", abs(rows.staged("N", 1) / bar.net.area + rows.staged("N", 2) / area), "MPa"))
    if rows.absent is None and (np.any(rows.Mz.value) or np.any(rows.staged("Mz", 1).value)):
        name, width = ("top_flange", section.b_top) if top else ("bottom_flange", section.b_bottom)
        width = max([width, *(2 * abs(plate.end[0]) for plate in section.plates if plate.name == name)])
        steel, tip = bar.net.inertia[1], given("b_f", width, "mm", Source.MODEL) / 2
        later = steel + g.t * g.width**3 / (12 * g.nb) if top or best else steel
        stresses.append(step("σ_Mz", abs(rows.staged("Mz", 1) / steel + rows.staged("Mz", 2) / later) * tip, "MPa"))
    return sum(stresses[1:], stresses[0]) if stresses else None


def _flange(formula: Callable[[Bending], Sides], *, top: bool) -> Callable[[Bending], Sides]:
    def sides(state: Bending) -> Sides:
        stress, allowed = formula(state)
        more = _secondary(state.g, top=top, best=state.lenient)
        return stress if more is None else stress + more, allowed

    return sides


def _judged(rule: Rule, state: Bending, formula: Callable[[Bending], Sides], applies: Condition) -> Iterator[Outcome]:
    """The check, with its bound wherever creep, the end of a table or the share of Mz leaves it open."""
    if not possible(applies):
        return
    rows, age = state.g.rows, state.age
    demand, allowed = formula(state)
    check = Check(rule, rows, demand, allowed, applies=applies)
    if rows.absent or ((demand <= allowed) | ~applies).yes.all():
        yield check
        return
    reason: Note = why_creep_is_bounded(state.g) if age.least or state.g.thin_slab.no.any() else NEED_LATERAL
    yield replace(check, best=Bound(*formula(Bending(age.least or age, state.steel, lenient=True)), reason))


def _in_state(group: CompositeGroup, index: int) -> Iterator[Outcome]:
    """Rows with no moment at all count as sagging. Stage 2 alone decides whether the slab is stretched."""
    g, state = girder(group, LimitState.STRENGTH), states(group)[index]
    trace = TRACE_MPA * group.section.Wy
    hogging = Condition(False, True) if g.rows.absent else g.rows.My < -trace
    stretched, case_a = hogging | (-trace > g.M2).yes, (~hogging & state.elastic).yes
    yield from _judged(TOP[0], state, _flange(Bending.sagging_top, top=True), ~hogging)
    yield from _judged(BOTTOM[0], state, _flange(Bending.sagging_bottom, top=False), ~hogging)
    yield from _judged(ELASTIC_CONCRETE, state, Bending.concrete, Condition(case_a, ~case_a))
    yield from _judged(CONCRETE[0], state, Bending.concrete, ~hogging & ~state.elastic)
    yield from _judged(TOP[1], state, _flange(Bending.hogging_top, top=True), hogging)
    yield from _judged(BOTTOM[1], state, _flange(Bending.hogging_bottom, top=False), hogging)
    yield from _judged(CONCRETE[1], state, Bending.hogging_concrete, hogging & ~state.cracked)
    if g.slab.rebar_area_mm2 != 0:
        yield from _judged(ELASTIC_BARS, state, Bending.compressed_bars, ~hogging & state.bars_compressed)
    if g.slab.bars_continuous:
        yield from _judged(BARS, state, Bending.stretched_bars, stretched & state.cracked)
    for rule, case in zip(STIFF, (case_a, (hogging & ~state.cracked).yes), strict=True):
        if (stiff := case & g.thin_slab.no).any():
            yield Check(rule, g.rows, state.surface_stress, missing("σ_bf,lim", THICK_SLAB, "MPa"), applies=stiff)


def section_strength(group: CompositeGroup) -> Iterator[Outcome]:
    """Each state is bounded by itself, so that the working of only one is held at a time."""
    for index in range(len(states(group))):
        yield from bounded(partial(_in_state, index=index))(group)


def beyond_the_tables(group: CompositeGroup) -> Iterator[Outcome]:
    g = girder(group, LimitState.STRENGTH)
    rows = g.rows
    yield Verdict(SLIP, Status.NOT_CHECKED, SHORT_SPAN, applies=girder(group, None).span < 8000)
    for declared, rule in ((g.slab.tendons, TENDONS), (g.slab.local_bending, LOCAL)):
        if declared:
            yield Verdict(rule, Status.NOT_CHECKED, NO_FORMULA)
    if rows.absent:
        return
    Rbt = g.mb * g.input("Rbt_MPa", "R_bt", "MPa", default=0)
    cracks = (g.M2 > 0) & (-g.concrete_stress(g.M2, g.z_underside) > Rbt)
    yield Verdict(AXIS_IN_SLAB, Status.NOT_CHECKED, CRACKED_UNDERSIDE, rows=rows, applies=cracks.yes)
    axial = abs(rows.N) / g.s.A > NOTABLE_AXIAL * steelwork(group).R
    yield Verdict(AXIAL, Status.NOT_CHECKED, NO_FORMULA, rows=rows, applies=axial.yes)
