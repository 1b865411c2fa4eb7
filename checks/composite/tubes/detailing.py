"""9.5 and 9.6: deflection, slenderness, bars and the stops at the nodes of a filled tube."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    PI,
    Bound,
    Check,
    LimitState,
    Outcome,
    ReportedValue,
    Status,
    Term,
    Text,
    Verdict,
    cos,
    given,
    limit,
    maximum,
    minimum,
    need,
    sin,
    step,
)
from ...steel.factors import design_rows
from ...steel.net import holes_unknown
from .. import COMPOSITE
from ..connectors import rigid_stop
from ..inputs import CompositeGroup
from .inputs import BarRing, NodeStops
from .section import WALL_RANGE, Tube
from .strength import NEED_CORE_STIFFNESS, Loaded, loaded

BAR_COUNT = COMPOSITE.detail("tube_bar_count", "9.4.2", "Number of bars", "Число стержней в ядре")
DEFLECTION = COMPOSITE.rule("tube_deflection", "9.5.9", "9.46", "Deflection", "Прогиб")
WALL = COMPOSITE.detail("tube_wall", "9.6.2", "Wall of the tube", "Относительная толщина стенки трубы")
SLENDERNESS = COMPOSITE.rule("tube_slenderness", "9.6.4", "", "Slenderness", "Гибкость")
STOP_COUNT = COMPOSITE.detail("tube_stop_count", "9.6.5", "Stops at a node", "Упоры в узле")
STOP_REACH = COMPOSITE.detail("tube_stop_reach", "9.6.5", "Length of a stop", "Длина упора")
STOP_BEARING = COMPOSITE.rule("tube_stop_bearing", "9.6.6", "7.8", "Bearing under a stop", "Смятие под упором")
STOP_SHEAR = COMPOSITE.rule("tube_stop_shear", "9.6.6", "", "Shear of a stop", "Срез упора")
COVER = COMPOSITE.detail("tube_cover", "9.6.10", "Concrete between bars and tube", "Наружный слой бетона")
SPIRAL = COMPOSITE.detail("tube_spiral", "9.6.10", "Diameter of the spiral", "Диаметр спирали")
BAR_GAP = COMPOSITE.detail("tube_bar_gap", "9.6.11", "Gap between bars", "Расстояние между стержнями")
HOLES = COMPOSITE.rule("tube_holes", "9.3.1", "", "Weakened tube", "Ослабленное сечение трубы")
CORE_TENSION = Text("Greatest service tension in the core (9.45)", "Наибольшее растяжение ядра при эксплуатации (9.45)")

WHOLE_TUBE = limit(
    "composite.whole_tube",
    "Section 9 is for a whole tube, and this one has holes or notches: check the weakened section by another method, "
    "then waive composite.tube_holes.",
    "Формулы раздела 9 даны для целой трубы, а в этой есть отверстия или вырезы: проверьте ослабленное сечение другим "
    "способом и укажите composite.tube_holes в waive.",
)
NEED_NODES = need(
    "composite.need_nodes",
    "How the nodes load the core is not described: give fill.stops, or fill.rigid_nodes = true (9.6.7).",
    "Не описана передача усилий на ядро в узлах: задайте fill.stops либо fill.rigid_nodes = true (9.6.7).",
)


def tube_detailing(group: CompositeGroup) -> Iterator[Outcome]:
    member = loaded(group)
    tube, fill = member.tube, member.tube.fill
    if not tube.wall_in_range:
        yield Verdict(WALL, Status.NOT_CHECKED, WALL_RANGE)
    if holes_unknown(group) or group.inputs.holes or group.inputs.net:
        yield Verdict(HOLES, Status.NOT_CHECKED, WHOLE_TUBE)
    yield from _slenderness(member)
    if fill.bars:
        yield from _bars(tube, fill.bars)
    if fill.stops:
        yield from _stops(member, fill.stops)
    elif not fill.rigid_nodes:
        yield Verdict(STOP_COUNT, Status.NOT_CHECKED, NEED_NODES)
    if fill.deflection_mm is not None or fill.deflection_limit_mm is not None:
        f, allowed = tube.input("deflection_mm", "f", "mm"), tube.input("deflection_limit_mm", "f_ult", "mm")
        yield Check(DEFLECTION, group.each, f, allowed)
    if group.has(LimitState.SERVICE):
        rows = design_rows(group, LimitState.SERVICE)
        tension = tube.core_tension(N=rows.N, M=(rows.My**2 + rows.Mz**2) ** 0.5, Eb1=0.85 * tube.Eb).value
        yield ReportedValue(
            "core_tension_MPa", CORE_TENSION, given("σ_bt", np.maximum.reduceat(tension, rows.member_starts))
        )


def _slenderness(member: Loaded) -> Iterator[Outcome]:
    """A stiffer core lowers the radius of gyration, so the stiffest one that may be is the worst."""
    tube, group = member.tube, member.tube.group

    def slenderness(lengths: tuple[Term, Term], Eb1: Term) -> Term:
        return step("λ", maximum(*lengths) / tube.radius_of_gyration(Eb1))

    if group.has(LimitState.STRENGTH):
        best = Bound(slenderness(member.lengths, member.core_modulus()), 120, NEED_CORE_STIFFNESS)
        worst = slenderness(member.lengths, member.core_modulus(best=True))
        yield Check(SLENDERNESS, member.rows, worst, 120, applies=member.compressed, best=best)
    if group.has(LimitState.ERECTION):
        rows = design_rows(group, LimitState.ERECTION)
        worst = slenderness((rows.lef("y"), rows.lef("z")), 0.85 * tube.Eb)
        yield Check(SLENDERNESS, rows, worst, 150, applies=rows.N < 0, part=Text("erection", "монтаж"))


def _bars(tube: Tube, bars: BarRing) -> Iterator[Outcome]:
    each, n, d = tube.group.each, tube.input("bars.count", "n_s"), tube.input("bars.d_mm", "d_s", "mm")
    yield Check(BAR_COUNT, each, 7, n)
    yield Check(COVER, each, maximum(2.5 * d, 60), step("c", tube.rb - tube.rs - d / 2, "mm"))
    if bars.count > 1:
        gap = step("c_s", 2 * tube.rs * sin(PI / n) - d, "mm")
        yield Check(BAR_GAP, each, 50 if bars.cast == "vertical" else 40, gap)
    if bars.spiral_d_mm:
        yield Check(SPIRAL, each, 12, tube.input("bars.spiral_d_mm", "d_sw", "mm"))


def _stops(member: Loaded, stops: NodeStops) -> Iterator[Outcome]:
    """The core's elastic share of the member's forces passes through the stops; two pairs of rows take the moment."""
    tube, each = member.tube, member.tube.group.each
    n, b, l = (
        tube.input(f"stops.{key}", *names)
        for key, *names in (("count", "n"), ("width_mm", "b_dr", "mm"), ("length_mm", "l_dr", "mm"))
    )
    yield Check(STOP_COUNT, each, 8, n)
    yield Check(STOP_REACH, each, tube.rb / 2, l)
    A, I = tube.reduced(tube.Eb)
    N_b = step("N_b", abs(member.N) * (1 - tube.Ap / A), "N")
    M_b = step("M_b", member.M * (1 - tube.Ip / I), "N·mm")
    t = tube.input("stops.thickness_mm", "t_dr", "mm") if stops.thickness_mm else b
    loaded_length = l if stops.rigid else minimum(l, 3 * minimum(b, t))
    rows = tube.input("stops.rows", "n_r")
    lever = step("z", 2 * (tube.rb - loaded_length / (2 if stops.rigid else 3)) * cos(PI / rows), "mm")
    force = step("S_h", N_b / n + M_b / (lever * 2 * n / rows), "N")
    area = step("A_b,dr", b * loaded_length if stops.rigid else b * loaded_length / 2, "mm²")
    yield Check(STOP_BEARING, member.rows, force, rigid_stop(Rb=tube.Rb, area=area))
    section = b * t if stops.thickness_mm else PI * b**2 / 4
    yield Check(STOP_SHEAR, member.rows, force, section * tube.input("stops.Rs_MPa", "R_s", "MPa"))
