"""11.2: least and greatest thicknesses, and the proportions of truss members."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    Bound,
    Check,
    Condition,
    Group,
    LimitState,
    MemberInputs,
    Outcome,
    Role,
    Source,
    Term,
    default,
    given,
    limit,
    maximum,
    missing,
    need,
    per_group,
    step,
)
from ...core.group import NEED_FORCES
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Plate, Section, Shape
from .. import STEEL
from ..built_up.parts import profiles
from ..factors import BRACING_ROLES, TRUSS_ROLES
from ..plate_girders.errata import ANGLE_SIZES
from ..plate_girders.layout import WEB
from ..plate_girders.scope import NEED_FABRICATION, covers, fabrication, fabrication_unknown, keys, longitudinal
from ..plate_girders.stresses import measure
from .local import PARTS

LEAST = STEEL.detail("least_thickness", "11.2.1", "Least thickness", "Наименьшая толщина")
GREATEST = STEEL.detail("greatest_thickness", "11.2.1", "Greatest thickness", "Наибольшая толщина")
ANGLE = STEEL.detail("least_angle", "11.2.1", "Least size of an angle", "Наименьшее сечение уголка")
WIDTH = STEEL.detail("truss_plate_width", "11.2.4", "Width over thickness", "Отношение ширины к толщине")
H_WEB = STEEL.detail("h_section_web", "11.2.5", "Web of a compressed H", "Лист сжатого Н-образного сечения")

NEED_ROLE = need(
    "steel.detailing_needs_role",
    "The limit depends on what the member does in the structure: give role.",
    "Предельное значение зависит от назначения элемента: задайте role.",
)
TAKEN_AS_WELDED = default(
    "steel.taken_as_welded",
    'By its outline the section is taken as welded from plates; set fabrication = "rolled" if it is not.',
    'По очертанию сечение принято сварным из листов; иначе задайте fabrication = "rolled".',
)
ESTIMATED = limit(
    "steel.thickness_estimated",
    "The shape is not recognised and its thickness is only an estimate: check it on the drawings.",
    "Форма сечения не распознана, толщина лишь оценена: проверьте её по чертежам.",
)


def table_32(value: float) -> Term:
    return given("t_min", value, "mm", table="32")


def detailing(group: Group[MemberInputs]) -> Iterator[Outcome]:
    for part in profiles(group.section) or (group.section,):
        if part.shape is Shape.ANGLE:
            yield _angle(group, part)
    if group.section.shape is Shape.ANGLE:
        return
    if fabrication(group) != "rolled":
        yield from _thicknesses(group)
        yield from _truss_plates(group)
    elif group.inputs.role and group.section.shape in (Shape.I, Shape.BOX):  # 11.2.4 gives b for rolled ones too
        yield from _truss_plates(group)
    yield from _h_section(group)


@per_group
def _stresses(group: Group[MemberInputs]) -> tuple[Term, Term, Term]:
    """For each member: its greatest compressive, axial and bending stress. Unknown with no forces."""
    if not group.has(LimitState.STRENGTH):
        unknown = missing("σ", NEED_FORCES, "MPa")
        return unknown, unknown, unknown
    rows, section = group.rows(), group.section
    axial, bending = rows.N.value / section.A, np.abs(rows.My.value) / section.Wy

    def greatest(symbol: str, values: np.ndarray) -> Term:
        return given(symbol, np.maximum.reduceat(values, rows.member_starts), "MPa")

    return greatest("σ_c", -axial), greatest("σ_N", np.abs(axial)), greatest("σ_M", bending)


def _works_as_a_bar(group: Group[MemberInputs]) -> Condition:
    _, axial, bending = _stresses(group)
    return axial > maximum(bending, TRACE_MPA)


def _in_a_truss(group: Group[MemberInputs]) -> Condition | bool:
    """By the role. With none, a member may be if its forces are mainly axial."""
    if group.inputs.role is not None:
        return group.inputs.role in TRUSS_ROLES
    return group.has(LimitState.STRENGTH) and _works_as_a_bar(group)


def _thicknesses(group: Group[MemberInputs]) -> Iterator[Outcome]:
    section, role, each = group.section, group.inputs.role, group.each
    notes = () if keys(group).fabrication or section.shape is Shape.FLAT else (TAKEN_AS_WELDED,)
    best_case = Bound(0, 1, ESTIMATED) if section.shape is Shape.OTHER and not section.general else None
    if fabrication_unknown(group):  # Table 32 has no limit for a rolled beam
        best_case = Bound(0, 1, NEED_FABRICATION)
    yield Check(LEAST, each, table_32(10), measure("t", section.t_min), notes=notes, best=best_case)
    most = given("t_max", 20 if fabrication(group) == "bolted" else 60, "mm", Source.TABLE)
    maybe_unwelded = section.shape is Shape.FLAT and not keys(group).fabrication  # the limit is for welded members
    best = Bound(0, 1, NEED_FABRICATION) if maybe_unwelded else best_case
    yield Check(GREATEST, each, measure("t", section.t_max), most, notes=notes, best=best)
    if (
        section.webs
        and section.shape is not Shape.CHANNEL
        and fabrication(group) == "welded"
        and role in (Role.GIRDER, None)
    ):
        bent, unsure = (True, best_case) if role else (~_works_as_a_bar(group), Bound(0, 1, NEED_ROLE))
        yield Check(
            LEAST, each, table_32(12), measure("t_w", section.tw), applies=bent, part=WEB, notes=notes, best=unsure
        )


def _angle(group: Group[MemberInputs], section: Section) -> Check:
    role = group.inputs.role

    def shortfall(leg: float, t: float) -> Term:
        least = given("b_min", leg, "mm", table="32", notes=[ANGLE_SIZES.note])
        return maximum(least / measure("b", min(section.h, section.b)), table_32(t) / measure("t", section.t_min))

    main, bracing = shortfall(100, 10), shortfall(80, 8)
    unsure = None if role else Bound(bracing, 1, NEED_ROLE)
    return Check(ANGLE, group.each, bracing if role in BRACING_ROLES else main, 1, best=unsure)


def axis_width(section: Section, plate: Plate) -> float:
    """From the axes of the plates that hold it."""
    if plate.name != "web":
        return plate.width + plate.held_edges * section.tw / 2
    flanges = (section.tf_top + section.tf_bottom) / 2
    return plate.width + (flanges / 2 if plate.held_edges == 1 and section.closed else flanges)


def _truss_plates(group: Group[MemberInputs]) -> Iterator[Outcome]:
    applies, unsure = _in_a_truss(group), None if group.inputs.role else Bound(0, 1, NEED_ROLE)
    plates = [(part, plate) for part in profiles(group.section) or (group.section,) for plate in part.plates]
    for part, plate in plates if applies is not False else ():
        if covers(group, plate) and (plate.name != "web" or longitudinal(group)):
            continue
        most = 20 if plate.held_edges == 1 else 60 if part.closed or part is not group.section else 45
        ratio = step("ξ", measure("b", axis_width(part, plate)) / measure("t", plate.t))
        yield Check(
            WIDTH,
            group.each,
            ratio,
            given("ξ_max", most, source=Source.TABLE),
            applies=applies,
            part=PARTS[plate.name],
            best=unsure,
        )


def _h_section(group: Group[MemberInputs]) -> Iterator[Outcome]:
    section, in_a_truss = group.section, _in_a_truss(group)
    if section.shape is not Shape.I or in_a_truss is False:
        return
    tf = max(section.tf_top, section.tf_bottom)
    share = 0.4 if fabrication(group).endswith("bolted") else 0.5 if tf > 24 else 0.6
    compressive, axial, _ = _stresses(group)
    compressed = (compressive > 0.01 * axial) & in_a_truss
    unsure = None if group.inputs.role else Bound(0, 1, NEED_ROLE)
    yield Check(
        H_WEB, group.each, share * measure("t_f", tf), measure("t_w", section.tw), applies=compressed, best=unsure
    )
