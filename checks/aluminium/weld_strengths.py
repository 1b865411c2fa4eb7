"""8.3.2 and 8.3.3: strengths of welds and of the heat-affected zone (Tables 8.8 to 8.10)."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ..core import Term, default, given, minimum, missing, need, step
from . import errata
from .materials import Members, Metal, gamma_t

Strength = Literal["Rw", "Rws", "Rwf", "Rwz", "Rwzs", "Rwz_lap"]


class Welds(NamedTuple):
    Rw: float
    Rws: float
    Rwf: float | None
    Rwz: float | None
    Rwzs: float | None
    Rwz_lap: float | None
    thickness: tuple[float, float] = (0, float("inf"))


ARC = {
    "АМг2": Welds(45, 25, 30, None, None, None),
    "АМг3": Welds(60, 35, 45, 65, 40, 65),
    "1565чМ": Welds(130, 80, 85, 105, 65, 160),
    "АД35Т": Welds(90, 55, 50, 90, 55, 90, (5, 12)),
    "1915": Welds(140, 95, 110, 140, 90, 140, (5, 12)),
    "6082 T6": Welds(90, 60, None, 120, 75, None, (8, 10)),
}
STIR_ROLLED = Welds(150, 100, None, 130, 80, None, (8, 10))
STIR_EXTRUDED = Welds(130, 85, None, 130, 80, None, (8, 10))
LAP_BY_CONSUMABLE_ELECTRODE = {"АД35Т": 105, "1915": 155}

NEED_WELD_STRENGTH = need(
    "aluminium.need_weld_strength",
    "Tables 8.8 to 8.10 have no {name} for this alloy, process and thickness: give weld_strengths.{name}_MPa.",
    "В таблицах 8.8–8.10 нет {name} для этого сплава, способа сварки и толщины: задайте weld_strengths.{name}_MPa.",
)
ANY_PROCESS = default(
    "aluminium.default_welding",
    "Arc welding of the weakest kind is assumed; set welding and wire.",
    "Принята дуговая сварка наименее прочного вида; задайте welding и wire.",
)


def _row(group: Members, metal: Metal, thickness: float | None) -> Welds | None:
    alloy, inputs = metal.alloy, group.inputs
    key = alloy.mark if alloy.mark in ARC else alloy.name or ""
    if inputs.welding == "friction_stir":
        return (STIR_EXTRUDED if metal.product == "extrusion" else STIR_ROLLED) if key == "6082 T6" else None
    row = ARC.get(key)
    if row is None:
        return None
    if key == "1565чМ" and inputs.wire == "СвАМг61":
        row = row._replace(Rw=135)
    if key in LAP_BY_CONSUMABLE_ELECTRODE and inputs.welding == "mig" and metal.extruded:
        row = row._replace(Rwz_lap=LAP_BY_CONSUMABLE_ELECTRODE[key])
    by_note = alloy.mark == "1915Т" and inputs.welding != "mig"
    if key == "1915" and (thickness or group.section.t_min) < 5 and (by_note or thickness is None):
        row = row._replace(Rw=115, Rws=0.6 * 115, thickness=(0, 5))
    return row


def weld_strength(group: Members, metal: Metal, which: Strength, thickness: float | None) -> Term:
    """`thickness` is that of the thinner part; None means a possible weld across the member's thinnest wall."""
    name = which.removesuffix("_lap")
    symbol, shear = f"R_{name[1:]}", which in ("Rws", "Rwzs")
    if getattr(group.inputs.weld_strengths, f"{name}_MPa", None):
        value = group.input(f"weld_strengths.{name}_MPa", f"{symbol},0", "MPa")
    else:
        row = _row(group, metal, thickness)
        inside = row and row.thickness[0] - 0.01 <= (thickness or group.section.t_min) <= row.thickness[1] + 0.01
        if not (inside and getattr(row, which)):
            return missing(symbol, NEED_WELD_STRENGTH.format(name=name), "MPa")
        table = "8.10" if "z" in which else "8.8" if metal.alloy.name in ("АМг2", "АМг3", "1565ч") else "8.9"
        notes = [errata.WELDS_OF_6082.note] * (metal.alloy.name == "6082") + [ANY_PROCESS] * (not group.inputs.welding)
        value = given(f"{symbol},0", getattr(row, which), "MPa", table=table, notes=notes)
    value, parent = gamma_t(group, value), metal.Rs if shear else metal.R
    return step(symbol, minimum(value, parent).noting(errata.NOT_ABOVE_PARENT.note, value > parent), "MPa")
