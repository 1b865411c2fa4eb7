"""Г.4 to Г.8, Annex Д and 11.8: strength, fatigue and thicknesses of an orthotropic deck."""

from __future__ import annotations

from collections.abc import Iterator
from typing import get_args

import numpy as np

from ...core import (
    Check,
    Group,
    LimitState,
    Outcome,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    cbrt,
    default,
    given,
    maximum,
    minimum,
    missing,
    need,
    per_group,
    sqrt,
    step,
    where,
)
from ...section.section import Shape
from ...section.walls import walls_of
from .. import STEEL
from ..factors import factor_m, gamma_n
from ..fatigue_factor import gamma_w
from ..materials import E, Strengths, strengths
from ..members.detailing import LEAST, table_32
from ..members.inputs import BarInputs
from ..members.member_state import MemberState, member_state
from ..members.shear import net_stress
from ..plasticity import ae_1
from ..plate_girders.errata import CROSS_BEAM_STRESS, OTHER_RIBS
from ..plate_girders.inputs import Deck, FatigueZone, Zone
from ..plate_girders.layout import sideways
from ..plate_girders.scope import longitudinal
from ..plate_girders.stresses import measure, shear_flow, torsion_shear, wall_flow
from ..plate_girders.tables_b import nearest
from .ribs import Ribbed, ribbed_plates
from .wheels import NEED_LOADS, LocalStresses, fatigue_stress, local_stresses

RIB_SPAN = STEEL.rule("deck_rib_span", "Г.5", "Г.3", "Deck rib between cross-beams", "Продольное ребро в пролёте")
RIB_YIELD = STEEL.rule(
    "deck_rib_yield", "Г.5", "Г.4", "Elastic stress in a deck rib", "Упругое напряжение в продольном ребре"
)
RIB_SUPPORT = STEEL.rule("deck_rib_support", "Г.6", "Г.5", "Deck rib at a cross-beam", "Продольное ребро на опоре")
CROSS_BEAM = STEEL.rule(
    "deck_cross_beam", "Г.7", "Г.6", "Strength of a deck cross-beam", "Прочность поперечной балки плиты"
)
PLATE = STEEL.rule("deck_plate", "Г.8", "Г.7", "Strength of the deck plate", "Прочность листа настила")
PLATE_SHEAR = STEEL.rule("deck_plate_shear", "Г.8", "Г.8", "Shear in the deck plate", "Сдвиг в листе настила")
THICKNESS = STEEL.rule("deck_thickness", "11.8.2", "11.1", "Thickness of the deck plate", "Толщина листа настила")
FATIGUE = STEEL.rule("deck_fatigue", "Д.1", "9.56", "Fatigue of the deck", "Выносливость ортотропной плиты")

SHEET, RIB = Text("plate", "лист"), Text("ribs", "продольные рёбра")
BEAMS = Text("cross-beams", "поперечные балки")
POINT, ZONE = Text("point {name}", "точка {name}"), Text("zone {name}", "зона {name}")

M_1 = Table1D("Г.2", (0, 0.25, 0.45, 0.65), (0.55, 0.40, 0.25, 0.13))
M_2 = Table1D("Г.2", (0, 0.25, 0.45, 0.65), (1.40, 1.50, 1.60, 1.60))

NEED_ZONES = need(
    "steel.need_deck_zones",
    "Give the stress cycles of zones {zones} of Figure Д.1 in deck.fatigue.",
    "Задайте циклы напряжений в зонах {zones} рисунка Д.1 в deck.fatigue.",
)
CROSSING = default(
    "steel.deck_rib_crossing",
    "Item 17а of Table В.1 is assumed for the crossing; give zone B in deck.fatigue for another.",
    "Для узла пересечения принята поз. 17а таблицы В.1; для иного узла задайте зону B в deck.fatigue.",
)
POINTS = default(
    "steel.deck_plate_points",
    "The plate takes the top-fibre stresses of the rib and the cross-beam: A1 over the rib's mid-span, B1 over "
    "their crossing, D1 over the cross-beam alone. Give deck.plate_stresses from a spatial analysis instead.",
    "В листе приняты напряжения верхних фибр ребра и поперечной балки: A1 — над серединой пролёта ребра, B1 — над "
    "их пересечением, D1 — над балкой. Результаты пространственного расчёта задайте в deck.plate_stresses.",
)


def usable_plates(group: Group[BarInputs]) -> list[Ribbed]:
    return [] if sideways(group.section) else [plate for plate in ribbed_plates(group) if isinstance(plate, Ribbed)]


@per_group
def traffic_stresses(group: Group[BarInputs], plate: Ribbed) -> LocalStresses | None:
    """None for a plate that carries no traffic."""
    return local_stresses(plate, plate.stated) if isinstance(plate.stated, Deck) else None


def girder_compression(bar: MemberState, plate: Ribbed, depth: float) -> tuple[Term, Term]:
    """σxc at a depth inside the plate's face, on the effective section: the greater and the lesser across it."""
    section = bar.section
    left, right = (net_stress(bar, (y, plate.level(depth))) for y in (section.y_min, section.y_max))
    if bar.bent[1].no.all():
        return left, left
    return maximum(left, right), minimum(left, right)


def girder_shear(bar: MemberState, plate: Ribbed) -> Term:
    """τxyc in the plate beside a web."""
    section, rows = bar.section, bar.rows
    if section.general:
        flange = "top_flange" if plate.on_top else "bottom_flange"
        flows = np.concatenate([walls_of(section).along(one)[1] for one in section.plates if one.name == flange])
        return step("τ_xyc", wall_flow(rows, flows.max(axis=0)) / plate.t, "MPa")
    inside = section.web_spacing / (section.b or 1) if section.shape is Shape.BOX else 0
    side = max(inside, 1 - inside) if section.shape in (Shape.BOX, Shape.CHANNEL, Shape.OTHER) else 0.5
    flow = given("k_s", side) * shear_flow(rows, plate.level(plate.plate_mm))
    tau = (flow + 1.5 * abs(rows.Vy) / measure("b", section.b)) / plate.t
    return step("τ_xyc", tau + torsion_shear(rows, plate.t) if section.shape is Shape.BOX else tau, "MPa")


def deck_strength(group: Group[BarInputs]) -> Iterator[Outcome]:
    for plate in usable_plates(group):
        yield from _thicknesses(plate)
        local = traffic_stresses(group, plate)
        if local is not None and isinstance(plate.stated, Deck):
            bar = member_state(group, LimitState.STRENGTH)
            yield from _ribs(bar, plate, local)
            yield from _sheet(bar, plate, plate.stated, local)
            beam = strengths(group, plate.cross_beam.t_max)
            stress = local.cross_beam.noting(CROSS_BEAM_STRESS.note) / ae_1(plate.cross_beam, about_y=True)
            yield Check(CROSS_BEAM, group.each, stress, beam.Ry * factor_m(group, axial=False))


def rib_steel(plate: Ribbed) -> Strengths:
    """Of the rib with its plate."""
    ribs = plate.ribs
    return strengths(plate.group, max(plate.plate_mm, ribs.thickness_mm, ribs.flange_thickness_mm or 0))


def _ribs(bar: MemberState, plate: Ribbed, local: LocalStresses) -> Iterator[Outcome]:
    """Ψ is 1: Table 14 gives no more, and exactly that for a flat rib."""
    steel, m, rows = rib_steel(plate), bar.m, bar.rows
    greater, lesser = girder_compression(bar, plate, plate.rib.h)
    tension, compression = step("σ_xc", maximum(-lesser, 0), "MPa"), step("σ_xc", maximum(greater, 0), "MPa")
    plastic_factor, road = ae_1(plate.rib, about_y=True), bar.group.settings.bridge == "road"
    notes = () if plate.flat else (OTHER_RIBS.note,)
    chi_1, chi_2 = (
        given("χ_1", 0.9 if plate.flat else 1.1, source=Source.TABLE),
        given("χ_2", 1.1 if plate.flat or plate.trough else 0.9, source=Source.TABLE),
    )
    ratio = step("k_σ", tension / maximum(local.span, 1e-6))
    m_1 = nearest(M_1, "m_1", ratio) if road and plate.flat else step("m_1", 1 / plastic_factor)
    yield Check(RIB_SPAN, rows, tension + m_1 * chi_1 * local.span, steel.Ry * m, notes=notes)
    if road and plate.flat:
        yield Check(RIB_YIELD, rows, tension + local.span, nearest(M_2, "m_2", ratio) * steel.Ryn * m)
    yield Check(RIB_SUPPORT, rows, compression + chi_2 * local.support / plastic_factor, steel.Ry * m, notes=notes)


def plate_share(plate: Ribbed, *, of_rib: bool) -> Term:
    """The stress in the plate over that in the outer fibre of a rib or a cross-beam."""
    section = plate.rib if of_rib else plate.cross_beam
    return given("k_sl" if of_rib else "k_s", section.z_max / -section.z_min)


def _plate_points(plate: Ribbed, deck: Deck, local: LocalStresses) -> Iterator[tuple[str, Term, Term, Term]]:
    """Each point with σxp, σy = σyc + m4·σyp, and τxyp. The first already has its m4."""
    rib, across = plate_share(plate, of_rib=True), -plate_share(plate, of_rib=False) * local.cross_beam
    factor, none = gamma_n(plate.group.settings), given("σ_0", 0.0, "MPa")
    found = {"A1": (-rib * local.span, none), "B1": (rib * local.support, across), "D1": (none, across)}
    for name, (along, sigma_y) in found.items():
        m_4 = given("m_4", 1.05 if name == "A1" and plate.group.settings.bridge != "foot" else 1.0, source=Source.TABLE)
        stated = [stress for stress in deck.plate_stresses if stress.point == name]
        if not stated:
            yield name, m_4 * along.noting(POINTS), sigma_y, none
        for stress in stated:
            xp, yp, yc, tau = (
                factor * given(symbol, value, "MPa", Source.PROJECT)
                for symbol, value in (
                    ("σ_xp", stress.sigma_xp_MPa),
                    ("σ_yp", stress.sigma_yp_MPa),
                    ("σ_yc", stress.sigma_yc_MPa),
                    ("τ_xyp", stress.tau_p_MPa),
                )
            )
            yield name, m_4 * xp, yc + m_4 * yp, abs(tau)


def _sheet(bar: MemberState, plate: Ribbed, deck: Deck, local: LocalStresses) -> Iterator[Outcome]:
    steel, shear = strengths(bar.group, plate.plate_mm), girder_shear(bar, plate)
    greater, lesser = girder_compression(bar, plate, 0)
    for name, along, across, twist in _plate_points(plate, deck, local):
        sigma_y, tau = step("σ_y", across, "MPa"), step("τ_xy", shear + twist, "MPa")
        limit = step("m_3", where(abs(sigma_y) > 0, 1.10, 1.15)) * bar.m * steel.Ry
        for compression in (greater,) if greater is lesser else (greater, lesser):
            sigma_x = step("σ_x", along - compression, "MPa")
            equivalent = sqrt(sigma_x**2 - sigma_x * sigma_y + sigma_y**2 + 3 * tau**2)
            yield Check(PLATE, bar.rows, equivalent, limit, part=POINT.format(name=name))
        yield Check(PLATE_SHEAR, bar.rows, tau, steel.Rs * bar.m)


def _thicknesses(plate: Ribbed) -> Iterator[Outcome]:
    group, stated = plate.group, plate.stated
    each, foot = group.each, group.settings.bridge == "foot"
    least = 10 if not isinstance(stated, Deck) else 12 if foot else 14
    yield Check(LEAST, each, table_32(least), plate.t, part=plate.part(SHEET))
    for rib, piece, least in ((plate.ribs, RIB, 6 if plate.trough else 12), (stated.cross_beams, BEAMS, 12)):
        if rib is None:
            continue
        least = (
            10 if piece is BEAMS and rib.height_mm > group.section.hw / 2 and not isinstance(stated, Deck) else least
        )
        t = given("t", min(rib.thickness_mm, rib.flange_thickness_mm or rib.thickness_mm), "mm", plate.source)
        yield Check(LEAST, each, table_32(least), t, part=plate.part(piece))
    if isinstance(stated, Deck) and not foot:
        xi, a = (
            given("ξ", 7.8 if plate.flat else 15.6, source=Source.TABLE),
            given("a", plate.panel_mm, "mm", plate.source),
        )
        needed = step("t_min", a * cbrt(xi * _pressure(plate, stated) / E), "mm", formula="11.1")
        yield Check(THICKNESS, each, needed, plate.t)


def _pressure(plate: Ribbed, deck: Deck) -> Term:
    if deck.pressure_kPa:
        return plate.input("pressure_kPa", "P", "MPa", 1e-3)
    if deck.wheels is None:
        return missing("P", NEED_LOADS.format(key="pressure_kPa"), "MPa")
    spread = 2 * plate.input("wheels.pavement_mm", "h")
    area = (plate.input("wheels.length_mm", "c") + spread) * (plate.input("wheels.width_mm", "d") + spread)
    return step("P", plate.input("wheels.force_kN", "F", "N", 1e3) / area, "MPa")


def deck_fatigue(group: Group[BarInputs]) -> Iterator[Outcome]:
    for plate in usable_plates(group):
        deck = plate.stated
        if not isinstance(deck, Deck):
            continue
        covered = {cycle.zone for cycle in deck.fatigue} | (set() if longitudinal(group) else {"F"})
        for cycle in deck.fatigue:
            yield _stated_cycle(plate, cycle)
        if "B" not in covered and deck.wheels and deck.wheels.fatigue_force_kN:
            covered.add("B")
            beta = given("β", 2.4, table="В.1", notes=[CROSSING])
            yield _endurance(
                plate, "B", fatigue_stress(plate, deck.wheels), beta, given("ρ", 0.0), plate.l / 1000, True
            )
        if lacking := [zone for zone in get_args(Zone) if zone not in covered]:
            yield Verdict(FATIGUE, Status.NOT_CHECKED, NEED_ZONES.format(zones=", ".join(lacking)))


def _stated_cycle(plate: Ribbed, cycle: FatigueZone) -> Check:
    greatest, other = sorted((cycle.sigma_max_MPa, cycle.sigma_min_MPa), key=lambda s: (abs(s), s), reverse=True)
    rho = min(other / greatest if greatest else 0.0, 0.0 if cycle.zone == "B" else 1.0)
    stress = gamma_n(plate.group.settings) * given("σ_max", abs(greatest), "MPa", Source.PROJECT)
    stated = cycle.influence_length_m
    length = given("λ", stated, "m", Source.PROJECT) if stated else plate.l / 1000
    beta = given("β", cycle.beta, source=Source.PROJECT)
    return _endurance(plate, cycle.zone, stress, beta, given("ρ", rho), length, greatest >= 0)


def _endurance(plate: Ribbed, zone: str, stress: Term, beta: Term, rho: Term, length_m: Term, tension: bool) -> Check:
    group = plate.group
    factor = gamma_w(group, beta=beta, rho=rho, length_m=length_m, tension=tension)
    limit = factor * rib_steel(plate).Ry * factor_m(group, axial=False)
    return Check(FATIGUE, group.each, stress, limit, part=ZONE.format(name=zone))
