"""8.3.1: design strengths by alloy, temper, product form and thickness."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..core import Group, Note, Source, Table1D, Term, default, given, minimum, missing, need, per_group, step
from ..section.section import Section, Shape
from . import errata
from .alloys import Alloy, Product, read_alloy, read_product
from .inputs import AluminiumInputs

Members = Group[AluminiumInputs]

THICKEST_SHEET = 10.5
GAMMA_M, GAMMA_U = 1.2, 1.45
SHARES = {"R_s": 0.6, "R_p": 1.6, "R_lp": 0.75}  # Table 8.4
MODULUS = Table1D("А.1", (50, 100), (70_000, 64_000))


class Column(NamedTuple):
    R: float
    Rs: float
    Rp: float
    Rlp: float


SHEETS = {
    "АМг2М": Column(50, 30, 80, 35),
    "АМг3М": Column(55, 35, 95, 45),
    "1565чМ": Column(145, 90, 235, 110),
    "АМг2Н2": Column(120, 70, 190, 90),
    "АМг3Н2": Column(140, 85, 225, 105),
    "АД35Т": Column(85, 50, 135, 65),
    "АД35Т1": Column(170, 105, 245, 130),
    "1915Т": Column(180, 110, 255, 145),
    "1915Т1": Column(225, 135, 335, 165),
    "6082 T6": Column(205, 120, 325, 150),
}
EXTRUSIONS = {
    "АМг2М": SHEETS["АМг2М"],
    "АМг3М": Column(65, 50, 105, 55),
    "1565чМ": Column(155, 95, 250, 115),
    "АД35Т": Column(90, 55, 145, 70),
    "АД35Т1": Column(185, 120, 290, 140),
    "1915Т": Column(195, 125, 300, 150),
    "6082 T6": Column(170, 100, 270, 125),
}
TUBE_OF_AMG3 = Column(60, 40, 100, 50)
PLATES = {  # by the greatest thickness
    "АМг3М": {25: Column(60, 35, 95, 45), 80: Column(50, 30, 80, 35)},
    "1565чМ": {50: Column(145, 90, 235, 110), 80: Column(140, 85, 225, 105)},
    "1915Т": {20: Column(160, 95, 255, 120)},
}

NEED_GRADE = need(
    "aluminium.need_grade",
    'The tables have no alloy and temper "{grade}": give grade, one of {known}; or Ry_MPa, or Ryn_MPa with Run_MPa.',
    "В таблицах нет сплава и состояния «{grade}»: задайте grade из ряда {known}; либо Ry_MPa; либо Ryn_MPa и Run_MPa.",
)
NEED_STRENGTH = need(
    "aluminium.need_strength",
    "The tables have no strength for {grade} in this product form and thickness: check product, or give Ry_MPa.",
    "В таблицах нет сопротивления {grade} для такого полуфабриката и толщины: проверьте product или задайте Ry_MPa.",
)
ANY_PRODUCT = default(
    "aluminium.default_product",
    "The product form is not given, so the weakest is taken for a pass and the strongest for a failure; set product.",
    "Вид полуфабриката не задан: для выполнения условия принят наименее прочный, для нарушения — наиболее прочный; "
    "задайте product.",
)


@dataclass(frozen=True, eq=False)
class Metal:
    alloy: Alloy
    product: Product  # whose strengths are taken
    extruded: bool  # for the rules that favour extrusions; if the form is not stated, only at the best bound
    R: Term
    Rs: Term
    Rp: Term
    Rlp: Term
    E: Term


class _Entry(NamedTuple):
    column: Column
    table: str
    notes: tuple[Note, ...] = ()


def stated_product(group: Members) -> Product | None:
    """A thin-walled "plate" in a name is no rolled plate: it may be a deck of extrusions."""
    named = read_product(group.material.grade) or read_product(group.material.name)
    return group.inputs.product or (None if named == "plate" and group.section.t_rolled <= THICKEST_SHEET else named)


def _look_up(mark: str, product: Product, section: Section) -> _Entry | None:
    if mark not in SHEETS:
        return None
    sheet = _Entry(SHEETS[mark], "8.6" if "Т" in mark or "T" in mark else "8.5")
    if product == "extrusion":
        if mark == "1915Т1" or (mark == "1565чМ" and section.shape is Shape.TUBE):
            return sheet._replace(notes=(errata.OTHER_FORM.note,))
        column = TUBE_OF_AMG3 if mark == "АМг3М" and section.closed else EXTRUSIONS.get(mark)
        return column and _Entry(column, sheet.table)
    if section.t_rolled <= THICKEST_SHEET:
        return sheet
    plate = next((_Entry(c, "8.7") for most, c in PLATES.get(mark, {}).items() if section.t_rolled <= most), None)
    return min(plate, sheet) if plate and section.t_min <= THICKEST_SHEET else plate


def gamma_t(group: Members, strength: Term) -> Term:
    hot = (group.inputs.max_temperature_c or 0) > 50
    return strength * given("γ_t", 0.9, source=Source.TABLE) if hot else strength


def _stated_strength(group: Members, tabulated: Term) -> Term | None:
    """R from the user's own strengths. One normative strength alone can only lower the tabulated value."""
    material, source = group.material, group.material.source
    Ry = Ru = None
    if material.Ry_MPa:
        Ry = given("R_y", material.Ry_MPa, "MPa", source)
    elif material.Ryn_MPa:
        Ry = step("R_y", given("R_yn", material.Ryn_MPa, "MPa", source) / given("γ_m", GAMMA_M), "MPa")
    if material.Ru_MPa:
        Ru = given("R_u", material.Ru_MPa, "MPa", source)
    elif material.Run_MPa:
        Run, factors = given("R_un", material.Run_MPa, "MPa", source), given("γ_m", GAMMA_M) * given("γ_u", GAMMA_U)
        Ru = step("R_u", Run / factors, "MPa", notes=[errata.RU_FROM_RUN.note])
    if Ru is None and (Ry is None or material.Ry_MPa):
        return Ry
    return minimum(tabulated if Ry is None else Ry, tabulated if Ru is None else Ru)


def _tabulated(group: Members, mark: str, product: Product, entry: _Entry | None, symbol: str) -> Term:
    if entry is None:
        unknown = NEED_GRADE.format(grade=group.material.grade or group.material.name, known=", ".join(SHEETS))
        return missing(symbol, NEED_STRENGTH.format(grade=mark) if mark in SHEETS else unknown, "MPa")
    value, months = entry.column.R, group.inputs.aged_months
    if mark == "1915Т" and product == "extrusion" and group.section.shape is not Shape.ROUND_BAR and months >= 3:
        value = 230 if months >= 6 else 220
    return given(symbol, value, "MPa", table=entry.table, notes=entry.notes)


@per_group
def metal_of(group: Members, best_case: bool = False) -> Metal:
    """With no product form stated: the weakest, or if `best_case` the strongest."""
    alloy, stated = read_alloy(group.material.grade), stated_product(group)
    products: list[Product] = [stated] if stated else ["sheet", "extrusion"]
    known: list[tuple[_Entry | None, Product]] = [
        (entry, product) for product in products if (entry := _look_up(alloy.mark, product, group.section))
    ]
    entry, product = (max if best_case else min)(
        known, key=lambda k: k[0].column.R if k[0] else 0, default=(None, products[-best_case])
    )
    if entry and not stated:
        entry = entry._replace(notes=(*entry.notes, ANY_PRODUCT))
    own = _stated_strength(group, _tabulated(group, alloy.mark, product, entry, "R_tab"))
    hot = (group.inputs.max_temperature_c or 0) > 50

    def named(symbol: str, cold: Term) -> Term:
        return step(symbol, gamma_t(group, cold), "MPa") if hot or own is not None else cold

    suffix = ",0" * hot
    R = named("R", _tabulated(group, alloy.mark, product, entry, "R" + "_0" * hot) if own is None else own)
    if entry is None or own is not None:
        others = [step(symbol, share * R, "MPa", table="8.4") for symbol, share in SHARES.items()]
    else:
        others = []
        for (symbol, share), value in zip(SHARES.items(), entry.column[1:], strict=True):
            notes = (*entry.notes, *[errata.HIGH_CELL.note] * (value > share * entry.column.R + 5))
            others.append(named(symbol, given(symbol + suffix, value, "MPa", table=entry.table, notes=notes)))
    E = MODULUS("E", group.input("max_temperature_c", "t", "°C"), unit="MPa") if hot else None
    extruded, (Rs, Rp, Rlp) = stated == "extrusion" if stated else best_case, others
    return Metal(alloy, product, extruded, R, Rs, Rp, Rlp, given("E", 70_000, "MPa", table="А.1") if E is None else E)
