"""9.1.5: the member's own section through the first row of a joint's holes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...core import Note, Outcome, Source, Term, given, maximum, sqrt, step
from ...mechanics.connections.walls import Holes, net_section, webs
from ...mechanics.member_state import TRACE_MPA
from ...mechanics.shear_flow import WEBBED, first_moment_beyond
from ...section.section import Shape
from .. import STEEL
from ..built_up.branches import section_at_opening
from ..materials import strengths
from .bolt_group import Field
from .joint_forces import JointForces

NET_SECTION = STEEL.rule(
    "joint_net_section", "9.1.5", "", "Net section at a joint", "Прочность сечения нетто в соединении"
)
NET_SHEAR = STEEL.rule("joint_net_shear", "9.2.3.3", "9.23", "Shear through bolt holes", "Срез по отверстиям под болты")
NET_WEB = STEEL.rule(
    "joint_net_web",
    "9.2.3.4",
    "9.26",
    "Equivalent stress in the web at a joint",
    "Приведённое напряжение в стенке в соединении",
)


def check_net_section(
    site: JointForces, holes: Sequence[Holes], *, diameter: Term, remaining: float, notes: tuple[Note, ...]
) -> Outcome:
    """Elastic stress, with the share `remaining` of the forces still in the member."""
    stress = net_section(section_at_opening(site.group), holes).greatest_stress(site.on_section)
    sigma = step("σ", given("k", remaining) * stress, "MPa")
    return site.check(NET_SECTION, sigma, strengths(site.group).Ry * site.m_member, notes=notes, show=(diameter,))


def check_net_shear(site: JointForces, field: Field) -> Iterator[Outcome]:
    """Shear in the plane of a drilled wall, thinned by (9.25)."""
    section, rows, wall = site.group.section, site.rows, field.wall
    if rows.absent:
        return
    about_y = wall.along == "z"
    force, first, inertia, cut = (
        (rows.Vz, section.Sy, section.Iy, section.cut_y)
        if about_y
        else (rows.Vy, section.Sz, section.Iz, section.cut_z)
    )
    t = given("t", min(cut, 2 * wall.t) if section.shape is Shape.BOX else cut or wall.t, "mm", Source.MODEL)
    flow = abs(force) * given("S", first, "mm³", Source.MODEL) / given("I", inertia, "mm⁴", Source.MODEL)
    tau = step("τ", given("k", field.remaining) * flow / _thinned(t, field), "MPa")
    limit = strengths(site.group, field.ply_mm).Rs * site.m_weld
    yield site.check(NET_SHEAR, tau, limit, applies=tau > TRACE_MPA, notes=field.remarks)


def _thinned(t: Term, field: Field) -> Term:
    a = given("a", float(field.gauge) if field.lines > 1 else field.wall.width, "mm")
    return step("t_ef", t * maximum(a - field.cut(), 1e-6) / a, "mm", formula="9.25")


def check_net_web(
    site: JointForces, holes: Sequence[Holes], drilled: Field | None, *, remaining: float, notes: tuple[Note, ...]
) -> Iterator[Outcome]:
    """Normal and shear stress together: at the edges of each web, and at the outer and middle holes of `drilled`."""
    section, rows = site.group.section, site.on_section
    if rows.absent or section.shape not in WEBBED or not rows.Vz.value.any():
        return
    net, walls, share = net_section(section_at_opening(site.group), holes), webs(section), given("k", remaining)
    shift_y, shift_z = net.corners[0] - section.corners[0]
    t = given("t", sum(wall.t for wall in walls), "mm", Source.MODEL)
    for wall in walls:
        points = [(wall.z + side * wall.width / 2, t) for side in (-1, 1)]
        if drilled:
            outer = [wall.z + side * drilled.breadth / 2 for side in (-1, 1)]
            points += [(z, _thinned(t, drilled)) for z in (*outer, 0.0)]
        limit = given("γ′", 1.15, source=Source.TABLE) * strengths(site.group, wall.t).Ry * site.m_member
        for z, thickness in points:
            stress = net.stress((wall.y + shift_y, z + shift_z), N=rows.N, My=rows.My, Mz=rows.Mz)
            flow = (
                abs(rows.Vz)
                * given("S", first_moment_beyond(section, z), "mm³", Source.MODEL)
                / given("I", section.Iy, "mm⁴", Source.MODEL)
            )
            sigma, tau = step("σ_x", share * stress, "MPa"), step("τ_xy", share * flow / thickness, "MPa")
            yield site.check(NET_WEB, sqrt(sigma**2 + 3 * tau**2), limit, applies=tau > TRACE_MPA, notes=notes)
