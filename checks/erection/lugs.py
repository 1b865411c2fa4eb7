"""Lugs: the plate round the hole (8.5.1), the welds of cheek plates (8.5.2) and the sheet under them (7.1.8)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import Bound, Check, Group, Outcome, Rows, Status, Strict, Term, Text, Verdict, info, minimum, need, step
from ..snip.joints.common import Size, Strength
from . import ERECTION
from .devices import Keys, Pulled, forces_on
from .factors import gamma_nm, lowered
from .fittings import LOST
from .materials import resistance

SHEET = ERECTION.rule("sheet_under_lug", "7.1.8", "14", "Sheet under a lug", "Лист под проушиной")
SHEET_BENDING = ERECTION.rule(
    "sheet_bending", "7.7.3", "", "Bending of a sheet under a lug", "Изгиб листа под проушиной"
)
LUG = ERECTION.rule("lug", "8.5.1", "", "Lug at its hole", "Проушина по отверстию")
CHEEKS = ERECTION.rule("cheek_welds", "8.5.2", "98", "Welds of a lug's cheek plates", "Швы накладок проушины")
FITTED_CHEEKS = ERECTION.rule(
    "fitted_cheek_welds", "8.5.2", "100", "Welds of a lug's cheek plates", "Швы накладок проушины"
)

NEED_PLATE = need(
    "erection.need_lug_plate",
    "Give the lug's sizes: lug.plate = { t_mm = …, hole_mm = …, pin_mm = …, width_mm = …, beyond_mm = … }.",
    "Задайте размеры проушины: lug.plate = { t_mm = …, hole_mm = …, pin_mm = …, width_mm = …, beyond_mm = … }.",
)
BORROWED = info(
    "erection.lug_method",
    "Table 11 is lost in the text at hand. The areas beside and beyond the hole are those of 11.5.2 of the draft "
    "GOST R for the metal elements of road bridges, and Rlp = 0.5·Ru is that of SNiP II-23-81* for hinges.",
    "Таблица 11 в имеющемся тексте утрачена. Площади по отверстию и за ним приняты по п. 11.5.2 проекта ГОСТ Р на "
    "металлические элементы мостов, Rlp = 0,5·Ru — по СНиП II-23-81* для шарниров.",
)
FLAT_WIDTHS = 4  # thicknesses on each side of the hole: a wider plate dishes before it yields
BESIDE, BEYOND = Text("beside the hole", "по отверстию"), Text("beyond the hole", "за отверстием")
BEARING = Text("bearing", "смятие")


class LugPlate(Strict):
    t_mm: Size = Field(description="Thickness, without cheek plates.")
    hole_mm: Size = Field(description="Diameter of the hole.")
    pin_mm: Size = Field(description="Diameter of the pin or shackle.")
    width_mm: Size = Field(description="Width through the hole, which lies in its middle.")
    beyond_mm: Size = Field(description="The least metal between the hole and the end.")
    Ru_MPa: Strength | None = Field(default=None, description="Default: the member's steel.")

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if not self.pin_mm <= self.hole_mm < self.width_mm:
            raise InvalidKeys(Text("pin_mm ≤ hole_mm < width_mm must hold", "должно быть pin_mm ≤ hole_mm < width_mm"))
        return self


class CheekPlates(Strict):
    lug_t_mm: Size = Field(description="Thickness of the lug itself.")
    t_mm: Size = Field(description="Thickness of each of two cheek plates.")
    weld_mm: float = Field(gt=10, description="Length of each of a plate's two side welds.")
    leg_mm: Size = Field(description="Leg of those welds.")
    fitted: bool = Field(default=False, description="The pin bears on the lug as well as on its cheeks.")
    Rw_MPa: Strength = Field(default=160, description="The lesser of Rwf and Rwz; 160 is for Ст3.")


class LugSheet(Strict):
    t_mm: Size = Field(description="Thickness of the sheet or shell that the lug is welded to.")
    length_mm: Size = Field(description="Length of the lug along it.")


class LiftingLug(Pulled):
    plate: LugPlate | None = Field(default=None, description="The sizes of the lug round its hole.")
    cheeks: CheekPlates | None = Field(default=None, description="Cheek plates at the hole.")
    sheet: LugSheet | None = Field(default=None, description="The sheet under the lug.")
    Ry_MPa: Strength | None = Field(default=None, description="Of the lug and that sheet. Default: the member's steel.")


def lug(group: Group[Any]) -> Iterator[Outcome]:
    stated: LiftingLug = group.inputs.lug
    key = Keys(group, "lug")
    if stated.plate is None:
        yield Verdict(LUG, Status.NOT_CHECKED, NEED_PLATE)
    for rows, force in forces_on(key, stated):
        if stated.plate:
            yield from _round_the_hole(key, stated, stated.plate, rows, force)
        if stated.cheeks:
            t, fitted = key("cheeks.t_mm", "t_2"), stated.cheeks.fitted
            pack = 2 * t + key("cheeks.lug_t_mm", "t_1") if fitted else 2 * t
            throat = 1.4 * (key("cheeks.weld_mm", "l_w") - 10) * key("cheeks.leg_mm", "k_f")
            stress, capacity = step("τ", force * t / (pack * throat), "MPa"), key("cheeks.Rw_MPa", "R_w")
            yield Check(FITTED_CHEEKS if fitted else CHEEKS, rows, stress, capacity / gamma_nm(group))
        if stated.sheet:  # a pull square to the sheet, which is the worst direction
            area = key("sheet.length_mm", "l") * key("sheet.t_mm", "t")
            yield Check(SHEET, rows, force, lowered(group, 0.71 * key.strength("Ry", stated.sheet.t_mm) * area))
            yield Verdict(SHEET_BENDING, Status.NOT_CHECKED, LOST.format(what=Text("Appendix 21", "приложение 21")))


def _round_the_hole(key: Keys, stated: LiftingLug, plate: LugPlate, rows: Rows, force: Term) -> Iterator[Outcome]:
    """The borrowed rules can pass a lug. Only yielding of the net section, or a block sheared out, fails it."""
    group, t, lost = key.group, key("plate.t_mm", "t"), LOST.format(what=Text("Table 11", "таблица 11"))
    Ry = key.strength("Ry", plate.t_mm)
    across = step("A_n", (key("plate.width_mm", "b") - key("plate.hole_mm", "d_1")) * t, "mm²")
    pack = t + 2 * key("cheeks.t_mm", "t_2") if stated.cheeks else t
    stable = step("A_ef", minimum(across, 2 * FLAT_WIDTHS * pack * t), "mm²")
    beyond = step("A_c", key("plate.beyond_mm", "c") * t, "mm²")
    Ru = resistance(group, "Ru", plate.t_mm, "plate", plate.Ru_MPa)
    pressed = t
    if stated.cheeks:
        cheeks = 2 * key("cheeks.t_mm", "t_2")
        pressed = cheeks + t if stated.cheeks.fitted else cheeks
    bearing = step("R_lp", 0.5 * Ru, "MPa") * key("plate.pin_mm", "d") * pressed
    sheared = 2 * 0.58 * Ry * (beyond + key("plate.hole_mm", "d_1") * t / 2)
    for part, sure, most in (
        (BESIDE, Ry * stable / 1.4, Ry * across),
        (BEYOND, Ry * beyond, sheared),
        (BEARING, bearing, None),
    ):
        best = Bound(0, 1, lost) if most is None or stated.cheeks else Bound(force, lowered(group, most), lost)
        yield Check(LUG, rows, force, lowered(group, sure), part=part, notes=(BORROWED,), best=best)
