"""10.4.25: a block of metal torn out along the outer holes of a field of bolts."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import PI, Outcome, Source, Term, given
from ...core.term import Test
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Shape
from .. import STEEL
from ..materials import strengths
from .bolt_group import Field, plate_strength
from .joint_forces import JointForces

GUSSET = STEEL.rule("gusset_tear_out", "10.4.25", "10.39", "Tear-out of a gusset", "Выкалывание фасонки")
MEMBER = STEEL.rule("member_tear_out", "10.4.25", "", "Tear-out of the member's end", "Выкалывание на конце элемента")
PLATES = STEEL.rule("splice_plate_tear_out", "10.4.25", "", "Tear-out of splice plates", "Выкалывание накладок")

MEMBER_END = STEEL.erratum(
    "member_tear_out",
    "(10.39) is for gussets; it is also applied to splice plates and to the attached part of the member.",
    "Формула (10.39) дана для фасонок; она применена и к накладкам, и к прикреплённой части элемента.",
    place="10.4.25",
    printed="tear-out of gussets only",
    reading="the same condition for the part of a pulled member that holds the bolts",
    reason="A web or a leg that is thinner than the gusset tears out first.",
)


def tear_out_resistance(*, t: Term, Ry: Term, m: Term, along: Term, across: Term) -> Term:
    """The right side of (10.39), for a contour with parts along the bar (α = 0) and across it (α = π/2)."""
    return 0.675 * t * Ry * m * (along + (0.212 * PI / 2 + 1) * across)


def check_gusset(place: JointForces, field: Field, force: Term) -> Outcome:
    """The contour joins the outer holes: two sides and the inner end of the field, or its one line."""
    loaded = force > TRACE_MPA * place.group.section.A if not place.rows.absent else True
    if field.gusset_mm is None or field.gusset_ply_mm is None:
        return place.needs(GUSSET, "gusset_mm / plates", applies=loaded)
    Ry, _ = plate_strength(place.group, field.steel, field.gusset_ply_mm)
    limit = tear_out_resistance(
        t=given("t", field.gusset_mm, "mm", Source.PROJECT),
        Ry=Ry,
        m=place.m_weld,
        along=given("Σl_0", min(field.lines, 2) * field.length, "mm"),
        across=given("l_90", field.breadth, "mm"),
    )
    return place.check(GUSSET, force, limit, applies=loaded, notes=field.remarks)


def check_member_end(place: JointForces, field: Field, force: Term, *, pulled: Test) -> Iterator[Outcome]:
    if place.rows.absent:
        return
    wall = field.wall
    for sides, across in _blocks(field):
        limit = tear_out_resistance(
            t=given("t", wall.t, "mm", Source.MODEL),
            Ry=strengths(place.group, field.ply_mm).Ry,
            m=place.m_weld,
            along=given("Σl_0", sides * (field.length + field.end), "mm"),
            across=given("l_90", max(across, 0), "mm"),
        )
        yield place.check(
            MEMBER,
            force,
            limit,
            applies=(force > TRACE_MPA * place.group.section.A) & pulled,
            notes=(MEMBER_END.note, *field.remarks),
        )


def check_splice_plates(place: JointForces, field: Field, force: Term, *, pulled: Test) -> Iterator[Outcome]:
    """All plates together, each ending as far past its bolts as the part does. Strips tear at their sides only."""
    if place.rows.absent:
        return
    along = given("Σl_0", 2 * (field.length + field.end), "mm")
    shares = [
        tear_out_resistance(
            t=given("t", cover.thickness_mm, "mm", Source.PROJECT),
            Ry=plate_strength(place.group, field.steel, cover.thickness_mm / (cover.plies or 1))[0],
            m=place.m_weld,
            along=cover.count * along if cover.count > 1 else along,
            across=given("l_90", field.breadth if cover.count == 1 else 0.0, "mm"),
        )
        for cover in field.layout.plates
    ]
    applies = (force > TRACE_MPA * place.group.section.A) & pulled
    yield place.check(
        PLATES, force, sum(shares[1:], shares[0]), applies=applies, notes=(MEMBER_END.note, *field.remarks)
    )


def _blocks(field: Field) -> Iterator[tuple[int, float]]:
    """Each way of tearing: the number of sheared sides, and the length that is torn across."""
    wall, shape = field.wall, field.shape
    yield 2, field.breadth
    if field.has_one_free_edge:
        yield 1, field.breadth + (field.layout.edge_mm or (wall.width - field.breadth) / 2)  # to the free edge
    elif wall.along == "y" and shape in (Shape.I, Shape.TEE) and field.lines > 1:
        yield 2, wall.width - float(field.gauge)  # both outstands, leaving the strip over the web
