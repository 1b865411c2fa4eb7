"""Transverse butt welds: 10.4.3, 10.4.4 and 10.4.8, with 11.4.2 and 11.4.8."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import LimitState, Outcome, Source, Status, Term, given, info, minimum, sqrt, step
from ...core.inputs import source_of
from ...mechanics.connections.walls import net_section
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Section, Shape
from .. import STEEL
from ..factors import SLIGHT_MPA, Climate, climate
from ..materials import strengths
from ..members.local import PARTS
from ..plate_girders.scope import NEED_FABRICATION, fabrication, fabrication_unknown, keys
from .fatigue import check_base_metal, table_beta
from .flange_changes import TAPER, least_taper
from .inputs import ButtWeld, Flange
from .joint_forces import JointForces, JointGroup, by_norm, declared, detailing_site, site, stated, strength_sites

AXIAL = STEEL.rule("butt_weld", "10.4.4", "10.13", "Butt weld, axial force", "Стыковой шов на продольную силу")
BENDING = STEEL.rule("butt_weld_bending", "10.4.4", "", "Butt weld in bending", "Стыковой шов на изгиб")
SHEAR = STEEL.rule("butt_weld_shear", "10.4.8", "9.26", "Butt weld in shear", "Стыковой шов на срез")
EQUIVALENT = STEEL.rule(
    "butt_weld_equivalent", "10.4.8", "9.26", "Butt weld, equivalent stress", "Стыковой шов по приведённым напряжениям"
)
THROAT = STEEL.detail("butt_weld_throat", "11.4.8", "Throat of a butt weld", "Толщина стыкового шва")
ROLLED = STEEL.detail("welded_profile", "11.4.2", "Welding of rolled profiles", "Сварка прокатных профилей")
CLEAR = STEEL.detail(
    "weld_to_stiffener", "11.3.5", "From a butt weld to a stiffener", "Расстояние от стыкового шва до ребра"
)
GROUND = STEEL.detail("butt_weld_ground", "11.5.5", "Grinding of a stretched butt weld", "Обработка растянутого стыка")

MUST_BE_GROUND = info(
    "steel.butt_weld_ground",
    "A transverse butt weld that is stretched in service must be ground to a radius of at least 15 mm.",
    "Поперечный стык, растянутый при эксплуатации, должен быть механически обработан с радиусом не менее 15 мм.",
)
EQUAL_STRENGTH = info(
    "steel.butt_weld_equal",
    "The weld is as strong as the section, so by 10.4.3 the member's own strength checks stand for it.",
    "Шов равнопрочен сечению: по 10.4.3 отдельный расчёт не нужен, достаточно проверок прочности элемента.",
)
NO_WELDING = info(
    "steel.rolled_profile_welded",
    "A rolled channel, tee or I may not be spliced across or attached to a node by welding.",
    "Поперечные стыки и прикрепления к узлам прокатных швеллеров, тавров и двутавров на сварке не допускаются.",
)


def check_rolled_profile(details: JointForces) -> Iterator[Outcome]:
    group = details.group
    if fabrication(group) == "rolled" and group.section.shape in (Shape.I, Shape.CHANNEL, Shape.TEE):
        unsure = fabrication_unknown(group)
        yield details.verdict(
            ROLLED, *((Status.NOT_CHECKED, NEED_FABRICATION) if unsure else (Status.FAIL, NO_WELDING))
        )


def _clear_of_stiffeners(details: JointForces, joint: ButtWeld) -> Iterator[Outcome]:
    """For a weld inside a member, and the stiffeners whose places are known."""
    group, inputs = details.group, keys(details.group)
    stiffeners = inputs.stiffeners.at_m if inputs.stiffeners and not inputs.stiffeners.spacing_m else None
    places = [*(stiffeners or ()), *(post.at_m for post in inputs.bearing_posts if post.at_m is not None)]
    if joint.at_m is None or not places:
        return
    least = (10 if climate(group.settings) is Climate.NORMAL else 20) * given(
        "t_w", group.section.tw, "mm", Source.MODEL
    )
    yield details.check(CLEAR, least, given("c", 1e3 * np.abs(np.subtract(places, joint.at_m)).min(), "mm"))


def butt_welds(group: JointGroup) -> Iterator[Outcome]:
    t = given("t", group.section.t_max, "mm", Source.MODEL)
    for joint in declared(group, ButtWeld):
        details = detailing_site(group, joint)
        share = given("l_w/b", joint.length_share, source=source_of(joint, "length_share"))
        if joint.throat_mm is not None:
            throat = given("t_w", joint.throat_mm, "mm", Source.PROJECT)
            share = share * minimum(throat / t, 1)
            yield details.check(THROAT, t, throat)
        share = step("k_w", share)
        slopes: dict[Flange, float | None] = {"top": joint.top_taper, "bottom": joint.bottom_taper}
        tapers: dict[Flange, float] = {flange: slope for flange, slope in slopes.items() if slope is not None}
        for place in strength_sites(group, joint):
            yield from _strength(place, joint, share)
            for flange, taper in tapers.items():
                slope = given("n", taper, source=Source.PROJECT)
                yield place.part(PARTS[f"{flange}_flange"]).check(TAPER, least_taper(place, flange), slope)
        yield from _grinding(site(group, joint, LimitState.STRENGTH), joint)
        yield from check_rolled_profile(details)
        yield from _clear_of_stiffeners(details, joint)
        yield from check_base_metal(group, joint, _beta(joint, unequal=bool(tapers)), share=share)


def _grinding(place: JointForces, joint: ButtWeld) -> Iterator[Outcome]:
    rows, gross = place.rows, net_section(place.group.section)
    if rows.absent:
        return
    corners = [gross.stress((y, z), N=rows.N, My=rows.My, Mz=rows.Mz).value for y, z in gross.corners]
    stretched = np.max(corners, axis=0) > SLIGHT_MPA
    if joint.ground is None:
        yield place.needs(GROUND, "ground", applies=stretched)
    elif joint.ground and joint.radius_mm is not None:
        radius = given("r", joint.radius_mm, "mm", Source.PROJECT)
        yield place.check(GROUND, by_norm("r_min", 15, "mm"), radius, applies=stretched)
    else:
        yield place.verdict(GROUND, Status.PASS if joint.ground else Status.FAIL, MUST_BE_GROUND, applies=stretched)


def _beta(joint: ButtWeld, *, unequal: bool) -> Term:
    """Table В.1 has unequal plates only with a ground weld."""
    if unequal:
        return table_beta("5г") if joint.ground else stated("β", None, "ground / fatigue_beta", "")
    return table_beta(("12а" if joint.ultrasonic else "12б") if joint.ground else "4")


def _strength(place: JointForces, joint: ButtWeld, share: Term) -> Iterator[Outcome]:
    """`share` is the weld's part of the section, taken as lost evenly all over it."""
    section, rows, steel = place.group.section, place.rows, strengths(place.group)
    Rwy, Rws = step("R_wy", steel.Ry, "MPa", table="6"), step("R_ws", steel.Rs, "MPa", table="6")
    if joint.Rwy_MPa is not None:
        Rwy = step("R_wy", minimum(given("R_w", joint.Rwy_MPa, "MPa", Source.PROJECT), steel.Ry), "MPa")
        Rws = step("R_ws", minimum(0.58 * Rwy, steel.Rs), "MPa", table="3")
    area = step("A_w", share * given("A", section.A, "mm²", Source.MODEL), "mm²")
    yield place.check(AXIAL, abs(rows.N) / area, Rwy * place.m_weld)
    if float(share) == 1 and (joint.Rwy_MPa is None or joint.Rwy_MPa >= float(steel.Ry)):
        yield detailing_site(place.group, joint).verdict(BENDING, Status.PASS, EQUAL_STRENGTH)
        return
    sigma = step("σ", net_section(section).greatest_stress(place.on_section) / share, "MPa")
    tau = step("τ", _shear_stress(place, section) / share, "MPa")
    yield place.check(BENDING, sigma, Rwy * place.m_weld)
    yield place.check(SHEAR, tau, Rws * place.m_weld, applies=tau > TRACE_MPA)
    equivalent = sqrt(sigma**2 + 3 * tau**2)
    yield place.check(
        EQUIVALENT, equivalent, given("γ′", 1.15, source=Source.TABLE) * Rwy * place.m_weld, applies=tau > TRACE_MPA
    )


def _shear_stress(place: JointForces, section: Section) -> Term:
    """The greatest shear stresses of both forces and of torsion, added as if they met at one point."""
    rows = place.rows
    upright, sideways = (
        section.cut_y or section.t_min,
        _sideways_cut(section) or section.t_min,
    )  # no cut between branches
    total = abs(rows.Vz) * given("S_y/(I_y·t)", section.Sy / (section.Iy * upright), "1/mm²", Source.MODEL)
    total = total + abs(rows.Vy) * given("S_z/(I_z·t)", section.Sz / (section.Iz * sideways), "1/mm²", Source.MODEL)
    return total + abs(rows.T) / given("W_t", section.Wt or section.A * section.t_min / 3, "mm³", Source.MODEL)


def _sideways_cut(section: Section) -> float:
    """The metal that passes sideways shear: the flanges, where the z axis runs along a web."""
    return min(section.cut_z, section.tf_top + section.tf_bottom or section.cut_z)
