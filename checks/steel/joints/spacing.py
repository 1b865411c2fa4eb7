"""11.4.12 to 11.4.15: holes, spacing and number of bolts. None of these needs forces."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Bound, Outcome, Source, Term, given, maximum, minimum, need, sqrt, step
from ...mechanics.member_state import BEAM_ROLES
from ...section.section import Shape
from .. import STEEL
from ..factors import BRACING_ROLES
from .bolt_group import Field
from .bolt_strength import CLEARANCE_MM, Bolt, hole_sizes
from .joint_forces import JointForces, by_norm, stated

HOLE = STEEL.detail("bolt_hole", "11.4.12", "Hole for a preloaded bolt", "Отверстие под высокопрочный болт")
LEAST_SPACING = STEEL.detail("bolt_spacing_min", "11.4.13", "Least bolt spacing", "Наименьший шаг болтов")
GREATEST_SPACING = STEEL.detail("bolt_spacing_max", "11.4.13", "Greatest bolt spacing", "Наибольший шаг болтов")
LEAST_EDGE = STEEL.detail("bolt_edge_min", "11.4.13", "Least edge distance", "Наименьшее расстояние до края")
GREATEST_EDGE = STEEL.detail("bolt_edge_max", "11.4.13", "Greatest edge distance", "Наибольшее расстояние до края")
COUNT = STEEL.detail("bolt_count", "11.4.14", "Least number of bolts", "Наименьшее число болтов")
ANGLE_BOLT = STEEL.detail("bolt_in_angle", "11.4.15", "Bolt size in an angle", "Диаметр болта в полке уголка")
WASHER = STEEL.detail("bolt_washer", "11.4.15", "Washers over wide holes", "Толщина шайб")

IN_ANGLES = given("a_max", 160, "mm", table="36")

EDGE_IN_DIAMETERS = STEEL.erratum(
    "table_36",
    "The least edge distance is read as 1.5d; Table 36 prints 1.5t.",
    "Наименьшее расстояние до края принято 1,5d; в таблице 36 напечатано 1,5t.",
    place="Table 36, item 2а",
    printed="1.5t",
    reading="1.5d",
    reason="In a thin plate 1.5t is less than the radius of the hole.",
)
NEED_ROLE = need(
    "steel.joint_need_role",
    "The limit depends on what the member does: give role.",
    "Предел зависит от назначения элемента: задайте role.",
)


def check_hole(site: JointForces, bolt: Bolt) -> Iterator[Outcome]:
    if bolt.spec.hole_mm is not None and (sizes := hole_sizes(float(bolt.d), bolt.spec)):
        least, greatest = given("d_0,min", sizes[0], "mm", table="35"), given("d_0,max", sizes[1], "mm", table="35")
        yield site.check(HOLE, least, bolt.hole) if bolt.hole < least else site.check(HOLE, bolt.hole, greatest)
    if bolt.spec.washer_mm is not None and float(bolt.hole - bolt.d) > CLEARANCE_MM:
        yield site.check(WASHER, by_norm("t_min", 6, "mm"), stated("t", bolt.spec.washer_mm, "washer_mm"))


def check_spacing(
    site: JointForces, bolt: Bolt, spacings: list[Term], *, friction: bool, greatest: Term
) -> Iterator[Outcome]:
    """The limit for outer rows is the strictest, and an even field has the same spacing in its inner rows."""
    for spacing in spacings:
        yield site.check(LEAST_SPACING, (2.5 if friction else 3.0) * bolt.d, spacing)
        yield site.check(GREATEST_SPACING, spacing, greatest)


def check_layout(site: JointForces, field: Field, *, web_splice: bool = False) -> Iterator[Outcome]:
    layout, bolt, t = field.layout, field.bolt, _outer_thickness(field)
    pitch, gauge = stated("a", layout.pitch_mm, "pitch_mm"), stated("g", layout.gauge_mm, "gauge_mm")
    spacings = [pitch] * (field.rows > 1)
    if field.staggered:
        spacings += [step("a_d", sqrt(gauge**2 + (pitch / 2) ** 2), "mm"), *[2 * gauge] * (field.lines > 2)]
    elif field.lines > 1:
        spacings.append(gauge)
    greatest = IN_ANGLES if field.shape is Shape.ANGLE else minimum(7 * bolt.d, 16 * t)
    yield from check_spacing(site, bolt, spacings, friction=field.friction, greatest=greatest)
    if field.friction:
        yield from check_hole(site, bolt)
    nearest, farthest = _edges(field)
    end = stated("e_1", layout.end_mm, "end_mm")
    for edge in (end, nearest):
        yield site.check(LEAST_EDGE, 1.5 * bolt.d, edge, notes=(EDGE_IN_DIAMETERS.note,))
    yield site.check(GREATEST_EDGE, end if farthest is None else maximum(end, farthest), minimum(8 * t, 120))
    yield _count(site, field, web_splice)
    if field.shape is Shape.ANGLE:
        yield _bolt_in_angle(site, field)


def _outer_thickness(field: Field) -> Term:
    """t of Table 36: the thinnest ply on the outside of the pack."""
    plies = [cover.thickness_mm / (cover.plies or 1) for cover in field.layout.plates]
    if field.gusset_ply_mm and not plies:
        plies.append(field.gusset_ply_mm)
    if field.plies == 2:
        plies = [field.ply_mm]
    elif field.planes == 1 or not plies:
        plies.append(field.ply_mm)
    return given("t", min(plies), "mm")


def _edges(field: Field) -> tuple[Term, Term | None]:
    """The least and greatest distance across to an edge. A web between flanges has no greatest: it has no edge."""
    layout, gauge = field.layout, float(field.gauge)
    covers = [(cover.width_mm - (-(-field.lines // cover.count) - 1) * gauge) / 2 for cover in layout.plates]
    own = (field.wall.width - field.breadth) / 2
    told = [] if layout.edge_mm is None else [layout.edge_mm]
    held = field.wall.along == "z" and field.shape in (Shape.I, Shape.BOX, Shape.CHANNEL)
    free = told or covers or ([] if held else [own])
    return given("e_2", min([own, *told, *covers]), "mm"), given("e_2,max", max(free), "mm") if free else None


def _count(site: JointForces, field: Field, web_splice: bool) -> Outcome:
    """A bar needs enough bolts in each line; a beam's web, loaded across, may have a single row."""
    role = site.group.inputs.role
    in_line = given("n_min", 2 if field.friction or field.lines > 1 else 3, source=Source.TABLE), given("n", field.rows)
    in_all = given("n_min", 2, source=Source.TABLE), given("n", field.rows * field.lines)
    in_web = field.wall.along == "z" and field.shape in (Shape.I, Shape.CHANNEL, Shape.BOX)
    if web_splice or (in_web and role in BEAM_ROLES):
        return site.check(COUNT, *in_all)
    return site.check(COUNT, *in_line, best=Bound(*in_all, NEED_ROLE) if in_web and role is None else None)


def _bolt_in_angle(site: JointForces, field: Field) -> Outcome:
    role, d = site.group.inputs.role, field.bolt.d
    leg = round(field.wall.width + field.ply_mm, 1)
    usual = given("b", leg, "mm", Source.MODEL) / 4
    eased = maximum(usual, given("d_max", 24 if leg >= 90 else 22, "mm", Source.TABLE)) if leg >= 80 else usual
    if role in BRACING_ROLES:
        return site.check(ANGLE_BOLT, d, eased)
    return site.check(ANGLE_BOLT, d, usual, best=Bound(d, eased, NEED_ROLE) if role is None else None)
