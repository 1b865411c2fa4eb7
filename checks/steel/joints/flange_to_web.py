"""Welds and bolts between flanges and web: 10.4.10, 10.4.11, 10.4.18 and 10.4.22."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, cast

import numpy as np

from ...core import (
    PI,
    Group,
    LimitState,
    Outcome,
    Part,
    PartKind,
    Rows,
    Rule,
    Source,
    Status,
    Term,
    Text,
    default,
    given,
    limit,
    missing,
    sqrt,
    step,
    where,
)
from ...core.inputs import source_of
from ...core.term import Mask
from ...mechanics.connections.walls import Holes, Wall, flange, webs
from ...mechanics.member_state import possible
from ...section.section import Section, Shape
from .. import STEEL
from ..buckling import phi
from ..factors import SLIGHT_MPA, gamma_n
from ..materials import strengths
from ..members.flexural import reduced_eccentricity
from ..members.inputs import BarInputs
from ..members.member_state import MemberState
from ..plate_girders.local_load import edge_pressure
from ..plate_girders.scope import keys
from .bolt_group import bearing_resistance
from .bolt_strength import Bolt, bolt_of, ply_strength
from .fatigue import Cycles, check_base_metal, fatigue_cycles, stated_beta, table_beta
from .inputs import FlangeBolts, FlangeWelds, Seam
from .joint_forces import NEED_KEYS, JointForces, JointGroup, by_norm, declared, detailing_site, strength_sites
from .net_section import check_net_section, check_net_web
from .spacing import IN_ANGLES, check_hole, check_spacing
from .weld_strength import weld_sections


def _pair(name: str, clause: str, formulas: tuple[str, str], en: str, ru: str) -> tuple[Rule, Rule]:
    """A rule without local pressure, and the same with it."""
    plain = STEEL.rule(name, clause, formulas[0], en, ru)
    title = Text(f"{en}, with local pressure", f"{ru}, с местным давлением")
    return plain, Rule(f"steel.{name}_local", clause, formulas[1], title)


PENETRATION = STEEL.detail("corner_penetration", "11.4.9", "Penetration of corner welds", "Глубина провара")
WELDS = (
    _pair(
        "flange_weld_metal", "10.4.10", ("10.22", "10.24"), "Flange welds, weld metal", "Поясные швы, по металлу шва"
    ),
    _pair(
        "flange_weld_fusion",
        "10.4.10",
        ("10.23", "10.25"),
        "Flange welds, fusion line",
        "Поясные швы, по границе сплавления",
    ),
)
BOLTS = _pair("flange_bolts", "10.4.18", ("10.32", "10.33"), "Flange bolts", "Поясные болты")
FRICTION = _pair(
    "flange_friction", "10.4.22", ("10.37", "10.38"), "Preloaded flange bolts", "Поясные высокопрочные болты"
)
THROAT = STEEL.detail("flange_weld_throat", "11.4.6", "Least throat of flange welds", "Наименьшая высота шва")
TOP = Part("top flange", "верхний пояс", PartKind.TOP_FLANGE_TO_WEB)
BOTTOM = Part("bottom flange", "нижний пояс", PartKind.BOTTOM_FLANGE_TO_WEB)
BEAM_ECCENTRICITY = 20  # M·A/(N·W) above which a compressed member is a beam

NO_FLANGES = limit(
    "steel.seam_shape",
    "The section has no flanges and web: check these connections by another method.",
    "В сечении нет поясов и стенки: проверьте эти соединения другим способом.",
)
WHOLE_FIRST_MOMENT = default(
    "steel.seam_first_moment",
    "The flanges of this section are ribbed or not recognised, so S of half the section is taken.",
    "Пояса этого сечения ребристые или не распознаны, поэтому принят статический момент S половины сечения.",
)
NO_LOCAL_LOAD = default(
    "steel.seam_no_local_load",
    "No wheel is taken to press on the flange; give local_load_kN_m in the joint if one does.",
    "Принято, что местного давления на пояс нет; иначе задайте local_load_kN_m в записи соединения.",
)


@dataclass(frozen=True, eq=False)
class _Flange:
    site: JointForces
    S: Term
    q: Term | None  # local pressure


def _local_pressure(group: JointGroup, joint: Seam) -> tuple[Term | None, bool]:
    """q as the joint states it, else from the load on the member's webs; and whether it is on the top flange."""
    if joint.local_load_kN_m is not None:
        stated = given("q_0", joint.local_load_kN_m, "N/mm", Source.PROJECT)
        return step("q", gamma_n(group.settings) * stated, "N/mm") if joint.local_load_kN_m else None, True
    sigma = edge_pressure(group)
    if sigma is None:
        return None, True
    thickness = given("Σt_w", sum(web.t for web in webs(group.section)) or group.section.cut_y, "mm", Source.MODEL)
    load = keys(group).web_load
    return step("q", sigma * thickness, "N/mm"), load is None or load.on == "top"


def _flanges(place: JointForces, joint: Seam) -> Iterator[_Flange]:
    """On a section that lies on its side, the local pressure is put on both flanges."""
    section = place.group.section
    q, on_top = _local_pressure(place.group, joint)
    said = [NO_LOCAL_LOAD] if q is None and joint.local_load_kN_m is None else []
    if section.shape is Shape.OTHER:
        yield _Flange(place, given("S", section.Sy, "mm³", Source.MODEL, notes=[WHOLE_FIRST_MOMENT, *said]), q)
        return
    for top, name in ((True, TOP), (False, BOTTOM)):
        if wall := flange(section, top=top):
            pressed = top == on_top or abs(section.rotation) > 0.8
            S = given("S", abs(wall.area * wall.z), "mm³", Source.MODEL, notes=said * pressed)
            if section.general:  # its ribs add to the flange's first moment
                S = given("S", section.Sy, "mm³", Source.MODEL, notes=[WHOLE_FIRST_MOMENT, *said * pressed])
            yield _Flange(place.part(name), S, q if pressed else None)


def _has_seams(section: Section) -> bool:
    return section.shape in (Shape.I, Shape.BOX, Shape.TEE, Shape.CHANNEL, Shape.OTHER)


def fictitious_shear(*, W: Term, length: Term, Ryn: Term, Ry: Term, phi: Term) -> Term:
    return step("Q_fic", PI * W / length * (Ryn - phi * Ry), "N", formula="10.26")


def _with_fictitious(place: JointForces, shear: Term, axis: Literal["y", "z"]) -> Term:
    """10.4.11: a compressed member adds the shear of its buckled shape. A beam with a trace of thrust does not."""
    section, rows, steel = place.group.section, place.rows, strengths(place.group)
    bending = abs(rows.My.value) / section.Wy + abs(rows.Mz.value) / section.Wz
    thrust = -rows.N.value / section.A
    compressed = (thrust > SLIGHT_MPA) & (thrust * BEAM_ECCENTRICITY >= rows.over_diagram(np.maximum, bending))
    if not compressed.any():
        return abs(shear)
    W = given("W", section.Wy if axis == "y" else section.Wz, "mm³", Source.MODEL)
    bar, index = MemberState(cast("Group[BarInputs]", place.group), place.state, rows), "yz".index(axis)
    e_ef = _greatest(rows, reduced_eccentricity(bar, index), compressed) if possible(bar.bent[index]) else None
    buckling = phi(place.group, bar.slenderness[index], e_ef, flange_plane=axis == "z")
    extra = fictitious_shear(W=W, length=rows.length, Ryn=steel.Ryn, Ry=steel.Ry, phi=buckling)
    return where(compressed, abs(shear) + extra, abs(shear))


def _greatest(rows: Rows, e_ef: Term, compressed: Mask) -> Term:
    """The eccentricity that governs the buckling of each row's case."""
    greatest = rows.over_diagram(np.fmax, np.where(compressed, e_ef.value, 0.0))
    return given("e_ef,max", np.minimum(greatest, BEAM_ECCENTRICITY), formula="9.30")


def _shear_flow(part: _Flange, *, signed: bool = False) -> Term:
    """Per unit length of one flange. A box's corners also pass on sideways shear and torsion."""
    place, section, rows = part.site, part.site.group.section, part.site.rows
    shear = rows.Vz if signed else _with_fictitious(place, rows.Vz, "y")
    flow = shear * part.S / given("I_y", section.Iy, "mm⁴", Source.MODEL)
    if section.shape is Shape.BOX and not signed:
        flow = flow + sum(map(abs, _corner_flows(place, _with_fictitious(place, rows.Vy, "z"))))
    return flow


def _corner_flows(place: JointForces, sideways: Term) -> tuple[Term, Term]:
    """What sideways shear and torsion add in the two corners of one flange of a box."""
    section = place.group.section
    web: Wall = webs(section)[0]
    S = given("S_w", web.area * section.web_spacing / 2, "mm³", Source.MODEL)
    enclosed = section.web_spacing * (section.h - (section.tf_top + section.tf_bottom) / 2)
    Iz = given("I_z", section.Iz, "mm⁴", Source.MODEL)
    return sideways * S / Iz, place.rows.T / given("A_0", enclosed, "mm²", Source.MODEL)


def _line_force(part: _Flange) -> Term:
    flow = step("s", _shear_flow(part), "N/mm")
    return flow if part.q is None else sqrt(flow**2 + part.q**2)


def flange_welds(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, FlangeWelds):
        details = JointForces(group, Text.plain(joint.name), LimitState.STRENGTH, group.each)
        if not _has_seams(group.section):
            yield details.verdict(WELDS[0][0], Status.NOT_CHECKED, NO_FLANGES)
            continue
        n, sections = given("n", joint.welds, source=source_of(joint, "welds")), weld_sections(group, joint)
        for place in strength_sites(group, joint):
            for part in _flanges(place, joint):
                force = _line_force(part)
                for weld, rules in zip(sections, WELDS, strict=True):
                    tau = step("τ", force / (n * weld.throat), "MPa")
                    yield part.site.check(rules[part.q is not None], tau, weld.strength * place.m_weld)
        throat = min((weld.throat for weld in sections), key=float)
        yield details.check(THROAT, given("t_min", 4, "mm", Source.TABLE), throat)
        if joint.penetration_mm is not None:
            section = group.section
            thinner = min(section.tw, max(section.tf_top, section.tf_bottom)) or section.t_max
            least = by_norm("h_min", 4 if thinner <= 16 else 5, "mm")
            yield details.check(PENETRATION, least, given("h_p", joint.penetration_mm, "mm", Source.PROJECT))
        beta = stated_beta(joint) if joint.fatigue_beta else table_beta("13г")
        for cycles in fatigue_cycles(group, joint):
            for part in _flanges(cycles.site, joint):
                yield from _weld_fatigue(replace(cycles, site=part.site), part, n * throat, beta)


def _weld_fatigue(cycles: Cycles, part: _Flange, throats: Term, beta: Term) -> Iterator[Outcome]:
    """The wheel comes and goes, so its pressure counts in the greatest stress and not in the least."""
    flows = [_shear_flow(part, signed=True)]
    if part.site.group.section.shape is Shape.BOX:
        sideways, torsion = _corner_flows(part.site, part.site.rows.Vy)
        flows = [flows[0] + a + b for a in (sideways, -sideways) for b in (torsion, -torsion)]
    for flow in flows:
        passing = None if part.q is None else part.q / throats
        stress = step("τ_Q", flow / throats, "MPa")
        yield cycles.check_weld((stress,), beta, passing=passing)


def flange_bolts(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, FlangeBolts):
        details, rules = detailing_site(group, joint), FRICTION if joint.friction else BOLTS
        bolt = bolt_of(group, joint, joint)
        if not _has_seams(group.section):
            yield details.verdict(rules[0], Status.NOT_CHECKED, NO_FLANGES)
        elif bolt is None:
            yield details.needs(rules[0], "diameter_mm")
        else:
            pitch = given("a", joint.pitch_mm, "mm", Source.PROJECT)
            holes = _seam_holes(group.section, bolt)
            for place in strength_sites(group, joint):
                yield check_net_section(place, holes, diameter=bolt.hole, remaining=1.0, notes=())
                yield from check_net_web(place, holes, None, remaining=1.0, notes=())
                capacity = _bolt_capacity(place, joint, bolt) * place.m_bolt
                for part in _flanges(place, joint):
                    yield part.site.check(rules[part.q is not None], pitch * _line_force(part), capacity)
            yield from check_spacing(details, bolt, [pitch], friction=joint.friction, greatest=IN_ANGLES)
            yield from check_hole(details, bolt) if joint.friction else ()
            yield from check_base_metal(group, joint, table_beta("3б" if joint.friction else "3а"), holes)


def _seam_holes(section: Section, bolt: Bolt) -> list[Holes]:
    """One hole in each web next to each flange, as near to it as a bolt may stand."""
    walls = webs(section) or (Wall("z", section.h, section.cut_y, 0.0, (section.z_min + section.z_max) / 2),)
    reach = max(walls[0].width / 2 - 1.5 * float(bolt.d), 0)
    return [Holes(wall, float(bolt.hole), [-reach, reach]) for wall in walls]


def _bolt_capacity(place: JointForces, joint: FlangeBolts, bolt: Bolt) -> Term:
    """γbh is that of the bolts in half the member's length."""
    section = place.group.section
    if joint.friction:
        bolts = place.rows.length.value / 2 / joint.pitch_mm
        return given("n_s", joint.planes, source=source_of(joint, "planes")) * bolt.contact(
            clamping=bolt.preload, bolts=bolts
        )
    web = section.tw or section.cut_y
    t = missing("Σt", NEED_KEYS.format(keys="angle_mm"), "mm")
    if joint.angle_mm is not None:
        t = given("Σt", min(web, joint.planes * joint.angle_mm), "mm")
    Run = ply_strength(place.group, web)
    return bearing_resistance(place, bolt, planes=joint.planes, Run=Run, t=t, mb=given("m_b", 1.0, source=Source.TABLE))
