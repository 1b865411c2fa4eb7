"""The part of a truss bar that touches no gusset: its size (11.4.18) and its seams (10.4.12, item 13в of Table В.1)."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Bound, LimitState, Outcome, Rows, Source, Status, Term, given, maximum, need, step
from ...section.section import Shape
from .. import STEEL
from ..factors import SLIGHT_MPA, TRUSS_ROLES
from ..plate_girders.scope import fabrication
from .attachment import Attachment
from .fatigue import fatigue_cycles, table_beta
from .inputs import FlangeWelds, Joint
from .joint_forces import JointForces, JointGroup, declared, site
from .spacing import NEED_ROLE
from .weld_strength import weld_sections

ATTACHED_AREA = STEEL.detail(
    "attached_area", "11.4.18", "Directly attached area", "Непосредственно прикреплённая площадь"
)
UNATTACHED = STEEL.rule(
    "unattached_part",
    "10.4.12",
    "",
    "Welds of the part not attached to the gussets",
    "Швы неприкрепляемой к фасонкам части сечения",
)

THIRD_LINE = STEEL.erratum(
    "clause_10_4_12",
    "m = 0.9 is kept for Av/A above 0.8, as printed.",
    "При Av/A свыше 0,8 принят m = 0,9, как напечатано.",
    place="10.4.12",
    printed="m = 0.9 for both of the last two ranges",
    reading="kept as printed",
    reason="The last is probably meant to be 1.0; 0.9 is on the safe side.",
)
NEED_SEAM = need(
    "steel.need_flange_welds",
    'Part of the section reaches the gussets through its longitudinal welds: add a joint of kind = "flange_welds".',
    'Часть сечения передаёт усилие на фасонки через продольные швы: добавьте соединение kind = "flange_welds".',
)


def check_attached_area(details: JointForces, joint: Joint, held: Attachment) -> Iterator[Outcome]:
    """A member with no role may be a truss bar where its axial stress is the main one."""
    group, section = details.group, details.group.section
    if section.shape not in (Shape.I, Shape.BOX) or group.inputs.role not in (None, *TRUSS_ROLES):
        return
    half, attached = 0.5 * given("A", section.A, "mm²", Source.MODEL), given("A_v", held.area, "mm²", Source.MODEL)
    if group.inputs.role:
        yield details.check(ATTACHED_AREA, half, attached, notes=held.notes)
    elif group.has(LimitState.STRENGTH):
        place = site(group, joint, LimitState.STRENGTH)
        rows = place.rows
        axial = abs(rows.N) > maximum(abs(rows.Vz), abs(rows.My) * section.A / section.Wy, SLIGHT_MPA * section.A)
        yield place.check(ATTACHED_AREA, half, attached, applies=axial, notes=held.notes, best=Bound(0, 1, NEED_ROLE))


def _has_seams(group: JointGroup, held: Attachment) -> bool:
    return held.gussets == 2 and fabrication(group) != "rolled" and group.section.shape in (Shape.I, Shape.BOX)


def _seam_stress(rows: Rows, held: Attachment, seam: FlangeWelds, throat: Term, overlap: float) -> Term:
    """With the sign of the axial force."""
    A, attached = given("A", held.section.A, "mm²", Source.MODEL), given("A_v", held.area, "mm²", Source.MODEL)
    force = step("N_v", rows.N * maximum(1 - attached / A, 0), "N")
    return step("τ", force / (given("n", 2 * seam.welds) * throat * given("l_w", overlap, "mm")), "MPa")


def check_unattached_part(place: JointForces, held: Attachment, *, overlap: float) -> Iterator[Outcome]:
    """In a welded member between two gussets, the seams pass on the force of the part that touches neither."""
    group, seams = place.group, declared(place.group, FlangeWelds)
    if not _has_seams(group, held):
        return
    if not seams:
        yield place.verdict(UNATTACHED, Status.NOT_CHECKED, NEED_SEAM)
    ratio = held.area / group.section.A
    m = given("m_v", 0.8 if ratio <= 0.6 else 0.9, source=Source.TABLE, notes=[THIRD_LINE.note] * (ratio > 0.8))
    for seam in seams:
        for weld in weld_sections(group, seam):
            tau = _seam_stress(place.rows, held, seam, weld.throat, overlap)
            yield place.check(UNATTACHED, abs(tau), weld.strength * place.m_weld * m)


def check_unattached_fatigue(group: JointGroup, joint: Joint, held: Attachment, *, overlap: float) -> Iterator[Outcome]:
    for seam in declared(group, FlangeWelds) if _has_seams(group, held) else ():
        throat = min((weld.throat for weld in weld_sections(group, seam)), key=float)
        for cycles in fatigue_cycles(group, joint):
            tau = _seam_stress(cycles.site.rows, held, seam, throat, overlap)
            yield cycles.check_weld((tau,), table_beta("13в"))
