"""11.2.1 and Table 32: the thickness of the plies of a joint."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...core import Bound, Group, Outcome, Role, Source, Term, given, limit, need
from .. import STEEL
from ..factors import BRACING_ROLES, TRUSS_ROLES
from .bolt_group import Field
from .joint_forces import JointForces, by_norm
from .spacing import NEED_ROLE

LEAST = STEEL.detail(
    "joint_plate_min",
    "11.2.1",
    "Least thickness of a gusset or splice plate",
    "Наименьшая толщина фасонки или накладки",
)
GREATEST = STEEL.detail(
    "joint_plate_max",
    "11.2.1",
    "Greatest thickness of a gusset or splice plate",
    "Наибольшая толщина фасонки или накладки",
)
GREATEST_PART = STEEL.detail(
    "bolted_part_max",
    "11.2.1",
    "Greatest thickness of a part on bolts in bearing",
    "Наибольшая толщина детали на обычных болтах",
)
ANY_PLATE = given("t_min", 10, "mm", table="32")
THICKEST = given("t_max", 20, "mm", Source.TABLE)
NEED_PLIES = need(
    "steel.need_plies",
    "A splice plate may be at most 20 mm thick. If this is a pack of thinner ones, give plies in plates.",
    "Толщина накладки — не более 20 мм. Если это пакет из более тонких листов, задайте plies в plates.",
)
ONLY_CONICAL = limit(
    "steel.conical_bolts",
    "A part thicker than 20 mm needs friction, or conical bolts up to 25 mm: waive this check if the bolts are those.",
    "Деталь толще 20 мм требует фрикционного соединения или (до 25 мм) конических болтов; при них снимите проверку.",
)


def check_plies(site: JointForces, field: Field) -> Iterator[Outcome]:
    if not field.friction:
        t = given("t", field.ply_mm, "mm", Source.MODEL)
        yield site.check(GREATEST_PART, t, THICKEST, best=Bound(t, by_norm("t_max", 25, "mm"), ONLY_CONICAL))
    for cover in field.layout.plates:
        t = given("t", cover.thickness_mm / (cover.plies or 1), "mm", Source.PROJECT)
        yield site.check(LEAST, ANY_PLATE, t)
        yield site.check(GREATEST, t, THICKEST, best=None if cover.plies else Bound(0, 1, NEED_PLIES))
    if field.gusset_ply_mm is None or field.layout.plates:
        return
    t = given("t", field.gusset_ply_mm, "mm", Source.PROJECT)
    yield check_gusset_thickness(site, t)
    yield site.check(GREATEST, t, THICKEST)


def least_gusset(group: Group[Any], *, at_least: bool = False) -> Term:
    """The least thickness of a gusset by Table 32. With no role: that of a truss, or of bracing if `at_least`."""
    role = group.inputs.role or (Role.BRACING if at_least else Role.CHORD)
    if role in TRUSS_ROLES:
        return given("t_min", 10 if group.settings.bridge == "foot" else 12, "mm", table="32")
    return given("t_min", 8, "mm", table="32") if role in BRACING_ROLES else ANY_PLATE


def check_gusset_thickness(site: JointForces, t: Term) -> Outcome:
    best = None if site.group.inputs.role else Bound(least_gusset(site.group, at_least=True), t, NEED_ROLE)
    return site.check(LEAST, least_gusset(site.group), t, best=best)
