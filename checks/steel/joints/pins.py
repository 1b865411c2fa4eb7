"""10.4.26: a pin as a simple beam between the packs that support it. 11.5.2: the metal round its hole."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import PI, Outcome, Source, Status, given, limit, sqrt, step
from ...mechanics.connections.walls import Holes, net_section
from .. import STEEL
from ..factors import SLIGHT_MPA
from ..materials import strengths
from .attachment import Attachment, attachment
from .fatigue import check_base_metal, table_beta
from .gussets import SLIGHT_STRESS
from .inputs import Pin
from .joint_forces import JointForces, JointGroup, declared, detailing_site, stated, strength_sites
from .net_section import check_net_section

BENDING = STEEL.rule("pin_bending", "10.4.26", "", "Pin in bending", "Болт-шарнир на изгиб")
SHEAR = STEEL.rule("pin_shear", "10.4.26", "", "Pin in shear", "Болт-шарнир на срез")
BEARING = STEEL.rule("pin_bearing", "10.4.1", "", "Bearing on a pin", "Смятие в шарнире")
ACROSS = STEEL.rule("pin_hole_net", "11.5.2", "", "Area across a pin's hole", "Площадь по отверстию шарнира")
BEYOND = STEEL.rule("pin_hole_end", "11.5.2", "", "Area beyond a pin's hole", "Площадь за отверстием шарнира")
MOMENT = STEEL.rule("pin_moment", "10.4.1", "", "Moment at a pin", "Момент в шарнире")

NO_HINGE = limit(
    "steel.moment_at_pin",
    "The force table has a moment about the pin, which cannot carry one: release it in the analysis.",
    "В таблице усилий есть момент относительно шарнира, который его не передаёт: введите шарнир в расчётную схему.",
)
DESIGN_SECTION = STEEL.erratum(
    "pin_design_section",
    "The design section of the member is taken as the area that its tension requires.",
    "За расчётное сечение элемента принята площадь, требуемая по растягивающему усилию.",
    place="11.5.2",
    printed="140 % and 100 % of the member's design section",
    reading="of N/(Ry·m)",
    reason="The term is not defined, and no hole leaves 140 % of the section in which it is drilled.",
)


def pins(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, Pin):
        held = attachment(group.section, joint)
        if held is None:
            yield detailing_site(group, joint).needs(BENDING, "part / thickness_mm")
            continue
        holes = [Holes(wall, joint.diameter_mm, [0.0]) for wall in held.walls]
        for place in strength_sites(group, joint):
            yield from _strength(place, joint, held, holes)
            yield from _round_the_hole(place, joint, held, holes)
        yield from check_base_metal(group, joint, table_beta("3а"), holes)


def _strength(place: JointForces, joint: Pin, held: Attachment, holes: list[Holes]) -> Iterator[Outcome]:
    """One wall loads the pin at mid-span; two load it at their spacing, between the supports or outside them."""
    forces, m = held.forces(place.rows), place.m_bolt
    d, span = given("d", joint.diameter_mm, "mm", Source.PROJECT), given("l", joint.span_mm, "mm", Source.PROJECT)
    if held.gussets == 1:
        force = step("F", sqrt(forces.N**2 + forces.V_in**2), "N")
        shear, lever = force / 2, span / 2
    else:
        along = held.share * abs(forces.N) + abs(forces.M_out) / held.spacing
        across = held.share * abs(forces.V_in) + abs(forces.T) / held.spacing
        force = step("F", sqrt(along**2 + across**2), "N")
        shear, lever = force, abs(span - held.spacing) / 2
    Ry, moment = stated("R_y,pin", joint.Ry_MPa, "Ry_MPa", "MPa"), step("M", shear * lever, "N·mm")
    yield place.check(BENDING, step("σ", moment / (PI * d**3 / 32), "MPa"), Ry * m, notes=held.notes)
    yield place.check(SHEAR, step("τ", shear / (PI * d**2 / 4), "MPa"), 0.58 * Ry * m, notes=held.notes)
    pressure = step("σ", force / (d * given("t", held.wall.t, "mm", Source.MODEL)), "MPa")
    yield place.check(BEARING, pressure, stated("R_lp", joint.Rlp_MPa, "Rlp_MPa", "MPa") * m, notes=held.notes)
    yield check_net_section(place, holes, diameter=d, remaining=1.0, notes=held.notes)
    if not place.rows.absent:
        modulus = held.section.Wy if held.wall.along == "z" else held.section.Wz
        bent = abs(forces.M_in) > SLIGHT_STRESS * strengths(place.group).Ry * modulus
        yield place.verdict(MOMENT, Status.NOT_CHECKED, NO_HINGE, applies=bent)


def _round_the_hole(place: JointForces, joint: Pin, held: Attachment, holes: list[Holes]) -> Iterator[Outcome]:
    section, notes = place.group.section, (DESIGN_SECTION.note, *held.notes)
    needed = step("A_req", place.rows.N / (strengths(place.group).Ry * place.m_member), "mm²")
    pulled = place.rows.N > SLIGHT_MPA * section.A
    across = given("A_n", net_section(section, holes).area, "mm²")
    yield place.check(ACROSS, 1.4 * needed, across, applies=pulled, notes=notes)
    beyond = stated("c", joint.beyond_mm, "beyond_mm") * given(
        "Σt", sum(wall.t for wall in held.walls), "mm", Source.MODEL
    )
    yield place.check(BEYOND, needed, beyond, applies=pulled, notes=notes)
