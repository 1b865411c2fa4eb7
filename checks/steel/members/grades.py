"""6.1 and Table 2: the steels, categories and thicknesses allowed in each climate class."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...core import Group, Material, MemberInputs, Note, Outcome, Status, Text, Verdict, info, limit, need
from ...section.section import Shape
from .. import STEEL
from ..factors import Climate, climate
from ..materials import NEED_GRADE, THICKNESS_NOISE_MM, products
from ..plate_girders.scope import NEED_FABRICATION, fabrication, fabrication_unknown

GRADE = STEEL.rule("grade", "6.1", "", "Steel grade for the climate", "Марка стали для типа исполнения")


class Allowed(NamedTuple):
    grade: str  # as in Table 5
    standard: str
    rolled_shape: bool
    t_from: float
    t_to: float
    category: int = 1  # the least


_SHAPES = (
    Allowed("15ХСНД", "55374", True, 8, 32),
    Allowed("10ХСНД", "55374", True, 8, 15),
    Allowed("345-14ХГНДЦ", "55374", True, 8, 20),
    Allowed("09Г2СД", "55374", True, 4, 20),
)
_PLATES_OF_CATEGORY_2 = (
    Allowed("15ХСНД", "55374", False, 8, 50, 2),
    Allowed("10ХСНД", "55374", False, 8, 50, 2),
    Allowed("15ХСНД", "6713", False, 8, 50, 2),
    Allowed("10ХСНД", "6713", False, 8, 40, 2),
    Allowed("345-14ХГНДЦ", "55374", False, 8, 50, 2),
    Allowed("390-14ХГНДЦ", "", False, 8, 50, 2),
)
TABLE_2 = {
    Climate.NORMAL: (
        *(Allowed(grade, gost, False, 8, 15) for grade in ("15ХСНД", "10ХСНД") for gost in ("55374", "6713")),
        *_PLATES_OF_CATEGORY_2,
        Allowed("15ХСНДА", "", False, 8, 50, 2),
        Allowed("10ХСНДА", "", False, 8, 50, 2),
        *_SHAPES,
        Allowed("09Г2СД", "19281", True, 8, 20, 14),
    ),
    Climate.NORTH_A: (
        *_PLATES_OF_CATEGORY_2,
        Allowed("15ХСНДА", "", False, 8, 50, 3),
        Allowed("10ХСНДА", "", False, 8, 50, 3),
        *_SHAPES,
        Allowed("09Г2СД", "19281", True, 8, 20, 15),
    ),
    Climate.NORTH_B: (Allowed("10ХСНД", "55374", False, 8, 50, 3), *_SHAPES[:2]),
}

_CLIMATES = {
    Climate.NORMAL: Text("the normal class", "обычного исполнения"),
    Climate.NORTH_A: Text("class North A", "исполнения «Северное А»"),
    Climate.NORTH_B: Text("class North B", "исполнения «Северное Б»"),
}
_ANY_CLIMATE = Text("every climate class", "любого исполнения")
_PLATE, _SHAPE, _ANY_FORM = Text("plate", "лист"), Text("rolled shape", "фасонный прокат"), Text("steel", "прокат")

ALLOWED = info(
    "steel.grade_allowed",
    "Table 2 allows this steel for {climate} if it is ordered as {order}, with the table's further requirements.",
    "Таблица 2 допускает эту сталь для {climate} при заказе как {order}, с дополнительными требованиями таблицы.",
)
NOT_ALLOWED = info(
    "steel.grade_not_allowed",
    "Table 2 does not allow {grade} ({form}, {t:.3g} mm) for {climate}. It allows: {others}.",
    "Таблица 2 не допускает {grade} ({form}, {t:.3g} мм) для {climate}. Допускаются: {others}.",
)
NOT_LISTED = limit(
    "steel.grade_not_listed",
    "The steel has no grade that Table 2 lists, and strengths alone do not show its toughness. Name a grade from "
    'the table or, if the steel has passed the trials that 6.1 requires, say so in waive = { "6.1" = "…" }.',
    "Марка стали не из таблицы 2, а по одним сопротивлениям о хладостойкости судить нельзя. Укажите марку из "
    'таблицы или, если сталь прошла проверку по 6.1, отметьте это в waive = { "6.1" = "…" }.',
)
NEED_TEMPERATURE = need(
    "steel.grade_needs_temperature",
    "Table 2 allows this steel in some climate classes only: give design_temperature_c in the project file.",
    "Таблица 2 допускает эту сталь не для всех типов исполнения: задайте design_temperature_c в файле проекта.",
)


def grade(group: Group[MemberInputs]) -> Iterator[Outcome]:
    material = group.material
    if not products(material):
        described = material.grade or material.Ry_MPa or material.Ryn_MPa
        yield Verdict(GRADE, Status.NOT_CHECKED, NOT_LISTED if described else NEED_GRADE.format(name=material.name))
        return
    rolled = fabrication(group) == "rolled"
    status, note = _in_its_climate(group, rolled=rolled)
    unsure = status is Status.FAIL and fabrication_unknown(group)
    if unsure and _in_its_climate(group, rolled=not rolled)[0] is not Status.FAIL:
        status, note = Status.NOT_CHECKED, NEED_FABRICATION
    yield Verdict(GRADE, status, note)


def _in_its_climate(group: Group[MemberInputs], *, rolled: bool) -> tuple[Status, Note]:
    if stated := climate(group.settings):
        return _judge(group, stated, _CLIMATES[stated], rolled=rolled)
    if (coldest := _judge(group, Climate.NORTH_B, _ANY_CLIMATE, rolled=rolled))[0] is Status.PASS:
        return coldest
    mildest = _judge(group, Climate.NORMAL, _CLIMATES[Climate.NORMAL], rolled=rolled)
    return (Status.NOT_CHECKED, NEED_TEMPERATURE) if mildest[0] is Status.PASS else mildest


def _judge(group: Group[MemberInputs], zone: Climate, named: Text, *, rolled: bool) -> tuple[Status, Note]:
    """A rolled shape goes by its greatest thickness; a section of plates by the thinnest and the thickest."""
    section, material = group.section, group.material
    either = section.shape in (Shape.TUBE, Shape.ROUND_BAR, Shape.OTHER) or (rolled and section.closed)
    form = _ANY_FORM if either else _SHAPE if rolled else _PLATE
    orders: list[Allowed] = []
    for t in [section.t_rolled] if rolled or either else [section.t_min + section.lost_mm, section.t_rolled]:
        fitting = [
            row
            for row in TABLE_2[zone]
            if (either or row.rolled_shape == rolled)
            and row.t_from - THICKNESS_NOISE_MM <= t <= row.t_to + THICKNESS_NOISE_MM
        ]
        orders = [row for row in fitting if _matches(row, material)]
        if not orders:
            name = f"{material.grade}-{material.category}" if material.category else material.grade
            others = _listed(fitting) or "—"
            return Status.FAIL, NOT_ALLOWED.format(grade=name, form=form, t=t, climate=named, others=others)
    return Status.PASS, ALLOWED.format(climate=named, order=_listed(orders))


def _matches(row: Allowed, material: Material) -> bool:
    named = any((row.grade, row.standard) == (product.grade, product.standard) for product in products(material))
    return named and (material.category is None or material.category >= row.category)


def _listed(rows: list[Allowed]) -> str:
    """Each grade with the least category that will do."""
    least = {row.grade: row.category for row in sorted(rows, key=lambda row: -row.category)}
    return ", ".join(name if category == 1 else f"{name}-{category}" for name, category in sorted(least.items()))
