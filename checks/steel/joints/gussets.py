"""The gusset of a bar: its stability (11.2.6), its section under shear and bending, and what one gusset cannot take."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Bound, Outcome, Source, Status, Term, given, limit, minimum, need, sqrt
from ...mechanics.connections.pattern import Load
from ...mechanics.connections.position import END_ZONE
from ...mechanics.member_state import TRACE_MPA
from .. import STEEL
from ..materials import strengths
from ..plate_girders.edge_restraint import xi_1, xi_2
from .attachment import Attachment
from .bolt_group import Field, plate_strength, plate_stresses
from .inputs import BoltedJoint, Cover, FilletWelds
from .joint_forces import JointForces, stated

SLIGHT_STRESS = 0.05  # of Ry: a thrust or a moment that causes less in the member is left out

OUTSTAND = STEEL.detail("gusset_outstand", "11.2.6", "Free edge of a gusset", "Свободная кромка фасонки")
PANEL = STEEL.detail("gusset_panel", "11.2.6", "Compressed zone of a gusset", "Сжатая зона фасонки")
SECTION = STEEL.rule("gusset_section", "10.4.1", "", "Strength of a gusset", "Прочность сечения фасонки")
SHEAR = STEEL.rule("gusset_shear", "10.4.1", "9.23", "Shear of a gusset", "Срез фасонки")
OUT_OF_PLANE = STEEL.rule(
    "splice_out_of_plane", "10.4.1", "", "Moment out of a splice's plane", "Момент из плоскости стыка"
)

GUSSET_WIDTHS = STEEL.erratum(
    "gusset_widths",
    "A gusset is taken as stable within the widths ξ1·t and ξ2·t that 9.3.4.10 counts as fully effective.",
    "Фасонка принята устойчивой в пределах ширин ξ1·t и ξ2·t, которые 9.3.4.10 включает в сечение полностью.",
    place="11.2.6",
    printed="local stability of gussets “in accordance with 9.3.4.10”, a clause on bearing posts",
    reading="an outstand is at most ξ1·t, and a width between two held lines at most ξ2·t",
    reason="Tables 24 and 25 are all that the clause says about plates.",
)
NEED_WIDTH = need(
    "steel.need_gusset_width",
    "A gusset no wider than its bolts would not carry the shear or the moment: give gusset_width_mm.",
    "Фасонка шириной лишь в болтовое поле не выдержит поперечную силу или момент: задайте gusset_width_mm.",
)
ONE_PART = limit(
    "steel.splice_out_of_plane",
    "A joint through one part cannot be shown to carry the moment out of its plane: splice the whole section (kind = "
    '"splice"), or check it by another method.',
    'Передача момента из плоскости стыка одной части сечения не проверена: перекройте всё сечение (kind = "splice") '
    "или проверьте стык другим способом.",
)


def check_zone(details: JointForces, joint: BoltedJoint | FilletWelds, thickness: float | None) -> Iterator[Outcome]:
    widths = (joint.gusset_outstand_mm, xi_1, OUTSTAND), (joint.gusset_panel_mm, xi_2, PANEL)
    for width, factor, rule in widths:
        if not width:
            continue
        t, most = stated("t", thickness, "gusset_mm"), factor(details.group)
        if joint.plate_Ry_MPa:
            ratio = strengths(details.group).Ry / given("R_y,pl", joint.plate_Ry_MPa, "MPa", Source.PROJECT)
            most = most * minimum(sqrt(ratio), 1)
        yield details.check(rule, given("b", width, "mm", Source.PROJECT), most * t, notes=(GUSSET_WIDTHS.note,))


def check_zone_known(place: JointForces, joint: BoltedJoint | FilletWelds, held: Attachment) -> Iterator[Outcome]:
    """A gusset that is pushed may buckle, so its widths must be stated."""
    if not place.rows.absent:
        slight = SLIGHT_STRESS * held.area * strengths(place.group).Ry
        pushed = slight < -place.rows.N
        for rule, key in ((OUTSTAND, "gusset_outstand_mm"), (PANEL, "gusset_panel_mm")):
            if getattr(joint, key) is None:
                yield place.needs(rule, key, applies=pushed)


def check_section(place: JointForces, joint: BoltedJoint, field: Field, load: Load, bending: Term) -> Iterator[Outcome]:
    """With no width stated, the narrowest gusset takes the shear and `bending`, and (10.39) the axial force."""
    if place.rows.absent or field.gusset_mm is None or field.gusset_ply_mm is None:
        return
    width, doubt = joint.gusset_width_mm, None
    if width is None:
        width, doubt = field.breadth + 3 * float(field.bolt.d), Bound(0, 1, NEED_WIDTH)
        load = Load(along_v=load.along_v, twist=bending)
    sigma, tau = plate_stresses(field, Cover(width_mm=width, thickness_mm=field.gusset_mm), load)
    Ry, Rs = plate_strength(place.group, field.steel, field.gusset_ply_mm)
    for rule, stress, strength in ((SECTION, sigma, Ry), (SHEAR, tau, Rs)):
        capacity = strength * place.m_weld
        yield place.check(rule, stress, capacity, applies=stress > TRACE_MPA, notes=field.remarks, best=doubt)


def check_out_of_plane(place: JointForces, joint: BoltedJoint | FilletWelds, held: Attachment) -> Iterator[Outcome]:
    """10.4.1 drops that moment at a node with one gusset, but not at a splice inside the member."""
    if joint.at_m is None or held.gussets == 2 or held.pried or place.rows.absent:
        return
    at, length = 1e3 * joint.at_m, place.rows.length
    bent = abs(held.forces(place.rows).M_out) > SLIGHT_STRESS * strengths(place.group).Ry * held.modulus_out
    inside = minimum(length - at, at) > END_ZONE * length
    yield place.verdict(OUT_OF_PLANE, Status.NOT_CHECKED, ONE_PART, applies=bent & inside)
