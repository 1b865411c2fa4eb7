"""Section 7: moduli and design strengths of rolled steel (Tables 3, 4, 5 and 10)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..core import (
    Group,
    Material,
    MemberInputs,
    Note,
    Source,
    Term,
    default,
    given,
    missing,
    need,
    per_group,
    step,
)
from . import STEEL
from .plate_girders.scope import fabrication, fabrication_unknown

E = given("E", 206_000.0, "MPa", table="10")
G = given("G", 78_000.0, "MPa", table="10")


class Product(NamedTuple):
    """A row of Table 5, with its γm from Table 4."""

    strength_class: str
    grade: str
    standard: str  # "" for a maker's specification
    rolled_shape: bool
    t_from: float
    t_to: float
    Ryn: float
    Run: float
    Ry: float
    Ru: float
    gamma_m: float


TABLE_5 = (
    Product("С330", "15ХСНД", "6713", False, 8, 50, 330, 470, 285, 400, 1.165),
    Product("С345", "15ХСНД", "55374", False, 8, 50, 345, 490, 295, 415, 1.165),
    Product("С345", "15ХСНД", "55374", True, 8, 32, 345, 490, 295, 415, 1.165),
    Product("С345", "345-14ХГНДЦ", "55374", False, 8, 50, 345, 490, 295, 415, 1.165),
    Product("С345", "345-14ХГНДЦ", "55374", True, 8, 20, 345, 490, 295, 415, 1.165),
    Product("С345", "15ХСНДА", "", False, 8, 50, 345, 490, 295, 415, 1.165),
    Product("С325", "09Г2СД", "55374", True, 4, 20, 325, 450, 280, 385, 1.165),
    Product("С345", "09Г2СД", "19281", True, 4, 20, 345, 480, 295, 415, 1.165),
    Product("С390", "09Г2СД", "19281", True, 4, 20, 390, 530, 350, 450, 1.125),
    Product("С390", "10ХСНД", "55374", False, 8, 50, 390, 530, 350, 470, 1.125),
    Product("С390", "10ХСНД", "55374", True, 8, 15, 390, 530, 350, 470, 1.125),
    Product("С390", "10ХСНД", "6713", False, 8, 40, 390, 510, 350, 450, 1.125),
    Product("С390", "10ХСНДА", "", False, 8, 50, 390, 530, 350, 470, 1.125),
    Product("С390", "390-14ХГНДЦ", "", False, 8, 50, 390, 530, 350, 470, 1.125),
)
GREATEST_GAMMA_M = max(row.gamma_m for row in TABLE_5)
THICKNESS_NOISE_MM = 0.05


def _names(row: Product) -> tuple[str, ...]:
    """A row answers to its class, its grade, and its grade with the class in front: С345, 09Г2СД, 345-09Г2СД."""
    bare = row.grade.rpartition("-")[2]
    return row.strength_class, bare, f"{row.strength_class[1:]}-{bare}"


GRADES = tuple(sorted({name for row in TABLE_5 for name in _names(row)}))

NEED_GRADE = need(
    "steel.need_grade",
    'The steel grade is unknown: give grade, or Ry_MPa and Ru_MPa, under [materials."{name}"] in the project file.',
    'Марка стали неизвестна: задайте grade либо Ry_MPa и Ru_MPa в разделе [materials."{name}"] файла проекта.',
)
NEED_STRENGTH = need(
    "steel.need_strength",
    'Table 5 has no steel {grade}: give {key} under [materials."{name}"] in the project file.',
    'В таблице 5 нет стали {grade}: задайте {key} в разделе [materials."{name}"] файла проекта.',
)
NEED_THICKNESS = need(
    "steel.need_strength_for_thickness",
    'Table 5 has no {grade} of thickness {t:.3g} mm: give {key} under [materials."{name}"] in the project file.',
    'В таблице 5 нет стали {grade} толщиной {t:.3g} мм: задайте {key} в разделе [materials."{name}"] файла проекта.',
)
NEED_VALUE = need(
    "steel.need_material_value",
    'Give {key} under [materials."{name}"] in the project file.',
    'Задайте {key} в разделе [materials."{name}"] файла проекта.',
)
LOWEST = default(
    "steel.lowest_of_grade",
    "Table 5 has several values of {symbol} for {grade}; the lowest is taken. Name the grade with its GOST to choose.",
    "В таблице 5 несколько значений {symbol} для {grade}; принято наименьшее. Для уточнения укажите марку и ГОСТ.",
)
BY_CLASS = default(
    "steel.strength_class",
    "{grade} is read as a strength class of bridge steel in Table 5, not as the building steel of that name.",
    "{grade} принят как класс прочности мостовой стали по таблице 5, а не как одноимённая строительная сталь.",
)
OTHER_FORM = default(
    "steel.other_product_form",
    "Table 5 lists {grade} of this thickness only as plate, while the section looks rolled: confirm its strength.",
    "В таблице 5 сталь {grade} такой толщины есть только в листе, а сечение похоже на фасонное: подтвердите прочность.",
)
FROM_NORMATIVE = default(
    "steel.greatest_gamma_m",
    "The design strength is found from the normative one with the greatest γm of Table 4.",
    "Расчётное сопротивление получено из нормативного при наибольшем γm таблицы 4.",
)
GAMMA_M = STEEL.erratum(
    "table_4",
    "γm is the one that agrees with Ry in Table 5; Table 4 prints another for this steel.",
    "Принят γm, согласующийся с Ry таблицы 5; в таблице 4 для этой стали напечатано другое значение.",
    place="Table 4",
    printed="15ХСНД to GOST 6713 under both 1.165 and 1.125; 1.05 and 1.10 for GOST 19281",
    reading="the second 15ХСНД is 10ХСНД; 1.165 (С345) and 1.125 (С390) for GOST 19281",
    reason="These reproduce Ry of Table 5. γm is used for Rs only.",
)
OUTSIDE_CLASSES = STEEL.erratum(
    "outside_classes",
    "This Ry is not that of a class in Table 5: the tables of the nearest class are scaled to it.",
    "Такого Ry нет у классов прочности таблицы 5: таблицы ближайшего класса пересчитаны на него.",
    place="Tables 18, 28, А.1, А.2",
    printed="values for classes С325 to С345 and С390 only",
    reading="up to Ry = 295 MPa the first, above it the second. Table 18 is scaled by Ry over the class's Ry; "
    "above 350 MPa, φ is read at λ·√(Ry/350) and the fatigue strength stays that of С390",
    reason="Buckling depends on stress over yield stress, and a stronger steel does not resist fatigue better.",
)


@dataclass(frozen=True, eq=False)
class Strengths:
    Ry: Term
    Ru: Term
    Ryn: Term
    Run: Term
    Rs: Term

    @property
    def c390(self) -> bool:
        """Whether the tables for class С390 apply, rather than those for С325 to С345."""
        return float(self.Ry) > 295

    @property
    def over_class(self) -> Term | None:
        """Ry over the Ry that the tables of its class were made for; None if they were made for this one."""
        Ry = float(self.Ry)
        if 280 <= Ry <= 295 or Ry == 350:
            return None
        return step("k_R", self.Ry / (350 if self.c390 else 280), notes=[OUTSIDE_CLASSES.note])

    @property
    def above_classes(self) -> Term | None:
        """`over_class` for a steel that is stronger than С390, or unknown."""
        return None if float(self.Ry) <= 350 else self.over_class


def products(material: Material) -> list[Product]:
    """The rows of Table 5 that a material's name allows, at any thickness."""
    named = [row for row in TABLE_5 if material.grade in _names(row)]
    if material.standard is None or all(not row.standard for row in named):
        return named
    return [row for row in named if row.standard == material.standard]


@per_group
def strengths(group: Group[MemberInputs], t_mm: float | None = None) -> Strengths:
    """Strengths at a thickness, by default the section's greatest. The user's own values win over the table."""
    material = group.material
    own = t_mm is None or (t_mm == group.section.tw and (fabrication(group) == "rolled" or fabrication_unknown(group)))
    t = group.section.t_max if own or t_mm is None else t_mm  # Table 5, note 1: a rolled shape goes by its flange
    t += group.section.lost_mm * any(t == wall for wall in (group.section.t_max, *(p.t for p in group.section.plates)))
    rows = [r for r in products(material) if r.t_from - THICKNESS_NOISE_MM <= t <= r.t_to + THICKNESS_NOISE_MM]
    notes: list[Note] = []
    if rows and material.grade == rows[0].strength_class:
        notes.append(BY_CLASS.format(grade=material.grade))
    if rows and t_mm is None and group.section.r > 0 and not group.section.closed:
        notes += [] if any(row.rolled_shape for row in rows) else [OTHER_FORM.format(grade=material.grade)]

    def look_up(name: str) -> Term:
        symbol, stated = f"R_{name[1:]}", getattr(material, f"{name}_MPa")
        if stated is not None:
            return given(symbol, stated, "MPa", material.strengths_source)
        values = {getattr(row, name) for row in rows}
        if not values:
            return missing(symbol, _why_unknown(material, f"{name}_MPa", t), "MPa")
        several = [LOWEST.format(symbol=name, grade=material.grade)] if len(values) > 1 else []
        return given(symbol, min(values), "MPa", table="5", notes=[*notes, *several])

    def design(name: str, normative: Term) -> Term:
        if getattr(material, f"{name}_MPa") is not None or getattr(material, f"{name}n_MPa") is None:
            return look_up(name)
        if rows and getattr(material, f"{name}n_MPa") >= min(getattr(row, f"{name}n") for row in rows):
            return look_up(name)
        gamma_m = given("γ_m", GREATEST_GAMMA_M, source=Source.DEFAULT, notes=[FROM_NORMATIVE])
        return step(f"R_{name[1:]}", normative / gamma_m, "MPa", table="3")

    Ryn, Run = look_up("Ryn"), look_up("Run")
    Ry, Ru = design("Ry", Ryn), design("Ru", Run)
    if rows and material.Ry_MPa is None and material.Ryn_MPa is None:
        weakest = min(rows, key=lambda row: row.Ryn)
        reading = [GAMMA_M.note] if weakest.standard == "19281" else []
        shear = 0.58 * Ryn / given("γ_m", weakest.gamma_m, table="4", notes=reading)
    else:
        shear = 0.58 * Ry
    return Strengths(Ry, Ru, Ryn, Run, step("R_s", shear, "MPa", table="3"))


def _why_unknown(material: Material, key: str, t: float) -> Note:
    grade = " ".join(filter(None, (material.grade, material.standard and f"({material.standard})")))
    if products(material):
        return NEED_THICKNESS.format(grade=grade, t=t, key=key, name=material.name)
    if material.grade:
        return NEED_STRENGTH.format(grade=grade, key=key, name=material.name)
    if material.Ry_MPa is None and material.Ryn_MPa is None:
        return NEED_GRADE.format(name=material.name)
    return NEED_VALUE.format(key=key, name=material.name)
