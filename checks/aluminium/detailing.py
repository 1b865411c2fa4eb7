"""13.1.2, 13.1.7, 9.2.10 and 9.2.11: thicknesses, and the limits of a simplified truss model."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Bound, Check, Outcome, Role, Source, Term, given, need
from ..section.section import Shape
from . import ALUMINIUM, errata
from .materials import Members, metal_of, stated_product
from .member_state import BRACING, LATTICE, vertical_axis, within_bounds
from .slenderness import ever_compressed

SHEET_MM, EXTRUDED_MM, THINNEST_MM = 6, 5, 4
LEAST_THICKNESS = {"deck_plate": 7, "rib": 4, "trapezoidal_rib": 6, "gusset": 5, "batten": 4, "bearing_plate": 20}
MAIN = (Role.CHORD, *LATTICE)

LEAST = ALUMINIUM.detail("least_thickness", "13.1.2", "Least thickness", "Наименьшая толщина")
GREATEST = ALUMINIUM.detail("greatest_thickness", "13.1.2", "Greatest thickness", "Наибольшая толщина")
ANGLE = ALUMINIUM.detail("least_angle", "13.1.2", "Least size of an angle", "Наименьший размер уголка")
H_WEB = ALUMINIUM.detail(
    "h_section_web", "13.1.7", "Web of a compressed H", "Горизонтальный лист сжатого Н-образного сечения"
)
PINNED = ALUMINIUM.detail(
    "pinned_model", "9.2.10", "Depth for a pin-jointed model", "Высота сечения при шарнирной схеме"
)
OFFSET = ALUMINIUM.detail("ignored_offset", "9.2.11", "Offset that may be ignored", "Неучитываемый эксцентриситет")

NEED_ROLE = need(
    "aluminium.need_truss_role",
    "This holds only for a member of a main truss: give role.",
    "Требование относится только к элементам главных ферм: задайте role.",
)
THIN_EXTRUSION = need(
    "aluminium.thin_extrusion",
    "Table 13.1 asks for 6 mm in sheet parts and 5 mm in extruded angles, and has no row for other extrusions: give "
    "product, and use if another row applies; or justify the wall and waive aluminium.least_thickness.",
    "Таблица 13.1 требует 6 мм для листовых деталей и 5 мм для уголков, для прочих профилей строки нет: задайте "
    "product и, если подходит другая строка, use; либо обоснуйте толщину и укажите aluminium.least_thickness в waive.",
)


def _least(group: Members, best_case: bool) -> Iterator[Outcome]:
    section, inputs, each = group.section, group.inputs, group.each
    t = given("t", section.t_min, "mm", Source.MODEL)

    def least(value: float, symbol: str = "t_min") -> Term:
        return given(symbol, value, "mm", table="13.1")

    if inputs.use == "railing" or (best_case and not (inputs.role or inputs.use)):
        yield from (Check(rule, each, 0, t) for rule in (LEAST, ANGLE) if best_case)
    elif inputs.use in LEAST_THICKNESS:
        yield Check(LEAST, each, least(LEAST_THICKNESS[inputs.use]), t)
    elif section.shape is Shape.ANGLE:
        leg, wall = (80, 6) if inputs.use == "flange_angle" else (50, 5) if inputs.role in BRACING else (70, 5)
        yield Check(LEAST, each, least(wall), t)
        yield Check(ANGLE, each, least(leg, "b_min"), given("b", min(section.h, section.b), "mm", Source.MODEL))
    elif stated_product(group) in ("sheet", "plate"):
        yield Check(LEAST, each, least(SHEET_MM), t)
    else:
        best = Bound(least(THINNEST_MM), t, THIN_EXTRUSION)
        wall = EXTRUDED_MM if stated_product(group) else SHEET_MM
        yield Check(LEAST, each, least(wall), t, best=best, notes=(errata.EXTRUDED_WALL.note,))


def _greatest(group: Members, best_case: bool) -> Iterator[Outcome]:
    section, product = group.section, stated_product(group)
    if section.shape is Shape.ROUND_BAR:
        return
    rolled, extruded = 20 if metal_of(group).alloy.name == "1915" else 50, 30 if section.shape is Shape.TUBE else 25
    value = (
        (max if best_case else min)(rolled, extruded) if not product else extruded if product == "extrusion" else rolled
    )
    t = given("t", section.t_min if section.shape is Shape.FLAT else section.t_max, "mm", Source.MODEL)
    yield Check(GREATEST, group.each, t, given("t_max", value, "mm", Source.TABLE))


def thickness(group: Members) -> Iterator[Outcome]:
    """A member with no role and no use may be part of a railing, which has no least thickness."""
    inputs, section = group.inputs, group.section
    yield from within_bounds(
        lambda best_case: _least(group, best_case), [] if inputs.role or inputs.use else ["role / use"]
    )
    yield from within_bounds(
        lambda best_case: _greatest(group, best_case), [] if stated_product(group) else ["product"]
    )
    if section.shape is Shape.I and inputs.role in (None, *MAIN) and vertical_axis(group) != "z":
        riveted = any(joint.kind in ("flange_bolts", "flange_rivets") for joint in inputs.joints)
        least = (0.4 if riveted else 0.6) * given("t_f", max(section.tf_top, section.tf_bottom), "mm", Source.MODEL)
        web, unsure = given("t_w", section.tw, "mm", Source.MODEL), None if inputs.role else Bound(0, 1, NEED_ROLE)
        yield Check(H_WEB, group.each, least, web, applies=ever_compressed(group), best=unsure)


def truss_model(group: Members) -> Iterator[Outcome]:
    inputs, section, axis = group.inputs, group.section, vertical_axis(group)
    depth = given(
        "h", (section.b if axis == "y" else section.h) if axis else max(section.h, section.b), "mm", Source.MODEL
    )
    if inputs.pinned_model and inputs.role in (None, *MAIN):
        yield Check(PINNED, group.each, depth, group.each.length / 15)
    if inputs.offset_mm is not None:
        deep = section.shape in (Shape.BOX, Shape.CHANNEL) or (section.shape is Shape.I and axis == "z")
        depth = depth if axis else given("h", min(section.h, section.b), "mm", Source.MODEL)
        yield Check(OFFSET, group.each, group.input("offset_mm", "e", "mm"), (0.015 if deep else 0.007) * depth)
