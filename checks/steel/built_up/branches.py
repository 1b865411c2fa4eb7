"""9.3.1.2: the branches of a built-up member, its equivalent section and its reduced slenderness."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ...core import (
    Group,
    MemberInputs,
    Source,
    Term,
    given,
    limit,
    missing,
    need,
    per_group,
    sqrt,
    step,
)
from ...section.analysis import from_outline
from ...section.section import Section
from .. import STEEL
from ..frames.axes import own_axis
from ..frames.inputs import About, BuiltUp, frame_keys
from .parts import one_sided, packed, pieces, void_axes

NEED_AXIS = need(
    "steel.need_built_up_axis",
    "Give built_up.about: the axis that runs between the branches.",
    "Задайте built_up.about — ось, проходящую между ветвями.",
)
NOT_TWO = limit(
    "steel.not_two_branches",
    "The section and built_up do not describe two branches on either side of an axis: correct built_up, or check "
    "the member by another method.",
    "Сечение и built_up не описывают две ветви по обе стороны от оси: исправьте built_up или проверьте элемент "
    "другим способом.",
)
LACING = STEEL.erratum(
    "lacing",
    "The norm has no rule for lacing; the reduced slenderness is that of SNiP II-23-81*, Table 7.",
    "В норме нет правила для решётки; приведённая гибкость принята по таблице 7 СНиП II-23-81*.",
    place="9.3.1.2, 10.5.1",
    printed="battens and perforated plates only",
    reading="for lacing λef = √(λ² + α1·A/Ad), α1 = 10·a³/(b²·l); its bars take the shear of (10.41)",
    reason="It is the shear flexibility of a pin-jointed lattice.",
)


@dataclass(frozen=True, eq=False)
class Branches:
    """`index` is 0 if the axis between the branches is y. Values are those of the worse branch."""

    index: int
    area: Term
    radius: Term
    spacing: Term  # between their centroids
    share: Term  # of the member's axial force, over the branch's area
    modulus: Term  # of both together, each bending about its own axis


def own_radius(outline: Polygon | MultiPolygon, about: About | None) -> float:
    """About an axis parallel to y or z through the outline's centroid; with none, the least."""
    part = from_outline(outline)
    if about is None:
        return part.i_min
    angle = (0 if about == "y" else np.pi / 2) - part.rotation
    c, s = np.cos(angle), np.sin(angle)
    return float(np.sqrt((part.Iy * c**2 + part.Iz * s**2 - 2 * part.Iyz * s * c) / part.A))


def ties_of(group: Group[MemberInputs]) -> BuiltUp | None:
    """The ties that hold the branches apart. Packings are not among them: with those a member is solid."""
    ties = frame_keys(group).built_up
    return ties if ties and ties.ties != "packings" else None


def plane_count(group: Group[MemberInputs], ties: BuiltUp) -> int:
    return ties.planes or (1 if ties.solid_plate_mm2 or one_sided(group.section) else 2)


@per_group
def branches(group: Group[MemberInputs], ties: BuiltUp) -> Branches:
    section, void = group.section, void_axes(group.section)
    about = void[0] if len(void) == 1 else ties.about and own_axis(group, ties.about)
    opening = 0.0 if void else (ties.hole_width_mm if ties.ties == "perforated" else ties.width_mm) or 0.0
    reach, halves = section.h + section.b, []
    for low, high in ((-reach, -opening / 2), (opening / 2, reach)):
        box = shapely.box(-reach, low, reach, high) if about == "y" else shapely.box(low, -reach, high, reach)
        parts = [part for part in shapely.get_parts(section.outline.intersection(box)) if part.area > 1]
        halves += parts if len(parts) == 1 else []
    if about is None or len(halves) != 2 or section.skew:
        unknown = missing("?", NEED_AXIS if about is None and len(void) < 2 else NOT_TWO)
        return Branches(-1, unknown, unknown, unknown, unknown, unknown)
    offsets = [abs(half.centroid.y if about == "y" else half.centroid.x) for half in halves]
    share = max(offset / sum(offsets) / half.area for offset, half in zip(offsets[::-1], halves, strict=True))
    axis = int(about == "y")
    inertia = sum(half.area * own_radius(half, about) ** 2 for half in halves)
    fibre = max(abs(edge - half.centroid.coords[0][axis]) for half in halves for edge in half.bounds[axis::2])
    weakest = None if ties.ties == "lacing" else about  # the nodes of lacing hold a branch in no set direction
    return Branches(
        int(about == "z"),
        given("A_b", min(half.area for half in halves), "mm²", Source.MODEL),
        given("i_b", min(own_radius(half, weakest) for half in halves), "mm", Source.MODEL),
        given("c", sum(offsets), "mm", Source.MODEL),
        given("k_b/A_b", share, "1/mm²", Source.MODEL),
        given("ΣW_b", inertia / fibre, "mm³", Source.MODEL),
    )


def size(group: Group[MemberInputs], key: str, symbol: str, unit: str = "mm") -> Term:
    return group.input(f"built_up.{key}", symbol, unit)


def branch_slenderness(group: Group[MemberInputs], ties: BuiltUp) -> Term:
    clear = size(group, "clear_mm", "l_b")
    return step("λ_α", (0.8 * clear if ties.ties == "perforated" else clear) / branches(group, ties).radius)


def lacing_length(group: Group[MemberInputs], ties: BuiltUp) -> Term:
    return step("l_d", sqrt(branches(group, ties).spacing ** 2 + (size(group, "clear_mm", "l_b") / 2) ** 2), "mm")


def reduced_slenderness(group: Group[MemberInputs], index: int, slenderness: Term) -> Term:
    """λef in the plane of the ties; λ itself in the other plane, and for a solid member."""
    ties = ties_of(group)
    if ties is None or branches(group, ties).index == 1 - index:
        return slenderness
    if ties.ties != "lacing":
        return step("λ_ef", sqrt(slenderness**2 + branch_slenderness(group, ties) ** 2), formula="9.34")
    panel, spacing = size(group, "clear_mm", "l_b") / 2, branches(group, ties).spacing
    alpha = step("α_1", 10 * lacing_length(group, ties) ** 3 / (spacing**2 * panel))
    bars = plane_count(group, ties) * size(group, "lacing_area_mm2", "A_d", "mm²")
    area = given("A", group.section.A, "mm²", Source.MODEL)
    return step("λ_ef", sqrt(slenderness**2 + alpha * area / bars), notes=[LACING.note])


def drawn_solid(group: Group[MemberInputs], ties: BuiltUp) -> bool:
    """Whether the outline shows the battens or the perforated plates as if they were whole."""
    return (
        ties.ties != "lacing" and len(pieces(group.section)) == 1 and (group.section.closed or not ties.solid_plate_mm2)
    )


def less_strips(group: Group[MemberInputs], section: Section, *, width: float, t: float) -> Section:
    """The section without a strip in the middle of each plane of ties, taken at the outermost face."""
    ties = ties_of(group)
    if ties is None or not drawn_solid(group, ties) or (index := branches(group, ties).index) < 0:
        return section
    planes = plane_count(group, ties)
    lost = min(planes * width * t, 0.9 * section.A)
    across = (max(section.y_max, -section.y_min), max(section.z_max, -section.z_min))[index] - (ties.t_mm or 0) / 2
    losses = lost * width**2 / 12, lost * across**2 * section.A / (section.A - lost * (planes == 1))
    Iy, Iz = (
        max(I - loss, 0.05 * I) for I, loss in zip((section.Iy, section.Iz), losses[:: 1 - 2 * index], strict=True)
    )
    return replace(section, A=section.A - lost, Iy=Iy, Iz=Iz, I_major=max(Iy, Iz), I_minor=min(Iy, Iz))


def section_at_opening(group: Group[MemberInputs]) -> Section:
    """The section less the battens, or the perforations, that it is drawn with as whole plates."""
    ties = ties_of(group)
    if ties is None:
        return group.section
    opening = ties.hole_width_mm if ties.ties == "perforated" else ties.width_mm
    return less_strips(group, group.section, width=opening or 0.0, t=ties.t_mm or 0.0)


def equivalent_section(group: Group[MemberInputs], section: Section) -> Section:
    """(9.35) and (9.36): the ties count with the thickness t_ef. Ties that the outline omits are not added.

    With packings the member is solid, and gets its torsion constants.
    """
    ties = frame_keys(group).built_up
    if ties and ties.ties == "packings":
        return packed(section)
    if ties is None or not (ties.width_mm and ties.length_mm and ties.t_mm):
        return section
    open_share = ties.clear_mm / (ties.clear_mm + ties.length_mm)
    if ties.ties == "perforated":
        open_share *= (ties.hole_width_mm or 0) / ties.width_mm
    return less_strips(group, section, width=ties.width_mm, t=ties.t_mm * open_share)
